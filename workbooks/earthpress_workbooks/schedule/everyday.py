"""Keys whose names are everyday words. A column `Supports` or `Upstand` may be about the structure, and no input.

Such a column is read only for a wall on which its key can bear. For any other it is a cell that was not used.
"""

from __future__ import annotations

from collections.abc import Callable

from earthpress_tables.layout import Column
from earthpress_tables.values import Cell, looks_numeric, read_choice
from earthpress_workbooks.schedule.strengths import Values


def _is_choice(values: Values, column: Column, cell: Cell) -> bool:
    return read_choice(column.field, cell.text) in column.field.choices


def _has_envelope(values: Values, column: Column, cell: Cell) -> bool:
    return ("envelope",) in values


def _has_water(values: Values, column: Column, cell: Cell) -> bool:
    depth = values.get((*column.path[:-1], "water", "depth"))
    return depth is not None and (depth < 0 or looks_numeric(cell))


def _can_arch(values: Values, column: Column, cell: Cell) -> bool:
    return values.get(("state",)) == "at_rest" and any(path[-1] == "delta" for path in values)


BEARS: dict[str, Callable[[Values, Column, Cell], bool]] = {
    "envelope": _is_choice,
    "elastic": _is_choice,
    "supports": _has_envelope,
    "upstand": _has_water,
    "water_hydrodynamic": lambda values, column, cell: values.get((*column.path[:-1], "depth")) is not None,
    "fill_width": _can_arch,
}
"""Whether a cell is an input, given the wall's other values. They are asked in this order."""

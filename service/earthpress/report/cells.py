"""One table of a report as the cells that a worksheet function fills.

Formulas refer to these cells by position, so numbers keep their places: a total comes first, rows and columns
of zeros stay, and words stand in the last column.
"""

from __future__ import annotations

import textwrap
from collections.abc import Collection, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from earthpress.errors import Wording
from earthpress.keys import Key
from earthpress.report import Report, Row, as_value
from earthpress.units import System, with_unit

LONGEST_TEXT = 255
"""Excel turns a whole array into #VALUE! when VBA returns a longer text in it."""


class Cells(NamedTuple):
    rows: list[list[float | str]]
    remarks: list[str]
    """The warnings and notes in full."""
    warnings: list[str]
    """For each row of the table, below the headers, the warnings that bear on its numbers."""


def as_cells(
    report: Report, name: str, wording: Wording, first: Sequence[str] = (), omit: Collection[str] = ()
) -> Cells:
    """The table `name` under a row of headers. It starts with the columns in `first`, and lacks those in `omit`."""
    table = report.table(name)
    columns = {column: table.columns[column] for column in (*first, *table.columns) if column not in omit}
    rows = sorted(table.rows, key=lambda row: not row.total)
    body = [[_cell(row.cells.get(column), key) for column, key in columns.items()] for row in rows]
    if table.remarked:
        own = [_remark(row, wording) for row in rows]
        remarks = [f"{cells[0]}: {remark}" for cells, remark in zip(body, own, strict=True) if remark]
        last, lines = "Warnings", [_shortened(remark) for remark in own]
    else:
        remarks = [f"Warning: {warning.text(wording)}" for warning in report.warnings] or ["No warnings."]
        remarks += [*report.own_basis, *report.notes]
        last, lines = "Warnings and notes", [line for text in remarks for line in textwrap.wrap(text, LONGEST_TEXT)]
    blank: list[float | str] = [""] * len(columns)
    headers: list[float | str] = [*(_header(key, report.units) for key in columns.values()), last]
    filled = [[*(cells or blank), line or ""] for cells, line in zip_longest(body, lines)]
    warnings = [
        " ".join(w.text(wording) for w in (row.warnings if table.remarked else report.warnings)) for row in rows
    ]
    return Cells([headers, *filled], remarks, warnings)


def _header(key: Key, system: System) -> str:
    return f"{key.short} (deg)" if key.unit == "deg" else with_unit(key.short, key.unit, system)


def _cell(cell: Any, key: Key) -> float | str:
    value = as_value(cell)
    if value is None or isinstance(value, str):
        return value or ""
    return 100.0 * value if key.unit == "percent" else float(value)


def _remark(row: Row, wording: Wording) -> str:
    if row.reason:
        return f"Left out: {row.reason}"
    return " ".join(f"Warning: {warning.text(wording)}" for warning in row.warnings)


def _shortened(remark: str) -> str:
    return textwrap.shorten(remark, LONGEST_TEXT, placeholder=" ... (EP_EXPLAIN has the rest)")

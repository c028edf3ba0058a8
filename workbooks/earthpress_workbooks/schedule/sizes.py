"""Numbers whose size suggests that they were meant in another unit."""

from __future__ import annotations

import re
from typing import Any

from earthpress.errors import Caution, Path, shown
from earthpress.units import UNITS, Kind
from earthpress_tables.layout import Column, Layout
from earthpress_tables.reading import Line, Reading
from earthpress_tables.units import Unit
from earthpress_tables.values import Cell, looks_numeric, read_number

_TALLEST = {"SI": 50.0, "US": 160.0}
"""A wall higher than this is more likely to be in millimetres, centimetres or inches."""
_LONGEST, _SHORTEST = 1000.0, 0.05
_DENSITIES = (0.95, 2.8)


class QueriedReading(Reading):
    def __init__(self, layout: Layout) -> None:
        super().__init__(layout)
        self.warnings: list[Caution] = []
        self._converted: dict[Kind, str] = {}
        """The first cell of each kind whose unit was converted."""
        self._bare: list[tuple[Column, Line]] = []

    def query_unit(self, sentence: str, path: Path = ()) -> None:
        self.warnings.append(Caution("doubtful_unit", sentence, path))

    def _query_ratio(self, column: Column, cell: Cell, line: Line) -> None:
        """Under `Slope`, 2 is more often 1 in 2 than 2°."""
        plain = cell.number_format.strip("0#.,") in ("", "General") and looks_numeric(cell)
        if plain and re.fullmatch(r"-?[1-6]([.,]\d*)?", str(cell.value)):
            sentence = (
                f"{shown(cell.value)} in {line.cell(column.name)} was read as degrees. "
                "If it is a ratio, write it as 3H:1V is written. If not, state its unit."
            )
            self.query_unit(sentence)

    def _number(self, column: Column, cell: Cell, line: Line, mark: str | None, unit: Unit | None) -> Any:
        value, own = read_number(cell, column, mark, unit)
        if own:
            self.imply(own.system, f"the unit in {line.cell(column.name)}", line.where(column.name))
        if (unit := own or unit) is None:
            if value:
                self._bare.append((column, line))
            if column.kinds == ("deg",) and 0 < abs(value) < 1:
                sentence = (
                    f"{column.name} in {line.cell(column.name)} was read as {value:g}°. "
                    "If it is a ratio, a gradient or in radians, give it in degrees. If not, state its unit."
                )
                self.query_unit(sentence)
        elif unit.factor != 1:
            self._converted.setdefault(column.kinds[0], line.cell(column.name))
            if column.kinds == ("length",) and 0 < abs(value) < _SHORTEST:
                sentence = f"{shown(cell.value)} in {line.cell(column.name)} is very small in its unit. Is it meant?"
                self.query_unit(sentence)
        return value

    def _query_sizes(self) -> None:
        """Numbers that were probably meant in another unit than the one that they were read in."""
        system = self.values.get(("units",)) or next(iter(self._systems), "SI")
        if system not in UNITS or self.problems:
            return
        units, reach = UNITS[system], self.layout.reach
        for column, line in self._bare if self._converted else ():
            if (kind := column.kinds[0]) in self._converted and kind not in ("deg", "g"):
                sentence = (
                    f"{column.name} in {line.cell(column.name)} has no unit and was read in {units[kind].label}, "
                    f"though {self._converted[kind]} is in another. State its unit."
                )
                self.query_unit(sentence)
                return
        for path, value in self.values.items():
            if path[-1] == "gamma" and system == "SI" and value is not None and _DENSITIES[0] < value < _DENSITIES[1]:
                sentence = f"{value:g} kN/m³ is very light. If it is a density in t/m³, state that unit."
                self.query_unit(sentence, path)
                return
            limit = _TALLEST[system] if reach and path == reach[1].path else _LONGEST
            if isinstance(value, float) and value >= limit and path in self._sources:
                source = self.layout.columns.get(self._sources[path][1])
                if (source is None or source.kinds == ("length",)) and isinstance(path[-1], str):
                    other = "mm" if system == "SI" else "in"
                    sentence = (
                        f"{value:,g} {units['length'].label} is very large. If it is in {other}, state that unit."
                    )
                    self.query_unit(sentence, path)
                    return

"""A height, a depth of water and thicknesses, from depths and levels."""

from __future__ import annotations

import itertools
import math
import re
from typing import NamedTuple

from earthpress.errors import Caution, EarthPressureError, Path, Problem, shown
from earthpress_tables.headers import headers_of
from earthpress_tables.layout import Column
from earthpress_tables.reading import Line, Reading
from earthpress_tables.units import Unit
from earthpress_tables.values import Cell, is_dry, read_number
from earthpress_workbooks.schedule.vocabulary import LEVELS

_ROUNDING = 0.0051
"""Levels are given to the centimetre or better."""
_RANGE = re.compile(r"([0-9][^-–—]*?) ?(?:[-–—]|to) ?([0-9][^-–—]*)")


class Position(NamedTuple):
    """A cell that gives a depth or a level. `layer` counts from 0, and is None for one of the wall itself."""

    column: Column
    layer: int | None
    cell: Cell
    line: Line
    unit: Unit | None
    mark: str | None
    doubtful: bool
    name: str = ""
    """What it gives, where its column gives two things."""

    def __str__(self) -> str:
        return f"{shown(self.cell.value)} in {self.line.cell(self.column.name)}"


class _Known(NamedTuple):
    """A value, with the cells that it follows from. The first of them is its place."""

    value: float
    cells: tuple[Position, ...] = ()

    def less(self, other: _Known) -> _Known:
        return _Known(round(self.value - other.value, 9), (*self.cells, *other.cells))


class Positions:
    """Fills in what an input lacks, and checks what it has.

    If it lacks nothing, these columns may be about something else, as `From` and `To` may be chainages.
    A fault in them is then no more than a number that was not used.
    """

    def __init__(self, reading: Reading, reach: tuple[Column, Column], positions: list[Position]) -> None:
        self.reading, self.positions = reading, [end for each in positions for end in _ends(each)]
        self.thickness, self.height = reach
        self.lines = reading.entries[self.thickness.path]
        named = ((each.column.name, LEVELS.get(each.column.name, "")) for each in positions)
        self.depths = {level: column for level, depth in named if (column := headers_of(reading.layout).named(depth))}
        """The column of the depth that each level gives."""
        self.doubts: list[Caution] = []
        self.above = 0
        """How many layers lay wholly above the top of the wall, and were left out."""
        wanted = [self.height.path, *map(self._path, range(len(self.lines)))]
        wanted += [column.path for column in self.depths.values()]
        self._needed = any(path not in reading.values for path in wanted)
        self._known: dict[tuple[str, int | None], _Known] = {}
        self._used: set[int] = set()

    def settle(self) -> None:
        for position in self.positions:
            self._read(position)
        top = self._known.get(("wall_top_level", None)) or self._known.get(("top_level", 0))
        if base := self._depth("wall_base_level", None, top):
            self._give(self.height.path, base, "the height")
        for name, column in self.depths.items():
            if depth := self._depth(name, None, top):
                self._give(column.path, depth, column.name, any_sign=True)
                level, height = depth.cells[0], self.reading.values.get(self.height.path, 0)
                if level.doubtful and top and 0 <= top.value - depth.value < height <= depth.value:
                    sentence = f"{level} was read as a level, below the base. If it is a depth, use {column.name}."
                    self.doubts.append(Caution("level_or_depth", sentence))
        self._single_depths()
        self._layers(top)
        self.reading.unused += [str(each) for each in self.positions if id(each) not in self._used]

    def _path(self, layer: int) -> Path:
        return (*self.thickness.path, layer, *(self.thickness.inner or ()))

    def _read(self, position: Position) -> None:
        name = position.name or position.column.name
        if name == "depth_range" and self._path(position.layer or 0) in self.reading.values:
            return
        if "water" in name and is_dry(position.cell):
            self.reading.values.setdefault(self.depths[name].path, None)
            self._used.add(id(position))
            return
        try:
            value, unit = read_number(position.cell, position.column, position.mark, position.unit)
        except EarthPressureError as error:
            lone = name == "depth_range" and len(self.lines) < 2
            return None if lone else self._fault(error.code, error.message, position)
        if self._needed and (unit := unit or position.unit):
            self.reading.imply(unit.system, f"the unit of {position}", position.line.where(position.column.name))
        earlier = self._known.setdefault((name, position.layer), _Known(value, (position,)))
        if earlier.value != value:
            self._fault("conflicting_rows", f"{shown(value)} differs from {earlier.cells[0]}.", position)
        elif earlier.cells[0] is not position:
            self._used.add(id(position))

    def _depth(self, name: str, layer: int | None, top: _Known | None) -> _Known | None:
        """A level as a depth below the top of the wall."""
        level = self._known.get((name, layer))
        if level and top is None:
            message = "this level needs the level of the top of the wall. Give that as wall_top_level."
            self._fault("missing_key", message, level.cells[0])
        return _Known(top.less(level).value, (*level.cells, *top.cells)) if level and top else None

    def _edge(self, side: str, layer: int, top: _Known | None) -> _Known | None:
        depth, level = self._known.get((f"{side}_depth", layer)), self._depth(f"{side}_level", layer, top)
        if depth and level:
            self._agree(level, depth.value, f"the depth of the {side}")
        return depth or level

    def _single_depths(self) -> None:
        """One number under `Depth` is a top if the first is 0, and a bottom if the last reaches the base."""
        found = [self._known.pop(("depth_range", layer), None) for layer in range(len(self.lines))]
        known = [each for each in found if each]
        if not known or any(layer is not None for _, layer in self._known):
            return
        depths, height = [each.value for each in known], self.reading.values.get(self.height.path, math.inf)
        ordered = all(found[:-1]) and all(upper < lower for upper, lower in itertools.pairwise(depths))
        # 2, 4 and 10 m beside a wall of 6 m are as likely to be thicknesses.
        adds_up = any(abs(total - height) <= _ROUNDING for total in list(itertools.accumulate(depths))[1:])
        beyond = depths[-1] - height
        if ordered and depths[0] == 0 and found[-1]:
            name = "top_depth"
        elif ordered and depths[0] > 0 and (abs(beyond) <= _ROUNDING or (beyond > 0 and not adds_up)):
            name = "bottom_depth"
        elif len(self.lines) < 2:
            # Beside one soil, it may be the depth of anything.
            return
        else:
            message = (
                "this may be the depth of the layer's top or of its bottom, or its thickness. "
                "Head the column top_depth, bottom_depth or thickness."
            )
            return self._fault("ambiguous_depth", message, known[0].cells[0])
        self._known |= {(name, layer): each for layer, each in enumerate(known)}

    def _layers(self, datum: _Known | None) -> None:
        """Each layer starts where the one above it ends. The last reaches the base, unless it says otherwise."""
        values, count = self.reading.values, len(self.lines)
        tops = [*(self._edge("top", layer, datum) for layer in range(count)), None]
        height, reached = values.get(self.height.path, math.nan), 0.0
        # The ground may start above the wall, as a borehole does. A first layer that ends there needs no top.
        first = tops[0] or self._edge("bottom", 0, datum) or (tops[1] if count else None)
        if first and self._needed and (first.value < -_ROUNDING or (first.value <= 0 and not tops[0])):
            reached = first.value - (0 if tops[0] else values.get(self._path(0), 1.0))
        start = reached
        last = None if self.reading.layout.open_ended else count - 1
        for layer in range(count):
            path = self._path(layer)
            if (top := tops[layer]) and not (layer == 0 and top.cells[0] is top.cells[-1] and top.cells[1:]):
                self._agree(top, reached, "the depth of the layer's top")
            if bottom := self._edge("bottom", layer, datum) or (None if path in values else tops[layer + 1]):
                self._give(path, bottom.less(_Known(reached)), "the thickness")
            elif path not in values and layer == last and (height > reached or top):
                # A last layer that starts below the base plays no part, whatever its thickness.
                values[path] = round(height - reached, 9) if height > reached else height
            if path not in values and layer < count - 1:
                return
            reached += values.get(path, 0)
        if first and start < 0:
            self._cut(-start, first)

    def _cut(self, excess: float, first: _Known) -> None:
        """Leave out the soil above the top of the wall."""
        values, count = self.reading.values, len(self.lines)
        while self.above < count and (thickness := values.get(self._path(self.above), math.inf)) <= excess + 1e-9:
            self.above, excess = self.above + 1, excess - thickness
        if self.above == len(self.lines):
            return self._fault("out_of_range", "all the soil lies above the top of the wall.", first.cells[0])
        self.reading.drop_first(self.thickness.path, self.above)
        if thickness < math.inf:
            self.reading.values[self._path(0)] = round(thickness - excess, 9)
        shape = (headers_of(self.reading.layout).named(name) for name in ("theta", "ground_x"))
        if not any(column and self.reading.gives(column) for column in shape):
            sentence = (
                f"{first.cells[0]} puts soil above the top of the wall. It was left out, and the ground is level. "
                "If it stays, give it as a slope or a surcharge. If not, give a slope of 0."
            )
            self.doubts.append(Caution("soil_above_wall", sentence))

    def _give(self, path: Path, known: _Known, what: str, any_sign: bool = False) -> None:
        if path in self.reading.values:
            return self._agree(known, self.reading.values[path], what)
        position = known.cells[0]
        if known.value <= 0 and not any_sign:
            message = f"{what} would be {shown(known.value)}. Depths grow downward, and levels upward."
            return self._fault("out_of_range", message, position)
        self.reading.put(path, known.value, position.line, position.column.name)
        self._used.update(map(id, known.cells))

    def _agree(self, known: _Known, expected: float | None, what: str) -> None:
        if expected is not None and abs(known.value - expected) <= _ROUNDING:
            self._used.update(map(id, known.cells))
        else:
            other = "dry" if expected is None else shown(round(expected, 9))
            message = f"this makes {what} {shown(known.value)}, but the other cells make it {other}."
            self._fault("conflicting_rows", message, known.cells[0])

    def _fault(self, code: str, message: str, position: Position) -> None:
        spare = position.column.name == "wall_base_level" and self.height.path in self.reading.values
        if self._needed and not spare:
            self.reading.problems.append(Problem(code, message, position.line.where(position.column.name)))


def _ends(position: Position) -> list[Position]:
    """A range of depths, such as `0 - 2.5`, as a top and a bottom."""
    found = _RANGE.fullmatch(position.cell.text[:60]) if position.column.name == "depth_range" else None
    if not found:
        return [position]
    return [position._replace(cell=Cell(found[n]), name=name) for n, name in ((1, "top_depth"), (2, "bottom_depth"))]

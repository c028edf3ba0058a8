"""One input of a schedule, such as a wall: its name, its rows, and their cells as messages name them."""

from __future__ import annotations

import copy
import math
from typing import Any, NamedTuple, cast

from earthpress.errors import Caution, EarthPressureError, Path, Problem, shown
from earthpress.inputs import Input, labels
from earthpress.inputs.fields import in_sentence
from earthpress_tables.layout import Column, Layout, layout_of
from earthpress_tables.loose import holds_number, unused_warning
from earthpress_tables.reading import Line
from earthpress_tables.renaming import ASIDE
from earthpress_tables.terms import STAND_INS
from earthpress_tables.units import Unit
from earthpress_tables.values import Cell, is_nothing
from earthpress_workbooks.schedule import strengths
from earthpress_workbooks.schedule.columns import Columns, Part
from earthpress_workbooks.schedule.everyday import BEARS
from earthpress_workbooks.schedule.grid import Grid, Row
from earthpress_workbooks.schedule.outside import described
from earthpress_workbooks.schedule.positions import Position, Positions
from earthpress_workbooks.schedule.sizes import QueriedReading
from earthpress_workbooks.schedule.soils import Soils

_ADVICE = (
    "If it matters, give it in a column of the table, or map its header with --map. "
    "If not, start its header, cell or sheet name with #, or use --ignore."
)


class _Line(NamedTuple):
    grid: Grid
    number: int
    columns: dict[str, int]
    soil: _Line | None = None
    """The row of the table of soils, with the columns that were taken from it."""

    def source(self, name: str) -> _Line:
        return self.soil if self.soil and name in self.soil.columns else self

    def where(self, name: str) -> str:
        grid, number, columns, _ = self.source(name)
        return grid.place(number, columns[name], name) if name in columns else self.entry(name)

    def cell(self, name: str) -> str:
        grid, number, columns, _ = self.source(name)
        return f"cell {grid.address(number, columns[name])}"

    def entry(self, noun: str) -> str:
        return f"{self.grid.line(self.number)} ({noun})"


class Entry(QueriedReading):
    def __init__(self, layout: Layout, name: str, grid: Grid) -> None:
        super().__init__(layout)
        self.name, self.grid = name, grid
        self.rows: list[int] = []
        self.sections: dict[int, str] = {}
        """Its chainage or load case, by column."""
        self.buried: list[int] = []
        """Rows with a layer that lies wholly below the base."""
        self.lines: dict[tuple[Grid, int], Columns] = {}
        """Each row that it takes from, in any table, with that table's header."""
        self.undecided: list[Path] = []
        """The soils that have two strengths, of which the worse is to be taken."""
        self.doubted: set[tuple[Grid, int]] = set()
        """Rows that may be meant as another entry."""
        self.spoken: dict[str, str] = {}
        """The keys that unread words in its rows speak of, each with the place of those words."""
        self._first: dict[str, int] = {}
        self._depth = 0.0
        self._layers: list[tuple[_Line, Part]] = []
        self._positions: list[Position] = []
        self._everyday: list[tuple[Column, Path, Cell, Line, str | None, Unit | None]] = []

    @property
    def given(self) -> dict[str, Any]:
        return {"name": self.name} | super().given

    wall = given

    @property
    def is_whole(self) -> bool:
        """Whether it needs no more rows, as a wall does not once its layers reach its base."""
        if reach := self.layout.reach:
            height = self.values.get(reach[1].path, 1e-6 if self._positions else math.nan)
            return self._depth >= height * (1 - 1e-9)
        return self.has_own_values

    @property
    def has_own_values(self) -> bool:
        """Whether it has what it needs once, such as a height."""
        return all(column.path in self.values for column in self.layout.of_list(None) if column.required)

    @property
    def layer_count(self) -> int:
        return len(self.entries[self.layout.main.path]) if self.layout.main else 0

    @property
    def row_span(self) -> str:
        return " to ".join(dict.fromkeys(self.grid.row_name(self.rows[end]) for end in (0, -1)))

    def inherit(self, earlier: Entry) -> None:
        """Take the wall's own values from its first case, as a later layer does. With loads, that would be a guess."""
        main = self.layout.main
        if main and not any(lines for path, lines in earlier.entries.items() if path != main.path):
            for path, (line, name) in earlier._sources.items():
                if path[: len(main.path)] != main.path:
                    self.put(path, earlier.values[path], line, name)
            self._positions = [position for position in earlier._positions if position.layer is None]
            self._systems, self._everyday = dict(earlier._systems), list(earlier._everyday)

    def add(self, number: int, row: Row, columns: Columns, mark: str | None, soils: Soils | None) -> None:
        grid = columns.grid
        self.lines[grid, number] = columns
        if grid is self.grid:
            self.rows.append(number)
        self._first = self._first or columns.parts[0].numbers
        for system, source in columns.systems.items():
            self.imply(system, source, grid.line(number))
        for at in columns.part_soils.keys() & row.keys() if soils and columns.part_soils else ():
            self._part_soil(cast(Soils, soils), at, number, columns, mark)
        for part in columns.parts:
            if part.size in row and row[part.size].value in (0, "0"):
                continue
            cells, line, units = part.cells(row), _Line(grid, number, part.numbers), part.units
            if columns.vocabulary.renaming:
                cells = {column: _renamed(column, cell, columns) for column, cell in cells.items()}
            for column in (columns.inputs.get(at) for at in columns.doubtful.intersection(row)):
                if column and column.incline and column in cells and column not in units:
                    self._query_ratio(column, cells[column], line)
            if part.stated and not all(map(is_nothing, cells.values())):
                cells |= part.stated
            if soils and columns.takes_layers and (found := self._soil(soils, part, row, cells, line)):
                line = line._replace(soil=found)
                stated = ((c, (soils.part if c.name in found.columns else part).units.get(c)) for c in cells)
                units = {column: unit for column, unit in stated if unit}
            if not STAND_INS.keys().isdisjoint(part.numbers):
                self._drop_results(cells, part, line)
            self.take(cells, line, units, mark)
            if reach := self.layout.reach:
                self._place(reach[0], part, row, line, columns, mark)

    def _drop_results(self, cells: dict[Column, Cell], part: Part, line: Line) -> None:
        """On a row with no layer, as on one with a strength, a number under `K` or `Fluid` is a result."""
        reach = self.layout.reach
        layer = [column for column in cells if reach and reach[0] in part.inputs and column.path == reach[0].path]
        if all(column.name in STAND_INS for column in layer):
            self.unused += [f"{shown(cells.pop(column).value)} in {line.cell(column.name)}" for column in layer]

    def _soil(self, soils: Soils, part: Part, row: Row, cells: dict[Column, Cell], line: _Line) -> _Line | None:
        """Add to `cells` the values of the soil that they name. A layer that has all it needs takes none."""
        naming = [
            at for at in (*part.soils, part.numbers.get("layer_name", 0)) if at in row and not is_nothing(row[at])
        ]
        main = self.layout.main
        if not naming or main is None:
            return None
        names = {column.name for column in cells}
        lacking = any(c.required and c not in cells and c.field.key.unless not in names for c in soils.part.inputs)
        try:
            number, name = soils.find([row[at] for at in naming])
        except EarthPressureError as error:
            if lacking:
                self.problems.append(Problem(error.code, error.message, line.grid.place(line.number, naming[0])))
            return None
        taken, own = {}, any(column.path == main.path and not cell.merged for column, cell in cells.items())
        for column, cell in soils.part.cells(soils.grid.rows[number]).items():
            at = soils.part.inputs[column]
            if lacking and column not in cells:
                cells[column], taken[column.name] = cell._replace(merged=name.merged and not own), at
            elif cells.get(column, Cell(0)).value != cell.value and not is_nothing(cell):
                self.unused.append(described(soils.grid, number, at, column.name))
        self._use_soil(soils, number, line.grid.line(line.number) * bool(taken))
        if not taken:
            return None
        if (label := self.layout.columns.get("layer_name")) and label not in cells:
            cells[label] = name
        return _Line(soils.grid, number, taken)

    def _part_soil(self, soils: Soils, at: int, number: int, columns: Columns, mark: str | None) -> None:
        """Give a group, such as the foundation, those values of its soil that the row does not give."""
        row, group = columns.grid.rows[number], columns.part_soils[at]
        given = columns.parts[0].cells(row)
        try:
            found, _ = soils.find([row[at]])
        except EarthPressureError as error:
            if not is_nothing(row[at]) and all(column.path != (group, "gamma") for column in given):
                self.problems.append(Problem(error.code, error.message, columns.grid.place(number, at)))
            return
        self._use_soil(soils, found, columns.grid.line(number))
        for column, cell in soils.part.cells(soils.grid.rows[found]).items():
            own, place = columns.vocabulary.in_part(group, column), soils.part.inputs[column]
            if own is None or is_nothing(cell) or (column.name == "su" and cell.value in (0, "0")):
                continue
            if own not in given:
                line = _Line(soils.grid, found, {own.name: place})
                self._read(own, own.path, cell, line, mark, soils.part.units.get(column))
            elif given[own].value != cell.value:
                self.unused.append(described(soils.grid, found, place, column.name))

    def _use_soil(self, soils: Soils, number: int, where: str) -> None:
        """`where` is the row that takes values from it, or nothing if it is only named."""
        self.lines[soils.grid, number] = soils.columns
        self.unused += soils.unused_in(number)
        self.spoken |= soils.spoken_in(number)
        for system, source in soils.columns.systems.items() if where else ():
            self.imply(system, source, where)

    def _place(self, thickness: Column, part: Part, row: Row, line: _Line, columns: Columns, mark: str | None) -> None:
        """Keep a row's depths and levels, and how deep the layers now reach."""
        lines = self.entries[thickness.path]
        given = {column: at for column, at in part.positions.items() if at in row and not is_nothing(row[at])}
        layered = any(column.inner and not row[at].merged for column, at in given.items())
        if layered and thickness.name not in columns.names and not (lines and lines[-1] is line):
            lines.append(line)
        if opened := bool(lines and lines[-1] is line):
            self._layers.append((line, part))
            self._depth += self.values.get((*thickness.path, len(lines) - 1, *(thickness.inner or ())), math.inf)
        for column, at in given.items():
            if column.inner is None or opened or not row[at].merged:
                layer = None if column.inner is None else len(lines) - opened
                unit = part.units.get(column)
                self._positions.append(Position(column, layer, row[at], line, unit, mark, at in columns.doubtful))

    def finish(self) -> None:
        """To be called after its last row."""
        if (reach := self.layout.reach) and not self.problems:
            if self._positions or self._depth == math.inf:
                positions = Positions(self, reach, self._positions)
                positions.settle()
                self.warnings += positions.doubts
                del self._layers[: positions.above]
            self._find_buried(*reach)
        self._read_everyday()
        self._choose_strengths()
        self.check_units()
        self._query_sizes()

    def warn_of_unused(self, elsewhere: list[str]) -> None:
        """The last step. `elsewhere` are the numbers outside the table, which may concern any entry."""
        if cells := list(dict.fromkeys([*self.unused, *elsewhere])):
            self.warnings.insert(0, unused_warning(cells, _ADVICE))
        # On a workbook, a bare "cell F2" would seem to be one of its own.
        self.warnings = [
            each if each.path else Caution(each.code, f"In the schedule: {each.sentence}") for each in self.warnings
        ]

    def _find_buried(self, thickness: Column, height: Column) -> None:
        reached, base = 0.0, self.values.get(height.path, math.inf)
        for index, ((grid, number, *_), part) in enumerate(self._layers):
            own, first = (self.values.get((*thickness.path, n, *(thickness.inner or ()))) for n in (index, 0))
            # Under an excavation there are layers as a rule. One as thick as the first may start the soil anew.
            if reached >= base * (1 - 1e-9) and (not self.layout.open_ended or own == first):
                self.buried += [number] * (grid is self.grid and not self.layout.open_ended)
                if (grid, number) in self.doubted or not part.numbered:
                    self.unused.append(
                        f"those of layer {index + 1} in {in_sentence(grid.line(number))}, which lies below the base "
                        f"(if it is another {self.layout.noun}, give it its own name or a column Case)"
                    )
            reached += own or 0

    def _choose_strengths(self) -> None:
        """The schedule's own row must say which it means. A table of soils or layers may list both for any use."""
        for soil in strengths.with_both(self.values):
            drained, undrained = (self._sources[(*soil, name)] for name in ("phi", "su"))
            said = self._drainage(soil, cast(_Line, drained[0]), drained[1], undrained[1])
            if len(said) == 1:
                for path in strengths.needless(self.values, soil, said.pop()):
                    self.values.pop(path, None)
            elif cast(_Line, undrained[0]).source(undrained[1]).grid is self.grid:
                sentence = f"su is an undrained strength, and phi a drained one. {strengths.ADVICE}"
                self.problems.append(Problem("conflict", sentence, self.where((*soil, "su"))))
            else:
                self.undecided.append(soil)

    def _drainage(self, soil: Path, line: _Line, *names: str) -> set[bool]:
        """What is said nearest to the soil counts: in its row, in the entry's name or first row, in its table."""
        drained, undrained = (line.source(name) for name in names)
        if not self.values[(*soil, "su")] or drained is not undrained:
            # The row's own strength takes the place of its soil's.
            return {bool(self.values[(*soil, "su")]) and undrained is line}
        rows = [(line.grid, line.number), (self.grid, self.rows[0]), (drained.grid, drained.number)]
        own, first, listed = (strengths.stated_in(self.lines[row].words_in(row[1])) for row in rows)
        called = strengths.stated_in([self.values.get((*soil, "name"), "")], names=True)
        return own or called or strengths.stated_in([self.name, *self.sections.values()], names=True) or first or listed

    def as_strength(self, undrained: bool) -> dict[str, Any]:
        """The input, with that strength for each soil that is `undecided`."""
        other, paths = copy.copy(self), (strengths.needless(self.values, soil, undrained) for soil in self.undecided)
        dropped = {path for each in paths for path in each}
        other.values = {path: value for path, value in self.values.items() if path not in dropped}
        return other.given

    def _read(self, column: Column, path: Path, cell: Cell, line: Line, mark: str | None, unit: Unit | None) -> None:
        if column.name in BEARS:
            self._everyday.append((column, path, cell, line, mark, unit))
        else:
            super()._read(column, path, cell, line, mark, unit)

    def _read_everyday(self) -> None:
        for column, path, cell, line, mark, unit in sorted(self._everyday, key=lambda it: [*BEARS].index(it[0].name)):
            if BEARS[column.name](self.values, column, cell):
                super()._read(column, path, cell, line, mark, unit)
                continue
            place = f"{shown(cell.value)} in {line.cell(column.name)}"
            if column.field.choices:
                sentence = f"{place} was not used: {column.name} is {' or '.join(column.field.choices)}."
                self.warnings.append(Caution("unused_text", sentence))
            elif holds_number(cell):
                self.unused.append(f"{place}, since {column.name} has no part in this {self.layout.noun}")

    def _elsewhere(self, path: Path) -> str:
        name, reach = super()._elsewhere(path), self.layout.reach
        if name in self._first:
            return self.grid.place(self.rows[0], self._first[name], name)
        if reach and path == reach[0].path and self.entries[path]:
            return self.entries[path][-1].where(reach[0].name)
        lines = f"{self.grid.row_word.capitalize()}{'s' * (len(self.rows) > 1)} {self.row_span}"
        return lines + (f" ({name})" if name else "")


def _renamed(column: Column, cell: Cell, columns: Columns) -> Cell:
    """An office may map its words for a choice, or for `dry`, as it does its headers."""
    key = cell.text[:1].isalpha() and not column.text and columns.vocabulary.renamed(cell.text)
    return cell._replace(value=key) if key and key != ASIDE else cell


class WorkbookEntry(Entry):
    """The input of a calculation workbook. Messages name its places by the sheet's labels."""

    def __init__(self, model: type[Input], given: dict[str, Any]) -> None:
        layout = layout_of(model)
        super().__init__(layout, given.get("name") or layout.noun.capitalize(), Grid())
        self._given, self._labels = given, labels(model)

    @property
    def given(self) -> dict[str, Any]:
        return self._given

    wall = given

    @property
    def row_span(self) -> str:
        return ""

    def where(self, path: Path) -> str:
        return self._labels(path)

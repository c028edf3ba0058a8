"""What each column under a header holds."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

from earthpress.errors import EarthPressureError, Path, Problem, shown
from earthpress.units import System
from earthpress_tables.guesses import OTHER_GROUND
from earthpress_tables.headers import unknown_column
from earthpress_tables.layout import Column
from earthpress_tables.renaming import how_to_map
from earthpress_tables.spelling import BRACKETS
from earthpress_tables.terms import PER_ROW
from earthpress_tables.units import Unit, fits, is_unit, unit_of
from earthpress_tables.values import Cell, Fault, looks_numeric
from earthpress_workbooks.schedule.finding import titles
from earthpress_workbooks.schedule.grid import Grid, Row, refusal
from earthpress_workbooks.schedule.vocabulary import POSITIONS, Meaning, Vocabulary

_CORNER = re.compile(r"(parameter|property|item|description|input|quantity|variable|symbol)s?|", re.IGNORECASE)


@dataclass
class Part:
    """The columns that give at most one entry of each list. Layers or loads side by side are a part each."""

    inputs: dict[Column, int] = field(default_factory=dict)
    positions: dict[Column, int] = field(default_factory=dict)
    soils: list[int] = field(default_factory=list)
    """The columns that may name its layer's soil."""
    units: dict[Column, Unit] = field(default_factory=dict)
    numbers: dict[str, int] = field(default_factory=dict)
    """Its inputs and positions by name."""
    stated: dict[Column, Cell] = field(default_factory=dict)
    """What its headers themselves state: the type of a load."""
    size: int = 0
    """The column in which a 0 means that there is no such layer or load."""
    numbered: bool = True
    """False for a layer that was told from the one before only by its repeated headers."""

    def cells(self, row: Row) -> dict[Column, Cell]:
        return {column: row[number] for column, number in self.inputs.items() if number in row}


class Columns:
    """One header, with the line of units under it if there is one. `last` is the last row that they take."""

    def __init__(self, grid: Grid, number: int, vocabulary: Vocabulary, beside: frozenset[str] = frozenset()) -> None:
        self.grid, self.row, self.last = grid, number, number
        self.beside = beside
        """The names of the schedule's columns, if this is a second table."""
        self.vocabulary, self.layout = vocabulary, vocabulary.layout
        self.titles = titles(grid, number, vocabulary)
        self.naming = 0
        """The column that names each entry."""
        self.sections: list[int] = []
        self.labels: list[int] = []
        self.profiles: list[int] = []
        """The labels that name a borehole."""
        self.drainage: list[int] = []
        self.part_soils: dict[int, str] = {}
        """The columns that name the soil of a group, such as the foundation, each with that group."""
        self.takes_layers = True
        """False where the layers stand in another table, so that a soil in this one only describes them."""
        self.others: dict[int, str] = {}
        self.doubtful: set[int] = set()
        """Columns whose headers could mean something else, as that of a level could mean a depth."""
        self.systems: dict[System, str] = {}
        """Each unit system that the headers or the title imply, with the first cell that does."""
        self._parts: dict[tuple[Path, str, int], Part] = {((), "", 0): Part()}
        self._problems: list[Problem] = []
        self._unknown: list[str] = []
        self.unit_row = 0
        self._unit_cells = self._line_of_units()
        meanings = {column: meaning for column in self.titles if (meaning := self._meaning(column))}
        for column, meaning in self._side_by_side(self._without_strays(meanings)).items():
            self._add(column, meaning)
        self.parts = [part for _, part in sorted(self._parts.items())]
        self.names = {name for part in self.parts for name in part.numbers}
        self.inputs = {number: column for part in self.parts for column, number in part.inputs.items()}
        self.positions = {number: column for part in self.parts for column, number in part.positions.items()}
        self.soils = [number for part in self.parts for number in part.soils]
        self.states_units = any(part.units for part in self.parts)
        reach = self.layout.reach
        self.is_layered = not reach or reach[0].name in self.names or any(c.inner for c in self.positions.values())
        """False if each row can only be one soil that reaches the base."""
        self._check_parts()

    @property
    def is_sound(self) -> bool:
        return not self._problems

    def require(self, lent: set[str]) -> None:
        """Refuse the header if it is faulty, or lacks a column that neither follows from others nor is `lent`."""
        self.find_naming()
        given, reach = self.names | lent, self.layout.reach
        if reach:
            given |= {reach[0].name, *[reach[1].name] * ("wall_base_level" in given)}
        given |= {name for name, column in self.layout.columns.items() if column.field.key.unless in given - {""}}
        missing = [*[self.layout.noun] * (not self.naming), *(k for k in self.layout.required if k not in given)]
        for number, column in self.inputs.items():
            if self.grid.turned and column.numeric and number < self.naming:
                message = f"{column.name} stands above the names, and may be meant for all. Move it below them."
                self._refuse(number, EarthPressureError("value_outside_table", message))
        if missing:
            self._unknown += self.others.values()
        if missing and not self._problems:
            message = (
                f"the header has no column {' or '.join(missing)}. "
                f"A value outside the table is not read: each {self.layout.noun} needs it in a column."
            )
            self._problems.append(Problem("missing_column", message, self.grid.line(self.row)))
        self.check()

    def check(self) -> None:
        if self._problems:
            shows = self._unknown or self._problems[0].code in ("missing_column", "repeated_column")
            raise refusal(self._problems, how_to_map(next(iter(self._unknown), "")) if shows else "")

    def words_in(self, number: int) -> list[str]:
        """The text of a row that is no input and names no soil, as the office has mapped it."""
        row, short = self.grid.rows[number], {"d": "drained", "u": "undrained"}
        texts = {at: self.vocabulary.renamed(row[at].text) for at in row.keys() & self.others.keys() - {*self.soils}}
        return [short.get(text.lower(), text) if at in self.drainage else text for at, text in texts.items()]

    def imply(self, system: System | None, text: str, row: int, column: int) -> None:
        if system:
            self.systems.setdefault(system, f"{shown(text)} in cell {self.grid.address(row, column)}")
        if len(self.systems) > 1:
            message = f"{self.systems['SI']} is in SI units, but {self.systems['US']} is in US units."
            raise refusal([Problem("conflicting_units", message, self.grid.place(row, column))])

    def _line_of_units(self) -> dict[int, str]:
        """It stands under the header. In a transposed table it may also be the last column."""
        first = next((each for each in range(self.row + 1, self.row + 20) if each in self.grid.rows), 0)
        for number in (first, *[max(self.grid.rows)] * self.grid.turned):
            if number > self.row and (cells := self._units_in(number)):
                self.unit_row, self.last = number, number if number == first else self.row
                return {column: BRACKETS.sub(r"\1", text) for column, text in cells.items() if text != "-"}
        return {}

    def _units_in(self, number: int) -> dict[int, str]:
        cells = {}
        for column, cell in self.grid.rows.get(number, {}).items():
            meant = self.vocabulary.meaning(self.titles.get(column, "")).column
            if not cell.merged and (meant is None or meant.numeric):
                if meant and looks_numeric(cell):
                    return {}
                cells[column] = cell.text
        inputs = (text for column, text in cells.items() if self.vocabulary.meaning(self.titles.get(column, "")).column)
        if not any(is_unit(text) or text == "-" for text in inputs):
            return {}
        return cells

    def _meaning(self, column: int) -> Meaning | None:
        title, cell = self.titles[column], self.grid.rows[self.row].get(column, Cell(""))
        alone, joined = self.vocabulary.meaning(title), f"{title} ({self._unit_cells.get(column)})"
        # `Density` and `GWL` mean something only with their units.
        if (
            column in self._unit_cells
            and alone.role != "input"
            and not alone.unit
            and self.vocabulary.meaning(joined).column
        ):
            title = joined
            del self._unit_cells[column]
        try:
            if isinstance(cell.value, Fault):
                raise EarthPressureError(*cell.value)
            return self._after_a_load(column, title) or self.vocabulary.read(title)
        except EarthPressureError as error:
            self._refuse(column, error)
            return None

    def _after_a_load(self, column: int, title: str) -> Meaning | None:
        """`Offset` or `Width` straight after `Strip load` is that load's."""
        for earlier in range(column - 1, max(column - 5, 0), -1):
            before = self.vocabulary.meaning(self.titles.get(earlier, ""))
            if before.tag and self.vocabulary.meaning(title).role == "other":
                between = (self.titles[each] for each in range(earlier + 1, column + 1) if each in self.titles)
                meanings = [self.vocabulary.meaning(f"{before.tag} {each}") for each in between]
                return meanings[-1]._replace(number=before.number) if all(each.tag for each in meanings) else None
        return None

    def _refuse(self, column: int, error: EarthPressureError, row: int = 0) -> None:
        self._problems.append(Problem(error.code, error.message, self.grid.place(row or self.row, column)))
        if error.code == "unknown_column":
            self._unknown.append(self.titles[column])

    def _without_strays(self, meanings: dict[int, Meaning]) -> dict[int, Meaning]:
        """`Strip width` is about a load only beside a load's size, and a level is of use only beside the top's.

        `Slope` is about something else if another column gives the slope of the ground.
        """
        columns = [(meaning, meaning.column) for meaning in meanings.values() if meaning.column]
        sized = {(c.path, m.tag, m.number) for m, c in columns if c.numeric and c.kinds != ("length",)}
        names = Counter((c.name, m.number) for m, c in columns)
        present = {name for name, _ in names} | self.beside
        depth = self.vocabulary.known(["water_depth"])
        for column, meaning in meanings.items():
            if (meant := meaning.column) is None:
                continue
            if meant.inner:
                stray = (meant.path, meaning.tag, meaning.number) not in sized
            else:
                stray = names[meant.name, 0] > 1 or (meant.required and "wall_base_level" in present)
            if meaning.role == "input" and not meaning.sure and stray:
                meanings[column] = Meaning("other")
            elif meant.name == "water_level" and not present & {"wall_top_level", "top_level", *depth}:
                reason = "is a level, which needs the level of the top of the wall in a column wall_top_level."
                if not meaning.sure:
                    reason = (
                        "may be a level or a depth. For a level, add a column wall_top_level. "
                        "Use 'water_depth' only for a depth below the top of the wall."
                    )
                self._refuse(column, unknown_column(self.titles[column], reason))
        return meanings

    def _side_by_side(self, meanings: dict[int, Meaning]) -> dict[int, Meaning]:
        """Number each layer's columns by their own headers, a heading such as `Layer 2`, or their repetition."""
        main = self.layout.main
        layered = {
            column: meaning
            for column, meaning in meanings.items()
            if (meaning.role == "soil" and not meaning.tag)
            or (main and meaning.column and meaning.column.path == main.path)
        }
        current = 0
        for column, meaning in layered.items():
            heading = self.vocabulary.meaning(self.grid.heading(self.row, column)[1])
            if heading.role == "soil" and heading.number:
                current = heading.number
            if meaning.role == "soil" and meaning.number:
                current = meaning.number
            meanings[column] = meaning._replace(number=meaning.number or current)
        names = {c: m.column.name if m.column else self.titles[c] for c, m in layered.items() if not meanings[c].number}
        depths = {*POSITIONS, *(column.name for column in self.layout.reach or ())}
        if main and any(count > 1 and name in depths for name, count in Counter(names.values()).items()):
            first, count = next(iter(names.values())), 0
            for column, name in names.items():
                count += name == first
                meanings[column] = meanings[column]._replace(number=count)
                self._parts.setdefault((main.path, "", count), Part(numbered=False))
        return meanings

    def _add(self, number: int, meaning: Meaning) -> None:
        column, title, main = meaning.column, self.titles[number], self.layout.main
        path = column.path if column else main.path if main else ()
        key = (path, meaning.tag, meaning.number) if meaning.number or meaning.tag else ((), "", 0)
        if column is None:
            if meaning.role == "soil" and meaning.tag:
                self.part_soils[number] = meaning.tag
                self.labels.append(number)
            elif meaning.role == "soil":
                self._parts.setdefault(key, Part()).soils.append(number)
            elif meaning.role != "other":
                lists = {"section": [self.sections], "label": [self.labels], "profile": [self.labels, self.profiles]}
                for numbers in (lists | {"drainage": [self.drainage]}).get(meaning.role, ()):
                    numbers.append(number)
            if meaning.role != "aside":
                self.others[number] = title or str(self.grid.rows[self.row].get(number, Cell("")).value)
            return
        part = self._parts.setdefault(key, Part())
        words = self.vocabulary.renamed(title).lower()
        if column.name == "name" and self.layout.noun in words and not (self.naming and "name" in words):
            earlier, self.naming = self.naming, number
        else:
            earlier = part.numbers.get(column.name, 0)
            if earlier and (meaning.role == "position" or self._is_elsewhere(number) > self._is_elsewhere(earlier)):
                self.others[number] = title
                return
            part.numbers[column.name] = number
            (part.inputs if meaning.role == "input" else part.positions)[column] = number
        if earlier and column.name not in PER_ROW:
            message = (
                f"{shown(title)} repeats the column {column.name} of cell {self.grid.address(self.row, earlier)}. "
                "Give the whole value in one column. If one is about something else, start its header with #."
            )
            self._refuse(number, EarthPressureError("repeated_column", message))
        if not meaning.sure:
            self.doubtful.add(number)
        self._add_unit(part, column, number, meaning)
        if meaning.tag:
            typed = next(each for each in self.layout.columns.values() if (each.path, each.inner) == (path, ("type",)))
            part.stated[typed] = Cell(meaning.tag)
        if key[0] and (column.kinds != ("length",) if meaning.tag else column in (self.layout.reach or ())):
            part.size = number

    def _is_elsewhere(self, number: int) -> bool:
        """Whether a column stands under a heading such as `Foundation soil`."""
        return bool(OTHER_GROUND.search(self.grid.heading(self.row, number)[1]))

    def _add_unit(self, part: Part, column: Column, number: int, meaning: Meaning) -> None:
        below = self._unit_cells.get(number, "")
        stated = [(self.row, meaning.unit, self.titles[number]), (self.unit_row, below, below)]
        for row, unit, text in stated if meaning.unit or below else self._unit_above(column, number):
            try:
                found = unit_of(column, unit, text)
            except EarthPressureError as error:
                self._refuse(number, error, row)
                continue
            if found and part.units.setdefault(column, found) != found:
                message = f"{shown(text)} is not the unit of its header, {shown(self.titles[number])}."
                self._refuse(number, EarthPressureError("conflicting_units", message), row)
            elif found and meaning.role == "input":
                self.imply(found.system, text, row, number)

    def _unit_above(self, column: Column, number: int) -> list[tuple[int, str, str]]:
        """That of a heading such as `Pressures (ksf)`, for a column under it that can take it."""
        above = self.grid.rows.get(self.row - 1, {})
        start, heading = self.grid.heading(self.row, number)
        units = [unit for unit in BRACKETS.findall(heading[:200]) if is_unit(unit) and fits(column, unit)]
        # A title says nothing of its columns, and the header of a column that has no heading is its own.
        grouped = len(above) > 1 or min(above, default=0) > min(self.titles)
        own = heading in self.titles.values()
        # One that starts over columns of something else may not reach this far.
        over_input = self.vocabulary.meaning(self.titles.get(start, "")).column
        return [(self.row - 1, unit, heading) for unit in units[:1] if grouped and over_input and not own]

    def _check_parts(self) -> None:
        """A layer's column with no number, beside numbered ones, could be meant for the first layer or for all."""
        first, *others = self.parts
        numbered = {column for part in others for column in part.inputs}
        main = self.layout.main
        if main and any(column.path == main.path for column in numbered):
            for column, number in first.inputs.items():
                if column.path == main.path and (column not in numbered or (main.path, "", 1) in self._parts):
                    reason = f"does not say which {main.noun} it belongs to. Number it, as the others are."
                    self._refuse(number, unknown_column(self.titles[number], reason))

    def find_naming(self) -> None:
        """With no column that is headed as a wall is, take `name`, a chainage or a mark."""
        first = self.parts[0]
        if not self.naming and "name" in first.numbers:
            self.naming = first.inputs.pop(self.layout.columns["name"])
            del first.numbers["name"], self.inputs[self.naming]
        marks = [n for n in self.labels if re.fullmatch(r"(ref|reference|mark|id|label)\.?", self.titles[n].lower())]
        self.naming = self.naming or min([*self.sections, *marks], default=0)
        if not self.naming and self.grid.turned and self.inputs:
            # The corner of a transposed table is often blank, or says what stands under it.
            top = min(self.inputs) - 1
            self.naming = top if _CORNER.fullmatch(self.titles.get(top, "")) else 0
        self.others.pop(self.naming, None)
        self.sections = [number for number in self.sections if number != self.naming]

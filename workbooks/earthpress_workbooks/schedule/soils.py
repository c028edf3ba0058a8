"""A table of soils, on another sheet or apart from the schedule on its own, whose rows the layers name."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from earthpress.errors import EarthPressureError, shown
from earthpress_tables.loose import holds_number, holds_quantity
from earthpress_tables.values import Cell, Fault, read_text
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.finding import first_row, in_full, is_header, known_in, oriented
from earthpress_workbooks.schedule.grid import Grid, Row
from earthpress_workbooks.schedule.outside import described, loose_numbers
from earthpress_workbooks.schedule.vocabulary import Vocabulary
from earthpress_workbooks.schedule.words import Mention, in_line, mentions


class Soils:
    """`source` is the sheet that it stands on."""

    def __init__(self, grid: Grid, header: int, vocabulary: Vocabulary, source: Grid) -> None:
        self.grid, self.source, self.columns = grid, source, Columns(grid, header, vocabulary)
        self.columns.check()
        self.part = part = self.columns.parts[0]
        self._naming = [*part.soils, *(number for column, number in part.inputs.items() if column.text)]
        main = vocabulary.layout.main
        part.inputs = {c: number for c, number in part.inputs.items() if main and c.path == main.path and not c.text}
        self.unused: list[str] = []
        """Numbers that belong to no one soil."""
        self.said: list[Mention] = []
        self._rows: dict[str, set[int]] = {}
        for number, row in grid.rows.items():
            names = [_key(row[at]) for at in self._naming if at in row]
            if number > self.columns.last and names and part.cells(row):
                for name in names:
                    self._rows.setdefault(name, set()).add(number)
            elif not header <= number <= self.columns.last:
                self.unused += loose_numbers(grid, number, row, vocabulary)
                self.said += in_line(grid, number, row, vocabulary)

    @property
    def rows(self) -> set[int]:
        return set().union(*self._rows.values())

    def find(self, names: Sequence[Cell]) -> tuple[int, Cell]:
        """The row of the soil that a layer names, and that name. A word counts before a layer's number."""
        words = [cell for cell in names if not _key(cell).isdigit()] or names
        found = {number: cell for cell in words for number in self._rows.get(_key(cell), ())}
        if len(found) == 1:
            return found.popitem()
        table = f"sheet {shown(self.grid.sheet)}" if self.grid.secondary else "the table of soils"
        fault = "stands more than once in" if found else "is not in"
        raise EarthPressureError("unknown_soil", f"{shown(words[0].value)} {fault} {table}.")

    def unused_in(self, number: int) -> Iterator[str]:
        for at, cell in self.grid.rows[number].items():
            title = self.columns.titles.get(at, "")
            if at not in self.part.inputs.values() and not self.columns.vocabulary.renaming.sets_aside(title):
                is_name = at in self._naming or at in self.columns.labels
                if holds_quantity(cell, lengths=False) if is_name else holds_number(cell):
                    yield described(self.grid, number, at, title)

    def spoken_in(self, number: int) -> dict[str, str]:
        remarks = (self.columns.others.keys() - self._naming) & self.grid.rows[number].keys()
        found = (each for at in sorted(remarks) for each in mentions(self.grid, number, at, self.columns.vocabulary))
        return {each.key: each.place for each in found}


def find_soils(schedule: Grid, others: Sequence[Grid], vocabulary: Vocabulary) -> Soils | None:
    """A table of soils that stands on the schedule's own sheet is taken out of it."""
    if vocabulary.layout.main is None:
        return None
    if cut := _cut_out(schedule, vocabulary):
        return Soils(cut, min(cut.rows), vocabulary, schedule)
    found = []
    for grid in others:
        shape = oriented(grid, vocabulary)
        if (header := first_row(shape, vocabulary, is_header)) and _heads_soils(shape.rows[header], vocabulary):
            found.append((grid, header))
    found = [each for each in found if not each[0].hidden] or found
    if len(found) > 1:
        names = " and ".join(shown(grid.sheet) for grid, _ in found[:2])
        raise EarthPressureError("several_sheets", f"{names} both hold soils. Set one aside with --ignore.")
    for source, header in found:
        return Soils(in_full(source, vocabulary, schedule), header, vocabulary, source)
    return None


def _heads_soils(row: Row, vocabulary: Vocabulary) -> bool:
    layout, keys = vocabulary.layout, known_in(row, vocabulary)
    own = {column.name for column in layout.of_list(None) if column.numeric and column.required}
    named = any(layout.noun in cell.text.lower() and vocabulary.known([cell.text]) == {"name"} for cell in row.values())
    listed = bool(keys & {"soil", "layer_name", "name"}) and not keys & {*own, "section", "wall_top_level"}
    return listed and not named and is_header(row, vocabulary)


def _cut_out(grid: Grid, vocabulary: Vocabulary) -> Grid | None:
    """The soils above or below the schedule, or to its right beyond a blank column."""
    headers = [number for number, row in grid.rows.items() if is_header(row, vocabulary)]
    for header in headers:
        row = grid.rows[header]
        left = min(row) if len(headers) > 1 and _heads_soils(row, vocabulary) else _beside(row, vocabulary)
        if left:
            rows, following = {}, itertools.count(header + 1)
            for number in (header, *itertools.takewhile(lambda n: n in grid.rows and n not in headers, following)):
                rows[number] = {at: grid.rows[number].pop(at) for at in list(grid.rows[number]) if at >= left}
            grid.rows = {number: cells for number, cells in grid.rows.items() if cells}
            return replace(grid, rows={number: cells for number, cells in rows.items() if cells})
    return None


def _beside(row: Row, vocabulary: Vocabulary) -> int:
    """Where a second block of headers starts, if it describes the soils that the first only names."""
    for start in (at for at in sorted(row)[1:] if at - 1 not in row):
        left, right = ({at: cell for at, cell in row.items() if (at >= start) == side} for side in (False, True))
        repeated = row[start].text in (cell.text for cell in left.values())
        if repeated and known_in(left, vocabulary) & known_in(right, vocabulary) == {"soil"}:
            return start if _heads_soils(right, vocabulary) else 0
    return 0


def _key(cell: Cell) -> str:
    return "" if isinstance(cell.value, Fault) or cell.text.startswith("#") else read_text(cell).casefold()

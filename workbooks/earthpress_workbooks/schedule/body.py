"""The rows under a header that hold values, told from its titles, captions, totals and repeated headers."""

from __future__ import annotations

import contextlib
import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from earthpress.errors import EarthPressureError
from earthpress_tables.layout import Column
from earthpress_tables.values import Cell, decimal_mark, looks_numeric, read_number
from earthpress_workbooks.schedule import outside
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.finding import is_header
from earthpress_workbooks.schedule.grid import Row, refusal
from earthpress_workbooks.schedule.unread import Unread

_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum)\b.{0,30}", re.IGNORECASE)
_CAPTION = re.compile(r"(#|```|\*).*|.*:|(\S+ ){2,}\S+|\S+ (?i:walls|slopes)")


class Body:
    """`columns` are those of the latest header. `accept` checks each header, and `named` says if soils have a table."""

    def __init__(self, columns: Columns, accept: Callable[[Columns], None], named: bool) -> None:
        grid = self.grid = columns.grid
        self.vocabulary, self.layout = columns.vocabulary, columns.layout
        self.unread = Unread(grid, self.vocabulary)
        self.skipped: list[int] = []
        """The rows that hold a caption or a total."""
        self._accept, self._named = accept, named
        self._unsummed: list[tuple[Columns, Row]] = []
        self._sums: dict[Column, float] = defaultdict(float)
        self._start(columns)
        self._take_text([number for number in grid.rows if number < columns.row])
        self._below = body = [number for number in grid.rows if number > columns.last and number != columns.unit_row]
        numeric = [at for at, column in (columns.inputs | columns.positions).items() if column.numeric]
        values = {row[at].value for row in map(grid.rows.__getitem__, body) for at in numeric if at in row}
        self.mark = decimal_mark((value for value in values if isinstance(value, str)), grid.delimiter)
        for number in reversed(body):
            # A footnote that states the units holds for the rows above it.
            if not self._is_caption(grid.rows[number], {}):
                break
            outside.take_units(columns, number, grid.rows[number])

    def __iter__(self) -> Iterator[tuple[int, Row]]:
        for number, following in zip(self._below, [*self._below[1:], 0], strict=False):
            row, columns = self.grid.rows[number], self.columns
            if number <= columns.last:
                continue
            if is_header(row, self.vocabulary) or row == self.grid.rows[columns.row]:
                self._start(Columns(self.grid, number, self.vocabulary, columns.beside))
                self._keep_units(columns)
            elif self._is_caption(row, self.grid.rows.get(following, {})):
                self._take_text([number])
                self.skipped.append(number)
            elif self._is_total(number, row):
                self.skipped.append(number)
            elif columns.naming in row or not (row.keys().isdisjoint(columns.inputs) and self._is_bare(row)):
                yield number, row
                self._unsummed.append((columns, row))
            else:
                self.unread.take_line(number, row)

    def _start(self, columns: Columns) -> None:
        self._accept(columns)
        self.columns = columns
        self.unread.start(columns)

    def _take_text(self, numbers: list[int]) -> None:
        rows = [(number, self.grid.rows[number]) for number in numbers]
        if problems := [each for number, row in rows for each in outside.values_outside(self.columns, number, row)]:
            raise refusal(problems)
        for number, row in rows:
            outside.take_units(self.columns, number, row)
            self.unread.take_line(number, row)

    def _is_bare(self, row: Row) -> bool:
        """Whether it has neither a depth nor a soil from which a layer could follow."""
        columns, reach = self.columns, self.layout.reach
        placed = reach and reach[0].name not in columns.names and not row.keys().isdisjoint(columns.positions)
        return not placed and not (self._named and not row.keys().isdisjoint(columns.soils))

    def _keep_units(self, earlier: Columns) -> None:
        """A header that is repeated with no units has those of the one before."""
        if not self.columns.systems:
            self.columns.systems = earlier.systems
            units = {column: unit for part in earlier.parts for column, unit in part.units.items()}
            for part in self.columns.parts:
                part.units = units | part.units

    def _is_caption(self, row: Row, following: Row) -> bool:
        """A comment, a lone name over a header, or a lone phrase. But rows with no name after it make that a name."""
        if row[min(row)].text.startswith("# ") and not any(map(looks_numeric, row.values())):
            return True
        cells = [(column, cell) for column, cell in row.items() if not cell.merged]
        if len(cells) != 1:
            return False
        ((at, cell),) = cells
        if at == self.columns.naming and cell.text and is_header(following, self.vocabulary):
            return True
        if not _CAPTION.fullmatch(cell.text[:300]):
            return False
        if at == self.columns.naming:
            return not following or following.get(at, cell).value != cell.value
        return at == 1 and not cell.text[0].isdigit()

    def _is_total(self, number: int, row: Row) -> bool:
        """A wall may be called Total, so the row must also lack a layer or add up the columns above it."""
        name = row.get(self.columns.naming, Cell("")).text
        if not _TOTAL.fullmatch(name or row[min(row)].text):
            return False
        while self._unsummed:
            for key, value in self._numbers(*self._unsummed.pop()).items():
                self._sums[key] += value
        numbers = self._numbers(self.columns, row)
        if all(math.isclose(value, self._sums[key], abs_tol=0.051) for key, value in numbers.items()):
            return True
        if any(column.required for column in numbers):
            return False
        self.unread.take_line(number, row)
        return True

    def _numbers(self, columns: Columns, row: Row) -> dict[Column, float]:
        numbers: dict[Column, float] = defaultdict(float)
        for at, column in columns.inputs.items():
            if column.numeric and at in row:
                with contextlib.suppress(EarthPressureError):
                    value = read_number(row[at], column, self.mark).value
                    numbers[column] += value
        return numbers

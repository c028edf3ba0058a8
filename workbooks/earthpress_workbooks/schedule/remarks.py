"""Text that stands in no cell: comments, text boxes, and the headers and footers of pages. None of it is an input."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

from earthpress.errors import shown
from earthpress_tables.loose import holds_number, holds_quantity, is_title_label, speaks_of_all
from earthpress_tables.values import Cell
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.grid import Grid, Remark, tidy
from earthpress_workbooks.schedule.vocabulary import Vocabulary
from earthpress_workbooks.schedule.words import Mention, in_text

# Excel puts a link, which has a number in it, into each threaded comment.
_LINK = re.compile(r"https?://\S+")
_KINDS = {"comment": "cell comments", "text box": "text boxes", "page header": "page headers"}
"""What sets all the remarks of a kind aside."""
_MOST = 100
"""How many lines of one remark are listed."""


class Remarks:
    """A comment concerns the entries that use its row. Any other remark may concern them all."""

    def __init__(self, entries: list[Entry], headers: Iterable[Columns], spare: Iterable[tuple[Grid, int]]) -> None:
        """`spare` are the rows of soils and boreholes, which concern no entry unless one names them."""
        self.everywhere: list[str] = []
        self.said: list[Mention] = []
        self._users: dict[tuple[str, int], list[Entry]] = {(grid.sheet, number): [] for grid, number in spare}
        for entry in entries:
            for grid, number in entry.lines:
                self._users.setdefault((grid.sheet, number), []).append(entry)
        self._aside = {
            (columns.grid.sheet, at): columns.row
            for columns in headers
            for at, title in columns.titles.items()
            if columns.vocabulary.renaming.sets_aside(title)
        }

    def take(self, grid: Grid, vocabulary: Vocabulary) -> None:
        for remark in grid.remarks:
            under = self._aside.get((grid.sheet, remark.column), remark.row + 1) <= remark.row
            if not under and not vocabulary.renaming.sets_aside(_KINDS[remark.kind]):
                self._take(grid, remark, vocabulary)

    def _take(self, grid: Grid, remark: Remark, vocabulary: Vocabulary) -> None:
        numbers, said, lines = [], [], list(_lines(remark, vocabulary))
        for line in lines:
            place = f"{shown(line)} in {_place(grid, remark)}"
            # The header of a page is a title block, whose numbers seldom have labels.
            titled = is_title_label(line) or (remark.kind == "page header" and not re.search(r"= ?\d", line))
            numbers += [place] * (holds_quantity(Cell(line)) if titled else holds_number(Cell(line)))
            said += in_text(line, place, vocabulary)
        if (grid.sheet, remark.row) not in self._users or any(map(speaks_of_all, lines)):
            self.everywhere += numbers
            self.said += said
            return
        for entry in (each for row in _covered(grid, remark) for each in self._users.get((grid.sheet, row), ())):
            entry.unused += numbers[:_MOST]
            entry.spoken |= {each.key: each.place for each in said[:_MOST]}


def _lines(remark: Remark, vocabulary: Vocabulary) -> Iterator[str]:
    """Up to the first that is set aside, since Excel starts a comment with its author's name."""
    lines = filter(None, (tidy(_LINK.sub("", line)) for line in remark.text.splitlines()))
    return itertools.takewhile(lambda line: not vocabulary.renaming.sets_aside(line), lines)


def _covered(grid: Grid, remark: Remark) -> Iterator[int]:
    """Its row, and those that its cell is merged over."""
    yield remark.row
    below = itertools.count(remark.row + 1)
    yield from itertools.takewhile(lambda row: grid.rows.get(row, {}).get(remark.column, Cell("")).merged, below)


def _place(grid: Grid, remark: Remark) -> str:
    if remark.row:
        return f"the comment on cell {grid.address(remark.row, remark.column)}"
    return ("the page header or footer" if remark.kind == "page header" else "a text box") + grid.of_sheet

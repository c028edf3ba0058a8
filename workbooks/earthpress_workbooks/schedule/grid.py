"""A table of cells, the same whichever format it came from."""

from __future__ import annotations

import itertools
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from openpyxl.utils import get_column_letter

from earthpress.errors import EarthPressureError, Problem, shown
from earthpress_tables.values import Cell, Fault, read_text
from earthpress_workbooks.schedule import limits

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))
_MERGED_ACROSS = Fault("merged_cell", "it is merged with the cell to its left. Give each column its own value.")

Row = dict[int, Cell]
Rows = Iterator[tuple[int, Row]]


class Merge(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


class Remark(NamedTuple):
    """Text that stands in no cell. Only a comment has a row and a column."""

    kind: Literal["comment", "text box", "page header"]
    text: str
    row: int = 0
    column: int = 0


@dataclass(eq=False)
class Grid:
    """Rows and columns count from 1, as in Excel, and blank ones are absent."""

    rows: dict[int, Row] = field(default_factory=dict)
    sheet: str = ""
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merges: list[Merge] = field(default_factory=list)
    delimiter: str = ""
    widths: dict[int, int] = field(default_factory=dict)
    """How many fields each line of a CSV file has, blank ones included. Turning the grid does not turn this."""
    notes: list[str] = field(default_factory=list)
    unread: Rows = field(default_factory=lambda: iter(()))
    """The rows that have yet to be taken from the file. Of a sheet that is not needed, most never are."""
    too_large: EarthPressureError | None = None
    turned: bool = False
    """Whether its rows are the file's columns. Messages always name a cell as the file has it."""
    secondary: bool = False
    """Whether it is another sheet than the schedule's, so that messages must name it."""
    left_off: list[str] = field(default_factory=list)
    """What lies past the limit of columns."""
    remarks: list[Remark] = field(default_factory=list)
    """Complete once all its rows are read."""

    def read_start(self) -> None:
        """Take enough rows to tell what the sheet holds."""
        try:
            self.rows.update(itertools.islice(self.unread, limits.START_ROWS))
        except EarthPressureError as error:
            if error.code != "too_large":
                raise
            self.too_large = error

    @property
    def is_long(self) -> bool:
        return len(self.rows) >= limits.START_ROWS or self.too_large is not None

    def read_rest(self) -> None:
        if self.too_large:
            raise self.too_large
        self.rows.update(self.unread)

    def turn(self) -> Grid:
        """The same cells, with rows for columns."""
        rows: dict[int, Row] = {}
        for number, row in self.rows.items():
            for column, cell in row.items():
                rows.setdefault(column, {})[number] = cell
        merges = [Merge(top, left, bottom, right) for left, top, right, bottom in self.merges]
        return Grid(
            dict(sorted(rows.items())),
            self.sheet,
            self.hidden,
            self.hidden_columns,
            self.hidden_rows,
            merges,
            self.delimiter,
            self.widths,
            self.notes,
            turned=True,
            left_off=self.left_off,
            remarks=[each._replace(row=each.column, column=each.row) for each in self.remarks],
        )

    def spread_merges(self) -> None:
        """A merged value holds for each row that it covers. A number merged across columns is refused."""
        last, width, covered = max(self.rows, default=0), max(map(max, self.rows.values()), default=0), 0
        for left, top, right, bottom in self.merges:
            if first := self.rows.get(top, {}).get(left):
                rows, columns = range(top + 1, min(bottom, last) + 1), range(left + 1, min(right, width) + 1)
                covered += len(rows) + len(columns)
                limits.within(covered, limits.MAX_CELLS, "merged cells")
                for number in filter(self.rows.__contains__, rows):
                    self.rows[number][left] = first._replace(merged=True)
                if isinstance(first.value, int | float):
                    self.rows[top].update(dict.fromkeys(columns, Cell(_MERGED_ACROSS, merged=True)))
        self.merges = []

    def heading(self, number: int, column: int) -> tuple[int, str]:
        """The column and text of the cell in the row above that stands over this one, or nearest to its left."""
        above = self.rows.get(number - 1, {})
        start = max((at for at in above if at <= column), default=0)
        return start, above[start].text if start else ""

    @property
    def row_word(self) -> str:
        return "column" if self.turned else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.turned else "column"

    def row_name(self, number: int) -> str:
        return get_column_letter(number) if self.turned else str(number)

    def column_name(self, number: int) -> str:
        return str(number) if self.turned else get_column_letter(number)

    @property
    def of_sheet(self) -> str:
        return f" of sheet {shown(self.sheet)}" if self.secondary and self.sheet else ""

    def line(self, number: int) -> str:
        """`Row 4`, or `Column D` if the table was turned."""
        return f"{self.row_word.capitalize()} {self.row_name(number)}{self.of_sheet}"

    def address(self, row: int, column: int) -> str:
        row, column = (column, row) if self.turned else (row, column)
        return f"{get_column_letter(column)}{row}{self.of_sheet}"

    def place(self, row: int, column: int, key: str = "") -> str:
        """How a message names a cell, for someone in Excel or in a text editor."""
        return f"Cell {self.address(row, column)} (row {column if self.turned else row}{', ' if key else ''}{key})"


def tidy(text: str) -> str:
    """Text with single plain spaces, none at its ends, and each accent joined to its letter."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
    return " ".join(text.split())


def label(cell: Cell) -> str:
    """A cell that names something, such as a chainage."""
    try:
        return read_text(cell)[:100]
    except EarthPressureError:
        return "?"


def refusal(problems: list[Problem], advice: str = "") -> EarthPressureError:
    """One error for several problems."""
    problems = list(dict.fromkeys(problems))
    lines = [str(problem) for problem in problems[:10]]
    if len(problems) > 10:
        lines.append(f"There are {len(problems) - 10} more problems.")
    return EarthPressureError(problems[0].code, "\n".join(filter(None, [*lines, advice])), problems[:100])

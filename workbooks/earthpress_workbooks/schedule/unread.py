"""The cells that no input takes, and which entries each may concern."""

from __future__ import annotations

import bisect
import re
from collections import defaultdict
from collections.abc import Iterator

from earthpress.errors import Caution, Problem, shown
from earthpress_tables.guesses import EVERYDAY_CHOICES, OTHER_GROUND, OTHER_LAYER, REMARKS, UPWARD, YES, shorthand_for
from earthpress_tables.loose import holds_number, holds_quantity, speaks_of_all
from earthpress_tables.renaming import ASIDE, how_to_map
from earthpress_tables.spelling import BRACKETS
from earthpress_tables.units import converts, is_unit
from earthpress_tables.values import Cell, is_nothing, looks_numeric, read_choice
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.grid import Grid, Row, refusal
from earthpress_workbooks.schedule.limits import START_ROWS
from earthpress_workbooks.schedule.outside import described, loose_numbers, remedy
from earthpress_workbooks.schedule.vocabulary import Vocabulary
from earthpress_workbooks.schedule.words import Mention, in_line, mentions, with_header

_FEW_WORDS = re.compile(r"[^\d\s]{2,25}( [^\d\s]{1,25}){0,2}")
"""Text that is as short as a choice."""


class Unread:
    """A number under a header concerns its row's entry. Any other may concern them all, and is in `everywhere`."""

    def __init__(self, grid: Grid, vocabulary: Vocabulary) -> None:
        self.grid, self.vocabulary, self.layout = grid, vocabulary, vocabulary.layout
        self.everywhere: list[str] = []
        self.titles: dict[int, str] = {}
        """The header of each column that has cells which were left out."""
        self.said: dict[Mention, int] = {}
        """The words outside the table that may give a key, each with its row."""
        self._labels: dict[Entry, list[tuple[int, int]]] = defaultdict(list)
        """The cells that number or name each entry's layers."""
        self._profiles: dict[Entry, object] = {}
        """The first borehole that each entry names."""
        self._fronts: dict[Entry, str] = {}
        """The label that puts an entry's first layer elsewhere than behind the wall."""
        self._headings: list[Caution] = []
        self._below: list[int] = []
        """The rows under the first header."""
        self._count = 0
        # To pass over a default choice changes nothing.
        self._telling = {
            column: column.field.choices.keys() - {column.field.default} - EVERYDAY_CHOICES
            for column in self.layout.of_list(None)
            if column.field.choices
        }

    def start(self, columns: Columns) -> None:
        """Begin the rows under a header. A header with nothing under it may be a note."""
        self.columns, grid = columns, self.grid
        self._read = {at for at, column in columns.inputs.items() if not column.text} | columns.positions.keys()
        self._names = {columns.naming, *columns.inputs, *columns.sections, *columns.labels, *columns.soils}
        self._first = min(columns.titles)
        # Depths leave no doubt of the order, and a number under `Soil` is a soil's.
        ordered = not any(column.inner for column in columns.positions.values())
        self._counting = [at for at in columns.soils if ordered and "layer" in columns.titles[at].lower()][:1]
        if not self._below:
            self._below = [number for number in grid.rows if number > columns.last and number != columns.unit_row]
            self._ragged = len(set(map(grid.widths.get, self._below))) > 1
        below = self._below
        # In a column of numbers, or under a unit, a word in any language stands for a value.
        start = bisect.bisect(below, columns.row)
        near = [grid.rows[number] for number in below[start : start + START_ROWS]]
        self._measured = {
            at
            for at in columns.others.keys() - self._names
            if any(map(is_unit, BRACKETS.findall(columns.others[at])))
            or any(looks_numeric(row[at]) for row in near if at in row)
        }
        self._foreign = _foreign(columns) - self._names
        if grid.turned and grid.delimiter == "," and below[-1:] > [grid.widths.get(columns.naming, 0)]:
            # It would move each later value of its line to the next entry.
            message = "this lies beyond the line of names. A decimal comma splits a cell in two unless it is in quotes."
            raise refusal([Problem("extra_cells", message, grid.place(below[-1], min(grid.rows[below[-1]])))])
        for at, cell in grid.rows[columns.row].items():
            loose = at in columns.others and at not in self._names and holds_number(cell)
            if loose and (holds_quantity(cell) or looks_numeric(cell) or not any(at in grid.rows[n] for n in below)):
                self.everywhere.append(described(grid, columns.row, at))
        above = grid.rows.get(columns.row - 1, {})
        for at, cell in above.items():
            end = min((each for each in above if each > at), default=max(columns.titles) + 1)
            kept = at > self._first and not self.vocabulary.renaming.sets_aside(cell.text)
            if kept and OTHER_GROUND.search(cell.text) and any(map(self._is_retained, range(at, end))):
                sentence = (
                    f"The columns under {described(grid, columns.row - 1, at)} were read as inputs. "
                    "If they are about other ground, start their headers with #. If not, start the heading with #."
                )
                self._headings.append(Caution("doubtful_heading", sentence))
        if number := columns.unit_row:
            self.take_line(number, {at: cell for at, cell in grid.rows[number].items() if at not in self._read})

    def _is_retained(self, at: int) -> bool:
        """Whether a column was read as giving the ground behind the wall."""
        title = self.columns.titles.get(at, "")
        elsewhere = self.vocabulary.is_of_a_part(self.vocabulary.meaning(title)) or OTHER_GROUND.search(title)
        return at in self._read and not elsewhere

    def take_line(self, number: int, row: Row) -> None:
        """A line that belongs to no entry."""
        titles = self.columns.titles if number > self.columns.row else {}
        cells = {at: cell for at, cell in row.items() if not self.vocabulary.renaming.sets_aside(titles.get(at, ""))}
        self.everywhere += loose_numbers(self.grid, number, cells, self.vocabulary)
        self.said |= dict.fromkeys(in_line(self.grid, number, cells, self.vocabulary), number)

    def warnings(self, entry: Entry) -> Iterator[Caution]:
        """Those about how the table is laid out."""
        yield from self._headings[:1]
        if entry in self._fronts and entry.layer_count > 1:
            sentence = f"The row of {self._fronts[entry]} was read as the top layer behind the wall. Is it meant?"
            yield Caution("doubtful_order", sentence)
        cells = self._labels.get(entry, [])
        labels = [_typed(self.grid.rows[number][at]) for number, at in cells]
        numbers = [re.sub(r"\D", "", label) for label in labels]
        falling = numbers == [str(each) for each in range(len(labels), 0, -1)]
        if len(labels) > 1 and (falling or UPWARD.fullmatch("|".join(labels)[:1000])):
            sentence = (
                f"{described(self.grid, *cells[0])} was read as the top layer. If the layers are listed from the "
                "bottom up, turn them round. If not, start that column's header with #."
            )
            yield Caution("doubtful_order", sentence)

    def take_row(self, entry: Entry, number: int, row: Row) -> None:
        columns, grid = self.columns, self.grid
        width = grid.widths.get(columns.row, 0)
        if not grid.turned and grid.widths.get(number, 0) > width and (max(row) > width or self._ragged):
            message = f"the row has {grid.widths[number]} cells, and the header {width}."
            if grid.delimiter == ",":
                message += " A decimal comma, or a comma in text, splits a cell in two unless it is in quotes."
            entry.problems.append(Problem("extra_cells", message, grid.place(number, width + 1)))
        self._labels[entry] += ((number, at) for at in self._counting if at in row and not row[at].merged)
        for at in sorted(row.keys() - self._read):
            cell = row[at]
            if at == columns.naming or (at in columns.others and at not in columns.soils) or at not in columns.titles:
                title = columns.others.get(at, "") * (str(cell.value).lower() in YES)
                title = "No drainage" if at in columns.drainage and cell.text.lower() in ("no", "none") else title
                entry.spoken |= {each.key: each.place for each in mentions(grid, number, at, self.vocabulary, title)}
            if at in columns.others:
                self.titles[at] = columns.others[at]
                self._check(entry, number, at, cell)
                if OTHER_LAYER.fullmatch(cell.text) and entry.layer_count == 1:
                    self._fronts.setdefault(entry, described(grid, number, at))
            if at in columns.profiles and self._profiles.setdefault(entry, cell.value) != cell.value:
                entry.doubted.add((grid, number))
            if at in self._names:
                if holds_quantity(cell, lengths=at in columns.labels) or (at in columns.soils and _is_decimal(cell)):
                    entry.unused.append(described(grid, number, at))
            elif at in columns.others:
                if not cell.merged:
                    entry.doubted.add((grid, number))
                if converts(cell.text) and at - 1 in self._read:
                    sentence = f"{described(grid, number, at)} was not used. Put it after its number, or in a header."
                    entry.query_unit(sentence)
                elif holds_number(cell):
                    concerned = self.everywhere if speaks_of_all(cell.text) else entry.unused
                    concerned.append(described(grid, number, at, columns.others[at]))
                elif cell.text and not (is_nothing(cell) or self.vocabulary.renaming.sets_aside(cell.text)):
                    self._query_words(entry, number, at, cell.text)
            elif at not in columns.titles:
                self._take_headless(entry, number, at, cell)

    def _query_words(self, entry: Entry, number: int, at: int, text: str) -> None:
        """Words that may give a value, whatever they mean. Of all choices, the state changes the thrust most."""
        if at in self._measured:
            place = described(self.grid, number, at, self.titles[at])
            sentence = f"{place} stands for a number, and was not used. Map its header, or start it with #."
            entry.warnings.append(Caution("unused_text", sentence))
        elif _FEW_WORDS.fullmatch(text[:100]) and self.vocabulary.renamed(text) == text:
            place = described(self.grid, number, at, self.titles[at])
            for key in with_header(text, self.titles[at], self.layout):
                entry.spoken.setdefault(key, place)
            if at in self._foreign:
                entry.spoken.setdefault("state", f"{place}, in a language that is not known,")

    def _take_headless(self, entry: Entry, number: int, at: int, cell: Cell) -> None:
        """A value outside the named columns is an input with no header, or a sign that the row has slipped."""
        if looks_numeric(cell) and at > self._first:
            message = f"{shown(cell.value)} has no header. Name its column, or head it # to leave it out."
            if not any(problem.code == "extra_cells" for problem in entry.problems):
                entry.problems.append(Problem("unknown_column", message, self.grid.place(number, at)))
            # After text of its own, it is a note beside the table.
            if at - 1 in self.columns.titles or at - 1 not in self.grid.rows[number]:
                return
        else:
            self.titles[at] = ""
        if at < self._first and _typed(cell) in (str(self._count + 1), str(self._count)):
            # Numbers that count the rows, to the left of the table.
            self._count = int(float(cell.value))
        elif holds_number(cell) and not self.vocabulary.renaming.sets_aside(cell.text):
            self.everywhere.append(described(self.grid, number, at))

    def _check(self, entry: Entry, number: int, at: int, cell: Cell) -> None:
        """To pass over `passive` in a column headed `Case` would give the active thrust."""
        title, text = self.columns.others[at], self.vocabulary.renamed(cell.text)
        meant = [key.name for key, choices in self._telling.items() if text and read_choice(key.field, text) in choices]
        if (short := shorthand_for(title)) and (looks_numeric(cell) or text[:1].isdigit()):
            meant.append(named.name if (named := self.vocabulary.headers.named(short)) else short)
        for key in meant:
            if key not in self.columns.names:
                advice = remedy(self.layout, key, f"Head the column {key} if it means that", "start its header with #")
                if key == "water_depth":
                    advice = (
                        "Head it water_depth only for a depth below the top of the wall, and water_level for a level."
                    )
                message = f"{shown(cell.value)} would not be used under {shown(title)}. {advice} {how_to_map(title)}"
                entry.problems.append(Problem("unknown_column", message, self.grid.place(number, at)))


def _foreign(columns: Columns) -> set[int]:
    """The unknown columns, other than remarks, whose headers are not in English, so that their words say nothing.

    Their letters show it, or else that more of the table's headers were mapped than were known as words.
    """
    words = {at: re.findall(r"[^\W\d_]{2,}", BRACKETS.sub("", title)) for at, title in columns.titles.items()}
    read = words.keys() - columns.others.keys()
    keys = {at: columns.vocabulary.renaming.key_for(columns.titles[at]) for at in read}
    known = sum(key is None and any(len(word) > 3 for word in words[at]) for at, key in keys.items())
    mapped = sum(key not in (None, ASIDE) for key in keys.values()) > max(known, 1)
    unknown = (at for at, title in columns.others.items() if columns.vocabulary.meaning(title).role == "other")
    foreign = (at for at in unknown if mapped or not "".join(words[at]).isascii())
    return {at for at in foreign if not REMARKS.search(columns.titles[at])}


def _typed(cell: Cell) -> str:
    """Its value as text, in which a whole number has no decimals."""
    return str(cell.value).removesuffix(".0")


def _is_decimal(cell: Cell) -> bool:
    """A soil may go by a whole number, but 2.5 under `Layer` is more likely to be its thickness."""
    return looks_numeric(cell) and not _typed(cell).isdigit()

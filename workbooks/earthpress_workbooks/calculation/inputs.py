"""The input cells, and in hidden columns a record of them as written, which shows when one has changed.

They are laid out before their place on the sheet is known. Formulas reach each by its position in `input_area`, never
by its address, so that they read what the sheet shows even after a cell has been cut and pasted.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from typing import Any, NamedTuple

from earthpress.inputs.fields import in_sentence
from earthpress.report import Report
from earthpress.units import with_unit
from earthpress_workbooks.calculation.legend import MATCHED, Block, Column, Single
from earthpress_workbooks.calculation.listing import Entry, InputTable, Listing
from earthpress_workbooks.calculation.page import COLUMNS, Page, column_header, unit_label
from earthpress_workbooks.calculation.wording import in_labels
from earthpress_workbooks.formula import Ref
from earthpress_workbooks.sheet import address
from earthpress_workbooks.styles import INPUT, NOTE, PARAGRAPH, SECTION, TEXT, UNIT, Highlight, Style

_FIXED = TEXT._replace(align="right", shrink=True, border="box", locked=False)
_SIDES = ((1, 3), (6, 9))
"""The columns of a label and of its value, for the left half of the single values and for the right."""

CHANGED = "IFERROR(SUMPRODUCT(1*(LEFT(input_area,200)<>LEFT(input_record,200)))+{moved}>0,TRUE)"
"""Cells are compared as text, since a blank equals 0 and a dry wall is not one with water at the top."""


class Cell(NamedTuple):
    """An input's cell and its record, as any sheet refers to them."""

    entry: Entry
    label: str
    now: Ref
    written: Ref


class _Put(NamedTuple):
    """Rows count from 1 within the area. `across` is 0 for a heading, and -1 for the whole width."""

    row: int
    column: int
    value: Any
    style: Style
    across: int = 1


class Inputs:
    """Only the places in `editable` invite typing, or all if it is None.

    A value or a table is named by its path, such as `water_depth`, unless `names` has another name for its place.
    """

    def __init__(
        self, listing: Listing, report: Report, editable: Container[str] | None = None, names: Mapping[str, str] = {}
    ) -> None:
        self.report, self.editable, self.width = report, editable, max(COLUMNS, listing.width)
        self.singles: list[Cell] = []
        self.tables: dict[str, list[list[Cell]]] = {}
        """The rows of each list, by its name."""
        self.blocks: list[Block] = []
        self._puts: list[_Put] = []
        self._ranges: list[tuple[Entry, str, str, tuple[int, int, int, int]]] = []
        """Cells to validate under a label, or to name: their top row, left column, bottom row and right column."""
        self._starts: list[int] = []
        self._row = 1
        self._singles(listing.singles, names)
        for table in listing.tables:
            self._table(table)
        follow = "Results follow the yellow cells" if editable else "Results are the solver's, and do not follow edits"
        self._text(f"{follow}. To refresh the whole sheet, with any rows that you insert, give it to earthpress.", NOTE)

    @property
    def moved(self) -> str:
        """A formula that counts the rows and columns that were inserted among the inputs, or deleted."""
        return f"ABS(ROWS(input_area)-{self._row - 1})+ABS(COLUMNS(input_area)-{self.width})"

    def _text(self, text: str, style: Style) -> None:
        """A heading or a note. It ends the block above."""
        if self.blocks and not self.blocks[-1].until:
            self.blocks[-1] = self.blocks[-1]._replace(until=text[:MATCHED])
        if style is SECTION:
            self._starts.append(self._row)
        self._puts.append(_Put(self._row, 1, text, style, 0 if style is SECTION else -1))
        self._row += 1

    def _singles(self, entries: list[Entry], names: Mapping[str, str]) -> None:
        self._text("Inputs", SECTION)
        half, found = -(-len(entries) // 2), []
        for index, entry in enumerate(entries):
            row, (left, column) = self._row + index % half, _SIDES[index // half]
            label, key = self.report.labels(entry.path), entry.field.key
            shown = label if " " in key.symbol else f"{label} {key.symbol}".rstrip()
            self._puts.append(_Put(row, left, shown, PARAGRAPH._replace(indent=int(left > 1)), column - left))
            self._puts.append(_Put(row, column + 2, unit_label(key.unit, self.report.units), UNIT))
            self.singles.append(self._cell(entry, label, row, column, across=2))
            self._ranges.append((entry, label, names.get(entry.place, _name(entry)), (row, column, row, column)))
            found.append(Single(shown, left, column, entry.path))
        self._row += half
        self.blocks.append(Block("Inputs", singles=found))
        self._blanks((in_sentence(cell.label), cell.entry) for cell in self.singles)

    def _table(self, table: InputTable) -> None:
        heading, depth = self.report.labels(table.entry.path), len(table.entry.path) + 1
        self._text(heading, SECTION)
        keys = [entry.field.key for entry in table.columns]
        titles = [table.entry.field.key.row, *(with_unit(key.short, key.unit, self.report.units) for key in keys)]
        self._puts += (_Put(self._row, at, title, column_header(title)) for at, title in enumerate(titles, 1))
        rows = self.tables[_name(table.entry)] = []
        top = self._row + 1
        for self._row, (label, entries) in enumerate(table.rows, top):
            self._puts.append(_Put(self._row, 1, label, PARAGRAPH._replace(locked=False)))
            rows.append([self._cell(entry, entry.field.key.short, self._row, n) for n, entry in enumerate(entries, 2)])
        for column, entry in enumerate(table.columns, 2):
            self._ranges.append((entry, entry.field.key.short, "", (top, column, self._row, column)))
        self._ranges.append((table.entry, "", _name(table.entry), (top, 2, self._row, len(titles))))
        self._row += 1
        columns = zip(keys, table.columns, table.types, strict=True)
        found = [Column(key.short, entry.path[depth:], types) for key, entry, types in columns]
        self.blocks.append(Block(heading, path=table.entry.path, columns=found))
        self._blanks((cell.label, cell.entry) for row in rows[: len(table.entry.value)] for cell in row)

    def _blanks(self, labelled: Iterable[tuple[str, Entry]]) -> None:
        """What the cells that are blank mean."""
        meanings = {
            label: entry.blank for label, entry in labelled if entry.blank and entry.place and entry.value is None
        }
        if meanings:
            note = " ".join(f"Blank {label}: {meaning}." for label, meaning in meanings.items())
            self._text(in_labels(note, type(self.report.input)), NOTE)

    def _invites_typing(self, entry: Entry) -> bool:
        return bool(entry.place) if self.editable is None else entry.place in self.editable

    def _cell(self, entry: Entry, label: str, row: int, column: int, across: int = 1) -> Cell:
        style, value = INPUT if self._invites_typing(entry) else _FIXED, entry.value
        if isinstance(value, float) and len(repr(value)) > 8:
            # Its decimals are rounded to the column, where shrinking all of them to fit would leave none legible.
            style = style._replace(shrink=False)
        if isinstance(value, bool):
            value = "Yes" if value else "No"
        self._puts.append(_Put(row, column, value, style, across))
        return Cell(entry, label, *(Ref(f"INDEX(input_{area},{row},{column})", value) for area in ("area", "record")))

    def write(self, page: Page) -> list[int]:
        """Returns the last row of each section."""
        sheet, above = page.sheet, page.row - 1
        for row, column, value, style, across in self._puts:
            if across:
                sheet.put(above + row, column, value, style, self.width if across < 0 else across)
            else:
                sheet.heading(above + row, value)
            if value is not None:
                sheet.put(above + row, column + page.aside, value)
        page.row = above + self._row
        for name, left in (("input_area", 1), ("input_record", 1 + page.aside)):
            page.name(name, Ref(f"{address(above + 1, left)}:{address(page.row - 1, left + self.width - 1)}", None))
        for entry, label, name, (top, left, bottom, right) in self._ranges:
            first, last = address(above + top, left), address(above + bottom, right)
            cells = first if entry.field.single and name else f"{first}:{last}"
            if name:
                page.name(name, Ref(cells, None))
            if entry.field.shape in ("number", "choice"):
                sheet.validate(cells, entry.field.valid, label)
            # Users' formulas read a choice by its key, so the cell holds that and only shows the words.
            for choice, words in entry.field.choices.items():
                sheet.highlight(cells, f'{first}="{choice}"', Highlight(number_format=f';;;"{words}"'))
        ends = [above + end - 1 for end in (*self._starts[1:], self._row)]
        for start, end in zip(self._starts, ends, strict=True):
            sheet.keep_together(above + start, end)
        return ends


def _name(entry: Entry) -> str:
    return "_".join(map(str, entry.path))

"""The printed sheet of a calculation: its columns, and a title block that stands on every page."""

from __future__ import annotations

import re
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins

from earthpress.inputs import Input
from earthpress.units import UNITS, Kind, System
from earthpress_workbooks.calculation.legend import Single
from earthpress_workbooks.formula import Ref
from earthpress_workbooks.sheet import Book, Ruler, ems
from earthpress_workbooks.styles import FONT, HEADER, INPUT_TEXT, LABEL, NOTE, TITLE, Style

COLUMNS, TITLE_ROWS, ROW_HEIGHT = 11, 4, 11.25
HELPERS = 2
"""Hidden columns for formulas that place the printed lines."""

_RULER = Ruler(FONT, 9, 5.0)
"""Eleven columns fit A4 and Letter at full size, so that 9 pt prints as 9 pt."""

COLUMN_HEADER = HEADER._replace(bold=False)
"""In bold, a word such as "Horizontal" would break across two lines."""

COLUMN_EMS = 4.95
"""The widest text that one column holds on a line."""

_LIKE_AN_ADDRESS = re.compile(r"(?i)[a-z]{1,3}\d+|r\d*c?\d*|c\d*")


class Page:
    """The sheet, with its title block written. `row` is the next free row."""

    def __init__(self, given: Input, title: str, heading: str, width: int) -> None:
        self.book, self.width, self.row = Book(title, _RULER), width, TITLE_ROWS + 1
        self.aside = width + 1
        """How many columns to the right of a cell its hidden record is kept."""
        self.helper = 2 * self.aside
        """The first of the hidden columns for formulas."""
        widths = (12, *[9.1] * (width - 1))
        self.sheet = self.book.sheet(given.noun.capitalize(), widths, letter=given.units == "US", row_height=ROW_HEIGHT)
        hidden = get_column_letter(self.aside + 1), get_column_letter(self.helper + HELPERS - 1)
        self.sheet.ws.column_dimensions.group(*hidden, outline_level=0, hidden=True)
        self.titles: list[Single] = []
        self._title_block(given, heading)

    def _title_block(self, given: Input, heading: str) -> None:
        sheet, ws = self.sheet, self.sheet.ws
        sheet.put(1, 1, heading, TITLE._replace(size=11, wrap=True), across=4)
        sheet.make_room(1, 25)
        for row, label, key, left, column, right in (
            (2, "Project", "project", 1, 2, 7),
            (3, given.noun.split()[-1].capitalize(), "name", 1, 2, 7),
            (4, "Job", "job", 1, 2, 4),
            (4, "Revision", "revision", 5, 6, 7),
            (2, "By", "by", 8, 9, self.width),
            (3, "Checked", "checked", 8, 9, self.width),
            (4, "Date", "date", 8, 9, self.width),
        ):
            sheet.put(row, left, label, LABEL if left == 1 else LABEL._replace(align="center"))
            sheet.put(row, column, getattr(given, key), INPUT_TEXT.showing("@"), across=right - column + 1)
            self.titles.append(Single(label, left, column, [key]))
        sheet.title_rows, ws.print_title_rows = TITLE_ROWS, f"1:{TITLE_ROWS}"
        ws.page_margins = PageMargins(left=0.6, right=0.4, top=0.5, bottom=0.45, header=0.3, footer=0.25)
        # The page number stands at the head of the title block, since no cell can hold it.
        parts: Any = ws.HeaderFooter
        parts.oddHeader.right, parts.oddFooter.right = parts.oddFooter.right, parts.oddHeader.right

    def name(self, name: str, cell: Ref) -> Ref:
        """Name a cell. Excel refuses a name that reads as an address, so `c` becomes `c_`."""
        return self.sheet.name(f"{name}_" if _LIKE_AN_ADDRESS.fullmatch(name) else name, cell)

    def paragraph(self, text: str, style: Style = NOTE) -> None:
        self.sheet.paragraph(self.row, text, style)
        self.row += 1


def longest_word(text: str) -> float:
    return max(map(ems, text.split()), default=0.0)


def column_header(title: str, across: int = 1) -> Style:
    """In smaller type if a word would otherwise break across two lines."""
    fits = across * COLUMN_EMS / max(longest_word(title), 1.0)
    return COLUMN_HEADER if fits >= 1 else COLUMN_HEADER._replace(size=max(int(2 * COLUMN_HEADER.size * fits) / 2, 7))


def unit_label(kind: Kind, system: System) -> str:
    return "degrees" if kind == "deg" else UNITS[system][kind].label

"""What the readers of all the workbook formats share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import IO, Any, NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from earthpress.errors import shown
from earthpress_tables.values import Cell, Fault
from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.grid import tidy

UNSTORED = Fault(
    "formula_without_value",
    "it holds a formula with no stored value. Open the file in Excel or LibreOffice, recalculate and save it.",
)
_STRUCK = Fault("struck_out", "it is struck out, so it may or may not be meant. Delete it, or clear the strikethrough.")
ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
"""The errors as both binary formats store them."""


class Style(NamedTuple):
    number_format: str = "General"
    struck: bool = False
    is_date: bool = False

    @classmethod
    def of(cls, number_format: str | None, struck: object) -> Style:
        return cls(number_format or "General", bool(struck), is_date_format(number_format))


@dataclass
class Budget:
    """Cells visited in all sheets, blank ones included, so that a small file cannot ask for a long wait."""

    cells: int = 0

    def spend(self, cells: int) -> None:
        self.cells += cells
        limits.within(self.cells, limits.MAX_SHEET_CELLS, "cells in its sheets, blank ones included")


class Limited(NamedTuple):
    """A part of an archive, which is refused only if it is read past the limit."""

    part: IO[bytes]
    limit: int
    step: int = limits.MAX_UNPACKED_BYTES
    """The most that it gives at a time."""

    def read(self, size: int = limits.MAX_UNPACKED_BYTES, /) -> bytes:
        limits.within(self.part.tell(), self.limit, "bytes unpacked")
        return self.part.read(min(size, self.step))


def error(text: object) -> Fault:
    return Fault("error_cell", f"it holds the error {shown(text)}. Mend its formula, or type a value.")


def cell_of(value: Any, style: Style, from_1904: bool = False) -> Cell | None:
    """None for a blank. `from_1904` says where the workbook starts to count days."""
    if type(value) in (int, float) and not (style.struck or style.is_date):
        return Cell(value, style.number_format)
    if isinstance(value, str):
        value = tidy(value)
    if value is None or value == "":
        return None
    if style.struck:
        return Cell(_STRUCK)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(value)
    try:
        return Cell(from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH))
    except (OverflowError, ValueError):
        return Cell(error("#VALUE!"))

"""An .xlsx file, ordinary or Strict. openpyxl reads its index and styles, and one pass reads each sheet."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, from_ISO8601
from openpyxl.utils.escape import unescape
from openpyxl.xml.constants import SHARED_STRINGS

from earthpress_tables.values import is_bare_number
from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.formats.cells import UNSTORED, Budget, Style, cell_of, error
from earthpress_workbooks.schedule.formats.parts import comments, elements, page_header, text_boxes
from earthpress_workbooks.schedule.grid import Grid, Merge, Row, Rows

_TRUE = ("1", "true")
_WANTED = ("}row", "}col", "}mergeCell", "}headerFooter")
# Strict workbooks differ from ordinary ones in these names, and in storing a date as text.
_ORDINARY = {
    b"purl.oclc.org/ooxml/spreadsheetml/main": b"schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"purl.oclc.org/ooxml/officeDocument/": b"schemas.openxmlformats.org/officeDocument/2006/",
}


class _Archive(zipfile.ZipFile):
    """Gives openpyxl each part under the ordinary names."""

    def open(self, name: Any, *arguments: Any, **options: Any) -> Any:
        limits.within(self.getinfo(name).file_size, limits.MAX_UNPACKED_BYTES, "bytes unpacked")
        with super().open(name) as part:
            content = part.read()
        for strict, ordinary in _ORDINARY.items():
            content = content.replace(strict, ordinary)
        return io.BytesIO(content)


@dataclass
class _Book:
    archive: zipfile.ZipFile
    strings: list[str]
    styles: list[Style]
    from_1904: bool
    uncalculated: bool
    budget: Budget = field(default_factory=Budget)


def read_xlsx(data: bytes) -> list[Grid]:
    reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
    archive, reader.archive = reader.archive, _Archive(io.BytesIO(data))
    reader.read_manifest()
    table = reader.package.find(SHARED_STRINGS)
    strings = list(_strings(archive, table.PartName[1:])) if table else []
    reader.read_workbook()
    apply_stylesheet(reader.archive, reader.wb)
    sheets = [(sheet, link.target) for sheet, link in reader.parser.find_sheets() if link.Type.endswith("/worksheet")]
    if len({part for _, part in sheets}) < len(sheets):
        raise ValueError("one part stands for several sheets")
    # Programs that cannot calculate store 0 for every formula, and ask Excel to calculate on loading.
    uncalculated = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(reader.parser.workbook_part_name))
    book = _Book(archive, strings, _styles(reader.wb), reader.wb.epoch == MAC_EPOCH, bool(uncalculated))
    grids = [Grid(sheet=sheet.name, hidden=sheet.state != "visible") for sheet, _ in sheets]
    for grid, (_, part) in zip(grids, sheets, strict=True):
        grid.unread = _rows(book, part, grid)
    return grids


def _strings(archive: zipfile.ZipFile, part: str) -> Iterator[str]:
    for element in elements(archive, part):
        if element.tag.endswith("}si"):
            yield _text(element, element.tag[:-2])
            element.clear()


def _text(string: Any, space: str) -> str:
    """A number that is struck out within the text is marked, so that it cannot join the one that replaces it."""
    pieces = [string.findtext(f"{space}t", "")]
    for run in string.findall(f"{space}r"):
        text, strike = run.findtext(f"{space}t", ""), run.find(f"{space}rPr/{space}strike")
        struck = strike is not None and strike.get("val", "1") in _TRUE and is_bare_number(text)
        pieces.append(f"[struck out: {text.strip()}] " if struck else text)
    return unescape("".join(pieces))


def _styles(book: Any) -> list[Style]:
    formats = BUILTIN_FORMATS | dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    return [Style.of(formats.get(style.numFmtId), book._fonts[style.fontId].strike) for style in book._cell_styles]


def _rows(book: _Book, part: str, grid: Grid) -> Rows:
    number = 0
    for element in elements(book.archive, part):
        tag = element.tag
        if not tag.endswith(_WANTED):
            continue
        if tag.endswith("}row"):
            number = int(float(element.get("r", number + 1)))
            if element.get("hidden") in _TRUE:
                grid.hidden_rows.add(number)
            book.budget.spend(1 + len(element))
            yield number, _row(book, element, tag[:-3])
            element.clear()
        elif tag.endswith("}mergeCell"):
            book.budget.spend(1)
            grid.merges.append(Merge(*range_boundaries(element.get("ref"))))
        elif tag.endswith("}headerFooter"):
            grid.remarks += (page_header(unescape(each.text or "")) for each in element)
        elif element.get("hidden") in _TRUE:
            last = min(int(element.get("max")), limits.MAX_COLUMNS)
            grid.hidden_columns.update(range(max(int(element.get("min")), 1), last + 1))
    grid.remarks += (*comments(book.archive, part, book.budget), *text_boxes(book.archive, part, book.budget))


def _row(book: _Book, element: Any, space: str) -> Row:
    row, column = {}, 0
    for each in element:
        address = each.get("r")
        column = column_index_from_string(address.rstrip("0123456789")) if address else column + 1
        if len(each):
            style = book.styles[int(each.get("s", 0))]
            if cell := cell_of(_value(book, each, space), style, book.from_1904):
                row[column] = cell
    return row


def _value(book: _Book, cell: Any, space: str) -> Any:
    kind, stored = cell.get("t", "n"), cell.findtext(f"{space}v")
    if kind == "inlineStr":
        return "".join(_text(string, space) for string in cell.findall(f"{space}is"))
    # A formula whose result is "" is stored as empty text, and stands for a blank.
    bare = not stored and not (kind == "str" and stored is not None)
    if (bare or (book.uncalculated and stored == "0")) and cell.find(f"{space}f") is not None:
        return UNSTORED
    if not stored:
        return None
    match kind:
        case "n":
            return int(stored) if stored.isdigit() else float(stored)
        case "s":
            return book.strings[int(stored)]
        case "b":
            return stored in _TRUE
        case "d":
            return from_ISO8601(stored)
        case "e":
            return error(stored)
    return unescape(stored)

"""A binary .xlsb file, by the records of [MS-XLSB].

The libraries for it give values alone. With those, `#REF!` would be a blank and a slope shown as `1 in 3` would be 3°.
"""

from __future__ import annotations

import posixpath
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from struct import pack, unpack, unpack_from
from typing import Any

from defusedxml.ElementTree import fromstring
from openpyxl.styles.numbers import BUILTIN_FORMATS

from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.formats.cells import ERROR_CODES, Budget, Limited, Style, cell_of, error
from earthpress_workbooks.schedule.formats.parts import linked, page_header, text_boxes
from earthpress_workbooks.schedule.grid import Grid, Merge, Remark, Row, Rows


class _Record(IntEnum):
    ROW = 0
    PACKED_NUMBER = 2
    ERROR = 3
    FLAG = 4
    NUMBER = 5
    TEXT = 6
    SHARED_TEXT = 7
    FORMULA_TEXT = 8
    FORMULA_NUMBER = 9
    FORMULA_FLAG = 10
    FORMULA_ERROR = 11
    STRING = 19
    FONT = 43
    FORMAT = 44
    STYLE = 47
    COLUMNS = 60
    RICH_TEXT = 62
    PROPERTIES = 153
    SHEET = 156
    MERGE = 176
    PAGE_HEADERS = 479
    CELL_STYLES = 617
    END_OF_CELL_STYLES = 618
    COMMENT = 635
    COMMENT_TEXT = 637


@dataclass
class _Book:
    archive: zipfile.ZipFile
    strings: list[str] = field(default_factory=list)
    styles: list[Style] = field(default_factory=list)
    from_1904: bool = False
    budget: Budget = field(default_factory=Budget)

    def records(self, part: str) -> Iterator[tuple[int, bytes]]:
        """Each record's kind and content. A part that is not there has none."""
        if part in self.archive.namelist():
            with self.archive.open(part) as opened:
                source = Limited(opened, limits.MAX_UNPACKED_BYTES)
                while (kind := _integer(source)) is not None:
                    self.budget.spend(1)
                    yield kind, source.read(_integer(source) or 0)


def read_xlsb(archive: zipfile.ZipFile) -> list[Grid]:
    book, grids = _Book(archive), []
    book.strings = [_text(data, 1) for kind, data in book.records("xl/sharedStrings.bin") if kind == _Record.STRING]
    book.styles = list(_styles(book)) or [Style()]
    links = {link.get("Id"): link.get("Target") for link in fromstring(archive.read("xl/_rels/workbook.bin.rels"))}
    for kind, data in book.records("xl/workbook.bin"):
        if kind == _Record.PROPERTIES:
            book.from_1904 = bool(data[0] & 1)
        elif kind == _Record.SHEET and (link := _text(data, 8)) in links:
            grid = Grid(sheet=_text(data, 12 + 2 * len(link)), hidden=bool(data[0]))
            grid.unread = _rows(book, posixpath.join("/xl", links.pop(link))[1:], grid)
            grids.append(grid)
    return grids


def _styles(book: _Book) -> Iterator[Style]:
    formats, struck, of_cells = dict(BUILTIN_FORMATS), [], False
    for kind, data in book.records("xl/styles.bin"):
        if kind == _Record.FORMAT:
            formats[unpack_from("<H", data)[0]] = _text(data, 2)
        elif kind == _Record.FONT:
            struck.append(data[2] & 8)
        elif kind in (_Record.CELL_STYLES, _Record.END_OF_CELL_STYLES):
            of_cells = kind == _Record.CELL_STYLES
        elif kind == _Record.STYLE and of_cells:
            number_format, font = unpack_from("<HH", data, 2)
            yield Style.of(formats.get(number_format), font < len(struck) and struck[font])


def _rows(book: _Book, part: str, grid: Grid) -> Rows:
    number, row = 0, Row()
    for kind, data in book.records(part):
        if kind == _Record.ROW:
            if number:
                yield number, row
            number, row = unpack_from("<I", data)[0] + 1, {}
            if data[11] & 16:
                grid.hidden_rows.add(number)
        elif kind == _Record.MERGE:
            top, bottom, left, right = unpack_from("<4I", data)
            grid.merges.append(Merge(left + 1, top + 1, right + 1, bottom + 1))
        elif kind == _Record.COLUMNS and data[16] & 1:
            first, last = unpack_from("<II", data)
            grid.hidden_columns.update(range(first + 1, min(last, limits.MAX_COLUMNS) + 2))
        elif kind == _Record.PAGE_HEADERS:
            grid.remarks += _page_headers(data)
        elif (value := _value(book, kind, data)) is not None:
            column, style = unpack_from("<II", data)
            if cell := cell_of(value, book.styles[style & 0xFFFFFF], book.from_1904):
                row[column + 1] = cell
    if number:
        yield number, row
    grid.remarks += (*_comments(book, part), *text_boxes(book.archive, part, book.budget))


def _page_headers(data: bytes) -> Iterator[Remark]:
    """Six texts follow two bytes of flags. One that is absent has a length of -1."""
    start = 2
    while start + 4 <= len(data):
        length = max(unpack_from("<i", data, start)[0], 0)
        if length:
            yield page_header(_text(data, start))
        start += 4 + 2 * length


def _comments(book: _Book, sheet: str) -> Iterator[Remark]:
    row = column = 0
    for part in sorted(linked(book.archive, sheet, "comments")):
        for kind, data in book.records(part):
            if kind == _Record.COMMENT:
                row, _, column = unpack_from("<3I", data, 4)
            elif kind == _Record.COMMENT_TEXT:
                yield Remark("comment", _text(data, 1), row + 1, column + 1)


def _value(book: _Book, kind: int, data: bytes) -> Any:
    """A cell's value follows its column and its style. Any other record has none."""
    match kind:
        case _Record.PACKED_NUMBER:
            # Bit 0 divides by 100. Bit 1 says that the rest is an integer, and not the top of a double.
            (bits,) = unpack_from("<i", data, 8)
            value = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
            return value / 100 if bits & 1 else value
        case _Record.NUMBER | _Record.FORMULA_NUMBER:
            return unpack_from("<d", data, 8)[0]
        case _Record.TEXT | _Record.FORMULA_TEXT | _Record.RICH_TEXT:
            return _text(data, 8 + (kind == _Record.RICH_TEXT))
        case _Record.SHARED_TEXT:
            return book.strings[unpack_from("<I", data, 8)[0]]
        case _Record.FLAG | _Record.FORMULA_FLAG:
            return bool(data[8])
        case _Record.ERROR | _Record.FORMULA_ERROR:
            return error(ERROR_CODES.get(data[8], "#N/A"))
    if 12 <= kind <= 18:
        raise ValueError("a cell with no column, which the specification does not allow")
    return None


def _integer(source: Limited) -> int | None:
    """Seven bits to a byte, lowest first. The eighth says that another byte follows."""
    value = 0
    for shift in range(0, 28, 7):
        if not (byte := source.read(1)):
            return None
        value |= (byte[0] & 127) << shift
        if byte[0] < 128:
            break
    return value


def _text(data: bytes, start: int) -> str:
    (length,) = unpack_from("<I", data, start)
    return data[start + 4 : start + 4 + 2 * length].decode("utf-16-le", "replace")

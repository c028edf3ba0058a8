"""An .xls file of Excel 97 to 2003, through xlrd."""

from __future__ import annotations

import io
import itertools
from collections.abc import Iterator
from struct import unpack_from
from typing import Any

from earthpress.errors import EarthPressureError
from earthpress_workbooks.schedule.formats.cells import ERROR_CODES, Budget, Style, cell_of, error
from earthpress_workbooks.schedule.formats.parts import page_header
from earthpress_workbooks.schedule.grid import Grid, Merge, Remark, Rows

_FLAG, _ERROR = 4, 5
_START, _END, _HEADER, _FOOTER, _CONTINUE, _TEXT_OBJECT = 0x809, 0x0A, 0x14, 0x15, 0x3C, 0x1B6


class _Links(list[int]):
    """A chain of sectors whose links can each be followed once. xlrd would go round a damaged one for ever."""

    def __getitem__(self, index: Any) -> Any:
        following = super().__getitem__(index)
        self[index] = -2
        return following


def read_xls(data: bytes) -> list[Grid]:
    import xlrd

    try:
        document = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
        document.SSAT = _Links(document.SSAT)
        stream = document.get_named_stream("Workbook") or document.get_named_stream("Book") or b"none"
        book = xlrd.open_workbook(file_contents=stream, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except Exception as cause:
        # An .xlsx file with a password is wrapped in the same container, and so is an old Word document.
        message = "This file has a password, is damaged or is no workbook. Save it as .xlsx with no password."
        raise EarthPressureError("unsupported_format", message) from cause
    styles = [
        Style.of(book.format_map[style.format_key].format_str, book.font_list[style.font_index].struck_out)
        for style in book.xf_list
    ]
    budget = Budget()
    return [
        Grid(
            sheet=sheet.name,
            hidden=bool(sheet.visibility),
            hidden_rows={index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden},
            hidden_columns={index + 1 for index, column in sheet.colinfo_map.items() if column.hidden},
            merges=[Merge(left + 1, top + 1, right, bottom) for top, bottom, left, right in sheet.merged_cells],
            unread=_rows(sheet, styles, budget),
            remarks=list(_remarks(sheet, _records(stream, start))),
        )
        for sheet, start in zip(book.sheets(), book._sh_abs_posn, strict=False)
    ]


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet. A chart within it has a start and an end of its own."""
    depth = 0
    while start + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, start)
        if not (depth := depth + (kind == _START) - (kind == _END)):
            return
        yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size


def _remarks(sheet: Any, records: Iterator[tuple[int, bytes]]) -> Iterator[Remark]:
    """xlrd gives the comments, and passes over the rest. A comment's text is stored as that of a text box is."""
    notes = {note.text for note in sheet.cell_note_map.values()}
    yield from (Remark("comment", note.text, note.rowx + 1, note.colx + 1) for note in sheet.cell_note_map.values())
    for (kind, data), (following, more) in itertools.pairwise(records if sheet.biff_version >= 80 else ()):
        if kind in (_HEADER, _FOOTER):
            yield page_header(_text(data[2:]))
        elif kind == _TEXT_OBJECT and following == _CONTINUE and any(data[10:12]) and _text(more) not in notes:
            yield Remark("text box", _text(more))


def _text(data: bytes) -> str:
    """The first byte says whether each character takes two."""
    return data[1:].decode("utf-16-le" if data[:1] == b"\1" else "latin-1", "replace")


def _rows(sheet: Any, styles: list[Style], budget: Budget) -> Rows:
    for number, cells in enumerate(sheet.get_rows(), 1):
        budget.spend(1 + len(cells))
        found = (cell_of(_value(cell), styles[cell.xf_index], sheet.book.datemode == 1) for cell in cells)
        yield number, {column: cell for column, cell in enumerate(found, 1) if cell}


def _value(cell: Any) -> Any:
    if cell.ctype == _ERROR:
        return error(ERROR_CODES.get(cell.value, "#N/A"))
    return bool(cell.value) if cell.ctype == _FLAG else cell.value

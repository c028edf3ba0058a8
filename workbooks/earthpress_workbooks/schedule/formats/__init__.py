"""The sheets of a file, whose format is told by its content and not by its name.

Each format gives what a value alone would hide: how a number is shown, errors, strikethrough, merges and hidden rows.
"""

from __future__ import annotations

import contextlib
import io
import warnings
import zipfile
from collections.abc import Iterator

from earthpress.errors import EarthPressureError, shown
from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.formats.csv_file import Count, read_csv
from earthpress_workbooks.schedule.formats.ods_file import read_ods
from earthpress_workbooks.schedule.formats.xls_file import read_xls
from earthpress_workbooks.schedule.formats.xlsb_file import read_xlsb
from earthpress_workbooks.schedule.formats.xlsx_file import read_xlsx
from earthpress_workbooks.schedule.grid import Grid, Rows

_ZIP, _COMPOUND = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = {
    b"%PDF": "a PDF. Give the .xlsx or CSV file that it was printed from",
    b"\x89PNG": "a picture. Give the .xlsx or CSV file that it shows",
    b"\x1f\x8b": "a gzip archive. Unpack it first",
    b"<?xml": "XML. Save it as .xlsx or CSV",
    b"<html": "a web page. Save it as .xlsx or CSV",
}


def is_workbook(data: bytes) -> bool:
    return data.startswith((*_ZIP, _COMPOUND))


def read_sheets(data: bytes, encoding: str | None, known: Count) -> list[Grid]:
    """A grid for each sheet, with its first rows read. A CSV file is one sheet, which has no name."""
    limits.within(len(data), limits.MAX_BYTES, "bytes")
    for start, kind in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise EarthPressureError("unsupported_format", f"This file is {kind}.")
    if not is_workbook(data):
        return [read_csv(data, encoding, known)]
    if encoding is not None:
        raise EarthPressureError("unused_option", "An encoding applies to CSV only, and this is a workbook.")
    with _refusing_damage(), warnings.catch_warnings():
        # openpyxl warns of features that it would lose on saving, and nothing is saved here.
        warnings.simplefilter("ignore", UserWarning)
        grids = read_xls(data) if data.startswith(_COMPOUND) else _read_archive(data)
    for grid in grids:
        grid.unread = _checked(grid, grid.unread)
        grid.read_start()
    return grids


def _read_archive(data: bytes) -> list[Grid]:
    """Sizes are judged by the directory alone: zipfile never unpacks more of a part than its stated size."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts, names = archive.infolist(), archive.namelist()
    limits.within(len(parts), limits.MAX_PARTS, "parts in one file")
    # A sheet is judged when it is read, so that a large one that is not needed does no harm.
    shared = [part for part in parts if not part.filename.startswith(("xl/worksheets/", "content.xml"))]
    limits.within(sum(part.file_size for part in shared), limits.MAX_UNPACKED_BYTES, "bytes unpacked")
    if (unpacked := sum(part.file_size for part in parts)) > limits.RATIO_ABOVE_BYTES:
        limits.within(unpacked / len(data), limits.MAX_RATIO, "to 1 in compression")
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise zipfile.BadZipFile
    if "mimetype" in names:
        return read_ods(archive)
    return read_xlsb(archive) if "xl/workbook.bin" in names else read_xlsx(data)


def _checked(grid: Grid, rows: Rows) -> Rows:
    """The rows that are not blank, within the limits."""
    previous = 0
    with _refusing_damage():
        for number, row in rows:
            if not previous < number <= 2**24:
                raise ValueError("rows out of order")
            previous = number
            if row and max(row) > limits.MAX_COLUMNS:
                limits.within(max(row), limits.MAX_COLUMNS * 100, "columns")
                grid.notes[:] = [f"Only the first {limits.MAX_COLUMNS} columns were read."]
                grid.left_off[:] = [f"any past column {limits.MAX_COLUMNS} of sheet {shown(grid.sheet)}"]
                row = {column: cell for column, cell in row.items() if column <= limits.MAX_COLUMNS}
            if row:
                limits.within(number, limits.MAX_ROWS, "rows")
                yield number, row


@contextlib.contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except EarthPressureError:
        raise
    except Exception as error:
        # A damaged file can fail anywhere in zipfile, zlib, the XML parser or a library, each in its own way.
        message = f"The file is damaged, or is not a workbook ({type(error).__name__}). Save it again from Excel."
        raise EarthPressureError("unreadable_file", message) from error

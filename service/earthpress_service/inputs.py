"""One problem's input from any file that can hold it: JSON, TOML, or its own calculation workbook."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from earthpress import EarthPressureError
from earthpress_tables.input_files import parse_input

if TYPE_CHECKING:
    from earthpress_workbooks.calculation.reading import Extras

MAX_WORKBOOK_BYTES = 5_000_000

WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_content(data: bytes, name: Path = Path("The file"), encoding: str | None = None) -> dict[str, Any]:
    """The content, not the name, tells the kind of file."""
    return read_with_extras(data, name, encoding)[0]


def read_with_extras(
    data: bytes, name: Path = Path("The file"), encoding: str | None = None
) -> tuple[dict[str, Any], Extras | None]:
    """The same and, from a workbook, what a refreshed one keeps."""
    if not data.startswith(WORKBOOK_STARTS):
        return parse_input(data, name, encoding), None
    if len(data) > MAX_WORKBOOK_BYTES:
        message = f"{name} is over the limit of {MAX_WORKBOOK_BYTES // 10**6} MB for a workbook."
        raise EarthPressureError("too_large", message)
    from earthpress_workbooks.round_trip import read_whole

    return read_whole(data)[1:]

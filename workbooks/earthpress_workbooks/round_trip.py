"""A calculation workbook back into its input."""

from __future__ import annotations

from typing import Any

from earthpress.errors import EarthPressureError
from earthpress_workbooks.calculation.reading import Reading, read_calculation
from earthpress_workbooks.schedule.formats import is_workbook, read_sheets


def read_workbook(data: bytes) -> dict[str, Any]:
    """The input that a calculation workbook now shows, for any problem and from any version of earthpress.

    It may have been edited, and saved again by a spreadsheet program. The input is checked when it is analysed.
    """
    return read_whole(data).given


def read_whole(data: bytes) -> Reading:
    """The same, with its problem and with what a refreshed workbook keeps."""
    found = read_calculation(read_sheets(data, None, lambda texts: 0)) if is_workbook(data) else None
    if found is None:
        message = "This is not a calculation workbook that earthpress wrote. For a table of walls, use `schedule`."
        raise EarthPressureError("unreadable_file", message)
    return found

"""Workbooks written with openpyxl, and schedules read from CSV or .xlsx."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from earthpress.results import Result
    from earthpress_workbooks.edits import is_edited
    from earthpress_workbooks.round_trip import read_workbook
    from earthpress_workbooks.wall import wall_workbook

_HOMES = {"is_edited": "edits", "read_workbook": "round_trip", "wall_workbook": "wall"}

__all__ = ["is_edited", "read_workbook", "wall_workbook", "workbook"]


def workbook(result: Result, spare_layers: int = 0) -> bytes:
    """The calculation of any problem as an .xlsx file.

    A wall's has live formulas where its method allows, and then as many of the `spare_layers` as they can follow.
    """
    from earthpress.problems import problem_of
    from earthpress.wall import WallResult
    from earthpress_workbooks.calculation import as_xlsx
    from earthpress_workbooks.wall import MAX_LIVE_LAYERS, wall_workbook

    if isinstance(result, WallResult):
        room = max(MAX_LIVE_LAYERS - len(result.input.layers), 0)
        return wall_workbook(result.input, analysis=result, spare_layers=min(spare_layers, room))
    return as_xlsx(result.report(), problem_of(result.input).title, result.source_warnings)


def __getattr__(name: str) -> Any:
    # openpyxl and the wall model load on first use.
    if name in _HOMES:
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""The calculation workbook for one wall: the sheet of any problem, with formulas in place of the report's numbers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from earthpress.inputs import labels
from earthpress.wall import Comparison, Wall, WallResult, analyse_wall, compare_methods, parse_wall
from earthpress.wall.advice import by_method
from earthpress.wall.auto import chosen_wall
from earthpress.wall.compare import against_bracket
from earthpress_workbooks.wall import layout
from earthpress_workbooks.wall.terms import unknown

MAX_LIVE_LAYERS, MAX_LIVE_LOADS = 50, 10

LIVE_METHODS = ("rankine", "coulomb")


def wall_workbook(
    wall: Mapping[str, Any] | Wall,
    *,
    analysis: WallResult | None = None,
    comparison: Comparison | None = None,
    spare_layers: int = 0,
) -> bytes:
    """A wall's calculation as an .xlsx file. Raises EarthPressureError as `analyse_wall` does.

    Pass the wall's `analysis` and `comparison` if you have them already. `spare_layers` adds empty rows to type in.
    """
    analysis = analysis or analyse_wall(wall)
    wall = parse_wall(wall)
    comparison = comparison or compare_methods(wall)
    if analysis.wall != wall or comparison.wall.model_copy(update={"method": wall.method}) != wall:
        raise ValueError("The analysis and the comparison must be those of this wall.")
    if wall.method == "auto":
        comparison = replace(comparison, input=by_method(wall, analysis.method))
    if analysis.method == "limit_analysis":
        comparison = against_bracket(comparison.input, comparison.methods, analysis)
    if analysis.method not in LIVE_METHODS:
        reason = "This sheet holds no formulas, since the method is numerical."
    elif wall.method == "auto" and not _only_smoother(wall, chosen_wall(analysis)):
        reason = "This sheet holds no formulas, since the wall had to be changed to suit a method."
    elif path := unknown(wall):
        reason = f"{labels(type(wall))(path)}: the sheet has no formulas for this."
    elif len(wall.layers) + spare_layers > MAX_LIVE_LAYERS or len(wall.loads) > MAX_LIVE_LOADS:
        reason = f"Formulas are written for up to {MAX_LIVE_LAYERS} layers and {MAX_LIVE_LOADS} loads."
    elif data := layout.live(analysis, comparison, spare_layers):
        return data
    else:
        reason = "This diagram has a shape that the sheet's formulas cannot follow."
    return layout.computed(analysis, comparison, reason)


def _only_smoother(given: Wall, chosen: Wall) -> bool:
    """Whether method auto changed nothing but the back's friction and adhesion, which formulas can leave out."""
    beside_them: Any = {"method": True, "layers": {"__all__": {"delta", "adhesion"}}}
    return given.model_dump(exclude=beside_them) == chosen.model_dump(exclude=beside_them)

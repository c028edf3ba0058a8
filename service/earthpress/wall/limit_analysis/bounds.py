"""A wall's bracket: the search is run in a box that is large enough, with footings that can stand."""

from __future__ import annotations

import math
from functools import partial
from typing import NamedTuple

from earthpress import progress
from earthpress.errors import EarthPressureError, Problem, refusal
from earthpress.limit_analysis.kinematic import Mechanism
from earthpress.limit_analysis.program import MAX_RESIDUAL
from earthpress.limit_analysis.search import Found, search
from earthpress.limit_analysis.static import StressField
from earthpress.limit_analysis.triangulate import MeshError
from earthpress.wall import bands, further, water
from earthpress.wall.column import ponding
from earthpress.wall.limit_analysis import footings, stability
from earthpress.wall.limit_analysis.scaling import fills_cracks, section_of, stress_unit, table_of
from earthpress.wall.model import Wall
from earthpress.wall.solution import STILL, Bounds, Quake

GAP = 0.02
"""The search ends when the bracket is this share of the thrust."""

SMALL_THRUST = 0.02
"""The gap of a thrust below this share of γH² is measured against that instead."""

NOTHING = 1e-5
"""A thrust below this share of γH² is none."""

GROWTHS = (1.0, 2.0, 4.0)
"""The sizes of box that are tried."""

_LOCKED = Problem(
    "no_safe_bound",
    "Limit analysis found no way for this soil to move with the wall, so it gives no thrust. That happens when "
    "phi, delta, the slope and an overhang are very large together. Check them.",
)


class Bracket(NamedTuple):
    wall: Wall
    field: StressField
    mechanism: Mechanism
    loads: footings.Parts

    @property
    def safe(self) -> float:
        """The horizontal thrust of the stress field, soil and water together, below the top of the wall."""
        return _thrust(self.wall, self.field.bound) + ponding(self.wall) * self.wall.height

    @property
    def downward(self) -> float:
        """The vertical thrust that goes with it."""
        wall = self.wall
        still = (_water(wall) + ponding(wall) * wall.height) * math.tan(math.radians(wall.batter))
        soil = self.field.downward if abs(self.field.downward) > MAX_RESIDUAL else 0.0
        return soil * stress_unit(wall) * wall.height + still

    @property
    def moment(self) -> float:
        """That of the same thrust, about the base. Other safe fields may have other moments."""
        wall, height = self.wall, self.wall.height
        still = _water(wall) * max(height - wall.water_depth, 0.0) / 3 + ponding(wall) * height**2 / 2
        return self.field.moment * stress_unit(wall) * height**2 + still

    @property
    def bounds(self) -> Bounds:
        known = _known(self.wall)
        low, high = sorted(_thrust(self.wall, each.bound) + known for each in (self.field, self.mechanism))
        return {"low": low, "high": high}

    @property
    def gap(self) -> float:
        return _gap(self.wall, self.mechanism.bound, self.field.bound)


def find(wall: Wall, quake: Quake, refine: bool = True) -> Bracket:
    """Raises EarthPressureError if the ground cannot stand, or if either bound is not found."""
    if problem := stability.steep_ground(wall, section_of(wall, quake, ()), quake):
        raise refusal(wall.noun, [problem])
    task = "Limit analysis" if quake == STILL else "Limit analysis, in the earthquake"
    collapse = None
    try:
        for loads in footings.choices(wall):
            found = _in_a_box(wall, quake, loads, task, GAP if refine else math.inf)
            if found.field:
                return Bracket(wall, found.field, found.mechanism, loads)
            if found.outcome == "no_mechanism":
                raise refusal(wall.noun, [_LOCKED])
            if found.outcome == "collapse":
                collapse = found.mechanism
    except MeshError:
        sentence = "The ground, layers and loads have details that are too fine to mesh. Merge those that nearly meet."
        raise refusal(wall.noun, [Problem("no_safe_bound", sentence)]) from None
    finally:
        progress.report(task, 1.0)
    raise _by_a_choice(wall, quake) or _no_answer(wall, quake, collapse)


def _in_a_box(wall: Wall, quake: Quake, loads: footings.Parts, task: str, gap: float) -> Found:
    for growth in GROWTHS:
        section = section_of(wall, quake, loads.values(), growth)
        found = search(
            section, lambda a, b: _gap(wall, a, b) / gap, growth < GROWTHS[-1], partial(progress.report, task)
        )
        if found.outcome != "box_too_small":
            break
    return found


def _by_a_choice(wall: Wall, quake: Quake) -> EarthPressureError | None:
    """The refusal of ground that would stand, but for the water in its cracks or the drag of the wall."""
    if fills_cracks(wall):
        find(wall.model_copy(update={"tension": "crack"}), quake, refine=False)
        sentence = (
            "Limit analysis found no safe bound with water in the cracks, though it has one with dry cracks. "
            "Water in a crack can topple a steep face of the ground. Check that face, or drain it."
        )
        return refusal(wall.noun, [Problem("no_safe_bound", sentence, ("tension",))])
    for index, layer in enumerate(wall.retained):
        if layer.delta < 0:
            layers = [each.model_copy(update={"delta": abs(each.delta)}) for each in wall.layers]
            find(wall.model_copy(update={"layers": layers}), quake, refine=False)
            sentence = (
                "Limit analysis found no stress in this ground that bears the whole drag of a negative delta. "
                "The soil would slip before the back does, so give a delta that is nearer to 0."
            )
            return refusal(wall.noun, [Problem("no_safe_bound", sentence, ("layers", index, "delta"))])
    return None


def _no_answer(wall: Wall, quake: Quake, collapse: Mechanism | None) -> EarthPressureError:
    if collapse:
        return refusal(wall.noun, [stability.collapse(wall, quake, collapse)])
    sentence = (
        "Limit analysis found no safe bound, so it gives no thrust. The ground is probably at or near the point "
        "where it fails with the wall held still. Check its slopes, and the bearing of its loads."
    )
    return refusal(wall.noun, [Problem("no_safe_bound", sentence, () if quake == STILL else ("seismic",))])


def _known(wall: Wall) -> float:
    """The forces that act on the wall whatever the soil does. They move both bounds alike."""
    given = [*water.above_ground(wall), *further.added(wall), *(water.hydrodynamic(wall) if wall.hydrodynamic else ())]
    return ponding(wall) * wall.height + bands.force(given).horizontal


def _water(wall: Wall) -> float:
    """The thrust of the groundwater whose pressure was taken off every stress, without that of free water."""
    slope, tan_batter = table_of(wall).slope, math.tan(math.radians(wall.batter))
    rate = wall.gamma_water * (1 + slope * tan_batter) / (1 + slope * slope)
    return rate * max(wall.height - wall.water_depth, 0) ** 2 / 2


def _thrust(wall: Wall, bound: float) -> float:
    """Soil that stands by itself leaves no thrust, or the water's alone. The solver comes only near to those."""
    unit, still = stress_unit(wall) * wall.height, _water(wall)
    thrust = wall.sense * bound * unit + still
    return next((exact for exact in (0.0, still) if abs(thrust - exact) < NOTHING * unit), thrust)


def _gap(wall: Wall, kinematic: float, static: float) -> float:
    """The bracket's width, as a share of the lesser of its ends."""
    ends, unit = (_thrust(wall, kinematic), _thrust(wall, static)), stress_unit(wall) * wall.height
    return abs(ends[1] - ends[0]) / max(min(map(abs, ends)), SMALL_THRUST * unit)

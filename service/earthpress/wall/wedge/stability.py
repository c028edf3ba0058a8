"""Refusals and warnings for ground that slides whatever the wall does, and for thrusts that have no limit."""

from __future__ import annotations

import math

import numpy as np

from earthpress.catalogue import Ops
from earthpress.methods import rankine
from earthpress.quantities import SLOPE_SIGN
from earthpress.wall.solution import STILL
from earthpress.wall.wedge import search
from earthpress.wall.wedge.equilibrium import Wedges
from earthpress.wall.wedge.search import EDGE, Best


def scale(wedges: Wedges) -> float:
    """The size of an ordinary thrust on this wall."""
    wall = wedges.wall
    return float(wedges.section.total.gammas.max() * wall.height + wall.surcharge) * wall.height


def require_stable(x: Ops, wedges: Wedges) -> None:
    wall, section, strata = wedges.wall, wedges.section, wedges.strata
    rankine.require_standing(x, wall.layers[0].cohesion, wall.layers[0].friction, wall.theta)
    lowest = section.y.min()
    x.require(
        lowest >= -wall.water_depth or not strata.undrained[: strata.at(-lowest) + 1].any(),
        "method_not_applicable",
        lambda at: "The ground lies below the water table, and an undrained wedge cannot carry standing water.",
    )
    slides = _slides_on_a_stratum(wedges) or _slides_in_seepage(wedges)
    _require_still(x, wedges, not slides and wall.sense * _growth(wedges) <= 0)


def _require_still(x: Ops, wedges: Wedges, still: bool) -> None:
    wall = wedges.wall
    x.require(
        still,
        "slope_too_steep" if wedges.quake == STILL else "seismic_breakdown",
        lambda at: (
            f"The ground that runs on without end at {wall.theta:g} degrees slides by itself"
            f"{' with this seepage' * wall.seeping}"
            f"{'' if wedges.quake == STILL else ' in this earthquake'}, so the thrust has no limit. "
            + (
                f"Give its true extent as ground. {SLOPE_SIGN}"
                if wall.theta
                else "It needs more strength or a lower kh."
            )
        ),
    )


def _growth(wedges: Wedges) -> float:
    """A wedge that grows without end has a thrust that settles, unless the distant ground is sliding."""
    lowest, highest = search.limits(wedges)
    section, strata = wedges.section, wedges.strata
    if not lowest < section.far_slope + EDGE < highest or (wedges.quake == STILL and not section.far_slope):
        return 0.0
    if not strata.layered and wedges.quake == STILL and abs(section.far_slope) < strata.phi[0]:
        return 0.0
    walls = wedges.walls(np.array([wedges.wall.height]), np.ones(1))
    _, trials, low, _ = search.ranges(wedges, walls, search.deepest_crack(wedges, walls.z))
    endless = np.flatnonzero(trials.interval == len(section.x) - 1)
    if not len(endless):
        return 0.0
    far, near = wedges.normal(trials.take(endless), low[endless] + np.array([[0], [EDGE]]))[:, 0]
    return float(far - near) if abs(far - near) > 1e-5 * (scale(wedges) + abs(near)) else 0.0


def _slides_on_a_stratum(wedges: Wedges) -> bool:
    """Whether an earthquake moves level ground, as an endless block, on the bottom of a stratum beside the wall."""
    section, strata, (kh, kv) = wedges.section, wedges.strata, wedges.quake
    if not (kh and strata.layered) or section.far_slope:
        return False
    count, ground, levels = strata.retained, section.y[-1:], -strata.bottoms
    effective, total = (
        weights.mean(ground, ground) - weights.mean(levels, levels) + wedges.wall.surcharge
        for weights in (section.effective, section.total)
    )
    strength = strata.cohesion[:count] + (1 - kv) * effective * np.tan(strata.phi[:count])
    return bool(((kh * total > strength * (1 + 1e-9)) & (levels < ground)).any())


def _slides_in_seepage(wedges: Wedges) -> bool:
    """Whether the distant slope slides at the depth of the heel. It lies in the first layer if it rises."""
    wall, table = wedges.wall, wedges.table
    if not (table and wall.seeping):
        return False
    layer, wet = wall.layers[0 if wall.theta > 0 else -1], (wall.height - wall.water_depth) * table.cover
    total = wall.surcharge + layer.bulk * wall.water_depth * table.cover + layer.saturated * wet
    strength = layer.cohesion + (total - wall.gamma_water * wet) * table.cos**2 * math.tan(math.radians(layer.friction))
    return total * abs(table.sin) * table.cos > strength * (1 + 1e-9)


def warn_steep(x: Ops, wedges: Wedges) -> None:
    """Each interval of the ground is set against the strata that come out on it."""
    section, strata = wedges.section, wedges.strata
    ends = np.append(section.y[1:], math.copysign(math.inf, section.far_slope) if section.far_slope else section.y[-1])
    upper, lower = strata.at(-np.maximum(section.y, ends)), strata.at(-np.minimum(section.y, ends))
    each, slope = np.arange(len(strata.layers))[:, None], np.arcsin(np.minimum(np.abs(section.sin), 1))
    slides = (upper <= each) & (each <= lower) & (strata.cohesion[:, None] == 0) & (slope > strata.phi[:, None] + 2e-8)
    steepest = math.degrees((slope * slides).max())
    x.warn(
        steepest > 0,
        "ground_steeper_than_phi",
        lambda at: f"Part of the ground slopes at {steepest:.3g} degrees, steeper than phi. Check its own stability.",
    )


def require_bounded(x: Ops, wedges: Wedges, best: Best) -> None:
    strata, section, force = wedges.strata, wedges.section, wedges.sense * best.normal
    x.require(
        np.isfinite(force).all(),
        "no_passive_wedge" if wedges.sense < 0 else "no_wedge",
        lambda at: "No plane wedge can slide behind this wall, since phi + delta + theta - batter reaches 90 degrees.",
    )
    relief = 1 + max(section.y.max(), 0) / wedges.wall.height
    vast = force > 30 * (scale(wedges) * relief**2 + section.strips[-1] + section.lines[-1])
    _require_still(x, wedges, not (vast & (best.rho < section.far_slope + 2 * EDGE)).any())
    if strata.layered:
        # The poles of a bent surface are not known beforehand, so a search ends near one and not on it.
        endless = vast
    else:
        pole = wedges.sense * (strata.phi[0] + math.atan(strata.tan_delta[0])) + wedges.batter
        endless = (np.cos(best.rho - pole) < 2 * EDGE) & (force > 1e4 * scale(wedges))
    x.require(
        not endless.any(),
        "no_wedge",
        lambda at: (
            "The thrust has no limit: a wedge can slide along the thrust's own line of action. Reduce delta, "
            "batter or kh, move a line load off the wall, or analyse a vertical plane through the heel."
        ),
    )


def require_resistance(x: Ops, wedges: Wedges, normal: float) -> None:
    x.require(
        wedges.sense > 0 or normal > 0,
        "slope_too_steep" if wedges.quake == STILL else "seismic_breakdown",
        lambda at: "A wedge slides away from the wall by itself, so the soil offers no passive resistance.",
    )

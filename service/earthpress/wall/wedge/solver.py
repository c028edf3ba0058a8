"""A wall by the trial wedge: what it takes, its thrust and its diagram."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from earthpress.catalogue import Ops, ScalarOps
from earthpress.catalogue.arguments import Floats
from earthpress.errors import Caution, EarthPressureError, Problem
from earthpress.wall.column import Stretch, head_factor, ponding, stretches
from earthpress.wall.curve import Curve
from earthpress.wall.forces import Force
from earthpress.wall.method import Method, Objection
from earthpress.wall.model import SUPERPOSED, Feature, Wall
from earthpress.wall.solution import STILL, Quake, Solution, Span, WallOps
from earthpress.wall.water import above_ground
from earthpress.wall.wedge import bends, growth, loads, search, stability
from earthpress.wall.wedge.critical import describe
from earthpress.wall.wedge.equilibrium import Wedges
from earthpress.wall.wedge.strata import MAX_STRATA, first_layers

MAX_WORK = 5000
"""Layers times strengths times the number of ground points and load edges, to which the time is proportional."""

LAYERED = growth.Care(cells=6, splits=2, tolerance=2e-2)
"""A trial with several slices costs more, and the bent surface is not good to more than this."""

NOTICEABLE_PULL = 0.02
"""Tension that takes more than this fraction off the thrust earns a warning."""


def solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    solution, x, wedges = Solution(roughness=5e-3), WallOps(), Wedges(wall, column, quake)
    cases = np.arange(2.0 if wedges.section.loads else 1.0)
    zooms = search.FINE if wedges.strata.layered else search.EXACT
    try:
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            bends.settle(wedges, cases)
            stability.require_stable(x, wedges)
            stability.warn_steep(x, wedges)
            z, normals = _grow(x, wedges, cases, zooms)
            held = _held(wedges, normals)
            heel = z[np.flatnonzero(normals[-1] == held[-1, -1])[-1]]
            walls = wedges.walls(np.array([max(heel, growth.START * wall.height)]), cases[-1:])
            carried = np.interp(wedges.strata.bottoms, z, held[-1])
            describe(x, solution, wedges, walls, search.critical(wedges, walls, zooms), carried)
    except EarthPressureError as error:
        solution.problems.append(Problem(error.code, error.message, () if quake == STILL else ("seismic",)))
        return solution
    _fill_diagram(solution, wedges, column, z, held)
    solution.warnings += x.cautions
    solution.notes += loads.notes(wall)
    return solution


def horizontal_thrust(wall: Wall) -> float | None:
    """The horizontal thrust of soil, water, loads and earthquake by the trial wedge, whatever the wall's method.

    It draws no diagram and searches less finely, so it is far quicker than `solve`. It leaves out the minimum
    pressure, and any added or hydrodynamic one. The answer is None if the wedge cannot take the wall, or refuses it.
    """
    if any(METHOD.objections(wall)):
        return None
    column, x, loaded = stretches(wall), ScalarOps(), np.ones(1)
    wedges = Wedges(wall, column, Quake(wall.seismic.kh, wall.seismic.kv) if wall.seismic else STILL)

    def normals(z: Floats) -> Floats:
        best = search.critical(wedges, wedges.walls(z, np.ones(len(z))), search.ROUGH)
        stability.require_bounded(x, wedges, best)
        return best.normal[None]

    try:
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            bends.settle(wedges, loaded)
            stability.require_stable(x, wedges)
            z = np.array([wall.height])
            # In cohesive soil, a wedge that ends above the heel may govern.
            if _no_tension(wall) and wedges.cohesive and (wall.loads or wall.ground or wedges.strata.layered):
                ends = [0.0, *wedges.strata.bottoms]
                z, found = growth.sample(lambda z: np.maximum(normals(z), 0), ends, growth.Care(2, 0), peak=True)
            else:
                found = normals(z)
            stability.require_resistance(x, wedges, found[0, -1])
    except EarthPressureError:
        return None
    normal, walls = found.max(), wedges.walls(z[[int(found.argmax()), -1]], np.ones(2))
    shear = walls.friction[0] + normal * walls.tan_delta[0] + walls.adhesion[1]
    if _no_tension(wall) and normal <= 0:
        normal = shear = 0.0
    soil = normal * math.cos(wedges.batter) - wall.sense * shear * math.sin(wedges.batter)
    return float(soil) + _water(wedges, column)


def _water(wedges: Wedges, column: list[Stretch]) -> float:
    """The horizontal force of the pore water in drained soil, of the water in any cracks, and of free water."""
    wall = wedges.wall
    force = ponding(wall) * wall.height + sum(band.force.horizontal for band in above_ground(wall))
    for stretch in column:
        top = stretch.top
        for start, end in wedges.strata.zones if wedges.filled else ():
            if start <= top < end:
                full = Curve(-min(start, wall.water_depth), 1.0) * wall.gamma_water
                top = min(end, stretch.bottom)
                force += full.integral(stretch.top, top, 0)[0]
        force += 0.0 if stretch.undrained else stretch.head.integral(top, stretch.bottom, 0)[0] * head_factor(wall)
    return force


def _limits(wall: Wall) -> Iterator[Objection]:
    strengths = len(first_layers(wall.retained))
    if strengths > MAX_STRATA:
        yield ("layers",), f"Method wedge takes at most {MAX_STRATA} layers of differing strength."
    elif len(wall.retained) * strengths * (len(wall.ground or ()) + 2 * len(wall.loads)) > MAX_WORK:
        yield (
            ("ground",),
            f"Method wedge takes at most {MAX_WORK:,} for layers × differing strengths × (ground points + 2 × loads).",
        )


METHOD = Method(
    "wedge",
    solve,
    takes={*SUPERPOSED, Feature.BROKEN_GROUND, Feature.EARTHQUAKE, Feature.SHORE, Feature.SHORT_LOAD}
    | {Feature.SEEPAGE, Feature.COMPACTION},
    level_layers=True,
    limits=_limits,
)


def _no_tension(wall: Wall) -> bool:
    return wall.sense > 0 and wall.tension != "keep"


def _grow(x: Ops, wedges: Wedges, cases: Floats, zooms: int) -> tuple[Floats, Floats]:
    """Depths, and the normal force down to each: one row without the loads and, if there are any, one with them."""
    wall, strata = wedges.wall, wedges.strata
    pull = 0.0

    def normal(z: Floats) -> Floats:
        nonlocal pull
        best = search.critical(wedges, wedges.walls(np.tile(z, len(cases)), np.repeat(cases, len(z))), zooms)
        stability.require_bounded(x, wedges, best)
        normals = best.normal.reshape(len(cases), -1)
        if strata.layered and wall.sense > 0:
            # The loads' bends suit the bottom of each stratum. Higher up, the soil's own may need more.
            normals[-1] = np.where(z < wall.height, normals.max(axis=0), normals[-1])
        # A load may press the soil on to the wall at the depth of its own wedge, and still leave it pulling above.
        pull = max(pull, -float(normals[:, z > strata.crack_depth * (1 + 1e-6)].min(initial=0)))
        return np.maximum(normals, 0) if wall.sense < 0 or _no_tension(wall) else normals

    care = LAYERED if strata.layered else growth.Care()
    # Of an earthquake only the total is used, so its diagram needs no refining.
    care = care if wedges.quake == STILL else care._replace(splits=0)
    z, normals = growth.sample(normal, _breaks(wedges), care, _no_tension(wall))
    stability.require_resistance(x, wedges, normals[-1, -1])
    x.warn(
        _no_tension(wall) and pull > NOTICEABLE_PULL * normals[-1].max() + 1e-4 * stability.scale(wedges),
        "tension_below_crack",
        lambda at: (
            f"Below the crack the wedge counts on about {pull:.3g} of tension between soil and wall, so its thrust "
            "may be too low."
        ),
    )
    return z, normals


def _breaks(wedges: Wedges) -> list[float]:
    """The depths at which the pressure may jump or turn."""
    height, strata = wedges.wall.height, wedges.strata
    breaks = [0.0, *(stretch.bottom for stretch in strata.column)]
    for depth in [*(bottom for _, bottom in strata.zones), *(top for top, _, _ in strata.grips)]:
        if depth < height and min(abs(z - depth) for z in breaks) > 1e-7 * height:
            breaks.append(depth)
    return sorted(breaks)


def _held(wedges: Wedges, normals: Floats) -> Floats:
    """The normal force that the back carries down to each depth, since soil cannot pull on it."""
    if _no_tension(wedges.wall):
        # A wedge that ends above the heel can push harder than any deeper one, and the wall must hold it too.
        return np.maximum.accumulate(normals, axis=1)
    if wedges.sense < 0 and wedges.strata.layered:
        # Strong soil gives no more resistance than the wedge through the weak soil under it.
        return np.minimum.accumulate(normals[:, ::-1], axis=1)[:, ::-1]
    return normals


def _fill_diagram(solution: Solution, wedges: Wedges, column: list[Stretch], z: Floats, normals: Floats) -> None:
    wall, strata, cos, sin = wedges.wall, wedges.strata, math.cos(wedges.batter), math.sin(wedges.batter)
    if _no_tension(wall):
        solution.crack_depth, solution.buried_cracks = strata.crack_depth, [zone for zone in strata.zones if zone[0]]
    # Each step in the normal force has the wall friction of the stratum that it lies in.
    tan_delta = wall.sense * strata.tan_delta[np.minimum(strata.at(z), strata.retained - 1)]
    forward, downward = cos - tan_delta * sin, sin + tan_delta * cos
    soil, added = normals[0], normals[-1] - normals[0]
    steps, first = np.diff(added, prepend=0.0), float(soil[0])
    pushed = np.cumsum(steps * forward)
    solution.loads = Force(float(pushed[-1]), float(steps @ downward), growth.integral(z, pushed))
    across, down = first * float(forward[0]), first * float(downward[0])
    solution.at_top = Force(across, down, across * wall.height)
    if normals[-1, 0] > 1e-5 * normals[-1, -1] > 0:
        message = (
            f"A thrust of {normals[-1, 0] * math.hypot(1, tan_delta[0]):.4g} acts at the very top, from a load on the "
            "wall's edge or steep ground. It is in the totals but not in the diagram."
        )
        solution.warnings.append(Caution("thrust_at_top", message))

    parts = iter(column)
    stretch = next(parts)
    grips = strata.grips if normals[-1, -1] else []
    pulls = wall.tension == "keep" and wedges.cohesive
    slopes = *growth.slopes(z, soil, pulls), *growth.slopes(z, pushed, False)
    cells = np.column_stack([z[:-2:2], z[2::2], tan_delta[1::2], *slopes])
    for top, bottom, friction, soil_top, soil_bottom, load_top, load_bottom in cells.tolist():
        middle = (top + bottom) / 2
        while stretch.bottom < middle:
            stretch = next(parts)
        adhesion = sum(size for start, end, size in grips if start < middle < end)
        normal = Curve.through(top, soil_top, bottom, soil_bottom) * cos
        shear = normal * friction + wall.sense * adhesion
        solution.spans.append(
            Span(top, bottom, stretch, normal, shear, Curve.through(top, load_top, bottom, load_bottom))
        )

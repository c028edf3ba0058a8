"""Which methods to recommend for a wall. A method is named only when it is known to give that wall an answer."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from earthpress.errors import EarthPressureError, Problem, refusal
from earthpress.wall import layered, slipline
from earthpress.wall.assembly import assemble
from earthpress.wall.column import Stretch, stretches
from earthpress.wall.crosscheck.layers import shaking
from earthpress.wall.crosscheck.weak import below_base
from earthpress.wall.model import Wall
from earthpress.wall.result import WallResult
from earthpress.wall.scope import CLASSICAL, takes
from earthpress.wall.solution import STILL
from earthpress.wall.wedge import horizontal_thrust
from earthpress.wall.wedge.loads import plane_loads


def by_method(wall: Wall, method: str) -> Wall:
    return wall.model_copy(update={"method": method})


def answer(wall: Wall, method: str) -> WallResult | None:
    """The result of another method, or None if it refuses the wall."""
    if not takes(wall, method):
        return None
    try:
        return assemble(by_method(wall, method))
    except EarthPressureError:
        return None


def would_answer(wall: Wall, method: str) -> bool:
    if method == "wedge":
        # Its diagram takes ten times as long as its thrust.
        return takes(wall, method) and horizontal_thrust(wall) is not None
    if method == "slipline" and takes(wall, method):
        # Where each layer has coefficients, the net exists too, and need not be drawn.
        column, named = stretches(wall), by_method(wall, method)
        if not any(layered.solve(slipline.THEORY, named, column, quake).problems for quake in {STILL, shaking(wall)}):
            return True
    return answer(wall, method) is not None


def able_methods(wall: Wall) -> Iterator[str]:
    """The other methods that answer. Limit analysis is too slow to try, so the ground is checked in its place."""
    yield from (name for name in CLASSICAL if name != wall.method and would_answer(wall, name))
    # Beyond any real soil's friction, the fan is too wide for its mesh.
    usual = all(layer.friction <= 50 for layer in wall.layers)
    if wall.method != "limit_analysis" and usual and takes(wall, "limit_analysis") and stands(wall):
        yield "limit_analysis"


def advised(error: EarthPressureError, able: list[str]) -> EarthPressureError:
    """The same refusal, with the methods that can take the wall."""
    problems = error.problems or [Problem(error.code, error.message)]
    return refusal(Wall.noun, [Problem(each.code, each.sentence, each.path, able) for each in problems])


def skin_slides(wall: Wall) -> bool:
    """Whether some ground with no cohesion is too steep for its friction, so that limit analysis would refuse it."""
    kh, kv = shaking(wall)
    if not wall.ground:
        # Under water the load leans up to about three times as much.
        lean = (abs(wall.theta) + math.degrees(kh / (1 - kv))) * (3 if wall.water else 1)
        if all(layer.cohesion or lean <= layer.friction for layer in wall.layers):
            return False
    points = wall.ground or [(0.0, 0.0)]
    last = points[-1][0] + 4 * wall.height, points[-1][1] + 4 * wall.height * math.tan(math.radians(wall.theta))
    column = stretches(wall) + below_base(wall)
    for (x0, y0), (x1, y1) in pairwise([*points, last]):
        slope = math.atan2(y1 - y0, x1 - x0)
        exposed = [s for s in column if s.top < -min(y0, y1) and s.bottom > -max(y0, y1)]
        weights = [(s.layer, s.overburden.b / (s.overburden.b - s.head.b)) for s in exposed or column[:1]]
        if max(y0, y1) > 0:
            wet = weights[:1] if min(y0, y1) < wall.free_water > 0 else []
            weights = [(wall.layers[0], 1.0), *(weights if exposed else wet)]
        if wall.sloping_table and not wall.water_depth:
            weights = [(layer, layer.saturated / (layer.saturated - wall.gamma_water)) for layer, _ in weights]
            slope = math.atan(math.tan(slope) * max(inertia for _, inertia in weights))
        for layer, inertia in weights:
            lean = max(abs(slope), abs(slope + wall.sense * math.atan2(kh * inertia, 1 - kv)))
            if not layer.cohesion and lean > math.radians(layer.friction) + 1e-9:
                return True
    return False


def stands(wall: Wall) -> bool:
    """Whether the ground is stable with the wall held still, by cautious rules for its slopes and its loads."""
    column = stretches(wall) + below_base(wall)
    points, (kh, kv) = wall.ground or [(0.0, 0.0)], shaking(wall)
    slope = max((math.atan2(abs(y1 - y0), x1 - x0) for (x0, y0), (x1, y1) in pairwise(points)), default=0.0)
    slope = max(slope, math.radians(abs(wall.theta)))
    # Limit analysis cuts an endless slope off at some eight heights from the wall.
    relief = (
        max(y for _, y in points)
        - min(y for _, y in points)
        + 8 * wall.height * abs(math.tan(math.radians(wall.theta)))
    )
    heaviest = max(stretch.overburden.b for stretch in column)
    seeps = wall.sloping_table
    wet_cracks = wall.tension == "water_filled" and wall.state == "active" and any(s.layer.cohesion for s in column)
    if wet_cracks and slope + math.atan(kh) > math.radians(35):
        # Water in the cracks topples a steep face, however strong it is.
        return False
    for stretch in column:
        layer, z = stretch.layer, 1.5 * wall.height if stretch is column[-1] else stretch.bottom
        z = max(z, stretch.top)
        total = stretch.overburden(z) + wall.surcharge + heaviest * min(relief, 2 * wall.height)
        effective = (total - stretch.head(z) - seeps * wall.gamma_water * min(relief, 2 * wall.height)) * (1 - kv)
        strength = layer.cohesion + effective * math.tan(math.radians(layer.friction))
        # A slope of finite height asks for no more than Taylor's quarter of its weight.
        driving = total if seeps else effective
        shear = min(driving * math.tan(slope), heaviest * relief / 3 if layer.cohesion else math.inf)
        if shear + kh * total * (1 + math.tan(slope)) > strength * (1 + 1e-9):
            return False
        for load in plane_loads(wall):
            width = load.width or _footing(wall, column[0], load.force)
            if stretch.top < 2 * width + max(each.depth for each in wall.loads):
                above = stretch.overburden(stretch.top) - stretch.head(stretch.top) + wall.surcharge
                gamma = stretch.overburden.b - stretch.head.b
                capacity = _bearing(layer.friction, layer.cohesion, above, gamma * width)
                if load.pressure + load.force / width > capacity * max(1 - math.tan(slope) - kh, 0.0) ** 2:
                    return False
    return not skin_slides(wall)


def _footing(wall: Wall, top: Stretch, force: float) -> float:
    """About the width that limit analysis gives a line load, which is enough for a factor of 2 on bearing."""
    layer, gamma = top.layer, top.overburden.b - top.head.b
    for width in (wall.height / 20 * 1.2**step for step in range(17)):
        if 2 * force <= width * _bearing(layer.friction, layer.cohesion, wall.surcharge, gamma * width):
            break
    return width


def _bearing(friction: float, cohesion: float, above: float, weight: float) -> float:
    """The net bearing capacity of a smooth strip, by the factors of Prandtl and Reissner."""
    phi = math.radians(min(max(friction, 1e-3), 50))
    gain = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2 - 1
    return gain * (cohesion / math.tan(phi) + above + 0.4 * weight * math.tan(phi))

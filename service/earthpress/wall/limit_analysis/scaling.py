"""From a wall to the scaled section that the finite elements take."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Collection
from itertools import accumulate, groupby

import numpy as np

from earthpress.limit_analysis.network import THIN, Point
from earthpress.limit_analysis.section import Band, Incline, Section, Strip
from earthpress.report import quantity
from earthpress.wall.column import cover
from earthpress.wall.limit_analysis.cracks import Cracking
from earthpress.wall.model import Layer, Wall
from earthpress.wall.solution import Quake

BOX = {"active": (4.0, 0.5), "passive": (8.0, 1.5)}
"""The least length of the box, and its least depth under the heel, in wall heights."""

FARTHEST, DEEPEST = 16.0, 3.0
"""The first box grows to hold ground points and loads this far away, and layers this far under the heel."""


def in_words(wall: Wall, heights: float) -> str:
    """A length that is given in wall heights, with its unit."""
    return quantity(heights * wall.height, "length", wall.units, decimals=1 if abs(heights) > 1 else 2)


def stress_unit(wall: Wall) -> float:
    return max(layer.bulk for layer in wall.retained) * wall.height + wall.surcharge


def table_of(wall: Wall) -> Incline:
    """The water table, in the wall's own units. Water that seeps lies parallel to the ground, even below the base."""
    if wall.water is not None and wall.water.flow == "parallel":
        return Incline(-wall.water_depth * cover(wall), math.tan(math.radians(wall.theta)))
    return Incline(wall.free_water - wall.water_depth)


def fills_cracks(wall: Wall) -> bool:
    return wall.tension == "water_filled" and wall.state == "active" and any(each.cohesion for each in wall.retained)


def section_of(wall: Wall, quake: Quake, loads: Collection[Strip], growth: float = 1.0) -> Section:
    """The section in a box that is `growth` times its first size."""
    height, unit = wall.height, stress_unit(wall)
    heel, (length, depth) = math.tan(math.radians(wall.batter)), BOX[wall.state]
    marks = [x / height for x in (*(x for x, _ in wall.ground or ()), *(x for load in loads for x in load[:2]))]
    length = growth * max([length + max(heel, 0), *(x + 1.5 for x in marks if x < FARTHEST)])

    strata, table = _strata(wall)
    bands, seeping = _bands(wall, quake, strata, table)
    ground = _ground(wall, length)
    if len(bands) > 1 and bands[1].top > max(0.0, *(y for _, y in ground)) - THIN / 2:
        # No soil rises out of the water.
        bands[:2] = [bands[1]._replace(top=math.inf)]
    levels = [band.top for band in bands[1:]]
    strips = [Strip(0.0, length, wall.surcharge / unit)]
    for load in loads:
        if load.near / height < length - 2 * THIN:
            level = _rounded(load.level / height, [-1.0, *levels, *(y for _, y in ground)])
            near = _edge(ground, load.near / height, level)
            far = _edge(ground, min(max(load.far / height, near + 2 * THIN), length), level)
            force = load.pressure * (min(load.far / height, length) - load.near / height)
            strips.append(load._replace(near=near, far=far, pressure=force / (far - near) / unit, level=level))
    # A point that all but lies on a boundary between bands is put on it.
    ground[1:] = [(x, _rounded(y, levels)) for x, y in ground[1:]]

    lowest = min(-1.0, *(y for _, y in ground))
    floor = lowest - growth * max([depth, *(lowest - y + 0.25 for y in levels if y > lowest - DEEPEST)])
    return Section(
        wall.sense,
        heel,
        tuple(dict.fromkeys(ground)),
        floor,
        tuple(band for band in bands if band.top > floor + THIN),
        tuple(strips),
        (-wall.sense * quake.kh, quake.kv - 1),
        table,
        wall.tension != "keep",
        tuple(band for band in seeping if band.top > floor + THIN),
        Cracking(wall, unit, strata, table).cracks(ground, heel) if fills_cracks(wall) else (),
    )


def _rounded(y: float, levels: list[float]) -> float:
    return next((level for level in levels if abs(level - y) < THIN / 2), y)


def _strata(wall: Wall) -> tuple[list[tuple[float, Layer]], Incline]:
    """Each soil under the level of its top, and the table. The first soil reaches up to the ground."""
    tops = [0.0]
    for depth in accumulate(layer.thickness / wall.height for layer in wall.layers[:-1]):
        # A seam is a slip surface however thin it is, so it is thickened and never dropped.
        depth = max(depth, tops[-1] + THIN)
        tops.append(1.0 if abs(depth - 1) < THIN / 2 and tops[-1] < 1 else depth)
    levels, (level, slope) = [-depth for depth in tops], table_of(wall)
    strata = zip([math.inf, *levels[1:]], wall.layers, strict=True)
    alike = groupby(strata, lambda stratum: (stratum[1].strength, stratum[1].bulk, stratum[1].saturated))
    table = Incline(_rounded(level / wall.height, [*levels, -1.0]), slope) if wall.water else Incline(0.0)
    return [next(run) for _, run in alike], table


def _bands(
    wall: Wall, quake: Quake, strata: list[tuple[float, Layer]], table: Incline
) -> tuple[list[Band], list[Band]]:
    """`Section.bands` and `Section.seeping`."""
    if table.slope:
        dry, wet = ([_band(wall, quake, layer, top, under) for top, layer in strata] for under in (None, table))
        return dry, wet
    bands: list[Band] = []
    for top in sorted({*(top for top, _ in strata), table.level}, reverse=True):
        layer = strata[bisect_right([-level for level, _ in strata], -top) - 1][1]
        band = _band(wall, quake, layer, top, table if wall.water and top <= table.level else None)
        if not bands or band[1:] != bands[-1][1:]:
            bands.append(band)
    return bands, []


def _band(wall: Wall, quake: Quake, layer: Layer, top: float, under: Incline | None) -> Band:
    """kh acts on the total weight. kv acts on the buoyant weight, or on the total in undrained soil.

    Under a table that slopes at θ, u = γw cos²θ × depth. Its gradient is a force, at right angles to the table.
    """
    unit = stress_unit(wall)
    total = (layer.saturated if under else layer.bulk) * wall.height / unit
    water, slope = (wall.gamma_water * wall.height / unit, under.slope) if under else (0.0, 0.0)
    uplift, drained = water / (1 + slope * slope), layer.su is None
    return Band(
        top,
        math.radians(layer.friction),
        layer.cohesion / unit,
        math.radians(layer.delta),
        layer.adhesion / unit,
        -wall.sense * quake.kh * total - uplift * slope,
        uplift - total + quake.kv * (total - water * drained),
        # Free water enters any gap, so there a crack opens as soon as the stress falls to the water's.
        0.0 if wall.free_water or drained else uplift,
    )


def _ground(wall: Wall, length: float) -> list[Point]:
    if wall.ground is None:
        return [(0.0, 0.0), (length, length * math.tan(math.radians(wall.theta)))]
    points = [(0.0, 0.0)]
    for x, y in ((x / wall.height, y / wall.height) for x, y in wall.ground):
        if math.dist((x, y), points[-1]) >= THIN:
            points.append((points[-1][0] if x - points[-1][0] < THIN / 2 else x, y))
    points.append((max(points[-1][0], length) + 1, points[-1][1]))
    end = _mark(points, length)
    return points[: bisect_left([x for x, _ in points], end) + 1]


def _edge(ground: list[Point], x: float, level: float) -> float:
    """The x of a load's edge. If that bears on the ground, the ground gets a point there."""
    xs, ys = zip(*ground, strict=True)
    return x if np.interp(x, xs, ys) > level + THIN else _mark(ground, x)


def _mark(ground: list[Point], x: float) -> float:
    """Give the ground a point at `x`, unless it has one very near. Returns that point's x."""
    nearest = min((point[0] for point in ground), key=lambda other: abs(other - x))
    if abs(nearest - x) < THIN:
        return nearest
    place = bisect_left([point[0] for point in ground], x)
    (x0, y0), (x1, y1) = ground[place - 1 : place + 1]
    ground.insert(place, (x, y0 + (y1 - y0) * (x - x0) / (x1 - x0)))
    return x

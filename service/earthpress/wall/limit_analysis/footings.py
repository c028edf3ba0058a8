"""The loads as strips, and which of them need a rigid footing.

A flexible strip on bare sand has no static field, since its edge fails in bearing. Nor has a line load.
Only the edges of a strip are made rigid: a wide footing would span the soil that fails, and hide its load.
"""

from __future__ import annotations

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from earthpress.limit_analysis.section import Strip
from earthpress.wall.limit_analysis.scaling import table_of
from earthpress.wall.model import Layer, Wall
from earthpress.wall.wedge.loads import plane_loads

LINE = 0.005
"""A strip narrower than this, in wall heights, is a line load."""

NARROWEST = 0.05
"""The least width of a footing, in wall heights. The greatest is 1."""

Parts = dict[tuple[int, int], Strip]
"""The loads in parts, by the index of the load and then of its part."""


class Way(NamedTuple):
    """A way to carry the loads. The factors on bearing are for level ground, so slopes and earthquakes need more."""

    line_factor: float
    edge_factor: float
    every_edge: bool
    rough: bool


WAYS = (Way(2, 2, False, False), Way(2, 6, True, False), Way(4, 20, True, True))


def choices(wall: Wall) -> list[Parts]:
    """Ways to carry the loads, from the most faithful on. The first that can stand is used."""
    ways = [_strips(wall, way) for way in WAYS]
    return [way for count, way in enumerate(ways) if way not in ways[:count]]


def _strips(wall: Wall, way: Way) -> Parts:
    strips: Parts = {}
    for index, load in enumerate(wall.loads):
        plane = next(iter(plane_loads(wall.model_copy(update={"loads": [load]}))), None)
        if plane is None or not (force := plane.force + plane.pressure * plane.width):
            continue
        level, back = -load.depth or math.inf, max(load.depth * math.tan(math.radians(wall.batter)), 0.0)
        if plane.width < LINE * wall.height:
            width = _width(wall, plane.x, level, way.line_factor * force)
            near = max(plane.x + (plane.width - width) / 2, back)
            parts = [Strip(near, near + width, force / width, True, way.rough, level)]
        else:
            parts = _with_edges(wall, Strip(plane.x, plane.x + plane.width, plane.pressure, level=level), back, way)
        strips |= {(index, count): part for count, part in enumerate(parts)}
    return strips


def _with_edges(wall: Wall, strip: Strip, back: float, way: Way) -> list[Strip]:
    """The strip, with a footing that can bear its pressure at each edge that is clear of the back and needs one."""

    def width(x: float) -> float:
        fixed, growing = _bearing(wall, x, strip.level)
        if x <= back or (strip.pressure <= fixed and not way.every_edge):
            return 0.0
        lacking = way.edge_factor * strip.pressure - fixed
        return _limited(wall, lacking / growing if growing > 0 else math.copysign(math.inf, lacking))

    start, end = strip.near + width(strip.near), strip.far - width(strip.far)
    footing = strip._replace(rigid=True, rough=way.rough)
    if end - start < LINE * wall.height / 2:
        return [footing]
    parts = footing._replace(far=start), strip._replace(near=start, far=end), footing._replace(near=end)
    return [part for part in parts if part.near < part.far]


def _under(wall: Wall, x: float, level: float) -> tuple[Layer, float, float]:
    """The soil on which a load bears, its effective unit weight, and the depth of that place below the ground."""
    xs, ys = zip(*(wall.ground or [(0.0, 0.0)]), strict=True)
    ground = float(np.interp(x, xs, ys)) + x * math.tan(math.radians(wall.theta))
    y, bottoms = min(ground, level), accumulate(layer.thickness for layer in wall.layers)
    layer = next((layer for layer, bottom in zip(wall.layers, bottoms, strict=True) if bottom > -y), wall.layers[-1])
    return layer, layer.saturated - wall.gamma_water if y <= table_of(wall).at(x)[1] else layer.bulk, ground - y


def _bearing(wall: Wall, x: float, level: float) -> tuple[float, float]:
    """The net bearing capacity of level ground at `x` is about the first value, plus the second times the width.

    The factors are Prandtl's Nq and Nc, and for a smooth footing half of Meyerhof's Nγ. They only choose a footing.
    """
    layer, gamma, cover = _under(wall, x, level)
    phi = math.radians(min(layer.friction, 50))
    nq = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    nc = (nq - 1) / math.tan(phi) if phi > 1e-6 else 2 + math.pi
    return layer.cohesion * nc + (wall.surcharge + gamma * cover) * (nq - 1), gamma * (nq - 1) * math.tan(1.4 * phi) / 4


def _width(wall: Wall, x: float, level: float, force: float) -> float:
    """The width of a footing that can just bear `force`, within limits that keep it a line load."""
    fixed, growing = _bearing(wall, x, level)
    under = fixed + math.sqrt(max(fixed**2 + 4 * growing * force, 0))
    return _limited(wall, 2 * force / under if under > 0 else math.inf)


def _limited(wall: Wall, width: float) -> float:
    return min(max(width, NARROWEST * wall.height), wall.height)

"""The critical wedge's outline, cut into parts of one unit weight, so that a checker can weigh it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from earthpress.wall.column import cover, stretches
from earthpress.wall.model import Wall
from earthpress.wall.solution import Line
from earthpress.wall.wedge.section import Section
from earthpress.wall.wedge.strata import Strata

Point = tuple[float, float]


class Part(NamedTuple):
    """`layer` is an index. Its corners run anticlockwise."""

    layer: int
    wet: bool
    corners: list[Point]

    @property
    def area(self) -> float:
        edges = pairwise([*self.corners, *self.corners[:1]])
        return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges) / 2


class Slice(NamedTuple):
    base: tuple[Point, Point]
    top: tuple[float, float]
    """The x at which it starts and ends on the ground."""
    parts: list[Part]


def slices(wall: Wall, lines: Sequence[Line]) -> Iterator[Slice]:
    """From the heel outward. `lines` are the critical surface, and then the crack if there is one."""
    section, tan = Section(wall, Strata(wall, stretches(wall))), math.tan(math.radians(wall.batter))
    base = [(x, y) for x, y in lines[0].points]
    end = (lines[-1].points[-1][0], lines[-1].points[-1][1])

    def offset(point: Sequence[float]) -> float:
        return point[0] + point[1] * tan

    # The faces fan out evenly from the back to the crack.
    _, x, y = section.above(np.array([offset(point) / offset(base[-1]) * offset(end) for point in base[1:-1]]))
    tops = [(0.0, 0.0), *zip(x.tolist(), y.tolist(), strict=True), end]
    for (start, finish), (near, far) in zip(pairwise(base), pairwise(tops), strict=True):
        ground = [(x, y) for x, y in wall.ground or () if near[0] <= x <= far[0] and offset((x, y)) < offset(far)]
        outline = [start, finish, far, *reversed(ground), near]
        yield Slice((start, finish), (near[0], far[0]), list(_parts(wall, outline)))


def _parts(wall: Wall, outline: list[Point]) -> Iterator[Part]:
    """Layers are horizontal. The first reaches the ground, and the last has no bottom."""
    table, slope = wall.free_water - wall.water_depth, 0.0
    if wall.sloping_table:
        table, slope = table * cover(wall), math.tan(math.radians(wall.theta))
    levels = [math.inf, *(-z for z in accumulate(layer.thickness for layer in wall.layers[:-1])), -math.inf]
    for number, (top, bottom) in enumerate(pairwise(levels)):
        within = _cut(_cut(outline, top, -1), bottom, 1)
        for wet in (False, True):
            part = Part(number, wet, _distinct(_cut(within, table, -1 if wet else 1, slope), 1e-9 * wall.height))
            if part.area > 1e-9 * wall.height**2:
                yield part


def _cut(corners: list[Point], level: float, side: int, slope: float = 0.0) -> list[Point]:
    """What lies above the line `y = level + slope x`, or below it if `side` is -1."""
    kept: list[Point] = []
    for (x0, y0), (x1, y1) in pairwise([*corners, *corners[:1]]):
        start, end = y0 - level - slope * x0, y1 - level - slope * x1
        if side * start >= 0:
            kept.append((x0, y0))
        if (side * start >= 0) != (side * end >= 0):
            x = x0 + (x1 - x0) * start / (start - end)
            kept.append((x, level + slope * x))
    return kept


def _distinct(corners: list[Point], near: float) -> list[Point]:
    return [corner for corner, after in pairwise([*corners, *corners[:1]]) if math.dist(corner, after) > near]

"""The ground behind a wall, in a box whose sides and floor do not move.

x runs away from the wall and y upward, from the top of the wall. Lengths are in wall heights, and stresses in a
unit of about γH. Compression is positive. The groundwater's pressure is taken off every stress, in every soil.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from earthpress.limit_analysis.network import Flags, Floats, Network, Point, Segment

Ints = NDArray[np.intp]


class Incline(NamedTuple):
    """The line y = level + slope × x."""

    level: float
    slope: float = 0.0

    def at(self, x: float) -> Point:
        return x, self.level + self.slope * x

    def over(self, points: Floats) -> Flags:
        return points[:, 1] < self.level + self.slope * points[:, 0]


class Band(NamedTuple):
    """A horizontal band of one soil, from the level `top` down to the next band. Angles are in radians."""

    top: float
    phi: float
    c: float
    delta: float
    adhesion: float
    body_x: float
    body_y: float
    """With `body_x`, the force on a unit of volume."""
    pore: float = 0.0
    """The rise of the water's pressure with depth, in undrained soil: there a crack opens by total stress."""


class Strip(NamedTuple):
    """A load per unit of plan area. A `rigid` one may be spread in any way that keeps its resultant.

    Under a `rough` one, each part may also act in a direction of its own.
    """

    near: float
    far: float
    pressure: float
    rigid: bool = False
    rough: bool = False
    level: float = math.inf
    """It bears at this y, or on the ground where that is lower."""


class Crack(NamedTuple):
    """A part of the soil, between two verticals and two inclines, in which any vertical crack is full of water."""

    near: float
    far: float
    top: Incline
    bottom: Incline
    pressure: tuple[float, ...]
    """The crack water's pressure less the groundwater's, as factors of 1, x and y."""


@dataclass(frozen=True)
class Section:
    sense: int
    """1 if the wall yields, and -1 if it is pushed into the soil."""
    heel: float
    """The x of the heel, whose y is -1."""
    ground: tuple[Point, ...]
    """From the top of the wall to the far side of the box, with a point at each edge of a load."""
    floor: float
    bands: tuple[Band, ...]
    strips: tuple[Strip, ...]
    load_direction: Point
    """The force of a unit of load, which an earthquake tilts."""
    table: Incline
    cut_off: bool
    """Whether the soil and the back of the wall carry no tension."""
    seeping: tuple[Band, ...]
    """What each band becomes under a table that slopes. A level table is itself a boundary between bands."""
    cracks: tuple[Crack, ...]

    @property
    def length(self) -> float:
        return self.ground[-1][0]

    @cached_property
    def outline(self) -> list[Point]:
        """The corners, clockwise from the top of the wall."""
        return [*self.ground, (self.length, self.floor), (self.heel, self.floor), (self.heel, -1.0)]

    @property
    def lines(self) -> list[Segment]:
        """The outline, and then all lines on which anything changes, cut where they meet. No triangle may cross one."""
        return self._drawn[0]

    @property
    def footprints(self) -> list[list[Segment]]:
        """For each strip, the lines at its level on which it bears. There are none for a load on the ground."""
        return self._drawn[1]

    @cached_property
    def _drawn(self) -> tuple[list[Segment], list[list[Segment]]]:
        network = Network(self._layered(), self.contains)
        footprints = [
            network.draw((strip.near, strip.level), (strip.far, strip.level)) if strip.level < math.inf else []
            for strip in self.strips
        ]
        if self.seeping:
            network.draw(self.table.at(min(self.heel, 0) - 1), self.table.at(self.length + 1))
        for near, far, top, bottom, _ in self.cracks:
            for start, end in pairwise([top.at(near), bottom.at(near), bottom.at(far), top.at(far), top.at(near)]):
                network.draw(start, end)
        return network.lines, footprints

    def _layered(self) -> list[Segment]:
        """The outline and the boundaries between bands."""
        levels = [band.top for band in self.bands[1:]]
        ring: list[Point] = []
        for (x0, y0), (x1, y1) in pairwise([*self.outline, self.outline[0]]):
            crossed = sorted((y for y in levels if min(y0, y1) < y < max(y0, y1)), reverse=y1 < y0)
            ring += [(x0, y0), *((x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in crossed)]
        lines = list(pairwise([*ring, ring[0]]))
        sides = {frozenset(line) for line in lines}
        for level in levels:
            for a, b in pairwise(sorted(point for point in ring if point[1] == level)):
                if frozenset((a, b)) not in sides and self.contains(np.array([[(a[0] + b[0]) / 2, level]]))[0]:
                    lines.append((a, b))
        return lines

    def contains(self, points: Floats) -> Flags:
        """Whether each point is in the soil: a line upward from it then crosses the outline an odd number of times."""
        start = np.array(self.outline)
        (x0, y0), (x1, y1), x, y = start.T, np.roll(start, -1, axis=0).T, points[:, :1], points[:, 1:]
        spanned = (x0 <= x) != (x1 <= x)
        above = y0 + (y1 - y0) * (x - x0) / np.where(x1 == x0, 1, x1 - x0) > y
        return (spanned & above).sum(axis=1) % 2 == 1

    def band_at(self, points: Floats) -> Ints:
        """The bands that are `seeping` are numbered after the others."""
        bands = np.searchsorted([-band.top for band in self.bands[1:]], -points[:, 1])
        return bands + len(self.seeping) * self.table.over(points)

    def soil(self, bands: Ints) -> Soils:
        return Soils(*np.moveaxis(np.array(self.bands + self.seeping)[bands][..., 1:], -1, 0))

    def cut_off_near(self, points: Floats) -> Floats:
        """Two pressures near each point, each as factors of 1, x and y that hold up to the nearest lines.

        The first is the tension at which a dry crack opens: none, but for the water's pressure that was taken off an
        undrained soil. The second is the pressure that the water in a crack adds to that.
        """
        dry, x = self.soil(self.band_at(points)).pore[:, None] * [*self.table, -1], points[:, 0]
        wet = np.zeros(dry.shape)
        for crack in self.cracks:
            within = (crack.near <= x) & (x < crack.far) & crack.top.over(points) & ~crack.bottom.over(points)
            wet[within] = dry[within] + crack.pressure
        return np.stack([dry, np.where(np.abs(wet) < 1e-12, 0, wet)], axis=1)


class Soils(NamedTuple):
    """The soil at each of many places."""

    phi: Floats
    c: Floats
    delta: Floats
    adhesion: Floats
    body_x: Floats
    body_y: Floats
    pore: Floats

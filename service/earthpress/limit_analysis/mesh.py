"""Triangles over a section, what lies along each of their sides, and their refinement."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from earthpress.limit_analysis.network import Flags, Floats, distance
from earthpress.limit_analysis.section import Ints, Section

NARROWEST_FAN = 0.08
"""A triangle in a fan is split toward the fan's centre until its far side is this share of its longest."""


ON_LINE = 1e-10


class Sides(NamedTuple):
    """Sides by what lies beyond them. Side `3 t + i` runs from corner i of triangle t to its next corner."""

    inner: Ints
    twin: Ints
    """The side that runs back along each inner one."""
    wall: Ints
    ground: Ints
    box: Ints


@dataclass(frozen=True)
class Mesh:
    section: Section
    points: Floats
    triangles: Ints
    """Three nodes each, anticlockwise."""
    corners: int
    """The first so many nodes are the ends of the section's lines."""

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def starts(self) -> Ints:
        return self.triangles.ravel()

    @cached_property
    def ends(self) -> Ints:
        return np.roll(self.triangles, -1, axis=1).ravel()

    @cached_property
    def runs(self) -> Floats:
        """Each side as a vector."""
        return self.points[self.ends] - self.points[self.starts]

    @cached_property
    def lengths(self) -> Floats:
        return np.hypot(*self.runs.T)

    @cached_property
    def areas(self) -> Floats:
        first, second = self.runs[0::3], self.runs[1::3]
        return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2

    @cached_property
    def bands(self) -> Ints:
        return self.section.band_at(self.points[self.triangles].mean(axis=1))

    @cached_property
    def cut_offs(self) -> Floats:
        """`Section.cut_off_near` for each triangle."""
        return self.section.cut_off_near(self.points[self.triangles].mean(axis=1))

    @cached_property
    def wet(self) -> Flags:
        """Whether water fills the cracks of each triangle."""
        return np.abs(self.cut_offs[:, 1]).sum(axis=1) > 0

    @cached_property
    def edges(self) -> Ints:
        """For each side, a number that it shares with its twin alone."""
        low, high = np.minimum(self.starts, self.ends), np.maximum(self.starts, self.ends)
        return np.unique(low * len(self.points) + high, return_inverse=True)[1]

    @cached_property
    def sides(self) -> Sides:
        order = np.argsort(self.edges, kind="stable")
        paired = np.flatnonzero(np.diff(self.edges[order]) == 0)
        outer = np.flatnonzero(np.bincount(self.edges)[self.edges] == 1)
        section, (x, y) = self.section, self.along(outer, [0.5])[:, 0].T

        def zero(offset: Floats) -> Flags:
            return np.abs(offset) < ON_LINE

        wall = zero(x + y * section.heel) & (y > -1) & (y < 0)
        box = zero(x - section.length) | zero(y - section.floor) | (zero(x - section.heel) & (y < -1))
        return Sides(order[paired], order[paired + 1], outer[wall], outer[~wall & ~box], outer[box])

    @cached_property
    def loaded(self) -> tuple[Ints, Flags]:
        """The sides of the ground, then the tops of triangles under buried loads; and which bear each strip."""
        section, ground, every = self.section, self.sides.ground, np.arange(3 * len(self))
        middles, on_ground = self.along(every, [0.5])[:, 0], np.isin(every, ground)
        x, y = middles.T
        under = (self.runs[:, 0] < 0) & np.array(
            [
                (on_ground & (strip.near < x) & (x < strip.far) & (y < strip.level))
                | (distance(middles, footprint) < ON_LINE)
                for strip, footprint in zip(section.strips, section.footprints, strict=True)
            ]
        )
        sides = np.append(ground, every[under.any(axis=0) & ~on_ground])
        return sides, under[:, sides]

    def direction(self, sides: Ints) -> Floats:
        """The cosine and the sine of each side, as two columns."""
        return (self.runs[sides].T / self.lengths[sides])[..., None]

    def along(self, sides: Ints, shares: Floats | list[float]) -> Floats:
        """The points at some shares of the way along each side."""
        return self.points[self.starts[sides], None] + np.asarray(shares)[:, None] * self.runs[sides, None]

    def refined(self, chosen: Ints, fans: bool) -> Mesh:
        """Halve the longest side of each chosen triangle.

        With `fans`, a triangle at a corner of the section is split toward that corner, so that the fan gains a ray.
        """
        lengths = self.lengths.reshape(-1, 3)[chosen]
        side = lengths.argmax(axis=1)
        if fans:
            facing = (self.triangles[chosen].argmin(axis=1) + 1) % 3
            wide = lengths[np.arange(len(chosen)), facing] > NARROWEST_FAN * lengths.max(axis=1)
            side = np.where(wide & (self.triangles[chosen].min(axis=1) < self.corners), facing, side)
        return self._halved(3 * chosen + side)

    def quartered(self, chosen: Ints) -> Mesh:
        """Halve all three sides of each chosen triangle."""
        return self._halved((3 * chosen[:, None] + np.arange(3)).ravel())

    def _halved(self, sides: Ints) -> Mesh:
        sides = sides[np.unique(self.edges[sides], return_index=True)[1]]
        middles = np.full(self.edges.max() + 1, -1)
        middles[self.edges[sides]] = len(self.points) + np.arange(len(sides))
        triangles = []
        rows = self.triangles, middles[self.edges].reshape(-1, 3), self.lengths.reshape(-1, 3)
        for nodes, middle, lengths in zip(*(row.tolist() for row in rows), strict=True):
            if max(middle) < 0:
                triangles.append(nodes)
                continue
            first = max((i for i in range(3) if middle[i] >= 0), key=lengths.__getitem__)
            (a, b, c), (ab, bc, ca) = nodes[first:] + nodes[:first], middle[first:] + middle[:first]
            triangles += [[ab, b, c]] if bc < 0 else [[ab, b, bc], [ab, bc, c]]
            triangles += [[a, ab, c]] if ca < 0 else [[a, ab, ca], [ab, c, ca]]
        points = np.vstack([self.points, self.along(sides, [0.5])[:, 0]])
        return replace(self, points=points, triangles=np.array(triangles))

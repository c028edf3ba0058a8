"""Straight lines that meet only at their ends, and the drawing of further lines across them."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Point = tuple[float, float]
Segment = tuple[Point, Point]

THIN = 1e-4
"""The least distance between two lines or corners of a section."""

NEAR = 0.45 * THIN
"""A new line bends to pass through any corner that is this near. The lines that are there never move."""


def feet(points: Floats, lines: Floats) -> Floats:
    """For each point, the nearest point of each line."""
    offset, run = points[:, None] - lines[:, 0], lines[:, 1] - lines[:, 0]
    return lines[:, 0] + np.clip((offset * run).sum(axis=2) / (run * run).sum(axis=1), 0, 1)[..., None] * run


def distance(points: Floats, lines: Floats | list[Segment]) -> Floats:
    """From each point to the nearest line."""
    apart = points[:, None] - feet(points, np.reshape(lines, (-1, 2, 2)))
    return np.linalg.norm(apart, axis=2).min(axis=1, initial=np.inf)


class Network:
    def __init__(self, lines: list[Segment], contains: Callable[[Floats], Flags]) -> None:
        self.lines, self._contains = lines, contains

    def draw(self, start: Point, end: Point) -> list[Segment]:
        """Add the parts of a line that lie in the soil. Returns them, with any that were there already."""
        return self._join(self._corner(start), self._corner(end))

    def _corner(self, point: Point) -> Point:
        """The point itself, or its place on a line that it all but touches."""
        nearest = feet(np.array([point]), np.array(self.lines))[0]
        number = int(np.hypot(*(nearest - point).T).argmin())
        if math.dist(nearest[number], point) >= NEAR:
            return point
        end = min(self.lines[number], key=lambda end: math.dist(end, nearest[number]))
        return end if math.dist(end, nearest[number]) < NEAR else self._split(number, nearest[number])

    def _split(self, number: int, place: Floats) -> Point:
        (start, end), point = self.lines[number], (float(place[0]), float(place[1]))
        self.lines[number : number + 1] = [(start, point), (point, end)]
        return point

    def _join(self, a: Point, b: Point) -> list[Segment]:
        if a == b:
            return []
        if (a, b) in self.lines or (b, a) in self.lines:
            return [(a, b)]
        if between := self._corner_between(a, b) or self._crossing(a, b):
            return self._join(a, between) + self._join(between, b)
        if not self._contains(np.mean([[a, b]], axis=1))[0]:
            return []
        self.lines.append((a, b))
        return [(a, b)]

    def _corner_between(self, a: Point, b: Point) -> Point | None:
        corners = np.reshape(self.lines, (-1, 2))
        within = np.maximum(np.hypot(*(corners - a).T), np.hypot(*(corners - b).T)) < math.dist(a, b) - 1e-12
        apart = np.where(within, distance(corners, [(a, b)]), np.inf)
        number, end = divmod(int(apart.argmin()), 2)
        return self.lines[number][end] if apart.min() < NEAR else None

    def _crossing(self, a: Point, b: Point) -> Point | None:
        """Split a line that crosses the one from `a` to `b`, if any does."""
        lines, ends = np.array(self.lines), np.array([[a, b]])
        theirs, ours = _sides(ends, lines), _sides(lines, ends)
        for number in np.flatnonzero((theirs.prod(axis=1) < 0) & (ours.prod(axis=1) < 0)):
            (start, end), (before, after) = lines[number], theirs[number]
            return self._split(int(number), start + (end - start) * before / (before - after))
        return None


def _sides(lines: Floats, ends: Floats) -> Floats:
    """Positive where an end lies to the left of a line."""
    run, offset = lines[:, 1:] - lines[:, :1], ends - lines[:, :1]
    return run[..., 0] * offset[..., 1] - run[..., 1] * offset[..., 0]

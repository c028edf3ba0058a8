"""The ground, soil and loads behind a wall, arranged so that any trial wedge is weighed in a few steps.

A point's `offset` is its horizontal distance from the line of the back. Areas are the same in offset and level
as in x and y, so a battered back is weighed like an upright one.
"""

from __future__ import annotations

import math

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.wall.loads import PlaneLoad
from earthpress.wall.model import Wall
from earthpress.wall.wedge.loads import plane_loads
from earthpress.wall.wedge.strata import Strata

FOOTING = 0.1
"""Slices share a line load as if it were spread over this fraction of the height, on the side toward the wall."""


class Weights:
    """Unit weight as a function of level, for horizontal layers. The first and last have no outer limit.

    By Green's theorem a polygon weighs `sum(dx * mean(y0, y1))` over its edges, taken clockwise.
    """

    def __init__(self, depths: list[float], gammas: list[float]) -> None:
        changes = [0] + [n for n in range(1, len(gammas)) if gammas[n] != gammas[n - 1]]
        self.depths, self.gammas = np.array(depths)[changes], np.array(gammas)[changes]
        steps = np.diff(self.depths)
        self.first = np.concatenate([[0], np.cumsum(self.gammas[:-1] * steps)])
        self.second = np.concatenate([[0], np.cumsum((self.first[:-1] + self.first[1:]) / 2 * steps)])
        self.level = 1e-7 * steps.sum()
        """An edge that rises by less than this counts as level."""

    def mean(self, y0: Floats, y1: Floats) -> Floats:
        """The mean, between two levels, of the weight of a column from a fixed datum up to that level."""
        if len(self.depths) == 1:
            return self.gammas[0] / 2 * (y0 + y1)
        return self._mean(y1 - y0, *self._integrals(-y0), *self._integrals(-y1))

    def means(self, levels: Floats) -> Floats:
        """`mean` between each level and the next along the first axis."""
        if len(self.depths) == 1:
            return self.mean(levels[:-1], levels[1:])
        integrals = self._integrals(-levels)
        return self._mean(
            levels[1:] - levels[:-1], *(each[:-1] for each in integrals), *(each[1:] for each in integrals)
        )

    def _mean(self, rise: Floats, *integrals: np.ndarray) -> Floats:
        layer0, first0, second0, layer1, first1, second1 = integrals
        # Within one layer the mean is that of the ends, which also serves an edge that is all but level.
        straight = (layer0 == layer1) | (np.abs(rise) < self.level)
        return np.where(straight, (first0 + first1) / -2, (second1 - second0) / np.where(straight, 1, rise))

    def between(self, top: float, bottom: float) -> float | None:
        """The unit weight between two depths, if there is only one."""
        upper, lower = self.depths[1:].searchsorted(top, "right"), self.depths[1:].searchsorted(bottom)
        return float(self.gammas[upper]) if upper >= lower else None

    def _integrals(self, z: Floats) -> tuple[np.ndarray, Floats, Floats]:
        layer = self.depths[1:].searchsorted(z)
        below, start = z - self.depths[layer], self.first[layer]
        first = start + self.gammas[layer] * below
        return layer, first, self.second[layer] + (start + first) / 2 * below


class Section:
    """The ground as intervals, cut at every vertex and load. Interval j starts at point j; the last never ends."""

    def __init__(self, wall: Wall, strata: Strata) -> None:
        self.wall = wall
        self.far_slope, self.tan_batter = math.radians(wall.theta), math.tan(math.radians(wall.batter))
        self.loads = loads = plane_loads(wall)
        self.x, self.y = self._points(wall, loads)
        self.lowest = -math.inf if wall.theta < 0 else float(self.y.min())
        dx, dy = np.diff(self.x), np.diff(self.y)
        length = np.hypot(dx, dy)
        self.cos = np.append(dx / length, math.cos(self.far_slope))
        self.sin = np.append(dy / length, math.sin(self.far_slope))
        self.offset = self.x + self.y * self.tan_batter
        self.farthest = np.maximum.accumulate(self.offset)

        self.strip = np.zeros(len(self.x))
        """Strip pressure on each interval."""
        self.strips = np.zeros(len(self.x))
        """All the strip load up to the start of each interval."""
        self.lines = np.zeros(len(self.x))
        """All the line load up to the start of each interval, one that stands there included."""
        for load in loads:
            self.strip += load.pressure * ((self.x >= load.x) & (self.x < load.x + load.width))
            self.strips += load.pressure * np.clip(self.x - load.x, 0, load.width)
            self.lines += load.force * (self.x >= load.x)
        width, lines = FOOTING * wall.height, [load for load in loads if load.force]
        edges = np.array(sorted({load.x - side for load in lines for side in (0, width)}))
        self.spread_lines = edges, sum(load.force * np.clip((edges - load.x) / width + 1, 0, 1) for load in lines)
        """The line loads up to any x when they are spread, as points to interpolate."""

        self.effective, self.total = self._weights(wall, strata.table)
        self.under_ground = {
            weights: np.concatenate([[0], np.cumsum(np.diff(self.offset) * weights.mean(self.y[:-1], self.y[1:]))])
            for weights in (self.effective, self.total)
        }

    @staticmethod
    def _points(wall: Wall, loads: list[PlaneLoad]) -> tuple[Floats, Floats]:
        points = list(dict.fromkeys(wall.ground or [(0.0, 0.0)]))
        x, y = np.array(points, float).T
        marks = {edge for load in loads for edge in (load.x, load.x + load.width)}
        extra = np.array(sorted(marks - set(x.tolist())))
        if not len(extra):
            return x, y
        level = np.interp(extra, x, y) + extra * math.tan(math.radians(wall.theta))
        places = np.searchsorted(x, extra)
        return np.insert(x, places, extra), np.insert(y, places, level)

    @staticmethod
    def _weights(wall: Wall, buoyant_below: float) -> tuple[Weights, Weights]:
        """Effective and total, in all the layers and wherever the water table lies, above the wall or below it."""
        # A sloping table is weighed apart, so the section is then dry.
        table = math.inf if wall.sloping_table else wall.water_depth - wall.free_water
        rows: list[tuple[float, float, float]] = []
        top, bottom = min(table, 0.0) - wall.height, 0.0
        for number, layer in enumerate(wall.layers, 1):
            bottom = math.inf if number == len(wall.layers) else bottom + layer.thickness
            if top < table:
                rows.append((top, layer.bulk, layer.bulk))
            if table < bottom:
                uplift = wall.gamma_water if buoyant_below < bottom else 0.0
                rows.append((max(top, table), layer.saturated - uplift, layer.saturated))
            top = bottom
        depths, effective, total = map(list, zip(*rows, strict=True))
        weights = Weights(depths, total)
        return weights if effective == total else Weights(depths, effective), weights

    def level(self, x: Floats) -> Floats:
        """Height of the ground at `x`; that of the top of the wall for any x in front of it."""
        return np.interp(x, self.x, self.y) + np.maximum(x - self.x[-1], 0) * math.tan(self.far_slope)

    def above(self, offset: Floats) -> tuple[np.ndarray, Floats, Floats]:
        """The interval and the point at which a line parallel to the back meets the ground."""
        j = self.farthest[1:].searchsorted(offset, "right")
        cos, sin = self.cos[j], self.sin[j]
        along = (offset - self.offset[j]) / (cos + sin * self.tan_batter)
        return j, self.x[j] + along * cos, self.y[j] + along * sin

    def weight_to(self, weights: Weights, j: np.ndarray, offset: Floats, y: Floats) -> Floats:
        """What the ground line adds to a wedge's weight, from the wall to a point of interval j."""
        return self.under_ground[weights][j] + (offset - self.offset[j]) * self._ground_mean(weights, self.y[j], y)

    def _ground_mean(self, weights: Weights, y0: Floats, y1: Floats) -> Floats:
        """As `Weights.mean`, but quicker for the usual ground, which stays within the first unit weight."""
        if len(weights.depths) > 1 and -self.lowest <= weights.depths[1]:
            return np.asarray(weights.gammas[0] / 2 * (y0 + y1) + weights.gammas[0] * weights.depths[0])
        return weights.mean(y0, y1)

    def strips_to(self, j: np.ndarray, x: Floats) -> Floats:
        return self.strips[j] + self.strip[j] * (x - self.x[j])

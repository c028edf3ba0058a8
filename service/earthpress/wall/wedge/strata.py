"""The soil's strength by level, and where it is in tension. A stratum is a run of layers of one strength."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import accumulate

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.wall.column import Stretch, dry_weights, head_factor
from earthpress.wall.model import Layer, Wall

MAX_STRATA = 20
"""The time grows with the square of their number. Below the base, any further ones are left out."""

MAX_BEND = math.log(10)
"""A stratum's part of the surface is at most ten times as flat or as steep as the part above it."""

BEND_PER_CONTRAST = 6.0
"""The bend that is allowed grows with the contrast in strength, so that soils which are alike share one plane."""

Zones = list[tuple[float, float]]


def first_layers(layers: list[Layer]) -> list[int]:
    """The index of each stratum's first layer. A faulty value, which is NaN, starts no stratum."""
    strengths = [layer.strength for layer in layers]
    pairs = (zip(strengths[n], strengths[n - 1], strict=True) for n in range(1, len(layers)))
    return [0, *(n for n, pair in enumerate(pairs, 1) if any(abs(ours - above) > 0 for ours, above in pair))]


class Strata:
    """The strata that a wedge can reach, from the top down. The first and the last have no outer limit."""

    def __init__(self, wall: Wall, column: list[Stretch]) -> None:
        self.wall, self.column = wall, column
        self.zones = self._tension(lambda layer: 0.0)
        """The runs of depth over which Rankine's pressure on the wall is negative."""
        self.crack_depth = self.zones[0][1] if self.zones and self.zones[0][0] == 0 else 0.0

        tops = [0.0, *accumulate(layer.thickness for layer in wall.layers)]
        lowest = -math.inf if wall.theta < 0 else min(y for _, y in wall.ground or [(0.0, 0.0)])
        touched = len(wall.retained)
        reached = max(touched, sum(top < self.crack_depth - lowest for top in tops[:-1]))
        firsts = first_layers(wall.layers[:reached])
        self.numbers = firsts[:MAX_STRATA]
        self.known_depth = tops[firsts[MAX_STRATA] if len(firsts) > MAX_STRATA else -1]
        """The depth below which the soil is assumed."""
        self.layers = [wall.layers[number] for number in self.numbers]
        self.tops = np.array([tops[number] for number in self.numbers])
        self.retained = sum(number < touched for number in self.numbers)
        self.bottoms = np.append(self.tops[1 : self.retained], wall.height)
        """Of those that touch the wall."""
        self.layered = len(self.layers) > 1

        rows = [(math.radians(each.friction), each.cohesion, each.bulk, each.su is not None) for each in self.layers]
        self.phi, self.cohesion, self.gamma, self.undrained = np.array(rows).T
        for k, (top, bottom) in enumerate(zip(self.tops, self.bottoms, strict=False)):
            within = [(s.weight.b, s.bottom - s.top) for s in column if top < (s.top + s.bottom) / 2 < bottom]
            self.gamma[k] = sum(gamma * run for gamma, run in within) / (bottom - top) or self.gamma[k]
        self.tan_delta = np.array([math.tan(math.radians(layer.delta)) for layer in self.layers])
        self.table = math.inf if self.undrained.all() else wall.water_depth - wall.free_water
        """The level below which weights are buoyant. Soil that is all undrained needs none."""
        self.grips = self._grips()

    def at(self, z: Floats) -> np.ndarray:
        """The stratum at each depth. A boundary belongs to the one above it."""
        return np.searchsorted(self.tops[1:], z)

    def _tension(self, adhesion: Callable[[Layer], float]) -> Zones:
        """Where a plane wedge behind an upright back would pull on it, which is above the vertical stress

        2 sqrt(c (c + a)) / cos(phi) + (2 c + a) tan(phi)        or, with no adhesion,  2 c tan(45 + phi/2)
        """
        wall, margin = self.wall, 1e-7 * self.wall.height
        zones: Zones = []
        if wall.state == "passive" or wall.tension == "keep":
            return zones
        dry = dry_weights(self.column)
        for stretch, bare in zip(self.column, dry, strict=True):
            c, a, phi = stretch.layer.cohesion, adhesion(stretch.layer), math.radians(stretch.layer.friction)
            stress = 2 * math.sqrt(c * (c + a)) / math.cos(phi) + (2 * c + a) * math.tan(phi)
            depth = (stress - wall.surcharge - stretch.weight.a) / stretch.weight.b
            if stretch.undrained and wall.tension == "water_filled" and not wall.free_water:
                # A rising table makes clay heavier, but does not squeeze the water out of its crack.
                depth = max(depth, (stress - wall.surcharge - bare.a) / bare.b)
            bottom = depth if stretch is self.column[-1] else min(depth, stretch.bottom)
            if zones and zones[-1][1] == stretch.top and bottom > stretch.top:
                zones[-1] = zones[-1][0], bottom
            elif bottom > stretch.top + margin:
                zones.append((stretch.top, bottom))
        return zones

    def _grips(self) -> list[tuple[float, float, float]]:
        """The top, the bottom and the adhesion of each run of depth over which the soil sticks to the wall."""
        if not any(stretch.layer.adhesion for stretch in self.column):
            return []
        loose, grips = self._tension(lambda layer: layer.adhesion), []
        for stretch in self.column:
            top = max([stretch.top, *(bottom for top, bottom in loose if top <= stretch.top)])
            if stretch.layer.adhesion and top < stretch.bottom:
                grips.append((top, stretch.bottom, stretch.layer.adhesion))
        return grips

    def adhesion(self, z: Floats) -> Floats:
        """Its force on an upright back of each depth."""
        return sum((size * (np.clip(z, top, bottom) - top) for top, bottom, size in self.grips), 0 * z)

    def pore_water(self, z: Floats) -> Floats:
        """The water's force on an upright back within undrained soil, where a result counts it as the soil's."""
        wet = (stretch for stretch in self.column if stretch.undrained and stretch.head.b and self.table < math.inf)
        table = self.wall.water_depth
        parts = (s.head.b * ((np.clip(z, s.top, s.bottom) - table) ** 2 - (s.top - table) ** 2) for s in wet)
        return sum(parts, 0 * z) * (head_factor(self.wall) / 2)

    def shares(self, count: int) -> Floats:
        """How much each of the first strata counts in a mean of them. The first includes the ground above the wall."""
        wall = self.wall
        rise = wall.height * math.tan(math.radians(wall.theta)) + max(y for _, y in wall.ground or [(0.0, 0.0)])
        thickness = np.diff(self.tops[: count + 1])
        thickness[0] += min(max(rise, 0.0), wall.height)
        return thickness / thickness.sum()

    def bend_limit(self, index: int) -> float:
        """The logarithm of the most by which a stratum's part of the surface may be flatter or steeper."""
        stress = self.layers[0].bulk * self.wall.height / 2
        adhesion = np.array([layer.adhesion for layer in self.layers])
        strengths = np.array([np.tan(self.phi), self.tan_delta, self.cohesion / stress, adhesion / stress])
        contrast = np.abs(strengths[:, index] - strengths[:, :index] @ self.shares(index)).sum()
        return min(BEND_PER_CONTRAST * float(contrast), MAX_BEND)

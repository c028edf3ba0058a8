"""A water table that runs parallel to sloping ground, with steady flow along it.

At a vertical depth d below the table, `u = γw d cos²θ`. That lifts the soil as still water does, and also drags each
unit of its volume down the slope with `γw sin θ`. The section is weighed dry, and what the water adds is found here.
"""

from __future__ import annotations

import math
from itertools import accumulate

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.wall.column import cover
from earthpress.wall.model import Wall
from earthpress.wall.wedge.section import Weights


class SlopingTable:
    def __init__(self, wall: Wall) -> None:
        theta = math.radians(wall.theta)
        self.sin, self.cos, self.cover = math.sin(theta), math.cos(theta), cover(wall)
        self.depth, self.tan_batter = wall.water_depth, math.tan(math.radians(wall.batter))
        tops = [-wall.height, *accumulate(layer.thickness for layer in wall.layers[:-1])]
        self.gain = Weights(tops, [layer.saturated - layer.bulk for layer in wall.layers])

    def submerged(self, offsets: Floats, levels: Floats, widths: Floats) -> tuple[Floats, Floats]:
        """Each slice's area below the table, and the weight that it gains there.

        The first axis of `offsets` and `levels` runs over the ends of the slices' bases.
        """
        head = offsets * (self.sin / self.cos / self.cover) - self.depth - levels
        wet, spread = np.maximum(head, 0.0), np.maximum(np.abs(head[:-1]) + np.abs(head[1:]), 1e-300)
        widths = widths * (wet[:-1] + wet[1:]) / spread
        crossing = levels[:-1] + (levels[1:] - levels[:-1]) * np.abs(head[:-1]) / spread
        start, end = np.where(head[:-1] < 0, crossing, levels[:-1]), np.where(head[1:] < 0, crossing, levels[1:])
        gained = self.gain.mean(start + wet[:-1], end + wet[1:]) - self.gain.mean(start, end)
        return widths * (wet[:-1] + wet[1:]) / 2, widths * gained

    def in_crack(self, depth: Floats) -> Floats:
        """How much of a crack lies below the table."""
        return np.maximum(depth - self.depth * self.cover, 0.0)

    def beside_crack(self, depth: Floats) -> tuple[Floats, Floats]:
        """As `submerged`, for the soil between an upright crack and a face through its foot, parallel to the back."""
        area = self.in_crack(depth) ** 2 * self.tan_batter / self.cover / 2
        return area, area * self.gain.gammas[0]

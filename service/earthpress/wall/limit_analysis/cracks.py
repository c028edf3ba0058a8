"""Where cracks hold water: on each vertical, wherever Rankine's active state is in tension, down to the base.

The water stands at the top of its crack, or at the table if that is higher. Lengths and stresses are scaled, as in
a `Section`. A level or a stress that varies along x is an array of its value at x = 0 and its slope.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from earthpress.limit_analysis.network import THIN, Floats, Point
from earthpress.limit_analysis.section import Crack, Incline
from earthpress.wall.model import Layer, Wall


@dataclass(frozen=True)
class Cracking:
    wall: Wall
    unit: float
    """The stress that is scaled to 1."""
    strata: list[tuple[float, Layer]]
    """Each layer under the level of its top."""
    table: Incline

    def cracks(self, ground: Sequence[Point], heel: float) -> tuple[Crack, ...]:
        """Under an overhang the ground counts as level with the top of the wall."""
        found: list[Crack] = []
        for (x0, y0), (x1, y1) in pairwise([(min(heel, 0.0), 0.0), *ground]):
            slope = (y1 - y0) / (x1 - x0) if x1 > x0 else 0.0
            for crack in self._between(x0, x1, np.array([y0 - slope * x0, slope])) if x1 > x0 else ():
                before = next((old for old in found if _continues(old, crack)), None)
                if before is None:
                    found.append(crack)
                else:
                    found[found.index(before)] = before._replace(far=crack.far)
        return tuple(found)

    def _between(self, near: float, far: float, ground: Floats) -> list[Crack]:
        """The cracks are those of the middle vertical, unless one of its tests comes out otherwise on the way."""
        cracks, tests = self._column(near, far, ground)
        for value, slope in tests:
            if slope and near + THIN < (x := float(-value / slope)) < far - THIN:
                return self._between(near, x, ground) + self._between(x, far, ground)
        return cracks

    def _column(self, near: float, far: float, ground: Floats) -> tuple[list[Crack], list[Floats]]:
        """The cracks on the middle vertical, and the quantities whose signs decided them."""
        wall, scale, middle = self.wall, self.wall.height / self.unit, np.array([1, (near + far) / 2])
        table, base, water = np.array(self.table), np.array([-1.0, 0.0]), wall.gamma_water * scale
        levels = [np.array([top, 0.0]) for top, _ in self.strata[1:] if top > -1] + [base]
        tests = [ground - level for level in levels] + [table - level for level in (ground, *levels)]
        bottoms = [level for level in (*levels, table) if -1 <= level @ middle < ground @ middle]

        cracks: list[Crack] = []
        effective = total = np.array([wall.surcharge / self.unit, 0.0])
        mouth = None
        for top, bottom in pairwise([ground, *sorted(bottoms, key=lambda level: -level @ middle)]):
            if (top - bottom) @ middle < 1e-12:
                continue
            y = (top + bottom) @ middle / 2
            layer = next(layer for level, layer in reversed(self.strata) if level > y)
            wet = wall.water is not None and y < table @ middle
            gamma, pore = (layer.saturated if wet else layer.bulk) * scale, wet * water / (1 + table[1] ** 2)
            # Clay cracks by its dry weight. If its saturated weight closed a crack, more water could mean less thrust.
            dry = min(gamma, layer.bulk * scale)
            stress, rate = (effective, gamma - pore) if layer.su is None else (total, dry)
            closing = 2 * layer.cohesion / self.unit * math.tan(math.radians(45 + layer.friction / 2))
            end = top - (np.array([closing, 0.0]) - stress) / rate
            tests += [top - end, end - bottom] if closing else []
            if (top - end) @ middle > 0:
                mouth = top if mouth is None else mouth
                surface = table if wet and (table - mouth) @ middle > 0 else mouth
                pressure = (*(water * surface - pore * table).tolist(), float(pore - water))
                foot = end if (end - bottom) @ middle > 0 else bottom
                cracks.append(Crack(near, far, Incline(*top.tolist()), Incline(*foot.tolist()), pressure))
            if (end - bottom) @ middle > 0:
                mouth = None
            effective, total = effective + (gamma - pore) * (top - bottom), total + dry * (top - bottom)
        return cracks, tests


def _continues(old: Crack, new: Crack) -> bool:
    return old.far == new.near and math.dist(np.concatenate(old[2:]), np.concatenate(new[2:])) < 1e-12

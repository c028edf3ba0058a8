"""Embedded walls for tests: the published designs, and a second method that shares no code with the product."""

import math
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

SAND = {"gamma": 18, "phi": 30}


def wall(*layers, **keys):
    """5 m of dry sand with no factors, but for what is given."""
    return {"code": "none", "height": 5, "layers": list(layers) or [SAND], **keys}


class Published(NamedTuple):
    """`printed` gives, for each path of attributes in the result, the source's figure and how near ours must be."""

    source: str
    input: dict
    printed: dict
    difference: str = ""

    def found(self, result):
        pivot = result.combinations[0].pivot
        own = {"built": result.length - result.input.dig, "pivot": pivot and pivot - result.input.dig}
        return {name: own[name] if name in own else attrgetter(name)(result) for name in self.printed}


def _traffic(height):
    return [{"top": 0, "bottom": height, "at_top": 72, "at_bottom": 72}]


_CALTRANS = {"units": "US", "method": "rankine"}
_ON_PASSIVE = {"code": "global", "factors": {"passive": 1.3}}
_7_1 = wall({"gamma": 125, "phi": 35}, height=15, pressures=_traffic(15), piles={"spacing": 8, "width": 2}, **_CALTRANS)
_7_3 = _7_1 | {"height": 10, "pressures": _traffic(10)}
_7_3["layers"] = [{"thickness": 10, "gamma": 120, "ka": 0.283}, {"gamma": 125, "phi": 36, "ka": 0.215, "kp": 1.2}]
_8_1 = wall({"gamma": 115, "phi": 30, "kp": 4.7}, height=25, prop_depth=10, envelope="fhwa", **_CALTRANS)
_DAS_SAND = {"gamma": 15.9, "gamma_sat": 19.33, "phi": 32}
_AT_2_M = {"water": {"behind": 2, "front": 2}}
_MOMENT, _SHEAR = "per_member.pile_moment", "per_member.pile_shear"

PUBLISHED = [
    Published(
        "Caltrans 7-1, simplified",
        _7_1,
        {
            "embedment": (12.272, 1e-3),
            "built": (14.73, 1e-3),
            _MOMENT: (379_697, 1e-3),
            "moment_depth": (20.997, 1e-3),
            _SHEAR: (137_729, 1e-3),
        },
    ),
    Published(
        "Caltrans 7-1, full",
        _7_1 | {"cantilever": "full_us"},
        {"embedment": (13.53, 1e-3), _MOMENT: (379_900, 1e-3), _SHEAR: (91_280, 2e-3)},
    ),
    Published("Caltrans 7-3, passive ÷ 1.3", _7_3 | _ON_PASSIVE, {"embedment": (16.6, 3e-3), "built": (19.9, 3e-3)}),
    Published(
        "Caltrans 7-3, unfactored",
        _7_3,
        {"embedment": (14.4, 4e-3), _MOMENT: (176_893, 2e-3), "moment_depth": (17.59, 5e-3)},
    ),
    Published("Caltrans 8-1, passive ÷ 1.3", _8_1 | _ON_PASSIVE, {"embedment": (6.09, 1e-3)}),
    Published(
        "Caltrans 8-1, unfactored",
        _8_1,
        {"embedment": (4.89, 2e-3), "prop_force": (14_254, 1e-3), "moment": (22_494, 1e-3), "shear": (8026, 2e-3)},
    ),
    Published(
        "Smith 8.4, DA1-1",
        wall({"gamma": 19.2, "phi": 29}, height=4, cantilever="full_uk", code="en1997-da1", factors={"tan_phi": 1}),
        {"embedment": (4.53, 5e-3), "pivot": (4.04, 7e-3)},
        "Smith's spreadsheet stops short of equilibrium: it prints residuals of −9.71 kN and −6.29 kN·m.",
    ),
    Published(
        "Das 9.1, cantilever in sand",
        wall({"gamma": 120, "gamma_sat": 129.4, "phi": 40}, units="US", height=30, cantilever="full_us")
        | {"water": {"behind": 10, "front": 10}},
        {"embedment": (21.68, 2e-3), "moment": (175_150, 1e-3)},
    ),
    Published(
        "Das 9.2, cantilever in clay",
        wall(_DAS_SAND | {"thickness": 5}, {"gamma": 19, "su": 47}, cantilever="full_us", tension="keep", **_AT_2_M),
        {"embedment": (2.13, 2e-3), "moment": (103.59, 1e-3)},
    ),
    Published(
        "Das 9.3, anchored in sand",
        wall(_DAS_SAND, prop_depth=1, **_AT_2_M),
        {"embedment": (1.98, 0.016), "prop_force": (30.88, 0.065), "moment": (43.74, 0.13)},
        "The working of Das 9.3 has a slip in its cubic (14.55 for 15.17). It then rounds the depth up before it finds "
        "the forces, which leaves the moments out of balance and the forces too low.",
    ),
    Published(
        "Das 9.7, anchored in clay",
        wall({"thickness": 9, "gamma": 17, "gamma_sat": 20, "phi": 35}, {"gamma": 19, "su": 41})
        | {"height": 9, "prop_depth": 1.5, "tension": "keep", "water": {"behind": 3, "front": 3}},
        {"embedment": (1.5, 0.033), "prop_force": (73.61, 4e-3)},
    ),
]


class Slices:
    """A wall by sums over thin slices, with Rankine's coefficients for level ground unless `k` gives others.

    `k(layer, sense)` is the horizontal K and Kc. `extra(z)` is a further pressure, factored. Factors are given one by
    one: on the earth behind, the passive earth, the water and the surcharge, and on tan phi and c, and su.
    """

    def __init__(self, given, *, dig=None, factors=(1, 1, 1, 1), drained=1, undrained=1, k=None, extra=None):
        self.given, self.dig = given, dig or given["height"]
        self.factors, self.strength, self.k, self.extra = factors, (drained, undrained), k, extra
        self.bottoms = np.cumsum([layer.get("thickness", 1e4) for layer in given["layers"]])
        water = given.get("water", {"behind": 1e5})
        self.behind, self.front = water["behind"], water.get("front", max(water["behind"], self.dig))
        self.seeps = water.get("toe") == "seepage"

    def cells(self, toe, bottom=None, top=0.0, count=300):
        """The middles and heights of slices that end at every break."""
        bottom = bottom or toe
        breaks = {self.dig, self.behind, self.front, self.given.get("prop_depth", 0), *self.bottoms}
        ends = sorted({top, bottom, *(z for z in breaks if top < z < bottom)})
        edges = np.unique([np.linspace(a, b, count) for a, b in pairwise(ends)])
        return (edges[1:] + edges[:-1]) / 2, np.diff(edges)

    def _side(self, z, ground, level, u, sense, q):
        """The soil's horizontal pressure and the water's, and the arching factor."""
        total, earth, water, arching = 9.81 * max(ground - level, 0), np.zeros(len(z)), u.copy(), np.ones(len(z))
        pond = total
        for layer, top, end in zip(self.given["layers"], [0, *self.bottoms], self.bottoms, strict=False):
            top, table = max(top, ground), min(max(level, top, ground), end)
            wet = layer.get("gamma_sat", layer["gamma"])
            if top < end:
                total = total + layer["gamma"] * (z.clip(top, table) - top) + wet * (z.clip(table, end) - table)
        for layer, top, end in zip(self.given["layers"], [0, *self.bottoms], self.bottoms, strict=False):
            here = (z > max(top, ground)) & (z <= end)
            phi = math.degrees(math.atan(math.tan(math.radians(layer.get("phi", 0))) / self.strength[0]))
            c = layer["su"] / self.strength[1] if "su" in layer else layer.get("c", 0) / self.strength[0]
            k = math.tan(math.radians(45 - sense * phi / 2)) ** 2
            k, kc = self.k(layer, sense) if self.k else (k, 2 * math.sqrt(k))
            if "su" in layer:
                water[here] = pond
            earth[here] = (k * (total - water + q) - sense * kc * c)[here].clip(0)
            arching[here] = min(max(0.08 * phi, 1), 3)
        return earth, water, arching

    def net(self, z, toe, reverse=False):
        leaves, i = max(self.front, self.dig), 0
        if self.seeps and toe > max(leaves, self.behind):
            i = (self.front - self.behind) / (2 * toe - self.behind - leaves)
        behind = 9.81 * (1 - i) * (z - self.behind).clip(0)
        front = 9.81 * ((z - self.front).clip(0) + i * (z - leaves).clip(0))
        on_earth, on_passive, on_water, on_surcharge = self.factors
        sense, q = -1 if reverse else 1, self.given.get("surcharge", 0) * on_surcharge / on_earth
        back, behind, arching = self._side(z, 0, self.behind, behind, sense, q)
        face, front, _ = self._side(z, self.dig, self.front, front, -sense, 0)
        narrow = wide = 1
        if piles := self.given.get("piles"):
            narrow = np.where(z > self.dig, piles["width"] / piles["spacing"], 1)
            wide = (narrow * arching).clip(0, 1)
        rest = on_water * (behind - front) * narrow
        if reverse:
            return on_passive * back * wide - on_earth * face * narrow + rest
        return (on_earth * back + (self.extra(z) if self.extra else 0)) * narrow - on_passive * face * wide + rest

    def moment(self, toe):
        z, dz = self.cells(toe)
        return self.net(z, toe) * dz @ (z - self.given["prop_depth"] if "prop_depth" in self.given else toe - z)

    def toe(self, step=0.05):
        high = self.dig + step
        while self.moment(high) > 0:
            high += step
        return brentq(self.moment, high - step, high, xtol=1e-9)

    def design(self):
        toe = self.toe()
        z, dz = self.cells(toe)
        forces = self.net(z, toe) * dz
        shear, found = forces.cumsum(), {"embedment": toe - self.dig}
        before = shear - forces
        if "prop_depth" in self.given:
            found["prop_force"] = forces.sum()
            shear, before = (each - forces.sum() * (z > self.given["prop_depth"]) for each in (shear, before))
        moment = ((shear + before) / 2 * dz).cumsum()
        return found | {"moment": abs(moment).max(), "shear": max(abs(shear).max(), abs(before).max())}

    def force(self, top, bottom, toe, reverse=False):
        """Between two depths, and its moment about the toe."""
        z, dz = self.cells(toe, bottom, top)
        forces = self.net(z, toe, reverse) * dz
        return np.array([forces.sum(), forces @ (toe - z)])

"""Where things are. x runs from the toe toward the fill, and y up from the base's underside."""

from __future__ import annotations

import math
from typing import NamedTuple

from earthpress.design.codes import CODES
from earthpress.gravity.model import GravityWall, Retained
from earthpress.units import GAMMA_WATER, SI_PER_US

Point = tuple[float, float]

ROUNDING = 1e-9
"""Lengths that differ by less than this share of the wall's height are the same."""


class Plane(NamedTuple):
    """A plane on which the wall solver finds a pressure."""

    name: str
    setback: float
    """From the stem's back corner to where the plane meets the ground."""
    rise: float
    """Of the ground there, above the top of the stem."""
    height: float
    batter: float
    virtual: bool


class Geometry:
    """The corners of a wall, and the levels of its ground and water. It takes a partly faulty input too."""

    def __init__(self, wall: GravityWall) -> None:
        section, retained, foundation = wall.section, wall.retained, wall.foundation
        self.wall = wall
        self.slab, self.top = section.base_thickness, section.base_thickness + section.stem_height
        self.crest = self.top + retained.upstand
        self.front_foot, self.front_corner = section.toe, section.toe + section.front_taper
        self.back_corner = self.front_corner + section.stem_top
        self.back_foot = self.back_corner + section.back_taper
        self.width = self.back_foot + section.heel
        self.reach = section.back_taper + section.heel
        """From the stem's back corner to the heel's end."""
        self.virtual = wall.back == "virtual" or (wall.back != "real" and section.heel > 0)

        water = retained.water
        self.gamma_water = (water and water.gamma) or GAMMA_WATER.get(wall.units, math.nan)
        self.water_behind = self.top - water.depth if water else -math.inf
        """Its level at the stem."""
        self.water_slope = math.tan(math.radians(retained.theta)) if water and water.flow == "parallel" else 0.0
        self.water_at_heel = self.water_behind + self.water_slope * self.reach
        given = foundation.water_depth
        self.water_in_front = min(self.water_at_heel, 0.0) if given is None else foundation.depth - given

    def outline(self) -> list[Point]:
        """The wall without its key, anticlockwise from the toe."""
        parapet = [(self.back_corner, self.crest), (self.front_corner, self.crest)] * (self.crest > self.top)
        return [
            *((0.0, 0.0), (self.width, 0.0), (self.width, self.slab), (self.back_foot, self.slab)),
            *((self.back_corner, self.top), *parapet, (self.front_corner, self.top)),
            *((self.front_foot, self.slab), (0.0, self.slab)),
        ]

    def key_faces(self) -> tuple[float, float]:
        """x of the front and the back of a key. What is not given is chosen to fit under the base."""
        key, width = self.wall.section.key, self.back_foot - self.front_foot or self.width / 10
        if key is not None and key.x is not None:
            return key.x, min(key.x + width, self.width) if key.width is None else key.x + key.width
        width = (key and key.width) or width
        front = max(min(self.front_foot, self.width - width), 0.0)
        return front, front + width

    def ground_to(self, setback: float) -> list[Point]:
        """The ground from the stem's back corner to a distance behind it."""
        return [(self.back_corner + x, self.top + y) for x, y in cut_ground(self.wall.retained, setback)[0]]

    def back(self) -> Plane:
        """The plane for stability, which ends at the base's underside."""
        if self.virtual:
            return self._vertical("virtual back", self.reach, self.top)
        return Plane("back", 0.0, 0.0, self.top, math.degrees(math.atan2(self.reach, self.top)), False)

    def stem(self) -> Plane:
        """The plane for the stem, which ends at its foot."""
        height, taper = self.wall.section.stem_height, self.wall.section.back_taper
        if self.virtual:
            return self._vertical("stem", taper, height)._replace(virtual=False)
        return Plane("stem", 0.0, 0.0, height, math.degrees(math.atan2(taper, height)), False)

    def _vertical(self, name: str, setback: float, depth: float) -> Plane:
        rise = cut_ground(self.wall.retained, setback)[0][-1][1]
        return Plane(name, setback, rise, depth + rise, 0.0, True)

    def free_water(self, plane: Plane) -> float:
        """The depth of the water that stands on the ground at the top of a plane."""
        return 0.0 if self.water_slope else max(self.water_behind - self.top - plane.rise, 0.0)

    @property
    def overdig(self) -> float:
        wall = self.wall
        if wall.foundation.overdig is not None or CODES[wall.code].family != "en1997":
            return wall.foundation.overdig or 0.0
        most = 0.5 if wall.units == "SI" else 0.5 / SI_PER_US["length"]
        return min((self.top - wall.foundation.depth) / 10, most)


def cut_ground(retained: Retained, setback: float) -> tuple[list[Point], list[Point]]:
    """The ground up to a distance from the stem's back corner, and any points of broken ground beyond it."""
    if not retained.ground:
        return [(0.0, 0.0), (setback, setback * math.tan(math.radians(retained.theta)))], []
    count = next((n for n, (x, _) in enumerate(retained.ground) if x >= setback), len(retained.ground))
    near, far = retained.ground[:count], retained.ground[count:]
    if not near:
        return [(0.0, 0.0)], far[1:]
    (x0, y0), (x1, y1) = near[-1], far[0] if far else (math.inf, near[-1][1])
    return [*near, (setback, y0 + (y1 - y0) * (setback - x0) / (x1 - x0))], far[1:] if x1 == setback else far

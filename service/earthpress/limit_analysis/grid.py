"""Where the first nodes stand: on rays from the top of the wall, and on rings about load edges and sharp bends.

Stress turns through a fan at those points, and a mesh can follow it only if many triangles meet there.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from earthpress.limit_analysis.network import Flags, Floats, Point, distance
from earthpress.limit_analysis.section import Section

NEAREST = 5e-4
"""Nodes that are added stand at least this far from one another."""


class Spacing(NamedTuple):
    ray: float
    """Degrees between rays from the top of the wall."""
    load_ray: float
    """Degrees between rays from the edge of a load. A bend in the ground has half as many rays."""
    rings: tuple[float, ...]
    """The first radii about the top of the wall, in lengths of its back. Further ones grow by `GROWTH`."""


GROWTH = 1.7

SHARP, MAX_BENDS = 20, 8
"""The ground's bends of more than so many degrees get a fan, up to so many of them."""


class Fan(NamedTuple):
    centre: Floats
    rays: Floats
    """A unit vector along each."""
    radii: Floats
    step: float
    """Radians between rays."""


def nodes(section: Section, spacing: Spacing) -> tuple[list[Floats], Floats]:
    """The nodes along each of the section's lines, ends included, and those that lie on no line."""
    fans = [_wall_fan(section, spacing), *_ground_fans(section, spacing)]
    lines = np.array(section.lines)
    chains = [_along(start, end, fans) for start, end in lines]
    free = []
    for fan in fans:
        points = (fan.centre + fan.radii[:, None, None] * fan.rays).reshape(-1, 2)
        room = np.maximum(0.45 * fan.step * np.repeat(fan.radii, len(fan.rays)), NEAREST / 2)
        clear = distance(points, lines) > room
        free.append(points[section.contains(points) & clear & _outside_others(points, fan, fans)])
    return chains, np.concatenate(free)


def _load_edges(section: Section) -> list[Point]:
    edges = {(x, strip.level) for strip in section.strips for x in (strip.near, strip.far)}
    on_ground = [(x, y) for x, y in section.ground[1:-1] if any(x == edge and y <= level for edge, level in edges)]
    buried = [end for lines in section.footprints if lines for end in (lines[0][0], lines[-1][1])]
    return [*on_ground, *(end for end in buried if end != (0, 0) and end[0] < section.length)]


def _bends(section: Section) -> list[Point]:
    dx, dy = np.diff(section.ground, axis=0).T
    turns = np.abs(np.diff(np.degrees(np.arctan2(dy, dx))))
    return [section.ground[n + 1] for n in np.argsort(-turns, kind="stable")[:MAX_BENDS] if turns[n] > SHARP]


def _fan(centre: Floats, first: float, step: float, radii: list[float]) -> Fan:
    angles = first + step * np.arange(int(2 * math.pi / step + 0.5))
    return Fan(centre, np.column_stack([np.cos(angles), np.sin(angles)]), np.array(radii), step)


def _wall_fan(section: Section, spacing: Spacing) -> Fan:
    x, y = next((point for point in section.ground if math.hypot(*point) > 0.05), section.ground[-1])
    back = math.atan2(-1, section.heel)
    opening = max(math.atan2(y, x) - back, 0.1)
    radii = [radius * math.hypot(1, section.heel) for radius in spacing.rings]
    while radii[-1] * GROWTH < max(math.hypot(*corner) for corner in section.outline):
        radii.append(radii[-1] * GROWTH)
    return _fan(np.zeros(2), back, opening / math.ceil(math.degrees(opening) / spacing.ray - 1e-6), radii)


def _ground_fans(section: Section, spacing: Spacing) -> list[Fan]:
    steps = dict.fromkeys(_bends(section), 2 * spacing.load_ray) | dict.fromkeys(_load_edges(section), spacing.load_ray)
    centres = np.array([(0.0, 0.0), *steps])
    fans = []
    for centre, step in zip(centres[1:], steps.values(), strict=True):
        distances = np.sort(np.hypot(*(centres - centre).T))
        # The rings grow until they are about as large as the wall's fan is coarse.
        radii, most = (
            [min(0.42 * distances[1], 0.4)],
            min(0.42 * math.hypot(*centre), 0.25 * max(1, math.hypot(*centre))),
        )
        while 3 * radii[-1] < most:
            radii.append(3 * radii[-1])
        if radii := [radius for radius in radii if radius > 2 * NEAREST]:
            fans.append(_fan(centre, 0.0, math.radians(step), radii))
    return fans


def _outside_others(points: Floats, fan: Fan, fans: list[Fan]) -> Flags:
    """A fan on the ground keeps out the wall's fan, and any other whose centre is further away."""
    keep = np.ones(len(points), bool)
    own = np.inf if fan is fans[0] else np.hypot(*(points - fan.centre).T)
    for other in fans[1:]:
        if other is not fan:
            keep &= np.hypot(*(points - other.centre).T) > 1.15 * np.minimum(own, other.radii[-1])
    return keep


def _along(start: Floats, end: Floats, fans: list[Fan]) -> Floats:
    """Nodes where rays and rings cross a line, less those that would crowd an earlier one."""
    length = math.dist(start, end)
    along = (end - start) / length
    taken = [0.0, length]
    for fan in reversed(fans):
        offset = fan.centre - start
        foot, height = offset @ along, along[0] * offset[1] - along[1] * offset[0]
        rise = along[0] * fan.rays[:, 1] - along[1] * fan.rays[:, 0]
        reach = -height / np.where(np.abs(rise) > 1e-9, rise, np.inf)
        hit = (reach > 0.02) & (reach < (np.inf if fan is fans[0] else fan.radii[-1]))
        half_chords = np.sqrt(fan.radii[fan.radii > abs(height)] ** 2 - height**2)
        by_rays, by_rings = foot + (reach * (fan.rays @ along))[hit], foot + np.append(half_chords, -half_chords)
        for places, share in ((by_rays, 0.5), (by_rings, 1.0)):
            places = places[(places > 0) & (places < length)]
            for place in places[_outside_others(start + places[:, None] * along, fan, fans)].tolist():
                room = max(share * min(fan.step, 0.2) * math.hypot(place - foot, height), NEAREST)
                if all(abs(place - other) > room for other in taken):
                    taken.append(place)
    return np.vstack([start, start + np.sort(taken)[1:-1, None] * along, end])

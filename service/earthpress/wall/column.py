"""The soil against the wall, cut at each layer and at the water table, with its vertical stresses."""

from __future__ import annotations

import math
from typing import NamedTuple

from earthpress.wall.curve import ZERO, Curve
from earthpress.wall.model import Layer, Wall


class Stretch(NamedTuple):
    """A run of depth with one soil and one unit weight.

    `overburden` is the total weight of the soil above and `head` the still-water pressure, both per unit
    of depth down the wall. `undrained` soil is analysed by total stress.
    """

    top: float
    bottom: float
    number: int
    layer: Layer
    undrained: bool
    overburden: Curve
    head: Curve

    @property
    def weight(self) -> Curve:
        """The part of the overburden that the soil's strength has to carry."""
        return self.overburden if self.undrained else self.overburden - self.head


def stretches(wall: Wall) -> list[Stretch]:
    layers, table, gamma_water = wall.retained, wall.water_depth, wall.gamma_water
    margin = 1e-9 * wall.height
    found = []
    top = stress = 0.0
    for number, layer in enumerate(layers):
        bottom = wall.height if number == len(layers) - 1 else top + layer.thickness
        undrained = layer.su is not None and wall.state != "at_rest"
        for end in (table, bottom) if top + margin < table < bottom - margin else (bottom,):
            wet = (top + end) / 2 > table
            gamma = layer.saturated if wet else layer.bulk
            head = Curve(-gamma_water * table, gamma_water) if wet else ZERO
            found.append(Stretch(top, end, number, layer, undrained, Curve(stress - gamma * top, gamma), head))
            top, stress = end, stress + gamma * (end - top)
    return found


def dry_weights(column: list[Stretch]) -> list[Curve]:
    """Each stretch's overburden as it would be with no water table."""
    found, stress = [], 0.0
    for stretch in column:
        found.append(Curve(stress - stretch.layer.bulk * stretch.top, stretch.layer.bulk))
        stress = found[-1](stretch.bottom)
    return found


def cover(wall: Wall) -> float:
    """Depth below the ground per unit of depth down the back: `1 + tan theta tan batter`."""
    return 1 + math.tan(math.radians(wall.theta)) * math.tan(math.radians(wall.batter))


def ponding(wall: Wall) -> float:
    """The pressure of free water on the ground. It acts alike in every direction, so stretches leave it out."""
    return wall.free_water * wall.gamma_water


def pore_pressure(wall: Wall, stretch: Stretch) -> Curve:
    """The water pressure that acts on the back apart from the soil's."""
    if stretch.undrained:
        return ZERO
    if wall.free_water:
        return stretch.head + ponding(wall)
    return stretch.head * head_factor(wall) if wall.seeping else stretch.head


def head_factor(wall: Wall) -> float:
    """The pore pressure on the back, over that of still water. Flow along a slope lowers it."""
    return cover(wall) * math.cos(math.radians(wall.theta)) ** 2 if wall.seeping else 1.0


def loading(wall: Wall, stretch: Stretch, kh: float, kv: float) -> tuple[Curve, Curve]:
    """The load that the soil's strength carries at each depth, per unit of plan area: downward, and toward the wall.

    Seepage drags the soil down the slope with `γw sin θ`, and its water shakes with the soil. Still water's inertia is
    left to the caller's kh.
    """
    weight = stretch.weight * cover(wall) + wall.surcharge
    down, toward = weight * (1 - kv), weight * (wall.sense * kh)
    if stretch.undrained or not wall.seeping:
        return down, toward
    water, theta = stretch.head * cover(wall), math.radians(wall.theta)
    return down + water * math.sin(theta) ** 2, toward + water * (wall.sense * kh + math.sin(theta) * math.cos(theta))


def vertical_stress(wall: Wall, stretch: Stretch) -> Curve:
    """Effective vertical stress beside the back; total stress in undrained soil."""
    if wall.seeping:
        return stretch.overburden * cover(wall) + wall.surcharge - pore_pressure(wall, stretch)
    return stretch.weight * cover(wall) + (wall.surcharge + ponding(wall) if stretch.undrained else wall.surcharge)


def inertia_ratio(wall: Wall, column: list[Stretch]) -> float:
    """Total over effective weight of a plane wedge. Pore water shakes with the soil, so this multiplies kh."""
    total = wall.surcharge * wall.height / cover(wall)
    total += sum(stretch.overburden.integral(stretch.top, stretch.bottom, 0)[0] for stretch in column)
    return total / (total - sum(stretch.head.integral(stretch.top, stretch.bottom, 0)[0] for stretch in column))

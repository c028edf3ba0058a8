"""Water that flows under the toe. Its head falls evenly along the wall, down one face and up the other."""

from __future__ import annotations

from itertools import pairwise

from earthpress.embedded.model import EmbeddedWall


def exit_depth(wall: EmbeddedWall) -> float:
    """Where the flow leaves the soil in front: at the lowered ground, or at a water table below it."""
    return max(wall.levels[1], wall.dig)


def undrained_between(wall: EmbeddedWall, top: float, bottom: float) -> int | None:
    """The first undrained layer that lies between two depths."""
    for number, (upper, lower) in enumerate(pairwise([0.0, *wall.bottoms[:-1], float("inf")])):
        if wall.layers[number].su is not None and max(upper, top) < min(lower, bottom) * (1 - 1e-12):
            return number
    return None


def gradient(wall: EmbeddedWall, toe: float) -> float:
    """i = (zf - zb) / ((zt - zb) + (zt - zo)). It is 0 where each side is hydrostatic.

    Water can flow only once the toe is below the water on both sides.
    """
    if wall.water is None or wall.water.toe == "sealed" or wall.piles:
        return 0.0
    (behind, front), leaves = wall.levels, exit_depth(wall)
    if toe <= max(behind, leaves) or (wall.water.toe is None and undrained_between(wall, leaves, toe) is not None):
        return 0.0
    return (front - behind) / ((toe - behind) + (toe - leaves))


def heave(wall: EmbeddedWall, toe: float) -> tuple[float, float, float] | None:
    """The depth in front at which seepage comes nearest to lifting the soil above, with its lift and that weight.

    The lift is the excess pore pressure, and the weight the effective stress with the water still. In one soil
    under water their ratio is i gamma_w / gamma'. None where no water rises.
    """
    rising, leaves = gradient(wall, toe), exit_depth(wall)
    if rising <= 0 or toe <= leaves * (1 + 1e-8):
        return None
    found, weight, top = [], 0.0, wall.dig
    for layer, end in zip(wall.layers, [*wall.bottoms[:-1], toe], strict=True):
        for bottom in (min(end, leaves), min(end, toe)):
            if bottom > top * (1 + 1e-12):
                wet = bottom > leaves
                weight += (bottom - top) * ((layer.gamma_sat or layer.gamma) - wall.gamma_water if wet else layer.gamma)
                found.append((bottom, rising * wall.gamma_water * (bottom - leaves), weight))
                top = bottom
    return max(reversed(found), key=lambda each: round(each[1] / each[2], 9), default=None)

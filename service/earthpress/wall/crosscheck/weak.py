"""What lies under a layer: weaker soil, or lighter soil below the base, which its own coefficient does not see."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import nsmallest
from itertools import pairwise
from math import asin, cos, exp, radians, sin, tan

from earthpress.methods.coulomb import ACTIVE
from earthpress.wall.column import Stretch, stretches
from earthpress.wall.crosscheck.layers import Share, shaking
from earthpress.wall.model import Layer, Wall

DEEPEST = 3.0
"""Wall heights below the top of the wall past which no soil is looked at."""

MOST_TRIED = 3
"""Weak layers that are tried as sliding surfaces, the weakest first."""


def below_base(wall: Wall) -> list[Stretch]:
    """The stretches under the heel. The last layer goes on without end."""
    if (
        len(wall.layers) == len(wall.retained)
        and not wall.height * (1 - 1e-6) < wall.water_depth < DEEPEST * wall.height
    ):
        return []
    column = stretches(wall.model_copy(update={"height": DEEPEST * wall.height}))
    return [s._replace(top=max(s.top, wall.height)) for s in column if s.bottom > wall.height * (1 + 1e-9)]


def _friction(layer: Layer, mean: float) -> float:
    """The tangent of the friction angle that would give this layer's strength at a `mean` effective stress."""
    phi = radians(layer.friction)
    return tan(asin(min(sin(phi) + layer.cohesion * cos(phi) / mean, 0.9)))


def sliding_levels(wall: Wall, column: list[Stretch]) -> list[tuple[float, int]]:
    """Depths just inside weak layers, which a slip surface may follow, each with the index of its layer."""
    slopes = [(y1 - y0) / max(x1 - x0, 1e-9) for (x0, y0), (x1, y1) in pairwise(wall.ground or ())]
    slope = max(wall.sense * each for each in (0.0, tan(radians(wall.theta)), *slopes))
    # The shear on a level plane, over the stress across it, that a slope, an earthquake and loads may ask for.
    demand = (
        slope * (0.8 if wall.sense == ACTIVE else 2) * (1 + wall.sloping_table)
        + 2 * shaking(wall).kh
        + 0.35 * bool(wall.loads)
    )
    found, strongest = [], 0.0
    for stretch in column:
        layer, z = stretch.layer, min(stretch.bottom, max(stretch.top, wall.height))
        stress = stretch.overburden(z) - stretch.head(z) + wall.surcharge
        ratio = tan(radians(layer.friction)) + layer.cohesion / stress
        if ratio < demand and (ratio < 0.8 * strongest or (layer.cohesion and ratio < 0.4)):
            hair = 1e-4 * (stretch.bottom - stretch.top)
            found.append((ratio, min(max(z, stretch.top + hair), stretch.bottom - hair), stretch.number))
        strongest = max(strongest, min(ratio, 0.8))
    return [(level, number) for _, level, number in sorted(found)[:MOST_TRIED]]


def passive_factors(wall: Wall, shares: list[Share], below: list[Stretch]) -> Iterator[tuple[float, int]]:
    """For each layer, the share of the passive resistance that is left when the fan passes through it.

    A fan multiplies the stress by `exp(2 fan tan phi)`. It is widest at the heel, so a layer's fan is formed in the
    soil beneath it, and gains only by that soil's friction. To reach soil below the base, a surface must lift a
    wedge that grows as the square of its depth.
    """
    total = sum(share.best for share in shares)
    fanned = [share for share in shares if share.middle.fan > 0.01 and share.best > 0]
    if total <= 0 or not fanned:
        return
    # The mean stress in the fan lies between the vertical stress and the pressure on the back.
    mean = 0.5 * total / wall.height + 0.25 * (shares[-1].stretch.weight(wall.height) + wall.surcharge)
    lower = [*(share.stretch for share in shares[1:]), *below]
    for friction, _, weak in nsmallest(12, ((_friction(s.layer, mean), s.top, s) for s in lower)):
        lost = sum(
            share.best * (1 - exp(-2 * share.middle.fan * max(_friction(share.stretch.layer, mean) - friction, 0.0)))
            for share in fanned
            if share.stretch.top < weak.top
        )
        yield (1 - lost / total) * max(weak.top / reach(wall, shares), 1.0) ** 2, weak.number


def reach(wall: Wall, shares: list[Share]) -> float:
    """The depth of the lowest point of a log spiral that leaves the heel as the passive field does."""
    last = shares[-1]
    phi, dip = radians(last.stretch.layer.friction), max(last.middle.dip, 0.0)
    return wall.height * exp(dip * tan(phi)) * cos(phi) / cos(phi - dip)


def lightness(wall: Wall, column: list[Stretch], depth: float) -> float:
    """The mean effective unit weight that a wedge of this `depth` feels, over that of one which ends at the base."""

    def felt(bottom: float) -> float:
        parts = ((s, s.top, bottom if s is column[-1] else min(s.bottom, bottom)) for s in column if s.top < bottom)
        area = sum((s.overburden - s.head).integral(top, end, 0)[0] for s, top, end in parts)
        return area / bottom**2 + wall.surcharge / wall.height

    return min(felt(depth) / felt(wall.height), 1.0)

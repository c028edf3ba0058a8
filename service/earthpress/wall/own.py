"""A layer whose pressure is given, as a K or a fluid, under an earthquake or seepage.

Such a number says nothing of the soil's strength. So the change in K is that of the sand which has the same K
when it is dry and still. The sand is taken to be rough, since a rough sand changes more than a smooth one.
"""

from __future__ import annotations

import math
from itertools import groupby

from earthpress.catalogue import ScalarOps
from earthpress.methods import coulomb
from earthpress.methods.slipline.roots import rising_root
from earthpress.wall import rankine
from earthpress.wall.column import Stretch, cover, loading
from earthpress.wall.model import Wall
from earthpress.wall.solution import Coefficient, Quake, Solution

ROUGHNESS = 2 / 3
"""The sand's wall friction, as a share of its φ."""

LEAST_CHANGE = 0.75
"""Seed and Whitman's change in K for each unit of kh. A K near 1 would otherwise hardly change."""

MOST_FRICTION = 50.0

NOTE = (
    "A layer's own K or fluid gives no strength. An earthquake or seepage changes it as much as it would change the K "
    "of a sand with δ = 2φ/3, and by at least three quarters of kh. Such a layer is assumed to stand by itself."
)


def add_layer(solution: Solution, wall: Wall, run: list[Stretch], quake: Quake) -> None:
    """Add one layer's spans and coefficients."""
    stresses, rows = rankine.as_given(wall, run)
    number, k = run[0].number, run[0].layer.coefficient
    solution.coefficients += [Coefficient(number, run[0].top, run[-1].bottom, *row) for row in rows]
    for changed, group in groupby(
        zip(run, stresses, strict=True), lambda pair: k and _changed(wall, pair[0], k, quake)
    ):
        part, given = map(list, zip(*group, strict=True))
        if changed is not None and changed != k:
            given = rankine.with_coefficient(wall, part, changed)
            symbol = ("Ka" if wall.sense == coulomb.ACTIVE else "Kp") + "e" * any(quake)
            equation = "K, changed as for the rough sand that has the same K"
            solution.coefficients.append(
                Coefficient(number, part[0].top, part[-1].bottom, symbol, changed, equation, "Assumed")
            )
            solution.notes.append(NOTE)
        solution.spans += [rankine.on_back(wall, *each) for each in zip(part, given, strict=True)]


def _changed(wall: Wall, stretch: Stretch, k: float, quake: Quake) -> float:
    """K for the whole stretch, from the end at which the load leans most. Seepage that would help is left out."""
    sense, loads = wall.sense, [(1 - quake.kv, quake.kh)]
    if wall.seeping and stretch.head.b:
        weight, (down, toward) = stretch.weight * cover(wall) + wall.surcharge, loading(wall, stretch, *quake)
        loads += [(down(z) / weight(z), sense * toward(z) / weight(z)) for z in stretch[:2] if weight(z) > 0]
    return sense * max(sense * _under(wall, k, *each) for each in loads)


def _under(wall: Wall, k: float, down: float, push: float) -> float:
    """K under a load of `down` and `push` times the soil's weight, where `push` acts the unfavourable way."""
    if push <= 0:
        return k * down
    sense = wall.sense
    # The gain from ground that slopes the favourable way is not counted on, so the sand is that for level ground.
    slope = min(max(sense * wall.theta, 0.0), 40.0)
    psi = min(math.degrees(math.atan2(push, down)), MOST_FRICTION - slope)
    phi = _friction(sense, k, slope)
    # Weaker sand than this would slide by itself.
    change = sense * (_horizontal(sense, max(phi, slope + psi), slope, psi) - _horizontal(sense, phi, slope, 0.0))
    # The soil that lies over a battered back shakes too.
    over_back = push * max(math.tan(math.radians(wall.batter)), 0.0)
    return max(k * down + sense * (max(change * down, LEAST_CHANGE * push) + over_back), 0.0)


def _friction(sense: int, k: float, slope: float) -> float:
    """The φ of the sand whose horizontal K this is, or the nearest that there is."""

    def excess(phi: float) -> float:
        return sense * math.log(k / _horizontal(sense, phi, slope, 0.0))

    if excess(slope) >= 0 or excess(MOST_FRICTION) <= 0:
        return slope if excess(slope) >= 0 else MOST_FRICTION
    return rising_root(excess, (slope + MOST_FRICTION) / 2, 0.04, 1e-9, low=slope, high=MOST_FRICTION)[0]


def _horizontal(sense: int, phi: float, slope: float, psi: float) -> float:
    """Mononobe-Okabe's horizontal K for a vertical back. The ground slopes the unfavourable way."""
    delta = ROUGHNESS * phi
    return coulomb.coefficient(ScalarOps(), sense, phi, delta, sense * slope, 0.0, psi) * math.cos(math.radians(delta))

"""Which of the wall solver's methods gives the pressure of one layer on one face.

Each gives coefficients for weight, surcharge and cohesion, which do not depend on where the toe is.
"""

from __future__ import annotations

import math
from collections.abc import Callable

from earthpress.catalogue import Ops, lookup
from earthpress.methods.coulomb import ACTIVE
from earthpress.wall import coulomb, layered, logspiral, rankine, slipline
from earthpress.wall.column import Stretch
from earthpress.wall.layered import Formula, Theory
from earthpress.wall.model import Wall
from earthpress.wall.solution import STILL, Solution


def _from_annex(active: str, passive: str) -> Formula:
    """The annex gives the normal stress, and a `Theory` the resultant."""
    formulas = {ACTIVE: lookup(active).formula, -ACTIVE: lookup(passive).formula}

    def value(x: Ops, sense: int, phi: float, delta: float, theta: float, batter: float, *quake: float) -> float:
        return float(formulas[sense](x, phi, delta, theta, batter)) / math.cos(math.radians(delta))

    return Formula(value, "Annex C.2", "EN 1997-1, Annex C.2")


_ANNEX_C = Theory(_from_annex("ec7_ka", "ec7_kp"), _from_annex("ec7_kq_a", "ec7_kq_p"), slipline.THEORY.cohesion)
"""The annex's Kc is the weightless slip line's for one ratio of adhesion, and the slip line takes any."""

_SOLVERS: dict[str, Callable[[Wall, list[Stretch]], Solution]] = {
    "rankine": lambda wall, run: rankine.solve(wall, run, STILL),
    "coulomb": lambda wall, run: coulomb.solve(wall, run, STILL),
    "slipline": lambda wall, run: layered.solve(slipline.THEORY, wall, run, STILL),
    "logspiral": lambda wall, run: layered.solve(logspiral.THEORY, wall, run, STILL),
    "annex_c": lambda wall, run: layered.solve(_ANNEX_C, wall, run, STILL),
}


def solve(method: str, wall: Wall, run: list[Stretch]) -> tuple[str, Solution]:
    """The theory that was used for the stretches of one layer, and its stresses or its problems."""
    for name in _candidates(method, wall, run[0]):
        solution = _SOLVERS[name](wall, run)
        if not solution.problems:
            break
    return name, solution


def _candidates(method: str, wall: Wall, stretch: Stretch) -> tuple[str, ...]:
    layer, active = stretch.layer, wall.sense == ACTIVE
    if layer.given or (method == "auto" and not (wall.theta or layer.delta or layer.adhesion)):
        return ("rankine",)
    if method == "logspiral" and active:
        return ("coulomb",)
    if method == "auto" or (method == "annex_c" and not layer.friction):
        # Only Coulomb's wedge takes clay under a slope. A plane is close when active, or when there is no friction.
        return ("slipline", "coulomb") if active or not layer.friction else ("slipline",)
    return (method,)

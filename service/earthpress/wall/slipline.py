"""Walls by the slip-line method."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from earthpress.catalogue import Ops, lookup
from earthpress.methods import slipline
from earthpress.methods.coulomb import ACTIVE
from earthpress.methods.slipline.limits import mobilised_delta, pass_on
from earthpress.wall import layered
from earthpress.wall.column import Stretch
from earthpress.wall.curve import Curve
from earthpress.wall.layered import Formula, Theory
from earthpress.wall.method import Method
from earthpress.wall.model import BY_DEPTH, Feature, Wall
from earthpress.wall.solution import Line, Quake, Solution, Span

SOURCE = "Sokolovskii (1965); equations derived"


def _weightless(name: str, equation: str) -> Formula:
    formulas = {sense: lookup(name + side).formula for sense, side in ((ACTIVE, "_a"), (-ACTIVE, "_p"))}
    return Formula(lambda x, sense, *case: formulas[sense](x, *case), equation, SOURCE)


_SURCHARGE = _weightless("slipline_kq", "Weightless stress field, surcharge alone")


def _weight(x: Ops, sense: int, phi: float, *rest: float) -> float:
    """Behind a smooth, upright back on level, still ground there is no fan, so K is Kq and needs no search."""
    return slipline.coefficient(sense, phi, *rest) if any(rest) else _SURCHARGE.value(x, sense, phi, *rest)


THEORY = Theory(
    Formula(_weight, "Self-similar stress field, weight alone", SOURCE),
    _SURCHARGE,
    _weightless("slipline_kc", "Weightless stress field, cohesion alone"),
    friction=mobilised_delta,
)


def solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    soil, uniform = layered.whole(wall, column, quake), layered.one_soil(column)
    if not uniform:
        # Under a slope or an earthquake, added coefficients lie far from the net, and a film of water would show it.
        if not (layered.one_strength(column) and soil.c and (wall.theta or wall.batter or wall.shaken)):
            return layered.solve_in_place_of_whole(THEORY, wall, column, quake)
        soil = soil._replace(gamma=column[-1].weight(wall.height) / wall.height)
    if not (soil.c or soil.q):
        # The coefficient is then the whole answer, and the net serves only for the drawing.
        solution = layered.solve(THEORY, wall, column, quake)
        solution.draw = lambda: _field(slipline.solve_net(wall.sense, *soil))
        return solution
    solution = Solution()
    with solution.layer(0) as x:
        net = slipline.solve_net(wall.sense, *soil)
        pass_on(x, net.warnings)
        for stretch in column:
            # Each point of the net goes to the depth at which the wall's soil has the same vertical stress.
            at = net.z if uniform else (net.z * soil.gamma - stretch.weight.a) / stretch.weight.b
            inside = at[(at > stretch.top + 1e-9 * wall.height) & (at < stretch.bottom - 1e-9 * wall.height)]
            z = np.unique([stretch.top, *inside, stretch.bottom])
            table = np.column_stack([z, np.interp(z, at, net.normal), np.interp(z, at, net.shear) * wall.sense])
            solution.spans += [
                Span(z0, z1, stretch, Curve.through(z0, normal0, z1, normal1), Curve.through(z0, shear0, z1, shear1))
                for (z0, normal0, shear0), (z1, normal1, shear1) in pairwise(table.tolist())
            ]
        solution.details = {"error_estimate": float(net.error), "regime": net.regime}
        solution.draw = lambda: _field(net)
    solution.notes.append(
        f"The net of characteristics carries weight, cohesion and surcharge together. Source: {SOURCE}."
    )
    if not uniform:
        solution.notes.append("The net has one unit weight. Each depth takes its pressure at the same vertical stress.")
    return solution


METHOD = Method("slipline", solve, takes={*BY_DEPTH, Feature.EARTHQUAKE, Feature.OWN_COEFFICIENT, Feature.COMPACTION})


def _field(net: slipline.Net) -> list[Line]:
    return [Line("slip" if number else "critical", line.tolist()) for number, line in enumerate(net.lines)]

"""Walls analysed layer by layer, from coefficients for weight, surcharge and cohesion."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from earthpress.catalogue import Ops
from earthpress.errors import Problem, refusal
from earthpress.methods.coulomb import ACTIVE, ROUNDING, seismic_angle
from earthpress.quantities import SLOPE_SIGN, UniformWall
from earthpress.wall import own
from earthpress.wall.column import Stretch, inertia_ratio
from earthpress.wall.curve import Curve
from earthpress.wall.model import Layer, Wall
from earthpress.wall.solution import STILL, Coefficient, Quake, Solution, Span

JOINT = (
    "Under a slope or an earthquake, a layer with no friction has no coefficients. At each depth it takes the "
    "critical plane for its load and cohesion together."
)

SEEPAGE = (
    "Below the water table, seepage drags the soil down the slope with γw sin θ. That tilts the load as an earthquake "
    "does, so each depth there takes the coefficient for its own tilt, and the diagram is curved."
)


class Formula(NamedTuple):
    """One coefficient. `value` takes x, sense, phi, delta, theta and batter, then kh and kv or adhesion / c."""

    value: Callable[..., float]
    equation: str
    source: str


class Theory(NamedTuple):
    """`friction` gives the delta that is mobilised, from the arguments of `weight`.

    `clay` gives the normal stress of a stretch with no friction, where a slope or an earthquake leaves it no K.
    `seepage` gives the normal stress from weight and surcharge, in a drained stretch that water flows through.
    """

    weight: Formula
    surcharge: Formula
    cohesion: Formula
    friction: Callable[..., float] | None = None
    clay: Callable[[Ops, Wall, Stretch, Quake], Curve] | None = None
    seepage: Callable[[Ops, Wall, Stretch, Quake], Curve] | None = None


def effective_quake(wall: Wall, column: list[Stretch], quake: Quake) -> Quake:
    """The earthquake on the effective weight of drained soil, with the pore water's mass added to its own.

    With seepage the load leans more at each depth in any case, so there `column.loading` adds that mass.
    """
    return Quake(quake.kh * inertia_ratio(wall, column), quake.kv) if quake.kh and not wall.seeping else quake


def rough_span(wall: Wall, stretch: Stretch, normal: Curve, delta: float) -> Span:
    """A span whose shear is the friction of `delta` and the full adhesion."""
    shear = normal * math.tan(math.radians(delta)) + stretch.layer.adhesion
    return Span(stretch.top, stretch.bottom, stretch, normal, shear * wall.sense)


def solve(theory: Theory, wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    """The force normal to the back, per unit depth, is `(K weight + Kq q)(1 - kv) cos delta -+ Kc c`."""
    solution, drained = Solution(), effective_quake(wall, column, quake)
    cos_batter = math.cos(math.radians(wall.batter))
    for number, group in groupby(column, key=lambda stretch: stretch.number):
        run = list(group)
        layer = run[0].layer
        if layer.given:
            own.add_layer(solution, wall, run, drained)
            continue
        with solution.layer(number) as x:
            shaking = quake if run[0].undrained else drained
            if theory.clay and layer.cohesion and not layer.friction and (wall.theta or shaking.kh):
                solution.spans += [rough_span(wall, each, theory.clay(x, wall, each, shaking), 0.0) for each in run]
                solution.notes.append(JOINT)
                continue
            if layer.cohesion:
                _require_friction_holds(x, wall, column, layer, shaking)
            delta = layer.delta
            if theory.friction:
                delta = theory.friction(x, wall.sense, layer.friction, delta, wall.theta, wall.batter, *shaking)
            k, kq, kc = _coefficients(x, theory, wall, run, delta, shaking, solution.coefficients)
            share = (1 - quake.kv) * math.cos(math.radians(delta))
            for stretch in run:
                if theory.seepage and stretch.head.b and wall.seeping:
                    normal = theory.seepage(x, wall, stretch, quake) - wall.sense * kc * layer.cohesion * cos_batter
                    solution.notes.append(SEEPAGE)
                else:
                    force = (stretch.weight * k + kq * wall.surcharge) * share - wall.sense * kc * layer.cohesion
                    normal = force * cos_batter
                solution.spans.append(rough_span(wall, stretch, normal, delta))
    if drained != quake:
        solution.notes.append(f"Pore water shakes with the soil, so drained layers take kh = {drained.kh:.4g}.")
        solution.details["effective_kh"] = drained.kh
    return solution


def _require_friction_holds(x: Ops, wall: Wall, column: list[Stretch], layer: Layer, quake: Quake) -> None:
    """Refuse a cohesive layer that has no coefficient for its weight, since that leaves its cohesion out."""
    steep = abs(wall.theta) > layer.friction + ROUNDING
    if not steep and wall.sense * wall.theta + seismic_angle(x, *quake) <= layer.friction + ROUNDING:
        return
    sentence = (
        f"With phi {layer.friction:g}, ground at {wall.theta:g} degrees stands"
        f"{'' if steep else f' under kh {quake.kh:.4g}'} only by its cohesion, so method {wall.method} has no "
        f"coefficient for this layer's weight.{f' {SLOPE_SIGN}' * steep}"
    )
    raise refusal("layer", [Problem("slope_too_steep" if steep else "seismic_breakdown", sentence)])


def _coefficients(
    x: Ops, theory: Theory, wall: Wall, run: list[Stretch], delta: float, quake: Quake, rows: list[Coefficient]
) -> tuple[float, float, float]:
    layer = run[0].layer

    def find(symbol: str, formula: Formula, *rest: float) -> float:
        value = float(formula.value(x, wall.sense, layer.friction, delta, wall.theta, wall.batter, *rest))
        rows.append(Coefficient(run[0].number, run[0].top, run[-1].bottom, symbol, value, *formula[1:]))
        return value

    weight, surcharge, cohesion = symbols(wall, quake)
    return (
        find(weight, theory.weight, *quake),
        find(surcharge, theory.surcharge, *quake) if wall.surcharge else 0.0,
        find(cohesion, theory.cohesion, layer.adhesion / layer.cohesion) if layer.cohesion else 0.0,
    )


def symbols(wall: Wall, quake: Quake) -> tuple[str, str, str]:
    """Names of the weight, surcharge and cohesion coefficients; an `e` marks the earthquake's."""
    seismic = "" if quake == STILL else "e"
    return ("Ka" if wall.sense == ACTIVE else "Kp") + seismic, "Kq" + seismic, "Kc"


def one_soil(column: list[Stretch]) -> bool:
    """Whether the wall retains one strength and one unit weight, however it is cut into layers."""
    return one_strength(column) and all(stretch.weight.b == column[0].weight.b for stretch in column)


def one_strength(column: list[Stretch]) -> bool:
    first = column[0].layer
    return all(s.layer.strength == first.strength and not s.layer.given for s in column)


def whole(wall: Wall, column: list[Stretch], quake: Quake) -> UniformWall:
    first, layer = column[0], column[0].layer
    soil = layer.cohesion, layer.friction, first.weight.b, wall.theta, wall.height, wall.surcharge
    return UniformWall(
        *soil,
        layer.delta,
        layer.adhesion,
        wall.batter,
        *(quake if first.undrained else effective_quake(wall, column, quake)),
    )


def solve_in_place_of_whole(theory: Theory, wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    """For a method that is exact for one soil only, so that the result must say what was done instead."""
    solution = solve(theory, wall, column, quake)
    solution.notes.append(
        "This wall has more than one soil or unit weight, so it uses each layer's coefficients for weight, "
        "surcharge and cohesion, added together, in place of one solution for the whole."
    )
    return solution

"""Walls in the Rankine state, where the stress follows from the depth alone."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import groupby

from earthpress.catalogue import Ops
from earthpress.methods import rankine
from earthpress.methods.coulomb import ACTIVE
from earthpress.methods.rankine_stress import Stress, stress_along
from earthpress.wall.column import Stretch, cover, pore_pressure
from earthpress.wall.curve import ZERO, Curve
from earthpress.wall.method import Method, Objection
from earthpress.wall.model import BY_DEPTH, Feature, Wall
from earthpress.wall.solution import Coefficient, Line, Quake, Solution, Span

SOURCE = "Rankine (1857); Martin (1961)"
ON_A_SLOPE = "cos θ (cos θ {minus} r) / (cos θ {plus} r), r = √(cos²θ − cos²φ), for c = 0"

Rows = list[tuple[str, float, str, str]]
"""A layer's coefficients, each with its symbol, value, equation and source."""


def solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    solution, states = undisturbed(wall, column, _at_failure)
    solution.draw = lambda: [] if any(layer.given for layer in wall.retained) else [_slip_surface(wall, states)]
    return solution


def _limits(wall: Wall) -> Iterator[Objection]:
    for index, layer in enumerate(wall.retained):
        # Pressure parallel to the ground, on a vertical back, is a wall friction equal to the slope.
        implied = wall.batter == 0 and not wall.seeping and layer.delta == wall.sense * wall.theta
        if abs(layer.delta) > 0 and not implied:
            yield ("layers", index, "delta"), "Method rankine fixes the thrust's direction, so it cannot take delta."
        if layer.adhesion > 0:
            yield ("layers", index, "adhesion"), "Method rankine cannot take adhesion."
        if layer.given and wall.seeping:
            yield ("water", "flow"), "Method rankine cannot take seepage through a layer with its own k or fluid."


_TAKES = {*BY_DEPTH, Feature.SEEPAGE, Feature.OWN_COEFFICIENT, Feature.COMPACTION, Feature.ENVELOPE}

METHOD = Method("rankine", solve, takes=_TAKES, closed_form=True, limits=_limits)


def undisturbed(
    wall: Wall, column: list[Stretch], state: Callable[[Ops, Wall, list[Stretch]], tuple[list[Stress], Rows]]
) -> tuple[Solution, list[tuple[Stretch, Stress]]]:
    """The back as a plane within an endless slope. `state` gives the stress in each stretch of one layer."""
    solution = Solution()
    states: list[tuple[Stretch, Stress]] = []
    for number, group in groupby(column, key=lambda stretch: stretch.number):
        run = list(group)
        with solution.layer(number) as x:
            stresses, rows = as_given(wall, run) if run[0].layer.given else state(x, wall, run)
            for stretch, stress in zip(run, stresses, strict=True):
                states.append((stretch, stress))
                solution.spans.append(on_back(wall, stretch, stress))
            solution.coefficients += [Coefficient(number, run[0].top, run[-1].bottom, *row) for row in rows]
    if any(span.normal.factors for span in solution.spans):
        solution.notes.append("With this slope the diagram is curved. It follows Mohr's circle at each depth.")
    if wall.batter:
        solution.notes.append("The back carries the stress of an undisturbed soil mass on a plane at its batter.")
    return solution, states


def on_back(wall: Wall, stretch: Stretch, stress: Stress) -> Span:
    turn = math.radians(wall.batter - wall.theta)
    traction = stress.on_plane(math.cos(turn), math.sin(turn)) if turn else (stress.along, stress.shear)
    return Span(stretch.top, stretch.bottom, stretch, *traction)


def on_slope(wall: Wall, stretch: Stretch, seeping: bool) -> tuple[Curve, Curve]:
    """Effective normal stress and shear on a plane parallel to the ground."""
    cosine, sine = math.cos(math.radians(wall.theta)), math.sin(math.radians(wall.theta))
    load = (stretch.overburden if seeping else stretch.weight) * cover(wall) + wall.surcharge
    across = load * (cosine * cosine)
    return across - pore_pressure(wall, stretch) if seeping else across, load * (sine * cosine)


def with_coefficient(wall: Wall, run: list[Stretch], k: float) -> list[Stress]:
    """The stresses whose horizontal part is `k` times the vertical load, and acts parallel to the ground."""
    slope = math.tan(math.radians(wall.theta))
    factor = k * (1 + slope * slope) ** 2 + slope * slope
    return [Stress(across * factor, across, shear) for across, shear in (on_slope(wall, s, False) for s in run)]


def as_given(wall: Wall, run: list[Stretch]) -> tuple[list[Stress], Rows]:
    layer = run[0].layer
    if layer.coefficient is None:
        # With no weight, the only stress is along the ground. A vertical back takes cos²θ of it as horizontal.
        along = Curve(0.0, (layer.fluid or 0.0) / math.cos(math.radians(wall.theta)) ** 2)
        return [Stress(along, Curve(), Curve()) for _ in run], []
    equation = "As given" if layer.fluid is None else "fluid / γ"
    return with_coefficient(wall, run, layer.coefficient), [("K", layer.coefficient, equation, "Input")]


def _at_failure(x: Ops, wall: Wall, run: list[Stretch]) -> tuple[list[Stress], Rows]:
    phi, c, active = run[0].layer.friction, run[0].layer.cohesion, wall.sense == ACTIVE
    rankine.require_standing(x, c, phi, wall.theta)
    stresses = [_stress(x, wall, stretch) for stretch in run]
    if active:
        rankine.warn_active(x, phi, wall.theta)
    else:
        rankine.warn_passive(x, phi, wall.theta)
    if abs(wall.theta) > phi:
        return stresses, []
    tangents = math.tan(math.radians(phi)), abs(math.tan(math.radians(wall.theta)))
    k = rankine.conjugate_pressures(x, 0.0, *tangents, 1.0)[not active]
    symbol, minus, plus = ("Ka", "−", "+") if active else ("Kp", "+", "−")
    if wall.theta:
        return stresses, [(symbol, k, ON_A_SLOPE.format(minus=minus, plus=plus), SOURCE)]
    rows = [(symbol, k, f"(1 {minus} sin φ) / (1 {plus} sin φ)", SOURCE)]
    return stresses, [*rows, ("Kc", 2 * math.sqrt(k), f"2 √{symbol}", "Bell (1915)")] if c else rows


def _stress(x: Ops, wall: Wall, stretch: Stretch) -> Stress:
    c, t = stretch.layer.cohesion, math.tan(math.radians(stretch.layer.friction))
    if not wall.theta:
        # Level ground has no shear, so it stands, and the root is the strength itself.
        across = stretch.weight + wall.surcharge
        return Stress(stress_along(wall.sense, c, t, across, across * t + c), across, ZERO)
    across, shear = on_slope(wall, stretch, wall.seeping)
    strength, driving = across * t + c, shear * math.copysign(1, wall.theta)
    reserve, top, bottom = strength - driving, stretch.top, stretch.bottom
    slack = 1e-10 * driving(bottom)
    x.require(
        min(reserve(top), reserve(bottom)) >= -slack,
        "beyond_critical_depth",
        lambda at: (
            f"A slope of {wall.theta:g} degrees{' with this seepage' if wall.seeping else ''} slides below a depth "
            f"of {(top if reserve(top) < 0 else -reserve.a / reserve.b):.6g}, so there is no Rankine state. "
            "Flatten or drain it, or give a slope of finite height as ground."
        ),
    )
    root = Curve(k=1.0, factors=(reserve, strength + driving))
    if c == 0 and not (wall.seeping and stretch.head.b):
        root = Curve.through(top, root(top), bottom, root(bottom))
    return Stress(stress_along(wall.sense, c, t, across, root), across, shear)


def _slip_surface(wall: Wall, states: list[tuple[Stretch, Stress]]) -> Line:
    """The slip line that rises from the heel, followed through each layer to the ground."""
    theta, steps = math.radians(wall.theta), 1 + 24 // len(states)
    px, py = wall.height * math.tan(math.radians(wall.batter)), -wall.height
    points, sense, across_slope = [[px, py]], wall.sense, cover(wall) * math.cos(theta)
    for stretch, stress in reversed(states):
        rise = (stretch.bottom - stretch.top) / steps
        spread = math.radians(45 - stretch.layer.friction / 2)
        along, across, shear = stress
        for step in range(steps):
            z = stretch.bottom - (step + 0.5) * rise
            turn = math.atan2(2 * shear(z), sense * (across(z) - along(z))) / 2 if theta else 0.0
            above = math.pi / 2 - turn - spread if sense == ACTIVE else turn + spread
            if above < 1e-3:
                # At its limit the slope slips parallel to the ground, and the line never comes out.
                return Line(
                    "critical", [*points, [px + wall.height * math.cos(theta), py + wall.height * math.sin(theta)]]
                )
            length = rise * across_slope / math.sin(above)
            px, py = px + length * math.cos(theta + above), py + length * math.sin(theta + above)
            points.append([px, py])
    return Line("critical", points)

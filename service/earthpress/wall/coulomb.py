"""Walls by Coulomb's and Mononobe-Okabe's coefficients."""

from __future__ import annotations

import math
from contextlib import suppress

from earthpress.catalogue import Ops, ScalarOps
from earthpress.errors import EarthPressureError
from earthpress.methods import coulomb
from earthpress.wall import layered
from earthpress.wall.column import Stretch, cover, loading
from earthpress.wall.curve import Curve
from earthpress.wall.layered import Formula, Theory
from earthpress.wall.method import Method
from earthpress.wall.model import BY_DEPTH, Feature, Wall
from earthpress.wall.solution import STILL, Line, Quake, Solution


def _weight(x: Ops, sense: int, phi: float, delta: float, theta: float, batter: float, kh: float, kv: float) -> float:
    return coulomb.coefficient(x, sense, phi, delta, theta, batter, coulomb.seismic_angle(x, kh, kv))


def cited(sense: int, seismic: bool) -> tuple[str, str]:
    """The weight coefficient's equation and its source, as results and workbooks print them."""
    minus, plus = ("−", "+") if sense == coulomb.ACTIVE else ("+", "−")
    equation = (
        f"cos²(φ {minus} ω − ψ) / (cos ψ cos²ω cos(δ {plus} ω + ψ) (1 {plus} √R)²), "
        f"R = sin(φ + δ) sin(φ {minus} θ − ψ) / (cos(δ {plus} ω + ψ) cos(θ − ω))"
    )
    if seismic:
        return equation, "Okabe (1926); Mononobe and Matsuo (1929)"
    return equation.replace(" − ψ", "").replace(" + ψ", "").replace("cos ψ ", ""), "Coulomb (1776)"


def _theory(wall: Wall, quake: Quake) -> Theory:
    equation, source = cited(wall.sense, quake != STILL)
    return Theory(
        Formula(_weight, equation, source),
        Formula(lambda *case: _weight(*case) / cover(wall), "K / (1 + tan θ tan ω)", source),
        Formula(coulomb.cohesion_coefficient, "Least resistance of a weightless plane wedge", "Derived"),
        clay=_clay,
        seepage=_seepage,
    )


def solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    solution = layered.solve(_theory(wall, quake), wall, column, quake)
    layer, x = column[0].layer, ScalarOps()
    if not any(stretch.layer.given for stretch in column):
        solution.draw = lambda: _jointed(wall, column, quake)
    if any(row.symbol == "Kc" for row in solution.coefficients):
        solution.notes.append("Cohesion acts on its own critical plane, which errs on the safe side of one wedge.")
    elif not (layer.cohesion or wall.seeping) and layered.one_strength(column):
        psi = coulomb.seismic_angle(x, *layered.effective_quake(wall, column, quake))
        # Where every plane is critical there is none to report.
        with suppress(EarthPressureError):
            angle = coulomb.critical_plane(x, wall.sense, layer.friction, layer.delta, wall.theta, wall.batter, psi)
            solution.details["critical_angle"] = angle
            solution.draw = lambda: [_plane(wall, angle)]
    return solution


_TAKES = {*BY_DEPTH, Feature.EARTHQUAKE, Feature.SEEPAGE, Feature.OWN_COEFFICIENT, Feature.COMPACTION}

METHOD = Method("coulomb", solve, takes=_TAKES, closed_form=True)


def _plane(wall: Wall, angle: float) -> Line:
    theta, rho = math.radians(wall.theta), math.radians(angle)
    heel = [wall.height * math.tan(math.radians(wall.batter)), -wall.height]
    # A plane parallel to the ground never comes out, so a length of it stands for the whole.
    length = wall.height * (cover(wall) * math.cos(theta) / math.sin(rho - theta) if rho - theta > 1e-3 else 3)
    return Line("critical", [heel, [heel[0] + length * math.cos(rho), heel[1] + length * math.sin(rho)]])


def _loaded(wall: Wall, stretch: Stretch, quake: Quake) -> tuple[Curve, Curve]:
    """What the load at each depth adds to A and B of `coulomb.cohesion_coefficient`, as stresses. Derived."""
    theta, batter = math.radians(wall.theta), math.radians(wall.batter)
    phi = wall.sense * math.radians(stretch.layer.friction)
    down, toward = (each * (-wall.sense * math.cos(theta)) for each in loading(wall, stretch, *quake))
    return (
        down * math.sin(theta - phi) + toward * math.cos(theta - phi),
        down * math.cos(batter - phi) - toward * math.sin(batter - phi),
    )


def _resistance(wall: Wall, stretch: Stretch, quake: Quake) -> tuple[Curve, Curve, float]:
    """A, B and C, with the load and the cohesion together."""
    layer, gap, (a, b) = stretch.layer, math.radians(wall.theta - wall.batter), _loaded(wall, stretch, quake)
    phi = wall.sense * math.radians(layer.friction)
    strength = layer.cohesion * math.cos(phi)
    return (
        a + strength,
        b + (2 * strength * math.sin(gap) + layer.adhesion * math.sin(gap - phi)),
        strength + layer.adhesion * math.cos(phi),
    )


def _seepage(x: Ops, wall: Wall, stretch: Stretch, quake: Quake) -> Curve:
    """Mononobe-Okabe's normal stress for a tilt that changes with depth.

    The least of `(A d^2 + B d) / (D d + E)` is `(B D - 2 A E + 2 sqrt(A (A E^2 - B D E))) / D^2`.
    """
    layer, sense, (down, toward) = stretch.layer, wall.sense, loading(wall, stretch, *quake)
    tilt = max((math.degrees(math.atan2(toward(z), down(z))) for z in stretch[:2]), key=lambda t: abs(wall.theta + t))
    x.require(
        abs(wall.theta + tilt) <= layer.friction + coulomb.ROUNDING,
        "beyond_critical_depth" if quake == STILL else "seismic_breakdown",
        lambda at: (
            f"With this seepage{'' if quake == STILL else ' and this earthquake'}, the load leans "
            f"{abs(wall.theta + tilt):.3g} degrees from the normal to the ground, which is more than phi. So the "
            f"slope {'stands only by its cohesion' if layer.cohesion else 'slides by itself'}. Flatten or drain it."
        ),
    )
    coulomb.require_wedge(x, sense, layer.friction, layer.delta, wall.theta, wall.batter, sense * tilt)
    (a, b), rough = _loaded(wall, stretch, quake), sense * math.radians(layer.friction + layer.delta)
    d, e = math.cos(math.radians(wall.theta - wall.batter) - rough), math.sin(rough)
    # The form is 0/0 where D is 0, and smooth on both sides.
    d = math.copysign(max(abs(d), 1e-4), d)
    least = b * d - a * (2 * e) + Curve(k=2.0, factors=(a, a * (e * e) - b * (d * e)))
    normal = least * (-sense * math.cos(math.radians(layer.delta)) / (d * d))
    straight = not (down.a or toward.a)
    return Curve(0.0, normal(stretch.bottom) / stretch.bottom) if straight else normal


def _clay(x: Ops, wall: Wall, stretch: Stretch, quake: Quake) -> Curve:
    """The normal stress at phi = 0, where the least of `(A d^2 + B d + C) / (D d)` is `(B + 2 sqrt(A C)) / D`."""
    a, b, c = _resistance(wall, stretch, quake)
    # A is the strength less the shear on a plane parallel to the ground, which may slide either way.
    cohesion = stretch.layer.cohesion
    reserve = a if a.b < 0 else a * -1.0 + 2 * cohesion
    x.require(
        reserve(stretch.bottom) >= -1e-10 * cohesion,
        "beyond_critical_depth",
        lambda at: (
            f"With a strength of {cohesion:g}, ground at {wall.theta:g} degrees slides by itself"
            f"{'' if quake == STILL else ' in this earthquake'} below a depth of "
            f"{max(-reserve.a / reserve.b, stretch.top):.6g}. Give a slope its true extent, as ground."
        ),
    )
    return (b + Curve(k=2.0, factors=(a, Curve(c)))) * (-wall.sense / math.cos(math.radians(wall.theta - wall.batter)))


def _jointed(wall: Wall, column: list[Stretch], quake: Quake) -> list[Line]:
    """From the heel up through layers parallel to the ground, each at its critical angle at its own mid-depth."""
    theta, gap = math.radians(wall.theta), math.radians(wall.theta - wall.batter)
    drained = layered.effective_quake(wall, column, quake)
    px, py = wall.height * math.tan(math.radians(wall.batter)), -wall.height
    points = [[px, py]]
    for stretch in reversed(column):
        rough = wall.sense * math.radians(stretch.layer.friction + stretch.layer.delta)
        *loaded, c = _resistance(wall, stretch, quake if stretch.undrained else drained)
        a, b = (each((stretch.top + stretch.bottom) / 2) for each in loaded)
        d, e = math.cos(gap - rough), math.sin(rough)
        # The plane comes out `reach / back` lengths of the back along the ground.
        root = math.sqrt(max(a * (a * e * e - b * d * e + c * d * d), 0.0))
        reach, back = (max(c * d - b * e, 0.0), root + a * e) if e > 0 else (root - a * e, a * d)
        if not reach < 1000 * back:
            # It runs parallel to the ground and never comes out, or else no one plane is critical.
            return []
        length = (stretch.bottom - stretch.top) / math.cos(math.radians(wall.batter))
        px += length * (reach / back * math.cos(theta) - math.sin(theta - gap))
        py += length * (reach / back * math.sin(theta) + math.cos(theta - gap))
        points.append([px, py])
    return [Line("critical", points)]

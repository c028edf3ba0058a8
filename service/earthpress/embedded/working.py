"""An embedded wall's working, line by line. With the report's tables it can be followed by hand."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from earthpress.embedded import seepage
from earthpress.embedded.model import METHOD_NAMES, EmbeddedWall
from earthpress.embedded.result import Coefficients, EmbeddedWallResult, Equilibrium, Force
from earthpress.report import Step, number
from earthpress.units import Kind

SYMBOLS = (
    "Depths z run from the top of the wall: zd is the lowered ground, za the prop, zt the toe, zb and zf the water "
    "behind and in front, and zo the deeper of zd and zf. F is a block's design force, toward the excavation."
)

_SOURCES = {
    "rankine": "Rankine (1857)",
    "coulomb": "Coulomb (1776)",
    "slipline": "Sokolovskii (1965); equations derived",
    "logspiral": "Terzaghi (1943)",
    "annex_c": "EN 1997-1, Annex C.2",
}


def steps(result: EmbeddedWallResult) -> list[Step]:
    lines = _Working(result)
    statics = (step for each in result.combinations if result.matters(each) for step in lines.combination(each))
    return [*lines.excavation(), *lines.equations(), *statics, *lines.built(), *lines.members()]


class _Working:
    def __init__(self, result: EmbeddedWallResult) -> None:
        self.result, self.wall = result, result.input

    def n(self, value: float, kind: Kind = "length") -> str:
        return number(value if abs(value) > 1e-6 else 0.0, kind, self.wall.units).replace("-", "−")

    def added(self, values: Iterable[float], kind: Kind) -> str:
        return " + ".join(self.n(value, kind) for value in values).replace("+ −", "− ") or "0"

    def excavation(self) -> Iterator[Step]:
        wall = self.wall
        yield Step("", "Every combination")
        if wall.overdig is None and wall.lowering:
            below, numbers = "H", f"{wall.height:g}"
            if wall.prop_depth is not None:
                below, numbers = "(H − za)", f"({wall.height:g} − {wall.prop_depth:g})"
            numbers = f"min(0.1 × {numbers}, {wall.most_lowering:.3g})"
            yield Step("Δa", f"min(0.1 {below}, 0.5 m)", numbers, wall.lowering, "length", "EN 1997-1, 9.3.2")
        yield Step("zd", "H + Δa", f"{wall.height:g} + {self.n(wall.lowering)}", wall.dig, "length")

    def equations(self) -> Iterator[Step]:
        """Those behind the tables, each stated once."""
        wall, combinations = self.wall, self.result.combinations
        rows = [row for each in combinations for row in each.coefficients if row.method != "given"]
        strengths = [each.strengths for each in wall.scheme.of("strength")]
        if any(each.tan_phi != 1 for each in strengths) and any(row.phi for row in rows):
            yield Step("φ′d", "atan(tan φ′ / γφ′)" + ", and δd likewise" * any(row.delta for row in rows))
        if any(max(each.c, each.su) != 1 for each in strengths) and any(row.cohesion for row in rows):
            yield Step("cd", "c′ / γc′, or su / γcu" + ", and ad likewise" * any(row.adhesion for row in rows))
        yield from dict.fromkeys(_k(wall, row) for row in rows if row.k and row.side in ("active", "passive"))
        if any(each.gradient for each in combinations):
            yield Step("u behind", "γw (1 − i)(z − zb)")
            yield Step("u in front", "γw (z − zf + i (z − zo)), below zo")

    def combination(self, each: Equilibrium) -> Iterator[Step]:
        wall, applied = self.wall, each.applied
        yield Step("", f"Combination {each.name}")
        if each.surcharge != wall.surcharge + wall.permanent_surcharge:
            loads = (applied[key] for key in ("surcharge", "permanent_surcharge"))
            terms = [
                f"{f:g} × {q:g}" for f, q in zip(loads, (wall.surcharge, wall.permanent_surcharge), strict=True) if q
            ]
            numbers = f"({' + '.join(terms)}) / {applied['active']:g}"
            yield Step("q", "factored surcharge / factor on active pressure", numbers, each.surcharge, "stress")
        if not each.embedment:
            yield Step("d", "nothing pushes the wall toward the excavation", "", 0.0, "length")
            return
        about = "the toe" if wall.prop_depth is None else "the prop"
        yield Step("zt", f"the first depth at which the moments about {about} balance", "", each.toe, "length")
        if each.pivot is not None:
            yield Step("Pivot", "the depth that makes the forces balance too", "", each.pivot, "length")
        yield Step("d", "zt − zd", f"{self.n(each.toe)} − {self.n(wall.dig)}", each.embedment, "length")
        if each.gradient:
            yield self._gradient(each.toe)
        yield from self._statics(each)

    def _gradient(self, toe: float) -> Step:
        behind, front, leaves, zt = map(self.n, (*self.wall.levels, seepage.exit_depth(self.wall), toe))
        numbers = f"({front} − {behind}) / (({zt} − {behind}) + ({zt} − {leaves}))"
        return Step("i", "(zf − zb) / ((zt − zb) + (zt − zo))", numbers, seepage.gradient(self.wall, toe))

    def _statics(self, each: Equilibrium) -> Iterator[Step]:
        prop, z = self.wall.prop_depth, each.moment_depth
        moments, forces = (_both_ways(each.forces, name) for name in ("moment", "force"))
        yield Step("ΣM", "driving − resisting", self.added(moments, "moment/length"), _sum(moments), "moment/length")
        numbers = self.added(forces, "force/length")
        if each.toe_force is not None:
            yield Step("Toe force R", "−ΣF", f"−({numbers})", each.toe_force, "force/length")
        else:
            symbol = "ΣF" if prop is None else "Prop force T"
            yield Step(symbol, "driving − resisting" if prop is None else "ΣF", numbers, _sum(forces), "force/length")
        yield Step("zm", "the prop's depth" if z == prop else "the depth at which the shear is zero", "", z, "length")
        terms = [pair for pair in _by_cause(each.above_peak) if pair[0]]
        equation = "ΣF × arm above zm"
        if prop is not None and z > prop:
            terms, equation = [*terms, (-(each.prop_force or 0.0), z - prop)], f"{equation} − T (zm − za)"
        numbers = " + ".join(f"{self.n(force, 'force/length')} × {self.n(arm)}" for force, arm in terms)
        moment = sum(force * arm for force, arm in terms)
        yield Step("M", equation, numbers.replace("+ −", "− "), moment, "moment/length")
        if each.shear:
            where = self.n(max(each.diagram, key=lambda row: abs(row.shear)).z)
            yield Step(f"V, greatest at z {where}", "the net force on the wall above", "", each.shear, "force/length")

    def built(self) -> Iterator[Step]:
        result, wall = self.result, self.wall
        yield Step("", "The wall to build")
        more = f"{wall.lengthening:g} × " * (wall.lengthening != 1)
        numbers = f"{self.n(wall.dig)} + {more}{self.n(result.embedment)}"
        yield Step("L", f"zd + {more}the greatest d", numbers, result.length, "length")
        # At the depth of equilibrium, this check only repeats the sum of the moments.
        if (check := result.checks.get("rotation")) and not math.isclose(check.effect, check.resistance, rel_tol=1e-6):
            numbers = f"{self.n(check.effect, 'moment/length')} / {self.n(check.resistance, 'moment/length')}"
            equation = f"driving moment / passive moment, at L, in {check.combination}"
            yield Step("Rotation", equation, numbers, check.utilisation)
        if check := result.checks.get("toe_force"):
            equation = f"the net reversed pressure from zt to L, in {check.combination}"
            yield Step("Available", equation, "", check.resistance, "force/length")
            numbers = f"{self.n(check.effect, 'force/length')} / {self.n(check.resistance, 'force/length')}"
            yield Step("Toe force", "R / available", numbers, check.utilisation)
        if (check := result.checks.get("heave")) and (found := seepage.heave(wall, result.length)):
            (factors,), (z, lift, weight), gradient = wall.scheme.of("heave"), found, self._gradient(result.length)
            if wall.lengthening != 1:
                yield gradient._replace(symbol="i at L")
            numbers = (
                f"{gradient.value:.4f} × {wall.gamma_water:g} × ({self.n(z)} − {self.n(seepage.exit_depth(wall))})"
            )
            yield Step("Lift", "i γw (z − zo), at the worst depth z", numbers, lift, "stress")
            yield Step("Weight", "σv′ in front at that depth, in still water", "", weight, "stress")
            numbers = (
                f"{factors.water.unfavourable:g} × {self.n(lift, 'stress')} / "
                f"({factors.fill.favourable:g} × {self.n(weight, 'stress')})"
            )
            yield Step("Heave", "factored lift / factored weight", numbers, check.utilisation)
        if check := result.checks.get("balance"):
            numbers = f"{self.n(check.effect, 'force/length')} / {self.n(check.resistance, 'force/length')}"
            equation = f"the worst ratio of two values that equilibrium makes equal, in {check.combination}"
            yield Step("Balance", equation, numbers, check.utilisation)

    def members(self) -> Iterator[Step]:
        result, wall, one = self.result, self.wall, self.result.per_member
        force, piles = self.n(result.prop_force or 0.0, "force/length"), wall.piles and wall.piles.spacing
        if one.prop_load is not None:
            numbers = f"{force} × {wall.prop_spacing or piles:g} / cos {wall.prop_angle:g}°"
            yield Step("In one prop", "T × spacing / cos(angle)", numbers, one.prop_load, "force")
        if one.prop_vertical is not None:
            numbers = f"{force} × tan {wall.prop_angle:g}°"
            yield Step("Down the wall", "T tan(angle)", numbers, one.prop_vertical, "force/length")
        if piles:
            moment, shear = self.n(result.moment, "moment/length"), self.n(result.shear, "force/length")
            yield Step("M in one pile", "M s", f"{moment} × {piles:g}", one.pile_moment, "moment")
            yield Step("V in one pile", "V s", f"{shear} × {piles:g}", one.pile_shear, "force")


def _k(wall: EmbeddedWall, row: Coefficients) -> Step:
    active = row.side == "active"
    minus, plus = "−+" if active else "+−"
    equation = f"(1 {minus} sin φ′d) / (1 {plus} sin φ′d)" + ", and Kc = 2 √K" * any(
        layer.c or layer.su for layer in wall.layers
    )
    if row.method != "rankine" or (active and wall.theta):
        slope = f" and θ {wall.theta:g}°" * bool(active and wall.theta)
        equation = f"{METHOD_NAMES[row.method]}, horizontal, for φ′d and δd{slope}"
    return Step("Ka" if active else "Kp", equation, source=_SOURCES[row.method])


def _both_ways(forces: list[Force], name: str) -> tuple[float, float]:
    values = [getattr(force, name) for force in forces]
    return sum(max(value, 0.0) for value in values), sum(min(value, 0.0) for value in values)


def _sum(pair: tuple[float, float]) -> float:
    """0 where all that is left is the tolerance of the search."""
    return sum(pair) if abs(sum(pair)) > 1e-6 * pair[0] else 0.0


def _by_cause(forces: list[Force]) -> Iterator[tuple[float, float]]:
    """Each cause's force and its lever arm."""
    for cause in dict.fromkeys(force.cause for force in forces):
        total, moment = (sum(getattr(f, name) for f in forces if f.cause == cause) for name in ("force", "moment"))
        yield total, moment / total if total else 0.0

"""The design of one embedded wall. Forces are per unit length of wall, and positive toward the excavation."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

from earthpress.embedded.model import METHOD_NAMES, EmbeddedWall
from earthpress.errors import Caution
from earthpress.keys import Key
from earthpress.report import Report
from earthpress.results import Result

CAUSES = {
    "active": "Active",
    "apparent": "Apparent",
    "water_behind": "Water behind",
    "load": "Load",
    "added": "Added pressure",
    "passive": "Passive",
    "water_front": "Water in front",
    "passive_behind": "Passive behind",
    "active_front": "Active in front",
    "reversal": "Reversal",
}

CHECKS = {
    "rotation": "Rotation",
    "toe_force": "Toe force",
    "heave": "Heave by seepage",
    "balance": "Balance of moments",
}

Depth = Annotated[float, Key("Depth", "Below the top of the wall", "length", symbol="z")]
Embedment = Annotated[float, Key("Embedment", "The depth of equilibrium below the lowered ground", "length")]
PropForce = Annotated[float | None, Key("Prop force", "Horizontal, per unit length of wall", "force/length")]
Moment = Annotated[float, Key("Bending moment", "The greatest, of either sign", "moment/length")]
MomentDepth = Annotated[float, Key("Depth of that moment", "Below the top of the wall", "length")]
Shear = Annotated[float, Key("Shear force", "The greatest, of either sign", "force/length")]


class Coefficients(NamedTuple):
    """One layer on one face: its design strength, and the horizontal pressure K σv′ + Kq q ∓ Kc c."""

    side: Annotated[str, Key("Face", choices=CAUSES)]
    layer: Annotated[int, Key("Layer", "The index of the layer, from 0")]
    method: Annotated[str, Key("Method", choices=METHOD_NAMES | {"given": "As given"})]
    phi: Annotated[float | None, Key("Friction angle", "Its design value", "deg", symbol="φ′d")]
    delta: Annotated[float, Key("Wall friction", "Its design value", "deg", symbol="δd")]
    cohesion: Annotated[float, Key("Cohesion", "The design value of c′ or su", "stress", symbol="cd")]
    adhesion: Annotated[float, Key("Adhesion", "Its design value", "stress", symbol="ad")]
    k: Annotated[float | None, Key("K", "On the soil's weight")]
    kq: Annotated[float | None, Key("Kq", "On the surcharge")]
    kc: Annotated[float | None, Key("Kc", "On the cohesion")]


class Ordinate(NamedTuple):
    """The pressures at one depth. Only `net` has the factors on actions and resistances."""

    z: Depth
    stress_behind: Annotated[float, Key("σv′ behind", "From the soil's weight; total in undrained soil", "stress")]
    soil_behind: Annotated[float, Key("Soil behind", "With the surcharge", "stress")]
    water_behind: Annotated[float, Key("Water behind", "", "stress")]
    loads: Annotated[float, Key("Loads", "From the loads and the added pressures", "stress")]
    stress_front: Annotated[float, Key("σv′ in front", "From the soil's weight; total in undrained soil", "stress")]
    soil_front: Annotated[float, Key("Soil in front", "", "stress")]
    water_front: Annotated[float, Key("Water in front", "", "stress")]
    net: Annotated[float, Key("Net, factored", "The design pressure toward the excavation", "stress")]


class Force(NamedTuple):
    """One block of pressure. Its force is its area, times `factor` and `share`."""

    cause: Annotated[str, Key("Block", choices=CAUSES)]
    number: Annotated[int | None, Key("Number", "The index of its layer, load or added pressure, from 0")]
    top: Annotated[float, Key("From z", "", "length")]
    bottom: Annotated[float, Key("To z", "", "length")]
    at_top: Annotated[float, Key("At top", "Before its factor", "stress")]
    at_bottom: Annotated[float, Key("At bottom", "Before its factor", "stress")]
    factor: Annotated[float, Key("Factor", "Negative if it pushes toward the retained side", decimals=3)]
    share: Annotated[float, Key("Width share", "The width on which it acts, over the piles' spacing", decimals=3)]
    force: Annotated[float, Key("Force", "Toward the excavation", "force/length")]
    arm: Annotated[float | None, Key("Lever arm", "Below the prop, or else above the toe", "length")]
    moment: Annotated[float, Key("Moment", "Positive if it turns the wall toward failure", "moment/length")]
    curved: bool


class DiagramRow(NamedTuple):
    """Design values at one depth. A moment that stretches the retained face is positive."""

    z: Depth
    pressure: Annotated[float, Key("Net pressure", "Toward the excavation", "stress")]
    shear: Annotated[float, Key("Shear", "The net force above, toward the excavation", "force/length")]
    moment: Annotated[float, Key("Moment", "Positive if it stretches the retained face", "moment/length")]


class Equilibrium(NamedTuple):
    """One combination, with the toe at its own depth of equilibrium."""

    name: Annotated[str, Key("Combination")]
    combination: Annotated[str, Key("Combination of the code", "The name under which its factors are listed")]
    embedment: Embedment
    toe: Annotated[float, Key("Toe", "Its depth below the top of the wall", "length")]
    pivot: Annotated[float | None, Key("Pivot", "The depth below which the pressures reverse", "length")]
    gradient: Annotated[float, Key("Gradient", "Of the seepage along the wall", decimals=3)]
    prop_force: PropForce
    toe_force: Annotated[float | None, Key("Toe force", "Of a simplified cantilever", "force/length")]
    moment: Moment
    moment_depth: MomentDepth
    shear: Shear
    surcharge: Annotated[float, Key("Surcharge", "The q on which the active pressure is found", "stress")]
    applied: Annotated[dict[str, float], Key("Applied factors", "On active, passive, water and each surcharge")]
    coefficients: list[Coefficients]
    ordinates: list[Ordinate]
    forces: list[Force]
    above_peak: Annotated[list[Force], Key("Forces above the peak", "With their moments about moment_depth")]
    diagram: list[DiagramRow]


class Check(NamedTuple):
    """A check of the wall at the length to build, in the combination that governs it."""

    utilisation: Annotated[
        float | None, Key("Utilisation", "The effect over the resistance; none if nothing resists", decimals=3)
    ]
    passes: bool
    combination: Annotated[str, Key("Combination")]
    effect: float
    resistance: float


class PerMember(NamedTuple):
    """The worst design values for one prop and for one soldier pile, where the input gives their spacing."""

    prop_load: Annotated[float | None, Key("Load in one prop", "Along its axis", "force")]
    prop_vertical: Annotated[float | None, Key("Downward force of the props", "On the wall", "force/length")]
    pile_moment: Annotated[float | None, Key("Moment in one pile", "", "moment")]
    pile_shear: Annotated[float | None, Key("Shear in one pile", "", "force")]


@dataclass(frozen=True, repr=False)
class EmbeddedWallResult(Result):
    """The length and the forces of one embedded wall, each the worst over the combinations."""

    input: EmbeddedWall
    passes: Annotated[bool, Key("Passes", "Whether every check passes at the length to build")]
    embedment: Embedment
    length: Annotated[float, Key("Length to build", "From the top of the wall to its toe", "length")]
    overdig: Annotated[float, Key("Unplanned excavation", "How far the ground in front was lowered", "length")]
    prop_force: PropForce
    moment: Moment
    moment_depth: MomentDepth
    shear: Shear
    per_member: PerMember
    governing: Annotated[dict[str, str], Key("Governing", "The combination of embedment, prop_force, moment and shear")]
    checks: Annotated[dict[str, Check], Key("Checks", "Those that apply: rotation, toe_force, heave, balance")]
    toe_support: Annotated[list[Force], Key("Toe support", "The reversed pressures in the check of the toe force")]
    combinations: list[Equilibrium]
    factors: Annotated[dict[str, dict[str, float]], Key("Factors", "The factors of each combination of the code")]
    warnings: list[Caution]
    notes: list[str]

    def governs(self, quantity: str) -> Equilibrium:
        """The combination that gives the worst `embedment`, `prop_force`, `moment` or `shear`."""
        return next(each for each in self.combinations if each.name == self.governing[quantity])

    def matters(self, each: Equilibrium) -> bool:
        """Whether a combination gives a design value, or governs a check."""
        return each.name in {*self.governing.values(), *(check.combination for check in self.checks.values())}

    @cached_property
    def diagram(self) -> list[DiagramRow]:
        """Net pressure, shear and moment in the combination that gives the greatest moment."""
        return self.governs("moment").diagram

    def report(self) -> Report:
        from earthpress.embedded.report import embedded_report

        return embedded_report(self)

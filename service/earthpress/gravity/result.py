"""The result of checking a gravity wall. x runs from the toe, and y up from the base's underside."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

from earthpress.design.codes import Situation
from earthpress.errors import Caution
from earthpress.gravity.model import GravityWall
from earthpress.gravity.trials import Trials
from earthpress.keys import Key
from earthpress.report import Report
from earthpress.results import Result

CHECKS = {
    "sliding": "Sliding",
    "overturning": "Overturning",
    "eccentricity": "Eccentricity",
    "bearing": "Bearing",
    "base_pressure": "Base pressure",
    "flotation": "Flotation",
}
"""The first four are always made. The others need an allowable pressure, and uplift."""

MEMBERS = {"stem": "Stem", "toe": "Toe", "heel": "Heel"}

CaseName = Annotated[str, Key("Case", "The name of the entry of `combinations` that governs")]


class StabilityCheck(NamedTuple):
    """One check, in one case."""

    utilisation: Annotated[
        float, Key("Utilisation", "Effect over resistance; 999 where there is no resistance", decimals=3)
    ]
    passes: Annotated[bool, Key("Passes", "The utilisation is at most 1")]
    combination: CaseName
    factor_of_safety: Annotated[
        float | None, Key("Factor of safety", "Under codes `global` and `none`; at most 999", decimals=2)
    ]
    effect: Annotated[float, Key("Effect", "A force, a moment, a length or a pressure", decimals=2)]
    resistance: Annotated[float, Key("Resistance", "The most that the effect may be, with its factor", decimals=2)]
    basis: Annotated[str, Key("Basis", "Such as drained or undrained, or that the wall topples or floats")]


class ForceRow(NamedTuple):
    """One force in one case. Its parts and moments include its factor."""

    name: Annotated[str, Key("Force")]
    source: Annotated[str, Key("Source", "Forces of one source share one factor")]
    factor: Annotated[float, Key("Factor", "On its characteristic value, with any 1 − kv", decimals=2)]
    vertical: Annotated[float, Key("Vertical", "Positive downward", "force/length", symbol="V")]
    x: Annotated[float | None, Key("Arm of V", "From the toe", "length", symbol="x")]
    horizontal: Annotated[float, Key("Horizontal", "Positive toward the toe", "force/length", symbol="H")]
    y: Annotated[float | None, Key("Arm of H", "Above the base's underside", "length", symbol="y")]
    resisting: Annotated[float, Key("Resisting moment", "About the toe", "moment/length", symbol="Mr")]
    overturning: Annotated[float, Key("Overturning moment", "About the toe", "moment/length", symbol="Mo")]


class BasePressure(NamedTuple):
    """The ground's effective pressure on the base. A wall that topples or floats has none."""

    combination: CaseName
    eccentricity: Annotated[float | None, Key("Eccentricity", "Positive toward the toe", "length", symbol="e")]
    toe: Annotated[float | None, Key("Pressure at the toe", "", "stress", symbol="q toe")]
    heel: Annotated[float | None, Key("Pressure at the heel", "", "stress", symbol="q heel")]
    contact: Annotated[float, Key("Contact", "The length of the base that presses on the ground", "length")]
    effective_width: Annotated[float, Key("Effective width", "B − 2 |e|", "length", symbol="B′")]
    uniform: Annotated[float | None, Key("Uniform pressure", "Over the effective width", "stress", symbol="V/B′")]

    @property
    def peak(self) -> float:
        return math.inf if self.toe is None or self.heel is None else max(self.toe, self.heel)


class MemberForces(NamedTuple):
    """At the member's root. A positive moment stretches the stem's back, the toe's underside or the heel's top."""

    shear: Annotated[float, Key("Shear", "", "force/length")]
    shear_combination: CaseName
    moment: Annotated[float, Key("Moment", "", "moment/length")]
    moment_combination: CaseName


class LoadCase(NamedTuple):
    """One of a code's combinations, with each action taken as favourable or as unfavourable."""

    name: Annotated[str, Key("Case", "The combination's name, and a letter if several of its cases are listed")]
    combination: Annotated[str, Key("Combination", "The code's own name for it")]
    situation: Situation
    actions: Annotated[str, Key("Actions", "How each is taken, where there is a choice")]
    forces: list[ForceRow]
    vertical: Annotated[float, Key("Vertical", "The sum, less uplift", "force/length", symbol="V")]
    horizontal: Annotated[float, Key("Horizontal", "The sum", "force/length", symbol="H")]
    resisting: Annotated[float, Key("Resisting moment", "The sum", "moment/length", symbol="Mr")]
    overturning: Annotated[float, Key("Overturning moment", "The sum", "moment/length", symbol="Mo")]
    base_pressure: BasePressure | None
    checks: dict[str, StabilityCheck]
    members: dict[str, MemberForces]


@dataclass(frozen=True, repr=False)
class GravityResult(Result):
    """The stability of one gravity wall, and the forces in its members."""

    input: GravityWall
    passes: Annotated[bool, Key("Passes", "Every check passes")]
    utilisation: Annotated[float, Key("Utilisation", "The greatest of any check", decimals=3)]
    checks: Annotated[
        dict[str, StabilityCheck],
        Key("Checks", "The worst case of sliding, overturning, eccentricity, bearing and any other check"),
    ]
    base_width: Annotated[float, Key("Base width", "From the toe to the heel's end", "length", symbol="B")]
    base_pressure: Annotated[BasePressure, Key("Base pressure", "In the case with the greatest peak")]
    members: Annotated[dict[str, MemberForces], Key("Members", "The greatest in the stem, the toe and the heel")]
    least_heel: Annotated[float | None, Key("Least heel", "If it was asked for, and one passes", "length")]
    combinations: Annotated[
        list[LoadCase], Key("Combinations", "Of each, the case with every action high, and each case that governs")
    ]
    cases_tried: Annotated[int, Key("Cases tried", "Those that are not listed govern nothing")]
    method: Annotated[str, Key("Method", "That which gave the pressure on the back")]
    edition: Annotated[str, Key("Edition", "Of the code")]
    factors: Annotated[dict[str, float], Key("Factors", "Each factor of the combinations that apply")]
    conventions: list[str]
    not_checked: list[str]
    warnings: list[Caution]
    notes: list[str]
    _trials: Trials | None = field(default=None, compare=False)

    def case(self, name: str) -> LoadCase:
        """The entry of `combinations` that a check names."""
        return {case.name: case for case in self.combinations}[name]

    def governing(self) -> list[LoadCase]:
        """The cases that the checks name, from that with the greatest utilisation down."""
        checks = sorted(self.checks.values(), key=lambda check: -check.utilisation)
        return [self.case(name) for name in dict.fromkeys(check.combination for check in checks)]

    def trials(self) -> Trials:
        """What the working needs. JSON does not hold it, so a result read from that is worked out again."""
        return self._trials or Trials(self.input)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_trials": None}

    def report(self) -> Report:
        from earthpress.gravity.report import gravity_report

        return gravity_report(self)

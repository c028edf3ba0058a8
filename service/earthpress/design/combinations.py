"""A code's combinations for one kind of wall, with the user's factors put in."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from earthpress.design.codes import CODES, Code, CodeName, Rule, Situation, Structure, Uses
from earthpress.design.factors import Factors
from earthpress.errors import Problem


class Action(NamedTuple):
    """The two factors on an action. A design tries both."""

    unfavourable: float = 1.0
    favourable: float = 1.0


class Resistance(NamedTuple):
    """A factor on a resistance, as its code prints it."""

    factor: float = 1.0
    multiplies: bool = False

    def of(self, resistance: float) -> float:
        return resistance * self.factor if self.multiplies else resistance / self.factor

    def written(self, resistance: str) -> str:
        """The same for a line of working."""
        return f"{self.factor:g} × {resistance}" if self.multiplies else f"{resistance} / {self.factor:g}"


class Strengths(NamedTuple):
    """What divides each strength. Combinations that share these share their pressures."""

    tan_phi: float = 1.0
    c: float = 1.0
    su: float = 1.0


class Combination(NamedTuple):
    name: str
    situation: Situation
    structure: Action = Action()
    """On the wall's own weight."""
    fill: Action = Action()
    """On the weight of soil."""
    earth: Action = Action()
    at_rest: Action = Action()
    """In place of `earth`, for a wall that does not yield."""
    water: Action = Action()
    permanent: Action = Action()
    """On permanent loads on the ground."""
    variable: Action = Action(1.0, 0.0)
    strengths: Strengths = Strengths()
    sliding: Resistance = Resistance()
    sliding_passive: Resistance | None = None
    """In place of `sliding` where passive resistance is counted, if the code has such a factor."""
    overturning: Resistance = Resistance()
    bearing: Resistance = Resistance()
    passive: Resistance = Resistance()
    eccentricity: float = 0.5
    """The greatest e / B."""


class Scheme(NamedTuple):
    """All that a design takes from its code."""

    code: Code
    combinations: tuple[Combination, ...]
    factors: Mapping[str, Mapping[str, float]]
    """By each combination's name, the value of each factor that it uses."""
    recommended: Mapping[str, float]
    """The code's own value of every factor that this kind of wall can use."""

    def of(self, *situations: Situation) -> list[Combination]:
        return [each for each in self.combinations if each.situation in situations]


_RESISTANCES = ("sliding", "sliding_passive", "overturning", "bearing", "passive")

_UNUSED: dict[Structure, frozenset[str]] = {
    "gravity": frozenset({"heave"}),
    "embedded": frozenset(
        {"equilibrium", "service", "seismic", "uplift"}
        | {"structure", "at_rest", "sliding", "sliding_passive", "overturning", "bearing", "eccentricity"}
    ),
}
"""The situations, and the fields of a combination, that each kind of wall has no use for."""


def scheme(code: CodeName, structure: Structure, factors: Factors | None = None) -> Scheme:
    """The combinations of a code.

    >>> first, second = scheme("en1997-da1", "gravity", Factors(variable_a2=1.5)).of("strength")
    >>> first.earth, second.variable, second.strengths.su
    (Action(unfavourable=1.35, favourable=1.0), Action(unfavourable=1.5, favourable=0.0), 1.4)
    """
    return _scheme(code, structure, tuple(_given(factors).items()))


@functools.lru_cache(256)
def _scheme(name: CodeName, structure: Structure, given: tuple[tuple[str, float], ...]) -> Scheme:
    code = CODES[name]
    own = {**code.values, **(code.embedded if structure == "embedded" else {})}
    values = own | dict(given)
    rules = [
        rule._replace(uses=_needed(rule, structure))
        for rule in code.rules
        if rule.only in (None, structure) and rule.situation not in _UNUSED[structure]
    ]
    factors = {rule.name: {factor: values[factor] for factor in _names(rule.uses)} for rule in rules}
    recommended = {factor: own[factor] for used in factors.values() for factor in used}
    return Scheme(code, tuple(_combination(rule, values, code) for rule in rules), factors, recommended)


def _needed(rule: Rule, structure: Structure) -> Uses:
    # The soil's weight acts on an embedded wall only through its pressure, but it does resist heave.
    idle = _UNUSED[structure] | ({"fill"} if structure == "embedded" and rule.situation != "heave" else set())
    return {thing: use for thing, use in rule.uses.items() if thing not in idle}


def _names(uses: Uses) -> Iterable[str]:
    singles = (single for use in uses.values() for single in (use if isinstance(use, tuple) else (use,)))
    return dict.fromkeys(single for single in singles if isinstance(single, str))


def _combination(rule: Rule, values: Mapping[str, float], code: Code) -> Combination:
    def value(use: str | float) -> float:
        return values[use] if isinstance(use, str) else use

    fields: dict[str, Any] = {}
    for thing, use in rule.uses.items():
        if isinstance(use, tuple):
            fields[thing] = Action(*map(value, use))
        else:
            fields[thing] = Resistance(value(use), code.family == "aashto") if thing in _RESISTANCES else value(use)
    strengths = Strengths(*(fields.pop(thing, 1.0) for thing in Strengths._fields))
    return Combination(rule.name, rule.situation, strengths=strengths, **fields)


def _given(factors: Factors | None) -> dict[str, float]:
    return {name: value for name, value in vars(factors).items() if value is not None} if factors else {}


def misfits(code: CodeName, structure: Structure, factors: Factors | None) -> Iterator[Problem]:
    """Factors that this code does not have, and resistance factors that would raise a resistance."""
    if code not in CODES:
        return
    known, multiplies = scheme(code, structure).recommended, CODES[code].family == "aashto"
    for name, value in _given(factors).items():
        if name not in known:
            others = f"Its factors are {', '.join(known)}." if known else "Use code 'global' to give your own."
            yield Problem(
                "conflict", f"Code '{code}' has no factor {name} for this kind of wall. {others}", ("factors", name)
            )
        elif name.removesuffix("_seismic") in _RESISTANCES and (value > 1 if multiplies else value < 1):
            rule = "multiplies it, so it is at most 1" if multiplies else "divides it, so it is at least 1"
            sentence = f"{name} is {value:g}, which would raise the resistance. Under code '{code}' the factor {rule}."
            yield Problem("out_of_range", sentence, ("factors", name))

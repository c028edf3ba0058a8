"""From a gravity wall to its result: the cases that govern, and the worst of each check."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from string import ascii_lowercase
from typing import Any

from earthpress.gravity import conventions, edges, faults, heel
from earthpress.gravity.model import GravityWall
from earthpress.gravity.result import (
    CHECKS,
    MEMBERS,
    BasePressure,
    ForceRow,
    GravityResult,
    LoadCase,
    MemberForces,
    StabilityCheck,
)
from earthpress.gravity.stability import Trial
from earthpress.gravity.trials import Trials
from earthpress.inputs import parse

LOADED = ("strength", "seismic", "service")
"""The situations that have a base pressure and forces in the members. Service is left out of their envelope."""


def check_gravity_wall(wall: Mapping[str, Any] | GravityWall) -> GravityResult:
    """Sliding, overturning, eccentricity and bearing of a gravity, T or L wall, and the forces in its members.

    Raises EarthPressureError, with every problem listed, if the input is faulty or its ground cannot stand.
    A wall that fails a check is a result, whose `passes` is false.

    >>> section = {"stem_height": 5.5, "stem_top": 0.5, "base_thickness": 0.5, "toe": 1, "heel": 3.5, "gamma": 24}
    >>> retained = {"layers": [{"thickness": 6, "gamma": 18, "phi": 30}]}
    >>> foundation = {"gamma": 19, "phi": 35, "depth": 0.5, "friction": 0.5}
    >>> result = check_gravity_wall(dict(code="global", section=section, retained=retained, foundation=foundation))
    >>> result.passes, round(result.checks["sliding"].factor_of_safety, 4)
    (True, 2.1875)
    """
    wall = parse(GravityWall, wall)
    trials = Trials(wall)
    cases = [_case(name, trial) for name, trial in listed(trials).items()]
    checks = {
        name: max(found, key=_severity)
        for name in CHECKS
        if (found := [case.checks[name] for case in cases if name in case.checks])
    }
    designed = [case for case in cases if case.situation in ("strength", "seismic")]
    back = next(iter(trials.by_combination.values()))[0].actions.back
    factors = {n: v for name in trials.by_combination for n, v in trials.scheme.factors.get(name, {}).items()}
    warnings = [*trials.pressures.warnings, *faults.cautions(trials.shape, factors), *edges.cautions(trials)]
    least, further = heel.least_heel(wall, warnings) if wall.least_heel else (None, [])
    return GravityResult(
        input=wall,
        passes=all(check.passes for check in checks.values()),
        utilisation=max(check.utilisation for check in checks.values()),
        checks=checks,
        base_width=trials.shape.width,
        base_pressure=max((case.base_pressure for case in designed if case.base_pressure), key=lambda each: each.peak),
        members={name: _envelope([case.members[name] for case in designed]) for name in MEMBERS},
        least_heel=least,
        combinations=cases,
        cases_tried=sum(map(len, trials.by_combination.values())),
        method=back.runs["earth"].method,
        edition=trials.scheme.code.edition,
        factors=factors,
        conventions=list(conventions.used(trials)),
        not_checked=list(conventions.not_checked(trials)),
        warnings=[*warnings, *further],
        notes=conventions.solver_notes(back),
        _trials=trials,
    )


def listed(trials: Trials) -> dict[str, Trial]:
    """By name: each combination's first case, and those in which something is at its worst."""
    found = {}
    for name, tried in trials.by_combination.items():
        worst: dict[str, tuple[float, int]] = {}
        for index, trial in enumerate(tried):
            for what, size in _sizes(trial):
                if what not in worst or size > worst[what][0] * (1 + 1e-12):
                    worst[what] = size, index
        chosen = sorted({0, *(index for _, index in worst.values())})
        for letter, index in zip(ascii_lowercase, chosen, strict=False):
            found[f"{name} ({letter})" if len(chosen) > 1 else name] = tried[index]
    return found


def _sizes(trial: Trial) -> Iterator[tuple[str, float]]:
    for name, verdict in trial.verdicts.items():
        yield name, verdict.utilisation + verdict.lost
    if trial.combination.situation in LOADED:
        yield "peak", math.inf if trial.reaction.fate else max(trial.reaction.pressures())
        for name, (shear, moment) in trial.members().items():
            yield f"{name} shear", abs(shear)
            yield f"{name} moment", abs(moment)


def _case(name: str, trial: Trial) -> LoadCase:
    sums, situation = trial.sums, trial.combination.situation
    plain = trial.actions.shape.wall.code in ("none", "global")
    checks = {}
    for check in filter(trial.verdicts.__contains__, CHECKS):
        verdict = trial.verdicts[check]
        used, safety = verdict.utilisation, verdict.safety if plain else None
        checks[check] = StabilityCheck(used, used <= 1, name, safety, verdict.effect, verdict.resistance, verdict.basis)
    loaded = situation in LOADED
    members = trial.members() if loaded else {}
    return LoadCase(
        name,
        trial.combination.name,
        situation,
        trial.loading.words,
        list(_rows(trial)),
        *(sums.vertical, sums.horizontal, sums.resisting, sums.overturning),
        _base_pressure(name, trial) if loaded else None,
        checks,
        {member: MemberForces(shear, name, moment, name) for member, (shear, moment) in members.items()},
    )


def _rows(trial: Trial) -> Iterator[ForceRow]:
    for force in trial.actions.forces:
        if factor := trial.loading.factors[force.source]:
            resisting, overturning = force.moments()
            yield ForceRow(
                force.name,
                force.source,
                factor,
                factor * force.vertical,
                force.x if force.vertical else None,
                factor * force.horizontal,
                force.y if force.horizontal else None,
                factor * resisting,
                factor * overturning,
            )


def _base_pressure(name: str, trial: Trial) -> BasePressure:
    reaction = trial.reaction
    if reaction.fate:
        return BasePressure(name, reaction.eccentricity if reaction.vertical > 0 else None, None, None, 0.0, 0.0, None)
    width = reaction.effective_width
    return BasePressure(
        name, reaction.eccentricity, *reaction.pressures(), reaction.contact, width, reaction.vertical / width
    )


def _severity(check: StabilityCheck) -> tuple[float, bool]:
    return check.utilisation, check.basis in ("topples", "floats")


def _envelope(found: list[MemberForces]) -> MemberForces:
    shear, moment = max(found, key=lambda each: abs(each.shear)), max(found, key=lambda each: abs(each.moment))
    return MemberForces(*shear[:2], *moment[2:])

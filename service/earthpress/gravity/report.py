"""A gravity wall's result as a report."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from earthpress.design.codes import CODES
from earthpress.design.report import basis, factors_table
from earthpress.gravity import working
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
from earthpress.gravity.stability import UNBOUNDED
from earthpress.keys import Key, keys_of
from earthpress.report import LazySteps, Report, Row, Table, Term, number, quantity
from earthpress.units import UNITS, Kind

if TYPE_CHECKING:
    from earthpress.figures.scene import Scene

_KINDS: dict[str, Kind] = {"overturning": "moment/length", "eccentricity": "length", "base_pressure": "stress"}
"""Of a check's effect, where that is not a force."""

_FACTORED = {
    "structure": "Wall",
    "fill": "Soil",
    "permanent_weight": "G on heel",
    "short_weight": "Short G",
    "variable_weight": "Q on heel",
    "earth": "Earth",
    "permanent": "G thrust",
    "variable": "Q thrust",
    "water": "Water",
    "increment": "Increment",
    "inertia": "Inertia",
}
"""Each source's heading in the table of cases."""

_CASE = Key("Case")
_SUMS = "vertical", "horizontal", "resisting", "overturning"


def gravity_report(result: GravityResult) -> Report:
    wall, cases = result.input, result.governing()
    tables = [_checks(result), _base_pressure(result), _members(result)]
    # Flotation only adds up the weights, and its working shows them.
    tables += [_forces(result, case, n) for n, case in enumerate(cases) if not n or case.situation != "uplift"]
    tables += [*_cases(result), _factors(result)]
    *most, last = result.not_checked
    return Report(
        wall,
        title(result),
        headline(result),
        tables,
        LazySteps(partial(working.steps, result)),
        result.warnings,
        [*result.conventions, *result.notes],
        partial(_draw, result),
        working.SYMBOLS,
        f"{basis(wall.scheme)} Not checked: {', '.join(most)} and {last}.",
        partial(_draw_compact, result),
        most_pages=5,
    )


def title(result: GravityResult) -> str:
    wall, section, unit = result.input, result.input.section, result.units.length
    size = f"{section.stem_height + section.base_thickness:.6g} {unit} high, base {result.base_width:.6g} {unit}"
    return f"{wall.name or 'Gravity wall'}: {size} ({'no code' if wall.code == 'none' else CODES[wall.code].title})"


def headline(result: GravityResult) -> str:
    name, worst = max(result.checks.items(), key=lambda item: item[1].utilisation)
    failed = [CHECKS[name].lower() for name, check in result.checks.items() if not check.passes]
    bearing, used = result.checks["bearing"], number(worst.utilisation, "", result.input.units, 3)
    if bearing.basis in ("topples", "floats"):
        words = f"The wall fails: it {bearing.basis} in {bearing.combination}."
    elif failed:
        most = "with no resistance left" if worst.utilisation == UNBOUNDED else f"with a utilisation of up to {used}"
        words = f"The wall fails in {' and '.join(filter(None, (', '.join(failed[:-1]), failed[-1])))}, {most}."
    else:
        words = f"The wall passes. {CHECKS[name]} governs, with a utilisation of {used}."
    if result.least_heel is not None:
        words += f" The least heel that passes is {quantity(result.least_heel, 'length', result.input.units)}."
    return words


def _columns(keys: Mapping[str, Key], *names: str) -> dict[str, Key]:
    return {name: keys[name] for name in names}


def _checks(result: GravityResult) -> Table:
    rows = []
    for name, check in result.checks.items():
        kind = "stress" if check.basis == "allowable" else _KINDS.get(name, "force/length")
        cells = check._asdict() | {
            "check": Term(name, ", ".join(filter(None, (CHECKS[name], check.basis)))),
            "passes": "Passes" if check.passes else "FAILS",
            "unit": UNITS[result.input.units][kind].label,
        }
        if name == "eccentricity":
            cells["factor_of_safety"] = None
        rows.append(Row(cells, adverse=() if check.passes else ("utilisation", "passes")))
    keys = keys_of(StabilityCheck) | {"check": Key("Check"), "passes": Key("Result"), "unit": Key("Unit")}
    keys["factor_of_safety"] = replace(keys["factor_of_safety"], symbol="F")
    keys["resistance"] = replace(keys["resistance"], symbol="Capacity")
    order = "check", "utilisation", "passes", "factor_of_safety", "effect", "resistance", "unit", "combination"
    plain = result.checks["sliding"].factor_of_safety is not None
    note = "Utilisation is the effect over the capacity, which includes its factor."
    note += " F is the factor of safety that the wall has." * plain
    note += f" {UNBOUNDED:g} stands for no bound." * any(UNBOUNDED in (row.cells.values()) for row in rows)
    return Table("checks", "Checks", _columns(keys, *order), rows, () if plain else ("factor_of_safety",), note)


def _base_pressure(result: GravityResult) -> Table:
    """The greatest, and that of each combination which is there for its pressure alone."""
    service = [case.base_pressure for case in result.combinations if case.situation == "service" and case.base_pressure]
    found = [result.base_pressure, *sorted(service, key=lambda each: -each.peak)[:1]]
    rows = [Row(each._asdict(), reason="The wall topples or floats." * (each.toe is None)) for each in found]
    note = "In the case with the greatest peak. The pressure is effective, and e is positive toward the toe."
    return Table("base_pressure", "Base pressure", keys_of(BasePressure), rows, note=note, leading=True)


def _members(result: GravityResult) -> Table:
    section = result.input.section
    lengths = {"stem": section.stem_height, "toe": section.toe, "heel": section.heel}
    rows = [
        Row(forces._asdict() | {"member": Term(name, MEMBERS[name])}, idle=not lengths[name])
        for name, forces in result.members.items()
    ]
    note = "A positive moment stretches the stem's back, the toe's underside or the heel's top."
    if result.input.code in ("none", "global"):
        note += " These forces are unfactored."
    columns = {"member": Key("Member"), **keys_of(MemberForces)}
    return Table("members", "Shear and moment", columns, rows, note=note, leading=True)


def _forces(result: GravityResult, case: LoadCase, index: int) -> Table:
    rows = [Row({name: value or None for name, value in force._asdict().items()}) for force in case.forces]
    sums = {name: getattr(case, name) for name in _SUMS}
    rows.append(Row(sums | {"name": "Total"}, total=True))
    governs = ", ".join(CHECKS[name].lower() for name, check in result.checks.items() if check.combination == case.name)
    note = f"{f'Actions: {case.actions}. ' * bool(case.actions)}Governs: {governs}. V and H include the factor."
    if not index:
        note += " x is from the toe and y from the base's underside. Mr resists and Mo overturns, about the toe."
    columns = {name: key for name, key in keys_of(ForceRow).items() if name != "source"}
    name = f"forces_{index + 1}" if index else "forces"
    return Table(name, f"Forces in {case.name}", columns, rows, note=note, detail=index > 0)


def _cases(result: GravityResult) -> Iterator[Table]:
    cases, keys = result.combinations, keys_of(LoadCase)
    totals = dict(zip(_SUMS, ("vertical", "horizontal", "resisting_moment", "overturning_moment"), strict=True))
    used = {name: Key(CHECKS[name], "Its utilisation", decimals=3) for name in result.checks}
    used["overturning"] = replace(used["overturning"], symbol="Overturn")
    used["eccentricity"] = replace(used["eccentricity"], symbol="e / limit")
    rows = [
        Row(
            {"name": case.name, **{column: getattr(case, name) for name, column in totals.items()}}
            | {name: check.utilisation for name, check in case.checks.items()},
            adverse=[name for name, check in case.checks.items() if not check.passes],
        )
        for case in cases
    ]
    note = f"Of {result.cases_tried} tried, these govern something in their combination, or have every action high."
    columns = {"name": _CASE, **{column: keys[name] for name, column in totals.items()}, **used}
    yield Table(
        "cases", "Totals and utilisation in each case", columns, rows, note=note * (len(cases) > 1), detail=True
    )

    factors = [{force.source: force.factor for force in case.forces} for case in cases]
    sources = {name: Key(words, decimals=2) for name, words in _FACTORED.items() if any(name in f for f in factors)}
    rows = [
        Row({"name": case.name, **dict.fromkeys(sources, 0.0), **own}) for case, own in zip(cases, factors, strict=True)
    ]
    note = "G stands for permanent loads on the ground, and Q for variable ones."
    note *= any("G" in key.label or "Q" in key.label for key in sources.values())
    columns = {"name": _CASE, **sources}
    yield Table(
        "loadings", "Factors on the actions in each case", columns, rows * (len(rows) > 1), note=note, detail=True
    )


def _factors(result: GravityResult) -> Table:
    """Those on a strength that no soil has, and on passive resistance that is not counted, are left out."""
    wall = result.input
    layers, soil = wall.retained.layers, wall.foundation
    used = {
        "c": soil.c or soil.adhesion or any(layer.c for layer in layers),
        "su": soil.su or any(layer.su for layer in layers),
        "passive": soil.passive,
    }
    idle = [name for name in result.factors if not all(used.get(word, True) for word in name.split("_"))]
    table = factors_table(wall.scheme, {case.combination for case in result.combinations}, idle)
    return replace(table, detail=True)


def _draw(result: GravityResult) -> Scene:
    from earthpress.figures.gravity import draw_gravity_wall

    return draw_gravity_wall(result)


def _draw_compact(result: GravityResult, width: float, height: float) -> Scene:
    from earthpress.figures.gravity import draw_compact

    return draw_compact(result, width, height)

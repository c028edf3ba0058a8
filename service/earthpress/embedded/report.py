"""An embedded wall's design as a report."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from functools import partial
from typing import TYPE_CHECKING

from earthpress.design.report import basis, factors_table
from earthpress.embedded import working
from earthpress.embedded.model import EmbeddedWall
from earthpress.embedded.result import (
    CAUSES,
    CHECKS,
    Check,
    Coefficients,
    DiagramRow,
    EmbeddedWallResult,
    Equilibrium,
    Force,
    Ordinate,
    PerMember,
)
from earthpress.keys import Key, keys_of
from earthpress.report import LazySteps, Report, Row, Table, Term, quantity

if TYPE_CHECKING:
    from earthpress.figures.scene import Scene

_ANSWER = ("embedment", "length", "prop_force", "moment", "moment_depth", "shear")
_VERDICT = Key("Result")


def title(wall: EmbeddedWall) -> str:
    kind = f"{'cantilever' if wall.prop_depth is None else 'propped'}{', soldier piles' * bool(wall.piles)}"
    return f"{wall.name or 'Embedded wall'}: {kind}, {wall.height:g} {'m' if wall.units == 'SI' else 'ft'} retained"


def headline(result: EmbeddedWallResult) -> str:
    system = result.input.units
    parts = [f"Length {quantity(result.length, 'length', system)}"]
    parts.append(f"moment {quantity(result.moment, 'moment/length', system)}")
    if result.prop_force is not None:
        parts.append(f"prop force {quantity(result.prop_force, 'force/length', system)}")
    failed = [CHECKS[name].lower() for name, check in result.checks.items() if not check.passes]
    verdict = f" The wall FAILS in {' and '.join(failed)}." * bool(failed)
    return f"{', '.join(parts)}.{verdict}"


def embedded_report(result: EmbeddedWallResult) -> Report:
    def draw(*size: float) -> Scene:
        from earthpress.figures import embedded

        return embedded.draw_compact(result, *size) if size else embedded.draw_embedded(result)

    return Report(
        result.input,
        title(result.input),
        headline(result),
        list(_tables(result)),
        LazySteps(partial(working.steps, result)),
        result.warnings,
        result.notes,
        draw,
        working.SYMBOLS,
        basis(result.input.scheme),
        draw,
    )


def _tables(result: EmbeddedWallResult) -> Iterator[Table]:
    cells = {name: getattr(result, name) for name in _ANSWER} | result.per_member._asdict()
    columns = {name: keys_of(EmbeddedWallResult)[name] for name in _ANSWER} | keys_of(PerMember) | {"passes": _VERDICT}
    row = Row(cells | {"passes": _verdict(result.passes)}, adverse=() if result.passes else ("passes",))
    idle = [name for name in cells if cells[name] is None]
    yield Table("design", "Design values", columns, [row], idle, _length_in_words(result), listed=True)
    yield _checks(result)
    if len(result.combinations) > 1:
        yield _combinations(result)
    yield factors_table(result.input.scheme, result.factors, _idle_factors(result))
    yield _coefficients(result)
    deepest = result.governs("embedment")
    for count, each in enumerate(sorted(result.combinations, key=lambda each: each is not deepest), 1):
        suffix = f"_{count}" * (count > 1)
        if result.matters(each):
            yield _ordinates(each, suffix)
        yield _forces(result.input, each, suffix)
    if result.toe_support:
        yield _toe_support(result)
    yield Table(
        "diagram",
        f"Net pressure, shear and moment: {result.governing['moment']}",
        keys_of(DiagramRow),
        list(_diagram_rows(result.governs("moment"), result.input.prop_depth)),
        note="Pressure and shear are positive toward the excavation. A positive moment stretches the retained face.",
        detail=True,
    )


def _length_in_words(result: EmbeddedWallResult) -> str:
    """The embedment is not the depth to drive, unless nothing is added to it."""
    wall = result.input
    if not result.embedment or (not result.overdig and wall.lengthening == 1):
        return ""
    below = quantity(result.length - wall.height, "length", wall.units)
    return f"Build to {below} below the planned excavation. The embedment is only the depth of equilibrium."


def _diagram_rows(each: Equilibrium, prop: float | None) -> Iterator[Row]:
    """People are shown the prop, the peaks and the toe, since the drawing and the ordinates give the rest."""
    rows = each.diagram
    for before, row, after in zip([rows[0], *rows], rows, [*rows[1:], rows[-1]], strict=False):
        peak = any((b - a) * (c - b) < 0 for a, b, c in zip(before[2:], row[2:], after[2:], strict=True))
        yield Row(row._asdict(), idle=not (peak or row.z in (prop, each.moment_depth, each.toe)))


def _verdict(passes: bool) -> str:
    return "Passes" if passes else "FAILS"


def _checks(result: EmbeddedWallResult) -> Table:
    columns = {"check": Key("Check", choices=CHECKS), **keys_of(Check), "passes": _VERDICT}
    rows = [
        Row(
            check._asdict() | {"check": name, "passes": _verdict(check.passes)},
            adverse=() if check.passes else ("utilisation", "passes"),
        )
        for name, check in result.checks.items()
    ]
    return Table("checks", "Checks at the length to build", columns, rows, leading=True)


def _combinations(result: EmbeddedWallResult) -> Table:
    names = ("name", "embedment", "toe", "pivot", "gradient", "surcharge", "prop_force", "toe_force", "moment", "shear")
    columns = {name: keys_of(Equilibrium)[name] for name in names}
    rows = [Row({name: getattr(each, name) for name in names}) for each in result.combinations]
    return Table("combinations", "Each combination at its own depth", columns, rows, _empty(rows, names[3:8]))


def _empty(rows: list[Row], names: Collection[str]) -> list[str]:
    return [name for name in names if not any(row.cells.get(name) for row in rows)]


def _idle_factors(result: EmbeddedWallResult) -> set[str]:
    """Those that had nothing to act on."""
    wall = result.input
    loads = [each.permanent for each in (*wall.loads, *wall.pressures)]
    idle = {
        ("variable", "variable_a2"): not wall.surcharge and all(loads),
        ("es_max", "es_min"): not wall.permanent_surcharge and not any(loads),
        ("wa",): wall.water is None,
        ("c", "c_m1"): not any(layer.c for layer in wall.layers),
        ("su", "su_m1"): all(layer.su is None for layer in wall.layers),
        ("favourable", "favourable_a2", "es_min"): all(each.name == each.combination for each in result.combinations),
        ("eh_min",): True,
    }
    return {name for names in filter(idle.get, idle) for name in names}


def _coefficients(result: EmbeddedWallResult) -> Table:
    found = {(each.combination, row.side, row.layer): row for each in result.combinations for row in each.coefficients}
    rows = [
        Row(row._asdict() | {"side": Term(side, f"{CAUSES[side]}, layer {layer + 1}"), "combination": combination})
        for (combination, side, layer), row in found.items()
    ]
    keys = keys_of(Coefficients)
    columns = {"side": Key("Face"), "combination": Key("Used in")} | {name: keys[name] for name in list(keys)[2:]}
    idle = _empty(rows, ("phi", "delta", "cohesion", "adhesion", "kc"))
    idle += [name for name in ("combination", "method") if len({row.cells[name] for row in rows}) == 1]
    pressure = "K σv′ + Kq q"
    if all(row.kq is None or math.isclose(row.kq, row.k or 0.0, rel_tol=1e-6) for row in found.values()):
        idle, pressure = [*idle, "kq"], "K (σv′ + q)"
    note = f"The horizontal pressure is {pressure}"
    note += "." if "kc" in idle else ", less Kc cd when active and plus Kc cd when passive."
    if any(row.k is None for row in found.values()):
        note += " Cohesive soil under a slope has no coefficients, since its pressure is curved."
    return Table("coefficients", "Design strengths and coefficients", columns, rows, idle, note, detail=True)


def _ordinates(each: Equilibrium, suffix: str) -> Table:
    rows = [Row(row._asdict()) for row in each.ordinates]
    idle = _empty(rows, ("water_behind", "loads", "water_front"))
    note = "σv′ is from the soil's weight alone. Only the net pressure has the factors of the table of forces."
    return Table(f"ordinates{suffix}", f"Ordinates: {each.name}", keys_of(Ordinate), rows, idle, note, detail=True)


def _forces(wall: EmbeddedWall, each: Equilibrium, suffix: str) -> Table:
    columns = {name: key for name, key in keys_of(Force).items() if name != "number"}
    rows = [Row(force._asdict() | {"cause": _named(force)}) for force in each.forces]
    totals = {name: sum(getattr(force, name) for force in each.forces) for name in ("force", "moment")}
    scale = sum(abs(force.force) for force in each.forces) * each.toe
    rows.append(Row({"cause": "Sum"} | {name: v * (abs(v) > 1e-7 * scale) for name, v in totals.items()}, total=True))
    about = "below the prop" if wall.prop_depth is not None else "above the toe"
    note = f"Force = mean pressure × height × factor{' × width share' * bool(wall.piles)}. Lever arms are {about}."
    if any(force.curved for force in each.forces):
        note += " A block marked * is curved between its ends."
    idle = () if wall.piles else ("share",)
    return Table(f"forces{suffix}", f"Forces: {each.name}", columns, rows, idle, note, detail=True)


def _toe_support(result: EmbeddedWallResult) -> Table:
    columns = {name: key for name, key in keys_of(Force).items() if name not in ("number", "arm", "moment")}
    rows = [Row(force._asdict() | {"cause": _named(force)}) for force in result.toe_support]
    check = result.checks["toe_force"]
    rows.append(Row({"cause": "Available", "force": check.resistance}, total=True))
    heading = f"Reversed pressures on the added depth: {check.combination}"
    return Table("toe_support", heading, columns, rows, () if result.input.piles else ("share",), detail=True)


def _named(force: Force) -> Term:
    words = CAUSES[force.cause]
    if force.number is not None:
        words += f"{' ' if force.cause in ('load', 'added') else ', layer '}{force.number + 1}"
    return Term(words, words + " *" * force.curved)

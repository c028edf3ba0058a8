"""A wall's results as reports."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from earthpress.keys import Key, keys_of
from earthpress.report import LazySteps, Report, Row, Step, Table, Term, quantity
from earthpress.report.forms import figure
from earthpress.units import UNITS
from earthpress.wall import at_rest
from earthpress.wall.forces import Thrust
from earthpress.wall.model import METHOD_NAMES, STATE_NAMES, Wall
from earthpress.wall.profile import ProfileRow
from earthpress.wall.result import UNDRAINED_NOTE, Comparison, Entry, WallResult
from earthpress.wall.solution import Bounds, Coefficient, Details
from earthpress.wall.wedge.report import wedge_tables
from earthpress.wall.working import bracket, forms, logspiral, slipline, wedge
from earthpress.wall.working.solved import wall_steps

if TYPE_CHECKING:
    from earthpress.figures.scene import Scene

_NOTES = {
    UNDRAINED_NOTE: "Undrained layers use total stress: there, σv′ is the total stress and Soil includes pore water."
}
"""Notes that name a result's keys, as a report words them."""

_SYMBOLS = {"wedge": wedge.SYMBOLS, "slipline": slipline.SYMBOLS, "logspiral": logspiral.SYMBOLS}

_SIDES = "Safe is more thrust when active, and less when passive. Close is within 5%."

_VERDICTS = {"sound": "passes its own check", "doubtful": "see its warning"}
"""Verdicts that people read in other words."""

_NEEDS_FAILURE = {
    "coulomb": "It needs soil that slides on a plane.",
    "wedge": "It needs a wedge that slides.",
    "logspiral": "It needs soil that is pushed up along a spiral.",
    "slipline": "It needs soil that is at its full strength throughout.",
    "limit_analysis": "It needs soil that collapses.",
}
"""Why each method has no answer at rest."""


def wall_report(result: WallResult) -> Report:
    wall, thrust = result.input, result.thrust
    length = partial(quantity, kind="length", system=wall.units)
    place = "" if thrust.height is None else f", {length(thrust.height)} above the base"
    depths = ([figure(z, "length", wall.units) for z in zone] for zone in result.tension_zones)
    zones = (f"Tension zone from z = {top} to {bottom} {result.units.length}." for top, bottom in depths)
    return Report(
        wall,
        title(wall.model_copy(update={"method": result.method}), wall.name, with_method=True),
        f"Horizontal thrust {quantity(thrust.horizontal, 'force/length', wall.units)}{place}.",
        [
            _thrust(result),
            *_bounds(result),
            *_supports(result),
            _coefficients(result),
            _details(result),
            *wedge_tables(result),
            _pressures(result),
        ],
        LazySteps(partial(_steps, result)),
        result.warnings,
        [*zones, *(_NOTES.get(note, note) for note in result.notes)],
        partial(_draw, result),
        f"{forms.SYMBOLS} {_SYMBOLS.get(result.method, '')}".strip(),
        draw_compact=partial(_draw_compact, result),
    )


def comparison_report(comparison: Comparison) -> Report:
    wall, rows, bounds = comparison.input, [], comparison.bounds
    for entry in comparison.methods:
        cells = entry._asdict() | (entry.thrust._asdict() if entry.thrust else {})
        if entry.side and entry.verdict:
            plain = entry.method == comparison.reference and entry.verdict == "close"
            words = "reference" if plain else _VERDICTS.get(entry.verdict, entry.verdict)
            cells["side"] = Term(entry.side, words)
        chosen, adverse = entry.method == wall.method, ["side"] if entry.verdict in ("unsafe", "doubtful") else []
        reason = entry.reason or ""
        if wall.state == "at_rest" and entry.method == at_rest.METHOD.name:
            cells["method"], chosen = Term(entry.method, "At rest (K0)"), True
        elif wall.state == "at_rest":
            reason, chosen = _NEEDS_FAILURE[entry.method], False
        rows.append(Row(cells, chosen=chosen, warnings=entry.warnings, reason=reason, adverse=adverse))
    keys = keys_of(Entry) | keys_of(Thrust)
    headline = (
        f"An answer comes from {sum(bool(entry.thrust) for entry in comparison.methods)} of the {len(rows)} methods."
    )
    if wall.state == "at_rest":
        headline = "Soil at rest does not fail, so it has only one method: K0."
    note = f"Horizontal thrust is compared with the slip line's. {_SIDES}" if comparison.reference else ""
    if bounds:
        keys["difference"] = replace(keys["difference"], label="Difference from bracket")
        low, high = (quantity(end, "force/length", wall.units) for end in (bounds["low"], bounds["high"]))
        headline += f" The true horizontal thrust lies between {low} and {high}."
        note = f"Horizontal thrust is compared with the nearer end of the bracket, {low} to {high}. {_SIDES}"
    columns = _columns(keys, "method", "horizontal", "vertical", "resultant", "height", "difference", "side")
    table = Table("comparison", "Comparison of methods", columns, rows, note=note, remarked=True)
    return Report(wall, title(wall, wall.name), headline, [table])


def title(wall: Wall, name: str | None, with_method: bool = False) -> str:
    unit = UNITS[wall.units]["length"].label
    method = f" ({METHOD_NAMES[wall.method]})" if with_method and wall.state != "at_rest" else ""
    if with_method and wall.envelope is not None:
        method = f" ({'Peck' if wall.envelope == 'peck' else 'FHWA'} envelope)"
    return f"{name or 'Wall'}: {wall.height:g} {unit} high, {STATE_NAMES[wall.state].lower()}{method}"


def _columns(keys: Mapping[str, Key], *names: str) -> dict[str, Key]:
    return {name: keys[name] for name in names}


def _idle(result: WallResult) -> list[str]:
    """The causes that play no part on this wall."""
    return [cause for cause, part in result.parts.items() if cause != "soil" and not (part.resultant or part.moment)]


def _thrust(result: WallResult) -> Table:
    causes, idle = keys_of(ProfileRow), _idle(result)
    rows = [
        Row(part._asdict() | {"cause": causes[cause].label}, total=cause == "total", idle=cause in idle)
        for cause, part in (result.parts | {"total": result.thrust}).items()
    ]
    forces = _columns(keys_of(Thrust), "horizontal", "vertical", "resultant", "height", "moment", "inclination")
    note = "Vertical and inclination are positive downward. Height and moment are about the base."
    return Table("thrust", "Thrust by cause", {"cause": Key("Thrust"), **forces}, rows, note=note)


def _bounds(result: WallResult) -> Iterator[Table]:
    if bounds := result.details.get("bounds"):
        note = "The true horizontal thrust, of soil and water together, lies between these."
        yield Table("bounds", "Bounds on the thrust", keys_of(Bounds), [Row(bounds)], note=note, listed=True)


def _supports(result: WallResult) -> Iterator[Table]:
    if loads := result.details.get("support_loads"):
        wall = result.input
        places = [*(f"Support {count + 1}" for count in range(len(loads))), "Ground at the base"]
        cells = zip(places, [*wall.supports, wall.height], [*loads, result.details["base_reaction"]], strict=True)
        columns = {"support": Key("Support"), "z": keys_of(ProfileRow)["z"], "load": Key("Load", unit="force/length")}
        rows = [Row(dict(zip(columns, row, strict=True))) for row in cells]
        note = "Horizontal, per unit length of wall. Multiply by the spacing, and divide by the cosine of any slope."
        yield Table("supports", "Support loads", columns, rows, note=note)


def _by_layer(wall: Wall, record: Coefficient | ProfileRow) -> Row:
    layer = Term(record.layer, wall.layers[record.layer].name or f"Layer {record.layer + 1}")
    return Row(record._asdict() | {"layer": layer})


def _coefficients(result: WallResult) -> Table:
    rows = [_by_layer(result.input, row) for row in result.coefficients]
    return Table("coefficients", "Coefficients", keys_of(Coefficient), rows, detail=True)


def _details(result: WallResult) -> Table:
    details: Mapping[str, Any] = result.details
    columns = {name: key for name, key in keys_of(Details).items() if details.get(name) is not None}
    return Table("details", "Details", columns, [Row(details)] if columns else [], listed=True, detail=True)


def _pressures(result: WallResult) -> Table:
    columns = _columns(keys_of(ProfileRow), "layer", "z", "sigma_v_eff", "u", *result.parts, "total")
    rows = [_by_layer(result.input, row) for row in result.profile]
    return Table("pressures", "Horizontal pressure", columns, rows, _idle(result), detail=True)


def _steps(result: WallResult) -> list[Step]:
    return [*bracket.bracket_steps(result), *wedge.wedge_steps(result), *wall_steps(result)]


def _draw(result: WallResult) -> Scene:
    from earthpress.figures.wall import draw_wall

    return draw_wall(result)


def _draw_compact(result: WallResult, width: float, height: float) -> Scene:
    from earthpress.figures.wall import draw_compact

    return draw_compact(result, width, height)

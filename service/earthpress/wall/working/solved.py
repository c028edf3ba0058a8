"""A wall's working with the solver's values. Where a line's arithmetic does not give one, words take its place."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from earthpress.keys import keys_of
from earthpress.report import Step
from earthpress.report.forms import Form, evaluate
from earthpress.units import UNITS, System
from earthpress.wall import at_rest, elastic, further
from earthpress.wall.auto import chosen_wall
from earthpress.wall.column import cover, ponding, pore_pressure, vertical_stress
from earthpress.wall.curve import ZERO
from earthpress.wall.diagram import Piece
from earthpress.wall.model import Layer, Wall
from earthpress.wall.profile import ProfileRow
from earthpress.wall.result import Diagram, WallResult
from earthpress.wall.solution import STILL, Quake, Span
from earthpress.wall.working import coefficients
from earthpress.wall.working.bracket import leaning
from earthpress.wall.working.forms import NET_OVER_ADDED, Theory, added_coefficients
from earthpress.wall.working.order import TOTALS, Case, Model, Values, set_out, stated

MAX_PIECES = 200
"""A diagram with more is too long to follow by hand, and only its totals are given."""

_WHOLE_THRUST = ("wedge", "limit_analysis")
"""These work out the thrust in an earthquake directly, so its diagram would add nothing."""

_SHAKEN_CAUSES = ("soil", "water", "loads", "seismic")
_WEIGHT_SYMBOLS = ("Ka", "Kp", "K0", "Kae", "Kpe")


class _Steps:
    def __init__(self, units: System) -> None:
        self.units, self.steps = units, list[Step]()

    def line(self, form: Form, values: Values) -> None:
        if form.name and form.name not in values:
            values[form.name] = form.value(values)
        if evaluate(form.when, values):
            self.steps.append(form.step(values, self.units))

    def value(self, expression: str, values: Values) -> object:
        return evaluate(expression, values)


def wall_steps(result: WallResult) -> list[Step]:
    wall, (static, *shaken) = result.input, result.diagrams()
    theory: Theory = "numerical"
    if wall.method == "auto":
        wall = chosen_wall(result)
        result = replace(result, input=wall)
    if wall.state == "at_rest":
        theory, wall = "at_rest", at_rest.on_plane_ground(wall)
    elif wall.method in ("rankine", "coulomb"):
        theory = "rankine" if wall.method == "rankine" else "coulomb"
    labels = {cause: keys_of(ProfileRow)[cause].label for cause in result.parts}
    quakes = STILL, Quake(wall.seismic.kh, wall.seismic.kv) if wall.seismic else STILL
    cases = [_case(wall, theory, *each) for each in zip((static, *shaken), quakes, strict=False)]
    if shaken and wall.method in _WHOLE_THRUST:
        cases[1] = cases[1]._replace(pieces=[])
    floored = any(piece["floored"] for case in cases for piece in case.pieces)
    loads = [] if static.carries_loads else list(_loads(wall))
    length = UNITS[wall.units]["length"].label
    values = _wall(result, wall, static, shaken[0] if shaken else static)
    writer = _Steps(wall.units)
    model = Model(theory, wall.state, length, floored, labels, values, cases[0], cases[1] if shaken else None, loads)
    set_out(model._replace(dragged=theory == "coulomb" and wall.seeping), writer)
    totals = next(index for index, step in enumerate(writer.steps) if step.equation == TOTALS)
    return [*further.first_steps(wall), *writer.steps[:totals], *further.steps(result), *writer.steps[totals:]]


def _wall(result: WallResult, wall: Wall, static: Diagram, shaken: Diagram) -> Values:
    thrust, quake = result.thrust, wall.seismic
    values: Values = {"h": wall.height, "theta": wall.theta, "batter": wall.batter, "q": wall.surcharge, "zero": 0}
    values |= {
        "cover": cover(wall),
        "gamma_w": wall.gamma_water,
        "zw": min(wall.water_depth - wall.free_water, wall.height),
    }
    values |= {"minimum": wall.minimum_pressure, "fluid": wall.minimum_fluid, "seeping": wall.seeping}
    values |= {"u_base": pore_pressure(wall, static.pieces[-1].span.stretch)(wall.height)}
    values |= {"horizontal": thrust.horizontal, "vertical": thrust.vertical, "moment": thrust.moment}
    for cause, part in result.parts.items():
        values |= {cause: part.horizontal, f"{cause}_down": part.vertical, f"{cause}_moment": part.moment}
    if wall.free_water:
        values["free"] = wall.free_water
    return values | {
        "kh": quake.kh if quake else 0.0,
        "kv": quake.kv if quake else 0.0,
        "shaking": wall.shaken,
        "leaning": leaning(result),
        "height_ratio": wall.height_ratio,
        "drains": not all(piece.span.stretch.undrained for piece in static.pieces),
        "weight": sum(
            _total_stress(wall, piece, (piece.top + piece.bottom) / 2) * _length(piece) for piece in static.pieces
        ),
        "whole": sum(values[cause] for cause in _SHAKEN_CAUSES),
        "whole_down": sum(values[f"{cause}_down"] for cause in _SHAKEN_CAUSES),
        "shaken": shaken.soil.horizontal,
        "shaken_down": shaken.soil.vertical,
        "extra": values["seismic"] - shaken.soil.horizontal + values["soil"],
        "extra_down": values["seismic_down"] - shaken.soil.vertical + values["soil_down"],
    }


def _loads(wall: Wall) -> Iterator[tuple[str, Values]]:
    """A buried load has the wall below it for H, and a flexible wall takes half of each load."""
    for number, (load, band) in enumerate(zip(wall.loads, elastic.bands(wall), strict=True), 1):
        values = {"load": number, "load_force": band.force.horizontal, "load_turn": band.force.moment}
        size = load.size()[0] * elastic.share(wall)
        yield load.type, load.model_dump() | {load.type: size, "pressure": size, "h": wall.height - load.depth} | values


def _case(wall: Wall, theory: Theory, diagram: Diagram, quake: Quake) -> Case:
    runs = [run for _, group in groupby(diagram.pieces, _kind) for run in _runs(list(group), theory)]
    if len(runs) > MAX_PIECES:
        return Case([], [])
    rows = {number: list(group) for number, group in groupby(diagram.coefficients, lambda row: row.layer)}
    layers, given, statements = {}, [], list[tuple[Form, Values]]()
    for number, group in groupby(diagram.pieces, lambda piece: piece.span.stretch.number):
        own = list(group)
        values = layers[number] = _layer(number, wall.layers[number], own)
        found = {row.symbol: row.value for row in rows.get(number, ())}
        values |= _coefficients(found)
        usual = any(symbol in found for symbol in _WEIGHT_SYMBOLS) or (theory == "rankine" and not found)
        values["known"] = usual or bool(found)
        if wall.layers[number].given:
            usual, values["k"], values["known"] = False, values["k"] or found.get("K", 0.0), bool(found)
        if not values["known"]:
            # Or a pressure of 0 would seem to come from coefficients of 0.
            values["k"] = math.nan
        if usual and theory != "numerical":
            given.append(values)
            continue
        if theory != "numerical" or wall.layers[number].given:
            for row in rows.pop(number, ()):
                statements.append(stated(f"Layer {number + 1}, {row.symbol}", row.equation, row.value, row.source))
        elif found:
            values["delta"] = _mobilised(wall, own[-1].span, values["delta"])
    pieces = [layers[run[0].span.stretch.number] | _piece(wall, run) for run in runs]
    if theory != "numerical":
        return Case(given, pieces, statements)
    if wall.method == "slipline" and not diagram.coefficients:
        found_lines = list(_check_on_the_net(wall, quake, pieces[-1]))
    else:
        found_lines = list(coefficients.lines(wall, quake, [row for own in rows.values() for row in own], layers))
    return Case(given, pieces, statements + found_lines, tilted=bool(found_lines) and wall.method != "wedge")


def _coefficients(found: Mapping[str, float]) -> Values:
    k = next((found[symbol] for symbol in _WEIGHT_SYMBOLS if symbol in found), 0.0)
    return {"k": k, "kc": found.get("Kc", 0.0), "kq": found.get("Kq", found.get("Kqe", 0.0))}


def _mobilised(wall: Wall, span: Span, delta: float) -> float:
    """The method may mobilise less friction than it was given."""
    return round(math.degrees(math.atan(wall.sense * span.shear.b / span.normal.b)), 10) if span.normal.b else delta


def _check_on_the_net(wall: Wall, quake: Quake, base: Values) -> Iterator[tuple[Form, Values]]:
    """`base` is the last piece."""
    if added := coefficients.beside_the_net(wall, quake):
        number = added.spans[-1].stretch.number
        rows = [row for row in added.coefficients if row.layer == number]
        values = base | _coefficients({row.symbol: row.value for row in rows})
        values |= {"delta": _mobilised(wall, added.spans[-1], base["delta"]), "cover": cover(wall), "kv": quake.kv}
        values |= {"theta": wall.theta, "batter": wall.batter, "q": wall.surcharge}
        yield from coefficients.lines(wall, quake, rows, {number: values})
        values["net"] = values.pop("p2")
        yield added_coefficients(wall.sense < 0, quake != STILL), values
        yield NET_OVER_ADDED, values


def _kind(piece: Piece) -> tuple[float, bool, bool]:
    return piece.span.stretch.top, piece.tension, piece.soil == ZERO


def _runs(pieces: list[Piece], theory: Theory) -> list[list[Piece]]:
    """A numerical method draws a curve as many spans, which are taken as one piece."""
    curved = theory == "numerical" and pieces[0].span is not pieces[-1].span
    return [pieces] if curved else [[piece] for piece in pieces]


def _layer(number: int, layer: Layer, pieces: list[Piece]) -> Values:
    values = {"layer": number + 1, "top": pieces[0].top, "bottom": pieces[-1].bottom}
    values |= {"phi": layer.friction, "c": layer.cohesion, "delta": layer.delta, "adhesion": layer.adhesion}
    return values | {"ocr": layer.ocr, "k_given": layer.k0 or 0.0, "drained": not pieces[0].span.stretch.undrained}


def _length(piece: Piece) -> float:
    return piece.bottom - piece.top


def _total_stress(wall: Wall, piece: Piece, z: float) -> float:
    return wall.surcharge + ponding(wall) + piece.span.stretch.overburden(z) * cover(wall)


def _piece(wall: Wall, run: list[Piece]) -> Values:
    first, last, tan_batter = run[0], run[-1], math.tan(math.radians(wall.batter))
    stretch, top, bottom = first.span.stretch, first.top, last.bottom
    pore, gamma = pore_pressure(wall, stretch), stretch.overburden.b
    values: Values = {"z1": top, "z2": bottom, "dz": bottom - top, "gamma": gamma, "gamma_sat": gamma}
    for end, piece, z in ((1, first, top), (2, last, bottom)):
        stresses = {"sigma": _total_stress(wall, piece, z), "e": vertical_stress(wall, stretch)(z), "u": pore(z)}
        stresses |= {"p": piece.span.normal(z) - piece.span.shear(z) * tan_batter}
        stresses |= {"s": piece.soil(z), "w": piece.water(z)}
        values |= {f"{name}{end}": value if abs(value) > 1e-9 else 0.0 for name, value in stresses.items()}
    for force, turn, curve in (("force", "turn", "soil"), ("water_force", "water_turn", "water")):
        integrals = [getattr(piece, curve).integral(piece.top, piece.bottom, wall.height) for piece in run]
        values[force], values[turn] = map(sum, zip(*integrals, strict=True))
    values["down"] = sum(piece.downward.integral(piece.top, piece.bottom, 0)[0] for piece in run)
    cut, flooded, dz = first.soil == ZERO, first.water != pore, bottom - top
    level = -first.water.a / first.water.b if first.water.b else top
    return values | {
        "wet": stretch.head != ZERO,
        "tension": first.tension,
        "cut": cut and first.tension,
        "flooded": flooded,
        "level": level,
        "floored": any(abs(values[f"s{end}"] - values[f"p{end}"]) > 1e-6 for end in (1, 2))
        and not (cut and first.tension),
        "curve": values["force"] - (values["s1"] + values["s2"]) * dz / 2,
        "curve_turn": values["turn"]
        - values["force"] * (wall.height - bottom)
        - (2 * values["s1"] + values["s2"]) * dz**2 / 6,
    }

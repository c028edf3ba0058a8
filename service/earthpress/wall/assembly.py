"""From a method's stresses to a wall's result: the thrust by cause, the seismic increment and the profile."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import takewhile

from earthpress.errors import Caution, Problem, refusal
from earthpress.once import shared
from earthpress.wall import at_rest, bands, diagram, elastic, envelope, further, profile, supports, water
from earthpress.wall.checks import input_warnings
from earthpress.wall.column import Stretch, stretches, vertical_stress
from earthpress.wall.curve import Curve
from earthpress.wall.forces import Force, Thrust
from earthpress.wall.model import Wall
from earthpress.wall.result import UNDRAINED_NOTE, Diagram, WallResult
from earthpress.wall.scope import method_of
from earthpress.wall.solution import STILL, Quake, Solution

NOTICEABLE = 0.1
"""The share of the thrust from which a weight that is left out earns a warning."""


def _is_slow(wall: Wall) -> bool:
    return method_of(wall).slow


@shared(_is_slow)
def assemble(given: Wall) -> WallResult:
    """The result of a checked wall, by the method that it names."""
    wall = at_rest.on_plane_ground(given) if given.state == "at_rest" else given
    column = stretches(wall)
    static = governing = _solve(wall, column, STILL)
    pieces = diagram.pieces(wall, static, dry=_when_dry(wall, column, static))
    soil, water_force = diagram.forces(wall, static, pieces)
    elastic_loads = elastic.bands(wall) if static.loads is None else []
    parts = {"soil": soil, "water": water_force, "loads": static.loads or bands.force(elastic_loads)}
    extra, coefficients = (0.0, 0.0), static.coefficients
    diagrams = [Diagram(pieces, coefficients, soil, static.loads is not None)]
    if wall.shaken and wall.state == "at_rest":
        extra = at_rest.increment(given, wall), 0.0
    elif wall.seismic is not None and wall.shaken:
        governing = _solve(wall, column, Quake(wall.seismic.kh, wall.seismic.kv))
        moved = diagram.pieces(wall, governing, before=pieces)
        forces = diagram.forces(wall, governing, moved)
        diagrams.append(Diagram(moved, governing.coefficients, forces[0], governing.loads is not None))
        shaken = Force.total([*forces, governing.loads or parts["loads"]])
        still = Force.total(parts.values())
        extra = shaken.horizontal - still.horizontal, shaken.vertical - still.vertical
        coefficients = sorted(dict.fromkeys(coefficients + governing.coefficients), key=lambda row: row.layer)
    parts["seismic"], increment = _increment(wall.height, wall.height_ratio, *extra)
    over, details = further.bands(wall, static, pieces), governing.details
    if wall.envelope is not None:
        details = {"apparent_peak": envelope.envelope(wall).peak}
    if wall.supports:
        details |= supports.details(wall, pieces, over)
    parts |= {cause: bands.force(each) for cause, each in over.items()}
    if upstand := water.above_ground(wall):
        parts["water"] = Force.total([water_force, bands.force(upstand)])
    total = Force.total(parts.values())
    if not all(map(math.isfinite, total)):
        sentence = "The thrust is too large to compute; check the wall's angles and sizes."
        raise refusal(wall.noun, [Problem("not_finite", sentence)])

    negligible = 1e-13 * max(abs(value) for part in parts.values() for value in part[:2])
    thrust = Thrust.of(total, negligible)
    rows = profile.rows(wall, static, pieces, increment, over | {"loads": elastic_loads, "water": upstand})
    warnings = [*input_warnings(given), *static.warnings, *governing.warnings, *_cautions(wall, pieces, thrust)]
    warnings += [*water.cautions(wall), *supports.cautions(details), *_negative(wall, rows)]
    notes = [*static.notes, *governing.notes, *_notes(wall, column), *further.notes(wall)]
    if wall.state == "at_rest":
        warnings += at_rest.cautions(given)
        notes[:0] = at_rest.notes(given, wall)
    if static.crack_depth is None:
        warnings += _cracked_load(wall, pieces, thrust)
    if static.loads is None:
        warnings += elastic.cautions(given)
    return WallResult(
        input=given,
        thrust=thrust,
        parts={cause: Thrust.of(part, negligible) for cause, part in parts.items()},
        profile=rows,
        coefficients=coefficients,
        tension_zones=diagram.tension_zones(pieces),
        warnings=_one_of_each(warnings),
        notes=list(dict.fromkeys(notes)),
        details=details,
        _draw=governing.draw,
        _diagrams=tuple(diagrams),
    )


def _solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    solution = envelope.solve(wall, column) if wall.envelope else method_of(wall).solve(wall, column, quake)
    if solution.problems:
        raise refusal(wall.noun, solution.problems)
    return solution


def _when_dry(wall: Wall, column: list[Stretch], static: Solution) -> Solution | None:
    """The solution with no water table, if the table's weight has shortened a water-filled crack in clay."""
    if wall.tension != "water_filled" or wall.state != "active" or wall.free_water or static.crack_depth is not None:
        return None
    heavier = any(stretch.head.b and stretch.layer.saturated > stretch.layer.bulk for stretch in column)
    if not (heavier and any(stretch.undrained and stretch.head.b for stretch in column)):
        return None
    dry = wall.model_copy(update={"water": None})
    solution = method_of(dry).solve(dry, stretches(dry), STILL)
    return None if solution.problems else solution


def _increment(height: float, ratio: float, extra: float, downward: float) -> tuple[Force, Curve]:
    """What the earthquake adds, and the straight-line pressure whose centre lies at `ratio` of the height."""
    pressure = Curve.through(0.0, 6 * ratio - 2, height, 4 - 6 * ratio) * (extra / height)
    return Force(extra, downward, extra * ratio * height), pressure


def _cautions(wall: Wall, pieces: list[diagram.Piece], thrust: Thrust) -> Iterator[Caution]:
    if wall.state == "active" and thrust.horizontal <= 0:
        yield Caution(
            "no_thrust", "By this analysis the soil stands with no support. Consider a minimum pressure or a wet crack."
        )
    elif thrust.height is not None and not 0 <= thrust.height <= (wall.height + wall.upstand) * (1 + 1e-9):
        yield Caution(
            "thrust_outside_wall",
            "Part of the diagram is negative, which puts the resultant outside the wall's height. "
            "Use the moment, and check tension and seismic.height_ratio.",
        )
    for piece in () if wall.free_water else pieces:
        stretch, middle = piece.span.stretch, (piece.top + piece.bottom) / 2
        if stretch.undrained and piece.tension and wall.tension != "water_filled" and middle > wall.water_depth:
            yield Caution(
                "dry_crack_below_water",
                "the clay is in tension below the water table, where water can enter a crack. "
                "Check with tension 'water_filled'.",
                ("layers", stretch.number),
            )


def _negative(wall: Wall, rows: list[profile.ProfileRow]) -> Iterator[Caution]:
    if wall.state == "passive" and wall.shaken and any(row.soil + row.loads + row.seismic < -1e-9 for row in rows):
        yield Caution(
            "increment_exceeds_pressure",
            "Spread as a straight line, the earthquake's loss is more than the soil's pressure at some depth. "
            "The thrust is right, but the diagram is not; check height_ratio.",
            ("seismic",),
        )


def _cracked_load(wall: Wall, pieces: list[diagram.Piece], thrust: Thrust) -> Iterator[Caution]:
    """Cutting off the tension also drops the weight of the cracked soil that lies over a battered back."""
    if wall.batter <= 0 or wall.tension == "keep":
        return
    cracked = takewhile(lambda piece: piece.tension, pieces)
    load = sum(vertical_stress(wall, p.span.stretch).integral(p.top, p.bottom, 0)[0] for p in cracked)
    weight = load * math.tan(math.radians(wall.batter))
    if weight > NOTICEABLE * thrust.resultant:
        yield Caution(
            "crack_over_batter",
            f"Cracked soil that weighs {weight:.3g} rests on the battered back, and is left out of the thrust. "
            "Analyse a vertical plane through the heel.",
        )


def _notes(wall: Wall, column: list[Stretch]) -> Iterator[str]:
    if any(stretch.undrained for stretch in column):
        yield UNDRAINED_NOTE
    buoyant = any(stretch.head.b and not stretch.undrained for stretch in column)
    if wall.theta and buoyant and not wall.seeping and not method_of(wall).level_layers:
        yield (
            "The water table is treated through the buoyant weight at the wall. Rising ground holds more soil above "
            "a level table than that allows for, and falling ground less."
        )
    if wall.shaken:
        yield f"The seismic increment acts at {wall.height_ratio:.3g} H, spread as a straight line."
    if wall.seismic and wall.seismic.kv:
        effect = "lighter" if wall.seismic.kv > 0 else "heavier"
        yield f"kv makes the soil {effect}. The other sign is a case of its own, and may govern."
    if wall.method != "limit_analysis":
        yield from (load.note for load in wall.loads if load.note)
        yield from elastic.notes(wall)


def _one_of_each(warnings: Iterable[Caution]) -> list[Caution]:
    """The first warning of each kind, which says how many layers it concerns."""
    kinds: dict[str, list[Caution]] = {}
    for warning in warnings:
        kinds.setdefault(warning.code, []).append(warning)
    found = []
    for first, *others in kinds.values():
        layers = len({warning.path[:2] for warning in (first, *others) if warning.path[:1] == ("layers",)})
        sentence = f"{first.sentence} ({layers} layers in all.)" if layers > 1 else first.sentence
        found.append(Caution(first.code, sentence, first.path))
    return found

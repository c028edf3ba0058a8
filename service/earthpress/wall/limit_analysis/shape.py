"""A pressure diagram for a thrust. The bounds say nothing of the diagram, so it borrows its shape."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from earthpress.errors import Caution
from earthpress.report import quantity
from earthpress.wall import diagram, wedge
from earthpress.wall.column import Stretch, ponding
from earthpress.wall.curve import ZERO, Curve
from earthpress.wall.forces import Force
from earthpress.wall.loads import Load
from earthpress.wall.model import Wall
from earthpress.wall.solution import STILL, Quake, Solution, Span

MOST_SCALING = 3.0
"""The trial wedge's shape is not used if its thrust is off by more than this factor."""

ARCHING, OTHER_MOMENT = 0.05, 0.1
"""A thrust this much kinder than the trial wedge's earns a warning, if its field's moment is this much less kind."""


def scaled(wall: Wall, column: list[Stretch], quake: Quake, safe: Force, wet: list[tuple[float, float]]) -> Solution:
    """Stresses that give this thrust together with the water's. Cracks hold water between the depths in `wet`."""
    horizontal, downward, moment = safe
    wall = wall.model_copy(update={"minimum_pressure": 0.0, "minimum_fluid": 0.0})

    def left(shape: Solution) -> tuple[float, float]:
        """What the shape's water leaves for its soil."""
        water = diagram.forces(wall, shape, _pieces(wall, shape))[1]
        across = horizontal - water.horizontal
        return 0.0 if abs(across) < 1e-12 * abs(water.horizontal) else across, downward - water.vertical

    shape, note = _by_weight(wall, column, wet), "It is in proportion to the vertical stress, as with one coefficient."
    if left(shape)[0] < 0:
        shape = _by_weight(wall, column, [])
    plain, arches = _for_the_wedge(wall), True
    if not any(wedge.METHOD.objections(plain)) and not (trial := wedge.METHOD.solve(plain, column, quake)).problems:
        thrust = _horizontal(wall, trial)
        if thrust and 1 / MOST_SCALING < left(trial)[0] / thrust < MOST_SCALING:
            shape, note = trial, "It has the shape of the trial wedge's."
            arches = wall.sense * (1 - left(trial)[0] / thrust) > ARCHING
    across, down = left(shape)
    solution = _to_thrust(wall, shape, across / _horizontal(wall, shape), down / (across or math.inf))
    solution.notes = [
        f"The diagram is scaled to the safe bound. {note} The thrust's height and its parts by cause come from "
        "that shape, and are not bounds."
    ]
    if arches and across > 0 and quake == STILL:
        solution.warnings = list(_other_moment(wall, solution, moment))
    return solution


def _other_moment(wall: Wall, solution: Solution, moment: float) -> Iterator[Caution]:
    """Soil that hangs on a rough wall relieves the soil below it. That lowers the thrust, but raises its height."""
    parts = *diagram.forces(wall, solution, diagram.pieces(wall, solution)), solution.loads or Force()
    drawn = Force.total(parts).moment
    if wall.sense * (moment - drawn) > OTHER_MOMENT * abs(drawn):
        theirs, ours = (quantity(each, "moment/length", wall.units) for each in (moment, drawn))
        yield Caution(
            "moment_uncertain",
            f"The stress field that gives the {'static ' * wall.shaken}thrust has a moment of {theirs} about the base, "
            f"and the scaled diagram has {ours}. This thrust needs a stiff wall that does not rotate. "
            f"For overturning or bending, take the {'greater' if wall.state == 'active' else 'lesser'} moment.",
        )


def _for_the_wedge(wall: Wall) -> Wall:
    """The wall with each buried load moved up Rankine's slip plane to the ground."""
    run = math.tan(math.radians(45 - wall.sense * wall.retained[0].friction / 2))

    def raised(load: Load) -> Load:
        return load.model_copy(update={"x": load.x + run * load.depth, "depth": 0.0})

    return wall.model_copy(update={"loads": list(map(raised, wall.loads))})


def _by_weight(wall: Wall, column: list[Stretch], wet: list[tuple[float, float]]) -> Solution:
    spans, margin = [], 1e-9 * wall.height
    for part in column:
        cuts = sorted({z for crack in wet for z in crack if part.top + margin < z < part.bottom - margin})
        ends = pairwise([part.top, *cuts, part.bottom])
        spans += [Span(top, bottom, part, part.weight + wall.surcharge, ZERO) for top, bottom in ends]
    return Solution(spans, crack_depth=0.0, buried_cracks=wet, loads=Force())


def _flooded(wall: Wall, piece: diagram.Piece) -> Curve:
    """Undrained soil under free water presses no less than the water, so this part of its pressure is not scaled."""
    stretch, filled = piece.span.stretch, piece.tension and wall.tension == "water_filled"
    return stretch.head if wall.free_water and stretch.undrained and not filled else ZERO


def _pieces(wall: Wall, shape: Solution) -> list[diagram.Piece]:
    """The diagram, with all that is not scaled counted as water."""

    def split(piece: diagram.Piece) -> diagram.Piece:
        if (head := _flooded(wall, piece)) == ZERO:
            return piece
        water = head + ponding(wall)
        return piece._replace(soil=piece.soil + piece.water - water, water=water)

    return [split(piece) for piece in diagram.pieces(wall, shape)]


def _horizontal(wall: Wall, shape: Solution) -> float:
    return diagram.forces(wall, shape, _pieces(wall, shape))[0].horizontal + (shape.loads or Force()).horizontal


def _to_thrust(wall: Wall, shape: Solution, factor: float, inclination: float) -> Solution:
    """Multiply each horizontal pressure by `factor`, and give it `inclination` times as much downward."""
    tan = math.tan(math.radians(wall.batter))

    def force(old: Force) -> Force:
        return Force(old.horizontal * factor, old.horizontal * factor * inclination, old.moment * factor)

    def span(piece: diagram.Piece) -> Span:
        across: Curve = piece.soil * (factor / (1 + tan * tan))
        normal, shear = across * (1 + inclination * tan), across * (inclination - tan)
        normal += _flooded(wall, piece)
        return Span(piece.top, piece.bottom, piece.span.stretch, normal, shear, piece.span.loads * factor)

    return replace(
        Solution([span(piece) for piece in _pieces(wall, shape)]),
        crack_depth=shape.crack_depth or 0.0,
        buried_cracks=shape.buried_cracks,
        loads=force(shape.loads or Force()),
        at_top=force(shape.at_top),
        roughness=shape.roughness,
        details={"scaling": {"shape": _horizontal(wall, shape), "factor": factor}},
    )

"""From a method's stresses to the pressure diagram: cracks, water and the minimum pressure."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from earthpress.wall.column import ponding, pore_pressure
from earthpress.wall.curve import ZERO, Curve
from earthpress.wall.forces import Force
from earthpress.wall.model import Wall
from earthpress.wall.solution import Solution, Span


class Piece(NamedTuple):
    """A smooth run of the diagram. Pressures are per unit of vertical depth."""

    top: float
    bottom: float
    span: Span
    tension: bool
    soil: Curve
    downward: Curve
    water: Curve


def pieces(
    wall: Wall, solution: Solution, before: list[Piece] | None = None, dry: Solution | None = None
) -> list[Piece]:
    """`before` is the static diagram, if this is the earthquake's. `dry` is the solution with no water table.

    Shaking is too quick to fill a crack or to drain one, so the water stays in the cracks of `before`. A rising table
    makes clay heavier, but the water stays in the cracks of `dry` too, since it presses harder than the clay does.
    """
    fills = wall.tension == "water_filled"
    if fills and before is not None and solution.crack_depth is None:
        cracks = [piece for piece in before if piece.tension]
        found = [part for piece in _cut(wall, solution, False) for part in _against_water(piece, cracks)]
    else:
        found = _cut(wall, solution, fills)
    if dry is not None:
        cracks = [piece for piece in _cut(wall, dry, True) if piece.tension and piece.span.stretch.undrained]
        parts = (part for piece in found for part in _against_water(piece, cracks))
        found = [part._replace(tension=part.tension or part.soil is ZERO) for part in parts]
    if wall.free_water and wall.tension != "keep":
        found = [part for piece in found for part in _flooded(wall, piece)]
    floor = Curve(wall.minimum_pressure, wall.minimum_fluid)
    return found if floor == ZERO else [part for piece in found for part in _at_least(piece, floor)]


def _cut(wall: Wall, solution: Solution, fills: bool) -> list[Piece]:
    """The spans, cut where tension starts or ends. `fills` puts water in the cracks."""
    tan_batter, placed = math.tan(math.radians(wall.batter)), solution.crack_depth
    found: list[Piece] = []
    crack_top = None
    for span in solution.spans:
        soil, downward = span.normal, span.shear
        if tan_batter:
            soil, downward = soil - downward * tan_batter, soil * tan_batter + downward
        pore = Curve(ponding(wall)) if span.stretch.undrained else pore_pressure(wall, span.stretch)
        # Cohesive soil can press on a battered back by its weight, and still pull it horizontally.
        leans = tan_batter != 0 and span.stretch.layer.cohesion > 0 and wall.state == "active"
        cuts = span.normal.zeros(span.top, span.bottom)
        if leans:
            cuts = sorted({*cuts, *soil.zeros(span.top, span.bottom)})
        for top, bottom in pairwise([span.top, *cuts, span.bottom]):
            middle = (top + bottom) / 2
            tension = (span.normal(middle) < 0 or (leans and soil(middle) < 0)) if placed is None else middle < placed
            tension = tension or any(upper < middle < lower for upper, lower in solution.buried_cracks)
            crack_top = (top if crack_top is None else crack_top) if tension else None
            piece = Piece(top, bottom, span, tension, soil, downward, pore)
            if tension and placed is None and wall.tension != "keep":
                piece = piece._replace(soil=ZERO, downward=ZERO)
            if crack_top is not None and fills:
                level = min(crack_top, wall.water_depth)
                piece = piece._replace(water=Curve(wall.free_water - level, 1.0) * wall.gamma_water)
            if top > span.top and found[-1].tension == tension:
                piece = piece._replace(top=found.pop().top)
            found.append(piece)
    return found


def _flooded(wall: Wall, piece: Piece) -> Iterator[Piece]:
    """Free water opens a gap wherever undrained soil presses less than it does."""
    stretch = piece.span.stretch
    return _against_water(piece, [piece._replace(water=stretch.head + ponding(wall))] * stretch.undrained)


def _against_water(piece: Piece, cracks: list[Piece]) -> Iterator[Piece]:
    """A crack holds its water, except where the shaken soil presses harder and closes it."""
    top = piece.top
    for crack in cracks:
        start, end = max(crack.top, top), min(crack.bottom, piece.bottom)
        if start >= end:
            continue
        if top < start:
            yield piece._replace(top=top, bottom=start)
        spare, flooded = piece.soil + piece.water - crack.water, piece._replace(soil=ZERO, downward=ZERO)
        for upper, lower in pairwise([start, *spare.zeros(start, end), end]):
            greater = piece if spare((upper + lower) / 2) > 0 else flooded._replace(water=crack.water)
            yield greater._replace(top=upper, bottom=lower)
        top = end
    if top < piece.bottom:
        yield piece._replace(top=top)


def _at_least(piece: Piece, floor: Curve) -> Iterator[Piece]:
    """Raise the soil's horizontal pressure wherever soil and water together fall short of `floor`."""
    spare = piece.soil + piece.water - floor
    for top, bottom in pairwise([piece.top, *spare.zeros(piece.top, piece.bottom), piece.bottom]):
        soil = floor - piece.water if spare((top + bottom) / 2) < 0 else piece.soil
        yield piece._replace(top=top, bottom=bottom, soil=soil)


def forces(wall: Wall, solution: Solution, diagram: list[Piece]) -> tuple[Force, Force]:
    """The soil's force and the water's, which is normal to the back."""
    soil, water, tan_batter = [solution.at_top], [], math.tan(math.radians(wall.batter))
    for piece in diagram:
        limits = piece.top, piece.bottom, wall.height
        area, moment = piece.soil.integral(*limits)
        soil.append(Force(area, piece.downward.integral(*limits)[0], moment))
        area, moment = piece.water.integral(*limits)
        water.append(Force(area, area * tan_batter, moment))
    return Force.total(soil), Force.total(water)


def tension_zones(diagram: list[Piece]) -> list[list[float]]:
    """The top and bottom of each run of depth over which the soil pulls, or has cracked."""
    zones: list[list[float]] = []
    for piece in diagram:
        if piece.tension and zones and zones[-1][1] == piece.top:
            zones[-1][1] = piece.bottom
        elif piece.tension:
            zones.append([piece.top, piece.bottom])
    return zones

"""A wall's solution from its bracket: the scaled diagram, the mechanism, and what the user must know of both."""

from __future__ import annotations

from collections.abc import Iterator

from earthpress.errors import Caution, EarthPressureError
from earthpress.limit_analysis.search import reaches_box
from earthpress.wall.column import Stretch
from earthpress.wall.forces import Force
from earthpress.wall.limit_analysis import mechanism, shape, stability
from earthpress.wall.limit_analysis.bounds import Bracket, find
from earthpress.wall.limit_analysis.scaling import in_words
from earthpress.wall.model import Wall
from earthpress.wall.solution import STILL, Quake, Solution
from earthpress.wall.wedge import loads

WIDE = 0.05
"""A bracket wider than this share of the thrust earns a warning."""


def solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    try:
        found = find(wall, quake)
    except EarthPressureError as error:
        return Solution(problems=list(error.problems))
    solution = shape.scaled(
        wall, column, quake, Force(found.safe, found.downward, found.moment), _wet_cracks(wall, found)
    )
    if wall.shaken and quake == STILL:
        # Of the wall before the earthquake only the diagram is used.
        return solution
    lines = mechanism.lines(found.mechanism, wall.height)
    solution.draw = lambda: lines
    solution.details |= {"bounds": found.bounds, "mechanism": mechanism.field(found.mechanism, wall.height)}
    solution.details["work"] = mechanism.work(found.mechanism, wall)
    solution.notes = [*_notes(wall, found), *(() if wall.shaken else solution.notes)]
    solution.warnings += _cautions(wall, found)
    return solution


def _wet_cracks(wall: Wall, found: Bracket) -> list[tuple[float, float]]:
    """The depths between which cracks hold water, on the vertical through the top of the wall."""
    cracks = (crack for crack in found.field.mesh.section.cracks if crack.near <= 0 < crack.far)
    return [(-crack.top.level * wall.height, -crack.bottom.level * wall.height) for crack in cracks]


def _notes(wall: Wall, found: Bracket) -> Iterator[str]:
    section = found.field.mesh.section
    yield (
        f"The thrust is the safe bound, the {'higher' if wall.state == 'active' else 'lower'} one. "
        "Both bounds assume horizontal layers, and soil that dilates at φ (associated flow). The ground is analysed "
        f"to {in_words(wall, section.length)} from the wall and a depth of {in_words(wall, -section.floor)}, "
        "and is held there."
    )
    if any(x >= section.length * wall.height for x in _distances(wall)):
        yield "Ground points and loads beyond that distance are left out."
    if wall.tension != "keep" and any(band.c for band in section.bands):
        yield "The soil carries no tension in any direction. That can give less thrust than a trimmed diagram does."
    if wall.minimum_pressure or wall.minimum_fluid:
        yield "The minimum pressure is applied to the scaled diagram, so the thrust may lie above the bounds."
    if wall.pressures or wall.hydrodynamic:
        yield "The bounds include the added and hydrodynamic pressures, which act on the wall alone."
    if section.cracks:
        yield (
            "Vertical cracks are full of water wherever Rankine's state is in tension, down to the base. "
            "Undrained soil cracks as deep as it would if it were dry."
        )
    if section.seeping:
        yield "The water table is parallel to the ground, and its pressure is that of seepage along the slope."
    elif min(y for _, y in section.ground) * wall.height < -wall.water_depth:
        yield "Where the ground lies below the water table, still water stands on it."
    if any(layer.delta < 0 for layer in wall.retained):
        way = "down" if wall.state == "active" else "up"
        yield f"Where delta is negative, the wall drags the soil {way} with all of that friction."
    if any(load.depth for load in wall.loads):
        yield (
            "A buried load bears at its depth below the top of the wall, or on the ground where that is lower. "
            "The soil above it stays, so give its net pressure."
        )
    if spread := list(loads.notes(wall)):
        yield from spread
        yield "Limit analysis is two-dimensional. Its bounds are for the loads as they are taken here."


def _distances(wall: Wall) -> list[float]:
    return [*(x for x, _ in wall.ground or ()), *(load.extent()[1] for load in wall.loads)]


def _cautions(wall: Wall, found: Bracket) -> Iterator[Caution]:
    rigid = {part: strip for part, strip in found.loads.items() if strip.rigid}
    if rigid:
        indices = {index for index, _ in rigid}
        ends = ([in_words(wall, x / wall.height) for x in (strip.near, strip.far)] for strip in rigid.values())
        places = ", and ".join(f"from x = {near} to {far}" for near, far in ends)
        base = "rough" if any(strip.rough for strip in rigid.values()) else "smooth"
        yield Caution(
            "rigid_footing",
            "In theory this soil yields right under a line load, or at the edge of a flexible strip, wherever the "
            f"wall is. So the bounds are for a {base}, rigid footing {places}, which carries the same load.",
            ("loads", *indices) if len(indices) == 1 else ("loads",),
        )
    if found.gap > WIDE:
        yield Caution(
            "wide_bracket",
            f"The search reached its limit with the bounds {found.gap:.0%} apart. "
            "The thrust is safe, but may be that far on the safe side.",
        )
    if reaches_box(found.mechanism, found.field):
        yield Caution(
            "mechanism_reaches_box",
            "The mechanism reaches the edge of the largest box, so ground that runs on further could make the "
            "thrust less safe. Give the ground's true extent, and the firm layer under it.",
        )
    yield from stability.beyond_the_box(wall, found.field.mesh.section)

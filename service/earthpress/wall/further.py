"""The pressures beyond those of soil, water, loads and earthquake. Each is a cause of its own in the result."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from earthpress.report import Step
from earthpress.wall import at_rest, elastic, envelope, fill, supports, water
from earthpress.wall.bands import Band, Bands, straight
from earthpress.wall.curve import Curve
from earthpress.wall.diagram import Piece
from earthpress.wall.model import Wall
from earthpress.wall.solution import Solution

if TYPE_CHECKING:
    from earthpress.wall.result import WallResult


def bands(wall: Wall, static: Solution, pieces: list[Piece]) -> Bands:
    """Only the causes that the wall asks for, so that other walls' tables keep their shape."""
    found: Bands = {}
    if wall.pressures:
        found["added"] = added(wall)
    if wall.hydrodynamic:
        found["hydrodynamic"] = water.hydrodynamic(wall)
    if wall.compaction is not None:
        found["compaction"] = fill.compaction(wall, wall.compaction.line_load, pieces)
    if wall.fill_width is not None:
        found["arching"] = fill.arching(wall, wall.fill_width, static.spans)
    if wall.envelope is not None:
        found["apparent"] = envelope.envelope(wall).bands(wall.height)
    return found


def added(wall: Wall) -> list[Band]:
    return [
        straight(p.top, p.bottom, Curve.through(p.top, p.at_top, p.bottom, p.at_bottom), wall.height)
        for p in wall.pressures
    ]


def notes(wall: Wall) -> Iterator[str]:
    if any(layer.given for layer in wall.retained):
        yield "A layer's own K or fluid is horizontal, and is used as given. Any water pressure is added to it."
    if any(layer.gamma is None for layer in wall.retained):
        yield "A fluid with no gamma presses with its unit weight times z, and adds nothing to the vertical stress."
    yield from water.notes(wall)
    yield from fill.notes(wall)
    if wall.supports:
        yield supports.note(wall)


def steps(result: WallResult) -> list[Step]:
    """Their working, with the numbers put in."""
    found = list(_steps(result))
    return [Step("", "Further pressures"), *found] if found else []


def _steps(result: WallResult) -> Iterator[Step]:
    wall = result.input
    if wall.state == "at_rest":
        yield from at_rest.steps(wall)
    yield from water.steps(wall)
    for count, p in enumerate(wall.pressures, 1):
        numbers = f"½ × ({p.at_top:g} + {p.at_bottom:g}) × ({p.bottom:g} − {p.top:g})"
        thrust = (p.at_top + p.at_bottom) / 2 * (p.bottom - p.top)
        yield Step(f"Added pressure {count}", "½ × (p1 + p2) × (z2 − z1)", numbers, thrust, "force/length")
    yield from fill.steps(wall, result.coefficients)
    if wall.envelope is not None:
        yield from envelope.envelope(wall).steps(wall)
    for cause in ("compaction", "arching"):
        if cause in result.parts:
            yield Step(cause.capitalize(), "its area", "", result.parts[cause].horizontal, "force/length")
    yield from supports.steps(wall, result.details, result.thrust.horizontal)


def first_steps(wall: Wall) -> Iterator[Step]:
    """What the lines of the soil, the water and the loads start from."""
    yield from water.ponding_steps(wall)
    if wall.method != "limit_analysis" and (found := list(elastic.steps(wall))):
        yield from [Step("", "Loads"), *found]
    if wall.envelope is not None:
        yield Step("Soil's p, beside the envelope", "K × q", f"K × {wall.surcharge:g}")
    for count, layer in enumerate(wall.retained, 1):
        if layer.fluid is not None and layer.gamma is None:
            yield Step(f"Layer {count}, p", "fluid × z", f"{layer.fluid:g} × z")

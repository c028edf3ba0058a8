"""What is wrong with an input, and what is doubtful in it.

The checks for faults also run on a partly faulty input, whose bad values are NaN. So each asks whether a fault is
present, never whether it is absent.
"""

from __future__ import annotations

import math
from collections.abc import Container, Iterator

from earthpress.errors import Caution, Path, Problem
from earthpress.gravity import pressures
from earthpress.gravity.geometry import ROUNDING, Geometry, cut_ground
from earthpress.gravity.model import GravityWall
from earthpress.inputs.model import foreign_weight
from earthpress.report import quantity
from earthpress.wall.checks import buoyant_weight
from earthpress.wall.scope import objections


def contradictions(wall: GravityWall) -> Iterator[Problem]:
    shape = Geometry(wall)
    yield from _section(shape)
    yield from _retained(shape)
    yield from _foundation(shape)


def _section(shape: Geometry) -> Iterator[Problem]:
    if shape.width < 1e-6:
        yield Problem("out_of_range", "The wall has no width. Give its stem a thickness.", ("section", "stem_top"))
    elif shape.wall.section.key is not None:
        front, back = shape.key_faces()
        if back > shape.width * (1 + ROUNDING) or front >= shape.width:
            sentence = f"The key runs from {front:g} to {back:g}, but the base is only {shape.width:g} wide."
            yield Problem("out_of_range", sentence, ("section", "key"))


def _retained(shape: Geometry) -> Iterator[Problem]:
    retained, section = shape.wall.retained, shape.wall.section
    whole = pressures.whole_wall(shape)
    for problem in (*whole.contradictions(), *objections(whole)):
        if not (problem.code == "missing_key" and problem.path[-1:] == ("gamma",)):
            yield pressures.placed(problem)
    for index, layer in enumerate(retained.layers):
        if layer.gamma is None:
            sentence = "gamma is required" + ", since the wall carries the soil's weight" * (layer.fluid is not None)
            yield Problem("missing_key", f"{sentence}.", ("retained", "layers", index, "gamma"))
    bottom = sum(layer.thickness for layer in retained.layers)
    if retained.layers and bottom < section.stem_height * (1 - ROUNDING):
        sentence = (
            f"The layers reach a depth of {bottom:.10g}, short of the stem's height of {section.stem_height:.10g}. "
            "Add a layer or raise a thickness."
        )
        yield Problem("layers_too_short", sentence, ("retained", "layers"))

    ground = cut_ground(retained, shape.reach)[0]
    over_foot = cut_ground(retained, section.back_taper)[0]
    exposed = any(y < 0 and -y * section.back_taper > x * section.stem_height for x, y in over_foot)
    if exposed or any(y < -section.stem_height * (1 - 1e-6) for _, y in ground):
        sentence = "The ground falls so far that it uncovers the wall's back or its heel."
        yield Problem("bad_ground", sentence, ("retained", "ground" if retained.ground else "theta"))


def _foundation(shape: Geometry) -> Iterator[Problem]:
    soil = shape.wall.foundation

    def problem(code: str, key: str, sentence: str) -> Problem:
        return Problem(code, sentence, ("foundation", key))

    if soil.phi is not None and soil.phi < 1 and (soil.phi > 0 or soil.su is None):
        yield problem(
            "out_of_range", "phi", f"phi is {soil.phi:g}; it must be at least 1. For undrained clay, give su."
        )
    elif not soil.phi and soil.su is None:
        if soil.allowable is None:
            yield problem("missing_key", "phi", "The foundation needs a strength: phi, su or both. Or give allowable.")
        elif soil.friction is None:
            yield problem("missing_key", "friction", "With no phi or su, sliding needs friction.")
        if soil.allowable is not None and soil.passive is True:
            yield problem("conflict", "passive", "Passive resistance needs the soil's phi or su.")
    elif not soil.phi and soil.adhesion > 0 and soil.friction is None:
        yield problem("conflict", "adhesion", "It belongs to the drained check, which needs phi or friction.")
    if soil.phi in (None, 0) and soil.c > 0 and (soil.su is not None or soil.allowable is not None):
        yield problem("conflict", "c", "c is a drained strength, and needs phi.")
    wet = max(shape.water_at_heel, shape.water_in_front) > -1.5 * shape.width
    if soil.saturated <= shape.gamma_water and (wet or soil.gamma_sat is not None):
        sentence = (
            f"gamma_sat is {soil.saturated:g}{' (it defaults to gamma)' * (soil.gamma_sat is None)}, but saturated "
            f"soil is heavier than water, {shape.gamma_water:g}. Give the total unit weight, and check units."
        )
        yield problem("lighter_than_water", "gamma_sat", sentence)
    if soil.depth >= shape.top:
        sentence = f"depth is {soil.depth:g}; it must be less than the wall's whole height of {shape.top:g}."
        yield problem("out_of_range", "depth", sentence)
    elif shape.water_in_front > max(shape.crest, shape.water_behind) * (1 + ROUNDING):
        sentence = "The water in front would flow over the wall. For a flooded wall, give the same level behind."
        yield problem("out_of_range", "water_depth", sentence)


def cautions(shape: Geometry, factors: Container[str]) -> Iterator[Caution]:
    """Values that are possible, but probably not what was meant, and shapes that the conventions suit badly."""
    wall = shape.wall
    section, soil, retained = wall.section, wall.foundation, wall.retained
    weights: list[tuple[Path, float]] = [(("foundation", "gamma"), soil.gamma)]
    yield from foreign_weight(wall.units, weights + [(("section", "gamma"), section.gamma)] * (section.gamma > 0))
    yield from _unused(shape, factors)
    if (section.toe or section.heel) and not section.base_thickness:
        sentence = "The toe or the heel has no thickness, and is taken to be rigid all the same."
        yield Caution("thin_base", sentence, ("section", "base_thickness"))
    if soil.saturated < soil.gamma:
        yield buoyant_weight(("foundation", "gamma_sat"))
    if soil.phi and soil.friction and soil.friction > (own := math.tan(math.radians(soil.phi))) + 0.005:
        sentence = f"It is more than the soil's own tan φ′ of {own:.3f}, so the soil under the base may shear first."
        yield Caution("base_friction_high", sentence, ("foundation", "friction"))
    if shape.water_in_front > max(shape.water_at_heel, 0) + ROUNDING * shape.top:
        sentence = "It stands higher than the water behind, and so holds the wall up. Check its lowest level too."
        yield Caution("water_higher_in_front", sentence, ("foundation", "water_depth"))
    if shape.water_behind > max(shape.crest, shape.water_in_front) * (1 + ROUNDING):
        over = quantity(shape.water_behind - shape.crest, "length", shape.wall.units)
        sentence = (
            f"The water stands {over} above the wall and flows over it. It is taken as "
            "still, with no scour. If the wall rises to hold it, give that height as upstand. A table below the ground "
            "has a positive depth."
        )
        yield Caution("water_over_wall", sentence, ("retained", "water", "depth"))
    sloshes = shape.water_in_front > soil.depth and retained.seismic and retained.seismic.kh
    if sloshes and not (retained.water and retained.water.hydrodynamic):
        sentence = "Free water in front draws back in an earthquake, and that is left out. Set hydrodynamic."
        yield Caution("hydrodynamic_left_out", sentence, ("foundation", "water_depth"))
    yield from short_heel(shape)


def short_heel(shape: Geometry) -> Iterator[Caution]:
    section = shape.wall.section
    if (needed := clear_reach(shape)) > shape.reach * (1 + ROUNDING):
        heel = quantity(needed - section.back_taper, "length", shape.wall.units)
        sentence = (
            f"Rankine's state needs a heel of {heel} to form clear of the stem. "
            "With a shorter one the virtual back is the usual approximation, and is not exact."
        )
        yield Caution("short_heel", sentence, ("section", "heel"))


def _unused(shape: Geometry, factors: Container[str]) -> Iterator[Caution]:
    """`factors` are those of the combinations that apply."""
    wall, soil = shape.wall, shape.wall.foundation
    for name, value in wall.factors or ():
        if value is not None and name not in factors:
            sentence = "Its combination does not apply to this wall, so it plays no part."
            yield Caution("unused_input", sentence, ("factors", name))
    if wall.section.key and not soil.passive:
        sentence = "It plays no part, since a key acts through passive resistance. Turn on foundation.passive."
        yield Caution("unused_input", sentence, ("section", "key"))
    if soil.overdig and not soil.passive:
        sentence = "It applies to passive resistance, which is not asked for. To lower the ground, lessen the depth."
        yield Caution("unused_input", sentence, ("foundation", "overdig"))
    if wall.virtual_friction == "layers" and not shape.virtual:
        yield Caution("unused_input", "The thrust is on the real back, so it plays no part.", ("virtual_friction",))


def clear_reach(shape: Geometry) -> float:
    """How far the heel must end behind the stem's top for the slip line that rises from it to miss the stem."""
    retained = shape.wall.retained
    layers = [layer for layer in pressures.whole_wall(shape).retained if not layer.given]
    if not (shape.virtual and layers and retained.state == "active"):
        return 0.0
    phi = math.radians(min(layer.friction for layer in layers))
    slope = min(max(math.radians(pressures.ground_slope(retained, shape.back())), -phi), phi)
    turn = math.asin(math.sin(slope) / math.sin(phi)) - slope if phi > 1e-9 else 0.0
    return shape.wall.section.stem_height * math.tan(math.pi / 4 - phi / 2 - turn / 2)

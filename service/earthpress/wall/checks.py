"""Checks across a wall's keys that hold whatever the method.

They also run on a partly faulty wall, whose bad values are NaN. So each asks whether a fault is
present, never whether it is absent.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from earthpress.errors import Caution, Path, Problem
from earthpress.inputs.model import foreign_weight
from earthpress.wall.combinations import NEEDED_AT_REST, conflicts, depths

if TYPE_CHECKING:
    from earthpress.wall.model import Layer, Wall


def contradictions(wall: Wall) -> Iterator[Problem]:
    """Values that cannot all be true."""
    bottom, table, gamma_water = 0.0, wall.water_depth, wall.gamma_water
    for index, layer in enumerate(wall.layers):
        bottom += layer.thickness
        where = ("layers", index)
        yield from _given(layer, where, wall) if layer.given else _strength(layer, where, wall)
        if layer.gamma is None:
            if layer.fluid is None:
                yield Problem("missing_key", "gamma is required.", (*where, "gamma"))
            continue
        submerged = bottom > table * (1 + 1e-9)
        if layer.saturated <= gamma_water and (submerged or abs(layer.saturated - layer.gamma) > 0):
            default = " (it defaults to gamma)" if layer.gamma_sat is None else ""
            yield Problem(
                "lighter_than_water",
                f"gamma_sat is {layer.saturated:g}{default}, but saturated soil is heavier than water, "
                f"{wall.gamma_water:g}. Give the total unit weight, not the buoyant one, and check units.",
                (*where, "gamma_sat"),
            )
    if wall.layers and bottom < wall.height * (1 - 1e-9):
        yield Problem(
            "layers_too_short",
            f"The layers reach a depth of {bottom:.10g}, short of the wall's height of {wall.height:.10g}. "
            "Add a layer or raise a thickness.",
            ("layers",),
        )
    if abs(wall.theta - wall.batter) >= 90:
        yield Problem(
            "no_wedge",
            f"theta is {wall.theta:g} and batter is {wall.batter:g}; they must differ by less than 90 degrees.",
            ("batter",),
        )
    yield from _ground(wall)
    yield from depths(wall)
    if wall.method != "auto":
        # Method auto first tries to get round these, and refuses those that are left.
        yield from conflicts(wall)


def _given(layer: Layer, where: Path, wall: Wall) -> Iterator[Problem]:
    own = "fluid" if layer.k is None else "k"
    others = {key: getattr(layer, key) is not None for key in ("fluid", "phi", "su", "k0") if key != own}
    others |= {"c": layer.c > 0, "ocr": layer.ocr > 1, "adhesion": layer.adhesion > 0}
    others["delta"] = abs(layer.delta) > 0 and wall.fill_width is None
    for key in filter(others.get, others):
        yield Problem("conflict", f"{own} gives the pressure by itself, so {key} would play no part.", (*where, key))


def _strength(layer: Layer, where: Path, wall: Wall) -> Iterator[Problem]:
    if wall.state == "at_rest":
        if layer.phi is None and layer.k0 is None and layer.su is None:
            yield Problem("missing_key", NEEDED_AT_REST, (*where, "phi"))
        if layer.k0 is not None and layer.ocr > 1:
            yield Problem("conflict", "k0 already includes overconsolidation; give k0 or ocr.", (*where, "ocr"))
    elif layer.phi is None and layer.su is None:
        message = (
            "A layer needs a strength: phi (0 is allowed) with an optional c, or su if it is undrained. "
            "Or give a soils report's own k or fluid."
        )
        yield Problem("missing_key", message, (*where, "phi"))
        return
    if layer.su is not None and (layer.friction > 0 or layer.c > 0):
        message = "su makes the layer undrained, but phi and c are drained strengths; give one kind."
        yield Problem("conflict", message, (*where, "su"))
    if abs(layer.delta) > layer.friction and (layer.phi is not None or wall.fill_width is None):
        hint = " An undrained layer takes adhesion instead." if layer.su is not None else ""
        message = f"delta is {layer.delta:g}; it must lie between -phi and phi = {layer.friction:g} degrees.{hint}"
        yield Problem("delta_exceeds_phi", message, (*where, "delta"))
    if layer.adhesion > layer.cohesion:
        name = "c" if layer.su is None else "su"
        message = f"adhesion is {layer.adhesion:g}; it must be at most {name} = {layer.cohesion:g}."
        yield Problem("adhesion_exceeds_cohesion", message, (*where, "adhesion"))


def _ground(wall: Wall) -> Iterator[Problem]:
    if not wall.ground:
        return
    if abs(wall.theta) > 0:
        yield Problem("conflict", "ground takes the place of theta; give one of them.", ("ground",))
    if any(abs(value) > 0 for value in wall.ground[0]):
        yield Problem("bad_ground", "The ground must start at the top of the wall, [0, 0].", ("ground", 0))
    tan_batter, step = math.tan(math.radians(wall.batter)), 0.0
    heel = wall.height * tan_batter
    for index, ((x0, y0), (x1, y1)) in enumerate(pairwise(wall.ground), 1):
        where = ("ground", index)
        if x1 < x0 or (x1 == x0 and step * (y1 - y0) < 0):
            message = f"The ground doubles back from [{x0:g}, {y0:g}] to [{x1:g}, {y1:g}]; x must not decrease."
            yield Problem("bad_ground", message, where)
            continue
        step = (y1 - y0 or step) if x1 == x0 else 0.0
        x, y = (heel, y0 + (y1 - y0) * (heel - x0) / (x1 - x0)) if x0 < heel < x1 else (x1, y1)
        if y < 0 and x <= heel and y * tan_batter <= -x:
            yield Problem("bad_ground", "The ground dips into the back of the wall here.", where)


def input_warnings(wall: Wall) -> Iterator[Caution]:
    """Values that are possible, but probably not what was meant."""
    weights: list[tuple[Path, float]] = [(("water", "gamma"), wall.gamma_water)]
    for index, layer in enumerate(wall.layers):
        where = ("layers", index)
        if layer.gamma is not None:
            weights += [((*where, "gamma"), layer.gamma), ((*where, "gamma_sat"), layer.saturated)]
        if layer.given:
            yield from _own_number(wall, layer, (*where, "fluid" if layer.k is None else "k"))
        if layer.saturated < layer.bulk:
            yield buoyant_weight(where)
        if wall.state != "at_rest" and (layer.k0 is not None or layer.ocr > 1):
            yield Caution("unused_input", f"k0 and ocr apply at rest only, and the state is {wall.state}.", where)
        if wall.state == "at_rest" and layer.cohesion > 0:
            yield Caution("unused_input", "Soil at rest mobilises no c or su, so they play no part.", where)
    if wall.water is not None and wall.water.flow == "parallel" and any(y for _, y in wall.ground or ()):
        sentence = (
            "Seepage follows a plane slope, given as theta. Under broken ground the water is taken as still, with a "
            "level table. That may be unsafe, so check the wall under a plane slope too."
        )
        yield Caution("seepage_left_out", sentence, ("water", "flow"))
    yield from foreign_weight(wall.units, weights)


def buoyant_weight(where: Path) -> Caution:
    """The warning for a soil whose saturated unit weight is less than its bulk one."""
    sentence = "gamma_sat is less than gamma. It should be the total weight, not the buoyant one."
    return Caution("gamma_sat_below_gamma", sentence, where)


def _own_number(wall: Wall, layer: Layer, where: Path) -> Iterator[Caution]:
    k, passive = layer.coefficient, wall.state == "passive"
    if wall.theta:
        yield Caution("own_coefficient_slope", "It is used as given, so it must already allow for the slope.", where)
    if k is not None and (k < 1 if passive else k > 1 and wall.state == "active"):
        sentence = f"K = {k:.3g} is unusual in the {wall.state} state. Check the state and the units."
        yield Caution("own_coefficient_unusual", sentence, where)
    elif k is None and layer.fluid is not None:
        # The usual ranges, as multiples of water's unit weight.
        low, high = (1, 15) if passive else (0.25, 2.5)
        if not low <= layer.fluid / wall.gamma_water <= high:
            sentence = f"A fluid of {layer.fluid:g} is unusual in {wall.units} units and this state. Check both."
            yield Caution("own_coefficient_unusual", sentence, where)

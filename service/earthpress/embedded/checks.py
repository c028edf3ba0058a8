"""Checks across an embedded wall's keys. They also run on faulty values, which are NaN: see `inputs.parse`."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from earthpress.design.codes import CODES
from earthpress.errors import Caution, Problem
from earthpress.wall import checks as plain
from earthpress.wall.model import Wall
from earthpress.wall.parts import Water

if TYPE_CHECKING:
    from earthpress.embedded.model import EmbeddedWall


def contradictions(wall: EmbeddedWall) -> Iterator[Problem]:
    yield from _layers(wall)
    # What holds for the soil, the loads and the options of a plain wall holds here too.
    yield from (each for each in plain.contradictions(_as_plain(wall)) if each.code != "layers_too_short")
    if wall.prop_depth is not None and wall.prop_depth >= wall.height:
        sentence = f"prop_depth is {wall.prop_depth:g}; it must be less than the retained height, {wall.height:g}."
        yield Problem("prop_too_low", sentence, ("prop_depth",))
    if wall.prop_depth is None and wall.envelope in ("peck", "fhwa"):
        yield Problem("conflict", "Apparent pressure is for a propped wall, and this is a cantilever.", ("envelope",))
    for index, added in enumerate(wall.pressures):
        if added.bottom <= added.top:
            sentence = f"bottom is {added.bottom:g}; it must be deeper than top, {added.top:g}."
            yield Problem("out_of_range", sentence, ("pressures", index, "bottom"))
    if wall.piles and wall.piles.width > wall.piles.spacing:
        sentence = f"width is {wall.piles.width:g}; it must be at most the spacing, {wall.piles.spacing:g}."
        yield Problem("out_of_range", sentence, ("piles", "width"))
    if wall.piles and wall.water and wall.water.toe == "seepage":
        yield Problem("conflict", "Water flows between soldier piles, not under their toes.", ("water", "toe"))


def _as_plain(wall: EmbeddedWall) -> Wall:
    """A layer with no strength stands in with a coefficient, since `_layers` has its own words for that."""
    layers = [
        layer.for_solver(
            1e9 if layer.thickness is None else layer.thickness,
            (layer.ka or 1.0) if layer.phi is None and layer.su is None else None,
        )
        for layer in wall.layers
    ]
    water = wall.water and Water.model_construct(depth=min(wall.levels), gamma=wall.water.gamma)
    braced = {"envelope": wall.envelope, "supports": [0.0]} if wall.envelope and wall.prop_depth is not None else {}
    return wall.retained(layers, wall.dig, water=water, loads=wall.loads, **braced)


def _layers(wall: EmbeddedWall) -> Iterator[Problem]:
    factored = wall.code in CODES and any(each.strengths.tan_phi > 1 for each in wall.scheme.combinations)
    for index, (layer, bottom) in enumerate(zip(wall.layers, wall.bottoms, strict=True)):
        where, own = ("layers", index), [key for key in ("ka", "kp") if getattr(layer, key) is not None]
        if layer.thickness is None and index < len(wall.layers) - 1:
            yield Problem("missing_key", "thickness is required, except in the last layer.", (*where, "thickness"))
        if layer.phi is None and layer.su is None:
            if not own:
                sentence = (
                    "A layer needs a strength: phi (0 is allowed) with an optional c, or su if it is undrained. "
                    "Or give a soils report's own ka and kp."
                )
                yield Problem("missing_key", sentence, (*where, "phi"))
            elif layer.ka is None:
                yield Problem("missing_key", "With no strength, the layer needs ka too.", (*where, "ka"))
            elif layer.kp is None and bottom > wall.dig * (1 + 1e-9):
                sentence = "The layer reaches below the excavation, so with no strength it needs kp too."
                yield Problem("missing_key", sentence, (*where, "kp"))
        for key in own:
            if factored:
                sentence = f"This code divides the soil's strength, which {key} does not give. Give phi in its place."
                yield Problem("conflict", sentence, (*where, key))
            elif layer.c > 0 or layer.adhesion > 0 or layer.su is not None:
                yield Problem("conflict", f"{key} is for drained soil with no c or adhesion.", (*where, key))
        for key in ("delta", "adhesion") if wall.method == "rankine" else ():
            if abs(getattr(layer, key)) > 0:
                sentence = f"Method rankine is for a smooth wall, so it cannot take {key}."
                yield Problem("method_not_applicable", sentence, (*where, key), ("auto", "slipline", "annex_c"))
    if wall.layers and wall.bottoms[-1] <= wall.dig * (1 + 1e-9):
        sentence = (
            f"The layers end at a depth of {wall.bottoms[-1]:.10g}, and the excavation goes to {wall.dig:.10g}. "
            "They must reach below the toe. Add a layer, or leave the last thickness out."
        )
        yield Problem("layers_too_short", sentence, ("layers",))


def input_warnings(wall: EmbeddedWall) -> Iterator[Caution]:
    """Values that are possible, but probably not what was meant."""
    own = ("own_coefficient_slope", "own_coefficient_unusual")
    yield from (each for each in plain.input_warnings(_as_plain(wall)) if each.code not in own)
    for index, layer in enumerate(wall.layers):
        if layer.ka is not None and wall.theta:
            sentence = "It is used as given, so it must already allow for the slope."
            yield Caution("own_coefficient_slope", sentence, ("layers", index, "ka"))
        if layer.kp is not None and layer.kp < 1:
            sentence = f"A passive coefficient of {layer.kp:g} is unusual."
            yield Caution("own_coefficient_unusual", sentence, ("layers", index, "kp"))
        if layer.delta and layer.ka is not None and (layer.kp is not None or layer.phi is None):
            sentence = "The layer's own coefficients are used as given, so this plays no part."
            yield Caution("unused_input", sentence, ("layers", index, "delta"))
    propped = wall.prop_depth is not None
    idle = {
        "cantilever": propped and wall.cantilever != "simplified",
        "prop_spacing": not propped and wall.prop_spacing is not None,
        "prop_angle": not propped and wall.prop_angle != 0,
    }
    for key in filter(idle.get, idle):
        yield Caution("unused_input", f"The wall has {'a' if propped else 'no'} prop, so this plays no part.", (key,))
    behind, front = wall.levels
    if wall.piles and math.isfinite(behind) and behind < max(front, wall.dig) and behind != front:
        yield Caution(
            "water_behind_lagging",
            "Soldier piles do not cut off water. Each side is taken as hydrostatic, and flow under the lagging, "
            "which can wash the soil out, is not checked.",
            ("water", "behind"),
        )

"""The input of an embedded wall. Depths run from the top of the wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import Annotated, Any, Literal

from pydantic import Field

from earthpress.design.codes import CODES
from earthpress.design.model import Design, DesignLoad, Permanent, PermanentSurcharge
from earthpress.embedded import checks
from earthpress.errors import Problem
from earthpress.inputs import describe
from earthpress.inputs.model import Amount, Angle, Distance, Flag, Friction, Number, Part, Size, Text
from earthpress.keys import Key
from earthpress.units import GAMMA_WATER, SI_PER_US
from earthpress.wall.additions import AddedPressure
from earthpress.wall.model import Wall
from earthpress.wall.parts import Layer, Water

MAX_LAYERS, MAX_LOADS = 100, 20

USUAL_FACTOR = 1.2
"""On the depth of equilibrium of a cantilever, by the simplified method."""

Method = Literal["auto", "rankine", "coulomb", "slipline", "logspiral", "annex_c"]
METHOD_NAMES = {
    "auto": "Automatic",
    "rankine": "Rankine",
    "coulomb": "Coulomb",
    "slipline": "Slip line",
    "logspiral": "Log spiral",
    "annex_c": "EN 1997 Annex C.2",
}

_OWN, _PROP, _PILES = "The soils report's own numbers", "Spacing and angle of the props", "Soldier piles"
_CONVENTIONS = "Conventions"


def _as_in(model: type[Part], name: str, **changes: Any) -> Key:
    """A key that means the same as it does on a plain wall."""
    return replace(describe(model).fields[name].key, **changes)


class EmbeddedLayer(Part):
    """A layer of soil, which is the same on both sides. Its strength is `phi` with an optional `c`, or else `su`."""

    noun = "layer"

    name: Annotated[Text | None, _as_in(Layer, "name")] = None
    thickness: Annotated[Size | None, _as_in(Layer, "thickness", blank="the last layer goes on without end")] = None
    gamma: Annotated[Size, _as_in(Layer, "gamma", blank="", unless="")]
    gamma_sat: Annotated[Size | None, _as_in(Layer, "gamma_sat")] = None
    phi: Annotated[Friction | None, _as_in(Layer, "phi", blank="the layer has su, or coefficients of its own")] = None
    c: Annotated[Amount, _as_in(Layer, "c")] = 0.0
    su: Annotated[Size | None, _as_in(Layer, "su")] = None
    delta: Annotated[Angle, _as_in(Layer, "delta", help="Wall friction angle, on both faces")] = 0.0
    adhesion: Annotated[Amount, _as_in(Layer, "adhesion")] = 0.0
    ka: Annotated[
        Annotated[Number, Field(gt=0, le=1.5)] | None,
        Key(
            "Own Ka",
            "Your own horizontal active coefficient, used as given",
            symbol="Ka",
            blank="it follows from the strength",
            section=_OWN,
        ),
    ] = None
    kp: Annotated[
        Annotated[Number, Field(gt=0, le=100)] | None,
        Key(
            "Own Kp",
            "Your own horizontal passive coefficient, used as given",
            symbol="Kp",
            blank="it follows from the strength",
            section=_OWN,
        ),
    ] = None

    def for_solver(self, thickness: float, own: float | None) -> Layer:
        """As the wall solver takes it, with its strength or else with the coefficient `own`."""
        keys = ("gamma", "gamma_sat", *(("phi", "c", "su", "delta", "adhesion") if own is None else ()))
        return Layer.model_construct(thickness=thickness, k=own, **{key: getattr(self, key) for key in keys})


class WaterLevels(Part):
    """The water on both sides of the wall."""

    noun = "water"

    behind: Annotated[
        Distance,
        Key(
            "Water behind",
            "Depth of the water table behind the wall",
            "length",
            headers=("water depth", "depth to water", "water table depth", "groundwater depth"),
            aliases=("depth", "back"),
        ),
    ]
    front: Annotated[
        Distance | None,
        Key(
            "Water in front",
            "Depth of the water in front, which may stand above the excavation",
            "length",
            blank="the excavation is pumped down to its floor",
        ),
    ] = None
    toe: Annotated[
        Literal["seepage", "sealed"] | None,
        Key(
            "Water at the toe",
            "Whether water flows under the toe, or each side is hydrostatic",
            choices={"seepage": "Seeps under it", "sealed": "Sealed off"},
            blank="it seeps, unless the wall is in an undrained layer in front",
        ),
    ] = None
    gamma: Annotated[Size | None, _as_in(Water, "gamma")] = None


class Piles(Part):
    """Soldier piles, with lagging down to the excavation."""

    noun = "piles"

    spacing: Annotated[Size, Key("Pile spacing", "From centre to centre", "length", symbol="s")]
    width: Annotated[
        Size, Key("Pile width", "Of a pile below the excavation, or of its concrete", "length", symbol="b")
    ]
    arching: Annotated[
        Annotated[Number, Field(ge=1, le=3)] | None,
        Key(
            "Arching factor",
            "The width of passive soil, over the pile's",
            blank="0.08 for each degree of friction, from 1 to 3",
        ),
    ] = None


class DesignPressure(AddedPressure):
    """A horizontal pressure toward the excavation, which varies in a straight line between two depths."""

    permanent: Permanent = False


class EmbeddedWall(Design):
    """A wall of sheet or soldier piles that stands by its embedment, with one prop or none. Angles are in degrees."""

    noun = "embedded wall"
    structure = "embedded"

    height: Annotated[
        Size,
        Key(
            "Retained height",
            "Depth of the planned excavation below the top of the wall",
            "length",
            symbol="H",
            headers=("wall height", "excavation depth", "dig depth", "depth of excavation"),
            aliases=("h",),
        ),
    ]
    prop_depth: Annotated[
        Distance | None,
        Key(
            "Prop depth",
            "Depth of the prop or anchor",
            "length",
            symbol="za",
            blank="the wall is a cantilever",
            headers=("anchor depth", "tie depth", "strut depth"),
            aliases=("prop", "anchor"),
        ),
    ] = None
    overdig: Annotated[
        Distance | None,
        Key(
            "Overdig",
            "Unplanned excavation: how far the ground in front is lowered for design",
            "length",
            symbol="Δa",
            blank="under EN 1997, a tenth of the height below any prop, up to 0.5 m; otherwise 0",
            headers=("unplanned excavation", "over dig", "over excavation"),
        ),
    ] = None
    method: Annotated[
        Method,
        Key(
            "Method",
            "The theory that gives the pressures. Automatic is the slip line, or Rankine where they are the same",
            choices=METHOD_NAMES,
        ),
    ] = "auto"
    theta: Annotated[Angle, _as_in(Wall, "theta", help="Slope of the retained ground, positive when it rises")] = 0.0
    surcharge: Annotated[Amount, _as_in(Wall, "surcharge", help="Uniform variable load per unit plan area")] = 0.0
    permanent_surcharge: PermanentSurcharge = 0.0
    layers: Annotated[
        list[EmbeddedLayer],
        Field(min_length=1, max_length=MAX_LAYERS),
        Key(
            "Layers",
            "The soil from the top of the wall down. It must reach below the toe",
            row="Layer",
            reaches=("thickness", "height"),
        ),
    ]
    water: Annotated[WaterLevels | None, Key("Water", "The water on both sides", blank="the soil is dry")] = None
    loads: Annotated[list[DesignLoad], Field(max_length=MAX_LOADS), _as_in(Wall, "loads")] = []  # noqa: RUF012
    pressures: Annotated[list[DesignPressure], Field(max_length=MAX_LOADS), _as_in(Wall, "pressures")] = []  # noqa: RUF012
    piles: Annotated[
        Piles | None, Key("Soldier piles", "Piles with lagging", blank="the wall is continuous", section=_PILES)
    ] = None
    prop_spacing: Annotated[
        Size | None,
        Key(
            "Prop spacing",
            "Between props or anchors, along the wall",
            "length",
            blank="that of any soldier piles",
            headers=("anchor spacing",),
            section=_PROP,
        ),
    ] = None
    prop_angle: Annotated[
        Number,
        Field(ge=-80, le=80),
        Key(
            "Prop angle",
            "To the horizontal, positive when it pushes the wall down, as an anchor does",
            "deg",
            headers=("anchor angle",),
            section=_PROP,
        ),
    ] = 0.0
    cantilever: Annotated[
        Literal["simplified", "full_uk", "full_us"],
        Key(
            "Cantilever method",
            "One force at the toe, or pressures that reverse below a pivot: at once (UK), or in a straight line (US)",
            choices={"simplified": "Simplified", "full_uk": "Full, UK form", "full_us": "Full, US form"},
            section=_CONVENTIONS,
        ),
    ] = "simplified"
    embedment_factor: Annotated[
        Annotated[Number, Field(ge=1, le=3)] | None,
        Key(
            "Embedment factor",
            "The depth to build, over the depth of equilibrium",
            blank="1.2 for a simplified cantilever, and otherwise 1",
            section=_CONVENTIONS,
        ),
    ] = None
    single_source: Annotated[
        Flag,
        Key(
            "Single source",
            "In DA1 and DA3, the factor on the active pressure multiplies the passive pressure too",
            section=_CONVENTIONS,
        ),
    ] = True
    envelope: Annotated[
        Literal["peck", "fhwa"] | None,
        _as_in(Wall, "envelope", help="Apparent pressure above the excavation of a propped wall", section=_CONVENTIONS),
    ] = None
    elastic: Annotated[Literal["rigid", "flexible"], _as_in(Wall, "elastic", section=_CONVENTIONS)] = "rigid"
    tension: Annotated[Literal["crack", "water_filled", "keep"], _as_in(Wall, "tension")] = "crack"
    minimum_pressure: Annotated[Amount, _as_in(Wall, "minimum_pressure")] = 0.0
    minimum_fluid: Annotated[Amount, _as_in(Wall, "minimum_fluid")] = 0.0

    def contradictions(self) -> Iterator[Problem]:
        yield from super().contradictions()
        yield from checks.contradictions(self)

    @property
    def lowering(self) -> float:
        """The unplanned excavation that applies (EN 1997-1, 9.3.2)."""
        if self.overdig is not None:
            return self.overdig
        if self.code not in CODES or CODES[self.code].family != "en1997":
            return 0.0
        return min(0.1 * max(self.height - (self.prop_depth or 0.0), 0.0), self.most_lowering)

    @property
    def most_lowering(self) -> float:
        return 0.5 / SI_PER_US["length"] if self.units == "US" else 0.5

    @property
    def dig(self) -> float:
        """The depth of the lowered ground in front."""
        return self.height + self.lowering

    @property
    def bottoms(self) -> list[float]:
        """The depth at which each layer ends. The last may be infinite."""
        return list(accumulate(math.inf if layer.thickness is None else layer.thickness for layer in self.layers))

    @property
    def levels(self) -> tuple[float, float]:
        """The depths of the water behind and in front. Infinite where there is none."""
        if self.water is None:
            return math.inf, math.inf
        behind, front = self.water.behind, self.water.front
        return behind, max(behind, self.dig) if front is None else front

    @property
    def gamma_water(self) -> float:
        given = self.water.gamma if self.water else None
        return GAMMA_WATER.get(self.units, math.nan) if given is None else given

    @property
    def form(self) -> str:
        """`propped`, or the method of its cantilever."""
        return self.cantilever if self.prop_depth is None else "propped"

    @property
    def full(self) -> bool:
        return self.form in ("full_uk", "full_us")

    @property
    def lengthening(self) -> float:
        """The embedment factor that applies."""
        return self.embedment_factor or (USUAL_FACTOR if self.form == "simplified" else 1.0)

    def retained(self, layers: list[Layer], height: float, **keys: Any) -> Wall:
        """The ground behind, as an active wall of the solver, unchecked. `keys` take the place of any of its own."""
        water = self.water and Water.model_construct(depth=self.water.behind, gamma=self.water.gamma)
        own = {key: getattr(self, key) for key in ("units", "theta", "tension", "minimum_pressure", "minimum_fluid")}
        return _PLAIN.model_copy(update={"layers": layers, "height": height, "water": water} | own | keys)


_PLAIN = Wall.model_construct(height=1.0, layers=[])

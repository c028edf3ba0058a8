"""The wall format, version 1. Each key is declared once, and forms, tables, sheets and OpenAPI read it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from enum import Enum
from typing import Annotated, Any, Literal

from pydantic import Field

from earthpress.errors import Path, Problem
from earthpress.inputs.model import Amount, Angle, Coordinate, Distance, Input, Size
from earthpress.keys import Key
from earthpress.methods.coulomb import ACTIVE, PASSIVE
from earthpress.units import GAMMA_WATER
from earthpress.wall import checks
from earthpress.wall.additions import AddedPressure, Compaction
from earthpress.wall.loads import Load
from earthpress.wall.parts import Layer as Layer
from earthpress.wall.parts import Seismic as Seismic
from earthpress.wall.parts import Water as Water

_NO_ITEMS: Any = Field(default_factory=list, json_schema_extra={"default": []})
"""An empty list. Pydantic would make a deep copy of a plain default for each wall, which is slow."""

MAX_LAYERS = 1000
MAX_GROUND_POINTS = 1000
MAX_LOADS = 200
MAX_PRESSURES = MAX_SUPPORTS = 50

State = Literal["active", "passive", "at_rest"]
STATE_NAMES = {"active": "Active", "passive": "Passive", "at_rest": "At rest"}

MethodName = Literal["rankine", "coulomb", "wedge", "logspiral", "slipline", "limit_analysis", "auto"]
METHOD_NAMES = {
    "rankine": "Rankine",
    "coulomb": "Coulomb",
    "wedge": "Trial wedge",
    "logspiral": "Log spiral",
    "slipline": "Slip line",
    "limit_analysis": "Limit analysis",
    "auto": "Automatic",
}

_TENSION = "Tension and minimum pressure"
_FILL = "Compacted or narrow fill"
_CUT = "Braced or anchored cut"


class Feature(Enum):
    """Something that a wall may have, and that a method refuses unless it says that it takes it.

    The value ends the sentence "Method rankine ...".
    """

    BROKEN_GROUND = "needs plane ground, given as theta"
    SEEPAGE = "cannot take seepage along the slope"
    EARTHQUAKE = "cannot take an earthquake"
    OWN_COEFFICIENT = "needs each layer's strength, not its own k or fluid"
    ADDED_PRESSURE = "cannot take added pressures"
    HYDRODYNAMIC = "cannot take hydrodynamic pressure"
    FREE_WATER = "cannot take water above the ground"
    SHORE = "cannot take ground that rises under free water"
    SUNKEN_CLAY = "cannot take undrained soil under free water unless the ground is level"
    SHORT_LOAD = "cannot take a load of limited length"
    BURIED_LOAD = "cannot take a load below the top of the wall"
    FLEXIBLE = "carries the loads itself, so it has no elastic forms to make flexible"
    COMPACTION = "cannot take compaction"
    NARROW_FILL = "cannot take a narrow fill"
    ENVELOPE = "cannot take an envelope of apparent pressure"


SUPERPOSED = frozenset({Feature.ADDED_PRESSURE, Feature.HYDRODYNAMIC, Feature.FREE_WATER})
"""What the shared steps add to a method's stresses. The method need only read the table from `Wall.water_depth`."""

BY_DEPTH = SUPERPOSED | {Feature.SHORE, Feature.SHORT_LOAD, Feature.BURIED_LOAD, Feature.FLEXIBLE}
"""What they add to a method that works from the stress at each depth, and leaves the loads to the elastic forms."""


GroundPoint = tuple[
    Annotated[Distance, Key("x", "Distance from the top of the wall", "length")],
    Annotated[Coordinate, Key("y", "Height above the top of the wall", "length")],
]


class Wall(Input):
    """A retaining wall and the ground behind it. Angles are in degrees."""

    noun = "wall"

    state: Annotated[
        State, Key("State", "Whether the wall yields, is pushed into the soil, or stays still", choices=STATE_NAMES)
    ] = "active"
    method: Annotated[MethodName, Key("Method", "The theory that gives the pressure", choices=METHOD_NAMES)] = "rankine"
    height: Annotated[
        Size,
        Key("Height", "Vertical height of the wall", "length", symbol="H", headers=("wall height",), aliases=("h",)),
    ]
    theta: Annotated[
        Angle,
        Key(
            "Ground slope",
            "Slope of the ground, positive when rising away from the wall",
            "deg",
            symbol="θ",
            headers=("ground slope", "backfill slope"),
            aliases=("beta", "slope"),
        ),
    ] = 0.0
    batter: Annotated[
        Angle,
        Key(
            "Batter",
            "Angle of the back from vertical, positive when soil rests on it",
            "deg",
            symbol="ω",
            headers=("wall batter", "batter angle"),
        ),
    ] = 0.0
    surcharge: Annotated[
        Amount,
        Key(
            "Surcharge",
            "Uniform vertical load per unit plan area",
            "stress",
            symbol="q",
            headers=("q",),
            aliases=("q",),
        ),
    ] = 0.0
    tension: Annotated[
        Literal["crack", "water_filled", "keep"],
        Key(
            "Soil in tension",
            "What becomes of soil that would pull on the wall",
            choices={"crack": "Dry crack", "water_filled": "Water-filled crack", "keep": "Kept"},
            section=_TENSION,
        ),
    ] = "crack"
    minimum_pressure: Annotated[
        Amount,
        Key(
            "Minimum pressure",
            "Least horizontal pressure of soil and water together",
            "stress",
            headers=("min pressure",),
            section=_TENSION,
        ),
    ] = 0.0
    minimum_fluid: Annotated[
        Amount,
        Key(
            "Minimum fluid",
            "Unit weight of a fluid whose pressure adds to the minimum pressure",
            "unit weight",
            headers=("min fluid",),
            section=_TENSION,
        ),
    ] = 0.0
    layers: Annotated[
        list[Layer],
        Field(min_length=1, max_length=MAX_LAYERS),
        Key(
            "Layers",
            "The soil from the top down. It must reach the base. "
            "Give a friction angle and cohesion, or an undrained strength. OCR and K0 apply at rest",
            row="Layer",
            reaches=("thickness", "height"),
        ),
    ]
    water: Annotated[Water | None, Key("Water", "Groundwater behind the wall", blank="the soil is dry")] = None
    ground: Annotated[
        Annotated[list[GroundPoint], Field(min_length=1, max_length=MAX_GROUND_POINTS)] | None,
        Key(
            "Ground",
            "Broken ground in place of theta, as points from 0, 0. It is level past the last point",
            row="Point",
            section="Irregular ground",
        ),
    ] = None
    loads: Annotated[
        list[Load], Field(max_length=MAX_LOADS), Key("Loads", "Loads on the ground behind the wall", row="Load")
    ] = _NO_ITEMS
    seismic: Annotated[Seismic | None, Key("Earthquake", "A pseudo-static earthquake", section="Earthquake")] = None
    upstand: Annotated[
        Distance,
        Key("Upstand", "Height of the wall above the ground, which only water touches", "length", section="Free water"),
    ] = 0.0
    elastic: Annotated[
        Literal["rigid", "flexible"],
        Key(
            "Wall under loads",
            "A flexible wall takes half of the loads' elastic pressure on a rigid one",
            choices={"rigid": "Rigid", "flexible": "Flexible"},
            section="Loads on a flexible wall",
        ),
    ] = "rigid"
    pressures: Annotated[
        list[AddedPressure],
        Field(max_length=MAX_PRESSURES),
        Key("Added pressures", "Horizontal pressures to add, as given", row="Pressure", section="Added pressures"),
    ] = _NO_ITEMS
    compaction: Annotated[
        Compaction | None, Key("Compaction", "The roller that compacts the fill in layers", section=_FILL)
    ] = None
    fill_width: Annotated[
        Size | None,
        Key(
            "Fill width",
            "Distance to a second face, such as rock. The fill is at rest, and hangs on both by its wall friction",
            "length",
            blank="the fill is wide",
            section=_FILL,
        ),
    ] = None
    envelope: Annotated[
        Literal["peck", "fhwa"] | None,
        Key(
            "Envelope",
            "Apparent pressure on a braced or anchored cut, in place of the soil's own",
            choices={"peck": "Peck", "fhwa": "FHWA"},
            section=_CUT,
        ),
    ] = None
    supports: Annotated[
        list[Annotated[Distance, Key("Depth", "Below the top of the wall", "length")]],
        Field(max_length=MAX_SUPPORTS),
        Key("Supports", "Depths of the struts or anchors, from the top down", "length", row="Support", section=_CUT),
    ] = _NO_ITEMS

    def contradictions(self) -> Iterator[Problem]:
        return checks.contradictions(self)

    def features(self) -> Iterator[tuple[Feature, Path]]:
        """What this wall has that not every method takes, and where."""
        if self.ground is not None:
            yield Feature.BROKEN_GROUND, ("ground",)
        if self.seeping:
            yield Feature.SEEPAGE, ("water", "flow")
        if self.shaken:
            yield Feature.EARTHQUAKE, ("seismic",)
        for index, layer in enumerate(self.layers):
            if layer.given:
                yield Feature.OWN_COEFFICIENT, ("layers", index, "fluid" if layer.k is None else "k")
        for index, load in enumerate(self.loads):
            if load.type == "rectangle":
                yield Feature.SHORT_LOAD, ("loads", index, "type")
            if load.depth > 0:
                yield Feature.BURIED_LOAD, ("loads", index, "depth")
        if self.free_water > 0:
            yield Feature.FREE_WATER, ("water", "depth")
            if self.theta > 0 or any(y > 0 for _, y in self.ground or ()):
                yield Feature.SHORE, ("water", "depth")
            clay = self.state != "at_rest" and any(layer.su is not None for layer in self.layers)
            if clay and (abs(self.theta) > 0 or self.ground):
                yield Feature.SUNKEN_CLAY, ("ground" if self.ground else "theta",)
        if self.hydrodynamic:
            yield Feature.HYDRODYNAMIC, ("water", "hydrodynamic")
        if self.pressures:
            yield Feature.ADDED_PRESSURE, ("pressures",)
        if self.elastic == "flexible":
            yield Feature.FLEXIBLE, ("elastic",)
        if self.compaction is not None:
            yield Feature.COMPACTION, ("compaction",)
        if self.fill_width is not None:
            yield Feature.NARROW_FILL, ("fill_width",)
        if self.envelope is not None:
            yield Feature.ENVELOPE, ("envelope",)

    @property
    def sense(self) -> int:
        return PASSIVE if self.state == "passive" else ACTIVE

    @property
    def gamma_water(self) -> float:
        if self.water is None or self.water.gamma is None:
            return GAMMA_WATER.get(self.units, math.nan)
        return self.water.gamma

    @property
    def water_depth(self) -> float:
        """Infinite when there is no water, and 0 under free water, whose weight changes no effective stress."""
        return math.inf if self.water is None else max(self.water.depth, 0.0)

    @property
    def free_water(self) -> float:
        """The depth of the water that stands on the ground."""
        return -self.water.depth if self.water is not None and self.water.depth < 0 else 0.0

    @property
    def hydrodynamic(self) -> bool:
        return self.water is not None and self.water.hydrodynamic is True

    @property
    def sloping_table(self) -> bool:
        """Whether water flows along the slope, at any depth."""
        return self.water is not None and self.water.flow == "parallel" and abs(self.theta) > 0

    @property
    def seeping(self) -> bool:
        """Whether water flows along the slope within the wall's height."""
        return self.sloping_table and self.water_depth < self.height

    @property
    def shaken(self) -> bool:
        return self.seismic is not None and (self.seismic.kh > 0 or abs(self.seismic.kv) > 0)

    @property
    def height_ratio(self) -> float:
        """Where the seismic increment acts. Passive, it is a loss, and the top has no pressure to lose."""
        if self.seismic is not None and self.seismic.height_ratio is not None:
            return self.seismic.height_ratio
        return 1 / 3 if self.state == "passive" else 0.6

    @property
    def retained(self) -> list[Layer]:
        """The layers that touch the wall."""
        top = 0.0
        for count, layer in enumerate(self.layers):
            if top >= self.height * (1 - 1e-9):
                return self.layers[:count]
            top += layer.thickness
        return self.layers

    def to_dict(self) -> dict[str, Any]:
        """The wall with its defaults filled in. It is itself a valid wall."""
        wall = self.model_dump(mode="json", exclude_none=True)
        for layer in wall["layers"]:
            if "gamma" in layer:
                layer.setdefault("gamma_sat", layer["gamma"])
        if self.water is not None:
            wall["water"]["gamma"] = self.gamma_water
        if self.seismic is not None:
            wall["seismic"]["height_ratio"] = self.height_ratio
        return wall

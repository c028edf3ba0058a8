"""A gravity wall's input. Each key is declared here alone."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from types import MappingProxyType
from typing import Annotated, Any, Literal

from pydantic import Field

from earthpress.design.model import Design, DesignLoad, PermanentSurcharge
from earthpress.errors import Problem
from earthpress.inputs import describe
from earthpress.inputs.model import Amount, Angle, Coordinate, Distance, Flag, Number, Part, Size
from earthpress.keys import Key
from earthpress.units import Kind
from earthpress.wall import model as wall
from earthpress.wall.additions import AddedPressure, Compaction
from earthpress.wall.model import GroundPoint, Wall
from earthpress.wall.parts import Layer, Seismic, Water

_CONVENTIONS = "Conventions"


def _size(name: str, label: str, help: str, **more: Any) -> Key:
    return Key(label, help, "length", column=name, **more)


class ShearKey(Part):
    """A shear key under the base. It acts through passive resistance."""

    noun = "key"

    depth: Annotated[Size, _size("key_depth", "Key depth", "How far the key reaches below the base")]
    width: Annotated[
        Size | None, _size("key_width", "Key width", "Its width, for the drawing", blank="that of the stem's foot")
    ] = None
    x: Annotated[
        Distance | None,
        _size("key_x", "Key position", "From the toe to its front face, for the drawing", blank="it is under the stem"),
    ] = None


class Section(Part):
    """The wall's cross-section: a stem on a base."""

    noun = "section"

    stem_height: Annotated[Size, _size("stem_height", "Stem height", "From the top of the base to the top of the wall")]
    stem_top: Annotated[
        Distance, _size("stem_top", "Stem top", "Thickness of the stem at its top", headers=("stem thickness",))
    ]
    front_taper: Annotated[Distance, _size("front_taper", "Front taper", "Horizontal run of the front face")] = 0.0
    back_taper: Annotated[Distance, _size("back_taper", "Back taper", "Horizontal run of the back face")] = 0.0
    base_thickness: Annotated[
        Distance, _size("base_thickness", "Base thickness", "Thickness of the base; 0 for a wall with no base slab")
    ]
    toe: Annotated[
        Distance, _size("toe", "Toe", "Length of the base in front of the stem", headers=("toe length",))
    ] = 0.0
    heel: Annotated[Distance, _size("heel", "Heel", "Length of the base behind the stem", headers=("heel length",))] = (
        0.0
    )
    gamma: Annotated[
        Distance,
        Key(
            "Wall unit weight",
            "Unit weight of the concrete or masonry",
            "unit weight",
            symbol="γ wall",
            column="wall_gamma",
            headers=("gamma concrete", "concrete unit weight"),
        ),
    ]
    key: Annotated[ShearKey | None, Key("Key", "A shear key under the base", column="key", section="Key")] = None


def _as_in_a_wall(name: str, **changes: Any) -> Key:
    return replace(describe(Wall).fields[name].key, column=name, **changes)


class Earthquake(Seismic):
    """A pseudo-static earthquake."""

    height_ratio: Annotated[
        Annotated[Number, Field(gt=0, lt=1)] | None,
        replace(describe(Seismic).fields["height_ratio"].key, blank="0.5 under EN 1997, and otherwise 0.6"),
    ] = None


class Retained(Part):
    """The ground behind the wall, with depths from the top of the stem and distances from its back corner."""

    noun = "retained ground"
    refused = MappingProxyType(
        {
            "height": "The section gives the height.",
            "batter": "The section's back_taper gives the slope of the back.",
            "fill_width": "A narrow fill hangs on the wall's own back, and that is lost when the wall slides or tilts.",
            **dict.fromkeys(("envelope", "supports"), "It is for a braced cut, and a gravity wall stands by itself."),
        }
    )

    state: Annotated[
        Literal["active", "at_rest"], _as_in_a_wall("state", help="Whether the wall yields or stays still")
    ] = "active"
    method: Annotated[
        Literal["rankine", "coulomb", "wedge", "slipline", "limit_analysis", "auto"] | None,
        _as_in_a_wall("method", blank="the first of Rankine, Coulomb and the trial wedge that takes the ground"),
    ] = None
    theta: Annotated[Angle, _as_in_a_wall("theta")] = 0.0
    surcharge: Annotated[Amount, _as_in_a_wall("surcharge", help="Uniform variable load per unit plan area")] = 0.0
    permanent_surcharge: PermanentSurcharge = 0.0
    tension: Annotated[Literal["crack", "water_filled", "keep"], _as_in_a_wall("tension")] = "crack"
    minimum_pressure: Annotated[Amount, _as_in_a_wall("minimum_pressure")] = 0.0
    minimum_fluid: Annotated[Amount, _as_in_a_wall("minimum_fluid")] = 0.0
    layers: Annotated[
        list[Layer],
        Field(min_length=1, max_length=wall.MAX_LAYERS),
        _as_in_a_wall(
            "layers",
            help="Level layers from the top of the stem to at least its foot. The last runs on. "
            "Give a friction angle and cohesion, or an undrained strength",
            reaches=("thickness", "stem_height"),
        ),
    ]
    water: Annotated[Water | None, _as_in_a_wall("water")] = None
    upstand: Annotated[
        Distance,
        _as_in_a_wall("upstand", help="Height of a parapet on the stem, as thick as its top. Only water touches it"),
    ] = 0.0
    ground: Annotated[
        Annotated[list[GroundPoint], Field(min_length=1, max_length=wall.MAX_GROUND_POINTS)] | None,
        _as_in_a_wall("ground"),
    ] = None
    loads: Annotated[list[DesignLoad], Field(max_length=wall.MAX_LOADS), _as_in_a_wall("loads")] = []  # noqa: RUF012
    seismic: Annotated[
        Earthquake | None, _as_in_a_wall("seismic", help="A pseudo-static earthquake. Both signs of kv are tried")
    ] = None
    elastic: Annotated[Literal["rigid", "flexible"], _as_in_a_wall("elastic")] = "rigid"
    pressures: Annotated[
        list[AddedPressure],
        Field(max_length=wall.MAX_PRESSURES),
        _as_in_a_wall("pressures", help="Permanent horizontal pressures to add, as given"),
    ] = []  # noqa: RUF012
    compaction: Annotated[
        Compaction | None,
        _as_in_a_wall("compaction", help="The roller. It loads the stem alone", section="Compacted fill"),
    ] = None


def _below(label: str, help: str, unit: Kind = "", **more: Any) -> Key:
    return Key(f"Foundation {label}", help, unit, **more)


class Foundation(Part):
    """The soil under the base and in front of the wall. With both `phi` and `su`, it is checked both ways."""

    noun = "foundation"

    gamma: Annotated[Size, _below("unit weight", "Unit weight above the water table", "unit weight", symbol="γ")]
    gamma_sat: Annotated[
        Size | None,
        _below(
            "saturated unit weight",
            "Total unit weight below the water table",
            "unit weight",
            symbol="γ sat",
            blank="the same as gamma",
        ),
    ] = None
    phi: Annotated[
        Annotated[Number, Field(ge=0, le=60)] | None,
        _below("friction angle", "Effective friction angle", "deg", symbol="φ′", blank="there is no drained check"),
    ] = None
    c: Annotated[Amount, _below("cohesion", "Effective cohesion", "stress", symbol="c′", aliases=("cohesion",))] = 0.0
    su: Annotated[
        Size | None,
        _below(
            "undrained strength",
            "Undrained strength, for the short term",
            "stress",
            symbol="su",
            blank="there is no undrained check",
            aliases=("cu",),
        ),
    ] = None
    depth: Annotated[
        Distance,
        _below(
            "depth",
            "Depth of the base's underside below the ground in front",
            "length",
            symbol="D",
            headers=("founding depth",),
        ),
    ]
    friction: Annotated[
        Annotated[Number, Field(ge=0, le=2)] | None,
        Key(
            "Base friction",
            "Tangent of the friction angle under the base",
            symbol="tan δ",
            blank="tan φ′, as for concrete that is cast on the soil",
            column="base_friction",
            aliases=("mu", "delta"),
        ),
    ] = None
    adhesion: Annotated[
        Amount, Key("Base adhesion", "Drained adhesion under the base", "stress", symbol="a", column="base_adhesion")
    ] = 0.0
    water_depth: Annotated[
        Coordinate | None,
        Key(
            "Water in front",
            "Depth of the water below the ground in front; negative for free water",
            "length",
            blank="it is at the base's underside, or at the level behind if that is lower",
            column="front_water_depth",
            aliases=("water",),
        ),
    ] = None
    allowable: Annotated[
        Size | None,
        Key(
            "Allowable pressure",
            "The most that the base may press under unfactored loads. On rock, it may replace the strength",
            "stress",
            blank="the strength alone sets the limit",
            column="allowable",
            headers=("allowable bearing pressure",),
        ),
    ] = None
    passive: Annotated[
        Flag, Key("Passive resistance", "Count on the soil in front, and on a key, against sliding", column="passive")
    ] = False
    overdig: Annotated[
        Distance | None,
        Key(
            "Overdig",
            "Depth of soil in front that passive resistance does not count on",
            "length",
            blank="under EN 1997 a tenth of the retained height, up to 0.5 m; otherwise 0",
            column="overdig",
        ),
    ] = None

    @property
    def saturated(self) -> float:
        return self.gamma if self.gamma_sat is None else self.gamma_sat


class GravityWall(Design):
    """A gravity, T or L wall, with the ground that it retains and stands on. Angles are in degrees."""

    noun = "gravity wall"
    structure = "gravity"

    section: Annotated[Section, Key("Section", "The wall's shape: a stem on a base")]
    retained: Annotated[Retained, Key("Retained ground", "The ground behind the wall, from the top of the stem")]
    foundation: Annotated[Foundation, Key("Foundation", "The soil under the base and in front of the wall")]
    least_heel: Annotated[
        Flag, Key("Find the least heel", "The shortest that passes. The checks stay those of the heel that is given")
    ] = False
    back: Annotated[
        Literal["virtual", "real"] | None,
        Key(
            "Back",
            "Where the thrust is found: on the vertical through the heel's end, or on the plane from there to the "
            "top of the stem",
            choices={"virtual": "Virtual", "real": "Real"},
            blank="virtual, or real if there is no heel",
            section=_CONVENTIONS,
        ),
    ] = None
    virtual_friction: Annotated[
        Literal["slope", "layers"],
        Key(
            "Friction on the virtual back",
            "The thrust lies parallel to the ground, or at each layer's own wall friction",
            choices={"slope": "Ground slope", "layers": "Each layer's own"},
            section=_CONVENTIONS,
        ),
    ] = "slope"
    toe_soil: Annotated[Flag, Key("Soil on the toe", "Count the weight of soil on the toe", section=_CONVENTIONS)] = (
        True
    )
    heel_reaction: Annotated[
        Flag,
        Key(
            "Reaction under the heel",
            "Count the ground's reaction, the uplift and the thrust's vertical part in the heel's shear and moment",
            section=_CONVENTIONS,
        ),
    ] = True
    open_base: Annotated[
        Flag,
        Key(
            "Open base",
            "Water or air can get under the base, so undrained sliding resistance is at most 0.4 V",
            section=_CONVENTIONS,
        ),
    ] = True

    def contradictions(self) -> Iterator[Problem]:
        from earthpress.gravity.faults import contradictions

        yield from super().contradictions()
        yield from contradictions(self)

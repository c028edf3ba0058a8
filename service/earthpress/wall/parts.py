"""The parts of a wall that are groups of keys: a layer, the water and an earthquake."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from earthpress.inputs.model import Amount, Angle, Coordinate, Flag, Friction, Number, Part, Size, Text
from earthpress.keys import Key


class Layer(Part):
    """A layer of soil. Its strength is `phi` with an optional `c`, or else `su`.

    A soils report's own `k` or `fluid` may take the place of a strength.
    """

    noun = "layer"

    name: Annotated[Text | None, Key("Name", "A name for the soil", column="layer_name")] = None
    thickness: Annotated[
        Size, Key("Thickness", "Vertical thickness at the wall", "length", headers=("layer thickness", "thick", "thk"))
    ]
    gamma: Annotated[
        Size | None,
        Key(
            "Unit weight",
            "Unit weight above the water table",
            "unit weight",
            symbol="γ",
            blank="the layer needs fluid",
            unless="fluid",
            headers=("unit weight", "bulk unit weight", "soil unit weight", "gamma bulk", "gamma moist"),
        ),
    ] = None
    gamma_sat: Annotated[
        Size | None,
        Key(
            "Saturated unit weight",
            "Total unit weight below the water table",
            "unit weight",
            symbol="γ sat",
            blank="the same as gamma",
            headers=("gamma saturated", "saturated unit weight", "sat unit weight", "unit weight saturated"),
        ),
    ] = None
    phi: Annotated[
        Friction | None,
        Key(
            "Friction angle",
            "Effective friction angle",
            "deg",
            symbol="φ′",
            blank="the layer has su, or a coefficient or fluid weight of its own",
            headers=(
                "ø",
                "friction angle",
                "angle of friction",
                "angle of internal friction",
                "effective friction angle",
            ),
        ),
    ] = None
    c: Annotated[
        Amount,
        Key(
            "Cohesion",
            "Effective cohesion",
            "stress",
            symbol="c′",
            headers=("cohesion", "effective cohesion"),
            aliases=("cohesion",),
        ),
    ] = 0.0
    su: Annotated[
        Size | None,
        Key(
            "Undrained strength",
            "In place of phi and c, for a layer that is analysed by total stress",
            "stress",
            symbol="su",
            blank="the layer is drained",
            headers=("cu", "undrained strength", "undrained shear strength"),
            aliases=("cu",),
        ),
    ] = None
    delta: Annotated[
        Angle,
        Key(
            "Wall friction", "Wall friction angle", "deg", symbol="δ", headers=("wall friction", "wall friction angle")
        ),
    ] = 0.0
    adhesion: Annotated[
        Amount,
        Key("Adhesion", "Adhesion to the wall, at most c or su", "stress", headers=("wall adhesion", "ca", "cw")),
    ] = 0.0
    ocr: Annotated[
        Number,
        Field(ge=1, le=1e6),
        Key("OCR", "Overconsolidation ratio, at rest", headers=("overconsolidation ratio",)),
    ] = 1.0
    k0: Annotated[
        Size | None, Key("K0", "At-rest coefficient for level ground", blank="Jaky's value", headers=("ko",))
    ] = None
    k: Annotated[
        Size | None,
        Key(
            "Own K",
            "Your own horizontal coefficient for this state, in place of a strength",
            symbol="K",
            blank="it follows from the strength",
            aliases=("ka", "kp"),
            section="The soils report's own numbers",
        ),
    ] = None
    fluid: Annotated[
        Size | None,
        Key(
            "Equivalent fluid",
            "Horizontal pressure per unit of depth, in place of a strength",
            "unit weight",
            blank="it follows from the strength",
            headers=("efp", "efw", "equivalent fluid pressure", "equivalent fluid weight"),
            aliases=("efp", "efw"),
            section="The soils report's own numbers",
        ),
    ] = None

    @property
    def bulk(self) -> float:
        """`gamma` as a number. Only a fluid may lack it, and only where nothing needs its weight."""
        return 0.0 if self.gamma is None else self.gamma

    @property
    def saturated(self) -> float:
        return self.bulk if self.gamma_sat is None else self.gamma_sat

    @property
    def given(self) -> bool:
        """Whether its pressure is given, in place of a strength."""
        return self.k is not None or self.fluid is not None

    @property
    def coefficient(self) -> float | None:
        """The horizontal coefficient that is given, or that a fluid implies."""
        return self.fluid / self.gamma if self.fluid and self.gamma else self.k

    @property
    def friction(self) -> float:
        return self.phi or 0.0

    @property
    def cohesion(self) -> float:
        return self.c if self.su is None else self.su

    @property
    def strength(self) -> tuple[float, float, float, float, bool]:
        """All that a limit state depends on, apart from weight."""
        return self.friction, self.cohesion, self.delta, self.adhesion, self.su is None


class Water(Part):
    """Groundwater behind the wall."""

    noun = "water"

    depth: Annotated[
        Coordinate,
        Key(
            "Water depth",
            "Depth of the water table below the top of the wall; negative for free water above the ground",
            "length",
            headers=("depth to water", "water table depth", "groundwater depth"),
        ),
    ]
    gamma: Annotated[
        Size | None,
        Key(
            "Water unit weight",
            "Unit weight of water",
            "unit weight",
            symbol="γ water",
            blank="9.81 in SI and 62.4 in US units",
            headers=("gamma w", "gamma water", "unit weight of water", "water unit weight"),
        ),
    ] = None
    flow: Annotated[
        Literal["static", "parallel"],
        Key(
            "Water flow",
            "A level table, or seepage along the slope",
            choices={"static": "Level table", "parallel": "Along the slope"},
        ),
    ] = "static"
    hydrodynamic: Annotated[
        Flag,
        Key("Hydrodynamic", "Add Westergaard's pressure in an earthquake, for free water or very coarse fill"),
    ] = False


class Seismic(Part):
    """A pseudo-static earthquake."""

    noun = "earthquake"

    kh: Annotated[
        Number,
        Field(ge=0, le=10),
        Key("kh", "Horizontal seismic coefficient, acting the unfavourable way", "g", column="kh"),
    ] = 0.0
    kv: Annotated[
        Number,
        Field(gt=-1, lt=1),
        Key("kv", "Vertical seismic coefficient, positive when it lightens the soil", "g", column="kv"),
    ] = 0.0
    height_ratio: Annotated[
        Annotated[Number, Field(gt=0, lt=1)] | None,
        Key(
            "Height ratio",
            "Height of the seismic increment above the base, as a fraction of the wall's height",
            blank="0.6, or one third in the passive state",
            column="height_ratio",
        ),
    ] = None

"""What a method hands back: the soil's stresses on the back, before cracks and water are applied."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Annotated, Literal, NamedTuple, TypedDict

from earthpress.catalogue import ScalarOps
from earthpress.errors import Caution, EarthPressureError, Problem
from earthpress.keys import Key
from earthpress.wall.column import Stretch
from earthpress.wall.curve import ZERO, Curve
from earthpress.wall.forces import Force
from earthpress.wall.model import METHOD_NAMES

LayerIndex = Annotated[int, Key("Layer", "The index of the layer, from 0")]


class Quake(NamedTuple):
    kh: float = 0.0
    kv: float = 0.0


STILL = Quake()


class WallOps(ScalarOps):
    """For formulas that serve a wall. They see one layer, so they cannot tell which method would take the whole."""

    __slots__ = ()

    def advice(self, sentence: str) -> str:
        return ""


class Span(NamedTuple):
    """Stress on the back over part of a stretch. `shear` acts down the back, and `loads` horizontally."""

    top: float
    bottom: float
    stretch: Stretch
    normal: Curve
    shear: Curve
    loads: Curve = ZERO


class Coefficient(NamedTuple):
    """An earth pressure coefficient, and the depths between which it applies."""

    layer: LayerIndex
    top: Annotated[float, Key("From z", "The depth from which it applies", "length")]
    bottom: Annotated[float, Key("To z", "The depth to which it applies", "length")]
    symbol: Annotated[str, Key("Coefficient", "Its symbol")]
    value: Annotated[float, Key("Value")]
    equation: str
    source: str


class Line(NamedTuple):
    """A line to draw in the section, as points [x, y]."""

    kind: Literal["critical", "slip", "crack", "mechanism"]
    points: list[list[float]]


class CulmannPoint(TypedDict):
    """One trial plane: its angle, the distance at which it meets the ground, and the thrust that its wedge needs."""

    angle: float
    x: float
    thrust: float


class WedgeSlice(TypedDict):
    """The part of the critical wedge that slides on one layer, or on a run of layers of one strength."""

    layer: LayerIndex
    angle: Annotated[float, Key("Angle", "Of its base, to the horizontal", "deg", symbol="ρ", decimals=2)]
    length: Annotated[float, Key("Length", "Of its base", "length", symbol="L")]
    share: Annotated[float, Key("Share", "Of the wedge's width, and so of the shear on the back", symbol="b")]
    phi: Annotated[float, Key("Friction angle", "On its base", "deg", symbol="φ")]
    cohesion: Annotated[float, Key("Cohesion", "On its base, or su", "stress", symbol="c")]
    weight: Annotated[float, Key("Weight", "Of its soil and pore water", "force/length", symbol="W")]
    loads: Annotated[float, Key("Loads", "The surcharge and loads on it", "force/length", symbol="Q")]


WEDGE_FORCES = {
    "weight": "Weight",
    "loads": "Surcharge and loads",
    "uplift": "Uplift of groundwater",
    "seepage": "Drag of seepage",
    "inertia": "Horizontal inertia",
    "vertical_inertia": "Vertical inertia",
    "crack_water": "Water in the crack",
    "released_tension": "Tension released",
    "cohesion": "Cohesion on the base",
    "reaction": "Reaction on the base",
    "wall_normal": "Normal force of the wall",
    "wall_friction": "Wall friction",
    "adhesion": "Adhesion",
    "wall_water": "Water on the back",
}


class WedgeForce(TypedDict):
    """One force on the critical wedge. Its parts are positive away from the wall and upward."""

    force: Annotated[str, Key("Force", choices=WEDGE_FORCES)]
    layer: Annotated[int | None, Key("Layer", "The index of the layer, from 0")]
    size: Annotated[float, Key("Size", "", "force/length")]
    angle: Annotated[float, Key("Direction", "0 is away from the wall, and 90 is up", "deg", decimals=2)]
    horizontal: Annotated[float, Key("Horizontal", "Positive away from the wall", "force/length")]
    vertical: Annotated[float, Key("Vertical", "Positive upward", "force/length")]


class Superposition(TypedDict):
    """The normal force on one critical spiral, beside the sum of three separate minima."""

    joint: float
    parts: dict[str, float]
    separate: dict[str, float]
    error: float | None


class Bounds(TypedDict):
    """Bounds on the horizontal thrust, soil and water together. The true thrust lies between them."""

    low: Annotated[float, Key("Low bound", "The horizontal thrust is at least this", "force/length")]
    high: Annotated[float, Key("High bound", "The horizontal thrust is at most this", "force/length")]


class MechanismField(TypedDict):
    """The soil that moves at collapse: points [x, y], triangles of three points, and each one's mean velocity.

    The wall moves horizontally at a speed of 1.
    """

    points: list[list[float]]
    triangles: list[list[int]]
    velocities: list[list[float]]


class Work(TypedDict):
    """The work balance of the mechanism, while the wall moves at a speed of 1. Both are forces per unit length.

    `weight` is the work of the soil's buoyant weight and its inertia. `rest` is that of the loads, less all that is
    dissipated. Their sum is the soil's thrust if active, and its negative if passive.
    """

    weight: float
    rest: float


class Scaling(TypedDict):
    """The horizontal thrust of soil and loads in a borrowed diagram, and the factor that takes it to the safe bound."""

    shape: float
    factor: float


class Details(TypedDict, total=False):
    """What only some methods give. A report lists those that have a `Key`."""

    method: Annotated[str, Key("Method", "The one that method auto chose", choices=METHOD_NAMES)]
    critical_angle: Annotated[
        float, Key("Critical surface", "Its angle to the horizontal, or its chord's if it bends", "deg", decimals=1)
    ]
    effective_kh: Annotated[float, Key("kh on drained layers", "It includes the pore water's inertia", "g")]
    error_estimate: Annotated[float, Key("Estimated numerical error", "As a fraction", "percent", decimals=3)]
    superposition_error: Annotated[
        float | None,
        Key("Change if three minima were added", "As a fraction of the normal force", "percent", decimals=2),
    ]
    superposition: Superposition
    apparent_peak: Annotated[float, Key("Peak apparent pressure", "Of the envelope alone", "stress")]
    support_loads: list[float]
    base_reaction: float
    top_moment: Annotated[float, Key("Moment at the top support", "From the wall above it", "moment/length")]
    span_moment: Annotated[float, Key("Moment in a span", "The greatest p L² / 10", "moment/length")]
    regime: str
    culmann_curve: list[CulmannPoint]
    wedge_slices: list[WedgeSlice]
    wedge_forces: list[WedgeForce]
    bounds: Bounds
    mechanism: MechanismField
    work: Work
    scaling: Scaling


@dataclass
class Solution:
    spans: list[Span] = field(default_factory=list)
    coefficients: list[Coefficient] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    details: Details = field(default_factory=Details)
    draw: Callable[[], list[Line]] = list
    """Called only when the lines are wanted, since a slip-line field can cost more than the thrust."""

    crack_depth: float | None = None
    """Set by a method that has placed the crack itself."""

    buried_cracks: list[tuple[float, float]] = field(default_factory=list)
    """The top and bottom of any further cracks that it has placed, under soil that presses on the wall."""

    loads: Force | None = None
    """Set by a method that carries the loads itself, in place of the elastic forms."""

    at_top: Force = field(default_factory=Force)
    """Thrust from the soil that is concentrated at the top of the wall."""

    roughness: float = 1e-9
    """Steps between spans below this fraction of the greatest pressure are not true jumps."""

    @contextmanager
    def layer(self, number: int) -> Iterator[ScalarOps]:
        """Run formulas for one layer, and file their refusal or warnings under its name."""
        x = WallOps()
        try:
            yield x
        except EarthPressureError as error:
            problems = error.problems or [Problem(error.code, error.message)]
            self.problems += [problem.under("layers", number) for problem in problems]
        self.warnings += [caution.under("layers", number) for caution in x.cautions]

"""The thrusts on a gravity wall. Each comes from the wall solver, which is given one plane as a wall of its own."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from earthpress.design.codes import CODES
from earthpress.design.combinations import Strengths
from earthpress.design.model import DesignLoad
from earthpress.design.strength import design_layer
from earthpress.errors import Caution, EarthPressureError, Path, Problem, first_of_each, refusal
from earthpress.gravity.coefficients import raised
from earthpress.gravity.geometry import ROUNDING, Geometry, Plane, cut_ground
from earthpress.gravity.model import GravityWall, Retained
from earthpress.wall import WallResult, analyse_wall
from earthpress.wall.additions import AddedPressure
from earthpress.wall.assembly import assemble
from earthpress.wall.forces import Force
from earthpress.wall.model import Layer, Seismic, Wall, Water
from earthpress.wall.scope import objections
from earthpress.wall.solution import STILL, Quake

DEFAULT_METHODS = ("rankine", "coulomb", "wedge")

_SHARED = tuple(Wall.model_fields.keys() & Retained.model_fields.keys() - {"method", "surcharge", "layers", "upstand"})
"""The keys that a wall takes from the retained ground as they are."""

_SOURCES = {"water": "water", "seismic": "increment", "hydrodynamic": "hydrodynamic"}
"""The source of each of the solver's causes that is not `earth`."""

_NOT_OF_A_PLANE = ("water_over_wall",)
"""A plane ends at the ground, and the water above that is a force of its own."""

_NOT_OF_THE_STEM = ("unused_input", "no_thrust")
"""Warnings that may hold on the stem's height and not on the wall."""

_NOT_OF_THE_FRONT = ("increment_exceeds_pressure", "unit_weight_units", "gamma_sat_below_gamma")
"""Only the thrust of the soil in front is used, and its unit weights are checked as the foundation's."""


class Conditions(NamedTuple):
    """All that the pressures of a combination depend on."""

    strengths: Strengths
    quake: Quake
    variable: float
    """What the variable loads are multiplied by for the solver. Their thrust is divided by it again."""
    surcharge: bool = True
    """Whether the variable surcharge is among them."""


class Thrusts(NamedTuple):
    """The unfactored forces on one plane, by source."""

    forces: dict[str, Force]
    runs: dict[str, WallResult]
    """`earth` has no loads, `permanent` adds those, and `variable` has them all. One that adds nothing is left out."""


def _unchecked(**keys: Any) -> Wall:
    """The empty lists are given, since pydantic is slow to call their factories for a wall that it does not check."""
    given: dict[str, Any] = {"loads": [], "pressures": [], "supports": [], **keys}
    return Wall.model_construct(**given)


def whole_wall(shape: Geometry) -> Wall:
    """The retained ground as a wall down to the base's underside, with its method chosen. It is not yet checked."""
    retained, layers = shape.wall.retained, shape.wall.retained.layers
    whole = _unchecked(
        **{key: getattr(retained, key) for key in _SHARED},
        units=shape.wall.units,
        height=shape.top,
        batter=shape.back().batter,
        surcharge=retained.surcharge + retained.permanent_surcharge,
        layers=_reaching(layers, shape.top),
    )
    if retained.method is not None:
        return whole.model_copy(update={"method": retained.method})
    if not objections(whole) or retained.state == "at_rest":
        return whole
    others = [whole.model_copy(update={"method": name}) for name in DEFAULT_METHODS]
    return min(others, key=lambda each: len(objections(each)))


def _reaching(layers: list[Layer], depth: float) -> list[Layer]:
    """The last layer runs on."""
    short = depth - sum(layer.thickness for layer in layers)
    if not (layers and short > 0):
        return layers
    return [*layers[:-1], layers[-1].model_copy(update={"thickness": layers[-1].thickness + short})]


def _place(path: Path) -> Path:
    return ("section", "back_taper") if path == ("batter",) else ("retained", *path)


def _place_from_plane(path: Path, hidden: int) -> Path:
    """`hidden` layers lie above the plane's top. Its other lists are cut too, so only they can be named."""
    if path[:1] == ("layers",) and path[1:]:
        return _place(("layers", int(path[1]) + hidden, *path[2:]))
    return _place(path[:1] if path[:1] in (("loads",), ("ground",), ("pressures",)) else path)


@contextmanager
def _refusing(context: str, place: Callable[[Path], Path]) -> Iterator[None]:
    """Turn the wall solver's refusal into that of the gravity wall."""
    try:
        yield
    except EarthPressureError as error:
        problems = [
            Problem(each.code, f"{context}: {each.sentence}", place(each.path), each.alternatives)
            for each in error.problems or [Problem(error.code, error.message)]
        ]
        raise refusal(GravityWall.noun, problems) from None


def placed(problem: Problem) -> Problem:
    """A problem of the wall solver, at its place in a gravity wall."""
    return Problem(problem.code, problem.sentence, _place(problem.path), problem.alternatives)


def ground_slope(retained: Retained, plane: Plane) -> float:
    """The slope behind a plane. For broken ground it is that of the chord over twice the plane's height.

    A rise counts only as far as every chord from half of the height on has it, and a fall counts down to its lowest
    point. Otherwise a bank beyond the sliding wedge would tilt the thrust, and so lessen it.
    """
    if not retained.ground:
        return retained.theta
    near = cut_ground(retained, plane.setback + plane.height / 2)[0][-1]
    ends = [near, *(end for end in cut_ground(retained, plane.setback + 2 * plane.height)[0] if end[0] > near[0])]
    if (fall := min(y for _, y in ends) - plane.rise) < 0:
        return math.degrees(math.atan2(fall, 2 * plane.height))
    return min(math.degrees(math.atan2(y - plane.rise, x - plane.setback)) for x, y in ends)


def height_ratio(wall: GravityWall) -> float:
    """Where the earthquake's increment acts."""
    seismic = wall.retained.seismic
    return (seismic and seismic.height_ratio) or (0.5 if CODES[wall.code].family == "en1997" else 0.6)


class Pressures:
    """Asks the wall solver about one gravity wall, and keeps its warnings."""

    def __init__(self, shape: Geometry) -> None:
        self.shape, self.whole = shape, whole_wall(shape)
        self._warnings: list[Caution] = []

    @property
    def warnings(self) -> list[Caution]:
        """The first of each kind."""
        return first_of_each(self._warnings)

    @property
    def linear(self) -> bool:
        """Whether the thrust of a load is in proportion to it, so that its factor may be applied afterwards."""
        whole = self.whole
        floor = whole.minimum_pressure or whole.minimum_fluid or whole.compaction
        plain = whole.method in ("rankine", "coulomb") and not (whole.shaken and whole.water) and not whole.seeping
        return plain and not floor and not any(layer.cohesion for layer in whole.layers)

    @property
    def wet_crack(self) -> bool:
        """Whether water may fill a crack. Then whatever closes the crack can lessen the thrust."""
        return self.whole.tension == "water_filled" and any(layer.cohesion for layer in self.whole.layers)

    def on(self, plane: Plane, conditions: Conditions, combination: str) -> Thrusts:
        """The thrust of some loads is that with them, less that without."""
        retained, (wall, hidden) = self.shape.wall.retained, self._bare(plane, conditions)
        walls, scales = {"earth": wall}, {"permanent": 1.0, "variable": conditions.variable}
        variable = retained.surcharge * conditions.surcharge
        for source, uniform in (("permanent", retained.permanent_surcharge), ("variable", variable)):
            chosen = (load for load in retained.loads if load.permanent == (source == "permanent"))
            added = [moved for load in chosen if (moved := self._beyond(load, plane, scales[source]))]
            if uniform or added:
                surcharge, loads = wall.surcharge + scales[source] * uniform, wall.loads + added
                update = {"surcharge": surcharge, "loads": loads, "elastic": retained.elastic if loads else "rigid"}
                wall = walls[source] = wall.model_copy(update=update)
        # The wall with every load goes first. Its checks stand for the others, unless a method has to be chosen.
        runs, context = dict[str, WallResult](), f"On the {plane.name}, in {combination}"
        place = partial(_place_from_plane, hidden=hidden)
        for source, each in reversed(walls.items()):
            solver = analyse_wall if (each is wall and not self._vouched(plane)) or each.method == "auto" else assemble
            with _refusing(context, place):
                run = solver(each)
            runs = {source: run} | runs
            for warning in run.warnings if solver is analyse_wall else ():
                if warning.code not in _NOT_OF_A_PLANE + _NOT_OF_THE_STEM * (plane.name == "stem"):
                    self._warn(warning, place(warning.path), context)

        forces: dict[str, Force] = {}
        for cause, part in runs["earth"].parts.items():
            source, force = _SOURCES.get(cause, "earth"), Force(part.horizontal, part.vertical, part.moment)
            forces[source] = Force.total([forces[source], force]) if source in forces else force
        for (_, before), (source, run) in pairwise(runs.items()):
            added_parts = (getattr(run.thrust, part) - getattr(before.thrust, part) for part in Force._fields)
            forces[source] = Force(*(part / scales[source] for part in added_parts))
        return Thrusts(forces, runs)

    def passive(self, depth: float, undrained: bool, conditions: Conditions, combination: str) -> WallResult:
        """The foundation soil against a smooth face, over a depth below the lowered ground in front."""
        shape, soil = self.shape, self.shape.wall.foundation
        # Free water changes no effective stress, and its own pressure is already among the forces.
        table = max(soil.depth - shape.overdig - shape.water_in_front, 0.0)
        front = _unchecked(
            units=shape.wall.units,
            state="passive",
            method="rankine" if conditions.quake == STILL else "coulomb",
            height=depth,
            layers=[self._foundation(depth, undrained, conditions)],
            water=Water.model_construct(depth=table, gamma=shape.gamma_water) if table < depth else None,
            seismic=None if conditions.quake == STILL else Seismic.model_construct(**conditions.quake._asdict()),
        )
        where, context = ("foundation", "passive"), f"In front of the wall, in {combination}"
        with _refusing(context, lambda path: where):
            run = analyse_wall(front)
        for warning in run.warnings:
            if warning.code not in _NOT_OF_THE_FRONT:
                self._warn(warning, where, context)
        return run

    def behind_key(self, depth: float, undrained: bool, conditions: Conditions, back: Thrusts) -> WallResult:
        """The foundation soil's static active pressure over a key's depth, under the stress at the back's foot."""
        shape, foot = self.shape, list(back.runs.values())[-1].profile[-1]
        head = shape.water_at_heel
        soil = _unchecked(
            units=shape.wall.units,
            height=depth,
            surcharge=max(foot.sigma_v_eff + foot.u - shape.gamma_water * max(head, 0.0), 0.0),
            layers=[self._foundation(depth, undrained, conditions)],
            water=Water.model_construct(depth=-head, gamma=shape.gamma_water) if -head < depth else None,
        )
        with _refusing("Behind the key", lambda path: ("section", "key")):
            return assemble(soil)

    def _foundation(self, depth: float, undrained: bool, conditions: Conditions) -> Layer:
        soil = self.shape.wall.foundation
        strength: dict[str, Any] = {"su": soil.su} if undrained else {"phi": soil.phi, "c": soil.c}
        layer = Layer.model_construct(thickness=depth, gamma=soil.gamma, gamma_sat=soil.gamma_sat, **strength)
        return design_layer(layer, conditions.strengths)

    def _vouched(self, plane: Plane) -> bool:
        """Whether it is a stem that only repeats the virtual back on a smaller scale, and so has the same warnings."""
        whole, wall = self.whole, self.shape.wall
        (first, *others), same_friction = whole.layers, self.shape.virtual and wall.virtual_friction == "slope"
        further = others or first.delta or first.cohesion or whole.water or whole.ground or whole.loads
        return plane.name == "stem" and same_friction and not (further or whole.compaction)

    def _warn(self, warning: Caution, path: Path, context: str) -> None:
        self._warnings.append(Caution(warning.code, f"{context}: {warning.sentence}", path))

    def _bare(self, plane: Plane, conditions: Conditions) -> tuple[Wall, int]:
        """The plane as a wall with no loads, and the number of layers that lie above its top."""
        whole, wall, water = self.whole, self.shape.wall, self.whole.water
        if water is not None:
            depth = water.depth if water.flow == "parallel" else water.depth + plane.rise
            shaken = water.hydrodynamic and conditions.quake != STILL
            water = water.model_copy(update={"depth": depth, "hydrodynamic": shaken})
        seeping = water is not None and water.flow == "parallel" and water.depth < plane.height
        beyond = [(x - plane.setback, y - plane.rise) for x, y in cut_ground(wall.retained, plane.setback)[1]]
        layers = list(_from_level(whole.layers, plane.rise))
        slope = ground_slope(wall.retained, plane)
        quake = None
        if conditions.quake != STILL:
            quake = Seismic.model_construct(**conditions.quake._asdict(), height_ratio=height_ratio(wall))
        update = {
            "height": plane.height,
            "batter": plane.batter,
            "layers": _reaching(
                [self._layer(each, plane, conditions, slope, seeping) for each in layers], plane.height
            ),
            "water": water,
            "ground": [(0.0, 0.0), *beyond] if beyond else None,
            "seismic": quake,
            "pressures": [moved for each in whole.pressures if (moved := _within(each, plane))],
            "compaction": whole.compaction if plane.name == "stem" else None,
            **{"surcharge": 0.0, "loads": [], "elastic": "rigid"},
        }
        return whole.model_copy(update=update), len(whole.layers) - len(layers)

    def _layer(self, given: Layer, plane: Plane, conditions: Conditions, slope: float, seeping: bool) -> Layer:
        """A layer at its design strength, with the friction that the plane has. The slope is never factored."""
        layer, rankine = design_layer(given, conditions.strengths), self.whole.method == "rankine"
        if layer.given or self.whole.state == "at_rest":
            own = raised(given, self.whole.state == "at_rest", conditions.strengths.tan_phi)
            return layer.model_copy(update={own.key: own.value}) if own else layer
        if plane.virtual:
            follows = self.shape.wall.virtual_friction == "slope"
        else:
            follows = self.shape.virtual and not (given.delta or given.adhesion)
        # Rankine takes no wall friction but the slope's own.
        if not (follows or (rankine and given.delta)):
            return layer
        delta = min(max(slope, -layer.friction), layer.friction)
        if rankine and (seeping or delta != slope):
            delta = 0.0
        return layer.model_copy(update={"delta": delta, "adhesion": 0.0})

    def _beyond(self, load: DesignLoad, plane: Plane, scale: float) -> DesignLoad | None:
        """The part of a load that presses on a plane. The rest stands on the heel, and the stem takes it all."""
        near, far = (edge - plane.setback for edge in load.extent())
        depth, margin = max(load.depth + plane.rise, 0.0) if load.depth else 0.0, ROUNDING * plane.height
        if depth >= plane.height or (plane.virtual and far < (margin if far > near else -margin)):
            return None
        size = "force" if load.type in ("line", "point") else "pressure"
        update = {"x": max(near, 0.0), "depth": depth, size: scale * load.size()[0]}
        if plane.virtual and near < 0 < far:
            update["width"] = far
        return load.model_copy(update=update)


def _from_level(layers: list[Layer], rise: float) -> Iterator[Layer]:
    """Level layers, from ground that is `rise` above the first one's top."""
    for index, layer in enumerate(layers):
        thickness = layer.thickness + rise
        if not rise:
            yield layer
        elif thickness > ROUNDING * layer.thickness or index == len(layers) - 1:
            yield layer.model_copy(update={"thickness": thickness})
            rise = 0.0
        else:
            rise = thickness


def _within(added: AddedPressure, plane: Plane) -> AddedPressure | None:
    """An added pressure keeps its levels, and is cut to the plane."""
    top, bottom = added.top + plane.rise, added.bottom + plane.rise
    upper, lower = max(top, 0.0), min(bottom, plane.height)
    if lower - upper <= ROUNDING * plane.height:
        return None
    values = (added.at_top + (added.at_bottom - added.at_top) * (z - top) / (bottom - top) for z in (upper, lower))
    return added.model_copy(update=dict(zip(AddedPressure.model_fields, (upper, lower, *values), strict=True)))

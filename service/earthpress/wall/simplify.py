"""For a wall that no method takes as it is: the nearest wall that one does take, with each change stated.

A change errs on the safe side. Where that is not sure, it is a warning, and not only a note.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from itertools import combinations
from typing import Any, NamedTuple

from earthpress.wall.additions import AddedPressure
from earthpress.wall.advice import answer, would_answer
from earthpress.wall.column import stretches
from earthpress.wall.loads import Load, StripLoad
from earthpress.wall.model import Layer, Wall
from earthpress.wall.scope import CLASSICAL, METHODS, takes

ASSUMED_K0 = 1.0
"""For undrained clay at rest, when nothing else is known: the same stress in every direction."""

ASSUMED_WEIGHTS = (2.2, 1.6)
"""The heaviest and the lightest of usual soils, as multiples of water's unit weight."""

SLOPE_REACH = 1.5
"""Wall heights from a cut at which the height of an endless slope is taken as a surcharge."""


class Change(NamedTuple):
    apply: Callable[[Wall], Wall]
    sentence: str
    safe: bool = True


def simplified(wall: Wall) -> tuple[Wall, list[Change]]:
    """The wall with the fewest changes that some method takes, and those changes. With none, it is unchanged."""
    if _taken(wall):
        return wall, []
    bearing, changed = [], wall
    for change in _CHANGES:
        # One change may make way for another.
        before, changed = changed, change.apply(changed)
        if changed != before or change.apply(wall) != wall:
            bearing.append(change)
    for count in range(1, len(bearing) + 1):
        for changes in combinations(bearing, count):
            if _taken(changed := reduce(lambda each, change: change.apply(each), changes, wall)):
                return changed, list(changes)
    return wall, []


def _taken(wall: Wall) -> bool:
    if wall.elastic == "flexible":
        # That key rules out the methods that carry the loads, so it stays only if one of the others has an answer.
        return any(would_answer(wall, name) for name in CLASSICAL)
    return any(takes(wall, name) for name in METHODS)


def _with(wall: Wall, **keys: Any) -> Wall:
    return wall.model_copy(update=keys)


def _each_layer(wall: Wall, keys: Callable[[Layer], dict[str, Any]]) -> Wall:
    return _with(wall, layers=[layer.model_copy(update=keys(layer)) for layer in wall.layers])


def _level_table(wall: Wall) -> Wall:
    if wall.water is None or wall.state != "at_rest":
        return wall
    return _with(wall, water=wall.water.model_copy(update={"flow": "static"}))


def _plane_loads(wall: Wall) -> Wall:
    def raised(load: Load) -> Load:
        if load.type == "rectangle":
            return StripLoad(pressure=load.pressure, x=load.x, width=load.width)
        return load.model_copy(update={"depth": 0.0})

    if wall.state == "passive":
        return _with(wall, loads=[load for load in wall.loads if raised(load) == load])
    return _with(wall, loads=list(map(raised, wall.loads)))


def _wide(wall: Wall) -> Wall:
    if wall.fill_width is None:
        return wall
    return _each_layer(_with(wall, fill_width=None), lambda layer: {"delta": 0.0} if layer.phi is None else {})


def _smooth(wall: Wall) -> Wall:
    # Friction that drags the soil the wrong way adds to the thrust, and friction on a narrow fill is its arching.
    def keys(layer: Layer) -> dict[str, Any]:
        drags = min(layer.delta, 0.0) if wall.state != "at_rest" else 0.0
        return {"delta": layer.delta if wall.fill_width else drags, "adhesion": 0.0}

    return _each_layer(wall, keys)


def _bare_passive(wall: Wall) -> Wall:
    return _with(wall, compaction=None, minimum_pressure=0.0, minimum_fluid=0.0) if wall.state == "passive" else wall


def _cracked(wall: Wall) -> Wall:
    cohesive = any(layer.cohesion for layer in wall.layers)
    return wall if wall.tension == "water_filled" and cohesive else _with(wall, tension="crack")


def _cut_in_sand(wall: Wall) -> Wall:
    return _each_layer(wall, lambda layer: {"c": 0.0, "adhesion": 0.0} if layer.c and wall.envelope else {})


def _no_cut(wall: Wall) -> Wall:
    return wall if wall.state == "active" or not wall.envelope else _with(wall, envelope=None, supports=[])


def _cut_under_slope(wall: Wall) -> Wall:
    if not wall.envelope or wall.theta <= 0:
        return wall
    rise = SLOPE_REACH * wall.height * math.tan(math.radians(wall.theta))
    weight = wall.layers[0].saturated if wall.sloping_table else wall.layers[0].bulk
    return _with(wall, theta=0.0, surcharge=wall.surcharge + rise * weight)


def _shaken_cut(wall: Wall) -> Wall:
    if not wall.envelope or wall.seismic is None or wall.hydrodynamic:
        return wall
    weight = stretches(wall)[-1].overburden(wall.height) + wall.surcharge
    size = (wall.seismic.kh + max(-wall.seismic.kv, 0.0)) * weight
    added = AddedPressure(top=0.0, bottom=wall.height, at_top=size, at_bottom=size)
    return _with(wall, seismic=None, pressures=[*wall.pressures, added])


def _clay_at_rest(wall: Wall) -> Wall:
    def keys(layer: Layer) -> dict[str, Any]:
        unknown = layer.su is not None and layer.phi is None and layer.k0 is None
        return {"k0": ASSUMED_K0 * math.sqrt(layer.ocr), "ocr": 1.0} if unknown else {}

    return _each_layer(wall, keys) if wall.state == "at_rest" else wall


def _weighed(wall: Wall) -> Wall:
    """A light soil presses more under a surcharge, and a heavy one under water or in an earthquake."""
    if all(layer.gamma is not None for layer in wall.layers):
        return wall

    def weighing(times: float) -> Wall:
        return _each_layer(wall, lambda layer: {"gamma": layer.gamma or layer.gamma_sat or times * wall.gamma_water})

    def safety(each: Wall) -> float:
        plain = _smooth(_wide(_level_table(_with(each, ground=None, method="rankine"))))
        result = answer(plain, "rankine") or answer(plain, "coulomb")
        return wall.sense * result.thrust.horizontal if result else -math.inf

    return max(map(weighing, ASSUMED_WEIGHTS), key=safety)


def _without_kv(wall: Wall) -> Wall:
    if wall.state != "at_rest" or wall.seismic is None or not wall.seismic.kv:
        return wall
    factor = max(1 - wall.seismic.kv, 1.0)

    def keys(layer: Layer) -> dict[str, Any]:
        weights = {"gamma": layer.gamma, "gamma_sat": layer.gamma_sat, "fluid": layer.fluid}
        return {key: weight * factor for key, weight in weights.items() if weight is not None}

    quake = wall.seismic.model_copy(update={"kv": 0.0})
    return _with(_each_layer(wall, keys), seismic=quake, surcharge=wall.surcharge * factor)


def _level_ground(wall: Wall) -> Wall:
    """For an own K or an envelope, which have no strength to follow the ground with."""
    heights = [y for _, y in wall.ground or ()]
    if wall.envelope and wall.theta < 0:
        return _with(wall, theta=0.0)
    if not heights or not (wall.envelope or any(layer.given for layer in wall.layers)):
        return wall
    if wall.state == "passive":
        return wall if min(heights) < 0 else _with(wall, ground=None)
    return _with(wall, ground=None, surcharge=wall.surcharge + max(heights) * wall.layers[0].bulk)


def _berm_of_sand(wall: Wall) -> Wall:
    def keys(layer: Layer) -> dict[str, Any]:
        if (k := layer.coefficient) is None or k <= 1:
            return {}
        return {"phi": math.degrees(math.asin((k - 1) / (k + 1))), "k": None, "fluid": None}

    return _each_layer(wall, keys) if wall.state == "passive" and wall.ground else wall


SMOOTHED = Change(_smooth, "No method takes wall friction or adhesion on this wall, so those given are set aside.")

_CHANGES = (
    Change(
        _level_table, "Soil at rest takes no seepage, so the water is taken as still, which presses harder on the back."
    ),
    Change(
        lambda wall: _with(wall, elastic="rigid"),
        "No method that takes this wall has elastic loads to halve, so elastic 'flexible' is set aside.",
    ),
    Change(
        _plane_loads,
        "No method takes these loads on this wall. Rectangles are taken as strips and buried loads at the "
        "surface or, in the passive state, both are left out.",
    ),
    Change(_wide, "Arching cannot be counted on for this wall, so the fill is taken to be wide."),
    SMOOTHED,
    Change(
        _bare_passive, "Compaction and a minimum pressure add nothing to passive resistance, so they are set aside."
    ),
    Change(_cracked, "This wall leaves no room for soil in tension, so tension is taken as 'crack'."),
    Change(_cut_in_sand, "The envelope for sand counts on no cohesion, so c is set aside."),
    Change(
        _no_cut, "Apparent pressure is for the active state, so the envelope and its supports are set aside.", False
    ),
    Change(
        _clay_at_rest,
        f"At rest, undrained strength gives no pressure, so K0 is assumed to be {ASSUMED_K0:g}, times the root of any "
        "ocr. Stiff clay can have 2 or more, so give k0.",
        safe=False,
    ),
    Change(
        _weighed,
        f"This wall needs the weight of a layer that has only a fluid. It is assumed to be {ASSUMED_WEIGHTS[1]:g} or "
        f"{ASSUMED_WEIGHTS[0]:g} times that of water, whichever is safer. Give gamma.",
    ),
    Change(
        _without_kv,
        "Wood's increment has no kv. One that lightens the soil is set aside, and one that makes it heavier "
        "multiplies the unit weights and the surcharge.",
    ),
    Change(
        _level_ground,
        "An own K or an envelope cannot follow the ground, so that is taken as level. Any soil above the top of the "
        "wall is a surcharge of its full height or, in the passive state, is left out.",
    ),
    Change(
        _cut_under_slope,
        "Apparent pressure was measured under level ground. So the slope is taken as a surcharge, of the height that "
        f"it reaches at {SLOPE_REACH:g} H from the wall. Check the slope's own stability.",
        safe=False,
    ),
    Change(
        lambda wall: _with(wall, batter=0.0) if wall.envelope else wall,
        "Apparent pressure was measured on vertical cuts, so the back is taken as vertical. The weight of any soil "
        "that rests on it is left out.",
        safe=False,
    ),
    Change(
        _shaken_cut,
        "Apparent pressure is static. The earthquake is added to it as a uniform pressure of kh times the vertical "
        "stress at the base, as on a wall that cannot yield. A kv that makes the soil heavier is added to kh.",
    ),
    Change(
        _berm_of_sand,
        "An own K cannot follow a berm, so that layer is taken as the smooth sand with the same K on level ground. "
        "If the number counts on wall friction or cohesion, the berm may give less. Give the soil's strength.",
        safe=False,
    ),
)
"""In the order in which they are made."""

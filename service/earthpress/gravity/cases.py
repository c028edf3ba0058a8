"""The cases of a combination: every way in which its actions can be favourable or unfavourable."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from earthpress.design.codes import CODES
from earthpress.design.combinations import Action, Combination
from earthpress.gravity.actions import SOURCES, WEIGHTS, Actions
from earthpress.gravity.model import GravityWall

Factors = dict[str, float]
"""By source."""

Option = tuple[str, Factors]
"""One way of taking some of the actions, in words and in factors."""


class Loading(NamedTuple):
    words: str
    factors: Factors


def earth_factors(wall: GravityWall, combination: Combination) -> Action:
    return combination.at_rest if wall.retained.state == "at_rest" else combination.earth


def loadings(wall: GravityWall, combination: Combination, actions: Actions) -> Iterator[Loading]:
    """The first has every action at its greatest. Ways that make no difference on this wall are left out."""
    present = {source for source, row in zip(SOURCES, actions.rows, strict=True) if any(row)}
    kv, both = actions.conditions.quake.kv, list(enumerate(("high", "low")))
    weights = [(f"weights {word}", _weights(combination, side)) for side, word in both]
    resting = [(f"permanent loads {word}", _resting(combination, side)) for side, word in both]
    earth = [
        (f"earth {word}", {"earth": earth_factors(wall, combination)[side], "permanent": combination.permanent[side]})
        for side, word in both
    ]
    if combination.situation == "seismic" and CODES[wall.code].family == "aashto":
        earth = _out_of_step(actions)
    water = [(f"water {word}", {"water": combination.water[side]}) for side, word in both]
    load = combination.variable.unfavourable
    pressing = "variable thrust" + " without the surcharge" * (not actions.conditions.surcharge)
    thrust = [(pressing, {"variable": load}), ("no variable thrust", {"variable": 0.0})]
    on_heel = [("heel loaded", {"variable_weight": load}), ("heel unloaded", {"variable_weight": 0.0})]
    ways = [_distinct(options, present) for options in (weights, resting, earth, water, thrust, on_heel)]
    for chosen in product(*ways):
        factors = dict.fromkeys(SOURCES, 1.0)
        for _, values in chosen:
            factors.update(values)
        for source in WEIGHTS if kv else ():
            factors[source] *= 1 - kv
        words = [f"kv {'upward' if kv > 0 else 'downward'}"] * bool(kv) + [words for words, _ in chosen if words]
        yield Loading(", ".join(words), factors)


def flotation(combination: Combination) -> Loading:
    """The water against the weights that are sure to be there."""
    held = _weights(combination, 1) | _resting(combination, 1)
    return Loading("", dict.fromkeys(SOURCES, 0.0) | held | {"water": combination.water[0]})


def unfactored(loading: Loading) -> Loading:
    """The same loads, at their characteristic values."""
    return loading._replace(factors={source: float(factor > 0) for source, factor in loading.factors.items()})


def _weights(combination: Combination, side: int) -> Factors:
    return {"structure": combination.structure[side], "fill": combination.fill[side]}


def _resting(combination: Combination, side: int) -> Factors:
    """Permanent loads on the heel. One of limited length holds down only part of the wall, so it never helps."""
    return {
        "permanent_weight": combination.permanent[side],
        "short_weight": 0.0 if side else combination.permanent.unfavourable,
    }


def _out_of_step(actions: Actions) -> list[Option]:
    """AASHTO takes the thrust and the wall's inertia not to peak together."""
    static, extra = (actions.back.forces[source].horizontal for source in ("earth", "increment"))
    lesser: Option = "½ PAE with PIR", {"earth": 0.5, "increment": 0.5, "inertia": 1.0}
    if extra <= static:
        lesser = "PA with PIR", {"earth": 1.0, "increment": 0.0, "inertia": 1.0}
    return [("PAE with ½ PIR", {"earth": 1.0, "increment": 1.0, "inertia": 0.5}), lesser]


def _distinct(options: list[Option], present: set[str]) -> list[Option]:
    (_, first), (_, second) = options
    return options if any(first[source] != second[source] for source in first.keys() & present) else [("", first)]

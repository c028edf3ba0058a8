"""The wall's entry in the registry of problems."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from earthpress.declaration import Analysis, Effort, ProblemType, WorksheetFunction
from earthpress.errors import EarthPressureError
from earthpress.inputs import describe
from earthpress.keys import keys_of
from earthpress.methods.coulomb import ACTIVE
from earthpress.wall import auto
from earthpress.wall.analysis import analyse_wall
from earthpress.wall.compare import compare_methods
from earthpress.wall.forces import Thrust
from earthpress.wall.guide import GUIDE
from earthpress.wall.model import Wall
from earthpress.wall.result import Comparison, WallResult
from earthpress.wall.scope import METHODS, parse_wall

SMALL = 20
"""A wall with no more layers and loads than this is quick under any classical method, unless its ground is rough."""

SMALL_SECTION = 300
"""The most that a quick wall has of layers times ground points, to which the trial wedge's time is proportional."""


def _by_every_method(wall: Mapping[str, Any]) -> Effort:
    lists = (wall.get(key) for key in ("layers", "loads", "ground"))
    layers, loads, points = (len(items) if isinstance(items, list | tuple) else 0 for items in lists)
    return "short" if len(wall) <= 50 and layers + loads <= SMALL and layers * points <= SMALL_SECTION else "long"


def _by_its_method(wall: Mapping[str, Any]) -> Effort:
    name, effort = str(wall.get("method", "rankine")), _by_every_method(wall)
    if name == "auto" and effort == "short":
        with suppress(EarthPressureError):
            return auto.effort(parse_wall(wall))
    method = METHODS.get(name)
    if method and method.slow:
        return "long"
    # A closed form refuses broken ground, and then the slower methods are tried, to be recommended.
    return "instant" if effort == "short" and method and method.closed_form and not wall.get("ground") else effort


ANALYSE = Analysis("analyse", "wall", "Pressure and thrust on one wall.", analyse_wall, WallResult, _by_its_method)
COMPARE = Analysis(
    "compare",
    "compare",
    "One wall under every method.",
    compare_methods,
    Comparison,
    _by_every_method,
    {"bounds": "Add the bracket from limit analysis, and judge each method against it. This takes seconds."},
)

_AFTER_METHOD = ("theta", "batter", "surcharge", "water_depth", "kh", "kv", "loads", "ground")
_ARGUMENTS = ("layers", "height", "state", "method", *_AFTER_METHOD)
_THRUST_LABELS = {
    "horizontal": "Horizontal thrust",
    "vertical": "Vertical thrust",
    "resultant": "Resultant",
    "height": "Height of thrust",
    "moment": "Moment",
}

WALL = ProblemType(
    Wall,
    "Lateral earth pressure on a wall",
    analyses=(ANALYSE, COMPARE),
    functions=(
        WorksheetFunction(
            "WALL_THRUST",
            "A layered wall's thrust, in total and by cause, with its warnings.",
            ANALYSE,
            "thrust",
            _ARGUMENTS,
        ),
        WorksheetFunction(
            "WALL_PRESSURES",
            "Horizontal pressure down a layered wall, by cause.",
            ANALYSE,
            "pressures",
            _ARGUMENTS,
            first=("z", "total", "soil", "water", "loads", "seismic", "sigma_v_eff", "u"),
            omit=("layer",),
        ),
        WorksheetFunction(
            "WALL_COMPARE",
            "One wall under every method that applies.",
            COMPARE,
            "comparison",
            ("layers", "height", "state", *_AFTER_METHOD),
        ),
    ),
    summary={
        **{("input", name): describe(Wall).fields[name].key for name in ("state", "method", "height")},
        **{("thrust", name): replace(keys_of(Thrust)[name], label=label) for name, label in _THRUST_LABELS.items()},
    },
    example={
        "name": "Example",
        "method": "coulomb",
        "height": 6,
        "surcharge": 10,
        "layers": [{"thickness": 6, "gamma": 18, "gamma_sat": 20, "phi": 30, "delta": 20}],
        "water": {"depth": 4},
    },
    guide=GUIDE,
    demand=lambda result: result.input.sense * ACTIVE * result.thrust.horizontal,
)

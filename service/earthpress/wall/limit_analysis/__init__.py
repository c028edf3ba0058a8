"""Method `limit_analysis`: a lower and an upper bound on the thrust. The theory is in `earthpress.limit_analysis`.

The other modules here load clarabel and scipy, so they are imported only when a wall is solved.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from earthpress.wall.column import Stretch
from earthpress.wall.method import Method, Objection
from earthpress.wall.model import SUPERPOSED, Feature, Layer, Wall
from earthpress.wall.solution import STILL, Bounds, Quake, Solution

MAX_LAYERS, MAX_GROUND_POINTS, MAX_LOADS = 20, 40, 6
"""Each adds triangles to the first mesh. Like layers that touch count as one."""

MAX_CRACKED = 80
"""With water in the cracks: cohesive layers that differ, times ground points."""

MAX_PASSIVE_FRICTION = 60
"""Beyond this, soil dilates so much in a passive fan that the meshes hold no mechanism."""


def solve(wall: Wall, column: list[Stretch], quake: Quake) -> Solution:
    from earthpress.wall.limit_analysis import solver

    return solver.solve(wall, column, quake)


def bracket(wall: Mapping[str, Any] | Wall) -> Bounds:
    """Bounds on a wall's horizontal thrust, soil and water together, whichever method the wall names.

    They are those of `details.bounds`, without the diagram. Raises EarthPressureError as the method does.

    >>> found = bracket({"height": 6, "layers": [{"thickness": 6, "gamma": 18, "phi": 30}]})
    >>> found["low"] <= 108 <= found["high"]
    True
    """
    from earthpress.wall.limit_analysis.bounds import find
    from earthpress.wall.scope import parse_wall

    wall = parse_wall(parse_wall(wall, any_method=True).to_dict() | {"method": METHOD.name})
    return find(wall, Quake(wall.seismic.kh, wall.seismic.kv) if wall.seismic else STILL).bounds


def _limits(wall: Wall) -> Iterator[Objection]:
    subject = "Method limit_analysis"
    for key, count, most, noun in (
        ("layers", _soils(wall.layers), MAX_LAYERS, "layers that differ"),
        ("ground", len(wall.ground or ()), MAX_GROUND_POINTS, "ground points"),
        ("loads", len(wall.loads), MAX_LOADS, "loads"),
    ):
        if count > most:
            yield (key,), f"{subject} takes at most {most} {noun}."
    cohesive = _soils([layer for layer in wall.retained if layer.cohesion > 0])
    if wall.tension == "water_filled" and wall.state == "active" and cohesive * len(wall.ground or ()) > MAX_CRACKED:
        sentence = f"With water in the cracks, it takes at most {MAX_CRACKED} for cohesive layers × ground points."
        yield ("ground",), f"{subject} cannot mesh this wall. {sentence}"
    for index, layer in enumerate(wall.retained if wall.state == "passive" else ()):
        if layer.friction > MAX_PASSIVE_FRICTION:
            sentence = f"{subject} takes a phi of at most {MAX_PASSIVE_FRICTION} degrees in the passive state."
            yield ("layers", index, "phi"), sentence
    for index, load in enumerate(wall.loads):
        if (back := load.depth * math.tan(math.radians(wall.batter))) > load.extent()[0] + 1e-9 * wall.height:
            sentence = f"{subject} needs the load in the soil, but at its depth the battered back is at x = {back:.4g}."
            yield ("loads", index, "x"), sentence


def _soils(layers: list[Layer]) -> int:
    return len(list(groupby((layer.strength, layer.gamma, layer.saturated) for layer in layers)))


METHOD = Method(
    "limit_analysis",
    solve,
    takes={
        *SUPERPOSED,
        *(Feature.BROKEN_GROUND, Feature.EARTHQUAKE, Feature.SEEPAGE, Feature.SHORE, Feature.SUNKEN_CLAY),
        *(Feature.BURIED_LOAD, Feature.SHORT_LOAD, Feature.COMPACTION),
    },
    slow=True,
    level_layers=True,
    limits=_limits,
)

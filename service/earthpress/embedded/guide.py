"""What the embedded wall's form needs beyond its keys. The soil, the water and the loads are the user's facts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from earthpress.embedded.model import EmbeddedWall
from earthpress.errors import Problem
from earthpress.guide import Adjustment, Draft, Guide, number_at, value_at
from earthpress.inputs import describe, parse
from earthpress.wall import mending
from earthpress.wall.guide import GUIDE as WALL

EXAMPLES = (
    {
        "name": "Anchored sheet pile with seepage",
        "code": "en1997-da1",
        "height": 6,
        "prop_depth": 1,
        "surcharge": 10,
        "layers": [
            {"name": "Fill", "thickness": 2.5, "gamma": 18, "gamma_sat": 20, "phi": 30},
            {"name": "Sand", "gamma": 19, "gamma_sat": 20.5, "phi": 35},
        ],
        "water": {"behind": 3},
    },
    {
        "name": "Cantilever soldier piles",
        "code": "global",
        "units": "US",
        "height": 12,
        "surcharge": 100,
        "layers": [{"name": "Sand", "gamma": 125, "phi": 35}],
        "piles": {"spacing": 8, "width": 2},
    },
)


def _unused(draft: Draft) -> Iterator[Adjustment]:
    layers = draft.get("layers")
    for index, layer in enumerate(layers if isinstance(layers, list) else ()):
        if value_at(layer, "su") is not None and value_at(layer, "phi") is None and number_at(layer, "c") > 0:
            yield Adjustment(
                ("layers", index, "c"), "The layer is undrained. For a drained one, clear su and give phi."
            )
    if isinstance(draft.get("water"), dict) and value_at(draft, "water", "behind") is None:
        yield Adjustment(("water",), "The water behind is blank, so the soil is taken to be dry.")
    if isinstance(draft.get("piles"), dict) and None in (value_at(draft, "piles", key) for key in ("spacing", "width")):
        yield Adjustment(("piles",), "Soldier piles need a spacing and a width. Until then the wall is continuous.")


def _mend(draft: Draft, problems: Sequence[Problem]) -> Iterator[Adjustment]:
    yield from mending.limits(draft, problems)
    for problem in problems:
        path, field = problem.path, describe(EmbeddedWall).find(problem.path)
        if problem.code == "layers_too_short" and isinstance(draft.get("layers"), list):
            last = ("layers", len(draft["layers"]) - 1, "thickness")
            yield Adjustment(last, "The last layer is taken to go on below the toe. Make sure that it does.")
        elif problem.code in ("conflict", "method_not_applicable") and field and not field.required:
            safe = problem.code == "method_not_applicable" and number_at(draft, *path) > 0
            yield Adjustment(path, problem.sentence, safe=safe)


GUIDE = Guide(
    examples=EXAMPLES,
    starts={name: WALL.starts[name] for name in ("layers", "line", "strip", "point", "rectangle", "pressures")},
    folded=("water.gamma",),
    unused=_unused,
    screen=partial(parse, EmbeddedWall),
    mend=_mend,
)

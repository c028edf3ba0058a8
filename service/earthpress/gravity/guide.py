"""What the gravity wall's form needs beyond its keys. The retained ground gives way as a wall's does."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from earthpress.errors import Problem
from earthpress.gravity.model import GravityWall
from earthpress.guide import Adjustment, Draft, Guide, Start, number_at, value_at
from earthpress.inputs import parse
from earthpress.wall import mending
from earthpress.wall.guide import GUIDE as WALL

EXAMPLES = (
    {
        "name": "T wall under a slope",
        "code": "en1997-da1",
        "section": {
            **{"stem_height": 5, "stem_top": 0.3, "front_taper": 0.2},
            **{"base_thickness": 0.55, "toe": 1, "heel": 3.2, "gamma": 25},
        },
        "retained": {"theta": 10, "surcharge": 10, "layers": [{"name": "Fill", "gamma": 19, "phi": 33}]},
        "foundation": {"gamma": 19, "phi": 34, "depth": 1, "friction": 0.55},
    },
    {
        "name": "Mass wall with groundwater",
        "code": "global",
        "units": "US",
        "section": {
            "stem_height": 10,
            "stem_top": 2,
            "front_taper": 3.5,
            "base_thickness": 2,
            "toe": 1.5,
            "gamma": 145,
        },
        "retained": {
            "layers": [{"name": "Gravel", "gamma": 120, "gamma_sat": 130, "phi": 35, "delta": 23}],
            "water": {"depth": 9},
        },
        "foundation": {"gamma": 125, "phi": 36, "depth": 3, "friction": 0.55},
    },
)


def _as_a_wall(draft: Draft) -> Draft:
    """The retained ground, with the keys that the wall's own rules read."""
    retained = draft.get("retained")
    wall = (
        {key: value for key, value in retained.items() if key not in ("permanent_surcharge", "upstand")}
        if isinstance(retained, dict)
        else {}
    )
    if isinstance(loads := wall.get("loads"), list):
        wall["loads"] = [
            {k: v for k, v in load.items() if k != "permanent"} for load in loads if isinstance(load, dict)
        ]
    height = sum(number_at(draft, "section", key) for key in ("stem_height", "base_thickness"))
    battered = number_at(draft, "section", "back_taper") > 0 or draft.get("back") == "real"
    return wall | {"height": height, "units": draft.get("units", "SI"), "batter": float(battered)}


def _under_retained(changes: Iterable[Adjustment]) -> Iterator[Adjustment]:
    return (change._replace(path=("retained", *change.path)) for change in changes)


def _unused(draft: Draft) -> Iterator[Adjustment]:
    yield from _under_retained(mending.unused(_as_a_wall(draft)))
    if isinstance(value_at(draft, "section", "key"), dict) and value_at(draft, "section", "key", "depth") is None:
        yield Adjustment(("section", "key"), "The key's depth is blank, so the wall is taken to have none.", safe=True)


def _mend(draft: Draft, problems: Sequence[Problem]) -> list[Adjustment]:
    """A method that cannot take the ground gives way to the default before it gives way to method auto."""
    own = [Problem(p.code, p.sentence, p.path[1:], p.alternatives) for p in problems if p.path[:1] == ("retained",)]
    chosen = value_at(draft, "retained", "method") not in (None, "auto")
    changes = [
        change._replace(value=None) if chosen and change.path == ("method",) else change
        for change in mending.mend(_as_a_wall(draft), own)
    ]
    for problem in problems:
        if problem.path == ("section", "back_taper") and value_at(draft, "retained", "compaction"):
            changes.append(Adjustment(("compaction",), problem.sentence))
    clashes = (each for each in problems if each.code == "conflict" and each.path[:1] == ("foundation",))
    return [*_under_retained(changes), *(Adjustment(each.path, each.sentence, safe=True) for each in clashes)]


GUIDE = Guide(
    examples=EXAMPLES,
    starts={
        **{name: starts for name, starts in WALL.starts.items() if name != "supports"},
        "pressures": {**WALL.starts["pressures"], "bottom": Start(toward="stem_height", share=0.5)},
    },
    anchored=WALL.anchored,
    folded=(*WALL.folded, "foundation.adhesion", "foundation.allowable", "foundation.overdig"),
    unused=_unused,
    screen=partial(parse, GravityWall),
    mend=_mend,
)

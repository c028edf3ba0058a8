"""The embedded wall's entry in the registry of problems."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from earthpress.declaration import Analysis, Effort, ProblemType, WorksheetFunction
from earthpress.embedded.design import design_embedded_wall
from earthpress.embedded.guide import GUIDE
from earthpress.embedded.model import EmbeddedWall
from earthpress.embedded.result import EmbeddedWallResult
from earthpress.inputs import describe
from earthpress.keys import keys_of

SMALL = 12
"""A wall with no more layers and loads than this takes under a second, except by the log spiral."""


def _effort(wall: Mapping[str, Any]) -> Effort:
    count = sum(len(items) for key in ("layers", "loads") if isinstance(items := wall.get(key), list | tuple))
    return "short" if count <= (2 if wall.get("method") == "logspiral" else SMALL) else "long"


DESIGN = Analysis(
    "design",
    "embedded-wall",
    "The length, prop force, moment and shear of a sheet pile or soldier pile wall.",
    design_embedded_wall,
    EmbeddedWallResult,
    _effort,
)

_ARGUMENTS = (
    *("layers", "height", "code", "prop_depth", "surcharge"),
    *("water_behind", "water_front", "method", "theta", "overdig", "loads"),
)

EMBEDDED_WALL = ProblemType(
    EmbeddedWall,
    "Design of an embedded wall",
    analyses=(DESIGN,),
    functions=tuple(
        WorksheetFunction(f"EMBEDDED_{name}", words, DESIGN, table, _ARGUMENTS)
        for name, table, words in (
            ("WALL", "design", "An embedded wall's length, prop force, moment and shear, with its warnings."),
            ("CHECKS", "checks", "The checks of an embedded wall at the length to build."),
            ("FORCES", "forces", "Each block of pressure on an embedded wall, with its force, lever arm and moment."),
            ("DIAGRAM", "diagram", "Net pressure, shear and moment down an embedded wall."),
        )
    ),
    summary={
        **{("input", name): describe(EmbeddedWall).fields[name].key for name in ("code", "height")},
        **{
            (name,): keys_of(EmbeddedWallResult)[name]
            for name in ("embedment", "length", "prop_force", "moment", "shear", "passes")
        },
    },
    example={
        "name": "Example",
        "code": "en1997-da1",
        "height": 5,
        "prop_depth": 1,
        "surcharge": 10,
        "layers": [{"thickness": 30, "gamma": 19, "gamma_sat": 20, "phi": 31}],
        "water": {"behind": 2, "front": 5},
    },
    guide=GUIDE,
    demand=lambda result: result.length,
    telltales=("prop_depth", "overdig", "water_front", "piles_spacing", "embedment_factor"),
)

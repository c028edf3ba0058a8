"""The gravity wall's entry in the registry of problems."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from earthpress.declaration import Analysis, Effort, ProblemType, WorksheetFunction
from earthpress.gravity.analysis import check_gravity_wall
from earthpress.gravity.guide import GUIDE
from earthpress.gravity.model import GravityWall
from earthpress.gravity.result import CHECKS, MEMBERS, BasePressure, GravityResult, MemberForces, StabilityCheck
from earthpress.guide import value_at
from earthpress.inputs import describe
from earthpress.keys import keys_of

SMALL = 20
"""Layers, loads and ground points. With no more than this, a check by a closed form takes well under a second."""


def _effort(wall: Mapping[str, Any]) -> Effort:
    retained = wall.get("retained")
    layers, loads, points = (
        len(items) if isinstance(items := value_at(retained, key), list | tuple) else 0
        for key in ("layers", "loads", "ground")
    )
    closed_form = value_at(retained, "method") in (None, "rankine", "coulomb") and not points
    return "short" if closed_form and layers + loads <= SMALL else "long"


CHECK = Analysis(
    "check",
    "gravity-wall",
    "Sliding, overturning, eccentricity and bearing of a gravity, T or L wall.",
    check_gravity_wall,
    GravityResult,
    _effort,
)

_ARGUMENTS = (
    *("layers", "code", "stem_height", "stem_top", "base_thickness", "toe", "heel", "wall_gamma"),
    *("foundation_gamma", "foundation_phi", "foundation_depth", "base_friction", "theta", "surcharge"),
    *("water_depth", "loads"),
)
_FUNCTIONS = (
    ("WALL", "checks", "A gravity wall's sliding, overturning, eccentricity and bearing, with its warnings."),
    ("PRESSURE", "base_pressure", "The pressure under a gravity wall's base, in the case with the greatest peak."),
    ("MEMBERS", "members", "Shear and moment in a gravity wall's stem, toe and heel."),
    ("FORCES", "forces", "Each force on a gravity wall, with its arm and moment, in the case that governs."),
)
_RESULT, _CHECK, _MEMBER = keys_of(GravityResult), keys_of(StabilityCheck), keys_of(MemberForces)

GRAVITY_WALL = ProblemType(
    GravityWall,
    "Stability of a gravity wall",
    analyses=(CHECK,),
    functions=tuple(
        WorksheetFunction(f"GRAVITY_{name}", words, CHECK, table, _ARGUMENTS) for name, table, words in _FUNCTIONS
    ),
    summary={
        ("input", "code"): describe(GravityWall).fields["code"].key,
        **{(name,): _RESULT[name] for name in ("base_width", "passes", "utilisation")},
        **{("checks", n, "utilisation"): replace(_CHECK["utilisation"], label=CHECKS[n]) for n in list(CHECKS)[:4]},
        ("base_pressure", "toe"): keys_of(BasePressure)["toe"],
        **{("members", n, "moment"): replace(_MEMBER["moment"], label=f"{w} moment") for n, w in MEMBERS.items()},
        ("least_heel",): _RESULT["least_heel"],
    },
    example={
        "name": "Example",
        "code": "en1997-da1",
        "section": {
            **{"stem_height": 5.3, "stem_top": 0.5, "front_taper": 0.2},
            **{"base_thickness": 0.6, "toe": 1, "heel": 3.4, "gamma": 25},
        },
        "retained": {"theta": 15, "surcharge": 10, "layers": [{"thickness": 15, "gamma": 18, "phi": 32}]},
        "foundation": {"gamma": 19, "phi": 35, "depth": 0.6, "friction": 0.6},
    },
    guide=GUIDE,
    demand=lambda result: result.utilisation,
)

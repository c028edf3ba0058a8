"""The codes, as data: the value of each factor, and the factor that each combination puts on each thing.

No standard was read in the original. docs/codes.md says where each value comes from.
"""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple

CodeName = Literal["none", "global", "en1997-da1", "en1997-da2", "en1997-da2star", "en1997-da3", "aashto-lrfd"]

Structure = Literal["gravity", "embedded"]

Situation = Literal["strength", "equilibrium", "service", "seismic", "uplift", "heave"]
"""What a combination is for. `equilibrium` is toppling alone, and `service` gives a base pressure and no check."""

Uses = Mapping[str, str | float | tuple[str | float, str | float]]
"""By field of `Combination`: a factor's name, or a fixed number. An action has two: unfavourable, then favourable."""


class Rule(NamedTuple):
    """A combination, before the factors have values. What it does not name has a factor of 1."""

    name: str
    situation: Situation
    uses: Uses
    only: Structure | None = None


class Code(NamedTuple):
    title: str
    edition: str
    """What a calculation cites."""
    values: Mapping[str, float]
    rules: tuple[Rule, ...]
    family: Literal["none", "global", "en1997", "aashto"]
    """Which equations go with the factors. AASHTO's resistance factors multiply, and all others divide."""
    embedded: Mapping[str, float] = MappingProxyType({})
    """Values that differ for an embedded wall."""
    characteristic_geometry: bool = False
    """Eccentricity, effective width and load inclination come from unfactored loads."""


def _actions(suffix: str = "") -> Uses:
    permanent = f"permanent{suffix}", f"favourable{suffix}"
    return dict.fromkeys(("structure", "fill", "earth", "at_rest", "water", "permanent"), permanent) | {
        "variable": (f"variable{suffix}", 0.0)
    }


def _named(suffix: str, *things: str) -> Uses:
    return {thing: thing + suffix for thing in things}


def _strengths(suffix: str = "") -> Uses:
    return _named(suffix, "tan_phi", "c", "su")


_RESISTANCES = _named("", "sliding", "bearing", "passive", "eccentricity")
_SEISMIC = {
    **_named("_seismic", "sliding", "bearing", "passive", "eccentricity"),
    "variable": ("variable_seismic", 0.0),
}
_HYDRAULIC = (
    Rule(
        "Flotation",
        "uplift",
        {"water": ("uplift", 1.0), **dict.fromkeys(("structure", "fill", "permanent"), (1.0, "uplift_weight"))},
    ),
    Rule("Heave", "heave", {"water": ("heave", 1.0), "fill": (1.0, "heave_weight")}),
)

_UNFACTORED = (
    Rule("Unfactored", "strength", {}),
    Rule("Earthquake", "seismic", {}),
    Rule("Flotation", "uplift", {}),
    Rule("Heave", "heave", {}),
)

_GLOBAL = Code(
    "Global factors of safety",
    "Global factors of safety, after UFC 3-220-20",
    {
        **dict.fromkeys(("tan_phi", "c", "su", "variable_seismic", "uplift_weight", "heave_weight"), 1.0),
        **{"sliding": 1.5, "sliding_passive": 2.0, "overturning": 1.5, "bearing": 3.0, "eccentricity": 1 / 6},
        **{"passive": 1.0, "uplift": 1.2, "heave": 1.5},
        **{"sliding_seismic": 1.1, "overturning_seismic": 1.1, "bearing_seismic": 2.0, "passive_seismic": 1.0},
        "eccentricity_seismic": 1 / 3,
    },
    (
        Rule("Working loads", "strength", {**_RESISTANCES, **_named("", "sliding_passive", "overturning")}, "gravity"),
        Rule("Working loads", "strength", {**_RESISTANCES, **_strengths()}, "embedded"),
        Rule(
            "Earthquake",
            "seismic",
            {**_SEISMIC, "sliding_passive": "sliding_seismic", "overturning": "overturning_seismic"},
        ),
        *_HYDRAULIC,
    ),
    "global",
    embedded={"passive": 2.0},
)

_EN_VALUES = {
    **{"permanent": 1.35, "favourable": 1.0, "variable": 1.5},
    **{"permanent_a2": 1.0, "favourable_a2": 1.0, "variable_a2": 1.3},
    **{"permanent_equ": 1.1, "favourable_equ": 0.9, "variable_equ": 1.5, "variable_seismic": 0.6},
    **{"tan_phi_m1": 1.0, "c_m1": 1.0, "su_m1": 1.0},
    **{"tan_phi": 1.25, "c": 1.25, "su": 1.4},
    **{"tan_phi_equ": 1.25, "c_equ": 1.25, "su_equ": 1.4},
    **{"tan_phi_seismic": 1.25, "c_seismic": 1.25, "su_seismic": 1.4},
    **{"sliding": 1.0, "bearing": 1.0, "passive": 1.0, "eccentricity": 1 / 3},
    **{"sliding_seismic": 1.0, "bearing_seismic": 1.0, "passive_seismic": 1.0, "eccentricity_seismic": 1 / 3},
    **{"uplift": 1.0, "uplift_weight": 0.9, "heave": 1.35, "heave_weight": 0.9},
}
_R2 = {"sliding": 1.1, "bearing": 1.4, "passive": 1.4}
_A1_M1 = {**_actions(), **_strengths("_m1"), **_RESISTANCES}
_A2_M2 = {**_actions("_a2"), **_strengths(), **_RESISTANCES}


def _en1997(approach: str, values: Mapping[str, float], *rules: Rule) -> Code:
    others = (
        Rule("EQU", "equilibrium", {**_actions("_equ"), **_strengths("_equ")}),
        Rule("Earthquake", "seismic", {**_SEISMIC, **_strengths("_seismic")}),
    )
    edition = f"EN 1997-1:2004, Design Approach {approach}, with its recommended values"
    return Code(f"EN 1997, DA{approach}", edition, {**_EN_VALUES, **values}, (*rules, *others, *_HYDRAULIC), "en1997")


_STRENGTH_I = {
    "structure": ("dc_max", "dc_min"),
    "fill": ("ev_max", "ev_min"),
    "earth": ("eh_max", "eh_min"),
    "at_rest": ("eh_at_rest", "eh_min"),
    "water": ("wa", "wa"),
    "permanent": ("es_max", "es_min"),
    "variable": ("variable", 0.0),
    **_RESISTANCES,
}

_AASHTO = Code(
    "AASHTO LRFD",
    "AASHTO LRFD Bridge Design Specifications, 9th edition (2020)",
    {
        **{"dc_max": 1.25, "dc_min": 0.9, "dc_alone": 1.5, "ev_max": 1.35, "ev_min": 1.0},
        **{"eh_max": 1.5, "eh_at_rest": 1.35, "eh_min": 0.9, "es_max": 1.5, "es_min": 0.75},
        **{"wa": 1.0, "variable": 1.75, "variable_seismic": 0.5},
        **{"sliding": 1.0, "bearing": 0.55, "passive": 0.5, "eccentricity": 1 / 3},
        **{"sliding_seismic": 1.0, "bearing_seismic": 0.8, "passive_seismic": 1.0},
        "eccentricity_seismic": (1 / 3 + 0.4) / 2,
        **{"uplift": 1.0, "uplift_weight": 0.9, "heave": 1.5, "heave_weight": 1.0},
    },
    (
        Rule("Strength I", "strength", _STRENGTH_I),
        Rule(
            "Strength IV",
            "strength",
            {**_STRENGTH_I, "structure": ("dc_alone", "dc_min"), "variable": (0.0, 0.0)},
            "gravity",
        ),
        Rule("Service I", "service", {}),
        Rule("Extreme Event I", "seismic", _SEISMIC),
        *_HYDRAULIC,
    ),
    "aashto",
    embedded={"passive": 0.75},
)

CODES: dict[CodeName, Code] = {
    "none": Code("None: no factors", "No code", {}, _UNFACTORED, "none"),
    "global": _GLOBAL,
    "en1997-da1": _en1997("1", {}, Rule("DA1-1", "strength", _A1_M1), Rule("DA1-2", "strength", _A2_M2)),
    "en1997-da2": _en1997("2", _R2, Rule("DA2", "strength", _A1_M1)),
    "en1997-da2star": _en1997("2*", _R2, Rule("DA2*", "strength", _A1_M1))._replace(characteristic_geometry=True),
    "en1997-da3": _en1997(
        "3",
        {},
        Rule("DA3", "strength", {**_A2_M2, "structure": ("permanent", "favourable")}),
    ),
    "aashto-lrfd": _AASHTO,
}

"""Gravity walls for the tests: a plain one, a seeded draw, and the published examples in our own keys."""

import copy
import math
from typing import NamedTuple

import earthpress as ep
from earthpress.catalogue import ScalarOps
from earthpress.design.codes import CODES
from earthpress.design.strength import design_angle
from earthpress.gravity.stability import Resultant
from earthpress.inputs import describe, put
from earthpress.methods import bearing
from earthpress.units import SI_PER_US
from support.reference import cases

PLAIN = {
    "code": "none",
    "section": {"stem_height": 5.5, "stem_top": 0.5, "base_thickness": 0.5, "toe": 1, "heel": 3.5, "gamma": 24},
    "retained": {"layers": [{"thickness": 6, "gamma": 18, "gamma_sat": 20, "phi": 30}]},
    "foundation": {"gamma": 19, "gamma_sat": 20, "phi": 35, "depth": 0.5, "friction": 0.5},
}
"""B = 5, H = 6. The stem weighs 66 at 1.25, the base 60 at 2.5 and the soil 346.5 at 3.25. The thrust is 108 at 2."""


def wall(base=PLAIN, **changes):
    """A copy in which each keyword, such as `section__heel`, has another value."""
    given = copy.deepcopy(base)
    for name, value in changes.items():
        put(given, tuple(name.split("__")), value)
    return given


def check(base=PLAIN, **changes):
    return ep.check_gravity_wall(wall(base, **changes))


def random_wall(draw):
    """An ordinary wall in which the features meet."""
    height, maybe = draw.uniform(2, 8), lambda value, chance=0.5: value if draw.random() < chance else None
    some = lambda low, high: maybe(draw.uniform(low, high)) or 0.0  # noqa: E731
    section = {"stem_height": height, "stem_top": draw.uniform(0.25, 0.8), "gamma": draw.uniform(22, 25)}
    section |= {"front_taper": some(0, 0.2 * height), "back_taper": some(0, 0.1 * height)}
    section |= {"base_thickness": draw.uniform(0.3, 0.8), "toe": some(0.3, 2)}
    section["heel"] = maybe(draw.uniform(0.3, 1.1) * height, 0.8) or 0.0
    layers = [
        {"thickness": thickness, "gamma": draw.uniform(17, 20), "gamma_sat": 21, "phi": draw.uniform(32, 40)}
        | {"c": maybe(draw.uniform(0, 8), 0.2) or 0}
        for thickness in ([draw.uniform(0.5, height)] if maybe(1) else []) + [12]
    ]
    loads = [
        {"type": "strip", "pressure": 20, "x": draw.uniform(0, 4), "width": draw.uniform(0.5, 4)},
        {"type": "line", "force": 20, "x": draw.uniform(0, 6), "permanent": True},
    ]
    retained = {"layers": layers, "theta": some(0, 10), "surcharge": some(5, 20), "permanent_surcharge": some(0, 10)}
    retained |= {"loads": [load for load in loads if maybe(1, 0.25)]}
    retained |= {"water": maybe({"depth": draw.uniform(0.3, 1.2) * height, "gamma": 9.81})}
    retained |= {"seismic": maybe({"kh": draw.uniform(0, 0.1), "kv": some(0, 0.05)}, 0.25)}
    foundation = {"gamma": 19, "gamma_sat": 20, "phi": draw.uniform(28, 38), "c": some(0, 10)}
    foundation |= {"su": maybe(draw.uniform(60, 200), 0.3), "depth": draw.uniform(0.3, 1.8), "passive": bool(maybe(1))}
    foundation |= {"friction": maybe(0.45), "allowable": maybe(300, 0.2)}
    foundation["water_depth"] = retained["water"] and maybe(draw.uniform(-0.4, 2))
    return {"code": draw.choice(list(CODES)), "section": section, "retained": retained, "foundation": foundation}


def in_us_units(given, field=None):
    if field is None:
        return in_us_units(given, describe(ep.GravityWall)) | {"units": "US"}
    if isinstance(given, dict):
        return {key: in_us_units(value, field.inner(key)) for key, value in given.items()}
    if isinstance(given, list):
        return [in_us_units(item, field.rows.get(item.get("type")) or field.entry) for item in given]
    return given / SI_PER_US.get(field.key.unit, 1) if field.shape == "number" and given is not None else given


class Compared(NamedTuple):
    """A published figure beside ours. `why` explains a difference that is more than the print's rounding."""

    case: str
    quantity: str
    published: float
    recomputed: float
    ours: float
    why: str = ""


SOURCES = {
    "jrc-t-wall-da2star": "JRC EUR 26227, T wall, DA2*",
    "jrc-t-wall-da1": "JRC EUR 26227, T wall, DA1",
    "jrc-bearing-as-printed": "JRC EUR 26227, bearing from its printed loads",
    "aci-sp17-no-surcharge": "ACI SP-17(14), no surcharge",
    "aci-sp17-surcharge": "ACI SP-17(14), surcharge",
    "fhwa-gec11-e4": "FHWA GEC 11, E4",
    "fhwa-gec11-e7": "FHWA GEC 11, E7",
    "cdot-example-11": "CDOT, Example 11",
    "caltrans-bdp-11-2": "Caltrans BDP 11.2",
    "das-gravity": "Das, Foundation Engineering, Ex. 8.3",
    "htw-undrained": "HTW Dresden, undrained pad",
    "htw-gravity-wall-base": "HTW Dresden, base of a wall",
    "sachpazis-strip": "Sachpazis, strip",
    "bond-harris-10-1": "Bond and Harris, Ex. 10.1",
}

WHY = {
    "two free bodies": "The source takes its vertical load and its stabilising moment from different sets of forces. "
    "From its own printed loads, we get its figures.",
    "rounded e": "The source rounds its eccentricity. SkyCiv prints 0.188 and 29.987 for the same wall.",
    "live load": "The source takes the live load's whole thrust as horizontal, and we incline it at δ with the rest.",
    "two kh": "The source takes kh as 0.206 for the thrust and 0.211 for the inertia, and its live load's thrust as "
    "horizontal. We take 0.206 for both, and incline that thrust.",
    "DIN": "DIN 4017 leaves the cohesion out of the inclination factors, and Annex D does not. With DIN's t, we get "
    "the source's figures.",
    "m": "The source takes m as for a footing 1 m long, and a strip has m = 2. With its m, we get its factors.",
}

_EXPLAINED = {
    "jrc-t-wall-da1": ("two free bodies", "b_eff q_ult resistance"),
    "aci-sp17-surcharge": ("rounded e", "e q_heel"),
    "cdot-example-11": ("live load", "H stem_shear stem_moment"),
    "fhwa-gec11-e7": ("two kh", "H V sliding_resistance fs_sliding m_vertical m_horizontal e"),
    "htw-gravity-wall-base": ("DIN", "i_q i_gamma i_c resistance"),
    "sachpazis-strip": ("m", "i_q i_gamma i_c q_ult"),
}

PUBLISHED = {case["id"]: case for case in cases("published-designs") if case["id"] in SOURCES}


def compared(name):
    case, (why, quantities) = PUBLISHED[name], _EXPLAINED.get(name, ("", ""))
    runs = {"gravity": _wall_runs, "bearing": _bearing_runs, "forces": _force_runs}[case["model"]](case)
    for key, printed in case["published"].items():
        run, _, quantity = key.rpartition(".")
        explained = why * (quantity in quantities.split())
        yield Compared(name, key, printed, case["recomputed"][key], runs[run][quantity], explained)


def published_wall(name, code):
    """The sources in US units give kips, and ours are pounds."""
    inputs, us = PUBLISHED[name]["inputs"], PUBLISHED[name]["units"].startswith("ft")
    scale, below = 1000 if us else 1, inputs.get("foundation", {})
    section = {key: inputs[key] for key in describe(ep.GravityWall).fields["section"].fields if key in inputs}
    layer = {"thickness": 30, "gamma": inputs["gamma"] * scale, "phi": inputs["phi"], "delta": inputs.get("delta", 0)}
    foundation = {"gamma": layer["gamma"], "phi": below.get("phi", 35), "depth": section["base_thickness"]}
    return {
        "code": code,
        "units": "US" if us else "SI",
        "section": section | {"gamma": inputs["gamma_wall"] * scale},
        "retained": {
            "theta": inputs.get("slope", 0),
            "surcharge": inputs.get("surcharge", 0) * scale,
            "layers": [layer],
        },
        "foundation": foundation
        | {"friction": inputs.get("base_friction"), "adhesion": inputs.get("base_adhesion", 0) * scale},
        "virtual_friction": "layers" if "delta" in inputs else "slope",
    }


def trial(result, combination, **factors):
    """The one case of a combination that has these factors, whether or not it governs."""
    tried = result.trials().by_combination[combination]
    (found,) = [each for each in tried if factors.items() <= each.loading.factors.items()]
    return found


_HEEL_UNLOADED = {"variable": 1.0, "variable_weight": 0.0}
_JRC_HIGH = {"structure": 1.35, "earth": 1.35, "variable": 1.5, "variable_weight": 0.0}
_AASHTO_HIGH = {"fill": 1.35, "earth": 1.5, "variable": 1.75}
_WALL_RUNS = {
    "jrc-t-wall-da2star": {
        "char": ("none", "Unfactored", _HEEL_UNLOADED),
        "design": ("en1997-da2star", "DA2*", _JRC_HIGH),
    },
    "jrc-t-wall-da1": {
        "c1": ("en1997-da1", "DA1-1", _JRC_HIGH),
        "c2": ("en1997-da1", "DA1-2", {"variable": 1.3, "variable_weight": 0.0}),
    },
    "aci-sp17-no-surcharge": {"": ("global", "Working loads", {})},
    "aci-sp17-surcharge": {"": ("global", "Working loads", {"variable": 1.0, "variable_weight": 1.0})},
    "das-gravity": {"": ("global", "Working loads", {})},
    "fhwa-gec11-e4": {
        "mixed": ("aashto-lrfd", "Strength I", _AASHTO_HIGH | {"fill": 1.0, "variable_weight": 0.0}),
        "max": ("aashto-lrfd", "Strength I", _AASHTO_HIGH | {"variable_weight": 1.75}),
        "min": ("aashto-lrfd", "Strength I", {"fill": 1.0, "earth": 0.9, "variable": 1.75, "variable_weight": 1.75}),
        "service": ("aashto-lrfd", "Service I", {"variable": 1.0, "variable_weight": 1.0}),
    },
    "fhwa-gec11-e7": {
        "": ("aashto-lrfd", "Extreme Event I", {"inertia": 0.5, "variable": 0.5, "variable_weight": 0.0})
    },
    "cdot-example-11": {
        "strength_1": ("aashto-lrfd", "Strength I", _AASHTO_HIGH | {"variable_weight": 0.0}),
        "service": ("aashto-lrfd", "Service I", _HEEL_UNLOADED),
        "strength_4": ("aashto-lrfd", "Strength IV", {"fill": 1.35, "earth": 1.5}),
    },
}

_STATIC_SHARE = 0.2973 / 0.4782
_FURTHER = {
    "cdot-example-11": {"heel_reaction": False},
    # The increment's height that puts the whole thrust at mid-height, from Coulomb's and Mononobe-Okabe's K.
    "fhwa-gec11-e7": {
        "retained__seismic": {"kh": 0.206, "height_ratio": (0.5 - _STATIC_SHARE / 3) / (1 - _STATIC_SHARE)}
    },
}


def _wall_runs(case):
    name, scale, found = case["id"], 1000 if case["units"].startswith("ft") else 1, {}
    for run, (code, combination, factors) in _WALL_RUNS[name].items():
        one = trial(check(published_wall(name, code), **_FURTHER.get(name, {})), combination, **factors)
        sums, reaction, members = one.sums, one.reaction, one.members()
        thrusts = [force for force in one.actions.forces if force.source in ("earth", "variable")]
        held = sum(one.loading.factors[force.source] * force.vertical * force.x for force in thrusts)
        forces = {"V": sums.vertical, "H": sums.horizontal, "m_vertical": sums.resisting}
        forces |= {"m_horizontal": sums.overturning, "m_weights": sums.resisting - held}
        forces |= {"m_thrust": sums.overturning - held, "q_uniform": sums.vertical / reaction.effective_width}
        forces |= dict(zip(("q_toe", "q_heel"), reaction.pressures(), strict=True))
        for member, effects in members.items():
            forces |= dict(zip((f"{member}_shear", f"{member}_moment"), effects, strict=True))
        plain = {"e": reaction.eccentricity, "b_eff": reaction.effective_width}
        plain["ka"] = one.actions.back.runs["earth"].coefficients[-1].value
        if one.bearings:
            (first,), sliding = one.bearings, one.verdicts["sliding"]
            forces |= {"q_ult": first.terms.pressure, "resistance": first.verdict.ultimate}
            forces["sliding_resistance"] = sliding.ultimate
            plain |= _terms(first.terms) | {"fs_sliding": sliding.safety}
            plain["fs_overturning"] = one.verdicts["overturning"].safety
        found[run] = plain | {key: value / scale for key, value in forces.items()}
    return found


def _terms(terms):
    return {"n_q": terms.nq, "n_gamma": terms.ngamma, "i_q": terms.iq, "i_gamma": terms.igamma, "i_c": terms.ic}


def _bearing_runs(case):
    found = {}
    for run, changes in case.get("runs", {"": {}}).items():
        given = case["inputs"] | changes
        width = given["width"] - 2 * given.get("e", 0)
        length = given["length"] - 2 * given.get("e_length", 0) if "length" in given else 1
        ratio, vertical, horizontal = (
            width / length * ("length" in given),
            given["V"] / length,
            given.get("H", 0) / length,
        )
        if "su" in given:
            pressure = ep.bearing_undrained(given["su"], width, given["q"], horizontal, ratio)
            factors = {"i_c": bearing.undrained_inclination(ScalarOps(), given["su"], width, horizontal)}
        else:
            strength = (
                given.get("c", 0) / given.get("factor_c", 1),
                design_angle(given["phi"], given.get("factor_phi", 1)),
            )
            arguments = *strength, given["gamma"], width, given["q"], vertical, horizontal, ratio
            pressure, factors = ep.bearing_drained(*arguments), _terms(bearing.drained(ScalarOps(), *arguments))
        found[run] = factors | {"b_eff": width, "q_ult": pressure, "resistance": pressure * width * length}
    return found


def _force_runs(case):
    """The source's thrusts come from its own trial wedge, so its printed forces are the input to our base pressure."""
    found = {}
    for run, changes in case["runs"].items():
        forces = [(changes["factors"].get(force["kind"], 1), force) for force in case["inputs"]["forces"]]
        vertical = math.fsum(factor * force.get("V", 0) for factor, force in forces)
        moment = math.fsum(
            factor * (force.get("V", 0) * force.get("x", 0) - force.get("H", 0) * force.get("y", 0))
            for factor, force in forces
        )
        reaction = Resultant.of(vertical, moment, case["inputs"]["width"])
        found[run] = {"V": vertical, "m_net": moment, "e": reaction.eccentricity, "b_eff": reaction.effective_width}
        found[run] |= dict(zip(("q_toe", "q_heel"), reaction.pressures(), strict=True))
        found[run]["q_uniform"] = vertical / reaction.effective_width
    return found

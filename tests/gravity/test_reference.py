"""Gravity walls against computed and published designs."""

import math
from functools import reduce

import pytest

import earthpress as ep
from support import gravity
from support.reference import cases


@pytest.mark.parametrize(
    "case", [case for case in cases("computed-designs") if case["problem"] == "check_gravity_wall"]
)
def test_computed_design(case):
    document = ep.check_gravity_wall(case["input"]).to_dict()
    assert document["warnings"] == []
    for path, expected in case["expected"].items():
        assert reduce(dict.get, path.split("."), document) == pytest.approx(expected, rel=case["rel"])


OTHER_CONVENTION = {"live load": 0.03, "two kh": 0.05, "DIN": 0.09, "m": 0.05}
"""The most that each stated difference of convention is worth. The tests below take the convention out."""


@pytest.mark.parametrize("name", gravity.SOURCES)
def test_published_design(name):
    """`recomputed` is the source's example worked again with no rounding."""
    for figure in gravity.compared(name):
        assert figure.ours == pytest.approx(figure.recomputed, rel=OTHER_CONVENTION.get(figure.why, 1e-4)), figure


def test_on_the_jrc_wall_the_weights_are_worse_for_bearing_when_they_are_not_factored_up():
    result = ep.check_gravity_wall(gravity.published_wall("jrc-t-wall-da1", "en1997-da1"))
    loads = {"earth": 1.35, "variable": 1.5, "variable_weight": 0.0}
    high, low = (gravity.trial(result, "DA1-1", structure=factor, **loads) for factor in (1.35, 1.0))
    assert [round(each.verdicts["bearing"].utilisation, 2) for each in (high, low)] == [0.68, 1.11]
    listed = [case.checks["bearing"].utilisation for case in result.combinations if case.combination == "DA1-1"]
    assert round(max(listed), 2) == 1.11
    assert (result.passes, result.checks["bearing"].combination[:5]) == (False, "DA1-2")
    assert result.checks["bearing"].utilisation == pytest.approx(556.983 / 235.761, rel=1e-4)


def test_da2star_sets_the_design_load_against_a_resistance_from_unfactored_loads():
    result = ep.check_gravity_wall(gravity.published_wall("jrc-t-wall-da2star", "en1997-da2star"))
    verdicts = gravity.trial(result, "DA2*", structure=1.35, earth=1.35, variable=1.5, variable_weight=0.0).verdicts
    assert verdicts["bearing"].utilisation == pytest.approx(716.904 / (1075.71 / 1.4), rel=1e-4)
    assert verdicts["sliding"].utilisation == pytest.approx(
        274.604 / (530.512 * math.tan(math.radians(32.5)) / 1.1), 1e-4
    )


def test_the_aci_wall_slides_sooner_without_the_surcharge_on_its_heel():
    result = ep.check_gravity_wall(gravity.published_wall("aci-sp17-surcharge", "global"))
    assert round(result.checks["sliding"].factor_of_safety, 2) == 1.31


def test_cdot_with_its_live_load_horizontal():
    """Its thrust is then ours over cos δ, which the other figures of the case leave alone."""
    given = gravity.published_wall("cdot-example-11", "aashto-lrfd")
    surcharge = given["retained"]["surcharge"] / math.cos(math.radians(22.67))
    result = gravity.check(given, retained__surcharge=surcharge)
    case = gravity.trial(result, "Strength I", fill=1.35, earth=1.5, variable=1.75, variable_weight=0.0)
    assert (case.sums.horizontal, *case.members()["stem"]) == pytest.approx((7920.38, 6882.21, 38749.7), rel=1e-4)


def test_fhwa_earthquake_with_its_own_inertia_and_live_load():
    given = gravity.published_wall("fhwa-gec11-e7", "aashto-lrfd")
    result = gravity.check(given, retained__seismic={"kh": 0.206})
    case = gravity.trial(result, "Extreme Event I", inertia=0.5, variable=0.5, variable_weight=0.0)
    force = {each.source: each for each in case.actions.forces}
    live = math.hypot(force["variable"].horizontal, force["variable"].vertical)
    thrust = force["earth"].horizontal + force["increment"].horizontal
    assert thrust + live / 2 + force["inertia"].horizontal / 2 * 0.211 / 0.206 == pytest.approx(24636, rel=1e-4)
    assert case.sums.vertical - force["variable"].vertical / 2 == pytest.approx(67514.7, rel=1e-4)


def test_the_bearing_examples_with_their_own_inclination_factors():
    width, holding = 0.775566, 170.337 + 0.775566 * 12 / math.tan(math.radians(30))
    din = ep.bearing_drained(12, 30, 10, width, 20, 170.337, 40.877 * holding / 170.337)
    assert din * width == pytest.approx(346.622, rel=1e-5)
    strip = {figure.quantity: figure for figure in gravity.compared("sachpazis-strip")}
    for run, m in (("c1", 1.657), ("c2", 1.648)):
        assert strip[f"{run}.i_q"].ours ** (m / 2) == pytest.approx(strip[f"{run}.i_q"].recomputed, rel=1e-5)

"""What must hold for every gravity wall, on a seeded draw and at the edges."""

import json
import math
import random
import re

import pytest
from pytest import approx

import earthpress as ep
from earthpress.units import SI_PER_US
from support.gravity import PLAIN, check, in_us_units, random_wall, wall

DRAW = random.Random(16)
WALLS = [random_wall(DRAW) for _ in range(24)]


@pytest.fixture(scope="module")
def results():
    return [ep.check_gravity_wall(given) for given in WALLS]


def test_the_base_pressure_sums_to_the_load_and_its_moment(results):
    partial = 0
    for result in results:
        width = result.base_width
        for case in result.combinations:
            sums = [
                sum(getattr(force, part) for force in case.forces) for part in ("vertical", "resisting", "overturning")
            ]
            assert sums == approx([case.vertical, case.resisting, case.overturning])
            if case.base_pressure and case.base_pressure.toe is not None:
                _, _, toe, heel, length, _, _ = case.base_pressure
                start, force = 0 if toe >= heel else width - length, (toe + heel) * length / 2
                assert force == approx(case.vertical) and min(toe, heel) >= 0
                assert force * start + (toe + 2 * heel) * length**2 / 6 == approx(case.resisting - case.overturning)
                partial += length < width
    assert partial > 10


def test_no_case_that_is_left_out_is_worse_than_those_that_are_listed(results):
    for result in results:
        for tried in result.trials().by_combination.values():
            for name, verdict in (item for each in tried for item in each.verdicts.items()):
                assert verdict.utilisation <= result.checks[name].utilisation * (1 + 1e-9)


def test_the_design_is_the_same_in_us_units(results):
    for given, result in zip(WALLS, results, strict=True):
        other = ep.check_gravity_wall(in_us_units(given))
        for name, found in result.checks.items():
            assert other.checks[name].utilisation == approx(found.utilisation, rel=1e-7)
        for name, forces in result.members.items():
            assert other.members[name].moment * SI_PER_US["moment/length"] == approx(forces.moment, rel=1e-7, abs=1e-9)


def test_a_key_or_a_stronger_foundation_never_lowers_a_resistance(results):
    helped = 0
    for given, result in zip(WALLS, results, strict=True):
        soil = given["foundation"]
        stronger = soil | {"phi": soil["phi"] + 2, "c": soil["c"] + 3, "su": soil["su"] and soil["su"] * 1.2}
        for better in (check(given, section__key={"depth": 0.6}), check(given, foundation=stronger)):
            assert all(better.checks[n].utilisation <= c.utilisation * (1 + 1e-12) for n, c in result.checks.items())
            helped += better.checks["sliding"].utilisation < result.checks["sliding"].utilisation
    assert helped > 15


def test_a_key_is_passed_over_where_it_would_bring_more_thrust_than_resistance():
    weak = {"foundation__phi": 15, "foundation__friction": 0.25, "foundation__passive": True}
    assert check(**weak, section__key={"depth": 0.3}).checks["sliding"] == check(**weak).checks["sliding"]


@pytest.mark.parametrize("code", ["none", "en1997-da1", "aashto-lrfd"])
@pytest.mark.parametrize("heel", [1.2, 3.5])
def test_the_moments_at_the_joint_balance_as_the_members_get_thin(code, heel):
    section = {"stem_height": 5, "stem_top": 1e-6, "base_thickness": 1e-6, "toe": 1.6, "heel": heel, "gamma": 24}
    water = {"retained__water": {"depth": 3.5}, "foundation__water_depth": -0.3}
    result = check(code=code, section=section, retained__surcharge=10, **water)
    standing = [case for case in result.combinations if case.members and case.base_pressure.toe is not None]
    assert standing
    for case in standing:
        stem, toe, heel = (forces.moment for forces in case.members.values())
        assert toe + heel == approx(stem, rel=1e-4)


@pytest.mark.parametrize("heel", [0, 0.4, 3.5])
@pytest.mark.parametrize("theta", [0, 12])
def test_in_rankines_state_the_real_back_and_the_virtual_one_give_one_resultant(heel, theta):
    given = wall(section__heel=heel, section__back_taper=1.2, retained__theta=theta)
    real, virtual = (check(given, back=back).combinations[0] for back in ("real", "virtual"))
    assert (real.vertical, real.horizontal) == approx((virtual.vertical, virtual.horizontal))
    assert real.resisting - real.overturning == approx(virtual.resisting - virtual.overturning)


def test_still_water_all_round_is_the_same_as_buoyant_weights():
    shape = {"section__back_taper": 0.4, "section__front_taper": 0.3, "foundation__depth": 1.5}
    sunk = check(**shape, retained__water={"depth": 0, "gamma": 10}, foundation__water_depth=-4.5)
    light = {"section__gamma": 14, "retained__layers": [{"thickness": 6, "gamma": 10, "phi": 30}]}
    dry = check(**shape, **light, foundation__gamma=10)
    for name in ("sliding", "eccentricity", "bearing"):
        assert sunk.checks[name].utilisation == approx(dry.checks[name].utilisation)
    assert [each.moment for each in sunk.members.values()] == approx([each.moment for each in dry.members.values()])


@pytest.mark.parametrize(
    ("key", "edge", "sides"),
    [
        ("section__heel", 0, [1]),
        ("section__toe", 0, [1]),
        ("retained__water__depth", 6, [-1, 1]),
        ("retained__water__depth", 5.5, [-1, 1]),
        ("foundation__water_depth", 0.5, [-1, 1]),
        ("foundation__water_depth", 0, [-1, 1]),
        ("retained__seismic__kh", 0, [1]),
    ],
)
def test_nothing_jumps_at_an_edge(key, edge, sides):
    given = wall(code="en1997-da1", section__stem_top=2.5, retained__theta=10, retained__surcharge=5)
    at = check(given, **{key: edge})
    for side in sides:
        near = check(given, **{key: edge + side * 1e-7})
        for name, found in at.checks.items():
            assert near.checks[name].utilisation == approx(found.utilisation, rel=1e-4)
        assert near.members["stem"].moment == approx(at.members["stem"].moment, rel=1e-4)


FAILING = {
    "topples": wall(section__heel=0.2, section__toe=0, foundation__phi=55),
    "floats": wall(
        section={"stem_height": 5.5, "stem_top": 3, "base_thickness": 0.5, "gamma": 4},
        retained__water={"depth": 0},
        foundation__water_depth=-5.5,
    ),
}


@pytest.mark.parametrize("code", ["none", "global", "en1997-da1", "en1997-da2star", "aashto-lrfd"])
@pytest.mark.parametrize("fate", FAILING)
def test_a_wall_that_topples_or_floats_is_a_result_that_never_passes_bearing(fate, code):
    result = check(FAILING[fate], code=code, foundation__su=5000)
    bearing = result.checks["bearing"]
    assert (result.passes, bearing.passes, bearing.utilisation, bearing.basis) == (False, False, 999, fate)
    assert bearing.factor_of_safety in (None, 0) and result.base_pressure.toe is None
    assert f"it {fate}" in result.report().headline
    json.dumps(result.to_dict(), allow_nan=False)


def test_a_wall_with_no_thrust_has_finite_numbers():
    result = check(code="global", retained__layers=[{"thickness": 9, "gamma": 18, "su": 200}])
    assert result.checks["sliding"][:4:3] == (0, 999)
    assert "no_thrust" in {warning.code for warning in result.warnings}


@pytest.mark.parametrize("given", [wall(code="global"), wall(code="en1997-da1", retained__theta=10, section__heel=1)])
def test_the_least_heel_passes_and_a_millimetre_less_does_not(given):
    least = check(given, least_heel=True).least_heel
    assert [check(given, section__heel=least - less).passes for less in (0, 0.001)] == [True, False]


def test_the_least_heel_may_be_none_or_nothing():
    assert check(least_heel=True, section__stem_top=4).least_heel == 0
    hopeless = check(least_heel=True, foundation__friction=0)
    assert (hopeless.least_heel, hopeless.warnings[-1].code) == (None, "no_least_heel")
    assert check(PLAIN).least_heel is None


def test_each_line_of_working_gives_its_own_result(results):
    lines = 0
    soft = {"foundation": {"gamma": 19, "su": 35, "depth": 1, "passive": True}, "section__key": {"depth": 1.5}}
    own = check(code="en1997-da3", retained__layers=[{"thickness": 6, "gamma": 18, "k": 0.2}], **soft)
    for result in [*results, own, *(check(given, section__key={"depth": 0.6}) for given in WALLS[:8])]:
        for step in result.report().steps:
            # The lines with Δz are the wall solver's, and have their own tests.
            if (
                step.numbers
                and "Δz" not in step.equation
                and not re.search("[a-z]{5}|cos|sin|atan |√[0-9]", step.numbers)
            ):
                lines += 1
                assert arithmetic(step.numbers) == approx(step.value, rel=3e-3, abs=0.06), step
    assert lines > 1500


def arithmetic(text):
    """A line's numbers, worked out as a checker would."""
    text = re.sub(r"tan²\((.*)\)$", r"tan(\1)**2", text)
    text = re.sub(r"tan ([\d.]+)°", r"tan(\1)", text)
    for old, new in {"×": "*", "−": "-", "½": "0.5", "²": "**2", "³": "**3", "°": "", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(old, new)
    names = {"tan": lambda angle: math.tan(math.radians(angle)), "atan": lambda ratio: math.degrees(math.atan(ratio))}
    return eval(text, vars(math) | names)

"""Free water, and the places where a convention could flatter a wall. `support.gravity.PLAIN` gives the weights."""

import math

import pytest
from pytest import approx

from support.gravity import check, wall

V, MR, H, MO = 472.5, 66 * 1.25 + 60 * 2.5 + 346.5 * 3.25, 108, 216


def codes(result):
    return [(each.where, each.code) for each in result.warnings]


def test_a_flood_wall_holds_water_against_its_upstand():
    result = check(retained__upstand=1.5, retained__water={"depth": -1, "gamma": 10})
    case, soil = result.combinations[0], 10 / 3
    assert case.vertical == approx(66 + 18 + 60 + 20 * 3.5 * 5.5 + 10 * 3.5 - 70 * 5 / 2)
    assert case.horizontal == approx(soil * 6**2 / 2 + 10 * 7**2 / 2)
    assert case.resisting == approx(84 * 1.25 + 60 * 2.5 + (385 + 35) * 3.25)
    assert case.overturning == approx(soil * 6**3 / 6 + 10 * 7**3 / 6 + 175 * 10 / 3)
    stem = soil * 5.5**2 / 2 + 10 * 6.5**2 / 2, soil * 5.5**3 / 6 + 10 * 6.5**3 / 6
    assert result.members["stem"][::2] == approx(stem)
    assert not result.warnings


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"retained__upstand": 1, "retained__theta": 15},
        {"retained__theta": -15},
        {"retained__ground": [[0, 0], [1, -0.4], [3, 0.5]]},
        {"section__heel": 0, "section__back_taper": 2, "retained__upstand": 1},
    ],
)
def test_a_wall_deep_under_still_water_is_the_same_as_with_buoyant_weights(changes):
    given = wall(section__front_taper=0.3, foundation__depth=1.5, retained__surcharge=10, **changes)
    sunk = check(given, retained__water={"depth": -8, "gamma": 10}, foundation__water_depth=-12.5)
    light = {"section__gamma": 14, "retained__layers": [{"thickness": 6, "gamma": 10, "phi": 30}]}
    dry = check(given, **light, foundation__gamma=10)
    for name in ("sliding", "eccentricity", "bearing"):
        assert sunk.checks[name].utilisation == approx(dry.checks[name].utilisation, rel=1e-4)
    for name, forces in dry.members.items():
        assert sunk.members[name][::2] == approx(forces[::2], rel=1e-4)


def test_water_stands_on_ground_that_falls_below_the_table():
    result = check(retained__ground=[[0, 0], [2, -1]], retained__water={"depth": 0.5, "gamma": 10})
    forces = {force.name: force for force in result.combinations[0].forces}
    assert forces["Water on the heel"].vertical == approx(10 * 0.5 * (1.5 + 1 / 2))
    assert sum(each.horizontal for each in forces.values() if each.source == "water") == approx(10 * 5.5**2 / 2)


def test_westergaards_force_covers_the_whole_depth_of_a_flood():
    water = {"depth": -1, "gamma": 10, "hydrodynamic": True}
    result = check(retained__upstand=1, retained__water=water, retained__seismic={"kh": 0.1})
    forces = [force for force in result.case("Earthquake").forces if force.source == "hydrodynamic"]
    assert sum(force.horizontal for force in forces) == approx(7 / 12 * 7**2)
    assert sum(force.overturning for force in forces) == approx(7 / 12 * 7**2 * 0.4 * 7)


def test_nothing_jumps_as_the_water_rises_over_the_wall():
    levels = [check(retained__water={"depth": -rise}, foundation__water_depth=-5.5 - rise) for rise in (-1e-7, 0, 1e-7)]
    found = [[each.utilisation for each in result.checks.values()] for result in levels]
    assert found[0] == approx(found[1], rel=1e-5) and found[2] == approx(found[1], rel=1e-5)


@pytest.mark.parametrize("changes", [{}, {"foundation__passive": True, "section__key": {"depth": 0.5}}])
def test_water_in_front_can_slide_a_wall_backward(changes):
    sliding = check(retained__water={"depth": 9, "gamma": 10}, foundation__water_depth=-5.5, **changes).checks[
        "sliding"
    ]
    assert (sliding.effect, sliding.resistance) == approx((10 * 6**2 / 2 - H, 0.5 * (V + 55 - 150)))
    assert sliding.basis == "drained, backward"


def test_en_1997_limits_the_design_resistance_of_an_open_base_and_does_not_factor_that_limit():
    clay = {"gamma": 19, "su": 300, "depth": 0.5}
    assert check(code="en1997-da2", foundation=clay).checks["sliding"].resistance == approx(0.4 * V)
    assert check(code="global", foundation=clay).checks["sliding"].factor_of_safety == approx(0.4 * V / H)


@pytest.mark.parametrize("start", [2, 4, 6, 8, 10])
def test_a_bank_behind_level_ground_never_helps(start):
    level, bank = check(), check(retained__ground=[[0, 0], [start + 2, 0], [start + 6, 2]])
    assert bank.checks["sliding"].utilisation >= level.checks["sliding"].utilisation * (1 - 1e-6)
    assert bank.members["stem"].moment >= level.members["stem"].moment * (1 - 1e-6)


def test_a_permanent_load_on_the_heel_is_high_while_the_weights_are_low():
    load = {"type": "line", "force": 400, "x": 2.8, "permanent": True}
    result = check(code="en1997-da2", retained__loads=[load])
    assert result.checks["eccentricity"].effect == approx((MR + 540 * 4.3 - MO) / (V + 540) - 2.5)


def test_a_line_load_against_the_stem_is_in_the_heels_shear():
    at, near = (check(retained__loads=[{"type": "line", "force": 80, "x": x}]).members["heel"] for x in (0, 1e-7))
    assert at.shear == approx(near.shear)


def test_a_load_just_inside_the_heels_end_earns_a_warning_and_so_does_a_least_heel_that_relies_on_it():
    def loaded(x, **more):
        return check(retained__loads=[{"type": "line", "force": 250, "x": x, "permanent": True}], **more)

    warned = [("retained.loads[0]", "load_near_heel_end") in codes(loaded(x)) for x in (2.8, 3.4, 3.5)]
    assert warned == [False, True, False]
    result = loaded(2.5, least_heel=True)
    assert result.least_heel == 2.501 and ("least_heel", "load_near_heel_end") in codes(result)


def test_a_token_heel_does_not_quietly_improve_a_mass_wall():
    section = {"stem_height": 5, "stem_top": 1, "back_taper": 1.5, "base_thickness": 0.5, "gamma": 24}
    given = wall(section=section, retained__layers=[{"thickness": 6, "gamma": 18, "phi": 33, "delta": 20}])
    none, token = check(given), check(given, section__heel=1e-6)
    assert token.utilisation < none.utilisation and not none.warnings
    assert f"{none.utilisation:.3f}" in {each.code: each.sentence for each in token.warnings}["real_back_worse"]


def test_a_note_says_when_the_key_is_passed_over():
    notes = [
        " ".join(check(section__key={"depth": 1}, foundation__passive=True, foundation__depth=depth).conventions)
        for depth in (2, 0.5)
    ]
    assert ["adds nothing" in each for each in notes] == [False, True]


def test_the_working_leads_to_every_member_force():
    result = check(code="en1997-da1", retained__surcharge=9, retained__upstand=1, retained__water={"depth": -1})
    steps = result.report().steps
    values = [abs(step.value) for step in steps if step.numbers and step.value is not None]
    buoyant = (20 - 9.81) / 3
    wanted = [buoyant * 5.5**2 / 2, buoyant * 5.5**3 / 6, 3 * 5.5, 3 * 5.5**2 / 2]
    wanted += [abs(size) for forces in result.members.values() for size in forces[::2]]
    assert [size for size in wanted if not any(math.isclose(size, value) for value in values)] == []


@pytest.mark.parametrize("changes", [{}, {"section__heel": 1.2}, {"section__toe": 3, "section__heel": 1}])
def test_the_reaction_in_the_working_is_that_in_the_members_sum(changes):
    steps = [
        step for step in check(**changes).report().steps if step.symbol.startswith(("Reaction", "Shear", "Moment"))
    ]
    reactions = [step.value for step in steps if step.symbol.startswith("Reaction")]
    terms = [float(step.numbers.split()[-1].strip("(−)")) for step in steps if step.equation.endswith("reaction")]
    assert reactions and reactions == approx([term for term in terms if term], rel=1e-4)

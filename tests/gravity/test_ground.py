"""Ground that is not plain sand: own coefficients, falling ground, wet cracks and clay round a key."""

import math

import pytest
from pytest import approx

import earthpress as ep
from earthpress.inputs import describe
from support.gravity import check, trial


def codes(result):
    return [each.code for each in result.warnings]


def fill(**keys):
    return [{"thickness": 6, "gamma": 18, **keys}]


@pytest.mark.parametrize("code", ["en1997-da1", "en1997-da2", "en1997-da3", "global", "aashto-lrfd"])
@pytest.mark.parametrize(
    ("state", "own"),
    [("active", {"k": 1 / 3}), ("active", {"fluid": 6}), ("at_rest", {"k": 0.5}), ("at_rest", {"k0": 0.5})],
)
def test_an_own_coefficient_is_as_safe_as_the_sand_that_has_it(code, state, own):
    given = {"code": code, "retained__state": state, "retained__surcharge": 10}
    sand, result = check(**given), check(**given, retained__layers=fill(**own))
    for name, expected in sand.checks.items():
        assert result.checks[name].utilisation == approx(expected.utilisation)
    assert result.members["stem"].moment == approx(sand.members["stem"].moment)
    assert ("own_coefficient_factored" in codes(result)) == code.startswith("en1997")


def test_a_coefficient_that_no_sand_has_stays_as_given():
    result = check(code="en1997-da3", retained__state="at_rest", retained__layers=fill(k0=1.2))
    assert result.checks["sliding"].effect == approx(1.2 * 18 * 6**2 / 2)


def test_a_bank_beyond_falling_ground_never_helps():
    falling = [[0, 0], [3.5, 0], [10.5, -2.5]]
    plain, bank = (check(retained__ground=falling + more) for more in ([], [[12, -2.5], [17, 0]]))
    for name, found in plain.checks.items():
        assert bank.checks[name].utilisation >= found.utilisation * (1 - 1e-6)


def test_an_upward_thrust_overturns():
    slope, drop = math.radians(15), 3.5 * math.tan(math.radians(15))
    root = math.sqrt(math.cos(slope) ** 2 - 0.75)
    thrust = 9 * (6 - drop) ** 2 * math.cos(slope) * (math.cos(slope) - root) / (math.cos(slope) + root)
    overturning = check(retained__theta=-15).checks["overturning"]
    assert overturning.effect == approx(thrust * (math.cos(slope) * (6 - drop) / 3 + math.sin(slope) * 5))
    assert overturning.resistance == approx(66 * 1.25 + 60 * 2.5 + 346.5 * 3.25 - 9 * 3.5 * drop * (1.5 + 7 / 3))


@pytest.mark.parametrize(("su", "behind"), [(30, 120 + 19 * 0.75 - 60), (80, 20 * 6.75 / 4)])
def test_clay_behind_a_key_presses_if_it_gives_more_than_the_fill(su, behind):
    """`behind` is the mean pressure over the key's depth."""
    soil = {"gamma": 19, "su": su, "depth": 1, "passive": True}
    result = check(foundation=soil, retained__layers=fill(gamma=20, k=0.25), section__key={"depth": 1.5})
    keyed = trial(result, "Unfactored")._sliding(undrained=True, keyed=True, base=0)
    assert keyed.verdict[:2] == approx((90 + 1.5 * behind, 2.5 * (19 * 1.25 + 2 * su)))


def test_a_weak_sand_behind_a_key_presses_with_its_effective_stress():
    soil = {"gamma": 20, "phi": 30, "friction": 0.05, "depth": 2.5, "passive": True, "water_depth": 0.5}
    water = {"depth": 4, "gamma": 10}
    result = check(foundation=soil, retained={"layers": fill(k=0.2), "water": water}, section__key={"depth": 1})
    on_back = 0.2 * (72 * 4 / 2 + (72 + 88) * 2 / 2)
    assert result.checks["sliding"].basis == "drained, key"
    assert result.checks["sliding"].effect == approx(on_back + (88 + 10 / 2) / 3)


def test_a_surcharge_that_closes_a_wet_crack_does_not_shelter_the_wall_from_another_load():
    loads = [{"type": "line", "force": 60, "x": 5}]
    given = {"retained__layers": fill(su=45), "retained__tension": "water_filled", "retained__loads": loads}
    without, both = check(**given), check(**given, retained__surcharge=25)
    assert both.checks["sliding"].effect == approx(9.81 * 5**2 / 2 + 9 + thrust_of(loads[0]))
    assert both.members["stem"].moment >= without.members["stem"].moment
    assert "without the surcharge" in both.case(both.checks["sliding"].combination).actions


def thrust_of(load):
    """A line load's thrust on the virtual back."""
    back = {"height": 6, "layers": fill(phi=30), "loads": [load | {"x": load["x"] - 3.5}]}
    return ep.analyse_wall(back).parts["loads"].horizontal


@pytest.mark.parametrize(("tension", "warned"), [("water_filled", True), ("crack", False)])
def test_a_warning_says_when_stronger_clay_would_be_worse(tension, warned):
    result = check(code="en1997-da3", retained__layers=fill(su=50), retained__tension=tension)
    assert ("stronger_soil_worse" in codes(result)) == warned


@pytest.mark.parametrize(
    ("theta", "depth", "warned"), [(15, 0.01, True), (15, 0, False), (15, 2, False), (0, 0.01, False)]
)
def test_a_shallow_load_under_a_slope_earns_a_warning(theta, depth, warned):
    result = check(retained__theta=theta, retained__loads=[{"type": "line", "force": 50, "x": 5, "depth": depth}])
    assert ("load_under_slope" in codes(result)) == warned


def test_the_least_heel_comes_with_the_warnings_of_that_wall():
    result = check(least_heel=True)
    assert [(each.where, each.code) for each in result.warnings] == [("least_heel", "short_heel")]
    assert codes(check(section__heel=result.least_heel)) == ["short_heel"]


def test_every_method_on_offer_is_for_the_active_state():
    offered = describe(ep.GravityWall).fields["retained"].fields["method"].choices
    assert set(offered) == set(describe(ep.Wall).fields["method"].choices) - {"logspiral"}

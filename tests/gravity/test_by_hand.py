"""Where features meet, against statics worked by hand. `support.gravity.PLAIN` gives the wall's own weights."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad

import earthpress as ep
from support.gravity import check, trial

V, MR, H, MO = 472.5, 66 * 1.25 + 60 * 2.5 + 346.5 * 3.25, 108, 216


def tan(degrees):
    return math.tan(math.radians(degrees))


def totals(case):
    return case.vertical, case.horizontal, case.resisting, case.overturning


def row(case, name):
    return {force.name: force for force in case.forces}[name]


def annex_d(phi, gamma, width, q, vertical, horizontal, plus=-1):
    nq, t = math.exp(math.pi * tan(phi)) * tan(45 + phi / 2) ** 2, 1 - horizontal / vertical
    return width * (q * nq * t**2 + gamma * width * (nq + plus) * tan(phi) * t**3)


def mononobe_okabe(kh, kv=0.0):
    """(1 − kv) Kae for φ = 30°, a smooth vertical back and level ground, from the force polygon of each wedge."""
    planes = (20 + step / 100 for step in range(6000))
    return max(((1 - kv) * tan(angle - 30) + kh) / tan(angle) for angle in planes)


def test_the_plain_wall():
    result = check()
    (case,) = result.combinations
    e = 2.5 - (MR - MO) / V
    assert totals(case) == approx((V, H, MR, MO))
    assert result.base_pressure[1:4] == approx((e, V / 5 * (1 + 1.2 * e), V / 5 * (1 - 1.2 * e)))
    assert result.checks["bearing"].resistance == approx(annex_d(35, 19, 5 - 2 * e, 9.5, V, H))
    assert result.members["stem"][::2] == approx((3 * 5.5**2, 5.5**3))
    assert not result.warnings


WET = {
    "retained__layers": [
        {"thickness": 2, "gamma": 17, "phi": 30},
        {"thickness": 9, "gamma": 19, "gamma_sat": 21, "phi": math.degrees(math.asin(0.6))},
    ],
    "retained__water": {"depth": 3, "gamma": 10},
    "foundation__depth": 1.0,
    "foundation__water_depth": -0.5,
}
"""Ka is 1/3 and then 1/4. The water stands 3 above the underside behind, and 1.5 in front."""


def test_layers_with_water_on_both_sides():
    def earth(z):
        return 17 * z / 3 if z < 2 else (34 + 19 * min(z - 2, 1) + 11 * max(z - 3, 0)) / 4

    thrust, moment = (quad(lambda z, n=n: earth(z) * (6 - z) ** n, 0, 6, points=[2, 3])[0] for n in (0, 1))
    heel, toe, uplift = 3.5 * (34 + 19 + 2.5 * 21), 0.5 * 20 + 0.5 * 10, 5 * (15 + 30) / 2
    vertical, horizontal = 126 + heel + toe - uplift, thrust + 45 - 11.25
    resisting = 232.5 + heel * 3.25 + toe * 0.5 + 11.25 * 0.5
    overturning = moment + 45 + 15 * 5 * 2.5 + 15 * 5 / 2 * 10 / 3
    result = check(**WET, foundation__su=80)
    case = result.case("Unfactored")
    assert totals(case) == approx((vertical, horizontal, resisting, overturning))
    assert result.checks["flotation"].factor_of_safety == approx((126 + heel + 10) / (uplift - 5))

    width = 2 * (resisting - overturning) / vertical
    total_width = 2 * (resisting - moment - 45) / (vertical + uplift)
    total_width = min(total_width, 10 - total_width)
    undrained = total_width * ((math.pi + 2) * 40 * (1 + math.sqrt(1 - horizontal / total_width / 80)) + 25)
    drained = annex_d(35, 10, width, 10, vertical, horizontal)
    assert [each.verdict.resistance for each in trial(result, "Unfactored").bearings] == approx([drained, undrained])
    assert result.checks["bearing"].utilisation == approx(max(vertical / drained, (vertical + uplift) / undrained))
    assert result.checks["sliding"][4:] == (approx(horizontal), approx(0.4 * vertical), "undrained")
    closed = check(**WET, foundation__su=80, foundation__friction=2, open_base=False)
    assert closed.checks["sliding"].resistance == approx(80 * width)

    stem = quad(
        lambda z: (earth(z) + 10 * max(z - 3, 0) - 10 * max(z - 4.5, 0)) * (5.5 - z), 0, 5.5, points=[2, 3, 4.5]
    )
    q_toe, q_heel = result.base_pressure[2:4]

    def upward(x):
        return q_toe + (q_heel - q_toe) * x / 5 + 15 + 3 * x

    on_toe = quad(lambda x: (upward(x) - 12 - toe) * (1 - x), 0, 1)
    on_heel = quad(lambda x: (12 + heel / 3.5 - upward(x)) * (x - 1.5), 1.5, 5)
    assert [each.moment for each in result.members.values()] == approx([stem[0], on_toe[0], on_heel[0]])


def test_aashto_bearing_has_vesics_factor_and_its_own_for_water():
    result = check(code="aashto-lrfd", retained__water={"depth": 6 + 3.75})
    case = result.case(result.checks["bearing"].combination)
    width = case.base_pressure.effective_width
    nominal = annex_d(35, 0.75 * 19, width, 9.5, case.vertical, case.horizontal, plus=1)
    assert result.checks["bearing"].resistance == approx(0.55 * nominal)


def test_a_slope_raises_the_virtual_back_and_leaves_layers_and_water_level():
    rise, layers = 3.5 * tan(10), [{"thickness": 2, "gamma": 17, "phi": 34}, {"thickness": 9, "gamma": 20, "phi": 30}]
    case = check(retained__theta=10, retained__layers=layers, retained__water={"depth": 4}).case("Unfactored")
    own = [layers[0] | {"thickness": 2 + rise}, layers[1]]
    plane = ep.analyse_wall({"height": 6 + rise, "theta": 10, "layers": own, "water": {"depth": 4 + rise}})
    assert (case.horizontal, row(case, "Water behind").horizontal) == approx((plane.thrust.horizontal, 2 * 9.81))
    assert row(case, "Soil on the heel").vertical == approx(3.5 * (34 + 70))
    assert row(case, "Soil above the stem's top")[3:5] == approx((17 * 3.5 * rise / 2, 5 - 3.5 / 3))


def test_ground_that_falls_over_the_heel_loses_its_top_layer():
    layers = [{"thickness": 0.3, "gamma": 10, "phi": 25}, {"thickness": 9, "gamma": 18, "phi": 30}]
    case = check(retained__ground=[[0, 0], [2, -1]], retained__layers=layers).case("Unfactored")
    assert case.horizontal == approx(3 * 5**2, rel=1e-3)
    assert row(case, "Soil on the heel").vertical == approx(18 * (3.5 * 4.5 + 1) - 8 * (0.3 * 0.6 / 2))


def test_a_load_is_weight_over_the_heel_and_thrust_beyond_it():
    strip = {"type": "strip", "pressure": 20, "x": 2.5, "width": 3}
    line = {"type": "line", "force": 30, "x": 1, "permanent": True}
    point = {"type": "point", "force": 60, "x": 2, "permanent": True}
    result = check(retained__loads=[strip, line, point])
    thrust = quad(lambda z: ep.strip_pressure(20, 0, 2, z), 1e-9, 6)[0]
    full = result.combinations[0]
    assert (full.vertical, full.horizontal) == approx((V + 20 + 30 + 10, H + thrust))
    assert full.resisting == approx(MR + 20 * 4.5 + 30 * 2.5 + 10 * 3.5)
    assert result.checks["sliding"].factor_of_safety == approx(0.5 * (V + 30) / (H + thrust))
    stem = {"height": 5.5, "layers": [{"thickness": 6, "gamma": 18, "phi": 30}]}
    loads = [{key: value for key, value in load.items() if key != "permanent"} for load in (strip, line, point)]
    assert result.members["stem"].moment == approx(ep.analyse_wall(stem | {"loads": loads}).thrust.moment)


def test_a_permanent_surcharge_always_holds_the_wall_down_and_a_variable_one_never():
    for key, weight in (("permanent_surcharge", 35), ("surcharge", 0)):
        result = check(**{f"retained__{key}": 10})
        assert result.checks["sliding"].factor_of_safety == approx(0.5 * (V + weight) / (H + 20))
    result = check(code="aashto-lrfd", retained__permanent_surcharge=10)
    assert result.checks["sliding"][4:6] == approx((1.5 * 128, 0.5 * (0.9 * 126 + 346.5 + 0.75 * 35)))


def test_on_clay_a_variable_load_is_factored_before_the_crack_is_found():
    clay = [{"thickness": 9, "gamma": 18, "su": 42}]
    result = check(code="en1997-da1", retained__layers=clay, retained__surcharge=20)
    pressure = 18 * 6 + 1.3 * 20 - 2 * 42 / 1.4
    assert trial(result, "DA1-2", variable=1.3, variable_weight=0).sums.horizontal == approx(pressure**2 / 36)


def test_water_in_a_crack_that_reaches_the_base_lifts_it():
    case = check(retained__layers=[{"thickness": 9, "gamma": 18, "su": 70}], retained__tension="water_filled")
    assert row(case.combinations[0], "Uplift").vertical == approx(-9.81 * 6 * 5 / 2)


@pytest.mark.parametrize("kv", [0.05, -0.05])
def test_an_earthquake_shakes_the_wall_and_its_soil_and_kv_is_tried_both_ways(kv):
    result = check(retained__seismic={"kh": 0.15, "kv": kv})
    inertia_moment = 0.15 * (66 * 3.25 + 60 * 0.25 + 346.5 * 3.25)
    shaken = [case for case in result.combinations if case.situation == "seismic"]
    for case, up in zip(shaken, (0.05, -0.05), strict=True):
        increment = 324 * mononobe_okabe(0.15, up) - H
        expected = V * (1 - up), H + increment + 0.15 * V, MR * (1 - up), MO + 3.6 * increment + inertia_moment
        assert totals(case) == approx(expected, rel=1e-6)
    on_stem = 5.5**3 + 9 * 5.5**3 * (mononobe_okabe(0.15, -0.05) - 1 / 3) * 0.6 + 0.15 * 66 * 2.75
    assert result.members["stem"].moment == approx(on_stem, rel=1e-6)


@pytest.mark.parametrize("kh", [0.15, 0.45])
def test_aashto_does_not_let_thrust_and_inertia_peak_together(kh):
    result, whole = check(code="aashto-lrfd", retained__seismic={"kh": kh}), 324 * mononobe_okabe(kh)
    found = [each.sums.horizontal for each in result.trials().by_combination["Extreme Event I"]]
    assert found == approx([whole + kh * V / 2, max(whole / 2, H) + kh * V], rel=1e-6)


def test_en_1998_puts_the_increment_at_mid_height_and_free_water_draws_back():
    water = {"depth": 3, "gamma": 10, "hydrodynamic": True}
    result = check(code="en1997-da1", retained__seismic={"kh": 0.1}, retained__water=water, foundation__water_depth=-2)
    case = next(case for case in result.combinations if case.situation == "seismic")
    assert row(case, "Earthquake's increment").y == approx(3)
    assert row(case, "Hydrodynamic, behind")[5:7] == approx((7 / 12 * 9, 1.2))
    assert row(case, "Hydrodynamic, in front")[5:7] == approx((7 / 12 * 4, 0.5 + 0.8))


def test_a_mass_wall_takes_coulombs_thrust_on_its_own_back():
    section = {"stem_height": 5, "stem_top": 1, "back_taper": 5 * tan(15), "base_thickness": 0, "gamma": 23}
    result = check(section=section, retained__layers=[{"thickness": 9, "gamma": 18, "phi": 32, "delta": 20}])
    thrust, run = 9 * 25 * ep.coulomb_ka(32, delta=20, batter=15), 5 * tan(15)
    down, across = thrust * math.sin(math.radians(35)), thrust * math.cos(math.radians(35))
    resisting = 115 * 0.5 + 57.5 * run * (1 + run / 3) + down * (1 + 2 * run / 3)
    assert totals(result.combinations[0]) == approx((115 + 57.5 * run + down, across, resisting, across * 5 / 3))


def test_passive_resistance_counts_only_when_asked_and_a_key_takes_both_pressures_to_its_tip():
    kp, deep = tan(62.5) ** 2, {"foundation__depth": 1.5, "toe_soil": False}
    assert check(**deep).checks["sliding"].resistance == approx(V / 2)
    asked = check(**deep, foundation__passive=True, code="global").checks["sliding"]
    assert (asked.factor_of_safety, asked.resistance) == approx(
        ((V / 2 + 9.5 * kp * 2.25) / H, asked.factor_of_safety * H / 2)
    )
    keyed = check(**deep, foundation__passive=True, section__key={"depth": 2}, code="en1997-da2").checks["sliding"]
    assert keyed[4:6] == approx((1.35 * 3 * 64, V / 2 / 1.1 + 9.5 * kp * (3.5 - 0.45) ** 2 / 1.4))


def test_undrained_passive_resistance_under_water_leaves_the_waters_force_to_the_table():
    soil = {"gamma": 20, "su": 50, "depth": 1.5, "water_depth": -1, "passive": True}
    result = check(foundation=soil, retained__water={"depth": 3.5, "gamma": 10})
    assert trial(result, "Unfactored").slidings[0].passive.force == approx(2 * 50 * 1.5 + 10 * 1.5**2 / 2)


def test_compaction_loads_the_stem_alone_and_added_pressures_keep_their_levels():
    compacted = check(retained__compaction={"line_load": 50})
    assert totals(compacted.combinations[0]) == approx((V, H, MR, MO))
    assert compacted.members["stem"].moment > 1.2 * 5.5**3
    added = [{"top": 1, "bottom": 6, "at_top": 4, "at_bottom": 4}]
    with_it, without = (check(retained__theta=12, retained__pressures=each) for each in (added, []))
    assert with_it.combinations[0].overturning - without.combinations[0].overturning == approx(20 * 2.5)
    assert with_it.members["stem"].shear - without.members["stem"].shear == approx(18)


def test_at_rest_has_its_own_factor_under_aashto():
    assert check(code="aashto-lrfd", retained__state="at_rest").checks["sliding"].effect == approx(1.35 * 162)


def test_an_allowable_pressure_is_set_against_the_unfactored_peak():
    peak = check().base_pressure.toe
    for code in ("global", "en1997-da1", "aashto-lrfd"):
        assert check(code=code, foundation__allowable=200).checks["base_pressure"].utilisation == approx(peak / 200)
    on_rock = check(foundation={"gamma": 22, "depth": 0.5, "friction": 0.7, "allowable": 100})
    assert (on_rock.checks["bearing"].utilisation, on_rock.passes) == (approx(peak / 100), False)


def test_a_factor_of_ones_own_takes_the_place_of_the_codes():
    result = check(code="en1997-da2", factors={"sliding": 1.3, "permanent": 1.2})
    assert result.checks["sliding"].utilisation == approx(1.2 * H / (V / 2 / 1.3))
    assert (result.factors["sliding"], result.factors["bearing"]) == (1.3, 1.4)

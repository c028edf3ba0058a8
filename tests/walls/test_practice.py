"""The pressures of practice: against published cuts, independent integrals, and the plain pressures they tend to."""

import math

import numpy as np
import pytest
from scipy.integrate import dblquad, quad, solve_ivp

import earthpress as ep
from earthpress import analyse_wall
from support import reference
from support.walls import random_wall, wall

CLAY = {"phi": None, "gamma_sat": None}
STRIP = {"type": "strip", "pressure": 40, "x": 1, "width": 2}
SEEDS = range(8)


def forces(given):
    thrust = analyse_wall(given).thrust
    return thrust.horizontal, thrust.moment


def codes(result):
    return [warning.code for warning in result.warnings]


def plain(seed, state):
    """A seeded wall of drained layers with water and a surcharge, vertical under level ground."""
    given = random_wall(seed, "rankine", state)
    return given | {"theta": 0, "batter": 0, "tension": "crack", "loads": []}


@pytest.mark.parametrize("case", reference.cases("computed-practice"), ids=lambda case: case["note"])
def test_computed_cases(case):
    thrust = analyse_wall(case["wall"]).thrust._asdict()
    assert {key: thrust[key] for key in case["expected"]} == pytest.approx(case["expected"], rel=1e-4)


def test_the_anchored_cut_of_gec_4_example_1():
    """FHWA-IF-99-015, Appendix A. The source prints whole numbers."""
    soil = {"thickness": 10, "phi": 33}
    details = analyse_wall(wall(soil, height=10, surcharge=11, envelope="fhwa", supports=[2.5, 6.25])).details
    assert details["apparent_peak"] == pytest.approx(43.6, abs=0.05)
    found = [*details["support_loads"], details["base_reaction"], details["top_moment"], details["span_moment"]]
    assert found == pytest.approx([168, 172, 37, 76, 66], abs=0.5)


def test_the_braced_cut_of_das_example_14_2():
    """Principles of Geotechnical Engineering, with struts 2 m apart."""
    result = analyse_wall(wall({"thickness": 7, "gamma": 16}, height=7, envelope="peck", supports=[1, 3, 5]))
    assert [2 * load for load in result.details["support_loads"]] == pytest.approx([109.2, 36.3, 194.1], abs=0.11)


@pytest.mark.parametrize("supports", [[1.5], [0, 6], [1, 4], [1, 2.5, 4, 5.5]])
@pytest.mark.parametrize("envelope", ["peck", "fhwa"])
def test_the_supports_carry_the_whole_diagram(envelope, supports):
    keys = {"surcharge": 9, "water": {"depth": 2}, "loads": [STRIP | {"depth": 0.7}]}
    keys["pressures"] = [{"top": 1, "bottom": 3, "at_top": 5, "at_bottom": 8}]
    result = analyse_wall(wall(envelope=envelope, supports=supports, **keys))
    loads = result.details["support_loads"]
    assert sum(loads) + result.details["base_reaction"] == pytest.approx(result.thrust.horizontal)
    if envelope == "peck" and len(supports) > 1:
        assert np.dot(loads, 6 - np.array(supports)) == pytest.approx(result.thrust.moment)


@pytest.mark.parametrize(
    ("envelope", "su", "below", "peak", "share"),
    [
        ("peck", 60, 0, 0.4 * 108, 0.75),
        ("peck", 24, 0, 0.4 * 108, 0.75),
        ("peck", 12, 0, 108 - 48, 0.875),
        ("peck", 12, 2, 108 - 0.4 * 48, 0.875),
        ("fhwa", 60, 0, 0.4 * 108, 1 - 1.5 / 18 - 2 / 18),
        ("fhwa", 12, 0, 108 - 48, 0.875),
        ("fhwa", 12, 2, 108 - 48 + 2 * math.sqrt(2) / 3 * (108 - 5.14 * 12), 0.875),
    ],
)
def test_envelopes_in_clay(envelope, su, below, peak, share):
    result = analyse_wall(wall(CLAY | {"su": su, "thickness": 6 + below}, envelope=envelope, supports=[1.5, 4]))
    assert (result.details["apparent_peak"], result.thrust.horizontal) == pytest.approx((peak, peak * 6 * share))
    assert ("base_heave" in codes(result)) == (su == 12)


def clay(thickness, su):
    return {"thickness": thickness, "gamma": 18, "su": su}


def sand(thickness):
    return {"thickness": thickness, "gamma": 18, "phi": 30}


@pytest.mark.parametrize("envelope", ["peck", "fhwa"])
@pytest.mark.parametrize("crust", [150, 1000])
def test_a_strong_crust_does_not_hold_back_the_soft_clay_under_it(envelope, crust):
    cut = {"height": 12, "layers": [clay(3, crust), clay(9, 15), sand(5)], "supports": [1.5, 6, 10.5]}
    active = (18 * 3 - 30 + 18 * 12 - 30) / 2 * 9
    assert forces(cut | {"envelope": envelope})[0] == pytest.approx(1.3 * active)


def test_clay_that_gains_strength_with_depth_takes_its_mean():
    cut = {"height": 10, "layers": [clay(5, 20), clay(5, 30), sand(5)], "envelope": "peck"}
    assert analyse_wall(cut).details["apparent_peak"] == pytest.approx(180 - 4 * 25)


@pytest.mark.parametrize(
    ("layers", "surcharge", "warns"),
    [
        ([clay(15, 33)], 0, False),
        ([clay(15, 33)], 30, True),
        ([clay(9, 33)], 30, True),
        ([sand(9), clay(9, 15)], 0, True),
        ([sand(9), clay(9, 40)], 0, False),
        ([sand(20), clay(9, 15)], 0, False),
        ([clay(9, 50), sand(0.2), clay(9, 15)], 0, True),
    ],
)
def test_clay_that_cannot_carry_the_ground_beside_a_cut_is_reported(layers, surcharge, warns):
    result = analyse_wall({"height": 9, "layers": layers, "surcharge": surcharge, "envelope": "peck"})
    assert codes(result) == ["base_heave"] * warns


@pytest.mark.parametrize(("state", "theta"), [("active", 26), ("active", -10), ("passive", -15), ("at_rest", 26)])
def test_a_fluid_on_a_slope_needs_no_unit_weight(state, theta):
    given = {"units": "US", "height": 10, "state": state, "theta": theta, "layers": [{"thickness": 10, "fluid": 55}]}
    assert analyse_wall(given).thrust[:2] == pytest.approx((2750, 2750 * math.tan(math.radians(theta))))


@pytest.mark.parametrize("keys", [{}, {"theta": 15}, {"seismic": {"kh": 0.2}}])
@pytest.mark.parametrize("x", [1.5, 4])
def test_auto_gives_a_pad_no_less_than_a_wedge_needs(keys, x):
    given = wall({"delta": 20}, loads=[{"type": "rectangle", "pressure": 200, "x": x, "width": 2, "length": 3}], **keys)
    assert forces(given | {"method": "auto"})[0] >= 0.98 * forces(given | {"method": "wedge"})[0]


def test_auto_says_when_it_is_a_changed_wall_whose_ground_fails():
    with pytest.raises(ep.EarthPressureError, match="'flexible' is set aside") as caught:
        analyse_wall(wall(method="auto", ground=[[0, 0], [3, 3]], loads=[STRIP], elastic="flexible"))
    assert caught.value.code == "ground_fails"


def test_two_strengths_behind_a_broken_slope_lie_between_each_alone():
    def thrust(upper, lower):
        layers = [{"thickness": 3, "gamma": 130, "phi": upper}, {"thickness": 7, "gamma": 135, "phi": lower}]
        return forces({"units": "US", "height": 10, "method": "wedge", "ground": [[0, 0], [10, 5]], "layers": layers})[
            0
        ]

    # The weight of each plane wedge, whether it comes out on the slope or on the level beyond it.
    rise = np.linspace(0.8, 3, 2000)
    weight = 130 * np.where(rise < 1.5, 112.5 / rise - 25, 50 / (rise - 0.5)) + 5 * 24.5 / rise
    strong, weak = (max(weight * np.tan(np.arctan(rise) - math.radians(phi))) for phi in (34, 30))
    assert (thrust(34, 34), thrust(30, 30)) == pytest.approx((strong, weak), rel=1e-4)
    assert strong < thrust(30, 34) < weak
    assert thrust(30, 34) == pytest.approx(3040, rel=0.11)


def test_a_support_that_would_pull_is_reported():
    assert codes(analyse_wall(wall(envelope="peck", supports=[0.5, 1.5]))) == ["support_in_tension"]


@pytest.mark.parametrize(("x", "z"), [(0, 0.3), (1, 2), (4, 1)])
def test_a_rectangle_is_twice_the_sum_of_boussinesqs_point_loads(x, z):
    def point(along, across):
        return 3 * across**2 * z / (2 * math.pi * (across**2 + along**2 + z**2) ** 2.5)

    assert ep.rectangle_pressure(30, x, 2, 3, z) == pytest.approx(60 * dblquad(point, x, x + 2, -1.5, 1.5)[0])


@pytest.mark.parametrize("x", [0, 1e-3, 1, 9])
def test_a_long_rectangle_is_a_strip(x):
    strip = STRIP | {"x": x}
    rectangle = strip | {"type": "rectangle", "length": 1e5}
    assert forces(wall(loads=[rectangle])) == pytest.approx(forces(wall(loads=[strip])), rel=1e-7)


@pytest.mark.parametrize("x", [0, 1, 3])
@pytest.mark.parametrize("load", [STRIP, {"type": "line", "force": 50}, {"type": "point", "force": 50}])
def test_a_buried_load_is_a_surface_load_on_the_wall_below_it(load, x):
    load = load | {"x": x}
    buried = analyse_wall(wall(loads=[load | {"depth": 2}]))
    assert buried.parts["loads"] == pytest.approx(analyse_wall(wall(height=4, loads=[load])).parts["loads"])
    assert {row.loads for row in buried.profile if row.z < 2} == {0}
    flexible = analyse_wall(wall(loads=[load | {"depth": 2}], elastic="flexible"))
    assert flexible.parts["loads"].moment == pytest.approx(buried.parts["loads"].moment / 2)


@pytest.mark.parametrize("state", ["active", "passive", "at_rest"])
@pytest.mark.parametrize("theta", [0, 15])
def test_a_layers_own_coefficient_or_fluid_can_repeat_its_strength(state, theta):
    k = ep.k0_jaky(30, 1, theta)
    if state != "at_rest":
        k = getattr(ep, f"rankine_k{state[0]}")(30, theta) * math.cos(math.radians(theta))
    keys = {"state": state, "theta": theta, "batter": 8, "surcharge": 7, "water": {"depth": 2}}
    for own in ({"k": k}, {"fluid": 18 * k}):
        assert analyse_wall(wall({"phi": None} | own, **keys)).thrust == pytest.approx(
            analyse_wall(wall(**keys)).thrust
        )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("state", ["active", "at_rest"])
def test_no_roller_is_no_compaction_and_a_heavier_one_presses_more(seed, state):
    given = plain(seed, state)
    thrusts = [forces(given | {"compaction": {"line_load": load}}) for load in (0, 1e-12, 5, 50)]
    assert thrusts[0] == pytest.approx(forces(given))
    assert thrusts[1] == pytest.approx(thrusts[0], rel=1e-5, abs=1e-4)
    assert np.diff(thrusts, axis=0).min() >= -1e-9


@pytest.mark.parametrize(("method", "delta"), [("rankine", 0), ("coulomb", 20)])
@pytest.mark.parametrize("surcharge", [0, 20])
def test_compaction_is_an_envelope_with_the_surcharge(method, delta, surcharge):
    k = ep.coulomb_ka(30, delta) * math.cos(math.radians(delta))
    area = quad(lambda z: max(ep.compaction_pressure(40, 18, k, z), k * (18 * z + surcharge)), 0, 6, limit=200)[0]
    given = wall({"delta": delta}, method=method, surcharge=surcharge, compaction={"line_load": 40})
    assert forces(given)[0] == pytest.approx(area)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wide_fill_does_not_arch(seed):
    given = plain(seed, "at_rest")
    rough = given | {"layers": [layer | {"delta": 20} for layer in given["layers"]]}
    assert forces(rough | {"fill_width": 1e6}) == pytest.approx(forces(given), rel=1e-5)


@pytest.mark.parametrize("width", [0.05, 1.5])
def test_a_narrow_fill_is_in_vertical_equilibrium_through_layers_and_water(width):
    layers = [
        {"thickness": 2, "gamma": 17, "phi": 30, "delta": 20},
        {"thickness": 4, "gamma": 20, "k0": 0.6, "delta": 10},
    ]
    given = {"height": 6, "state": "at_rest", "surcharge": 15, "water": {"depth": 3, "gamma": 10}, "layers": layers}

    def slopes(z, state):
        k, delta, gamma = (0.5, 20, 17) if z < 2 else (0.6, 10, 20 if z < 3 else 10)
        drag = k * state[0] * math.tan(math.radians(delta))
        return gamma - 2 * drag / width, k * state[0], drag, k * state[0] * (6 - z)

    _, *expected = solve_ivp(slopes, (0, 6), [15, 0, 0, 0], rtol=1e-10, atol=1e-10).y[:, -1]
    thrust = analyse_wall(given | {"fill_width": width}).thrust
    assert (thrust.horizontal - 45, thrust.vertical, thrust.moment - 45) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("method", "state"),
    [
        ("rankine", "at_rest"),
        ("coulomb", "active"),
        ("slipline", "passive"),
        ("logspiral", "passive"),
        ("wedge", "active"),
    ],
)
@pytest.mark.parametrize("soil", [{}, CLAY | {"su": 25}])
def test_free_water_adds_its_own_pressure_and_changes_no_effective_stress(method, state, soil):
    soil = {} if state == "at_rest" else soil
    keys = {"method": method, "state": state, "batter": 5, "surcharge": 80}
    level = analyse_wall(wall(soil, water={"depth": 0, "gamma": 10}, **keys)).thrust
    flooded = analyse_wall(wall(soil, water={"depth": -2, "gamma": 10}, upstand=3, **keys))
    added = np.subtract(flooded.thrust[:2], level[:2])
    assert added == pytest.approx([140, 140 * math.tan(math.radians(5))])
    assert flooded.thrust.moment - level.moment == pytest.approx(120 * 3 + 20 * (6 + 2 / 3))
    assert (flooded.profile[0].z, flooded.profile[0].total) == (-2, 0)


@pytest.mark.parametrize("tension", ["crack", "water_filled"])
def test_clay_under_free_water_presses_no_less_than_the_water(tension):
    result = analyse_wall(wall(CLAY | {"su": 40}, water={"depth": -1, "gamma": 10}, upstand=1, tension=tension))
    assert result.thrust.horizontal == pytest.approx(10 * 7**2 / 2)


def test_water_over_the_top_of_the_wall_presses_only_on_the_wall_and_is_reported():
    result = analyse_wall(wall(water={"depth": -3, "gamma": 10}, upstand=1))
    assert result.parts["water"].horizontal == pytest.approx(10 * (9**2 - 2**2) / 2)
    assert codes(result) == ["water_over_wall"]


@pytest.mark.parametrize(("state", "sign"), [("active", 1), ("passive", -1), ("at_rest", 1)])
@pytest.mark.parametrize("depth", [2, -2])
def test_westergaards_thrust_acts_at_two_fifths_of_the_waters_depth(state, sign, depth):
    keys = {"state": state, "method": "rankine" if state == "at_rest" else "coulomb", "seismic": {"kh": 0.1}}
    result = analyse_wall(wall(water={"depth": depth, "hydrodynamic": True}, upstand=2, **keys))
    part, deep = result.parts["hydrodynamic"], 6 - depth
    assert (part.horizontal, part.height) == pytest.approx((sign * 7 / 12 * 0.981 * deep**2, 0.4 * deep))


@pytest.mark.parametrize(
    ("keys", "code"), [({"theta": 15}, "ground_above_water"), ({"seismic": {"kh": 0.1}}, "hydrodynamic_left_out")]
)
def test_what_free_water_leaves_out_is_reported(keys, code):
    assert code in codes(analyse_wall(wall(method="coulomb", water={"depth": -1}, upstand=1, **keys)))


def test_a_basement_in_an_earthquake_takes_more_than_it_would_if_it_yielded():
    for kh in (0.05, 0.3, 0.55):
        rigid = analyse_wall(wall(state="at_rest", seismic={"kh": kh}))
        assert rigid.parts["seismic"][::5] == pytest.approx((kh * 18 * 36, 3.6))
        assert rigid.thrust.horizontal > forces(wall(method="coulomb", seismic={"kh": kh}))[0]


@pytest.mark.parametrize(
    ("ground", "like"),
    [
        ({"theta": -20}, {}),
        ({"ground": [[0, 0], [2, 0], [6, -3]]}, {}),
        ({"ground": [[0, 0], [1000, 1000 * math.tan(math.radians(15))]]}, {"theta": 15}),
        ({"ground": [[0, 0], [4, 0], [10, 3]]}, {"theta": math.degrees(math.atan(0.3))}),
        ({"ground": [[0, 0], [1, 0.5]]}, {"surcharge": 9}),
        ({"ground": [[0, 0], [0, 2]]}, {"surcharge": 36}),
    ],
)
def test_at_rest_the_ground_is_taken_as_a_plane_that_covers_it(ground, like):
    result = analyse_wall(wall(state="at_rest", **ground))
    assert result.thrust == pytest.approx(analyse_wall(wall(state="at_rest", **like)).thrust)
    assert result.notes[0].startswith("At rest")


@pytest.mark.parametrize(("phi", "delta", "theta"), [(30, 20, 0), (35, 25, -10), (25, 20, 8), (40, 30, 5)])
@pytest.mark.parametrize("side", "ap")
def test_annex_c_is_the_slip_line_without_weight_and_safe_of_it_with(side, phi, delta, theta):
    def both(name, *more):
        return (
            getattr(ep, f"ec7_{name}")(phi, delta, theta),
            getattr(ep, f"slipline_{name}")(phi, delta, theta, *more),
        )

    normal = math.cos(math.radians(delta))
    annex, exact = both(f"kq_{side}")
    assert annex == pytest.approx(exact * normal)
    annex, exact = both(f"kc_{side}", 0, math.tan(math.radians(delta)) / math.tan(math.radians(phi)))
    assert annex == pytest.approx(exact)
    annex, exact = both(f"k{side}")
    assert 0 < (annex / (exact * normal) - 1) * (1 if side == "a" else -1) < 0.3


def test_annex_c_warns_outside_its_range():
    with pytest.warns(ep.EarthPressureWarning, match="nu is -"):
        ep.ec7_ka(30, 0, 20)

"""Layered walls against hand calculations and the catalogue's functions."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import earthpress as ep
from earthpress import analyse_wall
from support.walls import SAND, wall

CLAY = {"phi": None, "su": 40}
BURIED = {"layers": [{**SAND, "thickness": 2}, {"thickness": 4, "gamma": 20, "su": 38}]}


def table(result, *keys):
    return np.array([[getattr(row, key) for key in keys] for row in result.profile])


def codes(result):
    return [warning.code for warning in result.warnings]


def test_rows_stand_at_each_layer_the_water_table_and_the_zero_crossing():
    result = analyse_wall(
        {
            "height": 6,
            "water": {"depth": 4, "gamma": 10},
            "layers": [{"thickness": 3, "gamma": 20, "phi": 0, "c": 10}, {**SAND, "thickness": 9}],
        }
    )
    expected = [[0, 0], [1, 0], [3, 40], [3, 20], [4, 26], [6, 98 / 3 + 20]]
    np.testing.assert_allclose(table(result, "z", "total"), expected)
    assert result.tension_depth == pytest.approx(1)


@pytest.mark.parametrize(("tension", "clay"), [("crack", 40), ("keep", 0), ("water_filled", 40 + 9.81 * 2)])
def test_a_crack_in_a_buried_clay(tension, clay):
    result = analyse_wall(wall(tension=tension, **BURIED))
    assert result.thrust.horizontal == pytest.approx(12 + clay)
    assert result.tension_depth == 0
    np.testing.assert_allclose(result.tension_zones, [[2, 4]])


def test_a_buried_crack_takes_its_head_from_a_higher_water_table():
    result = analyse_wall(wall(tension="water_filled", water={"depth": 0, "gamma": 10}, **BURIED))
    # The crack keeps the depth of 4 m that it has when the ground is dry.
    assert result.parts["water"].horizontal == pytest.approx(10 * 4**2 / 2)
    assert "dry_crack_below_water" in codes(analyse_wall(wall(water={"depth": 0}, **BURIED)))


def test_undrained_soil_counts_its_water_once():
    result = analyse_wall(wall(CLAY, state="passive", water={"depth": 0}))
    assert result.thrust.horizontal == pytest.approx(20 * 18 + 80 * 6)


def test_minimum_pressure():
    assert analyse_wall(wall({**CLAY, "su": 100}, minimum_fluid=5)).thrust.horizontal == pytest.approx(90)
    result = analyse_wall(wall(minimum_pressure=12))
    np.testing.assert_allclose(table(result, "z", "total"), [[0, 12], [2, 12], [6, 36]])
    assert result.thrust.horizontal == pytest.approx(120)


def test_soil_that_stands_unaided_has_no_height_of_thrust():
    result = analyse_wall(wall({**CLAY, "su": 100}))
    assert (result.thrust.horizontal, result.thrust.height, result.tension_depth) == (0, None, 6)
    assert codes(result) == ["no_thrust"]


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize(("c", "phi", "theta"), [(10, 30, 20), (25, 15, -25), (0, 30, 30), (50, 10, 55)])
def test_a_curved_diagram_is_martins(state, c, phi, theta):
    result = analyse_wall(wall({"c": c, "phi": phi}, state=state, theta=theta, surcharge=5))
    thrust = getattr(ep, f"rankine_thrust_{state[0]}")(c, phi, 18, theta, 6, 5)
    angle = math.radians(theta)
    assert result.thrust[:2] == pytest.approx((thrust * math.cos(angle), thrust * math.sin(angle)), rel=1e-7)
    if thrust:
        assert result.thrust.height == pytest.approx(getattr(ep, f"rankine_arm_{state[0]}")(c, phi, 18, theta, 6, 5))


@pytest.mark.parametrize("state", ["active", "passive", "at_rest"])
def test_a_battered_back_holds_the_soil_above_it_and_the_thrust_on_the_plane_through_its_heel(state):
    soil, keys = {"c": 8 * (state != "at_rest")}, {"state": state, "theta": 12, "surcharge": 7, "tension": "keep"}
    if state != "at_rest":
        keys["water"] = {"depth": 0, "flow": "parallel"}
    heel = 6 * math.tan(math.radians(20))
    tall = 6 + heel * math.tan(math.radians(12))
    back = analyse_wall(wall(soil, batter=20, **keys)).thrust
    plane = analyse_wall(wall({**soil, "thickness": tall}, height=tall, **keys)).thrust
    weight = (20 if "water" in keys else 18) * heel * tall / 2 + 7 * heel
    assert back[:2] == pytest.approx((plane.horizontal, plane.vertical + weight))


def test_at_rest_on_a_slope_gives_k0_horizontally_and_a_resultant_along_the_ground():
    thrust = analyse_wall(wall({"phi": None, "k0": 0.6}, state="at_rest", theta=30)).thrust
    assert (thrust.horizontal, thrust.inclination) == pytest.approx((0.6 * 1.5 * 324, 30))


@pytest.mark.parametrize(("state", "inclination"), [("active", 18), ("passive", 2)])
def test_coulombs_thrust_leans_at_delta_to_the_normal(state, inclination):
    thrust = analyse_wall(wall({"delta": 8}, method="coulomb", state=state, theta=5, batter=10)).thrust
    k = getattr(ep, f"coulomb_k{state[0]}")(30, 8, 5, 10)
    assert (thrust.resultant, thrust.inclination, thrust.height) == pytest.approx((324 * k, inclination, 2))


@pytest.mark.parametrize("state", ["active", "passive"])
def test_coulombs_cohesion_is_bells_when_smooth_and_safe_of_the_wedge_when_rough(state):
    smooth = [analyse_wall(wall({"c": 9}, method=method, state=state)).thrust for method in ("coulomb", "rankine")]
    assert smooth[0] == pytest.approx(smooth[1])
    rough = {"c": 9, "delta": 10, "adhesion": 5}
    added, joint = (
        analyse_wall(wall(rough, method=method, state=state, theta=8, batter=10, tension="keep")).thrust.horizontal
        for method in ("coulomb", "wedge")
    )
    assert 0 < (added / joint - 1) * (1 if state == "active" else -1) < 0.05


def test_submerged_soil_shakes_with_its_total_weight():
    result = analyse_wall(wall(method="coulomb", water={"depth": 0, "gamma": 10}, seismic={"kh": 0.1}))
    assert result.thrust.horizontal == pytest.approx(180 * ep.mononobe_ka(30, 0, 0, 0, 0.2) + 180)


@pytest.mark.parametrize("ratio", [0.6, 1 / 3, 0.5])
def test_the_seismic_increment_can_be_moved(ratio):
    result = analyse_wall(wall(method="coulomb", seismic={"kh": 0.2, "height_ratio": ratio}))
    (top, bottom) = table(result, "seismic")[:, 0]
    assert result.parts["seismic"].height == pytest.approx(6 * ratio)
    assert (2 * top + bottom) / (3 * (top + bottom)) == pytest.approx(ratio)


@pytest.mark.parametrize("x", [0, 0.05, 2, 5])
def test_load_thrusts_are_the_integrals_of_their_pressures(x):
    for load, pressure in [
        ({"type": "strip", "pressure": 30, "width": 2}, lambda z: ep.strip_pressure(30, x, 2, z)),
        ({"type": "line", "force": 80}, lambda z: ep.line_pressure(80, x, 6, z)),
        ({"type": "point", "force": 80}, lambda z: ep.point_pressure(80, x, 6, z)),
    ]:
        part = analyse_wall(wall(loads=[{**load, "x": x}])).parts["loads"]
        assert part.horizontal == pytest.approx(quad(pressure, 0, 6)[0])
        assert part.moment == pytest.approx(quad(lambda z, p: p(z) * (6 - z), 0, 6, (pressure,))[0])


def test_line_load_thrust_is_terzaghis():
    near, far = (analyse_wall(wall(loads=[{"type": "line", "force": 1, "x": x}])).parts["loads"] for x in (1, 6))
    assert near.horizontal == pytest.approx(0.55, abs=0.012)  # 0.55 Q, printed to two figures for a rounded formula
    assert far.horizontal == pytest.approx(0.64 / 2)  # 0.64 Q / (m^2 + 1)


@pytest.mark.parametrize(
    ("soil", "keys", "expected"),
    [
        ({}, {}, []),
        ({"delta": 25}, {"theta": 25}, ["rankine_active_steep"]),
        ({}, {"theta": 15}, ["rankine_wall_friction"]),
        ({"delta": 15}, {"theta": 15}, []),
        ({}, {"theta": 5, "state": "passive"}, ["rankine_passive_slope"]),
        ({"delta": 20}, {"method": "coulomb", "state": "passive"}, ["coulomb_passive_friction"]),
        ({"delta": 20}, {"method": "wedge", "state": "passive"}, ["coulomb_passive_friction"]),
        ({}, {"method": "wedge", "state": "passive", "theta": 20}, ["coulomb_passive_slope"]),
        ({"gamma": 120, "gamma_sat": 125}, {}, ["unit_weight_units"]),
        ({"gamma_sat": None}, {"units": "US"}, ["unit_weight_units"]),
        ({"gamma_sat": 10}, {}, ["gamma_sat_below_gamma"]),
        ({"ocr": 2}, {}, ["unused_input"]),
        ({"c": 5}, {"state": "at_rest"}, ["unused_input"]),
        ({"c": 20}, {"tension": "keep"}, ["no_thrust"]),
        ({"c": 14}, {"tension": "keep"}, ["thrust_outside_wall"]),
        ({"delta": 5}, {"theta": 5, "loads": [{"type": "line", "force": 1, "x": 1}]}, []),
        ({"delta": 5}, {"theta": 5, "loads": [{"type": "line", "force": 90, "x": 1}]}, ["elastic_loads_geometry"]),
        ({"delta": 5}, {"theta": 5, "loads": [{"type": "point", "force": 1, "x": 1}]}, ["elastic_loads_geometry"]),
        (
            {},
            {"state": "passive", "loads": [{"type": "strip", "pressure": 99, "x": 14, "width": 30}]},
            ["elastic_loads_passive"],
        ),
        ({}, {"method": "wedge", "ground": [[0, 0], [4, 0], [4, 1]]}, ["ground_steeper_than_phi"]),
    ],
)
def test_warnings(soil, keys, expected):
    assert codes(analyse_wall(wall(soil, **keys))) == expected


def test_the_slip_surface_bends_at_a_layer():
    (line,) = analyse_wall(wall(**BURIED)).lines
    assert line.points[-1] == pytest.approx([4 + 2 * math.tan(math.radians(30)), 0])

"""Coulomb walls whose layers have no coefficient, and the surface that is drawn through layers."""

import math

import numpy as np
import pytest

import earthpress as ep
from earthpress import analyse_wall
from support.walls import SAND, wall

CLAY = {"phi": None, "su": 60}
FILL_ON_CLAY = [{**SAND, "thickness": 2, "delta": 15}, {"thickness": 4, "gamma": 19, "su": 40}]


def coulomb(soil=None, **keys):
    return analyse_wall(wall(soil, method="coulomb", **keys))


def weightless_wedge(sense, c, adhesion, theta, batter, kh, kv, load):
    """Normal stress on the back from the force polygons of frictionless wedges under a surcharge."""
    theta, batter = math.radians(theta), math.radians(batter)
    heel = complex(math.sin(batter), -math.cos(batter))
    top = np.geomspace(0.01, 100, 20_000) * complex(math.cos(theta), math.sin(theta))
    plane = top - heel
    known = load * top.real * complex(-sense * kh, kv - 1) + sense * (c * plane - adhesion * heel)
    normal = -(known / plane).real / (1j * heel / plane).real
    return sense * (sense * normal).max()


@pytest.mark.parametrize(("state", "sense"), [("active", 1), ("passive", -1)])
@pytest.mark.parametrize("seed", range(5))
def test_undrained_clay_under_a_slope_in_an_earthquake(state, sense, seed):
    theta, batter, kh, kv, adhesion = np.random.default_rng(seed).uniform([-9, -25, 0, -0.1, 0], [9, 25, 0.2, 0.1, 60])
    keys = {"state": state, "theta": theta, "batter": batter, "surcharge": 10, "seismic": {"kh": kh, "kv": kv}}
    thrust = coulomb(CLAY | {"adhesion": adhesion}, tension="keep", **keys).thrust
    nodes, weights = np.polynomial.legendre.leggauss(12)
    lean = math.tan(math.radians(batter))
    loads = 10 + 18 * 3 * (1 + nodes) * (1 + math.tan(math.radians(theta)) * lean)
    normal = 3 * weights @ [weightless_wedge(sense, 60, adhesion, theta, batter, kh, kv, load) for load in loads]
    assert thrust.horizontal == pytest.approx(normal - sense * adhesion * 6 * lean, abs=1e-3)
    one_wedge = analyse_wall(wall(CLAY | {"adhesion": adhesion}, method="wedge", tension="keep", **keys)).thrust
    assert sense * (thrust.horizontal - one_wedge.horizontal) >= 0


def test_fill_on_clay_in_an_earthquake():
    # On level ground a smooth wall in clay carries s - 2 sqrt(c (c - kh s)), with s from 36 to 112 here.
    def area(s):
        return (s * s / 2 + 4 / (3 * 0.15 * 40) * (40 * (40 - 0.15 * s)) ** 1.5) / 19

    zero = 2 * 40 * (math.hypot(0.15, 1) - 0.15)
    fill = ep.mononobe_ka(30, 15, 0, 0, 0.15) * 36 * math.cos(math.radians(15))
    thrust = coulomb(layers=FILL_ON_CLAY, seismic={"kh": 0.15}).thrust
    assert thrust.horizontal == pytest.approx(fill + area(112) - area(zero))


@pytest.mark.parametrize("keys", [{"theta": 1e-9}, {"theta": -1e-9}, {"seismic": {"kh": 1e-11}}])
def test_clay_has_no_jump_as_the_slope_or_the_earthquake_vanishes(keys):
    soil = {"phi": None, "su": 20, "adhesion": 8}
    assert coulomb(soil, batter=5, **keys).thrust == pytest.approx(coulomb(soil, batter=5).thrust)


@pytest.mark.parametrize("theta", [-25, 25])
def test_clay_is_refused_below_its_critical_depth(theta):
    with pytest.raises(ep.EarthPressureError, match=f"{ep.critical_depth(30, 0, 18, theta):.6g}") as refusal:
        coulomb({"phi": None, "su": 30}, theta=theta)
    assert refusal.value.code == "beyond_critical_depth"


@pytest.mark.parametrize(
    ("case", "code", "able"),
    [
        (wall(layers=FILL_ON_CLAY, method="slipline", theta=5), "slope_too_steep", ["coulomb", "wedge"]),
        (wall({"phi": 10, "c": 40}, method="coulomb", theta=15), "slope_too_steep", ["rankine", "wedge", "slipline"]),
        (wall({"phi": 10, "c": 40}, method="coulomb", seismic={"kh": 0.2}), "seismic_breakdown", ["wedge", "slipline"]),
    ],
)
def test_ground_that_stands_by_cohesion_is_refused_with_the_methods_that_solve_it(case, code, able):
    with pytest.raises(
        ep.EarthPressureError, match=f"only by its cohesion.*can: {', '.join(able)}, limit_analysis, auto.$"
    ) as refusal:
        analyse_wall(case)
    assert refusal.value.code == code
    assert [entry.method for entry in ep.compare_methods(case).methods if entry.thrust] == able


@pytest.mark.parametrize("state", ["active", "passive"])
def test_the_surface_crosses_each_layer_at_its_critical_angle(state):
    layers = [{**SAND, "thickness": 2, "delta": 10}, {**SAND, "thickness": 4, "phi": 36, "delta": -8}]
    (line,) = coulomb(layers=layers, state=state, theta=8, batter=12, seismic={"kh": 0.1}).lines
    x, y = np.array(line.points).T
    plane = getattr(ep, f"coulomb_plane_{state[0]}")([36, 30], [-8, 10], 8, 12, 0.1)
    np.testing.assert_allclose(np.degrees(np.arctan2(np.diff(y), np.diff(x))), plane)
    lean, slope = np.tan(np.radians([12, 8]))
    np.testing.assert_allclose((x * slope - y) / (1 + lean * slope), [6, 2, 0], atol=1e-9)
    assert x[0] == pytest.approx(6 * lean)


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("soil", [{"c": 12, "delta": 15, "adhesion": 5}, CLAY | {"adhesion": 30}])
def test_the_surface_in_one_cohesive_soil_is_the_trial_wedges(state, soil):
    keys = {"state": state, "theta": 8, "batter": -5, "surcharge": 10, "tension": "keep", "seismic": {"kh": 0.1}}
    expected = analyse_wall(wall(soil, method="wedge", **keys)).lines[0].points
    np.testing.assert_allclose(coulomb(soil, **keys).lines[0].points, expected, atol=1e-4)

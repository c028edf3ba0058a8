"""The trial wedge in layers of differing strength, with water at any level, and under loads of limited length."""

import math
from itertools import pairwise

import numpy as np
import pytest

import earthpress as ep
from earthpress import analyse_wall
from support.wedges import BERM, CLAY, FILL, SILT, wedge


def below(polygon, level):
    """The area of a polygon that lies below a level."""
    points = []
    for (x0, y0), (x1, y1) in pairwise([*polygon, polygon[0]]):
        points.append((x0, min(y0, level)))
        if (y0 - level) * (y1 - level) < 0:
            points.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*points, points[0]]))) / 2


def two_blocks(case, depth, knee_run, exit_x, carried):
    """The normal force on the back, from four equations of equilibrium for two blocks drawn as polygons.

    The surface bends on the boundary, `knee_run` from the back. The top layer's part of the back carries `carried`.
    """
    upper, lower = case["layers"]
    sense, batter = -1 if case["state"] == "passive" else 1, math.radians(case["batter"])
    lean, boundary, table = math.tan(batter), -upper["thickness"], -case["water"]["depth"]
    (strip,), kh, kv = case["loads"], case["seismic"]["kh"], case["seismic"]["kv"]
    gx, gy = np.array([*case["ground"], [1e3, case["ground"][-1][1]]], float).T
    face_x = float(np.interp(knee_run, gx + gy * lean, gx))
    heel, knee = (depth * lean, -depth), (knee_run - boundary * lean, boundary)

    def ground(near, far):
        return [(x, float(np.interp(x, gx, gy))) for x in (near, *gx[(gx > near) & (gx < far)], far)]

    end = ground(exit_x, exit_x)[0]
    inner = knee_run / (end[0] + end[1] * lean)
    across, along = np.array([math.cos(batter), math.sin(batter)]), np.array([-math.sin(batter), math.cos(batter)])
    tan_upper, tan_lower = (math.tan(math.radians(layer["delta"])) for layer in (upper, lower))
    blocks = [(lower, heel, knee, 0, face_x, inner), (upper, knee, end, face_x, exit_x, 1 - inner)]
    matrix, known = np.zeros((4, 4)), np.zeros(4)
    for n, (layer, start, stop, near, far, share) in enumerate(blocks):
        polygon = [*ground(near, far), stop, start]
        whole, deep, wet = (below(polygon, level) for level in (1e3, boundary, table))
        weight = upper["gamma"] * (whole - deep) + lower["gamma"] * (deep - wet) + lower["gamma_sat"] * wet
        weight += strip["pressure"] * max(min(far, strip["x"] + strip["width"]) - max(near, strip["x"]), 0)
        base = np.subtract(stop, start)
        slide = math.atan2(base[1], base[0]) - sense * math.radians(layer["phi"])
        if math.cos(slide - batter) <= 0:
            return math.nan
        rows = slice(2 * n, 2 * n + 2)
        known[rows] = sense * layer["c"] * base + [-sense * kh * weight, -(1 - kv) * (weight - 9.81 * wet)]
        known[rows] += sense * share * carried * (tan_upper - tan_lower) * along
        matrix[rows, n] = -math.sin(slide), math.cos(slide)
        matrix[rows, 2] = across * (1 if n else -1)
        matrix[rows, 3] = across * (n == 0) + sense * share * tan_lower * along
    forces = np.linalg.solve(matrix, -known)
    return forces[3] if (forces[:2] > 0).all() else math.nan


def worst(function, sense, box):
    """The greatest or the least value on a grid, which shrinks about its best point."""
    for _ in range(6):
        points = [(a, b) for a in np.linspace(*box[0], 9) for b in np.linspace(*box[1], 9)]
        values = np.array([sense * function(*point) for point in points])
        best = points[np.nanargmax(values)]
        box = [(max(at - (b - a) / 6, 1e-3), at + (b - a) / 6) for at, (a, b) in zip(best, box, strict=True)]
    return sense * np.nanmax(values)


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("seed", range(4))
def test_two_layers_against_force_polygons_found_by_brute_force(state, seed):
    draw, sense = np.random.default_rng(seed).uniform, 1 if state == "active" else -1
    strong, weak = FILL | {"c": 0, "delta": draw(0, 12)}, SILT | {"delta": draw(0, 8)}
    case = {
        "method": "wedge",
        "state": state,
        "tension": "keep",
        "height": 6,
        "batter": draw(-8, 12),
        "layers": [strong, weak][:: 1 if seed % 2 else -1],
        "ground": [[0, 0], [draw(1, 2), 0], [draw(5, 8), draw(0.5, 1.5)]],
        "water": {"depth": draw(3.5, 5.5)},
        "loads": [{"type": "strip", "pressure": 20, "x": draw(0.5, 1.5), "width": 30}],
        "seismic": {"kh": draw(0, 0.1), "kv": 0.05},
    }
    batter, top = math.radians(case["batter"]), case["layers"][0]
    tan_upper, tan_lower = (math.tan(math.radians(layer["delta"])) for layer in case["layers"])
    # The top layer alone is a wall of one strength, which test_plane.py checks.
    shallow = analyse_wall(case | {"height": 3, "layers": [top]}).thrust.horizontal
    carried = shallow / (math.cos(batter) - sense * tan_upper * math.sin(batter))
    normal = worst(
        lambda knee, beyond: two_blocks(case, 6, knee, knee + beyond, carried), sense, [(0.3, 12), (0.8, 16)]
    )
    shear = sense * (carried * tan_upper + (normal - carried) * tan_lower)
    normal += 9.81 / 2 * (6 - case["water"]["depth"]) ** 2 / math.cos(batter)
    thrust = analyse_wall(case).thrust
    assert thrust.horizontal == pytest.approx(normal * math.cos(batter) - shear * math.sin(batter), rel=1e-3)
    assert thrust.vertical == pytest.approx(normal * math.sin(batter) + shear * math.cos(batter), abs=1e-3 * normal)


@pytest.mark.parametrize(
    "keys", [{}, {"tension": "keep"}, {"tension": "water_filled"}, {"state": "passive"}], ids=lambda keys: str(keys)
)
@pytest.mark.parametrize(
    ("layers", "table"),
    [
        ((FILL, SILT), 4),
        ((CLAY, FILL), 4),
        ((FILL | {"thickness": 1}, CLAY | {"su": 60, "thickness": 2}, SILT), 2),
        ((FILL | {"thickness": 1}, CLAY | {"thickness": 5}), 0.5),
    ],
    ids=["sand on silt", "clay on sand", "stiff clay buried", "crack under fill"],
)
def test_a_smooth_wall_under_level_ground_has_rankines_thrust(layers, table, keys):
    keys = keys | {"water": {"depth": table}, "surcharge": 5}
    ours, rankine = wedge(*layers, **keys), wedge(*layers, **keys, method="rankine")
    assert ours.thrust.horizontal == pytest.approx(rankine.thrust.horizontal, rel=2e-3)
    assert ours.thrust.moment == pytest.approx(rankine.thrust.moment, rel=2e-3)
    np.testing.assert_allclose(ours.tension_zones, rankine.tension_zones, atol=1e-3)


@pytest.mark.parametrize(
    ("layers", "keys", "low", "high"),
    [
        (
            [FILL | {"gamma": 20, "phi": 40, "delta": 27}, {"thickness": 3, "gamma": 17, "phi": 28, "delta": 18}],
            {},
            94.528,
            94.676,
        ),
        ([FILL | {"delta": 24}, {"thickness": 3, "gamma": 18, "phi": 28, "delta": 18}], {"theta": 15}, 114.74, 114.92),
        (
            [FILL | {"delta": 24}, SILT | {"delta": 16}],
            {
                "ground": BERM,
                "surcharge": 5,
                "water": {"depth": 4},
                "seismic": {"kh": 0.1},
                "loads": [{"type": "strip", "pressure": 40, "x": 6, "width": 2}],
            },
            212.47,
            213.18,
        ),
    ],
)
def test_it_lies_just_on_the_safe_side_of_finite_element_bounds(layers, keys, low, high):
    assert low <= wedge(*layers, tension="keep", **keys).thrust.horizontal <= 1.02 * high


def test_two_strengths_behind_a_broken_slope_lie_between_each_alone():
    def thrust(upper, lower):
        layers = {"thickness": 3, "gamma": 130, "phi": upper}, {"thickness": 7, "gamma": 135, "phi": lower}
        return wedge(*layers, units="US", height=10, ground=[[0, 0], [10, 5]]).thrust.horizontal

    # Most of the thrust comes from the lower layer, so the answer is nearer to its own.
    assert 1.01 * thrust(34, 34) < thrust(30, 34) < (thrust(34, 34) + thrust(30, 30)) / 2


def test_ground_above_a_water_table_at_the_top_of_the_wall_is_not_buoyant():
    sand = {"thickness": 6, "gamma": 18, "gamma_sat": 20, "phi": 32}
    assert wedge(sand, ground=[[0, 0], [8, 4]], water={"depth": 0}).thrust.horizontal == pytest.approx(290.36, abs=0.01)


def dipping(lower_phi, table):
    """Passive thrust on a smooth 3 m wall on a 26.6 degree slope, from planes that dip wholly into a second layer."""
    least, fall = math.inf, math.tan(math.radians(26.6))
    for rho in np.radians(np.linspace(-26.5, -0.001, 2000)):
        x = 3 / (math.tan(rho) + fall)
        triangle = [(0, 0), (x, -x * fall), (0, -3)]
        weight = 18 * below(triangle, 0) - (18 - 10.19) * below(triangle, -table)
        least = min(least, weight * math.tan(rho + math.radians(lower_phi)))
    return least


@pytest.mark.parametrize("table", [3, 3.5, 50])
def test_a_passive_surface_dips_into_the_soil_and_water_below_the_base(table):
    sand = {"thickness": 3, "gamma": 18, "gamma_sat": 20, "phi": 40}
    result = wedge(
        sand, sand | {"phi": 28, "thickness": 40}, height=3, state="passive", theta=-26.6, water={"depth": table}
    )
    assert result.thrust.horizontal == pytest.approx(dipping(28, table), rel=1e-3)
    assert [each["layer"] for each in result.details["wedge_slices"]] == [1]
    # The soil below the base is modelled. A curved surface is about 3% weaker here, which earns its own warning.
    assert {warning.code for warning in result.warnings} <= {"plane_wedge_unsafe"}


def test_a_water_table_exactly_at_the_base_counts():
    sand = {"thickness": 3, "gamma": 18, "gamma_sat": 20, "phi": 32, "delta": 10}
    result = wedge(sand, height=3, state="passive", theta=-26.6, water={"depth": 3})
    assert result.thrust.horizontal == pytest.approx(85.83, abs=0.02)
    assert [warning.code for warning in result.warnings] == ["wedge_below_heel"]


def test_an_earthquake_that_slides_endless_ground_on_a_soft_layer_is_refused():
    """The block on the clay's bottom weighs 108 kPa, so it slides from kh = 22 / 108."""
    assert wedge(FILL, CLAY, seismic={"kh": 0.2}).thrust.horizontal > 0
    with pytest.raises(ep.EarthPressureError) as caught:
        wedge(FILL, CLAY, seismic={"kh": 0.21})
    assert caught.value.code == "seismic_breakdown"


def test_an_endless_slope_of_clay_that_slides_on_its_own_bottom_is_refused():
    """The top layer fills all the ground above the wall, so far up the slope it is too deep to stand."""
    with pytest.raises(ep.EarthPressureError, match="slides by itself"):
        wedge(CLAY | {"su": 45}, FILL, theta=8, batter=9, surcharge=17, seismic={"kh": 0.1})


def test_too_many_strengths_are_refused():
    with pytest.raises(ep.EarthPressureError, match="at most 20 layers of differing strength"):
        wedge(*(FILL | {"thickness": 0.25, "phi": 30 + n % 2} for n in range(24)))


@pytest.mark.parametrize(("x", "length"), [(0, 3), (1.5, 3), (3, 3), (3.5, 3.5)])
def test_a_point_load_is_spread_along_the_wall_and_gives_no_less_than_elasticity(x, length):
    point = [{"type": "point", "force": 150, "x": x}]
    result = wedge(FILL, SILT, loads=point)
    assert result.thrust == wedge(FILL, SILT, loads=[{"type": "line", "force": 150 / length, "x": x}]).thrust
    assert any(f"length of {length:.3f} m " in note for note in result.notes)
    assert result.thrust.horizontal > wedge(FILL, SILT, loads=point, method="rankine").thrust.horizontal


def test_passive_resistance_does_not_count_on_a_point_load():
    result = wedge(FILL, SILT, state="passive", loads=[{"type": "point", "force": 150, "x": 2}])
    assert result.thrust == wedge(FILL, SILT, state="passive").thrust
    assert any("left out" in note for note in result.notes)


def test_a_rectangle_acts_as_a_strip_of_lower_pressure():
    place = {"x": 2, "width": 1.5}
    result = wedge(FILL, SILT, loads=[{"type": "rectangle", "pressure": 100, "length": 3} | place])
    assert result.thrust == wedge(FILL, SILT, loads=[{"type": "strip", "pressure": 100 * 3 / 5} | place]).thrust
    assert any("a strip of 60" in note for note in result.notes)


def test_a_load_below_the_top_of_the_wall_is_refused():
    with pytest.raises(ep.EarthPressureError, match="cannot take a load below the top"):
        wedge(FILL, SILT, loads=[{"type": "line", "force": 50, "x": 2, "depth": 1}])


@pytest.mark.parametrize("flood", [1e-6, 1, 2, 3])
def test_ground_that_rises_out_of_free_water_is_buoyant_only_below_its_level(flood):
    soil = 0.0
    for x in np.linspace(4, 7, 600):
        polygon = [(0, 0), (4, 2), (x, 2), (0, -6)]
        weight = 19 * below(polygon, 9) - (19 - 11.19) * below(polygon, flood)
        soil = max(soil, weight * math.tan(math.atan2(8, x) - math.radians(30)))
    result = wedge(FILL | {"thickness": 6, "phi": 30}, ground=[[0, 0], [4, 2]], water={"depth": -flood}, upstand=3)
    assert result.thrust.horizontal == pytest.approx(soil + 9.81 / 2 * (6 + flood) ** 2, rel=1e-5)


@pytest.mark.parametrize("layers", [(FILL, SILT), (FILL, CLAY), (CLAY, FILL), (CLAY, CLAY | {"su": 30})])
def test_level_ground_under_free_water_has_rankines_thrust(layers):
    keys = {"water": {"depth": -1.5}, "upstand": 2}
    rankine = wedge(*layers, **keys, method="rankine").thrust
    assert wedge(*layers, **keys).thrust.horizontal == pytest.approx(rankine.horizontal, rel=2e-3)

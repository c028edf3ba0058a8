"""Brackets hold exact solutions, and overlap those of a separate program. With ALL_BOUNDS=1, on every stored wall."""

import math
import os
import random

import pytest

import earthpress as ep
from earthpress.wall.limit_analysis import bracket
from support.reference import cases
from support.walls import SAND, wall

STORED = {
    f"{name}-{number}": case
    for name, file in (("bounds", "computed-bounds"), ("ordinary", "computed-ordinary-walls"))
    for number, case in enumerate(cases(file))
}
SLICE = ("bounds-0", "bounds-13", "ordinary-3", "ordinary-22", "ordinary-28")

SLIDING = ("ordinary-14", "ordinary-24")
"""Walls that have a stored bound, though their ground cannot stand. A test below shows that by hand."""


def holds(found, exact, width=0.021):
    margin = 1e-6 * abs(exact)
    assert found["low"] - margin <= exact <= found["high"] + margin
    assert found["high"] - found["low"] <= width * abs(exact)


@pytest.mark.parametrize(
    "name",
    [
        name
        for name in (STORED if os.environ.get("ALL_BOUNDS") else SLICE)
        if "low" in STORED[name] and name not in SLIDING
    ],
)
def test_a_bracket_overlaps_the_stored_one(name):
    case = STORED[name]
    found, rounding = bracket(case["wall"]), 0.005
    assert found["high"] >= case["low"] - rounding
    assert case["high"] is None or found["low"] <= case["high"] + rounding


@pytest.mark.parametrize("name", [*(name for name, case in STORED.items() if "no_bound" in case), *SLIDING])
@pytest.mark.slow
def test_ground_that_cannot_stand_is_refused(name):
    with pytest.raises(ep.EarthPressureError, match="ground fails with the wall held still") as refusal:
        bracket(STORED[name]["wall"])
    assert refusal.value.code == "ground_fails"


@pytest.mark.parametrize(("name", "depth"), [(SLIDING[0], 3), (SLIDING[1], 0.01)])
def test_a_plane_parallel_to_the_ground_slides_under_two_stored_walls(name, depth):
    given = STORED[name]["wall"]
    soil, quake = given["layers"][0], given["seismic"]
    (x0, y0), (x1, y1) = given.get("ground", [[0, 0], [1, math.tan(math.radians(given.get("theta", 0)))]])[-2:]
    slope = math.atan2(y1 - y0, x1 - x0)
    weight = (soil["gamma"] * depth + given.get("surcharge", 0)) * math.cos(slope)
    down, across = weight * (1 - quake["kv"]), weight * quake["kh"]
    normal, shear = down * math.cos(slope) - across * math.sin(slope), down * math.sin(slope) + across * math.cos(slope)
    assert shear > soil.get("c", 0) + normal * math.tan(math.radians(soil["phi"]))


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (wall(), 108),
        (wall(state="passive", surcharge=10), 3 * (324 + 60)),
        (wall({"c": 5}, tension="keep", surcharge=20), (324 + 120) / 3 - 60 / math.sqrt(3)),
        (wall({"phi": None, "su": 40}, state="passive", water={"depth": 0}), 360 + 480),
        (wall({"gamma": 120, "gamma_sat": 125, "thickness": 20}, height=20, units="US"), 8000),
    ],
    ids=["active", "passive", "cohesion", "undrained", "US units"],
)
def test_rankines_thrust_on_a_smooth_wall(given, exact):
    holds(bracket(given), exact)


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.slow
def test_prandtls_fan_behind_a_fully_rough_wall_in_weightless_sand(sense):
    phi = -sense * math.radians(30)
    normal = 100 * (1 + math.sin(phi)) * math.exp((math.pi / 2 + phi) * math.tan(phi))
    given = wall(
        {"gamma": 1e-6, "gamma_sat": None, "delta": 30}, surcharge=100, state="active" if sense > 0 else "passive"
    )
    holds(bracket(given), 6 * normal)


def test_prandtls_fan_in_undrained_clay():
    holds(bracket(wall({"phi": None, "su": 50, "adhesion": 50}, state="passive")), 324 + 300 * (1 + math.pi / 2))


@pytest.mark.parametrize(("state", "theta"), [("active", -10), ("passive", 0)])
@pytest.mark.slow
def test_the_slip_line_thrust_in_its_fan_regime(state, theta):
    given = wall({"delta": 20}, state=state, theta=theta, surcharge=10)
    exact = ep.analyse_wall(given | {"method": "slipline"})
    assert exact.details["regime"] == "fan"
    holds(bracket(given), exact.thrust.horizontal)


@pytest.mark.parametrize("depth", [0, 1e-7, 3 - 1e-3, 3, 3 + 1e-7, 6 - 1e-7, 6, 6 + 1e-3])
@pytest.mark.slow
def test_water_at_each_edge_and_a_hair_from_it(depth):
    """The layers differ in weight alone, so Rankine's state is exact."""
    layers = [SAND | {"thickness": 3}, SAND | {"thickness": 3, "gamma": 20, "gamma_sat": 21}]
    given = {"height": 6, "layers": layers, "water": {"depth": depth}}
    holds(bracket(given), ep.analyse_wall(given).thrust.horizontal)


@pytest.mark.parametrize("above", [0, 2, 6])
def test_a_hair_thin_strong_layer_changes_nothing(above, first_meshes):
    hair, top = SAND | {"thickness": 1e-6, "phi": 31}, [SAND | {"thickness": above}] * bool(above)
    found = bracket({"height": 6, "layers": [*top, hair, SAND]})
    assert found["low"] <= 108 <= found["high"] * 1.0001 <= 111


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_more_water_or_a_larger_kh_never_lowers_an_active_bracket(seed, first_meshes):
    """No wall's upper end lies below the lower end of a milder one, and the worst lies wholly above the mildest."""
    draw = random.Random(seed).uniform
    upper = SAND | {"thickness": 3, "phi": draw(32, 38), "delta": draw(0, 20)}
    lower = [{"phi": draw(26, 30), "delta": 15}, {"su": draw(20, 25)}, {"phi": 24, "c": draw(2, 8)}][seed]
    given = {"height": 6, "layers": [upper, {"thickness": 3, "gamma": 18, "gamma_sat": 20} | lower, SAND]}
    given |= {"ground": [[0, 0], [6, draw(0, 1)]], "batter": draw(-5, 5)}
    steps = [(6, 0), (3, 0), (3, 0.05), (0, 0.05), (-0.01, 0.06)]
    found = [bracket(given | {"water": {"depth": depth}, "seismic": {"kh": kh}}) for depth, kh in steps]
    for count, worse in enumerate(found):
        assert all(worse["high"] >= milder["low"] for milder in found[:count]), steps[count]
    assert found[-1]["low"] > found[0]["high"]


@pytest.mark.slow
def test_a_hair_thin_weak_seam_is_a_slip_surface():
    seam = {"thickness": 1e-6, "gamma": 18, "su": 10}
    layers = [SAND | {"thickness": 3, "delta": 0}, seam, SAND]
    thin = bracket({"height": 3, "state": "passive", "layers": layers, "ground": [[0, 0], [2, 0], [8, -3]]})
    # The whole berm, 8 m long, slides on a strength of 10 kPa.
    assert 0 < thin["low"] <= thin["high"] <= 80 * 1.02


def test_a_vertical_step_down_leaves_a_block_that_slides_on_its_base():
    """With a smooth wall, pushing the block takes no more than su along its base, or 2 su across its height."""
    clay = {"thickness": 2, "gamma": 18, "su": 40}
    found = bracket(
        {"height": 2, "state": "passive", "tension": "keep", "layers": [clay], "ground": [[0, 0], [1, 0], [1, -2]]}
    )
    assert 0.7 * 40 < found["low"] <= found["high"] <= 40 * 1.001


@pytest.mark.slow
def test_a_vertical_step_up_at_the_wall_is_a_surcharge_that_has_strength():
    clay = {"thickness": 6, "gamma": 18, "su": 20}
    found = bracket({"height": 6, "tension": "keep", "layers": [clay], "ground": [[0, 0], [0, 1]]})
    as_one_wall, as_surcharge = 9 * 49 - 40 * 7, 324 + 108 - 240
    assert as_one_wall * 0.98 < found["low"] <= as_surcharge
    assert found["high"] >= as_one_wall


@pytest.mark.slow
def test_a_low_cut_far_away_stands_and_changes_nothing():
    given = wall({"c": 15}, state="passive", ground=[[0, 0], [40, 0], [40, -1]])
    holds(bracket(given), 3 * 324 + 180 * math.sqrt(3))


@pytest.mark.slow
def test_a_weak_layer_below_the_base_lowers_the_passive_resistance(first_meshes):
    sand = {"thickness": 3, "gamma": 19, "phi": 38, "delta": 25}
    given = {"height": 3, "state": "passive", "layers": [sand]}
    assert (
        bracket(given | {"layers": [sand, {"thickness": 5, "gamma": 17, "su": 15}]})["high"]
        < 0.8 * bracket(given)["low"]
    )

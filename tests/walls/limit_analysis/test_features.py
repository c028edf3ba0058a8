"""Seepage, water in cracks, buried and short loads, and negative wall friction, each against a value found by hand."""

import math

import numpy as np
import pytest

import earthpress as ep
from earthpress.wall.limit_analysis import bounds, bracket
from support.walls import SAND, wall

CLAY = {"phi": None, "su": 20}
STRIP = {"type": "strip", "pressure": 40, "x": 1, "width": 1.5}


@pytest.fixture(autouse=True)
def coarse(monkeypatch):
    monkeypatch.setattr(bounds, "GAP", 0.05)


def holds(found, exact, width=0.05):
    assert found["low"] * (1 - 2e-4) <= exact <= found["high"] * (1 + 2e-4)
    assert found["high"] - found["low"] <= width * exact


def analyse(given):
    """The diagram, with its water, adds up to the safe bound."""
    result = ep.analyse_wall(given | {"method": "limit_analysis"})
    safe = result.details["bounds"]["low" if given.get("state") == "passive" else "high"]
    z, total = np.array([(row.z, row.total) for row in result.profile]).T
    assert (result.thrust.horizontal, np.trapezoid(total, z)) == pytest.approx((safe, safe), rel=2e-3)
    return result


def seeping(depth):
    return {"depth": depth, "flow": "parallel"}


@pytest.mark.parametrize(("sense", "theta", "kh"), [(1, 12, 0), (1, 6, 0.06), (-1, -8, 0.03)])
def test_seepage_from_the_ground_down_is_dry_soil_under_a_tilted_weight(sense, theta, kh):
    """The seepage force is γw sin θ along the slope. Rankine's state is exact on a back that has just its friction."""
    t, phi = math.radians(theta), math.radians(30)
    along, across = (
        20 * (math.sin(t) + sense * kh * math.cos(t)),
        (20 - 9.81) * math.cos(t) - sense * kh * 20 * math.sin(t),
    )
    # Mohr's circle at a unit distance from the ground, in axes along the slope and across it.
    centre = (across - sense * math.sqrt((across * math.sin(phi)) ** 2 - (along * math.cos(phi)) ** 2)) / math.cos(
        phi
    ) ** 2
    normal = centre + (centre - across) * math.cos(2 * t) - along * math.sin(2 * t)
    shear = (centre - across) * math.sin(2 * t) + along * math.cos(2 * t)
    soil = {"delta": sense * math.degrees(math.atan2(shear, normal))}
    given = wall(soil, state="active" if sense > 0 else "passive", theta=theta, water=seeping(0), seismic={"kh": kh})
    holds(bracket(given), (normal + 9.81 * math.cos(t)) * math.cos(t) * 18)


@pytest.mark.parametrize("depth", [1e-7, 2, 6 - 1e-7, 6, 6 + 1e-3])
def test_seepage_at_each_edge_lies_between_rankines_state_and_a_back_with_too_little_friction(depth):
    given = wall(theta=3, batter=5, water=seeping(depth))
    rankine, rough = ep.analyse_wall(given), analyse(given | {"layers": [SAND | {"delta": 20}]})
    assert rough.parts["water"].horizontal == pytest.approx(rankine.parts["water"].horizontal)
    assert 0.8 * rankine.thrust.horizontal < rough.details["bounds"]["low"] < rankine.thrust.horizontal


@pytest.mark.slow
def test_seepage_slides_a_slope_that_stands_when_dry():
    """It stands up to tan θ = (γ′ / γ) tan φ, which is 16.4 degrees."""
    with pytest.raises(ep.EarthPressureError, match="cannot stand at that angle with this seepage"):
        bracket(wall(theta=16.5, water=seeping(0)))
    assert "ground_fails_beyond" in {each.code for each in analyse(wall(theta=18, water=seeping(5))).warnings}


@pytest.mark.parametrize(
    ("layers", "keys"),
    [
        ([CLAY | {"su": 100}], {}),
        ([CLAY | {"su": 8}], {"surcharge": 5}),
        ([{"c": 6}], {"water": {"depth": 0.5}}),
        ([{"c": 1e-6}], {}),
        ([CLAY | {"thickness": 2}, {}], {"water": {"depth": 2 + 1e-7}}),
        ([{"thickness": 4}, CLAY | {"su": 80}], {"water": {"depth": 3}}),
        ([CLAY | {"su": 8, "gamma": 20}], {"water": {"depth": -1}, "upstand": 1}),
    ],
    ids=["to the base", "clay", "under the table", "hardly any", "a crust", "buried", "free water"],
)
@pytest.mark.slow
def test_rankines_thrust_with_water_in_the_crack_is_safe_and_nearly_exact(layers, keys):
    """His stresses are a field. With no cohesion left in the crack's lips they would be exact."""
    given = {"height": 6, "tension": "water_filled", "layers": [wall(soil)["layers"][0] for soil in layers], **keys}
    rankine, found = ep.analyse_wall(given).thrust.horizontal, analyse(given).details["bounds"]
    assert 0.94 * rankine < found["low"] <= rankine * (1 + 2e-4)
    assert found["high"] > 0.98 * rankine


@pytest.mark.parametrize("soil", [CLAY | {"su": 50}, {"c": 25, "delta": 10}], ids=["clay", "silt"])
@pytest.mark.slow
def test_with_water_in_the_cracks_a_higher_table_or_a_larger_kh_never_lowers_the_bracket(soil, first_meshes):
    """In the clay, a crack that closed under the saturated weight would take the thrust from 153 to 133 kN/m."""
    steps = [(6, 0), (3, 0), (0, 0), (0, 0.1)]
    found = [bracket(wall(soil, tension="water_filled", water={"depth": z}, seismic={"kh": kh})) for z, kh in steps]
    for count, worse in enumerate(found):
        assert all(worse["high"] >= max(each["low"], 0.99 * each["high"]) for each in found[:count]), steps[count]


def test_saturated_clay_keeps_the_water_of_the_crack_that_it_had_when_dry():
    """The back bears at least that water. With Bell's pressure below it, the stresses are a field."""
    found, crack = (
        analyse(wall(CLAY | {"su": 50}, tension="water_filled", water={"depth": 0})).details["bounds"],
        100 / 18,
    )
    water, clay = 9.81 * crack**2 / 2, (10 * (6 + crack) - 100) * (6 - crack)
    assert water * (1 - 2e-4) <= found["high"] <= water + clay


def test_a_cracked_slope_does_not_seem_to_lean_on_the_box():
    result = analyse(wall(CLAY | {"su": 70}, theta=5, tension="water_filled", water=seeping(0)))
    assert "mechanism_reaches_box" not in {each.code for each in result.warnings}


@pytest.mark.slow
def test_a_face_that_only_wet_cracks_topple_is_refused_for_that():
    with pytest.raises(ep.EarthPressureError, match="water in the cracks") as refusal:
        bracket(wall(CLAY | {"su": 60}, tension="water_filled", ground=[[0, 0], [3, 0], [3, 1]]))
    assert (refusal.value.code, refusal.value.problems[0].where) == ("no_safe_bound", "tension")


@pytest.mark.parametrize("depth", [1e-7, 1e-3, 3 - 1e-7, 3, 3 + 1e-3, 6 - 1e-3])
@pytest.mark.slow
def test_a_wide_buried_load_is_a_surcharge_on_the_soil_below_it(depth):
    layers = [SAND | {"thickness": 3}, SAND | {"gamma": 20}]
    given = {"height": 6, "layers": layers, "loads": [STRIP | {"x": 0, "width": 500, "depth": depth}]}
    holds(bracket(given), (324 + 9 + 40 * (6 - depth)) / 3)


@pytest.mark.parametrize(("x", "width"), [(0, 30), (1, 12)])
@pytest.mark.slow
def test_a_wide_strip_on_bare_sand_does_not_span_the_wedge(x, width):
    """Its edges need footings. One footing under all of it would leave the thrust at 108 kN/m, as with no load."""
    rho = np.radians(np.linspace(31, 89, 500))
    carried = 20 * np.clip(6 / np.tan(rho) - x, 0, width)
    plane = ((324 / np.tan(rho) + carried) * np.tan(rho - math.radians(30))).max()
    found = bracket(wall(loads=[STRIP | {"pressure": 20, "x": x, "width": width}]))
    assert 0.95 * plane < found["low"] < 1.03 * plane
    assert found["high"] >= plane


@pytest.mark.slow
def test_a_buried_line_load_needs_about_what_a_plane_under_it_does():
    result = analyse(wall(loads=[{"type": "line", "force": 60, "x": 1, "depth": 2}]))
    rho = np.radians(np.linspace(31, math.degrees(math.atan2(4, 1)), 500))
    plane = ((324 / np.tan(rho) + 60) * np.tan(rho - math.radians(30))).max()
    assert plane <= result.thrust.horizontal < 1.12 * plane


@pytest.mark.slow
def test_a_buried_load_bears_on_ground_that_is_lower_than_its_level(first_meshes):
    given = wall({"c": 10}, state="passive", ground=[[0, 0], [1, 0], [2, -0.5]], tension="keep")
    assert bracket(given | {"loads": [STRIP | {"x": 3, "depth": 0.3}]}) == pytest.approx(
        bracket(given | {"loads": [STRIP | {"x": 3}]})
    )


@pytest.mark.slow
def test_a_short_load_is_the_stated_plane_load_and_is_left_out_when_passive(first_meshes):
    short = [STRIP | {"type": "rectangle", "length": 3}, {"type": "point", "force": 80, "x": 4}]
    plane = [STRIP | {"pressure": 30}, {"type": "line", "force": 20, "x": 4}]
    result = analyse(wall(surcharge=20, loads=short))
    assert result.details["bounds"] == bracket(wall(surcharge=20, loads=plane))
    assert all(words in " ".join(result.notes) for words in ("strip of 30", "line load of 20", "two-dimensional"))
    assert not any("section" in note for note in result.notes)
    assert result.thrust.vertical == 0
    holds(bracket(wall(state="passive", loads=short)), 972)


@pytest.mark.parametrize("sense", [1, -1])
def test_negative_wall_friction_under_a_slope_of_that_angle_is_rankines_state(sense):
    cos, root = math.cos(math.radians(15)), math.sqrt(math.cos(math.radians(15)) ** 2 - 0.75)
    result = analyse(wall({"delta": -15}, state="active" if sense > 0 else "passive", theta=-15 * sense))
    holds(result.details["bounds"], 324 * cos * cos * (cos - sense * root) / (cos + sense * root))
    assert result.thrust.inclination == pytest.approx(-15 * sense, abs=1e-3)


@pytest.mark.parametrize("delta", [-1e-6, -15])
@pytest.mark.slow
def test_negative_wall_friction_lies_between_coulombs_plane_and_the_slip_line(delta):
    given = wall({"delta": delta})
    plane, field = (ep.analyse_wall(given | {"method": name}).thrust.horizontal for name in ("coulomb", "slipline"))
    found = bracket(given)
    assert 0.95 * plane < found["low"] <= field
    assert plane <= found["high"] < 1.05 * field

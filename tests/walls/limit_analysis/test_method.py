"""Method limit_analysis as a user meets it: its result, its refusals and its surfaces."""

import io
import json
import math
import re
import subprocess
import sys

import numpy as np
import pytest

import earthpress as ep
from earthpress import progress
from earthpress.limit_analysis import search, static
from earthpress.problems import PROBLEMS
from earthpress.wall import limit_analysis, parse_wall
from earthpress.wall.limit_analysis import bounds
from earthpress.wall.solution import STILL
from earthpress.wall.working.solved import wall_steps
from earthpress_service.cli._progress import progress_bars
from support.walls import SAND, wall

LINE = {"type": "line", "force": 40, "x": 1.5}
STRIP = {"type": "strip", "pressure": 30, "x": 1, "width": 2}
CLAYS = [{"thickness": 2, "gamma": 18, "su": su} for su in (20, 30, 40)]


def analyse(soil=None, **keys):
    return ep.analyse_wall(wall(soil, method="limit_analysis", **keys))


def refusal(soil=None, **keys):
    with pytest.raises(ep.EarthPressureError) as caught:
        analyse(soil, **keys)
    return caught.value


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.fixture(scope="module", autouse=True)
def coarse():
    """Nothing here needs a close bracket."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bounds, "GAP", 0.1)
        yield


@pytest.fixture(scope="module")
def plain():
    return analyse({"delta": 20}, water={"depth": 4})


@pytest.mark.parametrize(
    ("soil", "keys", "end"),
    [
        ({"delta": 20}, {"batter": 8, "surcharge": 10, "loads": [STRIP], "seismic": {"kh": 0.1}}, "high"),
        ({"phi": None, "su": 40, "adhesion": 20}, {"state": "passive", "batter": -5}, "low"),
        ({"phi": 40, "delta": 40}, {"state": "passive", "theta": 11}, "low"),
        ({"phi": None, "su": 60}, {"tension": "keep"}, "high"),
    ],
    ids=["every cause", "undrained", "no plane wedge", "tension"],
)
def test_the_thrust_is_the_safe_bound_and_the_diagram_adds_up_to_it(soil, keys, end, first_meshes):
    result = analyse(soil, water={"depth": 2}, **keys)
    assert result.thrust.horizontal == pytest.approx(result.details["bounds"][end], rel=1e-9)
    z, total = np.array([(row.z, row.total) for row in result.profile]).T
    assert np.trapezoid(total, z) == pytest.approx(result.thrust.horizontal, rel=2e-3)
    assert result.parts["water"].horizontal == pytest.approx(0 if "su" in soil else 9.81 * 8)
    assert sum("scaled to the safe bound" in note for note in result.notes) == 1


@pytest.mark.parametrize(
    ("soil", "keys", "exact"),
    [
        # Rankine's 20 × 18 / 3 of buoyant soil, and water 8 m deep of which the wall meets the lower 7 m.
        ({"gamma_sat": 29.81}, {"upstand": 1}, 120 + 9.81 * (64 - 1) / 2),
        ({"gamma_sat": 29.81}, {"pressures": [{"top": 1, "bottom": 4, "at_top": 9, "at_bottom": 3}]}, 138 + 9.81 * 30),
        # Bell's γz + 2 su, with the water's weight on top.
        ({"phi": None, "su": 30}, {"state": "passive"}, 360 + 360 + 9.81 * 12),
        # Clay that stands by itself leaves the water in the gap.
        ({"phi": None, "su": 100}, {"batter": -10}, 9.81 * 30),
    ],
    ids=["upstand", "added pressure", "passive clay", "a flooded gap"],
)
def test_free_water_and_added_pressures_are_in_the_bracket(soil, keys, exact):
    result = analyse(soil, water={"depth": -2}, **keys)
    low, high = result.details["bounds"].values()
    assert low * (1 - 1e-6) <= exact <= high * (1 + 1e-6) < 1.05 * low
    assert result.thrust.horizontal == pytest.approx(low if "state" in keys else high, rel=1e-9)


def test_the_diagram_of_clay_with_a_flooded_crack_adds_up_to_the_safe_bound():
    """Bell's pressure, but no less than the water's, is a stress field. A wedge with no crack is a mechanism."""
    result = analyse({"phi": None, "su": 10}, water={"depth": -2})
    low, high = result.details["bounds"].values()
    assert result.thrust.horizontal == pytest.approx(high, rel=1e-9)
    assert low <= 9.81 * 30 + (10.19 * 6 - 20) ** 2 / (2 * 10.19)
    assert high >= 9.81 * 12 + 360 - 120
    assert all(row.total >= 9.81 * (row.z + 2) - 1e-6 for row in result.profile)


def test_westergaards_thrust_moves_both_bounds():
    given = wall(water={"depth": -1}, upstand=1, seismic={"kh": 0.1})
    plain, pushed = map(limit_analysis.bracket, (given, given | {"water": {"depth": -1, "hydrodynamic": True}}))
    assert [pushed[end] - plain[end] for end in plain] == pytest.approx([7 / 12 * 0.1 * 9.81 * 49] * 2)


@pytest.mark.parametrize("depth", [0.5, 2, 3])
def test_a_bank_is_buoyant_only_below_free_water(depth):
    """Behind a smooth wall a plane is all but exact, so the wedge lies in the bracket or just under it."""
    keys = {"ground": [[0, 0], [4, 2]], "water": {"depth": -depth}}
    result, plane = analyse({"phi": 35}, **keys), ep.analyse_wall(wall({"phi": 35}, method="wedge", **keys))
    assert plane.parts["soil"].horizontal <= result.parts["soil"].horizontal < 1.2 * plane.parts["soil"].horizontal
    assert plane.thrust.horizontal > 0.99 * result.details["bounds"]["low"]


def test_auto_answers_for_clay_that_falls_away_under_a_river():
    """With the water's pressure taken off, it is dry clay of the buoyant weight."""
    keys = {"state": "passive", "ground": [[0, 0], [3, 0], [9, -2]]}
    result = ep.analyse_wall(wall({"phi": None, "su": 30}, method="auto", water={"depth": -2}, **keys))
    dry = limit_analysis.bracket(wall({"phi": None, "su": 30, "gamma": 10.19}, **keys))
    low, high = (end - 9.81 * 30 for end in result.details["bounds"].values())
    assert max(low, dry["low"]) <= min(high, dry["high"])


def test_full_wall_friction_inclines_the_soils_thrust(plain):
    assert plain.parts["soil"].inclination == pytest.approx(20, abs=0.1)


def test_the_answer_repeats_and_survives_json(plain):
    document = json.loads(json.dumps(plain.to_dict(), allow_nan=False))
    assert analyse({"delta": 20}, water={"depth": 4}).to_dict() == plain.to_dict()
    assert ep.WallResult.from_dict(document).details == plain.details
    assert limit_analysis.bracket(wall({"delta": 20}, water={"depth": 4})) == plain.details["bounds"]


def test_the_mechanism_is_near_coulombs_wedge(plain):
    mechanism = plain.details["mechanism"]
    reach = 6 / np.tan(np.radians(ep.analyse_wall(wall({"delta": 20}, method="wedge")).details["critical_angle"]))
    assert max(x for x, _ in mechanism["points"]) == pytest.approx(reach, rel=0.25)
    assert np.median(mechanism["velocities"], axis=0).max() < 0
    assert {line.kind for line in plain.lines} == {"mechanism"}


def test_the_report_and_the_drawing_show_the_bracket_and_the_mechanism(plain):
    assert all(f"{bound:.2f}" in str(plain) for bound in plain.details["bounds"].values())
    drawing = plain.report().draw().to_bytes("svg").decode()
    assert all(f'id="{name}"' in drawing for name in ("mechanism", "moving-soil", "velocities"))


def test_soil_that_stands_has_no_thrust():
    result = analyse({"phi": None, "su": 100})
    assert result.thrust.horizontal == 0
    assert "no_thrust" in codes(result)


def test_a_minimum_pressure_raises_the_thrust_and_leaves_the_bounds():
    result = analyse(minimum_pressure=50)
    assert result.thrust.horizontal == pytest.approx(300)
    assert result.details["bounds"]["low"] <= 108 <= result.details["bounds"]["high"] < 111


def test_a_line_load_gets_a_stated_footing_and_about_the_wedges_thrust():
    result = analyse({"phi": 35}, loads=[LINE])
    assert ("rigid_footing", "loads[0]") in [(warning.code, warning.where) for warning in result.warnings]
    by_wedge = ep.analyse_wall(wall({"phi": 35}, method="wedge", loads=[LINE])).thrust.horizontal
    assert by_wedge <= result.thrust.horizontal < 1.15 * by_wedge


def test_endless_clay_in_an_earthquake_warns_of_the_ground_beyond_the_box():
    assert "ground_fails_beyond" in codes(analyse({"phi": None, "su": 40}, state="passive", seismic={"kh": 0.05}))


@pytest.mark.slow
def test_a_slope_at_phi_has_no_end_to_its_mechanism_and_says_so():
    """Coulomb's wedge, which is then endless, needs 243 kN/m."""
    result = analyse({"delta": 20}, theta=30)
    assert 0.9 * 243 < result.thrust.horizontal < 243
    assert "ground_fails_beyond" in codes(result)


@pytest.mark.parametrize(
    ("soil", "keys"),
    [
        ({}, {"theta": 30.1}),
        ({}, {"ground": [[0, 0], [2, 0], [2, 0.5]]}),
        ({"phi": None, "su": 10}, {"ground": [[0, 0], [3, 0], [3, 4]]}),
        ({"phi": None, "su": 20}, {"loads": [STRIP | {"pressure": 120}]}),
    ],
    ids=["steep sand", "a step in sand", "a cut above 4 su / γ", "a load above 5.14 su"],
)
def test_ground_that_fails_by_itself_is_refused(soil, keys):
    error = refusal(soil, **keys)
    assert error.code == "ground_fails"
    assert "ground fails with the wall held still" in error.message


def test_the_unsafe_bound_alone_is_never_given(monkeypatch):
    solve = static.solve
    monkeypatch.setattr(static, "solve", lambda mesh: solve(mesh)._replace(bound=np.inf))
    monkeypatch.setattr(search, "TRIES", 1)
    assert refusal().code == "no_safe_bound"


def test_soil_that_locks_every_mesh_is_refused_before_a_stress_field_is_sought(monkeypatch):
    monkeypatch.setattr(limit_analysis, "MAX_PASSIVE_FRICTION", 90)
    monkeypatch.delattr(static, "solve")
    error = refusal({"phi": 80, "delta": 70}, state="passive")
    assert (error.code, "no way for this soil to move" in error.message) == ("no_safe_bound", True)


def test_the_working_has_no_step_of_the_elastic_forms(first_meshes):
    given = wall(loads=[STRIP | {"x": 0, "width": 30, "depth": 2}])
    for method, elastic in (("slipline", True), ("limit_analysis", False)):
        steps = wall_steps(ep.analyse_wall(given | {"method": method}))
        assert any(step.equation == "height − depth" for step in steps) == elastic


def test_lengths_in_messages_have_their_unit():
    error = refusal({"gamma": 120, "gamma_sat": 125}, units="US", ground=[[0, 0], [3, 0], [6, 3]])
    assert "From x = 3.00 ft" in error.message


def test_when_the_work_runs_out_a_wide_bracket_says_so(first_meshes):
    result = analyse({"phi": 40, "delta": 40}, state="passive")
    assert "wide_bracket" in codes(result)
    assert result.thrust.horizontal == pytest.approx(result.details["bounds"]["low"])


@pytest.mark.parametrize(
    ("soil", "keys", "where"),
    [
        ({}, {"batter": 30, "loads": [LINE | {"depth": 3}]}, "loads[0].x"),
        ({}, {"loads": [LINE], "elastic": "flexible"}, "elastic"),
        ({}, {"tension": "water_filled", "layers": CLAYS, "ground": [[x, 0] for x in range(27)]}, "ground"),
        ({}, {"state": "at_rest"}, "method"),
        ({"phi": 61}, {"state": "passive"}, "layers[0].phi"),
        ({}, {"loads": [STRIP] * (limit_analysis.MAX_LOADS + 1)}, "loads"),
        ({}, {"ground": [[x, 0] for x in range(limit_analysis.MAX_GROUND_POINTS + 1)]}, "ground"),
        ({}, {"layers": [SAND | {"phi": 20 + n} for n in range(limit_analysis.MAX_LAYERS + 1)]}, "layers"),
    ],
)
def test_what_it_cannot_take_is_refused_before_any_work(soil, keys, where):
    heard = []
    with progress.listening(lambda *step: heard.append(step)):
        (problem,) = refusal(soil, **keys).problems
    assert (problem.code, problem.where, heard) == ("method_not_applicable", where, [])


def test_progress_is_told_and_ends_at_one():
    heard = []
    with progress.listening(lambda task, share: heard.append(share)):
        analyse({"delta": 20})
    assert heard[-1] == 1 > max(heard[:-1])


@pytest.mark.parametrize("terminal", [True, False])
def test_the_command_draws_a_bar_on_a_terminal_alone(monkeypatch, terminal):
    class Stream(io.StringIO):
        def isatty(self):
            return terminal

    monkeypatch.setattr(sys, "stderr", Stream())
    with progress_bars():
        analyse()
    drawn = sys.stderr.getvalue()
    assert ("Limit analysis" in drawn and "100%" in drawn) if terminal else drawn == ""


def test_the_service_treats_it_as_long_work():
    assert PROBLEMS["wall"].analysis.effort(wall(method="limit_analysis")) == "long"


def test_other_walls_and_the_comparison_load_none_of_it():
    code = (
        f"import sys, earthpress as ep; ep.analyse_wall({wall()}); ep.compare_methods({wall()});"
        "sys.exit(any(name in sys.modules for name in ('clarabel', 'scipy.spatial')))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_sand_that_hangs_on_the_wall_warns_of_its_moment():
    layers = [{"thickness": 3, "gamma": 18, "phi": 32, "delta": 20}, {"thickness": 2, "gamma": 18, "su": 25}]
    result = ep.analyse_wall({"method": "auto", "height": 5, "surcharge": 10, "layers": layers})
    # The clay is smooth, so the sand bears the whole vertical thrust, at least 2 m above the base.
    least = 2 * result.thrust.vertical / math.tan(math.radians(20))
    (warning,) = (each for each in result.warnings if each.code == "moment_uncertain")
    assert max(least, result.thrust.moment) < float(re.search(r"moment of ([\d.]+)", warning.sentence)[1])


def test_the_stress_field_of_smooth_wet_sand_has_rankines_moment(first_meshes):
    wet = parse_wall({"height": 6, "water": {"depth": 0}, "layers": [{"thickness": 6, "gamma": 20, "phi": 30}]})
    assert bounds.find(wet, STILL).moment == pytest.approx((10.19 / 3 + 9.81) * 6**3 / 6, rel=0.01)

"""The comparison is fair to each method, and can be set against the bracket on every surface."""

import json

import pytest
from click.testing import CliRunner

from earthpress import EarthPressureError, compare_methods
from earthpress.wall import Comparison
from earthpress.wall.problem import COMPARE, WALL
from earthpress.wall.scope import CLASSICAL
from earthpress_service.cli import main
from earthpress_tables import formulas
from support.walls import wall

JUMP = wall({"phi": 35, "delta": 20}, theta=10, batter=10, seismic={"kh": 0.15, "kv": 0.05})
"""The stress jumps behind this wall. Limit analysis holds Coulomb's value, which is 3.7% below the slip line's."""


def rows(comparison):
    return {entry.method: entry for entry in comparison.methods}


def test_a_right_coulomb_value_is_not_called_unsafe():
    comparison = compare_methods(JUMP)
    coulomb = rows(comparison)["coulomb"]
    assert (tuple(rows(comparison)), comparison.bounds) == (CLASSICAL, None)
    assert coulomb.difference == pytest.approx(-0.037, abs=0.002)
    assert (coulomb.side, coulomb.verdict) == ("same", "close")
    assert "unsafe" not in str(comparison)


def test_the_bracket_judges_each_method():
    sand, clay = {"thickness": 2.5, "gamma": 19, "phi": 38, "delta": 25}, {"thickness": 0.5, "gamma": 17, "su": 15}
    given = {"height": 3, "state": "passive", "layers": [sand, clay]}
    assert rows(compare_methods(given))["slipline"].verdict == "doubtful"
    comparison = compare_methods(given, bounds=True)
    slip, high = rows(comparison)["slipline"], comparison.bounds["high"]
    assert (comparison.reference, tuple(rows(comparison))) == ("limit_analysis", (*CLASSICAL, "limit_analysis"))
    # A mechanism of two blocks gives 350.9.
    assert comparison.bounds["low"] <= 350.9
    assert (slip.side, slip.verdict) == ("unsafe", "unsafe")
    assert slip.difference == pytest.approx(slip.thrust.horizontal / high - 1)
    assert "Difference from bracket" in comparison._repr_html_()
    assert Comparison.from_dict(comparison.to_dict()).to_dict() == comparison.to_dict()


def test_a_small_difference_is_close_in_words_and_keeps_its_side_as_data():
    comparison = compare_methods(wall({"delta": 20}))
    assert (rows(comparison)["coulomb"].side, rows(comparison)["coulomb"].verdict) == ("unsafe", "close")
    assert "unsafe" not in str(comparison)


def test_rankine_on_a_slope_is_not_both_unsafe_and_needlessly_high():
    rankine = rows(compare_methods(wall(theta=25)))["rankine"]
    assert rankine.verdict == "unsafe"
    assert {warning.code for warning in rankine.warnings} == {"rankine_wall_friction", "rankine_active_steep"}
    assert not any("needless" in warning.message for warning in rankine.warnings)


def test_a_wall_with_no_bracket_keeps_the_slip_line_and_says_why():
    comparison = compare_methods(wall(loads=[{"type": "line", "force": 5, "x": 2}] * 7), bounds=True)
    assert (comparison.reference, comparison.bounds) == ("slipline", None)
    assert "at most 6 loads" in rows(comparison)["limit_analysis"].reason


def test_at_rest_the_one_answer_is_called_k0_and_keeps_its_key():
    comparison = compare_methods(wall(state="at_rest"))
    assert (tuple(rows(comparison)), rows(comparison)["rankine"].thrust.horizontal) == (CLASSICAL, pytest.approx(162))
    assert ("At rest (K0)" in str(comparison), "Rankine" in str(comparison)) == (True, False)
    assert len({row.reason for row in comparison.report().table("comparison").rows}) == len(CLASSICAL)


def test_the_command_takes_the_switch(tmp_path):
    (path := tmp_path / "wall.json").write_text(json.dumps(wall()))
    bounds = json.loads(CliRunner().invoke(main, ["compare", str(path), "--bounds", "--json"]).stdout)["bounds"]
    assert bounds["low"] <= 108 <= bounds["high"]


def test_a_switch_makes_long_work():
    assert [COMPARE.switched({"bounds": on}).effort(wall()) for on in (False, True)] == ["short", "long"]


@pytest.mark.parametrize(("value", "count"), [(True, 7), ("TRUE", 7), (1.0, 7), (False, 6), (None, 6), ("2", None)])
def test_the_worksheet_function_takes_the_switch_as_an_option(value, count):
    function = next(each for each in WALL.functions if each.analysis is COMPARE)
    ranges = [[["thickness", "gamma", "phi"], [6, 18, 30]], [[6]], *[[[None]]] * 9, [["Bounds", value]]]
    if count is None:
        with pytest.raises(EarthPressureError, match="TRUE or FALSE"):
            formulas.fill(WALL, function, ranges, COMPARE.run)
    else:
        methods = [row[0] for row in formulas.fill(WALL, function, ranges, COMPARE.run).rows[:count]]
        assert ("limit_analysis" in methods) == (count == 7)

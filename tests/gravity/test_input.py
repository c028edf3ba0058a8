"""What a gravity wall refuses, what it warns of, and what its report says."""

import json

import pytest
from click.testing import CliRunner

import earthpress as ep
from earthpress.errors import as_key
from earthpress.gravity.model import Retained
from earthpress.inputs import describe
from earthpress.inputs.fields import walk
from earthpress.report import html
from earthpress.report.cells import as_cells
from earthpress.report.text import as_text
from earthpress_service.cli import main
from support.gravity import PLAIN, check, wall


def problems(**changes):
    with pytest.raises(ep.EarthPressureError) as caught:
        check(**changes)
    return caught.value.problems


def test_one_error_has_every_problem_with_its_place():
    found = problems(
        code="eurocode",
        section__toe=-1,
        retained__layers=[{"thickness": 2, "gamma": 18, "phi": 30, "delta": 35}],
        retained__height=6,
        foundation__phi=None,
    )
    assert {each.where: each.code for each in found} == {
        "code": "not_a_choice",
        "section.toe": "out_of_range",
        "retained.height": "unknown_key",
        "retained.layers": "layers_too_short",
        "retained.layers[0].delta": "delta_exceeds_phi",
        "foundation.phi": "missing_key",
    }


def test_one_bad_value_makes_one_complaint():
    given = wall(retained__water={"depth": 3}, retained__seismic={"kh": 0.1}, section__key={"depth": 0.5})
    paths = [path for path, _ in walk(describe(ep.GravityWall)) if path[0] != "factors"]
    for path in [*paths, ("section",), ("retained",), ("foundation",)]:
        found = problems(base=given, **{"__".join(path): "x" * 501})
        assert [each.path[: len(path)] for each in found] == [path]


def test_every_key_of_a_wall_is_taken_or_refused_with_a_reason():
    own = ep.Wall.model_fields.keys() - ep.Slope.model_fields.keys()
    assert own - Retained.model_fields.keys() == Retained.refused.keys()
    assert "braced cut" in problems(retained__envelope="peck")[0].sentence


@pytest.mark.parametrize(
    ("changes", "where", "code"),
    [
        ({"retained__state": "passive"}, "retained.state", "not_a_choice"),
        ({"retained__water": {"depth": -1, "flow": "parallel"}}, "retained.water.flow", "conflict"),
        ({"retained__water": {"depth": -1}, "foundation__water_depth": -7}, "foundation.water_depth", "out_of_range"),
        ({"retained__ground": [[0, 0], [1, -6]]}, "retained.ground", "bad_ground"),
        ({"retained__layers": [{"thickness": 9, "fluid": 6}]}, "retained.layers[0].gamma", "missing_key"),
        (
            {"retained__method": "rankine", "retained__seismic": {"kh": 0.1}},
            "retained.seismic",
            "method_not_applicable",
        ),
        ({"section__key": {"depth": 1, "x": 4.8, "width": 0.5}}, "section.key", "out_of_range"),
        ({"section__toe": 0, "section__heel": 0, "section__stem_top": 0}, "section.stem_top", "out_of_range"),
        ({"foundation__depth": 6}, "foundation.depth", "out_of_range"),
        ({"foundation__water_depth": -6}, "foundation.water_depth", "out_of_range"),
        ({"foundation__phi": 0}, "foundation.phi", "out_of_range"),
        ({"foundation__gamma_sat": 9}, "foundation.gamma_sat", "lighter_than_water"),
        ({"factors": {"sliding": 2}}, "factors.sliding", "conflict"),
    ],
)
def test_refusal(changes, where, code):
    assert [(each.where, each.code) for each in problems(**changes)] == [(where, code)]


def test_a_slope_that_is_steeper_than_the_design_strength_is_refused_with_its_combination():
    assert check(retained__theta=26).checks["sliding"].effect > 108
    (problem,) = problems(code="en1997-da1", retained__theta=26)
    assert problem.path[:1] == ("retained",) and "in DA1-2" in problem.sentence


@pytest.mark.parametrize(
    ("changes", "where", "code"),
    [
        ({"section__heel": 3.1}, "section.heel", "short_heel"),
        ({"section__key": {"depth": 0.5}}, "section.key", "unused_input"),
        ({"code": "global", "factors": {"sliding_seismic": 1.2}}, "factors.sliding_seismic", "unused_input"),
        ({"foundation__overdig": 0.2}, "foundation.overdig", "unused_input"),
        ({"foundation__friction": 0.8}, "foundation.friction", "base_friction_high"),
        ({"foundation__water_depth": -1}, "foundation.water_depth", "water_higher_in_front"),
        ({"retained__water": {"depth": -1}}, "retained.water.depth", "water_over_wall"),
        ({"section__gamma": 150}, "section.gamma", "unit_weight_units"),
        (
            {"retained__layers": [{"thickness": 9, "gamma": 18, "phi": 30, "ocr": 2}]},
            "retained.layers[0]",
            "unused_input",
        ),
        ({"retained__theta": 20, "section__heel": 0}, "retained", "rankine_wall_friction"),
    ],
)
def test_warning(changes, where, code):
    assert [(each.where, each.code) for each in check(**changes).warnings] == [(where, code)]


def test_the_method_is_the_first_that_takes_the_ground():
    changes = [{}, {"retained__seismic": {"kh": 0.1}}, {"retained__ground": [[0, 0], [9, 1]]}]
    assert [check(**each).method for each in changes] == ["rankine", "coulomb", "wedge"]


@pytest.mark.parametrize("method", ["coulomb", "wedge", "slipline", "auto"])
def test_on_the_virtual_back_every_method_finds_rankines_thrust(method):
    own, rankine = (check(retained__theta=15, retained__method=each).combinations[0] for each in (method, "rankine"))
    assert own[5:9] == pytest.approx(rankine[5:9], rel=2e-3)


def test_the_report_says_what_a_checker_must_know():
    report = check(code="en1997-da1", factors={"tan_phi": 1.3}, retained__surcharge=5).report()
    assert {row.cells["factor"].value: row.cells["value"] for row in report.table("factors").rows}["tan_phi"] == 1.3
    media = as_text(report), html.answer(report), " ".join(as_cells(report, "checks", as_key).remarks)
    for words in ("EN 1997-1:2004", "second-hand", "slope stability", "settlement", "deflection", "s strength"):
        assert all(words in " ".join(text.split()) for text in media)
    topics = {note.partition(":")[0] for note in report.notes}
    assert topics >= {"Back", "Overturning", "Variable loads", "Sliding", "Passive resistance", "Bearing", "Members"}
    failed = check(code="global", foundation__friction=0.3).report()
    assert [bool(row.adverse) for row in failed.table("checks").rows] == [True, False, False, False]
    assert failed.headline.startswith("The wall fails in sliding")


def test_the_command_can_turn_off_a_convention_and_give_a_factor(tmp_path):
    (tmp_path / "wall.json").write_text(json.dumps(PLAIN))
    flags = ["--code", "global", "--no-heel-reaction", "--factors-sliding", "2.5", "--heel", "3.5", "--json"]
    document = json.loads(CliRunner().invoke(main, ["gravity-wall", str(tmp_path / "wall.json"), *flags]).stdout)
    assert document["members"]["heel"]["shear"] == pytest.approx(3.5 * (12 + 99))
    assert document["checks"]["sliding"]["utilisation"] == pytest.approx(2.5 * 108 / 236.25)

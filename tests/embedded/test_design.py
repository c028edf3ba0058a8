"""What holds for every embedded wall, its checks and warnings, and why a wall has no design."""

import math
import random
import re

import pytest
from scipy.optimize import brentq

from earthpress import EarthPressureError, design_embedded_wall
from earthpress.design.codes import CODES
from earthpress.embedded import EmbeddedWall
from earthpress.inputs import describe
from earthpress.units import SI_PER_US
from support.embedded import SAND, Slices, wall

WET = SAND | {"gamma_sat": 20}


def drawn(seed):
    draw = random.Random(seed)
    layers = [
        {"thickness": draw.uniform(0.5, 4), "gamma": draw.uniform(16, 20), "gamma_sat": draw.uniform(20, 22)}
        | draw.choice([{"phi": draw.uniform(25, 40), "c": draw.choice([0, 4])}, {"su": draw.uniform(20, 60)}])
        for _ in range(draw.randint(0, 3))
    ]
    given = wall(*layers, WET | {"phi": 38}, code=draw.choice(list(CODES)), height=draw.uniform(4, 8), surcharge=30)
    given |= draw.choice(
        [{"prop_depth": draw.uniform(0, 1.5)}, {}, {"cantilever": "full_uk"}, {"cantilever": "full_us"}]
    )
    given["water"] = {"behind": (behind := draw.uniform(0, 4)), "front": draw.uniform(behind, 4), "gamma": 10}
    given["loads"] = [{"type": "line", "force": 30, "x": draw.uniform(0, 5)}] * draw.randint(0, 1)
    return given | draw.choice([{}, {}, {"piles": {"spacing": 2, "width": 0.7}}])


def codes(result):
    return [warning.code for warning in result.warnings]


def refusal(given):
    with pytest.raises(EarthPressureError) as caught:
        design_embedded_wall(given)
    return caught.value


@pytest.mark.parametrize("seed", range(40))
def test_the_toe_has_no_moment_and_no_shear(seed):
    result = design_embedded_wall(drawn(seed))
    for each in result.combinations:
        assert each.diagram[-1][2:] == pytest.approx((0, 0), abs=1e-5 * each.moment)
        assert sum(force.moment for force in each.forces) == pytest.approx(0, abs=1e-5 * each.moment)
        held = (each.prop_force or 0) - (each.toe_force or 0)
        assert sum(force.force for force in each.forces) == pytest.approx(held, abs=1e-5 * each.shear)


def in_us(field, value):
    if isinstance(value, dict):
        return {key: in_us(field.fields[key], inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [in_us(field.rows[item.get("type", "")], item) for item in value]
    return value / SI_PER_US[field.key.unit] if field.key.unit in SI_PER_US else value


@pytest.mark.parametrize("seed", range(12))
def test_the_design_is_the_same_in_both_systems_of_units(seed):
    si = design_embedded_wall(drawn(seed))
    us = design_embedded_wall(in_us(describe(EmbeddedWall), drawn(seed)) | {"units": "US"})
    for key, kind in (("length", "length"), ("moment", "moment/length"), ("shear", "force/length")):
        assert getattr(us, key) * SI_PER_US[kind] == pytest.approx(getattr(si, key), rel=1e-6)
    assert (codes(us), us.passes) == (codes(si), si.passes)


@pytest.mark.parametrize("seed", range(12))
def test_stronger_soil_below_the_prop_never_needs_more_depth(seed):
    """Above a prop, weaker soil helps to hold the toe, so the prop is at the top."""
    given = drawn(seed) | {"cantilever": "simplified"} | ({"prop_depth": 0} if seed % 2 else {"prop_depth": None})
    depth = design_embedded_wall(given).embedment
    for index, layer in enumerate(given["layers"]):
        key, layers = "su" if "su" in layer else "phi", list(given["layers"])
        layers[index] = layer | {key: layer[key] + 3}
        assert design_embedded_wall(given | {"layers": layers}).embedment <= depth * (1 + 1e-8)


@pytest.mark.parametrize("seed", range(8))
def test_the_working_adds_up(seed):
    """Each line of plain arithmetic, and each straight block of the table of forces, as a checker would do them."""
    report, checked = design_embedded_wall(drawn(seed) | {"prop_spacing": 2}).report(), 0
    for step in report.steps:
        if re.fullmatch(r"[\d. +−×/()]+", step.numbers):
            assert eval(step.numbers.replace("−", "-").replace("×", "*")) == pytest.approx(step.value, 3e-3, 0.02), step
            checked += 1
    assert checked > 6
    for row in report.table("forces").rows[:-1]:
        if not (cells := row.cells)["curved"]:
            area = (cells["at_top"] + cells["at_bottom"]) / 2 * (cells["bottom"] - cells["top"])
            assert area * cells["factor"] * cells["share"] * cells["arm"] == pytest.approx(cells["moment"])
    moments = [abs(step.value) for step in report.steps if step.symbol == "M"]
    assert max(moments) == pytest.approx(report.table("design").rows[0].cells["moment"])


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"code": "en1997-da1", "height": 4}, 0.4),
        ({"code": "en1997-da2", "height": 4, "prop_depth": 1}, 0.3),
        ({"code": "en1997-da3", "height": 8}, 0.5),
        ({"code": "en1997-da1", "overdig": 0}, 0),
        ({"code": "aashto-lrfd"}, 0),
    ],
)
def test_unplanned_excavation(keys, expected):
    assert design_embedded_wall(wall(**keys)).overdig == pytest.approx(expected)


def test_heave_is_a_result_that_fails_and_names_a_length_that_passes():
    light = {"gamma": 16, "phi": 35, "c": 12}
    found = design_embedded_wall(wall(light, code="en1997-da1", overdig=0, prop_depth=2, water={"behind": 0}))
    gradient = 5 / (5 + 2 * found.embedment)
    assert found.checks["heave"].utilisation == pytest.approx(1.35 * gradient * 9.81 / (0.9 * 6.19))
    assert not found.passes and "FAILS in heave" in found.report().headline
    assert found.report().table("checks").rows[-1].adverse
    factor = float(re.search(r"factor of ([\d.]+\d)", found.warnings[0].sentence)[1])
    needed = (5 * 1.35 * 9.81 / (0.9 * 6.19) - 5) / 2
    assert factor * found.embedment == pytest.approx(needed, rel=5e-3)


def test_seepage_that_removes_the_water_pressure_is_not_silent():
    found = design_embedded_wall(wall(WET | {"c": 50}, prop_depth=1, water={"behind": 0}))
    assert found.embedment < 0.01 and "steep_gradient" in codes(found)


def test_a_toe_force_that_the_added_depth_cannot_give():
    found = design_embedded_wall(wall(SAND | {"thickness": 9.7}, {"gamma": 18, "su": 25}))
    assert not found.passes and not found.checks["toe_force"].passes
    assert found.embedment == pytest.approx(4.63, abs=0.005)


def test_a_wall_that_fails_again_at_the_length_to_build():
    layers = SAND | {"thickness": 7.2}, {"gamma": 18, "su": 5}
    found = design_embedded_wall(wall(*layers, prop_depth=1, embedment_factor=2))
    assert Slices(wall(*layers, prop_depth=1)).moment(found.length) > 0
    assert not found.checks["rotation"].passes and codes(found) == ["check_fails", "fails_deeper"]


def at_the_jump(**keys):
    layers = {"thickness": 1.9, "gamma": 17, "gamma_sat": 21, "phi": 34}, {"gamma": 19, "gamma_sat": 21, "phi": 38}
    return wall(*layers, height=3.5, prop_depth=0.5, surcharge=10, water={"behind": 1.1, "front": 4.5}) | keys


def test_a_root_where_seepage_starts_fails_and_says_what_to_do():
    found = design_embedded_wall(at_the_jump())
    assert Slices(at_the_jump()).moment(found.length - 0.001) > 100
    assert not found.passes and "FAILS in balance" in found.report().headline
    # By hand: 59.44 kN/m drives with 138.4 kN·m/m, and 39.94 kN/m resists with 146.4.
    warning, balanced = found.warnings[0], 59.44 - 39.94 * 138.4 / 146.4
    held = float(re.search(r"prop force ([\d.]+)", warning.sentence)[1])
    assert (warning.code, held) == ("moments_do_not_balance", pytest.approx(balanced, abs=0.1))
    assert found.checks["balance"].utilisation >= balanced / (59.44 - 39.94) and "toe sealed" in warning.sentence
    assert design_embedded_wall(at_the_jump(water=found.input.water.model_dump() | {"toe": "sealed"})).passes
    assert not re.search(r"\de[-−]\d", str(found))


def test_a_jump_in_a_combination_that_governs_nothing_does_not_fail_the_wall():
    found = design_embedded_wall(at_the_jump(code="en1997-da1", overdig=0))
    assert found.combinations[0].toe == pytest.approx(4.5) and found.length > 4.6
    assert found.passes and found.checks["balance"].combination == "DA1-1"


def test_a_jump_that_sets_the_length_fails_though_another_combination_gives_the_moment():
    given = wall(WET | {"phi": 29}, code="en1997-da1", height=3, cantilever="full_uk", water={"behind": 7, "front": 2})
    found = design_embedded_wall(given)
    assert found.length == pytest.approx(7) and found.governing["moment"] != found.governing["embedment"]
    assert not found.checks["balance"].passes


def test_a_hair_of_clay_below_the_excavation_does_not_take_the_embedment_away():
    def given(thickness):
        layers = {"thickness": thickness, "gamma": 19, "su": 40}, WET | {"phi": 33}
        return wall(*layers, prop_depth=1, surcharge=10, water={"behind": 1, "front": 3, "toe": "sealed"})

    found, slices = design_embedded_wall(given(5 + 1e-6)), Slices(given(5))
    assert slices.moment(5) < 0 < slices.moment(6.5)
    assert found.length == pytest.approx(brentq(slices.moment, 6.5, 10), rel=1e-3)


def test_a_cut_that_stands_on_sand_that_does_not():
    """Nothing acts above the excavation, so the moment starts from zero there. That is not the root."""
    given = wall({"thickness": 3, "gamma": 18, "phi": 34, "c": 40}, {"gamma": 18, "phi": 39}, height=3)
    ka = math.tan(math.radians(45 - 39 / 2)) ** 2
    assert design_embedded_wall(given).embedment == pytest.approx(3 * ka * 3 / (1 / ka - ka))


def test_a_thin_crust_does_not_hide_clay_that_cannot_hold():
    crust = {"thickness": 5.01, "gamma": 20, "su": 100}
    assert refusal(wall(crust, {"gamma": 18, "su": 10})).code == "no_equilibrium"


@pytest.mark.parametrize(
    ("clay", "toe", "warned"), [(0.01, {}, True), (0.01, {"toe": "sealed"}, False), (30, {}, False)]
)
def test_a_wall_that_goes_through_its_seal_is_not_silent(clay, toe, warned):
    layers = WET | {"thickness": 7}, {"thickness": clay, "gamma": 19, "su": 60}, WET
    found = design_embedded_wall(wall(*layers, prop_depth=1, water={"behind": 1, **toe}))
    assert ("toe_below_seal" in codes(found)) == warned


def test_no_warning_names_a_method_that_an_embedded_wall_lacks():
    loads = [{"type": "strip", "pressure": 40, "x": x, "width": 2} for x in (1, 4)]
    (warning,) = design_embedded_wall(wall(prop_depth=0, loads=loads, code="en1997-da1")).warnings
    assert warning.code == "elastic_loads_low" and warning.sentence.endswith("which is unsafe.")


def test_clay_in_front_seals_the_toe_unless_seepage_is_asked_for():
    def design(**toe):
        layers = WET | {"thickness": 5.5}, {"gamma": 20, "su": 90}
        return design_embedded_wall(wall(*layers, prop_depth=1, water={"behind": 1, **toe}))

    assert design().combinations == design(toe="sealed").combinations
    assert "seepage_through_clay" in codes(design(toe="seepage"))


def test_a_variable_load_above_the_prop_is_also_left_out():
    push = [{"top": 0, "bottom": 1, "at_top": 20, "at_bottom": 20}]
    bare, loaded = (design_embedded_wall(wall(prop_depth=1.5, pressures=each)) for each in ([], push))
    assert loaded.embedment == pytest.approx(bare.embedment) and loaded.prop_force > bare.prop_force + 20
    assert loaded.governing["embedment"] == "Unfactored, favourable"


def test_soil_that_stands_needs_no_wall_until_it_has_a_minimum_pressure():
    clay = {"gamma": 20, "su": 100}
    found = design_embedded_wall(wall(clay))
    assert (found.embedment, found.moment, codes(found)) == (0, 0, ["no_thrust"])
    assert found.scene().to_bytes("svg") and "nothing pushes" in str(found)
    assert design_embedded_wall(wall(clay, prop_depth=0, minimum_fluid=5)).prop_force > 5 * 25 / 2 / 3


@pytest.mark.parametrize("form", ["simplified", "full_uk", "full_us"])
def test_water_in_front_that_outweighs_the_soil_needs_no_embedment(form):
    found = design_embedded_wall(wall(WET, cantilever=form, water={"behind": 5, "front": 0}))
    assert (found.embedment, codes(found)) == (0, ["no_thrust"])


def test_a_prop_that_would_pull_is_not_silent():
    given = wall({"gamma": 17, "phi": 32}, height=8, prop_depth=5.6, surcharge=10)
    found = design_embedded_wall(given | {"water": {"behind": 2, "front": 0, "toe": "sealed"}})
    assert found.prop_force < 0 and codes(found) == ["prop_force_negative"]


def test_the_us_form_with_its_toe_just_in_a_stronger_layer():
    """Sand alone needs 5.02 m, and the gravel below 4.9 m gives more than enough at once."""
    found = design_embedded_wall(wall(SAND | {"thickness": 9.9}, {"gamma": 20, "phi": 45}, cantilever="full_us"))
    assert found.embedment == pytest.approx(4.9)
    assert found.diagram[-1][2:] == pytest.approx((0, 0), abs=1e-4)
    assert codes(found) == ["reversal_exceeds_strength"]


def test_one_prop_and_one_pile():
    found = design_embedded_wall(wall(prop_depth=1, prop_angle=60, piles={"spacing": 2, "width": 1}))
    expected = 4 * found.prop_force, 3**0.5 * found.prop_force, 2 * found.moment, 2 * found.shear
    assert found.per_member == pytest.approx(expected)


def test_the_solvers_warnings_are_placed_in_this_input():
    found = design_embedded_wall(wall(SAND | {"thickness": 5}, SAND | {"delta": 25}, method="coulomb"))
    (warning,) = found.warnings
    assert (warning.code, warning.path) == ("coulomb_passive_friction", ("layers", 1))
    assert warning.sentence.startswith("In front of the wall: ")


@pytest.mark.parametrize(
    ("given", "code", "path", "words"),
    [
        (wall({"gamma": 18, "su": 20}), "no_equilibrium", ("layers", 0), "by 10.00 kPa"),
        (wall({"gamma": 18, "su": 20}, code="global"), "no_equilibrium", ("layers", 0), "at first by 30.00 kPa"),
        (wall(SAND | {"thickness": 10}), "layers_too_short", ("layers",), "length of 10.555 m"),
        (wall(SAND | {"thickness": 5}), "layers_too_short", ("layers",), "must reach below the toe"),
        (wall(prop_depth=4.5), "prop_too_low", ("prop_depth",), "a depth of 3.333 m"),
        (wall(theta=27, code="en1997-da1"), "slope_too_steep", ("layers", 0), "design strength of DA1-2"),
        (wall({"gamma": 18, "su": 30}, theta=20), "beyond_critical_depth", ("layers", 0), "Behind the wall"),
        (wall({"gamma": 18, "ka": 0.3, "kp": 3}, code="en1997-da3"), "conflict", ("layers", 0, "ka"), "Give phi"),
    ],
)
def test_a_wall_with_no_design_is_told_why(given, code, path, words):
    problem = refusal(given).problems[0]
    assert (problem.code, problem.path) == (code, path) and words in problem.sentence


def test_soil_far_below_the_toe_plays_no_part():
    given = wall(SAND | {"thickness": 20}, {"gamma": 18, "phi": 5}, theta=15, prop_depth=1)
    assert design_embedded_wall(given).length == design_embedded_wall(given | {"layers": [SAND]}).length


def test_one_error_lists_every_problem():
    layers = {"gamma": 18, "phi": 30, "delta": 35}, {"thickness": 9, "gamma": 8}, {"gamma": 18, "ka": 0.3}
    given = wall(*layers, prop_depth=6, theta="5", water={"behind": 1, "depth": 2}, piles={"spacing": 1, "width": 2})
    assert {problem.path: problem.code for problem in refusal(given | {"factors": {"sliding": 2}}).problems} == {
        ("layers", 0, "thickness"): "missing_key",
        ("layers", 0, "delta"): "delta_exceeds_phi",
        ("layers", 1, "phi"): "missing_key",
        ("layers", 1, "gamma_sat"): "lighter_than_water",
        ("layers", 2, "kp"): "missing_key",
        ("prop_depth",): "prop_too_low",
        ("theta",): "not_a_number",
        ("water", "depth"): "unknown_key",
        ("piles", "width"): "out_of_range",
        ("factors", "sliding"): "conflict",
    }


@pytest.mark.parametrize("bad", ["x", None, [], -1e300, {"a": 1}])
def test_any_one_bad_value_is_refused_in_our_own_words(bad):
    whole = wall(WET | {"thickness": 3, "ka": 0.3}, WET, prop_depth=1, envelope="fhwa", water={"behind": 2, "front": 5})
    whole |= {"piles": {"spacing": 2, "width": 1}, "loads": [{"type": "line", "force": 5, "x": 1}]}
    changes = [{key: bad} for key in describe(EmbeddedWall).fields]
    changes += [{group: whole[group] | {key: bad}} for group in ("water", "piles") for key in whole[group]]
    changes += [{"layers": [whole["layers"][0] | {key: bad}, WET]} for key in ("thickness", "gamma", "phi", "ka", "su")]
    refused = 0
    for change in changes:
        try:
            design_embedded_wall(whole | change)
        except EarthPressureError:
            refused += 1
    assert refused > len(changes) / 3


def test_a_load_of_an_unknown_type_is_refused_whatever_else_it_holds():
    assert refusal(wall(loads=[{"type": "heap", "depth": "x"}])).code == "not_a_choice"


def test_the_report_works_only_the_combinations_that_govern_and_shows_the_peaks():
    found = design_embedded_wall(wall(code="en1997-da1", prop_depth=1, factors={"permanent": 1}))
    report = found.report()
    titles = [table.title for table in report.tables if table.name.startswith(("ordinates", "forces"))]
    assert titles == ["Ordinates: DA1-2", "Forces: DA1-2", "Forces: DA1-1"]
    shown = [row.cells for row in report.table("diagram").shown_rows]
    assert len(shown) == 5 and len(report.table("diagram").rows) > 20
    assert [max(abs(row[key]) for row in shown) for key in ("shear", "moment")] == [found.shear, found.moment]
    assert f"{found.length - 5:.3f} m below the planned excavation" in report.table("design").note


def test_the_report_states_its_basis_and_its_limits():
    report = design_embedded_wall(wall(code="en1997-da1", surcharge=5, factors={"variable_a2": 1.4})).report()
    assert "EN 1997-1:2004" in report.basis and "second-hand" in report.basis
    factors = {row.cells["factor"].value: row.cells["value"] for row in report.table("factors").rows}
    assert factors.items() >= {"permanent": 1.35, "variable": 1.5, "variable_a2": 1.4, "tan_phi": 1.25}.items()
    assert all(words in report.notes[-1] for words in ("overall stability", "vertical equilibrium", "deflection"))

"""A gravity wall in worksheet functions, schedules, workbooks and drawings. Its keys lie in groups."""

import io

import pytest
from openpyxl import load_workbook

from earthpress import check_gravity_wall
from earthpress.figures.scene import Text
from earthpress_excel.functions import compute
from earthpress_workbooks import read_workbook, workbook
from earthpress_workbooks.schedule import analyse_schedule, read_schedule
from support.gravity import check, wall
from support.schedules import as_csv

SLIDING = 108 / 236.25
ARGUMENTS = [["thickness", "gamma", "phi"], [6, 18, 30]], "none", 5.5, 0.5, 0.5, 1, 3.5, 24, 19, 35, 0.5, 0.5


def test_the_worksheet_functions():
    assert compute("GRAVITY_WALL", *ARGUMENTS)[1][:3] == ["sliding", pytest.approx(SLIDING), "Passes"]
    assert compute("GRAVITY_MEMBERS", *ARGUMENTS)[1][:2] == ["stem", pytest.approx(3 * 5.5**2)]
    assert compute("GRAVITY_FORCES", *ARGUMENTS)[1][:3] == ["Total", "", pytest.approx(472.5)]
    assert sum(compute("GRAVITY_PRESSURE", *ARGUMENTS)[1][2:4]) == pytest.approx(2 * 472.5 / 5)
    options = [["permanent_surcharge", 10], ["key_depth", 0.5], ["heel_reaction", False]]
    found = compute("GRAVITY_MEMBERS", *ARGUMENTS, None, None, None, None, options)
    assert found[3][:2] == ["heel", pytest.approx(3.5 * (12 + 99 + 10))]


def test_a_schedule():
    header = ["Wall", "Code", "Stem height (m)", "Stem thickness", "Base thickness", "Toe", "Heel", "Wall unit weight"]
    header += ["Foundation unit weight", "Foundation phi", "Founding depth", "Base friction", "Surcharge"]
    rows = [[*header, "Thickness", "Unit weight", "Phi"]]
    rows += [["A", "none", *ARGUMENTS[2:], None, 2, 18, 30], [*[None] * 13, 4, 18, 30]]
    rows += [["B", "global", *ARGUMENTS[2:], 60, None, 18, 30]]
    first, second = analyse_schedule(read_schedule(as_csv(rows)))
    assert (first["checks"]["sliding"]["utilisation"], first["passes"]) == (pytest.approx(SLIDING), True)
    assert (second["checks"]["sliding"]["factor_of_safety"], second["passes"]) == (pytest.approx(236.25 / 228), False)


def test_a_schedule_reads_a_flood_walls_upstand():
    header = ["Wall", "Code", "Stem height", "Stem top", "Base thickness", "Toe", "Heel", "Wall gamma", "Foundation γ"]
    header += ["Foundation φ", "Founding depth", "Base friction", "γ", "φ", "Water depth", "Upstand"]
    (result,) = analyse_schedule(read_schedule(as_csv([header, ["A", "none", *ARGUMENTS[2:], 20, 30, -1, 1.5]])))
    weights = {force["name"]: force["vertical"] for force in result["combinations"][0]["forces"]}
    assert weights["Upstand"] == pytest.approx(24 * 0.5 * 1.5)


def test_a_workbook_gives_back_its_input_and_lists_only_the_factors_that_were_given():
    loads = [{"type": "strip", "pressure": 20, "x": 1, "width": 4, "permanent": True}]
    changes = {"section__key": {"depth": 0.5}, "retained__water": {"depth": 4}, "toe_soil": False}
    result = check(code="global", factors={"bearing": 2.5}, retained__loads=loads, **changes)
    data = workbook(result)
    assert check_gravity_wall(read_workbook(data)) == result
    texts = [str(cell) for row in load_workbook(io.BytesIO(data)).active.values for cell in row]
    assert {text for text in texts if text.startswith("Factors, ")} == {"Factors, bearing"}


def test_the_drawing_is_to_scale_and_gives_the_forces():
    scene = check(retained__water={"depth": 9}).report().draw_compact(7.1, 3.1)
    assert (scene.width, scene.height) == pytest.approx((7.1 * 72, 3.1 * 72))
    for panel in scene.panels.values():
        xs, ys = zip(*next(each for each in panel.shapes if getattr(each, "name", "") == "wall").paths[0], strict=True)
        assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(5 / 6)
    assert {each.text for each in scene.shapes() if isinstance(each, Text)} >= {"W 472.5", "Ph 108.0", "5.5", "3.5"}


def sheet_of(result):
    return load_workbook(io.BytesIO(workbook(result))).active


def test_a_plain_wall_prints_on_five_pages_and_one_with_layers_an_earthquake_and_a_key_on_eight():
    plain = wall(code="en1997-da1", retained__theta=15, retained__surcharge=10)
    layers = [{"thickness": 2, "gamma": 18, "phi": 32}, {"thickness": 6, "gamma": 19, "phi": 34}]
    shaken = {"layers": layers, "surcharge": 10, "seismic": {"kh": 0.1, "kv": 0.05}}
    full = check(plain, retained=shaken, section__key={"depth": 0.7}, foundation__passive=True)
    for result, most in ((check(plain), 5), (full, 8)):
        assert 3 < len(sheet_of(result).row_breaks.brk) + 1 <= most


def test_the_sheet_explains_a_blank_in_a_gravity_walls_own_terms_and_warns_of_an_idle_key():
    layers = [{"thickness": 6, "gamma": 18, "phi": 30}]
    result = check(code="en1997-da1", retained={"layers": layers, "seismic": {"kh": 0.1}}, section__key={"depth": 1})
    text = " ".join(str(cell) for row in sheet_of(result).values for cell in row if cell)
    assert "the same as γ." in text and "0.5 under EN 1997" in text and "Turn on passive resistance" in text

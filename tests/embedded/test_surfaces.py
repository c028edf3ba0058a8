"""An embedded wall in worksheet functions, schedules and workbooks. Its keys overlap a plain wall's."""

import io

import pytest
from openpyxl import load_workbook

from earthpress import design_embedded_wall
from earthpress.problems import best_fit
from earthpress_excel.functions import compute, outcome
from earthpress_excel.solvers import LocalSolver
from earthpress_workbooks import read_workbook, workbook
from earthpress_workbooks.schedule import analyse_schedule, read_schedule
from support.embedded import PUBLISHED, SAND, wall
from support.schedules import as_csv

DEPTH = 5 / (9 ** (1 / 3) - 1)
LAYERS = [["thickness", "gamma", "phi"], [2, 18, 30], [None, 18, 30]]


def test_the_worksheet_functions():
    header, values = compute("EMBEDDED_WALL", LAYERS, 5, "none")[:2]
    assert header[:2] == ["Embedment (m)", "Length to build (m)"]
    assert values[:4] == [pytest.approx(DEPTH), pytest.approx(5 + 1.2 * DEPTH), "", pytest.approx(281.25)]
    assert values[header.index("Result")] == "Passes"
    assert [row[0] for row in compute("EMBEDDED_CHECKS", LAYERS, 5, "none")[1:3]] == ["rotation", "toe_force"]
    assert max(row[3] for row in compute("EMBEDDED_DIAGRAM", LAYERS, 5, "none")[1:]) == pytest.approx(281.25)
    assert compute("EMBEDDED_FORCES", LAYERS, 5, "none")[1][0] == "Sum"


def test_every_medium_names_the_edition_and_says_that_its_factors_are_second_hand():
    result = design_embedded_wall(wall(code="en1997-da1"))
    cells = " ".join(row[-1] for row in compute("EMBEDDED_WALL", LAYERS, 5, "en1997-da1"))
    for text in (" ".join(str(result).split()), result._repr_html_(), cells):
        assert "EN 1997-1:2004" in text and "second-hand" in text


def test_each_panel_of_the_drawing_has_its_own_legend():
    panels = design_embedded_wall(wall(code="en1997-da1", prop_depth=1)).scene().panels
    words = {name: " ".join(getattr(shape, "text", "") for shape in each.shapes) for name, each in panels.items()}
    assert "Prop, z 1.00" in words["section"] and all(name in words["diagrams"] for name in ("DA1-1", "DA1-2"))


def test_options_reach_piles_and_factors():
    options = [["units", "US"], ["piles_spacing", 8], ["piles_width", 2], ["factors_passive", 1.3]]
    found = compute("EMBEDDED_WALL", [["gamma", "phi"], [125, 35]], 15, "Global", *[None] * 8, options)[1][0]
    given = wall({"gamma": 125, "phi": 35}, height=15, code="global", units="US", factors={"passive": 1.3})
    assert found == design_embedded_wall(given | {"piles": {"spacing": 8, "width": 2}}).embedment


def test_a_formula_explains_why_it_has_no_answer():
    assert "Raise the prop" in outcome("EMBEDDED_WALL", [LAYERS, 5, "none", 4.5], LocalSolver, explain=True).words


@pytest.mark.parametrize(
    "rows",
    [
        [["Wall", "Code", "Height", "Thickness", "gamma", "phi"], ["A", "none", 5, 6, 18, 30], [*[None] * 4, 18, 30]],
        [
            ["Wall", "Code", "Height", "Top depth", "gamma", "phi"],
            ["A", "none", 5, 0, 18, 30],
            [*[None] * 3, 7, 18, 30],
        ],
        [["Wall", "Design code", "Height", "Prop depth", "gamma", "phi"], ["A", "NONE ", 5, None, 18, 30]],
    ],
)
def test_a_schedule_whose_layers_go_on_below_the_excavation(rows):
    (item,) = analyse_schedule(read_schedule(as_csv(rows), problem="embedded-wall"))
    assert (item["embedment"], item["warnings"]) == (pytest.approx(DEPTH), [])


def test_a_schedule_fails_a_wall_whose_moments_do_not_balance():
    header = ["Wall", "Code", "Height", "Prop depth", "Water behind", "Water in front", "gamma", "phi"]
    (item,) = analyse_schedule(read_schedule(as_csv([header, ["A", "none", 3.5, 0.5, 1, 4.5, 20, 39]])))
    assert (item["passes"], item["warnings"][0]["code"]) == (False, "moments_do_not_balance")


def test_a_borehole_that_starts_above_the_wall():
    header = ["Wall", "Code", "Height", "Top depth", "gamma", "phi"]
    rows = [header, ["A", "none", 5, -3, 15, 20], [*[None] * 3, -1, 18, 30]]
    (item,) = analyse_schedule(read_schedule(as_csv(rows), problem="embedded-wall"))
    assert (item["embedment"], item["warnings"][0]["code"]) == (pytest.approx(DEPTH), "soil_above_wall")


@pytest.mark.parametrize("code", ["AASHTO LRFD", "EC7", "RW-12"])
@pytest.mark.parametrize("thickness", [["Thickness"], []])
def test_a_schedule_of_walls_may_have_a_column_for_its_code(code, thickness):
    rows = [["Wall", "Design code", "Height", "gamma", "phi", "Ka", *thickness], ["A", code, 6, 18, 30, 0.33, 6]]
    assert read_schedule(as_csv(rows)).problem.name == "wall"


def test_a_wall_file_stays_a_wall_and_a_code_makes_it_an_embedded_one():
    keys = {"height", "layers", "water", "surcharge", "method", "theta", "loads"}
    assert [best_fit(each).name for each in (keys, keys | {"hieght"}, keys | {"code"})] == [
        "wall",
        "wall",
        "embedded-wall",
    ]


def test_a_workbook_gives_back_its_input():
    given = PUBLISHED[2].input | {"loads": [{"type": "strip", "pressure": 50, "x": 1, "width": 2, "permanent": True}]}
    result = design_embedded_wall(given | {"water": {"behind": 30, "toe": "sealed"}, "single_source": False})
    assert design_embedded_wall(read_workbook(workbook(result))) == result


def test_a_workbook_shows_a_failed_check_in_red_with_its_answer():
    data = workbook(design_embedded_wall(wall(SAND | {"thickness": 9.7}, {"gamma": 18, "su": 25})))
    sheet = load_workbook(io.BytesIO(data)).active
    cells = [cell for row in sheet.iter_rows(max_row=25) for cell in row if cell.value in ("Passes", "FAILS")]
    colours = {word: {cell.font.color.rgb for cell in cells if cell.value == word} for word in ("Passes", "FAILS")}
    assert len(cells) == 3 and colours["Passes"].isdisjoint(colours["FAILS"])

"""A schedule of slopes, with a row for each."""

import io
import json
import zipfile

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

from earthpress import EarthPressureError
from earthpress_service import create_app
from earthpress_service.cli import main
from earthpress_workbooks.schedule import analyse_schedule, read_schedule
from support.schedules import WALLS, as_csv, as_xlsx, table

# Taylor (1937): a vertical cut in clay fails at c / (gamma H) = 0.261. Dry sand has F = tan(phi) / tan(theta).
HEADER = ["Slope", "c' (kPa)", "φ (deg)", "Unit weight", "Slope angle", "Height (m)", "plain"]
ROWS = [["Cut", 26.1, 0, 20, 90, 2.5, None], ["Dune", 0, 45, 18, 30, 5, "TRUE"]]
FACTORS = [2, 3**0.5]


def test_the_command(tmp_path):
    (tmp_path / "in.csv").write_bytes(as_csv([HEADER, *ROWS, ["Bad", 5, 95, 18, 30, 5]]))
    result = CliRunner().invoke(main, ["schedule", str(tmp_path / "in.csv"), "-o", str(tmp_path / "out"), "--json"])
    cut, dune, bad = json.loads(result.stdout)
    assert [cut["fs"], dune["fs"]] == pytest.approx(FACTORS, rel=1e-3)
    assert (cut["slope"], dune["input"]["plain"], bad["problems"][0]["where"]) == ("Cut", True, "Cell C4 (row 4, phi)")
    assert result.exit_code == 1 and "2 of 3 slopes written" in result.stderr
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"Cut.xlsx", "Dune.xlsx", "summary.xlsx"}
    header, *lines = list(load_workbook(tmp_path / "out/summary.xlsx").active.values)[4:7]
    assert [line[header.index("Factor of safety")] for line in lines] == pytest.approx(FACTORS, rel=1e-3)


def test_the_route():
    post, data = create_app({"EARTHPRESS_LOG_LEVEL": "error"}).test_client().post, as_csv([HEADER, ROWS[1]])
    for query in ("", "?problem=slope"):
        archive = zipfile.ZipFile(io.BytesIO(post(f"/api/v1/schedules{query}", data=data).data))
        assert archive.namelist() == ["Dune.xlsx", "summary.xlsx"]
    assert post("/api/v1/schedules?problem=wall", data=data).json["code"] == "missing_column"
    assert post("/api/v1/schedules?problem=dam", data=data).json["code"] == "unknown_problem"


def test_each_row_is_a_slope_of_its_own():
    rows = [HEADER, ROWS[1], ROWS[1], [*[None] * 6, "no"]]
    items = analyse_schedule(read_schedule(as_csv(rows)))
    assert [item.get("code") for item in items] == [None, None, "missing_name"]


@pytest.mark.parametrize("title", ["Surcharge", "q", "Water depth", "kh", "su", "UDL", "rru", "depth factr"])
def test_a_number_that_a_slope_would_lose_is_refused(title):
    try:
        codes = [
            problem.code for problem in read_schedule(as_csv([[*HEADER, title], [*ROWS[0], 2]])).entries[0].problems
        ]
    except EarthPressureError as error:
        codes = [error.code]
    assert codes == ["unknown_column"]


def test_walls_are_read_from_a_workbook_that_also_holds_slopes():
    def add(sheet):
        slopes = sheet.parent.create_sheet("Slopes", 0)
        for row in (["slope", "c", "phi", "gamma", "theta", "h", "plain"], *ROWS):
            slopes.append(row)

    data = as_xlsx(table(), add)
    assert [entry.given for entry in read_schedule(data).entries] == WALLS
    assert "'Slopes'" in read_schedule(data).notes[0]
    for option in ({"sheet": "Slopes"}, {"problem": "slope"}):
        assert [entry.name for entry in read_schedule(data, **option).entries] == ["Cut", "Dune"]


def test_a_wall_schedule_with_no_thickness_is_not_taken_for_slopes():
    assert (
        read_schedule(as_csv([["wall", "height", "theta", "gamma", "phi", "c"], ["A", 6, 10, 18, 30, 5]])).noun
        == "wall"
    )


def test_slopes_take_any_layout_that_has_no_layers():
    rows = [["Slope", "Cut", "Dune"], ["c (MPa)", 0.0261, 0], ["φ", 0, 45], ["γ", 20, 18], ["Height (cm)", 250, 500]]
    rows += [["Slope angle", "1V:0H", "1 in 1.7320508"], ["Berm", None, 3]]
    cut, dune = analyse_schedule(read_schedule(as_csv(rows)))
    assert [cut["fs"], dune["fs"]] == pytest.approx(FACTORS, rel=1e-3)
    assert ["unused_number" in str(item["warnings"]) for item in (cut, dune)] == [False, True]

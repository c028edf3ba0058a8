"""A workbook back into its input, through every command and route, and what becomes of one that was edited."""

import datetime
import io
import json
import random
from pathlib import Path

import pytest
from click.testing import CliRunner

from earthpress import EarthPressureError, analyse_slope, analyse_wall
from earthpress.wall import parse_wall
from earthpress_service import create_app
from earthpress_service.api.context import XLSX
from earthpress_service.cli import main
from earthpress_workbooks import is_edited, read_workbook, wall_workbook, workbook
from support.random_walls import KINDS, random_wall
from support.workbooks import address, edited, load, named, printed, rewritten

SAVED = Path(__file__).parents[1] / "release" / "saved"
TITLES = {"name": "W1", "project": "Quay", "by": "AB", "checked": "CD", "date": "2026-01-05"}
SAND = {"thickness": 6, "gamma": 18, "phi": 30}
WALL = TITLES | {"job": "007", "revision": "B", "height": 6, "layers": [SAND | {"name": "20 mm gravel"}]}
# With water at the top, the soil gives (18 - 9.81) 6² / 6 and the water 9.81 × 6² / 2.
FLOODED = 225.72
DATE = datetime.date(2026, 3, 1)

RELEASED = {
    "wall-live.xlsx": TITLES
    | {"method": "coulomb", "height": 6, "surcharge": 10, "water": {"depth": 3.5}}
    | {
        "layers": [
            {"name": "Fill", "thickness": 2.5, "gamma": 18, "gamma_sat": 20, "phi": 34, "delta": 22},
            {"thickness": 3.5, "gamma": 17.5, "gamma_sat": 19.5, "phi": 27, "c": 4, "delta": 18},
        ]
    },
    "wall-computed.xlsx": {"units": "US", "method": "wedge", "height": 20, "minimum_fluid": 30, "seismic": {"kh": 0.1}}
    | {"loads": [{"type": "line", "force": 900, "x": 4}, {"type": "strip", "pressure": 250, "x": 6, "width": 8}]}
    | {"ground": [[0, 0], [10, 3]], "layers": [{"thickness": 20, "gamma": 120, "phi": 32}]},
}


def whole(wall):
    return parse_wall(wall).to_dict()


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


@pytest.fixture(scope="module")
def written():
    return wall_workbook(WALL)


@pytest.fixture
def flooded(written, tmp_path):
    (tmp_path / "W1.xlsx").write_bytes(edited(written, {"water_depth": 0}))
    return tmp_path / "W1.xlsx"


@pytest.mark.parametrize("kind", KINDS)
def test_a_seeded_wall_comes_back_as_it_was(kind):
    draw, done = random.Random(f"back {kind}"), 0
    while not done:
        wall = random_wall(draw, KINDS[kind])
        try:
            done = wall_workbook(wall, spare_layers=1)
        except EarthPressureError:
            continue
    assert whole(read_workbook(done)) == whole(wall)


@pytest.mark.parametrize("name", RELEASED)
def test_a_workbook_of_the_release_and_one_of_today_are_read_also_once_saved_again(calc, name):
    for data in ((SAVED / name).read_bytes(), wall_workbook(RELEASED[name])):
        calc.open(data)
        again = calc.saved()
        assert whole(read_workbook(data)) == whole(read_workbook(again)) == whole(RELEASED[name])
        assert (is_edited(data), is_edited(again), is_edited(edited(data, {}))) == (False, True, True)


def test_an_edited_workbook_of_the_release_gives_the_edited_walls_thrust():
    data = edited((SAVED / "wall-live.xlsx").read_bytes(), {"water_depth": 1})
    assert analyse_wall(read_workbook(data)).thrust.horizontal == pytest.approx(192.79, abs=0.005)


def test_a_table_of_the_release_whose_heading_was_retyped_is_not_dropped():
    data = (SAVED / "wall-computed.xlsx").read_bytes()
    headings = [cell.coordinate for cell in load(data)["Wall"]["A"] if cell.value in ("Loads", "Ground")]
    for cell in headings[:2]:
        with pytest.raises(EarthPressureError, match="is missing"):
            read_workbook(edited(data, {f"Wall!{cell}": "Crane"}))
    assert headings


def test_a_slope_comes_back_too():
    slope = analyse_slope({"c": 26.1, "phi": 0, "gamma": 20, "theta": 90, "h": 2.5, "plain": True, "job": "J7"})
    assert analyse_slope(read_workbook(workbook(slope))).input == slope.input


def test_cells_are_read_as_people_type_them(written):
    cells = {"tension": "Water-filled crack", "state": "PASSIVE", "Wall!B4": 1234, "Wall!I4": DATE}
    given = read_workbook(edited(written, cells))
    assert [given[key] for key in ("tension", "state", "job", "date")] == ["water_filled", "passive", "1234", str(DATE)]


def shifted(data, action, *where):
    book, file = load(data, values=False), io.BytesIO()
    book["Wall"].merged_cells.ranges.clear()
    getattr(book["Wall"], action)(*where)
    book.save(file)
    return file.getvalue()


def test_what_cannot_be_read_for_certain_is_refused_with_its_cause(written):
    book, loaded = load(written), wall_workbook(WALL | {"loads": [{"type": "line", "force": 5, "x": 1}]})
    units, layers = (int(address(book, name)[6:]) for name in ("units", "layers"))
    for data, cause in (
        (edited(written, {"height": "=2*3"}), "formula with no stored value"),
        (edited(written, {"height": "#DIV/0!"}), "holds the error"),
        (shifted(written, "delete_rows", units), "'Units' is missing"),
        (shifted(written, "delete_rows", layers - 1), "column titles"),
        (shifted(written, "insert_cols", 3), "column has been inserted"),
        (edited(loaded, {address(load(loaded), "loads").replace("B", "A"): "1 point"}), "says line"),
        (rewritten(written, rb'\["wall",', b'["wall",,'), "hidden columns"),
        ((SAVED / "schedule-example.xlsx").read_bytes(), "use `schedule`"),
        (written[:5000], "damaged"),
    ):
        with pytest.raises(EarthPressureError, match=cause):
            read_workbook(data)


def test_each_command_takes_an_edited_workbook(flooded):
    assert json.loads(run("wall", flooded, "--json").stdout)["thrust"]["horizontal"] == pytest.approx(FLOODED)
    compared = json.loads(run("compare", flooded, "--json").stdout)["methods"][0]
    (scheduled,) = json.loads(run("schedule", flooded, "--json").stdout)
    assert [each["thrust"]["horizontal"] for each in (compared, scheduled)] == pytest.approx([FLOODED] * 2)
    assert run("schedule", flooded, "-o", flooded.parent / "out").exit_code == 0
    assert whole(read_workbook((flooded.parent / "out" / "W1.xlsx").read_bytes())) == scheduled["input"]


def test_refreshing_keeps_the_title_block_and_a_copy_and_clears_out_of_date(calc, flooded):
    before = flooded.read_bytes()
    assert (run("workbook", flooded).exit_code, flooded.read_bytes()) == (1, before)
    assert "kept as W1 (edited).xlsx" in run("workbook", flooded, "--force").stderr
    assert (flooded.parent / "W1 (edited).xlsx").read_bytes() == before
    assert whole(read_workbook(flooded.read_bytes())) == whole(WALL | {"water": {"depth": 0}})
    calc.open(flooded.read_bytes())
    assert calc.read("thrust_horizontal", "status") == [pytest.approx(FLOODED), ""]
    assert "OUT OF DATE" not in str(calc.sheets()["Wall"])


@pytest.mark.parametrize("state", ["active", "at_rest"])
def test_auto_comes_back_as_auto_and_an_edit_asks_for_a_fresh_choice(calc, state):
    wall = WALL | {"method": "auto", "state": state, "layers": [SAND | {"delta": 20}]}
    data = wall_workbook(wall)
    assert whole(read_workbook(data)) == whole(wall)
    calc.open(data)
    assert state == "at_rest" or calc.read("chosen_method") == ["Coulomb"]
    calc.type({"surcharge": 12})
    thrust, warning = calc.read("thrust_horizontal", "warning")
    assert thrust == pytest.approx(analyse_wall(wall | {"surcharge": 12}).thrust.horizontal)
    # Soil at rest has only one method.
    assert ("fresh run" in warning, "fresh run" in calc.sheets()["Wall"][5][0]) == (state == "active",) * 2


def test_refreshing_keeps_spare_rows_and_a_schedules_warning_until_it_is_cleared(tmp_path):
    def refreshed():
        assert run("workbook", file, "--force").exit_code == 0
        return load(file.read_bytes())["Wall"]

    def warned(sheet):
        return [cell for cell in sheet["A"] if "Crane of 20 t" in str(cell.value)]

    (tmp_path / "walls.csv").write_text("Crane of 20 t by the wall\nwall,height,thickness,gamma,phi\nA,6,6,18,30\n")
    run("schedule", tmp_path / "walls.csv", "-o", tmp_path / "out")
    file = tmp_path / "out" / "A.xlsx"
    (written,), _, (kept,) = warned(load(file.read_bytes())["Wall"]), refreshed(), warned(refreshed())
    assert (kept.value, kept.protection.locked) == (written.value, False)
    assert "Crane" in json.loads(run("schedule", file, "--json").stdout)[0]["warnings"][0]["message"]
    file.write_bytes(edited(file.read_bytes(), {f"Wall!{kept.coordinate}": None}))
    assert not warned(refreshed())
    file.write_bytes(wall_workbook(WALL, spare_layers=3))
    assert len(refreshed()[next(load(file.read_bytes()).defined_names["layers"].destinations)[1]]) == 4


def test_the_workbook_of_a_form_lists_what_was_set_aside_and_keeps_that_when_refreshed():
    app = create_app({"EARTHPRESS_LOG_LEVEL": "error"})
    try:
        data = (
            app.test_client().post("/api/v1/walls/draft/workbook", json=WALL | {"layers": [SAND | {"delta": 20}]}).data
        )
        again = app.test_client().post("/api/v1/walls/workbook", data=data, content_type=XLSX).data
    finally:
        app.extensions["earthpress"].pools.close()
    for book in map(load, (data, again)):
        assert named(book, "thrust_horizontal") == pytest.approx(108)
        assert "wall friction in the form was set aside" in str(printed(book))


def test_each_route_takes_an_edited_workbook(flooded):
    app = create_app({"EARTHPRESS_LOG_LEVEL": "error"})

    def post(route, kind=XLSX):
        return app.test_client().post(f"/api/v1/{route}", data=flooded.read_bytes(), content_type=kind)

    try:
        assert post("walls/analyse", "application/octet-stream").json["thrust"]["horizontal"] == pytest.approx(FLOODED)
        assert post("walls/compare").json["methods"][0]["thrust"]["horizontal"] == pytest.approx(FLOODED)
        assert f"{FLOODED}" in post("walls/figure").text
        assert f"{FLOODED}" in post("walls/analyse/report").json["headline"]
        for route in ("walls/workbook", "workbooks"):
            assert named(load(post(route).data), "thrust_horizontal") == pytest.approx(FLOODED)
        assert post("schedules", "application/octet-stream").headers["X-Earthpress-Good-Walls"] == "1"
        assert post("inputs").json == {"problem": "wall", "input": read_workbook(flooded.read_bytes())}
        assert post("slopes/analyse").status_code == 422
    finally:
        app.extensions["earthpress"].pools.close()


def test_a_forced_schedule_keeps_a_copy_of_each_edited_workbook_and_of_no_other(tmp_path):
    (tmp_path / "walls.csv").write_text("wall,height,thickness,gamma,phi\nA,6,6,18,30\nB,5,5,18,30\n")
    out, command = tmp_path / "out", ("schedule", tmp_path / "walls.csv", "-o", tmp_path / "out", "--force")
    run(*command)
    for copy in ("A (edited).xlsx", "A (edited 2).xlsx"):
        signed = edited((out / "A.xlsx").read_bytes(), {"Wall!I3": copy})
        (out / "A.xlsx").write_bytes(signed)
        assert f"a copy is kept as {copy}" in run(*command).stderr
        assert (out / copy).read_bytes() == signed
    assert len(list(out.iterdir())) == 5


def test_a_change_to_one_part_breaks_the_seal(written):
    assert not is_edited(rewritten(written, b"nothing of the kind", b""))
    assert is_edited(rewritten(written, b">Quay<", b">Pier<"))

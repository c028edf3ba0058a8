"""`earthpress schedule` and the zip, from file to workbooks."""

import io
import json
import os
import signal
import subprocess
import sys
import time
import zipfile
from dataclasses import replace
from urllib.parse import unquote

import psutil
import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

from earthpress import EarthPressureError, analyse_wall
from earthpress_service.cli import main
from earthpress_workbooks.schedule import analyse_schedule, read_schedule, schedule_zip
from earthpress_workbooks.schedule.samples import SAMPLES
from support.schedules import WALLS, as_csv, as_xlsx, named_walls, table, three_layer_walls

COMMAND = [sys.executable, "-m", "earthpress_service", "schedule", "walls.csv", "-o", "out"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def invoke(rows, *options):
        (tmp_path / "walls.csv").write_bytes(as_csv(rows))
        return CliRunner().invoke(main, ["schedule", "walls.csv", *options], catch_exceptions=False)

    return invoke


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def summary(file):
    """The summary's lines, by the first line of each header."""
    header, *rows = load_workbook(file).active.iter_rows(min_row=5, values_only=True)
    return [dict(zip((title.split("\n")[0] for title in header), row, strict=True)) for row in rows if row[1]]


def test_a_workbook_for_each_wall_and_json_alone_on_stdout(run, tmp_path):
    result = run(table(L1="Remarks", L2="new"), "-o", "out/deep", "--json")
    assert result.exit_code == 0
    expected = [
        {"wall": wall["name"], "file": f"{wall['name']}.xlsx", **analyse_wall(wall).to_dict()} for wall in WALLS
    ]
    assert json.loads(result.stdout) == json.loads(json.dumps(expected))
    assert set(contents(tmp_path / "out/deep")) == {"Süd 1.xlsx", "W2.xlsx", "W3.xlsx", "summary.xlsx"}
    assert "Remarks" in result.stderr
    assert "left out" in load_workbook(tmp_path / "out/deep/summary.xlsx").active["A4"].value
    # Ka = 1/3 on 6 m of sand at 18 kN/m³.
    line = summary(tmp_path / "out/deep/summary.xlsx")[1]
    figures = [
        line[title] for title in ("Height", "Horizontal thrust", "Vertical thrust", "Height of thrust", "Moment")
    ]
    assert figures == pytest.approx([6, 108, 0, 2, 216])
    book = load_workbook(tmp_path / "out/deep/W2.xlsx", data_only=True)
    assert pytest.approx(108) in [value for sheet in book for row in sheet.values for value in row]


@pytest.mark.skipif(sys.platform != "linux", reason="file names follow the locale on Linux only")
def test_names_that_the_locale_cannot_spell(tmp_path):
    (tmp_path / "walls.csv").write_bytes(as_csv(named_walls("Süd", "Söd")))
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    subprocess.run(COMMAND, cwd=tmp_path, env=ascii_only, check=True)
    assert set(contents(tmp_path / "out")) == {"S_d.xlsx", "S_d (2).xlsx", "summary.xlsx"}


def test_json_needs_no_folder(run, tmp_path):
    assert json.loads(run(table(), "--json").stdout)[1]["thrust"]["horizontal"] == pytest.approx(108)
    assert list(contents(tmp_path)) == ["walls.csv"]
    assert run(table()).exit_code == 2


def test_one_bad_wall_costs_no_other(run, tmp_path):
    result = run(table(J4=95, H5=120), "-o", "out", "--json")
    assert result.exit_code == 1
    assert [("error" in item, item["wall"]) for item in json.loads(result.stdout)] == [
        (False, "Süd 1"),
        (True, "W2"),
        (False, "W3"),
    ]
    assert set(contents(tmp_path / "out")) == {"Süd 1.xlsx", "W3.xlsx", "summary.xlsx"}
    lines = summary(tmp_path / "out/summary.xlsx")
    assert [line["Status"] for line in lines][1:] == ["Error", "Warning"]
    assert lines[1]["Horizontal thrust"] is None
    assert "J4" in lines[1]["Messages"]
    assert "H5" in lines[2]["Messages"]
    assert "J4" in result.stderr


def test_a_crash_on_one_wall_costs_no_other():
    schedule = read_schedule(as_csv(table()))
    crashing = schedule.problem.analysis._replace(
        run=lambda wall: 1 / 0 if wall["name"] == "W2" else analyse_wall(wall)
    )
    items = analyse_schedule(schedule._replace(problem=replace(schedule.problem, analyses=[crashing])))
    assert [item.get("code") for item in items] == [None, "internal_error", None]


def test_a_bad_file_writes_nothing(run, tmp_path):
    result = run(table(D1="surchage"), "-o", "out", "--json")
    assert (result.exit_code, json.loads(result.stdout)["code"]) == (1, "unknown_column")
    assert "D1" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("name", ["W3.xlsx", "summary.xlsx"])
def test_nothing_is_overwritten_without_force(run, tmp_path, name):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / name).write_bytes(b"checked and signed")
    result = run(table(), "-o", "out")
    assert result.exit_code == 1
    assert "--force" in result.stderr
    assert contents(tmp_path / "out") == {name: b"checked and signed"}
    assert run(table(), "-o", "out", "--force").exit_code == 0
    assert zipfile.is_zipfile(tmp_path / "out" / name)


def test_an_old_workbook_of_a_bad_wall_is_kept_and_pointed_out(run, tmp_path):
    run(table(), "-o", "out")
    old = contents(tmp_path / "out")["W2.xlsx"]
    run(table(J4=95), "-o", "out", "--force")
    assert contents(tmp_path / "out")["W2.xlsx"] == old
    assert "earlier run" in summary(tmp_path / "out/summary.xlsx")[1]["Messages"]


@pytest.mark.parametrize("name", ["summary.xlsx", "W2.xlsx"])
def test_the_schedule_itself_is_never_overwritten(tmp_path, name):
    data = as_xlsx(table())
    (tmp_path / name).write_bytes(data)
    assert CliRunner().invoke(main, ["schedule", str(tmp_path / name), "-o", str(tmp_path), "--force"]).exit_code == 0
    assert contents(tmp_path)[name] == data
    assert len(contents(tmp_path)) == 5


def test_awkward_names_stay_text_and_stay_in_the_folder(run, tmp_path):
    names = ["=1+1", "@SUM(A1)", "../up", "a/b", "a:b", "CON", "Summary", "No #5 50%"]
    items = json.loads(run(named_walls(*names), "-o", "out", "--json").stdout)
    assert [item["wall"] for item in items] == names
    assert set(contents(tmp_path / "out")) == {"summary.xlsx", *(item["file"] for item in items)}
    assert len({name.lower() for name in contents(tmp_path / "out")}) == len(names) + 1
    sheet = load_workbook(tmp_path / "out/summary.xlsx").active
    assert not any(cell.data_type == "f" for row in sheet for cell in row)
    for item, row in zip(items, sheet.iter_rows(min_row=6), strict=False):
        assert (row[0].value, unquote(row[2].hyperlink.target)) == (item["wall"], item["file"])
        book = load_workbook(tmp_path / "out" / item["file"])
        assert {cell.data_type for page in book for line in page for cell in line if cell.value == item["wall"]} == {
            "s"
        }


@pytest.mark.slow
def test_workers_give_the_same_list_in_the_same_order(run, tmp_path):
    rows = three_layer_walls(18)
    rows[10][9] = 95
    alone = run(rows, "-o", "alone", "--json", "--workers", "1")
    shared = subprocess.run([*COMMAND, "--json", "--workers", "2"], capture_output=True, timeout=200, check=False)
    assert shared.returncode == alone.exit_code == 1
    assert json.loads(shared.stdout) == json.loads(alone.stdout)
    assert contents(tmp_path / "out").keys() == contents(tmp_path / "alone").keys()


@posix_only
@pytest.mark.parametrize("stop", [lambda pid: os.killpg(pid, signal.SIGINT), lambda pid: os.kill(pid, signal.SIGKILL)])
@pytest.mark.slow
def test_stopping_leaves_whole_files_and_no_workers(tmp_path, stop):
    (tmp_path / "walls.csv").write_bytes(as_csv(three_layer_walls(400)))
    with subprocess.Popen(
        [*COMMAND, "--workers", "2"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A background job starts with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while len(list(tmp_path.glob("out/*.xlsx"))) < 5 and process.poll() is None:
            time.sleep(0.05)
        workers = psutil.Process(process.pid).children()
        stop(process.pid)
        # The pipe closes only when the last worker has ended.
        errors = process.communicate(timeout=60)[1]
    assert len(workers) >= 2
    assert process.returncode != 0
    assert b"Traceback" not in errors
    assert process.returncode == -signal.SIGKILL or not list(tmp_path.glob("out/*.part"))
    assert not (tmp_path / "out/summary.xlsx").exists()
    assert all(zipfile.ZipFile(path).testzip() is None for path in tmp_path.glob("out/*.xlsx"))


@posix_only
def test_a_terminal_shows_progress(tmp_path):
    (tmp_path / "walls.csv").write_bytes(as_csv(table()))
    screen, terminal = os.openpty()
    result = subprocess.run(
        [*COMMAND, "--json"], cwd=tmp_path, stdout=subprocess.PIPE, stderr=terminal, timeout=200, check=True
    )
    shown = os.read(screen, 10_000)
    os.close(screen)
    os.close(terminal)
    assert b"1/3" in shown
    assert len(json.loads(result.stdout)) == 3


def test_zip():
    data, good, bad = schedule_zip(as_xlsx(table(J4=95)), "=quay.xlsx")
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert (good, bad, archive.namelist()) == (2, 1, ["Süd 1.xlsx", "W3.xlsx", "summary.xlsx"])
    assert summary(io.BytesIO(archive.read("summary.xlsx")))[1]["Status"] == "Error"


def test_an_upload_of_too_many_walls():
    with pytest.raises(EarthPressureError, match="1,000 walls") as caught:
        schedule_zip(as_csv(three_layer_walls(1001)), "walls.csv")
    assert caught.value.code == "too_large"


def test_the_example_runs_cleanly():
    schedule = read_schedule(SAMPLES["schedule-example.xlsx"]())
    items = list(analyse_schedule(schedule))
    assert schedule.notes == []
    assert [item.get("error") or item["warnings"] for item in items] == [[]] * 8
    assert items[0]["thrust"]["horizontal"] == pytest.approx(18 * 3**2 / 6)


def test_the_blank_schedule_can_be_filled_in():
    blank = SAMPLES["schedule-blank.xlsx"]()
    with pytest.raises(EarthPressureError, match="no walls"):
        read_schedule(blank)
    book, filled = load_workbook(io.BytesIO(blank)), io.BytesIO()
    for cell in book.active[4]:
        cell.offset(1).value = {"wall": "A", "height": 6, "thickness": 6, "gamma": 18, "phi": 30}.get(cell.value)
    book.save(filled)
    (item,) = analyse_schedule(read_schedule(filled.getvalue()))
    assert item["thrust"]["horizontal"] == pytest.approx(108)

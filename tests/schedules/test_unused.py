"""No number is lost in silence, and an office can map its own headers or set them aside."""

import io
import json
import zipfile

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

from earthpress import EarthPressureError
from earthpress_service import create_app
from earthpress_service.cli import main
from earthpress_workbooks.schedule import analyse_schedule, read_schedule, schedule_zip
from support.schedules import lines, with_sheets

HEAD, A, B = "Wall,Height,Thickness,γ,φ", "A,6,6,19,30", "B,6,6,19,30"
TABLE = f"{HEAD}|{A}|{B}"


def warned(data, **options):
    return {entry.name: [each.code for each in entry.warnings] for entry in read_schedule(data, **options).entries}


@pytest.mark.parametrize(
    "line",
    [
        "Verkehrslast 20 kN/m² auf allen Wänden",
        "Allow for stored bricks of 10",
        "荷重20kPa",
        "Crane,25",
        "Allow twenty kPa for lorries",
        "Reduce phi by 5",
        "Job 1234: pond at 1.5m",
        "Project,Quay with 20 kPa storage",
        "Rev,B,Lorries,12",
        "Fill rises at 1 in 3",
        "Note 1: PGA0.15",
        "Table 2 - walls under 33kN/m2",
    ],
)
def test_a_number_outside_the_table_concerns_every_wall(line):
    for text in (f"{line}|{TABLE}", f"{TABLE}||,,,,,,{line}"):
        assert warned(lines(text, "xlsx")) == {"A": ["unused_number"], "B": ["unused_number"]}
    assert warned(lines(f"# {line}|{TABLE}")) == {"A": [], "B": []}
    assert warned(lines(f"{line}|{TABLE}"), headers={line.partition(",")[0]: "#"}) == {"A": [], "B": []}


@pytest.mark.parametrize(
    "line",
    [
        "Job no: 24-117,Rev 2",
        "Date,04/03/2026",
        "March 2026",
        "Job,Rev|1234,2",
        "Walls RW1 to RW12",
        "1. See drawing 1234-01",
    ],
)
def test_a_title_block_gives_no_warning(line):
    assert warned(lines(f"{line}|{TABLE}")) == {"A": [], "B": []}


@pytest.mark.parametrize(
    ("text", "walls"),
    [
        (f"{HEAD},Carga|{A},|{B},20", "B"),
        (f"{HEAD},Remarks|{A},piezometer reads 2.1|{B},none", "A"),
        (f"{HEAD},Remarks|{A},20 kPa on all walls|{B},", "AB"),
        (f"{HEAD},Soil|{A},Fill with 5 kPa cohesion|{B},Type 1", "A"),
        (f"{HEAD},Ka|{A},0.45|{B},0.33", "AB"),
        (f"{HEAD},Stem thickness (mm),Allowable bearing (kPa),Concrete grade|{A},350,150,C32/40|{B},,,C32/40", "A"),
        (f"{HEAD},K,Fluid|{A},0.45,|{B},,9", "AB"),
        (f"{HEAD},Fluid|A,6,,,,9|,,6,19,30|{B}", "A"),
        (f"{HEAD},k (m/s),Support|{A},0.001,propped|{B},,none", "A"),
        (f"{HEAD},Upstand,Supports,Fill width|{A},1.1,2,1.5|{B},yes,props,wide", "A"),
        (f"{HEAD},Envelope|{A},ULS|{B},", "A"),
        (f"{HEAD},From,To|{A},20,40|{B},,", "A"),
        (f"{HEAD},Top level|{A},24.5|{B},", "A"),
        (f"{HEAD},,,|{A},,Lorries 20 kPa,|{B},,,", "AB"),
        (f"{HEAD},Lorries of 40 t|{A}|{B}", "AB"),
        (f"{HEAD},Lastfall|{A},kurz|A,,6,19,24,lang|{B},", "A"),
        (f"{HEAD}|{A}|A,6,6,19,24|{B}|,,3,20,35", "A"),
        (f",{HEAD}|1,{A}|2,{B}", ""),
        (f",{HEAD}|20,{A}|5,{B}", "AB"),
    ],
)
def test_which_walls_a_number_concerns(text, walls):
    items = list(analyse_schedule(read_schedule(lines(text))))
    assert [item["thrust"]["horizontal"] for item in items] == pytest.approx([114, 114])
    assert "".join(item["wall"] for item in items if item["warnings"]) == walls


def test_numbers_on_other_sheets():
    both, neither = {"A": ["unused_number"], "B": ["unused_number"]}, {"A": [], "B": []}
    data = with_sheets(Walls=TABLE, Loads="Wall,Lorry|A,20")
    assert (warned(data), warned(data, headers={"Loads": "#"})) == (both, neither)
    assert warned(with_sheets(Cover="Quay walls|Job no.,1234", Walls=TABLE)) == neither
    assert warned(with_sheets(Walls=TABLE, Log="Time,Reading" + "|1,2" * 300)) == neither
    soils = "Soil,γ,φ,c,Modulus|Fill,19,30,0|Clay,19,30,5|Silt,19,30,0,9"
    data = with_sheets(Walls=f"{HEAD},Soil|{A},Fill|{B},Clay|C,6,6,,,Silt", Soils=soils)
    assert warned(data) == {"A": [], "B": ["unused_number"], "C": ["unused_number"]}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"{HEAD}|A,3600,3600,18,30", "doubtful_unit"),
        (f"{HEAD}|A,360,360,18,30", "doubtful_unit"),
        (f"{HEAD},Water depth|{A},2000", "doubtful_unit"),
        ("Wall,Height (mm),Water depth,γ,φ|A,3600,800,18,30", "doubtful_unit"),
        (f"All dimensions in mm|{HEAD}|{A}", "doubtful_unit"),
        (f"{HEAD},Top of wall,Water level|{A},24.5,2", "level_or_depth"),
        (f"{HEAD}|A,6,6,1.9,30", "doubtful_unit"),
        (f",,,Retained,,Foundation|{HEAD},c|{A},25", "doubtful_heading"),
        (f"Groundwater at ground level|{HEAD}|{A}", "unused_text"),
        (f"{HEAD},Notes|{A},design at rest", "unused_text"),
    ],
)
def test_what_may_be_meant_otherwise_is_queried(text, code):
    assert set(warned(lines(text))["A"]) == {code}


def test_the_warning_reaches_the_workbook_and_the_summary():
    archive = zipfile.ZipFile(io.BytesIO(schedule_zip(lines(f"{HEAD},Carga|{A},|{B},20")).data))

    def texts(name):
        book = load_workbook(io.BytesIO(archive.read(name)), data_only=True)
        return [row for sheet in book for row in sheet.values]

    assert [row[1] for row in texts("summary.xlsx")[5:7]] == ["OK", "Warning"]
    assert ["in cell F3 ('Carga')" in str(texts(name)) for name in ("A.xlsx", "B.xlsx", "summary.xlsx")] == [0, 1, 1]
    assert "No warnings" not in str(texts("B.xlsx"))


GERMAN = (
    "Wand;Höhe [m];Auflast [kN/m²];Grundwasser [m];Schichtdicke [cm];Wichte [kN/m³];Reibungswinkel [°];Stahl\n"
    "W1;6,0;10;2,0;600;18,5;32,5;500\n"
)
RULES = (
    "# Our headers\nWand = wall\nHöhe = height\nAuflast = surcharge\nGrundwasser = water_depth\n"
    '"Schichtdicke" = "thickness"\nWichte = gamma\n'
)


def test_headers_are_mapped_on_the_command_line_and_in_a_file(tmp_path):
    (tmp_path / "in.csv").write_text(GERMAN, "utf-8")
    (tmp_path / "office.txt").write_text(RULES, "cp1252")
    command = ["schedule", str(tmp_path / "in.csv"), "--json"]
    assert '--map "Höhe=KEY"' in CliRunner().invoke(main, command).stderr
    command += ["--headers", str(tmp_path / "office.txt"), "--map", "reibungswinkel=phi", "--ignore", "Sta*"]
    (item,) = json.loads(CliRunner().invoke(main, command).stdout)
    assert (item["thrust"]["horizontal"], item["warnings"]) == (pytest.approx(173.15, abs=0.005), [])


def test_headers_are_mapped_on_the_route():
    post = create_app({"EARTHPRESS_LOG_LEVEL": "error"}).test_client().post
    files = {"file": (io.BytesIO(GERMAN.encode()), "in.csv"), "headers": (io.BytesIO(RULES.encode()), "office.txt")}
    response = post("/api/v1/schedules", data=files, query_string={"headers": "Reibungswinkel=phi;Stahl=#"})
    summary = load_workbook(io.BytesIO(zipfile.ZipFile(io.BytesIO(response.data)).read("summary.xlsx")))
    assert list(summary.active.values)[5][:2] == ("W1", "OK")
    assert post("/api/v1/schedules?headers=Wand", data=GERMAN).json["code"] == "bad_header_map"


def test_a_map_gives_units_numbers_and_sections():
    rules = {"Стена": "wall", "Пикет": "chainage", "Высота (м)": "height (m)", "h": "thickness", "Вес": "gamma"}
    text = "Стена,Пикет,Высота (м),h1,Вес 1,φ1,Вес 2,φ2|A,0,6,2,18,30,18,30|A,20,3,2,18,30,18,30"
    items = analyse_schedule(read_schedule(lines(text), headers=rules))
    assert {item["wall"]: item["thrust"]["horizontal"] for item in items} == pytest.approx({"A 0": 108, "A 20": 27})
    with pytest.raises(EarthPressureError, match="'Carga' is mapped to 'surchage'"):
        read_schedule(lines(f"{HEAD},Carga|{A},5"), headers={"Carga": "surchage"})

"""Schedules as offices keep them. Each reads as the wall that it describes, or says why not."""

import math

import pytest

from earthpress import EarthPressureError
from earthpress_workbooks.schedule import analyse_schedule, read_schedule
from support.schedules import as_xlsx, lines, with_sheets

SAND, CLAY = {"thickness": 2.5, "gamma": 18, "phi": 32}, {"thickness": 3.5, "gamma": 19, "phi": 26}
WALL = {"name": "RW1", "units": "SI", "height": 6, "surcharge": 10, "water": {"depth": 2}, "layers": [SAND, CLAY]}
OWN = "Wall,Height (m),Surcharge (kPa),Water depth (m)"
SOIL = "Unit weight (kN/m3),φ' (deg)"
ONE = f"Wall,Height (m),Thickness (m),{SOIL}"

LAYOUTS = {
    "numbered": f"{OWN},Thickness 1 (m),Gamma 1,Phi 1,Thickness 2 (m),Gamma 2,Phi 2|RW1,6,10,2,2.5,18,32,3.5,19,26",
    "numbered by key": f"{OWN},γ2,γ1,φ'1,φ'2,Layer 1 thickness,L2 thickness|RW1,6,10,2,19,18,32,26,2.5,3.5",
    "an unused third": f"{OWN},thk_1,γ_1,φ_1,thk_2,γ_2,φ_2,thk_3,γ_3,φ_3|RW1,6,10,2,2.5,18,32,3.5,19,26,0,-,-",
    "the last to the base": f"{OWN},Thickness 1,γ1,φ1,γ2,φ2|RW1,6,10,2,2.5,18,32,19,26",
    "under headings": f",,,,Layer 1,,,Layer 2|{OWN},Thickness,{SOIL},Thickness,{SOIL}|RW1,6,10,2,2.5,18,32,3.5,19,26",
    "headers in two rows": f"{OWN},Fill,,,Clay|,,,,Thickness,{SOIL},Thickness,{SOIL}|RW1,6,10,2,2.5,18,32,3.5,19,26",
    "depths": f"{OWN},Stratum,Top (m),Bottom (m),{SOIL}|RW1,6,10,2,Fill,0,2.5,18,32|,,,,Clay,2.5,6,19,26",
    "ranges of depth": f"{OWN},Depth (m),{SOIL}|RW1,6,10,2,0 - 2.5,18,32|,,,,2.5 to 6,19,26",
    "layers under keys": f",,,,Thickness,,γ,,φ|{OWN}{',Layer 1,Layer 2' * 3}|RW1,6,10,2,2.5,3.5,18,19,32,26",
    "levels under a heading": f",,,,,Level (mOD)|{OWN},Top of wall,From,To,{SOIL}|RW1,6,10,2,9,9,6.5,18,32"
    "|,,,,,6.5,3,19,26",
    "a revision on each row": f"{OWN},Thickness,{SOIL},Rev|RW1,6,10,2,2.5,18,32,A|,,,,3.5,19,26,B",
    "bases only": f"{OWN},Layer,Depth to base (mm),{SOIL}|RW1,6,10,2,1,2500,18,32|RW1,,,,2,6000,19,26",
    "depths and thicknesses": f"{OWN},From,To,Thickness,{SOIL}|RW1,6,10,2,0,2.5,2.5,18,32|,,,,2.5,6,3.5,19,26",
    "levels": f"Wall,q,Top of wall (mOD),Formation (mOD),GWL (mOD),Stratum,Top level (mOD),{SOIL}"
    "|RW1,10,24.5,18.5,22.5,Fill,24.5,18,32|,,,,,Clay,22.0,19,26",
    "levels below the datum": f"Wall,q,TOW RL,BOW RL,Water RL,Base RL,{SOIL}|RW1,10,1.1,-4.9,-0.9,-1.4,18,32"
    "|,,,,,-4.9,19,26",
    "units in a row": "Wall ref,H,q,GWL,Thickness,Bulk density,φ'k|,mm,kN/m2,m bgl,cm,kN/m3,°"
    "|RW1,6000,10,2,250,18,32|,,,,350,19,26",
    "transposed": "Parameter,Unit,RW1|Height,m,6|Surcharge,kPa,10|Water depth,m,2|Layer 1|Thickness,m,2.5|γ,kN/m3,18"
    "|φ,deg,32|Layer 2|Thickness,m,3.5|γ,kN/m3,19|φ,deg,26",
    "transposed under a title": "Quay walls|Job no.,1234||Wall,RW1,RW1|Height (m),6,|q,10,|Water depth,2,"
    "|Thickness,2.5,3.5|γ,18,19|φ,32,26",
    "a title block": f"Job no.,24-117,Rev,2,Sheet 1 of 3|Project: Unit 4,,Date,4 March 2026|To BS EN 1997-1"
    f"|No.,{OWN},Thickness,{SOIL},Drawing,Concrete|1,RW1,6,10,2,2.5,18,32,1234-S-01,C32/40|2,,,,,3.5,19,26",
}


def read(data, **options):
    return list(analyse_schedule(read_schedule(data, **options)))


def codes(item):
    return [item["code"]] if "code" in item else [warning["code"] for warning in item["warnings"]]


def clean(data):
    entries = read_schedule(data).entries
    assert [(entry.problems, entry.warnings) for entry in entries] == [([], [])] * len(entries)
    return [entry.given for entry in entries]


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("name", LAYOUTS)
def test_one_wall_in_many_layouts(name, kind):
    (wall,) = clean(lines(LAYOUTS[name], kind))
    assert {key: wall[key] for key in wall.keys() - {"job", "revision"}} == WALL


SOILS, NAMED = f"Soil,{SOIL}|Fill,18,32|Clay,19,26|Rock,24,45", f"{OWN},Soil,Thickness|RW1,6,10,2,fill,2.5|,,,,Clay,3.5"


@pytest.mark.parametrize(
    "data",
    [
        with_sheets(Walls=NAMED, Soils=SOILS),
        with_sheets(Soils="Name,Fill,Clay|γ (kN/m3),18,19|φ,32,26", Walls=NAMED),
        with_sheets(Walls=f"{OWN},Soil 1,Thickness 1,Soil 2|RW1,6,10,2,fill,2.5,Clay", Soils=SOILS),
        lines(f"{SOILS}||{NAMED}"),
        lines(f"{NAMED}||{SOILS}"),
        lines(f"{OWN},Soil,Thickness,,Soil,{SOIL}|RW1,6,10,2,fill,2.5,,Clay,19,26|,,,,Clay,3.5,,Fill,18,32"),
    ],
    ids=["second sheet", "transposed", "side by side", "above", "below", "beside"],
)
def test_soils_named_from_a_table(data):
    assert clean(data) == [WALL | {"layers": [SAND | {"name": "fill"}, CLAY | {"name": "Clay"}]}]


def test_a_fault_in_the_soils_names_its_sheet():
    (item,) = read(with_sheets(Walls=NAMED, Soils=SOILS.replace("26", "96")))
    assert item["problems"][0]["where"] == "Cell C3 of sheet 'Soils' (row 3, phi)"
    for soils in (SOILS.replace("Clay", "Silt"), SOILS.replace("Rock", "Clay")):
        assert codes(*read(with_sheets(Walls=NAMED, Soils=soils))) == ["unknown_soil"]


def rankine(height, gamma, phi, q=0):
    return math.tan(math.radians(45 - phi / 2)) ** 2 * (gamma * height**2 / 2 + q * height)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            f"Wall,Height (m),Stratum,Top (m),Bottom (m),{SOIL},c' (kPa)|RW1,6,Fill,0,2.5,18,32,0|,,Clay,2.5,8,19,26,5",
            {"RW1": 102.35},
        ),
        (
            f"Chainage,{ONE}|0+000,RW1,3,10,19,30|0+020,RW1,4.5,10,19,30|0+040,,6,10,19,30",
            {"RW1 0+000": 28.5, "RW1 0+020": 64.125, "RW1 0+040": 114},
        ),
        (
            f"{ONE},Chainage|RW1,6,6,19,36,0+000|RW1,6,6,19,24,0+020",
            {"RW1 0+000": rankine(6, 19, 36), "RW1 0+020": 144.23},
        ),
        (
            f"Chainage,Height (m),Thickness (m),{SOIL}|0+000,3,10,19,30|0+020,4.5,10,19,30",
            {"0+000": 28.5, "0+020": 64.125},
        ),
        (
            f"{ONE},su (kPa),Case|RW1,6,6,19,,60,Short term|RW1,6,6,19,24,,Long term",
            {"RW1 Short term": 0, "RW1 Long term": 144.23},
        ),
        (
            "Wall,Sta,LC,H,γ,φ,q|A,10,1,3,18,30,0|,,2,3,18,30,9|,20,1,6,18,30,0",
            {"A 10 1": 27, "A 10 2": 36, "A 20 1": 108},
        ),
        (
            "Wall,RW1,RW2|Height (m),6,4|Surcharge (kPa),10,5|Thickness (m),6,4|γ,18,19|φ,32,30",
            {"RW1": rankine(6, 18, 32, 10), "RW2": rankine(4, 19, 30, 5)},
        ),
        (f"Wall,Height (mm),Thickness (mm),{SOIL}|RW1,3600,3600,18,30", {"RW1": 38.88}),
        (
            "Wall,Height,q,Case,γ,φ|A,6,9,peak,18,36|,,,critical,18,30",
            {"A peak": rankine(6, 18, 36, 9), "A critical": 126},
        ),
        ("Parameter,Symbol,Unit,A,B|Height,H,cm,600,400|Unit weight,γ,,18,18|Phi,φ,deg,30,30", {"A": 108, "B": 48}),
        ("All dimensions in mm|Wall,Height,Thickness,γ,φ|RW1,3600,3600,18,30", {"RW1": 38.88}),
        ("Wall,Height,Thickness,γ,φ|RW1,3600,3600,18,30|All dimensions in mm", {"RW1": 38.88}),
        (f"Wall,Retained height (m),Surcharge (kPa),{SOIL}|RW1,3.6,10,18,30", {"RW1": 50.88}),
        (f"Wall,Height (m),Surcharge (kPa),{SOIL}|RW1,3.6,10,18,30", {"RW1": 50.88}),
        (
            "Wall,Height (m),Soil,Thickness (m),Bulk density (kN/m3),φ'k (°),c'k (kPa)|RW1,6,Fill,6,19,30,0",
            {"RW1": 114},
        ),
        (f"{ONE},GW elev.,Top elev.|RW1,6,6,19,30,22.5,24.5", {"RW1": 166.32}),
        (
            f"{ONE},Water depth (m),c|A,6,6,19,30,dry,0|B,6,6,19,30,n/a,0|C,6,6,19,30,-,-|D,6,6,19,30,None,0",
            dict.fromkeys("ABCD", 114),
        ),
        ("""Wall,Height,Thickness,Unit weight (pcf),Phi|RW1,12'-6",12'-6",120,34""", {"RW1": rankine(12.5, 120, 34)}),
        ("Mark,Height (ft),γ (kcf),φ,Surcharge (ksf)|A,10,0.12,30,0.25", {"A": rankine(10, 120, 30, 250)}),
    ],
)
def test_thrusts(text, expected):
    items = read(lines(text))
    assert {item["wall"]: item["thrust"]["horizontal"] for item in items} == pytest.approx(expected, abs=0.006)
    assert {code for item in items for code in codes(item)} <= {"no_thrust"}


def test_a_soil_with_cohesion_from_a_second_sheet():
    walls = "Wall,Height (m),Surcharge (kPa),Soil,Thickness (m)|RW1,6,10,Fill,2.5|,,,Clay,3.5"
    (item,) = read(with_sheets(Walls=walls, Soils=f"Soil,{SOIL},c' (kPa)|Fill,18,32,0|Clay,19,26,5"))
    assert item["thrust"]["horizontal"] == pytest.approx(123.7, abs=0.01)


def test_loads_under_their_own_headers():
    header = f"{ONE},Line load (kN/m),Offset (m),Strip load (kPa),Strip width,Setback,Point load 1,Point load 1 x"
    first, second = clean(lines(f"{header}|A,6,6,18,30,40,2,25,1.5,1,100,3|B,6,6,18,30,0,2,-,-,-"))
    assert sorted(first["loads"], key=lambda load: load["type"]) == [
        {"type": "line", "force": 40, "x": 2},
        {"type": "point", "force": 100, "x": 3},
        {"type": "strip", "pressure": 25, "width": 1.5, "x": 1},
    ]
    assert "loads" not in second
    (wall,) = clean(lines(f"{ONE},Load type,Load force,Load offset|A,6,6,18,30,Line,40,2"))
    assert wall["loads"] == [{"type": "line", "force": 40, "x": 2}]
    (entry,) = read_schedule(lines(f"{ONE},Load type|A,6,6,18,30,Traffic")).entries
    assert ("loads" in entry.given, [each.code for each in entry.warnings]) == (False, ["unused_text"])


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (
            f"Backfill slopes at 20 degrees|Traffic load 20 kPa on all walls|GWL 1.5 m bgl|{ONE}|A,6,6,19,30",
            "value_outside_table",
            ["A1", "A2", "A3"],
        ),
        (f"{ONE},Nappe (m)|A,6,6,19,30,2", "unknown_column", ['--map "Nappe=KEY"']),
        (f"{ONE},Auflast,GW-Stand,Geländeneigung|A,6,6,19,30,10,2,15", "unknown_column", ["F1", "G1", "H1"]),
        (f"{ONE},Water height (m)|A,6,6,19,30,2", "unknown_column", ["'water_depth'", "below the top"]),
        (f"{ONE},γ' (kN/m3)|A,6,6,19,30,10", "unknown_column", ["gamma_sat", "γ' + γw"]),
        (f"{ONE},GWL (mOD)|A,6,6,19,30,22", "unknown_column", ["wall_top_level"]),
        ("Surcharge,10|Wall,A,B|Height,6,4|γ,18,18|φ,30,30", "value_outside_table", ["A1"]),
        ("Wall,Height (m),γ,φ|,mm,,|A,6,18,30", "conflicting_units", ["B2"]),
        ("Wall,Height,Bottom (m),γ,φ|,,mm,,|A,6,8,18,30", "conflicting_units", ["C2"]),
        ("Wall,Height,Density,Phi|A,6,1.9,30", "unknown_column", ["C1"]),
        ("Wall,Height,c,Thickness 1,γ1,φ1,γ2,φ2|A,6,5,2,18,30,19,25", "unknown_column", ["C1", "which layer"]),
        (",,Foundation,,Backfill|Wall,Height,γ,φ,γ,φ|A,6,18,30,20,35", "repeated_column", ["E2"]),
        ("Wall,A,B|Height,6,4|γ,18,5,19|φ,30,30", "extra_cells", ["Cell D3"]),
    ],
)
def test_files_that_are_refused(text, code, words):
    with pytest.raises(EarthPressureError) as caught:
        read_schedule(lines(text))
    assert caught.value.code == code
    assert all(word in caught.value.message for word in words)


@pytest.mark.parametrize(
    ("text", "code", "cell"),
    [
        ("Wall,Height,Top,Bottom,γ,φ|A,6,0,2,18,30|,,2.5,6,19,25", "conflicting_rows", "C3"),
        ("Wall,Height,Top,Bottom,γ,φ|A,6,24,22,18,30|,,22,18,19,25", "conflicting_rows", "C2"),
        ("Wall,Height,Top,Bottom,γ,φ|A,6,0,2,18,30|,,2,5,19,25", "layers_too_short", "3"),
        ("Wall,Height,Top of wall,Top level,γ,φ|A,6,24,23,18,30|,,,21,19,25", "conflicting_rows", "D2"),
        ("Wall,Height,Base level,γ,φ|A,6,22,18,30|,,18,19,25", "missing_key", "C2"),
        ("Wall,Top of wall,Formation,γ,φ|A,18,24,18,30", "out_of_range", "C2"),
        ("Wall,Height,Soil,γ,φ|A,6,Fill,18,30|A,6,Clay,19,25", "missing_key", "thickness"),
        ("Wall,Height,Water depth,Thickness,γ,φ|A,6,dry,2,18,30|A,,2,4,19,25", "conflicting_rows", "C3"),
        ("Wall,Height,γ,φ,Line load|A,6,18,30,40", "missing_key", "x"),
        ("Wall,A|Height,6|γ,18|φ,95", "out_of_range", "Cell B4 (row 4, phi)"),
    ],
)
def test_walls_that_are_refused(text, code, cell):
    (item,) = read(lines(text))
    assert (item["problems"][0]["code"], cell in item["problems"][0]["where"]) == (code, True)


@pytest.mark.parametrize(
    ("text", "thrust"),
    [
        ("Wall,Height,γ,K|A,6,18,0.5", 162),
        ("Wall,Height (ft),EFP (psf/ft)|A,10,40", 2000),
        ("Wall,Height,Thickness 1,γ1,K1,γ2,φ2|A,6,3,18,0.5,18,30", 40.5 + 81),
        (
            "Wall,Height,γ,φ,pressures_top,pressures_bottom,pressures_at_top,pressures_at_bottom|A,6,18,30,0,2,5,5",
            108 + 10,
        ),
        # Water stands 1 m above the ground, on soil whose buoyant unit weight is 9.
        ("Wall,Top of wall,Formation,Water RL,Upstand (mm),γw,γ,φ|A,10,4,11,1200,10,19,30", 54 + 245),
        # Peck's envelope for sand is 0.65 Ka γ H.
        ("Wall,Height,γ,φ,Supports,Envelope|A,6,18,30,1.5,Peck|,,,,4", 0.65 * 216),
    ],
)
def test_the_pressures_of_practice(text, thrust):
    (item,) = read(lines(text))
    assert item["thrust"]["horizontal"] == pytest.approx(thrust)
    assert not [code for code in codes(item) if code.startswith("unused")]


def test_a_buried_rectangle_and_a_narrow_fill():
    header = "Wall,Height,State,Fill width,γ,φ,δ,Rectangle load,Offset,Width,Length,Rectangle depth"
    (wall,) = clean(lines(f"{header}|A,6,At rest,2,18,30,20,50,1,2,3,0.5"))
    assert wall["loads"] == [{"type": "rectangle", "pressure": 50, "x": 1, "width": 2, "length": 3, "depth": 0.5}]
    assert wall["fill_width"] == 2


def test_a_section_with_no_height_does_not_swallow_the_next():
    items = read(lines("Wall,Chainage,Height,Thickness,γ,φ|A,0,,9,18,30|A,20,4,9,18,20"))
    assert [codes(item) for item in items] == [["missing_key"], []]


def test_text_merged_across_a_transposed_table_holds_for_each_wall():
    rows = [["Wall", "A", "B"], ["Height", 6, 4], ["State", "At rest"], ["γ", 18], ["φ", 30, 30]]
    data = as_xlsx(rows, lambda sheet: [sheet.merge_cells(cells) for cells in ("B3:C3", "B4:C4")])
    assert [item["thrust"]["horizontal"] for item in read(data)] == pytest.approx([162, 72])

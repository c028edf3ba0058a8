"""Schedules of gravity and embedded walls, which the reader knows only from the registry."""

import io
import zipfile

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook

from earthpress import EarthPressureError
from earthpress_service.cli import main
from earthpress_workbooks.schedule import analyse_schedule, read_schedule, schedule_zip
from earthpress_workbooks.styles import RED
from support.schedules import lines, with_sheets

FILL, CLAY = {"thickness": 2, "gamma": 18, "phi": 32}, {"thickness": 2, "gamma": 19, "phi": 26}
GRAVITY = {
    "code": "en1997-da1",
    "section": {"stem_height": 4, "stem_top": 0.3, "base_thickness": 0.5, "toe": 1, "heel": 3, "gamma": 25},
    "retained": {"surcharge": 10, "water": {"depth": 3}, "layers": [FILL, CLAY]},
    "foundation": {"gamma": 20, "phi": 34, "su": 150, "depth": 0.8},
}
SHAPE = "Wall,Code,Stem height (m),Stem thickness (m),Base thickness (m),Toe (m),Heel (m),Concrete unit weight"
SIZES = "A,EC7 DA1,4,0.3,0.5,1,3,25"
BASE = "Founding depth (m),Foundation γ,Foundation φ',Founding soil cu (kPa)"
OWN, VALUES = f"{SHAPE},q,Water depth,{BASE}", f"{SIZES},10,3,0.8,20,34,150"
SOILS = "Soil,γ,φ',cu|Fill,18,32,0|Silt,19,26,-|Till,20,34,150"
GRAVITY_FILES = {
    "layers in rows": lines(f"{OWN},Thickness,γ,φ|{VALUES},2,18,32|{',' * 14}2,19,26"),
    "side by side": lines(f"{OWN},Thickness 1,γ1,φ1,γ2,φ2|{VALUES},2,18,32,19,26", "xlsx"),
    "by depth": lines(f"{OWN},From,To,Backfill γ,Backfill φ|{VALUES},0,2,18,32|{',' * 14}2,4,19,26"),
    "under headings": lines(
        ",,Stem,,Base,,,Concrete,Retained soil,,,,,Foundation"
        "|Wall,Code,Height,Thickness,Thickness,Toe,Heel,Unit weight,q,Water depth,Thickness,γ,φ,γ,φ,cu,Depth"
        "|A,DA1,4,0.3,0.5,1,3,25,10,3,2,18,32,20,34,150,0.8|,,,,,,,,,,2,19,26"
    ),
    "a second sheet": with_sheets(Layers="Wall,Thickness,γ,φ|A,2,18,32|A,2,19,26", Walls=f"{OWN}|{VALUES}"),
    "a second table": lines(f"{OWN}|{VALUES}||Wall,Thickness,γ,φ|A,2,18,32|A,2,19,26"),
    "named soils": with_sheets(
        Walls=f"{SHAPE},q,Water depth,Founding depth,Foundation soil,Retained soil,Thickness"
        f"|{SIZES},10,3,0.8,Till,Fill,2|{',' * 12}Silt,2",
        Soils=SOILS,
    ),
    "soils above": lines(
        f"{SOILS}||{SHAPE},q,Water depth,Founding depth,Foundation soil,Soil 1,Thickness 1,Soil 2"
        f"|{SIZES},10,3,0.8,Till,Fill,2,Silt"
    ),
    "three sheets": with_sheets(
        Walls=f"{SHAPE},q,Water depth,Founding depth,Founding stratum|{SIZES},10,3,0.8,Till",
        Layers="Wall,Soil,Thickness|A,Fill,2|A,Silt,2",
        Soils=SOILS,
    ),
    "transposed": lines(
        "|".join(
            map(
                ",".join,
                zip(f"{OWN},Thickness 1,γ1,φ1,γ2,φ2".split(","), f"{VALUES},2,18,32,19,26".split(","), strict=True),
            )
        )
    ),
}

DEEP = {"gamma": 20, "phi": 34}
EMBEDDED = {
    "code": "aashto-lrfd",
    "height": 5,
    "prop_depth": 1,
    "water": {"behind": 2, "front": 5},
    "layers": [FILL, CLAY | {"thickness": 4}, DEEP],
}
PROPPED, ROW = "Wall,Design code,Excavation depth (m),Anchor depth (m),Water behind,Water in front", "A,AASHTO,5,1,2,5"
EMBEDDED_FILES = {
    "layers in rows": lines(f"{PROPPED},Thickness,γ,φ|{ROW},2,18,32|{ROW},4,19,26|{ROW},,20,34"),
    "side by side": lines(f"{PROPPED},Thickness 1,γ1,φ1,Thickness 2,γ2,φ2,γ3,φ3|{ROW},2,18,32,4,19,26,20,34"),
    "under headings": lines(
        f",,,,Water,,Soil|Wall,Code,H,Prop depth,Behind,Front,Depth,γ,φ|{ROW},0,18,32|,,,,,,2,19,26|,,,,,,6,20,34"
    ),
    "levels and a borehole": with_sheets(
        Walls="Wall,Code,Top of wall (mOD),Dredge level (mOD),Tie level (mOD),GWL (mOD),Front WL (mOD),Slope,BH"
        "|A,AASHTO LRFD,3,-2,2,1,-2,0,BH1",
        Logs="BH,Top (mOD),γ,φ|BH1,3.5,18,32|,1,19,26|,-3,20,34",
    ),
}


def only(data, problem):
    """Its one input, without what says nothing."""
    schedule = read_schedule(data)
    (entry,) = schedule.entries
    assert (schedule.problem.name, entry.problems, entry.warnings) == (problem, [], [])
    given = {key: value for key, value in entry.given.items() if key not in ("name", "units") and value}
    for layer in given.get("retained", given)["layers"]:
        layer.pop("name", None)
    return given


@pytest.mark.parametrize("name", GRAVITY_FILES)
def test_a_gravity_wall(name):
    assert only(GRAVITY_FILES[name], "gravity-wall") == GRAVITY


@pytest.mark.parametrize("name", EMBEDDED_FILES)
def test_an_embedded_wall(name):
    assert only(EMBEDDED_FILES[name], "embedded-wall") == EMBEDDED


def test_a_dry_excavation_leaves_the_water_behind():
    assert only(lines(f"{PROPPED},γ,φ|A,global,5,1,2,dry,20,34"), "embedded-wall")["water"] == {"behind": 2}


def test_results_are_not_taken_for_factors():
    (entry,) = read_schedule(lines(f"{OWN},γ,φ,Sliding,Bearing,Factor overturning|{VALUES},18,32,1.1,1.2,2")).entries
    assert (entry.given["factors"], [each.code for each in entry.warnings]) == ({"overturning": 2}, ["unused_number"])


@pytest.mark.parametrize(
    "text",
    [
        "Wall,Code,Top of wall (mOD),Bottom of wall (mOD),Prop depth,γ,φ|A,global,10,1,1,20,34",
        OWN.replace("Stem height (m)", "Top of wall (mOD),Formation (mOD)") + ",γ,φ|A,DA1,9,4.5,0.3,0.5,1,3,25",
    ],
    ids=["the toe of a pile", "the underside of a base"],
)
def test_a_level_that_gives_no_height(text):
    with pytest.raises(EarthPressureError, match=r"no column (stem_)?height"):
        read_schedule(lines(text), problem="gravity-wall" if "Heel" in text else "embedded-wall")


@pytest.mark.parametrize(
    "more",
    [
        ("Code", "RW-12"),
        ("Code", "AASHTO LRFD"),
        ("Code,Remarks", "BS 8002,global"),
        ("Code", "none"),
        ("Code", "global"),
        ("Code,Anchor depth", "EC7,1.5"),
        ("Code,Anchor depth", "AASHTO LRFD,1.5"),
        ("Code,Toe,Heel,Stem thickness", "EC7 DA1,1,2,0.3"),
    ],
)
def test_a_schedule_of_walls_stays_one(more):
    (item,) = analyse_schedule(read_schedule(lines(f"Wall,Height,Thickness,γ,φ,{more[0]}|A,6,6,18,30,{more[1]}")))
    assert item["thrust"]["horizontal"] == pytest.approx(108)


def test_walls_by_their_marks_with_the_sizes_of_their_concrete():
    data = lines("Mark,Height,γ,φ,Toe,Heel,Stem thickness,Base thickness|A,6,18,30,1,2,0.3,0.4")
    assert next(analyse_schedule(read_schedule(data)))["thrust"]["horizontal"] == pytest.approx(108)


def test_a_cantilever_with_no_column_of_its_own():
    text = "Wall,Code,Height,γ,φ|A,{},4,18,30"
    assert read_schedule(lines(text.format("en1997-da1"))).problem.name == "embedded-wall"
    schedule = read_schedule(lines(text.format("EC7 DA1")))
    assert (schedule.problem.name, "--problem embedded-wall" in schedule.notes[-1]) == ("wall", True)


@pytest.mark.parametrize("codes", [("global", "global"), ("none", "global"), ("none", "none")])
@pytest.mark.parametrize(("header", "cell"), [("Thickness", 20), ("Remarks", "brick"), ("Ka", 0.33)])
def test_everyday_words_under_code_ask_for_no_design(codes, header, cell):
    data = lines(f"Wall,Height,γ,φ,{header},Code|" + "|".join(f"W{n},6,18,30,{cell},{c}" for n, c in enumerate(codes)))
    schedule = read_schedule(data)
    assert [item["thrust"]["horizontal"] for item in analyse_schedule(schedule)] == pytest.approx([108, 108])
    assert "--problem embedded-wall" in schedule.notes[-1]


def test_an_everyday_code_beside_a_column_that_walls_refuse():
    assert read_schedule(lines("Wall,Code,Height,Water behind,γ,φ|A,global,4,9,18,30")).problem.name == "embedded-wall"


def test_a_design_that_lacks_columns_is_told_which():
    with pytest.raises(
        EarthPressureError, match="no column code or wall_gamma or foundation_gamma or foundation_depth"
    ):
        read_schedule(lines("Wall,Stem height,Stem top,Base thickness,Toe,Heel,γ,φ|A,4,0.3,0.5,1,3,18,32"))


def test_a_design_that_fails_is_not_shown_as_ok(tmp_path):
    # A base 0.8 m wide cannot hold 4.5 m of soil.
    data = lines(
        f"{OWN},γ,φ|A,DA1,4,0.3,0.5,1,4,25,10,dry,0.8,20,34,150,18,32|B,DA1,4,0.3,0.5,0,0.5,25,10,dry,0.8,20,34,150,18,32"
    )
    sheet = load_workbook(io.BytesIO(zipfile.ZipFile(io.BytesIO(schedule_zip(data).data)).read("summary.xlsx"))).active
    header, good, bad = list(sheet.rows)[4:7]
    assert (good[1].value, bad[1].value, "1 fails a check" in sheet["A3"].value) == ("OK", "FAILS", True)
    red = [
        {top.value for top, cell in zip(header, row, strict=True) if cell.font.color.rgb[2:] == RED}
        for row in (good, bad)
    ]
    assert not red[0] and red[1] >= {"Status", "Passes", "Sliding", "Overturning"}
    (tmp_path / "in.csv").write_bytes(data)
    assert "Wall 'B' fails a check" in CliRunner().invoke(main, ["schedule", str(tmp_path / "in.csv"), "--json"]).stderr


def test_a_refusal_names_the_problem_that_may_be_meant():
    with pytest.raises(EarthPressureError, match="add --problem embedded-wall"):
        read_schedule(lines("Wall,Height,Prop depth,Water behind,γ,φ|A,5,1,2,19,32"))
    with pytest.raises(EarthPressureError, match="'base_friction' only if it means this: tangent"):
        read_schedule(lines(f"{OWN},γ,φ,Base friction angle|{VALUES},18,32,22"))


def test_a_prop_that_only_words_give():
    (entry,) = read_schedule(
        lines("Wall,Code,Height,Type,γ,φ|A,global,5,Propped,19,32"), problem="embedded-wall"
    ).entries
    assert [each.code for each in entry.warnings] == ["unused_text"]

"""However a schedule is saved, it reads like the clean one."""

import csv
import datetime
import subprocess

import pytest

from earthpress_workbooks.schedule import read_schedule
from support.programs import need
from support.schedules import HEADER, ROWS, WALLS, as_csv, as_text, as_xlsx, named_walls, patched, table

CLEAN = as_text(table())
IN_SI = [wall | {"units": "SI"} for wall in WALLS]
SYMBOLS = ["Wall ID", "Height [m]", "Method", "q (kPa)", "Water depth, m", "kh (g)", "Thickness / m"]
SYMBOLS += ["γ (kN/m3)", "γsat (kN/m3)", "φ' (deg)", "c' (kPa)"]


def walls(data, **options):
    schedule = read_schedule(data, **options)
    assert [problem for entry in schedule.walls for problem in entry.problems] == []
    return [entry.wall for entry in schedule.walls]


def each_cell(change):
    return [[value if value is None else change(value) for value in row] for row in table()]


def with_commas(form="{}"):
    return each_cell(lambda value: value if isinstance(value, str) else form.format(value).replace(".", ","))


SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    "one code-page byte": CLEAN.encode().replace("ü".encode(), b"\xfc", 1),
    "line feeds": as_csv(table(), lineterminator="\n"),
    "carriage returns": as_csv(table(), lineterminator="\r"),
    "no last line end": CLEAN.rstrip().encode(),
    "Ctrl-Z": CLEAN.encode() + b"\x1a",
    "Unicode text": as_text(table(), delimiter="\t").encode("utf-16"),
    "decimal commas": as_csv(with_commas(), delimiter=";"),
    "three decimal places": as_csv(with_commas("{:.3f}"), delimiter=";"),
    "sep line": b"sep=;\r\n" + as_csv(table(), delimiter=";"),
    "a title with commas": b"Walls, north, rev B, draft\n" + as_csv(table(), delimiter=";"),
    "quotes and spaces": as_csv(table(), quoting=csv.QUOTE_ALL).replace(b'","', b'", "'),
    "a separator after each row": as_csv([HEADER, *([*row, None] for row in ROWS)]),
    "a comment": CLEAN.replace("W2", "# moved, see drawing 4\nW2").encode(),
}
TYPED = {
    "clean": table(),
    "title": [["Wall schedule"], ["Project:", "Quay", "Date:", "2026-01-05"], ["Units: SI or US"], [], *table()],
    "a row of dashes for units": [HEADER, [None, *"-" * 10], *ROWS],
    "empty rows": [HEADER, [], ROWS[0], [None, " "], *ROWS[1:], [None] * 11],
    "offset": [[], *([None, None, *row] for row in table())],
    "columns reversed": [row[::-1] for row in table()],
    "letter case": [[name.upper() for name in HEADER], *table(C2="COULOMB", C5="Coulomb", A3="süd 1")[1:]],
    "stray spaces and numbers as text": each_cell(lambda value: f" {value}\u00a0"),
    "commas in text": with_commas(),
    "decomposed accent": table(A3="Su\u0308d 1"),
    "name on the first row only": table(A3=None),
    "values on every row": table(B3=6.5, C3="coulomb", D3="10.0", E3=2.5),
    "value on a later row": table(D2=None, D3=10),
    "the wall on a row of its own": [HEADER, ROWS[0][:6], [None] * 6 + ROWS[0][6:], *ROWS[1:]],
    "other ways with numbers": table(B2="6.5E0", D2="+10", H2="１８.５", J2="30°", F5="15%", G2="'2.5"),
    "repeated header": [HEADER, *ROWS[:2], HEADER, *ROWS[2:]],
    "second table in another order": [HEADER, *ROWS[:2], *(row[::-1] for row in (HEADER, *ROWS[2:]))],
    "total": [*table(), ["Total", 16.5, None, None, None, None, 16.5, 73.5]],
    "caption and footnote": [HEADER, ["North side:"], *ROWS, ["All levels to be confirmed"]],
    "other columns": table(L1="Remarks", L2="see 4, 5", M1="# phi peak", M2=40, N1="Chainage (m)", N2=1200),
    "group headings": [["Wall", None, None, None, "Water", None, "Layer"], *table(E1="Depth")],
}


@pytest.mark.parametrize("name", SAVED)
def test_csv_as_saved(name):
    assert walls(SAVED[name]) == WALLS


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize("name", TYPED)
def test_table_as_typed(name, save):
    assert walls(save(TYPED[name])) == WALLS


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
def test_units_in_headers_in_a_row_or_in_a_cell(save):
    assert walls(save([SYMBOLS, *ROWS])) == IN_SI
    assert (
        walls(save([HEADER, [None, "m", None, "kPa", "(m)", "-", "m", "kN/m³", "kN/m³", "°", "kPa"], *ROWS])) == IN_SI
    )
    assert walls(save(table(B4="6 m")))[1] == IN_SI[1]


@pytest.mark.parametrize("rows", [table(B1="Height (ft)"), [["Units:", "US"], *table()], [["In US units"], *table()]])
def test_a_header_or_title_sets_the_units(rows):
    assert [wall["units"] for wall in walls(as_csv(rows))] == ["US"] * 3


@pytest.mark.parametrize(
    ("page", "name"), [("cp1253", "Τοίχος"), ("cp932", "擁壁 北側"), ("gbk", "挡土墙"), ("cp949", "옹벽 북측")]
)
def test_greek_headers_tell_the_code_page(page, name):
    assert walls(as_text([SYMBOLS, [name, *ROWS[2][1:]]]).encode(page)) == [IN_SI[1] | {"name": name}]


def test_a_guessed_code_page_is_stated_and_can_be_named():
    schedule = read_schedule(as_text(named_walls("Стена Южная")).encode("cp1251"))
    assert schedule.walls[0].name == "Стена Южная"
    assert "cp1251" in schedule.notes[0]
    assert walls(as_text(named_walls("Ściana")).encode("cp1250"), encoding="cp1250")[0]["name"] == "Ściana"


@pytest.mark.parametrize(
    ("text", "value"),
    [("1,250.5", 1250.5), ("1.250,5", 1250.5), ("1 250,5", 1250.5), ("1'250", 1250), ("0,250", 0.25), ("1.250", 1.25)],
)
def test_numbers_with_one_meaning(text, value):
    assert walls(as_csv(table(D2=text)))[0]["surcharge"] == value


def test_every_column_reaches_the_wall():
    own = {"project": "Quay", "by": "AB", "checked": "CD", "theta": 5, "batter": -2, "minimum_pressure": 4}
    layer = {"thickness": 3, "gamma": 18, "delta": 10, "adhesion": 2, "ocr": 2, "k0": 0.6, "su": 40}
    given = {"wall": "A", "height": 3, "units": "us", "state": "At rest", "method": "Slip-line", "format": 1}
    given |= {"tension": "Water filled", "date": datetime.date(2026, 3, 4), "layer_name": "Clay", "kv": "−0.1"}
    given |= {"water_depth": 0, "water_gamma": 10, "water_flow": "PARALLEL", "height_ratio": 0.5, "minimum_fluid": 5}
    given |= own | layer
    expected = {"name": "A", "height": 3, "units": "US", "state": "at_rest", "method": "slipline", "format": 1}
    expected |= {"tension": "water_filled", "date": "2026-03-04", "layers": [layer | {"name": "Clay"}], **own}
    expected |= {"water": {"depth": 0, "gamma": 10, "flow": "parallel"}, "minimum_fluid": 5}
    expected |= {"seismic": {"kv": -0.1, "height_ratio": 0.5}}
    assert walls(as_xlsx([list(given), list(given.values())])) == [expected]


def test_names_stay_as_they_show():
    def formats(sheet):
        sheet["A3"].number_format, sheet["A5"].number_format = "000", "0.00"

    names = ["7", "007", "1.1", "1.10", "Total", "#1"]
    assert [wall["name"] for wall in walls(as_csv(named_walls(*names)))] == names
    assert [wall["name"] for wall in walls(as_xlsx(named_walls(7, 7, 1.1, 1.1, "Total", "#1"), formats))] == names


def test_whole_walls_with_like_names_stay_apart():
    schedule = read_schedule(as_csv(named_walls("W1", "w1", "W1")))
    assert [entry.wall["height"] for entry in schedule.walls] == [1, 2, 3]
    assert "Rows 2 and 4" in schedule.notes[0]


def test_merged_cells_hold_for_every_row_they_cover():
    def merge(sheet):
        for cells in ("A2:A3", "B2:B3", "K3:K4", "D2:D5"):
            sheet.merge_cells(cells)

    read = walls(as_xlsx(table(), merge))
    assert read[0] == WALLS[0]
    assert read[1]["layers"][0]["c"] == 5
    assert [wall["surcharge"] for wall in read] == [10, 10, 10]


def test_a_layer_merged_over_two_rows_is_one_layer():
    def merge(sheet):
        for column in "ABCDE":
            sheet.merge_cells(f"{column}2:{column}3")
        sheet["F1"], sheet["F3"] = "Remarks", "second line"

    assert len(walls(as_xlsx(named_walls("A"), merge))[0]["layers"]) == 1


def test_what_is_hidden_or_passed_over_is_noted():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["D"].hidden = True

    rows = [*table(L1="Remarks", L2="new"), [*[None] * 6, 9, 20, None, 40], ["Total", 16.5]]
    schedule = read_schedule(as_xlsx(rows, hide))
    assert schedule.walls[0].wall == WALLS[0]
    assert [note.rpartition(": ")[2] for note in schedule.notes] == ["L ('Remarks').", "7.", "6.", "3.", "D."]


def test_the_schedule_is_found_among_other_sheets():
    def add(sheet):
        sheet.parent.create_sheet("Cover", 0).append(["Quay walls"])
        soils, old = sheet.parent.create_sheet("Soils", 0), sheet.parent.create_sheet("Old")
        for row in named_walls("A"):
            soils.append(row[2:])
            old.append(row)
        old.sheet_state = "hidden"

    data = as_xlsx(table(), add)
    assert walls(data) == WALLS
    assert "'Old'" in read_schedule(data).notes[0]
    assert [wall["name"] for wall in walls(data, sheet="old")] == ["A"]


@pytest.mark.parametrize("stated", [b"A1:A1", b"A1:C2", b"A1:XFD1048576"])
def test_a_sheet_that_misstates_its_size(stated):
    assert walls(patched(as_xlsx(table()), b"A1:K5", stated)) == WALLS


def test_formulas_as_libreoffice_stores_them(tmp_path):
    (tmp_path / "in.xlsx").write_bytes(as_xlsx(table(B2="=G2+G3", D4='=IF(B4>9,5,"")', K2="=1-1", A3="=A2")))
    command = [need("soffice"), f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--headless"]
    subprocess.run(
        [*command, "--convert-to", "xlsx", "--outdir", "out", "in.xlsx"], cwd=tmp_path, timeout=120, check=True
    )
    read = walls((tmp_path / "out" / "in.xlsx").read_bytes())
    assert read[0]["layers"][0].pop("c") == 0
    assert read == WALLS


@pytest.mark.parametrize(
    ("title", "column", "noted"),
    [
        ("Passive walls", [], True),
        ("Basement (at rest)", [], True),
        ("Passive walls", ["state"], False),
        ("A", [], False),
    ],
)
def test_a_state_that_only_the_title_names_is_noted(title, column, noted):
    rows = [[title], ["wall", "height", "thickness", "gamma", "phi", *column], ["A", 6, 6, 18, 30]]
    notes = read_schedule(as_csv(rows)).notes
    assert [("every wall is active" in note, note[-2:]) for note in notes] == [(True, "1.")] * noted


def test_loads_and_ground_take_rows_of_their_own_or_share_a_layers():
    rows = [
        [
            "wall",
            "height",
            "thickness",
            "gamma",
            "phi",
            "loads_type",
            "Loads force (kN/m)",
            "loads.x",
            "ground_x",
            "ground_y",
        ],
        ["A", 6, 6, 18, 30, "Line", 40, 2, 0, 0],
        [*[None] * 8, 4, 1],
        ["B", 3, 3, 18, 30],
    ]
    first, second = walls(as_csv(rows))
    assert (first["loads"], first["ground"]) == ([{"type": "line", "force": 40, "x": 2}], [[0, 0], [4, 1]])
    assert len(first["layers"]) == 1 and not second.keys() & {"loads", "ground"}

"""What could be misread is refused, with its cell."""

import datetime
import random
import re

import pytest
from openpyxl.styles import Font

from earthpress import EarthPressureError
from earthpress_workbooks.schedule import analyse_schedule, limits, read_schedule
from support.schedules import HEADER, ROWS, as_csv, as_text, as_xlsx, named_walls, patched, table, zipped


def only_problem(data):
    """The code and place of the one problem, which must spoil one wall only."""
    items = list(analyse_schedule(read_schedule(data)))
    (bad,) = [item for item in items if "thrust" not in item]
    (problem,) = bad["problems"]
    assert problem["where"] in bad["error"]
    return problem["code"], re.match(r"Cell (\w+)|.*", problem["where"])[1] or problem["where"]


def refused(data, **options):
    with pytest.raises(EarthPressureError) as caught:
        read_schedule(data, **options)
    return caught.value


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize(
    ("cells", "code", "cell"),
    [
        ({"D2": "1,250"}, "ambiguous_number", "D2"),
        *[({"D2": text}, "not_a_number", "D2") for text in ("tbc", "dry", "NaN", "inf", "1e999", "1_0", "10-12", "2²")],
        *[({"D2": text}, "not_a_number", "D2") for text in ("1 in 3", "1,2,3", "1 2", "½", "3-Mar", "(10)", True)],
        ({"J3": "30%"}, "wrong_unit", "J3"),
        ({"B4": "6000 kPa"}, "wrong_unit", "B4"),
        ({"D2": "#DIV/0!"}, "error_cell", "D2"),
        ({"A4": "#REF!"}, "error_cell", "A4"),
        ({"A4": None}, "missing_name", "A4"),
        ({"D3": 12}, "conflicting_rows", "D3"),
        ({"B4": "6 m", "H4": "120 pcf"}, "conflicting_units", "H4"),
        ({"B1": "Height (m)", "L1": "units", "L4": "US"}, "conflicting_units", "L4"),
        ({"L1": "Case", "L2": "active", "L4": "Passive"}, "unknown_column", "L4"),
        ({"L1": "Crack", "L4": "Water filled"}, "unknown_column", "L4"),
        ({"M1": "Remarks", "L4": 20}, "unknown_column", "L4"),
        ({"J3": 95}, "out_of_range", "J3"),
        ({"E2": -1e7}, "out_of_range", "E2"),
        ({"C5": "columb"}, "not_a_choice", "C5"),
        ({"H3": None}, "missing_key", "H3"),
        ({"B4": None}, "missing_key", "B4"),
        ({"G3": 3}, "layers_too_short", "G3"),
    ],
)
def test_a_bad_cell_spoils_its_wall_alone(cells, code, cell, save):
    assert only_problem(save(table(**cells))) == (code, cell)


@pytest.mark.parametrize(
    "title", ["Surch.", "UDL", "q_s", "Traffic", "Piezo", "WL", "Backfill angle", "Tilt", "a_h", "Coh", "ysat"]
)
def test_a_number_under_shorthand_for_an_input_is_not_lost(title):
    header, first, second = named_walls("A", "B")
    assert only_problem(as_csv([[*header, title], [*first, "none"], [*second, 2]])) == ("unknown_column", "F3")
    for harmless in (f"# {title}", "Chainage", "Length (m)"):
        assert not read_schedule(as_csv([[*header, harmless], [*first, 2]])).walls[0].problems


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("Surcharge 10 kPa on all walls", "value_outside_table"),
        ("Allow a 250psf surcharge", "value_outside_table"),
        ("Groundwater at 2.5 m throughout", "value_outside_table"),
        ("Designed for kh of 0.15", "value_outside_table"),
        ("All dimensions are in km", "wrong_unit"),
    ],
)
def test_a_sentence_that_sets_a_value_is_not_passed_over(line, code):
    for rows in ([[line], *named_walls("A")], [*named_walls("A"), [line]]):
        assert refused(as_csv(rows)).code == code
    assert read_schedule(as_csv([[f"# {line}"], *named_walls("A")])).walls


@pytest.mark.parametrize(
    ("line", "units"),
    [("Dimensions in feet", "US"), ("Dimensions in m or ft", None), ("Groundwater and surcharge study 2026", None)],
)
def test_a_title_gives_units_only_where_it_states_them(line, units):
    assert read_schedule(as_csv([[line], *named_walls("A")])).walls[0].wall.get("units") == units


def test_a_unit_that_contradicts_units_names_both_cells():
    (problem,) = read_schedule(as_csv(table(B1="Height (ft)", L1="units", L4="SI"))).walls[1].problems
    assert "B1" in str(problem)
    assert "L4" in str(problem)


@pytest.mark.parametrize(("text", "other"), [("1.250", "18,5"), ("1.250", "18"), ("1,250", "18"), ("1,250", "18.5")])
def test_three_places_in_a_semicolon_file_need_evidence(text, other):
    data = f"wall;height;surcharge;thickness;gamma;phi\nA;6;{text};6;{other};30\n".encode()
    assert only_problem(data) == ("ambiguous_number", "C2")


def test_rows_are_counted_as_excel_shows_them():
    assert only_problem(b"sep=,\nTitle\n\n" + as_csv(table(L1="Notes", L2="two\nlines", J3=95)))[1] == "J5"


def test_an_unquoted_decimal_comma_does_not_shift_the_columns():
    data = b"wall,height,thickness,gamma,phi,c\nA,6,6,18,5,30,\nB,6,6,18,30,\n"
    assert only_problem(data) == ("extra_cells", "G2")


def test_rows_that_are_not_together():
    assert only_problem(as_csv([HEADER, ROWS[0], ROWS[2], ROWS[1]])) == ("scattered_rows", "A4")


def test_what_only_a_sheet_can_hold():
    def shown_as(cell, form):
        return as_xlsx(table(), lambda sheet: setattr(sheet[cell], "number_format", form))

    assert only_problem(as_xlsx(table(G2=datetime.date(2026, 5, 2)))) == ("not_a_number", "G2")
    assert only_problem(shown_as("J2", "0%")) == ("not_a_number", "J2")
    assert only_problem(shown_as("B2", '0 "kPa"')) == ("wrong_unit", "B2")
    assert only_problem(as_xlsx(table(), lambda sheet: sheet.merge_cells("J4:K4"))) == ("merged_cell", "K4")
    struck = as_xlsx(table(), lambda sheet: setattr(sheet["K3"], "font", Font(strike=True)))
    assert only_problem(struck) == ("struck_out", "K3")


def test_a_formula_with_no_stored_value():
    data = as_xlsx(table(D2="=2*5", L1="Remarks", L4="=A4"))
    assert only_problem(data) == ("formula_without_value", "D2")
    # XlsxWriter stores 0 where it has no value.
    assert only_problem(patched(data, b"<v ?/>|<v></v>", b"<v>0</v>")) == ("formula_without_value", "D2")
    assert read_schedule(patched(data, b"<v ?/>|<v></v>", b"<v>10</v>")).walls[0].wall["surcharge"] == 10


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize(
    ("rows", "code", "words"),
    [
        (table(D1="surchage"), "unknown_column", ["D1", "'surcharge'"]),
        (table(B1="Height (km)"), "wrong_unit", ["B1", "m or ft"]),
        ([HEADER, [None, "km"], *ROWS], "wrong_unit", ["B2"]),
        (table(B1="Height (ft)", K1="c (kPa)"), "conflicting_units", ["B1", "K1"]),
        (table(K1="φ"), "repeated_column", ["J1", "K1"]),
        ([["Water depth:", 2], *table()], "value_outside_table", ["A1"]),
        ([["State: passive"], *table()], "value_outside_table", ["A1"]),
        ([row[1:] for row in table()], "missing_column", ["wall"]),
        (ROWS, "no_header", ["thickness"]),
        ([HEADER], "no_walls", ["header"]),
        ([], "no_walls", ["empty"]),
    ],
)
def test_a_bad_header_stops_the_file(rows, code, words, save):
    error = refused(save(rows))
    assert error.code == code
    assert all(word in error.message for word in words)


@pytest.mark.parametrize("quoted", [["W2"], ["Süd", "W3"]])
def test_a_stray_quote_swallows_no_walls(quoted):
    text = as_text(table())
    for name in quoted:
        text = text.replace(name, f'"{name}', 1)
    assert "quote" in refused(text.encode()).message


def test_two_schedules_in_one_workbook():
    error = refused(as_xlsx(table(), lambda sheet: sheet.parent.copy_worksheet(sheet)))
    assert error.code == "several_sheets"
    assert "'Sheet Copy'" in error.message
    assert refused(as_xlsx(table()), sheet="Walls").code == "unknown_sheet"


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), "unsupported_format"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "unsupported_format"),
        (zipped({"notes.txt": "walls"}), "unreadable_file"),
        (as_xlsx(table())[:3000], "unreadable_file"),
        (patched(as_xlsx(table()), b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet'), "unreadable_file"),
        (patched(as_xlsx(table()), b'<row r="4"', b'<row r="2"'), "unreadable_file"),
        (as_text(named_walls("擁壁北側通路")).encode("cp932"), "unknown_encoding"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "unsupported_format"),
    ],
    ids=["not an xls", "empty ods", "other zip", "cut short", "entity", "repeated row", "code page", "picture"],
)
def test_files_that_cannot_be_read(data, code):
    assert refused(data).code == code


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: bytes(limits.MAX_BYTES + 1), "5,000,000 bytes"),
        (lambda: zipped({"xl/sharedStrings.xml": bytes(21_000_000)}), "20,000,000 bytes unpacked"),
        (lambda: zipped({"xl/sharedStrings.xml": bytes(3_000_000)}), "100 to 1"),
        (lambda: zipped(dict.fromkeys(map(str, range(1001)), "")), "1,000 parts"),
        (lambda: b"x\n" * 50_001, "50,000 rows"),
        (lambda: b"x," * 201, "200 columns"),
        (lambda: as_xlsx(table(), lambda sheet: sheet.cell(1_000_000, 1, "x")), "50,000 rows"),
        (lambda: as_xlsx([*table(), *ROWS * 3]), "100 cells"),
    ],
)
def test_limits_are_stated(make, limit, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SHEET_CELLS", 100)
    error = refused(make())
    assert error.code == "too_large"
    assert limit in error.message


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
def test_damage_never_gives_a_traceback(save):
    draw, outcomes, clean = random.Random(6), set(), save(table())
    for _ in range(150):
        data = bytearray(clean)
        for _ in range(draw.randint(1, 4)):
            data[draw.randrange(len(data))] = draw.choice(b',;."\n-e09 \xff\x00')
        try:
            outcomes |= {item.get("code", "good") for item in analyse_schedule(read_schedule(bytes(data)))}
        except EarthPressureError:
            outcomes.add("refused")
    assert {"good", "refused"} <= outcomes
    assert "internal_error" not in outcomes

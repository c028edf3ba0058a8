"""Wall workbooks in LibreOffice: as written, and after a checker has typed over their inputs."""

import itertools
import random
from pathlib import Path

import pytest

from earthpress import EarthPressureError, analyse_wall
from earthpress.report import equation, rounded
from earthpress.units import UNITS
from earthpress.wall import parse_wall
from earthpress.wall.safety import RULES_OF_THUMB
from earthpress_tables.input_files import read_input
from earthpress_workbooks import read_workbook, wall_workbook
from earthpress_workbooks.calculation.sections import Calculation
from earthpress_workbooks.wall.cautions import MESSAGES
from support import reference
from support.random_walls import KINDS, LOADS, ROWS, random_wall
from support.workbooks import address, check_stored_values, check_structure, load, printed, working

EXAMPLES = sorted(
    path for path in (Path(__file__).parents[2] / "examples").iterdir() if path.suffix in (".json", ".toml")
)
# The columns of the names `layers` and `loads`, as released.
LAYER = ("thickness", "gamma", "gamma_sat", "phi", "c", "su", "delta", "adhesion", "ocr", "k0")
LOAD = ("x", "width", "pressure", "line", "point")
SAND = {"thickness": 6, "gamma": 18, "phi": 30}


def beyond_the_formulas(wall):
    """Falling ground at rest, Coulomb's seepage, clay under a slope or an earthquake, or a shaken crack with water."""
    if wall.get("state") == "at_rest":
        return wall["theta"] < 0
    if wall.get("method") == "coulomb" and parse_wall(wall).seeping:
        return True
    tops = itertools.accumulate((layer["thickness"] for layer in wall["layers"]), initial=0)
    retained = [layer for layer, top in zip(wall["layers"], tops, strict=False) if top < wall["height"]]
    undrained = any("su" in layer for layer in retained)
    if "seismic" in wall and "state" not in wall and wall["tension"] == "water_filled":
        return undrained or any(layer.get("c") for layer in retained)
    return wall.get("method") == "coulomb" and undrained and bool(wall["theta"] or "seismic" in wall)


def wet_clay_is_cracked(wall):
    """Whether a water-filled crack in clay, as deep as it is in dry ground, reaches below the water table."""
    if "state" in wall or wall["tension"] != "water_filled" or "water" not in wall:
        return False
    dry = analyse_wall(wall | {"water": None})
    cracked = (row for row in dry.profile if "su" in wall["layers"][row.layer] and row.water)
    return any(row.z > wall["water"]["depth"] for row in cracked)


def as_a_cell_rounds(step):
    """A report gives a very small value more decimals."""
    return step._replace(value=step.value and rounded(step.value, UNITS["SI"][step.unit].decimals))


class Sheet:
    """A workbook that is open in LibreOffice."""

    def __init__(self, calc, data):
        self.calc, self.names, self.typed = calc, load(data, read_only=True).defined_names, {}
        calc.open(data)

    def cell(self, table, row, key):
        first = int(self.names[table].attr_text.partition(":")[0].rpartition("$")[2])
        return f"Wall!{'BCDEFGHIJK'[(LAYER if table == 'layers' else LOAD).index(key)]}{first + row}"

    def enter(self, wall):
        cells = {"ground_slope": wall.get("theta", 0), "batter": wall.get("batter", 0), "height": wall["height"]}
        cells |= {"surcharge": wall.get("surcharge", 0), "tension": wall.get("tension", "crack")}
        cells |= {key: wall[key] for key in ("minimum_pressure", "minimum_fluid") if key in wall}
        cells |= {f"water_{key}": value for key, value in wall.get("water", {"depth": None}).items()}
        cells |= {f"seismic_{key}": value for key, value in wall.get("seismic", {}).items()}
        for row, layer in enumerate((wall["layers"] + [{}] * ROWS)[:ROWS]):
            cells |= {self.cell("layers", row, key): layer.get(key) for key in LAYER}
        cells |= {self.cell("loads", row, "x"): given["x"] for row, given in enumerate(wall.get("loads", ()))}
        self.calc.type({cell: value for cell, value in cells.items() if self.typed.get(cell, "") != value})
        self.typed |= cells

    def refusal(self):
        """The sheet's message, once it is seen that no result stands beside one."""
        status, thrusts, depth, rows = self.calc.read("status", "thrusts", "tension_zone_depth", "pressures")
        if status:
            assert {depth, *(value for row in (*thrusts, *rows) for value in row)} == {None}, status
        return status

    def check(self, wall):
        result = analyse_wall(wall)
        thrusts, depth, rows = self.calc.read("thrusts", "tension_zone_depth", "pressures")
        causes = [cause for cause in result.parts if cause in ("soil", "water") or cause in wall]
        slack = 1e-9 * (1 + max(part.resultant for part in result.parts.values()))
        for shown, part in zip(thrusts, [*map(result.parts.get, causes), result.thrust], strict=True):
            assert shown[:3] == pytest.approx([part.horizontal, part.vertical, part.moment], 1e-9, slack), wall
            if abs(part.horizontal) > 1e-3:
                assert shown[3:] == pytest.approx([part.height, part.resultant, part.inclination], 1e-6, 1e-6), wall
        assert depth == pytest.approx(result.tension_depth, abs=1e-9), wall
        expected = [
            [row.z, row.sigma_v_eff, row.u, *(getattr(row, name) for name in (*causes, "total"))]
            for row in result.profile
        ]
        met = 0
        for _, *shown in rows:
            if same_depth := [row for row in expected if abs(row[0] - shown[0]) < 1e-9]:
                assert any(shown == pytest.approx(row, 1e-7, 1e-6) for row in same_depth), (shown, wall)
                met += 1
        assert met >= 2

    def check_words(self, wall):
        """After an edit, the printed working is the report's, and the warnings are the solver's simple ones."""
        result = analyse_wall(wall)
        (warning,) = self.calc.read("warning")
        live = {code for code, message in MESSAGES.items() if message in warning}
        solved = {each.code for each in result.warnings} & MESSAGES.keys()
        assert live - RULES_OF_THUMB == solved - RULES_OF_THUMB, wall
        # A minimum pressure cuts the sheet's diagram at more depths, and its lines add up all the same.
        if not (wall.get("minimum_pressure") or wall.get("minimum_fluid")):
            lines = "".join(equation(as_a_cell_rounds(step), "SI") for step in result.report().steps)
            assert working(self.calc.sheets()["Wall"]) == lines.replace(" ", ""), wall


def opened(calc, kind):
    return Sheet(calc, wall_workbook({"height": 6, "layers": [SAND], **KINDS[kind]}, spare_layers=ROWS - 1))


@pytest.mark.parametrize("kind", KINDS)
def test_seeded_walls_typed_over_a_sheet_match_the_solver(calc, kind):
    draw, sheet, outcomes = random.Random(kind), opened(calc, kind), []
    for _ in range(16):
        wall = random_wall(draw, KINDS[kind])
        sheet.enter(wall)
        refusal = sheet.refusal()
        try:
            analyse_wall(wall)
        except EarthPressureError:
            assert refusal, wall
            continue
        if refusal:
            # At these ordinary angles, only two kinds of curved diagram are beyond the formulas.
            assert "cannot follow" in refusal, wall
            assert kind == "rankine minimum" or beyond_the_formulas(wall) or wet_clay_is_cracked(wall), wall
        else:
            sheet.check(wall)
            sheet.check_words(wall)
            outcomes.append(wall)
    assert len(outcomes) >= 4


@pytest.mark.parametrize("kind", KINDS)
def test_seeded_walls_as_written_are_live_and_match_the_solver(calc, kind):
    draw, written = random.Random(f"written {kind}"), 0
    while written < 2:
        wall = random_wall(draw, KINDS[kind]) | ({"theta": 0} if kind == "rankine minimum" else {})
        try:
            data = wall_workbook(wall)
        except EarthPressureError:
            continue
        live = not (beyond_the_formulas(wall) or wet_clay_is_cracked(wall))
        written += live
        assert load(data, read_only=True).sheetnames == ["Wall", "Working"][: 1 + live]
        check_structure(data)
        check_stored_values(calc, data)
        Sheet(calc, data).check(wall)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples_survive_recalculation(calc, path):
    data = wall_workbook(read_input(path))
    check_structure(data)
    check_stored_values(calc, data)


def test_published_walls_come_from_the_formulas(calc):
    for case in reference.cases("published-walls"):
        data = wall_workbook(case["wall"])
        assert "Working" in load(data, read_only=True).sheetnames
        calc.open(data)
        shown = calc.read(*(f"thrust_{name}" for name in case["expected"]))
        assert shown == pytest.approx(list(case["expected"].values()), rel=case["rel"]), case["source"]


@pytest.mark.parametrize("tension", ["crack", "water_filled", "keep"])
def test_water_crosses_layers_and_a_crack_opens_in_buried_clay(calc, tension):
    sheet = opened(calc, "rankine active")
    for depth, su in ((0.5, 5), (2, 25), (3.1, 25), (5, 60), (6.5, 25), (9, 200)):
        layers = [SAND | {"thickness": 2}, {"thickness": 3, "gamma": 19, "su": su}, SAND | {"thickness": 2, "c": 30}]
        wall = {"height": 7, "tension": tension, "layers": layers, "water": {"depth": depth}}
        sheet.enter(wall)
        assert not sheet.refusal()
        sheet.check(wall)


def test_a_cleared_row_between_layers_is_dropped(calc):
    sheet, layers = opened(calc, "coulomb active"), [SAND | {"thickness": 2}, SAND | {"phi": 25, "c": 20}]
    wall = {"method": "coulomb", "height": 6, "water": {"depth": 3}}
    sheet.enter(wall | {"layers": [{}, layers[0], {}, layers[1]]})
    sheet.check(wall | {"layers": layers})


def test_spare_rows_do_not_print_and_an_edit_that_needs_them_says_so(calc):
    wall = {"height": 6, "layers": [SAND | {"thickness": 1}] * 6}
    data = wall_workbook(wall)
    depths = [row[1] for row in printed(load(data)) if len(row) == 7 and isinstance(row[0], int)]
    assert depths == [0, 1, 2, 3, 4, 5, 6, 6, 6]
    sheet = Sheet(calc, data)
    calc.type({"water_depth": 2.5})
    assert calc.read("print_warning") == [""]
    calc.type({sheet.cell("layers", row, "phi"): 35 for row in (1, 3)})
    assert "past the print area" in calc.read("print_warning")[0]


@pytest.mark.parametrize("setting", ["close", "brief"])
def test_a_working_that_is_set_close_follows_edits(calc, monkeypatch, setting):
    """After an edit it reads as a workbook that was written for the edited wall."""
    layers = [SAND | {"thickness": 3, "delta": 20}, SAND | {"phi": 26, "c": 5, "delta": 15}]
    wall = KINDS["coulomb active"] | {"height": 8, "layers": layers, "water": {"depth": 2}, "loads": LOADS[:2]}
    wall |= {"theta": 8, "batter": 5, "surcharge": 10, "seismic": {"kh": 0.1, "kv": 0.04}}
    edited = wall | {"water": {"depth": 5}, "surcharge": 0, "layers": [layers[0] | {"phi": 33}, layers[1]]}
    monkeypatch.setattr(Calculation, "fit_working", lambda *_: setting)
    books = [wall_workbook(each) for each in (wall, edited)]
    check_structure(books[0])
    check_stored_values(calc, books[1])
    expected, sheet = working(calc.sheets()["Wall"]), Sheet(calc, books[0])
    calc.type({"water_depth": 5, "surcharge": 0, sheet.cell("layers", 0, "phi"): 33})
    assert (sheet.refusal(), working(calc.sheets()["Wall"])) == ("", expected)
    if setting == "close":
        for step in map(as_a_cell_rounds, analyse_wall(edited).report().steps):
            assert equation(step._replace(symbol="", equation=""), "SI").replace(" ", "") in expected


def test_a_shape_that_the_formulas_cannot_follow_is_refused_or_computed(calc):
    # Under so steep a slope, the passive pressure on a vertical plane falls through zero.
    steep = {
        "height": 4.5,
        "state": "passive",
        "theta": 70,
        "layers": [{"thickness": 5, "gamma": 18, "phi": 10, "c": 30}],
    }
    assert min(row.soil for row in analyse_wall(steep | {"tension": "keep"}).profile) < 0
    sheet = opened(calc, "rankine passive")
    sheet.enter(steep)
    assert "cannot follow" in sheet.refusal()
    data = wall_workbook(steep)
    assert load(data).sheetnames == ["Wall"]
    Sheet(calc, data).check(steep)


BAD_EDITS = [
    *(({name: bad}, "must be") for name in ("height", "ground_slope", "surcharge", "tension") for bad in (None, "x")),
    ({"water_depth": "2 m"}, "Water depth"),
    ({"water_depth": "=1/0"}, "Water depth"),
    ({"height": 6.5}, "stop short"),
    ({"state": "active"}, "write a new workbook"),
    ({"units": "US"}, "write a new workbook"),
    ({"phi": 90}, "Layer 1: φ"),
    ({"phi": "30"}, "Layer 1: φ"),
    ({"phi": None}, "needs a strength"),
    ({"gamma": None}, "Layer 1: γ"),
    ({"thickness": "=NA()"}, "Layer 1: Thickness"),
    ({"su": 20}, "not both"),
    ({"delta": 31}, "δ must lie"),
    ({"adhesion": 1}, "Adhesion"),
    ({"gamma_sat": 9}, "γ sat"),
    ({"phi": 40, "delta": 40, "ground_slope": 20}, "no passive wedge"),
    ({"seismic_kh": 0.7}, "slides"),
    ({"ground_slope": 10, "water_depth": 2, "water_flow": "parallel"}, "seepage"),
]


def test_bad_edits_give_a_message_and_no_number(calc):
    sheet = opened(calc, "coulomb passive")
    for edit, words in BAD_EDITS:
        cells = {sheet.cell("layers", 0, key) if key in LAYER else key: value for key, value in edit.items()}
        before = [None if value == "" else value for value in calc.read(*cells)]
        calc.type(cells)
        assert words in sheet.refusal(), edit
        calc.type(dict(zip(cells, before, strict=True)))
        assert calc.read("status", "inputs_changed") == ["", False]


def test_a_slope_that_slides_above_the_base_is_refused(calc):
    sheet = opened(calc, "rankine active")
    sheet.enter({"height": 6, "theta": 40, "layers": [SAND | {"c": 2}]})
    assert "slides" in sheet.refusal()


def test_an_inserted_layer_is_refused_since_no_formula_sees_it(calc):
    sheet = opened(calc, "rankine active")
    calc.insert_row(sheet.cell("layers", 1, "phi"))
    assert "rows that are added" in sheet.refusal()
    calc.type({sheet.cell("layers", 1, key): value for key, value in SAND.items()})
    assert len(read_workbook(calc.saved())["layers"]) == 2


def test_a_layer_that_is_cut_and_pasted_is_read_where_it_now_stands(calc, template):
    sheet = Sheet(calc, template("layered-wall.xlsx"))
    wall = read_workbook(template("layered-wall.xlsx"))
    calc.unprotect()
    calc.move(
        f"{sheet.cell('layers', 1, 'thickness')}:{sheet.cell('layers', 1, 'k0')[5:]}",
        sheet.cell("layers", 2, "thickness"),
    )
    new = {"thickness": 2, "gamma": 17, "phi": 22}
    calc.type({sheet.cell("layers", 1, key): value for key, value in new.items()})
    wall["layers"].insert(1, new)
    assert not sheet.refusal()
    sheet.check(wall)
    assert read_workbook(calc.saved()) == wall


def test_formulas_are_locked_and_one_that_is_typed_over_is_noticed(calc, template):
    data = template("layered-wall.xlsx")
    book = load(data, values=False)
    formulas = [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert all(cell.protection.locked for cell in formulas)
    assert [(sheet.protection.sheet, sheet.protection.password) for sheet in book] == [(True, None)] * 2
    ka = address(book, "layer_k")
    for edits in ({ka: 0.2}, {ka: "=0.2", "surcharge": 11}, {"thrust_moment": "=1"}, {"pressures": None}):
        Sheet(calc, data)
        calc.unprotect()
        calc.type(edits)
        assert "no result can be trusted" in calc.read("status")[0], edits
    sheet = Sheet(calc, wall_workbook({"method": "wedge", "height": 6, "layers": [SAND]}))
    calc.unprotect()
    calc.type({"thrust_horizontal": 100})
    assert "no result can be trusted" in sheet.calc.read("status")[0]


def test_seeded_cuts_overtyping_and_deleted_rows_give_the_solvers_number_or_a_fault(calc, template):
    data, draw, outcomes = template("layered-wall-coulomb.xlsx"), random.Random(13), set()
    book = load(data, values=False)
    inputs = [
        f"Wall!{cell.coordinate}"
        for row in book["Wall"].iter_rows(min_row=5)
        for cell in row
        if not cell.protection.locked
    ]
    formulas = [
        f"{sheet.title}!{cell.coordinate}"
        for sheet in book
        for row in sheet.iter_rows(min_row=7)
        for cell in row
        if cell.data_type == "f"
    ]
    first = int(address(book, "layers")[6:])
    for action in ("cell", "row", "delete input", "delete formula", "overtype") * 2:
        calc.open(data)
        calc.unprotect()
        calc.type({"surcharge": draw.choice((10, 25))})
        if action == "cell":
            calc.move(*draw.sample(inputs, 2))
        elif action == "row":
            source, target = draw.sample(range(first, first + 3), 2)
            calc.move(f"Wall!B{source}:K{source}", f"Wall!B{target}")
        elif action == "overtype":
            calc.type({draw.choice(formulas[: len(formulas) // 2]): draw.choice((0.2, "=0.2"))})
        else:
            calc.delete_row(draw.choice(inputs if action == "delete input" else formulas))
        status, thrust = calc.read("status", "thrust_horizontal")
        outcomes.add(bool(status))
        if not status:
            assert thrust == pytest.approx(analyse_wall(read_workbook(calc.saved())).thrust.horizontal), action
    assert outcomes == {True, False}


def test_a_changed_formula_in_the_idle_earthquakes_diagram_is_noticed(calc, template):
    data = template("layered-wall-coulomb.xlsx")
    formulas, stored = (load(data, values=values)["Working"] for values in (False, True))
    cells = (cell for row in formulas.iter_rows() for cell in row if "seismic_crack_top" in str(cell.value))
    water = max((cell.coordinate for cell in cells), key=lambda place: stored[place].value)
    calc.open(data)
    calc.unprotect()
    calc.type({"surcharge": 25})
    assert calc.read("status") == [""]
    calc.type({f"Working!{water}": "=0.2"})
    assert "no result can be trusted" in calc.read("status")[0]


@pytest.mark.parametrize(("header", "formula"), [("q", "=3"), ("Cover", "=2"), ("φ (°)", "=40"), ("γ (kN/m³)", "=15")])
def test_a_changed_copy_of_an_input_is_noticed(calc, template, header, formula):
    data = template("layered-wall.xlsx")
    above = next(cell for row in load(data)["Working"].iter_rows() for cell in row if cell.value == header)
    calc.open(data)
    calc.unprotect()
    calc.type({"surcharge": 25})
    assert calc.read("status") == [""]
    calc.type({f"Working!{above.offset(row=1).coordinate}": formula})
    assert "no result can be trusted" in calc.read("status")[0]


def test_an_edit_that_leaves_no_thrust_is_warned_of(calc, template):
    sheet = Sheet(calc, template("layered-wall.xlsx"))
    calc.type({sheet.cell("layers", 0, "c"): 60, sheet.cell("layers", 1, "c"): 80, "water_depth": None})
    assert calc.read("thrust_horizontal", "warning") == [0, MESSAGES["no_thrust"] + " "]


def test_an_edit_into_an_unsafe_range_raises_a_warning(calc):
    sheet = opened(calc, "coulomb passive")
    assert calc.read("warning") == [""]
    calc.type({sheet.cell("layers", 0, "delta"): 20})
    assert "unsafe" in calc.read("warning")[0]
    sheet = opened(calc, "coulomb active")
    calc.type({"batter": 20})
    assert calc.read("warning") == [""]
    calc.type({sheet.cell("layers", 0, "c"): 20})
    assert "Cracked soil" in calc.read("warning")[0]
    opened(calc, "at rest loads")
    calc.type({"ground_slope": 10})
    assert "level ground" in calc.read("warning")[0]


def test_computed_values_are_flagged_once_an_input_changes(calc):
    wall = {"method": "wedge", "height": 6, "layers": [SAND], "loads": LOADS[:1], "ground": [[0, 0], [3, 1]]}
    sheet = Sheet(calc, wall_workbook(wall))
    last_point = next(f"Wall!C{n}" for n, row in enumerate(calc.sheets()["Wall"], 1) if row[:3] == [2, 3, 1])
    edits = [("water_depth", 0, None), (sheet.cell("layers", 0, "phi"), 30.001, 30), (last_point, 2, 1)]
    for cell, edited, original in [*edits, (sheet.cell("loads", 0, "x"), "=1/0", 1), ("tension", "keep", "crack")]:
        calc.type({cell: edited})
        assert "OUT OF DATE" in calc.read("status")[0], cell
        calc.type({cell: original})
        assert calc.read("status") == [""]
    calc.type({"Wall!I3": "A. Checker"})
    assert calc.read("status") == [""]

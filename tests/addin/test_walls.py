"""The wall functions: reading their tables, and what they spill."""

import pytest

import earthpress
from earthpress.wall import Wall
from earthpress_excel.cells import NUM, VALUE, CellError
from earthpress_excel.client import Client
from earthpress_excel.functions import compute, udfs
from earthpress_excel.solvers import LocalSolver
from earthpress_tables.layout import layout_of
from earthpress_tables.ranges import Arguments

DIV0 = CellError(2007)
HEADER = ["thickness", "gamma", "phi"]
SAND = [HEADER, [6, 18, 30]]


@pytest.fixture(scope="module", params=["local", "server"])
def solver(request, addin_server):
    with Client(addin_server) as client:
        yield client if request.param == "server" else LocalSolver()


def cells(name, layers=SAND, height=6, **named):
    given = {"layers": layers, "height": height, **named}
    assert given.keys() <= {argument.name for argument in udfs()[name].arguments}
    return [given.get(argument.name) for argument in udfs()[name].arguments]


def spill(name, *positional, solver=None, **named):
    return compute(name, *cells(name, *positional, **named), solver=solver)


def explain(name, *positional, solver=None, **named):
    return compute("EP_EXPLAIN", name, *cells(name, *positional, **named), solver=solver)[0][0]


def test_the_order_of_arguments_is_fixed():
    rest = "[theta], [batter], [surcharge], [water_depth], [kh], [kv], [loads], [ground], [options])"
    assert udfs()["WALL_THRUST"].usage == f"WALL_THRUST(layers, height, [state], [method], {rest}"
    assert udfs()["WALL_PRESSURES"].usage == f"WALL_PRESSURES(layers, height, [state], [method], {rest}"
    assert udfs()["WALL_COMPARE"].usage == f"WALL_COMPARE(layers, height, [state], {rest}"


def test_thrust_of_submerged_sand_by_hand(solver):
    layers = [[*HEADER, "γ sat"], [6, 18, 30, 20]]
    table = spill("WALL_THRUST", layers, water_depth=0, options=[["water_gamma", 10]], solver=solver)
    assert table[0][:5] == ["Thrust", "Horizontal (kN/m)", "Vertical (kN/m)", "Resultant (kN/m)", "Height (m)"]
    assert table[1][:7] == pytest.approx(["Total", 240, 0, 240, 2, 480, 0])
    assert [row[:2] for row in table[2:6]] == [
        pytest.approx(row) for row in (["Soil", 60], ["Water", 180], ["Loads", 0], ["Seismic", 0])
    ]
    assert table[4][4] == ""


def test_pressures_jump_between_layers(solver):
    table = spill("WALL_PRESSURES", [HEADER, [2, 18, 30], [4, 20, 0]], solver=solver)
    assert table[0][:2] == ["z (m)", "Total (kPa)"]
    assert [row[:2] for row in table[1:5]] == [pytest.approx(row) for row in ([0, 0], [2, 12], [2, 36], [6, 116])]


def test_every_method_agrees_on_a_smooth_wall(solver):
    table = spill("WALL_COMPARE", state="Passive", solver=solver)
    assert [row[0] for row in table] == ["Method", "rankine", "coulomb", "wedge", "logspiral", "slipline"]
    for _, horizontal, _, _, _, difference, side, _ in table[1:]:
        assert (horizontal, side) == (pytest.approx(3 * 18 * 36 / 2, rel=1e-3), "same") and abs(difference) < 0.1


def test_an_option_adds_the_bracket_to_a_comparison(solver):
    row = spill("WALL_COMPARE", options=[["bounds", True]], solver=solver)[6]
    assert row[:2] == ["limit_analysis", pytest.approx(108, rel=0.02)]


def test_a_comparison_shows_the_unsafe_side_and_what_was_left_out(solver):
    rough = [[*HEADER, "delta"], [6, 18, 35, 30]]
    rows = {row[0]: row for row in spill("WALL_COMPARE", rough, state="passive", solver=solver)}
    assert rows["coulomb"][5] == pytest.approx(100 * (rows["coulomb"][1] / rows["slipline"][1] - 1))
    assert rows["coulomb"][6] == "unsafe" and rows["coulomb"][7].startswith("Warning: ")
    assert rows["rankine"][1:7] == [""] * 6 and rows["rankine"][7].startswith("Left out: ")
    assert "rankine: Left out: " in explain("WALL_COMPARE", rough, state="passive", solver=solver)


def test_a_comparison_warns_of_an_unused_column_after_each_methods_own_warning(solver):
    layers, unused = [[*HEADER, "delta", "SPT N"], [6, 18, 35, 30, 12]], "not used: 'SPT N' in layers, column 5"
    remarks = {row[0]: row[7] for row in spill("WALL_COMPARE", layers, state="passive", solver=solver)}
    assert unused in remarks["slipline"] and "unsafe" in remarks["coulomb"]
    assert unused in explain("WALL_COMPARE", layers, state="passive", solver=solver)


@pytest.mark.parametrize("name", ["WALL_THRUST", "WALL_PRESSURES"])
def test_every_warning_and_note_shows_whole_in_cells_that_excel_accepts(name, solver):
    layer = {"thickness": 6, "gamma": 120, "phi": 35, "delta": 30}
    result = earthpress.analyse_wall({"height": 6, "state": "passive", "method": "coulomb", "layers": [layer]})
    table = spill(name, [list(layer), list(layer.values())], state="passive", method="coulomb", solver=solver)
    shown = " ".join(row[-1] for row in table)
    assert len(result.warnings) >= 2
    assert all(text in shown for text in [*(warning.sentence for warning in result.warnings), *result.notes])
    assert len(set(map(len, table))) == 1
    assert all(type(cell) is float or len(cell) <= 255 for row in table for cell in row)


def test_a_table_reads_the_same_however_it_is_laid_out():
    untidy = [
        [None, None, None, None, None, None],
        ["Soil", " THICKNESS [m]", "Unit weight", "φ′ (°)", "# old phi", None],
        [None, None, "kN/m³", None, None, None],
        ["Fill", 2, 18, 30, DIV0, None],
        [None, "", None, None, None, None],
        ["Sand", 4, 18, 30, 25, "dense"],
        ["Spare", None, None, None, None, None],
    ]
    assert spill("WALL_THRUST", untidy)[1][1] == pytest.approx(108)


def test_units_in_the_headers_choose_the_system():
    table = spill("WALL_THRUST", [["Thickness (ft)", "γ (pcf)", "phi"], [10, 120, 30]], 10, water_depth=0)
    assert table[0][1] == "Horizontal (lb/ft)" and table[3][1] == pytest.approx(62.4 * 100 / 2)


def test_arguments_and_options_reach_their_keys():
    layer = {
        "thickness": 6,
        "gamma": 18,
        "gamma_sat": 20,
        "phi": 30,
        "c": 2,
        "su": 9,
        "delta": 5,
        "adhesion": 1,
        "ocr": 2,
        "k0": 0.6,
    }
    title = {"name": "7", "project": "P", "by": "A", "checked": "B", "date": "May"}
    options = [["Units", "si"], ["Tension", "Water filled"], ["Min pressure (kPa)", 1.0], ["minimum fluid", 2.0]]
    options += [["water.flow", "parallel"], ["γw", 10.0], ["height_ratio", 0.5], ["format", 1.0], ["# note", "x"]]
    options += [[key, 7.0 if key == "name" else text] for key, text in title.items()]
    single = {
        "height": 6,
        "state": "At rest",
        "method": "Wedge",
        "theta": 1,
        "batter": 2,
        "surcharge": 3,
        "water_depth": 4,
        "kh": 5,
        "kv": 6,
    }
    loads = [
        ["Type", "Force (kN/m)", "Pressure", "x (m)", "Width"],
        ["Line", 80, None, 3, None],
        ["strip", None, 9, 1, 2],
    ]
    tables = {"layers": [list(layer), list(layer.values())], "loads": loads, "ground": [[0.0, 0.0], [4.0, 1.0]]}
    wall = Arguments(layout_of(Wall), {key: [[v]] for key, v in single.items()} | tables | {"options": options}).given
    assert wall == title | {
        **{
            "format": 1,
            "units": "SI",
            "state": "at_rest",
            "method": "wedge",
            "height": 6,
            "theta": 1,
            "batter": 2,
            "surcharge": 3,
        },
        **{
            "tension": "water_filled",
            "minimum_pressure": 1,
            "minimum_fluid": 2,
            "layers": [layer],
            "ground": [[0, 0], [4, 1]],
        },
        "water": {"depth": 4, "gamma": 10, "flow": "parallel"},
        "seismic": {"kh": 5, "kv": 6, "height_ratio": 0.5},
        "loads": [{"type": "line", "force": 80, "x": 3}, {"type": "strip", "pressure": 9, "x": 1, "width": 2}],
    }


@pytest.mark.parametrize("header", [[], [["x (m)", "Y"]]])
def test_plane_ground_as_points_gives_coulombs_thrust(header, solver):
    wedge = spill(
        "WALL_THRUST", method="wedge", ground=[*header, [0, 0], [100, 17.632698], [None, None]], solver=solver
    )
    assert wedge[1][1] == pytest.approx(earthpress.coulomb_ka(30, 0, 10) * 18 * 36 / 2, rel=1e-6)


@pytest.mark.parametrize(
    ("given", "error", "words"),
    [
        ({"layers": [HEADER, [6, 18, DIV0]]}, DIV0, "layers, row 2, phi is #DIV/0!"),
        ({"kh": DIV0}, DIV0, "kh is #DIV/0!"),
        ({"options": [["tension", DIV0]]}, DIV0, "options, row 1"),
        ({"layers": DIV0}, DIV0, "passes through"),
        ({"height": None}, VALUE, "height is blank"),
        ({"height": [[5], [6]]}, VALUE, "one cell"),
        ({"height": 7}, NUM, "7"),
        ({"layers": [HEADER, *[[1, 18, 30]] * 1001]}, VALUE, "at most 1,000"),
        ({"layers": None}, VALUE, "row of headers"),
        ({"layers": [[6, 18, 30]]}, VALUE, "row of headers"),
        ({"layers": [HEADER]}, VALUE, "at least one"),
        ({"layers": [HEADER, [None] * 3, [3, 18, 30], [3, 18, 95]]}, NUM, "layers, row 4, phi: phi is 95"),
        ({"layers": [HEADER, [6, None, "30"]]}, VALUE, "layers, row 2, gamma: gamma is required"),
        ({"layers": [HEADER, [6, 18, True]]}, VALUE, "must be a number"),
        ({"layers": [[*HEADER, "cohesoin"], [6, 18, 30, 5]]}, VALUE, "Did you mean 'c'"),
        ({"layers": [[*HEADER, None], [6, 18, 30, 5]]}, VALUE, "column 4: It holds values but has no header"),
        ({"layers": [[*HEADER, "φ"], [6, 18, 30, 5]]}, VALUE, "phi has two columns"),
        ({"layers": [["thickness (kPa)", "gamma", "phi"], [6, 18, 30]]}, VALUE, "Give it in m or ft"),
        (
            {"layers": [["thickness (m)", "gamma (pcf)", "phi"], [6, 18, 30]]},
            VALUE,
            "'thickness (m)' is in SI units, but 'gamma (pcf)' is in US",
        ),
        (
            {"layers": [["thickness (m)", "gamma", "phi"], [6, 18, 30]], "options": ["units", "US"]},
            VALUE,
            "units are US",
        ),
        ({"method": "colomb"}, VALUE, "'coulomb'"),
        ({"options": [["tensoin", "keep"]]}, VALUE, "Did you mean 'tension'"),
        ({"options": [["phi", 35]]}, VALUE, "layers has an argument of its own"),
        ({"options": [[None, 35]]}, VALUE, "options, row 1"),
        ({"options": [["surcharge", 5]], "surcharge": 10}, VALUE, "surcharge is given twice"),
        ({"options": [["height.x", 5]]}, VALUE, "not a known key"),
        ({"options": [["tension", "keep", "crack"]]}, VALUE, "two columns"),
        ({"loads": [["type", "forse", "x"], ["line", 5, 1]]}, VALUE, "'forse' is not one of"),
        ({"loads": [["type", "force (kPa)", "x"], ["line", 5, 1]]}, VALUE, "force cannot take"),
        ({"loads": [["type", "force", "x"], ["line", 5, -1]]}, NUM, "loads, row 2, x"),
        ({"ground": [[0, 0], [4, None]], "method": "wedge"}, VALUE, "ground, row 2, y: A point must be [x, y]"),
        ({"ground": [["y", "x"], [0, 0], [1, -4]], "method": "wedge"}, NUM, "ground, row 3, x"),
    ],
)
def test_a_faulty_wall_is_one_error_with_its_place(given, error, words, solver):
    assert spill("WALL_THRUST", solver=solver, **given) == [[error]]
    assert words in explain("WALL_THRUST", solver=solver, **given)
    assert explain("WALL_THRUST", solver=solver, **given) == explain("WALL_THRUST", **given)


@pytest.mark.parametrize(("title", "key"), [("Coh.", "c"), ("Adh", "adhesion"), ("UDL", "surcharge"), ("WL", "water")])
def test_a_number_under_shorthand_for_an_input_is_not_lost(title, key):
    layers = [[*HEADER, title], [6, 18, 30, 5]]
    assert spill("WALL_THRUST", layers) == [[VALUE]]
    assert f"Give it as {key}" in explain("WALL_THRUST", layers)
    assert spill("WALL_THRUST", [[*HEADER, f"# {title}"], layers[1]])[1][1] == pytest.approx(108)


def test_a_warning_names_its_row(solver):
    table = spill("WALL_THRUST", [HEADER, [None] * 3, [6, 120, 30]], solver=solver)
    assert table[1][-1].startswith("Warning: layers, row 3, gamma: 120")


def test_an_embedded_wall_is_a_cantilever_while_its_prop_is_blank(solver):
    layers, cantilever = [["gamma", "phi"], [18, 30]], 5 / (9 ** (1 / 3) - 1)
    blank, at_top = (compute("EMBEDDED_WALL", layers, 5, "none", prop, solver=solver)[1] for prop in (None, 0))
    assert blank[0] == pytest.approx(cantilever) and blank[2] == ""
    assert at_top[0] < cantilever / 2 and at_top[2] > 0
    assert compute("EMBEDDED_WALL", layers, 5, "none", 4.5, solver=solver) == [[NUM]]


def test_a_slope_by_taylors_number_for_a_vertical_cut(solver):
    header, values = compute("SLOPE_SAFETY", 26.1, 0, 20, 90, 2.5, solver=solver)[:2]
    assert (header[0], values[0]) == ("Factor of safety", pytest.approx(26.1 / (0.261 * 20 * 2.5), rel=1e-3))
    assert compute("SLOPE_SAFETY", 26.1, 95, 20, 90, 2.5, solver=solver) == [[NUM]]

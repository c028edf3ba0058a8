"""Through Microsoft's office.js and a real server, formulas fill the cells that the desktop add-in fills."""

import math
import random

import pytest

from earthpress import __version__
from earthpress_excel.batch import MOST_CELLS
from earthpress_excel.cells import NA, NUM, VALUE, CellError
from earthpress_excel.functions import compute, udfs
from support.officejs import BLANK, Constant, Reference, excel, plain

KEY = "open-sesame"
DIV0 = CellError.named("#DIV/0!")
SAND = [["thickness", "gamma", "gamma_sat", "phi"], [6, 18, 20, 30]]
DRY, FLOODED = 18 * 6**2 / 6, (20 - 9.81) * 6**2 / 6 + 9.81 * 6**2 / 2

AWKWARD = [
    ("RANKINE_KP", [[0], [30], [90], ["thirty"], [None], [""], [True], [NA], [DIV0]]),
    ("RANKINE_PA", 0, 30, [[15, 18, None]], 0, [[0], [2]]),
    ("RANKINE_PA", 0, 30, [[15], [18]], 0, [[1], [2], [3]]),
    ("RANKINE_PA", BLANK, 30, 18, 0, 5),
    ("RANKINE_PA", 0, 30, 18, 0, -2146826281.0),
    ("RANKINE_KA", 30, 35),
    ("RANKINE_KA", 30, BLANK),
    ("RANKINE_KA", "30"),
    ("RANKINE_KA", "half of a pair \ud83d"),
    ("RANKINE_KA", 1e20),
    ("RANKINE_KA", CellError.named("#NULL!")),
    ("COULOMB_KA", 30, None, DIV0),
    ("COULOMB_KA", NA, DIV0),
    ("K0_JAKY", 30, [[None], [0], [2]]),
    ("TAYLOR_NUMBER", 5, 30, [[None], [1]]),
    ("SLIPLINE_KP", [[30], [None], [95]], [[0, 15]]),
    ("WALL_THRUST", [[*SAND[0], "c"], [2, 18, None, 30, 0], [None] * 5, [4, 19, 20, 28, None], [None] * 5], 6),
    ("WALL_PRESSURES", SAND, 6, "passive", BLANK, BLANK, None, 0, 2, None, None, [[None, None]] * 2),
    ("WALL_THRUST", SAND, BLANK),
    ("WALL_THRUST", SAND, 7),
    ("WALL_THRUST", [SAND[0], [6, 18, 20, DIV0]], 6),
    ("WALL_THRUST", [["Thickness (m)", "γ (kN/m³)", "φ (deg)", "# <b>"], [6, 18, 30, '"\\ 砂']], 6),
    ("SLOPE_SAFETY", 0, 35, 18, 30, 8, BLANK),
    ("EMBEDDED_WALL", [SAND[0], [2, 18, 20, 30], [None, 18, 20, 34]], 5, "global", BLANK, 10, BLANK, BLANK),
]


def named(formula):
    return f"EP.{udfs()[formula[0]].short_name}", *formula[1:]


def thrust(water_depth):
    return "EP.WALL_THRUST", SAND, 6, None, None, None, None, None, water_depth


def test_every_example_fills_the_desktop_add_ins_cells(book):
    examples = [(udf.name, *udf.example) for udf in udfs().values() if udf.name != "EP_VERSION"]
    for example, cells in zip(examples, book.cells(*map(named, examples)), strict=True):
        assert cells == compute(*example), example[0]
        assert not any(isinstance(cell, CellError) for row in cells for cell in row)
    place = book.url.removeprefix("http://")
    assert book.cells(("EP.VERSION",)) == [[[f"earthpress {__version__} on the server at {place}"]]]


@pytest.mark.parametrize("host", [{}, {"data_types": False}, {"blank": None}], ids=["new", "old", "null blanks"])
def test_errors_blanks_and_spills_are_the_desktop_add_ins_and_are_explained_alike(browser, url, host):
    formulas = [*AWKWARD, *(("EP_EXPLAIN", *formula) for formula in AWKWARD)]
    with excel(browser, url, KEY, **host) as book:
        for formula, cells in zip(formulas, book.cells(*map(named, formulas)), strict=True):
            assert cells == compute(*formula), formula


def test_a_blank_water_depth_does_not_flood_the_wall_though_the_host_sends_it_as_0(book):
    sent = "CustomFunctions.associate('RANKINE_KA', (phi) => phi)"
    bobs = "Bob's wall!"
    depths = {
        DRY: [None, BLANK, "", Reference(BLANK, "'Bob''s wall!'!{}", bobs)],
        FLOODED: [0, Constant(0), Reference(0, "'Bob''s wall!'!{}", bobs)],
    }
    for expected, given in depths.items():
        assert [cells[1][1] for cells in book.cells(*map(thrust, given))] == pytest.approx([expected] * len(given))
    book.open()
    book.page.evaluate(sent)
    assert book.cells(("EP.RANKINE_KA", BLANK)) == [[[0]]]


def test_each_of_many_blanks_and_zeros_is_told_apart(book):
    draw = random.Random(1).choice
    sizes = [(draw([1, 1, 1, 3, 40]), draw([1, 1, 2, 18])) for _ in range(300)]
    ranges = [[[draw([None, 0, 30]) for _ in range(across)] for _ in range(down)] for down, across in sizes]
    expected = {None: VALUE, 0: pytest.approx(1), 30: pytest.approx(3)}
    cells = book.cells(*(("EP.RANKINE_KP", rows) for rows in ranges))
    assert cells == [[[expected[cell] for cell in row] for row in rows] for rows in ranges]


def test_a_0_that_cannot_be_told_from_a_blank_is_refused_and_spoils_no_other_formula(browser, url, book):
    book.cells(("EP.RANKINE_KA", 30))
    # Another workbook, two ranges, a cell that has come to hold 30, and a range of another size.
    elsewhere = ["[Site.xlsx]Sheet1!{}", "Sheet1!{},Sheet1!C3", "Sheet1!T1", "Sheet1!B1:B2"]
    *refused, kept, sound = book.received(
        *(thrust(Reference(BLANK, address)) for address in elsewhere), thrust(Reference(6, elsewhere[0])), thrust(BLANK)
    )
    for [[cell]] in refused:
        assert cell["error"] == "#VALUE!" and "to tell a blank from 0" in cell["message"]
    assert [plain(kept[1][1]), plain(sound[1][1])] == pytest.approx([DRY, DRY])
    with excel(browser, url, KEY, addresses=False) as old:
        [[blank]], [[number]] = old.received(thrust(BLANK), ("EP.RANKINE_KP", 30))
        assert blank["error"] == "#VALUE!" and "Update Excel" in blank["message"]
        assert number == pytest.approx(3)


def test_an_error_shows_its_reason_where_excel_allows_one(book):
    text, spill, reference, big, grid = book.received(
        ("EP.RANKINE_KA", "thirty"),
        ("EP.RANKINE_KA", [[90], [None]]),
        ("EP.RANKINE_KA", CellError.named("#REF!")),
        ("EP.RANKINE_KA", Constant([[30]] * (MOST_CELLS + 1))),
        ("EP.RANKINE_KA", Constant([[30]] * 500), Constant([[1] * 500])),
    )
    assert text[0][0]["message"] == compute("EP_EXPLAIN", "RANKINE_KA", "thirty")[0][0]
    assert [plain(cell) for [cell] in spill] == [NUM, VALUE] and "phi is blank" in spill[1][0]["message"]
    assert reference == [[{"error": "#VALUE!", "message": "phi is #REF!, which passes through."}]]
    assert big == grid and "at most 200,000 cells" in big[0][0]["message"]


def test_a_number_carries_its_own_warning_where_excel_can_and_stays_a_number(browser, url, book):
    rough = [["thickness", "gamma", "phi", "delta"], [6, 18, 30, 30]]
    formulas = ("EP.COULOMB_KP", 30, [[0], [25], [30]]), ("EP.WALL_THRUST", rough, 6, "passive", "coulomb")
    ([smooth], *warned), wall = book.received(*formulas)
    assert smooth == pytest.approx(3)
    for delta, [cell] in zip((25, 30), warned, strict=True):
        [[words]] = compute("EP_EXPLAIN", "COULOMB_KP", 30, delta)
        assert f"Warning: {cell['properties']['Warning']['basicValue']}" == words
    kp = math.sqrt(3) / (3 - 2 * math.sqrt(2))
    assert (cell["type"], cell["basicValue"]) == ("Double", pytest.approx(kp))
    assert wall[1][-1].removeprefix("Warning: ") in wall[1][1]["properties"]["Warning"]["basicValue"]
    picture = {"type": "Entity", "basicType": "Error", "basicValue": "#VALUE!", "text": "Sand"}
    reused = book.cells(("EP.RANKINE_PA", 0, 0, cell, 0, 1), ("EP.RANKINE_KA", picture))
    assert reused == [[[pytest.approx(kp)]], [[VALUE]]]
    with excel(browser, url, KEY, data_types=False) as old:
        assert old.received(*formulas) == book.cells(*formulas)

"""What a wall's workbook holds as it is written, and the command that writes it."""

import json
import math
import re
import subprocess
import sys
from xml.etree import ElementTree

import ironcalc
import pytest
from click.testing import CliRunner

import earthpress
from earthpress.errors import Caution
from earthpress_service.cli import main
from earthpress_workbooks import wall_workbook, workbook
from earthpress_workbooks.wall import MAX_LIVE_LAYERS, MAX_LIVE_LOADS
from earthpress_workbooks.wall.cautions import MESSAGES
from support.programs import need
from support.workbooks import check_structure, load, named, parts, printed, with_wrong_stored_values

SAND = {"thickness": 6, "gamma": 18, "phi": 30}
WALL = {"height": 6, "layers": [SAND]}


def words(book):
    return " ".join(str(value) for row in printed(book) for value in row)


def test_the_sheet_holds_every_section_with_its_numbers():
    titles = {
        "project": "Quay",
        "name": "W1",
        "by": "AB",
        "checked": "CD",
        "date": "2026-01-31",
        "job": "J7",
        "revision": "P2",
    }
    book = load(wall_workbook(WALL | titles))
    text = words(book)
    for expected in (*titles.values(), "unfactored", "Rankine (1857)", "Slip line", "No warnings.", "kN·m/m"):
        assert expected in text
    assert [named(book, f"thrust_{name}") for name in ("horizontal", "moment", "height")] == pytest.approx(
        [108, 216, 2]
    )
    assert (len(book["Wall"]._charts), len(book["Wall"]._images)) == (1, 1)
    assert book["Wall"]._charts[0].y_axis.scaling.orientation == "maxMin"
    assert book["Wall"].page_setup.paperSize == 9
    assert earthpress.__version__ in book["Wall"].oddFooter.left.text


def test_us_units_print_on_letter():
    book = load(wall_workbook({"units": "US", "height": 20, "layers": [{"thickness": 20, "gamma": 120, "phi": 30}]}))
    assert "psf" in words(book)
    assert "kPa" not in words(book)
    assert [sheet.page_setup.paperSize for sheet in book] == [1, 1]


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "#N/A", "+1", "007", '<b>&"</f><v/>', " 擁壁 🧱\n2 ", "x" * 500])
def test_a_users_text_stays_text(text):
    titles = dict.fromkeys(("name", "project", "by", "checked", "date"), text)
    data = wall_workbook(WALL | titles | {"layers": [SAND | {"name": text}]})
    check_structure(data)
    sheet = load(data, values=False)["Wall"]
    assert {(sheet[cell].value, sheet[cell].data_type) for cell in ("B2", "B3", "I2", "I3", "I4")} == {(text, "s")}
    assert f"1 {text}" in [cell.value for cell in sheet["A"]]


def test_characters_that_xml_forbids_are_shown_as_such():
    data = wall_workbook(WALL | {"name": "a\x00b\x1b\uffff", "by": "_x0041_"})
    check_structure(data)
    assert load(data)["Wall"]["B3"].value == "a\ufffdb\ufffd\ufffd"
    assert b"_x005F_x0041_" in parts(data)["xl/worksheets/sheet1.xml"]


def test_warnings_count_layers_as_the_sheet_does():
    layers = [SAND | {"thickness": 3}, SAND | {"delta": 20}]
    text = words(load(wall_workbook(WALL | {"method": "coulomb", "state": "passive", "layers": layers})))
    assert "Layer 2: δ exceeds φ/3" in text
    assert "layers[" not in text
    assert "Layer 1, unit weight: 120" in words(load(wall_workbook(WALL | {"layers": [SAND | {"gamma": 120}]})))


def test_the_chart_stores_its_points_for_previews():
    total = load(wall_workbook(WALL))["Wall"]._charts[0].series[0]
    pressures, depths = ([float(point.v) for point in axis.numRef.numCache.pt] for axis in (total.xVal, total.yVal))
    assert (depths[0], depths[-1]) == (0, 6)
    assert pressures == pytest.approx([18 * z / 3 for z in depths])


def test_each_wall_has_its_own_drawing_on_page_one():
    books = [wall_workbook(WALL | {"height": height}) for height in (5, 6)]
    assert len({parts(data)["xl/media/image1.png"] for data in books}) == 2
    sheet = load(books[0])["Wall"]
    assert sheet._images[0].anchor._from.row + 19 <= sheet.row_breaks.brk[0].id


def test_a_warning_that_a_reader_adds_shows_on_the_sheet():
    result = earthpress.analyse_wall(WALL).with_warnings([Caution("unused", "Cell B2, 'gamma_sat 20', was not used.")])
    assert ["Cell B2, 'gamma_sat 20', was not used."] in printed(load(workbook(result)))


TWO = [SAND | {"thickness": 3, "delta": 20}, SAND | {"thickness": 3, "phi": 26, "c": 12, "delta": 15, "gamma_sat": 20}]


LOADS = [{"type": "strip", "pressure": 30, "x": 1, "width": 2}, {"type": "line", "force": 25, "x": 3}]
EVERYTHING = {"method": "coulomb", "seismic": {"kh": 0.1, "kv": 0.04}, "theta": 8, "batter": 5, "loads": LOADS}
SIX = [layer | {"thickness": 1} for layer in TWO * 3]
ON_LETTER = {"units": "US", "height": 18, "surcharge": 200, "water": {"depth": 11}}


def in_feet(layers):
    return [each | {"thickness": 3 * each["thickness"], "gamma": 115, "gamma_sat": 125} for each in layers]


@pytest.mark.parametrize(
    ("change", "most"),
    [
        ({"method": "coulomb", "seismic": {"kh": 0.1}}, 3),
        ({"method": "wedge", "tension": "water_filled"}, 3),
        (EVERYTHING, 3),
        (EVERYTHING | {"minimum_fluid": 5, "layers": [each | {"c": 8, "adhesion": 3} for each in TWO]}, 3),
        (EVERYTHING | {"method": "slipline"}, 3),
        (EVERYTHING | ON_LETTER | {"layers": in_feet(TWO)}, 3),
        (EVERYTHING | ON_LETTER | {"layers": in_feet(SIX)}, 5),
    ],
)
def test_it_prints_at_full_size_on_few_pages_each_with_the_title_block(calc, change, most):
    wall = WALL | {"job": "J7", "revision": "P2", "surcharge": 10, "water": {"depth": 3.5}, "layers": TWO}
    calc.open(wall_workbook(wall | change))
    command = [need("pdftohtml"), "-xml", "-zoom", "3", "-i", "-stdout", "-", "-"]
    root = ElementTree.fromstring(subprocess.run(command, input=calc.saved("pdf"), capture_output=True).stdout)
    pages = ["".join(page.itertext()) for page in root.iter("page")]
    assert 2 <= len(pages) <= most
    assert all("J7" in page and "P2" in page and f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert min(int(font.get("size")) for font in root.iter("fontspec")) == 3 * 9
    assert "Adhesion" in pages[0]
    assert ("Level table" in pages[0], re.findall(r"\w+_\w+", "".join(pages))) == (True, [])


def test_the_equations_under_the_table_of_pressures_give_its_columns():
    loads = [*LOADS, {"type": "point", "force": 80, "x": 1}]
    book = load(wall_workbook(WALL | {"method": "coulomb", "loads": loads, "seismic": {"kh": 0.1}}))
    ((_, cells),) = book.defined_names["pressures"].destinations
    text, (_, z, *_, by_loads, seismic, _) = words(book), (cell.value for cell in book["Wall"][cells][3])
    (increment,) = (row[1] for row in printed(book) if row[:1] == ["Seismic"])
    given = {"z": z, "H": 6, "n": z / 6, "r": 0.6, "ΔP": increment, "qs": 30, "π": math.pi}
    given |= {"a1": math.atan(1 / z), "a2": math.atan(3 / z), "sin": math.sin, "cos": math.cos}

    def worked(name, **more):
        equation = re.search(f"{name}: p = ([^,]+),", text)[1].replace("1.77 m²", "0.28")
        equation = re.sub(r"(?<=[\w)]) (?=[\w(])", "*", equation)
        return eval(equation.replace("−", "-").replace("²", "**2").replace("³", "**3"), given | more)

    each = worked("Strip load"), worked("Line load", Q=25, m=0.5), worked("Point load", Q=80, m=0.4)
    assert (sum(each), worked("Seismic")) == pytest.approx((by_loads, seismic))
    assert "Strip load: p" not in words(load(wall_workbook(WALL | {"method": "wedge", "loads": LOADS})))


def test_limit_analysis_is_the_reference_on_its_own_sheet():
    text = words(load(wall_workbook(WALL | {"method": "limit_analysis"})))
    assert "Difference from bracket" in text
    assert "Difference from slip line" not in text


def test_the_comparison_points_to_no_warning_that_the_sheet_leaves_out():
    text = words(load(wall_workbook(WALL | {"loads": [{"type": "line", "force": 100, "x": 1}]})))
    assert "Doubtful: " in text
    assert "see its warning" not in text


def test_the_method_that_auto_chose_prints_once():
    book = load(wall_workbook(WALL | {"method": "auto"}))
    ((_, cell),) = book.defined_names["details_method"].destinations
    assert book["Wall"].row_dimensions[book["Wall"][cell.replace("$", "")].row].hidden


def test_a_live_warning_on_loads_names_no_method_that_may_give_less():
    assert not [code for code, text in MESSAGES.items() if code.startswith("elastic") and "wedge" in text]


def test_a_long_line_wraps_before_its_numbers():
    wall = WALL | {"method": "logspiral", "state": "passive", "layers": [SAND | {"delta": 20}]}
    assert "(4 tan φ)\n = " in words(load(wall_workbook(wall)))


@pytest.mark.parametrize(("method", "state"), [("wedge", "active"), ("logspiral", "passive"), ("slipline", "active")])
def test_a_numerical_method_is_labelled_as_computed(method, state):
    wall = WALL | {"method": method, "state": state, "layers": [SAND | {"delta": 15}], "seismic": {"kh": 0.1}}
    data = wall_workbook(wall)
    check_structure(data)
    book = load(data, values=False)
    assert "do not follow edits" in words(book)
    assert named(book, "thrust_horizontal") == pytest.approx(earthpress.analyse_wall(wall).thrust.horizontal)


@pytest.mark.parametrize(("extra", "sheets"), [(0, 2), (1, 1)])
def test_formulas_are_written_up_to_the_stated_limits(extra, sheets):
    layers = [SAND | {"thickness": 6 / MAX_LIVE_LAYERS}] * (MAX_LIVE_LAYERS + extra)
    loads = [{"type": "line", "force": 10, "x": 2}] * (MAX_LIVE_LOADS + extra)
    longest = {"method": "coulomb", "minimum_pressure": 5, "seismic": {"kh": 0.1}, "layers": layers}
    for wall in (WALL | longest, WALL | {"loads": loads}):
        assert len(load(wall_workbook(wall), read_only=True).sheetnames) == sheets


def test_ironcalc_agrees_on_a_curved_cracked_wall(tmp_path):
    layers = [SAND | {"thickness": 2, "c": 20}, SAND | {"c": 15, "gamma_sat": 20}]
    wall = WALL | {"theta": 12, "batter": 5, "layers": layers, "water": {"depth": 3}, "tension": "water_filled"}
    data = wall_workbook(wall)
    (tmp_path / "wall.xlsx").write_bytes(with_wrong_stored_values(data))
    model = ironcalc.load_from_xlsx(str(tmp_path / "wall.xlsx"), "en", "UTC", "en")
    model.evaluate()
    names, thrust = load(data).defined_names, earthpress.analyse_wall(wall).thrust
    for name in ("horizontal", "vertical", "moment"):
        cell = names[f"thrust_{name}"].attr_text.replace("$", "")
        assert model.get_cell_value_by_ref(cell) == pytest.approx(getattr(thrust, name), rel=1e-9)


def test_results_in_hand_are_used_but_must_be_this_walls():
    analysis, comparison = earthpress.analyse_wall(WALL), earthpress.compare_methods(WALL)
    assert words(load(wall_workbook(WALL, analysis=analysis, comparison=comparison))) == words(
        load(wall_workbook(WALL))
    )
    with pytest.raises(ValueError, match="this wall"):
        wall_workbook(WALL | {"height": 5}, analysis=analysis)


def test_a_walls_workbook_does_not_import_matplotlib():
    code = (
        f"import sys, earthpress, earthpress_workbooks; earthpress_workbooks.workbook(earthpress.analyse_wall({WALL}));"
        "sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, earthpress_workbooks; sys.exit('openpyxl' in sys.modules or 'pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_command_writes_once_and_overwrites_only_with_force(tmp_path):
    file, output = tmp_path / "wall.toml", tmp_path / "wall.xlsx"
    file.write_text("date = 2026-01-31\nheight = 6\nlayers = [{thickness = 6, gamma = 18, phi = 30}]")
    assert CliRunner().invoke(main, ["workbook", str(file)]).exit_code == 0
    assert load(output.read_bytes())["Wall"]["I4"].value == "2026-01-31"
    output.write_bytes(b"mine")
    refused = CliRunner().invoke(main, ["workbook", str(file), "-o", str(output)])
    assert (refused.exit_code, output.read_bytes()) == (1, b"mine")
    assert "--force" in refused.output
    assert CliRunner().invoke(main, ["workbook", str(file), "-o", str(output), "--force"]).exit_code == 0
    assert named(load(output.read_bytes()), "thrust_horizontal") == pytest.approx(108)


@pytest.mark.parametrize(
    ("wall", "name", "cause"), [(WALL | {"height": 7}, "a.xlsx", "short"), (WALL, "a.xls", ".xlsx")]
)
def test_the_command_refuses_and_leaves_no_file(tmp_path, wall, name, cause):
    (tmp_path / "wall.json").write_text(json.dumps(wall))
    refused = CliRunner().invoke(main, ["workbook", str(tmp_path / "wall.json"), "-o", str(tmp_path / name)])
    assert refused.exit_code
    assert cause in refused.output
    assert [path.name for path in tmp_path.iterdir()] == ["wall.json"]

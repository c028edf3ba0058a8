"""The built add-in from a cell to the solver and back: its VBA, then xlwings' call path, then gunicorn."""

import datetime
import re
import zipfile

import openpyxl
import psutil
import pytest
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, Workbook
from pyopenvba.cfb import CFB
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBARuntimeError, parse_module
from pyopenvba.interpreter._objects import MemberSpec
from pyvbaanalysis import analyze_workbook

import earthpress
from addin.fake_excel import PROFILE, PYTHON, Excel, start_python
from earthpress_excel import builder, vba_source
from earthpress_excel.cells import NA, NUM, VALUE, CellError
from earthpress_excel.functions import Argument, Udf, compute, udfs
from earthpress_excel.settings import Settings, as_file
from support.server import free_port

DIV0 = CellError(2007)
THIRD = pytest.approx(1 / 3)


def set_up(home, **settings):
    (home / ".earthpress").mkdir(exist_ok=True)
    (home / ".earthpress" / "earthpress.conf").write_bytes(as_file(Settings(**{"interpreter": PYTHON} | settings)))


@pytest.fixture(scope="module", params=["local", "server"])
def excel(request, addin_file, addin_server, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    set_up(home, server=addin_server if request.param == "server" else "")
    with Excel(addin_file, home) as excel:
        excel.place = f"on the server at {addin_server}" if request.param == "server" else "on this computer"
        yield excel


@pytest.fixture(scope="module")
def sources(addin_file):
    with ExcelFile(addin_file) as addin:
        assert addin.validate() == []
        return {name: addin.get_module(name) for name in addin.module_names()}


def test_version_names_the_solver(excel):
    assert excel.call("EP_VERSION") == f"earthpress {earthpress.__version__} {excel.place}"


def test_a_cohesive_soil_on_level_ground_follows_bell(excel):
    assert excel.call("RANKINE_PA", 10, 30, 18, 0, 5) == pytest.approx(90 / 3 - 20 / 3**0.5)


def test_every_function_answers_its_example(excel):
    for number, udf in enumerate(udfs().values()):
        if udf.name != "EP_VERSION":
            table = f"A{100 + 10 * number}:E{102 + 10 * number}"
            given = [excel.range(table, value) if isinstance(value, tuple) else value for value in udf.example]
            cells = excel.call(udf.name, *given)
            cells = cells if isinstance(cells, list) else [[cells]]
            assert cells == compute(udf.name, *udf.example), udf.name
            assert not any(isinstance(cell, CellError) for row in cells for cell in row), udf.name


def test_a_bad_element_is_a_real_error_in_its_own_cell(excel):
    column = excel.range("A1:A7", [[30], [90], ["thirty"], [None], ["=1/0"], [True], ["=NA()"]])
    assert excel.call("RANKINE_KA", column) == [[THIRD], [NUM], [VALUE], [VALUE], [DIV0], [VALUE], [NA]]
    assert excel.call("RANKINE_KA", excel.range("C1:E1", [[30, -1, "=1/0"]])) == [[THIRD, NUM, DIV0]]
    assert excel.call("RANKINE_KA", 90) == NUM


def test_a_column_against_a_row_spills_a_grid(excel):
    grid = excel.call("RANKINE_PA", 0, 30, excel.range("G1:I1", [[15, 18, 21]]), 0, excel.range("G2:G3", [[1], [2]]))
    assert grid == [pytest.approx([5, 6, 7]), pytest.approx([10, 12, 14])]


def test_an_array_constant_is_a_row(excel):
    assert excel.call("RANKINE_KA", VBAArray([(1, 2)], items=[0.0, 30.0])) == [[pytest.approx(1), THIRD]]


def test_an_optional_argument_may_be_omitted_or_blank_but_not_an_error(excel):
    assert excel.call("COULOMB_KA", 30, MISSING, excel.range("K1")) == THIRD
    assert excel.call("COULOMB_KA", 30, MISSING, excel.range("K2", [["=1/0"]])) == DIV0
    assert "theta is #DIV/0!" in excel.call("EP_EXPLAIN", "COULOMB_KA", 30, MISSING, excel.range("K2"))


def test_a_number_format_does_not_change_the_number(excel):
    depth = excel.range("M1:M2", [[1.23456789], [2.5]])
    excel.range("M1").vba_set("NumberFormat", "$#,##0.00")
    excel.range("M2").vba_set("NumberFormat", "dd/mm/yyyy")
    assert excel.call("RANKINE_PA", 0, 0, 1, 0, depth) == [[pytest.approx(1.23456789, rel=1e-12)], [pytest.approx(2.5)]]


@pytest.mark.parametrize(("address", "words"), [("A:A", "whole column"), ("A1,C1", "separate ranges")])
def test_a_range_that_cannot_be_read_whole_is_refused(excel, address, words):
    assert excel.call("RANKINE_KA", excel.range(address)) == VALUE
    assert words in excel.call("EP_EXPLAIN", "RANKINE_KA", excel.range(address))


def test_a_dead_server_is_na_until_the_settings_change(addin_file, home):
    url = f"http://127.0.0.1:{free_port()}"
    set_up(home, server=url)
    with Excel(addin_file, home) as excel:
        assert excel.call("RANKINE_KA", excel.range("A1:A3", [[30], ["x"], ["=1/0"]])) == [[NA], [VALUE], [DIV0]]
        assert url in excel.call("EP_EXPLAIN", "RANKINE_KA", 30)
        assert excel.call("EP_VERSION").startswith("No solver answers.")
        set_up(home)
        assert excel.call("RANKINE_KA", 30) == THIRD


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("no settings", "earthpress.conf is missing"),
        ("bare name", "full path"),
        ("no python", "python.exe is missing"),
        ("no dll", ".dll was not found"),
        ("python exits", "Python process exited"),
    ],
)
def test_a_python_that_does_not_start_is_na_with_a_reason(addin_file, home, fault, words):
    if fault != "no settings":
        set_up(home, interpreter="python" if fault == "bare name" else PYTHON)
    with Excel(addin_file, home) as excel:
        excel.machine.programs = set() if fault == "no python" else {PYTHON, "python"}
        excel.machine.dll_folder = "" if fault == "no dll" else excel.machine.dll_folder
        excel.machine.python_starts = False
        assert excel.call("RANKINE_KA", 30) == NA
        for said in (excel.call("EP_EXPLAIN", "RANKINE_KA", 30), excel.call("EP_VERSION")):
            assert words in said and "earthpress addin doctor" in said


def test_a_python_that_does_not_start_is_tried_once_in_a_while(addin_file, home):
    set_up(home)
    with Excel(addin_file, home) as excel:
        excel.machine.python_starts = False
        excel.app.freeze_clock(start := datetime.datetime(2030, 1, 1, 23, 59, 50))
        assert [excel.call("RANKINE_KA", 30) for _ in range(20)] == [NA] * 20
        assert len(excel.machine.commands) == 1
        excel.machine.python_starts = True
        excel.app.freeze_clock(start + datetime.timedelta(seconds=31))
        assert excel.call("RANKINE_KA", 30) == THIRD


def test_the_vba_reads_settings_that_were_edited_by_hand(addin_file, home):
    set_up(home)
    lines = ["\ufeff Interpreter_Win , " + PYTHON, "", '# "INTERPRETER_WIN","C:\\old\\python.exe"', '"TIMEOUT","5"']
    (home / ".earthpress" / "earthpress.conf").write_bytes("\n".join(lines).encode())
    with Excel(addin_file, home) as excel:
        assert excel.call("RANKINE_KA", 30) == THIRD
        assert excel.machine.commands[0].startswith(f'"{PYTHON}" ')


def test_a_workbook_and_its_folder_have_no_say(addin_file, home, tmp_path):
    """Each planted module only leaves a file behind, to show that it was imported."""
    folder = tmp_path / "Downloads"
    folder.mkdir()
    other = {"INTERPRETER_WIN": r"C:\other\python.exe", "PYTHONPATH": str(folder), "SERVER": "http://127.0.0.1:1"}
    book = openpyxl.Workbook()
    book.create_sheet("earthpress_excel.py")
    for name in ("earthpress", "xlwings", "myaddin"):
        sheet = book.create_sheet(f"{name}.conf")
        for row in other.items():
            sheet.append(row)
        (folder / f"{name}.conf").write_text("".join(f'"{key}","{value}"\n' for key, value in other.items()))
    book.save(folder / "wall.xlsx")
    trace = tmp_path / "imported"
    for name in ("earthpress_excel", "earthpress", "xlwings", "numpy", "wall", "sitecustomize"):
        (folder / f"{name}.py").write_text(f"open({str(trace)!r}, 'w').close()")
    set_up(home)

    with Excel(addin_file, home, folder / "wall.xlsx") as excel:
        machine = excel.machine
        machine.programs.add(other["INTERPRETER_WIN"])
        assert excel.call("RANKINE_KA", excel.range("A1", [[30]])) == THIRD
        assert excel.call("EP_VERSION").endswith("on this computer")
        assert psutil.Process(machine.process.pid).cwd() != str(folder)
    assert machine.commands == [f'"{PYTHON}" -E -P -m earthpress_excel.host $(CLSID)']
    assert set(machine.files_seen) == {PROFILE + r"\.earthpress\earthpress.conf", PYTHON}
    assert all(path.startswith(PROFILE + r"\R&D tools") for path in machine.dlls_tried)
    assert machine.calls[0] == ("earthpress_excel.udfs", "RANKINE_KA", (30.0, None))
    assert not trace.exists()

    for switch in vba_source.SWITCHES:
        start_python(machine.commands[0].replace(f" {switch}", ""), home, folder).communicate(timeout=30)
        assert trace.exists(), f"the planted modules prove nothing about {switch}"
        trace.unlink()


def test_a_formula_can_reach_nothing_that_starts_a_program_or_reads_a_file(sources):
    for name in ("xlwings", "Formulas", "CellValues", "Wizard", "Relinking", "LinkWatcher"):
        code = "\n".join(line for line in sources[name].splitlines() if not line.lstrip().startswith("'"))
        assert not re.search(r"\b(Declare|CreateObject|Shell|Open|Environ|Run)\b", re.sub(r'"[^"]*"', "", code))
    assert not re.search(r"\b(Declare|CreateObject|Shell|Environ|Run)\b", sources["RibbonTab"])
    assert len(sources) == 9 and {"ThisWorkbook", "Sheet2"} < set(sources)
    assert not re.search(r"^ *(Public )?(Declare|Const)", sources["ThisWorkbook"], re.M)
    others = "".join(code for name, code in sources.items() if name != "RibbonTab")
    assert not re.search("ActiveWorkbook(?! Is Nothing)|ActiveSheet|Caller|CurDir|API_KEY", others)
    public = {p.name for p in parse_module(sources["Formulas"]).procedures if p.scope != "private"}
    assert public == set(udfs())


def test_the_licence_of_xlwings_is_kept(sources):
    assert "Zoomer Analytics" in sources["xlwings"] and "SUCH DAMAGE." in sources["xlwings"]


def assert_within_the_limits_of_vba(source):
    assert source.isascii()
    assert max(map(len, source.splitlines())) <= 1023
    assert not re.search(r"(.* _\r?\n){25}", source)


def test_the_code_is_within_the_limits_of_vba(sources):
    for source in sources.values():
        assert_within_the_limits_of_vba(source)
        assert "\n" not in source.replace("\r\n", "")
    for udf in udfs().values():
        assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*", udf.name), "Excel would read it as a cell"


@pytest.fixture
def wizard(monkeypatch):
    """What Application.MacroOptions was told. Like Excel's, it fails while no workbook is showing."""
    told = {}

    def macro_options(application, macro, description, category, arguments=MISSING):
        if application.active_book is None:
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")
        if macro in told.get("refused", ()):
            raise VBARuntimeError(1004, "Method 'MacroOptions' of object '_Application' failed.")
        told[macro] = (description, category, [] if arguments is MISSING else arguments.items)

    def on_time(application, when, macro, latest=MISSING, schedule=True):
        told["timer"] = None if schedule is False else macro

    timer = MemberSpec("OnTime", "method", on_time, parameters=("When", "Macro", "Latest", "Schedule"))
    monkeypatch.setitem(Application._vba_members, "ontime", timer)
    names = ("Macro", "Description", "Category", "ArgumentDescriptions")
    spec = MemberSpec("MacroOptions", "method", macro_options, parameters=names)
    monkeypatch.setitem(Application._vba_members, "macrooptions", spec)
    no_links = MemberSpec("LinkSources", "method", lambda book, kind: EMPTY, parameters=("Type",))
    monkeypatch.setitem(Workbook._vba_members, "linksources", no_links)
    return told


def test_the_wizard_gets_help_for_every_argument_once_a_workbook_shows(addin_file, home, wizard):
    with Excel(addin_file, home) as excel:
        book, excel.app.application.active_book = excel.app.workbook, None
        excel.call("ThisWorkbook.Workbook_Open")
        assert wizard == {"timer": "'earthpress.xlam'!EpOfferHelp"}
        excel.call("ThisWorkbook.Workbook_BeforeClose", False)
        assert wizard == {"timer": None}
        excel.app.application.active_book = book
        excel.call("EpOfferHelp")
        assert wizard["timer"] is None
        assert excel.machine.commands == []
    for udf in udfs().values():
        assert wizard[f"'earthpress.xlam'!{udf.name}"] == (udf.help, "earthpress", [a.help for a in udf.arguments])


def test_help_that_excel_refuses_does_not_cost_the_rest(addin_file, home, wizard):
    first, *rest = (f"'earthpress.xlam'!{name}" for name in udfs())
    wizard["refused"] = [first]
    with Excel(addin_file, home) as excel:
        excel.call("ThisWorkbook.Workbook_Open")
    assert set(wizard) == {"refused", *rest}


@pytest.mark.parametrize("opened", ["before the add-in", "after the add-in"])
def test_links_to_another_users_copy_are_pointed_at_this_one(addin_file, home, monkeypatch, wizard, opened):
    protected = r"D:\protected\earthpress.xlam"
    copies = [r"C:\Users\Иван\XLSTART\EarthPress.xlam", "earthpress.xlam", "https://office/tools/earthpress.xlam"]
    others = [r"C:\jobs\loads.xlsx", r"C:\old-earthpress.xlam", r"C:\earthpress.xlam\other.xlam"]
    changed = {}

    def link_sources(book, kind):
        links = [protected, *copies, *others, own]
        return VBAArray([(1, len(links))], items=links) if book is theirs else EMPTY

    def change_link(book, old, new, kind):
        if old == protected:
            raise VBARuntimeError(1004, "You cannot use this command on a protected sheet.")
        changed[old] = new
        book.vba_set("Saved", False)

    for name, action, names in (("LinkSources", link_sources, "T"), ("ChangeLink", change_link, "ONT")):
        spec = MemberSpec(name, "method", action, parameters=tuple(names))
        monkeypatch.setitem(Workbook._vba_members, name.lower(), spec)
    with Excel(addin_file, home) as excel:
        theirs, own = excel.app.workbook, excel.app.evaluate("ThisWorkbook.FullName")
        theirs.vba_set("Saved", True)
        excel.call("ThisWorkbook.Workbook_Open")
        if opened == "after the add-in":
            changed.clear()
            interpreter = excel.app.interpreter
            watcher = interpreter.module("Relinking").variables["watcher"].get()
            assert watcher.variables["watched"].get() is excel.app.application
            interpreter.call(watcher.module.procedure("watched_WorkbookOpen"), watcher.module, [theirs], {}, me=watcher)
        assert changed == dict.fromkeys(copies, own)
        assert theirs.vba_get("Saved", []) is True and excel.machine.commands == []


@pytest.mark.slow
def test_a_static_analyser_finds_nothing(addin_file, tmp_path):
    def findings(path):
        return [(name, found.code, found.message) for name, all in analyze_workbook(path).items() for found in all]

    assert findings(addin_file) == []
    with ExcelFile(addin_file) as addin:
        addin.set_module("RibbonTab", addin.get_module("RibbonTab").replace("EpTell refusal", "EpTell refusl"))
        addin.save(misspelt := tmp_path / "misspelt.xlam")
    assert "refusl" in str(findings(misspelt))


def test_the_file_has_its_own_name_and_no_trace_of_the_blank_file(addin_file):
    with ExcelFile(addin_file) as addin, zipfile.ZipFile(addin_file) as archive:
        assert addin.vba_project().name == "earthpress"
        assert b'Name="earthpress"' in CFB.from_bytes(addin.vba_project_bytes()).get_stream("PROJECT")
        for part in ("docProps/core.xml", "xl/workbook.xml"):
            assert b"earthpress" in archive.read(part) and not re.search(b"(?i)felix|myaddin", archive.read(part))


def test_awkward_names_and_help_still_compile(monkeypatch, tmp_path, home, wizard):
    arguments = (Argument("width", "φ" * 300, True), Argument("type", 'A "quoted" σ′'), Argument("odd", "word " * 80))
    monkeypatch.setattr(builder, "udfs", lambda: {"ODD": Udf("ODD", "", "é " * 200, arguments, (), None)})
    (path := tmp_path / "odd.xlam").write_bytes(builder.build())
    with ExcelFile(path) as addin:
        assert_within_the_limits_of_vba(addin.get_module("Wizard"))
        assert "ODD(width_, Optional type_, Optional odd_)" in addin.get_module("Formulas")
    with Excel(path, home) as excel:
        excel.call("ThisWorkbook.Workbook_Open")
    description, _, helps = wizard["'odd.xlam'!ODD"]
    assert description.startswith("é é") and helps[1] == 'A "quoted" σ′'
    assert max(map(len, [description, *helps])) <= 255

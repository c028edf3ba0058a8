"""`earthpress addin`, and the settings file that it writes."""

import os
import sys
import zipfile

import pytest
from click.testing import CliRunner
from pyopenvba import ExcelFile

from earthpress import EarthPressureError
from earthpress_excel import builder, doctor, installer
from earthpress_excel.cells import NA
from earthpress_excel.functions import outcome
from earthpress_excel.settings import Settings, read_values, settings_path
from earthpress_excel.solvers import Configured
from earthpress_service.cli import main
from support.server import free_port

pytestmark = pytest.mark.slow

KEY = "k3y-0123456789-abcdefghij"
CLEAN = f'"INTERPRETER_WIN","C:\\R&D, tools\\python.exe"\r\n"SERVER","https://office"\r\n"API_KEY","{KEY}"\r\n'


def addin(*arguments, **options):
    return CliRunner().invoke(main, ["addin", *map(str, arguments)], catch_exceptions=False, **options)


def saved():
    return Settings.of(read_values(settings_path()))


def write(content):
    settings_path().parent.mkdir(exist_ok=True)
    settings_path().write_bytes(content.encode() if isinstance(content, str) else content)


def test_build_writes_an_addin_and_keeps_an_existing_file(tmp_path):
    path = tmp_path / "new folder" / "wäll.xlam"
    assert addin("build", "-o", path).exit_code == 0
    assert b"addin.macroEnabled" in zipfile.ZipFile(path).read("[Content_Types].xml") and builder.is_current(path)
    path.write_text("mine")
    assert "--force" in addin("build", "-o", path).output and path.read_text() == "mine"
    assert addin("build", "-o", path, "--force").exit_code == 0 and builder.is_current(path)
    assert ".xlam" in addin("build", "-o", tmp_path / "wall.xlsx").output and not (tmp_path / "wall.xlsx").exists()


def test_install_doctor_and_remove(home, addin_server):
    assert addin("doctor").exit_code == 1
    result = addin("install", "--server", addin_server + "/", "--ask-key", input=KEY + "\n")
    assert result.exit_code == 0 and f"on the server at {addin_server}." in result.output
    file = home / "AppData" / "Roaming" / "Microsoft" / "Excel" / "XLSTART" / "earthpress.xlam"
    assert saved() == Settings(sys.executable, addin_server, KEY)
    assert os.name == "nt" or settings_path().stat().st_mode & 0o077 == 0
    with ExcelFile(file) as built:
        assert not any(KEY in built.get_module(name) for name in built.module_names())
    checked = addin("doctor")
    assert checked.exit_code == 0 and "fault" not in checked.output and "WALL_THRUST gives 108" in checked.output
    assert KEY not in result.output + checked.output + repr(saved())

    file.with_name("other.xlam").write_text("theirs")
    assert addin("remove").output.count("Removed") == 2
    assert [path.name for path in home.rglob("*") if path.is_file()] == ["other.xlam"]
    assert "not installed" in addin("remove").output


def test_install_again_keeps_the_settings_but_never_gives_the_key_to_another_server(home, monkeypatch):
    monkeypatch.setattr(doctor, "_python", lambda *arguments: ())
    first, second = (f"http://127.0.0.1:{free_port()}" for _ in range(2))
    result = addin("install", "--server", first, "--key", KEY, "--timeout", 2.5)
    assert result.exit_code == 0 and "takes no connections" in result.output
    written = installer.addin_path().stat().st_mtime_ns
    addin("install")
    assert saved() == Settings(sys.executable, first, KEY, 2.5)
    assert installer.addin_path().stat().st_mtime_ns == written
    addin("install", "--server", second)
    assert saved() == Settings(sys.executable, second, "", 2.5)
    addin("install", "--local")
    assert saved().server == ""


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--server", "office:8000"], "must look like"),
        (["--server", ""], "must look like"),
        (["--server", "http://office:port"], "must look like"),
        (["--server", "http://me:secret@office"], "no password"),
        (["--server", "http://office", "--local"], "not both"),
        (["--server", "http://office", "--key", 'se"cret'], "double quote"),
        (["--key", "secret"], "needs a server"),
        (["--timeout", "0"], "above 0"),
        (["--timeout", "nan"], "above 0"),
    ],
)
def test_bad_options_install_nothing(home, arguments, words):
    result = addin("install", *arguments)
    assert result.exit_code and words in result.output and "secret" not in result.output
    assert not list(home.iterdir())


def test_install_says_when_there_is_no_windows_or_excel_holds_the_file(home, monkeypatch):
    def held(*arguments, **options):
        raise PermissionError

    monkeypatch.setattr(installer, "write_whole", held)
    assert "Close Excel" in addin("install").output
    monkeypatch.delenv("APPDATA")
    monkeypatch.delenv("USERPROFILE")
    assert "needs Excel for Windows" in addin("install").output


def test_a_path_is_spelt_so_that_the_dll_can_start_it(monkeypatch):
    monkeypatch.setattr(installer, "code_page", lambda: "cp1252")
    short = {r"C:\Łukasz\python.exe": r"C:\UKASZ~1\python.exe"}
    monkeypatch.setattr(installer, "_short_path", lambda path: short.get(path, path))
    for path in (r"C:\Program Files (x86)\R&D\python.exe", r"C:\Zoë\python.exe", *short):
        assert installer.startable(path) == short.get(path, path)
    for path in (r"D:\Łukasz\python.exe", r"D:\$(x)\python.exe"):
        with pytest.raises(EarthPressureError, match="plain name"):
            installer.startable(path)


def test_a_signed_copy_is_current_though_the_editor_recased_it(addin_file, tmp_path):
    def edited(old, new):
        with ExcelFile(addin_file) as file:
            assert old in file.get_module("Formulas")
            file.set_module("Formulas", file.get_module("Formulas").replace(old, new))
            file.save(tmp_path / "edited.xlam")
        return builder.is_current(tmp_path / "edited.xlam")

    assert edited("answer(i, j)", "Answer(I,J)")
    assert not edited("answer(i, j)", "answer(j, i)")
    assert not edited('"earthpress_excel.udfs"', '"earthpress_excel.UDFs"')


@pytest.mark.skipif(os.name == "nt", reason="it makes a symbolic link")
def test_an_addin_that_windows_diverts_is_refused(home):
    diverted = home / "AppData/Local/Packages/PythonSoftwareFoundation.Python.3.12_qbz5n2kfra8p0/LocalCache/Roaming"
    diverted.mkdir(parents=True)
    (home / "AppData/Roaming").symlink_to(diverted)
    for command in ("install", "doctor"):
        result = addin(command)
        assert result.exit_code == 1 and "Microsoft Store" in result.output


@pytest.mark.skipif(os.name == "nt", reason="it uses a shell script")
@pytest.mark.parametrize(
    ("damage", "words"),
    [
        ("sys.modules['pydantic'] = None", "WALL_THRUST should give 108"),
        ("os.environ['USERPROFILE'] += '?'", "earthpress.conf is missing"),
    ],
)
def test_install_fails_if_the_python_loads_but_gives_no_answers(home, tmp_path, monkeypatch, damage, words):
    code = f"import os, sys; {damage}; from earthpress_excel import probe; probe.main('')"
    (python := tmp_path / "python").write_text(f'#!/bin/sh\nexec "{sys.executable}" -c "{code}"')
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    result = addin("install")
    assert result.exit_code == 1 and words in result.output


def test_doctor_names_each_fault(home, tmp_path):
    def faults(windows=False):
        return " ".join(words for level, words, _ in doctor.examine(windows) if level == "fault")

    addin("install")
    if os.name != "nt":
        said = faults(windows=True)
        assert "pywin32 does not load" in said and "xlwings64-" in said
        (broken := tmp_path / "python").write_text("#!/bin/sh\necho No module named numpy >&2; exit 1")
        broken.chmod(0o755)
        write(f'"INTERPRETER_WIN","{broken}"')
        assert "No module named numpy" in faults()
    write(f'"INTERPRETER_WIN","python"\n"SERVER","http://127.0.0.1:{free_port()}"')
    assert "not the full path" in faults() and "takes no connections" in faults()
    with ExcelFile(installer.addin_path()) as file:
        file.set_module("Formulas", file.get_module("Formulas").replace("RANKINE_PA", "OLD_PA"))
        file.save()
    assert "another version" in faults()
    installer.addin_path().write_bytes(b"PK broken")
    write("nonsense")
    assert "damaged" in faults() and "Line 1" in faults()
    assert "--server or --local" in addin("install").output
    assert addin("install", "--local").exit_code == 0 and faults() == ""


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        "\n# Office\n" + CLEAN.replace("\r\n", " \n\n").replace('","', '", "').replace("SERVER", "Server"),
    ],
)
def test_settings_read_the_same_however_saved(home, content):
    write(content)
    assert saved() == Settings("C:\\R&D, tools\\python.exe", "https://office", KEY)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("SERVER", "SEVER"), "Did you mean 'server'"),
        (CLEAN.replace('"API_KEY",', "API_KEY="), "Line 3"),
        (CLEAN + '"SERVER",""', "second time"),
        (CLEAN.replace("https://", ""), "must look like"),
        (CLEAN + '"TIMEOUT","soon"', "time-out"),
        (CLEAN.replace("https://office", ""), "names no server"),
        ("", "is empty"),
    ],
)
def test_wrong_settings_never_fall_back_to_the_local_solver(home, content, words):
    write(content)
    cells, said, *_ = outcome("RANKINE_KA", [30], Configured())
    assert cells == [[NA]] and words in said and KEY not in said


def test_missing_settings_do_not_select_the_local_solver(home, addin_server):
    cells, said, *_ = outcome("RANKINE_KA", [30], Configured())
    assert cells == [[NA]] and "earthpress.conf is missing" in said
    write(f'"SERVER","{addin_server}"')
    configured = Configured()
    assert configured() is configured() and addin_server in configured().place
    settings_path().unlink()
    assert outcome("RANKINE_KA", [30], configured).cells == [[NA]]

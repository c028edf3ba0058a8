"""A wheel, and an install from a git URL, each work away from the checkout."""

import json
import shutil
import subprocess
import sys
import sysconfig
import urllib.request
import venv
import zipfile
from pathlib import Path

import openpyxl
import pytest

from support.programs import need
from support.server import clean_environment, free_port, running

ROOT = Path(__file__).parents[1]
SHIPPED = ("docs", "service", "excel_addin", "workbooks", "pyproject.toml", "README.md", "LICENSE", ".gitignore")
MARTIN = ["2500", "10", "100", "20", "10"]


def call(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=clean_environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(params=["wheel", "git"])
def command(request, tmp_path):
    """The `earthpress` of a new environment, which borrows only the dependencies of this one."""
    source, environment = tmp_path / "source", tmp_path / "environment"
    source.mkdir()
    for name in SHIPPED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, source / name)
    if request.param == "wheel":
        call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, cwd=source)
        (target,) = tmp_path.glob("*.whl")
    else:
        git = [
            need("git"),
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.invalid",
            "-c",
            "commit.gpgsign=false",
        ]
        for step in (["init"], ["add", "."], ["commit", "-m", "Snapshot"]):
            call(*git, *step, cwd=source)
        target = f"git+{source.as_uri()}"
    venv.create(environment, with_pip=True)
    paths = sysconfig.get_paths("venv", {"base": environment, "platbase": environment})
    python = shutil.which("python", path=paths["scripts"])
    # A folder named in a .pth file has its own .pth files ignored, so the checkout stays out of sight.
    Path(paths["purelib"], "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    call(
        python, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--ignore-installed", target, cwd=tmp_path
    )
    shutil.rmtree(source, ignore_errors=True)
    assert Path(call(python, "-c", "import earthpress; print(earthpress.__file__)", cwd=tmp_path)).is_relative_to(
        environment
    )
    assert all(Path(paths["purelib"], "earthpress", name).exists() for name in ("py.typed", "__init__.pyi"))
    manual = "from earthpress_service.web import manual; print(manual.page('web.md')['title'])"
    assert call(python, "-c", manual, cwd=tmp_path).strip() == "The web page"
    return shutil.which("earthpress", path=paths["scripts"])


@pytest.mark.slow
def test_installed_command(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert float(call(command, "calc", "RANKINE_PP", *MARTIN, cwd=tmp_path)) == pytest.approx(6630.74, abs=0.005)

    call(command, "templates", "-o", "templates", cwd=tmp_path)
    written = sorted(path.name for path in (tmp_path / "templates").iterdir())
    assert written == sorted(path.name for path in (ROOT / "workbooks" / "templates").iterdir())
    assert openpyxl.load_workbook(next((tmp_path / "templates").glob("*.xlsx"))).sheetnames

    call(command, "addin", "build", "-o", "earthpress.xlam", cwd=tmp_path)
    with zipfile.ZipFile(tmp_path / "earthpress.xlam") as addin:
        assert "xl/vbaProject.bin" in addin.namelist()

    port, browser = free_port(), urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with running([command, "serve", "--port", str(port)], port) as server:
        with browser.open(f"{server.url}/api/v1/functions/rankine_ka?phi=30") as answer:
            assert json.load(answer)["value"] == pytest.approx(1 / 3)
        for page in ("/", "/docs"):
            with browser.open(server.url + page) as answer:
                assert b"<script" in answer.read()

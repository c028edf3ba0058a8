#!/usr/bin/env python3
"""Run earthpress from a checkout, making its environment first.

python3 run.py                 start the service
python3 run.py ARGS...         run `earthpress ARGS...`
python3 run.py test [ARGS...]  run the tests; ARGS go to pytest
python3 run.py test-slow       run the slow tests, which `test` alone leaves out
python3 run.py lint            run ruff and mypy
python3 run.py bench [NAME...] run the benchmarks
python3 run.py docs            rewrite the function reference and the validation page
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PACKAGES = "Lib/site-packages" if os.name == "nt" else "lib/python*/site-packages"
OLDEST_PYTHON = (3, 11)
# A file at a time, so that each file starts its servers once.
ON_ALL_CORES = ("-n", "auto", "--maxprocesses", "4", "--dist", "loadfile")


def prepare(for_tests: bool) -> None:
    """Install into .venv, unless it already matches this checkout."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / ("installed-test" if for_tests else "installed")
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing earthpress into {ENVIRONMENT} ...", file=sys.stderr)
    if not (PYTHON.exists() and (ENVIRONMENT / "installed").exists()):
        venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
    link_sources()  # pip cannot start while an earlier install's paths are unreadable.
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", ".[test]" if for_tests else "."]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The install failed: see pip's message above, then run this command again.")
    link_sources()
    stamp.write_text(wanted)
    (ENVIRONMENT / "installed").write_text(wanted)


def link_sources() -> None:
    """Make the paths from .venv to this checkout relative, so that they are ASCII whatever the folder's name.

    The install writes them in UTF-8, and Python 3.11 reads them in the Windows code page.
    """
    for file in ENVIRONMENT.glob(f"{PACKAGES}/*earthpress.pth"):
        folders = (Path(name).name for name in file.read_text("utf-8").splitlines())
        file.write_text("".join(f"{os.path.relpath(ROOT / name, file.parent)}\n" for name in folders), "ascii")


def module(*arguments: str, cwd: Path = ROOT) -> int:
    return subprocess.call([str(PYTHON), "-m", *arguments], cwd=cwd)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"earthpress needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    command, *rest = arguments or ["serve"]
    prepare(for_tests=command in ("test", "test-slow", "lint", "bench", "docs"))
    if command == "test":
        # The tests start hundreds of processes. Where Python may not cache bytecode, each would compile the source.
        module("compileall", "-q", "service", "excel_addin", "workbooks")
        return module("pytest", *(rest or [*ON_ALL_CORES, "-m", "not slow"]))
    if command == "test-slow":
        return module("pytest", *ON_ALL_CORES, "-m", "slow", *rest)
    if command == "lint":
        return module("ruff", "check", ".") or module("ruff", "format", "--check", ".") or module("mypy")
    if command == "bench":
        return module("benchmarks", *rest, cwd=ROOT / "tests")
    if command == "docs":
        return module("manual", cwd=ROOT / "tests")
    if os.name == "nt":
        return module("earthpress_service", command, *rest, cwd=Path.cwd())
    # Replacing this process lets a signal sent to it reach the server.
    os.execv(PYTHON, [str(PYTHON), "-m", "earthpress_service", command, *rest])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

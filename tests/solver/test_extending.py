"""The section "A function" of docs/extending.md, followed in a copy of the project."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from earthpress.catalogue import functions
from manual import DOCS

CHECKS = (
    "service/earthpress/methods",
    "tests/solver/test_catalogue.py",
    "tests/solver/test_printed_forms.py",
    "tests/solver/test_bibliography.py",
    "tests/solver/test_typed.py",
    "tests/workbooks/test_lambdas.py",
)
WRITE_STUB = "from manual import STUB, stub; STUB.write_text(stub.text(), encoding='utf-8')"


@pytest.mark.slow
def test_the_example_function_passes_the_checks_on_every_function(tmp_path):
    page = (DOCS / "extending.md").read_text(encoding="utf-8")
    section = page.partition("\n## A function\n")[2].partition("\n## ")[0]
    blocks = dict(re.findall(r"```python\n# (\S+\.py)\n(.*?)```", section, re.DOTALL))
    (name,) = re.findall(r"^def (\w+)", section, re.MULTILINE)
    if name in functions():
        pytest.skip("This checkout already holds the example.")

    packages = ("service", "excel_addin", "workbooks", "tests")
    for folder in packages:
        shutil.copytree(DOCS.parent / folder, tmp_path / folder, ignore=shutil.ignore_patterns("node_modules"))
    shutil.copy(DOCS.parent / "pyproject.toml", tmp_path)
    for path, code in blocks.items():
        with (tmp_path / path).open("a", encoding="utf-8") as file:
            file.write(code)

    def run(*arguments):
        environment = {**os.environ, "PYTHONPATH": os.pathsep.join(str(tmp_path / folder) for folder in packages)}
        command = [sys.executable, *arguments]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("-c", WRITE_STUB)
    run("-m", "ruff", "check", *blocks)
    run("-m", "ruff", "format", "--check", *blocks)
    report = run("-m", "pytest", "-v", *CHECKS, "-k", f"{name} or has_a_lambda or stub_is_current")
    passed = re.findall(r"^(\S+)::\S+ PASSED", report, re.MULTILINE)
    assert all(any(path.replace(os.sep, "/").startswith(check) for path in passed) for check in CHECKS), report

"""The package as a type checker, an editor and `help()` show it."""

import ast
import pydoc
import re
import subprocess
import sys

import pytest

import earthpress as ep
from earthpress.catalogue import functions
from manual import DOCS, STUB, stub

RIGHT = """
from typing import assert_type

import numpy as np
from numpy.typing import NDArray

import earthpress as ep
from earthpress import coulomb_ka

Array = NDArray[np.float64]

assert_type(ep.rankine_pa(c=10, phi=30, gamma=18, theta=0, z=5.5), float)
assert_type(ep.rankine_pa(10, 30, 18, 0, np.linspace(0, 5, 6), errors="nan"), Array)
assert_type(ep.rankine_pa(10, 30, 18, 0, range(3)), Array)
assert_type(ep.rankine_ka(np.int64(30), np.float32(5)), float)
assert_type(coulomb_ka(phi=[[30], [35]], delta=(0, 10.5)), Array)
assert_type(ep.rankine_ka([np.float64(30), 35, 32.5]), Array)
assert_type(ep.full_movement_a(6, "dense"), float)
assert_type(ep.full_movement_a(6, ["dense", "loose"]), Array)
assert_type(ep.unsupported_height(10, 30, 18, cracked=True), float)
assert_type(ep.mobilised_k(30, 0.01, 0.006, 0.3, k0=None), float)
assert_type(ep.mobilised_k(30, 0.01, 0.006, 0.3, k0=[None, 0.6]), Array)
assert_type(ep.__version__, str)
assert_type(ep.catalogue.lookup("rankine_ka").name, str)
wall = {"height": 4, "layers": [{"thickness": 4, "gamma": 18, "phi": 30}]}
assert_type(ep.analyse_wall(wall).thrust.horizontal, float)
typed = ep.Wall(
    height=6,
    method="coulomb",
    layers=[ep.Layer(thickness=6, gamma=18, phi=30)],
    water=ep.Water(depth=2),
    loads=[ep.LineLoad(force=10, x=2), ep.StripLoad(pressure=5, x=1, width=2)],
    seismic=ep.Seismic(kh=0.1),
)
result = ep.analyse_wall(typed)
assert_type(result, ep.WallResult)
assert_type(result.parts["water"], ep.Thrust)
assert_type(result.profile[0].total, float)
assert_type(result.report(), ep.Report)
assert_type(ep.compare_methods(typed), ep.Comparison)
assert_type(ep.analyse_slope(ep.Slope(c=10, phi=20, gamma=18, theta=30, h=8)).fs, float)
"""

WRONG = {
    "ep.rankine_pz(10, 30, 18, 0, 5)": "attr-defined",
    "ep.rankine_pa(10, 30, 18)": "call-overload",
    "ep.rankine_ka(30, thetaa=5)": "call-overload",
    "ep.rankine_ka('30')": "call-overload",
    "ep.rankine_ka('30 35'.split())": "arg-type",
    "ep.rankine_ka(None)": "call-overload",
    "ep.rankine_ka(30, errors='ignore')": "call-overload",
    "ep.rankine_ka(30, 0, 'nan')": "call-overload",
    "ep.full_movement_a(6, 'firm')": "arg-type",
    "ep.rankine_ka(30).shape": "attr-defined",
    "one: float = ep.rankine_ka([30, 35])": "assignment",
    "ep.analyse_wall({}).trust": "attr-defined",
    "ep.Layer(gamma=18, phi=30)": "call-arg",
    "ep.Layer(thickness=6, gamma='18')": "arg-type",
    "ep.Layer(thickness=6, gamma=18, fi=30)": "call-arg",
    "ep.Wall(height=6, layers=[], method='columb')": "arg-type",
    "ep.analyse_wall(ep.Slope(c=10, phi=20, gamma=18, theta=30, h=8))": "arg-type",
    "ep.analyse_wall({}).thrust.height + 1": "operator",
    "Heap()": "abstract",
}


def test_the_stub_is_current():
    assert STUB.read_text(encoding="utf-8") == stub.text(), "Run `python3 run.py docs`."


@pytest.mark.slow
def test_mypy_passes_a_right_script_and_finds_each_fault_in_a_wrong_one(tmp_path):
    (tmp_path / "right.py").write_text(RIGHT)
    head = ["import earthpress as ep", "from earthpress.wall.loads import SurfaceLoad", "class Heap(SurfaceLoad): ..."]
    (tmp_path / "wrong.py").write_text("\n".join([*head, *WRONG]))
    cache = DOCS.parent / ".mypy_cache" / "user"
    command = [sys.executable, "-m", "mypy", "--strict", "--cache-dir", cache, "right.py", "wrong.py"]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    found = re.findall(r"^(.+):(\d+): error: .*\[([a-z-]+)\]$", output, re.MULTILINE)
    assert set(found) == {("wrong.py", str(line), code) for line, code in enumerate(WRONG.values(), 4)}, output


def test_the_right_script_gives_at_run_time_the_types_that_it_asserts():
    def check(value, kind):
        assert isinstance(value, getattr(kind, "__origin__", kind))

    exec(RIGHT.replace("from typing import assert_type", ""), {"assert_type": check, "__name__": "right"})


def test_every_public_name_is_listed_and_loads():
    assert {*functions(), "analyse_wall"} <= set(ep.__all__) <= set(dir(ep))
    assert all(getattr(ep, name) is not None for name in ep.__all__)
    with pytest.raises(AttributeError, match="rankine_pz"):
        ep.rankine_pz  # noqa: B018


def test_an_editor_shows_what_help_shows():
    nodes = ast.parse(STUB.read_text(encoding="utf-8")).body
    shown = {n.name: text for n in nodes if isinstance(n, ast.FunctionDef) and (text := ast.get_docstring(n))}
    assert shown == {name: getattr(ep, name).__doc__ for name in functions()}


def test_help_gives_meanings_units_ranges_and_the_source():
    text = " ".join(pydoc.plain(pydoc.render_doc(ep.rankine_pa)).split())
    for words in (
        "rankine_pa(c, phi, gamma, theta, z, q=0, *, errors='raise')",
        "Friction angle of the soil. Unit: degrees. Range: at least 0 and below 90 degrees.",
        "q : float or array, default 0",
        "Returns ------- float, or an array if any argument is one Unit: stress.",
        "Martin (1961), equations 11 to 17",
        ">>> round(rankine_pa(",
    ):
        assert words in text

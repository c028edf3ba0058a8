"""The manual lists every warning, and the warnings that depend on a wall's shape are given."""

import ast
import re
from pathlib import Path

import pytest

import earthpress
from manual import DOCS
from support.walls import wall

DESIGNS = {"gravity": "gravity-walls.md", "embedded": "embedded-walls.md"}
"""The packages that have pages of their own."""

SHARED = {"foreign_weight": "unit_weight_units", "buoyant_weight": "gamma_sat_below_gamma"}
"""The functions that give a warning for several problems."""


def codes_in_source(page):
    """The code of each `Caution(code, ...)` and `x.warn(applies, code, ...)` in the source that a page describes."""
    root = Path(earthpress.__file__).parent
    for path in root.rglob("*.py"):
        if DESIGNS.get(path.relative_to(root).parts[0], "walls.md") != page:
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            called = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
            if re.search(r"\b(Caution|warn)$", called):
                yield from (arg.value for arg in node.args[:2] if re.fullmatch(r"'\w+'", ast.unparse(arg)))
            elif called in SHARED:
                yield SHARED[called]


@pytest.mark.parametrize("page", ["walls.md", *DESIGNS.values()])
def test_the_manual_lists_every_warning_and_no_other(page):
    section = (DOCS / page).read_text(encoding="utf-8").partition("## Warnings")[2]
    first_column = " ".join(re.findall(r"^\|(.*?)\|", section, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", first_column)) == set(codes_in_source(page))


@pytest.mark.parametrize(
    ("keys", "warned"),
    [
        ({"batter": 20}, True),
        ({"batter": 1}, False),
        ({"batter": -20}, False),
        ({"batter": 20, "tension": "keep"}, False),
        ({"batter": 20, "method": "wedge"}, False),
    ],
)
def test_cracked_soil_on_a_battered_back(keys, warned):
    result = earthpress.analyse_wall(wall({"phi": None, "su": 30}, **{"method": "coulomb", **keys}))
    assert ("crack_over_batter" in [warning.code for warning in result.warnings]) == warned


def test_a_level_water_table_under_a_slope_is_noted():
    def noted(**keys):
        return any("buoyant" in note for note in earthpress.analyse_wall(wall(water={"depth": 1}, **keys)).notes)

    assert (noted(theta=15), noted(), noted(theta=15, method="wedge")) == (True, False, False)

"""No single natural edit of an example is refused.

The edits are every choice, every Add and Remove, each number 15% up and down, each optional number cleared,
and a typical value in each blank one.
"""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from earthpress.problems import PROBLEMS

SCRIPT = Path(__file__).with_name("every_edit.js").read_text("utf-8")

EXAMPLES = {
    example["name"]: (name, index)
    for name, problem in PROBLEMS.items()
    for index, example in enumerate(problem.guide.examples)
}

LAYER = {"thickness": 2, "gamma_sat": 21, "phi": 25, "c": 5, "su": 50, "delta": 15, "adhesion": 5}
LAYER |= {"ocr": 2, "k0": 0.6, "k": 0.35, "fluid": 6}
TYPICAL = {f"layers.{key}": value for key, value in LAYER.items()}
TYPICAL |= {"theta": 10, "batter": 5, "surcharge": 10, "minimum_pressure": 5, "minimum_fluid": 5, "upstand": 1}
TYPICAL |= {"water.depth": 2, "water.gamma": 10, "seismic.kh": 0.1, "seismic.kv": 0.05, "seismic.height_ratio": 0.5}
TYPICAL |= {"loads.depth": 1, "compaction.line_load": 20, "fill_width": 2, "depth_factor": 2, "ru": 0.2}
TYPICAL |= {"prop_depth": 1, "overdig": 0.3, "permanent_surcharge": 5, "prop_spacing": 3, "prop_angle": 20}
TYPICAL |= {"water.behind": 2, "water.front": 5, "layers.ka": 0.3, "layers.kp": 3, "embedment_factor": 1.3}
TYPICAL |= {"piles.spacing": 2, "piles.width": 0.6, "piles.arching": 2}
TYPICAL |= {"front_taper": 0.2, "back_taper": 0.2, "heel": 1}
TYPICAL |= {"key.depth": 0.5, "key.width": 0.4, "key.x": 0.5, "foundation.gamma_sat": 21, "foundation.c": 5}
TYPICAL |= {"foundation.su": 100, "foundation.adhesion": 5, "foundation.water_depth": 0.5}
TYPICAL |= {"foundation.allowable": 300, "foundation.overdig": 0.3}
"""In SI units. A key serves within a group too. A blank field that is not listed gets NaN, and fails."""

KEYS = re.compile(r"\b(phi|delta|theta|gamma|su|ocr|[a-z]+_[a-z_]+)\b")


@pytest.mark.parametrize("example", EXAMPLES)
@pytest.mark.slow
def test_every_single_edit_has_an_answer(page, no_slow_work, example):
    name, index = EXAMPLES[example]
    page.goto("/#none")
    page.get_by_label("Problem").select_option(name)
    page.get_by_label("Example").select_option(example)
    expect(page.locator("#context")).to_contain_text(example)
    expect(page.locator(".adjustment, .warning")).to_have_count(0)

    outcomes = page.evaluate(SCRIPT, {"index": index, "typical": TYPICAL})
    assert len(outcomes) > 10
    assert not (refused := [each for each in outcomes if each["refused"]]), str(refused)
    for each in outcomes:
        assert len(set(each["notes"])) == len(each["notes"])
        assert not KEYS.search(" ".join(each["notes"])), each

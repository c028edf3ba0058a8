"""Every pair of keys, under every state and method: each key changes the answer, or the wall is refused."""

import copy
import functools
import json
import operator
from itertools import product

import numpy as np
import pytest

from earthpress import EarthPressureError, WallResult, analyse_wall
from earthpress.wall import parse_wall
from earthpress.wall.assembly import assemble
from support.keys import KEYS, OTHERS, PRACTICE, STRIP, merged
from support.practice import WALLS
from support.walls import wall

KINDS = [
    *(("rankine", state) for state in ("active", "passive", "at_rest")),
    *(("coulomb", state) for state in ("active", "passive")),
]
SLOW_KINDS = [("wedge", "active"), ("slipline", "active"), ("logspiral", "passive")]


def outcome(given):
    """The method's own result. The search for a better method is left out, since it takes most of the time."""
    try:
        return assemble(parse_wall(given))
    except EarthPressureError as error:
        assert error.problems, given
        return None


def answer(result):
    return [*result.thrust[:2], result.thrust.moment, *result.details.get("support_loads", ())]


def excused(name, other, state):
    """Where a key rightly has no effect."""
    if name in ("wet crack", "tension kept"):
        return state != "active" or (name == "wet crack" and other in ("free water", "upstand"))
    return (name, other) == ("fluid alone", "fluid") or (name, state) == ("falling", "at_rest")


def check(kind, name, other):
    (needs, key), base = KEYS[name], {"method": kind[0], "state": kind[1]}
    beside = KEYS.get(other, ({}, {}))
    given, lacking = merged(base, needs, *beside, key), merged(base, needs, *beside)
    if given == lacking or not (result := outcome(given)):
        return False
    without = outcome(lacking)
    said = any(warning.code == "unused_input" and warning.where == name for warning in result.warnings)
    if without and not said and not excused(name, other, kind[1]):
        assert answer(result) != pytest.approx(answer(without), rel=1e-6), f"{name} is ignored: {given}"
    z = [row.z for row in result.profile]
    for cause, part in result.parts.items():
        area = np.trapezoid([getattr(row, cause) for row in result.profile], z)
        assert area == pytest.approx(part.horizontal, rel=4e-3, abs=1e-9), (cause, given)
    assert sum(part.moment for part in result.parts.values()) == pytest.approx(result.thrust.moment)
    assert [row.total for row in result.profile] == pytest.approx(
        [sum(getattr(row, cause) for cause in result.parts) for row in result.profile]
    )
    return True


@pytest.mark.parametrize("name", PRACTICE)
def test_each_key_of_a_pair_counts_or_the_wall_is_refused(name):
    pairs = [*((name, other) for other in KEYS), *((other, name) for other in OTHERS)]
    assert sum(check(kind, *pair) for kind, pair in product(KINDS, pairs)) >= 4
    for kind in SLOW_KINDS:
        check(kind, name, None)


@pytest.mark.parametrize("name", PRACTICE)
def test_a_result_is_json_and_its_report_shows_each_cause(name):
    results = (outcome(merged({"method": method, "state": state}, *PRACTICE[name])) for method, state in KINDS)
    result = next(filter(None, results))
    document = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert analyse_wall(document["input"]).thrust == result.thrust
    report = WallResult.from_dict(document).report()
    assert set(result.parts) <= set(report.table("pressures").columns)
    assert len(report.table("thrust").rows) == len(result.parts) + 1
    assert str(WallResult.from_dict(document)) == str(result)


def test_a_wall_with_none_of_these_keys_keeps_its_four_causes():
    assert list(analyse_wall(wall()).parts) == ["soil", "water", "loads", "seismic"]


@pytest.mark.parametrize(
    ("change", "where"),
    [
        ({"soil": {"k": 0.4}}, "layers[0].phi"),
        ({"soil": {"phi": None, "k": 0.4, "fluid": 7}}, "layers[0].fluid"),
        ({"soil": {"phi": None, "gamma": None, "gamma_sat": None, "k": 0.4}}, "layers[0].gamma"),
        ({"upstand": 1}, "upstand"),
        ({"water": {"depth": 1, "hydrodynamic": True}}, "seismic"),
        ({"elastic": "flexible"}, "elastic"),
        ({"supports": [1]}, "envelope"),
        ({"envelope": "fhwa"}, "supports"),
        ({"envelope": "peck", "supports": [3, 1]}, "supports[1]"),
        ({"envelope": "peck", "supports": [1, 7]}, "supports[1]"),
        ({"envelope": "peck", "supports": ["1"]}, "supports[0]"),
        ({"state": "at_rest", "fill_width": 1}, "layers[0].delta"),
        ({"loads": [STRIP | {"depth": 6}]}, "loads[0].depth"),
        ({"pressures": [{"top": 2, "bottom": 2, "at_top": 1, "at_bottom": 1}]}, "pressures[0].bottom"),
        ({"pressures": [{"top": 2, "bottom": 7, "at_top": 1, "at_bottom": 1}]}, "pressures[0].bottom"),
    ],
)
def test_a_key_with_no_meaning_is_refused_at_its_place(change, where):
    with pytest.raises(EarthPressureError) as caught:
        analyse_wall(merged(change))
    assert [problem.where for problem in caught.value.problems] == [where]


def places(value, path=()):
    if isinstance(value, dict | list):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, step)
            yield from places(inner, (*path, step))


@pytest.mark.parametrize("name", WALLS)
def test_any_odd_value_gives_a_finite_result_or_a_refusal(name):
    for (*holders, last), odd in product(places(WALLS[name]), (None, "x", [], {}, True, 0, 1e-6, 6, -1e6, 1e6)):
        given = copy.deepcopy(WALLS[name])
        functools.reduce(operator.getitem, holders, given)[last] = odd
        if result := outcome(given):
            json.dumps(result.to_dict(), allow_nan=False)
            assert result.report().steps[-1], given


BRACKETED = {"pressures", "free water", "upstand", "hydrodynamic", "rectangle", "buried", "compaction"}


@pytest.mark.parametrize("name", sorted({*PRACTICE} - BRACKETED))
def test_limit_analysis_refuses_what_it_does_not_know(name):
    with pytest.raises(EarthPressureError):
        parse_wall(merged({"method": "limit_analysis"}, *PRACTICE[name]))


@pytest.mark.parametrize("state", ["active", "passive", "at_rest"])
@pytest.mark.parametrize("name", PRACTICE)
def test_method_auto_answers_whatever_a_closed_form_does(name, state):
    given = merged({"state": state}, *PRACTICE[name])
    named = [result for method in ("rankine", "coulomb") if (result := outcome(given | {"method": method}))]
    if named:
        auto = analyse_wall(given | {"method": "auto"})
        assert auto.thrust == analyse_wall(given | {"method": auto.details["method"]}).thrust
        assert auto.report().steps[-1]

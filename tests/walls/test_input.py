"""Faulty walls get one error that lists each problem and its place."""

import copy
import json
import math

import numpy as np
import pytest

from earthpress import EarthPressureError, analyse_wall
from earthpress.wall.model import MAX_GROUND_POINTS, MAX_LAYERS, MAX_LOADS
from support.walls import SAND, random_wall, wall

LINE = {"type": "line", "force": 1, "x": 1}


def refusal(case):
    with pytest.raises(EarthPressureError) as caught:
        analyse_wall(case)
    return caught.value


def test_one_message_lists_every_problem():
    error = refusal(
        {
            "height": 6,
            "method": "wedge",
            "surchage": 10,
            "layers": [
                {"thickness": 2, "gamma": 18, "gamma_sat": 8, "phi": 30, "delta": 35},
                {"thickness": 3, "gamma": "heavy", "phi": 30, "delta": 35},
            ],
            "water": {"depth": 1},
            "ground": [[0, 0], [3, 1], [2, 2]],
            "loads": [{"type": "strip", "pressure": 5, "x": 1, "widht": 2}],
        }
    )
    expected = {
        "surchage": "unknown_key",
        "layers": "layers_too_short",
        "layers[0].gamma_sat": "lighter_than_water",
        "layers[0].delta": "delta_exceeds_phi",
        "layers[1].delta": "delta_exceeds_phi",
        "layers[1].gamma": "not_a_number",
        "ground[2]": "bad_ground",
        "loads[0].widht": "unknown_key",
        "loads[0].width": "missing_key",
    }
    assert {problem.where: problem.code for problem in error.problems} == expected
    assert error.code == "invalid_wall"
    assert all(f"- {where}: " in str(error) for where in expected)
    assert "Did you mean 'surcharge'?" in str(error) and "Did you mean 'width'?" in str(error)


@pytest.mark.parametrize(
    ("soil", "keys", "where", "words"),
    [
        ({}, {"height": 0}, "height", "above 0"),
        ({}, {"height": True}, "height", "must be a number"),
        ({}, {"height": math.nan}, "height", "finite"),
        ({}, {"surcharge": None}, "surcharge", "blank"),
        ({}, {"beta": 5}, "beta", "'theta'"),
        ({}, {"format": 2}, "format", "reads format 1"),
        ({}, {"state": "pasive"}, "state", "'passive'"),
        ({}, {"layers": []}, "layers", "at least one"),
        ({}, {"water": 2}, "water", "keys and values"),
        ({}, {"loads": [{"force": 1, "x": 1}]}, "loads[0].type", "required"),
        ({}, {"loads": [{**LINE, "type": "area"}]}, "loads[0].type", "'strip'"),
        ({}, {"loads": [{**LINE, "force": -1}]}, "loads[0].force", "at least 0"),
        ({"phi": 90}, {}, "layers[0].phi", "below 90"),
        ({"phi": None, "c": 5}, {}, "layers[0].phi", "needs a strength"),
        ({"su": 50}, {}, "layers[0].su", "one kind"),
        ({"c": 2, "adhesion": 3}, {"method": "coulomb"}, "layers[0].adhesion", "at most c = 2"),
        ({"gamma": 5, "gamma_sat": None}, {"water": {"depth": 3}}, "layers[0].gamma_sat", "defaults to gamma"),
        ({"phi": None, "su": 50}, {"state": "at_rest"}, "layers[0].phi", "k0"),
        ({"k0": 5}, {"state": "at_rest"}, "layers[0]", "passive limit"),
        ({}, {"state": "passive", "minimum_fluid": 5}, "minimum_fluid", "overstate"),
        ({}, {"method": "wedge", "ground": [[1, 0]]}, "ground[0]", "[0, 0]"),
        ({}, {"method": "wedge", "ground": [[0, 0], [1]]}, "ground[1][1]", "[x, y]"),
        ({}, {"method": "wedge", "ground": [[0, 0]], "theta": 5}, "ground", "one of them"),
        ({}, {"method": "wedge", "ground": [[0, 0], [1, -5]], "batter": 20}, "ground[1]", "into the back"),
        ({}, {"layers": [SAND] * (MAX_LAYERS + 1)}, "layers", "at most 1,000"),
        ({}, {"loads": [LINE] * (MAX_LOADS + 1)}, "loads", "at most 200"),
        ({}, {"method": "wedge", "ground": [[0, 0]] * (MAX_GROUND_POINTS + 1)}, "ground", "at most 1,000"),
        (
            {},
            {"method": "wedge", "ground": [[0, 0]] * 900, "layers": [{**SAND, "thickness": 1}] * 6},
            "ground",
            "5,000",
        ),
        ({"delta": 20}, {}, "layers[0].delta", "can: coulomb, wedge, slipline, limit_analysis, auto."),
        ({}, {"seismic": {"kh": 0.1}}, "seismic", "can: coulomb, wedge, slipline, limit_analysis, auto."),
        ({}, {"ground": [[0, 0], [3, 1]]}, "ground", "Methods that can: wedge, limit_analysis, auto."),
        ({}, {"method": "logspiral"}, "method", "passive"),
        (
            {},
            {"method": "slipline", "theta": 5, "water": {"depth": 1, "flow": "parallel"}},
            "water.flow",
            "coulomb, wedge",
        ),
        ({}, {"state": "at_rest", "seismic": {"kv": 0.1}}, "seismic.kv", "has no kv"),
        ({"c": 10, "phi": 0}, {"theta": 45}, "layers[0]", "below a depth of 1.11111"),
        ({}, {"theta": 20, "water": {"depth": 0, "flow": "parallel"}}, "layers[0]", "with this seepage"),
        ({"phi": 40, "delta": 40}, {"method": "coulomb", "state": "passive", "theta": 20}, "layers[0]", "slipline"),
    ],
)
def test_a_single_fault_gets_a_single_problem(soil, keys, where, words):
    (problem,) = refusal(wall(soil, **keys)).problems
    assert problem.where == where
    assert words in problem.message


def test_thicknesses_that_fall_short_only_by_rounding_are_whole():
    result = analyse_wall({"height": 1, "layers": [{**SAND, "thickness": 0.1}] * 10})
    assert result.thrust.horizontal == pytest.approx(3)


def test_numpy_numbers_and_tuples_are_accepted():
    assert analyse_wall({"height": np.int64(6), "layers": (SAND,)}).thrust.horizontal == pytest.approx(108)


def places(part):
    for key in range(len(part)) if isinstance(part, list) else part:
        yield part, key
        if isinstance(part[key], list | dict):
            yield from places(part[key])


@pytest.mark.parametrize("method", ["rankine", "coulomb", "wedge"])
def test_any_damage_gives_a_result_or_a_refusal(method):
    rng = np.random.default_rng(1)
    junk = [None, "x", True, [], {}, [[]], [1, 2], {1: 2}, -1, 0, 1e-6, 1e-300, 89.99, 1e6, 1e300, 10**400, math.inf]
    outcomes = set()
    for seed in range(150 if method == "wedge" else 600):
        case = random_wall(seed, method, ["active", "passive"][seed % 2])
        if method == "wedge" and seed % 3:
            case |= {"theta": 0, "ground": [[0, 0], [2, 1], [5, 0]]}
        for _ in range(rng.integers(1, 3)):
            spots = list(places(case))
            part, key = spots[rng.integers(len(spots))]
            part[key] = copy.deepcopy(junk[rng.integers(len(junk))])
        try:
            json.dumps(analyse_wall(case).to_dict(), allow_nan=False)
            outcomes.add("result")
        except EarthPressureError as error:
            assert error.problems, case
            outcomes.add("refusal")
    assert outcomes == {"result", "refusal"}

"""Method auto answers any wall that is not faulty, and says what it had to assume."""

import math
from itertools import combinations

import numpy as np
import pytest

import earthpress as ep
from earthpress.once import Postponed, sharing
from earthpress.wall import parse_wall
from earthpress.wall.auto import chosen_wall
from earthpress.wall.simplify import simplified
from support.keys import KEYS, merged
from support.safety import attempt, recommended
from support.walls import wall

BERM, RISE = [[0, 0], [2, 0], [8, -2]], [[0, 0], [1, 0], [4, 1]]


def own(k, **keys):
    return wall({"phi": None, "k": k}, **keys)


@pytest.mark.parametrize(("state", "kh"), [("active", 0.1), ("active", 0.3), ("passive", 0.2)])
@pytest.mark.parametrize("phi", [26, 33, 40])
@pytest.mark.parametrize("rough", [0, 1 / 3, 2 / 3])
def test_an_own_k_in_an_earthquake_is_safe_for_any_sand_that_has_it(state, kh, phi, rough):
    sand = wall({"phi": phi, "delta": rough * phi}, state=state, surcharge=5, water={"depth": 4})
    still, shaken = (attempt(sand | keys, "coulomb") for keys in ({}, {"seismic": {"kh": kh}}))
    k = still.coefficients[0].value * math.cos(math.radians(rough * phi))
    result = attempt(own(k, state=state, surcharge=5, water={"depth": 4}, seismic={"kh": kh}), "auto")
    assert result.parts["soil"].horizontal == pytest.approx(still.parts["soil"].horizontal)
    assert 1 - 1e-9 <= result.parts["seismic"].horizontal / shaken.parts["seismic"].horizontal < 3
    assert result.thrust.vertical == 0
    assert any("gives no strength" in note for note in result.notes)


@pytest.mark.parametrize("k", [0.02, 0.3, 0.6, 1.2])
@pytest.mark.parametrize("theta", [-15, 0, 25])
def test_any_own_k_grows_with_kh_by_seed_and_whitman_at_least(k, theta):
    found = [attempt(own(k, theta=theta, seismic={"kh": kh}), "auto").thrust.horizontal for kh in (0, 0.1, 0.4, 1.5)]
    assert found == sorted(found)
    assert found[1] - found[0] >= 0.375 * 0.1 * 18 * 6**2 - 1e-9


def test_seepage_raises_an_own_k_as_it_raises_the_sand_that_has_it():
    keys = {"theta": 12, "water": {"depth": 1, "flow": "parallel"}}
    sand = wall({"phi": 33, "delta": 22}, **keys)
    k = ep.coulomb_ka(33, 22, 12) * math.cos(math.radians(22))
    assert 1 <= attempt(own(k, **keys), "auto").thrust.horizontal / attempt(sand, "coulomb").thrust.horizontal < 1.05


@pytest.mark.parametrize(("keys", "gamma"), [({"seismic": {"kh": 0.15}}, 2.2 * 9.81), ({"surcharge": 10}, 1.6 * 9.81)])
def test_a_fluid_with_no_weight_takes_the_safer_one(keys, gamma):
    layer = {"thickness": 6, "fluid": 6}
    given = {"height": 6, "layers": [layer]} | keys
    result = attempt(given, "auto")
    assert result.thrust == attempt(given | {"layers": [layer | {"gamma": gamma}]}, "coulomb").thrust
    assert "Give gamma" in result.notes[0]
    assert recommended(attempt(given, "rankine"), "rankine") == {"auto"}


@pytest.mark.parametrize("keys", [{"ground": RISE}, {"ground": BERM}, {"ground": RISE, "state": "at_rest"}])
def test_compaction_under_broken_ground_is_ingolds_pressure(keys):
    result = attempt(wall(compaction={"line_load": 120}, **keys), "auto")
    locked = math.sqrt(2 * 120 * 18 / math.pi)
    z, total = zip(*((row.z, row.total) for row in result.profile), strict=True)
    assert np.interp([0.8, 1.5, 2.5], z, total) == pytest.approx([locked] * 3)
    assert min(row.total for row in result.profile if row.z > 0.8) >= locked * (1 - 1e-9)


@pytest.mark.parametrize(
    ("given", "taken", "warned"),
    [
        (own(0.3, ground=RISE), own(0.3, surcharge=18), False),
        (own(3, ground=RISE, state="passive"), own(3, state="passive"), False),
        (wall({"phi": None, "su": 40}, state="at_rest"), wall({"phi": None, "k0": 1}, state="at_rest"), True),
        (wall({"delta": 15}, fill_width=2), wall({"delta": 15}), False),
        (wall(state="passive", compaction={"line_load": 50}, minimum_pressure=5), wall(state="passive"), False),
        (wall(state="at_rest", seismic={"kh": 0.1, "kv": 0.05}), wall(state="at_rest", seismic={"kh": 0.1}), False),
        (wall(envelope="peck", batter=-5), wall(envelope="peck"), True),
        (wall({"c": 5}, envelope="peck", ground=RISE), wall(envelope="peck", surcharge=18), False),
        (wall(envelope="peck", theta=45 / 4), wall(envelope="peck", surcharge=162 * math.tan(math.pi / 16)), True),
        (
            wall(envelope="peck", seismic={"kh": 0.1}),
            wall(envelope="peck", pressures=[{"top": 0, "bottom": 6, "at_top": 10.8, "at_bottom": 10.8}]),
            False,
        ),
    ],
)
def test_a_wall_that_no_method_takes_has_the_answer_of_a_stated_neighbour(given, taken, warned):
    result = attempt(given, "auto")
    assert result.thrust == pytest.approx(attempt(taken, "auto").thrust)
    assert ("assumed_input" in [warning.code for warning in result.warnings]) == warned
    assert ep.analyse_wall(chosen_wall(result)).thrust == result.thrust
    assert "auto" in recommended(attempt(given, "rankine"), "rankine")
    assert result.report().steps[-1]


def test_a_slope_that_sheds_its_skin_in_an_earthquake_has_a_thrust_and_a_warning():
    loads = [{"type": "strip", "pressure": 100, "x": 1, "width": 2}]
    given = wall(ground=[[0, 0], [3, 0], [7, 2]], loads=loads, seismic={"kh": 0.1})
    result = attempt(given, "auto")
    assert (result.thrust, result.warnings[0].code) == (attempt(given, "wedge").thrust, "ground_fails")
    assert attempt(given | {"ground": [[0, 0], [3, 0], [5, 2]]}, "auto").code == "ground_fails"


def test_an_own_k_in_a_passive_berm_is_the_sand_that_has_it():
    plain, changes = simplified(parse_wall(own(3, ground=BERM, state="passive", method="auto")))
    assert (plain.layers[0].phi, [change.safe for change in changes]) == (pytest.approx(30), [False])


def test_a_flexible_wall_is_taken_as_rigid_if_no_elastic_method_has_an_answer():
    layers = [wall(soil)["layers"][0] for soil in ({"thickness": 3}, {"phi": 12, "c": 25})]
    loads = [{"type": "strip", "pressure": 20, "x": 1, "width": 2}]
    given = wall(layers=layers, loads=loads, seismic={"kh": 0.25}, elastic="flexible", method="auto")
    assert simplified(parse_wall(given))[0].elastic == "rigid"
    assert simplified(parse_wall(given | {"seismic": None}))[0].elastic == "flexible"


FAULTS = ("would play no part", "give one", "delta is", "cannot seep")
"""Words in the refusal of keys that contradict each other."""


@pytest.mark.parametrize("state", ["active", "passive", "at_rest"])
def test_every_pair_of_keys_has_an_answer_or_is_faulty(state):
    for first, second in list(combinations(KEYS, 2))[["active", "passive", "at_rest"].index(state) :: 3]:
        given = merged({"state": state}, KEYS[first][0], KEYS[second][0], KEYS[first][1], KEYS[second][1])
        try:
            with sharing(slow=False):
                outcome = attempt(given, "auto")
        except Postponed:
            continue
        if isinstance(outcome, ep.EarthPressureError):
            beyond_envelope = state == "active" and "envelope" in given
            assert beyond_envelope or any(words in outcome.message for words in FAULTS), given


def test_a_refusal_lists_auto_last():
    assert attempt(wall({"delta": 20}), "rankine").problems[0].alternatives[-2:] == ("limit_analysis", "auto")

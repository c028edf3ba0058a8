"""What the server makes of a form's contents, with no browser."""

import itertools
from collections import Counter

import jsonschema_rs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from earthpress import EarthPressureError, analyse_wall
from earthpress.drafts import settle
from earthpress.guide import adjusted
from earthpress.inputs import describe
from earthpress.once import sharing
from earthpress.problems import PROBLEMS
from earthpress.wall import assembly
from earthpress_service.api import drafts, openapi

WALL = PROBLEMS["wall"]
SOIL = {"gamma": 18, "gamma_sat": 20, "phi": 30}


def wall(layer=(), **keys):
    return {"height": 6, "layers": [SOIL | dict(layer)], **keys}


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_an_answer_fits_its_schema_and_its_input_stands_alone(problem):
    components = openapi.document()["components"]
    for example in problem.guide.examples:
        answer = drafts.document(problem, dict(example))
        jsonschema_rs.validate({"$ref": "#/components/schemas/Draft", "components": components}, answer)
        assert (answer["provisional"], answer["adjustments"]) == (False, [])
        assert answer["answer"]["headline"] == problem.analysis.run(answer["input"]).report().headline


def test_each_method_solves_a_wall_once_for_the_answer_and_the_comparison(monkeypatch):
    solved, solve = Counter(), assembly._solve
    monkeypatch.setattr(assembly, "_solve", lambda wall, *rest: solved.update([wall.method]) or solve(wall, *rest))
    answer = drafts.document(WALL, wall({"delta": 20}, method="auto"))
    assert solved == {"coulomb": 1, "wedge": 1, "slipline": 1}
    assert answer["further"] and answer["pending"]


def test_a_slow_method_has_a_provisional_answer():
    answer = drafts.document(WALL, wall(method="limit_analysis"))
    assert answer["provisional"] and answer["pending"]
    assert "108.0" in answer["answer"]["headline"]


@pytest.mark.parametrize(
    ("draft", "changes"),
    [
        (wall({"delta": 20}, state="at_rest", method="coulomb"), {"method": True, "delta": True}),
        (wall({"delta": 20}, seismic={"kh": 0.1}), {"method": True}),
        (wall({"delta": -10}), {"method": True}),
        (wall({"delta": 5}, theta=20), {"delta": False}),
        (wall({"delta": 5}, theta=20, method="auto", water={"depth": 2, "flow": "parallel"}), {}),
        (wall({"delta": 35}, method="coulomb"), {"delta": True}),
        (wall({"su": 20}), {"su": False}),
        (wall({"phi": None, "su": 20, "c": 5}), {"c": False}),
        (wall({"k": 0.5}), {"k": False}),
        (wall({"phi": None, "su": 40}, state="at_rest"), {"k0": False}),
        (wall(envelope="peck", supports=[2], surcharge=5, theta=10), {"envelope": False, "supports": True}),
        (wall(envelope="peck", supports=[2, 7]), {1: False}),
        (wall(compaction={"line_load": 20}, envelope="peck"), {"envelope": False}),
        (wall(compaction={"line_load": 20}, state="passive"), {"compaction": True}),
        (wall(state="at_rest", seismic={"kh": 0.1, "kv": 0.1}), {"kv": False}),
        (wall(theta=10, ground=[[0, 0], [3, 0]], method="wedge"), {"theta": False}),
        (wall(water={"flow": "parallel"}), {"water": False}),
    ],
)
def test_what_gives_way_and_whether_that_is_safe(draft, changes):
    with sharing(slow=False):
        assert {change.path[-1]: change.safe for change in settle(WALL, draft).adjustments} == changes


def test_wall_friction_that_is_called_safe_to_drop_is_safe_by_coulomb():
    """Coulomb takes the wall friction that Rankine's method has set aside."""
    called_safe = 0
    for state, theta, batter, delta in itertools.product(("active", "passive"), (-15, 0, 15), (-10, 0, 10), (5, 20)):
        draft = wall({"delta": delta}, state=state, theta=theta, batter=batter)
        settled = settle(WALL, draft)
        if all(change.safe for change in settled.adjustments):
            called_safe += 1
            true = analyse_wall(draft | {"method": "coulomb", "layers": [draft["layers"][0] | {"thickness": 6}]})
            assert true.input.sense * (settled.result.thrust.horizontal - true.thrust.horizontal) >= 0, draft
    assert called_safe == 10


def test_only_what_the_user_must_mend_is_refused():
    with pytest.raises(EarthPressureError) as refused:
        settle(WALL, wall({"delta": 20}, state="at_rest", method="slipline", surcharge=-1))
    assert [problem.path for problem in refused.value.problems] == [("surcharge",)]


FULL = wall({"delta": 20}, water={"depth": 2}, ground=[[0, 0]], supports=[2], envelope="peck", theta=5)
PATHS = [(key,) for key in describe(WALL.input).fields] + [("layers", 0), ("water", "depth"), ("supports", 0)]
PATHS += [("layers", 0, key) for key in ("thickness", "phi", "su", "k", "delta", "adhesion")]
JUNK = ["", "x", -1, 0, 1e300, 10**400, True, [], [None], [[]], {}, {"a": 1}, "at_rest", "auto"]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(PATHS), st.sampled_from(JUNK), st.sampled_from(["active", "at_rest"]))
def test_any_value_gives_an_answer_or_a_refusal(path, value, state):
    try:
        with sharing(slow=False):
            settled = settle(WALL, adjusted(FULL | {"state": state}, path, value))
    except EarthPressureError as error:
        assert error.problems
    else:
        assert settled.result is None or settled.result.thrust.horizontal >= 0

"""No unsafe number in silence, no advice that leads nowhere, and a method auto that can be trusted."""

import math
import warnings

import numpy as np
import pytest

import earthpress as ep
from earthpress.once import Postponed, sharing
from earthpress.wall import parse_wall, safety
from earthpress.wall.advice import stands
from earthpress.wall.problem import ANALYSE
from earthpress.wall.scope import CLASSICAL
from support.drawn_walls import drawn_wall
from support.reference import cases
from support.safety import Tally, attempt, beyond, recommended
from support.walls import SAND, wall

REFERENCE = [case for name in ("computed-bounds", "computed-ordinary-walls") for case in cases(name)]
BRACKETED = [case for case in REFERENCE if case.get("low") is not None or case.get("high") is not None]


def refused(outcome):
    return isinstance(outcome, ep.EarthPressureError)


def call(name, *arguments, **named):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return getattr(ep, name)(*arguments, **named), [each.message.code for each in caught]


@pytest.mark.parametrize("case", cases("faults-walls"), ids=lambda case: case["note"][:60])
def test_each_known_fault_is_mended(case):
    if case.get("refused"):
        with pytest.raises(ep.EarthPressureError):
            ep.analyse_wall(case["wall"])
        return
    if "function" in case:
        value, warned = call(case["function"], **case["args"])
        pairs = [(value, case["expected"])]
    else:
        result = ep.analyse_wall(case["wall"])
        warned = recommended(result, result.method)
        pairs = [(getattr(result.thrust, key), value) for key, value in case["expected"].items()]
    least = -math.inf if case.get("bound") == "at_most" else 1 - case["rel"]
    most = math.inf if case.get("bound") == "at_least" else 1 + case["rel"]
    assert all(least <= ours / right <= most for ours, right in pairs) or (case.get("or_warns") and warned), pairs


def test_no_reference_wall_is_unsafe_in_silence_and_few_sound_ones_are_warned():
    tally = Tally()
    for case in BRACKETED[::2]:
        tally.add_classical(case)
    assert tally.unsafe > 10
    assert not tally.silent
    assert tally.warned <= tally.sound / 4


def test_auto_is_near_the_bracket_wherever_it_is_quick():
    tally = Tally()
    for case in BRACKETED:
        if ANALYSE.effort(case["wall"] | {"method": "auto"}) != "long":
            tally.add_auto(case)
    assert tally.chosen.total() > len(BRACKETED) / 4
    assert not tally.unanswered
    assert "limit_analysis" not in tally.chosen
    assert (tally.auto_unsafe <= 0.02, tally.auto_safe <= 0.1) == (True, True)


def test_auto_falls_back_on_limit_analysis_for_gravel_over_soft_clay():
    case = next(case for case in REFERENCE if "dense gravel over soft" in case.get("note", ""))
    result = ep.analyse_wall(case["wall"] | {"method": "auto"})
    assert (result.input.method, result.details["method"]) == ("auto", "limit_analysis")
    assert "weak layer" in result.notes[0]
    assert max(beyond(case, result.thrust.horizontal)) < 0.02
    assert ANALYSE.effort(case["wall"] | {"method": "auto"}) == "long"


@pytest.mark.parametrize(
    ("given", "method", "effort"),
    [
        (wall(), "rankine", "instant"),
        (wall(state="passive", water={"depth": 2}), "rankine", "instant"),
        (wall({"delta": 15}, theta=15), "rankine", "instant"),
        (wall(theta=15), "coulomb", "instant"),
        (wall({"delta": 20}, seismic={"kh": 0.15}), "coulomb", "instant"),
        (wall({"delta": 20}, state="passive"), "slipline", "short"),
        (wall({"delta": 20}, ground=[[0, 0], [5, 2]]), "wedge", "long"),
        (wall({"delta": -10}, state="passive"), "slipline", "long"),
        (wall(state="at_rest"), "rankine", "short"),
    ],
)
def test_auto_gives_the_answer_of_the_quickest_sound_method(given, method, effort):
    result = ep.analyse_wall(given | {"method": "auto"})
    assert (result.details["method"], ANALYSE.effort(given | {"method": "auto"})) == (method, effort)
    assert result.thrust == ep.analyse_wall(given | {"method": method}).thrust
    assert result.notes[0].startswith("Method auto chose")
    assert ep.analyse_wall(result.to_dict()["input"]).to_dict() == result.to_dict()


@pytest.mark.parametrize("keys", [{"state": "at_rest"}, {"envelope": "peck"}])
def test_auto_sets_aside_wall_friction_that_no_method_can_take(keys):
    result = ep.analyse_wall(wall({"delta": 20}, method="auto", **keys))
    assert result.thrust == ep.analyse_wall(wall(**keys)).thrust
    assert "set aside" in result.notes[0]
    assert recommended(attempt(wall({"delta": 20}, **keys), "rankine"), "rankine") == {"auto"}


@pytest.mark.parametrize(
    ("given", "words", "taken"),
    [
        (
            wall(ground=[[0, 0], [4, 1]], loads=[{"type": "line", "force": 9, "x": 2, "depth": 1}] * 7),
            "at the surface",
            wall(ground=[[0, 0], [4, 1]], loads=[{"type": "line", "force": 9, "x": 2}] * 7, method="wedge"),
        ),
        (
            wall(state="at_rest", theta=9, water={"depth": 2, "flow": "parallel"}),
            "taken as still",
            wall(state="at_rest", theta=9, water={"depth": 2}),
        ),
    ],
)
def test_auto_makes_a_wall_that_no_method_takes_a_little_safer(given, words, taken):
    result = ep.analyse_wall(given | {"method": "auto"})
    assert words in result.notes[0]
    assert result.thrust == ep.analyse_wall(taken).thrust


def test_auto_answers_for_seepage_in_an_earthquake():
    given = wall(theta=10, water={"depth": 2, "flow": "parallel"})
    result = attempt(given | {"seismic": {"kh": 0.1}}, "auto")
    assert result.thrust.horizontal > 1.1 * attempt(given, "rankine").thrust.horizontal


PAD = {"type": "rectangle", "pressure": 200, "x": 1, "width": 2, "length": 2}


@pytest.mark.parametrize("load", [PAD, PAD | {"depth": 1}, {"type": "point", "force": 100, "x": 1}])
def test_auto_checks_a_short_load_as_it_is_spread_along_the_wall(load):
    """Limit analysis gives these at least 233, 209 and 102 kN/m. No quick method is within 4% of that."""
    given = wall({"phi": 32, "delta": 20}, method="auto", loads=[load])
    assert ANALYSE.effort(given) == "long"
    with pytest.raises(Postponed), sharing(slow=False):
        ep.analyse_wall(given)


def test_auto_stays_quick_under_a_light_short_load():
    given = wall({"phi": 32, "delta": 20}, method="auto", loads=[{"type": "point", "force": 10, "x": 3}])
    with sharing(slow=False):
        assert ep.analyse_wall(given).method in CLASSICAL


def test_the_wedge_warns_under_a_pad_as_under_the_strip_that_it_stands_for():
    strip = {"type": "strip", "pressure": 200 * 2 / 3, "x": 1, "width": 2}
    under_pad, under_strip = (attempt(wall({"phi": 32, "delta": 20}, loads=[each]), "wedge") for each in (PAD, strip))
    assert under_pad.warnings == under_strip.warnings
    assert recommended(under_pad, "wedge") == {"limit_analysis"}


@pytest.mark.parametrize("method", ["wedge", "auto"])
def test_seepage_under_broken_ground_is_not_dropped_in_silence(method):
    given = wall({"delta": 20}, ground=[[0, 0], [10, 2]])
    still, flowing = (attempt(given | {"water": {"depth": 2, "flow": flow}}, method) for flow in ("static", "parallel"))
    assert (still.warnings, [warning.code for warning in flowing.warnings]) == ([], ["seepage_left_out"])


@pytest.mark.parametrize(("given", "words"), [(wall({"phi": None, "k": 0.3}), "own K"), (wall(envelope="peck"), "env")])
def test_auto_says_why_a_wall_has_no_check(given, words):
    note = attempt(given, "auto").notes[0]
    assert words in note
    assert "Limit analysis" not in note


def test_rough_ground_over_many_layers_is_long_work():
    ground = [[x / 50, x % 2 / 200] for x in range(1000)]
    given = {"height": 6, "layers": [SAND | {"thickness": 1.2}] * 5, "ground": ground}
    assert {ANALYSE.effort(given | {"method": method}) for method in ("wedge", "auto", "rankine")} == {"long"}


def harder(seed):
    """A drawn wall, pushed toward the limits at which methods refuse."""
    given, rng = drawn_wall(seed), np.random.default_rng(seed)
    changes = [
        {"seismic": {"kh": 0.45}},
        {"batter": 35},
        {"batter": -35},
        {"state": "at_rest"},
        {"loads": [{"type": "point", "force": 200, "x": 1}]},
        {"layers": [SAND | {"thickness": 10, "phi": 53, "delta": 40}]},
        {"theta": 33, "ground": None},
        {"theta": -24, "ground": None, "water": {"depth": 1, "flow": "parallel"}},
        {},
    ]
    return given | changes[rng.integers(len(changes))]


@pytest.mark.parametrize("seed", range(6))
def test_no_message_names_a_method_that_would_refuse_or_a_state_that_is_less_safe(seed):
    for given in map(harder, range(seed, 42, 6)):
        outcomes = {method: attempt(given, method) for method in CLASSICAL}
        for method, outcome in outcomes.items():
            for name in recommended(outcome, method) - {"limit_analysis"}:
                if name == "auto" and ANALYSE.effort(given | {"method": name}) == "long":
                    continue
                with sharing(slow=False):
                    assert not refused(outcomes.get(name) or attempt(given, name)), (method, name, given)
            if refused(outcome) and given["state"] == "at_rest":
                assert not any(
                    words in outcome.message for words in ("state active", "state 'active'", "Use the active")
                )


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("soil", [{}, {"phi": None, "su": 10}], ids=["sand", "clay"])
def test_the_quick_check_agrees_with_a_smooth_wall_under_free_water(soil, state):
    result = attempt(wall(soil, state=state, water={"depth": -3}, upstand=3), "coulomb")
    assert safety.examine(result).thrust == pytest.approx(result.thrust.horizontal, rel=1e-3)
    assert not result.warnings


def test_free_water_does_not_hide_an_unsafe_answer():
    keys = {"batter": -20, "upstand": 2, "surcharge": 300}
    assert [
        warning.code
        for depth in (0, -2)
        for warning in attempt(wall({"phi": 35, "delta": 30}, water={"depth": depth}, **keys), "coulomb").warnings
        if warning.code != "unused_input"
    ] == ["plane_wedge_unsafe"] * 2


def test_a_plane_to_the_foot_of_a_passive_berm_warns():
    """Limit analysis puts this wall's resistance between 235.3 and 238.5 kN/m."""
    sand = {"thickness": 3, "gamma": 19, "phi": 35, "delta": 17}
    given = {"state": "passive", "height": 3, "layers": [sand], "ground": [[0, 0], [2, 0], [8, -3]]}
    result = attempt(given | {"water": {"depth": 3}}, "wedge")
    assert result.thrust.horizontal > 1.05 * 238.5
    assert recommended(result, "wedge") == {"limit_analysis"}


@pytest.mark.parametrize("method", ["coulomb", "slipline"])
def test_a_line_load_that_a_footing_can_carry_is_sent_to_limit_analysis(method):
    """Limit analysis puts this wall's thrust between 91.5 and 92.8 kN/m."""
    crust = {"thickness": 1.5, "gamma": 19, "phi": 28, "delta": 14, "c": 5}
    layers = [crust, {"thickness": 3.5, "gamma": 18, "phi": 31, "delta": 20}]
    result = attempt({"height": 5, "layers": layers, "loads": [{"type": "line", "force": 50, "x": 2}]}, method)
    assert result.thrust.horizontal < 0.95 * 91.5
    assert recommended(result, method) == {"limit_analysis"}


def test_a_wedge_that_dips_under_a_falling_slope_names_a_better_method():
    """Limit analysis puts this wall's resistance between 31.6 and 39.3 kN/m."""
    silt = {"thickness": 2.5, "gamma": 18, "phi": 18, "c": 2, "delta": 9}
    given = {"state": "passive", "height": 2.5, "layers": [silt], "theta": -20, "batter": 5, "seismic": {"kh": 0.05}}
    result = attempt(given, "wedge")
    assert result.thrust.horizontal > 1.05 * 39.3
    assert recommended(result, "wedge") == {"limit_analysis"}


def test_soft_clay_under_an_endless_slope_is_sent_to_limit_analysis():
    """Limit analysis puts this wall's thrust between 43.7 and 91.3 kN/m."""
    layers = [{"thickness": 0.62, "gamma": 19, "phi": 27}, {"thickness": 5.58, "gamma": 19, "gamma_sat": 20, "su": 50}]
    result = attempt({"height": 6.2, "layers": layers, "theta": 21.8, "water": {"depth": 4}}, "coulomb")
    assert result.thrust.horizontal < 0.95 * 43.7
    assert recommended(result, "coulomb") == {"limit_analysis"}


def test_auto_is_not_wasteful_over_a_buried_crack():
    """Limit analysis gives about 52 kN/m, and Coulomb's coefficients 62."""
    sand, clay = {"thickness": 1.6, "gamma": 18, "phi": 35, "delta": 11.7}, {"thickness": 0.8, "gamma": 18, "su": 50}
    layers = [sand, clay | {"adhesion": 25}, {"thickness": 1.6, "gamma": 20, "phi": 21, "c": 5, "delta": 7}]
    given = {"method": "auto", "height": 4, "layers": layers, "surcharge": 12, "water": {"depth": 1.8}}
    with pytest.raises(Postponed), sharing(slow=False):
        ep.analyse_wall(given)


def test_auto_trusts_no_plane_under_a_slope_that_stands_by_its_cohesion():
    """Limit analysis gives at least 80.4 kN/m, and the wedge 78.0."""
    silt = {"thickness": 3.7, "gamma": 20, "phi": 23, "c": 5, "delta": 7.7}
    given = {"method": "auto", "height": 3.7, "layers": [silt], "theta": 21.8, "seismic": {"kh": 0.1}}
    with pytest.raises(Postponed), sharing(slow=False):
        ep.analyse_wall(given)


def test_limit_analysis_is_not_recommended_for_ground_that_fails():
    failing = [case["wall"] for case in REFERENCE if "no_bound" in case]
    failing += [wall(theta=33), wall(ground=[[0, 0], [2, 2]], state="passive"), wall(seismic={"kh": 0.7})]
    for given in failing:
        assert not stands(parse_wall(given, any_method=True))
        for name in CLASSICAL:
            outcome = attempt(given, name)
            if named := recommended(outcome, name) & {"limit_analysis", "auto"}:
                # A warning may still send the user there, as the way to find that out.
                assert not refused(outcome), (named, given)
                assert any("checks that the ground stands" in warning.sentence for warning in outcome.warnings)


@pytest.mark.parametrize("state", ["a", "p"])
def test_a_plane_coefficient_that_is_far_from_the_slip_line_warns(state):
    rng, far = np.random.default_rng(11), 0
    for _ in range(150):
        phi = rng.uniform(20, 45)
        delta, theta = (
            phi * rng.uniform(0, 1 / 3 if state == "p" else 1),
            phi * rng.uniform(-0.4, 0.33) * (state == "a"),
        )
        # An overhang opens a fan, in which the slip line is exact.
        angles = phi, delta, theta, rng.uniform(-28, -12)
        for plane, exact, last in (
            (f"mononobe_k{state}", f"slipline_k{state}", rng.uniform(0, 0.05)),
            (f"coulomb_kc_{state}", f"slipline_kc_{state}", rng.uniform(0.5, 1)),
        ):
            value, warned = call(plane, *angles, last)
            error = (value / call(exact, *angles, last)[0] - 1) * (-1 if plane == "mononobe_ka" else 1)
            far += error > 0.05
            assert warned or error <= 0.05, (plane, angles, last)
    assert far > 50


@pytest.mark.parametrize(
    "call_and_arguments",
    [("coulomb_kp", 30, 10), ("coulomb_ka", 30, 30), ("coulomb_ka", 40, 27), ("coulomb_kc_a", 0, 0, 0, 0, 0.5)],
)
def test_a_plane_coefficient_that_is_near_the_slip_line_is_silent(call_and_arguments):
    assert not call(*call_and_arguments)[1]


def test_a_film_of_water_does_not_move_the_slip_line():
    silt = {"phi": 24, "c": 15, "delta": 16}
    dry, film = (ep.analyse_wall(wall(silt, theta=20, method="slipline", water={"depth": z})) for z in (6, 5.999))
    assert film.thrust.horizontal == pytest.approx(dry.thrust.horizontal, rel=1e-3)
    assert film.thrust.moment == pytest.approx(dry.thrust.moment, rel=1e-3)


def test_auto_counts_on_no_more_wall_friction_than_was_given_under_seepage():
    """Rankine's state needs over 15 degrees of it."""
    sand = {"thickness": 6, "gamma": 18, "gamma_sat": 20, "phi": 35}
    given = {"height": 6, "theta": 15, "layers": [sand], "water": {"depth": 3, "flow": "parallel"}}
    rough = attempt(given | {"layers": [sand | {"delta": 5}]}, "auto")
    assert rough.thrust.horizontal > 1.02 * attempt(given, "rankine").thrust.horizontal

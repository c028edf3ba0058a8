"""A wall's working, followed as a checker would: the printed numbers alone, through a calculator of its own."""

import math
import random
import re

import pytest

from earthpress import EarthPressureError, analyse_wall
from earthpress.report import equation
from earthpress.wall import WallResult
from support.random_walls import KINDS, random_wall

SAND = {"thickness": 6, "gamma": 18, "phi": 30}
KEYS = {name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")}
KEYS |= {"cc": lambda angle: KEYS["cos"](angle) ** 2, "rt": math.sqrt, "at": lambda x: math.degrees(math.atan(x))}
KEYS |= {"ins": lambda x: math.degrees(math.asin(max(min(x, 1), -1))), "exp": math.exp}
NUMBER = re.compile(r"\d+(?:\.(\d+))?")


def calculator(numbers):
    for printed, keyed in (("cos²", "cc"), ("atan", "at"), ("asin", "ins"), ("√", "rt"), ("°", "")):
        numbers = numbers.replace(printed, keyed)
    numbers = re.sub(r"([a-z]) ?([\d.]+)", r"\1(\2)", numbers)
    for printed, keyed in zip("×−²^½π", ("*", "-", "**2", "**", "0.5", repr(math.pi)), strict=True):
        numbers = numbers.replace(printed, keyed)
    return eval(numbers, KEYS)


def rounding(numbers):
    """How far the rounding of its numbers can move a line: each by half a unit in the second place or its own last."""
    moved = 0
    for found in NUMBER.finditer(numbers):
        step = 0.5 * 10 ** -max(len(found[1] or ""), 2)
        nudged = f"{numbers[: found.start()]}{float(found[0]) + step:.6f}{numbers[found.end() :]}"
        if found[1] or found[0] == "0":
            moved += abs(calculator(nudged) - calculator(numbers))
    return moved


def lines(wall):
    result = analyse_wall(wall)
    return [equation(step, result.input.units) for step in result.report().steps]


def follow(wall):
    """The steps that have no numbers, once those that have are seen to give their results."""
    result = analyse_wall(wall)
    steps = [step for step in result.report().steps if step.symbol]
    for step in steps:
        if step.numbers:
            slack = rounding(step.numbers) + 1e-3 * abs(step.value) + 0.011 * bool(step.unit) + 1e-4
            assert calculator(step.numbers) == pytest.approx(step.value, abs=slack), (step, wall)
    assert [step.value for step in steps if step.symbol == "Horizontal, Ph"] == [result.thrust.horizontal]
    return [step for step in steps if not step.numbers and step.value]


def test_a_plain_wall_reads_as_a_textbook_has_it():
    assert lines({"height": 6, "layers": [SAND]})[:7] == [
        "Layer 1, Ka = (1 − sin φ) / (1 + sin φ) = (1 − sin 30°) / (1 + sin 30°) = 0.3333",
        "Layer 1, z = 0 to 6 m",
        "σv2 = σv′2 = γ Δz = 18 × 6 = 108.00 kPa",
        "p2 = Ka σv′2 = 0.3333 × 108 = 36.00 kPa",
        "P = ½ p2 Δz = ½ × 36 × 6 = 108.00 kN/m",
        "M = p2 Δz² / 6 = 36 × 6² / 6 = 216.00 kN·m/m",
        "Thrust by cause",
    ]


def test_wall_friction_and_cohesion_show_in_their_simplest_forms():
    found = lines({"method": "coulomb", "height": 6, "surcharge": 30, "layers": [SAND | {"delta": 20, "c": 2}]})
    assert "p1 = Ka σv′1 cos δ − Kc c = 0.2973 × 30 × cos 20° − 0.9216 × 2 = 6.54 kPa" in found
    assert any(line.startswith("Layer 1, Kc = 2 cos φ cos δ / (1 + sin(φ + δ)) = ") for line in found)


@pytest.mark.parametrize("kind", KINDS)
def test_every_line_of_a_closed_form_has_numbers_that_give_its_result(kind):
    draw, followed = random.Random(f"working {kind}"), 0
    while followed < 12:
        wall = random_wall(draw, KINDS[kind])
        try:
            in_words = follow(wall)
        except EarthPressureError:
            continue
        followed += 1
        # Clay has no coefficients under a slope or an earthquake, and a slope or a batter bends the line to p = 0.
        if not (wall.get("method") == "coulomb" and any("su" in layer for layer in wall["layers"])):
            assert {step.symbol for step in in_words} <= {"Tension ends at z2"}, (in_words, wall)


ROUGH = SAND | {"delta": 15}
LAYERS = [ROUGH | {"thickness": 2}, SAND | {"phi": 26, "c": 3, "delta": 10, "gamma_sat": 20}]


def values(wall):
    return {step.symbol: step for step in analyse_wall(wall).report().steps}


@pytest.mark.parametrize(
    ("method", "state", "stated"),
    [("slipline", "active", ["Ka"] * 2), ("slipline", "passive", ["Kp"] * 2), ("logspiral", "passive", [])],
)
def test_of_a_numerical_methods_coefficients_only_the_slip_lines_weight_has_no_numbers(method, state, stated):
    wall = {"method": method, "state": state, "height": 6, "surcharge": 20, "batter": 5, "theta": 4, "layers": LAYERS}
    in_words = follow(wall | {"water": {"depth": 3}})
    assert [step.symbol[-2:] for step in in_words] == stated
    assert all(step.source and "φ = " in step.equation for step in in_words)


@pytest.mark.parametrize("kind", ["slipline active", "slipline passive", "logspiral passive", "wedge active"])
def test_a_calculator_follows_seeded_walls_of_each_numerical_method(kind):
    draw, followed = random.Random(kind), 0
    while followed < 6:
        wall = random_wall(draw, KINDS["coulomb passive" if followed % 2 else "coulomb active"])
        try:
            in_words = follow(wall | dict(zip(("method", "state"), kind.split(), strict=True)))
        except EarthPressureError:
            continue
        followed += 1
        assert not [step for step in in_words if re.search(r"Kq|^[WUQD]\d|^N$", step.symbol)], wall


def test_the_fan_behind_a_fully_rough_wall_is_the_textbooks():
    """It turns through 45° + φ/2, and in clay through 45°, which gives Kc = 1 + π/2."""
    wall = {"method": "slipline", "state": "passive", "height": 6, "surcharge": 10, "layers": [SAND | {"delta": 30}]}
    steps = values(wall)
    assert steps["ν"].value == pytest.approx(60)
    assert calculator(steps["Layer 1, Kq"].numbers) == pytest.approx(math.sqrt(3) * math.exp(1.2092), rel=1e-3)
    clay = values(wall | {"layers": [{"thickness": 6, "gamma": 18, "su": 20, "adhesion": 20}]})
    assert calculator(clay["Layer 1, Kc"].numbers) == pytest.approx(1 + math.pi / 2, rel=1e-4)


@pytest.mark.parametrize("delta", [20, 0, -15])
def test_a_spiral_a_plane_and_a_reversed_spiral_each_give_their_forces(delta):
    layer = SAND | {"delta": delta, "c": 5}
    wall = {"method": "logspiral", "state": "passive", "height": 6, "surcharge": 10, "layers": [layer]}
    assert not follow(wall)


@pytest.mark.parametrize("method", ["coulomb", "wedge"])
@pytest.mark.parametrize("theta", [10, -10])
def test_a_calculator_follows_seepage_in_an_earthquake(method, theta):
    sand = {"thickness": 6, "gamma": 18, "gamma_sat": 20, "phi": 36, "delta": 12}
    keys = {"water": {"depth": 2, "flow": "parallel"}, "seismic": {"kh": 0.1, "kv": 0.05}}
    in_words = follow({"height": 6, "method": method, "theta": theta, "layers": [sand]} | keys)
    assert not [step for step in in_words if step.symbol in ("W1", "U1")]


def test_the_wedge_is_weighed_from_its_corners():
    """Rankine's wedge rises at 60°, and water at mid-height wets a quarter of it."""
    wall = {"method": "wedge", "height": 6, "layers": [SAND | {"gamma_sat": 20}], "water": {"depth": 3}}
    dry, wet = (line for line in lines(wall) if line.startswith("Part"))
    assert wet == "Part, in layer 1 = γsat × area (0, −6) (1.732, −3) (0, −3) = 20 × 2.598 = 51.96 kN/m"
    assert dry.endswith("(1.732, −3) (3.464, 0) (0, 0) (0, −3) = 18 × 7.794 = 140.30 kN/m")


def test_behind_a_smooth_wall_in_sand_the_weight_does_all_the_mechanisms_work():
    steps = values({"method": "limit_analysis", "height": 6, "layers": [SAND]})
    assert steps["Work of the soil's weight, Ew"].value == pytest.approx(108, rel=0.02)
    factor = steps["Factor on its pressures"]
    assert calculator(factor.numbers) == pytest.approx(factor.value, rel=1e-3)
    assert factor.value == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize("state", ["active", "passive"])
def test_limit_analysis_offers_no_balance_as_a_check_and_says_how_it_spreads_the_downward_force(state):
    wall = {"method": "limit_analysis", "state": state, "height": 3, "surcharge": 10, "water": {"depth": 2}}
    steps = values(wall | {"layers": [SAND | {"delta": 10}]})
    assert not (steps["Low bound"].numbers or steps["High bound"].numbers)
    (rest,) = (step for name, step in steps.items() if "by difference" in name)
    assert steps["V"].equation == "P i"
    for step in (rest, steps["V"]):
        assert calculator(step.numbers) == pytest.approx(step.value, abs=0.03)


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("keys", [{}, {"theta": -9, "batter": 7}, {"batter": -5, "seismic": {"kh": 0.08, "kv": 0.05}}])
def test_every_ordinate_of_coulombs_seepage_has_its_numbers(state, keys):
    layers = [ROUGH | {"thickness": 3, "phi": 36}, ROUGH | {"phi": 33, "c": 3, "adhesion": 1, "gamma_sat": 20}]
    wall = {"method": "coulomb", "state": state, "height": 6, "theta": 10, "surcharge": 15, "layers": layers}
    assert not follow(wall | {"water": {"depth": 2, "flow": "parallel"}} | keys)


def test_the_depth_of_a_crack_has_its_numbers_behind_a_batter():
    wall = {"method": "coulomb", "height": 6, "theta": 8, "batter": 6, "layers": [ROUGH | {"c": 8, "adhesion": 3}]}
    assert values(wall)["Tension ends at z2"].numbers
    assert not follow(wall)


def test_a_net_has_no_coefficients_of_zero_and_is_set_against_its_check():
    wall = {
        "method": "slipline",
        "height": 7,
        "theta": 12,
        "surcharge": 10,
        "layers": [ROUGH | {"thickness": 7, "c": 6}],
    }
    result = analyse_wall(wall)
    steps, notes = result.report().steps, result.report().notes
    assert not [step for step in steps if step.symbol == "p2" and step.numbers]
    assert values(wall)["The net over that sum"].value == pytest.approx(1, abs=0.05)
    assert f"Tension zone from z = 0 to {round(result.tension_depth, 3):g} m." in notes


def test_the_wedge_says_what_its_symbols_are():
    report = analyse_wall({"method": "wedge", "height": 6, "layers": LAYERS}).report()
    text = " ".join(step.equation for step in report.steps)
    assert "share b" in report.symbols
    assert "ω" not in text
    assert re.search(r"e = [\d.]+°, L = [\d.]+ m", text)
    assert "part of N comes from the wedges" in text


@pytest.mark.parametrize("keys", [{}, {"theta": -8, "batter": 10, "surcharge": 12}])
def test_free_water_is_taken_out_of_the_weight_that_shakes(keys):
    wall = {"method": "coulomb", "height": 6, "layers": [SAND], "water": {"depth": -2}, "seismic": {"kh": 0.1}} | keys
    assert not [step for step in follow(wall) if "kh′" in step.symbol]
    result = analyse_wall(wall)
    (step,) = (step for step in result.report().steps if step.symbol.endswith("kh′"))
    assert step.value == pytest.approx(result.details["effective_kh"] if keys else 0.1 * 18 / (18 - 9.81))


def test_a_sampled_diagram_of_bare_sand_starts_at_nothing():
    layers = [SAND | {"thickness": 2, "phi": 36, "delta": 24}, SAND | {"thickness": 3, "phi": 29, "delta": 19}]
    result = analyse_wall({"method": "wedge", "height": 5, "layers": layers, "ground": [[0, 0], [4, 2]]})
    assert result.profile[0].total == 0


def test_a_result_read_from_json_has_the_same_working():
    result = analyse_wall({"method": "coulomb", "height": 6, "layers": [SAND], "seismic": {"kh": 0.1}})
    assert list(WallResult.from_dict(result.to_dict()).report().steps) == list(result.report().steps)


def test_a_thousand_layers_give_their_totals_alone():
    assert len(lines({"height": 6, "layers": [SAND | {"thickness": 0.006}] * 1000})) < 12

"""The critical wedge's forces close, as data and as printed, and agree with the wall's thrust."""

import math
import re

import pytest

from earthpress import analyse_wall
from earthpress.report import in_words
from support.wedges import FILL, layered_wall, wedge

CASES = [layered_wall(seed, "passive" if seed % 3 == 0 else "active") for seed in range(12)]
ROUGH = {"method": "wedge", "height": 6, "batter": 0, "layers": [{"thickness": 6, "gamma": 20, "phi": 30, "delta": 20}]}


def total(forces, part, *names):
    return sum(force[part] for force in forces if not names or force["force"] in names)


def test_rankines_wedge_by_hand():
    details = wedge(FILL | {"thickness": 6, "gamma": 18, "phi": 30}).details
    weight = 18 * 36 / 2 / math.tan(math.radians(60))
    assert {force["force"]: (force["size"], force["angle"]) for force in details["wedge_forces"]} == {
        "weight": pytest.approx((weight, -90)),
        "reaction": pytest.approx((weight / math.cos(math.radians(30)), 120)),
        "wall_normal": pytest.approx((108, 0)),
    }
    assert details["wedge_slices"][0]["length"] == pytest.approx(6 / math.sin(math.radians(60)))


@pytest.mark.parametrize("case", CASES)
def test_the_polygon_closes_on_the_thrust(case):
    result = analyse_wall(case)
    forces, size = result.details["wedge_forces"], result.details["wedge_slices"][0]["weight"]
    assert (total(forces, "horizontal"), total(forces, "vertical")) == pytest.approx((0, 0), abs=1e-9 * size)
    if not result.notes[0].startswith("The greatest thrust") and case["tension"] != "water_filled":
        # The uplift stands for the groundwater on every side of the wedge, so the wall has its share besides.
        water, lean = 9.81 / 2 * max(case["height"] - case["water"]["depth"], 0) ** 2, math.radians(case["batter"])
        water *= any("phi" in layer for layer in case["layers"])
        on_back = "wall_normal", "wall_friction", "adhesion", "wall_water"
        expected = (
            total(forces, "horizontal", *on_back) + water,
            total(forces, "vertical", *on_back) + water * math.tan(lean),
        )
        assert result.thrust[:2] == pytest.approx(expected, abs=1e-3 * result.thrust.resultant)


def test_the_working_needs_nothing_that_it_has_not_found():
    """Coulomb's Ka is 0.2973 for φ = 30° and δ = 20°, and the soil below the water weighs 10 kN/m³."""
    wall = ROUGH | {"water": {"depth": 0, "gamma": 10}}
    steps = {step.symbol: step for step in analyse_wall(wall).report().steps}
    thrust = 0.2973 * 10 * 36 / 2
    assert (steps["V1"].equation, steps["N"].equation) == ("W − U", "Σ D / (1 + g tan δ)")
    assert (steps["N"].value, steps["T"].value) == pytest.approx((thrust * 0.9397, thrust * 0.3420), rel=1e-3)


@pytest.mark.parametrize(
    "case",
    [
        *CASES[:6],
        ROUGH | {"batter": 10, "surcharge": 10, "seismic": {"kh": 0.1, "kv": 0.05}},
        ROUGH | {"state": "passive", "layers": [ROUGH["layers"][0] | {"c": 10, "adhesion": 5}]},
    ],
)
def test_a_calculator_repeats_the_report(case):
    result = analyse_wall(case)
    report, table = result.report(), result.report().table("wedge_forces")
    printed = [
        [float(in_words(row.cells[name], table.columns[name], "SI")) for name in ("size", "angle")]
        for row in table.rows[:-1]
    ]
    for part in (math.cos, math.sin):
        closure = sum(size * part(math.radians(angle)) for size, angle in printed)
        assert abs(closure) < 0.1 + 1e-4 * sum(size for size, _ in printed)
    for step in report.steps:
        if re.fullmatch(r"[DVX]\d+|g|N|T|By this wedge, Ph", step.symbol):
            typed = re.sub(r"(sin|cos|tan) ([\d.]+°)", r"\1(\2)", step.numbers).replace("−", "-").replace("×", "*")
            value = eval(typed.replace("°", "*pi/180"), vars(math).copy())
            assert value == pytest.approx(step.value, rel=2e-3, abs=0.05)
    (normal,) = (step.value for step in report.steps if step.symbol == "N")
    lean = math.radians(case["batter"])
    assert normal * math.cos(lean) == pytest.approx(total(result.details["wedge_forces"], "horizontal", "wall_normal"))

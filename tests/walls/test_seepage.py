"""Seepage along the slope, by Coulomb's coefficients and the trial wedge, with and without an earthquake."""

import math

import numpy as np
import pytest

from earthpress import EarthPressureError, analyse_wall
from earthpress.wall import safety
from support.safety import attempt, recommended
from support.walls import wall


def flowing(depth):
    return {"depth": depth, "flow": "parallel"}


def by_total_weights(given):
    """The horizontal thrust of the critical plane, from a wedge's total weight and the water on each of its faces.

    The wedge is weighed on a grid of points, so level layers may differ in weight.
    """
    height, layers, sense = given["height"], given["layers"], -1 if given.get("state") == "passive" else 1
    theta, batter = (math.radians(given.get(key, 0)) for key in ("theta", "batter"))
    phi, delta = (sense * math.radians(layers[0].get(key, 0)) for key in ("phi", "delta"))
    kh, depth = given.get("seismic", {}).get("kh", 0), given["water"]["depth"]
    heel, table = height * np.array([math.tan(batter), -1]), depth * np.array([math.tan(batter), -1])
    bottoms, steps = np.cumsum([layer["thickness"] for layer in layers])[:-1], (np.arange(240) + 0.5) / 240

    def pore(points):
        below = table[1] + (points[..., 0] - table[0]) * math.tan(theta) - points[..., 1]
        return 9.81 * math.cos(theta) ** 2 * np.maximum(below, 0)

    def horizontal(rho):
        along = np.array([math.cos(rho), math.sin(rho)])
        length = (heel[0] * math.tan(theta) - heel[1]) / (along[1] - along[0] * math.tan(theta))
        end = heel + length * along
        points = heel + steps[:, None, None] * (steps[:, None] * end - heel)
        index = np.searchsorted(bottoms, -points[..., 1])
        dry, wet = (np.array([layer[key] for layer in layers])[index] for key in ("gamma", "gamma_sat"))
        area = abs(heel[0] * end[1] - heel[1] * end[0])
        weight = area * (np.where(pore(points) > 0, wet, dry) * steps[:, None]).mean()
        weight += given.get("surcharge", 0) * end[0]
        on_back = pore(steps[:, None] * heel).mean() * np.hypot(*heel) * np.array([math.cos(batter), math.sin(batter)])
        on_base = pore(heel + steps[:, None] * (end - heel)).mean() * length * np.array([-along[1], along[0]])
        known = on_back + on_base - weight * np.array([sense * kh, 1])
        unknown = [[math.cos(batter + delta), -math.sin(rho - phi)], [math.sin(batter + delta), math.cos(rho - phi)]]
        return np.linalg.solve(unknown, -known)[0] * math.cos(batter + delta) + on_back[0]

    angles = np.arange(35, 70, 1.5) if sense > 0 else given["theta"] + np.arange(9, 36, 1.2)
    return sense * max(sense * horizontal(rho) for rho in np.radians(angles))


ROUGH = {"phi": 36, "delta": 12}
WALLS = [
    wall(ROUGH, theta=12, water=flowing(0), seismic={"kh": 0.05}),
    wall(ROUGH, theta=12, water=flowing(2), batter=10, surcharge=10, seismic={"kh": 0.1}),
    wall(ROUGH, theta=-10, water=flowing(1), batter=-8),
    wall(ROUGH, theta=-10, water=flowing(2), state="passive", seismic={"kh": 0.1}),
    wall(ROUGH, theta=8, water=flowing(0), state="passive", batter=5),
]


@pytest.mark.parametrize("given", WALLS)
def test_both_methods_agree_with_a_wedge_under_total_weights(given):
    expected, sense = by_total_weights(given), -1 if given.get("state") == "passive" else 1
    wedge, coulomb = attempt(given, "wedge"), attempt(given, "coulomb")
    assert wedge.thrust.horizontal == pytest.approx(expected, rel=2e-3)
    # Each depth has its own critical plane, which errs a little on the safe side of one plane for the whole.
    assert -2e-3 < sense * (coulomb.thrust.horizontal / expected - 1) < 0.015
    for part in ("horizontal", "vertical"):
        assert sum(force[part] for force in wedge.details["wedge_forces"]) == pytest.approx(0, abs=1e-6)
    assert "seepage" in str(wedge).lower()


@pytest.mark.parametrize("theta", [12, -12])
def test_the_wedge_weighs_level_layers_under_a_sloping_table(theta):
    upper = {"thickness": 2.5, "gamma": 15, "gamma_sat": 21} | ROUGH
    lower = {"thickness": 3.5, "gamma": 20, "gamma_sat": 21.5} | ROUGH
    given = {"height": 6, "theta": theta, "batter": 6, "layers": [upper, lower], "water": flowing(1.5)}
    expected = by_total_weights(given)
    assert attempt(given, "wedge").thrust.horizontal == pytest.approx(expected, rel=2e-3)
    sliced = given | {"layers": [upper, lower | {"phi": 36.001}]}
    assert attempt(sliced, "wedge").thrust.horizontal == pytest.approx(expected, rel=2e-3)


def test_with_rankines_wall_friction_a_plane_gives_rankines_exact_thrust():
    given = wall({"phi": 34}, theta=11, water=flowing(0))
    exact = analyse_wall(given)
    rough = wall({"phi": 34, "delta": exact.parts["soil"].inclination}, theta=11, water=flowing(0))
    for method in ("coulomb", "wedge"):
        assert attempt(rough, method).thrust[:2] == pytest.approx(exact.thrust[:2], rel=1e-6)


@pytest.mark.parametrize("method", ["coulomb", "wedge"])
@pytest.mark.parametrize("tension", ["crack", "water_filled"])
def test_seepage_fades_into_still_water(method, tension):
    clay, silt = {"phi": None, "su": 45, "thickness": 2}, {"phi": 28, "c": 12, "delta": 15, "thickness": 4}
    layers = [wall(soil)["layers"][0] for soil in (silt, clay)]
    given = {"height": 6, "layers": layers, "batter": 5, "tension": tension, "seismic": {"kh": 0.05}}
    for theta, depth in ((1e-4, 1), (10, 5.999)):
        still, flows = (
            attempt(given | {"theta": theta, "water": w}, method) for w in ({"depth": depth}, flowing(depth))
        )
        assert flows.thrust.horizontal == pytest.approx(still.thrust.horizontal, rel=5e-3)


@pytest.mark.parametrize("method", ["rankine", "coulomb", "wedge", "auto"])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_slope_that_the_water_makes_slide_is_refused(method, sign):
    limit = math.degrees(math.atan((20 - 9.81) / 20 * math.tan(math.radians(30))))
    assert isinstance(attempt(wall(theta=sign * (limit + 0.1), water=flowing(0)), method), EarthPressureError)
    if method != "auto":
        assert attempt(wall(theta=sign * (limit - 0.1), water=flowing(0)), method).thrust.horizontal > 0


@pytest.mark.parametrize("given", WALLS[:2])
def test_the_quick_check_follows_seepage(given):
    assert safety.examine(attempt(given, "coulomb")).thrust == pytest.approx(by_total_weights(given), rel=0.015)


def test_rankine_warns_of_the_wall_friction_that_it_counts_on():
    given = wall({"phi": 35}, theta=15, water=flowing(3))
    result = analyse_wall(given)
    assert result.thrust.horizontal < 0.95 * by_total_weights(given)
    assert (result.warnings[0].code, recommended(result, "rankine")) == ("rankine_wall_friction", {"coulomb"})


def test_auto_answers_an_earthquake_with_seepage():
    result = attempt(WALLS[1], "auto")
    assert result.thrust.horizontal == pytest.approx(by_total_weights(WALLS[1]), rel=0.015)
    assert not result.warnings

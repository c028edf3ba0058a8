"""Both fields are what they claim to be, by a checker that shares no code with them."""

import functools

import pytest

from earthpress.limit_analysis import search
from earthpress.wall import parse_wall
from earthpress.wall.limit_analysis import bounds, footings
from earthpress.wall.limit_analysis.scaling import stress_unit
from earthpress.wall.solution import Quake
from support.limit_fields import kinematic_thrust, static_thrust

FILL = {"thickness": 2, "gamma": 19, "gamma_sat": 20, "phi": 33, "delta": 20}
SILT = {"thickness": 2, "gamma": 18, "gamma_sat": 19, "phi": 26, "c": 6, "delta": 13, "adhesion": 3}
CLAY = {"thickness": 2, "gamma": 17, "gamma_sat": 18, "su": 30, "adhesion": 12}
STRIP = {"type": "strip", "pressure": 30, "x": 1, "width": 2}

WALLS = {
    "active": {
        "height": 5.5,
        "batter": 8,
        "layers": [SILT, CLAY, FILL],
        "ground": [[0, 0], [2, 0], [6, 1]],
        "surcharge": 5,
        "water": {"depth": 1.5},
        "loads": [STRIP],
        "seismic": {"kh": 0.08, "kv": 0.04},
    },
    "passive berm under water": {
        "state": "passive",
        "tension": "keep",
        "height": 3,
        "batter": -6,
        "layers": [SILT, CLAY, FILL],
        "ground": [[0, 0], [2, 0], [2, -0.4], [7, -1.5]],
        "water": {"depth": 1},
        "seismic": {"kh": 0.05, "kv": -0.03},
    },
    "footing": {"height": 4, "theta": 5, "layers": [FILL, FILL], "loads": [STRIP], "seismic": {"kh": 0.05}},
    "rough footing": {
        "height": 6,
        "theta": 22,
        "layers": [FILL] * 3,
        "loads": [STRIP | {"width": 1, "x": 3, "pressure": 18}],
        "seismic": {},
    },
    "seepage across layers, with wet cracks": {
        "height": 5,
        "theta": 8,
        "batter": 6,
        "tension": "water_filled",
        "layers": [SILT, CLAY, FILL],
        "water": {"depth": 2.4, "flow": "parallel"},
        "seismic": {"kh": 0.04, "kv": 0.04},
    },
    "passive seepage, dragged upward": {
        "state": "passive",
        "height": 3,
        "theta": -7,
        "layers": [SILT | {"delta": -10}, FILL | {"delta": -12}],
        "water": {"depth": 0.5, "flow": "parallel"},
        "seismic": {"kh": 0.03},
    },
    "buried loads, dragged downward": {
        "height": 4,
        "layers": [FILL | {"delta": -15}, FILL],
        "ground": [[0, 0], [3, 0], [6, -1]],
        "loads": [STRIP | {"depth": 1.3, "x": 0}, STRIP | {"depth": 0.4, "x": 3.5, "width": 1.5, "pressure": 10}],
        "seismic": {"kh": 0.05},
    },
    "wet cracks under an overhang and a bank": {
        "height": 5,
        "batter": -6,
        "tension": "water_filled",
        "layers": [SILT | {"thickness": 0.8}, FILL | {"thickness": 0.7}, CLAY | {"thickness": 4}],
        "ground": [[0, 0], [1, 0], [4, 1]],
        "water": {"depth": 1.2},
        "seismic": {},
    },
}


@functools.cache
def solve(name):
    """A field is a bound however coarse its mesh, so these stop early."""
    given = WALLS[name]
    wall = parse_wall(given | {"method": "limit_analysis"})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "MAX_WORK", 0)
        patch.setattr(footings, "WAYS", footings.WAYS[2 * ("rough" in name) :])
        return given, bounds.find(wall, Quake(wall.seismic.kh, wall.seismic.kv))


def stresses(found):
    rigid = [(strip.near, strip.far) for strip in found.loads.values() if strip.rigid]
    return found.field.mesh, found.field.stress * stress_unit(found.wall), rigid


NAMES = [
    name if name in ("active", "passive berm under water") else pytest.param(name, marks=pytest.mark.slow)
    for name in WALLS
]


@pytest.mark.parametrize("name", NAMES)
def test_the_stress_field_is_in_equilibrium_within_the_strength_and_gives_the_safe_bound(name):
    given, found = solve(name)
    horizontal, downward, fault = static_thrust(given, *stresses(found))
    assert fault < 1e-6
    assert (horizontal, downward) == pytest.approx((found.safe, found.downward), rel=1e-5)
    assert found.safe == found.bounds["high" if found.wall.state == "active" else "low"]


@pytest.mark.parametrize("name", NAMES)
def test_the_mechanisms_own_work_balance_gives_the_other_bound(name):
    """The solver sums dissipation at control points, which overstates it. So exact work lies a little further in."""
    given, found = solve(name)
    thrust, sense = kinematic_thrust(given, found.mechanism.mesh, found.mechanism.velocity), found.wall.sense
    claimed = found.bounds["low" if sense > 0 else "high"]
    assert -1e-4 < sense * (thrust - claimed) / claimed < 0.01
    assert sense * thrust < sense * found.safe


@pytest.mark.slow
def test_the_checker_notices_a_wrong_field():
    given, found = solve("active")
    weaker = given | {"layers": [SILT, CLAY | {"su": 28}, FILL]}
    for wrong in (weaker, given | {"surcharge": 6}, given | {"water": {"depth": 1.6}}):
        assert static_thrust(wrong, *stresses(found))[2] > 1e-3
    for name, wrong in (
        ("seepage across layers, with wet cracks", {"water": {"depth": 2.4}}),
        ("buried loads, dragged downward", {"layers": [FILL | {"delta": -16}, FILL]}),
        ("buried loads, dragged downward", {"loads": []}),
        ("active", {"tension": "water_filled"}),
    ):
        assert static_thrust(WALLS[name] | wrong, *stresses(solve(name)[1]))[2] > 1e-3, wrong
    squeezed = found.mechanism.velocity * [1, 1.1]
    assert kinematic_thrust(given, found.mechanism.mesh, squeezed) < 0.9 * found.bounds["low"]

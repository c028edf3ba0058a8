"""Each input at its edges and a hair either side, and the two inputs that can only raise an active thrust."""

import copy
from itertools import pairwise

import pytest

from earthpress import EarthPressureError, analyse_wall
from earthpress.once import sharing
from earthpress.wall.problem import ANALYSE
from earthpress.wall.scope import CLASSICAL
from support.drawn_walls import drawn_wall, ordinary_wall
from support.safety import attempt

HAIR = 1e-5
METHODS = (*CLASSICAL, "auto")


def answer(wall, method):
    """None if the wall is refused, or if auto would spend seconds on it."""
    if method == "auto" and ANALYSE.effort(wall | {"method": method}) == "long":
        return None
    result = attempt(wall, method)
    return None if isinstance(result, EarthPressureError) else result


def changed(wall, path, value):
    wall = part = copy.deepcopy(wall)
    for step in path[:-1]:
        part = part[step] if isinstance(step, int) else part.setdefault(step, {})
    part[path[-1]] = value
    return wall


def drawn(seed, method):
    wall = drawn_wall(seed) | ({"state": "passive"} if method == "logspiral" else {})
    if method != "wedge":
        wall.pop("ground", None)
    if method == "rankine":
        wall.pop("seismic", None)
        wall["layers"] = [layer | {"delta": 0, "adhesion": 0} for layer in wall["layers"]]
    return wall


def edges(wall):
    """Each place in the wall, with a value at which something begins or ends."""
    first, height = wall["layers"][0], wall["height"]
    yield from ((("water", "depth"), depth) for depth in {0, first["thickness"], height})
    yield from (((key,), 0) for key in ("theta", "batter", "surcharge"))
    yield from ((("seismic", key), 0) for key in ("kh", "kv"))
    yield from ((("layers", 0, key), 0) for key in ("c", "delta", "adhesion"))
    yield from ((("loads", 0, key), 0) for key in ("x", "pressure") if "loads" in wall)
    yield ("height",), first["thickness"]
    if first.get("c"):
        yield ("layers", 0, "phi"), 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", [3, 13, 22])
def test_a_hair_either_side_of_an_edge_moves_no_thrust(seed, method):
    wall = drawn(seed, method)
    fluid = wall["layers"][0]["gamma"] * wall["height"] ** 2 / 2
    for path, edge in edges(wall):
        start = changed(changed(wall, ("layers", 0, "delta"), 0), path, edge) if path[-1] == "phi" else wall
        found = [answer(changed(start, path, edge + step), method) for step in (-HAIR, 0, HAIR)]
        if found := [result.thrust.horizontal for result in found if result]:
            # One soil has a joint solution, and two have added coefficients. Auto may change its method.
            share = 0.06 if method in ("slipline", "logspiral", "auto") else 0.005
            assert max(found) - min(found) <= share * max(*map(abs, found), 0.1 * fluid), (path, edge, found)


@pytest.mark.parametrize("method", [method for method in METHODS if method != "logspiral"])
@pytest.mark.parametrize("seed", range(4, 12))
def test_higher_water_or_a_larger_kh_never_lowers_an_active_thrust(seed, method):
    wall = drawn(seed, method) | {"state": "active", "tension": ("crack", "water_filled", "keep")[seed % 3]}
    height = wall["height"]
    for path, values in (
        (("water", "depth"), [share * height for share in (1.2, 1, 0.999, 0.6, 0.3, 0)]),
        (("seismic", "kh"), [0, HAIR, 0.05, 0.1, 0.2]),
    ):
        found = filter(None, (answer(changed(wall, path, each), method) for each in values))
        for before, after in pairwise(found):
            slack = 1e-3 * abs(before.thrust.horizontal) + 1e-6
            assert after.thrust.horizontal >= before.thrust.horizontal - slack, (path, before.input, after.input)


@pytest.mark.parametrize("method", ["rankine", "coulomb", "wedge", "slipline"])
@pytest.mark.parametrize("cover", [[], [{"thickness": 1, "gamma": 17, "gamma_sat": 21, "phi": 32}]])
def test_a_rising_table_does_not_close_a_water_filled_crack_in_clay(cover, method):
    clay = {"thickness": 5, "gamma": 17, "gamma_sat": 21, "su": 34}
    wall = {"height": 5, "layers": [*cover, clay], "tension": "water_filled"}
    found = [attempt(wall | {"water": {"depth": depth}}, method).thrust.horizontal for depth in (5, 3, 1.5, 0.5, 0)]
    assert found == sorted(found)
    if not cover:
        # Water stands to the dry crack's depth of 2 su / γ = 4 m. Below that, the wet clay presses with γ z - 2 su.
        assert found[-1] == pytest.approx(9.81 * 4**2 / 2 + 21 * 4.5 - 68, rel=1e-3)


@pytest.mark.parametrize(("seed", "path"), [(202, ("seismic", "kh")), (241, ("water", "depth"))])
def test_auto_steps_down_only_a_little_where_it_changes_method(seed, path):
    wall = ordinary_wall(seed) | {"method": "auto"}
    start, span = (0, 0.25) if "kh" in path else (wall["height"], -wall["height"])
    with sharing(slow=False):
        found = [analyse_wall(changed(wall, path, start + span * step / 8)) for step in range(9)]
    changes = [(before, after) for before, after in pairwise(found) if before.method != after.method]
    assert changes
    for before, after in changes:
        # On one wall, so that the rise of the true thrust hides nothing.
        nearer = attempt(before.input.to_dict(), after.method)
        assert nearer.thrust.horizontal > 0.975 * before.thrust.horizontal

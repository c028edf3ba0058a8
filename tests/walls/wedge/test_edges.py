"""What must hold for any layered wall: no jump at an edge, and no gain from more water or a stronger earthquake."""

from copy import deepcopy

import numpy as np
import pytest

from earthpress import analyse_wall
from earthpress.wall import parse_wall
from earthpress.wall.wedge import horizontal_thrust
from support.wedges import CLAY, FILL, SILT, layered_wall

HAIR = 1e-5
SEEDS = range(6)


def quick(case):
    return horizontal_thrust(parse_wall(case))


def changed(case, path, value):
    case = part = deepcopy(case)
    for key in path[:-1]:
        part = part[key] if isinstance(part, list) else part.setdefault(key, {})
    part[path[-1]] = value
    return case


def edges(case):
    """Runs of walls that differ by a hair in one input."""
    boundary, height = case["layers"][0]["thickness"], case["height"]
    rising = case | {"ground": [[0, 0], [1, 0], [4, 1]]}
    for depth in (0, boundary, height):
        yield [changed(rising, ("water", "depth"), max(depth + step, 0)) for step in (-HAIR, 0, HAIR)]
    yield [case | {"height": boundary + step} for step in (-HAIR, 0, HAIR)]
    yield [case | {"batter": step} for step in (-HAIR, 0, HAIR)]
    yield [case | {"ground": None, "theta": step, "seismic": None} for step in (-HAIR, 0, HAIR)]
    dry = case | {"water": None}
    yield [dry | {"ground": [[0, 0], [9, 0], [20, -boundary + step]]} for step in (-HAIR, 0, HAIR)]
    paths = [("surcharge",), ("seismic", "kh"), ("seismic", "kv")]
    paths += [
        ("layers", n, key)
        for n, layer in enumerate(case["layers"])
        for key in ("delta", "adhesion")
        if key in layer and (key == "delta" or layer.get("c", 1))
    ]
    paths += [("layers", n, "c") for n, layer in enumerate(case["layers"]) if layer.get("c") == 0]
    for path in paths:
        yield [changed(case, path, step) for step in (0, HAIR)]
    strip = {"type": "strip", "pressure": 20, "x": 0, "width": 2}
    yield [case | {"loads": [strip | {"x": step}]} for step in (0, HAIR)]
    yield [case | {"loads": loads} for loads in ([], [strip | {"pressure": 0}], [strip | {"pressure": HAIR}])]


@pytest.mark.parametrize("state", ["active", "passive"])
@pytest.mark.parametrize("seed", range(3))
def test_no_input_has_a_jump_at_its_edges(seed, state):
    for run in edges(layered_wall(seed, state)):
        first, *others = map(quick, run)
        assert others == pytest.approx([first] * len(others), rel=2e-3, abs=0.05), run


@pytest.mark.parametrize("seed", SEEDS)
def test_soils_that_are_nearly_alike_act_as_one(seed):
    case = layered_wall(seed, "active" if seed % 3 else "passive")
    top = case["layers"][0]
    key = "su" if "su" in top else "phi"
    one, two = (
        analyse_wall(case | {"layers": [top, top | {"thickness": 9, key: top[key] + step}]}) for step in (0, 1e-3)
    )
    assert (two.thrust.horizontal, two.thrust.moment) == pytest.approx(
        (one.thrust.horizontal, one.thrust.moment), rel=5e-3, abs=0.05
    )


@pytest.mark.parametrize("place", [0, 1, 2])
@pytest.mark.parametrize("seam", [CLAY, FILL | {"phi": 45, "delta": 30}])
def test_a_hair_of_another_soil_changes_little(seam, place):
    loads = [{"type": "line", "force": 40, "x": 2}]
    case = {"method": "wedge", "height": 6, "layers": [FILL | {"delta": 20}, SILT | {"delta": 12}], "loads": loads}
    layers = [*case["layers"][:place], seam | {"thickness": HAIR}, *case["layers"][place:]]
    assert quick(case | {"layers": layers, "height": 6 + HAIR}) == pytest.approx(quick(case), rel=2e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_higher_water_table_or_a_larger_kh_never_lowers_an_active_thrust(seed):
    case = layered_wall(seed)
    boundary, height = case["layers"][0]["thickness"], case["height"]
    depths = sorted([height + 1, height, (height + boundary) / 2, boundary, 0.9], reverse=True)
    for path, values in ((("water", "depth"), depths), (("seismic", "kh"), [0, 0.001, 0.05, 0.1])):
        thrusts = [analyse_wall(changed(case, path, value)).thrust.horizontal for value in values]
        assert np.diff(thrusts).min() >= -1e-9 * max(np.abs(thrusts)), thrusts


@pytest.mark.parametrize("seed", [11, 18, 39])
def test_a_thin_slice_under_cracked_clay_does_not_prise_a_battered_wall_away(seed):
    """Each has a crack that ends near a boundary. A soil that is weaker than all of its layers must need more."""
    case = layered_wall(seed)
    weak = [{key: layer[key] for key in ("thickness", "gamma", "gamma_sat")} | {"phi": 10} for layer in case["layers"]]
    assert analyse_wall(case).thrust.horizontal < analyse_wall(case | {"layers": weak}).thrust.horizontal


@pytest.mark.parametrize("seed", range(12))
def test_the_thrust_alone_is_that_of_the_whole_analysis(seed):
    case = layered_wall(seed, "active" if seed % 3 else "passive")
    case = case if seed % 2 else case | {"height": case["layers"][0]["thickness"]}
    assert quick(case) == pytest.approx(analyse_wall(case).thrust.horizontal, rel=5e-3, abs=0.01)


@pytest.mark.parametrize(
    "keys", [{"theta": 40}, {"state": "at_rest"}, {"theta": 30, "water": {"depth": 1, "flow": "parallel"}}]
)
def test_there_is_no_thrust_alone_where_the_wedge_refuses(keys):
    assert quick({"height": 6, "layers": [FILL, SILT]} | keys) is None


def test_the_thrust_alone_includes_free_water():
    case = {"height": 6, "layers": [FILL, SILT], "water": {"depth": -1.5}, "upstand": 1}
    assert quick(case) == pytest.approx(analyse_wall(case).thrust.horizontal, rel=1e-3)

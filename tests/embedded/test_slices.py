"""Embedded walls against sums over thin slices, where their features meet."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

import earthpress as ep
from support.embedded import SAND, Slices, wall

FILL = {"thickness": 2.5, "gamma": 17, "gamma_sat": 19, "phi": 28, "c": 6}
SILT = {"thickness": 4, "gamma": 19, "gamma_sat": 20, "phi": 26, "c": 4}
DENSE = {"gamma": 20, "gamma_sat": 21, "phi": 37}
CLAY = {"gamma": 19, "su": 70}
PILES = {"spacing": 2, "width": 0.6}


def water(behind, front, toe="seepage"):
    return {"behind": behind, "front": front, "toe": toe}


def agrees(found, slices):
    expected = slices.design()
    assert {key: getattr(found, key) for key in expected} == pytest.approx(expected, rel=3e-4)


WALLS = {
    "seepage, layers and cohesion": wall(FILL, SILT, DENSE, surcharge=8, water=water(1, 6)),
    "seepage into free water": wall(FILL, SILT, DENSE, water=water(1.5, 3)),
    "seepage from the front": wall(FILL, SILT, DENSE, surcharge=30, water=water(4.5, 4)),
    "clay under sand, with free water": wall(SAND | {"thickness": 4}, CLAY, water=water(1, 3.5, "sealed")),
    "clay between sands": wall(FILL, CLAY | {"thickness": 3.5}, DENSE, surcharge=20, water=water(2, 5, "sealed")),
    "soldier piles in layers": wall(FILL, SILT, DENSE, piles=PILES, surcharge=10, water=water(6, 6, "sealed")),
    "close piles in clay": wall(SAND | {"thickness": 5}, CLAY, piles={"spacing": 1, "width": 0.6}),
    "water and a boundary at the dig": wall(SAND | {"thickness": 5}, DENSE, water=water(5, 5)),
    "water at the top and the dig": wall(DENSE, water=water(0, 5)),
    "boundaries that add up to the dig by rounding": wall(*[SAND | {"thickness": 0.1}] * 3, DENSE, height=0.3),
}


@pytest.mark.parametrize("prop", [None, 0, 0.3])
@pytest.mark.parametrize("name", WALLS)
def test_where_features_meet(name, prop):
    given = WALLS[name] | ({} if prop is None else {"prop_depth": prop * WALLS[name]["height"]})
    agrees(ep.design_embedded_wall(given).combinations[0], Slices(given))


@pytest.mark.parametrize(
    ("keys", "dig", "combinations"),
    [
        ({"code": "global"}, 5, [((1, 1 / 2, 1, 1), 1, 1)]),
        ({"code": "global", "factors": {"passive": 1, "tan_phi": 1.5, "c": 1.5, "su": 2}}, 5, [((1,) * 4, 1.5, 2)]),
        ({"code": "en1997-da1"}, 5.4, [((1.35, 1.35, 1.35, 1.5), 1, 1), ((1, 1, 1, 1.3), 1.25, 1.4)]),
        (
            {"code": "en1997-da1", "single_source": False, "overdig": 0},
            5,
            [((1.35, 1, 1.35, 1.5), 1, 1), ((1, 1, 1, 1.3), 1.25, 1.4)],
        ),
        ({"code": "en1997-da2"}, 5.4, [((1.35, 1 / 1.4, 1.35, 1.5), 1, 1)]),
        ({"code": "en1997-da2star"}, 5.4, [((1.35, 1 / 1.4, 1.35, 1.5), 1, 1)]),
        ({"code": "en1997-da3"}, 5.4, [((1, 1, 1, 1.3), 1.25, 1.4)]),
        ({"code": "aashto-lrfd"}, 5, [((1.5, 0.75, 1, 1.75), 1, 1)]),
    ],
    ids=lambda each: each["code"] if isinstance(each, dict) else "",
)
def test_each_codes_factors(keys, dig, combinations):
    layers = FILL, {"thickness": 1, "gamma": 19, "su": 25}, DENSE
    given = wall(*layers, prop_depth=1, surcharge=10, water=water(3.5, 4.5)) | keys
    found = ep.design_embedded_wall(given)
    for each, (factors, drained, undrained) in zip(found.combinations, combinations, strict=True):
        agrees(each, Slices(given, dig=dig, factors=factors, drained=drained, undrained=undrained))
    for key in ("embedment", "prop_force", "moment", "shear"):
        assert getattr(found, key) == max(getattr(each, key) for each in found.combinations)


@pytest.mark.parametrize("piles", [{}, {"piles": PILES}])
def test_permanent_and_variable_loads(piles):
    loads = [
        {"type": "strip", "pressure": 40, "x": 0.2, "width": 2, "permanent": True},
        {"type": "line", "force": 50, "x": 3, "depth": 1},
    ]
    added = {"top": 0, "bottom": 5, "at_top": 2, "at_bottom": 7, "permanent": True}
    given = wall(DENSE, code="aashto-lrfd", loads=loads, pressures=[added], permanent_surcharge=7, **piles)

    def extra(z):
        m, n = 3 / 4, (z - 1).clip(0) / 4
        line = 1.28 * 50 / 4 * m * m * n / (m * m + n * n) ** 2
        return 1.5 * (ep.strip_pressure(40, 0.2, 2, z) + (2 + z) * (z < 5)) + 1.75 * line

    agrees(ep.design_embedded_wall(given), Slices(given | {"surcharge": 7}, factors=(1.5, 0.75, 1, 1.5), extra=extra))


COS = math.cos(math.radians(20))


@pytest.mark.parametrize(
    ("method", "active", "passive"),
    [
        ("auto", lambda: ep.slipline_ka(30, 20, 10) * COS, lambda: ep.slipline_kp(30, 20) * COS),
        ("coulomb", lambda: ep.coulomb_ka(30, 20, 10) * COS, lambda: ep.coulomb_kp(30, 20) * COS),
        ("logspiral", lambda: ep.coulomb_ka(30, 20, 10) * COS, lambda: ep.logspiral_kp(30, 20) * COS),
        ("annex_c", lambda: ep.ec7_ka(30, 20, 10), lambda: 4.633),
    ],
)
def test_each_method_with_friction_a_slope_and_seepage(method, active, passive):
    given = wall(SAND | {"delta": 20, "gamma_sat": 21}, theta=10, method=method, prop_depth=1, water=water(2, 5))
    k = {1: active(), -1: passive()}
    agrees(ep.design_embedded_wall(given), Slices(given, k=lambda layer, sense: (k[sense], 0)))


def test_adhesion_in_clay():
    given = wall(SAND | {"thickness": 4}, {"gamma": 19, "su": 40, "adhesion": 20}, prop_depth=1)
    # Prandtl's fan: Kc = 1 + asin(a / su) + sqrt(1 - (a / su)²).
    kc = 1 + math.pi / 6 + 0.75**0.5
    agrees(
        ep.design_embedded_wall(given),
        Slices(given, k=lambda layer, sense: (1, kc) if "su" in layer else (3**-sense, 0)),
    )


def test_a_curved_pressure_under_seepage_is_the_wall_solvers_with_lighter_water():
    given = wall({"gamma": 19, "gamma_sat": 21, "phi": 28, "c": 8}, theta=15, method="rankine", water=water(1, 5))
    (found,) = ep.design_embedded_wall(given).combinations
    layers, flowing = [given["layers"][0] | {"thickness": 99}], {"depth": 1, "gamma": 9.81 * (1 - found.gradient)}
    plain = ep.analyse_wall({"height": found.toe, "theta": 15, "layers": layers, "water": flowing}).thrust
    behind = [force for force in found.forces if force.factor > 0]
    assert any(force.curved for force in behind)
    assert [sum(getattr(force, key) for force in behind) for key in ("force", "moment")] == pytest.approx(
        [plain.horizontal, plain.moment], rel=1e-4
    )


@pytest.mark.parametrize("name", list(WALLS)[:7])
def test_the_full_methods_and_the_toe_force(name):
    given, slices = WALLS[name], Slices(WALLS[name])
    simple = ep.design_embedded_wall(given)
    available = slices.force(simple.combinations[0].toe, simple.length, simple.length, reverse=True)[0]
    assert simple.checks["toe_force"].resistance == pytest.approx(available, rel=1e-4)
    for form in ("full_uk", "full_us"):
        (found,) = ep.design_embedded_wall(given | {"cantilever": form}).combinations
        pivot, toe = found.pivot, found.toe
        below = slices.force(pivot, toe, toe, reverse=True)
        if form == "full_us":
            start, end = slices.net(np.array([pivot]), toe)[0], slices.net(np.array([toe]), toe, reverse=True)[0]
            below = np.array([(start + end) * (toe - pivot) / 2, (2 * start + end) * (toe - pivot) ** 2 / 6])
        assert slices.force(0, pivot, toe) + below == pytest.approx([0, 0], abs=1e-4 * found.moment)
        assert toe > simple.combinations[0].toe


@pytest.mark.parametrize("prop", [{}, {"prop_depth": 1}])
def test_a_root_that_lasts_for_a_few_centimetres_is_not_stepped_over(prop):
    def given(thickness):
        layers = SAND | {"thickness": 5}, DENSE | {"thickness": thickness}, {"thickness": 3, "gamma": 18, "su": 5}
        return wall(*layers, DENSE, **prop)

    def least(thickness):
        return min(map(Slices(given(thickness)).moment, 5 + thickness + np.linspace(0, 3, 61)))

    just = brentq(least, 0.5, 4, xtol=1e-4)
    held, broken = (ep.design_embedded_wall(given(just + change)) for change in (0.003, -0.003))
    assert held.embedment == pytest.approx(Slices(given(just + 0.003)).toe(0.02) - 5, rel=1e-3)
    assert broken.embedment > just + 3 > held.embedment
    assert "fails_deeper" in [warning.code for warning in held.warnings]


def test_seepage_at_no_embedment_is_not_taken_for_a_root():
    given = wall({"thickness": 4, "gamma": 12, "phi": 0, "c": 5}, DENSE, height=8, prop_depth=5.6, water=water(1, 8))
    slices, found = Slices(given), ep.design_embedded_wall(given)
    assert slices.moment(8) > 0 > slices.moment(8.01) and slices.moment(found.length - 0.1) > 0
    assert slices.moment(found.length) == pytest.approx(0, abs=0.05)


def test_random_layered_walls():
    draw = random.Random(16)
    for _ in range(12):
        layers = [
            {"thickness": draw.uniform(0.3, 3), "gamma": draw.uniform(16, 20), "gamma_sat": draw.uniform(20, 22)}
            | draw.choice([{"phi": draw.uniform(15, 40), "c": draw.choice([0, 5])}, {"su": draw.uniform(10, 50)}])
            for _ in range(draw.randint(1, 4))
        ]
        behind = draw.uniform(0, 4)
        given = wall(*layers, DENSE, surcharge=draw.uniform(20, 40))
        given["water"] = water(behind, draw.uniform(behind, 5), draw.choice(["seepage", "sealed"]))
        given |= draw.choice([{}, {"prop_depth": draw.uniform(0, 1.5)}])
        agrees(ep.design_embedded_wall(given).combinations[0], Slices(given))

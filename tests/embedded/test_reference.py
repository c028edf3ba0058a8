"""Embedded walls against published designs, computed ones and closed forms."""

import pytest

from earthpress import design_embedded_wall
from support.embedded import PUBLISHED, SAND, wall
from support.reference import cases

COMPUTED = [case for case in cases("computed-designs") if case["problem"] == "design_embedded_wall"]


@pytest.mark.parametrize("case", COMPUTED)
def test_computed_designs(case):
    found = design_embedded_wall(case["input"]).to_dict()
    assert {key: found[key] for key in case["expected"]} == pytest.approx(case["expected"], rel=case["rel"])


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case.source)
def test_published_designs(case):
    found = case.found(design_embedded_wall(case.input))
    assert found == {name: pytest.approx(value, rel=rel) for name, (value, rel) in case.printed.items()}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Smith 8.4", {"embedment": 4.55096, "pivot": 4.06781}),
        ("Das 9.3", {"embedment": 2.00971, "prop_force": 32.8553, "moment": 49.2394}),
        ("Das 9.7", {"embedment": 1.53234, "prop_force": 73.8913}),
    ],
)
def test_designs_whose_print_is_rough_against_a_separate_recomputation(source, expected):
    (case,) = (case for case in PUBLISHED if case.source.startswith(source))
    assert case.found(design_embedded_wall(case.input)) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(("form", "depth"), [("simplified", 4.63), ("full_uk", 4.91), ("full_us", 5.02)])
def test_the_three_cantilever_methods(form, depth):
    found = design_embedded_wall(wall(cantilever=form))
    assert found.embedment == pytest.approx(depth, abs=0.005)
    # The shear is zero 2.5 m down, where Ka z² = Kp (z - h)².
    assert (found.moment, found.moment_depth) == pytest.approx((7.5**3 - 9 * 2.5**3, 7.5))
    assert found.length == pytest.approx(5 + found.embedment * (1.2 if form == "simplified" else 1))


def test_a_propped_wall_under_each_reading_of_en_1997():
    """The depths were worked out separately, by statics."""
    given = wall(height=6, prop_depth=1, surcharge=10)
    readings = {"code": "en1997-da1"}, {"code": "en1997-da1", "single_source": False}, {"code": "en1997-da2"}
    depths = [each.embedment for keys in readings for each in design_embedded_wall(given | keys).combinations]
    assert depths == pytest.approx([2.68, 3.76, 3.39, 3.76, 4.54], abs=0.005)


@pytest.mark.parametrize(("toe", "depth", "moment"), [("sealed", 5.40, 440), ("seepage", 5.54, 408)])
def test_a_propped_wall_with_and_without_seepage(toe, depth, moment):
    """Worked out separately too."""
    water = {"behind": 2, "front": 6, "toe": toe}
    found = design_embedded_wall(wall(SAND | {"gamma_sat": 20}, height=6, prop_depth=1, surcharge=10, water=water))
    assert (round(found.embedment, 2), round(found.moment)) == (depth, moment)


def test_the_simplified_cantilever_and_its_toe_force_in_closed_form():
    found, d = design_embedded_wall(wall()), 5 / (9 ** (1 / 3) - 1)
    toe, length = 5 + d, 5 + 1.2 * d
    available = 27 * (length**2 - toe**2) - 3 * ((1.2 * d) ** 2 - d**2)
    assert found.embedment == pytest.approx(d)
    assert sum(block.force for block in found.toe_support) == pytest.approx(available)
    assert found.checks["toe_force"].utilisation == pytest.approx((27 * d**2 - 3 * toe**2) / available)


def test_a_prop_in_undrained_clay_meets_4_su_less_the_overburden():
    found = design_embedded_wall(wall(SAND | {"thickness": 5}, {"gamma": 18, "su": 30}, prop_depth=0))
    # 75 kN/m acts 10/3 m below the prop, and 120 - 90 kPa resists: 250 = 30 d (5 + d / 2).
    depth = (25 + 250 / 15) ** 0.5 - 5
    assert (found.embedment, found.prop_force) == pytest.approx((depth, 75 - 30 * depth))

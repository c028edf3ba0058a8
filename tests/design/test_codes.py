"""The codes' combinations against the tables of EN 1997-1:2004 Annex A and AASHTO LRFD 3.4.1, as quoted second-hand."""

import math

import pytest

from earthpress.design.codes import CODES
from earthpress.design.combinations import Strengths, misfits, scheme
from earthpress.design.factors import Factors
from earthpress.design.report import basis, factors_table
from earthpress.design.strength import design_layer
from earthpress.wall.model import Layer

STRUCTURES = ("gravity", "embedded")


def combination(code, name, structure="gravity", **factors):
    return next(each for each in scheme(code, structure, Factors(**factors)).combinations if each.name == name)


@pytest.mark.parametrize(
    ("code", "name", "earth", "variable", "strengths", "resistances"),
    [
        ("en1997-da1", "DA1-1", (1.35, 1), 1.5, (1, 1, 1), (1, 1, 1)),
        ("en1997-da1", "DA1-2", (1, 1), 1.3, (1.25, 1.25, 1.4), (1, 1, 1)),
        ("en1997-da1", "EQU", (1.1, 0.9), 1.5, (1.25, 1.25, 1.4), (1, 1, 1)),
        ("en1997-da2", "DA2", (1.35, 1), 1.5, (1, 1, 1), (1 / 1.4, 1 / 1.1, 1 / 1.4)),
        ("en1997-da2star", "DA2*", (1.35, 1), 1.5, (1, 1, 1), (1 / 1.4, 1 / 1.1, 1 / 1.4)),
        ("en1997-da3", "DA3", (1, 1), 1.3, (1.25, 1.25, 1.4), (1, 1, 1)),
        ("aashto-lrfd", "Strength I", (1.5, 0.9), 1.75, (1, 1, 1), (0.55, 1, 0.5)),
        ("aashto-lrfd", "Extreme Event I", (1, 1), 0.5, (1, 1, 1), (0.8, 1, 1)),
        ("global", "Working loads", (1, 1), 1, (1, 1, 1), (1 / 3, 1 / 1.5, 1)),
        ("none", "Unfactored", (1, 1), 1, (1, 1, 1), (1, 1, 1)),
    ],
)
def test_a_combination_has_its_tabled_factors(code, name, earth, variable, strengths, resistances):
    found = combination(code, name)
    assert (found.earth, found.variable, found.strengths) == (earth, (variable, 0), strengths)
    assert [each.of(1) for each in (found.bearing, found.sliding, found.passive)] == pytest.approx(resistances)


def test_da3_factors_the_structure_but_not_the_ground():
    found = combination("en1997-da3", "DA3")
    assert (found.structure, found.fill) == ((1.35, 1), (1, 1))


def test_an_embedded_wall_has_its_own_passive_factor():
    assert combination("aashto-lrfd", "Strength I", "embedded").passive.of(1) == 0.75
    assert combination("global", "Working loads", "embedded").passive.of(1) == 0.5


@pytest.mark.parametrize("structure", STRUCTURES)
@pytest.mark.parametrize("code", CODES)
def test_each_factor_of_a_code_can_be_overridden_and_is_printed(code, structure):
    own = scheme(code, structure)
    for name, value in own.recommended.items():
        factors = Factors(**{name: value * (0.9 if name.startswith("ecc") or code == "aashto-lrfd" else 1.1)})
        changed = scheme(code, structure, factors)
        assert not list(misfits(code, structure, factors))
        assert changed.combinations != own.combinations
        assert "your own" in basis(changed)
        rows = factors_table(changed, changed.factors).rows
        assert [row.cells["factor"].value for row in rows if row.cells["origin"] != "The code"] == [name]


def test_every_declared_factor_belongs_to_a_code():
    used = {name for code in CODES for structure in STRUCTURES for name in scheme(code, structure).recommended}
    assert used == set(Factors.model_fields)


@pytest.mark.parametrize(
    ("code", "structure", "name", "value"),
    [
        ("en1997-da1", "gravity", "dc_max", 1.3),
        ("en1997-da1", "embedded", "bearing", 1.4),
        ("none", "gravity", "sliding", 1.5),
        ("en1997-da2", "gravity", "bearing", 0.55),
        ("aashto-lrfd", "gravity", "bearing", 1.4),
    ],
)
def test_a_factor_of_another_code_is_refused(code, structure, name, value):
    assert [problem.path for problem in misfits(code, structure, Factors(**{name: value}))] == [("factors", name)]


def test_the_wall_contact_follows_the_soil():
    factors = Strengths(1.25, 1.6, 1.4)
    sand = design_layer(Layer(thickness=1, gamma=18, phi=45, delta=45, c=8, adhesion=4), factors)
    assert math.tan(math.radians(sand.phi)) == pytest.approx(0.8)
    assert (sand.delta, sand.c, sand.adhesion, sand.gamma) == (sand.phi, 5, 2.5, 18)
    clay = design_layer(Layer(thickness=1, gamma=18, su=70, adhesion=35), factors)
    assert (clay.su, clay.adhesion, clay.phi) == (pytest.approx(50), pytest.approx(25), None)

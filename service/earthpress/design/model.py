"""The keys that both design problems share: the code, its factors, and loads that say how long they last."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, ClassVar

from pydantic import Field

from earthpress.design.codes import CODES, CodeName, Structure
from earthpress.design.combinations import Scheme, misfits, scheme
from earthpress.design.factors import Factors
from earthpress.errors import Problem
from earthpress.inputs.model import Amount, Flag, Input, Offer
from earthpress.keys import Key
from earthpress.wall.loads import LineLoad, PointLoad, RectangleLoad, StripLoad


class Design(Input):
    """An input that is checked to a code."""

    structure: ClassVar[Structure]

    code: Annotated[
        CodeName,
        Key(
            "Code",
            "The code whose factors apply",
            choices={name: code.title for name, code in CODES.items()},
            headers=("design code", "design approach"),
        ),
    ]
    factors: Annotated[
        Factors | None,
        Key("Factors", "Factors in place of the code's own, as in a national annex", section="Your own factors"),
    ] = None

    def contradictions(self) -> Iterator[Problem]:
        return misfits(self.code, self.structure, self.factors)

    @classmethod
    def offers(cls) -> Mapping[str, Offer]:
        return {"factors": Offer("code", {code: scheme(code, cls.structure).recommended for code in CODES})}

    @property
    def scheme(self) -> Scheme:
        return scheme(self.code, self.structure, self.factors)


PermanentSurcharge = Annotated[
    Amount,
    Key(
        "Permanent surcharge",
        "Uniform vertical load that is always there, per unit plan area",
        "stress",
        symbol="g",
        headers=("dead surcharge",),
        column="permanent_surcharge",
    ),
]

Permanent = Annotated[Flag, Key("Permanent", "The load is always there. Otherwise it is variable, and may be absent")]


class DesignLineLoad(LineLoad):
    """A vertical load along a line parallel to the wall."""

    permanent: Permanent = False


class DesignStripLoad(StripLoad):
    """A vertical pressure on a strip parallel to the wall."""

    permanent: Permanent = False


class DesignPointLoad(PointLoad):
    """A vertical load at one point."""

    permanent: Permanent = False


class DesignRectangleLoad(RectangleLoad):
    """A vertical pressure on a rectangle, such as a pad footing or a crane's mat."""

    permanent: Permanent = False


DesignLoad = Annotated[
    DesignLineLoad | DesignStripLoad | DesignPointLoad | DesignRectangleLoad, Field(discriminator="type")
]
"""Each is a load of the wall solver too."""

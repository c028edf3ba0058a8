"""The bearing resistance of a level base under an inclined load, in level ground. It has no depth factors."""

import math
from typing import Annotated, NamedTuple

from earthpress.catalogue import Arg, Ops, Real, function
from earthpress.catalogue.ops import DEGREE
from earthpress.quantities import Cohesion, Gamma

GROUP = "Bearing resistance"
ANNEX_D = "EN 1997-1, Annex D"

NC_UNDRAINED = math.pi + 2

FoundationPhi = Annotated[Real, Arg("Friction angle of the soil under the base", "deg", ge=1, le=60)]
Undrained = Annotated[Real, Arg("Undrained strength of the soil under the base", "stress", gt=0)]
Width = Annotated[Real, Arg("Effective width of the base, B - 2 e", "length", gt=0)]
Overburden = Annotated[Real, Arg("Vertical stress beside the base, at its level", "stress", ge=0)]
Vertical = Annotated[Real, Arg("Vertical load per unit of effective length", "force/length", gt=0)]
Horizontal = Annotated[Real, Arg("Load across the base per unit of effective length", "force/length", ge=0)]
Ratio = Annotated[Real, Arg("Effective width over effective length; 0 for a wall", ge=0, le=1)]


class Drained(NamedTuple):
    """The resistance per unit of effective area, and its factors."""

    pressure: Real
    nc: Real
    nq: Real
    ngamma: Real
    t: Real
    ic: Real
    iq: Real
    igamma: Real


def drained(
    x: Ops,
    c: Real,
    phi: Real,
    gamma: Real,
    b: Real,
    q: Real,
    vertical: Real,
    horizontal: Real,
    ratio: Real = 0.0,
    *,
    vesic: bool = False,
) -> Drained:
    """Annex D.4. With `vesic`, Ngamma is 2 (Nq + 1) tan phi, as AASHTO has it."""
    sine, tangent = x.sin(phi * DEGREE), x.tan(phi * DEGREE)
    nq = x.exp(math.pi * tangent) * (1 + sine) / (1 - sine)
    nc, ngamma = (nq - 1) / tangent, 2 * (nq + 1 if vesic else nq - 1) * tangent
    t = x.maximum(1 - horizontal / (vertical + b * c / tangent), 0.0)
    iq = t ** ((2 + ratio) / (1 + ratio))
    ic, sq = x.maximum(iq - (1 - iq) / (nq - 1), 0.0), 1 + ratio * sine
    cohesion, weight = c * nc * (sq * nq - 1) / (nq - 1) * ic, gamma * b * ngamma * (1 - 0.3 * ratio) * iq * t / 2
    return Drained(cohesion + q * nq * sq * iq + weight, nc, nq, ngamma, t, ic, iq, iq * t)


def undrained_inclination(x: Ops, su: Real, b: Real, horizontal: Real, *, vesic: bool = False) -> Real:
    """ic, for a load that the base can hold without sliding."""
    share = horizontal / b / su
    return 1 - 2 * share / NC_UNDRAINED if vesic else (1 + x.sqrt(x.maximum(1 - share, 0.0))) / 2


@function(group=GROUP, unit="stress", source=ANNEX_D, example=(5, 32, 19, 3, 15, 500, 150))
def bearing_drained(
    x: Ops,
    c: Cohesion,
    phi: FoundationPhi,
    gamma: Gamma,
    b: Width,
    q: Overburden,
    vertical: Vertical,
    horizontal: Horizontal,
    ratio: Ratio = 0,
) -> Real:
    """Drained bearing resistance per unit of effective area, under an inclined load.

        r = c Nc sc ic + q Nq sq iq + gamma b Ng sg ig / 2
        Nq = exp(pi tan(phi)) tan(45 + phi / 2)^2
        Nc = (Nq - 1) / tan(phi)
        Ng = 2 (Nq - 1) tan(phi)
        t = max(1 - horizontal / (vertical + b c / tan(phi)), 0)
        m = (2 + ratio) / (1 + ratio)
        iq = t^m
        ig = t^(m + 1)
        ic = max(iq - (1 - iq) / (Nc tan(phi)), 0)
        sq = 1 + ratio sin(phi)
        sg = 1 - 0.3 ratio
        sc = (sq Nq - 1) / (Nq - 1)

    gamma, q and the vertical load are effective. The base and the ground are level.

    >>> round(bearing_drained(0, 35, 18, 1.5, 9, 727, 0, 0.6), 1)
    903.5
    """
    return drained(x, c, phi, gamma, b, q, vertical, horizontal, ratio).pressure


@function(group=GROUP, unit="stress", source=ANNEX_D, example=(90, 2.5, 27, 35))
def bearing_undrained(x: Ops, su: Undrained, b: Width, q: Overburden, horizontal: Horizontal, ratio: Ratio = 0) -> Real:
    """Undrained bearing resistance per unit of effective area, under an inclined load.

        r = (pi + 2) su sc ic + q
        ic = (1 + sqrt(1 - horizontal / (b su))) / 2
        sc = 1 + 0.2 ratio

    q is the total stress. The base and the ground are level.

    >>> round(bearing_undrained(100, 2, 20, 0), 1)
    534.2
    """
    x.require(
        horizontal <= b * su,
        "out_of_range",
        lambda at: f"horizontal is {at(horizontal):g}, so the base slides; it must be at most b su = {at(b * su):g}.",
    )
    return NC_UNDRAINED * su * (1 + 0.2 * ratio) * undrained_inclination(x, su, b, horizontal) + q

"""Pressures that lie over the diagram of soil and water, each over its own run of depth."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.quadrature import NODES, WEIGHTS
from earthpress.wall.curve import Curve
from earthpress.wall.forces import Force


class Band(NamedTuple):
    """A horizontal pressure that is smooth between two depths, with its force about the base."""

    top: float
    bottom: float
    pressure: Callable[[Floats], Floats]
    force: Force
    curved: bool = False


Bands = dict[str, list[Band]]
"""By cause, which is a column of the profile."""


def straight(top: float, bottom: float, line: Curve, base: float) -> Band:
    area, moment = line.integral(top, bottom, base)
    return Band(top, bottom, lambda z: line.a + line.b * z, Force(area, 0.0, moment))


def along(top: float, bottom: float, curve: Curve, base: float) -> Band:
    """The same for a curve that may have a root in it."""
    band = straight(top, bottom, curve, base)
    return band._replace(pressure=np.vectorize(curve, otypes=[float]), curved=True) if curve.factors else band


def integral(pressure: Callable[[Floats], Floats], top: float, bottom: float, base: float) -> Force:
    """The thrust of a pressure that is smooth between two depths, though it may be sharp at either."""
    z = top + (bottom - top) * NODES
    weighted = (bottom - top) * WEIGHTS * pressure(z)
    return Force(float(weighted.sum()), 0.0, float(weighted @ (base - z)))


def force(bands: Iterable[Band]) -> Force:
    return Force.total(band.force for band in bands)

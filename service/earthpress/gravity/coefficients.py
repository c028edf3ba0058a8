"""A layer's own coefficient under a code that divides the soil's strength.

Such a code puts no factor on the thrust itself, so a coefficient that stayed as given would leave it with none.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from earthpress.design.strength import design_angle
from earthpress.wall.model import Layer


class Raised(NamedTuple):
    """`key` of a layer takes the `value` that suits K at the design strength of a sand with friction angle `phi`."""

    key: str
    value: float
    given: float
    phi: float
    design: float


def raised(layer: Layer, at_rest: bool, factor: float) -> Raised | None:
    """The sand is smooth and level, with Rankine's K or Jaky's K0. None has a K of 1 or more, so that stays."""
    if layer.k is not None:
        key, given, unit = "k", layer.k, 1.0
    elif layer.fluid is not None:
        key, given, unit = "fluid", layer.fluid / layer.bulk, layer.bulk
    elif layer.k0 is not None and at_rest:
        key, given, unit = "k0", layer.k0, 1.0
    else:
        return None
    if factor == 1 or given >= 1:
        return None
    phi = math.degrees(math.asin(1 - given if at_rest else (1 - given) / (1 + given)))
    sine = math.sin(math.radians(design_angle(phi, factor)))
    design = 1 - sine if at_rest else (1 - sine) / (1 + sine)
    return Raised(key, design * unit, given, phi, design)

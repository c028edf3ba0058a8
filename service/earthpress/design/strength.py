"""Design strengths: the soil's own, divided by a combination's factors. Unit weights are never factored."""

from __future__ import annotations

import math
from typing import TypeVar

from earthpress.design.combinations import Strengths
from earthpress.wall.model import Layer

L = TypeVar("L", bound=Layer)


def design_angle(angle: float, factor: float) -> float:
    """atan(tan angle / factor), in degrees.

    >>> round(design_angle(30, 1.25), 2)
    24.79
    """
    return angle if factor == 1 else math.degrees(math.atan(math.tan(math.radians(angle)) / factor))


def design_layer(layer: L, factors: Strengths) -> L:
    """A layer at its design strength. tan δ follows tan φ, and the adhesion follows c or su.

    A layer's own `k`, `fluid` or `k0` has no strength to divide, and stays as it is.
    """
    if factors == Strengths():
        return layer
    return layer.model_copy(
        update={
            "phi": None if layer.phi is None else design_angle(layer.phi, factors.tan_phi),
            "delta": design_angle(layer.delta, factors.tan_phi),
            "c": layer.c / factors.c,
            "su": None if layer.su is None else layer.su / factors.su,
            "adhesion": layer.adhesion / (factors.c if layer.su is None else factors.su),
        }
    )

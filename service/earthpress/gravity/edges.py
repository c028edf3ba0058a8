"""Warnings for a wall whose result rests on a convention, or stands just on the kinder side of one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from earthpress.errors import Caution, EarthPressureError
from earthpress.gravity.coefficients import raised
from earthpress.gravity.geometry import ROUNDING, Geometry
from earthpress.gravity.model import GravityWall
from earthpress.gravity.trials import Trials
from earthpress.once import Postponed, sharing

NEAR = 0.1
"""A load is near the heel's end within this share of the wall's height."""

NOTABLE = 1.02
"""The ratio of two utilisations from which the greater is worth a warning."""

STRONGER = 1.5
"""What the cohesion is multiplied by, to see whether a deeper crack full of water is worse."""


def cautions(trials: Trials) -> Iterator[Caution]:
    yield from _loads(trials.shape)
    yield from _token_heel(trials)
    yield from _wet_crack(trials)
    yield from _own_coefficients(trials)


def _loads(shape: Geometry) -> Iterator[Caution]:
    for index, load in enumerate(shape.wall.retained.loads if shape.virtual else ()):
        near, far = (shape.reach - edge for edge in load.extent())
        if load.size()[0] and far >= 0 and ROUNDING * shape.top < near < NEAR * shape.top:
            sentence = (
                f"Load {index + 1} stands only {near:.3g} inside the heel's end, so it counts as weight and gives no "
                "thrust. Check the wall with it just beyond the heel too."
            )
            yield Caution("load_near_heel_end", sentence, ("retained", "loads", index))
        if load.size()[0] and 0 < load.depth < (rise := shape.back().rise):
            sentence = (
                f"Load {index + 1} is taken {load.depth + rise:.3g} below the ground at the heel's end, since its "
                "depth runs from the top of the stem. For a load near the surface of a slope, leave its depth out."
            )
            yield Caution("load_under_slope", sentence, ("retained", "loads", index, "depth"))


def _worse(trials: Trials, other: GravityWall) -> float | None:
    """The other wall's utilisation, if it is quickly found and notably higher."""
    with suppress(EarthPressureError, Postponed), sharing(slow=False):
        used = 0.0 if any(other.contradictions()) else Trials(other, members=False).utilisation
        if used > NOTABLE * trials.utilisation:
            return used
    return None


def _token_heel(trials: Trials) -> Iterator[Caution]:
    wall = trials.wall
    token = wall.back is None and 0 < wall.section.heel < wall.section.back_taper
    if token and (used := _worse(trials, wall.model_copy(update={"back": "real"}))):
        sentence = (
            "The heel is short beside the back's taper, so the soil may slide on the wall itself. With back "
            f"'real' and the layers' wall friction, the utilisation is {used:.3f}."
        )
        yield Caution("real_back_worse", sentence, ("back",))


def _wet_crack(trials: Trials) -> Iterator[Caution]:
    retained = trials.wall.retained
    if not trials.pressures.wet_crack:
        return
    layers = [
        layer.model_copy(update={"c": STRONGER * layer.c, "su": layer.su and STRONGER * layer.su})
        for layer in retained.layers
    ]
    stronger = trials.wall.model_copy(update={"retained": retained.model_copy(update={"layers": layers})})
    if used := _worse(trials, stronger):
        sentence = (
            f"Stronger soil cracks deeper and holds more water, so a low strength is not on the safe side. With "
            f"{STRONGER:g} times the cohesion, the utilisation is {used:.3f}. Check the highest likely strength too."
        )
        yield Caution("stronger_soil_worse", sentence, ("retained", "tension"))


def _own_coefficients(trials: Trials) -> Iterator[Caution]:
    """For the first layer that has one."""
    retained = trials.wall.retained
    factor = max(tried[0].combination.strengths.tan_phi for tried in trials.by_combination.values())
    for index, layer in enumerate(retained.layers):
        if own := raised(layer, retained.state == "at_rest", factor):
            sentence = (
                f"This code divides tan φ′ by {factor:g}, and the layer's own K has no φ′. It is taken as that of a "
                f"sand with φ′ = {own.phi:.1f}°, and so rises from {own.given:.3f} to {own.design:.3f}. Give phi in "
                "its place if you know it."
            )
            yield Caution("own_coefficient_factored", sentence, ("retained", "layers", index, own.key))
            return

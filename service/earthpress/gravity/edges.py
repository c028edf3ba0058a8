"""Warnings for a wall that stands just on the kinder side of a convention, where its result jumps."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from earthpress.errors import Caution, EarthPressureError
from earthpress.gravity.geometry import ROUNDING
from earthpress.gravity.trials import Trials
from earthpress.once import Postponed, sharing

NEAR = 0.1
"""A load is near the heel's end within this share of the wall's height."""

NOTABLE = 1.02
"""The ratio of two utilisations from which the greater is worth a warning."""


def cautions(trials: Trials) -> Iterator[Caution]:
    shape, wall = trials.shape, trials.wall
    for index, load in enumerate(wall.retained.loads if shape.virtual else ()):
        near, far = (shape.reach - edge for edge in load.extent())
        if load.size()[0] and far >= 0 and ROUNDING * shape.top < near < NEAR * shape.top:
            sentence = (
                f"Load {index + 1} stands only {near:.3g} inside the heel's end, so it counts as weight and gives no "
                "thrust. Check the wall with it just beyond the heel too."
            )
            yield Caution("load_near_heel_end", sentence, ("retained", "loads", index))
    if wall.back is None and 0 < wall.section.heel < wall.section.back_taper:
        real = wall.model_copy(update={"back": "real"})
        with suppress(EarthPressureError, Postponed), sharing(slow=False):
            used = 0.0 if any(real.contradictions()) else Trials(real, members=False).utilisation
            if used > NOTABLE * trials.utilisation:
                sentence = (
                    "The heel is short beside the back's taper, so the soil may slide on the wall itself. With back "
                    f"'real' and the layers' wall friction, the utilisation is {used:.3f}."
                )
                yield Caution("real_back_worse", sentence, ("back",))

"""The shortest heel with which a wall passes every check."""

from __future__ import annotations

import math
from bisect import bisect_left

from earthpress.errors import Caution, EarthPressureError
from earthpress.gravity import edges, faults
from earthpress.gravity.model import GravityWall
from earthpress.gravity.trials import Trials
from earthpress.once import Postponed, sharing
from earthpress.report import quantity
from earthpress.units import UNITS

LONGEST, STEPS = 4, 40
"""Heels are tried up to this many times the wall's height, in this many steps, before the last step is halved."""


def least_heel(wall: GravityWall, given: list[Caution]) -> tuple[float | None, list[Caution]]:
    """It is rounded up to the last decimal that a report shows. Without one, a warning says why.

    It comes with the warnings of the wall that has that heel, but for those already `given`.
    """
    section, per_unit = wall.section, 10 ** UNITS[wall.units]["length"].decimals
    longest = max(LONGEST * (section.stem_height + section.base_thickness), section.heel)

    def with_heel(count: int) -> GravityWall:
        return wall.model_copy(update={"section": section.model_copy(update={"heel": count / per_unit})})

    def passes(count: int) -> bool:
        changed = with_heel(count)
        try:
            with sharing(slow=False):
                return not any(changed.contradictions()) and Trials(changed, members=False).utilisation <= 1
        except EarthPressureError:
            return False

    # The wall's own heel is a step too, so the answer is never longer than one that is known to pass.
    marks = {
        math.ceil(round(heel * per_unit, 6))
        for heel in (section.heel, *(longest * n / STEPS for n in range(STEPS + 1)))
    }
    failed = -1
    try:
        for count in sorted(marks):
            if passes(count):
                least = failed + 1 + bisect_left(range(failed + 1, count), True, key=passes)
                return least / per_unit, _cautions(with_heel(least), given)
            failed = count
    except Postponed:
        sentence = "The search would run limit analysis many times over. Choose a quicker method for it."
    else:
        most = quantity(longest, "length", wall.units)
        sentence = f"No heel up to {most} passes every check. Change the toe, the depth or the ground."
    return None, [Caution("no_least_heel", sentence, ("least_heel",))]


def _cautions(wall: GravityWall, given: list[Caution]) -> list[Caution]:
    trials, known = Trials(wall, members=False), {(each.code, each.path) for each in given}
    found = *trials.pressures.warnings, *faults.short_heel(trials.shape), *edges.cautions(trials)
    fresh = (each for each in found if (each.code, each.path) not in known)
    return [
        Caution(each.code, f"This concerns the wall with its least heel. {each.sentence}", ("least_heel",))
        for each in fresh
    ]

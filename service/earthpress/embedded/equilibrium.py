"""The depth of the toe at which the moments balance: the first change from driving to resisting, from the top."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from earthpress.embedded.blocks import Block, between, force_above, net, resultant, turning
from earthpress.embedded.faces import DEEPEST
from earthpress.embedded.loading import Loading
from earthpress.errors import EarthPressureError, Problem, refusal
from earthpress.methods.slipline.roots import rising_root
from earthpress.report import quantity

HAIR = 1e-9
"""Just past a depth, as a share of it."""

STEP = 0.25
"""The longest step of the scan, as a share of the depth reached. It also stops at every change of soil or water."""


class Trial(NamedTuple):
    """The wall with its toe at one depth."""

    toe: float
    blocks: list[Block]
    force: float
    """The net force toward the excavation, which the prop or the toe must carry."""
    moment: float
    """About the prop, or else the toe. It is positive while the wall would turn."""
    trend: float
    """It has the sign with which the moment changes as the toe goes deeper."""
    pivot: float | None = None


Evaluate = Callable[[float], Trial]


def trial(loading: Loading, toe: float) -> Trial:
    """With active pressure behind and passive in front, all the way down."""
    blocks, prop = loading.forward(toe), loading.wall.prop_depth
    parts = [block.resultant() for block in blocks]
    force, about_top = sum(part[0] for part in parts), sum(part[1] for part in parts)
    moment = turning(force, about_top, toe, prop)
    # Equal water on both sides cancels only to rounding, which must not pass for a moment.
    if abs(moment) < 1e-14 * toe * sum(abs(part[0]) for part in parts):
        moment = 0.0
    return Trial(toe, blocks, force, moment, force if prop is None else net(blocks, toe))


def full_trial(loading: Loading, toe: float, mobilised: float = 1.0) -> Trial:
    """A cantilever whose pressures reverse below the pivot that balances the horizontal forces."""
    plain, dig = trial(loading, toe), loading.dig
    if plain.force >= 0:
        return plain
    back, straight = loading.reversed(toe), loading.wall.cantilever == "full_us"
    at_toe = mobilised * net(back, toe)
    above, back_above = force_above(plain.blocks), force_above(back)
    all_back = back_above(toe)

    def unbalanced(pivot: float) -> float:
        if straight:
            return above(pivot) + (net(plain.blocks, pivot) + at_toe) * (toe - pivot) / 2
        return above(pivot) + (all_back - back_above(pivot))

    # In layers the straight line can balance at several pivots. The deepest is taken.
    tops = sorted({dig, *(block.z[0] for block in back)}, reverse=True)
    for high, low in pairwise([toe, *(depth for top in tops for depth in (min(top * (1 + HAIR), toe), top))]):
        if (spare := unbalanced(low)) >= 0:
            pivot = crossing(unbalanced, low, high, spare, unbalanced(high))
            break
    else:
        # No pivot gives enough force from behind, so this depth does not hold the wall.
        return plain._replace(moment=abs(plain.moment) - plain.force * toe)
    if pivot >= toe:
        return plain
    if straight:
        # At a change of layer the line starts between the pressures above and below, wherever the forces balance.
        below = [Block("reversal", None, [pivot, toe], [-2 * above(pivot) / (toe - pivot) - at_toe, at_toe])]
    else:
        below = between(back, pivot, toe)
    blocks = [*between(plain.blocks, 0.0, pivot), *below]
    force, about_top = resultant(blocks)
    return Trial(toe, blocks, force, turning(force, about_top, toe, None), plain.force, pivot)


def crossing(value: Callable[[float], float], low: float, high: float, at_low: float, at_high: float) -> float:
    """Where a value that is positive at `low` stops being so, before `high`."""
    if high - low <= 2 * HAIR * high or at_high == 0 or at_low == at_high:
        return high
    slope = (at_low - at_high) / (high - low)
    start, tolerance = low + at_low / slope, 1e-3 * HAIR * high
    return rising_root(lambda z: -value(z), start, slope, tolerance, stride=high - low, low=low, high=high)[0]


def evaluator(loading: Loading) -> Evaluate:
    return partial(full_trial if loading.wall.full else trial, loading)


def scan(loading: Loading, evaluate: Evaluate, start: Trial, end: float) -> Iterator[Trial]:
    """Trials below `start`, so close that the moment only rises or only falls between two of them.

    They stop at `end`, or where the solver's pressures do.
    """
    wall, last = loading.wall, start
    changes = [loading.dig, *wall.bottoms[:-1], *wall.levels, *(z for p in wall.pressures for z in (p.top, p.bottom))]
    stops = sorted({depth * side for depth in changes for side in (1, 1 + HAIR)})
    faces = loading.reversed_faces if wall.full else ()
    while True:
        depth = min(end, last.toe * (1 + STEP), next((stop for stop in stops if stop > last.toe), end))
        if (depth := loading.reach(depth, faces)) <= last.toe:
            return
        here = evaluate(depth)
        if last.trend * here.trend < 0 and depth > last.toe * (1 + 2 * HAIR) and last.moment * here.moment >= 0:
            # The moment turns between them, and may cross zero twice.
            sign = 1 if last.trend > 0 else -1
            if sign * here.moment <= 0:
                ends = sign * last.trend, sign * here.trend
                yield evaluate(crossing(lambda z: sign * evaluate(z).trend, last.toe, depth, *ends))  # noqa: B023
        yield here
        last = here


def find_toe(loading: Loading) -> Trial | None:
    """The wall in equilibrium. None if nothing pushes it toward the excavation."""
    plain, bare = partial(trial, loading), trial(loading, loading.dig)
    root = _first_root(loading, plain, bare)
    if root is None or root.toe <= loading.dig * (1 + 2 * HAIR):
        # A wall that stands with no embedment may be driven a little deeper: by soft soil under a crust, or by
        # water pressure, of which seepage leaves none at first.
        deeper = scan(loading, plain, root or bare, 2 * loading.dig)
        if driven := next((each for each in deeper if each.moment > 0), None):
            root = _first_root(loading, plain, driven)
    if root is None or not loading.wall.full:
        return root
    # The reversed pressures take the place of a force at the toe, so the full method needs at least this depth.
    start = full_trial(loading, root.toe)
    return start if start.moment <= 0 else _first_root(loading, evaluator(loading), start)


def _first_root(loading: Loading, evaluate: Evaluate, start: Trial) -> Trial | None:
    last, end = start, (1 + DEEPEST) * loading.dig
    for here in scan(loading, evaluate, start, end):
        if last.moment > 0 >= here.moment:
            return _refined(loading, evaluate, last, here)
        if here.moment <= 0 and here.trend <= 0:
            if loading.wall.prop_depth is None or start.force <= 0:
                return None
            raise _prop_too_low(loading, start)
        last = here
    if last.toe < end * (1 - HAIR):
        raise loading.refused(loading.reversed_faces if loading.wall.full else ())
    raise _no_depth(loading, trial(loading, last.toe))


def _refined(loading: Loading, evaluate: Evaluate, driving: Trial, resisting: Trial) -> Trial:
    tried: list[Trial] = []

    def moment(toe: float) -> float:
        """0 once it is lost in rounding, which ends the search."""
        tried.append(here := evaluate(toe))
        return here.moment if abs(here.moment) > 1e-10 * min(driving.moment, -resisting.moment) else 0.0

    toe = crossing(moment, driving.toe, resisting.toe, driving.moment, resisting.moment)
    found = tried[-1] if tried and tried[-1].toe == toe else evaluate(toe)
    if found.moment > 0 and not balanced(found):
        found = evaluate(min(found.toe * (1 + HAIR), resisting.toe))
    if not balanced(found) and found.pivot is not None and loading.wall.form == "full_us":
        # The toe has just entered a stronger layer, and needs only part of its reversed pressure.
        toe = found.toe
        if (without := full_trial(loading, toe, 0.0).moment) > 0:
            share = crossing(lambda part: full_trial(loading, toe, part).moment, 0.0, 1.0, without, found.moment)
            found = eased if balanced(eased := full_trial(loading, toe, share)) else found
    return found


def size(found: Trial) -> float:
    """The scale of its moments."""
    return found.toe * sum(abs(block.resultant()[0]) for block in found.blocks)


def balanced(found: Trial) -> bool:
    """False where the moment steps across zero, as it can where seepage starts or stops."""
    return abs(found.moment) <= 1e-7 * size(found)


def _prop_too_low(loading: Loading, start: Trial) -> EarthPressureError:
    wall = loading.wall
    centre = quantity((wall.prop_depth or 0.0) + start.moment / start.force, "length", wall.units)
    sentence = (
        f"In {loading.name}, the pressure on the retained height acts at a depth of {centre}, which is not below the "
        "prop. The top of the wall would turn outward about the prop, and free-earth support does not apply. "
        "Raise the prop."
    )
    return refusal(wall.noun, [Problem("prop_too_low", sentence, ("prop_depth",))])


def _no_depth(loading: Loading, deepest: Trial) -> EarthPressureError:
    wall = loading.wall
    number = sum(bottom < deepest.toe for bottom in wall.bottoms[:-1])
    pressure, start = net(deepest.blocks, deepest.toe), f"No embedment holds this wall in {loading.name}"
    if wall.bottoms[-1] < deepest.toe:
        start += ", even if the last layer goes on without end"
    if pressure < 0:
        reason = f"The soil resists so little that {DEEPEST} times the depth of the excavation is not enough."
    else:
        top = max([loading.dig, *wall.bottoms[:number]])
        reason = "Deep in this layer the pressure behind is still greater than that in front."
        if (at_top := net(deepest.blocks, top * (1 + 10 * HAIR))) > 0:
            reason = (
                f"Below a depth of {quantity(top, 'length', wall.units)} the pressure behind is still greater than "
                f"that in front, at first by {quantity(at_top, 'stress', wall.units)}."
            )
        if wall.layers[number].su is not None:
            reason += " Undrained soil resists only if about 4 su exceeds the difference in total vertical stress."
        if loading.passive < loading.earth:
            reason += " The factors take more from the passive pressure the deeper it is."
    sentence = f"{start}. {reason} Reach a stronger layer, dig less, or use more props."
    return refusal(wall.noun, [Problem("no_equilibrium", sentence, ("layers", number))])

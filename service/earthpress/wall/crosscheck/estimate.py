"""The estimate itself, built up in steps so that a wrong answer can be traced to its cause."""

from __future__ import annotations

from itertools import dropwhile, islice
from math import radians, tan
from typing import NamedTuple

import numpy as np

from earthpress.methods.coulomb import ACTIVE
from earthpress.wall.column import Stretch, dry_weights, head_factor, stretches
from earthpress.wall.crosscheck import weak
from earthpress.wall.crosscheck.layers import Share, shaking, shares
from earthpress.wall.crosscheck.section import Section
from earthpress.wall.loads import Load, PlaneLoad
from earthpress.wall.model import Wall

BROKEN_GROUND = 0.03
"""A passive surface also bends toward a corner of the ground, which takes about this share off the resistance."""

REALISED = 0.9
"""Wall friction above φ/3 multiplies a passive plane's resistance. A curve gains at most this power of that."""

TOPPLING = 0.35
"""Cracked soil has no tensile strength, so an earthquake topples it. About this share of its inertia meets the wall."""

LEANING = 0.2
"""Nor can it hang over a battered back. It pushes with about this share of the weight that lies there."""


class Estimate(NamedTuple):
    """The horizontal thrust of soil and water, as each further thing is allowed for."""

    curved: float
    """Layer by layer, on a curved surface, with layers and water table parallel to the ground."""
    section: float
    """With the layers and the table level, under the true ground."""
    weak: float
    """With surfaces that are drawn into a weak layer."""
    loaded: float
    """With the loads on one wedge."""
    thrust: float
    """With a margin for the loads' own mechanisms. This is the estimate."""
    weak_layer: int | None
    fans: bool
    """Whether the stress turns in a fan in every layer, which is where the slip line is exact."""
    cracked: float
    """The length of the back that is in tension and cut off."""
    buried: float
    """The part of that which lies under soil that presses on the wall."""


def _on_surface(load: Load, height: float) -> PlaneLoad | None:
    """The load on the ground that the same planes from the heel would carry. None if it has a limited length."""
    if (plane := load.in_plane()) is None:
        return None
    farther = height / (height - load.depth)
    return PlaneLoad(plane.x * farther, plane.force, plane.width * farther, plane.pressure / farther)


def estimate(wall: Wall, precise: bool = False) -> Estimate | None:
    """The estimate for a wall in a state of failure, or None if no surface can be found."""
    try:
        with np.errstate(all="ignore"):
            found = _estimate(wall, precise)
    except (ArithmeticError, ValueError):
        return None
    return found if abs(sum(found[:5])) < np.inf else None


def _estimate(wall: Wall, precise: bool) -> Estimate:
    sense, column, below = wall.sense, stretches(wall), weak.below_base(wall)
    if wall.seeping:
        # The diagram is then curved, so one depth cannot stand for a whole stretch.
        column = [part for stretch in column for part in _halves(stretch)]
    parts = shares(wall, column, wall.theta, precise and not wall.ground)
    loads = [each for load in wall.loads if (each := _on_surface(load, wall.height))]
    pushed = bool(wall.theta or wall.ground or loads or shaking(wall).kh)
    levels = weak.sliding_levels(wall, column + below) if pushed else []
    water, culprit = _water(wall, parts), None
    plain = all(part.middle.stands for part in parts) and (not wall.theta or _uniform(wall, column + below))
    if loads or levels or wall.ground or not plain:
        section = Section(wall, parts, below, loads)
        direct, *along = section.criticals([level for level, _ in levels])
        if wall.ground:
            parts = shares(wall, column, section.slope_within(direct.reach), precise)
        steps = [direct.bare, direct.bare, direct.loaded, direct.with_margin]
        for (_, number), sliding in zip(levels, along, strict=True):
            if sense * sliding.with_margin > sense * steps[3]:
                steps[1:], culprit = [sense * max(sense * sliding.bare, sense * steps[1]), *sliding[1:3]], number
        best, plane = sum(part.best for part in parts), sum(part.plane for part in parts)
        if sense == ACTIVE:
            least = -np.inf if wall.tension == "keep" else 0.0
            steps = [max(step + best - plane, least) for step in steps]
        else:
            gain = best / plane
            if wall.ground and direct.bare > 0 and any(3 * layer.delta > layer.friction for layer in wall.retained):
                # Friction adds less to a flat surface, such as one that comes out at the foot of a berm.
                rough = Section(wall, parts, below, (), rough=True).criticals()[0].bare
                gain = min(gain, max(rough / direct.bare, 1.0) ** REALISED)
            steps = [step * gain * (1 - BROKEN_GROUND if wall.ground else 1) for step in steps]
        steps.insert(0, steps[0] if wall.ground else best)
    else:
        steps = [sum(part.best for part in parts)] * 5
    if sense != ACTIVE:
        light = weak.lightness(wall, column + below, weak.reach(wall, parts))
        factor, weakest = min(weak.passive_factors(wall, parts, below), default=(1.0, None))
        steps[1:] = [step * light for step in steps[1:]]
        if factor < 1:
            steps[2:], culprit = [step * factor for step in steps[2:]], weakest
    cracked = sum(part.cracked for part in parts)
    toppling = (
        (TOPPLING * shaking(wall).kh + LEANING * max(tan(radians(wall.batter)), 0.0))
        * wall.layers[0].bulk
        * cracked**2
        / 2
    )
    curved, true, drawn, loaded, thrust = (step + water + toppling for step in steps)
    buried = sum(part.cracked for part in islice(dropwhile(lambda part: part.best <= 0, parts), 1, None))
    fans = all(part.middle.fan > -0.02 for part in parts)
    return Estimate(curved, true, drawn, loaded, thrust, culprit, fans, cracked, buried)


def _halves(stretch: Stretch) -> list[Stretch]:
    middle = (stretch.top + stretch.bottom) / 2
    return [stretch._replace(bottom=middle), stretch._replace(top=middle)] if stretch.head.b else [stretch]


def _uniform(wall: Wall, column: list[Stretch]) -> bool:
    """Whether it is all the same to the soil that its layers are level, and not parallel to the ground."""
    first = column[0]
    same = (s.weight.b == first.weight.b and s.layer.strength == first.layer.strength for s in column)
    return not first.head.b and all(same)


def _water(wall: Wall, parts: list[Share]) -> float:
    """The groundwater's thrust, with that of the water which fills a crack from the top."""
    total = sum(part.water for part in parts)
    if wall.tension != "water_filled":
        return total
    for part, dry in zip(parts, dry_weights([part.stretch for part in parts]), strict=True):
        stretch, middle, foot = part.stretch, part.stretch.top + part.cracked / 2, part.stretch.top + part.cracked
        clay = stretch.undrained and not wall.free_water
        counted = 0.0 if clay else stretch.head(middle) * head_factor(wall)
        total += max(wall.gamma_water * middle - counted, 0.0) * part.cracked
        if part.cracked < stretch.bottom - stretch.top:
            # The crack in clay keeps the depth that it had when dry.
            deeper = min(max(stretch.overburden(foot) - dry(foot), 0.0) / dry.b, stretch.bottom - foot)
            if clay and part.cracked:
                total += (wall.gamma_water * (foot + deeper / 2) - stretch.overburden.b * deeper / 2) * deeper
            break
    return total

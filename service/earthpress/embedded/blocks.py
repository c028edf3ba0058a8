"""Blocks of pressure made of straight lines, and their exact forces and moments."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.wall.curve import Curve

Cause = Literal[
    "active", "apparent", "water_behind", "load", "added", "passive", "water_front",
    "passive_behind", "active_front", "reversal",
]  # fmt: skip

FIDELITY = 1e-4
"""How far a straight line may lie from a curve that it stands for, as a share of the curve's greatest value."""


class Block(NamedTuple):
    """One cause's pressure `p` at the depths `z`, before any factor. It is straight between them."""

    cause: Cause
    number: int | None
    """The index of its layer, load or added pressure."""
    z: Sequence[float]
    p: Sequence[float]
    factor: float = 1.0
    """Negative if it pushes toward the retained side."""
    share: float = 1.0
    """The width on which it acts, over the spacing of the piles."""
    stress: Curve | None = None
    """The vertical stress in its soil."""

    def at(self, depth: float) -> float:
        z, p = self.z, self.p
        after = bisect_left(z, depth, 1, len(z) - 1)
        return p[after - 1] + (p[after] - p[after - 1]) * (depth - z[after - 1]) / (z[after] - z[after - 1])

    def between(self, top: float, bottom: float) -> Block:
        """The part between two depths, which must overlap it."""
        if top <= self.z[0] and self.z[-1] <= bottom:
            return self
        top, bottom = max(top, self.z[0]), min(bottom, self.z[-1])
        inner = slice(bisect_right(self.z, top), bisect_left(self.z, bottom))
        z, p = [top, *self.z[inner], bottom], [self.at(top), *self.p[inner], self.at(bottom)]
        return Block(self.cause, self.number, z, p, self.factor, self.share, self.stress)

    def resultant(self) -> tuple[float, float]:
        """The design force toward the excavation, and its moment about the top of the wall."""
        force = moment = 0.0
        for z0, z1, p0, p1 in zip(self.z, self.z[1:], self.p, self.p[1:], strict=False):
            force += (p0 + p1) * (z1 - z0) / 2
            moment += (p0 * (2 * z0 + z1) + p1 * (z0 + 2 * z1)) * (z1 - z0) / 6
        return force * self.factor * self.share, moment * self.factor * self.share


def between(blocks: Iterable[Block], top: float, bottom: float) -> list[Block]:
    if top >= bottom:
        return []
    return [block.between(top, bottom) for block in blocks if block.z[0] < bottom and top < block.z[-1]]


def resultant(blocks: Iterable[Block]) -> tuple[float, float]:
    """The net force, and its moment about the top of the wall."""
    parts = [block.resultant() for block in blocks]
    return sum(part[0] for part in parts), sum(part[1] for part in parts)


def force_above(blocks: Iterable[Block]) -> Callable[[float], float]:
    """The net force above any depth, for a search that asks for it many times."""
    lines = [
        (z0, z1, p0 * block.factor * block.share, (p1 - p0) * block.factor * block.share / (z1 - z0) / 2)
        for block in blocks
        for z0, z1, p0, p1 in zip(block.z, block.z[1:], block.p, block.p[1:], strict=False)
    ]

    def above(depth: float) -> float:
        force = 0.0
        for top, bottom, at_top, half_slope in lines:
            if top < depth:
                height = (depth if depth < bottom else bottom) - top
                force += height * (at_top + half_slope * height)
        return force

    return above


def turning(force: float, about_top: float, toe: float, prop: float | None) -> float:
    """The moment of a resultant about the prop, or else the toe. It is positive in the sense of failure."""
    return force * toe - about_top if prop is None else about_top - force * prop


def touching(blocks: Iterable[Block], depth: float) -> list[Block]:
    """Those that act just above a depth."""
    return [block for block in blocks if block.z[0] < depth <= block.z[-1]]


def net(blocks: Iterable[Block], depth: float) -> float:
    """The net design pressure toward the excavation, just above a depth."""
    return sum(block.at(depth) * block.factor * block.share for block in touching(blocks, depth))


def depths_for(curve: Callable[[Floats], Floats], start: Sequence[float]) -> Floats:
    """The depths `start`, and enough between them for straight lines to follow a curve."""
    z = np.array(start)
    for _ in range(14):
        middles = (z[1:] + z[:-1]) / 2
        values = curve(z)
        loose = abs(curve(middles) - (values[1:] + values[:-1]) / 2) > FIDELITY * abs(values).max()
        if not loose.any():
            break
        z = np.sort(np.concatenate([z, middles[loose]]))
    return z

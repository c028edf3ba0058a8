"""From the blocks of pressure on a wall in equilibrium to its tables: ordinates, forces, shear and moment."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from earthpress.embedded.blocks import Block, touching, turning
from earthpress.embedded.result import CAUSES, DiagramRow, Force, Ordinate

STEPS = 24
"""Intervals over the wall's length. They serve the table and the drawing, since the peaks are found exactly."""


def _distinct(depths: Iterable[float], toe: float) -> list[float]:
    """In order, without those that differ only by rounding from the one before. The last is the toe."""
    found = [0.0]
    for depth in sorted(depths):
        if found[-1] + 1e-8 * toe < depth < toe * (1 - 1e-8):
            found.append(depth)
    return [*found, toe]


def _negligible(blocks: list[Block]) -> float:
    """A pressure that is only what the search's tolerance leaves."""
    return 1e-8 * max((abs(p) for block in blocks for p in block.p), default=0.0)


def _acting(blocks: list[Block], top: float, bottom: float) -> list[Block]:
    return touching(blocks, (top + bottom) / 2)


def diagram(blocks: list[Block], toe: float, prop: float | None, prop_force: float) -> list[DiagramRow]:
    """V = integral of p, less the prop's force, and M = integral of V. There are two rows at each step."""
    depths = _distinct([prop or 0.0, *(depth for block in blocks for depth in block.z)], toe)
    rows: list[DiagramRow] = []
    shear = moment = 0.0
    small = _negligible(blocks)
    for top, bottom in pairwise(depths):
        acting, span = _acting(blocks, top, bottom), bottom - top
        p, end = (sum(b.at(depth) * b.factor * b.share for b in acting) for depth in (top, bottom))
        slope = (end - p) / span
        if prop is not None and abs(top - prop) <= 1e-8 * toe:
            rows += [] if rows else [DiagramRow(top, p, 0.0, 0.0)]
            shear -= prop_force
        if not rows or abs(rows[-1].pressure - p) > small or rows[-1].shear != shear:
            rows.append(DiagramRow(top, p, shear, moment))
        count = math.ceil(span / toe * STEPS)
        # The shear peaks where the pressure is zero, and the moment where the shear is.
        inner = {*_zeros(0.0, slope, p), *_zeros(slope / 2, p, shear), *(span * n / count for n in range(1, count))}
        for s in (*sorted(s for s in inner if 1e-8 * toe < s < span - 1e-8 * toe), span):
            v, m = shear + s * (p + s * slope / 2), moment + s * (shear + s * (p / 2 + s * slope / 6))
            rows.append(DiagramRow(bottom if s == span else top + s, p + slope * s, v, m))
        shear, moment = rows[-1].shear, rows[-1].moment
    return _thinned(rows, {block.z[end] for block in blocks for end in (0, -1)})


def _thinned(rows: list[DiagramRow], breaks: set[float]) -> list[DiagramRow]:
    """Without most of the depths that served to follow a curve. Breaks, steps and peaks all stay."""
    kept, gap = rows[:1], 0.7 * rows[-1].z / STEPS
    for before, row, after in zip(rows, rows[1:], rows[2:], strict=False):
        peaks = any((b - a) * (c - b) <= 0 and a != b for a, b, c in zip(before, row, after, strict=True))
        if peaks or row.z in breaks or row.z == before.z or row.z - kept[-1].z > gap:
            kept.append(row)
    return kept + rows[-1:]


def _zeros(a: float, b: float, c: float) -> list[float]:
    """Of a s² + b s + c."""
    if b * b < 4 * a * c:
        return []
    half = -(b + math.copysign(math.sqrt(b * b - 4 * a * c), b)) / 2
    return [over / under for over, under in ((half, a), (c, half)) if under]


def forces(blocks: list[Block], toe: float, prop: float | None) -> list[Force]:
    """Each block's force, with its moment about the prop, or else about the toe."""
    found, order = [], list(CAUSES)
    small = _negligible(blocks)
    for block in sorted(blocks, key=lambda block: (order.index(block.cause), block.z[0])):
        force, about_top = block.resultant()
        if max(map(abs, block.p)) > small and block.z[-1] - block.z[0] > 1e-8 * toe:
            moment = turning(force, about_top, toe, prop)
            ends = block.z[0], block.z[-1], block.p[0], block.p[-1]
            arm, curved = moment / force if force else None, len(block.z) > 2
            found.append(Force(block.cause, block.number, *ends, block.factor, block.share, force, arm, moment, curved))
    return found


def ordinates(blocks: list[Block], toe: float) -> list[Ordinate]:
    """The pressures on each face at every break, before their factors. There are two rows at each step."""
    rows: list[Ordinate] = []
    small = _negligible(blocks)
    for top, bottom in pairwise(_distinct((block.z[end] for block in blocks for end in (0, -1)), toe)):
        for row in _ends(_acting(blocks, top, bottom), top, bottom):
            if not rows or any(abs(a - b) > small for a, b in zip(row, rows[-1], strict=True)):
                rows.append(Ordinate(row.z, *(cell if abs(cell) > small else 0.0 for cell in row[1:])))
    return rows


_COLUMN = {
    **dict.fromkeys(("active", "apparent", "passive_behind"), "soil_behind"),
    **dict.fromkeys(("passive", "active_front"), "soil_front"),
    **dict.fromkeys(("load", "added"), "loads"),
}


def _ends(acting: list[Block], top: float, bottom: float) -> Iterator[Ordinate]:
    for depth in (top, bottom):
        cells = dict.fromkeys(Ordinate._fields, 0.0) | {"z": depth}
        for block in acting:
            cells["net"] += block.at(depth) * block.factor * block.share
            if block.cause != "reversal":
                cells[_COLUMN.get(block.cause, block.cause)] += block.at(depth)
            if block.stress:
                cells["stress_behind" if block.factor > 0 else "stress_front"] = block.stress(depth)
        yield Ordinate(**cells)

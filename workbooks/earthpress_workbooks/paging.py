"""Where a sheet's pages break."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple


class Pages(NamedTuple):
    starts: list[int]
    """The first row of each."""
    room: float
    """Points that are left on the last."""


def paginate(heights: Sequence[float], blocks: Iterable[tuple[int, int]], page: float, title_rows: int) -> Pages:
    """`heights` are those of the rows, and `page` that of the paper between its margins.

    A block is the first and the last of some rows that stay on one page. One that is longer than a page runs on.
    """
    bottoms = [0.0, *accumulate(heights)]
    last_row, body = len(heights), page - bottoms[min(title_rows, len(heights))]
    bound: set[int] = set()
    for first, last in blocks:
        if first <= last_row and bottoms[min(last, last_row)] - bottoms[first - 1] <= body:
            bound.update(range(first + 1, last + 1))
    starts, foot = [1], page
    while bottoms[-1] > foot:
        overflowing = max(bisect_right(bottoms, foot), starts[-1] + 1)
        starts.append(next((row for row in range(overflowing, starts[-1], -1) if row not in bound), overflowing))
        foot = bottoms[starts[-1] - 1] + body
    return Pages(starts, foot - bottoms[-1])

"""The first mesh of a section: Delaunay's triangles, with edges flipped until none crosses a line."""

from __future__ import annotations

from collections import deque
from itertools import pairwise

import numpy as np
from scipy.spatial import Delaunay

from earthpress.limit_analysis import grid
from earthpress.limit_analysis.mesh import Mesh
from earthpress.limit_analysis.network import Floats, Point
from earthpress.limit_analysis.section import Section

Apexes = dict[tuple[int, int], int]
"""For each side of each triangle, taken anticlockwise, the node that faces it."""


class MeshError(ArithmeticError):
    """The section has details that are too fine to mesh."""


def first_mesh(section: Section, spacing: grid.Spacing) -> Mesh:
    chains, free = grid.nodes(section, spacing)
    numbers = {corner: n for n, corner in enumerate(dict.fromkeys(end for line in section.lines for end in line))}
    corners = len(numbers)
    numbered = [[numbers.setdefault((x, y), len(numbers)) for x, y in chain.tolist()] for chain in chains]
    points = np.vstack([list(numbers), free])
    # A frame keeps the outline off the convex hull, where points in a row would make triangles of no area.
    (left, low), (right, high) = points.min(axis=0) - 1, points.max(axis=0) + 1
    framed = np.vstack([points, [(left, low), (right, low), (right, high), (left, high)]])
    apexes: Apexes = {}
    for a, b, c in Delaunay(framed).simplices.tolist():
        _add(apexes, a, b, c)
    places = [(x, y) for x, y in framed.tolist()]
    for chain in numbered:
        for a, b in pairwise(chain):
            if (a, b) not in apexes:
                _recover(apexes, places, a, b)
    triangles = np.array([(a, b, c) for (a, b), c in apexes.items() if a < b and a < c])
    mesh = Mesh(section, points, triangles[section.contains(framed[triangles].mean(axis=1))], corners)
    if mesh.triangles.max() >= len(points) or mesh.areas.min() <= 0 or not np.isclose(mesh.areas.sum(), _area(section)):
        raise MeshError
    return mesh


def _add(apexes: Apexes, a: int, b: int, c: int) -> None:
    apexes[a, b], apexes[b, c], apexes[c, a] = c, a, b


def _recover(apexes: Apexes, places: list[Point], start: int, end: int) -> None:
    """Flip each edge that crosses the line from `start` to `end`, until that line is itself an edge."""

    def turn(a: int, b: int, c: int) -> float:
        (xa, ya), (xb, yb), (xc, yc) = places[a], places[b], places[c]
        twice_area = (xb - xa) * (yc - ya) - (yb - ya) * (xc - xa)
        return twice_area if abs(twice_area) > 1e-13 else 0.0

    def cross(a: int, b: int, c: int, d: int) -> bool:
        return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0

    waiting = deque((a, b) for a, b in apexes if a < b and cross(start, end, a, b))
    for _ in range(10 * len(waiting) ** 2):
        if not waiting:
            break
        a, b = waiting.popleft()
        c, d = apexes[a, b], apexes[b, a]
        if not cross(a, b, c, d):
            # The two triangles do not make a convex shape yet.
            waiting.append((a, b))
            continue
        del apexes[a, b], apexes[b, a]
        _add(apexes, a, d, c)
        _add(apexes, b, c, d)
        if cross(start, end, c, d):
            waiting.append((c, d))
    if (start, end) not in apexes:
        raise MeshError


def _area(section: Section) -> Floats:
    x, y = np.array(section.outline).T
    return (np.roll(x, -1) @ y - x @ np.roll(y, -1)) / 2

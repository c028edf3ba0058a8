"""The safe bound: a field of stress that is in equilibrium, and nowhere exceeds the strength.

In each triangle the stress is a quadratic Bernstein polynomial, which is a weighted mean of its six control values.
So a convex condition that holds for those six holds at every point. Stress may jump from one triangle to the next.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from earthpress.limit_analysis import strength
from earthpress.limit_analysis.mesh import Mesh
from earthpress.limit_analysis.network import Floats
from earthpress.limit_analysis.program import OBJECTIVE, Linear, Program
from earthpress.limit_analysis.section import Ints
from earthpress.limit_analysis.strength import Stress

BETWEEN = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
"""The control point between corners i and j. The first three are the corners themselves."""

ON_SIDE = np.array([[0, 3, 1], [1, 4, 2], [2, 5, 0]])
"""The control points along each side."""

CENTROIDS = np.array([0.25, 0.5, 0.75])
"""Where the centroids of the three quadratic weights lie along a side."""


class StressField(NamedTuple):
    mesh: Mesh
    bound: float
    """`sense` times the horizontal thrust is at most this. Infinite if the mesh holds no field."""
    downward: float
    """The vertical force on the wall that goes with that thrust."""
    moment: float
    """That of the horizontal thrust, about the heel."""
    stress: Floats
    """p, s and t at each control point of each triangle."""
    work: Floats
    """Where a finer mesh would help most."""


def solve(mesh: Mesh) -> StressField:
    program, section, sides = Program(), mesh.section, mesh.sides
    corners = mesh.points[mesh.triangles]
    controls = np.hstack([corners, (corners + np.roll(corners, -1, axis=1)) / 2])
    stress, yield_rows = strength.soil_stress(program, mesh, controls)
    _equilibrium(program, mesh, stress)
    _tractions(program, mesh, stress)

    normal, shear = _traction(mesh, stress, sides.wall)
    strength.wall_contact(program, mesh, mesh.along(sides.wall, [0.0, 0.5, 1.0]), normal, shear)
    dx, dy = mesh.runs[sides.wall].T[..., None] / 3
    across = (normal * dy + shear * dx) * -1
    program.add(OBJECTIVE, across * section.sense)

    answer = program.solve()
    downward = float(answer.value(normal * dx - shear * dy).sum())
    moment = float((answer.value(across) * (mesh.along(sides.wall, CENTROIDS)[..., 1] + 1)).sum())
    values = np.stack([answer.value(part) for part in stress], axis=-1)
    return StressField(mesh, answer.at_most, downward, moment, values, strength.shear_work(answer, stress, yield_rows))


def _equilibrium(program: Program, mesh: Mesh, stress: Stress) -> None:
    """∂σxx/∂x + ∂σxy/∂y = bx and ∂σxy/∂x + ∂σyy/∂y = by. These are linear, so the three corners suffice.

    Each is multiplied by the triangle's area over its longest side, which keeps thin triangles well scaled.
    """
    soil, longest = mesh.section.soil(mesh.bands), mesh.lengths.reshape(-1, 3).max(axis=1)
    rows_x, rows_y = program.equations(2, len(mesh), 3)
    for corner in range(3):
        facing = mesh.runs[(corner + 1) % 3 :: 3] / longest[:, None]
        d_dx, d_dy = -facing[:, 1:], facing[:, :1]
        p, s, t = (part[:, BETWEEN[corner]] for part in stress)
        program.add(rows_x, (p + s) * d_dx + t * d_dy)
        program.add(rows_y, t * d_dx + (p - s) * d_dy)
    program.add(rows_x, -(soil.body_x * mesh.areas / longest)[:, None])
    program.add(rows_y, -(soil.body_y * mesh.areas / longest)[:, None])


def _tractions(program: Program, mesh: Mesh, stress: Stress) -> None:
    """A side bears its load, and the traction of the triangle beyond it."""
    (inner, twin, _, ground, _), loaded = mesh.sides, mesh.loaded[0]
    bare = ~np.isin(inner, loaded) & ~np.isin(twin, loaded)
    for ours, theirs in zip(_traction(mesh, stress, inner[bare]), _traction(mesh, stress, twin[bare]), strict=True):
        program.zero(ours - theirs[:, ::-1])

    beyond = np.zeros(3 * len(mesh), np.intp)
    beyond[inner], beyond[twin] = twin, inner
    across, up = strength.loads(program, mesh, CENTROIDS)
    cos, sin = mesh.direction(loaded)
    loads = (across * sin - up * cos) * cos, (across * cos + up * sin) * cos
    cover = _traction(mesh, stress, beyond[loaded[len(ground) :]])
    for ours, load, theirs in zip(_traction(mesh, stress, loaded), loads, cover, strict=True):
        rows = program.equations(*ours.shape)
        program.add(rows, ours - load)
        program.add(rows[len(ground) :], theirs[:, ::-1] * -1)


def _traction(mesh: Mesh, stress: Stress, sides: Ints) -> tuple[Linear, Linear]:
    """The normal and shear stress at the three control points of each side."""
    cos, sin = mesh.direction(sides)
    cos2, sin2 = cos * cos - sin * sin, 2 * sin * cos
    p, s, t = (part[sides[:, None] // 3, ON_SIDE[sides % 3]] for part in stress)
    return p - s * cos2 - t * sin2, s * sin2 - t * cos2

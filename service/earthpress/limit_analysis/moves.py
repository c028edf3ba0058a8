"""Moving the nodes, so that the sides of triangles come to lie along the slip surfaces.

Virtual work is linearised in the nodes' places about the last mechanism, and one program then finds a new mechanism
and a short step for each node. That only guides the mesh: a bound always comes from a solve with the nodes fixed.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from earthpress.limit_analysis.kinematic import Mechanism, VirtualWork
from earthpress.limit_analysis.mesh import ON_LINE, Mesh
from earthpress.limit_analysis.network import Floats, distance
from earthpress.limit_analysis.program import OBJECTIVE

AT_REST = 1e-3
"""Soil that is slower than this share of the wall's speed gives its nodes no reason to move."""


def moved(last: Mechanism, reach: float) -> Mechanism:
    """One step from a mechanism of degree 1. A node may go `reach` of the way to where a triangle would fold."""
    mesh, work = last.mesh, VirtualWork(last.mesh, 1)
    program, steps = work.program, reach * _steps(last)
    free = np.abs(steps).sum(axis=2) > 0
    # Each free direction adds |g| to the objective, where g is the work gained by a whole step that way.
    # The two rows say that an unknown is at least g and at least -g; their multipliers choose the step.
    size = program.unknowns(int(free.sum()))
    rows = np.zeros((2, *free.shape), np.intp)
    rows[:, free] = program.inequalities(2, *size.shape)
    program.add(rows[:, free], size)
    program.add(OBJECTIVE, size)

    speeds = np.ones(work.rows.max() + 1)
    speeds[work.rows] = last.velocity
    body_work = (work.body * last.velocity).sum(axis=(1, 2))
    facing = np.roll(mesh.runs.reshape(-1, 3, 2), -1, axis=1)
    for way in range(2):
        for term in work.terms:
            for nodes, sign in ((mesh.ends[term.sides], 1), (mesh.starts[term.sides], -1)):
                step, on = steps[nodes, way], free[nodes, way]
                gain = ((term.by_x * step[:, :1] + term.by_y * step[:, 1:]) * (sign * speeds[term.rows]))[on]
                program.add(rows[0, nodes[on], way, None], gain * -1)
                program.add(rows[1, nodes[on], way, None], gain)
        on = free[mesh.triangles, way]
        weight = (_cross(facing, steps[mesh.triangles, way]) / 2 * body_work[:, None])[on]
        program.add(rows[:, mesh.triangles[on], way], np.array([-weight, weight]))

    answer = program.solve(rough=True)
    if answer.status != "solved":
        return last
    shares = np.where(free, answer.multipliers[rows[0]] - answer.multipliers[rows[1]], 0)
    return work.mechanism(answer)._replace(mesh=_shifted(mesh, (shares[..., None] * steps).sum(axis=1)))


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def _steps(last: Mechanism) -> Floats:
    """Two steps for each node, at right angles. A node on a line keeps to it, and a corner stays."""
    mesh = last.mesh
    inner, _, wall, ground, box = mesh.sides
    ways = np.tile(np.eye(2), (len(mesh.points), 1, 1))
    drawn = distance(mesh.along(inner, [0.5])[:, 0], mesh.section.lines) < ON_LINE
    lines = np.concatenate([inner[drawn], wall, ground, box])
    for nodes in (mesh.starts[lines], mesh.ends[lines]):
        ways[nodes, 0], ways[nodes, 1] = mesh.runs[lines] / mesh.lengths[lines, None], 0

    # The share of its area that a triangle loses as a corner moves by a unit of length.
    facing = np.roll(mesh.runs.reshape(-1, 3, 2), -1, axis=1)[:, :, None]
    loss = np.abs(_cross(facing, ways[mesh.triangles])) / (2 * mesh.areas[:, None, None])
    worst = np.full((len(mesh.points), 2), 1e-9)
    np.maximum.at(worst, mesh.triangles, loss)

    free = np.zeros(len(mesh.points), bool)
    free[mesh.triangles[np.abs(last.velocity).max(axis=(1, 2)) > AT_REST]] = True
    free[: mesh.corners] = False
    loaded, under = mesh.loaded
    free[mesh.starts[loaded[under[[strip.rigid for strip in mesh.section.strips]].any(axis=0)]]] = False
    return ways / worst[..., None] * free[:, None, None]


def _shifted(mesh: Mesh, shifts: Floats) -> Mesh:
    """Shorten the steps of any triangle that would lose most of its area."""
    while True:
        shifted = replace(mesh, points=mesh.points + shifts)
        squashed = shifted.areas < 0.2 * mesh.areas
        if not squashed.any():
            return shifted
        shifts[mesh.triangles[squashed]] *= 0.7

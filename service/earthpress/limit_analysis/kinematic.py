"""The unsafe bound: a mechanism of collapse that obeys the flow rule.

Velocity is a Bernstein polynomial in each triangle, and may jump across every side. The program is posed as its
dual: find stresses within the strength that satisfy virtual work for every such velocity. The mechanism is then the
multipliers of those equations, and the bound is its work balance.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from earthpress.limit_analysis import strength
from earthpress.limit_analysis.mesh import Mesh
from earthpress.limit_analysis.network import Floats
from earthpress.limit_analysis.program import OBJECTIVE, Answer, Linear, Program
from earthpress.limit_analysis.section import Ints
from earthpress.limit_analysis.static import BETWEEN, ON_SIDE


class Mechanism(NamedTuple):
    mesh: Mesh
    bound: float
    """`sense` times the horizontal thrust is at least this. Infinite if the ground fails with the wall held still."""
    velocity: Floats
    """Its x and y at each control point of each triangle, while the wall moves at a speed of 1."""
    work: Floats
    """The work of shear in each triangle and along its sides."""


class Term(NamedTuple):
    """A force in some `rows`, in proportion to the run of some `sides`: `by_x` dx + `by_y` dy."""

    rows: Ints
    sides: Ints
    by_x: Linear
    by_y: Linear


class VirtualWork:
    """The program for velocities of degree 1 or 2. Its `terms` show how it depends on the nodes' places."""

    def __init__(self, mesh: Mesh, degree: int) -> None:
        self.mesh, self.degree, self.program = mesh, degree, Program()
        self.terms: list[Term] = []
        self.rows = self.program.equations(len(mesh), 3 * degree, 2)
        self._on_side = ON_SIDE if degree == 2 else ON_SIDE[:, ::2]
        soil = mesh.section.soil(mesh.bands)
        self.body = np.column_stack([soil.body_x, soil.body_y])[:, None] / (3 * degree)
        self.program.add(self.rows, self.body * mesh.areas[:, None, None])
        self._triangles()
        self._jumps()
        self._loads()
        for rows, sides, by_x, by_y in self.terms:
            self.program.add(rows, by_x * mesh.runs[sides, :1] + by_y * mesh.runs[sides, 1:])

    def _triangles(self) -> None:
        """∫ σ · ∇N over each triangle. What varies with place is taken at the centroid of each stress's weight."""
        mesh = self.mesh
        corners = mesh.points[mesh.triangles]
        middle = corners.mean(axis=1, keepdims=True)
        points = (corners + 3 * middle) / 4 if self.degree == 2 else middle
        self._stress, self._yield_rows = strength.soil_stress(self.program, mesh, points)
        p, s, t = (part * (1 / (self.degree + 1)) for part in self._stress)
        for corner in range(3):
            facing = 3 * np.arange(len(mesh)) + (corner + 1) % 3
            rows = self.rows[:, BETWEEN[corner] if self.degree == 2 else [corner]]
            self.terms += [Term(rows[..., 0], facing, t, (p + s) * -1), Term(rows[..., 1], facing, p - s, t * -1)]

    def _jumps(self) -> None:
        """A traction on each side that can slip. Between two soils it must suit both."""
        mesh, section, program, count = self.mesh, self.mesh.section, self.program, self.degree + 1
        inner, twin, wall, _, box = mesh.sides
        self._slipping = sides = np.concatenate([inner, wall, box])
        normal, self._shear = normal, shear = program.unknowns(len(sides), count), program.unknowns(len(sides), count)
        points = mesh.along(sides, np.arange(1, count + 1) / (count + 1))
        strength.slip_surface(program, mesh, sides, points, normal, shear)
        kinds = np.column_stack([mesh.bands, mesh.cut_offs.reshape(len(mesh), -1)])
        mixed = np.flatnonzero((kinds[inner // 3] != kinds[twin // 3]).any(axis=1))
        strength.slip_surface(program, mesh, twin[mixed], points[mixed], normal[mixed], shear[mixed])
        back = len(inner) + np.arange(len(wall))
        strength.wall_contact(program, mesh, points[back], normal[back], shear[back])

        normal, shear = normal * (-1 / count), shear * (-1 / count)
        self._push(sides, normal, shear)
        self._push(twin, normal[: len(inner), ::-1], shear[: len(inner), ::-1])
        objective = np.broadcast_to(OBJECTIVE, (len(wall), count))
        self.terms.append(Term(objective, wall, shear[back] * section.sense, normal[back] * section.sense))

    def _push(self, sides: Ints, outward: Linear, along: Linear) -> None:
        rows = self._at(self.rows, sides)
        self.terms += [Term(rows[..., 0], sides, along, outward), Term(rows[..., 1], sides, outward * -1, along)]

    def _loads(self) -> None:
        """A buried load moves with the soil under it."""
        sides, count = self.mesh.loaded[0], self.degree + 1
        for axis, load in enumerate(strength.loads(self.program, self.mesh, np.linspace(0, 1, count))):
            self.terms.append(Term(self._at(self.rows, sides)[..., axis], sides, load * (-1 / count), load * 0))

    def _at(self, values: np.ndarray, sides: Ints) -> np.ndarray:
        return values[sides[:, None] // 3, self._on_side[sides % 3]]

    def mechanism(self, answer: Answer) -> Mechanism:
        mesh, sides, velocity = self.mesh, self._slipping, -answer.multipliers[self.rows]
        inner, twin, wall = mesh.sides[:3]
        jump = self._at(velocity, sides)
        jump[: len(inner)] -= self._at(velocity, twin)[:, ::-1]
        jump[len(inner) : len(inner) + len(wall)] = 0
        slip = np.abs((jump * mesh.runs[sides, None]).sum(axis=2) * answer.value(self._shear)).mean(axis=1)
        work = strength.shear_work(answer, self._stress, self._yield_rows)
        np.add.at(work, sides // 3, slip / 2)
        np.add.at(work, twin // 3, slip[: len(inner)] / 2)
        return Mechanism(mesh, answer.at_least, velocity, work)


def solve(mesh: Mesh, degree: int = 2) -> Mechanism:
    work = VirtualWork(mesh, degree)
    return work.mechanism(work.program.solve())

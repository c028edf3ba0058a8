"""The collapse mechanism as data in a result, in the wall's own units."""

from __future__ import annotations

import numpy as np

from earthpress.limit_analysis.kinematic import Mechanism
from earthpress.limit_analysis.network import Flags
from earthpress.limit_analysis.search import MOVING
from earthpress.limit_analysis.static import ON_SIDE
from earthpress.wall.limit_analysis.scaling import stress_unit
from earthpress.wall.model import Wall
from earthpress.wall.solution import Line, MechanismField, Work

SLIPPING = 0.1
"""A side is drawn as a slip surface if the velocity jumps across it by this share of the wall's speed."""


def field(mechanism: Mechanism, height: float) -> MechanismField:
    """The triangles that move."""
    mesh, velocity, moving = mechanism.mesh, mechanism.velocity.mean(axis=1), _moving(mechanism)
    nodes, triangles = np.unique(mesh.triangles[moving], return_inverse=True)
    return {
        "points": (mesh.points[nodes].round(4) * height).round(10).tolist(),
        "triangles": triangles.reshape(-1, 3).tolist(),
        "velocities": (velocity[moving].round(3) + 0.0).tolist(),
    }


def lines(mechanism: Mechanism, height: float) -> list[Line]:
    """The sides on which soil slips past soil, and those between soil that moves and soil that stays."""
    mesh, (inner, twin, _, _, box) = mechanism.mesh, mechanism.mesh.sides
    along = mechanism.velocity[:, ON_SIDE].mean(axis=2).reshape(-1, 2)
    sides, jumps = np.append(inner, box), np.vstack([along[inner] - along[twin], along[box]])
    moving = _moving(mechanism)
    border = np.append(moving[inner // 3] != moving[twin // 3], moving[box // 3])
    ends = mesh.along(sides[border | (np.hypot(*jumps.T) > SLIPPING)], [0.0, 1.0])
    return [Line("mechanism", points) for points in (ends.round(4) * height).round(10).tolist()]


def work(mechanism: Mechanism, wall: Wall) -> Work:
    mesh, unit = mechanism.mesh, stress_unit(wall) * wall.height
    soil, (across, up) = mesh.section.soil(mesh.bands), mechanism.velocity.mean(axis=1).T
    weight = float(mesh.areas @ (soil.body_x * across + soil.body_y * up))
    return {"weight": weight * unit, "rest": (mechanism.bound - weight) * unit}


def _moving(mechanism: Mechanism) -> Flags:
    return np.hypot(*mechanism.velocity.mean(axis=1).T) > MOVING

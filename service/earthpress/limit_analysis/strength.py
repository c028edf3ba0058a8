"""What both bounds require of a stress: in the soil, on the back of the wall, and under a load."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from earthpress.limit_analysis.mesh import Mesh
from earthpress.limit_analysis.network import Floats
from earthpress.limit_analysis.program import Answer, Linear, Program
from earthpress.limit_analysis.section import Ints


class Stress(NamedTuple):
    """Mohr's circle: σxx = p + s, σyy = p − s and σxy = t."""

    p: Linear
    s: Linear
    t: Linear


def _cut_off(mesh: Mesh, triangles: Ints, points: Floats) -> Floats:
    """At some points of each triangle: the tension u at which a dry crack opens, and the water's pressure w in it."""
    factors = mesh.cut_offs[triangles].swapaxes(0, 1)[:, :, None]
    return factors[..., 0] + (factors[..., 1:] * points).sum(axis=3)


def soil_stress(program: Program, mesh: Mesh, points: Floats) -> tuple[Stress, Ints]:
    """Unknown stresses that do not exceed the strength, at `points` in each triangle, and the two cones of each.

    Mohr-Coulomb:     √(s² + t²) ≤ p sin φ + c cos φ
    Tension cut-off:  √(s² + t²) ≤ p + u

    Both circles have one radius, so a single cone serves as both, with that radius as a further unknown.
    """
    section, soil, wet = mesh.section, mesh.section.soil(mesh.bands), mesh.wet
    u = _cut_off(mesh, np.arange(len(mesh)), points)[0]
    p, s, t = (program.unknowns(*u.shape) for _ in range(3))
    limit = p * np.sin(soil.phi)[:, None] + (soil.c * np.cos(soil.phi))[:, None]
    cracks = (soil.c > 0) & section.cut_off & ~wet
    whole, rows = ~cracks & ~wet, np.empty((2, *u.shape, 3), np.intp)
    rows[:, whole] = program.within(s[whole], t[whole], limit[whole])
    radius = program.unknowns(*u[cracks].shape)
    rows[:, cracks] = program.within(s[cracks], t[cracks], radius)
    program.not_negative(limit[cracks] - radius)
    program.not_negative((p + u)[cracks] - radius)
    if wet.any():
        rows[:, wet] = _with_water(program, mesh, np.flatnonzero(wet), points[wet], Stress(p[wet], s[wet], t[wet]))
    return Stress(p, s, t), rows


def _with_water(program: Program, mesh: Mesh, triangles: Ints, points: Floats, stress: Stress) -> Ints:
    """Water in vertical cracks bears w of σxx, and the stress that is left has no tension.

    Tension cut-off:  √((s − w/2)² + t²) ≤ p − w/2 + u
    """
    soil, (u, w), (p, s, t) = mesh.section.soil(mesh.bands[triangles]), _cut_off(mesh, triangles, points), stress
    limit = p * np.sin(soil.phi)[:, None] + (soil.c * np.cos(soil.phi))[:, None]
    return np.array([program.within(s, t, limit), program.within(s - w / 2, t, p + (u - w / 2))])


def shear_work(answer: Answer, stress: Stress, rows: Ints) -> Floats:
    """The work of the shear stress in each triangle. In sand this is not the dissipation, which is zero."""
    first, second = answer.multipliers[rows[..., 1:]]
    strain = np.linalg.norm(first + second * (rows[0] != rows[1])[..., 1:], axis=-1)
    if answer.status != "solved":
        return strain.sum(axis=1)
    return (strain * np.hypot(answer.value(stress.s), answer.value(stress.t))).sum(axis=1)


def slip_surface(program: Program, mesh: Mesh, sides: Ints, points: Floats, normal: Linear, shear: Linear) -> None:
    """A traction that belongs to some stress which the soil beside each side can bear."""
    wet = mesh.wet[sides // 3]
    _envelope(program, mesh, sides[~wet] // 3, points[~wet], normal[~wet], shear[~wet])
    if not wet.any():
        return
    sides, points, normal, shear = sides[wet], points[wet], normal[wet], shear[wet]
    cos, sin = mesh.direction(sides)
    cos2, sin2, spare = cos * cos - sin * sin, 2 * sin * cos, program.unknowns(*normal.shape)
    stress = Stress(normal + spare, spare * cos2 + shear * sin2, spare * sin2 - shear * cos2)
    _with_water(program, mesh, sides // 3, points, stress)


def _envelope(program: Program, mesh: Mesh, triangles: Ints, points: Floats, normal: Linear, shear: Linear) -> None:
    """A traction within the envelope of all the circles that the soil can bear, on a plane that any crack water wets.

    Mohr-Coulomb:     |τ| ≤ c + σn tan φ
    Tension cut-off:  √((σn − p)² + τ²) ≤ p sin φ + c cos φ, for some p ≥ (c cos φ − u + w) / (1 − sin φ)
    """
    soil, (u, w) = mesh.section.soil(mesh.bands[triangles]), _cut_off(mesh, triangles, points)
    phi, c, cracks = soil.phi[:, None], soil.c[:, None], (soil.c > 0) & mesh.section.cut_off
    for sign in (1, -1):
        program.not_negative((normal * np.sin(phi) + (shear * sign + c) * np.cos(phi))[~cracks])
    phi, c, u = phi[cracks], c[cracks], (u - w)[cracks]
    p = program.unknowns(*u.shape)
    program.within(normal[cracks] - p, shear[cracks], p * np.sin(phi) + c * np.cos(phi))
    program.not_negative(p - (c * np.cos(phi) - u) / (1 - np.sin(phi)))


def wall_contact(program: Program, mesh: Mesh, points: Floats, normal: Linear, shear: Linear) -> None:
    """−(a + σn tan |δ|) ≤ τ ≤ a + σn tan δ, where a positive τ resists the soil's usual slip along the back.

    So a positive δ is a limit, and a negative one is a drag that the soil must bear in full.
    The soil's own cut-off keeps it from pulling on the wall. Among wet cracks the back is one too, whatever its batter.
    """
    section, triangles = mesh.section, mesh.sides.wall // 3
    soil, wet = section.soil(mesh.bands[triangles]), mesh.wet[triangles]
    if wet.any():
        _envelope(program, mesh, triangles[wet], points[wet], normal[wet], shear[wet])
    tan, adhesion, shear = np.tan(soil.delta)[:, None], soil.adhesion[:, None], shear * section.sense
    fixed = (soil.delta <= 0) & (soil.adhesion == 0)
    program.zero((shear - normal * tan)[fixed])
    program.not_negative((normal * np.abs(tan) + adhesion + shear)[~fixed])
    program.not_negative((normal * tan + adhesion - shear)[~fixed])


def loads(program: Program, mesh: Mesh, shares: Floats) -> tuple[Linear, Linear]:
    """The x and y of the load per unit of plan area on each of `Mesh.loaded`, in parts at `shares` of its length.

    Under a rigid footing the parts are unknown. They do not pull, and they keep the load's force and moment.
    """
    (sides, bearing), (across, up) = mesh.loaded, mesh.section.load_direction
    places, width = mesh.along(sides, shares), -mesh.runs[sides, :1]
    pressure = friction = Linear.of(np.zeros(places.shape[:2]))
    for strip, under in zip(mesh.section.strips, bearing, strict=True):
        if not under.any():
            continue
        # The ends of a buried load may have moved on to lines that they all but touched. It keeps its force.
        mean = strip.pressure * ((strip.far - strip.near) / width[under].sum() if strip.level < np.inf else 1)
        pressure += mean * under[:, None]
        if not strip.rigid:
            continue
        span, spread = strip.far - strip.near, np.maximum(np.cumsum(under) - 1, 0)
        weight, (x, y) = width[under] / span, np.moveaxis(places[under] - places[under].mean(axis=(0, 1)), -1, 0) / span
        change, moment = program.unknowns(*x.shape), program.equations(1, 1)
        program.not_negative(change + mean)
        program.add(program.equations(1, 1), change * weight)
        program.add(moment, change * (weight * (x * up - y * across)))
        pressure += change[spread] * under[:, None]
        if strip.rough:
            sideways = program.unknowns(*x.shape)
            program.add(program.equations(1, 1), sideways * weight)
            program.add(moment, sideways * (weight * -y))
            friction += sideways[spread] * under[:, None]
    return pressure * across + friction, pressure * up

"""The forces on one wedge, listed so that a checker can close their polygon."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.wall.solution import WedgeForce, WedgeSlice
from earthpress.wall.wedge.equilibrium import Trials, Wedges


def forces(
    wedges: Wedges, trial: Trials, rho: float, normal: float, carried: Floats
) -> tuple[list[WedgeSlice], list[WedgeForce]]:
    """The slices from the heel outward, and every force on them from outside the wedge.

    `carried` is the normal force on the back down to each stratum's bottom. A reaction comes from its own slice's
    equilibrium along the back, so the sum of the forces across the back is a true check on the thrust.
    """
    strata, sense, (kh, kv), batter = wedges.strata, wedges.sense, wedges.quake, wedges.batter
    part = wedges.slices(trial, np.array([[rho]]), whole=True)
    columns = *part[:-1], wedges.shaken(part)
    table = np.stack(np.broadcast_arrays(*columns), axis=-1)[:, 0, 0].tolist()
    on_back = list(_on_back(wedges, trial, normal, carried))
    along = -math.sin(batter), math.cos(batter)
    shear = sum(force["horizontal"] * along[0] + force["vertical"] * along[1] for force in on_back)

    slices: list[WedgeSlice] = []
    found: list[WedgeForce] = []
    for k in range(len(table))[:: -1 if rho >= 0 else 1]:
        dx, dy, scale, share, effective, total, load, water, released, seepage, shaken = table[k]
        if share < 1e-9:
            continue
        number, layer = strata.numbers[k], strata.layers[k]
        angle, length = math.degrees(math.atan2(dy, dx)), scale * math.hypot(dx, dy)
        known = [
            _force("weight", number, total, -90),
            _force("loads", number, load, -90),
            _force("uplift", number, total - effective, 90),
            _force("seepage", number, seepage, wedges.wall.theta + 180),
            _force("inertia", number, kh * (total + load), 180 if sense > 0 else 0),
            _force("vertical_inertia", number, kv * shaken, 90),
            _force("crack_water", number, water, 180),
            _force("released_tension", number, released, 180),
            _force("cohesion", number, sense * layer.cohesion * length, angle),
        ]
        slide = angle - sense * layer.friction
        lift = sum(force["horizontal"] * along[0] + force["vertical"] * along[1] for force in known) + share * shear
        found += [*known, _force("reaction", number, -lift / math.cos(math.radians(slide) - batter), slide + 90)]
        slices.append(
            {
                "layer": number,
                "angle": angle,
                "length": length,
                "share": share,
                "phi": layer.friction,
                "cohesion": layer.cohesion,
                "weight": total,
                "loads": load,
            }
        )
    least = 1e-12 * max(force["size"] for force in found)
    return slices, [force for force in found + on_back if force["size"] > least]


def _on_back(wedges: Wedges, trial: Trials, normal: float, carried: Floats) -> Iterator[WedgeForce]:
    strata, walls, sense, batter = wedges.strata, trial.walls, wedges.sense, wedges.wall.batter
    count = min(int(strata.at(walls.z)[0]) + 1, strata.retained)
    normals = np.diff([0.0, *carried[: count - 1], normal])
    frictions = normals * strata.tan_delta[:count]
    adhesions = np.diff(strata.adhesion(np.append(strata.tops[:count], walls.z))) / math.cos(wedges.batter)
    # The search took the forces on the strata above from a coarser pass, so the last friction makes up the sum.
    frictions[np.flatnonzero(frictions)[-1:]] += walls.friction[0] + normal * walls.tan_delta[0] - frictions.sum()
    for number, across, friction, adhesion in zip(strata.numbers, normals, frictions, adhesions, strict=False):
        yield _force("wall_normal", number, across, batter)
        yield _force("wall_friction", number, sense * friction, batter + 90)
        yield _force("adhesion", number, sense * adhesion, batter + 90)
    yield _force("wall_water", None, walls.water[0], batter)


def _force(name: str, layer: int | None, size: float, angle: float) -> WedgeForce:
    """A negative size acts the other way."""
    size, angle = abs(float(size)), 180 - (180 - angle - 180 * (size < 0)) % 360
    cos, sin = (round(part(math.radians(angle)), 15) + 0.0 for part in (math.cos, math.sin))
    return {
        "force": name,
        "layer": layer,
        "size": size,
        "angle": float(angle),
        "horizontal": size * cos,
        "vertical": size * sin,
    }

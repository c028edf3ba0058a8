"""Refining a mesh for each bound until the two are close. It stops on the gap or the work, never on the clock."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from earthpress.limit_analysis import kinematic, static
from earthpress.limit_analysis.grid import Spacing
from earthpress.limit_analysis.kinematic import Mechanism
from earthpress.limit_analysis.moves import moved
from earthpress.limit_analysis.network import Floats
from earthpress.limit_analysis.section import Ints, Section
from earthpress.limit_analysis.static import StressField
from earthpress.limit_analysis.triangulate import first_mesh

STATIC_GRID = Spacing(7.5, 15, (0.25, 0.6, 1, 1.5))
KINEMATIC_GRID = Spacing(15, 30, (0.25, 0.6, 1, 1.5))

REACHES = (0.4, 0.3, 0.15, 0.06)
"""The steps by which the nodes move in each round."""

BUSIEST = 0.25
"""The share of the triangles that each round splits."""

MAX_WORK = 9000
"""Triangles, summed over the programs that one search solves to close its gap."""

TRIES = 6
"""Times that a mesh which holds no stress field is refined."""

MOVING = 0.05
"""Soil moves if it has this share of the wall's speed."""

CLEAR = 0.8
"""A mechanism must keep within this share of the box's length, and of its depth under the heel."""

Outcome = Literal["bracketed", "collapse", "no_mechanism", "no_field", "box_too_small"]


class Found(NamedTuple):
    outcome: Outcome
    mechanism: Mechanism
    field: StressField | None = None


def search(
    section: Section, excess: Callable[[float, float], float], may_grow: bool, tell: Callable[[float], None]
) -> Found:
    """Bracket `sense` times the thrust.

    `excess` takes the kinematic and static bounds, and gives their gap over the gap that is wanted.
    With `may_grow`, the search ends as soon as the mechanism reaches the box. `tell` takes the share that is done.
    """
    latest = mechanism = _first_mechanism(section)
    if ended := _ending(mechanism, may_grow):
        return Found(ended, mechanism)
    tell(0.2)
    field = static.solve(first_mesh(section, STATIC_GRID))
    for attempt in range(1, TRIES + 1):
        if math.isfinite(field.bound):
            break
        # The proof that a mesh holds no field shows where the ground is weakest, so a collapse is sought there too.
        weakest = _weakest(field)
        mesh = field.mesh.refined(weakest, fans=True) if attempt % 3 else field.mesh.quartered(weakest)
        if attempt % 3 == 0 and (proof := kinematic.solve(mesh)).bound == math.inf:
            return Found("collapse", proof)
        field = static.solve(mesh)
    if not math.isfinite(field.bound):
        return Found("no_field", mechanism)

    # Each round goes to the bound that gained most for its work last time. Both have a turn at first.
    work = _cost(latest) + len(field.mesh)
    finest, static_gain, kinematic_gain = field, math.inf, math.inf
    while (left := excess(mechanism.bound, field.bound)) > 1 and work < MAX_WORK:
        tell(min(max(work / MAX_WORK, 1 / left, 0.3), 0.95))
        least = 0.05 * (field.bound - mechanism.bound)
        if max(static_gain, least) / len(finest.mesh) >= max(kinematic_gain, least) / _cost(latest):
            finest = static.solve(finest.mesh.refined(_busiest(finest.work), fans=True))
            static_gain, work = field.bound - finest.bound, work + len(finest.mesh)
            field = finest if static_gain > 0 else field
        else:
            latest = _fitted(kinematic.solve(latest.mesh.refined(_busiest(latest.work), fans=False), 1))
            kinematic_gain, work = latest.bound - mechanism.bound, work + _cost(latest)
            mechanism = latest if kinematic_gain > 0 else mechanism
            if ended := _ending(mechanism, may_grow):
                return Found(ended, mechanism)
    if may_grow and reaches_box(mechanism, field):
        return Found("box_too_small", mechanism)
    return Found("bracketed", mechanism, field)


def _first_mechanism(section: Section) -> Mechanism:
    """Soil that dilates strongly locks a coarse mesh, so a finer one is tried too."""
    mechanism = _fitted(kinematic.solve(first_mesh(section, KINEMATIC_GRID), 1))
    return _fitted(kinematic.solve(first_mesh(section, STATIC_GRID), 1)) if mechanism.bound == -math.inf else mechanism


def reaches_box(mechanism: Mechanism, field: StressField | None = None) -> bool:
    """Whether either bound leans on the floor or the far side, where real ground would not hold the soil."""
    mesh, section = mechanism.mesh, mechanism.mesh.section
    x, y = mesh.points[mesh.triangles[np.abs(mechanism.velocity[:, :3]).max(axis=2) > MOVING]].T
    if (x > CLEAR * section.length).any() or (y + 1 < CLEAR * (section.floor + 1)).any():
        return True
    if field is None:
        return False
    mesh, box, work = field.mesh, field.mesh.sides.box, field.work.copy()
    # A bare surface is always at the cut-off, so there the multipliers are arbitrary, and say nothing of the box.
    skin = mesh.sides.ground // 3
    work[skin[(section.soil(mesh.bands[skin]).c > 0) & section.cut_off]] = 0
    return bool(work[box[mesh.runs[box, 1] >= 0] // 3].sum() > 0.01 * field.work.sum() + 1e-4)


def _ending(mechanism: Mechanism, may_grow: bool) -> Outcome | None:
    if math.isinf(mechanism.bound):
        return "collapse" if mechanism.bound > 0 else "no_mechanism"
    return "box_too_small" if may_grow and reaches_box(mechanism) else None


def _fitted(mechanism: Mechanism) -> Mechanism:
    """Move the nodes toward the slip surfaces, and solve on the mesh that results."""
    for reach in REACHES if math.isfinite(mechanism.bound) else ():
        mechanism = moved(mechanism, reach)
    return kinematic.solve(mechanism.mesh)


def _cost(mechanism: Mechanism) -> int:
    return len(mechanism.mesh) * (len(REACHES) + 1)


def _weakest(field: StressField) -> Ints:
    """The triangles that carry the proof of no field. At a corner the whole fan is at fault, so all of it is taken."""
    triangles, chosen = field.mesh.triangles, _busiest(field.work, BUSIEST / 2)
    chosen = chosen[~(field.work[chosen] < 0.02 * field.work[chosen[0]])]
    nodes = triangles[chosen].ravel()
    return np.union1d(chosen, np.flatnonzero(np.isin(triangles, nodes[nodes < field.mesh.corners]).any(axis=1)))


def _busiest(work: Floats, share: float = BUSIEST) -> Ints:
    return np.argsort(-np.nan_to_num(work), kind="stable")[: math.ceil(share * len(work))]

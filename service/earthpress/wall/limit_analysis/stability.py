"""Ground that fails whatever the wall does: within the box, which is refused, and beyond it, which earns a warning."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from earthpress.errors import Caution, Problem
from earthpress.limit_analysis.kinematic import Mechanism
from earthpress.limit_analysis.network import THIN
from earthpress.limit_analysis.section import Band, Section
from earthpress.wall.limit_analysis.scaling import in_words
from earthpress.wall.model import Wall
from earthpress.wall.solution import STILL, Quake


def _fails(quake: Quake, reason: str) -> Problem:
    when, path = ("", ()) if quake == STILL else (" in this earthquake", ("seismic",))
    return Problem("ground_fails", f"The ground fails with the wall held still{when}. {reason}", path)


def steep_ground(wall: Wall, section: Section, quake: Quake) -> Problem | None:
    """With no cohesion, a thin skin slides wherever its weight leans more than φ from the ground's normal."""
    for (x0, y0), (x1, y1) in section.lines:
        band = (section.bands + section.seeping)[section.band_at(np.array([[x0 + x1, y0 + y1 - THIN / 2]]) / 2)[0]]
        slope = math.atan2(y1 - y0, x1 - x0)
        if band.c == 0 and abs(_lean(band, slope)) > band.phi + 1e-9:
            shaken = "" if quake == STILL else " while it is shaken"
            shaken = " with this seepage" * (band not in section.bands) + shaken
            return _fails(
                quake,
                f"From x = {in_words(wall, x0)} it slopes at {abs(math.degrees(slope)):.3g} degrees, and soil with "
                f"phi = {math.degrees(band.phi):.3g} and no cohesion cannot stand at that angle{shaken}.",
            )
        if (x1, y1) == section.ground[-1]:
            break
    return None


def _lean(band: Band, slope: float) -> float:
    """The angle between the soil's weight and the normal to a slope."""
    return slope - math.atan2(band.body_x, -band.body_y)


def collapse(wall: Wall, quake: Quake, mechanism: Mechanism) -> Problem:
    mesh, speed = mechanism.mesh, np.linalg.norm(mechanism.velocity, axis=2).mean(axis=1)
    x = mesh.points[mesh.triangles[speed >= 0.3 * speed.max()], 0]
    check = "its slopes, and the bearing of its loads" if wall.loads else "its slopes and its strength"
    return _fails(
        quake,
        f"It collapses between about x = {in_words(wall, max(x.min(), 0))} and {in_words(wall, x.max())}, "
        f"so no thrust can hold it. Check {check}.",
    )


def beyond_the_box(wall: Wall, section: Section) -> Iterator[Caution]:
    """Ground that runs on without end slides at some depth if its weight leans more than φ, whatever its cohesion."""
    slope, bands = math.radians(wall.theta), section.seeping or section.bands
    endless = [(bands[-1], min(slope, 0)), *[(bands[0], slope)] * (slope > 0)]
    if any(abs(_lean(band, angle)) > 0.99 * band.phi + 1e-9 for band, angle in endless):
        yield Caution(
            "ground_fails_beyond",
            f"The bounds hold for ground that ends {in_words(wall, section.length)} from the wall, at a depth of "
            f"{in_words(wall, -section.floor)}. If it ran on without end, it would slide by itself or "
            "be close to that. Give its true extent as ground and layers, and check its overall stability.",
        )

"""The loads as the wedge carries them. It is two-dimensional, so a load of limited length is spread along the wall."""

from __future__ import annotations

from collections.abc import Iterator

from earthpress.report import quantity
from earthpress.wall.loads import LineLoad, Load, PlaneLoad, RectangleLoad, StripLoad, SurfaceLoad
from earthpress.wall.model import Wall

LEAST_SPREAD = 0.5
"""A point load is spread over at least this fraction of the height, since one at the wall would have no length."""


def plane_loads(wall: Wall) -> list[PlaneLoad]:
    """Passive resistance cannot count on a load that covers only part of the wall, so there it is left out."""
    if wall.state == "passive":
        return [plane for load in wall.loads if (plane := load.in_plane())]
    return [load.in_plane() or _spread(load, wall.height)[0] for load in wall.loads]


def spread_wall(wall: Wall) -> Wall | None:
    """An active wall with a line load or strip in place of each load of limited length. None if nothing changes."""
    if wall.state != "active" or all(load.in_plane() for load in wall.loads):
        return None

    def long(plane: PlaneLoad, depth: float) -> Load:
        if plane.width:
            return StripLoad.model_construct(pressure=plane.pressure, x=plane.x, width=plane.width, depth=depth)
        return LineLoad.model_construct(force=plane.force, x=plane.x, depth=depth)

    loads = [long(plane, load.depth) for plane, load in zip(plane_loads(wall), wall.loads, strict=True)]
    return wall.model_copy(update={"loads": loads})


def notes(wall: Wall) -> Iterator[str]:
    for number, load in enumerate(wall.loads, 1):
        if load.in_plane():
            continue
        if wall.state == "passive":
            yield f"Load {number} is left out, since it adds to the resistance of only part of the wall."
            continue
        plane, length = _spread(load, wall.height)
        strip, line = quantity(plane.pressure, "stress", wall.units), quantity(plane.force, "force/length", wall.units)
        result = f"a strip of {strip}" if plane.width else f"a line load of {line}"
        along = quantity(length, "length", wall.units)
        yield f"Load {number} is spread over a length of {along} along the wall, which gives {result}."


def _spread(load: SurfaceLoad, height: float) -> tuple[PlaneLoad, float]:
    """The load, and the length of wall that it reaches when it spreads at 1 in 2 on each side, from its near edge."""
    near = load.extent()[0]
    if isinstance(load, RectangleLoad):
        length = load.length + near
        return PlaneLoad(near, width=load.width, pressure=load.pressure * load.length / length), length
    length = max(near, LEAST_SPREAD * height)
    return PlaneLoad(near, force=load.size()[0] / length), length

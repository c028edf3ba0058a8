"""What stands on the base: the wall, the soil and water within the free body, and the loads on the heel."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from earthpress.figures.clipping import Side, polygon_on
from earthpress.gravity.geometry import ROUNDING, Geometry, Point

Zone = tuple[float, tuple[Side, ...]]
"""A unit weight, and the half planes within which it holds."""


class Weight(NamedTuple):
    """A weight and its centroid."""

    force: float
    x: float
    y: float


class Block(NamedTuple):
    """A polygon of concrete, soil or water. One that runs clockwise is taken away."""

    name: str
    source: str
    polygon: list[Point]
    zones: Sequence[Zone]
    on_stem: bool = False
    """Its inertia bends the stem."""

    def weight(self, *sides: Side) -> Weight:
        """Of the part on these sides."""
        polygon, force, about_y, about_x = polygon_on(self.polygon, *sides), 0.0, 0.0, 0.0
        for gamma, limits in self.zones if polygon else ():
            area, first_x, first_y = moments(polygon_on(polygon, *limits))
            force, about_y, about_x = force + gamma * area, about_y + gamma * first_x, about_x + gamma * first_y
        return Weight(force, about_y / force, about_x / force) if force else Weight(0.0, 0.0, 0.0)


class Burden(NamedTuple):
    """A load on the ground over the heel, spread evenly from `start` to `end`."""

    name: str
    source: str
    force: float
    start: float
    end: float
    y: float
    equation: str
    terms: tuple[float, float]

    def weight(self, beyond: float = -math.inf) -> Weight:
        """Of the part behind an x."""
        start = max(self.start, beyond)
        if self.end == self.start:
            return Weight(self.force * (self.start >= beyond), self.start, self.y)
        return Weight(self.force * max(self.end - start, 0.0) / (self.end - self.start), (start + self.end) / 2, self.y)


def moments(polygon: list[Point]) -> tuple[float, float, float]:
    """Its area, and the first moments of that in x and y."""
    area = first_x = first_y = 0.0
    for (x0, y0), (x1, y1) in pairwise(polygon + polygon[:1]):
        cross = x0 * y1 - x1 * y0
        area, first_x, first_y = area + cross, first_x + cross * (x0 + x1), first_y + cross * (y0 + y1)
    return area / 2, first_x / 6, first_y / 6


def above(y: float) -> Side:
    return 0.0, 1.0, -y


def below(y: float) -> Side:
    return 0.0, -1.0, y


def behind(x: float) -> Side:
    return 1.0, 0.0, -x


def before(x: float) -> Side:
    return -1.0, 0.0, x


def blocks(shape: Geometry) -> list[Block]:
    """Those that have an area."""
    found = (*_concrete(shape), *_behind(shape), *_in_front(shape), *_free_water(shape))
    return [block for block in found if abs(moments(block.polygon)[0]) > 1e-12 * shape.top * shape.width]


def _concrete(shape: Geometry) -> Iterator[Block]:
    slab, top, front, back = shape.slab, shape.top, shape.front_corner, shape.back_corner
    zones = [(shape.wall.section.gamma, ())]
    yield Block("Stem", "structure", [(front, slab), (back, slab), (back, top), (front, top)], zones, True)
    parapet = [(front, top), (back, top), (back, shape.crest), (front, shape.crest)]
    yield Block("Upstand", "structure", parapet, zones, True)
    yield Block("Front taper", "structure", [(shape.front_foot, slab), (front, slab), (front, top)], zones, True)
    yield Block("Back taper", "structure", [(back, slab), (shape.back_foot, slab), (back, top)], zones, True)
    yield Block("Base", "structure", [(0.0, 0.0), (shape.width, 0.0), (shape.width, slab), (0.0, slab)], zones)


def retained_zones(shape: Geometry) -> Iterator[tuple[int, bool, tuple[Side, ...]]]:
    """Each layer's index, whether it is the part under water, and where that lies."""
    layers, level, slope = shape.wall.retained.layers, shape.top, shape.water_slope
    wet: Side = (slope, -1.0, shape.water_behind - slope * shape.back_corner)
    for index, layer in enumerate(layers):
        sides = [below(level)] * (index > 0) + [above(level - layer.thickness)] * (index < len(layers) - 1)
        if shape.wall.retained.water is None:
            yield index, False, tuple(sides)
        else:
            yield index, False, (*sides, (-wet[0], -wet[1], -wet[2]))
            yield index, True, (*sides, wet)
        level -= layer.thickness


def _behind(shape: Geometry) -> Iterator[Block]:
    layers, slab, top, width = shape.wall.retained.layers, shape.slab, shape.top, shape.width
    zones = [(layers[n].saturated if wet else layers[n].bulk, sides) for n, wet, sides in retained_zones(shape)]
    foot, corner = (shape.back_foot, slab), (shape.back_corner, top)
    if not shape.virtual:
        # The plane cuts a corner off the base. The solver takes that for soil, which it is not.
        crossing = width - shape.reach * slab / top, slab
        yield Block("Soil inside the plane", "fill", [foot, crossing, corner], zones)
        yield Block("Soil that the base displaces", "fill", [crossing, (width, slab), (width, 0.0)], zones)
        return
    soil = [foot, (width, slab), *reversed(shape.ground_to(shape.reach))]
    yield Block("Soil on the back taper", "fill", polygon_on(soil, below(top), before(foot[0])), zones, True)
    yield Block("Soil on the heel", "fill", polygon_on(soil, below(top), behind(foot[0])), zones)
    yield Block("Soil above the stem's top", "fill", polygon_on(soil, above(top)), zones)


def _in_front(shape: Geometry) -> Iterator[Block]:
    soil, level = shape.wall.foundation, shape.water_in_front
    space = [(0.0, shape.slab), (shape.front_foot, shape.slab), (shape.front_corner, shape.top)]
    space += [(shape.front_corner, level), (0.0, level)] if level > shape.top else [(0.0, shape.top)]
    ground = soil.depth if shape.wall.toe_soil else 0.0
    zones: list[Zone] = [(soil.gamma, ())]
    if level > 0:
        zones = [(soil.gamma, (above(level),)), (soil.saturated, (below(level),))]
        yield Block(
            "Water on the toe", "water", polygon_on(space, above(ground), below(level)), [(shape.gamma_water, ())]
        )
    yield Block("Soil on the toe", "fill", polygon_on(space, below(ground)), zones)


def _free_water(shape: Geometry) -> Iterator[Block]:
    """Behind a real back, its weight is part of the pressure. Water that only spills over the crest is left out."""
    zones, level, front, back = [(shape.gamma_water, ())], shape.water_behind, shape.front_corner, shape.back_corner
    if (lower := min(level, shape.water_in_front)) > shape.crest:
        over = [(front, shape.crest), (back, shape.crest), (back, lower), (front, lower)]
        yield Block("Water on the crest", "water", over, zones)
    if shape.virtual and shape.wall.retained.water and not shape.water_slope:
        ground = shape.ground_to(shape.reach)
        if any(y < level for _, y in ground):
            sky = level + max(y for _, y in ground)
            pond = polygon_on([*ground, (shape.width, sky), (back, sky)], below(level))
            yield Block("Water on the heel", "water", pond, zones)


def burdens(shape: Geometry) -> Iterator[Burden]:
    """On the real back, the solver has the whole of every load."""
    retained, corner, reach = shape.wall.retained, shape.back_corner, shape.reach
    if not (shape.virtual and reach):
        return

    def level(x: float) -> float:
        return shape.ground_to(x)[-1][1]

    for name, source, pressure in (
        ("Permanent surcharge on the heel", "permanent_weight", retained.permanent_surcharge),
        ("Surcharge on the heel", "variable_weight", retained.surcharge),
    ):
        if pressure:
            yield Burden(
                name, source, pressure * reach, corner, shape.width, level(reach / 2), "q b", (pressure, reach)
            )
    for number, load in enumerate(retained.loads, 1):
        (near, far), size = load.extent(), load.size()[0]
        if near >= reach - ROUNDING * shape.top or not size:
            continue
        far = min(far, reach)
        y = shape.top - load.depth if load.depth else level((near + far) / 2)
        if load.type == "point":
            # It spreads at 1 in 2 on each side, down to the base's underside.
            force, equation, terms = size / y, "Q × 1 / depth", (size, 1 / y)
        else:
            length = far - near if load.type != "line" else 1.0
            force, equation, terms = size * length, "Q × 1" if load.type == "line" else "q b", (size, length)
        source = "variable_weight" if not load.permanent else "permanent_weight" if load.in_plane() else "short_weight"
        yield Burden(f"Load {number} on the heel", source, force, corner + near, corner + far, y, equation, terms)

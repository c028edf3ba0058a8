"""Awkward sections are meshed whole: steps, seams, and points that all but meet."""

import os
from itertools import accumulate

import numpy as np
import pytest

from earthpress.limit_analysis import search
from earthpress.limit_analysis.network import THIN
from earthpress.limit_analysis.triangulate import first_mesh
from earthpress.wall import parse_wall
from earthpress.wall.limit_analysis import footings
from earthpress.wall.limit_analysis.scaling import section_of, stress_unit
from earthpress.wall.solution import STILL


def awkward_wall(seed):
    rng = np.random.default_rng(seed)

    def pick(*values):
        return values[rng.integers(len(values))]

    def hair():
        return pick(0, 0, 0, 1e-9, 1e-5, 4e-4, 2e-3) * pick(1, -1)

    sizes = [pick(1e-6, 1e-3, 1, 2, 2, rng.uniform(0.1, 3)) + abs(hair()) for _ in range(rng.integers(5))]
    layers = [
        {"thickness": size, "gamma": 19, "phi": 25 + n, "c": pick(1e-3, 10, 30)} for n, size in enumerate([*sizes, 6])
    ]
    levels, ground = [0, 5, *accumulate(sizes)], [(0, 0), (pick(1e-3, 1, 2), pick(0, 0, 0.5))]
    for step in range(rng.integers(5)):
        run = pick(0, 1e-6, 1e-3, 1) if step % 2 else pick(1, 2, 19, rng.uniform(1, 9))
        ground.append((ground[-1][0] + run, pick(ground[-1][1], -pick(*levels), rng.uniform(-6, 3)) + hair()))
    places = [0, 1, 3, 20, *(x for x, _ in ground)]
    strips = [{"type": "strip", "pressure": 20, "width": pick(1e-5, 1, 2, 1e3)} for _ in range(rng.integers(3))]
    loads = [load | {"x": abs(pick(*places) + hair())} for load in [*strips, {"type": "line", "force": 10}]]
    batter = pick(0, 0, -1e-7, 10 * (ground[1][0] >= 1), -25)
    for load in loads:
        depth = min(abs(pick(0, *levels, *(y for _, y in ground)) + hair()), 5 - 1e-9)
        load["depth"] = depth * (batter <= 0 or load["x"] > 1)
    return {
        "method": "limit_analysis",
        "state": pick("active", "passive"),
        "height": 5,
        "batter": batter,
        "tension": pick("crack", "water_filled"),
        "layers": layers,
        "water": {"depth": abs(pick(*levels) + hair()), "flow": pick("static", "parallel")},
        "loads": loads[: pick(0, 2, 3)],
        **pick({"ground": ground}, {"ground": ground}, {"theta": pick(0, 1e-7, -1e-3, 20, -20)}),
    }


@pytest.mark.parametrize("seed", range(400 if os.environ.get("ALL_BOUNDS") else 25))
def test_the_mesh_keeps_to_the_wall_the_layers_and_the_loads(seed):
    wall = parse_wall(awkward_wall(seed))
    loads = footings.choices(wall)[0].values()
    section = section_of(wall, STILL, loads)
    for spacing in (search.STATIC_GRID, search.KINEMATIC_GRID):
        mesh = first_mesh(section, spacing)
        mesh = mesh.refined(np.arange(0, len(mesh), 3), fans=True)
        assert mesh.areas.min() > 0
        assert mesh.runs[mesh.sides.wall].sum(axis=0) == pytest.approx([section.heel, -1])
        y, tops = mesh.points[mesh.triangles, 1], np.array([*(band.top for band in section.bands), -np.inf])
        bands = mesh.bands % len(section.bands)
        assert (y.max(axis=1) <= tops[bands] + 1e-12).all()
        assert (y.min(axis=1) >= tops[bands + 1] - 1e-12).all()
        if section.seeping:
            head = section.table.at(mesh.points[mesh.triangles, 0])[1] - y
            assert (np.where(mesh.bands > bands, head.T, -head.T) > -2 * THIN).all()
        assert -mesh.runs[mesh.sides.ground, 0].sum() == pytest.approx(section.length)
        sides, under = mesh.loaded
        spans = [strip.far - strip.near for strip in section.strips]
        assert under @ -mesh.runs[sides, 0] == pytest.approx(spans, abs=2 * THIN)
        carried = sum(strip.pressure * span for strip, span in zip(section.strips, spans, strict=True))
        given = sum(load.pressure * max(min(load.far, 5 * section.length) - load.near, 0) for load in loads)
        assert carried * stress_unit(wall) * 5 == pytest.approx(given, abs=0.05)

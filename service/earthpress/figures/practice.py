"""More of the section: free water, a second face, a roller, supports, buried loads and added pressures."""

from __future__ import annotations

import math

import numpy as np

from earthpress.figures import style
from earthpress.figures.clipping import polygon_in
from earthpress.figures.plot import Plot
from earthpress.figures.scene import Align, Box, Pen, Point
from earthpress.figures.style import LABEL, mix
from earthpress.figures.view import CREST, FORCE, ROLLER, STRIP, View
from earthpress.report import number
from earthpress.units import UNITS
from earthpress.wall.loads import Load
from earthpress.wall.model import Wall
from earthpress.wall.result import WallResult

ADDED, SUPPORT = "#00838f", "#3949ab"

DRUM = [(ROLLER / 2 * math.cos(turn), ROLLER / 2 * (math.sin(turn) - 1)) for turn in np.linspace(0, 2 * math.pi, 25)]
"""A circle that stands on its place."""


def free_water(plot: Plot, wall: Wall, view: View) -> list[tuple[Point, Point]]:
    """Fill the water that stands on the ground, and return its surface. It is drawn first, and the soil covers it."""
    if not wall.free_water:
        return []
    top, back = -wall.free_water, -wall.upstand
    # Water that tops the wall runs on over it.
    edge = [(top * view.tan_batter, top)]
    if top < back:
        face = back * view.tan_batter - CREST * view.height
        edge = [(back * view.tan_batter, back), (face, back), (face, top)]
    outline = [*edge, (view.right, top), (view.right, view.bottom), (view.heel, view.bottom), (view.heel, view.height)]
    outline.append((0.0, 0.0))
    box = Box(view.left, view.top, view.right - view.left, view.bottom - view.top)
    plot.polygons([polygon_in(outline, box)], mix(style.PAPER, style.WET, 0.4), name="free-water")
    return [(edge[-1], (view.right, top))]


def second_face(plot: Plot, wall: Wall, view: View) -> None:
    if wall.fill_width is None:
        return
    x, unit = wall.fill_width, UNITS[wall.units]["length"].label
    rock = [(x, 0), (view.right, 0), (view.right, view.bottom), (x, view.bottom)]
    plot.polygons([rock] * (x < view.right), style.WALL, name="second-face", key=f"Second face, x = {x:g} {unit}")
    plot.lines([[rock[1], rock[0], rock[3]]] * (x < view.right), Pen(style.INK, 0.9), avoid=True)


def on_the_wall(plot: Plot, result: WallResult, view: View) -> None:
    wall = result.input
    _supports(plot, result, view)
    _added(plot, wall, view)
    if wall.compaction is not None:
        x, unit = (ROLLER / 2 + 3) / view.scale, UNITS[wall.units]["force/length"].label
        plot.marks([(x, float(view.ground(x)))], style.INK, DRUM, avoid=True)
        text = f"Roller {wall.compaction.line_load:g} {unit}"
        if not plot.label(text, (x, float(view.ground(x))), (ROLLER / 2 + 3, -ROLLER / 2 - 1)):
            plot.remarks.append(f"{text}.")
    if wall.elastic == "flexible":
        plot.remarks.append("The wall is flexible.")
    if wall.hydrodynamic:
        plot.remarks.append("The water adds Westergaard's pressure.")
    if wall.envelope is not None:
        plot.remarks.append(f"Apparent pressure, by {'Peck' if wall.envelope == 'peck' else 'FHWA'}.")


def _supports(plot: Plot, result: WallResult, view: View) -> None:
    wall, loads = result.input, result.details.get("support_loads", [])
    if not loads:
        return
    faces = [(-CREST * (view.height + z), z) for z in wall.supports]
    key = f"Support loads ({UNITS[wall.units]['force/length'].label})"
    arrows = [[(view.left + 3 / view.scale, z), (x, z)] for x, z in faces]
    plot.arrows(arrows, Pen(SUPPORT, 1.6), name="supports", key=key, avoid=True)
    written = [
        plot.label(number(load, "force/length", wall.units), face, (-4, -LABEL / 2 - 3), "right", SUPPORT)
        for load, face in zip(loads, faces, strict=True)
    ]
    if not all(written):
        plot.remarks.append("Some supports have no room for their loads.")


def _added(plot: Plot, wall: Wall, view: View) -> None:
    """Each as arrows on the back, side by side, to one scale."""
    if not wall.pressures:
        return
    reach = min(2 * STRIP, 5 * STRIP / len(wall.pressures)) / view.scale
    per_unit = reach / (max(max(p.at_top, p.at_bottom) for p in wall.pressures) or 1.0)
    pen, start, outlines, arrows = Pen(ADDED, 0.7), 1 / view.scale, [], []
    for p in wall.pressures:
        z = np.linspace(p.top, p.bottom, 2 + int((p.bottom - p.top) * view.scale / 14))
        tips = np.column_stack([z * view.tan_batter + start, z])
        lengths = np.linspace(p.at_top, p.at_bottom, len(z)) * per_unit
        tails = tips + np.column_stack([lengths, np.zeros(len(z))])
        outlines.append([tips[0], tails[0], tails[-1], tips[-1], tips[0]])
        arrows += np.stack([tails, tips], axis=1)[lengths * view.scale > 5].tolist()
        start += lengths.max() + 2 / view.scale
    plot.lines(outlines, pen, name="added-pressures", avoid=True)
    plot.arrows(arrows, pen, key="Added pressure", avoid=True)


def load_label(wall: Wall, load: Load) -> str:
    (size, kind), units = load.size(), UNITS[wall.units]
    text = f"{size:g} {units[kind].label}"
    return f"{text}, {load.length:g} {units['length'].label} long" if load.type == "rectangle" else text


def buried_load(plot: Plot, wall: Wall, view: View, load: Load) -> None:
    """Arrows that press on the level at which it bears, or on the ground where that is lower."""
    start, far = load.extent()
    end, length = min(far, view.right), STRIP if far > start else FORCE
    x = np.linspace(start, end, 2 + int((end - start) * view.scale / 16) if end > start else 1)
    tips = np.column_stack([x, np.maximum(view.ground(x), load.depth)])
    tails, pen = tips - [0, length / view.scale], Pen(style.LOAD, 0.7 if end > start else 1.4)
    plot.lines([tails, tips], pen, avoid=True)
    plot.arrows(np.stack([tails, tips], axis=1), pen, name="buried-load", avoid=True)
    text, below = load_label(wall, load), LABEL / 2 + 3
    tries: list[tuple[float, Point, Align]] = [((start + end) / 2, (0, below), "center"), (start, (0, below), "left")]
    tries += [(end, (5, -length / 2), "left"), (start, (0, -length - below), "left")]
    if not any(plot.label(text, (at, tips[:, 1].max()), offset, align, style.LOAD) for at, offset, align in tries):
        plot.remarks.append(f"Not labelled: {text} at x = {start:g}, z = {load.depth:g}.")

"""The section to scale: wall, soil, water, loads, cracks and failure surfaces."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from earthpress.figures import practice, style
from earthpress.figures.clipping import chords, polygon_in, polygon_on
from earthpress.figures.lettering import cut, width_of
from earthpress.figures.mechanism import draw_mechanism
from earthpress.figures.plot import Plot
from earthpress.figures.scene import Box, Lines, Path, Pen, Point
from earthpress.figures.style import LABEL, mix
from earthpress.figures.view import CREST, FORCE, STRIP, SURCHARGE, View, critical_key
from earthpress.report import number, quantity
from earthpress.units import UNITS
from earthpress.wall.model import Layer, Wall
from earthpress.wall.result import WallResult
from earthpress.wall.scope import method_of

TENSION = {"crack": "Tension crack", "water_filled": "Water-filled crack", "keep": "Tension, kept"}
PROPERTIES = {
    "gamma": "γ {:g}",
    "gamma_sat": "γsat {:g}",
    "phi": "φ {:g}°",
    "c": "c {:g}",
    "su": "su {:g}",
    "delta": "δ {:g}°",
    "k0": "K0 {:g}",
}
PROPERTIES |= {"k": "K {:g}", "fluid": "fluid {:g}"}
SURFACES = {
    "slip": ("Slip lines", Pen(mix(style.SLIP, style.SOILS[0], 0.45), 0.45)),
    "critical": ("Critical surface", Pen(style.SLIP, 1.6)),
    "crack": ("Crack behind the wedge", Pen(style.INK, 1.6)),
    "mechanism": ("Slip surfaces", Pen(style.SLIP, 0.9)),
}
ZIGZAG = [(3.0 * step, 1.6 * (-1) ** step) for step in range(7)]
WATER_MARK = [(0.0, 0.0), (-3.8, -6.5), (3.8, -6.5)]


def draw_section(result: WallResult, view: View, x: float, y: float) -> Plot:
    """With the top left of its window at this place on the sheet."""
    wall, h, plot = result.input, view.height, Plot(view.window(x, y))
    soil = _Soil(wall.model_copy(update={"method": result.method}), view)
    surface = practice.free_water(plot, wall, view)
    soil.fill(plot)
    if collapse := result.details.get("mechanism"):
        draw_mechanism(plot, collapse, view)
    soil.boundaries(plot)
    plot.lines([view.ground_to(view.right)], Pen(style.GROUND, 1.4), name="ground", avoid=True)
    if view.points[-1, 0] > view.right:
        plot.remarks.append("The ground has more points beyond the drawing.")
    _surfaces(plot, result, view)
    soil.water_table(plot, surface)
    practice.second_face(plot, wall, view)
    _tension(plot, result, view)
    top = -wall.upstand * view.tan_batter, -wall.upstand
    body = [top, (view.heel, h), (min(view.heel, top[0]) - 2 * CREST * h, h), (top[0] - CREST * h, top[1])]
    plot.polygons([body], style.WALL, name="wall")
    plot.lines([[*body, *body[:2]]], Pen(style.INK, 0.9), avoid=True)
    _loads(plot, wall, view)
    practice.on_the_wall(plot, result, view)
    soil.name_layers(plot)
    return plot


class _Soil:
    """The layers and the water in them. The last layer runs on to the bottom of the drawing."""

    def __init__(self, wall: Wall, view: View) -> None:
        self.wall, self.view = wall, view
        self.slope = 0.0 if method_of(wall).level_layers else view.slope
        self.water_slope = view.slope if wall.water and wall.water.flow == "parallel" else 0.0
        self.depths = [0.0, *accumulate(layer.thickness for layer in wall.layers[:-1])]
        ground = [(x, z) for x, z in view.ground_to(view.right).tolist()]
        floor, h = max(view.bottom, *(z for _, z in ground)), view.height
        self.box = Box(view.left, view.top, view.right - view.left, view.bottom - view.top)
        ground.append((view.right, floor))
        self.whole = polygon_in([*ground, (view.left, floor), (view.left, h), (view.heel, h)], self.box)
        self.behind = polygon_in([*ground, (view.heel, floor), (view.heel, h)], self.box)

    def fill(self, plot: Plot) -> None:
        view, wall = self.view, self.wall
        wet = polygon_on(self.behind, view.below(wall.water.depth, self.water_slope)) if wall.water else []
        for index in range(len(wall.layers)):
            if band := self._band(self.whole, index):
                plot.polygons([band], self._colour(index, False), name=f"layer-{index + 1}")
                plot.polygons([self._band(wet, index)], self._colour(index, True))

    def boundaries(self, plot: Plot) -> None:
        view, wall = self.view, self.wall
        edges = [chord for depth in self.depths[1:] for chord in chords(self.whole, view.below(depth, self.slope))]
        plot.lines(edges, Pen(style.GROUND, 0.4), name="boundaries")
        if len(wall.retained) < len(wall.layers) and wall.envelope is None and not method_of(wall).level_layers:
            all_drawn = self._band(self.whole, len(wall.layers) - 1)
            plot.remarks.append(f"Layers below the base are not used{'' if all_drawn else ', and not all are drawn'}.")

    def water_table(self, plot: Plot, free_surface: list[tuple[Point, Point]]) -> None:
        if self.wall.water is None:
            return
        depth, unit = self.wall.water.depth, UNITS[self.wall.units]["length"].label
        table = free_surface or chords(self.behind, self.view.below(depth, self.water_slope))
        key = f"{'Seepage line' if self.water_slope else 'Water table'}, z = {depth:g} {unit}"
        plot.lines(table, Pen(style.WATER, 1.2, (6, 2.5)), name="water-table", key=key, avoid=True)
        plot.marks([_between(start, end, 0.12) for start, end in table[:1]], style.WATER, WATER_MARK, avoid=True)

    def name_layers(self, plot: Plot) -> None:
        """Each gets the fullest label that is clear of the lines, or else one that covers them."""
        view, angle = self.view, math.degrees(math.atan(self.slope))
        points = view.scale * math.cos(math.radians(angle)) * (1 + self.slope * view.tan_batter)
        free, unnamed, retained = -math.inf, False, len(self.wall.retained)
        for index, (top, bottom) in enumerate(pairwise([*self.depths, math.inf])):
            if not self._band(self.whole, index):
                continue
            bottom = min(bottom, view.bottom)
            thickness = (bottom - top) * points
            shares = (0.5, 0.7, 0.3, 0.88) if thickness > 2.5 * LABEL else (0.5,)
            depths = [z for share in shares if (z := top + share * (bottom - top)) >= free]
            # A label of two lines is tried only where the layer is thick enough to hold it.
            tall = thickness > 2.2 * LABEL
            tries = ((force, *one) for force in (False, True) for one in self._labels(index, depths, tall))
            for force, text, at, z in tries:
                a, b, c = view.below(self.wall.water_depth, self.water_slope)
                backing = self._colour(index, a * at[0] + b * at[1] + c > 0)
                if plot.label(text, at, (-3, 0), "right", angle=angle, backing=backing, force=force):
                    free = z + LABEL * (1 + text.count("\n") / 2) / points
                    break
            else:
                unnamed |= index < retained
        if unnamed:
            plot.remarks.append("Some layers have no room for a name.")

    def _labels(self, index: int, depths: list[float], two_lines: bool) -> Iterator[tuple[str, Point, float]]:
        """Wordings, fullest first, each with the places at which it could end and their depths at the wall."""
        if not depths:
            return
        layer, view = self.wall.layers[index], self.view
        clear = 1.2 * LABEL / view.scale * bool(self.slope)
        soil = polygon_on(self.behind, view.below(view.top + clear, 0), view.above(view.bottom - clear, 0))
        if self.wall.fill_width is not None and self.wall.fill_width * view.scale > 70:
            soil = polygon_on(soil, (-1, 0, self.wall.fill_width))
        runs = [(z, run) for z in depths for run in chords(soil, view.below(z, self.slope))[:1]]
        longest = max((math.dist(*run) * view.scale for _, run in runs), default=0) - 12
        if longest < 30:
            return
        name = cut(layer.name or f"Layer {index + 1}", min(longest, 150))
        wet = self.wall.water is not None and self.wall.water.depth < sum(
            each.thickness for each in self.wall.layers[: index + 1]
        )
        wordings = dict.fromkeys((properties(layer, wet), properties(layer, wet=False)))
        for text in (*(name + gap + each for each in wordings for gap in (": ", *"\n" * two_lines)), name):
            width = max(map(width_of, text.split("\n"))) + 12
            for share in (1, 0.5, 0):
                for z, (start, end) in runs:
                    if (length := math.dist(start, end) * view.scale) >= width:
                        yield text, _between(start, end, 1 - (1 - share) * (1 - width / length)), z

    def _band(self, polygon: Path, index: int) -> Path:
        sides = [self.view.below(self.depths[index], self.slope)] if index else []
        return polygon_on(polygon, *sides, *(self.view.above(z, self.slope) for z in self.depths[index + 1 :][:1]))

    def _colour(self, index: int, wet: bool) -> str:
        return mix(style.SOILS[index % len(style.SOILS)], style.WET, 0.3 * wet)


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def properties(layer: Layer, wet: bool) -> str:
    shown = {key: value for key, value in layer if value or (key, value) == ("phi", 0)}
    if not wet or layer.gamma_sat == layer.gamma:
        shown.pop("gamma_sat", None)
    return ", ".join(form.format(shown[key]) for key, form in PROPERTIES.items() if key in shown)


def _surfaces(plot: Plot, result: WallResult, view: View) -> None:
    for kind, (key, pen) in SURFACES.items():
        if kind == "critical" and "critical_angle" in result.details:
            key = critical_key(result)
        if lines := [points for its_kind, points in view.lines if its_kind == kind]:
            plot.lines(lines, pen, name=kind, key=key, avoid=True)
    wall = result.input
    if not (view.lines or wall.state == "at_rest" or wall.envelope or any(layer.given for layer in wall.layers)):
        plot.remarks.append("The method gives no single failure surface for this wall.")
    if view.reach > view.right:
        plot.remarks.append(f"The failure surface runs on to x = {quantity(view.reach, 'length', result.input.units)}.")


def _tension(plot: Plot, result: WallResult, view: View) -> None:
    """A zigzag beside the back, down each tension zone."""
    zones, wall, tooth = result.tension_zones, result.input, 3.2 / view.scale
    zigzags = []
    for top, bottom in zones:
        z = np.linspace(top, bottom, 2 + int((bottom - top) / tooth))
        zigzags.append(np.column_stack([z * view.tan_batter + tooth * (0.8 + np.arange(len(z)) % 2), z]))
    if zones:
        key = TENSION[wall.tension]
        if len(zones) == 1:
            key += ", z " + " to ".join(number(z, "length", wall.units) for z in zones[0])
        pen = Pen(style.WATER if wall.tension == "water_filled" else style.INK, 0.9)
        plot.lines(zigzags, pen, name="tension", avoid=True)
        plot.legend[key] = [Lines([ZIGZAG], pen)]


def _loads(plot: Plot, wall: Wall, view: View) -> None:
    lift, units = SURCHARGE * bool(wall.surcharge), UNITS[wall.units]
    if wall.surcharge:
        reach = min(view.right - 3 / view.scale, wall.fill_width or math.inf)
        key = f"Surcharge {wall.surcharge:g} {units['stress'].label}"
        _arrows(plot, view, 0, reach, 0, SURCHARGE, style.MUTED, key)
    labels, beyond = [], False
    for load in sorted(wall.loads, key=lambda load: load.extent()[0]):
        start, far = load.extent()
        end, length = min(far, view.right), STRIP if far > start else FORCE
        beyond |= far > view.right or view.ground(np.array([start, end])).min() - lift / view.scale < view.top
        if start <= view.right and load.depth:
            practice.buried_load(plot, wall, view, load)
        elif start <= view.right:
            _arrows(plot, view, start, end, lift, length, style.LOAD)
            labels.append((practice.load_label(wall, load), start, end, lift + length))
    labels.sort(key=lambda label: label[2] - label[1])
    crowded = [label for label in labels if not _label_load(plot, view, *label)]
    if len(crowded) > 3:
        plot.remarks.append("Some loads have no room for a label.")
    elif crowded:
        places = (f"{text} {'from' if end > x else 'at'} x = {x:g}" for text, x, end, _ in crowded)
        plot.remarks.append(f"Not labelled: {', '.join(places)}.")
    if beyond:
        plot.remarks.append("Some load lies beyond the drawing.")


def _label_load(plot: Plot, view: View, text: str, start: float, end: float, height: float) -> bool:
    """Above the load's arrows, and as near to their middle as is clear."""
    half, middle = (width_of(text) / 2 + 2) / view.scale, (start + end) / 2
    for rise in (0, FORCE - STRIP):
        for x in (middle, end - half, start + half) if end - start > 2 * half else (middle, end + half, start - half):
            x = min(x, view.right - half)
            z = float(view.ground(np.clip([x - half, x, x + half], start, end)).min())
            if plot.label(text, (x, z), (0, -height - rise - LABEL / 2 - 1), "center", style.LOAD):
                return True
    return False


def _arrows(
    plot: Plot, view: View, start: float, end: float, lift: float, length: float, colour: str, key: str = ""
) -> None:
    """Arrows that press down from `start` to `end`, with their tips `lift` points above the ground."""
    x = np.linspace(start, end, 2 + int((end - start) * view.scale / 16) if end > start else 1)
    tips = np.column_stack([x, view.ground(x) - (lift + 0.7) / view.scale])
    tails, pen = tips - [0, (length - 0.7) / view.scale], Pen(colour, 0.7 if end > start else 1.4)
    plot.lines([tails], pen, avoid=True)
    plot.arrows(np.stack([tails, tips], axis=1), pen, key=key, avoid=True)

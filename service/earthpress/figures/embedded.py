"""An embedded wall's drawing: the section beside its net pressure, shear and moment, all on one scale of depth."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from earthpress.embedded.model import EmbeddedLayer
from earthpress.embedded.report import headline, title
from earthpress.embedded.result import EmbeddedWallResult
from earthpress.figures import style
from earthpress.figures.clipping import polygon_on
from earthpress.figures.layout import ABOVE, EDGE, HEADER, footer, sheet
from earthpress.figures.lettering import cut, width_of
from earthpress.figures.plot import Plot
from earthpress.figures.scene import INCH, Box, Panel, Pen, Point, Scene, Shape, Window
from earthpress.figures.section import PROPERTIES, WATER_MARK
from earthpress.figures.style import INK, LABEL, LINE, MUTED, mix
from earthpress.report import number, quantity
from earthpress.units import UNITS, Kind

WIDTHS, HEIGHT = (255, 112), 290
"""In points: the widths of the section and of each diagram in the whole figure, and their height."""

SMALLEST = 5.75, 3.0
"""The least width and height of a compact drawing, in inches."""

_DIAGRAMS: dict[str, tuple[str, Kind]] = {
    "pressure": ("Net pressure", "stress"),
    "shear": ("Shear", "force/length"),
    "moment": ("Moment", "moment/length"),
}
_OTHERS = (Pen(style.SEISMIC, 0.9, (4, 2)), Pen(style.LOAD, 0.9, (1.4, 1.6)), Pen("#a2661a", 0.9, (7, 2, 1.4, 2)))
_WORDS = PROPERTIES | {"ka": "Ka {:g}", "kp": "Kp {:g}"}
_LEFT, _GAP, _ABOVE, _BELOW, _ARROW, _HALF_WALL = 34, 7, 16, 29, 10, 1.8
"""In points."""


def draw_embedded(result: EmbeddedWallResult) -> Scene:
    """The whole figure, with its title and warnings. Each of its two panels can be shown alone."""
    (wide, each), y = WIDTHS, HEADER + ABOVE
    section, plot = _section(result, Box(EDGE + _LEFT, y, wide, HEIGHT))
    frame = Box(section.box.right + _LEFT, y, each, HEIGHT)
    diagrams, first = _diagrams(result, frame, plot.window, scaled=True)
    drawn = {"section": (section, plot), "diagrams": (diagrams, first)}
    legends = {
        name: footer([plot], panel.box.x + EDGE, frame.bottom + _BELOW, panel.box.width - EDGE - 4)
        for name, (panel, plot) in drawn.items()
    }
    height = max(end for _, end in legends.values()) + 4 - section.box.y
    panels = {
        name: panel._replace(box=panel.box._replace(height=height), shapes=[*panel.shapes, *legends[name][0]])
        for name, (panel, _) in drawn.items()
    }
    return sheet(panels, title(result.input), headline(result), result.report(), result.version)


def draw_compact(result: EmbeddedWallResult, width: float = 7.0, height: float = 3.3) -> Scene:
    """The panels alone, exactly `width` by `height` inches, with type of 9 pt or more."""
    if width < SMALLEST[0] or height < SMALLEST[1]:
        raise ValueError(f"An embedded wall's drawing needs at least {SMALLEST[0]:g} by {SMALLEST[1]:g} inches.")
    width, height = width * INCH, height * INCH
    each, tall = 0.18 * width, height - _ABOVE - _BELOW - LINE - 1
    while True:
        # The legend and the remarks depend on what fits in the panels, which get the height that those leave.
        frame = Box(_LEFT, _ABOVE, width - _LEFT - 3 * (each + _GAP) - 4, tall)
        section, plot = _section(result, frame)
        diagrams, first = _diagrams(result, Box(frame.right + _GAP, _ABOVE, each, tall), plot.window, scaled=False)
        legend, end = footer([plot, first], 4, frame.bottom + _BELOW, width - 8)
        if end < height:
            return Scene(width, height, {"section": section, "diagrams": diagrams}, legend)
        tall -= end - height + 1


def _section(result: EmbeddedWallResult, frame: Box) -> tuple[Panel, Plot]:
    wall, units = result.input, UNITS[result.input.units]
    room = 8 + (_ARROW + LABEL) * (bool(wall.surcharge or wall.permanent_surcharge) + bool(wall.loads))
    room = max(room, 14) + min(0.4 * frame.width * math.tan(math.radians(max(wall.theta, 0))), 0.15 * frame.height)
    scale = (frame.height - room - 18) / result.length
    across = frame.width / scale
    window = Window(frame, -0.36 * across, 0.64 * across, -room / scale, (frame.height - room) / scale)
    plot, length = _Section(result, window, scale).plot, units["length"].label
    whole = Box(frame.x - _LEFT, frame.y - _ABOVE, _LEFT + frame.width + _GAP / 2, _ABOVE + frame.height + _BELOW)
    words = f"{length}; soil in {units['unit weight'].label} and {units['stress'].label}"
    return plot.panel("Section", whole, words, f"Depth, z ({length})"), plot


def _diagrams(result: EmbeddedWallResult, frame: Box, section: Window, scaled: bool) -> tuple[Panel, Plot]:
    """The three side by side from `frame` on, and the first one's plot. If `scaled`, it has a scale of depth."""
    plots, shapes, left = [], list[Shape](), frame.x - (_LEFT if scaled else _GAP / 2)
    for name, (heading, kind) in _DIAGRAMS.items():
        plots.append(_diagram(result, name, kind, frame, section.top, section.bottom))
        whole = Box(left, frame.y - _ABOVE, frame.right + _GAP / 2 - left, _ABOVE + frame.height + _BELOW)
        unit, ticks = UNITS[result.input.units][kind].label, None if scaled and len(plots) == 1 else dict[float, str]()
        shapes += plots[-1].panel(heading, whole, unit, y_ticks=ticks, grid=True).shapes
        frame = frame._replace(x=frame.right + _GAP)
    return Panel("Net pressure, shear and moment", whole, plots[0].window, shapes), plots[0]


def _diagram(result: EmbeddedWallResult, name: str, kind: Kind, frame: Box, top: float, bottom: float) -> Plot:
    """Every combination, with the one of the greatest moment in bold. The greatest value each way is written."""
    wall, main = result.input, result.governing["moment"]
    curves = {
        each.name: [(0.0, 0.0), *((getattr(row, name), row.z) for row in each.diagram), (0.0, each.toe)]
        for each in result.combinations
    }
    pens = {main: Pen(INK, 1.4)} | dict(zip((each for each in curves if each != main), _OTHERS, strict=False))
    points = [(*point, pens[each].colour) for each in pens for point in curves[each]]
    least, most = (pick(points, key=lambda point: point[0]) for pick in (min, max))
    span = most[0] - least[0] or 1.0
    left, right = least[0] - 0.08 * span, most[0] + 0.08 * span
    plot = Plot(Window(frame, left, right, top, bottom))
    plot.polygons([curves[main]], mix(style.PAPER, INK, 0.09))
    levels = [wall.dig, *([] if wall.prop_depth is None else [wall.prop_depth])]
    plot.lines([[(left, z), (right, z)] for z in levels], Pen(mix(style.PAPER, MUTED, 0.55), 0.6))
    plot.lines([[(0, 0), (0, result.length)]], Pen(MUTED, 0.9), avoid=True)
    for each, pen in reversed(pens.items()):
        plot.lines([curves[each]], pen, name=name * (each == main), key=each, avoid=True)
    for value, z, colour in sorted((least, most), key=lambda point: -abs(point[0])):
        if abs(value) > 0.005 * span:
            plot.marks([(value, z)], colour)
            _write_peak(plot, number(value, kind, wall.units).replace("-", "−"), (value, z), colour)
    return plot


def _write_peak(plot: Plot, text: str, point: Point, colour: str) -> None:
    """As near to its point as is clear of the lines."""
    _, left, right, *_ = plot.window
    inward, reach = (-1 if 2 * point[0] > left + right else 1), width_of(text) / 2
    places = [(inward * (reach + across), down) for across in range(-6, 60, 5) for down in (0, 8, -8, 13, -13, 19, -19)]
    places.sort(key=lambda place: (abs(place[0]) - reach) ** 2 + place[1] ** 2)
    for force in (False, True):
        if any(
            plot.label(text, point, at, "center", colour, backing=style.PAPER * force, force=force) for at in places
        ):
            return


class _Section:
    """To scale, with the excavation on the left."""

    def __init__(self, result: EmbeddedWallResult, window: Window, scale: float) -> None:
        self.result, self.wall, self.plot, self.scale = result, result.input, Plot(window), scale
        _, self.left, self.right, self.top, self.bottom = window
        self.slope = math.tan(math.radians(self.wall.theta))
        self._soil()
        self._water()
        self._structure()
        self._loads()
        self._name_layers()

    def _length(self, value: float) -> str:
        return number(value, "length", self.wall.units, 2)

    def _soil(self) -> None:
        wall, plot = self.wall, self.plot
        far = self.bottom + abs(self.slope) * self.right
        for index, (top, end) in enumerate(pairwise([0.0, *(min(z, far) for z in wall.bottoms)])):
            colour = style.SOILS[index % len(style.SOILS)]
            plot.polygons([self._behind(top, end), *self._in_front(top, end)], colour, name=f"layer-{index + 1}")
            wet = [*self._in_front(max(top, wall.levels[1]), end)]
            if wall.water:
                below = (0.0, 1.0, -wall.levels[0])
                wet.append(polygon_on(self._behind(top, end), below))
            plot.polygons(wet, mix(colour, style.WET, 0.3))
            edges = [self._behind(top, end)[2:], *(side[2:] for side in self._in_front(top, end))]
            plot.lines(edges if end < far else [], Pen(style.GROUND, 0.4))
        ground = [[(self.left, wall.dig), (0, wall.dig)], self._behind(0, 0)[:2]]
        plot.lines(ground, Pen(style.GROUND, 1.4), name="ground", avoid=True)
        if wall.lowering:
            planned = [[(self.left, wall.height), (0, wall.height)]]
            plot.lines(planned, Pen(style.GROUND, 0.8, (2, 2)), key="Planned excavation", avoid=True)

    def _behind(self, top: float, end: float) -> list[tuple[float, float]]:
        """Layers lie parallel to the ground, as the solver takes them."""
        rise = self.slope * self.right
        return [(0, top), (self.right, top - rise), (self.right, end - rise), (0, end)]

    def _in_front(self, top: float, end: float) -> list[list[tuple[float, float]]]:
        top = max(top, self.wall.dig)
        return [[(self.left, top), (0, top), (0, end), (self.left, end)]] if top < end else []

    def _water(self) -> None:
        wall, plot = self.wall, self.plot
        if wall.water is None:
            return
        behind, front = wall.levels
        if front < wall.dig:
            pool = [(self.left, front), (0, front), (0, wall.dig), (self.left, wall.dig)]
            plot.polygons([pool], mix(style.PAPER, style.WET, 0.5))
        tables = [[(0, behind), (self.right, behind)], [(self.left, front), (0, front)]]
        key = f"Water, z {self._length(behind)} behind and {self._length(front)} in front"
        plot.lines(tables, Pen(style.WATER, 1.2, (6, 2.5)), name="water-table", key=key, avoid=True)
        marks = [(12 / self.scale, behind), (self.left + 9 / self.scale, front)]
        plot.marks(marks, style.WATER, WATER_MARK, avoid=True)

    def _structure(self) -> None:
        result, wall, plot, half = self.result, self.wall, self.plot, _HALF_WALL / self.scale
        body = [(-half, 0), (half, 0), (half, result.length), (-half, result.length)]
        plot.polygons([body], INK, name="wall")
        plot.lines([body[1:3]], Pen(INK, 0.3), avoid=True)
        if wall.prop_depth is not None and result.prop_force is not None:
            key = f"Prop, z {self._length(wall.prop_depth)}: {quantity(result.prop_force, 'force/length', wall.units)}"
            arrow = [(self.left / 2, wall.prop_depth), (-half, wall.prop_depth)]
            plot.arrows([arrow], Pen(style.SLIP, 1.6), name="prop", key=key, avoid=True)
        for name, z, downs in (("Built", result.length, (0, 7)), ("Dig", wall.dig, (7, -7, 14, -14, -21))):
            texts = f"{name} {self._length(z)}", self._length(z)
            any(plot.label(text, (0, z), (-5, down), "right") for text in texts for down in downs)

    def _loads(self) -> None:
        wall, plot, units = self.wall, self.plot, UNITS[self.wall.units]
        lift = 0.0
        if wall.surcharge or wall.permanent_surcharge:
            kinds = {"variable": wall.surcharge, "permanent": wall.permanent_surcharge}
            sizes = " and ".join(f"{q:g} {units['stress'].label} {kind}" for kind, q in kinds.items() if q)
            self._arrows(4 / self.scale, self.right - 4 / self.scale, 0.0, MUTED, f"Surcharge {sizes}")
            lift = -(_ARROW + 2) / self.scale
        unseen, tops = False, []
        for load in wall.loads:
            near, far = load.extent()
            level, end = load.depth or lift, min(far, self.right)
            if near <= self.right:
                self._arrows(near, end, level, style.LOAD, "Loads, by number")
            tops.append(((near + end) / 2, level - self.slope * (near + end) / 2))
            unseen |= far > self.right
        for count, at in enumerate(tops, 1):
            unseen |= not any(plot.label(str(count), at, (0, -_ARROW - up), "center", style.LOAD) for up in (6.5, 9))
        plot.remarks += ["Not all loads can be drawn whole and numbered."] * unseen

    def _arrows(self, start: float, end: float, level: float, colour: str, key: str = "") -> None:
        x = np.linspace(start, end, 2 + int((end - start) * self.scale / 16) if end > start else 1)
        tips = np.column_stack([x, level - self.slope * x - 0.7 / self.scale])
        tails, pen = tips - [0, _ARROW / self.scale], Pen(colour, 0.7 if end > start else 1.4)
        self.plot.lines([tails], pen, avoid=True)
        self.plot.arrows(np.stack([tails, tips], axis=1), pen, key=key, avoid=True)

    def _name_layers(self) -> None:
        """Each gets the fullest label that its thickness holds, clear of the lines."""
        middle, room, unnamed = self.right / 2, self.right * self.scale - 10, False
        for index, (top, end) in enumerate(pairwise([0.0, *self.wall.bottoms])):
            if top >= self.result.length:
                break
            top, end = top - self.slope * middle, min(end - self.slope * middle, self.bottom)
            layer = self.wall.layers[index]
            name = cut(layer.name or f"Layer {index + 1}", room)
            texts = ("\n".join(_packed([name + ":", *_properties(layer)], room)), name)
            tries = (
                (text, z)
                for text in texts
                if (half := (text.count("\n") + 1) * LABEL / 2 / self.scale) <= 0.55 * (end - top)
                for z in (top + half + share * (end - top - 2 * half) for share in (0.5, 0.75, 0.25, 0.95, 0.05))
            )
            unnamed |= not any(self.plot.label(text, (middle, z), (1, 0), "center") for text, z in tries)
        self.plot.remarks += ["Some layers have no room for a name."] * unnamed


def _properties(layer: EmbeddedLayer) -> list[str]:
    shown = [form.format(value) for key, form in _WORDS.items() if (value := getattr(layer, key, None))]
    return [*(text + "," for text in shown[:-1]), shown[-1]]


def _packed(parts: list[str], room: float) -> list[str]:
    """Lines that break only between the parts."""
    lines = parts[:1]
    for part in parts[1:]:
        if width_of(f"{lines[-1]} {part}") <= room:
            lines[-1] += f" {part}"
        else:
            lines.append(part)
    return lines

"""A gravity wall to scale: its section, beside its free body in the case that governs."""

from __future__ import annotations

import math
from itertools import accumulate, pairwise

import numpy as np

from earthpress.figures import style
from earthpress.figures.clipping import chords, polygon_on
from earthpress.figures.layout import ABOVE, EDGE, HEADER, LEFT, RIGHT, footer, labelled, sheet
from earthpress.figures.lettering import cut
from earthpress.figures.plot import Plot
from earthpress.figures.scene import INCH, Align, Box, Path, Pen, Point, Scene, Window
from earthpress.figures.section import WATER_MARK, properties
from earthpress.figures.style import GROUND, INK, LINE, LOAD, MUTED, PAPER, SEISMIC, SLIP, SOILS, WATER, WET, mix
from earthpress.gravity import weights
from earthpress.gravity.actions import FRONT_WATER, UPLIFT, WEIGHTS
from earthpress.gravity.geometry import Geometry
from earthpress.gravity.report import headline, title
from earthpress.gravity.result import ForceRow, GravityResult, LoadCase
from earthpress.report import number
from earthpress.units import UNITS

SIZE = 290, 270
"""Of each window of the whole figure, in points."""

ARROW, SPREAD, HANGING = 28, 11, 24
"""In points: the arrow of a force, those of a spread load, and the depth of the greatest base pressure."""

FOUNDATION, PRESSURE = "#dcc7a8", mix(PAPER, SLIP, 0.18)
_DASHED = Pen(MUTED, 0.8, (4, 2.5))


def draw_gravity_wall(result: GravityResult) -> Scene:
    """The whole figure, with its title and warnings."""
    shape, case, unit = Geometry(result.input), result.governing()[0], result.units.length
    axes, y = (f"x from the toe ({unit})", f"y above the base's underside ({unit})"), HEADER + ABOVE
    headings = _headings(result, case)
    section = labelled(_section(shape, Box(LEFT, y, *SIZE)), headings[0], *axes)
    forces = labelled(_free_body(shape, case, Box(section.box.right + LEFT, y, *SIZE)), headings[1], *axes)
    height = max(section.box.height, forces.box.height)
    panels = {
        name: panel._replace(box=panel.box._replace(height=height))
        for name, panel in (("section", section), ("forces", forces))
    }
    summary = cut(headline(result), forces.box.right - EDGE - RIGHT)
    return sheet(panels, title(result), summary, result.report(), result.version)


def draw_compact(result: GravityResult, width: float, height: float) -> Scene:
    """The two panels alone, exactly `width` by `height` inches."""
    shape, case, width, height = Geometry(result.input), result.governing()[0], width * INCH, height * INCH
    left, right, above, below, split = 26, 4, 16, 17, round(0.52 * width)
    # The legend depends on what fits in the panels, which get the height that it leaves.
    room = LINE
    while True:
        tall = height - above - below - room - 1
        section = _section(shape, Box(left, above, split - left - right, tall))
        forces = _free_body(shape, case, Box(split + left, above, width - split - left - right, tall))
        bottom = above + tall + below
        shapes, end = footer([section, forces], right, bottom, width - 2 * right)
        if end < height or tall < height / 2:
            break
        room = end - bottom
    headings = _headings(result, case)
    panels = {
        "section": section.panel(headings[0], Box(0, 0, split, bottom)),
        "forces": forces.panel(
            cut(headings[1], width - split - left, style.HEADING, True), Box(split, 0, width - split, bottom)
        ),
    }
    return Scene(width, height, panels, shapes)


def _headings(result: GravityResult, case: LoadCase) -> tuple[str, str]:
    units = result.units
    return (
        f"Section ({units.length}; soil in {units.unit_weight} and {units.pressure})",
        f"{case.name}: {units.thrust} and {units.pressure}",
    )


def _window(shape: Geometry, box: Box, margins: tuple[float, float, float, float]) -> tuple[Window, float]:
    """One that holds the wall and the ground over it, with margins in points: left, right, above and below."""
    left, right, above, below = margins
    key = shape.wall.section.key
    high = max(shape.crest, shape.water_behind, *(y for _, y in shape.ground_to(shape.reach)))
    low = -key.depth if key else 0.0
    scale = min((box.width - left - right) / shape.width, (box.height - above - below) / (high - low))
    wider = box.width - left - right - shape.width * scale
    higher = box.height - above - below - (high - low) * scale
    x, y = -(left + wider * left / (left + right)) / scale, low - (below + higher / 2) / scale
    return Window(box, x, x + box.width / scale, y + box.height / scale, y), scale


def _wall(plot: Plot, shape: Geometry) -> None:
    outline = shape.outline()
    if key := shape.wall.section.key:
        front, back = shape.key_faces()
        outline[1:1] = [(front, 0.0), (front, -key.depth), (back, -key.depth), (back, 0.0)]
    plot.polygons([outline], style.WALL, name="wall")
    plot.lines([[*outline, *outline[:2]]], Pen(INK, 0.9), avoid=True)


def _label(plot: Plot, text: str, places: list[tuple[Point, Point, Align]], colour: str = INK) -> bool:
    """At the first of these places that is clear."""
    return any(plot.label(text, at, offset, align, colour) for at, offset, align in places)


def _section(shape: Geometry, box: Box) -> Plot:
    retained, soil = shape.wall.retained, shape.wall.foundation
    loaded = SPREAD * bool(retained.surcharge or retained.permanent_surcharge) + 26 * bool(retained.loads)
    rise = min(max(90 * math.tan(math.radians(retained.theta)), 6), box.height / 6)
    window, scale = _window(shape, box, (46, 74, 8 + loaded + rise, 32))
    plot, (_, left, right, _, bottom) = Plot(window), window
    ground, level = shape.ground_to(right - shape.back_corner), shape.water_in_front
    floor = min(bottom, *(y for _, y in ground)) - 1
    behind = [(shape.back_corner, 0.0), (right, 0.0), *reversed(ground)]
    front = [(left, floor), (right, floor), (right, 0.0), (shape.front_corner, 0.0), (shape.front_corner, soil.depth)]
    front.append((left, soil.depth))

    if level > soil.depth:
        free = [(left, 0.0), (shape.front_corner, 0.0), (shape.front_corner, level), (left, level)]
        plot.polygons([free], mix(PAPER, WET, 0.4), name="free-water")
    if not shape.water_slope and shape.water_behind > min(y for _, y in ground):
        corners = (right, 0.0), (right, shape.water_behind), (shape.front_corner, shape.water_behind)
        plot.polygons([[(shape.front_corner, 0.0), *corners]], mix(PAPER, WET, 0.4), name="free-water-behind")
    front = polygon_on(front, weights.below(soil.depth))
    plot.polygons([front], FOUNDATION, name="foundation")
    if (table := max(level, min(shape.water_at_heel, 0.0))) > floor:
        plot.polygons([polygon_on(front, weights.below(table))], mix(FOUNDATION, WATER, 0.1))
    behind = polygon_on(behind, weights.above(0.0))
    for index, wet, sides in weights.retained_zones(shape):
        plot.polygons([polygon_on(behind, *sides)], mix(SOILS[index % len(SOILS)], WET, 0.3 * wet))
    levels = [shape.top - depth for depth in accumulate(layer.thickness for layer in retained.layers[:-1])]
    plot.lines([chord for y in levels for chord in chords(behind, weights.above(y))], Pen(GROUND, 0.4))
    plot.lines(
        [ground, [(left, soil.depth), (shape.front_corner, soil.depth)]], Pen(GROUND, 1.4), name="ground", avoid=True
    )
    _water(plot, shape, left, right)
    _wall(plot, shape)
    _loads(plot, shape, right, scale)
    _dimensions(plot, shape, scale)
    _name_soils(plot, shape, [shape.top, *levels, 0.0], scale)
    return plot


def _water(plot: Plot, shape: Geometry, left: float, right: float) -> None:
    lines: list[Path] = []
    if shape.wall.retained.water:
        far = shape.water_behind + shape.water_slope * (right - shape.back_corner)
        lines.append([(right, far), (shape.back_corner, shape.water_behind)])
    if shape.wall.foundation.water_depth is not None or shape.water_at_heel > 0:
        lines.append([(left, shape.water_in_front), (shape.front_corner, shape.water_in_front)])
    if lines:
        plot.lines(lines, Pen(WATER, 1.2, (6, 2.5)), name="water-table", key="Water", avoid=True)
        marks = [(x0 + 0.1 * (x1 - x0), y0 + 0.1 * (y1 - y0)) for (x0, y0), (x1, y1) in lines]
        plot.marks(marks, WATER, WATER_MARK, avoid=True)


def _loads(plot: Plot, shape: Geometry, right: float, scale: float) -> None:
    retained, units, reach = shape.wall.retained, UNITS[shape.wall.units], right - shape.back_corner - 3 / scale

    def arrows(start: float, end: float, lift: float, length: float, depth: float = 0.0) -> list[Path]:
        xs = np.linspace(start, end, 2 + int((end - start) * scale / 16) if end > start else 1).tolist()
        tips = [(shape.back_corner + x, shape.top - depth if depth else shape.ground_to(x)[-1][1] + lift) for x in xs]
        return [[(x, y + length / scale), (x, y)] for x, y in tips]

    def draw(found: list[Path], pen: Pen, key: str = "") -> None:
        plot.lines([[tail for tail, _ in found]], pen, avoid=True)
        plot.arrows(found, pen, key=key, avoid=True)

    uniform = {"variable": retained.surcharge, "permanent": retained.permanent_surcharge}
    sizes = " and ".join(f"{size:g} {units['stress'].label} {kind}" for kind, size in uniform.items() if size)
    if sizes:
        draw(arrows(0.0, reach, 0.7 / scale, SPREAD), Pen(MUTED, 0.7), f"Surcharge: {sizes}")
    labels, unseen = [], False
    for load in retained.loads:
        (near, far), (size, kind) = load.extent(), load.size()
        unseen |= far > reach
        if near <= reach:
            lift, length = (SPREAD * bool(sizes) + 1) / scale, SPREAD if far > near else 16
            found = arrows(near, min(far, reach), lift, length, load.depth)
            draw(found, Pen(LOAD, 0.7 if far > near else 1.4))
            labels.append((f"{size:g} {units[kind].label}", [found[n][0] for n in (len(found) // 2, -1, 0)]))
    for text, tails in labels:
        aligns: tuple[Align, ...] = ("center", "right", "left")
        unseen |= not _label(plot, text, [(at, (0, -8), align) for at in tails for align in aligns], LOAD)
    if unseen:
        plot.remarks.append("Some loads lie beyond the drawing, or have no room for a label.")
    if retained.pressures or retained.compaction:
        plot.remarks.append("Added pressures and compaction are not drawn.")


def _dimensions(plot: Plot, shape: Geometry, scale: float) -> None:
    """The toe, the stem's foot and the heel under the base, and the base and the stem up the front."""
    section, tick, pen = shape.wall.section, 2.5 / scale, Pen(INK, 0.5)
    y, x = -(section.key.depth if section.key else 0.0) - 6 / scale, -9 / scale
    xs, ys = (0.0, shape.front_foot, shape.back_foot, shape.width), (0.0, shape.slab, shape.top, shape.crest)
    across = [[(0.0, y), (shape.width, y)], *([(each, y - tick), (each, y + tick)] for each in xs)]
    plot.lines([*across, [(x, 0.0), (x, shape.crest)], *([(x - tick, each), (x + tick, each)] for each in ys)], pen)
    for index in (2, 0, 1):
        if size := xs[index + 1] - xs[index]:
            at = xs[index] + size / 2, y
            aside: list[tuple[Point, Point, Align]] = [(at, (3, 7), "right"), (at, (-3, 7), "left")]
            _label(plot, f"{size:.4g}", [(at, (0, 7), "center"), *aside])
    for low, high in pairwise(ys):
        if high > low:
            plot.label(f"{high - low:.4g}", (x, (low + high) / 2), (-4, 0), "right", force=True)


def _name_soils(plot: Plot, shape: Geometry, levels: list[float], scale: float) -> None:
    wall, window = shape.wall, plot.window
    soil, unnamed = wall.foundation, False
    room = (window.right - shape.back_foot) * scale - 10
    for index, (layer, top, bottom) in enumerate(zip(wall.retained.layers, levels, levels[1:], strict=False)):
        if top > 0:
            name, facts = cut(layer.name or f"Layer {index + 1}", room), properties(layer, wet=False)
            heights = [top + share * (max(bottom, 0.0) - top) for share in (0.5, 0.3, 0.7, 0.15, 0.85)]
            places: list[tuple[Point, Point, Align]] = [((window.right, y), (-4, 0), "right") for y in heights]
            unnamed |= not any(_label(plot, text, places) for text in (f"{name}\n{facts}", f"{name}: {facts}", name))
    given = {"γ {:g}": soil.gamma, "φ {:g}°": soil.phi, "c {:g}": soil.c, "su {:g}": soil.su}
    facts = ", ".join(form.format(value) for form, value in given.items() if value)
    plot.label(f"Foundation: {facts}", (window.right, window.bottom), (-4, -7), "right", force=True)
    if unnamed:
        plot.remarks.append("Some layers have no room for a name.")


def _free_body(shape: Geometry, case: LoadCase, box: Box) -> Plot:
    """The arrows show where each force acts, and are not to scale."""
    window, scale = _window(shape, box, (50, 78, 10, HANGING + 22))
    plot, plane = Plot(window), shape.back()
    carried = [block for block in weights.blocks(shape) if block.source != "structure"]
    for source, colour in (("fill", SOILS[0]), ("water", mix(PAPER, WET, 0.4))):
        plot.polygons([block.polygon for block in carried if block.source == source], colour)
    _base_pressure(plot, shape, case, scale)
    _wall(plot, shape)
    top = (shape.width, plane.height) if shape.virtual else (shape.back_corner, shape.top)
    plot.lines([[top, (shape.width, 0.0)]], _DASHED, name="back", key=plane.name.capitalize())

    def group(force: ForceRow) -> str:
        if force.source in WEIGHTS or (force.source == "water" and force.y is None and force.name != UPLIFT):
            return "W"
        if force.source == "inertia":
            return "kh W"
        return {UPLIFT: "U", FRONT_WATER: "Pf"}.get(force.name, "Pf" if force.name.endswith("in front") else "P")

    colours = {"P": SLIP, "W": INK, "kh W": SEISMIC, "U": WATER, "Pf": WATER}
    drawn = []
    for symbol, colour in colours.items():
        if forces := [force for force in case.forces if group(force) == symbol]:
            drawn.append((colour, *_arrow(plot, shape, symbol, forces, colour, scale)))
    for colour, text, places in drawn:
        if not _label(plot, text, places, colour):
            any(plot.label(text, *place, colour, backing=PAPER, force=True) for place in places)
    return plot


def _arrow(
    plot: Plot, shape: Geometry, symbol: str, forces: list[ForceRow], colour: str, scale: float
) -> tuple[str, list[tuple[Point, Point, Align]]]:
    """Draw the sum of some forces, and return its label with the places for that."""
    down, across = sum(force.vertical for force in forces), sum(force.horizontal for force in forces)
    x = sum(force.vertical * (force.x or 0.0) for force in forces) / down if down else shape.width / 2
    y = sum(force.horizontal * (force.y or 0.0) for force in forces) / across if across else shape.top / 2
    if symbol == "P":
        x = shape.width - (0.0 if shape.virtual else shape.reach * y / shape.top)
    face = shape.front_foot + shape.wall.section.front_taper * max(y - shape.slab, 0) / (shape.top - shape.slab)
    length = ARROW / scale / (abs(complex(across, down)) or 1.0)
    tip = {"U": (x, 0.0), "Pf": (0.0, y), "W": (x, 0.42 * shape.top), "kh W": (face - ARROW / scale, y)}.get(
        symbol, (x, y)
    )
    tail = tip[0] + across * length, tip[1] + down * length
    plot.arrows([[tail, tip]], Pen(colour, 1.5), name=f"force-{symbol.replace(' ', '')}", avoid=True)

    def size(value: float) -> str:
        return number(abs(value), "force/length", shape.wall.units, 1 if shape.wall.units == "SI" else 0)

    text = f"{symbol} {size(down or across)}"
    if symbol == "P":
        text = f"Ph {size(across)}" + f"\nPv {'−' * (down < 0)}{size(down)}" * bool(down)
    places: list[tuple[Point, Point, Align]] = [
        (tail, (4, 0), "left"),
        (tail, (0, -8), "center"),
        (tail, (-4, 0), "right"),
    ]
    places += [(tail, (4, 8), "left"), (tail, (0, -14), "left"), (tail, (4, -8), "left"), (tip, (-4, -9), "right")]
    if symbol == "kh W":
        return text.replace("W ", "W\n"), [(tip, (10, -15), "center"), (tip, (10, 15), "center"), *places]
    return text, places[1:] + places[:1] if symbol == "W" else places


def _base_pressure(plot: Plot, shape: Geometry, case: LoadCase, scale: float) -> None:
    pressure, system = case.base_pressure, shape.wall.units
    if pressure is None or pressure.toe is None or pressure.heel is None or pressure.eccentricity is None:
        fate = case.checks["bearing"].basis if "bearing" in case.checks else ""
        plot.remarks.append(f"The wall {fate} in this case." if fate else "This case has no base pressure.")
        return
    e, depth = pressure.eccentricity, HANGING / scale / pressure.peak
    start = 0.0 if e > 0 else shape.width - pressure.contact
    end = start + pressure.contact
    outline = [(start, 0.0), (start, -pressure.toe * depth), (end, -pressure.heel * depth), (end, 0.0)]
    plot.polygons([outline], PRESSURE, name="base-pressure", key="Base pressure")
    plot.lines([outline], Pen(SLIP, 0.7), avoid=True)
    x = shape.width / 2 - e
    plot.arrows([[(x, -(HANGING + 8) / scale), (x, 0.0)]], Pen(INK, 1.5), name="reaction", avoid=True)
    ends: tuple[tuple[float, float, Align], ...] = ((0.0, pressure.toe, "right"), (shape.width, pressure.heel, "left"))
    for at, value, align in ends:
        text = number(value, "stress", system, 1 if system == "SI" else 0)
        plot.label(text, (at, 0.0), (4 if align == "left" else -4, 12), align, SLIP, force=True)
    vertical = number(case.vertical, "force/length", system, 1 if system == "SI" else 0)
    text = f"V {vertical}, e {number(e, 'length', system)}".replace("-", "−")
    plot.label(text, (x, 0.0), (0, HANGING + 15), "center", force=True)

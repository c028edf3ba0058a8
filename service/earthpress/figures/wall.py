"""A wall's drawing: the section beside its pressure diagram."""

from __future__ import annotations

from earthpress.figures.graphs import draw_culmann, draw_diagram
from earthpress.figures.layout import ABOVE, EDGE, HEADER, LEFT, RIGHT, footer, labelled, sheet
from earthpress.figures.lettering import cut, width_of
from earthpress.figures.scene import INCH, Box, Scene
from earthpress.figures.section import draw_section
from earthpress.figures.style import LINE, TITLE
from earthpress.figures.view import View, bends
from earthpress.report import number
from earthpress.wall.report import title
from earthpress.wall.result import WallResult

WIDTHS, HEIGHTS, DIAGRAM, CULMANN = (300, 430), (170, 280), 210, (300, 135)
"""In points: bounds on the size of the section, the width of the diagram, and the size of Culmann's curve."""

SMALLEST = 5.75, 2.6
"""The least width and height of a compact drawing, in inches."""


def draw_wall(result: WallResult) -> Scene:
    """The whole figure, with its title and warnings, at the size that suits the wall."""
    units, view, y = result.units, View(result, WIDTHS, HEIGHTS), HEADER + ABOVE
    depth, distance = f"Depth, z ({units.length})", f"Distance from the top of the wall, x ({units.length})"
    section = labelled(draw_section(result, view, LEFT, y), "Section", distance, depth)
    plot, depths = draw_diagram(result, view, Box(section.box.right + LEFT, y, DIAGRAM, view.tall))
    pressure = f"Horizontal pressure ({units.pressure})"
    diagram = labelled(plot, "Pressure diagram", pressure, depth, y_ticks=depths, grid=True)
    height = max(section.box.height, diagram.box.height)
    panels = {
        name: panel._replace(box=panel.box._replace(height=height))
        for name, panel in (("section", section), ("diagram", diagram))
    }
    if result.details.get("culmann_curve"):
        plot = draw_culmann(result, Box(LEFT, y + height, *CULMANN))
        trial = "chord" if bends(result) else "plane"
        labels = f"Trial {trial}'s angle to the horizontal (°)", f"Wedge thrust ({units.thrust})"
        panels["culmann"] = labelled(plot, "Culmann's curve", *labels, grid=True)
    heading = _title(result, diagram.box.right - EDGE - RIGHT)
    return sheet(panels, heading, _summary(result), result.report(), result.version)


def draw_compact(result: WallResult, width: float = 7.0, height: float = 3.3) -> Scene:
    """The section and the diagram alone, exactly `width` by `height` inches, with type of 9 pt or more."""
    if width < SMALLEST[0] or height < SMALLEST[1]:
        raise ValueError(f"A wall's drawing needs at least {SMALLEST[0]:g} by {SMALLEST[1]:g} inches.")
    units, width, height = result.units, width * INCH, height * INCH
    left, right, above, below = 34, 4, 16, 17
    split = min(round(0.59 * width), width - 186)
    # The legend and the remarks depend on what fits in the panels, which get the height that those leave.
    room = 2 * LINE
    while True:
        tall, wide = height - above - below - room - 1, split - left - right
        view = View(result, (wide, wide), (tall, tall))
        section = draw_section(result, view, left, above)
        diagram, depths = draw_diagram(result, view, Box(split + left, above, width - split - left - right, tall))
        bottom = above + tall + below
        shapes, end = footer([section, diagram], right, bottom, width - 2 * right)
        if end < height:
            break
        room = end - bottom
    headings = (
        f"Section ({units.length}; soil in {units.unit_weight} and {units.pressure})",
        f"Horizontal pressure ({units.pressure})",
    )
    panels = {
        "section": section.panel(headings[0], Box(0, 0, split, bottom)),
        "diagram": diagram.panel(headings[1], Box(split, 0, width - split, bottom), y_ticks=depths, grid=True),
    }
    return Scene(width, height, panels, shapes)


def _title(result: WallResult, room: float) -> str:
    """With as much of the name as fits."""
    room -= width_of(title(result.input, " ", with_method=True), TITLE, bold=True)
    return title(result.input, cut(result.input.name or "", room, TITLE, bold=True), with_method=True)


def _summary(result: WallResult) -> str:
    wall, units = result.input, result.units
    forces = ", ".join(
        f"{key} {number(getattr(result.thrust, key), 'force/length', wall.units)}"
        for key in ("horizontal", "vertical", "resultant")
    )
    summary = f"Thrust in {units.thrust}: {forces}. Soil in {units.unit_weight} and {units.pressure}."
    if wall.seismic:
        summary += f" kh {wall.seismic.kh:g}, kv {wall.seismic.kv:g}."
    return summary

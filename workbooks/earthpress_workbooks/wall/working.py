"""The hidden sheet of a closed-form method: every step from the input cells to the thrusts, as formulas.

A check that fails turns the cells below it into #N/A, and the calculation sheet shows the check's message.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from earthpress.wall import Wall, WallResult
from earthpress_workbooks.calculation.inputs import Cell, Inputs
from earthpress_workbooks.formula import Ref, constant, resolve, substitute
from earthpress_workbooks.sheet import Book, span
from earthpress_workbooks.styles import NOTE, TITLE
from earthpress_workbooks.theory import loads
from earthpress_workbooks.theory.recipe import Check, Recipe, first_fault, write_quadrature
from earthpress_workbooks.wall import checks
from earthpress_workbooks.wall.cautions import write_cautions
from earthpress_workbooks.wall.diagram import Diagram
from earthpress_workbooks.wall.methods import Method, method_for
from earthpress_workbooks.wall.table import AUDIT, Scope, Working, above, column_of, sum_of
from earthpress_workbooks.wall.terms import TERMS

WIDTHS = (11,) * 16
COMPONENTS = ("horizontal", "vertical", "moment")

NO_TERMS = Recipe({})
LOAD_FORMS = {"strip": loads.STRIP, "line": loads.LINE, "point": loads.POINT}

_SHARED = {"table_depth": ("Water table, or H", "length"), "cover": ("Cover", ""), "tan_batter": ("tan ω", "")}

_LAYERS = {
    "top": ("Top", "length", "bottom_0"),
    "bottom": ("Bottom", "length", "IF(top+N(thickness)>=h*(1-1E-9),h,top+N(thickness))"),
    "wet": ("Wet from", "length", "MIN(MAX(table_depth,top),bottom)"),
    "gamma": ("γ", "unit weight", "N(gamma)"),
    "gamma_sat": ("γ sat", "unit weight", "IF(ISBLANK(gamma_sat),N(gamma),gamma_sat)"),
    "weight_above": ("Weight above", "stress", "weight_below_0"),
    "weight_below": ("Weight at bottom", "stress", "weight_above+gamma*(wet-top)+gamma_sat*(bottom-wet)"),
    "gained": ("Of which from wetting", "stress", "gained_0+(gamma_sat-gamma)*(bottom-wet)"),
    "drained": ("Drained (1 if so)", "count", 'IF(OR(ISBLANK(su),state="at_rest"),1,0)'),
    "phi": ("φ", "deg", "N(phi)"),
    "c": ("c or su", "stress", "N(c)+N(su)"),
    "delta": ("δ", "deg", "N(delta)"),
    "adhesion": ("Adhesion", "stress", "N(adhesion)"),
}
_AT_REST = {"ocr": ("OCR", "", "MAX(N(ocr),1)"), "k_given": ("k0, if given", "", "N(k0)")}
_DERIVED = ("top", "wet", "weight_above", "weight_below", "gained")
"""The terms of a layer that read no input."""

_COPIED = ("h", "theta", "batter", "q", "gamma_w", "minimum", "fluid", "kh", "kv", "height_ratio", "tension")
"""Inputs that many formulas use. A copy of each keeps those short."""

_JUMP = "ABS(sigma_v-sigma_v_0)+ABS(soil-soil_0)+ABS(water-water_0)>1E-6"


class Formulas(NamedTuple):
    """The results, as references to the working's cells."""

    working: Working
    scope: Scope
    static: Diagram
    shaken: Diagram | None
    loads: list[Scope]
    profile: list[Scope]
    """The points of the diagram. The `count` of each is its row in the printed table, which it may share."""
    parts: dict[str, Scope]
    """The components of each cause's thrust."""
    tension_depth: Ref
    fault: Ref
    """Why there is no answer, or empty text."""
    caution: Ref
    """Why the method is not to be trusted here, or empty text."""

    def agree_with(self, analysis: WallResult) -> bool:
        """Whether they hold the solver's thrusts. A cause that has no formulas must have no thrust."""
        scale = max(part.resultant for part in analysis.parts.values()) + 1e-6
        for cause, part in analysis.parts.items():
            for name in COMPONENTS:
                value = self.parts[cause][name].value if cause in self.parts else 0
                slack = 1e-6 * scale * (analysis.wall.height if name == "moment" else 1)
                if not (isinstance(value, float | int) and abs(value - getattr(part, name)) <= slack):
                    return False
        return True


def write_working(book: Book, wall: Wall, inputs: Inputs, smooth: bool = False) -> Formulas:
    """With `smooth`, the cells for wall friction and adhesion are checked and then play no part."""
    method = method_for(wall.state, wall.method)
    sheet = book.sheet("Working", WIDTHS, landscape=True, letter=wall.units == "US")
    sheet.ws.sheet_state = "hidden"
    sheet.protect()
    sheet.heading(1, "What the calculation's formulas rest on", TITLE)
    sheet.paragraph(2, "Nothing here is typed in. A check that fails turns the cells that follow it into #N/A.", NOTE)
    working = Working(sheet, wall.units, method.recipe)
    scope = _by_term(inputs.singles)
    scope["input_fault"] = _check_inputs(working, wall, inputs, scope)
    _shared_terms(working, method, scope)
    given = list(map(_by_term, inputs.tables["layers"]))
    left_out = dict.fromkeys(("delta", "adhesion") if smooth else (), constant(0))
    layers = _layers(working, wall, [layer | left_out for layer in given], scope)
    if method.curved:
        scope |= write_quadrature(sheet, 3, len(WIDTHS) + 2)

    still = {"effective_kh": constant(0), "lightening": constant(0)}
    static = Diagram(working, method, wall, scope | still, layers, scope["input_fault"], "")
    shaken = None
    if wall.seismic is not None and wall.method == "coulomb":
        with_kh = _effective_kh(working, scope, layers)
        shaken = Diagram(working, method, wall, scope | {"lightening": scope["kv"]}, with_kh, static.fault, "seismic")
    scope["fault"] = working.name("fault", (shaken or static).fault)
    static.integrate(scope["fault"])
    grid, parts, surface = _grid(wall, method), dict(static.thrusts), list[Scope]()
    profile = _counted(working, static.points_at(scope["fault"], grid) if grid else static.points)
    if wall.loads:
        surface, parts["loads"] = _loads(working, wall, list(map(_by_term, inputs.tables["loads"])), scope, profile)
    if shaken:
        shaken.integrate(scope["fault"])
        parts["seismic"] = _increment(working, scope, parts, shaken.thrusts)
        scope["increment"] = parts["seismic"]["horizontal"]
    depth = resolve('IF(fault="",depth,NA())', {"fault": scope["fault"], "depth": static.tension_depth})
    formulas = Formulas(working, scope, static, shaken, surface, profile, parts, depth, scope["fault"], constant(""))
    if scope["fault"].value:
        return formulas
    totals = {name: sum_of([part[name] for part in parts.values()]) for name in COMPONENTS}
    rows = {"given": given, "used": static.layers, "pieces": static.pieces, "points": profile}
    cells = scope | totals | {"depth": static.tension_depth}
    return formulas._replace(caution=write_cautions(working, wall, cells, method.trusted, rows))


def _counted(working: Working, points: list[Scope]) -> list[Scope]:
    """Number the points that are printed: the bottom of each piece, and its top where the pressure jumps there."""
    columns = {"count": ("Row", "count")}
    table = working.table("Rows of the printed pressures", "One for each row of Pressures.", columns, len(points))
    for index, point in enumerate(points):
        if index % 2:
            text, cells = "count_0+IF(z>z_0,1,0)", point | above(points[index - 1], ["count"])
        elif index:
            cells = point | above(points[index - 1], ("count", "sigma_v", "soil", "water"))
            text = f"count_0+IF({_JUMP},1,0)"
        else:
            text, cells = "1", {}
        point["count"] = table.calc(index, "count", text, cells)
    return points


def _by_term(cells: Sequence[Cell]) -> Scope:
    return {TERMS[cell.entry.place]: cell.now for cell in cells if cell.entry.place in TERMS}


def _check_inputs(working: Working, wall: Wall, inputs: Inputs, scope: Scope) -> Ref:
    """Each row passes on the message of the row above, or else checks its own part of the inputs."""
    columns = {"part": ("Input", "count"), "fault": ("First fault so far", "words")}
    layers, surface = inputs.tables["layers"], inputs.tables.get("loads", [])
    table = working.table("Checks on the inputs", "Empty when all is well.", columns, len(layers) + len(surface) + 2)
    faults: list[Ref] = []

    def check(part: str, cells: Sequence[Cell], further: Sequence[Check], unless: str = "FALSE", **names: Ref) -> None:
        table.put(len(faults), "part", part)
        valid, records = checks.of_cells(cells)
        text = first_fault([*[checks.IN_PLACE] * (not faults), *valid, *further], '""', "part&" if faults else "")
        names |= scope | _by_term(cells) | records
        if faults:
            text = f'IF(OR(earlier<>"",{unless}),earlier,{text})'
            names |= {"earlier": faults[-1], "part": constant(f"{part}: ")}
        faults.append(table.calc(len(faults), "fault", text, names, NO_TERMS))

    check("Wall", inputs.singles, checks.of_the_wall(scope, wall.state, wall.method), moved=Ref(f"({inputs.moved})", 0))
    thicknesses = [resolve("N(thickness)", _by_term(layer)) for layer in layers]
    for number, layer in enumerate(layers, 1):
        depth, empty = sum_of(thicknesses[:number]), f"AND({','.join(f'ISBLANK({term})' for term in _by_term(layer))})"
        check(f"Layer {number}", layer, checks.of_a_layer(wall.state), empty, depth=depth)
    for number, load in enumerate(surface, 1):
        check(f"Load {number}", load, ())
    check("Layers", (), [Check("depth>=h*(1-1E-9)", "They stop short of the wall's height.")], depth=depth)
    return working.name("input_fault", faults[-1])


def _if_valid(text: str) -> str:
    return f'IF(input_fault="",{text},NA())'


def _shared_terms(working: Working, method: Method, scope: Scope) -> None:
    copied = {term: (term, "words" if term == "tension" else "") for term in _COPIED if term in scope}
    table = working.table("Inputs", "As the calculation shows them, once they pass the checks.", copied | AUDIT, 1)
    given = dict(scope)
    table.fill(0, scope, **{term: _if_valid(term) for term in copied})
    table.audit(0, {term: term for term in copied}, given, scope)
    columns = {**_SHARED, **method.shared}
    explanation = "Cover = 1 + tan θ tan ω is the depth below the ground for each unit of depth down the back."
    table = working.table("Terms for the whole wall", explanation, columns | AUDIT, 1)
    for term in columns:
        scope[term] = working.name(term, table.calc(0, term, _if_valid(method.recipe.terms[term]), scope))
    table.audit(0, {term: method.recipe.terms[term] for term in _SHARED}, scope, scope)


def _layers(working: Working, wall: Wall, rows: list[Scope], scope: Scope) -> list[Scope]:
    terms = _LAYERS | (_AT_REST if wall.state == "at_rest" else {})
    columns = {"layer": ("Layer", "count")} | {term: (title, unit) for term, (title, unit, _) in terms.items()}
    explanation = "Each layer is cut off at the base. Weights are total, and an undrained layer uses total stress."
    table = working.table("Layers", explanation, columns | AUDIT, len(rows))
    copies = {term: text for term, (_, _, text) in terms.items() if term not in _DERIVED}
    layers: list[Scope] = []
    previous = {"bottom_0": constant(0), "weight_below_0": constant(0), "gained_0": constant(0)}
    for index, given in enumerate(rows):
        table.put(index, "layer", index + 1)
        cells = scope | given | previous
        for term, (_, _, text) in terms.items():
            cells[term] = table.calc(index, term, _if_valid(text), cells)
        table.audit(index, copies, cells | given, cells)
        layers.append({term: cells[term] for term in terms})
        previous = {"bottom_0": cells["bottom"], "weight_below_0": cells["weight_below"], "gained_0": cells["gained"]}
    return layers


def _effective_kh(working: Working, scope: Scope, layers: list[Scope]) -> list[Scope]:
    columns = {
        "layer": ("Layer", "count"),
        "area": ("∫ weight dz", "force/length"),
        "effective_kh": ("Effective kh", ""),
    }
    explanation = "Pore water shakes with the soil, so a drained layer takes kh times total over effective weight."
    table = working.table("Seismic: kh in each layer", explanation, columns, len(layers))
    area = "(weight_above+middle)*(wet-top)/2+(middle+weight_below)*(bottom-wet)/2"
    area = substitute(area, middle="weight_above+gamma*(wet-top)")
    areas = [{"area": table.calc(index, "area", area, layer)} for index, layer in enumerate(layers)]
    text = "kh*IF(drained=1,total/(total-gamma_w*(h-table_depth)^2/2),1)"
    text = substitute(text, total="q*h/cover+SUM(areas)")
    scope["area"] = resolve("(q*h+SUM(areas)*cover)", scope | {"areas": column_of(areas, "area")})
    found = []
    for index, layer in enumerate(layers):
        table.put(index, "layer", index + 1)
        cells = scope | layer | {"areas": column_of(areas, "area")}
        found.append(layer | {"effective_kh": table.calc(index, "effective_kh", text, cells)})
    return found


def _grid(wall: Wall, method: Method) -> list[float]:
    """Further depths, as fractions of the height, to draw a curve with. The thrusts do not depend on them."""
    if wall.loads:
        return [0.03, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8]
    curved = method.curved and wall.theta and (wall.seeping or any(layer.cohesion for layer in wall.layers))
    return [step / 6 for step in range(1, 6)] if curved else []


def _loads(
    working: Working, wall: Wall, given: list[Scope], scope: Scope, profile: list[Scope]
) -> tuple[list[Scope], Scope]:
    """Add the loads' pressure to each row of `profile`. Returns each load's cells, and the thrust of all."""
    columns = {
        "load": ("Load", "count"),
        "m": ("m", ""),
        "factor": ("Factor", ""),
        "thrust": ("Thrust", "force/length"),
        "moment": ("Moment", "moment/length"),
    }
    explanation = (
        "Elastic forms for a rigid wall (Terzaghi 1954), with m = x / H, at least 0.4, and n = z / H. "
        "Strip: (2q / π)(β − sin β cos 2α). Line: Factor (Q / H) n / (m² + n²)². "
        "Point: Factor (Q / H²) n² / (m² + n²)³."
    )
    table = working.table("Loads: exact integrals", explanation, columns, len(given))
    rows = []
    for index, (load, cells) in enumerate(zip(wall.loads, given, strict=True)):
        form = LOAD_FORMS[load.type]
        cells = scope | cells
        table.put(index, "load", index + 1)
        for term in filter(form.terms.__contains__, columns):
            cells[term] = table.calc(index, term, f'IF(fault="",{form.terms[term]},NA())', cells, form)
        rows.append(cells)

    each = {f"load_{number}": (f"Load {number}", "stress") for number in range(1, len(rows) + 1)}
    columns = {"z": ("z", "length"), **each, "loads": ("All loads", "stress")}
    table = working.table("Loads: horizontal pressure", "At the depths of the diagram.", columns, len(profile))
    for index, point in enumerate(profile):
        if index and not index % 2:
            point["loads"] = table.calc(index, "loads", "loads", profile[index - 1])
            continue
        z = table.calc(index, "z", "z", point)
        pressures = [
            table.calc(index, term, LOAD_FORMS[load.type].result, cells | {"z": z}, LOAD_FORMS[load.type])
            for term, load, cells in zip(each, wall.loads, rows, strict=True)
        ]
        point["loads"] = table.calc(index, "loads", "SUM(each)", {"each": span(pressures)})
    sums = {name: resolve("SUM(cells)", {"cells": column_of(rows, name)}) for name in ("thrust", "moment")}
    return rows, {"horizontal": sums["thrust"], "vertical": resolve("0*thrust", sums), "moment": sums["moment"]}


def _increment(working: Working, scope: Scope, static: dict[str, Scope], shaken: dict[str, Scope]) -> Scope:
    units = ("force/length", "force/length", "moment/length")
    columns = {name: (name.capitalize(), unit) for name, unit in zip(COMPONENTS, units, strict=True)}
    explanation = "Soil and water with the earthquake, less the same without it, placed at the height given."
    table = working.table("Seismic increment", explanation, columns, 1)
    cells = dict(scope)
    for name in COMPONENTS[:2]:
        thrusts = {f"{cause}_{n}": case[cause][name] for n, case in enumerate((static, shaken)) for cause in shaken}
        cells[name] = table.calc(0, name, "ROUND(soil_1+water_1-soil_0-water_0,10)", thrusts)
    cells["moment"] = table.calc(0, "moment", "horizontal*height_ratio*h", cells)
    return {name: cells[name] for name in COMPONENTS}

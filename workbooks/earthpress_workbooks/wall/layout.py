"""The order of a wall's sheet, and what it has beyond any problem's: a comparison, and formulas if it is live."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from earthpress.report import Report, Table
from earthpress.units import UNITS, with_unit
from earthpress.wall import Comparison, WallResult
from earthpress.wall.auto import chosen_wall
from earthpress.wall.model import METHOD_NAMES
from earthpress.wall.problem import WALL
from earthpress.wall.working.order import set_out
from earthpress_workbooks.calculation.inputs import Inputs
from earthpress_workbooks.calculation.listing import list_input
from earthpress_workbooks.calculation.page import HELPERS
from earthpress_workbooks.calculation.sections import FLAG, HEADLINE, Calculation, Written
from earthpress_workbooks.charts import Line, place, ready_depth_chart
from earthpress_workbooks.formula import Ref, constant, resolve
from earthpress_workbooks.sheet import pinned, span
from earthpress_workbooks.styles import RED, SECTION, TEXT, Highlight
from earthpress_workbooks.wall.lines import DISAGREEING, Lines
from earthpress_workbooks.wall.model import model_of
from earthpress_workbooks.wall.results import (
    CURVE_ROWS,
    FEWEST_CURVE_ROWS,
    compared,
    live_pressures,
    result_tables,
    unprinted,
)
from earthpress_workbooks.wall.table import Scope, column_of
from earthpress_workbooks.wall.terms import EDITABLE, LAYER_KEYS, TERMS
from earthpress_workbooks.wall.working import COMPONENTS, Formulas, write_working

SPARE_LINES, LINES_PER_LAYER, SPARE_PRESSURES = 30, 20, 2
"""Rows that wait for edits: of the working, more of it for each empty layer, and unhidden ones of the pressures."""

MOST_LAYERS_SET_CLOSE = 12
"""Up to this many, a wall has 2 pages and one more for every two layers. With more, recalculation would be slow."""

SHORTEST_FIGURE = 2.6
"""In inches."""

# Users' own formulas rely on these names, and on the order of the columns in `layers` and `loads`.
_NAMES = {"theta": "ground_slope"}
_COLUMNS = {"layers": LAYER_KEYS, "loads": ("x", "width", "pressure", "force")}

_DISPENSABLE = ("wedge_forces", "details", "comparison")
"""Tables that a checker can do without."""

_CHOICE = "{} was chosen for the inputs as written. These may call for another method, which needs a fresh run. "

_UNSEEN = Highlight(rule="FFFFFF", number_format=";;;")


def live(analysis: WallResult, comparison: Comparison, spare_layers: int) -> bytes | None:
    """The workbook with formulas, or None if they do not give the solver's thrusts."""
    report = analysis.report()
    inputs = _inputs(analysis, report, spare_layers, is_live=True)
    page = Calculation(report, WALL.title, inputs)
    wall = chosen_wall(analysis) if analysis.wall.method == "auto" else analysis.wall
    formulas = write_working(page.book, wall, inputs, smooth=wall.layers != analysis.wall.layers)
    if not formulas.agree_with(analysis):
        return None
    model = model_of(wall, formulas)
    lines = Lines(formulas.working)
    totals = set_out(model, lines)
    if not lines.sound:
        return None
    tables, scope = (
        result_tables(report, analysis, formulas),
        formulas.scope | {"changed": Ref("inputs_changed", False)},
    )
    pressures = tables.pop("pressures")
    chosen = METHOD_NAMES[wall.method] if analysis.wall.method == "auto" and wall.state != "at_rest" else ""
    scope |= {"caution": formulas.caution, "choice": constant(chosen and _CHOICE.format(chosen))}
    warning = resolve('IF(AND(changed,fault=""),choice&caution,"")', scope)
    thrust = _front(page, analysis, tables, comparison, warning)
    _headline(page, thrust, chosen)
    flag_row, hidden = page.row, _live_pressures(page, pressures, formulas, SPARE_PRESSURES * (1 + spare_layers))
    # The heading stays, since it holds the warning below.
    page.last_resort = page.rows_of["pressures"][1:]
    page.notes()
    overflow = lines.print(page, SPARE_LINES + LINES_PER_LAYER * spare_layers)
    if flag_row + 1 in page.sheet.content.hidden:
        page.sheet.put(flag_row, 1, "Table of pressures: hidden", SECTION)
    words = "This table or the working now runs past the print area: refresh the workbook"
    text = f'IF(IFERROR(OR({hidden.text},{overflow.text}),FALSE),"{words}","")'
    page.name("print_warning", page.sheet.formula(flag_row, 4, text, "", FLAG, across=page.width - 3))
    machinery = formulas.working.sheet
    doubts = [DISAGREEING, *_disagreements(analysis, thrust, {n: machinery.outside(totals[n]) for n in COMPONENTS})]
    doubts += [audit.text for audit in formulas.working.audits]
    if increment := formulas.parts.get("seismic"):
        # With no shaking, the earthquake's lines do not print, so they check nothing.
        size = "+".join(f"ABS({increment[name].text})" for name in COMPONENTS)
        doubts.append(f"IF({resolve('OR(kh>0,kv<>0)', scope).text},0,{size}>1E-6*(1+ABS({thrust['moment'].text})))")
    return page.finish(formulas.fault, machinery, doubts)


def computed(analysis: WallResult, comparison: Comparison, reason: str) -> bytes:
    report = analysis.report()
    page = Calculation(report, WALL.title, _inputs(analysis, report, 0, is_live=False))
    tables = result_tables(report, analysis, None)
    pressures = tables.pop("pressures")
    _front(page, analysis, tables, comparison, None)
    for row in page.tables["thrust"][:-1]:
        # A cause with no thrust keeps its place in `thrusts`, and does not print.
        if not (row["resultant"].value or row["moment"].value):
            page.sheet.content.hidden.add(int(row["cause"].text[1:]))
    if hidden := unprinted(pressures.rows, CURVE_ROWS):
        pressures = replace(pressures, note=f"Hidden rows hold the depths between these. {pressures.note}".strip())
        page.sheet.content.hidden.update(page.row + 2 + index for index in hidden)
        page.dispensable.append([page.row + 2 + index for index in unprinted(pressures.rows, FEWEST_CURVE_ROWS)])
    page.table(pressures)
    # The working has every ordinate that the thrust rests on.
    page.last_resort = page.rows_of["pressures"]
    page.notes([reason])
    page.steps()
    return page.finish()


def _inputs(analysis: WallResult, report: Report, spare_layers: int, is_live: bool) -> Inputs:
    wall = analysis.wall
    # The formulas need these cells, and a dry wall has them so that water can be typed in.
    shown: dict[str, Any] = {"tension": wall.tension, "water.gamma": wall.gamma_water}
    if wall.water is None:
        shown |= {"water.depth": None, "water.flow": "static"}
    if wall.seismic is not None:
        shown["seismic.height_ratio"] = wall.height_ratio
    if wall.minimum_pressure or wall.minimum_fluid:
        shown |= {"minimum_pressure": wall.minimum_pressure, "minimum_fluid": wall.minimum_fluid}
    listing = list_input(wall, shown, {"layers": spare_layers}, _COLUMNS, usual=TERMS)
    return Inputs(listing, report, EDITABLE if is_live else None, _NAMES)


def _front(
    page: Calculation, analysis: WallResult, tables: dict[str, Table], comparison: Comparison, warning: Ref | None
) -> Scope:
    """All that stands above the pressures. Returns the cells of the total thrust."""
    if (layers := len(analysis.wall.layers)) <= MOST_LAYERS_SET_CLOSE:
        page.most_pages = 2 + math.ceil(max(layers, 2) / 2)
    answers = [table for table in tables.values() if not table.detail]
    page.answer(answers, live=warning is not None)
    thrusts = page.tables["thrust"]
    page.name("thrusts", span([thrusts[0]["horizontal"], Ref([*thrusts[-1].values()][-1].text, None)]))
    page.warnings(warning, analysis.source_warnings)
    page.figure(least=SHORTEST_FIGURE)
    page.inputs()
    for table in (compared(comparison), *(table for table in tables.values() if table.detail)):
        page.table(table)
    if "chosen" in tables:
        # The answer names the method already. It is the first of the details, and may be the only one.
        details = page.rows_of["details"]
        page.sheet.content.hidden.update(details if len(details) == 2 else details[1:2])
    page.dispensable += (page.rows_of[name] for name in _DISPENSABLE if name in page.rows_of)
    return thrusts[-1]


def _headline(page: Calculation, thrust: Scope, chosen: str) -> None:
    """`chosen` names the method that auto chose, if it had a choice."""
    (force, force_places), (length, places) = (UNITS[page.report.units][kind] for kind in ("force/length", "length"))
    across, height = thrust["horizontal"].text, thrust["height"].text
    where = f'IF(ISNUMBER({height}),", "&FIXED({height},{places},TRUE)&" {length} above the base","")'
    answer = f'"Horizontal thrust "&FIXED({across},{force_places},TRUE)&" {force}"&{where}&"."'
    if chosen:
        answer += f'&IF(inputs_changed," By {chosen}: needs a fresh run.","")'
    text = f'IF(status="",{answer},"No answer: see the red message above.")'
    cell = page.sheet.formula(page.headline_row, 1, text, page.report.headline, HEADLINE, across=page.width)
    page.sheet.highlight(cell.text, 'status<>""', Highlight(RED))


def _disagreements(analysis: WallResult, shown: Scope, by_lines: Scope) -> list[str]:
    """The total thrust must be that of the printed lines and, until an input changes, the solver's."""
    scale = max(part.resultant for part in analysis.parts.values()) * (1 + analysis.wall.height) + 1
    found = []
    for name in COMPONENTS:
        cell, solved = shown[name].text, getattr(analysis.thrust, name)
        found.append(f"(ABS({cell}-{by_lines[name].text})>1E-6*(1+ABS({cell})))")
        found.append(f"IF(inputs_changed,0,ABS({cell}-({solved:.9G}))>{1e-5 * scale:.1E})")
    return found


def _live_pressures(page: Calculation, table: Table, formulas: Formulas, spare: int) -> Ref:
    """The table and its chart. Returns a formula: whether an edit needs the table's hidden rows."""
    sheet, first = page.sheet, page.row + 2
    counts = pinned(column_of(formulas.profile, "count"))
    needed = counts.value[-1]
    capacity = min(len(counts.value), len(counts.value) // 2 + 2 * len(formulas.static.layers))
    places = []
    for number in range(1, capacity + 1):
        # Rows that this diagram does not need repeat the base, so that a chart or a lookup can always use them.
        text = f"MATCH(MIN({number},MAX({counts.text})),{counts.text},0)"
        places.append(
            sheet.formula(first + number - 1, page.helper, text, counts.value.index(min(number, needed)) + 1, TEXT)
        )
    sheet.content.hidden.update(range(first + needed + spare, first + capacity))
    rows = page.table(live_pressures(table, formulas, places))
    repeats = f"IFERROR(${places[1].text}=${places[0].text},TRUE)"
    sheet.highlight(f"A{first + 1}:{rows[-1]['total'].text}", repeats, _UNSEEN)
    _chart(page, table, rows, list(formulas.parts))
    return Ref(f"MAX({counts.text})>{needed + spare}", False)


def _chart(page: Calculation, table: Table, rows: Written, causes: Sequence[str]) -> None:
    """It stands beside the printed page, where it follows edits as the drawing cannot."""
    sheet, system, left = page.sheet, page.report.units, page.helper + HELPERS

    def plotted(name: str) -> Ref:
        return sheet.outside(pinned(span([row[name] for row in rows])))

    lines = [Line(table.columns[name].label, plotted(name), plotted("z")) for name in ("total", *causes)]
    chart = ready_depth_chart(lines, with_unit(table.title, "stress", system), with_unit("Depth z", "length", system))
    sheet.put(page.headline_row - 1, left, "This chart follows edits, and does not print", SECTION)
    place(sheet, chart, page.headline_row, left, page.headline_row + 26, left + 8)

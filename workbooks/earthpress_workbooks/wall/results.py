"""The report's tables as a wall's sheet shows them, with the hidden sheet's formulas in their cells if it is live."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from earthpress.keys import Key
from earthpress.report import Report, Row, Table, Term, as_value, in_words
from earthpress.wall import Comparison, WallResult
from earthpress.wall.model import METHOD_NAMES
from earthpress_workbooks.calculation.sections import Written
from earthpress_workbooks.formula import Ref, resolve
from earthpress_workbooks.sheet import pinned, span
from earthpress_workbooks.wall.cautions import INCREMENT
from earthpress_workbooks.wall.table import column_of
from earthpress_workbooks.wall.working import COMPONENTS, Formulas

CURVE_ROWS, FEWEST_CURVE_ROWS = 7, 2
"""How many more rows than its corners need are printed of a curved diagram, and how many if pages are short."""

_BROKEN = {"hydrodynamic": "Hydro- dynamic", "compaction": "Compac- tion"}
"""Titles that are wider than a column."""

_ELASTIC = {
    "strip": "Strip load: p = 2 qs (a2 − a1 − sin(a2 − a1) cos(a2 + a1)) / π, with a1 = atan(x / z) and "
    "a2 = atan((x + b) / z) in radians.",
    "line": "Line load: p = 1.28 m² Q n / (H (m² + n²)²), with 0.2 for 1.28 m² if m is 0.4.",
    "point": "Point load: p = 1.77 m² Q n² / (H² (m² + n²)³), with 0.28 for 1.77 m² if m is 0.4.",
}
_INCREMENT = "Seismic: p = ΔP (6 r − 2 + (6 − 12 r) z / H) / H, with r the height ratio."

_DERIVED = {
    "height": 'IF(ABS(horizontal)>1E-9,moment/horizontal,"–")',
    "resultant": "SQRT(horizontal^2+vertical^2)",
    "inclination": 'IF(resultant>1E-9,DEGREES(ATAN2(horizontal,vertical)),"–")',
}


def result_tables(report: Report, analysis: WallResult, formulas: Formulas | None) -> dict[str, Table]:
    """Every table by its name, but for the coefficients, which stand in the working."""
    wall, tables = analysis.wall, {table.name: table for table in report.tables if table.name != "coefficients"}
    # A cause keeps its place wherever an edit could bring it into play.
    kept = {"soil", "water", *["loads"] * bool(wall.loads), *["seismic"] * (wall.seismic is not None)}
    tables["thrust"] = _thrust(tables["thrust"], [*analysis.parts, "total"], kept, formulas)
    depth = Row({"depth": formulas.tension_depth if formulas else analysis.tension_depth})
    columns = {"depth": Key("Tension zone from the top, depth", unit="length")}
    tables["tension_zone"] = Table("tension_zone", "Tension zone", columns, [depth], listed=True)
    if wall.method == "auto" and wall.state != "at_rest":
        columns = {"method": Key("Method chosen for the inputs as written", choices=METHOD_NAMES)}
        tables["chosen"] = Table("chosen", "Method", columns, [Row({"method": analysis.method})], listed=True)
    pressures = tables["pressures"]
    broken = {name: replace(key, symbol=_BROKEN.get(name, key.symbol)) for name, key in pressures.columns.items()}
    numbered = [Row({**row.cells, "layer": as_value(row.cells["layer"]) + 1}) for row in pressures.rows]
    idle, note = set(pressures.idle) - kept, _ordinates(analysis)
    tables["pressures"] = replace(pressures, columns=broken, rows=numbered, idle=idle, note=note)
    return tables


def _ordinates(analysis: WallResult) -> str:
    """The equations of the columns that the working gives only as forces."""
    wall, found = analysis.wall, []
    if wall.loads and not analysis.diagrams()[0].carries_loads:
        kinds = {load.type for load in wall.loads}
        found += [text for kind, text in _ELASTIC.items() if kind in kinds]
        found += ["Here n = z / H."] * bool(kinds & {"line", "point"})
        found += ["For a buried load, z and H start at its depth."] * bool(found and any(x.depth for x in wall.loads))
    return " ".join(found + [_INCREMENT] * (wall.seismic is not None))


def _thrust(table: Table, causes: list[str], kept: Collection[str], formulas: Formulas | None) -> Table:
    # Each derived value follows those that it is made from.
    order = ["cause", *COMPONENTS, *_DERIVED]
    columns = {name: table.columns[name] for name in order} | ({} if formulas else dict(table.columns))
    rows = []
    for cause, row in zip(causes, table.rows, strict=True):
        if not formulas:
            rows.append(row._replace(idle=row.idle and cause not in kept))
        elif row.total or cause in formulas.parts:
            parts = {name: partial(_sum_above, name) for name in COMPONENTS} if row.total else formulas.parts[cause]
            derived = {name: partial(_from_its_row, text) for name, text in _DERIVED.items()}
            rows.append(Row({**row.cells, **parts, **derived}, total=row.total))
    return replace(table, columns=columns, rows=rows)


def compared(comparison: Comparison) -> Table:
    """The methods that have an answer. A note names the rest, and those that have warnings of their own."""
    report = comparison.report()
    table = report.table("comparison")

    def named(rows: list[Row], words: str) -> str:
        names = [in_words(row.cells["method"], table.columns["method"], report.units) for row in rows]
        return f"{words}: {', '.join(names)}." if names else ""

    left_out = named([row for row in table.rows if row.reason], "No answer for this wall")
    warned = named([row for row in table.rows if row.warnings], "Answered with a warning")
    rows, doubted = [], ""
    for row in table.rows:
        if row.cells["verdict"] == "doubtful":
            # The report points to the row's warning, which a sheet does not print.
            row = row._replace(cells={**row.cells, "side": Term(as_value(row.cells["side"]), "doubtful")})
            doubted = "Doubtful: on the unsafe side of a quick check of the true thrust, as the slip line is."
        rows += [row._replace(warnings=())] * (not row.reason)
    note = " ".join(filter(None, (table.note, doubted, left_out, warned)))
    return replace(table, rows=rows if len(rows) > 1 or not any(row.chosen for row in rows) else [], note=note)


def live_pressures(table: Table, formulas: Formulas, places: Sequence[Ref]) -> Table:
    """`places` are the cells that say which point of the diagram each row shows."""
    points, rows = formulas.profile, []
    names = {"layer": "layer", "z": "z", "sigma_v_eff": "sigma_v", "u": "u"}
    names |= {cause: cause for cause in formulas.parts if cause != "seismic"}
    columns = {name: pinned(column_of(points, term)) for name, term in names.items()}
    for place in places:
        cells: dict[str, Any] = {
            # At the end of a crack, rounding would leave -0.00 and a negative axis.
            name: resolve("ROUND(INDEX(column,place),10)", {"column": column, "place": place})
            for name, column in columns.items()
        }
        if "seismic" in formulas.parts:
            cells["seismic"] = partial(_increment, formulas.scope)
        cells["total"] = lambda written: _sum([written[-1][cause] for cause in formulas.parts])
        rows.append(Row(cells))
    return replace(table, rows=rows, idle=table.columns.keys() - rows[0].cells.keys())


def _increment(scope: dict[str, Ref], written: Written) -> Ref:
    return resolve(INCREMENT, scope | {"z": written[-1]["z"]})


def unprinted(rows: Sequence[Row], curve_rows: int) -> set[int]:
    """The rows of a long table of pressures that add least to the diagram's shape."""
    z, total, layer, u = ([row.cells[name] for row in rows] for name in ("z", "total", "layer", "u"))
    kept = {0, len(rows) - 1, *(index for index in range(len(rows) - 1) if u[index + 1] > u[index] == 0)}
    kept.update(
        each for index in range(1, len(rows)) if layer[index] != layer[index - 1] for each in (index - 1, index)
    )

    def worst(first: int, last: int) -> tuple[float, int]:
        slope = (total[last] - total[first]) / (z[last] - z[first] or 1)
        misses = ((abs(total[first] + slope * (z[n] - z[first]) - total[n]), n) for n in range(first + 1, last))
        return max(misses, default=(-1.0, first))

    for _ in range(curve_rows):
        kept.add(max((worst(*ends) for ends in pairwise(sorted(kept))), default=(0, 0))[1])
    return set(range(len(rows))) - kept


def _sum(cells: list[Ref]) -> Ref:
    return resolve("SUM(cells)", {"cells": span(cells)})


def _sum_above(name: str, written: Written) -> Ref:
    return _sum([row[name] for row in written[:-1]])


def _from_its_row(text: str, written: Written) -> Ref:
    return resolve(text, written[-1])

"""The order of a wall's lines. A value is a number in a report, and a cell in a live sheet."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from earthpress.report.forms import Form, Operand
from earthpress.wall.working import forms
from earthpress.wall.working.forms import OPERANDS, Theory, form, heading

Values = dict[str, Any]

TOTALS, BY_CAUSE = "Total thrust", "Thrust by cause"
SHAKEN, ADDED = "The same diagram with the earthquake", "What the earthquake adds"

MAX_TERMS = 60
"""A longer sum is given without its numbers."""


class Writer(Protocol):
    def line(self, form: Form, values: Values) -> None:
        """Write the line if its condition holds. If `values` lacks its result, work that out and add it."""

    def value(self, expression: str, values: Values) -> Any:
        """Work out something that has no line."""


class Case(NamedTuple):
    """One diagram. Each piece has its layer's values too. `stated` are the lines of other coefficients.

    With `tilted`, those need the tilt of gravity.
    """

    layers: Sequence[Values]
    pieces: Sequence[Values]
    stated: Sequence[tuple[Form, Values]] = ()
    tilted: bool = False


class Model(NamedTuple):
    """`wall` has a value for each of the `causes`, with its `_down` and its `_moment`. Causes map to their labels."""

    theory: Theory
    state: str
    length: str
    floored: bool
    causes: Mapping[str, str]
    wall: Values
    static: Case
    shaken: Case | None
    loads: Sequence[tuple[str, Values]]
    dragged: bool = False
    """Seepage tilts the load, so each depth under water has a coefficient of its own."""


def set_out(model: Model, writer: Writer) -> Values:
    """Write every line, and return the wall's values with its totals."""
    wall = dict(model.wall)
    wall["triangle"] = writer.value("abs(water - u_base * (h - zw) / 2) <= 1e-9 * water", wall)
    writer.line(forms.COVER, wall)
    pieces = _diagram(model, model.static, writer, wall, seismic=False)
    writer.line(_BY_CAUSE, wall)
    _add_up(writer, wall, pieces, "soil", "Soil, Ps", "force", "Σ P")
    _add_up(writer, wall, pieces, "soil_moment", "Soil, Ms", "turn", "Σ M")
    _add_up(writer, wall, pieces, "soil_down", "Soil, Vs", "down", "Σ V", "abs(soil_down) > 1e-6")
    for line in forms.WATER_TRIANGLE:
        writer.line(line, wall)
    _add_up(writer, wall, pieces, "water", "Water, Pw", "water_force", "Σ U", "not triangle")
    _add_up(writer, wall, pieces, "water_moment", "Water, Mw", "water_turn", "Σ Mu", "not triangle")
    writer.line(forms.WATER_DOWN, wall)
    loads = [wall | values for _, values in model.loads]
    for (kind, _), values in zip(model.loads, loads, strict=True):
        for line in forms.LOADS.get(kind, forms.OTHER_LOAD):
            writer.line(line, values)
    if loads:
        _add_up(writer, wall, loads, "loads", "Loads, Pq", "load_force", "Σ P")
        _add_up(writer, wall, loads, "loads_moment", "Loads, Mq", "load_turn", "Σ M")
    elif "loads" in wall:
        for line in forms.CARRIED_LOADS:
            writer.line(line, wall)
    if model.shaken:
        _earthquake(model, model.shaken, writer, wall, pieces)
    for line in _totals(tuple(model.causes.items())):
        writer.line(line, wall)
    return wall


_BY_CAUSE = heading(BY_CAUSE)
_SHAKEN = heading(SHAKEN, "shaking")
_ADDED = heading(ADDED, "shaking")


def _diagram(model: Model, case: Case, writer: Writer, wall: Values, seismic: bool) -> list[Values]:
    lines = forms.forms_for(model.theory, model.state, model.length, seismic, model.floored, model.dragged)
    for layer in case.layers:
        values = wall | layer
        for line in lines.layer:
            writer.line(line, values)
    for line, values in case.stated:
        writer.line(line, values)
    pieces: list[Values] = []
    for piece in case.pieces:
        values = wall | piece
        if pieces:
            above = pieces[-1]
            values |= {"layer_above": above["layer"], "drained_above": above["drained"]}
            values.setdefault("sigma1", above["sigma2"])
        else:
            values |= {"layer_above": wall["zero"], "drained_above": piece["drained"]}
            values.setdefault("sigma1", wall["q"])
        for line in lines.piece if pieces else lines.first_piece:
            writer.line(line, values)
        pieces.append(values)
    return pieces


def _earthquake(model: Model, case: Case, writer: Writer, wall: Values, static: list[Values]) -> None:
    if not case.pieces:
        for line in (_ADDED, *forms.WHOLE_INCREMENT):
            writer.line(line, wall)
        return
    writer.line(_SHAKEN, wall)
    wall["heavier"] = writer.value("kh and zw < h and drains and not seeping", wall)
    if case.layers or case.tilted:
        area = "½ × ({sigma1} + {sigma2}) × {dz}"
        _add_up(writer, wall, static, "weight", "Area under σv, W", area, "Σ ½ (σv1 + σv2) Δz", "heavier", "dz")
        for line in forms.TILT_UNDER_WATER if "free" in wall else forms.TILT:
            writer.line(line, wall)
        # Each layer has a tilt of its own.
        del wall["psi"]
    pieces = _diagram(model, case, writer, wall, seismic=True)
    writer.line(_ADDED, wall)
    _add_up(writer, wall, pieces, "shaken", "Soil, Pe", "force", "Σ P", "shaking")
    vertical = "shaking and abs(shaken_down) > 1e-6"
    _add_up(writer, wall, pieces, "shaken_down", "Soil, Ve", "down", "Σ V", vertical)
    for line in forms.INCREMENT:
        writer.line(line, wall)


def _add_up(
    writer: Writer,
    wall: Values,
    rows: Sequence[Values],
    name: str,
    title: str,
    term: str,
    equation: str,
    when: str = "True",
    unless_zero: str = "",
) -> None:
    """A line that adds a term from each row: an operand, or a text that counts unless another operand is zero."""
    text = term if unless_zero else f"{{{term}}}"
    names = re.findall(r"\{(\w+)\}", text)
    terms = {f"{each}_{number}": row[each] for number, row in enumerate(rows) for each in names}
    count = len(rows) if len(rows) <= MAX_TERMS else 0
    writer.line(_sum(name, title, text, unless_zero or term, equation, when, count), wall | terms)


@functools.lru_cache(maxsize=512)
def _sum(name: str, title: str, term: str, unless_zero: str, equation: str, when: str, count: int) -> Form:
    names = re.findall(r"\{(\w+)\}", term)
    operands = OPERANDS | {f"{each}_{number}": OPERANDS[each] for number in range(count) for each in names}
    text = "".join(f"[abs({unless_zero}_{n}) > 1e-6? + {term.replace('}', f'_{n}}}')}]" for n in range(count))
    words = "the integral of the method's own diagram" if count else equation
    return Form(name, title, text, operands, when=when, equation=equation, words=words)


@functools.cache
def _totals(causes: tuple[tuple[str, str], ...]) -> list[Form]:
    """A cause that has no lines of its own is named by its label."""
    lines = [heading(TOTALS)]
    for name, title, part, when in (
        ("horizontal", "Horizontal, Ph", "", "True"),
        ("vertical", "Vertical, Pv", "_down", "abs(vertical) > 1e-6"),
        ("moment", "Moment about the base, M", "_moment", "True"),
    ):
        labelled = {cause + part: Operand(label, OPERANDS[name].unit, signed=True) for cause, label in causes}
        text = "".join(f"[abs({term}) > 1e-6? + {{{term}}}]" for term in labelled if term != f"soil{part}")
        lines.append(Form(name, title, f"{{soil{part}}}{text}", labelled | OPERANDS, when=when))
    return [*lines, *forms.RESULTANT]


def stated(title: str, words: str, value: float, source: str = "") -> tuple[Form, Values]:
    """A coefficient that has no arithmetic of its own."""
    return form("ratio", title, words=words, source=source), {"ratio": value}

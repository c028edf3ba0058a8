"""Tables of formulas on the hidden sheet, laid out one under another."""

from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence
from typing import Any

from earthpress.units import UNITS, System, with_unit
from earthpress_workbooks.formula import Ref, new_ref, resolve
from earthpress_workbooks.sheet import Sheet, span
from earthpress_workbooks.styles import HEADER, NOTE, NUMBER, TEXT, Style, number_format
from earthpress_workbooks.theory.recipe import Recipe

Scope = dict[str, Ref]
Columns = Mapping[str, tuple[str, str]]
"""By term: the title, and the kind of unit. `count` is a whole number, and `words` are a message."""

AUDIT = {"audit": ("Altered copies", "count")}


@functools.cache
def _styles(units: System) -> dict[str, Style]:
    styles: dict[str, Style] = {kind: NUMBER.showing(number_format(kind, units)) for kind in UNITS[units]}
    return styles | {"count": NUMBER.showing("0"), "words": TEXT}


class Working:
    """The sheet, its recipe, and the next free row."""

    def __init__(self, sheet: Sheet, units: System, recipe: Recipe) -> None:
        self.sheet, self.units, self.recipe, self.row = sheet, units, recipe, 3
        self._prefix, self.styles = f"{sheet.ws.title}!", _styles(units)
        self.audits: list[Ref] = []
        """Cells that are 0 while the copies of the inputs hold their own formulas."""

    def table(self, heading: str, explanation: str, columns: Columns, rows: int) -> Table:
        """Set aside room for a table, and write its headers."""
        first = self.row
        self.sheet.heading(first, heading)
        self.sheet.paragraph(first + 1, explanation, NOTE)
        for column, (title, unit) in enumerate(columns.values(), 1):
            header = with_unit(title, unit, self.units) if unit in UNITS[self.units] else title
            self.sheet.put(first + 2, column, header, HEADER)
        self.row = first + 3 + rows
        return Table(self, {term: (n, unit) for n, (term, (_, unit)) in enumerate(columns.items(), 1)}, first + 3)

    def local(self, formula: str) -> str:
        """The formula as this sheet holds it."""
        return formula.replace(self._prefix, "")

    def calc(self, row: int, column: int, text: str, scope: Scope, unit: str, recipe: Recipe | None = None) -> Ref:
        """Write `text`, with the terms that have no cell in `scope` written out in place."""
        formula, value = resolve((recipe or self.recipe).written_out(text, scope), scope)
        cell = self.sheet.formula(row, column, formula.replace(self._prefix, ""), value, self.styles[unit])
        return new_ref((self._prefix + cell[0], value))

    def name(self, name: str, cell: Ref) -> Ref:
        return self.sheet.name(name, Ref(self.local(cell.text), cell.value))


class Table:
    """Each term has a column. Its formula is the recipe's, unless a row gives another."""

    def __init__(self, working: Working, places: dict[str, tuple[int, str]], first_row: int) -> None:
        self.working, self._places, self.first_row = working, places, first_row

    def put(self, index: int, term: str, value: Any) -> None:
        column, unit = self._places[term]
        self.working.sheet.put(self.first_row + index, column, value, self.working.styles[unit])

    def calc(self, index: int, term: str, text: str, scope: Scope, recipe: Recipe | None = None) -> Ref:
        column, unit = self._places[term]
        return self.working.calc(self.first_row + index, column, text, scope, unit, recipe)

    def fill(self, index: int, scope: Scope, *terms: str, **texts: str) -> None:
        """Write these terms, of those that the table has, and add their cells to `scope`."""
        for term in (*terms, *texts):
            if term in self._places:
                scope[term] = self.calc(index, term, texts.get(term) or self.working.recipe.terms[term], scope)

    def audit(self, index: int, texts: Mapping[str, str], given: Scope, copies: Scope) -> None:
        """Count the `copies` that differ from what their `texts` make of the cells `given`, in the column `AUDIT`."""
        text = "+".join(f"IF({term}_copy={text},0,1)" for term, text in texts.items())
        scope = given | {f"{term}_copy": copies[term] for term in texts}
        self.working.audits.append(self.calc(index, "audit", text, scope))


def above(scope: Scope, terms: Sequence[str]) -> Scope:
    """A row's cells as the row below refers to them: `z` becomes `z_0`."""
    return {f"{term}_0": scope[term] for term in terms if term in scope}


def column_of(rows: Sequence[Scope], term: str) -> Ref:
    return span([row[term] for row in rows])


def sum_of(terms: Sequence[Ref]) -> Ref:
    return Ref(f"({'+'.join(term.text for term in terms)})", sum(term.value for term in terms))

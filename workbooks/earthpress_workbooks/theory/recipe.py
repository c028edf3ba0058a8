"""A calculation as named terms, the conditions for an answer, and the answer."""

from __future__ import annotations

import functools
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from earthpress.catalogue import Arg
from earthpress.quadrature import NODES, WEIGHTS
from earthpress_workbooks.formula import Ref, names_in, substitute
from earthpress_workbooks.sheet import Sheet, span
from earthpress_workbooks.styles import NUMBER, SECTION

OMITTED = "1E300"
"""Stands for an argument that has no default and was left out."""

QUADRATURE = {"nodes": NODES, "weights": WEIGHTS}
"""The solver's own rule for integrating over (0, 1)."""


def write_quadrature(sheet: Sheet, row: int, column: int) -> dict[str, Ref]:
    """The rule as two named columns, under a heading at `row`."""
    sheet.put(row, column, "Tanh-sinh rule on (0, 1)", SECTION)
    sheet.headers(row + 1, ["Node", "Weight"], column)
    scope, style = {}, NUMBER.showing("0.000000")
    for offset, (name, values) in enumerate(QUADRATURE.items()):
        cells = [sheet.put(down, column + offset, value, style) for down, value in enumerate(values.tolist(), row + 2)]
        scope[name] = Ref(sheet.name(f"rule_{name}", span(cells)).text, values)
    return scope


class Check(NamedTuple):
    """A condition, and what a sheet says when it does not hold."""

    holds: str
    otherwise: str


@dataclass(frozen=True, eq=False)
class Recipe:
    """A LAMBDA names each term with LET. A sheet gives some terms a cell, and writes the rest out in place."""

    terms: Mapping[str, str]
    result: str = ""
    checks: tuple[Check, ...] = ()

    def giving(self, result: str, *checks: Check, **terms: str) -> Recipe:
        """A recipe on the same terms, with further checks, and with terms added or replaced."""
        return replace(self, terms={**self.terms, **terms}, result=result, checks=self.checks + checks)

    def steps(self, text: str) -> dict[str, str]:
        """The terms that `text` needs, each after those that it needs itself."""
        found: dict[str, str] = {}
        for name in names_in(text):
            if name in self.terms and name not in found:
                found |= self.steps(self.terms[name])
                found[name] = self.terms[name]
        return found

    def written_out(self, text: str, known: Container[str] = ()) -> str:
        """`text` with every term replaced by its formula, but for the `known` ones that have a cell."""
        needed = _terms_behind(self, text)
        return _written_out(self, text, frozenset([name for name in needed if name in known])) if needed else text


@functools.lru_cache(maxsize=2048)
def _terms_behind(recipe: Recipe, text: str) -> frozenset[str]:
    """Those that `text` names, and those that they name in turn. A term may name itself, to mean its own cell."""
    found, waiting = set[str](), [text]
    while waiting:
        fresh = recipe.terms.keys() & set(names_in(waiting.pop())) - found
        found |= fresh
        waiting += map(recipe.terms.__getitem__, fresh)
    return frozenset(found)


@functools.lru_cache(maxsize=2048)
def _written_out(recipe: Recipe, text: str, known: frozenset[str]) -> str:
    wanted = [name for name in names_in(text) if name in recipe.terms and name not in known]
    if len(wanted) == 1 and text == wanted[0]:
        return _written_out(recipe, recipe.terms[text], known)
    return substitute(text, **{name: _written_out(recipe, recipe.terms[name], known) for name in wanted})


def all_of(conditions: Iterable[str]) -> str:
    listed = list(conditions)
    return f"AND({','.join(listed)})" if len(listed) > 1 else listed[0] if listed else "TRUE"


def first_fault(checks: Iterable[Check], otherwise: str, prefix: str = "") -> str:
    """A formula that gives the message of the first check to fail, after `prefix`, or else `otherwise`."""
    for holds, message in reversed(list(checks)):
        otherwise = f'IF({holds},{otherwise},{prefix}"{message}")'
    return otherwise


def limits(name: str, arg: Arg) -> list[str]:
    """The conditions for a number to lie in `arg`'s range."""
    signs = {">=": arg.ge, ">": arg.gt, "<=": arg.le, "<": arg.lt}
    return [f"{name}{sign}{limit:.15G}" for sign, limit in signs.items() if limit is not None]


def input_check(name: str, arg: Arg, label: str, optional: bool = False) -> Check:
    """That a cell holds a valid value. Text, TRUE and an error all fail, and so does a blank unless `optional`."""
    if arg.choices:
        holds = "IFERROR(OR(" + ",".join(f'{name}="{choice}"' for choice in arg.choices) + "),FALSE)"
        return Check(holds, f"{label} must be {arg.valid}.")
    bounds = limits(name, arg)
    holds = f"IF(ISNUMBER({name}),{all_of(bounds)},{f'ISBLANK({name})' if optional else 'FALSE'})"
    return Check(holds, f"{label} must be {'blank or ' * optional}a number{f', {arg.valid}' * bool(bounds)}.")

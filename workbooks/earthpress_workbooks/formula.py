"""Formula text that gives both a cell's formula and the value stored with it.

A formula is written as in Excel, with lower-case names in place of references: `2*c*TAN(RADIANS(45+phi/2))`.
It is translated to Python once. Only this package's own text passes through here, never a user's.
Write `-(a^2)` with its brackets, since Excel and Python bind a leading minus differently.
"""

from __future__ import annotations

import ast
import bisect
import functools
import math
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from earthpress.catalogue import Spec, functions


class Ref(NamedTuple):
    """What a name in a formula stands for: a cell, a range, a defined name or a constant, and its value."""

    text: str
    value: Any


new_ref: Callable[[tuple[str, Any]], Ref] = functools.partial(tuple.__new__, Ref)
"""Twice as quick as `Ref(text, value)`, for where a workbook makes thousands."""


class CellError(Exception):
    """One of Excel's error values, such as `#N/A`."""


def constant(value: float | str) -> Ref:
    if isinstance(value, str):
        return Ref('"' + value.replace('"', '""') + '"', value)
    return Ref(f"({value!r})" if value < 0 else repr(value), value)


_TOKEN = re.compile(r'"[^"]*"|#[A-Z/]+!?|[A-Z][A-Z0-9_]*|[a-z][a-z0-9_]*|\d[\d.]*(?:E-?\d+)?|<>|<=|>=|\S')
_PYTHON = {"^": "**", "=": "==", "<>": "!=", "TRUE": "True", "FALSE": "False"}


def substitute(text: str, **parts: str) -> str:
    """`text` with each named part written out in place."""

    def replace(match: re.Match[str]) -> str:
        part = parts.get(match[0])
        return match[0] if part is None else part if _is_one_term(part) else f"({part})"

    return _TOKEN.sub(replace, text)


def _is_one_term(text: str) -> bool:
    """Whether `text` needs no brackets: it has no operator outside those that it holds already."""
    depth = 0
    for token in _TOKEN.findall(text):
        depth += (token == "(") - (token == ")")
        if depth == 0 and token[0] in "+-*/^&<>=":
            return False
    return True


def names_in(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(token for token in _TOKEN.findall(text) if token[0].islower()))


def _is_number(value: Any) -> bool:
    return isinstance(value, float | int) and not isinstance(value, bool)


def _numbers(items: tuple[Any, ...]) -> list[float]:
    """As in Excel, a range's text and blanks are passed over."""
    found: list[float] = []
    for item in items:
        if type(item) is tuple:
            found += filter(_is_number, item)
        else:
            found.append(item + 0)
    return found


def _fail(code: str) -> None:
    raise CellError(code)


def _unless_error(attempt: Callable[[], Any], otherwise: Callable[[], Any]) -> Any:
    value = _value_of(attempt)
    return otherwise() if isinstance(value, CellError) else value


def _value_of(compute: Callable[..., Any], *values: Any) -> Any:
    try:
        return compute(*values)
    except CellError as error:
        return error
    except ZeroDivisionError:
        return CellError("#DIV/0!")
    except (ValueError, OverflowError):
        return CellError("#NUM!")
    except TypeError:
        return CellError("#VALUE!")


def _add_in(spec: Spec, *values: Any) -> float:
    answer = float(spec.evaluate({p.name: value for p, value in zip(spec.parameters, values, strict=False)}).value)
    if math.isnan(answer):
        raise CellError("#NUM!")
    return answer


_FUNCTIONS: dict[str, Any] = {
    **{name.upper(): functools.partial(_add_in, spec) for name, spec in functions().items()},
    **{name.upper(): getattr(math, name) for name in ("sin", "cos", "tan", "atan", "exp", "radians", "degrees")},
    "ABS": abs,
    "ROUND": round,
    "AND": lambda *items: all(items),
    "OR": lambda *items: any(items),
    "NOT": lambda item: not item,
    "SQRT": lambda value: np.sqrt(value) if isinstance(value, np.ndarray) else math.sqrt(value),
    "PI": lambda: math.pi,
    "LN": math.log,
    "ATAN2": lambda x, y: math.atan2(y, x),
    "MAX": lambda *items: max(_numbers(items), default=0),
    "MIN": lambda *items: min(_numbers(items), default=0),
    "SUM": lambda *items: sum(_numbers(items)),
    "COUNT": lambda cells: sum(map(_is_number, cells)),
    "COUNTA": lambda cells: sum(value is not None for value in cells),
    "SMALL": lambda cells, rank: float(np.sort(cells)[int(rank) - 1]),
    "MATCH": lambda value, ascending, _: bisect.bisect_right(ascending, value),
    "INDEX": lambda cells, position: cells[position - 1],
    "SUMPRODUCT": lambda products: float(np.sum(products)),
    "ISNUMBER": _is_number,
    "ISBLANK": lambda value: value is None,
    "N": lambda value: value if _is_number(value) else 0,
    "NA": lambda: _fail("#N/A"),
    "_fail": _fail,
    "_unless_error": _unless_error,
    "_join": lambda left, right: f"{left}{right}",
}


class _Lazy(ast.NodeTransformer):
    """IF and IFERROR work out only the branch that they take, and `&` joins text."""

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        name = node.func.id if isinstance(node.func, ast.Name) else ""
        if name == "IF":
            return ast.IfExp(*node.args)
        if name == "IFERROR":
            nothing = ast.arguments([], [], None, [], [], None, [])
            return ast.Call(ast.Name("_unless_error", ast.Load()), [ast.Lambda(nothing, arg) for arg in node.args], [])
        if name not in _FUNCTIONS:
            raise NameError(f"{name} is not a worksheet function that formulas here can use")
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.BitAnd):
            return ast.Call(ast.Name("_join", ast.Load()), [node.left, node.right], [])
        return node


@functools.lru_cache(maxsize=2048)
def _translated(text: str) -> tuple[tuple[str, ...], str, Callable[..., Any]]:
    """The names in `text`, the text with a numbered field for each, and the Python function of their values."""
    names = names_in(text)
    fields, python = [], []
    for token in _TOKEN.findall(text):
        if token[0].islower():
            fields.append(f"{{{names.index(token)}}}")
            python.append(f"_{names.index(token)}")
        else:
            fields.append(token.replace("{", "{{").replace("}", "}}"))
            python.append(f"_fail({token!r})" if token[0] == "#" else _PYTHON.get(token, token))
    arguments = ", ".join(f"_{position}" for position in range(len(names)))
    tree = _Lazy().visit(ast.parse(f"lambda {arguments}: {' '.join(python)}", mode="eval"))
    return names, "".join(fields), eval(compile(ast.fix_missing_locations(tree), "<formula>", "eval"), _FUNCTIONS)


def resolve(text: str, scope: Mapping[str, Ref]) -> Ref:
    """The formula as a cell holds it, without its `=`, and the value that Excel would give it."""
    names, fields, compute = _translated(text)
    texts, values = zip(*map(scope.__getitem__, names), strict=True) if names else ((), ())
    return new_ref((fields.format(*texts), _value_of(compute, *values)))

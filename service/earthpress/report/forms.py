"""Lines of working, each written once as a checker reads it.

    Form("p", "p", "{k} × {stress}[c? − {kc} × {c}]", operands)

gives the equation `Ka σv′ − Kc c`, the numbers `0.3333 × 54 − 1.1547 × 5`, and the arithmetic that holds the line to
the value beside it. A workbook makes its live lines from the same forms.

`{name}` is an operand. `[when?full|simple]` shows `simple` unless the condition `when` holds. It only spares the
reader terms that change nothing, so `full` must be right in either case. Where the theory itself differs, a form has
several texts, each under its condition. Conditions are Python, and angles are in degrees.
"""

from __future__ import annotations

import functools
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

from earthpress.report import Step, rounded
from earthpress.units import UNITS, Kind, System

AGREES = 1e-4
"""A line's arithmetic must come this near to its value, as a fraction of that value plus one."""

PLUS = " + "
"""A sum of optional terms starts each with this, and the first is dropped."""

Values = Mapping[str, Any]


class Operand(NamedTuple):
    symbol: str
    unit: Kind = ""
    signed: bool = False
    """It can be negative."""


class Name(NamedTuple):
    name: str


class Choice(NamedTuple):
    when: str
    then: Parts
    otherwise: Parts
    differs: bool = False
    """The two have different values."""


Parts = tuple[str | Name | Choice, ...]


@dataclass(frozen=True, eq=False)
class Form:
    """The line that gives the operand `name`. With no name it is a heading, which `title` holds."""

    name: str
    title: str
    """What stands before the first equals sign. Its operands show as numbers."""
    text: str | Mapping[str, str]
    """One text, or several by their conditions, of which the first that holds is used."""
    operands: Mapping[str, Operand]
    _: KW_ONLY
    when: str = "True"
    source: str = ""
    equation: str = ""
    """Shown in place of the text's own symbols."""
    words: str = "as the method gives it"
    """Shown in place of the equation where the text does not give the value."""
    general: bool = True
    """The text holds for every wall that a live sheet takes."""

    @functools.cached_property
    def heading(self) -> Parts:
        return _parse(self.title)

    @functools.cached_property
    def parts(self) -> Parts:
        texts = [("True", self.text)] if isinstance(self.text, str) else list(self.text.items())
        parts = _parse(texts.pop()[1])
        for when, text in reversed(texts):
            parts = (Choice(when, _parse(text), parts, differs=True),)
        return parts

    @functools.cached_property
    def arithmetic(self) -> str:
        """The text as a Python expression."""
        return _python(self.parts)

    def value(self, values: Values) -> float:
        """NaN where the arithmetic fails."""
        try:
            return float(evaluate(self.arithmetic, values)) if self.text else math.nan
        except (ArithmeticError, ValueError, TypeError):
            return math.nan

    def step(self, values: Values, system: System) -> Step:
        """The line for these values, which include its own."""

        def number(name: str) -> str:
            return figure(values[name], self.operands[name].unit, system)

        title = "".join(_fill(self.heading, values, number))
        if not self.name:
            return Step("", title)
        value, unit = values[self.name], self.operands[self.name].unit
        if not abs(self.value(values) - value) <= AGREES * (1 + abs(value)):
            return Step(title, self.words, "", value, unit, self.source)
        symbols = "".join(_fill(self.parts, values, lambda name: self.operands[name].symbol))
        numbers = "".join(_fill(self.parts, values, number)).removeprefix(PLUS)
        return Step(title, self.equation or as_symbols(symbols).removeprefix(PLUS), numbers, value, unit, self.source)


def as_symbols(text: str) -> str:
    """Between symbols, a space multiplies."""
    return text.replace(" × ", " ")


def figure(value: float, unit: Kind, system: System) -> str:
    """A number as it is put into an equation.

    >>> figure(24.525, "stress", "SI"), figure(-5.0, "deg", "SI"), figure(3.0, "length", "SI")
    ('24.53', '(−5°)', '3')
    """
    places = UNITS[system][unit].decimals
    size = rounded(abs(value), places)
    text = (f"{size:.{places}f}".rstrip("0").rstrip(".") if places else f"{size:.0f}") + "°" * (unit == "deg")
    return f"(−{text})" if value < 0 < size else text


def point(x: float, y: float, system: System) -> str:
    """A point's coordinates.

    >>> point(0.25, -6.0, "SI")
    '(0.25, −6)'
    """
    return "({}, {})".format(*(figure(each, "length", system).strip("()") for each in (x, y)))


def _fill(parts: Parts, values: Values, show: Callable[[str], str]) -> Iterator[str]:
    for part in parts:
        if isinstance(part, str):
            yield part
        elif isinstance(part, Name):
            yield show(part.name)
        else:
            yield from _fill(part.then if evaluate(part.when, values) else part.otherwise, values, show)


_TOKEN = re.compile(r"\{(\w+)\}|\[([^?]+)\?|([|\]])|([^{\[|\]]+)")


def _parse(text: str) -> Parts:
    tokens = _TOKEN.finditer(text)

    def until_closed() -> tuple[Parts, str]:
        parts: list[str | Name | Choice] = []
        for token in tokens:
            name, when, closing, words = token.groups()
            if closing:
                return tuple(parts), closing
            if when:
                then, closing = until_closed()
                parts.append(Choice(when, then, until_closed()[0] if closing == "|" else ()))
            else:
                parts.append(Name(name) if name else words)
        return tuple(parts), ""

    return until_closed()[0]


_SPELLING = {"×": "*", "−": "-", "²": "**2", "³": "**3", "^": "**", "½": "0.5", "π": "pi()", "°": "", "{": "", "}": ""}


def _python(parts: Parts) -> str:
    def full(parts: Parts) -> str:
        return "".join(
            p if isinstance(p, str) else f"{{{p.name}}}" if isinstance(p, Name) else full(p.then) for p in parts
        )

    if parts and isinstance(first := parts[0], Choice) and first.differs:
        return f"({_python(first.then)}) if {first.when} else ({_python(first.otherwise)})"
    text = full(parts).removeprefix(PLUS).replace("√", "root").replace("cos²", "cos_squared")
    return re.sub(r"([a-z]) ?(\{\w+\})", r"\1(\2)", text).translate(str.maketrans(_SPELLING))


_FUNCTIONS: dict[str, Any] = {
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "cos_squared": lambda angle: math.cos(math.radians(angle)) ** 2,
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "asin": lambda ratio: math.degrees(math.asin(min(max(ratio, -1.0), 1.0))),
    "exp": math.exp,
    # At a limit of the theory, rounding can leave a square just below zero.
    "root": lambda square: math.sqrt(max(square, 0.0)),
    "pi": lambda: math.pi,
    "__builtins__": {"abs": abs, "max": max, "min": min},
}


def evaluate(expression: str, values: Values) -> Any:
    """A condition or a form's arithmetic. Only this package's own text passes through here, never a user's."""
    return eval(_compiled(expression), _FUNCTIONS, values)


@functools.cache
def _compiled(expression: str) -> Any:
    return compile(expression, "<form>", "eval")

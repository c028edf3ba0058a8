"""What a result says to people, apart from any medium.

Each medium has one renderer: `text`, `html`, `cells` and `frames` here, and the workbook package's for .xlsx.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from earthpress.errors import Caution, Wording
from earthpress.inputs import Input, labels
from earthpress.keys import Key
from earthpress.units import UNITS, Kind, System

if TYPE_CHECKING:
    from earthpress.figures.scene import Scene


class Term(NamedTuple):
    """A cell that programs read as `value`, and people as `words`."""

    value: str | int
    words: str


class Row(NamedTuple):
    """`cells` holds a number, a text or a `Term` for each column's name. A cell that is None or absent is blank."""

    cells: Mapping[str, Any]
    total: bool = False
    """It adds up the others."""
    chosen: bool = False
    """It is the one that the input asks for, among others that are there to compare."""
    idle: bool = False
    """It holds only zeros, or adds nothing. A worksheet keeps its place, and people are spared it."""
    warnings: Sequence[Caution] = ()
    reason: str = ""
    """Why the row has no numbers."""
    adverse: Collection[str] = ()
    """Columns whose cells are bad news, such as a check that fails."""


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Mapping[str, Key]
    rows: Sequence[Row]
    idle: Collection[str] = ()
    """Columns that hold only zeros."""
    note: str = ""
    listed: bool = False
    """Its one row reads best as a list, with a line for each column."""
    remarked: bool = False
    """Its rows can have warnings and reasons of their own."""
    detail: bool = False
    """It supports the answer, and may be folded away."""
    leading: bool = False
    """It joins the first table at the head of a calculation, before the drawing."""

    @property
    def shown_columns(self) -> dict[str, Key]:
        return {name: key for name, key in self.columns.items() if name not in self.idle}

    @property
    def shown_rows(self) -> list[Row]:
        return [row for row in self.rows if not row.idle]


class Step(NamedTuple):
    """One line of working: `symbol = equation = numbers = value`.

    A step with no value states an equation, and one with no symbol is a heading for those that follow.
    """

    symbol: str
    equation: str
    numbers: str = ""
    value: float | None = None
    unit: Kind = ""
    source: str = ""

    @property
    def arithmetic(self) -> str:
        """Its numbers, unless they are one number that only repeats the value."""
        return "" if self.numbers.strip("(−-)").replace(".", "").isdecimal() else self.numbers


class LazySteps(Sequence[Step]):
    """Steps that are set out only if someone reads them. A worksheet function never does."""

    def __init__(self, make: Callable[[], Sequence[Step]]) -> None:
        self._made = functools.cache(make)

    def __getitem__(self, index: Any) -> Any:
        return self._made()[index]

    def __len__(self) -> int:
        return len(self._made())


UNFACTORED = "All values are unfactored: loads, weights and strengths are used as given, with no partial factors."


@dataclass(frozen=True)
class Report:
    """A result's tables, working, figure and messages."""

    input: Input
    title: str
    """What was analysed, in one line."""
    headline: str
    """The answer, in one sentence."""
    tables: Sequence[Table]
    steps: Sequence[Step] = ()
    warnings: Sequence[Caution] = ()
    notes: Sequence[str] = ()
    draw: Callable[[], Scene] | None = None
    symbols: str = ""
    """What the symbols of its steps mean."""
    basis: str = UNFACTORED
    """Which factors its values include. A problem that applies any must say so here."""
    draw_compact: Callable[[float, float], Scene] | None = None
    """The figure without its title and warnings, at a width and a height in inches, for page 1 of a calculation."""
    most_pages: int = 0
    """A calculation that would print on more has its working set close, with all its numbers. 0 is no limit."""

    @property
    def units(self) -> System:
        return self.input.units

    @property
    def own_basis(self) -> list[str]:
        """Its basis, if that is not the usual one. Only a calculation sheet says that values are unfactored."""
        return [self.basis] * (self.basis != UNFACTORED)

    @property
    def labels(self) -> Wording:
        """Names the place of a warning by the input's own labels."""
        return labels(type(self.input))

    def table(self, name: str) -> Table:
        return {table.name: table for table in self.tables}[name]


def rounded(value: float, places: int) -> float:
    """Halves round away from zero, as they do by hand and in a spreadsheet."""
    return round(value * (1 + 1e-14), places) if math.isfinite(value) else value


def number(value: float, kind: Kind, system: System, decimals: int | None = None) -> str:
    """A value rounded for reading, with no thousands separator that could be taken for a decimal mark.

    >>> number(108.004, "force/length", "SI"), number(0.004, "force/length", "SI"), number(0.0123, "percent", "SI")
    ('108.00', '0.004', '1.2')
    """
    places = UNITS[system][kind].decimals if decimals is None else decimals
    if kind == "percent":
        return f"{100 * value:z.{places}f}"
    too_small = 1e-9 < abs(value) < 10.0 ** (1 - places) / 2 and value != round(value, places)
    return f"{value:.3g}" if too_small or abs(value) >= 1e9 else f"{rounded(value, places):z.{places}f}"


def quantity(value: float, kind: Kind, system: System, decimals: int | None = None) -> str:
    """A rounded value with its unit."""
    label = UNITS[system][kind].label
    return number(value, kind, system, decimals) + (label if label in ("", "°", "%") else f" {label}")


def in_words(cell: Any, key: Key, system: System) -> str:
    """A cell as people read it."""
    if cell is None:
        return "–"
    if isinstance(cell, Term):
        return cell.words
    return key.choices.get(cell, cell) if isinstance(cell, str) else number(cell, key.unit, system, key.decimals)


def as_value(cell: Any) -> Any:
    """A cell as programs read it."""
    return cell.value if isinstance(cell, Term) else cell


def equation(step: Step, system: System) -> str:
    """A step on one line, without its source."""
    value = "" if step.value is None else quantity(step.value, step.unit, system)
    return " = ".join(filter(None, (step.symbol, step.equation, step.arithmetic, value)))


def with_source(step: Step, system: System) -> str:
    return equation(step, system) + (f". Source: {step.source}." if step.source else "")

"""How lines of working are set on the page.

With room to spare, each line has a row of its own and its result has a column. Set close, the lines run across the
page, short ones share a row, and an equation is stated only where it is first used. Set briefly, a bare symbol
whose equation has been worked above also goes without its numbers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

BETWEEN = ";    "
"""Parts two lines on one row."""

Setting = Literal["apart", "close", "brief"]

REMARKS = {
    "close": "An equation is stated where it is first used.",
    "brief": "An equation is stated and worked where it is first used.",
}


class Line(NamedTuple):
    """A heading has only an `equation`. `result` is the value as printed, with its unit and the mark of its source."""

    symbol: str
    equation: str
    numbers: str = ""
    result: str = ""

    @property
    def head(self) -> str:
        return " = ".join(filter(None, (self.symbol, self.equation)))


class Placed(NamedTuple):
    """A line on its row, which a long `tail` runs on from. If it `joins` the line before, `text` starts with that."""

    text: str
    head: str
    tail: str
    joins: bool = False


def is_bare(symbol: str) -> bool:
    """Whether it names no layer, load or cause, as "Layer 2, Ka" does."""
    return "," not in symbol


def place(lines: Iterable[Line], setting: Setting, fits: Callable[[str], bool]) -> Iterator[Placed]:
    """`fits` says whether a row has room for a text that holds several lines."""
    stated: set[str] = set()
    row = ""
    for line in lines:
        head, tail = line.head, line.numbers and f" = {line.numbers}"
        if setting == "apart" or not line.result:
            row = ""
            yield Placed(head, head, tail)
            continue
        # The equation for the top of a piece is also that for its bottom.
        equation = line.equation.replace("1", "2")
        if equation in stated:
            head, tail = line.symbol, "" if setting == "brief" and is_bare(line.symbol) else tail
        stated.add(equation)
        tail += f" = {line.result.replace(' °', '°')}"
        joins = bool(row) and fits(row + head + tail)
        text = row + head if joins else head
        row = text + tail + BETWEEN
        yield Placed(text, head, tail, joins)

"""The wall solver's working for each plane of a gravity wall, without the lines that repeat or lead nowhere."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Literal

from earthpress.gravity.actions import SOURCES
from earthpress.gravity.pressures import Thrusts
from earthpress.report import Step
from earthpress.wall import WallResult
from earthpress.wall.water import PONDING
from earthpress.wall.working.order import ADDED, BY_CAUSE, SHAKEN, TOTALS
from earthpress.wall.working.solved import wall_steps

Part = Literal["horizontal", "vertical", "moment"]
ALL: tuple[Part, ...] = ("horizontal", "vertical", "moment")

_RUNS = {"earth": "with no loads", "permanent": "with the permanent loads", "variable": "with every load"}
_SYMBOLS = {"horizontal": "Ph", "vertical": "Pv", "moment": "M"}
_VERTICAL = ("V", "Vs", "Vw", "Vq", "Ve", "ΔV", "Pv")
_SUMS = ("Soil, ", "Loads, ", "Horizontal, ", "Vertical, ", "Moment about the base, ")
_SHARED = ("Water, ", "Area under", "Pore water")
"""How the lines start that several runs have in common, as they do their coefficients."""
_PIECE = re.compile(r"z = ([^,]+)")


def figure(value: float) -> str:
    """A number as it stands in a line: to five figures, and in brackets if it is negative."""
    text = f"{abs(value):.0f}" if abs(value) >= 1e4 else f"{round(abs(value), 9):.5g}"
    return f"(−{text})" if value < 0 and text != "0" else text


class Planes:
    """Remembers what one calculation has set out."""

    def __init__(self) -> None:
        self._lines: set[Step] = set()
        self._diagrams: dict[tuple[Step, ...], str] = {}

    def once(self, steps: Iterable[Step]) -> Iterator[Step]:
        """Those that have not been given before, with the same numbers."""
        for step in steps:
            if step not in self._lines:
                self._lines.add(step)
                yield step

    def thrusts(
        self, title: str, thrusts: Thrusts, scale: float, parts: tuple[Part, ...], first: Iterable[Step] = ()
    ) -> Iterator[Step]:
        """Each run of the solver, and what its loads add. The lines that come `first` stand under the first heading."""
        runs = list(thrusts.runs.items())
        for index, (source, run) in enumerate(runs):
            own = scale if source == "variable" else 1.0
            heading = title + f", {_RUNS[source]}" * (len(runs) > 1) + f" (variable ones × {own:.4g})" * (own != 1)
            yield Step("", heading)
            yield from () if index else self.once(first)
            yield from self.run(heading, run, parts, totals=len(runs) > 1)
            yield from _difference(source, run, runs[index - 1][1], own, parts) if index else ()

    def run(self, title: str, run: WallResult, parts: tuple[Part, ...], totals: bool = True) -> Iterator[Step]:
        """It gives only these parts of the thrust, and their `totals` over the causes if those are needed."""
        steps = wall_steps(run)
        end = steps.index(Step("", TOTALS))
        last = [step for step in steps[end:] if step.symbol.rpartition(" ")[2] in _SYMBOLS.values()] * totals
        split = steps.index(Step("", SHAKEN)) if Step("", SHAKEN) in steps else end
        static, shaken, sums = (tuple(_wanted(each, parts)) for each in (steps[:split], steps[split:end], last))
        if static and (earlier := self._diagrams.setdefault(static, title)) != title:
            yield Step("Static diagram", f"that of “{earlier}”")
            static = ()
        yield from self._shortened((*static, *shaken, *sums))

    def _shortened(self, steps: Iterable[Step]) -> Iterator[Step]:
        """A piece that has had a heading is named by its depths alone. A sum of one term is left out."""
        values, depths = set[float | None](), ""
        for step in steps:
            if not step.symbol:
                piece = _PIECE.search(step.equation)
                depths = f"{piece[1]}: " if piece and step in self._lines else ""
                yield from [step] * (not depths and step.equation not in (PONDING, BY_CAUSE, ADDED))
                self._lines.add(step)
            elif step.source or step.symbol.startswith(_SHARED):
                yield from self.once([step])
            elif step.arithmetic or step.value not in values or not step.symbol.startswith(_SUMS):
                yield step._replace(symbol=depths + step.symbol)
                depths = ""
            values.add(step.value)


def _wanted(steps: Iterable[Step], parts: tuple[Part, ...]) -> Iterator[Step]:
    for step in steps:
        vertical = step.unit == "force/length" and step.symbol.rpartition(" ")[2] in _VERTICAL
        if ("moment" if step.unit == "moment/length" else "vertical" if vertical else "horizontal") in parts:
            yield step


def _difference(
    source: str, run: WallResult, before: WallResult, scale: float, parts: tuple[Part, ...]
) -> Iterator[Step]:
    for part in parts:
        new, old = getattr(run.thrust, part), getattr(before.thrust, part)
        equation, numbers = "with them − without", f"{figure(new)} − {figure(old)}"
        if scale != 1:
            equation, numbers = f"({equation}) / {scale:.4g}", f"({numbers}) / {figure(scale)}"
        if new != old:
            symbol, added = f"{SOURCES[source]}, {_SYMBOLS[part]}", (new - old) / scale
            yield Step(symbol, equation, numbers, added, "moment/length" if part == "moment" else "force/length")

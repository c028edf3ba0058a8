"""What a kind of problem declares about itself. It is all that the surfaces know of it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from earthpress.errors import Path
from earthpress.guide import Guide
from earthpress.inputs import Input
from earthpress.keys import Key
from earthpress.results import Result

Effort = Literal["instant", "short", "long"]
"""A few milliseconds, up to about a second, or more. The service chooses where to do the work by it."""


class Analysis(NamedTuple):
    """One thing that can be done with an input."""

    verb: str
    """The last part of its route."""
    command: str
    help: str
    run: Callable[..., Result]
    """Takes a mapping or the typed input. Its name is the operation's in OpenAPI."""
    result: type[Result]
    effort: Callable[[Mapping[str, Any]], Effort] = lambda given: "short"
    """Judged from the mapping before it is checked, so it must take any values."""
    switches: Mapping[str, str] = MappingProxyType({})
    """Keywords of `run` that ask for more, and for long work, each with its help. They are off unless set."""
    switched_on: tuple[str, ...] = ()

    def switched(self, values: Mapping[str, object]) -> Analysis:
        """The same analysis, with each of its switches on whose value here is true."""
        names = tuple(name for name in self.switches if values.get(name))
        if not names:
            return self
        run = partial(self.run, **dict.fromkeys(names, True))
        return self._replace(run=run, effort=lambda given: "long", switched_on=names)


class WorksheetFunction(NamedTuple):
    """A formula that fills cells with one table of an analysis's report."""

    name: str
    help: str
    analysis: Analysis
    table: str
    arguments: tuple[str, ...]
    """Flat names of the input's keys. A last argument, `options`, takes every other key."""
    first: tuple[str, ...] = ()
    """Columns of the table that it puts first, in this order."""
    omit: tuple[str, ...] = ()
    """Columns that it leaves out."""


@dataclass(frozen=True)
class ProblemType:
    """A kind of problem, such as the pressure on a wall or the safety of a slope."""

    input: type[Input]
    title: str
    analyses: Sequence[Analysis]
    """The first is the problem's own answer, which its figure, workbook and schedule show."""
    functions: Sequence[WorksheetFunction]
    summary: Mapping[Path, Key]
    """The columns of a schedule's summary, each by its place in the result's JSON."""
    example: Mapping[str, Any]
    guide: Guide = field(default_factory=Guide)
    """What makes its form forgiving."""
    demand: Callable[[Any], float] | None = None
    """How much a result asks of the structure. Of two readings of one input, the one that asks more is the safe one."""
    telltales: Sequence[str] = ()
    """For a problem whose table looks like a wall's: flat names of columns that show it to be this problem's."""

    @property
    def name(self) -> str:
        """Its name in commands and queries: `wall`."""
        return self.input.noun.replace(" ", "-")

    @property
    def plural(self) -> str:
        """Its name in routes: `walls`."""
        return f"{self.name}s"

    @property
    def analysis(self) -> Analysis:
        return self.analyses[0]

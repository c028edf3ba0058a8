"""What the result of every problem can do: become JSON, text, HTML, a figure and DataFrames."""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from earthpress.documents import members, read_members, to_document
from earthpress.errors import Caution, EarthPressureError, printable
from earthpress.inputs import Input
from earthpress.report import Report, frames, html, text
from earthpress.units import LABELS, Units
from earthpress.version import __version__

if TYPE_CHECKING:
    from pandas import DataFrame

    from earthpress.figures.drawing import Drawing
    from earthpress.figures.scene import Scene


@dataclass(frozen=True, repr=False)
class Result(ABC):
    """A subclass is a dataclass with `repr=False`. Its fields and cached properties are the keys of its JSON."""

    input: Input
    """What was analysed, as it was understood."""

    @abstractmethod
    def report(self) -> Report:
        """The tables, working, figure and messages that every surface shows."""

    @cached_property
    def units(self) -> Units:
        return LABELS[self.input.units]

    @cached_property
    def version(self) -> str:
        return __version__

    def to_dict(self) -> dict[str, Any]:
        """The result as the service's JSON."""
        return {name: to_document(getattr(self, name)) for name in members(type(self))}

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> Self:
        """The result that `to_dict` or the service wrote."""
        result = cls.__new__(cls)
        vars(result).update(read_members(cls, dict(document)))
        return result

    def with_warnings(self, warnings: Sequence[Caution]) -> Self:
        """A copy that gives these warnings before its own. They are about where its input came from."""
        if not warnings:
            return self
        result = copy.copy(self)
        vars(result)["warnings"] = [*warnings, *vars(self).get("warnings", ())]
        vars(result)["_source_warnings"] = (*warnings, *self.source_warnings)
        return result

    @property
    def source_warnings(self) -> Sequence[Caution]:
        """Those that `with_warnings` added."""
        found: Sequence[Caution] = vars(self).get("_source_warnings", ())
        return found

    def scene(self) -> Scene:
        """The drawing as plain shapes. Its `to_bytes` gives PNG, SVG or PDF."""
        draw = self.report().draw
        if draw is None:
            raise EarthPressureError("no_figure", f"A {type(self).__name__} has no figure.")
        return draw()

    def plot(self) -> Drawing:
        """The drawing, as a matplotlib figure. A notebook shows it, and `savefig` writes it."""
        from earthpress.figures.drawing import Drawing

        return Drawing(self.scene())

    def to_frames(self) -> dict[str, DataFrame]:
        """Each table as a pandas DataFrame, by its name. pandas must be installed."""
        return frames.as_frames(self.report())

    def __repr__(self) -> str:
        report = self.report()
        count = len(report.warnings)
        warnings = f" {count} warning{'s' * (count > 1)}." if count else ""
        return f"<{type(self).__name__} {printable(report.title)[:100]}. {report.headline}{warnings}>"

    def __str__(self) -> str:
        return text.as_text(self.report())

    def _repr_html_(self) -> str:
        return html.as_html(self.report())

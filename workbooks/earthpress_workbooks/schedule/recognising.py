"""Which problem a file holds, told by its headers."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from earthpress.declaration import ProblemType
from earthpress_tables.guesses import EVERYDAY_CHOICES
from earthpress_tables.values import read_choice
from earthpress_workbooks.schedule import finding, limits
from earthpress_workbooks.schedule.grid import Grid
from earthpress_workbooks.schedule.vocabulary import LEVELS, Vocabulary

Choice = tuple[ProblemType, Vocabulary]


class Recognised(NamedTuple):
    choice: Choice
    plainer: ProblemType | None = None
    """The first problem of the registry, if the same table may be that too."""
    hint: str = ""
    """How to ask for another problem, of which the table shows signs."""


class _Fit(NamedTuple):
    lacking: float = math.inf
    unknown: int = 0
    """Minus the number of columns that it knows."""
    signs: bool = False


def recognise(grids: Sequence[Grid], choices: Sequence[Choice]) -> Recognised:
    """In one table, it is the problem that knows most headers, of those that lack no column or else of all.

    Between tables, the one that lacks least decides, and then the registry's order.
    """
    best, found = (math.inf, 0), Recognised(choices[0])
    for grid in grids if choices[1:] else ():
        start = Grid(dict(itertools.islice(grid.rows.items(), limits.START_ROWS)))
        fits = [_fit(start, *choice, plain=choices[0][1]) for choice in choices]
        index = min(range(len(fits)), key=lambda n: (fits[n].lacking >= 1, fits[n].unknown + fits[n].lacking / 2))
        if (fits[index].lacking, index) < best:
            others = (kind for n, (kind, _) in enumerate(choices) if index == 0 and fits[n].signs)
            hint = " ".join(f"If it holds {each.input.noun}s, add --problem {each.name}." for each in others)
            plainer = choices[0][0] if index > 0 and fits[0].lacking < 2 else None
            best, found = (fits[index].lacking, index), Recognised(choices[index], plainer, hint)
    return found


def _fit(start: Grid, kind: ProblemType, vocabulary: Vocabulary, plain: Vocabulary) -> _Fit:
    """A schedule of walls can have a column Code too, so a problem that has `telltales` needs more than that.

    It needs one of those columns, or its required choice spelt exactly as a key all the way down. Where those keys
    are all everyday words, it also needs a column of its own which the `plain` problem would refuse.
    """
    shapes = [finding.oriented(table, vocabulary) for table in finding.split(start, vocabulary, soils=True)]
    grid = min(shapes, key=lambda shape: finding.misfit(shape, vocabulary))
    misfit, header = finding.misfit(grid, vocabulary), finding.find_header(grid, vocabulary)
    if header is None or not kind.telltales:
        return _Fit(*misfit)
    signs, titles = False, finding.titles(grid, header, vocabulary)
    own = (title for title in titles.values() if vocabulary.meaning(title).column and not plain.meaning(title).column)
    refused = any(plain.headers.doubt(title, plain.layout.columns) for title in own)
    for at, title in titles.items():
        column = vocabulary.meaning(title).column
        if column and LEVELS.get(column.name, column.name) in kind.telltales:
            return _Fit(*misfit, signs=True)
        if column and column.required and (choices := column.field.choices):
            cells = {row[at].text for number, row in grid.rows.items() if number > header and at in row} - {title}
            if cells and cells <= choices.keys() and (cells - EVERYDAY_CHOICES or refused):
                return _Fit(*misfit, signs=True)
            signs = any(read_choice(column.field, text) in choices for text in cells)
    return _Fit(signs=signs)

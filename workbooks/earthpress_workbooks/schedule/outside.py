"""What stands outside the table's columns: titles, captions, footnotes and other sheets."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

from earthpress.errors import EarthPressureError, Problem, shown
from earthpress_tables.guesses import STATED_VALUES
from earthpress_tables.layout import Layout
from earthpress_tables.loose import holds_number, holds_quantity, is_title_label
from earthpress_tables.units import fits, is_unit, unit_of
from earthpress_tables.values import Cell, Fault, looks_numeric
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.grid import Grid, Row, refusal
from earthpress_workbooks.schedule.vocabulary import Vocabulary

GUIDE_HEADERS = ["Column", "Of the", "Meaning"]
"""How the sheet that explains a template's columns begins, under its title. Its numbers are only defaults."""

_STATED_UNITS = re.compile(r"\b(?i:units? ?[:=]? ?(SI|US))\b|\b(SI|US) (?i:(?:customary )?units)\b")
_KINDS = {
    "length": r"dimensions|lengths|heights|depths",
    "stress": r"stresses|pressures|loads|surcharges?|strengths",
    "unit weight": r"unit weights|densities",
}
_STATED_KIND = re.compile(
    rf"\b(?:{'|'.join(f'({words})' for words in _KINDS.values())}) (?:are )?in (?P<unit>[\w/]+)(?![\w/]| or )",
    re.IGNORECASE,
)


def described(grid: Grid, number: int, column: int, title: str = "") -> str:
    """A cell that was not used, as a warning lists it."""
    value = grid.rows[number][column].value
    under = f" ({shown(title)})" if title else ""
    return f"{'no value' if isinstance(value, Fault) else shown(value)} in cell {grid.address(number, column)}{under}"


def loose_numbers(grid: Grid, number: int, row: Row, vocabulary: Vocabulary) -> Iterator[str]:
    """Those in a line of text, apart from the items of a title block and what is set aside."""
    before, above = "", grid.rows.get(number - 1, {})
    for column, cell in kept(row, vocabulary):
        labels = (before, above.get(column, Cell("")).text * (not before or looks_numeric(Cell(before))))
        titled = is_title_label(cell.text) or any(map(_awaits_value, labels))
        heading = vocabulary.meaning(cell.text[:100]).role == "soil"
        if not cell.merged and not heading and (holds_quantity(cell) if titled else holds_number(cell)):
            yield described(grid, number, column, before * (not cell.text or looks_numeric(cell)))
        before = cell.text


def _awaits_value(text: str) -> bool:
    """True of `Job no.` and `Rev:`, but not of `Rev: B`."""
    return is_title_label(text) and not re.search("[:=#].", text)


def kept(row: Row, vocabulary: Vocabulary) -> list[tuple[int, Cell]]:
    """A line's cells, up to the first that is set aside."""
    return list(itertools.takewhile(lambda item: not vocabulary.renaming.sets_aside(item[1].text), sorted(row.items())))


def _joined(cells: list[tuple[int, Cell]]) -> str:
    return " ".join(cell.text[:200] for _, cell in cells)[:1000]


def take_units(columns: Columns, number: int, row: Row) -> None:
    """Take the units that a line of text states."""
    line = _joined(cells := kept(row, columns.vocabulary))
    # "Units: SI or US" is advice, and states nothing.
    if (stated := _STATED_UNITS.search(line)) and not {"SI", "US"} <= set(re.findall(r"\w+", line)):
        columns.imply("SI" if (stated[1] or stated[2]).upper() == "SI" else "US", stated[0], number, cells[0][0])
    for stated in _STATED_KIND.finditer(line):
        kind, name = next(kind for kind, found in zip(_KINDS, stated.groups(), strict=False) if found), stated["unit"]
        every = ((part, column) for part in columns.parts for column in (*part.inputs, *part.positions))
        those = [(part, column) for part, column in every if column.kinds == (kind,) and "level" not in column.name]
        # Loads may be forces, which have no part in a table of pressures.
        if not those or not is_unit(name) or not (kind == "length" or fits(those[0][1], name)):
            continue
        try:
            unit = unit_of(those[0][1], name)
        except EarthPressureError as error:
            raise refusal([Problem(error.code, error.message, columns.grid.place(number, cells[0][0]))]) from None
        # A title block may say "mm" out of habit, above a header that says "m".
        if unit and (unit.factor == 1 or kind != "length" or not columns.states_units):
            columns.imply(unit.system, stated[0], number, cells[0][0])
            for part, column in those:
                part.units.setdefault(column, unit)


def values_outside(columns: Columns, number: int, row: Row) -> Iterator[Problem]:
    """A line that plainly sets an input for every row is refused, since every answer would be wrong."""
    cells, named = kept(row, columns.vocabulary), columns.vocabulary.headers.named
    line = _joined(cells)
    for key, sentence in STATED_VALUES.items():
        name = column.name if (column := named(key)) else key
        if not {name, name.replace("_depth", "_level")} & columns.names and sentence.match(line):
            yield _outside(columns, name, number, cells[0][0])
    if _STATED_UNITS.search(line):
        return
    for (at, cell), following in itertools.zip_longest(cells, [cell for _, cell in cells[1:]]):
        label, colon, value = cell.text[:200].replace("=", ":").partition(":")
        column = columns.vocabulary.meaning(label).column
        if column is None or column.text or len(column.field.choices) == 1 or column is not named(column.name):
            continue
        numeric = re.match(r" ?[-+]?[0-9]", value) or (not value and following and looks_numeric(following))
        chosen = value or (following and (colon or len(cells) == 2))
        if numeric if column.numeric else chosen:
            yield _outside(columns, column.name, number, at)


def is_guide(grid: Grid) -> bool:
    return [cell.text for cell in grid.rows.get(3, {}).values()][:3] == GUIDE_HEADERS


def on_other_sheets(grids: Iterable[Grid], vocabulary: Vocabulary, names: set[str]) -> Iterator[str]:
    """The sheets that hold numbers. A long one is unrelated unless its start names an input or one of the entries."""
    for grid in grids:
        texts = [cell.text for row in grid.rows.values() for cell in row.values()]
        if grid.is_long:
            columns = (vocabulary.meaning(text).column for text in texts[:200] if text)
            if not any(column and column.numeric for column in columns) and names.isdisjoint(texts):
                continue
        found = (each for number, row in grid.rows.items() for each in loose_numbers(grid, number, row, vocabulary))
        if first := next(found, None):
            yield first + ", which is hidden" * grid.hidden + ", and others on that sheet" * any(found)


def remedy(layout: Layout, name: str, column: str, otherwise: str) -> str:
    """What to do with a value that would be lost: give it a `column`, if the input has such a key."""
    start = f"{column}, or" if name in layout.columns else f"A {layout.noun} has no {name}. To leave it out,"
    return f"{start} {otherwise}."


def _outside(columns: Columns, key: str, number: int, column: int) -> Problem:
    advice = remedy(columns.layout, key, "Give it as a column", "start the cell with #")
    message = f"{key} outside the table would not be used. {advice}"
    return Problem("value_outside_table", message, columns.grid.place(number, column))

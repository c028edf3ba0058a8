"""A schedule's bytes in, its entries out: find the table, orient it, match its headers, and group its rows."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from earthpress.declaration import ProblemType
from earthpress.errors import EarthPressureError, shown
from earthpress.inputs import parse
from earthpress.problems import PROBLEMS, lookup
from earthpress_tables.layout import layout_of
from earthpress_tables.loose import holds_quantity
from earthpress_tables.renaming import Renaming, how_to_map
from earthpress_tables.values import Cell
from earthpress_workbooks.calculation.reading import read_calculation
from earthpress_workbooks.schedule import finding, limits, words
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.entry import Entry, WorkbookEntry
from earthpress_workbooks.schedule.formats import is_workbook, read_sheets
from earthpress_workbooks.schedule.grid import Grid
from earthpress_workbooks.schedule.linked import Linked, find_linked
from earthpress_workbooks.schedule.outside import is_guide, on_other_sheets
from earthpress_workbooks.schedule.recognising import Choice, recognise
from earthpress_workbooks.schedule.remarks import Remarks
from earthpress_workbooks.schedule.soils import Soils, find_soils
from earthpress_workbooks.schedule.table import Table
from earthpress_workbooks.schedule.vocabulary import Vocabulary


class Schedule(NamedTuple):
    """The entries in the file's order, and what the reader passed over or assumed."""

    entries: list[Entry]
    notes: list[str]
    sheet: str
    problem: ProblemType

    @property
    def walls(self) -> list[Entry]:
        return self.entries

    @property
    def noun(self) -> str:
        """What one entry is called: `wall` or `slope`."""
        return layout_of(self.problem.input).noun


def read_schedule(
    data: bytes,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    max_walls: int = limits.MAX_WALLS,
    problem: str | None = None,
    headers: Mapping[str, str] | None = None,
) -> Schedule:
    """Read a CSV file or a workbook. Unless `problem` names one, the headers say which problem it holds.

    A calculation workbook is a schedule of one entry.

    `headers` maps an office's own headers to keys, or to `#` to set a column, a line or a sheet aside.
    A fault of the whole file raises `EarthPressureError`. A fault of one entry goes into its `problems`.
    """
    kinds, renaming = PROBLEMS.values() if problem is None else [lookup(problem)], Renaming(headers)
    choices = [(kind, Vocabulary(layout_of(kind.input), renaming)) for kind in kinds]
    if sheet is not None and not is_workbook(data):
        raise EarthPressureError("unused_option", "This is a CSV file, which has no sheets to choose from.")
    grids = read_sheets(data, encoding, lambda texts: max(len(each.known(texts)) for _, each in choices))
    candidates = [_named(grids, sheet)] if sheet is not None else _not_set_aside(grids, renaming) or grids
    if calculation := read_calculation(candidates):
        entry = WorkbookEntry(calculation.problem.input, calculation.given)
        entry.warnings += calculation.extras.warnings
        return Schedule([entry], [], "", calculation.problem)
    choice, plainer, hint = recognise(candidates, choices)
    outcome = _attempt(lambda: _read(grids, candidates, choice, choices, max_walls))
    # Where the table has the columns of two problems, and cannot be the likelier one, it may be the plainer.
    if plainer and (reason := _fault(outcome)):
        options: dict[str, Any] = {"sheet": sheet, "encoding": encoding, "max_walls": max_walls, "headers": headers}
        plain = _attempt(lambda: read_schedule(data, problem=plainer.name, **options))
        if isinstance(plain, Schedule) and not _fault(plain):
            note = f"It was read as {plainer.input.noun}s, since it fails as {choice[0].input.noun}s. {reason}"
            return plain._replace(notes=[note, *plain.notes])
    if isinstance(outcome, EarthPressureError):
        raise EarthPressureError(outcome.code, f"{outcome.message}\n{hint}", outcome.problems) if hint else outcome
    return outcome._replace(notes=[*outcome.notes, *filter(None, [hint])])


def _attempt(read: Callable[[], Schedule]) -> Schedule | EarthPressureError:
    try:
        return read()
    except EarthPressureError as error:
        return error


def _fault(outcome: Schedule | EarthPressureError) -> str:
    """Why no entry is a valid input, or nothing if one is."""
    if isinstance(outcome, EarthPressureError):
        return outcome.message.partition("\n")[0]
    faults = []
    for entry in outcome.entries:
        try:
            if not entry.problems:
                parse(outcome.problem.input, entry.as_strength(undrained=False))
                return ""
            faults.append(entry.problems[0])
        except EarthPressureError as error:
            faults.append(entry.locate(error.problems[0]))
    return str(faults[0])


def _read(grids: list[Grid], candidates: list[Grid], choice: Choice, choices: list[Choice], max_walls: int) -> Schedule:
    kind, vocabulary = choice
    sheet_read = finding.choose(candidates, vocabulary)
    sheet_read.read_rest()
    tables = finding.split(sheet_read, vocabulary)
    source = finding.choose(tables, vocabulary)
    grid = finding.oriented(source, vocabulary)
    grid.spread_merges()
    others = [
        each for each in (*tables, *_not_set_aside(grids, vocabulary.renaming)) if each not in (source, sheet_read)
    ]
    for each in others:
        each.secondary = each.sheet != grid.sheet
    schedules = [each for each in others if any(finding.is_schedule(each, known) for _, known in choices)]
    table, soils, links = _read_tables(grid, others, vocabulary, max_walls)
    used = {link.source for link in links} | {soils and soils.source}
    others = [each for each in others if each not in used]
    left = [each for each in others if each.is_long or finding.find_header(each, vocabulary) or each in schedules]
    if left := [each for each in left if each.secondary]:
        table.notes.insert(0, f"Sheet {shown(grid.sheet)} was read, and not {finding.sheet_names(left)}.")
    _warn(table, soils, links, [each for each in others if each not in schedules])
    return Schedule(table.entries, table.notes, grid.sheet, kind)


def _read_tables(
    grid: Grid, others: list[Grid], vocabulary: Vocabulary, limit: int
) -> tuple[Table, Soils | None, list[Linked]]:
    """The schedule, with the table of soils and the tables of layers or loads that it draws on."""
    header = finding.find_header(grid, vocabulary)
    own = Columns(grid, header, vocabulary) if header and others else None
    if own:
        own.find_naming()
    links = find_linked(own, others) if own else []
    others = [each for each in others if all(each is not link.source for link in links)]
    soils = _soils(grid, links, others, vocabulary)
    table = Table(Columns(grid, _header_row(grid, vocabulary), vocabulary), soils, links, limit)
    if not table.entries:
        layout = vocabulary.layout
        row = layout.main.noun if layout.main else layout.noun
        raise EarthPressureError(
            "no_walls", f"The schedule has a header but no {layout.noun}s. Add a row for each {row}."
        )
    return table, soils, links


def _warn(table: Table, soils: Soils | None, links: list[Linked], unrelated: list[Grid]) -> None:
    """Warn the entries of the numbers and words that stand outside their own rows."""
    grid, vocabulary, entries = table.grid, table.vocabulary, table.entries
    name = f"the sheet's name {shown(grid.sheet)}"
    numbers = [name] * holds_quantity(Cell(grid.sheet)) + [each for link in links for each in link.unmatched()]
    said = words.in_text(grid.sheet, name.replace("the", "The", 1), vocabulary)
    for body in table.bodies:
        numbers += [*body.unread.everywhere, *body.grid.left_off]
        said += body.unread.said
    headers, spare = (
        [body.columns for body in table.bodies],
        [(each.grid, n) for each in links for n in each.spare_rows],
    )
    if soils:
        numbers, said = numbers + soils.unused, said + soils.said
        headers, spare = [*headers, soils.columns], spare + [(soils.grid, number) for number in soils.rows]
    sheets = [*(each.grid for each in headers), *(each for each in unrelated if not each.is_long)]
    if remarked := {each.sheet: each for each in reversed(sheets) if each.remarks}:
        remarks = Remarks(entries, headers, spare)
        for each in remarked.values():
            remarks.take(each, vocabulary)
        numbers, said = numbers + remarks.everywhere, said + remarks.said
    words.query(entries, [*said, *words.on_sheets(unrelated, vocabulary)], vocabulary)
    numbers += on_other_sheets(unrelated, vocabulary, {entry.name for entry in entries})
    # Each warning lists only the first few.
    numbers = list(dict.fromkeys(numbers))[:100]
    for entry in entries:
        entry.warn_of_unused(numbers)


def _named(grids: list[Grid], sheet: str) -> Grid:
    for grid in grids:
        if grid.sheet.strip().casefold() == sheet.strip().casefold():
            return grid
    message = f"No sheet is named {shown(sheet)}. There are: {finding.sheet_names(grids)}."
    raise EarthPressureError("unknown_sheet", message)


def _not_set_aside(grids: list[Grid], renaming: Renaming) -> list[Grid]:
    return [grid for grid in grids if not renaming.sets_aside(grid.sheet) and not is_guide(grid)]


def _soils(grid: Grid, links: list[Linked], others: list[Grid], vocabulary: Vocabulary) -> Soils | None:
    """The table of soils, if the schedule names soils. One that needs none is not refused for a fault in it."""
    rows = itertools.islice(grid.rows.values(), limits.START_ROWS)
    headers = [
        finding.known_in(row, vocabulary)
        for row in rows
        if finding.is_header(row, vocabulary) or finding.is_keyed(row, vocabulary)
    ]
    own = [keys for keys in headers if keys & {"name", "section"} and keys & {"soil", "part soil", "layer_name"}]
    own = [link.columns.names for link in links if link.columns.soils or "layer_name" in link.columns.names] or own
    if not own:
        return None
    try:
        return find_soils(grid, others, vocabulary)
    except EarthPressureError:
        needed = {each.name for each in vocabulary.layout.of_list(vocabulary.layout.main) if each.required}
        if others and own[0] >= (needed if links else set(vocabulary.layout.required)):
            return None
        raise


def _header_row(grid: Grid, vocabulary: Vocabulary) -> int:
    if not grid.rows:
        raise EarthPressureError("no_walls", "The file is empty.")
    if (header := finding.find_header(grid, vocabulary)) is not None:
        return header
    start = list(itertools.islice(grid.rows, limits.TITLE_ROWS))
    nearest = max(start, key=lambda number: len(finding.known_in(grid.rows[number], vocabulary)))
    if len(finding.known_in(grid.rows[nearest], vocabulary)) >= 2:
        # This names what the row lacks, or which of its cells is misspelt.
        Columns(grid, nearest, vocabulary).require(set())
    texts = max(([cell.text for cell in grid.rows[n].values() if cell.text[:1].isalpha()] for n in start), key=len)
    columns = ", ".join([vocabulary.layout.noun, *vocabulary.layout.required])
    message = f"None of the first {limits.TITLE_ROWS} rows or columns is a header, with the columns {columns}."
    raise EarthPressureError("no_header", f"{message}\n{how_to_map(next(iter(texts[1:] or texts), ''))}")

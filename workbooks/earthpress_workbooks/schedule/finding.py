"""Finding the table: its sheet, which way it runs, its header row and the problem that it holds."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from earthpress.errors import EarthPressureError, shown
from earthpress_tables.values import looks_numeric
from earthpress_workbooks.schedule.grid import Grid, Row
from earthpress_workbooks.schedule.limits import MAX_COLUMNS, TITLE_ROWS
from earthpress_workbooks.schedule.vocabulary import POSITIONS, Vocabulary

_KEYS = frozenset(("name", "section", "profile"))


def known_in(row: Row, vocabulary: Vocabulary) -> set[str]:
    return vocabulary.known(cell.text for cell in row.values())


def is_header(row: Row, vocabulary: Vocabulary) -> bool:
    numbers = (cell for cell in row.values() if looks_numeric(cell))
    if not 3 <= len(row) <= MAX_COLUMNS or (next(numbers, None) and next(numbers, None)):
        return False
    layout, keys = vocabulary.layout, known_in(row, vocabulary)
    numeric = [layout.columns[key] for key in keys if key in layout.columns and layout.columns[key].numeric]
    if len(keys) >= 3 and "soil" in keys and "name" in keys and (numeric or keys & POSITIONS.keys()):
        return True
    return len(keys) >= 3 and any(column in numeric for column in layout.of_list(layout.main))


def is_keyed(row: Row, vocabulary: Vocabulary) -> bool:
    """Whether it heads a table that gives some numbers for each wall, chainage or borehole."""
    if not 2 <= len(row) <= MAX_COLUMNS or any(map(looks_numeric, row.values())):
        return False
    columns = (vocabulary.meaning(cell.text[:81]).column for cell in row.values())
    return any(column and column.numeric for column in columns) and bool(known_in(row, vocabulary) & _KEYS)


def _heads_entries(row: Row, vocabulary: Vocabulary) -> bool:
    """Whether it names each entry and its own values. Its layers may stand in another table."""
    return is_keyed(row, vocabulary) and _has_own(known_in(row, vocabulary), vocabulary)


def _has_own(keys: set[str], vocabulary: Vocabulary) -> bool:
    lacking = {column.name for column in vocabulary.layout.of_list(None) if column.required} - keys
    if (reach := vocabulary.layout.reach) and "wall_top_level" in keys:
        lacking.discard(reach[1].name)
    return bool(keys & {"name", "section"}) and not lacking


def find_header(grid: Grid, vocabulary: Vocabulary) -> int | None:
    return first_row(grid, vocabulary, is_header) or first_row(grid, vocabulary, _heads_entries)


def first_row(grid: Grid, vocabulary: Vocabulary, heads: Callable[[Row, Vocabulary], bool]) -> int | None:
    """The number of a header row. Of a header in two rows, it is the one that names more with its headings."""
    for number in itertools.islice(grid.rows, TITLE_ROWS):
        if heads(grid.rows[number], vocabulary):
            below = grid.rows.get(number + 1, {})
            if any(map(looks_numeric, below.values())) or not known_in(below, vocabulary):
                return number
            return max((number, number + 1), key=lambda n: len(vocabulary.known(titles(grid, n, vocabulary).values())))
    return None


def split(grid: Grid, vocabulary: Vocabulary, soils: bool = False) -> list[Grid]:
    """A sheet's tables, where one of layers or loads stands above or below the schedule, after a blank row.

    With `soils`, a table of soils counts too.
    """
    starts = dict(_starts(grid, vocabulary))
    owners = list(dict.fromkeys(starts.values()))
    if len(owners) < 2 or not (soils or any(is_keyed(grid.rows[number], vocabulary) for number in owners if number)):
        return [grid]
    tables: dict[int, dict[int, Row]] = {owner: {} for owner in owners}
    # The sheet's title is the schedule's.
    owner = min(owners)
    for number, row in grid.rows.items():
        owner = starts.get(number, owner)
        tables[owner][number] = row
    return [replace(grid, rows=rows, merges=list(grid.merges)) for rows in tables.values()]


def _starts(grid: Grid, vocabulary: Vocabulary) -> Iterator[tuple[int, int]]:
    """Each table's first row, captions included, and its header's. That is 0 for a schedule, which may recur."""
    start = 0
    for number, row in grid.rows.items():
        start = start or number * (number - 1 not in grid.rows)
        if not start:
            continue
        if is_keyed(row, vocabulary) or is_header(row, vocabulary):
            keys = vocabulary.known(titles(grid, number, vocabulary).values())
            keys |= known_in(grid.rows.get(number + 1, {}), vocabulary)
            below = (cell for each in (number + 1, number + 2) for cell in grid.rows.get(each, {}).values())
            if _has_own(keys, vocabulary) and keys & _of_soil(vocabulary):
                yield start, 0
            elif any(map(looks_numeric, below)):
                yield start, number
            start = 0
        elif any(map(looks_numeric, row.values())):
            start = 0


def _of_soil(vocabulary: Vocabulary) -> set[str]:
    layout = vocabulary.layout
    return {"soil", *(column.name for column in layout.of_list(layout.main) if column.numeric)}


def oriented(grid: Grid, vocabulary: Vocabulary) -> Grid:
    """The grid itself, or turned if its headers run down a column."""
    if is_schedule(grid, vocabulary):
        return grid
    turned = grid.turn()
    return turned if misfit(turned, vocabulary) < misfit(grid, vocabulary) else grid


def in_full(source: Grid, vocabulary: Vocabulary, schedule: Grid) -> Grid:
    """A table that the schedule draws on, with all its rows and ready to be read."""
    source.read_rest()
    shape = oriented(source, vocabulary)
    shape.spread_merges()
    shape.secondary = source.sheet != schedule.sheet
    return shape


def titles(grid: Grid, number: int, vocabulary: Vocabulary) -> dict[int, str]:
    """Each column's header. `Depth` under a heading `Water` is `Water Depth`. A heading alone is a header.

    A header that names an input by itself yields only to a part of the input, as `γ` does under `Foundation`.
    """
    row, above, found = grid.rows[number], grid.rows.get(number - 1, {}), {}
    for column, cell in sorted(row.items()):
        text = found[column] = cell.text[:200]
        start, heading = grid.heading(number, column)
        if start and (own := vocabulary.meaning(text)).role != "aside":
            joined = f"{heading[:60]} {text}"
            meant = vocabulary.meaning(joined)
            if own.role in ("input", "soil") and vocabulary.is_of_a_part(meant) and not vocabulary.is_of_a_part(own):
                found[column] = joined
            elif own.role == "input":
                continue
            elif (meant.column and meant.column.numeric) or (meant.role == "section" and own.role == "position"):
                found[column] = joined
    if not any(map(looks_numeric, above.values())) and len(known_in(above, vocabulary)) > 1:
        for column in above.keys() - row.keys():
            meant = vocabulary.meaning(above[column].text)
            if not (meant.column and meant.column.text and meant.column.name != "name"):
                found[column] = above[column].text[:200]
    return dict(sorted(found.items()))


def _keys(grid: Grid, vocabulary: Vocabulary) -> set[str]:
    header = find_header(grid, vocabulary)
    return set() if header is None else vocabulary.known(titles(grid, header, vocabulary).values())


def misfit(grid: Grid, vocabulary: Vocabulary) -> tuple[float, int]:
    """How many required columns a sheet's header lacks, and then minus the number that it names."""
    keys, layout = _keys(grid, vocabulary), vocabulary.layout
    lacking = {"name", *layout.required} - keys
    if layout.reach and keys & POSITIONS.keys():
        lacking -= {layout.reach[0].name, *[layout.reach[1].name] * ("wall_base_level" in keys)}
    if layout.main and keys and not keys & _of_soil(vocabulary):
        # Its layers may stand in another table.
        return len(lacking - _of_soil(vocabulary)) + 0.5, -len(keys)
    if "soil" in keys and "name" in keys:
        lacking -= {column.name for column in layout.of_list(layout.main)}
    # One soil needs no thickness, but a problem that lacks nothing fits better.
    lacks = sum(0.25 if layout.reach and name == layout.reach[0].name else 1 for name in lacking)
    return (lacks, -len(keys)) if keys else (math.inf, 0)


def is_schedule(grid: Grid, vocabulary: Vocabulary) -> bool:
    """A table of soils has a layer's columns too, but no name or height."""
    return bool(first_row(grid, vocabulary, is_header)) and _has_own(_keys(grid, vocabulary), vocabulary)


def choose(grids: Sequence[Grid], vocabulary: Vocabulary) -> Grid:
    """The one sheet that holds a schedule, or else the one that comes nearest."""
    shapes = {grid: oriented(grid, vocabulary) for grid in grids}
    headers = {grid: find_header(shape, vocabulary) or 0 for grid, shape in shapes.items()}
    tables = [grid for grid in grids if 0 < headers[grid] < max(shapes[grid].rows)]
    schedules = [grid for grid in tables if is_schedule(shapes[grid], vocabulary)]
    # A sheet that names its walls, in rows, comes before one that has only sections or is turned.
    plain = [grid for grid in schedules if shapes[grid] is grid and "name" in _keys(grid, vocabulary)]
    nearest = sorted(tables, key=lambda grid: misfit(shapes[grid], vocabulary))[:1]
    schedules = [grid for grid in plain if not grid.hidden] or schedules or nearest
    visible = [grid for grid in schedules if not grid.hidden] or schedules
    if len(visible) > 1:
        message = (
            f"More than one sheet holds a schedule: {sheet_names(visible)}. Choose one with --sheet, or keep only one."
        )
        raise EarthPressureError("several_sheets", message)
    if visible:
        return visible[0]
    return max(grids or [Grid()], key=lambda grid: (bool(headers.get(grid)), bool(grid.rows or grid.too_large)))


def sheet_names(grids: Sequence[Grid]) -> str:
    return ", ".join(shown(grid.sheet) for grid in grids[:20])

"""A calculation sheet back into its input, as the sheet now shows it."""

from __future__ import annotations

import datetime
import json
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from earthpress.declaration import ProblemType
from earthpress.errors import Caution, EarthPressureError, shown
from earthpress.inputs import Field, describe
from earthpress.problems import PROBLEMS
from earthpress_tables.values import Fault, read_choice, read_flag
from earthpress_workbooks.calculation.legend import FIRST_LEGEND, FIRST_MARK, LASTING, MARK, MATCHED, Block, Legend

if TYPE_CHECKING:
    from earthpress_workbooks.schedule.grid import Grid

_ROW_LABEL = re.compile(r"(\d{1,4})(?:\s+|$)")

Tree = dict[str | int, Any]
"""An input under construction, in which a list is a mapping from its positions."""


class Extras(NamedTuple):
    """What a workbook holds beside its input, and keeps when it is refreshed."""

    warnings: Sequence[Caution] = ()
    """Those about where the input came from, such as a cell of a schedule that was not used."""
    spare_layers: int = 0


class Reading(NamedTuple):
    problem: ProblemType
    given: dict[str, Any]
    """The input, which is not yet checked."""
    extras: Extras


def read_calculation(grids: Sequence[Grid]) -> Reading | None:
    """None if no sheet is a calculation."""
    found = [(grid, legend) for grid in grids for legend in _legends(grid)]
    if not found:
        return None
    if len(found) > 1:
        names = ", ".join(shown(grid.sheet) for grid, _ in found[:10])
        raise EarthPressureError("several_sheets", f"More than one sheet is a calculation: {names}. Keep only one.")
    ((grid, legend),) = found
    problem = next((each for each in PROBLEMS.values() if each.input.noun == legend.noun), None)
    if problem is None:
        raise EarthPressureError(
            "unknown_problem", f"This workbook holds a {shown(legend.noun)}, from a later version."
        )
    grid.read_rest()
    reader = _Reader(grid, describe(problem.input))
    try:
        for block in legend.blocks:
            reader.block(block)
        extras = Extras(list(_lasting(grid, legend.column)), reader.empty_rows.get(("layers",), 0))
        return Reading(problem, _finished(reader.tree, reader.root), extras)
    except (TypeError, AttributeError, KeyError, IndexError) as error:
        raise _altered(grid, "its hidden columns have been changed") from error


def _lasting(grid: Grid, column: int) -> Iterator[Caution]:
    """The warnings that last, but for those whose printed cells have been cleared."""
    for row in grid.rows.values():
        record = row[column].value if 1 in row and column in row else None
        if isinstance(record, str) and record.startswith(LASTING):
            try:
                code, text = json.loads(record.removeprefix(LASTING))
            except (ValueError, RecursionError):
                raise _altered(grid, "its hidden columns have been changed") from None
            yield Caution(str(code), str(text))


def _altered(grid: Grid, how: str) -> EarthPressureError:
    message = f"Sheet {shown(grid.sheet)} cannot be read back, since {how}. Undo that, or start from the input's file."
    return EarthPressureError("altered_workbook", message)


def _legends(grid: Grid) -> Iterator[Legend]:
    for row in grid.rows.values():
        for column, cell in row.items():
            if isinstance(cell.value, str) and cell.value.startswith((MARK, FIRST_MARK)):
                try:
                    legend = Legend.from_text(cell.value) if cell.value.startswith(MARK) else FIRST_LEGEND
                except (ValueError, TypeError, RecursionError):
                    raise _altered(grid, "its hidden columns have been changed") from None
                if column != legend.column:
                    raise _altered(grid, "a column has been inserted or deleted")
                yield legend
                return


class _Reader:
    def __init__(self, grid: Grid, root: Field) -> None:
        self.grid, self.root, self.tree = grid, root, Tree()
        self.empty_rows: dict[tuple[str | int, ...], int] = {}
        self._from = 0
        self._entries: dict[tuple[str | int, ...], Tree] = {}
        """Each entry of a list by the path that it was written with, for the lists within it."""

    def _text(self, row: int, column: int) -> str:
        cell = self.grid.rows[row].get(column)
        return str(cell.value) if cell and not isinstance(cell.value, Fault) else ""

    def _find(self, text: str, start: int) -> int | None:
        """The first row from `start` that has this text in column A."""
        rows = (row for row in self.grid.rows if row >= start)
        return next((row for row in rows if self._text(row, 1)[:MATCHED].strip() == text[:MATCHED].strip()), None)

    def block(self, block: Block) -> None:
        first = self._find(block.after, self._from)
        # A table whose heading was retyped still has its column titles, and must not be taken for an absent one.
        if first is None and block.optional and not any(self._has_titles(row, block) for row in self.grid.rows):
            return
        last = first and self._find(block.until, first + 1)
        if first is None or not last:
            raise _altered(self.grid, f"the line {shown(block.until if first else block.after)} is missing")
        rows, self._from = [row for row in self.grid.rows if first < row < last], last
        if block.columns:
            self._table(block, rows)
        for label, left, column, path, optional in block.singles:
            own = [row for row in rows if self._text(row, left) == label]
            if len(own) > 1 or not (own or optional):
                raise _altered(self.grid, f"the input {shown(label)} {'stands twice' if own else 'is missing'}")
            if own:
                _put(self.tree, path, self._value(own[0], column, self.root.find(tuple(path))))

    def _has_titles(self, row: int, block: Block) -> bool:
        return bool(block.columns) and all(
            self._text(row, column).partition(" (")[0] == each.title.partition(" (")[0]
            for column, each in enumerate(block.columns, 2)
        )

    def _table(self, block: Block, rows: list[int]) -> None:
        if not rows or not self._has_titles(rows[0], block):
            raise _altered(self.grid, f"the column titles of {shown(block.after)} have been changed")
        field, entries = self.root.find(tuple(block.path)), Tree()
        if field is None:
            raise EarthPressureError("unknown_key", f"The table {shown(block.after)} is from a later version.")
        for row in rows[1:]:
            filled = [(n, each) for n, each in enumerate(block.columns, 2) if n in self.grid.rows[row]]
            if not filled:
                continue
            number, entry = self._labelled(row, field, len(rows))
            for column, (title, path, types) in filled:
                if types and entry.get("type") not in types:
                    place = f"Cell {self.grid.address(row, column)}, under {shown(title)},"
                    message = f"{place} suits only a row whose label in column A says {' or '.join(types)}."
                    raise EarthPressureError("conflict", message)
                _put(entry, path or [""], self._value(row, column, field.entry.find(tuple(path))))
            entries[len(entries)] = entry.get("", entry)
            self._entries.setdefault((*block.path, number - 1), entry)
        self.empty_rows[tuple(block.path)] = len(rows) - 1 - len(entries)
        depth = max((n + 1 for n, step in enumerate(block.path) if isinstance(step, int)), default=0)
        holder = self._entries.get(tuple(block.path[:depth]), {}) if depth else self.tree
        _put(holder, block.path[depth:], entries or None)

    def _labelled(self, row: int, field: Field, most: int) -> tuple[int, Tree]:
        """A row's label holds its number, its type if the list has several, and its name if it has one."""
        label, entry = self._text(row, 1), Tree()
        numbered = _ROW_LABEL.match(label)
        number = int(numbered[1]) if numbered and int(numbered[1]) <= most + 50 else 0
        label = label[numbered.end() :] if numbered and number else label
        if "" not in field.rows:
            kind, _, label = label.partition(" ")
            entry["type"] = kind.lower()
        if label and "name" in field.entry.fields:
            entry["name"] = label
        return number, entry

    def _value(self, row: int, column: int, field: Field | None) -> Any:
        cell = self.grid.rows[row].get(column)
        value = cell and cell.value
        if isinstance(value, Fault):
            raise EarthPressureError(value.code, f"Cell {self.grid.address(row, column)}: {value.message}")
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            return str(value).removesuffix(" 00:00:00")
        if field is None or value is None:
            return value
        if field.shape == "text":
            return str(value)
        if isinstance(value, str) and field.shape in ("flag", "choice"):
            return read_flag(value) if field.shape == "flag" else read_choice(field, _key_for(value, field))
        return value


def _key_for(words: str, field: Field) -> str:
    """A choice may be typed as the sheet shows it."""
    return next((str(key) for key, name in field.choices.items() if name.lower() == words.lower()), words)


def _put(tree: Tree, path: Sequence[str | int], value: Any) -> None:
    if value is not None:
        for step in path[:-1]:
            tree = tree.setdefault(step, {})
        tree[path[-1]] = value


def _finished(tree: Any, field: Field | None) -> Any:
    """Positions become lists. A group that may be absent is so once all that it requires is blank, as dry soil is."""
    if not isinstance(tree, dict):
        return tree
    inner = {step: _finished(value, field and field.inner(step)) for step, value in tree.items()}
    if inner and all(isinstance(step, int) for step in inner):
        return [inner.get(index) for index in range(min(max(inner) + 1, 100_000))]
    required = {name for name, each in field.fields.items() if each.required} if field and field.nullable else set()
    if required and not required & inner.keys():
        return None
    return {name: value for name, value in inner.items() if value is not None}

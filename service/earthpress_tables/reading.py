"""The one reader from lines of cells to an input. Schedules and worksheet functions both feed it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Protocol

from earthpress.errors import EarthPressureError, Path, Problem, as_key, shown
from earthpress.units import UNITS, System
from earthpress_tables.layout import Column, Layout, Listing
from earthpress_tables.terms import PER_ROW, STAND_INS
from earthpress_tables.units import Unit
from earthpress_tables.values import Cell, is_dry, is_nothing, read_choice, read_flag, read_number, read_text

Units = Mapping[Column, Unit]
"""The unit of each column whose header states one."""


class Line(Protocol):
    """A row of cells, which says where its parts are in its user's terms."""

    def where(self, name: str) -> str:
        """The place of a column's value, whether or not the line has that column."""

    def cell(self, name: str) -> str:
        """The same within a sentence, for a column that it has."""

    def entry(self, noun: str) -> str:
        """The place of the list's entry that it gives."""


class Reading:
    """One input, gathered line by line, with the cell behind each value. `problems` are those found in reading."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.values: dict[Path, Any] = {}
        self.entries: dict[Path, list[Line]] = {path: [] for path in layout.lists}
        self.problems: list[Problem] = []
        self.unused: list[str] = []
        """Each number that was passed over, with its place."""
        self._sources: dict[Path, tuple[Line, str]] = {}
        self._systems: dict[System, tuple[str, str]] = {}

    @property
    def given(self) -> dict[str, Any]:
        """The mapping for the solver."""
        tree: dict[Any, Any] = {}
        # With its required groups and lists in place, a refusal names the very key that is missing.
        empty: dict[Path, Any] = {path: {} for path in self.layout.required_groups}
        empty |= {path: [] for path, each in self.layout.lists.items() if each.required and not self.entries[path]}
        implied = {("units",): next(iter(self._systems))} if self._systems else {}
        # `dry` is kept as None. For the water behind the wall, it leaves out the whole of its group.
        dry = [path for path, value in self.values.items() if value is None]
        absent = {c.path[:-1] for c in self.layout.of_list(None) if c.path in dry and c.field.required} if dry else ()
        values = [(path, value) for path, value in self.values.items() if value is not None and path[:-1] not in absent]
        for (*groups, last), value in (*empty.items(), *implied.items(), *values):
            holder = tree
            for group in groups:
                holder = holder.setdefault(group, {})
            holder[last] = value
        return _with_lists(tree)

    def take(self, cells: Mapping[Column, Cell], line: Line, units: Units, mark: str | None = None) -> None:
        """Read a line's filled cells: the input's own values, and one entry of each list that it has values for.

        `mark` is the decimal mark, where the table shows which it is.
        """
        cells = {column: cell for column, cell in cells.items() if not (column.numeric and is_nothing(cell))}
        for column in [column for column in cells if column.name in STAND_INS]:
            if given := [each.name for each in cells if each.name in STAND_INS[column.name]]:
                value = cells.pop(column).value
                self.unused.append(f"{shown(value)} in {line.cell(column.name)}, since {given[0]} is given")
        # Cells that are all merged with those above are the same entry, drawn over two rows.
        opened = {
            column.path
            for column, cell in cells.items()
            if column.inner is not None and not column.text and not (cell.merged and self.entries[column.path])
        }
        for path in opened:
            self.entries[path].append(line)
        for column, cell in cells.items():
            if column.inner is None:
                self._read(column, column.path, cell, line, mark, units.get(column))
            elif column.path in opened:
                path = (*column.path, len(self.entries[column.path]) - 1, *column.inner)
                self._read(column, path, cell, line, mark, units.get(column))

    def put(self, path: Path, value: Any, line: Line, name: str) -> None:
        """Give a value that follows from a line's column `name`."""
        self.values[path], self._sources[path] = value, (line, name)

    def gives(self, column: Column) -> bool:
        """Whether any line has given that column a value."""
        if column.inner is None:
            return column.path in self.values
        return any(
            (*column.path, index, *column.inner) in self.values for index in range(len(self.entries[column.path]))
        )

    def drop_first(self, path: Path, count: int) -> None:
        """Leave out the first entries of a list."""
        del self.entries[path][:count]
        self.values, self._sources = _shifted(self.values, path, count), _shifted(self._sources, path, count)

    def imply(self, system: System | None, source: str, where: str) -> None:
        """Note that a unit, which `source` describes, belongs to a system."""
        if system:
            self._systems.setdefault(system, (source, where))

    def check_units(self) -> None:
        """To be called after the last line."""
        stated = self.values.get(("units",))
        for system, (source, _) in self._systems.items():
            if stated in UNITS and stated != system:
                message = f"the units are {stated}, but {source} is in {system} units. Use one system."
                self.problems.append(Problem("conflicting_units", message, self.where(("units",))))
        if stated is None and len(self._systems) > 1:
            message = f"{self._systems['SI'][0]} is in SI units, but {self._systems['US'][0]} is in US units."
            self.problems.append(Problem("conflicting_units", message, list(self._systems.values())[-1][1]))

    def where(self, path: Path) -> str:
        """A place in the input, in the terms of the table that gave it."""
        if path in self._sources:
            line, name = self._sources[path]
            return line.where(name)
        for start, listing in self.layout.lists.items():
            if path[: len(start)] == start and len(path) > len(start):
                index, inner, lines = int(path[len(start)]), path[len(start) + 1 :], self.entries[start]
                if index < len(lines):
                    name = next((each.name for each in self._columns_of(listing) if each.inner == inner), "")
                    return lines[index].where(name or as_key(inner)) if inner else lines[index].entry(listing.noun)
        if path and path not in self.layout.lists:
            # A group goes by the first of its values.
            for source in self._sources:
                if source[: len(path)] == path:
                    return self.where(source)
        return self._elsewhere(path)

    def locate(self, problem: Problem) -> Problem:
        """A problem that the solver found, placed in the table. A server of version 0.1 sends a key and no path."""
        if problem.where and not problem.path:
            path = next((path for path in self._sources if as_key(path) == problem.where), None)
            return problem if path is None else problem.worded(lambda _: self.where(path))
        return problem.worded(self.where)

    def _columns_of(self, listing: Listing) -> Iterable[Column]:
        """A list's columns, under the names that its lines use."""
        return self.layout.of_list(listing)

    def _elsewhere(self, path: Path) -> str:
        """The place of something that no cell gives."""
        return self.layout.name_of(path) or as_key(path)

    def _number(self, column: Column, cell: Cell, line: Line, mark: str | None, unit: Unit | None) -> Any:
        value, own = read_number(cell, column, mark, unit)
        if own:
            self.imply(own.system, f"the unit in {line.cell(column.name)}", line.where(column.name))
        return value

    def _read(self, column: Column, path: Path, cell: Cell, line: Line, mark: str | None, unit: Unit | None) -> None:
        try:
            if column.numeric:
                dry = "water" in column.name and column.kinds == ("length",) and is_dry(cell)
                value = None if dry else self._number(column, cell, line, mark, unit)
            else:
                text = read_text(cell)
                value = read_flag(text) if column.field.shape == "flag" else read_choice(column.field, text)
        except EarthPressureError as error:
            if column.name not in PER_ROW:
                self.problems.append(Problem(error.code, error.message, line.where(column.name)))
            return
        if path not in self.values:
            self.values[path], self._sources[path] = value, (line, column.name)
        elif column.name in PER_ROW:
            self.values[path] = ", ".join(dict.fromkeys([*self.values[path].split(", "), *str(value).split(", ")]))[
                :500
            ]
        elif value != self.values[path]:
            (earlier, name), noun = self._sources[path], self.layout.noun
            new, old = (shown("dry" if each is None else each) for each in (value, self.values[path]))
            message = (
                f"{new} differs from {old} in {earlier.cell(name)}. "
                f"A {noun} has one {name}: if these are two {noun}s, give each its own name."
            )
            self.problems.append(Problem("conflicting_rows", message, line.where(name)))


def _shifted(found: dict[Path, Any], start: Path, count: int) -> dict[Path, Any]:
    kept, at = {}, len(start)
    for path, value in found.items():
        if path[:at] != start:
            kept[path] = value
        elif int(path[at]) >= count:
            kept[(*start, int(path[at]) - count, *path[at + 1 :])] = value
    return kept


def _with_lists(tree: dict[Any, Any]) -> Any:
    """Nested mappings, in which those with numbers for keys have become lists."""
    made = {name: _with_lists(value) if isinstance(value, dict) else value for name, value in tree.items()}
    return [made.get(index) for index in range(max(made) + 1)] if isinstance(next(iter(made), ""), int) else made

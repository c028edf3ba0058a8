"""The rows under a header, gathered into entries: walls, slopes or the inputs of another problem."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from earthpress.errors import Caution, EarthPressureError, Problem, shown
from earthpress_tables.layout import Column
from earthpress_tables.values import (
    Cell,
    is_dry,
    is_nothing,
    read_choice,
    read_text,
)
from earthpress_workbooks.schedule import limits, outside
from earthpress_workbooks.schedule.body import Body
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.grid import Row, label
from earthpress_workbooks.schedule.linked import Linked, keys_of
from earthpress_workbooks.schedule.soils import Soils


class Table:
    """Reads a grid from top to bottom. `notes` says what was passed over or assumed."""

    def __init__(self, columns: Columns, soils: Soils | None, links: list[Linked], limit: int) -> None:
        self.grid, self.vocabulary, self.layout, self.limit = columns.grid, columns.vocabulary, columns.layout, limit
        self.entries: list[Entry] = []
        self.notes = list(self.grid.notes)
        self._links, self._soils = links, soils
        self._named: dict[str, Entry] = {}
        self._again: list[tuple[Entry, Entry]] = []
        self._above: dict[str, dict[Column, tuple[int, int]]] = defaultdict(dict)
        """For each name, the last cell that gave each of its own values."""
        self.body = Body(columns, self._accept, bool(self._soils))
        self.bodies = [self.body, *(link.read(soils) for link in links)]
        for number, row in self.body:
            self._add(number, row)
        self._name_sections()
        for entry in self.entries:
            entry.finish()
            for body in self.bodies:
                entry.warnings += body.unread.warnings(entry)
            self._query_hidden(entry)
        self._take_notes()

    @property
    def _columns(self) -> Columns:
        return self.body.columns

    def _accept(self, columns: Columns) -> None:
        headers, soils = [columns, *(link.columns for link in self._links)], self._soils
        lent = {name for each in headers[1:] for name in each.names}
        if soils and any(each.soils or "layer_name" in each.names for each in headers):
            lent |= {column.name for column in soils.part.inputs}
        lent |= {f"{group}_gamma" for group in columns.part_soils.values() if soils}
        columns.require(lent)
        columns.takes_layers = not any(link.is_main for link in self._links)
        # The same wall in another borehole is another calculation.
        if any("profile" in link.keys for link in self._links):
            columns.sections += columns.profiles

    def _add(self, number: int, row: Row) -> None:
        entry = self._entry_of(number, row)
        self._query_blanks(entry, number, row)
        entry.add(number, row, self._columns, self.body.mark, self._soils)
        self.body.unread.take_row(entry, number, row)
        for link in self._links if len(entry.rows) == 1 else ():
            link.join(entry, self._columns)

    def _query_hidden(self, entry: Entry) -> None:
        """A hidden layer or load among a wall's visible rows may be an old one."""
        hidden = [number for number in entry.rows if number in self.grid.hidden_rows]
        if 0 < len(hidden) < len(entry.rows):
            sentence = f"{self.grid.line(hidden[0])} is hidden, and was read like the others. Show it, or delete it."
            entry.warnings.append(Caution("hidden_row", sentence))

    def _query_blanks(self, entry: Entry, number: int, row: Row) -> None:
        """A blank under the value of an earlier chainage or case means none to one office, and ditto to another."""
        if not entry.sections:
            return
        columns, above = self._columns, self._above[entry.name]
        own = {c: at for at, c in (columns.inputs | columns.positions).items() if c.inner is None and not c.text}
        given = {column: (number, at) for column, at in own.items() if at in row}
        blank = [
            outside.described(self.grid, *cell, column.name)
            for column, cell in above.items()
            if column not in given and _has_effect(column, self.grid.rows[cell[0]][cell[1]])
        ]
        if blank and not entry.rows and not entry.values:
            sentence = (
                f"{self.grid.line(number)} is blank under {' and '.join(blank)}, which was not carried down. "
                "Repeat the value, or write - for none."
            )
            entry.warnings.append(Caution("doubtful_blank", sentence))
        above |= given

    def _name_cell(self, row: Row) -> Cell:
        return row.get(self._columns.naming, Cell(""))

    def _entry_of(self, number: int, row: Row) -> Entry:
        noun, main, columns = self.layout.noun, self.layout.main, self._columns
        last = self.entries[-1] if self.entries else None
        try:
            name = read_text(self._name_cell(row))
        except EarthPressureError as error:
            if self._name_cell(row).merged and last:
                return last
            return self._start(self.grid.line(number), self._problem(number, error.code, error.message))
        # A row that gives what each entry needs once, such as a height, looks like the start of another.
        # With no list to add to, so does any row.
        filled = [at for at, cell in row.items() if not cell.merged]
        given = [column for at in filled if (column := columns.inputs.get(at) or columns.positions.get(at))]
        starts = any(
            column.inner is None and (column.required or not self.layout.lists or column.name == "wall_base_level")
            for column in given
        )
        sections = {at: label(row[at]) for at in columns.sections if at in row}
        if not columns.is_layered:
            sections |= {at: label(row[at]) for at in columns.drainage if at in row}
        if last and name.casefold() in ("", last.name.casefold()):
            changed = [at for at, text in sections.items() if last.sections.get(at, None if starts else text) != text]
            if changed and (last.is_whole or (starts and not last.has_own_values)):
                entry = self._named[last.name] = self._start(last.name)
                entry.sections = {at: text for at, text in last.sections.items() if at < min(changed)} | sections
                if all(column.inner is not None or column.text for column in given):
                    entry.inherit(last)
                return entry
            if (name == last.name and main) or not (starts and (last.is_whole or not main)):
                last.sections = sections | last.sections
                last.unused += [outside.described(self.grid, number, at, columns.titles[at]) for at in changed]
                if starts:
                    last.doubted.add((self.grid, number))
                return last
        if not name:
            message = f"this {self.grid.row_word} starts a {noun} but gives it no name."
            if main:
                message += f" If it is a {main.noun} of the {noun} before, repeat the name."
            return self._start(self.grid.line(number), self._problem(number, "missing_name", message))
        earlier = self._named.get(name)
        if earlier and not (starts and (earlier.is_whole or not main)):
            message = (
                f"{shown(name)} began on {self.grid.line(earlier.rows[0]).replace('Row', 'row')}, and other {noun}s "
                f"lie between. Keep its {self.grid.row_word}s together."
            )
            earlier.problems.append(self._problem(number, "scattered_rows", message))
            return earlier
        entry = self._named[name] = self._start(name)
        entry.sections = sections
        if earlier:
            self._again.append((earlier, entry))
        return entry

    def _problem(self, number: int, code: str, message: str) -> Problem:
        return Problem(code, message, self.grid.place(number, self._columns.naming, self.layout.noun))

    def _start(self, name: str, *problems: Problem) -> Entry:
        self.entries.append(Entry(self.layout, name, self.grid))
        self.entries[-1].problems += problems
        limits.within(len(self.entries), self.limit, f"{self.layout.noun}s")
        return self.entries[-1]

    def _name_sections(self) -> None:
        """A name that several entries share is followed by each one's chainage or case."""
        counts = Counter(entry.name for entry in self.entries)
        for entry in self.entries:
            if counts[entry.name] > 1:
                entry.name = " ".join([entry.name, *(text for _, text in sorted(entry.sections.items()))])
        for earlier, later in self._again:
            if earlier.name == later.name:
                first, second = (self.grid.row_name(entry.rows[0]) for entry in (earlier, later))
                lines = f"{self.grid.row_word.capitalize()}s {first} and {second}"
                self.notes.append(f"{lines} each start a {self.layout.noun} named {shown(later.name)}.")

    def _take_notes(self) -> None:
        grid, noun, columns = self.grid, self.layout.noun, self._columns
        rows, across = f"{grid.row_word.capitalize()}s", f"{grid.column_word.capitalize()}s"
        if grid.turned:
            self.notes.append(
                f"The table is transposed, and was read with its headers in column {grid.row_name(columns.row)}."
            )
        read = {*columns.soils, *columns.part_soils} if self._soils else set()
        read |= {*columns.sections} if len({entry.name for entry in self.entries}) > len(self._named) else set()
        read |= {keys_of(columns).get(key, 0) for link in self._links for key in link.keys}
        left_out = (
            f"{grid.column_name(at)} ({shown(title) if title else 'no header'})"
            for at, title in sorted(self.body.unread.titles.items())
            if at not in read
        )
        for link in self._links:
            shared = " and ".join(shown(link.columns.titles[keys_of(link.columns)[key]]) for key in link.keys)
            self.notes.append(f"Each {noun} takes its rows of {link.title}, by {shared}.")
        self._note(f"{across} that are not inputs, and were left out", left_out)
        self._note(f"{rows} that hold a caption or a total, and were left out", map(grid.row_name, self.body.skipped))
        if (named := self.vocabulary.headers.named("state")) and named.name not in columns.names:
            said = self.body.unread.said
            stating = dict.fromkeys(grid.row_name(number) for each, number in said.items() if each.key == "state")
            self._note(f"With no state column every {noun} is {named.blank}, whatever is said in rows", stating)
        if main := self.layout.main:
            buried = dict.fromkeys(grid.row_name(number) for entry in self.entries for number in entry.buried)
            self._note(f"{rows} whose {main.noun} lies wholly below the base of its {noun}", buried)
        hidden = grid.hidden_rows.intersection(number for entry in self.entries for number in entry.rows)
        self._note(f"Hidden {rows.lower()}, read like the others", map(grid.row_name, sorted(hidden)))
        hidden = grid.hidden_columns & {columns.naming, *columns.inputs, *columns.positions}
        self._note(f"Hidden {across.lower()}, read like the others", map(grid.column_name, sorted(hidden)))

    def _note(self, text: str, items: Iterable[str]) -> None:
        if names := list(items):
            self.notes.append(f"{text}: {', '.join(names[:20])}{f' and {len(names) - 20} more' * (len(names) > 20)}.")


def _has_effect(column: Column, cell: Cell) -> bool:
    """Whether it says more than a blank would."""
    if column.field.choices:
        return read_choice(column.field, cell.text) != column.field.default
    return not (is_nothing(cell) or is_dry(cell) or str(cell.value) in _same_as(column.field.default))


def _same_as(default: object) -> tuple[str, ...]:
    return (f"{default:g}", str(float(default))) if isinstance(default, int | float) else ()

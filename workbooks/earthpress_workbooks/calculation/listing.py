"""An input arranged for a sheet: its single values, and a table for each list."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from earthpress.errors import Path
from earthpress.inputs import Field, Input, describe

NOT_LISTED = ("format", "name", "project", "by", "checked", "date", "job", "revision")
"""These stand in the title block, or say nothing about the problem."""

MOST_COLUMNS = 10
"""That fit on the page beside a row's label."""

_ABSENT = object()
"""The value of a key whose group was left out."""


class Entry(NamedTuple):
    """One value of an input."""

    path: Path
    place: str
    """The path without its numbers, and with the type of a list's entry: `layers.phi`, `loads.strip.x`."""
    field: Field
    value: Any
    blank: str = ""
    """What it means to leave it blank."""


class InputTable(NamedTuple):
    """A list. Each row has its label, and an entry for every column."""

    entry: Entry
    columns: list[Entry]
    rows: list[tuple[int | str, list[Entry]]]
    types: list[list[str]]
    """For each column, the types of entry that have it. They are empty in a list of one kind."""


class Listing(NamedTuple):
    singles: list[Entry]
    tables: list[InputTable]

    @property
    def width(self) -> int:
        """The columns that its widest table takes."""
        return max((1 + len(table.columns) for table in self.tables), default=0)


def list_input(
    given: Input,
    shown: Mapping[str, Any] = {},
    spare: Mapping[str, int] = {},
    columns: Mapping[str, Sequence[str]] = {},
    usual: Collection[str] = (),
) -> Listing:
    """Every key but those of absent groups, empty lists, and those that are seldom needed and at their default.

    By place, `shown` gives values that are listed in any case, `spare` a number of empty rows for a list, and
    `columns` the keys that a list starts with, after which it has only those in use. Where `usual` names any
    keys of a group, the others count as seldom needed.
    """
    listing, lists = Listing([], []), []
    for entry in _leaves(Entry((), "", describe(type(given)), given)):
        field, seldom = entry.field, entry.field.key.section or entry.path[0] in given.offers()
        if entry.place in shown:
            listing.singles.append(entry._replace(value=shown[entry.place]))
        elif entry.value is _ABSENT or entry.place in NOT_LISTED:
            continue
        elif field.shape == "list":
            lists.append(entry)
        elif _in_use(entry) or (not seldom and _is_usual(entry.place, usual)):
            listing.singles.append(entry)
    for entry in lists:
        listing.tables.extend(_tables(entry, spare.get(entry.place, 0), columns.get(entry.place, ())))
    return listing


def _is_usual(place: str, usual: Collection[str]) -> bool:
    return place in usual or all(each.rpartition(".")[0] != place.rpartition(".")[0] for each in usual)


def _in_use(entry: Entry) -> bool:
    return entry.field.required or entry.value != entry.field.default


def inside(entry: Entry) -> Iterator[Entry]:
    """What lies one step further in: a group's keys, a point's coordinates or a list's entries."""
    path, place, field, value, blank = entry
    if field.shape == "list":
        for index, item in enumerate(value or ()):
            yield _row(entry, index, item, "" if "" in field.rows else item.type)
    missing = value is None or value is _ABSENT
    for index, (name, inner) in enumerate(field.fields.items()):
        point = field.shape == "point"
        found = _ABSENT if missing else value[index] if point else getattr(value, name)
        meaning = inner.key.blank or (blank if inner.required and field.nullable else "")
        yield Entry((*path, index if point else name), f"{place}.{name}".lstrip("."), inner, found, meaning)


def _row(entries: Entry, index: int, item: Any, tag: str) -> Entry:
    return Entry((*entries.path, index), f"{entries.place}.{tag}".rstrip("."), entries.field.rows[tag], item)


def _leaves(entry: Entry) -> Iterator[Entry]:
    if entry.field.shape in ("group", "point"):
        for inner in inside(entry):
            yield from _leaves(inner)
    else:
        yield entry


def _tables(entries: Entry, spare: int, first: Sequence[str]) -> Iterator[InputTable]:
    """The table of a list, and then those of any lists within its entries."""
    depth, items = len(entries.path) + 1, list(inside(entries))
    if not items:
        return
    in_label = {("name",), ("type",)} if len(entries.field.rows) > 1 else {("name",)}

    def cells(row: Entry) -> dict[tuple[Path, str], Entry]:
        """Keys of different types share a column if they have the same name and unit."""
        return {
            (entry.path[depth:], entry.field.key.unit): entry._replace(value=None) if entry.value is _ABSENT else entry
            for entry in _leaves(row)
            if entry.field.single and entry.path[depth:] not in in_label
        }

    empty = [cells(_row(entries, 0, _ABSENT, tag)) for tag in entries.field.rows]
    columns = {column: entry for kind in empty for column, entry in kind.items()}
    given = list(map(cells, items))
    used = {column for own in given for column, entry in own.items() if _in_use(entry)}
    usual = [column for name in first for column in columns if columns[column].field.name == name]
    usual = usual or [column for column, entry in columns.items() if not entry.field.key.section]
    order = [*usual, *(column for column in columns if column in used and column not in usual)]
    # Columns that are not in use make room, from the right, for those that are.
    for column in [each for each in reversed(usual) if each not in used][: max(len(order) - MOST_COLUMNS, 0)]:
        order.remove(column)
    rows: list[tuple[int | str, list[Entry]]] = []
    for number, own in enumerate([*given, *[empty[0]] * spare], 1):
        item = items[number - 1].value if number <= len(items) else None
        words = [getattr(item, name) for (name,) in sorted(in_label, reverse=True) if getattr(item, name, None)]
        # A column that belongs to another type has no place in this row.
        row = [own.get(column) or columns[column]._replace(place="") for column in order]
        rows.append((" ".join([str(number), *words]) if words else number, row))
    tags = dict(zip(entries.field.rows, empty, strict=True))
    types = [[tag for tag, kind in tags.items() if tag and column in kind] for column in order]
    yield InputTable(entries, [columns[column] for column in order], rows, types)
    for entry in (entry for item in items for entry in _leaves(item)):
        if entry.field.shape == "list" and entry.value is not _ABSENT:
            yield from _tables(entry, 0, ())

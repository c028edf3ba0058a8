"""An input laid out flat, as the columns of a table. All of it comes from the input's declaration."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from earthpress.errors import Path, shown
from earthpress.inputs import Field, Input, columns, describe
from earthpress.inputs.fields import walk
from earthpress.units import Kind
from earthpress_tables.terms import INCLINES, NAMED_IN_FULL


@dataclass(frozen=True, eq=False)
class Column:
    """One value of an input, or one value of each entry of a list."""

    name: str
    field: Field
    path: Path
    """The place of the value, or of its list."""
    inner: Path | None
    """The place within each entry. None if it is in no list."""
    synonyms: tuple[str, ...]
    kinds: tuple[Kind, ...]
    """Its kind of unit. There are several where the types of entry differ."""
    required: bool
    blank: str
    """What it means to leave it out."""
    seldom: bool
    """Whether it is seldom needed."""

    @functools.cached_property
    def numeric(self) -> bool:
        return self.field.shape == "number"

    @functools.cached_property
    def text(self) -> bool:
        """Whether it is free text, which changes no result."""
        return self.field.shape == "text"

    @functools.cached_property
    def incline(self) -> str:
        """The line that it is measured from, if it is an angle that may be given as a gradient."""
        return INCLINES.get(self.field.name, "") if self.kinds == ("deg",) else ""

    def values_in(self, given: Mapping[str, Any]) -> list[Any]:
        """Its one value in an input's mapping, or that of each entry. One that is not given is None."""
        found = value_at(given, self.path)
        return [found] if self.inner is None else [value_at(entry, self.inner) for entry in found or ()]


@dataclass(frozen=True, eq=False)
class Listing:
    """A list of an input, with its columns as a table of that list alone names them."""

    name: str
    field: Field
    path: Path
    required: bool
    columns: Mapping[str, Column]

    @property
    def noun(self) -> str:
        return self.field.key.row.lower() or "entry"


class Layout:
    """Every column of one kind of input.

    The first required list, such as a wall's layers, is the `main` one, and its columns go by their own names.
    Those of another list start with the list's name.

    >>> from earthpress.wall import Wall
    >>> [layout_of(Wall).columns[name].path for name in ("water_depth", "phi", "loads_x")]
    [('water', 'depth'), ('layers',), ('loads',)]
    """

    def __init__(self, model: type[Input]) -> None:
        self.noun = model.noun.split()[-1]
        """What one input is called in a table: a gravity wall is a `wall`."""
        self.columns: dict[str, Column] = {}
        self.lists: dict[Path, Listing] = {}
        whole = describe(model)
        for name, (path, field) in columns(model).items():
            if field.shape == "list":
                required = all(step.required for step in _steps(whole, path))
                self.lists[path] = Listing(name, field, path, required, _entry_columns(name, field, path))
                continue
            for inner, _ in _singles(field):
                column = _column("_".join([name, *(s.name for s in _steps(field, inner))]), whole, (*path, *inner))
                self.columns[column.name] = column
        titles = [f"{noun} {word}" for noun in (model.noun, self.noun) for word in _NAMING]
        self.columns["name"] = replace(self.columns["name"], synonyms=tuple(titles))
        self.main = next((each for each in self.lists.values() if each.required), None)
        for listing in sorted(self.lists.values(), key=lambda each: each is not self.main):
            for column in listing.columns.values():
                if listing is not self.main or column.name in self.columns:
                    name = f"{listing.name}_{column.name}" if column.inner else listing.name
                    seldom, required = listing is not self.main, listing.required and column.required
                    column = replace(column, name=name, synonyms=(), required=required, seldom=seldom)
                self.columns[column.name] = column

    @functools.cached_property
    def reach(self) -> tuple[Column, Column] | None:
        """The column of the main list that adds up, and the value that it must reach: thickness and height."""
        names = self.main and self.main.field.key.reaches
        if not names or not self.columns.keys() >= set(names):
            return None
        return self.columns[names[0]], self.columns[names[1]]

    @property
    def open_ended(self) -> bool:
        """Whether the main list goes on past that value, as the soil does below an excavation."""
        return self.main is not None and self.main.field.open_ended

    @functools.cached_property
    def required(self) -> list[str]:
        return [name for name, column in self.columns.items() if column.required]

    @functools.cached_property
    def required_groups(self) -> list[Path]:
        """Those that hold a required value or list, outermost first."""
        paths = (column.path[:-1] for column in self.columns.values() if column.required and column.path[1:])
        return sorted(dict.fromkeys(paths), key=len)

    def of_list(self, listing: Listing | None) -> list[Column]:
        """The columns of a list, or with None those of no list."""
        if listing is None:
            return [column for column in self.columns.values() if column.inner is None]
        return [column for column in self.columns.values() if column.path == listing.path]

    def name_of(self, path: Path) -> str:
        """The flat name of a list, or of a value that is in none. Any other place has no name."""
        if path in self.lists:
            return self.lists[path].name
        return next((column.name for column in self.columns.values() if column.path == path), "")


_NAMING = ("", "name", "id", "ref", "no", "number")


@functools.cache
def layout_of(model: type[Input]) -> Layout:
    return Layout(model)


def value_at(document: Any, path: Path) -> Any:
    """The value at a place in nested mappings and lists, or None if there is none."""
    for step in path:
        if document is None:
            break
        document = document.get(step) if isinstance(document, Mapping) else document[step]
    return document


def _steps(whole: Field, path: Path) -> list[Field]:
    """The groups on the way to a value, and then the value."""
    return [field for count in range(len(path)) if (field := whole.find(path[: count + 1]))]


def _singles(field: Field) -> Iterator[tuple[Path, Field]]:
    """What fits in one cell: the field itself, a point's coordinates or a group's values."""
    if field.shape == "point":
        yield from (((index,), inner) for index, inner in enumerate(field.fields.values()))
    elif field.shape == "group":
        yield from (((*path, *rest), single) for path, inner in walk(field) for rest, single in _singles(inner))
    elif field.single:
        yield (), field


def _column(name: str, whole: Field, path: Path) -> Column:
    *groups, field = steps = _steps(whole, path) or [whole]
    # A group that is always there need not be named: `heel` is `section_heel`, but `depth` is not `water_depth`.
    short = [group.name for group in groups if not group.required or group.shape == "point"]
    synonyms = (" ".join(step.name for step in steps), " ".join([*short, field.name]), field.key.label)
    if groups and groups[0].name in NAMED_IN_FULL:
        synonyms = (*synonyms[:2], f"{groups[0].name.removesuffix('s')} {field.name}")
    optional = next((step for step in reversed(steps) if not step.required), None)
    blank = "" if optional is None else optional.key.blank or _default(optional.default)
    seldom = any(step.key.section for step in steps)
    required = optional is None or bool(field.key.unless)
    return Column(name, field, path, None, (*synonyms, *field.key.headers), (field.key.unit,), required, blank, seldom)


def _default(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return shown(value) if isinstance(value, int | float) else value if isinstance(value, str) else ""


def _entry_columns(name: str, entries: Field, path: Path) -> dict[str, Column]:
    found = {}
    for inner, field in _singles(entries.entry):
        own = field.key.column or "_".join(step.name for step in _steps(entries.entry, inner)) or name
        column = _column(own, entries.entry, inner)
        typed = [row.find(inner) for row in entries.rows.values()]
        kinds = dict.fromkeys((each.key.unit if inner else each.key.unit or entries.key.unit) for each in typed if each)
        found[own] = replace(
            column, path=path, inner=inner, kinds=tuple(kinds), required=column.required and all(typed)
        )
    return found

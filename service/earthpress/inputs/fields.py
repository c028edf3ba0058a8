"""An input's keys as plain data, for the forms, tables, sheets and messages that show them."""

from __future__ import annotations

import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args, get_origin, get_type_hints

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from earthpress.catalogue import Arg
from earthpress.errors import Path, Wording, as_key
from earthpress.keys import Key, key_in, unwrap

Shape = Literal["number", "text", "flag", "choice", "group", "point", "list"]

_SINGLE: dict[Any, Shape] = {float: "number", str: "text", bool: "flag"}


@dataclass(frozen=True, eq=False)
class Field:
    """One key of an input. A `group` and a `point` hold `fields`, and a `list` holds `rows`."""

    name: str
    key: Key
    shape: Shape
    valid: Arg
    """The range of a number, or the choices, with the words for them."""
    required: bool = True
    nullable: bool = False
    default: Any = None
    choices: Mapping[Any, str] = field(default_factory=dict)
    """Each choice, with its name for people."""
    fields: Mapping[str, Field] = field(default_factory=dict)
    """A group's keys, or a point's coordinates in their order."""
    rows: Mapping[str, Field] = field(default_factory=dict)
    """Each kind of entry, by the value of its key `type`. A list of one kind has the single tag ""."""
    model: type[BaseModel] | None = None
    """The class of a group."""

    @property
    def single(self) -> bool:
        """Whether its value fits in one cell."""
        return self.shape not in ("group", "point", "list")

    @property
    def open_ended(self) -> bool:
        """Whether it is a list that `reaches` past its target, so that its last entry may go on without end."""
        return self.key.reaches is not None and not self.entry.fields[self.key.reaches[0]].required

    @property
    def allowed(self) -> str:
        """What may be given, in words. The outer bounds, which only keep the arithmetic finite, are left out."""
        if self.shape == "list":
            return "a list"
        if self.shape != "number":
            return {"choice": ", ".join(self.valid.choices), "flag": "true or false", "text": "text"}.get(
                self.shape, ""
            )
        low, high = self.valid.ge, self.valid.le
        positive = low is not None and 0 < low <= 1e-6
        return replace(
            self.valid,
            gt=0 if positive else self.valid.gt,
            ge=None if positive or (low is not None and low <= -1e6) else low,
            le=None if high is not None and high >= 1e6 else high,
        ).valid

    @property
    def if_omitted(self) -> str:
        """What leaving it out means, in words. Empty if it is required."""
        if self.required or self.key.blank:
            return self.key.blank
        if self.default is None or self.default == []:
            return "none"
        if self.shape == "number":
            return f"{self.default:g}"
        return str(self.default).lower() if self.shape == "flag" else str(self.default)

    def inner(self, step: str | int) -> Field | None:
        """What lies one step of a path further in. Entries of several kinds are taken together."""
        if self.shape == "list":
            return self.entry if isinstance(step, int) else None
        if isinstance(step, int):
            return list(self.fields.values())[step] if self.shape == "point" and step < len(self.fields) else None
        return self.fields.get(step)

    @functools.cached_property
    def entry(self) -> Field:
        """An entry of this list, with the keys of every kind. Its `type` has each kind as a choice."""
        first, *others = self.rows.values()
        if not others:
            return first
        fields: dict[str, Field] = {}
        for row in self.rows.values():
            fields |= {name: inner for name, inner in row.fields.items() if name not in fields}
        kinds = {tag: row.key.label for tag, row in self.rows.items()}
        fields["type"] = Field("type", Key("Type"), "choice", Arg("Type", choices=tuple(kinds)), choices=kinds)
        return replace(first, key=Key(self.key.row), fields=fields, model=None)

    def find(self, path: Path) -> Field | None:
        found: Field | None = self
        for step in path:
            found = found and found.inner(step)
        return found


@functools.cache
def describe(model: type[BaseModel]) -> Field:
    """The whole of an input, or of a part of one, as a group.

    >>> from earthpress.wall import Wall
    >>> phi = describe(Wall).find(("layers", 0, "phi"))
    >>> phi.key.label, phi.key.unit, phi.valid.valid
    ('Friction angle', 'deg', 'at least 0 and below 90 degrees')
    """
    hints, fields = get_type_hints(model, include_extras=True), {}
    for name, info in model.model_fields.items():
        default = None if info.is_required() else info.get_default(call_default_factory=True)
        fields[name] = replace(_field(name, hints[name]), required=info.is_required(), default=default)
    key = Key(getattr(model, "noun", model.__name__).capitalize(), (model.__doc__ or "").partition("\n")[0].rstrip("."))
    return Field("", key, "group", Arg(key.label), fields=fields, model=model)


def _field(name: str, hint: Any, label: str = "") -> Field:
    (kind, *_), attached, nullable = unwrap(hint)
    key = key_in(hint) or Key(label or name.replace("_", " ").capitalize())
    made = functools.partial(Field, name, key, nullable=nullable)
    if get_origin(kind) is Literal:
        choices = {choice: key.choices.get(choice, str(choice)) for choice in get_args(kind)}
        return made("choice", Arg(key.label, choices=tuple(map(str, choices))), choices=choices)
    if get_origin(kind) is list:
        return made("list", Arg(key.label), rows=_rows(get_args(kind)[0], key.row))
    if get_origin(kind) is tuple:
        coordinates = [_field("", item) for item in get_args(kind)]
        fields = {each.key.short: replace(each, name=each.key.short) for each in coordinates}
        return made("point", Arg(key.label), fields=fields)
    if issubclass(kind, BaseModel):
        return replace(describe(kind), name=name, key=key, nullable=nullable)
    rules = [rule for item in attached if isinstance(item, FieldInfo) for rule in item.metadata]
    limits: dict[str, Any] = {
        bound: getattr(rule, bound) for rule in rules for bound in ("ge", "gt", "le", "lt") if hasattr(rule, bound)
    }
    return made(_SINGLE[kind], Arg(key.label, "deg" if key.unit == "deg" else "", flag=kind is bool, **limits))


def _rows(hint: Any, label: str) -> dict[str, Field]:
    kinds = unwrap(hint)[0]
    if len(kinds) == 1:
        return {"": _field("", hint, label)}
    return {describe(kind).fields["type"].default: describe(kind) for kind in kinds}


def walk(group: Field, path: Path = ()) -> Iterator[tuple[Path, Field]]:
    """Each single value and each list of a group, those of inner groups included, with its path."""
    for name, inner in group.fields.items():
        if inner.shape == "group":
            yield from walk(inner, (*path, name))
        else:
            yield (*path, name), inner


@functools.cache
def columns(model: type[BaseModel]) -> dict[str, tuple[Path, Field]]:
    """The same by flat names, such as `water_depth`, as table headers, worksheet arguments and flags give them."""
    whole = describe(model)

    def flat(path: Path) -> str:
        own = (found := whole.find(path)) and found.key.column
        return own or (f"{flat(path[:-1])}_{path[-1]}" if path[1:] else str(path[0]))

    return {flat(path): (path, inner) for path, inner in walk(whole)}


def put(given: dict[str, Any], path: Path, value: Any) -> None:
    """Set a value in an input's mapping, with the groups on the way to it. A faulty group is left for `parse`."""
    *groups, name = map(str, path)
    for group in groups:
        if given.get(group) is None:
            given[group] = {}
        given = given[group]
        if not isinstance(given, dict):
            return
    given[name] = value


@functools.cache
def labels(model: type[BaseModel]) -> Wording:
    """Names places as a form or a sheet does, with entries counted from 1.

    >>> from earthpress.wall import Wall
    >>> labels(Wall)(("layers", 0, "phi")), labels(Wall)(("water", "depth"))
    ('Layer 1, friction angle', 'Water depth')
    """

    def wording(path: Path) -> str:
        here, words = describe(model), list[str]()
        for step in path:
            outer, inner = here, here.inner(step)
            if inner is None:
                return ", ".join([*words, as_key((step,))])
            here = inner
            if outer.shape == "list":
                words[-1] = f"{outer.key.row} {int(step) + 1}"
            elif inner.key.column and outer.required and outer.name:
                # It has a name of its own in a table, and its group is always there, so the group need not be named.
                words[-1] = inner.key.label
            elif words and not inner.key.label.startswith(words[-1]):
                words.append(in_sentence(inner.key.label))
            else:
                words[-1:] = [inner.key.label]
        return ", ".join(words)

    return wording


def in_sentence(label: str) -> str:
    """A label as it stands within a sentence. One that starts with a symbol, such as K0, keeps its capital."""
    first = label.partition(" ")[0].replace("-", "")
    return label[0].lower() + label[1:] if first.isalpha() and first[1:].islower() else label

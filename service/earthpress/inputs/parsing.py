"""From a mapping to a typed input, or to one error that lists everything wrong with it."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from earthpress.errors import MAX_LISTED, Path, Problem, refusal, shown
from earthpress.inputs.fields import Field, describe
from earthpress.misspelling import meant

if TYPE_CHECKING:
    from earthpress.inputs.model import Part

P = TypeVar("P", bound="Part")

_BOUNDS = {"ge": "at least", "gt": "above", "le": "at most", "lt": "below"}
_EXPECTED = {
    "float_type": ("not_a_number", "a number"),
    "finite_number": ("not_finite", "a finite number"),
    "bool_type": ("not_a_choice", "true or false"),
    "string_type": ("wrong_type", "text, in quotes"),
    "string_unicode": ("wrong_type", "valid Unicode text"),
    "list_type": ("wrong_type", "a list"),
    "model_type": ("wrong_type", "a set of keys and values"),
    "model_attributes_type": ("wrong_type", "a set of keys and values"),
}


def parse(model: type[P], given: object, objections: Callable[[P], Iterable[Problem]] = lambda part: ()) -> P:
    """Check each value, then the input's own `contradictions`, then any further `objections`.

    The last two run on a partly faulty input too, whose bad values are NaN. NaN fails every comparison,
    so a check that asks whether a fault is present, never whether it is absent, makes no second complaint.
    """
    if not isinstance(given, Mapping | model):
        other = getattr(given, "noun", None) if isinstance(given, BaseModel) else None
        message = f"A {model.noun} is a set of keys and values, not {f'a {other}' if other else shown(given)}."
        raise refusal(model.noun, [Problem("wrong_type", message)])
    problems: list[Problem] = []
    try:
        part = model.model_validate(given)
    except ValidationError as error:
        details = enumerate(error.errors(include_url=False))
        problems = [_problem(describe(model), detail, listed=nth < MAX_LISTED) for nth, detail in details]
        # pydantic reads a lone part as a list of its keys and values, and complains of each.
        for path in _lone_parts(describe(model), given):
            problems = [problem for problem in problems if problem.path[: len(path)] != path]
            problems.append(Problem("wrong_type", f"{path[-1]} must be a list, even of one entry.", path))
        part = construct(describe(model), given, {problem.path for problem in problems})
    problems += [*part.contradictions(), *objections(part)]
    if problems:
        raise refusal(model.noun, problems)
    return part


def construct(field: Field, value: Any, bad: Container[Path] = (), path: Path = ()) -> Any:
    """The typed form of a value, with no checks. Unknown keys are passed over, and those in `bad` become NaN."""
    if isinstance(value, BaseModel) and path not in bad:
        return value
    if value is None and field.nullable:
        return None
    if field.shape == "list":
        if path in bad or not isinstance(value, list | tuple):
            return None if field.nullable else []
        # The other keys of an entry whose type is faulty have not been checked.
        items = (
            math.nan if len(field.rows) > 1 and (*path, n, "type") in bad else item for n, item in enumerate(value)
        )
        return [construct(_kind_of(field, item), item, bad, (*path, index)) for index, item in enumerate(items)]
    if field.shape == "point":
        places = [path, *((*path, index) for index in range(len(field.fields)))]
        return (math.nan,) * len(field.fields) if any(place in bad for place in places) else tuple(value)
    if field.model is None:
        return math.nan if path in bad else value
    given = value if isinstance(value, Mapping) else dict.fromkeys(field.fields, math.nan)
    values = {
        name: construct(inner, given.get(name, math.nan if inner.required else inner.default), bad, (*path, name))
        for name, inner in field.fields.items()
    }
    return field.model.model_construct(**values)


def _lone_parts(group: Field, given: object) -> Iterator[Path]:
    """The lists that were given as a single part, such as `layers=Layer(...)`."""
    for name, field in group.fields.items() if isinstance(given, Mapping) else ():
        value = cast(Mapping[str, Any], given).get(name)
        if field.shape == "list" and isinstance(value, BaseModel):
            yield (name,)
        yield from ((name, *path) for path in _lone_parts(field, value))


def _kind_of(entries: Field, item: Any) -> Field:
    tag = str(item.get("type")) if isinstance(item, Mapping) else ""
    return entries.rows.get(tag) or next(iter(entries.rows.values()))


class _Place(NamedTuple):
    """Where a fault lies. `name` is the last key on the way there, and `field` is None for an unknown key."""

    path: Path
    name: str
    field: Field | None
    holder: Field


def _locate(whole: Field, detail: ErrorDetails) -> _Place:
    place, steps = _Place((), f"the {whole.key.label.lower()}", whole, whole), iter(detail["loc"])
    for step in steps:
        holder = place.field or place.holder
        inner = holder.inner(step)
        if len(holder.rows) > 1:
            # pydantic puts an entry's type into the path, unless the type is the fault.
            inner = holder.rows.get(str(next(steps, "")), inner)
        name = step if isinstance(step, str) else (inner and inner.name) or place.name
        place = _Place((*place.path, step), name, inner, holder)
    if detail["type"].startswith("union_tag") and place.field:
        return _Place((*place.path, "type"), "type", place.field.inner("type"), place.field)
    return place


def _problem(whole: Field, detail: ErrorDetails, listed: bool) -> Problem:
    place = _locate(whole, detail)
    if not listed and detail["type"] == "extra_forbidden":
        # It is only counted, and the search for the key that was meant is slow.
        return Problem("unknown_key", f"{shown(place.path[-1])} is not a known key.", place.path)
    return Problem(*_fault(detail, place, whole), place.path)


def _fault(detail: ErrorDetails, place: _Place, whole: Field) -> tuple[str, str]:
    kind, value, context, name = detail["type"], detail["input"], detail.get("ctx", {}), place.name
    if kind in ("extra_forbidden", "invalid_key") or place.field is None:
        return "unknown_key", _unknown(place.path[-1], place.holder, whole)
    point = place.holder if kind == "missing" else place.field
    if point.shape == "point":
        return "wrong_type", f"A point must be [{', '.join(point.fields)}]."
    if kind in ("missing", "union_tag_not_found"):
        return "missing_key", f"{name} is required."
    if kind == "too_long":
        return "too_many", f"{name} may hold at most {context['max_length']:,} entries."
    if kind == "too_short":
        return "missing_key", f"{name} needs at least one entry."
    if kind == "string_too_long":
        return "out_of_range", f"{name} may be at most {context['max_length']} characters long."
    if name == "format":
        return "unknown_format", f"format is {shown(value)}, but this version of earthpress reads format 1."
    if place.field.choices:
        *most, last = map(repr, place.field.choices)
        choices = f"{', '.join(most)} or {last}" if most else last
        return "not_a_choice", f"{name} is {shown(context.get('tag', value))}; it must be {choices}."
    for bound, words in _BOUNDS.items():
        if bound in context:
            limit = "above 0 (at least 1e-06)" if context[bound] == 1e-6 else f"{words} {context[bound]:g}"
            return "out_of_range", f"{name} is {shown(value)}; it must be {limit}."
    code, expected = _EXPECTED.get(kind, ("wrong_type", f"of another kind ({detail['msg']})"))
    return code, f"{name} is {'blank' if value is None else shown(value)}; it must be {expected}."


def _unknown(word: str | int, group: Field, whole: Field) -> str:
    """A key is offered only for a slip of the finger or a known synonym, since a likeness may mean something else."""
    if reason := getattr(group.model, "refused", {}).get(word):
        return f"{shown(word)} cannot be given here. {reason}"
    names = {name: name for name in group.fields}
    for name, inner in group.fields.items():
        for other in (*inner.key.aliases, *inner.key.headers):
            names.setdefault(other.replace(" ", "_"), name)
    places = [place for place in _places(whole) if place[-1] == str(word).lower() and place[-1] not in names]
    if places:
        homes = (f"in {place[-2]}" if place[1:] else "at the top level" for place in places)
        hint = f"A key of that name belongs {' or '.join(homes)}. The keys here are {', '.join(group.fields)}."
    elif found := meant(word, group.fields) or meant(word, names):
        hint = f"Did you mean '{names[found]}'?"
    else:
        hint = f"The keys here are {', '.join(group.fields)}."
    return f"{shown(word)} is not a known key. {hint}"


def _places(group: Field) -> Iterator[tuple[str, ...]]:
    for name, inner in group.fields.items():
        yield (name,)
        holder = inner.entry if inner.shape == "list" else inner
        yield from ((name, *rest) for rest in _places(holder) if holder.shape == "group")

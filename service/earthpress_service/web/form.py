"""What the form's template asks about a problem and its keys. Every answer comes from their declarations."""

from __future__ import annotations

import json
from typing import Any

from earthpress.declaration import ProblemType
from earthpress.inputs import Field
from earthpress.inputs.fields import in_sentence
from earthpress.inputs.model import TITLE_BLOCK
from earthpress.inputs.sentences import in_labels
from earthpress.units import UNITS, Kind
from earthpress_service.api.drafts import route


def facts(problem: ProblemType) -> dict[str, Any]:
    """What the scripts know of a problem."""
    return {
        "name": problem.name,
        "noun": problem.input.noun,
        "plural": problem.plural,
        "examples": [dict(example) for example in problem.guide.examples or [problem.example]],
        "starts": {
            row: {key: start._asdict() for key, start in starts.items()} for row, starts in problem.guide.starts.items()
        },
        "offers": {name: offer._asdict() for name, offer in problem.input.offers().items()},
        "route": route(problem),
    }


def sections(group: Field, problem: ProblemType, name: str) -> list[tuple[str, list[Field]]]:
    """A group's keys under their headings. Those with no heading come first, and the title block last.

    An inner group, which has a `name`, folds all its seldom needed keys under one heading that lists them.
    """
    if name:
        seldom = [
            field
            for field in group.fields.values()
            if not field.required and (field.key.section or f"{name}.{field.name}" in problem.guide.folded)
        ]
        heading = ", ".join(in_sentence(field.key.label) for field in seldom)
        usual = [field for field in group.fields.values() if field not in seldom]
        return [("", usual), *([(heading[0].upper() + heading[1:], seldom)] if seldom else [])]
    found: dict[str, list[Field]] = {"": []}
    for field in sorted(group.fields.values(), key=lambda field: field.key.section == TITLE_BLOCK):
        found.setdefault(field.key.section, []).append(field)
    return list(found.items())


def options(field: Field) -> dict[str, str]:
    """The words for each value of a choice or a flag. One with no default can be left blank."""
    choices: dict[Any, str] = {False: "No", True: "Yes"} if field.shape == "flag" else dict(field.choices)
    blank = {"": "Default" if field.key.blank else ""} if field.default is None else {}
    return blank | {as_text(value): words for value, words in choices.items()}


def as_text(value: Any) -> str:
    """A single value as its control holds it."""
    if value is None or isinstance(value, str):
        return value or ""
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value)


def units(kind: Kind) -> dict[str, str]:
    """The unit in each system. An input takes a fraction where a result would show a percentage."""
    return {system: each[kind].label for system, each in UNITS.items() if each[kind].label and kind != "percent"}


def signed(field: Field) -> bool:
    """Whether it may be negative, so that a phone must offer a minus."""
    return field.shape == "number" and all(bound is None or bound < 0 for bound in (field.valid.ge, field.valid.gt))


def needs_hint(field: Field) -> bool:
    """Whether its label says too little: it has a sign convention, or is a flag or a pure number."""
    bare = field.shape in ("number", "flag") and not units(field.key.unit)
    return bool(field.key.help) and (bare or signed(field))


def explanation(field: Field, problem: ProblemType) -> str:
    blank = field.key.blank and f"If left blank: {field.key.blank}"
    return in_labels(" ".join(f"{sentence}." for sentence in (field.key.help, blank) if sentence), problem.input)

"""A message in a sheet's own words, which are labels and symbols rather than keys."""

from __future__ import annotations

import functools
import re

from earthpress.catalogue import functions
from earthpress.inputs import Field, Input, describe
from earthpress.inputs.fields import in_sentence

_GREEK = ("phi", "delta", "theta", "gamma")
_TOKEN = re.compile(r"""(?<!\w)'[^']*'|"[^"]*"| \(([a-z]\w+)\)|\b([Mm]ethod) '?(\w+)'?|\b[a-z]\w*(?:\.[a-z]\w*)?""")


def in_labels(message: str, model: type[Input]) -> str:
    """What stands in quotation marks is the user's own text, unless it is a choice.

    >>> from earthpress.wall import Wall
    >>> in_labels("delta exceeds phi/3. Check with method wedge (coulomb_kp), or tension 'water_filled'.", Wall)
    'δ exceeds φ/3. Check with the trial wedge method, or tension “Water-filled crack”.'
    >>> in_labels("Method auto chose Coulomb (coulomb).", Wall)
    'The automatic method chose Coulomb.'
    """
    keys, choices = _vocabulary(model)

    def replace(found: re.Match[str]) -> str:
        text, function, word, method = found[0], *found.groups()
        if function:
            return "" if function in functions() or function in choices else f" ({keys.get(function, function)})"
        if method in choices:
            name = choices[method] if method in ("rankine", "coulomb") else in_sentence(choices[method])
            return f"{'The' if word[0] == 'M' else 'the'} {name} method"
        return f"“{choices[text[1:-1]]}”" if text[0] == "'" and text[1:-1] in choices else keys.get(text, text)

    return _TOKEN.sub(replace, message)


@functools.cache
def _vocabulary(model: type[Input]) -> tuple[dict[str, str], dict[str, str]]:
    """Words for the keys that are not words already, and for every choice."""
    keys: dict[str, str] = {}
    choices: dict[str, str] = {}

    def visit(field: Field, group: str) -> None:
        words = field.key.symbol.rstrip("′") or in_sentence(field.key.label)
        if "_" in field.name or field.name in _GREEK:
            # Where several keys have one name, the plainest words fit them all: γ, and not γ wall.
            keys[field.name] = min(keys.get(field.name, words), words, key=len)
        keys[f"{group}.{field.name}"] = in_sentence(field.key.label)
        choices.update({choice: name for choice, name in field.choices.items() if isinstance(choice, str)})
        for inner in (*field.fields.values(), *field.rows.values()):
            visit(inner, field.name)

    visit(describe(model), "")
    return keys, choices

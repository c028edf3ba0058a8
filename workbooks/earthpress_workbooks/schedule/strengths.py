"""A soil that has both a drained and an undrained strength, of which a calculation takes one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from earthpress.errors import Path
from earthpress_tables.spelling import plain

Values = Mapping[Path, Any]

_UNDRAINED = r"undrained|short[ -]?term|total stress|non[ -]drainée?|court terme|undr(?:ai|ä)niert|n[oã]o? drenad[oa]"
_DRAINED = r"drained|long[ -]?terme?|effective stress|drainée?|dr(?:ai|ä)niert|drenad[oa]"
_EITHER = re.compile(rf"\b(?:({_UNDRAINED})|(?<!not )(?<!non-)(?:{_DRAINED}))\b")
_BESIDE = re.compile(r"\b(?:analysis|behaviou?r|case|conditions?|parameters|strength|[su]ls)\b|[\W\d]")

ADVICE = "To choose, write drained or undrained in a column Drainage or Case."


def stated_in(texts: Iterable[str], names: bool = False) -> set[bool]:
    """True for undrained and False for drained. Only a name may say more: `Drained backfill` is about water."""
    words = (plain(text[:200]) for text in texts)
    words = (text for text in words if names or not _BESIDE.sub("", _EITHER.sub("", text)))
    return {bool(found[1]) for text in words for found in _EITHER.finditer(text)}


def with_both(values: Values) -> list[Path]:
    """The places of those layers. A phi of 0 beside su is how books write an undrained strength."""
    layers = (path[:-1] for path in values if path[-1] == "su" and isinstance(path[-2], int))
    return [layer for layer in layers if values.get((*layer, "phi"), 0) > 0]


def needless(values: Values, soil: Path, undrained: bool) -> list[Path]:
    """The values that belong to the other strength."""
    names = ["phi", "c", "delta"] if undrained else ["su"]
    if not undrained and values.get((*soil, "adhesion"), 0) > values.get((*soil, "c"), 0):
        names.append("adhesion")
    return [(*soil, name) for name in names]

"""What a schedule's header may mean: a key of the input, or something from which keys follow."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from earthpress.errors import EarthPressureError, shown
from earthpress_tables.guesses import COMMONPLACE
from earthpress_tables.headers import Headers, headers_of
from earthpress_tables.layout import Column, Layout
from earthpress_tables.loose import is_title_label
from earthpress_tables.renaming import ASIDE, Renaming
from earthpress_tables.spelling import BRACKETS, plain, squashed
from earthpress_tables.terms import (
    ABBREVIATIONS,
    LOOSE_SYNONYMS,
    OF_ANY_SOIL,
    QUALIFIERS,
    ROW_LABELS,
    SOIL_LABELS,
    SOIL_PARTS,
)
from earthpress_tables.units import unit_of

Role = Literal["input", "position", "section", "soil", "profile", "drainage", "label", "aside", "other"]


def _forms(things: str, *patterns: str) -> tuple[str, ...]:
    return tuple(pattern.format(thing) for thing in things.split(", ") for pattern in patterns)


_WATER = "gw, gwl, gwt, wl, water, groundwater, water table, groundwater table"
_FOOT = _forms("bottom of wall, base of wall, wall base, wall bottom, bow", "{}", "{} level")
"""Where the wall goes on below the excavation, these are its toe, and give no height."""
POSITIONS = {
    "top_depth": (
        *_forms("top, from", "{}", "{} depth", "depth {}"),
        *_forms("layer, stratum, soil", "{} top", "top of {}", "{} top depth"),
        "depth to top",
    ),
    "bottom_depth": (
        *_forms("bottom, base, to", "{}", "{} depth", "depth {}", "depth to {}"),
        *_forms("layer, stratum, soil", "{} bottom", "{} base", "bottom of {}", "base of {}", "{} bottom depth"),
    ),
    "depth_range": ("depth", "depths", "layer depth", "stratum depth"),
    "top_level": (
        "top level",
        "level top",
        "level from",
        "from level",
        *_forms("layer, stratum", "{} top level", "top of {} level"),
    ),
    "bottom_level": (
        *_forms("bottom, base, to", "{} level", "level {}"),
        *_forms("layer, stratum", "{} bottom level", "{} base level", "bottom of {} level", "base of {} level"),
    ),
    "wall_top_level": _forms("top of wall, wall top, tow, crest, retained, retained ground", "{}", "{} level"),
    "wall_base_level": (*_FOOT, *_forms("formation, excavation, dredge, dig, final dig", "{}", "{} level")),
    "water_level": ("gwl", *_forms(_WATER, "{} level", "{} behind level", "{} level behind")),
    "front_water_level": _forms(_WATER, "front {} level", "{} front level", "{} in front level", "{} level in front"),
    "prop_level": _forms("prop, anchor, tie, strut", "{} level"),
}
"""Depths and levels, from which a height, thicknesses and other depths follow."""

LEVELS = {"water_level": "water_depth", "front_water_level": "water_front", "prop_level": "prop_depth"}
"""The depth below the top of the wall that each of these levels gives, where the problem has such a depth."""

SECTIONS = (
    *_forms("chainage, ch, station, sta, stn", "{}", "{} from", "{} to", "from {}", "to {}", "start {}", "end {}"),
    *_forms("station, sta", "begin {}"),
    *_forms("section, case, panel, bay", "{}", "{} no", "{} ref", "{} id", "{} name"),
    *("load case", "design case", "lc", "combination", "scenario", "situation", "stage", "cross section"),
)
"""Headers of a column that tells one calculation of a wall from another."""

_PROFILES = _forms("borehole, bh, boring, profile, soil profile, ground model", "{}", "{} no", "{} ref", "{} id")
_DRAINAGE = (
    *_forms("drainage, analysis", "{}", "{} type", "{} condition"),
    *("drained/undrained", "drained or undrained", "undrained/drained", "condition", "term", "behaviour", "behavior"),
)

_ROLES: dict[str, Role] = {
    **dict.fromkeys(map(squashed, (*ROW_LABELS, "label")), "label"),
    **dict.fromkeys(map(squashed, _PROFILES), "profile"),
    **dict.fromkeys(map(squashed, _DRAINAGE), "drainage"),
    **dict.fromkeys(map(squashed, SECTIONS), "section"),
    **dict.fromkeys(map(squashed, (*SOIL_LABELS, "backfill", "backfill type")), "soil"),
}
_DATUM = re.compile(r"(?:\b|(?<=\bm)|(?<=\bft))(?:a?od|ahd|a?sl|a?msl|nh?n|ngf|nap|pd|cd|navd ?(?:88)?|ngvd)\b")
_LEVEL = re.compile(r"\b(?:elevation|elev|el|rl|lvl)\b\.?|(?<=\bm)rl\b")
_BELOW = re.compile(r"(?:\b|(?<=\bm)|(?<=\bft))bg[ls]\b")
_NUMBERED = re.compile(r"(\b(?:layer|soil|stratum|l) ?)?(?<![0-9])([0-9]{1,2})(?![0-9])")
_QUALIFIER = re.compile(rf"\b(?:{QUALIFIERS})\b\.?")
_KEYING = ("soil", "section", "profile")
_OFFSETS = ("offset", "setback", "distance from wall")


class Meaning(NamedTuple):
    role: Role
    column: Column | None = None
    unit: str = ""
    number: int = 0
    """Which entry of its list it belongs to, where several stand side by side. 0 if it does not say."""
    tag: str = ""
    """The type of that entry, as `Line load` states it. For a soil, the part of the input that it is the soil of."""
    sure: bool = True
    """False for a level that may be a depth, and for an input's column that may be about something else."""


class _Extras(NamedTuple):
    headers: Headers
    meanings: dict[Column, Meaning]


class Vocabulary:
    """The headers of one problem, with those that an office has mapped."""

    def __init__(self, layout: Layout, renaming: Renaming) -> None:
        self.layout, self.renaming, self.headers = layout, renaming, headers_of(layout)
        self._extras = _extras(layout)
        self._parts = {column.path[0] for column in layout.of_list(None) if column.required and column.path[1:]}
        self.meaning = functools.lru_cache(maxsize=2**15)(self._meaning)
        """What a header means. It refuses nothing, and so suits a search."""

    def known(self, texts: Iterable[str]) -> set[str]:
        """The names of the columns that these texts name, with `soil`, `section` and `profile` if they are there.

        The name of a part's soil gives `part soil`, and stands for that part's unit weight.
        """
        names = set()
        for meaning in (self.meaning(text) for text in texts if 0 < len(text) <= 80):
            if meaning.column:
                names.add(meaning.column.name)
            elif meaning.tag:
                names |= {"part soil", f"{meaning.tag}_gamma"}
            elif meaning.role in _KEYING:
                names.add(meaning.role)
        return names

    def read(self, text: str) -> Meaning:
        """The same, but a header that may be meant as an input and names none is refused."""
        meaning = self.meaning(text)
        if meaning.role == "other":
            if key := self.renaming.key_for(text):
                message = f"{shown(text)} is mapped to {shown(key)}, which is no column of a {self.layout.noun}."
                raise EarthPressureError("bad_header_map", message)
            if not self.headers.named(text):
                self.headers.read(text)
        return meaning

    def renamed(self, text: str) -> str:
        """A header or a choice as the office has mapped it."""
        return self.renaming.key_for(text[:200]) or text

    def _meaning(self, text: str) -> Meaning:
        text = plain(self.renamed(text)[:200])
        if text.startswith(ASIDE):
            return Meaning("aside")
        whole = self._unnumbered(text)
        if whole.role != "other" and _takes_unit(whole):
            return whole
        for found in _NUMBERED.finditer(text):
            for kept in (found[1] or "", ""):
                part = self._unnumbered(f"{text[: found.start()]}{kept} {text[found.end() :]}")
                if (
                    (part.role == "soil" and not part.tag) or (part.column and part.column.inner is not None)
                ) and _takes_unit(part):
                    return part._replace(number=int(found[2]))
        if whole.role == "other" and (bare := _unqualified(text)) != text:
            # A header that need not be refused may be about anything, and gives only what the schedule lacks.
            part = self._meaning(bare)
            if part.column and part.column.numeric and self.headers.doubt(text, self.layout.columns):
                return part
            if part.column and part.column.numeric and part.column.required and part.column.inner is None:
                return part._replace(sure=False)
        # An input with a unit of another kind is refused, unless its name is a common word, as in `k (m/s)`.
        certain = whole.role == "input" and whole.sure and whole.column and whole.column.name not in COMMONPLACE
        return whole if certain else Meaning("other")

    def _unnumbered(self, text: str) -> Meaning:
        column, unit = self.headers.split(text)
        if column:
            return Meaning("input", column, unit)
        if found := self._of_a_part(text) or (self.layout.reach and self._position(text)):
            return found
        column, unit = self._extras.headers.split(text)
        if column and self._extras.meanings[column].role == "input":
            return self._extras.meanings[column]._replace(unit=unit)
        role = _ROLES.get(squashed(text))
        if role is None and _ROLES.get(squashed(BRACKETS.sub("", text))) == "section":
            role = "section"
        if role == "soil" and not self.layout.main:
            role = "label"
        return Meaning(role or ("label" if is_title_label(text) else "other"))

    def is_of_a_part(self, meaning: Meaning) -> bool:
        """Whether it belongs to a group that every input has, such as a foundation or a section."""
        if column := meaning.column:
            return meaning.role == "input" and column.inner is None and column.path[0] in self._parts
        return bool(meaning.tag)

    def _of_a_part(self, text: str) -> Meaning | None:
        """A soil of the input's own takes any header that a layer does: `Founding soil cu`, `φ foundation`."""
        for group in (each for each in SOIL_PARTS if each in self._parts):
            rest, count = re.subn(rf"\(?\b(?:{SOIL_PARTS[group]})\b(?: soil| stratum)?\)?", " ", text)
            if count and (_ROLES.get(squashed(rest)) == "soil" or re.fullmatch(r"\w+ (soil|stratum)", text)):
                return Meaning("soil", tag=group)
            column, unit = self.headers.split(rest.strip()) if count else (None, "")
            if column and (own := self.in_part(group, column)):
                return Meaning("input", own, unit)
        return None

    def in_part(self, group: str, column: Column) -> Column | None:
        """The column of a group that matches one of a layer."""
        path = (group, *(column.inner or ()))
        found = (each for each in self.layout.of_list(None) if each.path == path and column.name in OF_ANY_SOIL)
        return next(found, None)

    def _position(self, text: str) -> Meaning | None:
        """A datum, such as mOD, makes a level of it, and `bgl` makes a depth."""
        bare = _LEVEL.sub(" ", _DATUM.sub(" ", text))
        if _BELOW.search(text):
            column, unit = self._extras.headers.split(bare := _BELOW.sub(" ", text))
            if column is None:
                column, unit = self._extras.headers.split(_as_level(bare))
            if column and column.name == "water_level":
                return Meaning("input", self.headers.named("water_depth"), unit)
            return Meaning("position", column, unit) if column and "depth" in column.name else None
        for title in (_as_level(bare), bare) if bare != text else (text,):
            column, unit = self._extras.headers.split(title)
            if column and column.name in POSITIONS and (bare == text or column.name.endswith("_level")):
                return Meaning("position", column, unit, sure=bare != text or text.startswith(column.name))
        return None


def _unqualified(text: str) -> str:
    """`Max. design ht (m)` as `height (m)`."""
    text = re.sub(r"\b[a-z]+\b", lambda word: ABBREVIATIONS.get(word[0], word[0]), text)
    return _QUALIFIER.sub(" ", text).strip()


def _as_level(text: str) -> str:
    """`Top (m)` as `Top level (m)`."""
    words = re.split(r"[(\[{]", text)[0]
    return f"{words} level {text[len(words) :]}"


def _takes_unit(meaning: Meaning) -> bool:
    try:
        if meaning.column:
            unit_of(meaning.column, meaning.unit)
    except EarthPressureError:
        return False
    return True


@functools.cache
def _extras(layout: Layout) -> _Extras:
    meanings = dict(_typed_entries(layout))
    for name, loose in LOOSE_SYNONYMS.items():
        if column := headers_of(layout).named(name):
            meanings[replace(column, name=loose[0], synonyms=loose)] = Meaning("input", column, sure=False)
    if layout.reach:
        thickness, height = layout.reach
        for name, synonyms in POSITIONS.items():
            if name == "wall_base_level" and layout.open_ended:
                synonyms = tuple(each for each in synonyms if each not in _FOOT)
            # The height of a stem does not reach down to the formation.
            partial = name == "wall_base_level" and height.name != "height"
            if not partial and (name not in LEVELS or headers_of(layout).named(LEVELS[name])):
                like = thickness if name.startswith(("top", "bottom", "depth")) else height
                column = replace(like, name=name, synonyms=synonyms, required=False)
                meanings[column] = Meaning("position", column)
    return _Extras(Headers({column.name: column for column in meanings}, layout.noun), meanings)


def _typed_entries(layout: Layout) -> Iterator[tuple[Column, Meaning]]:
    """Headers for a list whose entries have types: `Line load`, `Strip width`, or `Load offset` for any type."""
    for listing in layout.lists.values():
        if len(listing.field.rows) < 2:
            continue
        columns = {column.inner: column for column in layout.of_list(listing)}
        for tag, row in {"": listing.field.entry, **listing.field.rows}.items():
            starts = [f"{tag} {listing.noun}", tag] if tag else [listing.noun]
            size = next(name for name, field in row.fields.items() if field.shape == "number")
            for name, field in row.fields.items():
                if column := columns.get((name,)):
                    words = (name, field.key.label, *_OFFSETS * (name == "x"))
                    synonyms = [f"{start} {word}" for start in starts for word in words]
                    synonyms += starts[:1] * bool(tag and name == size)
                    kinds = (field.key.unit,) if tag else column.kinds
                    alias = replace(column, name=f"{starts[0]} {name}", synonyms=tuple(synonyms), kinds=kinds)
                    yield alias, Meaning("input", column, tag=tag, sure=False)

"""Column headers as engineers write them, such as `φ (deg)` or `Height [m]`, matched to an input's columns."""

from __future__ import annotations

import functools
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from earthpress.errors import EarthPressureError, shown
from earthpress.inputs.fields import in_sentence
from earthpress_tables import guesses, terms
from earthpress_tables.layout import Column, Layout, Listing
from earthpress_tables.spelling import BRACKETS, WORD, plain, squashed
from earthpress_tables.units import ANY_UNIT, SOIL_UNITS, Unit, unit_of


class Header(NamedTuple):
    """`column` is None for a column of something else. `unit` is None if the header states none."""

    column: Column | None
    unit: Unit | None = None


class Headers:
    """The names of some columns. A synonym that two of them share names neither."""

    def __init__(self, columns: Mapping[str, Column], noun: str) -> None:
        self.columns, self.noun = columns, noun
        claims: dict[str, list[Column]] = defaultdict(list)
        for column in columns.values():
            for name in dict.fromkeys(filter(None, map(squashed, column.synonyms))):
                claims[name].append(column)
        claims |= {squashed(name): [column] for name, column in columns.items()}
        self._names = {name: first for name, (first, *others) in claims.items() if not others}
        # `Road width` is no slip of `loads_width`.
        self._spellings = {
            name: first.name for name, (first, *_) in claims.items() if first.synonyms or not first.inner
        }
        self._names = self._further(terms.SYNONYMS) | self._names
        self._with_unit = self._further(terms.WITH_A_UNIT)
        self.split = functools.lru_cache(maxsize=4096)(self._column_and_unit)
        """The column that a header names, and the text of its unit."""

    def _further(self, synonyms: Mapping[str, Iterable[str]]) -> dict[str, Column]:
        named = {key: self._names[squashed(key)] for key in synonyms if squashed(key) in self._names}
        # A slope is not named by `Wall mark`.
        return {
            squashed(name): column
            for key, column in named.items()
            for name in synonyms[key]
            if "wall" not in name or self.noun == "wall"
        }

    def read(self, text: str, names: Collection[str] | None = None) -> Header:
        """The column that a header names, of those in `names` if that is given.

        >>> from earthpress.wall import Wall
        >>> from earthpress_tables.layout import layout_of
        >>> headers = headers_of(layout_of(Wall))
        >>> column, unit = headers.read("Gamma sat [pcf]")
        >>> column.name, unit.system, headers.read("Remarks").column
        ('gamma_sat', 'US', None)

        A unit that the column cannot take is refused with code `wrong_unit`, and a header that may be meant as an
        input but names none with `unknown_column`. A header that starts with `#` is never an input.
        """
        names = self.columns if names is None else names
        column, unit = self.split(text[:200])
        if column is None:
            if reason := self.doubt(text, names):
                raise unknown_column(text, reason)
        elif column.name in names:
            return Header(column, unit_of(column, unit, text))
        elif not column.text:
            raise unknown_column(text, f"is not a column of this table, which takes {', '.join(names)}.")
        return Header(None)

    def named(self, text: str) -> Column | None:
        """The column that a header names, whatever its unit. It refuses nothing, and so suits a search."""
        return self.split(text[:200])[0]

    def _column_and_unit(self, text: str) -> tuple[Column | None, str]:
        text = plain(text)
        words = WORD.findall(text)
        if text.startswith("#") or len(words) > 16:
            return None, ""
        if column := self._column(words):
            return column, ""
        for count in range(len(words) - 1, 0, -1):
            rest = words[count:]
            unit = "".join(rest[1:] if rest[0] == "in" and rest[1:] else rest)
            # In `c k Pa` the k is the unit's. In `c k (Pa)` it is the name's.
            prefixed = words[count - 1] == "k" and f"k{unit}" in ANY_UNIT and not re.search(r"k ?[(\[]", text)
            if unit in ANY_UNIT and not (prefixed and count > 1):
                column = self._column(words[:count]) or self._with_unit.get("".join(words[:count]))
                if column and column.numeric:
                    return column, unit
        # Brackets hold a unit that is not known or, after a text's name, a hint such as "(SI or US)".
        return self._column(WORD.findall(BRACKETS.sub(" ", text))), " ".join(BRACKETS.findall(text))

    def _column(self, words: list[str]) -> Column | None:
        """The column that the words name, once or twice over, as in `Friction angle φ` or `Thickness t`."""
        if column := self._lookup("".join(words)):
            return column
        for count in range(1, len(words)):
            first, second = self._lookup("".join(words[:count])), "".join(words[count:])
            initial = first and first.kinds == ("length",) and second == first.name[0] and second not in ANY_UNIT
            if first and (initial or first is self._lookup(second)):
                return first
        # The Eurocodes mark a characteristic value with k, as in φ'k.
        column = self._lookup("".join(words[:-1])) if words[-1:] == ["k"] else None
        return column if column and column.kinds[0] in ("deg", "stress", "unit weight") else None

    def _lookup(self, name: str) -> Column | None:
        # A prime marks effective stress, which angles and strengths already mean. On gamma it means buoyant weight.
        column = self._names.get(name.removesuffix("'"))
        return column if column and (not name.endswith("'") or column.kinds[0] in ("deg", "stress")) else None

    def doubt(self, text: str, names: Collection[str]) -> str:
        """Why an unknown header may be an input. To skip a misspelt `surchage` would give a wall with no surcharge.

        Only a slip of the keyboard is answered with a bare key. Any other hint says what its key means.
        """
        text = plain(text[:200])
        marked = WORD.findall(BRACKETS.sub(" ", text))
        words = [word for word in marked if word != "'"]
        if text.startswith("#") or guesses.DESCRIBING.intersection(words):
            return ""
        if marked[:2] == ["gamma", "'"] or {"buoyant", "submerged"}.intersection(words):
            remedy = " Give gamma_sat, which is γ' + γw." if "gamma_sat" in names else ""
            return f"is a buoyant unit weight, which is not an input.{remedy}"
        stems = ["".join(words)] + (["".join(words[:-1])] if words and words[-1] in ANY_UNIT else [])
        is_level = bool(guesses.LEVELS.intersection(WORD.findall(text)))
        spellings = {spelling: name for spelling, name in self._spellings.items() if name in names}
        structural = guesses.OF_THE_STRUCTURE.intersection(words) and not {"water", "undrained"}.intersection(words)
        if not is_level and (name := guesses.misspelt(stems, spellings, self.noun)):
            # `Base friction angle` is no slip of `wall friction angle`, where there is a `base friction`.
            start = self._lookup("".join(words[:2])) if words[2:] else None
            if start and start.name != name and start.name in names and start.numeric:
                return _only_if(start)
            # Nor is `Base thickness` one of `layer thickness`.
            if not structural or not guesses.OF_THE_STRUCTURE.isdisjoint(name.split("_")):
                return f"is not a known column. Did you mean '{self.noun if name == 'name' else name}'?"
        if structural:
            return ""
        for hinted in self._hints(words, stems, names):
            if hinted in guesses.COMMONPLACE:
                continue
            if (column := self.named(hinted)) is None:
                return f"looks like {hinted}, which this {self.noun} cannot have."
            if column.name in names:
                if is_level and column.kinds == ("length",):
                    return "looks like a level, which is not a known column here."
                return _only_if(column)
        units = {squashed(part) for part in (*BRACKETS.findall(text), *words[1:][-1:])}
        if units & SOIL_UNITS or guesses.is_suspect(text, words):
            return "looks like an input, but is not a known column."
        return ""

    def _hints(self, words: list[str], stems: list[str], names: Collection[str]) -> Iterator[str]:
        """The keys that a header may mean. In `Water height`, the first word tells more than the key beside it."""
        yield from (name for name in names if {*stems} & {*self.columns[name].field.key.aliases})
        for word in words:
            name = word if word in names else word.rstrip("0123456789")
            if name in names and self.columns[name].numeric:
                yield name
            elif word != self.noun:
                yield from guesses.hinted([word], stems)


@functools.cache
def headers_of(layout: Layout, listing: Listing | None = None) -> Headers:
    """The headers of a whole input, or those of a table that holds one of its lists alone."""
    return Headers((listing or layout).columns, layout.noun)


def _only_if(column: Column) -> str:
    meaning = in_sentence(column.field.key.help or column.field.key.label)
    return f"is not a known column. Use '{column.name}' only if it means this: {meaning}."


def unknown_column(text: str, reason: str) -> EarthPressureError:
    return EarthPressureError("unknown_column", f"{shown(text)} {reason} To leave it out, start its header with #.")

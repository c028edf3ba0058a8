"""Words that were not read, but speak of an input: `at rest` in a wall's name, or `Seismic` as its load case."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from earthpress.errors import Caution
from earthpress_tables.guesses import COMMONPLACE, DENIED, NAMED_IN_WORDS, STATED_IN_WORDS, UNYIELDING
from earthpress_tables.layout import Layout
from earthpress_tables.spelling import WORD, plain
from earthpress_tables.terms import NAMED_IN_FULL
from earthpress_workbooks.schedule.grid import Grid, Row
from earthpress_workbooks.schedule.outside import described, kept
from earthpress_workbooks.schedule.vocabulary import Vocabulary

if TYPE_CHECKING:
    from earthpress_workbooks.schedule.entry import Entry

_INSTEAD = {"surcharge": "loads", "theta": "ground", "state": "supports"}
"""A list whose entries may be what the words speak of."""
_EXPLAINED = ("phi", "su", "units")
"""Keys that notes often explain, and whose absence is no oversight."""


class Mention(NamedTuple):
    key: str
    place: str
    stated: bool
    """False if the words only name the subject, as a title does over a table that has a column for it."""


def mentions(grid: Grid, number: int, at: int, vocabulary: Vocabulary, title: str = "") -> list[Mention]:
    """Those of a cell, or of the `title` to which it answers yes."""
    text = title or grid.rows[number][at].text
    return (
        in_text(text, described(grid, number, at, title), vocabulary) if _keys(text[:1000], vocabulary.layout) else []
    )


def in_text(text: str, place: str, vocabulary: Vocabulary) -> list[Mention]:
    keys = () if vocabulary.renaming.sets_aside(text) else _keys(text[:1000], vocabulary.layout)
    return [Mention(key, place, stated) for key, stated in keys]


def with_header(text: str, title: str, layout: Layout) -> list[str]:
    """The keys that a cell names together with its header, as `Sloping` does under `Ground behind`."""
    return [key for key, stated in _keys(f"{text} {title}", layout) if (key, stated) not in _keys(title, layout)]


def on_sheets(grids: Iterable[Grid], vocabulary: Vocabulary) -> Iterator[Mention]:
    """Those on sheets of notes. A long sheet is taken to be unrelated."""
    for grid in grids:
        if not grid.hidden and not grid.is_long:
            for number, row in grid.rows.items():
                yield from in_line(grid, number, row, vocabulary)


def in_line(grid: Grid, number: int, row: Row, vocabulary: Vocabulary) -> Iterator[Mention]:
    return (each for at, _ in kept(row, vocabulary) for each in mentions(grid, number, at, vocabulary))


def query(entries: list[Entry], outside: Iterable[Mention], vocabulary: Vocabulary) -> None:
    """Warn each entry of the keys that it lacks, and that its own rows or the words `outside` the table speak of."""

    def lacks(entry: Entry, key: str) -> bool:
        column = vocabulary.headers.named(key)
        instead = (lines for path, lines in entry.entries.items() if path[-1] == _INSTEAD.get(key))
        return bool(column and not entry.gives(column) and not any(instead))

    kinds = {(each.key, each.stated): each for each in reversed(list(outside))}.values()
    shared = [each for each in kinds if each.stated or all(lacks(entry, each.key) for entry in entries)]
    for entry in entries:
        places = {each.key: each.place for each in shared} | entry.spoken
        entry.warnings += _cautions({key: at for key, at in places.items() if lacks(entry, key)}, vocabulary)


def _cautions(places: dict[str, str], vocabulary: Vocabulary) -> Iterator[Caution]:
    for key, place in places.items():
        sentence = (
            f"{place} was not used, and this {vocabulary.layout.noun} has no {key}. "
            "Give that in a column, or map its header with --map. "
            "If it does not matter, start the text or its header with #, or use --ignore."
        )
        yield Caution("unused_text", sentence)


@functools.lru_cache(maxsize=4096)
def _keys(text: str, layout: Layout) -> tuple[tuple[str, bool], ...]:
    text = DENIED.sub(" ", UNYIELDING.sub("unyielding", text))
    tables = ((NAMED_IN_WORDS, False), (STATED_IN_WORDS, True))
    found = [(key, stated) for table, stated in tables for key, words in table.items() if words.search(text)]
    words, phrases = WORD.findall(plain(text)), _phrases(layout)
    spans = (" ".join(words[at : at + count]) for at in range(len(words)) for count in range(1, 5))
    return tuple(dict.fromkeys([*((phrases[span], False) for span in spans if span in phrases), *found]))


@functools.cache
def _phrases(layout: Layout) -> dict[str, str]:
    """The words by which the input's own declaration names each key that may be left out, or one of its choices."""
    phrases: dict[str, str] = {}
    for name, column in layout.columns.items():
        if column.required or name in (*COMMONPLACE, *_EXPLAINED) or column.path[0] in NAMED_IN_FULL:
            continue
        field = column.field
        names = [field.key.label, *field.key.headers] if column.numeric and column.synonyms else []
        names += [words for choice, words in field.choices.items() if choice != field.default and column.inner is None]
        if field.name == "type":
            names += [f"{tag} {layout.lists[column.path].noun}" for tag in field.choices]
        phrases |= {" ".join(WORD.findall(plain(words))): name for words in names if len(words) > 5}
    return phrases

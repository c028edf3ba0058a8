"""A second table, whose rows belong to the schedule's entries: layers by wall or by borehole, or loads by wall."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from earthpress.errors import Caution, EarthPressureError, Path, Problem, shown
from earthpress_tables.spelling import BRACKETS, squashed
from earthpress_workbooks.schedule import finding
from earthpress_workbooks.schedule.body import Body
from earthpress_workbooks.schedule.columns import Columns
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.grid import Grid, label
from earthpress_workbooks.schedule.outside import described
from earthpress_workbooks.schedule.soils import Soils


class Linked:
    """`source` is the sheet that it stands on, and `keys` say what the columns that it shares with the schedule are."""

    def __init__(self, columns: Columns, keys: list[str], source: Grid) -> None:
        self.columns, self.keys, self.source, self.grid = columns, keys, source, columns.grid
        main = columns.layout.main
        self.is_main = bool(main and main.path in _lists(columns))
        """Whether it gives the list that every entry needs."""
        self._rows: dict[tuple[str, ...], list[tuple[int, Columns]]] = {}
        self._taken: set[tuple[str, ...]] = set()

    def read(self, soils: Soils | None) -> Body:
        """Group its rows. A blank key is that of the row above, unless a key to its left has changed."""
        self.body, self._soils, last = Body(self.columns, self._accept, bool(soils)), soils, dict[str, str]()
        for number, row in self.body:
            changed = False
            for key, at in keys_of(self.body.columns).items():
                text = _same(label(row[at])) if at in row else "" if changed else last.get(key, "")
                changed |= key in self.keys and text != last.get(key)
                last[key] = text
            self._rows.setdefault(tuple(last[key] for key in self.keys), []).append((number, self.body.columns))
        return self.body

    def _accept(self, columns: Columns) -> None:
        columns.find_naming()
        columns.check()
        if not keys_of(columns).keys() >= set(self.keys):
            message = f"{self.grid.line(columns.row)} starts another table. Move it to a sheet of its own."
            raise EarthPressureError("missing_column", message)

    def join(self, entry: Entry, own: Columns) -> None:
        """Give an entry the rows that bear its name, chainage or borehole."""
        places = [keys_of(own).get(key, 0) for key in self.keys]
        texts = [entry.name if at == own.naming else entry.sections.get(at, "") for at in places]
        self._taken.add(key := tuple(map(_same, texts)))
        rows = self._rows.get(key, []) if all(key) else []
        if not rows and self.is_main and not entry.problems:
            message = f"{self.title} has no rows for {shown(' '.join(texts)) if all(key) else 'a blank'}."
            entry.problems.append(Problem("missing_key", message, own.grid.place(entry.rows[0], places[-1])))
        levels = {name for name in (*own.names, *self.columns.names) if name.endswith("_level")}
        if "profile" in self.keys and "wall_top_level" in levels and not levels & {"top_level", "bottom_level"}:
            sentence = (
                f"The wall has levels, but {self.title} has none. Its first layer was taken to start at the top "
                "of the wall. If the borehole starts at another level, give its layers by level."
            )
            entry.warnings.append(Caution("level_or_depth", sentence))
        cases: dict[str, str] = {}
        for number, columns in rows:
            row = self.grid.rows[number]
            if self.body.unread.columns is not columns:
                self.body.unread.start(columns)
            entry.add(number, row, columns, self.body.mark, self._soils)
            self.body.unread.take_row(entry, number, row)
            for at in row.keys() & columns.sections:
                if cases.setdefault(title := columns.titles[at], label(row[at])) != label(row[at]):
                    message = f"this starts another {shown(title)}. Give the schedule that column, and a row for each."
                    entry.problems.append(Problem("conflicting_rows", message, self.grid.place(number, at)))

    @property
    def title(self) -> str:
        return f"sheet {shown(self.grid.sheet)}" if self.grid.secondary else f"the table at row {self.columns.row}"

    @property
    def spare_rows(self) -> list[int]:
        """Those of boreholes that no entry names. They concern none, as a soil does that no layer names."""
        spare = (rows for key, rows in self._rows.items() if self.keys == ["profile"] and all(key))
        return [number for rows in spare for number, _ in rows]

    def unmatched(self) -> Iterator[str]:
        """Rows whose name is no entry's may be misspelt, or meant for all."""
        spare = set(self.spare_rows)
        for key, ((number, _), *_) in self._rows.items():
            if (key not in self._taken or not all(key)) and number not in spare:
                first = described(self.grid, number, min(self.grid.rows[number]))
                yield f"those beside {first}, which names no {self.columns.layout.noun} of the schedule"


def find_linked(own: Columns, others: Sequence[Grid]) -> list[Linked]:
    """The tables that give a list which the schedule lacks. One that it can do without is not refused for a fault."""
    vocabulary, main = own.vocabulary, own.layout.main
    lacking, found = own.layout.lists.keys() - _lists(own), dict[Path, list[Linked]]()
    for source in others:
        shape = finding.oriented(source, vocabulary)
        header = finding.first_row(shape, vocabulary, finding.is_keyed)
        if header is None or finding.is_schedule(shape, vocabulary):
            continue
        columns = Columns(shape, header, vocabulary, frozenset(own.names))
        columns.find_naming()
        if _shared(own, columns) and (lists := _lists(columns)) and lists <= lacking:
            columns = Columns(finding.in_full(source, vocabulary, own.grid), header, vocabulary, frozenset(own.names))
            columns.find_naming()
            link = Linked(columns, _shared(own, columns), source)
            if link.is_main or (columns.is_sound and not source.hidden):
                found.setdefault(main.path if main and link.is_main else min(lists), []).append(link)
    tables = [[each for each in links if not each.source.hidden] or links for links in found.values()]
    for first, *more in tables:
        if more and first.is_main:
            message = f"Both {first.title} and {more[0].title} hold the soil. Set one aside with --ignore."
            raise EarthPressureError("several_sheets", message)
    return [first for first, *more in tables if not more]


def keys_of(columns: Columns) -> Mapping[str, int]:
    """The columns that say whose a row is, from left to right."""
    keys = {columns.naming: "name"} if columns.naming else {}
    for at, title in columns.titles.items():
        role = columns.vocabulary.meaning(title).role
        if role in ("profile", "section"):
            keys[at] = role if role == "profile" else squashed(BRACKETS.sub("", title))
    return {key: at for at, key in sorted(keys.items())}


def _shared(own: Columns, other: Columns) -> list[str]:
    """`Name` or `Ref` beside a borehole or a soil may be the soil's own."""
    keys = [key for key in keys_of(other) if key in keys_of(own)]
    plain = own.layout.noun in other.vocabulary.renamed(other.titles.get(other.naming, "")).lower()
    return [key for key in keys if key != "name" or plain or not (own.soils or "profile" in keys)]


def _lists(columns: Columns) -> set[Path]:
    """Those to which it gives entries. A depth in a table with no soil may be about anything."""
    placed = columns.positions.values() if columns.soils else ()
    return {each.path for each in (*columns.inputs.values(), *placed) if each.inner is not None and not each.text}


def _same(text: str) -> str:
    return text.casefold().replace(" ", "")

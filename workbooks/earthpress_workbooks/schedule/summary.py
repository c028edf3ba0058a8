"""The summary workbook: a line for each entry, with its answer or the reason that it has none."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from earthpress import __version__
from earthpress.errors import Caution
from earthpress.inputs.fields import in_sentence
from earthpress.keys import Key
from earthpress.units import UNITS, System
from earthpress_tables.layout import value_at
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.reader import Schedule
from earthpress_workbooks.sheet import Book, address
from earthpress_workbooks.styles import ACCENT, ALERT, NOTE, NUMBER, PARAGRAPH, RED, TITLE, number_format

_WORDS = PARAGRAPH._replace(border="under")
_REFUSED = ALERT._replace(border="under")
# LibreOffice does not wrap a link.
_LINK = _WORDS._replace(colour=ACCENT, wrap=False, shrink=True)
_HEADER_ROW = 5
_COMPUTED = "These figures are computed, and do not follow edits to the workbooks."


def fails(result: Mapping[str, Any]) -> bool:
    """Whether a design, or one of its checks, does not pass."""
    return result.get("passes") is False


def tally(failed: int, warned: int, refused: int) -> str:
    failures = f"{failed} {'fails' if failed == 1 else 'fail'} a check, " * bool(failed)
    return f"{failures}{warned} with warnings, {refused} refused."


class Summary:
    """Filled entry by entry, so that no result need be kept."""

    def __init__(self, schedule: Schedule, source: str) -> None:
        self._schedule, self._source = schedule, source
        self._book = Book("Schedule summary")
        self._columns = schedule.problem.summary
        link = min(max(14, *(len(entry.name) + 7 for entry in schedule.entries)), 45)
        self._labels = {schedule.noun.capitalize(): 18, "Status": 9, "Workbook": link, "Schedule rows": 11, "Units": 7}
        widths = [*self._labels.values()]
        for path, key in self._columns.items():
            widths.append(13 if not key.choices else 10 if path[0] == "input" else 17)
        self._sheet = self._book.sheet("Summary", [*widths, 58], landscape=True)
        self._row = _HEADER_ROW
        self._systems: set[System] = set()
        self._refused = self._warned = self._failed = 0

    def add(self, entry: Entry, item: dict[str, Any]) -> None:
        """`item` is the entry's item in the JSON list."""
        self._row += 1
        sheet, row, last = self._sheet, self._row, len(self._sheet.widths)
        if "error" in item:
            self._refused += 1
            texts = {1: entry.name, 2: "Error", 4: entry.row_span, last: item["error"]}
            for column in range(1, last + 1):
                sheet.put(row, column, texts.get(column), _REFUSED._replace(bold=column < 3))
            return
        system = item["input"]["units"]
        warnings = [Caution.from_dict(warning).text(entry.where) for warning in item.get("warnings", ())]
        self._warned += bool(warnings)
        self._systems.add(system)
        self._failed += (failed := fails(item))
        status = "FAILS" if failed else "Warning" if warnings else "OK"
        marked = _REFUSED if failed else _WORDS._replace(bold=bool(warnings))
        for column, text in enumerate((entry.name, status, item["file"], entry.row_span, system), 1):
            sheet.put(row, column, text, _LINK if column == 3 else marked if column < 3 else _WORDS)
        sheet.ws.cell(row, 3).hyperlink = quote(item["file"])
        for column, (path, key) in enumerate(self._columns.items(), len(self._labels) + 1):
            value = value_at(item, path)
            # A check is shown by its utilisation, in red if it fails.
            red = path[-1] in ("passes", "utilisation") and fails(value_at(item, path[:-1]) or {})
            if isinstance(value, bool):
                sheet.put(row, column, "Yes" if value else "No", (_REFUSED if red else _WORDS)._replace(align="center"))
            elif isinstance(value, str):
                # An input's choice stands as a schedule gives it.
                sheet.put(row, column, value if path[0] == "input" else key.choices.get(value, value), _WORDS)
            else:
                style = NUMBER._replace(bold=True, colour=RED) if red else NUMBER
                sheet.put(row, column, value, style.showing(number_format(key.unit, system, key.decimals) + "_0"))
        sheet.put(row, last, "\n".join(warnings) or None, _WORDS)

    def save(self) -> bytes:
        sheet, total = self._sheet, self._row - _HEADER_ROW
        sheet.heading(1, "Schedule summary", TITLE)
        origin = [self._source, self._schedule.sheet and f"sheet {self._schedule.sheet}", f"earthpress {__version__}"]
        sheet.paragraph(2, ", ".join(filter(None, origin)))
        done = f"{total - self._refused} of {total} {self._schedule.noun}s written."
        counts = f"{done} {tally(self._failed, self._warned, self._refused)}"
        sheet.paragraph(3, counts, ALERT if self._refused or self._failed else PARAGRAPH)
        if self._schedule.notes:
            sheet.paragraph(4, "The notes under the table say what was left out or assumed in reading the file.", ALERT)
        sheet.headers(_HEADER_ROW, [*self._labels, *map(self._title, self._columns.values()), "Messages"])
        results = [key for path, key in self._columns.items() if path[0] != "input" and key.help]
        alike = itertools.groupby(results, lambda key: in_sentence(key.help))
        meanings = " ".join(
            [*(f"{', '.join(key.label for key in keys)}: {words}." for words, keys in alike), _COMPUTED]
        )
        for row, note in enumerate([meanings, *self._schedule.notes], self._row + 2):
            sheet.paragraph(row, note, NOTE)
        sheet.ws.freeze_panes = address(_HEADER_ROW + 1, 1)
        sheet.ws.auto_filter.ref = f"A{_HEADER_ROW}:{address(self._row, len(sheet.widths))}"
        sheet.ws.print_title_rows = f"{_HEADER_ROW}:{_HEADER_ROW}"
        return self._book.save()

    def _title(self, key: Key) -> str:
        units = " or ".join(dict.fromkeys(UNITS[system][key.unit].label for system in sorted(self._systems or UNITS)))
        return f"{key.label}\n({units})" if units else key.label

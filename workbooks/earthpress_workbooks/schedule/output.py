"""A schedule's workbooks and summary, into a folder or a zip."""

from __future__ import annotations

import contextlib
import io
import os
import sys
import time
import zipfile
from collections.abc import Callable, Generator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from earthpress.errors import EarthPressureError
from earthpress_tables.filenames import distinct_names
from earthpress_tables.files import write_whole
from earthpress_workbooks.edits import keep_if_edited
from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.entry import Entry
from earthpress_workbooks.schedule.grid import refusal
from earthpress_workbooks.schedule.reader import Schedule, read_schedule
from earthpress_workbooks.schedule.runner import Outcome, run_entries
from earthpress_workbooks.schedule.summary import Summary

Items = Generator[dict[str, Any], None, None]


class ScheduleZip(NamedTuple):
    data: bytes
    good: int
    bad: int


def schedule_zip(
    data: bytes,
    filename: str = "",
    *,
    workers: int | None = 1,
    max_walls: int = limits.MAX_UPLOADED_WALLS,
    sheet: str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
    headers: Mapping[str, str] | None = None,
) -> ScheduleZip:
    """An uploaded schedule's workbooks and `summary.xlsx`, zipped, with the counts of good and bad entries.

    `filename` only labels the summary. Past any limit, the code is `too_large`.
    """
    buffer = io.BytesIO()
    schedule = read_schedule(
        data, sheet=sheet, encoding=encoding, max_walls=max_walls, problem=problem, headers=headers
    )
    # Workbooks are compressed already.
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_STORED) as archive:

        def write(name: str, content: bytes) -> None:
            part = zipfile.ZipInfo(name, time.localtime()[:6])
            part.external_attr = 0o644 << 16
            archive.writestr(part, content)

        with contextlib.closing(_produce(schedule, filename, _names(schedule), write, workers)) as items:
            bad = sum("error" in item for item in items)
    return ScheduleZip(buffer.getvalue(), len(schedule.entries) - bad, bad)


def write_schedule(
    schedule: Schedule,
    folder: Path,
    *,
    source: Path | None = None,
    force: bool = False,
    workers: int | None = 1,
    kept: Callable[[Path], object] = lambda copy: None,
) -> Items:
    """Write each entry's workbook and give its JSON item, then write the summary.

    A clash with existing files is refused at once, before any work. `source` is never overwritten.
    With `force`, a copy is first made of any file that someone has edited, and `kept` is told its path.
    """
    source_paths = [] if source is None or not folder.is_dir() else [source, source.resolve()]
    names = _names(
        schedule, [path.name for path in source_paths if path.parent.samefile(folder)], sys.getfilesystemencoding()
    )
    existing = [name for name in names if os.path.lexists(folder / name)]
    if existing and not force:
        others = f", and so do {len(existing) - 1} more of the files" * (len(existing) > 1)
        message = f"{folder / existing[0]} already exists{others}. Nothing was written. Use --force to overwrite."
        raise EarthPressureError("file_exists", message)
    folder.mkdir(parents=True, exist_ok=True)

    def write(name: str, content: bytes) -> None:
        if force and (copy := keep_if_edited(folder / name)):
            kept(copy)
        write_whole(folder / name, content, force)

    return _produce(schedule, source.name if source else "", names, write, workers, frozenset(existing))


def analyse_schedule(schedule: Schedule, *, workers: int | None = 1) -> Items:
    """Each entry's JSON item, with no workbooks."""
    with contextlib.closing(run_entries(schedule, False, workers)) as outcomes:
        for entry, outcome in zip(schedule.entries, outcomes, strict=True):
            yield _item(entry, None, outcome)


def _names(schedule: Schedule, reserved: list[str] | None = None, encoding: str = "utf-8") -> list[str]:
    """The summary's file name, then each entry's. A bad entry has one too, so that mending it renames no other."""
    # An old locale cannot spell every name. Its "?" becomes "_" like any forbidden character.
    spelt = (entry.name.encode(encoding, "replace").decode(encoding) for entry in schedule.entries)
    return distinct_names(["summary", *spelt], reserved=reserved or [])


def _produce(
    schedule: Schedule,
    title: str,
    names: list[str],
    write: Callable[[str, bytes], None],
    workers: int | None,
    existing: frozenset[str] = frozenset(),
) -> Items:
    summary = Summary(schedule, title)
    with contextlib.closing(run_entries(schedule, True, workers)) as outcomes:
        for entry, name, outcome in zip(schedule.entries, names[1:], outcomes, strict=True):
            item = _item(entry, name, outcome)
            if outcome.workbook is not None:
                write(name, outcome.workbook)
            elif name in existing:
                item["error"] += f"\n{name} is left from an earlier run, and does not match this schedule."
            summary.add(entry, item)
            yield item
    write(names[0], summary.save())


def _item(entry: Entry, file: str | None, outcome: Outcome) -> dict[str, Any]:
    named = {entry.layout.noun: entry.name}
    if outcome.result is not None:
        return named | {"file": file, **outcome.result}
    problems = entry.problems or [entry.locate(problem) for problem in outcome.problems]
    # What is missing may stand under a header that was not known.
    lacks = entry.unused and any(problem.code == "missing_key" for problem in problems)
    advice = entry.warnings[0].sentence if lacks else ""
    if entry.rows and not (entry.values or entry.problems or entry.unused):
        advice = "It has only a name. If that is a heading, start it with #."
    error = refusal(problems, advice)
    return named | {"error": error.message, "code": error.code, "problems": [each.to_dict() for each in error.problems]}

"""A report as plain text, for a terminal. Places are named by their keys, as in the user's file."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from earthpress.errors import printable
from earthpress.report import Report, Table, in_words, with_source
from earthpress.units import UNITS, System, with_unit

WIDTH = 100
LONGEST_CELL = 45


def as_text(report: Report) -> str:
    working = [*_wrapped(report.symbols)] if report.steps else []
    for step in report.steps:
        working += _wrapped(with_source(step, report.units), "  " if step.symbol else "")
    sections = [
        [printable(report.title), report.headline, *(line for text in report.own_basis for line in _wrapped(text))],
        [line for warning in report.warnings for line in _wrapped(f"Warning: {warning.message}")],
        *(list(_table(table, report.units)) for table in report.tables if table.rows),
        ["Working", *working] if working else [],
        [line for note in report.notes for line in _wrapped(f"Note: {note}")],
    ]
    return "\n\n".join("\n".join(section) for section in sections if section)


def _table(table: Table, system: System) -> Iterator[str]:
    columns, rows = table.shown_columns, table.shown_rows
    cells = [[printable(in_words(row.cells.get(name), key, system)) for name, key in columns.items()] for row in rows]
    yield table.title
    if table.listed:
        names = (with_unit(key.label, key.unit, system) for key in columns.values())
        yield from _aligned(list(zip(names, cells[0], strict=True)))
    else:
        units = [UNITS[system][key.unit].label for key in columns.values()]
        answered = [line for row, line in zip(rows, cells, strict=True) if not row.reason]
        yield from _aligned([[key.short for key in columns.values()], *[units] * any(units), *answered])
    concerned: dict[str, list[str]] = {}
    for row, (name, *_) in zip(rows, cells, strict=True):
        if row.reason:
            yield from _wrapped(f"Left out, {name}: {row.reason}")
        for warning in row.warnings:
            concerned.setdefault(warning.message, []).append(name)
    for message, names_concerned in concerned.items():
        yield from _wrapped(f"Warning, {', '.join(names_concerned)}: {message}")
    yield from _wrapped(table.note)


def _aligned(lines: Sequence[Sequence[str]]) -> Iterator[str]:
    lines = [[cell[:LONGEST_CELL] for cell in line] for line in lines]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for first, *rest in lines:
        yield "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]).rstrip()


def _wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(printable(text), WIDTH, initial_indent=indent, subsequent_indent=indent + "  ")

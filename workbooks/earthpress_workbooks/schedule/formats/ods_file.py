"""An OpenDocument spreadsheet. Each cell stores both its value and the text that it shows."""

from __future__ import annotations

import datetime
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from earthpress.errors import EarthPressureError
from earthpress_tables.values import Cell
from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.formats.cells import UNSTORED, Budget, Style, cell_of, error
from earthpress_workbooks.schedule.formats.parts import elements
from earthpress_workbooks.schedule.grid import Grid, Merge, Remark, Row

_DRAW, _OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("drawing", "office", "style", "table", "text")
)
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


@dataclass
class _Sheet:
    """The sheet that is being read, and how far it has come."""

    grid: Grid = field(default_factory=Grid)
    rows: list[tuple[int, Row]] = field(default_factory=list)
    column_styles: list[str | None] = field(default_factory=list)
    last: int = 0


def read_ods(archive: zipfile.ZipFile) -> list[Grid]:
    if b"spreadsheet" not in archive.read("mimetype") or "content.xml" not in archive.namelist():
        raise EarthPressureError("unsupported_format", "This OpenDocument file holds no spreadsheet that can be read.")
    grids, sheet, budget = [], _Sheet(), Budget()
    struck, hidden = set[str | None](), set[str | None]()
    headers, pages = _page_headers(archive), dict[str, str]()
    for element in elements(archive, "content.xml", limits.MAX_ODS_BYTES):
        if element.tag == f"{_TABLE}table-row":
            _take_row(sheet, element, struck, budget)
            element.clear()
        elif element.tag == f"{_TABLE}table-column":
            first = len(sheet.column_styles) + 1
            count = min(_count(element, "columns-repeated"), limits.MAX_COLUMNS + 1 - first)
            sheet.column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * count
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                sheet.grid.hidden_columns.update(range(first, first + count))
        elif element.tag == f"{_TABLE}table":
            grid = sheet.grid
            grid.sheet, grid.hidden = element.get(f"{_TABLE}name"), element.get(f"{_TABLE}style-name") in hidden
            grid.remarks += headers.get(pages.get(element.get(f"{_TABLE}style-name"), ""), ())
            grid.unread, sheet = iter(sheet.rows), _Sheet()
            grids.append(grid)
        elif element.tag == f"{_TABLE}shapes":
            sheet.grid.remarks += (Remark("text box", _paragraphs(shape)) for shape in element)
        elif element.tag == f"{_STYLE}style":
            pages[element.get(f"{_STYLE}name")] = element.get(f"{_STYLE}master-page-name", "")
            if any(part.get(f"{_STYLE}text-line-through-style", "none") != "none" for part in element):
                struck.add(element.get(f"{_STYLE}name"))
            if any(part.get(f"{_TABLE}display") == "false" for part in element):
                hidden.add(element.get(f"{_STYLE}name"))
    return grids


def _take_row(sheet: _Sheet, element: Any, struck: set[str | None], budget: Budget) -> None:
    first, sheet.last = sheet.last + 1, sheet.last + _count(element, "rows-repeated")
    row, column = Row(), 1
    budget.spend(1 + len(element))
    for each in element:
        start, column = column, column + _count(each, "columns-repeated")
        for inner in each:
            if inner.tag == f"{_OFFICE}annotation":
                sheet.grid.remarks.append(Remark("comment", _paragraphs(inner), first, start))
            elif inner.tag.startswith(_DRAW):
                sheet.grid.remarks.append(Remark("text box", _paragraphs(inner)))
        if each.tag != f"{_TABLE}table-cell" or (not len(each) and len(each.attrib) < 2):
            continue
        # One column past the limit is enough to show that the limit is passed.
        for at in range(start, max(start + 1, min(column, limits.MAX_COLUMNS + 2))):
            default = element.get(f"{_TABLE}default-cell-style-name") or "".join(
                filter(None, sheet.column_styles[at - 1 : at])
            )
            if not (cell := _cell(each, each.get(f"{_TABLE}style-name", default) in struck)):
                break
            row[at] = cell
        across, down = _count(each, "columns-spanned"), _count(each, "rows-spanned")
        if across * down > 1:
            sheet.grid.merges.append(Merge(start, first, start + across - 1, first + down - 1))
    if row:
        numbers = range(first, max(first, min(sheet.last, limits.MAX_ROWS + 1)) + 1)
        budget.spend(len(row) * (len(numbers) - 1))
        sheet.rows += [(number, dict(row)) for number in numbers]
        if element.get(f"{_TABLE}visibility", "visible") != "visible":
            sheet.grid.hidden_rows.update(numbers)


def _page_headers(archive: zipfile.ZipFile) -> dict[str, list[Remark]]:
    """The headers and footers that each style of page prints."""
    found = elements(archive, "styles.xml") if "styles.xml" in archive.namelist() else ()
    return {
        page.get(f"{_STYLE}name"): [
            Remark("page header", _paragraphs(part)) for part in page if part.get(f"{_STYLE}display") != "false"
        ]
        for page in found
        if page.tag == f"{_STYLE}master-page"
    }


def _paragraphs(element: Any) -> str:
    return "\n".join("".join(_pieces(paragraph)) for paragraph in element.iter(f"{_TEXT}p"))


def _pieces(element: Any) -> Iterator[str]:
    """A space or the end of a line may be an element with no text."""
    yield element.text or {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}.get(element.tag, "")
    for inner in element:
        yield from _pieces(inner)
        yield inner.tail or ""


def _count(element: Any, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _cell(element: Any, struck: bool) -> Cell | None:
    text = " ".join("".join(_pieces(paragraph)) for paragraph in element.findall(f"{_TEXT}p"))
    kind, number_format = element.get(f"{_OFFICE}value-type"), "General"
    value: Any = text or element.get(f"{_OFFICE}string-value")
    if element.get(f"{_TABLE}formula") and _ERROR.fullmatch(text):
        value = error(text)
    elif element.get(f"{_TABLE}formula") and kind is None and not len(element):
        value = UNSTORED
    elif kind in ("float", "currency", "percentage"):
        value = float(element.get(f"{_OFFICE}value"))
        number_format = "0%" if kind == "percentage" else _format(value, text[:100])
    elif kind == "date":
        value = datetime.datetime.fromisoformat(element.get(f"{_OFFICE}date-value"))
    elif kind == "boolean":
        value = element.get(f"{_OFFICE}boolean-value") == "true"
    return cell_of(value, Style(number_format, struck))


def _format(value: float, text: str) -> str:
    """A format of Excel's that would show `value` as `text`."""
    if re.fullmatch(r"[-\d ]*\d/\d+ *", text):
        return "# ?/?"
    numbers = list(re.finditer(r"(\d+)(?:[.,](\d+))*", text))
    if not numbers:
        return "General"
    own = min(numbers, key=lambda found: abs(float(f"{found[1]}.{found[2] or 0}") - abs(value)))
    before, after = (part.replace('"', "''") for part in (text[: own.start()].replace("-", ""), text[own.end() :]))
    digits = "0" * len(own[1]) + ("." + "0" * len(own[2]) if own[2] else "")
    return f'"{before}"' * bool(before) + digits + f'"{after}"' * bool(after)

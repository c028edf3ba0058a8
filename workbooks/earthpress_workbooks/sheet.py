"""Workbooks and sheets: styled cells, text that stays text, formulas with their values, page set-up.

    book = Book("Example")
    sheet = book.sheet("Sums", widths=[30, 12])
    height = sheet.put(1, 2, 6.0, INPUT)
    sheet.calc(2, 2, "height/3", {"height": height})
    data = book.save()

Rows and columns count from 1. `sheet.ws` is the openpyxl worksheet, for its settings and drawings.
"""

from __future__ import annotations

import functools
import html
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from earthpress import __version__
from earthpress.catalogue import Arg
from earthpress_workbooks import saving
from earthpress_workbooks.formula import Ref, new_ref, resolve
from earthpress_workbooks.paging import Pages, paginate
from earthpress_workbooks.saving import escaped, stored
from earthpress_workbooks.styles import FONT, HEADER, NUMBER, PARAGRAPH, SECTION, TEXT, Highlight, Style
from earthpress_workbooks.stylesheet import stylesheet

ROW_HEIGHT = 13.5
"""In points."""

MAX_TEXT, MAX_FORMULA, MAX_ROW_HEIGHT = 32_767, 8_192, 409
"""Excel's limits."""

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ADDRESS = re.compile(r"\b([A-Z]{1,3})(\d+)\b")
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def clean_text(text: str) -> str:
    """Text as a cell can hold it: a character that XML forbids shows as U+FFFD, and `_x0041_` stays as typed."""
    if text.isprintable() and "_x" not in text and len(text) <= MAX_TEXT // 2:
        return text
    text = _LOOKS_ESCAPED.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", text))
    return (
        text if len(text) <= MAX_TEXT // 2 else text.encode("utf-16-le")[: 2 * MAX_TEXT].decode("utf-16-le", "ignore")
    )


@functools.lru_cache(maxsize=16_384)
def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def span(cells: Sequence[Ref]) -> Ref:
    """The range from the first of these neighbouring cells to the last."""
    return Ref(f"{cells[0].text}:{cells[-1].text.rpartition('!')[2]}", tuple(cell.value for cell in cells))


def pinned(cell: Ref) -> Ref:
    """The reference with dollar signs, so that it holds still when its formula is copied."""
    return Ref(_ADDRESS.sub(lambda found: f"${found[1]}${found[2]}", cell.text), cell.value)


class Ruler(NamedTuple):
    """The font in whose digits a workbook measures its columns, and the width of one digit in points."""

    font: str
    size: float
    digit: float


_CALIBRI = Ruler("Calibri", 11, 5.25)


class Book:
    """A workbook under construction."""

    def __init__(self, title: str, ruler: Ruler = _CALIBRI) -> None:
        self.workbook = saving.BareWorkbook()
        self.workbook.properties.title = _NOT_IN_XML.sub("\ufffd", title[:255])
        self.workbook.properties.creator = f"earthpress {__version__}"
        self.sheets: list[Sheet] = []
        self.ruler = ruler
        self.styles: dict[Style, int] = {}
        self.highlights: dict[Highlight, int] = {}
        self._names: dict[str, str] = {}

    def sheet(
        self,
        title: str,
        widths: Sequence[float],
        landscape: bool = False,
        letter: bool = False,
        row_height: float = ROW_HEIGHT,
    ) -> Sheet:
        """A new sheet that prints one page wide, on A4 or else on Letter."""
        self.sheets.append(Sheet(self, self.workbook.create_sheet(title), widths, row_height))
        set_up_page(self.sheets[-1].ws, landscape, letter)
        return self.sheets[-1]

    def define(self, name: str, text: str, comment: str | None = None) -> None:
        """Give a name to a reference, a constant or a LAMBDA."""
        self._names[name] = saving.defined_name(name, _within_limit(text), comment)

    def save(self) -> bytes:
        """The .xlsx file, with a stored value in every formula cell."""
        for sheet in self.sheets:
            sheet.break_pages()
        contents = {sheet.ws.title: sheet.content for sheet in self.sheets}
        looks = stylesheet(self.ruler[:2], tuple(self.styles), tuple(self.highlights))
        return saving.save(self.workbook, contents, looks, "".join(self._names.values()))


def set_up_page(ws: Worksheet, landscape: bool, letter: bool) -> None:
    ws.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    ws.page_setup.fitToWidth, ws.page_setup.fitToHeight = 1, 0
    ws.page_setup.paperSize = 1 if letter else 9
    ws.page_setup.orientation = "landscape" if landscape else "portrait"
    ws.page_margins = PageMargins(left=0.7, right=0.55, top=0.55, bottom=0.7, footer=0.35)
    footer: Any = ws.oddFooter
    for part, text in ((footer.left, f"earthpress {__version__}: &F, &A"), (footer.right, "Page &P of &N")):
        part.text, part.font, part.size = text, f"{FONT},Regular", 9


def _within_limit(formula: str) -> str:
    if len(formula) > MAX_FORMULA:
        raise ValueError(f"A formula of {len(formula)} characters is longer than Excel allows: {formula[:60]}")
    return formula


@functools.lru_cache(maxsize=4096)
def _formula(text: str) -> str:
    """The walls of a schedule share most of their formulas."""
    return f"<f>{escaped(_within_limit(text))}</f>"


Formulas = tuple[tuple[int, str, int], ...]
"""For each cell: its column, its formula, and the number of its style."""


@functools.lru_cache(maxsize=4096)
def _prepared(row: int, formulas: Formulas) -> list[tuple[int, str, str]]:
    return [(column, f'<c r="{address(row, column)}" s="{style}"', _formula(text)) for column, text, style in formulas]


class Sheet:
    """One worksheet. `across` merges a cell over that many columns, and wrapped text makes its row tall enough."""

    def __init__(self, book: Book, ws: Worksheet, widths: Sequence[float], row_height: float) -> None:
        self.book, self.ws, self.widths, self.row_height = book, ws, list(widths), row_height
        self.content = saving.Content()
        self.formulas: Counter[int] = Counter()
        """How many formulas each row holds."""
        self.title_rows = 0
        """How many rows at the top are printed on every page."""
        self.last_printed = 0
        """The last row of the print area, if that is not the last that is written."""
        self._blocks: list[tuple[int, int]] = []
        self._highlighted = ""
        ws.sheet_view.showGridLines = False
        ws.sheet_format.defaultRowHeight, ws.sheet_format.customHeight = row_height, True
        for width, run in groupby(enumerate(widths, 1), key=lambda each: each[1]):
            columns = [column for column, _ in run]
            alike = ws.column_dimensions[get_column_letter(columns[0])]
            alike.width, alike.min, alike.max = width, columns[0], columns[-1]

    def put(self, row: int, column: int, value: Any, style: Style = TEXT, across: int = 1) -> Ref:
        """Write a number, a blank, or text that stays text whatever it starts with."""
        if isinstance(value, str):
            style = style._replace(quoted=True) if value.startswith(("=", "+", "-", "@", "#", "'")) else style
            rest = f' t="inlineStr"><is><t xml:space="preserve">{escaped(clean_text(value))}</t></is></c>'
        else:
            rest = "/>" if value is None else "{}><v>{}</v></c>".format(*stored(value))
        return self._cell(row, column, style, across, value, rest)

    def calc(
        self, row: int, column: int, text: str, scope: Mapping[str, Ref], style: Style = NUMBER, across: int = 1
    ) -> Ref:
        """Write a formula whose lower-case names stand for the references in `scope`, and work out its value."""
        return self.formula(row, column, *resolve(text, scope), style, across)

    def formula(self, row: int, column: int, text: str, value: Any, style: Style = NUMBER, across: int = 1) -> Ref:
        """Write a finished formula, without its `=`, with a value worked out elsewhere."""
        self.formulas[row] = self.formulas.get(row, 0) + 1
        if type(value) is str and value.startswith(" "):
            rest = f' t="str">{_formula(text)}<v xml:space="preserve">{escaped(value)}</v></c>'
        else:
            kind, result = stored(value)
            rest = f"{kind}>{_formula(text)}<v>{result}</v></c>"
        return self._cell(row, column, style, across, value, rest)

    def formulas_in(self, row: int, formulas: Formulas, values: Iterable[Any]) -> None:
        """The same for several cells of a row, and far quicker if other workbooks have had these `formulas`."""
        cells = self.content.cells[row]
        self.formulas[row] = self.formulas.get(row, 0) + len(formulas)
        for (column, start, formula), value in zip(_prepared(row, formulas), values, strict=True):
            if value == "":
                cells[column] = f'{start} t="str">{formula}<v></v></c>'
            elif type(value) is str:
                cells[column] = f'{start} t="str">{formula}<v xml:space="preserve">{escaped(value)}</v></c>'
            else:
                kind, result = stored(value)
                cells[column] = f"{start}{kind}>{formula}<v>{result}</v></c>"

    def number_of(self, style: Style) -> int:
        styles = self.book.styles
        return styles.get(style) or styles.setdefault(style, len(styles) + 1)

    def merge(self, row: int, column: int, across: int) -> None:
        self.content.merged[f"{address(row, column)}:{address(row, column + across - 1)}"] = None

    def array(
        self, row: int, column: int, text: str, values: Sequence[Sequence[Any]], style: Callable[[int, int], Style]
    ) -> None:
        """Write one formula that fills a block, as Ctrl+Shift+Enter does in every version of Excel.

        `style` gives a cell's look from how far down and along the block it lies.
        """
        block = f"{address(row, column)}:{address(row + len(values) - 1, column + len(values[0]) - 1)}"
        formula = f'<f t="array" ref="{block}">{escaped(_within_limit(text))}</f>'
        for down, items in enumerate(values):
            for along, item in enumerate(items):
                kind, result = stored("" if item is None else item)
                rest = f"{kind}>{'' if down or along else formula}<v>{result}</v></c>"
                self._cell(row + down, column + along, style(down, along), 1, item, rest)

    def heading(self, row: int, text: str, style: Style = SECTION) -> None:
        self.put(row, 1, text, style)
        self.make_room(row, style.size * 1.6)

    def headers(self, row: int, titles: Sequence[str], column: int = 1) -> None:
        for offset, title in enumerate(titles):
            self.put(row, column + offset, title, HEADER)

    def paragraph(self, row: int, text: str, style: Style = PARAGRAPH) -> None:
        """Wrapped text across the whole sheet."""
        self.put(row, 1, text, style, across=len(self.widths))

    def name(self, name: str, cell: Ref) -> Ref:
        """Give a cell a name that formulas on any sheet can use."""
        self.book.define(name, self.outside(pinned(cell)).text)
        return Ref(name, cell.value)

    def outside(self, cell: Ref) -> Ref:
        """The reference as another sheet must write it."""
        title = self.ws.title
        return Ref(f"{title}!{cell.text}" if title.isalpha() else f"'{title}'!{cell.text}", cell.value)

    def validate(self, cells: str, arg: Arg, label: str) -> None:
        """Have Excel refuse a typed value that lies outside `arg`'s range or choices."""
        self.content.validations.append(f'<dataValidation sqref="{cells}" {_validation(arg, label)}</dataValidation>')

    def highlight(self, cells: str, when: str, look: Highlight) -> None:
        """A conditional format. `when` is a formula as the first of the `cells` would hold it."""
        number, rules = self.book.highlights.setdefault(look, len(self.book.highlights)), self.content.rules
        rule = f'<cfRule type="expression" dxfId="{number}" priority="{len(rules) + 1}">'
        rule += f"<formula>{escaped(when)}</formula></cfRule></conditionalFormatting>"
        start = f'<conditionalFormatting sqref="{cells}">'
        if self._highlighted == cells:
            rules[-1], start = rules[-1].removesuffix("</conditionalFormatting>"), ""
        rules.append(start + rule)
        self._highlighted = cells

    def protect(self) -> None:
        """Lock all but the input cells, with no password. Rows and columns can still be sized."""
        lock = self.ws.protection
        lock.sheet, lock.formatRows, lock.formatColumns = True, False, False

    def height_of(self, first: int, last: int) -> float:
        """In points, from the top of one row to the bottom of another."""
        heights, hidden = self.content.heights, self.content.hidden
        return sum([heights.get(row, self.row_height) for row in range(first, last + 1) if row not in hidden])

    @functools.cached_property
    def page_height(self) -> float:
        """In points of the sheet, which prints smaller if it is wider than the paper."""
        setup, edge = self.ws.page_setup, self.ws.page_margins
        width, height = sorted(
            (612, 792) if setup.paperSize == 1 else (595, 842), reverse=setup.orientation == "landscape"
        )
        shrinking = sum(self.widths) * self.book.ruler.digit / (width - 72 * (edge.left + edge.right))
        return 0.98 * (height - 72 * (edge.top + edge.bottom)) * max(shrinking, 1)

    def keep_together(self, first: int, last: int) -> None:
        """Have these rows print on one page. More than a page runs on."""
        self._blocks.append((first, last))

    def pages(self, last: int, below: Sequence[float] = (), blocks: Iterable[tuple[int, int]] = ()) -> Pages:
        """How the rows down to `last` print, with further rows of the heights `below` and further `blocks`."""
        heights, hidden = self.content.heights, self.content.hidden
        rows = [0 if row in hidden else heights.get(row, self.row_height) for row in range(1, last + 1)]
        return paginate([*rows, *below], [*self._blocks, *blocks], self.page_height, self.title_rows)

    def break_pages(self) -> None:
        if self._blocks:
            starts = self.pages(self.last_printed or max(self.content.cells)).starts
            self.ws.row_breaks.brk = [Break(row - 1) for row in starts[1:]]

    def wrapped_height(self, column: int, across: int, text: str, style: Style) -> float:
        """The points that this text needs in these columns."""
        width = sum(self.widths[column - 1 : column - 1 + across]) or 9
        lines = _lines(text, width * self.book.ruler.digit, style)
        return lines * style.size * (4 / 3 if lines > 1 else 1.25)

    def fit(self, row: int, column: int, across: int, shown: Any, style: Style) -> None:
        """Make the row tall enough for this text, wrapped in these columns."""
        if isinstance(shown, str):
            self.make_room(row, self.wrapped_height(column, across, shown, style))

    def make_room(self, row: int, points: float) -> None:
        if points > self.content.heights.get(row, self.row_height):
            self.content.heights[row] = min(points, MAX_ROW_HEIGHT)

    def _cell(self, row: int, column: int, style: Style, across: int, shown: Any, rest: str) -> Ref:
        """`rest` is the cell's XML after its address and its style."""
        styles, cells, where = self.book.styles, self.content.cells[row], address(row, column)
        number = styles.get(style) or styles.setdefault(style, len(styles) + 1)
        cells[column] = f'<c r="{where}" s="{number}"{rest}'
        if across > 1:
            self.merge(row, column, across)
            if style.border:
                for covered in range(column + 1, column + across):
                    cells[covered] = f'<c r="{get_column_letter(covered)}{row}" s="{number}"/>'
        if style.wrap:
            self.fit(row, column, across, shown, style)
        return new_ref((where, shown))


@functools.lru_cache(maxsize=512)
def _validation(arg: Arg, label: str) -> str:
    """The rest of the element, after its cells."""
    title, error = html.escape(label[:32]), html.escape(f"{label} must be {arg.valid}."[:225])
    start = f'allowBlank="1" showErrorMessage="1" errorTitle="{title}" error="{error}"'
    if arg.choices:
        return f'{start} type="list"><formula1>"{escaped(",".join(arg.choices))}"</formula1>'
    # Validation has no open intervals, so a strict bound moves in by a hair.
    low = arg.ge if arg.gt is None else arg.gt + 1e-9
    high = arg.le if arg.lt is None else arg.lt - 1e-9
    return (
        f'{start} type="decimal" operator="between"><formula1>{-1e12 if low is None else low:.15G}</formula1>'
        f"<formula2>{1e12 if high is None else high:.15G}</formula2>"
    )


@functools.lru_cache(maxsize=1024)
def _lines(text: str, points: float, style: Style) -> int:
    """How many lines the text wraps to, erring on the high side. Excel does not fit merged rows by itself."""
    room = max(points - 3 - 8 * style.indent, 9) / style.size / (1.1 if style.bold else 1.02)
    lines = 0
    for paragraph in text.split("\n"):
        used = room
        for length in map(ems, paragraph.split(" ")):
            if used + _SPACE + length > room:
                lines, used = lines + max(math.ceil(length / room), 1), length % room
            else:
                used += _SPACE + length
    return lines


_SPACE = 0.28
_EMS = {
    letter: width
    for letters, width in ((" ijl.,:;'′/ftI", _SPACE), ("r()-²°", 0.36), ("ckszvxy", 0.5))
    for letter in letters
}
_EMS |= dict.fromkeys("mwMW%ω½@", 0.9)


@functools.lru_cache(maxsize=4096)
def ems(text: str) -> float:
    """About how wide the text is in Arial, in units of the font's size."""
    return sum(
        _EMS.get(letter) or (1.0 if letter > "\u2e80" else 0.72 if letter.isupper() else 0.57) for letter in text
    )

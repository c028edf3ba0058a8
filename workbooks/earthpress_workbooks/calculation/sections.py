"""A calculation sheet, written section after section from a report."""

from __future__ import annotations

import functools
import io
import json
import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import product
from typing import Any

from openpyxl.drawing.image import Image

from earthpress.errors import Caution
from earthpress.figures.scene import Scene
from earthpress.keys import Key
from earthpress.report import Report, Row, Step, Table, Term, in_words, rounded
from earthpress.units import UNITS, Kind, System, with_unit
from earthpress_workbooks import styles
from earthpress_workbooks.calculation.inputs import CHANGED, Inputs
from earthpress_workbooks.calculation.legend import LASTING, MATCHED, Block, Legend
from earthpress_workbooks.calculation.page import (
    COLUMN_EMS,
    HELPERS,
    ROW_HEIGHT,
    TITLE_ROWS,
    Page,
    column_header,
    longest_word,
    unit_label,
)
from earthpress_workbooks.calculation.setting import REMARKS, Line, Setting, place
from earthpress_workbooks.calculation.wording import in_labels
from earthpress_workbooks.formula import Ref, constant
from earthpress_workbooks.sheet import Sheet, address, ems
from earthpress_workbooks.styles import ALERT, COMPUTED, NOTE, NUMBER, PARAGRAPH, TEXT, Highlight, Style, number_format

Written = list[dict[str, Ref]]
"""The cells of a table, by row and by the name of their column."""

FIGURE = 7.1, 3.1
"""The drawing's width and height in inches. A report that has no compact one may take more height."""

_LABEL_EMS, _UNIT_EMS = 8, 4.2
"""Widths from which a label would wrap in the first column, and a unit with its source overflow the last."""

_FIRST_EMS = 6.2
"""The widest label that the first column is sure to hold on one line."""

FLAG = ALERT._replace(align="right", wrap=False)
HEADLINE = PARAGRAPH._replace(size=11, bold=True)
STEP_VALUE = TEXT._replace(align="right", shrink=True)
STEP_UNIT = TEXT._replace(indent=1)
_STEP, _STEP_HEADING = PARAGRAPH._replace(indent=1), PARAGRAPH._replace(bold=True)
_ROW_LABEL = PARAGRAPH._replace(border="under")
_REMARK = NOTE._replace(border="under", indent=1)
_ASIDE = NOTE._replace(wrap=False)
_LONGEST_WARNING, _LAST_ROWS = 2000, 6
_FAINT = "E3E6EA"
_STRUCK = Highlight(styles.RED, struck=True)

_CHANGED = {"changed": Ref("inputs_changed", False)}
_OUT_OF_DATE = "OUT OF DATE: an input has changed"
_REFRESH = "Write a new workbook from this one with earthpress."
TAMPERED = f"A formula or a result has been changed or deleted, so no result can be trusted. {_REFRESH}"


class Calculation(Page):
    """`finish` gives the file. `tables` holds the cells of each table that has been written."""

    def __init__(self, report: Report, heading: str, inputs: Inputs) -> None:
        super().__init__(report.input, report.title, heading, inputs.width)
        self.report, self._heading, self._inputs = report, heading, inputs
        self.tables: dict[str, Written] = {}
        self.widens = False
        """Whether long words take the columns that a table leaves free. A wall's named tables must keep their shape."""
        self.most_pages = 0
        """If the calculation would print on more, its working is set close. 0 is no limit."""
        self.shorter: tuple[Setting, ...] = ("close", "brief")
        """The settings that it may take for that."""
        self.dispensable: list[Collection[int]] = []
        """Sets of rows that are hidden, in this order, if it is still too long."""
        self.last_resort: Collection[int] = ()
        """Rows that are hidden only if nothing else is enough."""
        self.rows_of: dict[str, range] = {}
        """The rows of each table that has a heading of its own."""
        self._frame: tuple[int, int, float] | None = None
        """The first and last row of a drawing that waits for the inputs, and its least height in inches."""
        self._working_heading = 0
        self._stale: list[str] = []
        self._sum = 0.0
        """Of the plain results, all of which lie in the blocks that go stale."""
        self._guarded: list[tuple[int, int]] = []

    def worded(self, message: str) -> str:
        return in_labels(message, type(self.report.input))

    def flag(self, row: int, words: str, left: int = 5) -> None:
        """Red words that show once an input has changed."""
        self.sheet.calc(row, left, f'IF(changed,"{words}","")', _CHANGED, FLAG, across=self.width - left + 1)

    @contextmanager
    def section(self, heading: str, live: bool = False) -> Iterator[None]:
        """Rows under a heading, on one page if they fit. Unless `live`, they are struck out once an input changes."""
        first = self.row
        self.sheet.heading(first, heading)
        if not live:
            self.flag(first, _OUT_OF_DATE, left=7)
        self.row += 1
        yield
        if live:
            self.guard(first, self.row - 1)
        else:
            self._stale.append(self._rows(first + 1, self.row - 1))
        self.sheet.keep_together(first, self.row - 1)

    def guard(self, first: int, last: int) -> None:
        """Have the status notice if a formula in these rows is typed over."""
        self._guarded.append((first, last))

    def _rows(self, first: int, last: int) -> str:
        return f"A{first}:{address(last, self.width)}"

    def answer(self, tables: Iterable[Table], live: bool = False) -> None:
        """The headline, the tables that hold the answer, and its basis. A live sheet then rewrites the headline."""
        self.sheet.heading(self.row, "Answer")
        self.headline_row = self.row + 1
        self.sheet.paragraph(self.headline_row, self.report.headline, HEADLINE)
        first = self.row = self.row + 2
        for table in tables:
            self._table(table)
        if live:
            self.guard(first, self.row - 1)
        else:
            self._stale.append(self._rows(first - 1, self.row - 1))
        self.paragraph(self.report.basis, PARAGRAPH)

    def warnings(self, live: Ref | None = None, lasting: Collection[Caution] = ()) -> None:
        """A warning may well outlast an edit, so it is never struck out. `live` gives those that follow edits.

        The `lasting` ones are about where the input came from. No later run could find them again, so a refreshed
        workbook keeps them until someone clears their cells.
        """
        sheet, first = self.sheet, self.row
        sheet.heading(first, "Warnings")
        follow = "Edited: grey warnings, and the check against curved slip surfaces and weak layers, need a fresh run"
        self.flag(first, follow if live else f"{_OUT_OF_DATE}, and the warnings need a fresh run", left=2)
        self.row += 1
        for warning in self.report.warnings:
            text = warning.text(self.report.labels)
            if warning in lasting:
                sheet.put(self.row, 1 + self.aside, LASTING + json.dumps([warning.code, text[:_LONGEST_WARNING]]))
            self.paragraph(self.worded(text), ALERT._replace(locked=warning not in lasting))
        if self.report.warnings:
            sheet.highlight(self._rows(first + 1, self.row - 1), "inputs_changed", Highlight(styles.MUTED))
        if live or not self.report.warnings:
            edited = (
                self.name("warning", sheet.formula(TITLE_ROWS, 1 + self.aside, *live, TEXT)) if live else constant("")
            )
            cells = _CHANGED | {"edited": edited, "written": constant("" if self.report.warnings else "No warnings.")}
            look = PARAGRAPH._replace(vertical="top")
            cell = sheet.calc(self.row, 1, "IF(changed,edited,written)", cells, look, across=self.width)
            sheet.highlight(cell.text, "inputs_changed", Highlight(styles.RED, bold=True))
            if live:
                sheet.make_room(self.row, 3 * ROW_HEIGHT)
                self.guard(self.row, self.row)
            self.row += 1
        sheet.keep_together(first, self.row - 1)

    def figure(self, least: float = FIGURE[1]) -> None:
        """A compact drawing shrinks, to `least` inches at most, if that lets page 1 hold more of the inputs."""
        report, first = self.report, self.row
        if not (report.draw_compact or report.draw):
            return
        self.flag(first, "OUT OF DATE: a drawing cannot follow edits, and this one shows the inputs as written", left=1)
        if report.draw_compact and least < FIGURE[1]:
            self.row += 1 + math.ceil(72 * FIGURE[1] / ROW_HEIGHT)
            self._frame = first + 1, self.row - 1, least
        elif scene := report.draw_compact(*FIGURE) if report.draw_compact else report.draw and report.draw():
            self.row += 1 + math.ceil(self._picture(scene, first + 1) / ROW_HEIGHT)
        self.sheet.keep_together(first, self.row - 1)

    def _picture(self, scene: Scene, row: int) -> float:
        """Returns its height in points."""
        picture = Image(io.BytesIO(scene.to_bytes("png")))
        scale = min(72 * FIGURE[0] / scene.width, 1)
        picture.width, picture.height = (round(side * scale * 96 / 72) for side in (scene.width, scene.height))
        self.sheet.ws.add_image(picture, address(row, 1))
        return scene.height * scale

    def inputs(self) -> None:
        sheet, ends = self.sheet, self._inputs.write(self)
        if self._frame and self.report.draw_compact:
            first, last, least = self._frame
            excesses = (math.ceil((sheet.height_of(1, end) - sheet.page_height) / ROW_HEIGHT) for end in ends)
            spare = last - first + 1 - math.ceil(72 * least / ROW_HEIGHT)
            cut = max([0, *(rows for rows in excesses if rows <= spare)])
            sheet.content.hidden.update(range(last - cut + 1, last + 1))
            self._picture(self.report.draw_compact(FIGURE[0], min(sheet.height_of(first, last) / 72, FIGURE[1])), first)

    def notes(self, further: Sequence[str] = ()) -> None:
        if texts := [*self.report.notes, *further]:
            with self.section("Notes"):
                for text in texts:
                    self.paragraph(self.worded(text), PARAGRAPH)

    def begin_working(self, sources: Iterable[str], live: bool) -> dict[str, str]:
        """The heading, the symbols and the sources. Returns the mark by which a line cites each source."""
        first, marks = self.row, {source: f"[{n}]" for n, source in enumerate(dict.fromkeys(filter(None, sources)), 1)}
        self.sheet.heading(first, "Working")
        if not live:
            self.flag(first, _OUT_OF_DATE, left=7)
        self.row += 1
        cited = " ".join(f"{mark} {source}." for source, mark in marks.items())
        if text := f"{self.report.symbols} {cited and f'{cited} Lines with no source are statics.'}".strip():
            self.paragraph(text)
        self.sheet.keep_together(first, max(self.row - 1, first + 1))
        self._working_heading = first
        return marks

    def fit_working(self, rows: Callable[[Setting], Sequence[tuple[float, int]]]) -> Setting:
        """The roomiest setting that keeps to `most_pages`, or else the shortest. Rows are hidden if they must be.

        `rows` gives the height of each row that the working will take, and how many of the next rows stay with it.
        """
        if not self.most_pages:
            return "apart"
        sheet, spare = self.sheet, [*self.dispensable, self.last_resort]
        choices: list[tuple[Setting, int]] = [("apart", 0), *product(self.shorter, range(len(spare)))]
        choices.append((self.shorter[-1], len(spare)))
        unseen, pages = sheet.content.hidden, list[int]()

        def hide(count: int) -> None:
            sheet.content.hidden = unseen.union(*spare[:count])

        for setting, count in choices:
            hide(count)
            below = rows(setting)
            blocks = [(row, row + kept) for row, (_, kept) in enumerate(below, self.row) if kept]
            pages.append(len(sheet.pages(self.row - 1, [height for height, _ in below], blocks).starts))
            if pages[-1] <= self.most_pages:
                break
        setting, count = choices[pages.index(min(pages))]
        hide(count)
        if setting != "apart":
            sheet.put(self._working_heading, 2, REMARKS[setting], _ASIDE, across=5)
        if count:
            remark = "Rows above are hidden to save a page. The working does not need them; unhide them to see them."
            sheet.put(self._working_heading, self.helper + HELPERS, remark, _ASIDE)
        return setting

    def steps(self) -> None:
        """Each line of the working, with its result beside it."""
        steps, sheet, system = self.report.steps, self.sheet, self.report.units
        if not steps:
            return
        marks, first = self.begin_working((step.source for step in steps), live=False), self.row
        lines = [as_line(step, system, marks.get(step.source, "")) for step in steps]

        def height(text: str, look: Style, setting: Setting) -> float:
            return sheet.wrapped_height(1, self.width - 2 * (setting == "apart"), text, look)

        @functools.cache
        def rows(setting: Setting) -> list[tuple[Step, str, str, Style]]:
            found: list[tuple[Step, str, str, Style]] = []
            placed = place(lines, setting, lambda text: height(text, _STEP, setting) <= ROW_HEIGHT)
            for step, (text, _, tail, joins) in zip(steps, placed, strict=True):
                unit = "" if step.value is None else UNITS[system][_beside(step.unit)].label
                # A line that must wrap does so before its numbers, if that takes no more room.
                if tail and (whole := height(text + tail, _STEP, setting)) > ROW_HEIGHT:
                    tail = f"\n{tail}" if height(f"{text}\n{tail}", _STEP, setting) <= whole else tail
                text, beside = text + tail, f"{unit} {marks.get(step.source, '')}".strip()
                if step.source and (ems(beside) > _UNIT_EMS if setting == "apart" else step.value is None):
                    text, beside = f"{text} {marks[step.source]}", unit
                found[len(found) - joins :] = [(step, text, beside, _STEP if step.symbol else _STEP_HEADING)]
            return found

        # A heading stays with the line below it.
        setting = self.fit_working(
            lambda how: [(height(text, look, how), not step.symbol) for step, text, _, look in rows(how)]
        )
        for step, text, beside, look in rows(setting):
            sheet.put(self.row, 1, text, look, across=self.width - 2 * (setting == "apart"))
            if setting == "apart":
                if step.value is not None:
                    shown = number_format(step.unit, system).replace("#,##", "")
                    self._number(self.width - 1, step.value, STEP_VALUE.showing(shown))
                sheet.put(self.row, self.width, beside, STEP_UNIT)
            sheet.keep_together(self.row, self.row + (not step.symbol))
            self.row += 1
        self._stale.append(self._rows(first, self.row - 1))
        self.rule_steps(first)
        self.end_working(first, self.row - 1)

    def end_working(self, first: int, last: int) -> None:
        """Spare the last page a line or two that stand alone."""
        self.sheet.keep_together(max(first, last - _LAST_ROWS + 1), last)

    def rule_steps(self, first: int) -> None:
        """Lead the eye from each line of the working to its result."""
        has_result = f'${address(first, self.width - 1)}<>""'
        self.sheet.highlight(self._rows(first, self.row - 1), has_result, Highlight(rule=_FAINT))

    def table(self, table: Table) -> Written:
        """Write a table and give it its name. Each cell of a total or of a list is named too: `thrust_moment`.

        Beside a report's own values, a cell may hold a formula: a `Ref`, or a function that makes one from the
        cells written so far. A table with a formula is live.
        """
        if not table.rows:
            return []
        first = self.row
        with self.section(table.title, _is_live(table)):
            self._table(table)
        self.rows_of[table.name] = range(first, self.row)
        return self.tables[table.name]

    def _table(self, table: Table) -> None:
        written = self.tables[table.name] = []
        style, columns = NUMBER if _is_live(table) else COMPUTED, list(table.shown_columns.items())
        if table.listed:
            self._list(table, style, written)
        else:
            # Columns that the page has no room for go on below, after the first again.
            for start in range(1, max(len(columns), 2), self.width - 1):
                band = dict([columns[0], *columns[start : start + self.width - 1]])
                self._grid(table, band, style, written if start == 1 else [], named=start == 1)
        if table.note:
            self.paragraph(table.note)

    def _list(self, table: Table, style: Style, written: Written) -> None:
        written.append({})
        for name, key in table.shown_columns.items():
            self.sheet.put(self.row, 1, key.label, _ROW_LABEL, across=4)
            look = _marked(self._style(style, key), name in table.rows[0].adverse)
            cell = self._value(5, table.rows[0].cells.get(name), key, look, written, across=2)
            written[0][name] = self.name(f"{table.name}_{name}", cell)
            self.sheet.put(self.row, 7, unit_label(_beside(key.unit), self.report.units), styles.UNIT)
            self.row += 1

    def _grid(self, table: Table, columns: Mapping[str, Key], style: Style, written: Written, named: bool) -> None:
        # Long labels take the columns that the table leaves free, up to three.
        name, key = next(iter(columns.items()))
        labels = (row.cells.get(name) for row in table.shown_rows)
        longest = max(
            ems(in_words(cell, key, self.report.units)) if isinstance(cell, str | Term) else 0 for cell in labels
        )
        wide = 1 if longest < (_FIRST_EMS if self.widens else _LABEL_EMS) else min(3, self.width - len(columns) + 1)
        places, spare = [(1, wide)], (self.width - wide - len(columns) + 1) * self.widens
        for name, key in list(columns.items())[1:]:
            texts = (cell for row in table.shown_rows if isinstance(cell := row.cells.get(name), str | Term))
            need = max([longest_word(key.short), *(ems(in_words(cell, key, self.report.units)) for cell in texts)])
            more = max(min(math.ceil(need / COLUMN_EMS) - 1, spare, 2), 0)
            places.append((sum(places[-1]), 1 + more))
            spare -= more
        for (column, across), key in zip(places, columns.values(), strict=True):
            title = with_unit(key.short, _beside(key.unit), self.report.units)
            self.sheet.put(self.row, column, title, column_header(title, across + (column == 1)), across)
        top = self.row = self.row + 1
        looks = [self._style(style, key) for key in columns.values()]
        # The first column heads its row, unless it is a quantity.
        looks[0] = looks[0] if next(iter(columns.values())).unit else _ROW_LABEL
        strong = [look._replace(bold=True) for look in looks]
        for row in table.shown_rows:
            written.append({})
            for index, (name, key) in enumerate(columns.items()):
                look = (strong if row.total or row.chosen or name == "total" else looks)[index]
                look, (column, across) = _marked(look, name in row.adverse), places[index]
                written[-1][name] = cell = self._value(column, row.cells.get(name), key, look, written, across)
                if row.reason:
                    break
                if row.total and column > 1:
                    self.name(f"{table.name}_{name}", cell)
            self._remarks(row, wide + 1)
        if named:
            self.name(table.name, Ref(f"A{top}:{address(self.row - 1, places[-1][0])}", None))

    def _remarks(self, row: Row, column: int) -> None:
        across = self.width - column + 1
        if row.reason:
            self.sheet.put(self.row, column, f"Left out. {self.worded(row.reason)}", _REMARK, across)
        self.row += 1
        for warning in row.warnings:
            self.sheet.put(self.row, column, self.worded(warning.text(self.report.labels)), _REMARK, across)
            self.row += 1

    def _style(self, style: Style, key: Key) -> Style:
        return style.showing(number_format(key.unit, self.report.units, key.decimals))

    def _value(self, column: int, cell: Any, key: Key, style: Style, written: Written, across: int = 1) -> Ref:
        cell = cell(written) if callable(cell) else cell
        if isinstance(cell, Ref):
            return self.sheet.formula(self.row, column, cell.text, cell.value, style, across)
        if cell is None or isinstance(cell, str | Term):
            cell = in_words(cell, key, self.report.units)
        elif isinstance(cell, bool):
            cell = "Yes" if cell else "No"
        else:
            return self._number(column, cell, style, across)
        return self.sheet.put(self.row, column, cell, style._replace(wrap=True, shrink=False), across)

    def _number(self, column: int, value: float, style: Style, across: int = 1) -> Ref:
        """A plain result."""
        self._sum += value
        return self.sheet.put(self.row, column, value, style, across)

    def finish(self, fault: Ref | None = None, machinery: Sheet | None = None, doubts: Sequence[str] = ()) -> bytes:
        """The file. A live sheet has a `fault`, which says why it has no answer, and its `machinery` on another sheet.

        `doubts` are formulas that are not 0 once its results no longer agree with one another.
        """
        sheet, column = self.sheet, 1 + self.aside
        blocks = [Block(self._heading[:MATCHED], "Answer", self.titles), *self._inputs.blocks]
        sheet.put(1, column, Legend(self.report.input.noun, column, blocks).as_text())
        self.name("inputs_changed", sheet.formula(2, column, CHANGED.format(moved=self._inputs.moved), False, TEXT))
        tampered = self._tampered(machinery, doubts)
        tampered = f'IF(IFERROR(fault<>"",FALSE),FALSE,{tampered})' if fault else tampered
        self.name("tampered", sheet.formula(3, column, tampered, False, TEXT))
        scope = _CHANGED | {"tampered": Ref("tampered", False)}
        alert = f'IF(tampered,"{TAMPERED}",IF(changed,"{_OUT_OF_DATE}. {_REFRESH}",""))'
        if fault:
            alert = f'IF(tampered,"{TAMPERED}",IF(fault="","","No result. "&fault))'
            scope["fault"] = fault
        self.name("status", sheet.calc(1, 5, alert, scope, ALERT, across=self.width - 4))
        if self._stale:
            sheet.highlight(" ".join(self._stale), "OR(inputs_changed,tampered)", _STRUCK)
        if fault:
            sheet.highlight(" ".join(self._rows(*rows) for rows in self._guarded), "tampered", _STRUCK)
        sheet.ws.print_area = self._rows(1, sheet.last_printed or self.row - 1)
        sheet.protect()
        sheet.ws.protection.insertRows = False
        return self.book.save()

    def _tampered(self, machinery: Sheet | None, doubts: Sequence[str]) -> str:
        """Whether a formula is gone, or the plain results no longer add up as they did."""
        counts = list(doubts)
        areas = {
            f"A{first}:{address(last, self.helper + 1)}": sum(self.sheet.formulas[n] for n in range(first, last + 1))
            for first, last in self._guarded
        }
        if machinery:
            corner = address(max(machinery.formulas), max(map(max, machinery.content.cells.values())))
            areas[f"{machinery.ws.title}!A1:{corner}"] = machinery.formulas.total()
        if areas:
            found = "+".join(f"SUMPRODUCT(1*_xlfn.ISFORMULA({area}))" for area in areas)
            # Excel 2010 has no ISFORMULA, and then only the other checks apply.
            counts.append(f"IF(ISERROR(_xlfn.ISFORMULA(A1)),0,{found}<{sum(areas.values())})")
        if self._stale and math.isfinite(self._sum):
            counts.append(f"(ABS(SUM({','.join(self._stale)})-({self._sum:.14G}))>{1e-6 + 1e-12 * abs(self._sum):.1E})")
        return f"IFERROR({'+'.join(counts) or 0}>0,TRUE)"


def as_line(step: Step, system: System, mark: str) -> Line:
    if step.value is None:
        return Line(step.symbol, step.equation, step.arithmetic)
    label, places = UNITS[system][step.unit]
    value = f"{rounded(step.value * (100 if step.unit == 'percent' else 1), places):z.{places}f}"
    return Line(step.symbol, step.equation, step.arithmetic, " ".join(filter(None, (value, label, mark))))


def _marked(style: Style, adverse: bool) -> Style:
    return style._replace(colour=styles.RED, bold=True) if adverse else style


def _is_live(table: Table) -> bool:
    return any(isinstance(cell, Ref) or callable(cell) for cell in table.rows[0].cells.values())


def _beside(kind: Kind) -> Kind:
    """The unit to write beside a result. A percentage has its sign in the cell."""
    return "" if kind == "percent" else kind

"""The printed working of a live sheet, from the same forms as a report's. See `earthpress.wall.working`.

Every line that an edit could call for has a row on the hidden sheet, which is empty while the line does not apply.
The printed rows look up those that do, in order, so that they leave no gaps. Each line also does its own arithmetic,
and gives #N/A if the value beside it disagrees.

Unless the lines are set apart, the formulas do what `calculation.setting.place` does. A line that does not apply
then repeats the one before it, so that the next can join it.
"""

from __future__ import annotations

import ast
import functools
import re
from itertools import pairwise
from typing import Any, NamedTuple

from earthpress.report.forms import AGREES, PLUS, Form, Name, Operand, Parts, as_symbols, evaluate
from earthpress.units import UNITS, System
from earthpress_workbooks.calculation.page import ROW_HEIGHT
from earthpress_workbooks.calculation.sections import STEP_UNIT, STEP_VALUE, Calculation, as_line
from earthpress_workbooks.calculation.setting import BETWEEN, Line, Placed, Setting, is_bare, place
from earthpress_workbooks.formula import Ref
from earthpress_workbooks.sheet import Formulas, address
from earthpress_workbooks.styles import TEXT, Highlight
from earthpress_workbooks.wall.table import Scope, Working

ROW, WIDE_ROW = 105, 124
"""The characters that a printed row holds: beside a column of results, and across the page."""

_INDENT, _RUN_ON = " " * 3, " " * 9
_LONGEST_WORD = 11
"""Numbers that run on are broken at the first space within this many characters of the row's end."""

_COLUMNS = ("Value, or check", "Text", "Tail", "Numbers", "Rows so far", "Rows above", "Equation", "Head", "Joins")
_VALUE, _TEXT, _TAIL, _NUMBERS, _END, _START, _EQUATION, _HEAD, _JOINS = range(1, len(_COLUMNS) + 1)
_RESULT = _START
"""Lines that are set apart have their results there, and need no more columns."""


class _Entry(NamedTuple):
    """A row of the hidden sheet. `line` is None unless it applies as the workbook is written."""

    live: _Live | None
    cells: tuple[str, ...]
    """What the fields of its formulas stand for."""
    line: Line | None
    numbers: str = ""
    """With their equals sign, and even if they are one number, which does not print."""


def _part(row: int) -> int:
    """After how many characters the numbers that run on are broken."""
    return row - len(_RUN_ON) - _LONGEST_WORD


def _rows(text: str, tail: str, row: int) -> list[str]:
    """A line as it prints, on rows of so many characters."""
    if len(text + tail) <= row or not tail:
        return [text + tail]
    more = max(len(tail) - _LONGEST_WORD - 1, 0) // _part(row)
    cuts = [0, *(f"{tail} ".index(" ", _part(row) * n - 1) for n in range(1, more + 1)), len(tail)]
    return [text, *(_RUN_ON + tail[start:end] for start, end in pairwise(cuts))]


def _count(row: int) -> str:
    """A formula for the number of those rows."""
    several = f"2+INT(MAX(LEN(C{{row}})-{_LONGEST_WORD + 1},0)/{_part(row)})"
    return f'IF(OR(LEN(B{{row}}&C{{row}})<={row},C{{row}}=""),1,{several})'


def _width(setting: Setting) -> int:
    return ROW if setting == "apart" else WIDE_ROW


class _Numbers(dict[str, Any]):
    """The values of some references, found as they are asked for."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope

    def __missing__(self, name: str) -> Any:
        return self.scope[name].value


class Lines:
    """A `Writer` of lines onto the hidden sheet. `sound` is false if one of them disagrees as it is written."""

    def __init__(self, working: Working) -> None:
        self.working, self.sheet, self.units = working, working.sheet, working.units
        about = "Every line that an edit could call for. The calculation prints those that apply."
        self.first = working.table("Lines", about, {title: (title, "count") for title in _COLUMNS}, 0).first_row
        """The row above the first line."""
        self.sources: dict[str, str] = {}
        self._style = self.sheet.number_of(TEXT)
        self.sound, self._entries = True, list[_Entry]()

    def _cells(self, names: tuple[str, ...], values: Scope) -> tuple[str, ...]:
        return tuple(self.working.local("\n".join([values[name].text for name in names])).split("\n"))

    def value(self, expression: str, values: Scope) -> Ref:
        names, (text,) = _numbered(f"IF({_in_cells(expression)},TRUE,FALSE)")
        self._entries.append(_Entry(None, (), None))
        value = bool(evaluate(expression, _Numbers(values)))
        return self.sheet.formula(self._last, _VALUE, text.format(*self._cells(names, values)), value, TEXT)

    @property
    def _last(self) -> int:
        return self.first + len(self._entries)

    def line(self, form: Form, values: Scope) -> None:
        numbers, given, row = _Numbers(values), form.name in values, self._last + 1
        mark = self.sources.setdefault(form.source, f"[{len(self.sources) + 1}]") if form.source else ""
        live, line, written = _live(form, self.units, given, mark), None, ""
        own: Any = True
        if form.name and not given:
            own = form.value(numbers)
            own = own if own == own else 0
            values[form.name] = Ref(address(row, _VALUE), own)
        if evaluate(form.when, numbers):
            step = form.step(numbers, self.units)
            line = as_line(step, self.units, mark)._replace(numbers=step.numbers * (" " in step.numbers))
            written = step.numbers and f" = {step.numbers}"
            if given and form.text:
                own = step.equation != form.words
                self.sound &= own or not form.general
        cells = self._cells(live.names, values if form.general else values | {"agrees": Ref(address(row, _VALUE), own)})
        if live.value:
            self.sheet.formulas_in(row, _of_the_value(live, cells, self._style), (own,))
        self._entries.append(_Entry(live, cells, line, written))

    def _placed(self, setting: Setting) -> list[Placed]:
        """One for each line that applies."""
        lines = [entry.line for entry in self._entries if entry.line]
        placed = place(lines, setting, lambda text: len(_INDENT + text) <= WIDE_ROW)
        return [
            Placed(_INDENT * bool(line.result) + text, head, tail, joins)
            for line, (text, head, tail, joins) in zip(lines, placed, strict=True)
        ]

    def _printed(self, setting: Setting) -> list[tuple[int, int, str, str]]:
        """For each row: the position of its line, the rows of that line that follow it, its text and its result."""
        rows: list[tuple[int, int, str, str]] = []
        shown = [(position, entry.line.result) for position, entry in enumerate(self._entries, 1) if entry.line]
        following = [position for position, _ in shown[1:]] + [len(self._entries) + 1]
        for (position, result), after, placed in zip(shown, following, self._placed(setting), strict=True):
            parts = _rows(placed.text, placed.tail, _width(setting))
            found = position if setting == "apart" else after - 1
            rows[len(rows) - placed.joins :] = [
                (found, len(parts) - n, part, result) for n, part in enumerate(parts, 1)
            ]
        return rows

    def _write_apart(self) -> None:
        places, end = iter(self._placed("apart")), 0
        for row, (live, cells, line, numbers) in enumerate(self._entries, self.first + 1):
            text, _, tail, _ = next(places) if line else _NOT_SHOWN
            end += len(_rows(text, tail, ROW)) if line else 0
            formulas = _apart(live, cells, row, self._style)
            values = end, text, tail, numbers, line.result if line else ""
            self.sheet.formulas_in(row, formulas, values[: len(formulas)])

    def _write_close(self, setting: Setting) -> None:
        places, text, tail, start, end = iter(self._placed(setting)), "", "", 0, 0
        for row, (live, cells, line, numbers) in enumerate(self._entries, self.first + 1):
            joins, head, equation = False, "", ""
            if line:
                text, head, tail, joins = next(places)
                start = start if joins else end
                end, equation = start + len(_rows(text, tail, WIDE_ROW)), line.equation if line.result else ""
            texts = _close(live, setting).format(*cells, row=row, above=row - 1, first=self.first).split("\n")
            formulas = tuple((column, each, self._style) for column, each in enumerate(texts, _TEXT))
            self.sheet.formulas_in(row, formulas, (text, tail, numbers, end, start, equation, head, joins))

    def _write(self, setting: Setting) -> None:
        """The formulas that word the lines, and the names by which the printed rows find them."""
        self.sheet.put(self.first, _END, 0)
        self.sheet.put(self.first, _START, 0)
        if setting == "apart":
            self._write_apart()
        else:
            self._write_close(setting)
        first, last = self.first + 1, self._last
        columns = {"value": _VALUE, "text": _TEXT, "tail": _TAIL, "end": _END}
        columns |= {"result": _RESULT} if setting == "apart" else {}
        ranges = {name: f"{address(first, column)}:{address(last, column)}" for name, column in columns.items()}
        starts = (first - 1, last - 1, _END) if setting == "apart" else (first, last, _START)
        ranges["start"] = ":".join(address(row, starts[2]) for row in starts[:2])
        for name, cells in ranges.items():
            self.sheet.name(f"line_{name}", Ref(cells, None))

    def print(self, page: Calculation, spare: int) -> Ref:
        """Write the working with `spare` more rows. Returns a formula: whether an edit needs more than will print."""
        sheet, helper, printed = page.sheet, page.helper, functools.cache(self._printed)
        page.begin_working(self.sources, live=True)
        setting = page.fit_working(lambda how: [(ROW_HEIGHT, _kept(*row[1:3])) for row in printed(how)])
        self._write(setting)
        first, rows = page.row, printed(setting)
        across = page.width - 2 * (setting == "apart")
        styles = sheet.number_of(TEXT), sheet.number_of(STEP_VALUE), sheet.number_of(STEP_UNIT)
        for number, (position, left, text, result) in enumerate([*rows, *[(0, 0, "", "")] * spare], 1):
            row, (value, _, unit) = page.row, ("" if left else result).partition(" ")
            formulas = _printed_row(setting, row, number, helper, across, styles)
            sheet.formulas_in(row, formulas, (position, left, text, value, unit)[: len(formulas)])
            sheet.merge(row, 1, across)
            if number <= len(rows):
                sheet.keep_together(row, row + _kept(left, text))
            page.row += 1
        last_needed = first + len(rows) - 1
        page.end_working(first, last_needed)
        sheet.last_printed = min(last_needed + int(sheet.pages(last_needed).room // ROW_HEIGHT), page.row - 1)
        page.guard(first, page.row - 1)
        page.rule_steps(first)
        sheet.highlight(
            f"A{first}:{address(page.row - 1, page.width)}", f'LEFT($A{first},1)<>" "', Highlight(bold=True)
        )
        return Ref(f"MAX(line_end)>{sheet.last_printed - first + 1}", False)


DISAGREEING = "SUMPRODUCT(1*ISERROR(line_value))"
"""A formula that counts the lines whose arithmetic does not give their value."""


def _kept(left: int, text: str) -> int:
    """How many of the next rows stay on a row's page: the rest of its line, or the line under a heading."""
    return left + (not text.startswith(" "))


_NOT_SHOWN = Placed("", "", "")
_ARITHMETIC = 'IF(ISNUMBER(FIND(" ",D{row},4)),D{row},"")'


@functools.lru_cache(maxsize=2048)
def _of_the_value(live: _Live, cells: tuple[str, ...], style: int) -> Formulas:
    return ((_VALUE, live.value.format(*cells), style),)


@functools.lru_cache(maxsize=2048)
def _apart(live: _Live | None, cells: tuple[str, ...], row: int, style: int) -> Formulas:
    """The formulas of a line that is set apart: its count of rows, its text, and any tail, numbers and result."""
    texts = {_END: f'E{row - 1}+IF(B{row}="",0,{_count(ROW).format(row=row)})'}
    if live:
        texts[_TEXT] = live.text.format(*cells)
    if live and live.result:
        texts[_TAIL] = _ARITHMETIC.format(row=row)
        texts |= {_NUMBERS: live.numbers.format(*cells), _RESULT: live.result.format(*cells)}
    return tuple((column, text, style) for column, text in texts.items())


@functools.lru_cache(maxsize=2048)
def _printed_row(
    setting: Setting, row: int, number: int, helper: int, across: int, styles: tuple[int, int, int]
) -> Formulas:
    """Its line, how many rows of that line follow, its text, and any value and unit."""
    line, more, (plain, of_value, of_unit) = address(row, helper), address(row, helper + 1), styles
    formulas = (
        (helper, f'IF(fault<>"",0,IF({number}>MAX(line_end),0,MATCH({number - 1},line_start,1)))', plain),
        (helper + 1, f"IF({line}=0,0,INDEX(line_end,{line})-{number})", plain),
        (1, _shown(_part(_width(setting))).format(line=line, more=more, above=number - 1), plain),
    )
    last, whole = f'IF(OR({line}=0,{more}>0),"",', f'INDEX(line_result,{line})&" "'
    beside = (
        (across + 1, f'{last}LEFT({whole},FIND(" ",{whole})-1))', of_value),
        (across + 2, f'{last}TRIM(MID({whole},FIND(" ",{whole}),20)))', of_unit),
    )
    return (*formulas, *beside) if setting == "apart" else formulas


def _shown(part: int) -> str:
    """The formula of a printed row: a line's text, or a part of the numbers that run on from it."""
    tail, count = "INDEX(line_tail,{line})", "({above}-INDEX(line_start,{line}))"
    end, start = (f'FIND(" ",{tail}&" ",{part}*{parts})' for parts in (count, f"({count}-1)"))
    return (
        f'IF({{line}}=0,"",IF({count}=0,INDEX(line_text,{{line}})&IF({{more}}=0,{tail},""),'
        f'"{_RUN_ON}"&MID(LEFT({tail},IF({{more}}=0,9999,{end}-1)),IF({count}=1,1,{start}),9999)))'
    )


class _Live(NamedTuple):
    """A form's formulas, with a numbered field for each of `names`. Those up to `result` stand in cells as they are."""

    names: tuple[str, ...]
    value: str
    text: str
    numbers: str
    result: str
    when: str
    title: str
    equation: str
    bare: bool


@functools.lru_cache(maxsize=64)
def _numbered(*texts: str) -> tuple[tuple[str, ...], list[str]]:
    """The names in some formulas, and the formulas with a position in place of each."""
    names = tuple(dict.fromkeys(re.findall(r"\{(\w+)\}", "".join(texts))))
    positions = {name: f"{{{position}}}" for position, name in enumerate(names)}
    return names, [text.format_map(positions) for text in texts]


@functools.lru_cache(maxsize=1024)
def _close(live: _Live | None, setting: Setting) -> str:
    """The formulas of a row that is set close, one to a line, from the column of its text onward."""
    above = ('B{above}&""', 'C{above}&""', "E{above}", "F{above}")
    if live is None:
        return "\n".join([*above[:2], '""', *above[2:], '""', '""', "FALSE"])
    applies, before = 'H{row}<>""', f'B{{above}}&C{{above}}&"{BETWEEN}"'
    if live.result:
        stated = 'SUMPRODUCT(1*(SUBSTITUTE(G{first}:G{above},"1","2")=SUBSTITUTE(G{row},"1","2")))>0'
        equation = f'IF({live.when},{live.equation},"")'
        head = f'IF(G{{row}}="","",{live.title}&IF({stated},""," = "&G{{row}}))'
        tail = f'IF(H{{row}}={live.title},"",{_ARITHMETIC})' if setting == "brief" and live.bare else _ARITHMETIC
        tail += '&" = "&' + live.result.replace('" °', '"°')
        joins = f'AND({applies},C{{above}}<>"",LEN({before}&H{{row}}&C{{row}})<={WIDE_ROW})'
        text = f'IF(I{{row}},{before},"{_INDENT}")&H{{row}}'
    else:
        equation, head, tail, joins, text = '""', live.text, '""', "FALSE", "H{row}"
    own = (text, tail, f"F{{row}}+{_count(WIDE_ROW)}", "IF(I{row},F{above},E{above})")
    kept = [f"IF({applies},{new},{old})" for new, old in zip(own, above, strict=True)]
    return "\n".join([*kept[:2], live.numbers or '""', *kept[2:], equation, head, joins])


@functools.lru_cache(maxsize=1024)
def _live(form: Form, system: System, given: bool, mark: str) -> _Live:
    """A value that is `given` is checked against the arithmetic, and any other is found from it."""

    def number(name: str) -> str:
        return _figure(name, form.operands[name], system)

    def if_shown(text: str, otherwise: str = '""') -> str:
        return f"IF({when},{text},{otherwise})"

    def finished(*texts: str) -> _Live:
        names, (value, text, numbers, result, when, title, equation) = _numbered(*texts)
        return _Live(names, value, text, numbers, result, when, title, equation, is_bare(form.title))

    title, when = _joined(form.heading, number), _in_cells(form.when)
    if not form.name:
        return finished("", if_shown(title), "", "", when, title, "")
    own, operand = f"{{{form.name}}}", form.operands[form.name]
    equation = f'"{form.equation}"' if form.equation else _joined(form.parts, lambda name: form.operands[name])
    numbers = '" = "&' + _joined(form.parts, number) if form.text else '""'
    value = f"IFERROR({_in_cells(form.arithmetic)},0)" if form.text else ""
    if given and form.text:
        value = f"ABS({value}-{own})<={AGREES}*(1+ABS({own}))"
        value = if_shown(f"IF({value},TRUE,NA())" if form.general else value, "TRUE")
        if not form.general:
            equation, numbers = f'IF({{agrees}},{equation},"{form.words}")', f'IF({{agrees}},{numbers},"")'
    label, places = UNITS[system][operand.unit]
    unit = "".join(f" {part}" for part in (label, mark) if part)
    result = f'FIXED(ROUND({own},{places}),{places},TRUE)&"{unit}"'
    text = f'"{_INDENT}"&{title}&" = "&{equation}'.replace('"&"', "")
    return finished(
        value, if_shown(text), if_shown(numbers.replace('"&"', "")), if_shown(result), when, title, equation
    )


def _figure(name: str, operand: Operand, system: System) -> str:
    """As `earthpress.report.forms.figure` writes it."""
    places, degrees = UNITS[system][operand.unit].decimals, '&"°"' * (operand.unit == "deg")
    size = f"ROUND(ABS({{{name}}}),{places}){degrees}"
    return f'IF(ROUND({{{name}}},{places})<0,"(−"&{size}&")",{size})' if operand.signed else size


def _joined(parts: Parts, show: Any) -> str:
    """A formula for a text. `show` gives an operand's formula, or the operand itself for its symbol."""
    symbols = False

    def join(parts: Parts) -> str:
        return "&".join(map(one, parts)) or '""'

    def one(part: Any) -> str:
        nonlocal symbols
        if isinstance(part, str):
            return f'"{part}"'
        if isinstance(part, Name):
            shown = show(part.name)
            symbols = isinstance(shown, Operand)
            return f'"{shown.symbol}"' if symbols else shown
        if part.differs:
            return f"IF({_in_cells(part.when)},{whole(part.then)},{whole(part.otherwise)})"
        return f"IF({_in_cells(part.when)},{join(part.then)},{join(part.otherwise)})"

    def whole(parts: Parts) -> str:
        first: Any = parts[0] if parts else ""
        while not isinstance(first, str | Name) and not first.differs:
            first = first.then[0]
        is_sum = isinstance(first, str) and first.startswith(PLUS)
        return f"MID({join(parts)},{len(PLUS) + 1},2000)" if is_sum else join(parts)

    text = whole(parts).replace('"&"', "")
    return as_symbols(text) if symbols else text


_CALLS = {
    "sin": "SIN(RADIANS(_))",
    "cos": "COS(RADIANS(_))",
    "tan": "TAN(RADIANS(_))",
    "cos_squared": "COS(RADIANS(_))**2",
    "atan": "DEGREES(ATAN(_))",
    "root": "SQRT(MAX(_,0))",
}


class _ToCells(ast.NodeTransformer):
    def _call(self, name: str, *arguments: ast.expr) -> ast.expr:
        return ast.Call(ast.Name(name), [self.visit(argument) for argument in arguments], [])

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return ast.Name(f"{{{node.id}}}")

    def visit_Call(self, node: ast.Call) -> ast.expr:
        name = ast.unparse(node.func)
        if name not in _CALLS:
            return self._call(name.upper(), *node.args)
        return ast.Name(_CALLS[name].replace("_", ast.unparse(self.visit(node.args[0]))))

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        return self._call("IF", node.test, node.body, node.orelse)

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        return self._call(type(node.op).__name__.upper(), *node.values)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        return self._call("NOT", node.operand) if isinstance(node.op, ast.Not) else self.generic_visit(node)


@functools.cache
def _in_cells(expression: str) -> str:
    """A form's Python as a formula."""
    text = ast.unparse(_ToCells().visit(ast.parse(expression.strip(), mode="eval"))).replace(" ", "")
    for python, cells in (("**", "^"), ("==", "="), ("!=", "<>"), ("True", "TRUE")):
        text = text.replace(python, cells)
    return re.sub(r"(?<=\d)e-0?", "E-", text)

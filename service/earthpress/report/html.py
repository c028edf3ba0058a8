"""A report as HTML, for the web page and for notebooks. Every text is escaped here."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

from earthpress.errors import Caution
from earthpress.inputs.sentences import in_labels
from earthpress.keys import Key
from earthpress.report import Report, Row, Table, Term, in_words, with_source
from earthpress.units import with_unit

_RULES = {
    ".warning": "margin: 0.3em 0; padding: 0.3em 0.6em; border-left: 3px solid #b87900; background: #ffc8002e",
    ".scroll": "margin: 0.8em 0; overflow-x: auto",
    "table": "border-collapse: collapse; font-size: 0.92em; font-variant-numeric: tabular-nums",
    "table:has(thead)": "width: 100%; table-layout: auto",
    "caption": "caption-side: top; padding-bottom: 0.3em; font-size: 1.14em; font-weight: bold; text-align: left",
    ":is(th, td)": "padding: 0.3em 0.6em; border-bottom: 1px solid #8885; font-weight: inherit; text-align: right",
    "tbody :is(th, td)": "vertical-align: top",
    "thead th": "vertical-align: bottom; opacity: 0.8",
    "th:first-child": "padding-left: 0; text-align: left; white-space: nowrap",
    ":is(th, td).words": "text-align: left",
    "tr:has(+ .remark) > *": "border-bottom: 0",
    ".remark td": "padding-top: 0; color: #996300; font-size: 0.94em; text-align: left",
    ".remark div": "position: sticky; left: 0.6em; max-width: calc(100cqw - 1.2em)",
    "td.words div": "max-width: calc(100cqw - 7em)",
    ".adverse": "color: #d32f23",
    ".strong": "font-weight: bold",
    ":is(.step, .part)": "list-style: none",
    ".part": "margin: 0.6em 0 0.1em -1em; font-weight: bold",
    ".note": "margin: 0.3em 0; font-size: 0.87em; opacity: 0.8",
    "summary": "font-weight: bold; cursor: pointer",
}

STYLE = "".join(f".earthpress {selector} {{ {rule} }}\n" for selector, rule in _RULES.items())
"""For whatever stands in an element of the class `earthpress`. Plain text keeps its colour, to suit a dark theme."""


def as_html(report: Report) -> str:
    """The whole report but its figure, with its style."""
    heading = _element("p", f"{escape(report.title)}<br><strong>{escape(report.headline)}</strong>")
    support = working(report)
    details = support and _element("details", "<summary>Working and notes</summary>" + support)
    body = _element("style", STYLE) + heading + warnings(report) + answer(report) + details
    return f'<div class="earthpress" style="max-width: 60em">{body}</div>'


def warnings(report: Report) -> str:
    texts = (f"Warning: {_warning(warning, report)}" for warning in report.warnings)
    return "".join(_element("p", escape(text), "warning") for text in texts)


def _warning(warning: Caution, report: Report) -> str:
    sentence = in_labels(warning.sentence, type(report.input), warning.path)
    return Caution(warning.code, sentence, warning.path).text(report.labels)


def answer(report: Report) -> str:
    """The tables that hold the answer, under any code that they follow."""
    basis = "".join(_element("p", escape(text), "note") for text in report.own_basis)
    return basis + "".join(_table(table, report) for table in report.tables if table.rows and not table.detail)


def working(report: Report) -> str:
    """The notes, the steps and the tables that support the answer."""
    notes = (*report.notes, *filter(None, [report.symbols]))
    items = "".join(_element("li", escape(text)) for text in notes)
    for step in report.steps:
        items += _element("li", escape(with_source(step, report.units)), "step" if step.symbol else "part")
    tables = "".join(_table(table, report) for table in report.tables if table.rows and table.detail)
    return (_element("ul", items) if items else "") + tables


def _table(table: Table, report: Report) -> str:
    if table.listed:
        head, row = "", table.rows[0]
        body = "".join(
            _element(
                "tr", _heading(with_unit(key.label, key.unit, report.units), "row") + _value(row, name, key, report)
            )
            for name, key in table.shown_columns.items()
        )
    else:
        titles = (
            _heading(
                with_unit(key.short, key.unit, report.units), "col", _alignment(table, name), key.help or key.label
            )
            for name, key in table.shown_columns.items()
        )
        head = _element("thead", _element("tr", "".join(titles)))
        body = "".join(line for row in table.shown_rows for line in _row(row, table, report))
    whole = _element("table", _element("caption", escape(table.title)) + head + _element("tbody", body))
    note = _element("p", escape(table.note), "note") if table.note else ""
    return f'<div class="scroll" tabindex="0" role="group" aria-label="{escape(table.title)}">{whole}</div>{note}'


def _row(row: Row, table: Table, report: Report) -> Iterator[str]:
    """The first column heads the row."""
    (first, first_key), *others = table.shown_columns.items()
    heading = _heading(in_words(row.cells.get(first), first_key, report.units), "row")
    if row.reason:
        reason = _element("div", f"Left out. {escape(in_labels(row.reason, type(report.input)))}")
        yield _element("tr", f'{heading}<td colspan="{len(others)}" class="words">{reason}</td>')
        return
    values = "".join(_value(row, name, key, report, _alignment(table, name), labelled=True) for name, key in others)
    yield _element("tr", heading + values, "strong" if row.total or row.chosen else "")
    for warning in row.warnings:
        remark = _element("div", escape(_warning(warning, report)))
        yield _element("tr", f'<td colspan="{len(others) + 1}">{remark}</td>', "remark")


def _alignment(table: Table, name: str) -> str:
    """A column of words stands to the left. Its first cell that is not blank says which kind it is."""
    cells = (cell for row in table.rows if (cell := row.cells.get(name)) is not None)
    return "words" if isinstance(next(cells, None), str | Term) else ""


def _value(row: Row, name: str, key: Key, report: Report, alignment: str = "", labelled: bool = False) -> str:
    """A `labelled` cell carries its column's heading, for a screen too narrow for a row of headings."""
    kind = f"{alignment} adverse".strip() if name in row.adverse else alignment
    label = with_unit(key.short, key.unit, report.units) if labelled else ""
    attributes = _attributes({"class": kind, "data-label": label})
    return f"<td{attributes}>{escape(in_words(row.cells.get(name), key, report.units))}</td>"


def _heading(text: str, scope: str, kind: str = "", title: str = "") -> str:
    attributes = _attributes({"scope": scope, "class": kind, "title": title})
    return f"<th{attributes}>{escape(text)}</th>"


def _attributes(given: dict[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in given.items() if value)


def _element(tag: str, markup: str, kind: str = "") -> str:
    return f'<{tag} class="{kind}">{markup}</{tag}>' if kind else f"<{tag}>{markup}</{tag}>"

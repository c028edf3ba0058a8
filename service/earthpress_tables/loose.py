"""Numbers in cells that were not read. Each may be an input that was lost, so each is warned of."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from earthpress.errors import Caution
from earthpress_tables.values import Cell, Fault

_LISTED = 6
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]*(?:ary|ch|il|ust|ber)|[ety])?\b\.?"
_DATE = re.compile(
    rf"\b\d{{4}}([-/.])\d\d?\1\d\d?(?:[ t]\d\d:\d\d(?::\d\d)?)?\b|\b\d\d?([-/.])\d\d?\2(?:\d\d){{1,2}}\b"
    rf"|\b(?:\d\d?(?:st|nd|rd|th)?[ -])?{_MONTH}(?: \d\d?(?:st|nd|rd|th)?,)?[ -](?:\d\d){{1,2}}\b"
)
_NUMBERED = r"job|project|contract|rev|revision|issue|version|drawing|drg|dwg|doc|document|calc|report|sheet|page|ref"
_TITLE_WORDS = (
    rf"{_NUMBERED}|reference|client|site|title|date|status|by|checked|approved|designed|prepared|drawn|engineer|office"
    r"|tel|phone"
)
_SUFFIX = r"\.?(?: (?:no|nr|number|ref|id|code|name|title|by|date)\b\.?)?"
_LABEL = re.compile(rf"(?:{_TITLE_WORDS}){_SUFFIX} ?(?:[:=#].*)?")
# A number that names a thing, as in `Rev 2`, `Table 4.1` or `EN 1997-1`, or that starts an item of a list.
_REFERENCE = re.compile(
    rf"\b(?:{_NUMBERED}|table|figure|fig|note|clause|appendix|phase|stage|en|bs|din|iso|eurocode){_SUFFIX}"
    r" ?[:#]? ?[a-z]*\d[\w./:+-]*(?: of \d+)?|\bclass \d[a-z]\d?\b|^\(?\d\d?[.)] "
)
_TOKEN = re.compile(r"[a-z0-9][a-z0-9./+_-]*")
_LOAD_UNITS = r"k?pa\b|mpa|kn|psf|pcf|ksf|kcf|psi|lb|kip|t/m|deg|°(?![cf]\b)"
_LOAD = re.compile(rf"\d ?(?:{_LOAD_UNITS})")
_WORD = r"(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]{3,5}teen|(?:twen|thir|for|fif|six)ty)"
_IN_WORDS = rf"\b(?:{_WORD}|hundred|half an?)[ -](?:{_LOAD_UNITS}|met(?:re|er)|f[eo]+t\b|ton|per ?cent|in {_WORD})"
_QUANTITY = re.compile(rf"\d ?(?:{_LOAD_UNITS}|%|(?:[cm]?m|ft|m ?(?:bgl|a?od))\b|in \d|[hv] ?:)|{_IN_WORDS}")
_ALL = re.compile(r"\b(all|every|each|throughout|typical|typ)\b", re.IGNORECASE)


def holds_number(cell: Cell) -> bool:
    """Whether a cell has a number in it, other than a date, a reference or a name.

    >>> [holds_number(Cell(text)) for text in ("Traffic 20 kPa", "q=20", "Job 1234, rev 2", "RW1 in C32/40")]
    [True, True, False, False]
    """
    if not isinstance(cell.value, str):
        unknown = isinstance(cell.value, Fault) and cell.value.code in ("error_cell", "formula_without_value")
        return unknown or (isinstance(cell.value, int | float) and not isinstance(cell.value, bool))
    if is_set_aside(cell.value):
        return False
    text = _lower(cell.value)
    if _QUANTITY.search(text):
        return True
    tokens = _TOKEN.findall(_REFERENCE.sub(" ", _DATE.sub(" ", text)))
    return any(token[0].isdigit() or re.search(r"\d\.\d", token) for token in tokens)


def holds_quantity(cell: Cell, lengths: bool = True) -> bool:
    """Whether text has a number with a unit. It is the test for a name, in which other numbers are at home."""
    return not is_set_aside(cell.text) and bool((_QUANTITY if lengths else _LOAD).search(_lower(cell.text)))


def is_title_label(text: str) -> bool:
    """Whether text such as `Job no.` or `Project: Unit 4` starts an item of a title block."""
    return bool(_LABEL.fullmatch(_lower(text)))


def speaks_of_all(text: str) -> bool:
    """Whether a remark in one row may be meant for every row."""
    return bool(_ALL.search(text))


def is_set_aside(text: str) -> bool:
    return text.startswith("#")


def unused_warning(cells: Sequence[str], advice: str) -> Caution:
    """One warning for all the cells, each of which is described."""
    listed = "; ".join(cells[:_LISTED]) + (f"; and {len(cells) - _LISTED} more" if len(cells) > _LISTED else "")
    start = "This number was" if len(cells) == 1 else "These numbers were"
    return Caution("unused_number", f"{start} not used: {listed}. {advice}")


def _lower(text: str) -> str:
    text = unicodedata.normalize("NFKC", text[:2000].replace("º", "°")).lower()
    return text if text.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), text)

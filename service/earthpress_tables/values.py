"""Numbers, text, choices and flags from cells, with no guessing."""

from __future__ import annotations

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple

from earthpress.errors import EarthPressureError, shown
from earthpress.inputs import Field
from earthpress_tables import notation
from earthpress_tables.layout import Column
from earthpress_tables.terms import CHOICES, DRY, NOTHING
from earthpress_tables.units import Unit, is_unit, unit_of

_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_FRACTIONS = ("g", "percent")
_KEYBOARD = str.maketrans("０１２３４５６７８９．，＋－−–’", "0123456789.,+---'")
_NUMBER = re.compile(r"([+-]?) ?([0-9.,]+(?:[ '][0-9][0-9.,]*)*)([eE][+-]?[0-9]{1,3})? ?(\D.*)?")
# Most cells hold one of these, which has one meaning in every country.
_PLAIN = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,2})?")
_DIGITS = re.compile(r"[+-]?[.,]?[0-9][0-9.,]*")
_DITTO = re.compile(r"-?[\"'“”„〃]+-?|ditto|do\.?|dto\.?|idem|(same|(same )?as|see) .+|same", re.IGNORECASE)
_THREE_PLACES = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FORMS = {
    mark: re.compile(rf"(?=.*[0-9])([0-9]*|[1-9][0-9]{{0,2}}([{other} '][0-9]{{3}})+)([{mark}][0-9]*)?")
    for mark, other in (".,", ",.")
}
_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{2,})")
_QUOTED = re.compile(r'"[^"]*"|\\.')
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^]]*\]|[_*].|(General|[0#?][0#?.,]*)|(.)', re.IGNORECASE)


class Fault(NamedTuple):
    """Stands in a cell whose value cannot be known. It matters only if the cell is used."""

    code: str
    message: str


class Cell(NamedTuple):
    """A cell that is not blank. `merged` is set on those that a merged range covers, below or beside its first."""

    value: Any
    number_format: str = "General"
    merged: bool = False

    @property
    def text(self) -> str:
        return self.value if isinstance(self.value, str) else ""


class Number(NamedTuple):
    """A value in its usual unit. `unit` is the one that the cell itself carries, as `600 mm` does."""

    value: float
    unit: Unit | None = None


def decimal_mark(texts: Iterable[str], delimiter: str) -> str | None:
    """What a lone mark before three digits, as in 1,250 or 1.250, surely is in this file; None if neither is sure.

    One program writes all the numbers of a CSV file, so its 18,5 settles its 1,250. Text in a sheet was typed by hand.
    """
    marks = set()
    for text in texts:
        found = _NUMBER.fullmatch(text.translate(_KEYBOARD)) if len(text) <= 60 else None
        if found and len(fits := [mark for mark, form in _FORMS.items() if form.fullmatch(found[2])]) == 1:
            marks.add(fits[0])
    if "," in marks:
        return "," if marks == {","} and delimiter not in ("", ",") else None
    return "." if marks or delimiter != ";" else None


def read_number(cell: Cell, column: Column, mark: str | None, unit: Unit | None = None) -> Number:
    """`unit` is that of the header. A unit in the cell, typed or shown by its format, takes its place."""
    value = cell.value
    if unit is None and type(value) in (int, float) and cell.number_format == "General" and abs(value) < 1e15:
        return Number(float(value))
    if type(value) is str and _PLAIN.fullmatch(value):
        return _converted(float(value), column, None, unit)
    if type(value) not in (int, float):
        value = _checked(cell)
    if isinstance(value, str):
        number = _parse(value, column, mark, unit)
    elif isinstance(value, bool):
        raise _not_a_number(f"it holds {str(value).upper()}, not a number.")
    elif not isinstance(value, int | float):
        raise _not_a_number(f"it holds a date or time ({_iso(value)}). Format it as a number and type it again.")
    elif cell.number_format == "General":
        number = _converted(float(str(value)), column, None, unit)
    else:
        number = _as_shown(float(str(value)), cell.number_format.partition(";")[0], column, unit)
    if not math.isfinite(number.value):
        raise _not_a_number(f"{shown(value)} is too large.")
    return number


def is_nothing(cell: Cell) -> bool:
    """Whether a number's cell says that it has none, as a dash does."""
    return isinstance(cell.value, str) and cell.value.strip().lower() in NOTHING


def is_dry(cell: Cell) -> bool:
    return cell.text.strip().lower() in DRY


def is_bare_number(text: str) -> bool:
    found = _NUMBER.fullmatch(text.strip().translate(_KEYBOARD)) if len(text) <= 60 else None
    return bool(found and not found[4])


def read_text(cell: Cell) -> str:
    """The cell as Excel shows it, so that walls 1.1 and 1.10, or 7 and 007, keep their names."""
    value = _checked(cell)
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return _iso(value)
    digits = re.fullmatch(r'((?:"[^"]*"|\\.)*)(0+)(?:\.(0+))?', cell.number_format)
    if not digits or abs(value) > 1e15 or round(value, len(digits[3] or "")) != value:
        return f"{value:.15g}" if isinstance(value, float) else str(value)
    prefix, whole, places = digits[1].replace('"', "").replace("\\", ""), len(digits[2]), len(digits[3] or "")
    return f"{prefix}{value:0{whole + places + bool(places)}.{places}f}"


def read_choice(field: Field, text: str) -> Any:
    """The choice that `text` spells, as `At rest` does `at_rest`. Other text is left for the solver to judge."""
    if text in field.choices:
        return text
    spelt = _spelling(text)
    return next((each for each in field.choices if spelt in map(_spelling, (str(each), *CHOICES.get(each, ())))), text)


def read_flag(text: str) -> bool | str:
    """True or false. Other text is left for the solver to judge."""
    return _FLAGS.get(text.strip().lower(), text)


def _spelling(text: str) -> str:
    return re.sub(r"[\s_.,-]", "", unicodedata.normalize("NFKC", text).lower())


def looks_numeric(cell: Cell) -> bool:
    return isinstance(cell.value, int | float) or bool(_DIGITS.fullmatch(cell.text))


def _checked(cell: Cell) -> object:
    if isinstance(cell.value, Fault):
        raise EarthPressureError(*cell.value)
    if _ERROR.fullmatch(cell.text):
        raise EarthPressureError("error_cell", f"it holds {shown(cell.text)}, which Excel shows in place of a value.")
    return cell.value


def _as_shown(value: float, number_format: str, column: Column, unit: Unit | None) -> Number:
    """A format may add a unit to a number, as `0.0 "ft"` does, or make a slope of it, as `"1 in "0` does."""
    codes = _QUOTED.sub("", number_format)
    if "%" in codes:
        if column.incline:
            return Number(notation.from_gradient(100 * value, column, "%"))
        if column.kinds[0] not in _FRACTIONS:
            raise _not_a_number(f"it shows a percentage, and holds {shown(value)}. Format it as a plain number.")
        return Number(value)
    if column.incline and "?/" in codes and not value.is_integer():
        raise notation.ambiguous(value, "It is shown as a fraction. Write it as 1V:3H is written, or in degrees.")
    parts = _FORMAT_PART.findall(number_format)
    words = "".join(quoted + escaped + other for quoted, escaped, _, other in parts).strip()
    if column.incline and re.search("[0-9:]", words):
        text = "".join(f"{abs(value):.12f}" if part[2] else "".join(part) for part in parts)
        return _parse("-" * (value < 0) + text.strip(), column, ".", unit)
    if column.kinds == ("length",) and words in ("'", '"', "''"):
        words = "ft" if words == "'" else "in"
    return _converted(value, column, unit_of(column, words) if is_unit(words) else None, unit)


def _converted(value: float, column: Column, own: Unit | None, of_header: Unit | None) -> Number:
    unit = own or of_header
    if unit and unit.gradient:
        return Number(notation.from_gradient(value, column, unit.gradient))
    return Number(unit.convert(value) if unit else value, own)


def _parse(text: str, column: Column, mark: str | None, of_header: Unit | None) -> Number:
    found = _NUMBER.fullmatch(text.translate(_KEYBOARD).lstrip("'")) if len(text) <= 60 else None
    if len(text) <= 60 and not (found and found[2].replace(".", "").isdigit() and not found[4]):
        if column.kinds == ("length",) and (feet := notation.feet(text)) is not None:
            return Number(feet, Unit("US"))
        gradient = of_header.gradient if of_header else ""
        if column.incline and (angle := notation.incline(text, column, gradient)) is not None:
            return Number(angle)
    fits = [each for each, form in _FORMS.items() if found and form.fullmatch(found[2])]
    if not found or not fits or (found[4] and not (is_unit(found[4]) and found[4][0] not in "-/(+*")):
        # To leave a ditto mark out would turn "the same surcharge" into none.
        ditto = _DITTO.fullmatch(text[:60])
        advice = (
            "Repeat the value, since a blank does not mean the same" if ditto else "Type one, or leave the cell empty"
        )
        raise _not_a_number(f"{shown(text)} is not a number. {advice}.")
    sign, digits, exponent, unit = found.groups("")
    if unsure := _THREE_PLACES.fullmatch(digits):
        if unsure[1] != mark and not exponent:
            whole, part = digits.split(unsure[1])
            decimal = f"{whole}.{part.rstrip('0') if part.endswith('0') else part + '0'}".rstrip(".")
            message = f"{shown(text)} could be a decimal or a number of thousands. Write {decimal} or {whole}{part}."
            raise EarthPressureError("ambiguous_number", message)
        fits = [unsure[1]]
    value = float(sign + re.sub(f"[^0-9{fits[0]}]", "", digits).replace(",", ".") + exponent)
    return _converted(value, column, unit_of(column, unit) if unit else None, of_header)


def _iso(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return str(value)


def _not_a_number(message: str) -> EarthPressureError:
    return EarthPressureError("not_a_number", message)

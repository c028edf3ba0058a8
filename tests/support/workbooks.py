"""Checks that every generated workbook must pass."""

import io
import re
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

from earthpress_excel.functions import udfs

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"

PLAIN_FUNCTIONS = (
    "ABS ACOS AND ATAN ATAN2 COLUMNS COS COUNT COUNTA DEGREES EXP FIND FIXED IF IFERROR INDEX ISBLANK ISERROR ISNUMBER "
    "ISTEXT LEFT LEN LN MATCH MAX MID MIN N NA NOT OR PI RADIANS ROUND ROWS SIN SMALL SQRT SUM SUMPRODUCT TAN TRIM "
    "INT SUBSTITUTE"
)
"""Those of Excel 2007 that the workbooks use. A later one needs its prefix in the file, or Excel shows #NAME?."""
PREFIXED_FUNCTIONS = frozenset(("_xlfn.LAMBDA", "_xlfn.LET", "_xlfn.MAP", "_xlfn.ISOMITTED", "_xlfn.ISFORMULA"))


def load(data, values=True, read_only=False):
    return openpyxl.load_workbook(io.BytesIO(data), read_only, data_only=values)


def named(book, name):
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell].value


def address(book, name):
    """A name's first cell, as `Wall!B24`."""
    ((sheet, cells),) = book.defined_names[name].destinations
    return f"{sheet}!{cells.partition(':')[0].replace('$', '')}"


def printed(book):
    """The rows of the first sheet that print, each as the list of its cells that are not empty."""
    sheet = book.worksheets[0]
    rows = (row for row in sheet[sheet.print_area.partition("!")[2]] if not sheet.row_dimensions[row[0].row].hidden)
    return [[cell.value for cell in row if cell.value not in (None, "")] for row in rows]


def edited(data, cells):
    """The workbook as openpyxl saves it, with new values in cells that are given by name or as `Wall!B24`."""
    book, file = load(data, values=False), io.BytesIO()
    for where, value in cells.items():
        sheet, cell = (where if "!" in where else address(book, where)).split("!")
        book[sheet][cell] = value
    book.save(file)
    return file.getvalue()


def working(rows):
    """The printed lines of working, from a sheet's rows, as one text with no spaces, marks or parting signs."""
    first = next(n for n, row in enumerate(rows) if str(row[0]).endswith("are statics.")) + 1
    shown = "".join(f"{row[0]}={row[9]}{row[10]}" if row[9] else row[0] for row in rows[first:])
    return re.sub(r"[ ;]|\[\d]", "", shown)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewritten(data, pattern, replacement):
    """The file with a regular expression replaced in its sheets."""
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for name, content in parts(data).items():
            archive.writestr(name, re.sub(pattern, replacement, content) if "worksheets/" in name else content)
    return result.getvalue()


def with_wrong_stored_values(data):
    return rewritten(data, rb"</f><v[^>]*>[^<]*</v>", b"</f><v>999</v>")


def check_structure(data):
    """Each formula has a stored value that is no error, and nothing passes a limit that makes Excel repair a file."""
    book = load(data)
    own = {*book.defined_names, *udfs()}
    for name, content in parts(data).items():
        if not name.endswith((".xml", ".rels")):
            continue
        root = ElementTree.fromstring(content)
        for cell in root.iter(f"{MAIN}c"):
            if (formula := cell.find(f"{MAIN}f")) is not None:
                assert cell.findtext(f"{MAIN}v") or cell.get("t") == "str", (name, cell.get("r"))
                assert cell.get("t") != "e", (name, cell.get("r"), formula.text)
                check_formula(formula.text, own)
        for defined in root.iterfind(f"{MAIN}definedNames/{MAIN}definedName"):
            assert re.fullmatch(r"[A-Za-z_][\w.]{0,254}", defined.get("name"))
            assert not re.fullmatch(r"(?i)[a-z]{1,3}\d+|r\d*c?\d*|c\d*", defined.get("name"))
            assert len(defined.get("comment", "")) <= 255
            check_formula(defined.text, own)
        for rule in root.iter(f"{MAIN}formula"):
            check_formula(rule.text, own)
        for footer in root.iter(f"{MAIN}oddFooter"):
            assert len(footer.text) <= 255
    assert len({name.casefold() for name in book.defined_names}) == len(book.defined_names)
    for sheet in book:
        assert len(sheet.title) <= 31
        assert all((row.height or 0) <= 409 for row in sheet.row_dimensions.values())
        for rule in sheet.data_validations.dataValidation:
            assert len(rule.errorTitle) <= 32
            assert max(len(rule.error), len(rule.formula1)) <= 255
        merged = [cell for block in sheet.merged_cells.ranges for cell in block.cells]
        assert len(merged) == len(set(merged)), sheet.title
        assert sheet.sheet_properties.pageSetUpPr.fitToPage


def check_formula(text, own=()):
    """`own` are the names of LAMBDAs and of the add-in's functions."""
    for function in set(re.findall(r"([\w.]+)\(", re.sub(r'"[^"]*"', "", text))) - set(PLAIN_FUNCTIONS.split()):
        assert function in PREFIXED_FUNCTIONS or function in own or function.startswith("_xlpm."), function
    assert len(text) <= 8192
    assert all(len(words) <= 255 for words in re.findall(r'"((?:[^"]|"")*)"', text)), text
    depth = 0
    for bracket in re.findall(r"[()]", re.sub(r'"[^"]*"', "", text)):
        depth += 1 if bracket == "(" else -1
        assert depth <= 64


def check_stored_values(calc, data):
    """LibreOffice's recalculation leaves every cell as it was stored."""
    calc.open(data)
    recalculated = calc.sheets()
    for sheet in load(data):
        for row in sheet.iter_rows():
            for cell in row:
                if cell.value is not None:
                    shown = recalculated[sheet.title][cell.row - 1][cell.column - 1]
                    expected = (
                        cell.value if isinstance(cell.value, str | bool) else pytest.approx(cell.value, 1e-9, 1e-8)
                    )
                    assert shown == expected, (sheet.title, cell.coordinate, shown, cell.value)

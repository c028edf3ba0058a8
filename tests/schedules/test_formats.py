"""Every format of workbook gives the same walls, by what its cells show.

LibreOffice saved `saved/shown.xls` and `saved/shown.ods` from the workbook that `shown_xlsx` writes.
"""

import datetime
import io
import math
import random
import struct
import zipfile

import pytest
from openpyxl.styles import Font

from earthpress import EarthPressureError
from earthpress_workbooks.schedule import limits, read_schedule
from support.schedules import SAVED, WALLS, as_xlsx, patched, record, table, zipped

ROWS = [
    ["Wall", "Height", "Thickness", "Unit weight", "Phi", "Backfill slope", "Surcharge", "Date"],
    ["Süd", 6.5, 2.5, 18.5, 30, None, 10.25, datetime.date(2026, 3, 4)],
    [None, None, 4, 19, 32],
    [7, 3600, 3.6, 18, 30, 3],
    ["Percent", 6, 6, 18, 30, 0.1],
    ["Error", 6, 6, 18, 30, None, "#DIV/0!"],
    ["Struck", 6, 6, 18, 30, None, 5],
    ["Hidden", 6, 6, 18, 30, None, 6],
    ["Merged", 6, 6, 18, 30],
    ["Fraction", 6, 6, 18, 30, 1 / 3],
]
FORMATS = {"A4": "000", "B4": '0 "mm"', "F4": '"1 in "0', "F5": "0%", "F10": "# ?/?", "H2": "yyyy-mm-dd"}


def shown_xlsx():
    def change(sheet):
        for cell, form in FORMATS.items():
            sheet[cell].number_format = form
        sheet["G7"].font, sheet.row_dimensions[8].hidden = Font(strike=True), True
        sheet.merge_cells("G8:G9")
        old = sheet.parent.create_sheet("Old")
        old.append(ROWS[0])
        old.append(ROWS[4])
        old.sheet_state = "hidden"

    return as_xlsx(ROWS, change)


def shown_strict():
    source, strict = zipfile.ZipFile(io.BytesIO(shown_xlsx())), b"purl.oclc.org/ooxml/"
    parts = {name: source.read(name) for name in source.namelist()}
    for old in (b"spreadsheetml/", b"officeDocument/"):
        parts = {
            n: part.replace(b"schemas.openxmlformats.org/" + old + b"2006/", strict + old) for n, part in parts.items()
        }
    return patched(zipped(parts), rb't="n"><v>46085<', b't="d"><v>2026-03-04<')


def shown_xlsb():
    pack, strings, styles = struct.pack, [], [*FORMATS, "G7"]

    def cell(row, column, value):
        address = f"{'ABCDEFGH'[column]}{row + 1}"
        start = pack("<II", column, styles.index(address) + 1 if address in styles else 0)
        if value == "#DIV/0!":
            return record(3, start, b"\x07")
        if isinstance(value, str):
            strings.append(value)
            return record(7, start, pack("<I", len(strings) - 1))
        value = 46085 if isinstance(value, datetime.date) else value
        packed = {10.25: 1025 << 2 | 3, 2.5: 0x40040000}.get(value, isinstance(value, int) and value << 2 | 2)
        return record(2, start, pack("<i", packed)) if packed else record(5, start, pack("<d", value))

    def sheet(rows, after=b""):
        body = b"".join(
            record(0, pack("<IIHBBBI", number, 0, 300, 0, 16 * (number == 7), 0, 0))
            + b"".join(cell(number, column, value) for column, value in enumerate(row) if value is not None)
            for number, row in enumerate(rows)
        )
        size = record(148, pack("<4I", 0, len(rows) - 1, 0, 7))
        return record(129) + size + record(145) + body + record(146) + after + record(130)

    def group(kind, items):
        return record(kind, pack("<I", len(items))) + b"".join(items) + record(kind + 1)

    def links(*targets):
        kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
        items = (f'<Relationship Id="r{n}" Type="{kind}{k}" Target="{t}"/>' for n, (k, t) in enumerate(targets))
        space = "http://schemas.openxmlformats.org/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{"".join(items)}</Relationships>'

    formats = [record(44, pack("<H", 164 + n), form) for n, form in enumerate(FORMATS.values())]
    fonts = [record(43, pack("<HHH", 220, flags, 400), bytes(15), "Arial") for flags in (0, 8)]
    uses = [(0, 0), *((164 + n, 0) for n in range(len(FORMATS))), (0, 1)]
    xfs = [record(47, pack("<HHH", 0, *use), bytes(8), b"\x03\x00") for use in uses]
    sheets = [record(156, pack("<II", n, n + 1), f"r{n}", name) for n, name in enumerate(("Sheet", "Old"))]
    parts = {
        "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/></Types>',
        "_rels/.rels": links(("officeDocument", "xl/workbook.bin")),
        "xl/_rels/workbook.bin.rels": links(
            *(("worksheet", f"worksheets/sheet{n}.bin") for n in (1, 2)),
            ("styles", "styles.bin"),
            ("sharedStrings", "sharedStrings.bin"),
        ),
        "xl/workbook.bin": record(131) + record(143) + b"".join(sheets) + record(144) + record(132),
        "xl/styles.bin": record(278)
        + group(615, formats)
        + group(611, fonts)
        + group(626, xfs[:1])
        + group(617, xfs)
        + record(279),
        "xl/worksheets/sheet1.bin": sheet(ROWS, group(177, [record(176, pack("<4I", 7, 8, 6, 6))])),
        "xl/worksheets/sheet2.bin": sheet([ROWS[0], ROWS[4]]),
    }
    shared = b"".join(record(19, b"\0", text) for text in strings)
    parts["xl/sharedStrings.bin"] = record(159, pack("<II", len(strings), len(strings))) + shared + record(160)
    return zipped(parts)


FILES = {
    "xlsx": shown_xlsx,
    "strict": shown_strict,
    "xlsb": shown_xlsb,
    "xls": (SAVED / "shown.xls").read_bytes,
    "ods": (SAVED / "shown.ods").read_bytes,
}


@pytest.mark.parametrize("kind", FILES)
def test_each_format_gives_what_its_cells_show(kind):
    schedule = read_schedule(FILES[kind]())
    walls = {entry.name: entry.problems[0].code if entry.problems else entry.given for entry in schedule.entries}
    layers = [{"thickness": 2.5, "gamma": 18.5, "phi": 30}, {"thickness": 4, "gamma": 19, "phi": 32}]
    assert walls["Süd"] == {"name": "Süd", "height": 6.5, "surcharge": 10.25, "date": "2026-03-04", "layers": layers}
    assert [walls["007"]["height"], *(walls[name]["surcharge"] for name in ("Hidden", "Merged"))] == [3.6, 6, 6]
    assert [math.tan(math.radians(walls[name]["theta"])) for name in ("007", "Percent")] == pytest.approx([1 / 3, 0.1])
    assert [walls[name] for name in ("Error", "Struck", "Fraction")] == ["error_cell", "struck_out", "not_a_number"]
    assert [note[-7:] for note in schedule.notes] == [" 'Old'.", "ers: 8."]


@pytest.mark.parametrize("kind", ["xls", "xlsb"])
def test_damage_to_a_binary_file_never_gives_a_traceback(kind):
    draw, clean, outcomes = random.Random(3), FILES[kind](), set()
    archive = zipfile.ZipFile(io.BytesIO(clean)) if kind == "xlsb" else None
    for _ in range(40):
        parts = {name: archive.read(name) for name in archive.namelist()} if archive else {"": clean}
        data = parts[name] = bytearray(parts[(name := draw.choice(list(parts)))])
        for _ in range(3):
            data[draw.randrange(len(data))] = draw.randrange(256)
        try:
            outcomes.add(bool(read_schedule(zipped(parts) if archive else bytes(data))))
        except EarthPressureError:
            outcomes.add(False)
    assert outcomes == {True, False}


@pytest.mark.parametrize("option", [{}, {"sheet": "Sheet"}])
@pytest.mark.parametrize("rows", [range(1, 400), [1, 50_100]], ids=["many cells", "many rows"])
def test_a_large_unrelated_sheet_is_no_reason_to_refuse(rows, option, monkeypatch):
    def add(sheet):
        log = sheet.parent.create_sheet("Log", 0)
        for row in rows:
            log.cell(row, 1, 1.5)

    monkeypatch.setattr(limits, "MAX_SHEET_CELLS", 600)
    schedule = read_schedule(as_xlsx(table(), add), **option)
    assert [(entry.given, entry.warnings) for entry in schedule.entries] == [(wall, []) for wall in WALLS]
    assert "'Log'" in schedule.notes[0]

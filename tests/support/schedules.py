"""Schedules for tests, as rows and as files."""

import csv
import io
import random
import re
import struct
import zipfile
from pathlib import Path

from openpyxl import Workbook

SAVED = Path(__file__).parents[1] / "schedules" / "saved"
HEADER = ["wall", "height", "method", "surcharge", "water_depth", "kh", "thickness", "gamma", "gamma_sat", "phi", "c"]
ROWS = [
    ["Süd 1", 6.5, "coulomb", 10, 2.5, None, 2.5, 18.5, 20, 30, None],
    ["Süd 1", None, None, None, None, None, 4, 19, 21, 32.5, 5],
    ["W2", 6, None, None, None, None, 6, 18, None, 30, None],
    ["W3", 4, "coulomb", None, None, 0.15, 4, 18, None, 34, None],
]
WALLS = [
    {
        "name": "Süd 1",
        "height": 6.5,
        "method": "coulomb",
        "surcharge": 10,
        "water": {"depth": 2.5},
        "layers": [
            {"thickness": 2.5, "gamma": 18.5, "gamma_sat": 20, "phi": 30},
            {"thickness": 4, "gamma": 19, "gamma_sat": 21, "phi": 32.5, "c": 5},
        ],
    },
    {"name": "W2", "height": 6, "layers": [{"thickness": 6, "gamma": 18, "phi": 30}]},
    {
        "name": "W3",
        "height": 4,
        "method": "coulomb",
        "seismic": {"kh": 0.15},
        "layers": [{"thickness": 4, "gamma": 18, "phi": 34}],
    },
]


def table(**cells):
    """The clean table, with cells such as `D2=...` replaced."""
    rows = [list(row) for row in (HEADER, *ROWS)]
    for address, value in cells.items():
        row, column = rows[int(address[1:]) - 1], ord(address[0]) - ord("A")
        row += [None] * (column + 1 - len(row))
        row[column] = value
    return rows


def as_text(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def as_csv(rows, **dialect):
    return as_text(rows, **dialect).encode()


def as_xlsx(rows, change=lambda sheet: None):
    book, buffer = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(buffer)
    return buffer.getvalue()


def patched(data, old, new, part="xl/worksheets/sheet1.xml"):
    """A workbook with a piece of its XML replaced, as another program might have written it."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target:
        assert re.search(old, source.read(part))
        for name in source.namelist():
            target.writestr(name, re.sub(old, new, source.read(name)) if name == part else source.read(name))
    return buffer.getvalue()


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def record(kind, *parts):
    """One record of [MS-XLSB], with a size of less than 128."""
    data = b"".join(struct.pack("<I", len(p)) + p.encode("utf-16-le") if isinstance(p, str) else p for p in parts)
    return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(data)]) + data


def named_walls(*names):
    """Walls of one dry sand, whose thrust is 3 H², with H = 1, 2, 3 and so on."""
    rows = [[name, height, height, 18, 30] for height, name in enumerate(names, 1)]
    return [["wall", "height", "thickness", "gamma", "phi"], *rows]


def three_layer_walls(count):
    """Level ground, water and surcharge. Every second wall is a Coulomb wall, with wall friction."""
    draw, rows = random.Random(6).uniform, [[*HEADER, "delta"]]
    for number in range(count):
        thicknesses = [round(draw(1, 3), 2) for _ in range(3)]
        method = "coulomb" if number % 2 else "rankine"
        own = [f"W{number + 1}", round(sum(thicknesses), 2), method, round(draw(0, 20)), round(draw(1, 6), 1), None]
        for thickness in thicknesses:
            soil = (draw(17, 19), draw(19.5, 21.5), draw(25, 38), max(draw(-8, 8), 0))
            rows.append([*own, thickness, *(round(value, 1) for value in soil), 15 if number % 2 else None])
            own = [None] * len(own)
    return rows


def _rows_of(text):
    """Rows parted by | and cells by commas, with numbers as numbers."""

    def value(cell):
        return (float(cell) if "." in cell else int(cell)) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell or None

    return [[value(cell) for cell in row.split(",")] for row in text.split("|")]


def lines(text, kind="csv"):
    return as_xlsx(_rows_of(text)) if kind == "xlsx" else text.replace("|", "\n").encode()


def with_sheets(**sheets):
    def fill(first):
        for name, text in sheets.items():
            sheet = first.parent.create_sheet(name)
            for row in _rows_of(text):
                sheet.append(row)
        first.parent.remove(first)

    return as_xlsx([], fill)

"""Numbers that stand in no cell, or out of sight, are not lost either.

LibreOffice saved `saved/remarks.xls` and `saved/remarks.ods` from the workbook that `remarks_xlsx` writes.
"""

import io
import struct
import zipfile

import pytest
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment

from earthpress_workbooks.schedule import read_schedule
from support.schedules import SAVED, as_xlsx, lines, named_walls, patched, record, with_sheets, zipped

SPACE = "http://schemas.openxmlformats.org/"
LINK = f"{SPACE}officeDocument/2006/relationships"
CORNERS = "".join(
    f"<x:{end}><x:col>{at}</x:col><x:colOff>0</x:colOff><x:row>{at}</x:row><x:rowOff>0</x:rowOff></x:{end}>"
    for end, at in (("from", 6), ("to", 9))
)
BOX = (
    f'<x:wsDr xmlns:x="{SPACE}drawingml/2006/spreadsheetDrawing" xmlns:a="{SPACE}drawingml/2006/main">'
    f'<x:twoCellAnchor>{CORNERS}<x:sp><x:nvSpPr><x:cNvPr id="2" name="Box"/><x:cNvSpPr txBox="1"/></x:nvSpPr>'
    '<x:spPr><a:prstGeom prst="rect"/></x:spPr><x:txBody><a:bodyPr/><a:p><a:r><a:t>Rev 2</a:t></a:r></a:p>'
    "<a:p><a:r><a:t>Lorries </a:t></a:r><a:r><a:t>20 kPa</a:t></a:r></a:p></x:txBody></x:sp><x:clientData/>"
    "</x:twoCellAnchor></x:wsDr>"
)
BOX_LINK = f'<Relationship Id="box" Type="{LINK}/drawing" Target="../drawings/drawing1.xml"/>'


def parts_of(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def remarks_xlsx():
    def change(sheet):
        sheet["E3"].comment = Comment("AB:\nuse 28 here", "AB")
        sheet.oddFooter.center.text, sheet.oddFooter.right.text = "Pond at 1.5 m", "24-117, &P of &N"
        sheet.oddFooter.right.size = 12

    data = patched(as_xlsx(named_walls("A", "B"), change), b"<legacyDrawing", b"<drawing /><legacyDrawing")
    data = patched(data, b"<drawing ", f'<drawing xmlns:r="{LINK}" r:id="box"'.encode())
    data = patched(data, b"(?=</Relationships>)", BOX_LINK.encode(), "xl/worksheets/_rels/sheet1.xml.rels")
    return zipped(parts_of(data) | {"xl/drawings/drawing1.xml": BOX})


def remarks_xlsb():
    def links(*items):
        return f'<Relationships xmlns="{SPACE}package/2006/relationships">{"".join(items)}</Relationships>'

    pack, cells = struct.pack, b""
    for number, row in enumerate(named_walls("A", "B")):
        cells += record(0, pack("<I", number), bytes(13))
        cells += b"".join(record(6, pack("<II", at, 0), str(value)) for at, value in enumerate(row))
    footer = record(479, bytes(2), pack("<i", -1), "&CPond at 1.5 m&R&12 24-117", pack("<4i", *[-1] * 4))
    return zipped(
        {
            "xl/workbook.bin": record(156, pack("<II", 0, 1), "r", "Sheet"),
            "xl/_rels/workbook.bin.rels": links('<Relationship Id="r" Target="worksheets/sheet1.bin"/>'),
            "xl/worksheets/sheet1.bin": cells + footer,
            "xl/worksheets/_rels/sheet1.bin.rels": links(
                BOX_LINK, f'<Relationship Id="c" Type="{LINK}/comments" Target="../comments1.bin"/>'
            ),
            "xl/comments1.bin": record(635, pack("<5I", 0, 2, 2, 4, 4), bytes(16)) + record(637, b"\1", "use 28 here"),
            "xl/drawings/drawing1.xml": BOX,
        }
    )


FILES = {"xlsx": remarks_xlsx, "xlsb": remarks_xlsb} | {
    kind: (SAVED / f"remarks.{kind}").read_bytes for kind in ("xls", "ods")
}


def warned(data, **options):
    return "".join(entry.name for entry in read_schedule(data, **options).entries if entry.warnings)


@pytest.mark.parametrize("kind", FILES)
def test_each_format_gives_its_comments_text_boxes_and_footers(kind):
    shared = {"'Lorries 20 kPa' in a text box", "'Pond at 1.5 m' in the page header or footer"}
    first, second = (
        set(entry.warnings[0].sentence.partition("not used: ")[2].partition(". If it")[0].split("; "))
        for entry in read_schedule(FILES[kind]()).entries
    )
    assert (first, second) == (shared, shared | {"'use 28 here' in the comment on cell E3"})
    aside = {"Text boxes": "#", "page headers": "#"}
    assert warned(FILES[kind](), headers=aside) == "B"
    assert warned(FILES[kind](), headers=aside | {"cell comments": "#"}) == ""


def changed(data, change):
    book, buffer = load_workbook(io.BytesIO(data)), io.BytesIO()
    change(book)
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("sheet", "cell", "text", "walls"),
    [
        ("Walls", "B2", "was 5.5", "A"),
        ("Walls", "B1", "add 0.5 for overdig", "AB"),
        ("Walls", "B2", "add 0.5 to all", "AB"),
        ("Walls", "H9", "crane 50", "AB"),
        ("Walls", "B3", "design at rest", "B"),
        ("Walls", "B2", "AB:\n# was 5.5\nthen 5.8", ""),
        ("Walls", "B2", "Checked 4 March 2026. See https://example.org/?id=870924", ""),
        ("Walls", "C2", "was 350", ""),
        ("Layers", "C3", "or 3", "B"),
        ("Soils", "C2", "28 in the north", "A"),
        ("Soils", "C4", "28 in the north", ""),
        ("Cover", "A1", "Lorries 20 kPa", "AB"),
    ],
)
def test_which_walls_a_comment_concerns(sheet, cell, text, walls):
    data = with_sheets(
        Cover="Quay walls",
        Walls="Wall,Height,# Stem|A,6,300|B,6,300",
        Layers="Wall,Soil,Thickness|A,Fill,6|B,Clay,6",
        Soils="Soil,γ,φ|Fill,18,30|Clay,19,24|Rock,24,45",
    )
    assert warned(changed(data, lambda book: setattr(book[sheet][cell], "comment", Comment(text, "AB")))) == walls


def test_a_comment_on_a_transposed_table():
    data = lines("Wall,A,B|Height,6,4|γ,18,18|φ,30,30", "xlsx")
    assert warned(changed(data, lambda book: setattr(book.active["C2"], "comment", Comment("or 5", "AB")))) == "B"


def test_what_is_out_of_sight():
    data = with_sheets(Walls="Wall,Height,Thickness,γ,φ|A,6,2,18,20|,,6,18,30|B,6,6,18,30", Old="Lorries,20")
    assert warned(changed(data, lambda book: setattr(book["Old"], "sheet_state", "hidden"))) == "AB"
    hidden = changed(data, lambda book: [setattr(book["Walls"].row_dimensions[n], "hidden", True) for n in (3, 4)])
    assert warned(hidden, headers={"Old": "#"}) == "A"
    assert warned(with_sheets(**{"20 kPa walls": "Wall,Height,γ,φ|A,6,18,30"})) == "A"
    assert warned(as_xlsx(named_walls("A"), lambda sheet: sheet.cell(2, 201, 20))) == "A"


def test_a_number_that_is_struck_out_within_a_cell():
    def change(sheet):
        sheet["F1"], sheet["F2"] = "surcharge", CellRichText(TextBlock(InlineFont(strike=True), "10"), " 250")

    (problem,) = read_schedule(as_xlsx(named_walls("A"), change)).entries[0].problems
    assert (problem.code, "struck out: 10" in problem.message) == ("not_a_number", True)

"""Saving a workbook with a value beside each formula, and with a seal that any later saving breaks.

openpyxl stores no values, which leaves the cells empty in Protected View, in previews and for pandas. So cells, and
whatever else a workbook has many of, are kept here as XML, which is also several times quicker. openpyxl writes the
settings, the drawings and the package.
"""

from __future__ import annotations

import functools
import hashlib
import html
import io
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.packaging.extended import ExtendedProperties
from openpyxl.utils import get_column_letter
from openpyxl.workbook._writer import WorkbookWriter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter
from openpyxl.writer.theme import theme_xml
from openpyxl.xml import constants
from openpyxl.xml.functions import Element, tostring

from earthpress_workbooks.formula import CellError

SEAL = "earthpress-seal:"
_MARK = "_its_own_xml_"


@dataclass
class Content:
    """What one sheet holds. Cells, rules and validations are finished XML."""

    cells: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    heights: dict[int, float] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    merged: dict[str, None] = field(default_factory=dict)
    rules: list[str] = field(default_factory=list)
    validations: list[str] = field(default_factory=list)

    def rows(self) -> Iterator[str]:
        for number in sorted({*self.cells, *self.heights, *self.hidden}):
            height = f' ht="{self.heights[number]:.4g}" customHeight="1"' if number in self.heights else ""
            cells = self.cells[number]
            start = f'<row r="{number}"{height}' + (' hidden="1">' if number in self.hidden else ">")
            yield f"{start}{''.join([cells[column] for column in sorted(cells)])}</row>"

    def after_rows(self) -> str:
        merged = [f'<mergeCell ref="{cells}"/>' for cells in self.merged]
        return counted("mergeCells", merged) + "".join(self.rules) + counted("dataValidations", self.validations)


def counted(tag: str, items: list[str]) -> str:
    return f'<{tag} count="{len(items)}">{"".join(items)}</{tag}>' if items else ""


def escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def stored(value: Any) -> tuple[str, str]:
    """A value's type attribute, and its text."""
    if type(value) is int:
        return "", str(value)
    if isinstance(value, float) and value - value == 0:
        return "", repr(float(value) + 0.0).removesuffix(".0")
    if isinstance(value, bool):
        return ' t="b"', str(int(value))
    if isinstance(value, str):
        return ' t="str"', value and escaped(value)
    if isinstance(value, CellError):
        return ' t="e"', str(value)
    return ("", repr(float(value) + 0.0).removesuffix(".0")) if math.isfinite(value) else (' t="e"', "#NUM!")


def defined_name(name: str, text: str, comment: str | None) -> str:
    about = f' comment="{html.escape(comment)}"' if comment else ""
    return f'<definedName name="{name}"{about}>{escaped(text)}</definedName>'


def seal(archive: ZipFile) -> str:
    """A digest of every part but the one that holds it. The archive's own checksums make it quick."""
    parts = sorted((part.filename, part.CRC, part.file_size) for part in archive.infolist())
    listed = repr([part for part in parts if part[0] != constants.ARC_CORE])
    return SEAL + hashlib.sha256(listed.encode()).hexdigest()[:32]


def save(workbook: Workbook, contents: Mapping[str, Content], stylesheet: str, names: str) -> bytes:
    """The .xlsx file. `contents` go by each sheet's title, and `stylesheet` and `names` are finished XML."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        writer: Any = _BookWriter(workbook, archive, contents)
        writer._write_worksheets()
        for picture in writer._images:
            archive.writestr(picture.path[1:], picture._data(), ZIP_STORED)
        for chart in writer._charts:
            archive.writestr(chart.path[1:], getattr(chart, "xml", None) or tostring(chart._write()))
            writer.manifest.append(chart)
        if names:
            workbook.defined_names[_MARK] = DefinedName(_MARK, attr_text="0")
        index = WorkbookWriter(workbook)
        archive.writestr(constants.ARC_APP, tostring(ExtendedProperties().to_tree()))
        archive.writestr(constants.ARC_THEME, theme_xml)
        archive.writestr(constants.ARC_STYLE, stylesheet)
        archive.writestr(constants.ARC_ROOT_RELS, index.write_root_rels())
        archive.writestr(constants.ARC_WORKBOOK, index.write().decode().replace(defined_name(_MARK, "0", None), names))
        archive.writestr(constants.ARC_WORKBOOK_RELS, index.write_rels())
        writer.manifest._write(archive, workbook)
        workbook.properties.identifier = seal(archive)
        archive.writestr(constants.ARC_CORE, tostring(workbook.properties.to_tree()))
    return buffer.getvalue()


class BareWorkbook(Workbook):
    """With no sheet. `save` writes the styles itself, so all of these share one unused set, which is slow to make."""

    def __init__(self) -> None:
        super().__init__()
        self.remove(self.worksheets[0])

    def _setup_styles(self) -> None:
        vars(self).update(_unused_styles())


@functools.cache
def _unused_styles() -> dict[str, Any]:
    blank: Any = Workbook.__new__(Workbook)
    blank._setup_styles()
    return dict(vars(blank))


class _SheetWriter(WorksheetWriter):
    """Leaves a mark where each part of the content goes."""

    extent: str

    def _mark(self, tag: str) -> None:
        element = Element(tag)
        element.text = _MARK
        self.xf.send(element)

    def write_dimensions(self) -> None:
        self.xf.send(Element("dimension", ref=self.extent))

    def write_rows(self) -> None:
        self._mark("sheetData")

    def write_merged_cells(self) -> None:
        self._mark("mergeCells")


class _BookWriter(ExcelWriter):
    def __init__(self, workbook: Workbook, archive: ZipFile, contents: Mapping[str, Content]) -> None:
        super().__init__(workbook, archive)
        self.archive, self.contents = archive, contents

    def write_worksheet(self, ws: Any) -> None:
        if ws.conditional_formatting or ws.merged_cells or ws.row_dimensions or ws.data_validations.count:
            raise ValueError("Rows, merges, conditional formats and validations go through Sheet, not its ws.")
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts, ws._drawing.images = ws._charts, ws._images
        content = self.contents[ws.title]
        writer: Any = _SheetWriter(ws, io.BytesIO())
        ws._hyperlinks = [cell.hyperlink for cell in ws._cells.values() if cell.hyperlink]
        width = max((max(cells, default=1) for cells in content.cells.values()), default=1)
        writer.extent = f"A1:{get_column_letter(width)}{max(content.cells, default=1)}"
        writer.write()
        ws._rels = writer._rels
        xml = writer.read().decode().replace(f"<mergeCells>{_MARK}</mergeCells>", content.after_rows())
        self.archive.writestr(ws.path[1:], xml.replace(_MARK, "".join(content.rows()), 1))
        self.manifest.append(ws)

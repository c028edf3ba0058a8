"""The XML parts of a zipped workbook, and the text that they hold outside its cells."""

from __future__ import annotations

import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import iterparse

from defusedxml import ElementTree as guarded
from openpyxl.utils import coordinate_to_tuple

from earthpress_workbooks.schedule import limits
from earthpress_workbooks.schedule.formats.cells import Budget, Limited
from earthpress_workbooks.schedule.grid import Remark

# A section of the header, a font, a size, a colour, the page number with an offset, or any other field.
_HEADER_CODE = re.compile(r'&(?:([LCR])|"[^"]*"|\d+|K[0-9A-Fa-f]{2}[-+0-9A-Fa-f]{4}|P[-+]\d+|.)')


def elements(archive: zipfile.ZipFile, part: str, limit: int = limits.MAX_UNPACKED_BYTES) -> Iterator[Any]:
    """Each element as it ends.

    defusedxml refuses entities, but parses in Python. They can be declared only before the first element, so it reads
    that far, and the parser that is written in C reads the whole.
    """
    with archive.open(part) as source:
        next(guarded.iterparse(Limited(source, limit, 512), ("start",)))
    with archive.open(part) as source:
        for _, element in iterparse(Limited(source, limit)):
            yield element


def linked(archive: zipfile.ZipFile, part: str, kind: str) -> set[str]:
    """The parts of one kind, such as `comments`, that belong to a sheet."""
    folder, name = posixpath.split(part)
    index, names = f"{folder}/_rels/{name}.rels", archive.namelist()
    links = (each for each in elements(archive, index) if each.get("Type", "").endswith(f"/{kind}"))
    targets = (posixpath.normpath(posixpath.join("/", folder, link.get("Target")))[1:] for link in links)
    return set(targets).intersection(names) if index in names else set()


def comments(archive: zipfile.ZipFile, sheet: str, budget: Budget) -> Iterator[Remark]:
    """Excel stores a copy of each threaded comment here too."""
    for element in _linked_elements(archive, sheet, "comments", budget):
        if element.tag.endswith("}comment"):
            row, column = coordinate_to_tuple(element.get("ref").partition(":")[0])
            yield Remark("comment", _text(element), row, column)


def text_boxes(archive: zipfile.ZipFile, sheet: str, budget: Budget) -> Iterator[Remark]:
    for element in _linked_elements(archive, sheet, "drawing", budget):
        if element.tag.endswith("}txBody"):
            yield Remark("text box", "\n".join(map(_text, element.iterfind("{*}p"))))


def page_header(coded: str) -> Remark:
    """A page's header or footer, without Excel's codes."""
    return Remark("page header", _HEADER_CODE.sub(lambda code: "\n" if code[1] else " ", coded))


def _linked_elements(archive: zipfile.ZipFile, sheet: str, kind: str, budget: Budget) -> Iterator[Any]:
    for part in sorted(linked(archive, sheet, kind)):
        for element in elements(archive, part):
            budget.spend(1)
            yield element


def _text(element: Any) -> str:
    return "".join(
        "\n" if run.tag.endswith("}br") else run.text or "" for run in element.iter() if run.tag.endswith(("}t", "}br"))
    )

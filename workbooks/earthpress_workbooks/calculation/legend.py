"""Which key each input cell holds. A workbook carries its own legend, so a later version can read it whatever it
then calls things. Cells are found by their labels, as a person finds them, since cutting a cell takes its name along.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

MARK = "earthpress legend 1: "
"""Starts the hidden cell that holds the legend."""

LASTING = "earthpress warning 1: "
"""Starts the hidden cell beside a warning that a refreshed workbook keeps. Its code and its text follow."""

MATCHED = 40
"""How much of a heading or a note is compared."""


class Single(NamedTuple):
    label: str
    label_column: int
    column: int
    path: Sequence[str | int]
    optional: bool = False


class Column(NamedTuple):
    """`path` starts from an entry of the list. In a list of several types, `types` are those that have the key."""

    title: str
    path: Sequence[str | int]
    types: Sequence[str] = ()


class Block(NamedTuple):
    """The rows between two texts of column A. They hold `singles`, or else the list at `path` under its titles."""

    after: str
    until: str = ""
    singles: Sequence[Single] = ()
    path: Sequence[str | int] = ()
    columns: Sequence[Column] = ()
    optional: bool = False


class Legend(NamedTuple):
    """`column` is that of the cell by which the legend was found. It moves if a column is inserted or deleted."""

    noun: str
    column: int
    blocks: Sequence[Block]

    def as_text(self) -> str:
        return MARK + json.dumps(self, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def from_text(cls, text: str) -> Legend:
        def block(after: str, until: str, singles: Any, path: Any, columns: Any, optional: bool) -> Block:
            return Block(
                after, until, [Single(*each) for each in singles], path, [Column(*c) for c in columns], optional
            )

        noun, column, blocks = json.loads(text.removeprefix(MARK))
        return cls(noun, column, [block(*each) for each in blocks])


# Version 0.1 wrote only walls, and no legend. What follows describes its sheet, and must never change.

FIRST_MARK = "The inputs as written, kept to show that one has changed"

_FIRST_SINGLES = {
    "Units": "units",
    "State": "state",
    "Method": "method",
    "Height H": "height",
    "Ground slope θ": "theta",
    "Batter ω": "batter",
    "Surcharge q": "surcharge",
    "Soil in tension": "tension",
    "Water depth (blank if dry)": "water.depth",
    "Unit weight of water": "water.gamma",
    "Water flow": "water.flow",
}
_FIRST_OPTIONAL = {
    "Minimum pressure": "minimum_pressure",
    "Minimum fluid weight": "minimum_fluid",
    "Seismic kh": "seismic.kh",
    "Seismic kv": "seismic.kv",
    "Increment's height / H": "seismic.height_ratio",
}
_FIRST_LAYER = {"Thickness": "thickness", "γ": "gamma", "γ sat": "gamma_sat", "φ": "phi", "c": "c", "su": "su"}
_FIRST_LAYER |= {"δ": "delta", "Adhesion": "adhesion", "OCR": "ocr", "k0": "k0"}
_FIRST_LOAD = (
    Column("Distance x", ["x"], ["strip", "line", "point"]),
    Column("Strip width", ["width"], ["strip"]),
    Column("Strip load", ["pressure"], ["strip"]),
    Column("Line load", ["force"], ["line"]),
    Column("Point load", ["force"], ["point"]),
)
_LAYERS, _NO_ROWS = "Layers, from the top down", "Rows cannot be added here."
_LAYER_NOTE = "Give φ with c, or su for an undrained layer."

FIRST_LEGEND = Legend(
    "wall",
    13,
    (
        Block(
            "Lateral earth pressure on a wall",
            "Inputs",
            [Single("Project", 1, 2, ["project"]), Single("Wall", 1, 2, ["name"])]
            + [Single(label, 8, 9, [label.lower()]) for label in ("By", "Checked", "Date")],
        ),
        Block(
            "Inputs",
            _LAYERS,
            [
                Single(label, 1, 3, key.split("."), label in _FIRST_OPTIONAL)
                for label, key in (_FIRST_SINGLES | _FIRST_OPTIONAL).items()
            ],
        ),
        Block(_LAYERS, _LAYER_NOTE, (), ["layers"], [Column(title, [key]) for title, key in _FIRST_LAYER.items()]),
        Block("Loads", _NO_ROWS, (), ["loads"], _FIRST_LOAD, optional=True),
        Block("Ground", _NO_ROWS, (), ["ground"], [Column("x", [0]), Column("y", [1])], optional=True),
    ),
)

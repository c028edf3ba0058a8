"""The critical wedge in a wall's report: its slices and its force polygon."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from earthpress.keys import keys_of
from earthpress.report import Row, Table, Term
from earthpress.wall.solution import WedgeForce, WedgeSlice

if TYPE_CHECKING:
    from earthpress.wall.result import WallResult

_POLYGON = (
    "These forces act on the wedge, and add up to nothing. Direction 0 is away from the wall, and 90 is up. "
    "Cohesion is c L along the base, and the reaction lies at φ to the base's normal."
)


def wedge_tables(result: WallResult) -> Iterator[Table]:
    if "wedge_forces" not in result.details:
        return
    slices, forces = result.details["wedge_slices"], result.details["wedge_forces"]
    rows = [_by_layer(result, each) for each in slices]
    note = "From the heel outward. Faces parallel to the back divide them." if len(slices) > 1 else ""
    yield Table("wedge_slices", "Slices of the critical wedge", keys_of(WedgeSlice), rows, note=note, detail=True)
    across, up = sum(each["horizontal"] for each in forces), sum(each["vertical"] for each in forces)
    rows = [_by_layer(result, each) for each in forces]
    rows.append(Row({"force": "Sum", "horizontal": round(across, 6) + 0.0, "vertical": round(up, 6) + 0.0}, total=True))
    yield Table("wedge_forces", "Force polygon", keys_of(WedgeForce), rows, note=_POLYGON, detail=True)


def _by_layer(result: WallResult, record: Mapping[str, Any]) -> Row:
    index = record["layer"]
    layer = None if index is None else Term(index, result.input.layers[index].name or f"Layer {index + 1}")
    return Row({**record, "layer": layer})

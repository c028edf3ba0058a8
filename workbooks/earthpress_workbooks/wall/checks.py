"""What the solver asks of a wall, as conditions on the input cells. See `earthpress.wall.checks` and `scope`."""

from __future__ import annotations

import functools
from collections.abc import Container, Sequence
from dataclasses import replace

from earthpress.inputs import Field
from earthpress_workbooks.calculation.inputs import Cell
from earthpress_workbooks.formula import Ref
from earthpress_workbooks.theory.recipe import Check, input_check
from earthpress_workbooks.wall.terms import CHOICES, EDITABLE, MAY_BE_BLANK

REWRITE = "write a new workbook from this one with earthpress."
IN_PLACE = Check("moved=0", f"The formulas cannot follow rows that are added or deleted; {REWRITE}")


def of_cells(cells: Sequence[Cell]) -> tuple[list[Check], dict[str, Ref]]:
    """That each cell holds a valid value, or else is as written if no formula follows it; and the names used."""
    checks, scope = [], dict[str, Ref]()
    for number, cell in enumerate(cells):
        label = cell.label.replace('"', "'")
        if cell.entry.place in EDITABLE:
            checks.append(_valid(cell.entry.place, cell.entry.field, label))
        else:
            scope |= {f"now_{number}": cell.now, f"written_{number}": cell.written}
            same = f'IFERROR(now_{number}&""=written_{number}&"",FALSE)'
            checks.append(Check(same, f"{label} cannot be changed on this sheet; {REWRITE}"))
    return checks, scope


@functools.cache
def _valid(place: str, field: Field, label: str) -> Check:
    valid = replace(field.valid, choices=CHOICES[place]) if place in CHOICES else field.valid
    return input_check(EDITABLE[place], valid, label, optional=place in MAY_BE_BLANK)


def of_the_wall(keys: Container[str], state: str, method: str) -> tuple[Check, ...]:
    checks = [
        Check("N(water_depth)>=0", f"The formulas cannot take water above the ground; {REWRITE}"),
        Check("ABS(theta-batter)<90", "Slope and batter must differ by less than 90°."),
    ]
    if "minimum" in keys:
        checks.append(Check('OR(minimum+fluid=0,tension<>"keep")', "A minimum pressure rules out keeping tension."))
    if "kh" in keys and (method != "coulomb" or state == "at_rest"):
        checks.append(Check("AND(kh=0,kv=0)", "This method cannot take an earthquake."))
    if method != "rankine" or state == "at_rest":
        still = 'OR(flow="static",theta=0,ISBLANK(water_depth),N(water_depth)>=h)'
        checks.append(Check(still, f"These formulas cannot follow seepage along the slope; {REWRITE}"))
    return tuple(checks)


@functools.cache
def of_a_layer(state: str) -> tuple[Check, ...]:
    """`depth` is the layer's bottom, whether or not the wall reaches it."""
    checks = []
    if state == "at_rest":
        checks.append(Check("OR(ISNUMBER(phi),ISNUMBER(k0))", "At rest it needs φ or k0."))
        checks.append(Check("OR(ISBLANK(k0),N(ocr)<=1)", "Give k0 or OCR, not both."))
    else:
        checks.append(Check("OR(ISNUMBER(phi),ISNUMBER(su))", "It needs a strength: φ, which may be 0, or su."))
    saturated = "IF(ISBLANK(gamma_sat),gamma,gamma_sat)"
    dry = "OR(ISBLANK(water_depth),depth<=N(water_depth)*(1+1E-9))"
    return (
        *checks,
        Check("OR(ISBLANK(su),N(phi)+N(c)=0)", "Give φ and c, or su, not both."),
        Check("ABS(N(delta))<=N(phi)", "δ must lie between −φ and φ."),
        Check("N(adhesion)<=N(c)+N(su)", "Adhesion must be at most c or su."),
        Check(f"OR({saturated}>gamma_w,AND({saturated}=gamma,{dry}))", "γ sat must be more than water's unit weight."),
    )

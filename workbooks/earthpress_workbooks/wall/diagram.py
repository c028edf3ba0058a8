"""One pressure diagram as formulas. See `earthpress.wall.diagram`.

The stress is found at the top of each layer, at its water table and at its bottom. That places the end of its
tension zone. The wall is then cut at every such depth, in order, and each piece is integrated exactly. There is a
row for every piece that an edit could make; those that are not needed lie at the base, with no length.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from earthpress.wall import Wall
from earthpress_workbooks.formula import Ref, constant, resolve, substitute
from earthpress_workbooks.sheet import pinned, span
from earthpress_workbooks.theory import coulomb, rankine, stress
from earthpress_workbooks.theory.recipe import Check, first_fault
from earthpress_workbooks.wall.checks import REWRITE
from earthpress_workbooks.wall.methods import Method
from earthpress_workbooks.wall.table import Columns, Scope, Table, Working, above, column_of

_DEPTH = {"z": ("z", "length"), "u": ("u", "stress"), "sigma_v": ("σv′", "stress")}

_LOOKED_UP = {"top", "wet", "gamma", "gamma_sat", "weight_above", "drained", "c", "delta", "adhesion"}
_LOOKED_UP |= {"tan_phi", "k", "kc", "crack_top", "crack_end", "bottom", "phi"}
"""What a piece needs to know of its layer."""

_STRAIGHT_ZERO = "z_0+(z-z_0)*contact_0/(contact_0-contact)"

# Between two depths the contact stress is `line + scale sqrt(strength^2 - drag^2)`, where all three are straight.
# Squaring gives a quadratic in the fraction of the way down, and the stress rises through zero where that does.
_PER_ROOT = "root_factor*cos_turn*(cos_turn+sin_turn*tan_batter)"
_PARTS = {"line": f"contact-{_PER_ROOT}*root", "line_0": f"contact_0-{_PER_ROOT}*root_0", "scale": f"({_PER_ROOT})^2"}
_QUADRATIC = {
    "square": "(line-line_0)^2-scale*((strength-strength_0)^2-(drag-drag_0)^2)",
    "linear": "2*(line_0*(line-line_0)-scale*(strength_0*(strength-strength_0)-drag_0*(drag-drag_0)))",
    "fixed": "line_0^2-scale*root_0^2",
    "fraction": "IFERROR(IF(linear>0,-2*fixed/(linear+spread),(spread-linear)/(2*square)),-1)",
}
_QUADRATIC = {
    term: f"IF(OR(theta=0,c=0),0,{substitute(text, spread='SQRT(linear^2-4*square*fixed)', **_PARTS)})"
    for term, text in _QUADRATIC.items()
}

_LOST = f"These formulas cannot follow the shape of its diagram; {REWRITE}"
_NO_TENSION = Check("normal>=-1E-9*(c+sigma_v)", _LOST)
_STAYS_COMPRESSED = Check("OR(contact_0<0,contact>=0)", _LOST)
_NO_DIP = Check(
    substitute("OR(contact_0<0,fraction<1E-6,fraction>=1,line_0+(line-line_0)*fraction<=0)", **_PARTS), _LOST
)
_STRAIGHT_UNDER_MINIMUM = Check("OR(minimum+fluid=0,theta=0,c+seeping=0)", _LOST)
_CRACK_ABOVE_TABLE = Check(
    'OR(tension<>"water_filled",drained=1,z<>wet,wet>=bottom,gained<=0,contact>=gained-(gamma_sat-gamma)*(bottom-wet))',
    f"These formulas cannot follow a water-filled crack in clay below the water table; {REWRITE}",
)

_CRACK_WATER = "gamma_w*(z-MIN(crack_top,table_depth))"
_FLOOR = "minimum+fluid*z"

_AREA = "(value_0+value)*(z-z_0)/2"
_MOMENT = "(z-z_0)*(value_0*(3*h-2*z_0-z)+value*(3*h-z_0-2*z))/6"
_ROOT = substitute(
    rankine.ROOT_OF_ARRAY, spare="(strength_0+(strength-strength_0)*nodes)^2-(drag_0+(drag-drag_0)*nodes)^2"
)
_BULGE = f"{_ROOT}-root_0-(root-root_0)*nodes"


class Diagram:
    """Making one writes its coefficients and tension zones, and `integrate` writes the rest."""

    def __init__(
        self, working: Working, method: Method, wall: Wall, scope: Scope, layers: list[Scope], fault: Ref, case: str
    ) -> None:
        """`fault` is the last check so far. `case` is empty, or a word that tells a second diagram from the first."""
        self.working, self.method, self.scope, self.case = working, method, scope, case
        self.layers = [dict(layer) for layer in layers]
        self.cracks, self.floored = wall.state == "active", "minimum" in scope
        self.fault, self.tension_depth = fault, constant(0)
        self.points: list[Scope] = []
        self.pieces: list[Scope] = []
        self.thrusts: dict[str, Scope] = {}
        self._coefficients()
        self._nodes = self._stresses_in_layers()
        self._zones()

    def table(self, heading: str, explanation: str, columns: Columns, rows: int) -> Table:
        heading = f"{self.case.capitalize()}: {heading.lower()}" if self.case else heading
        return self.working.table(heading, explanation, columns, rows)

    def _coefficients(self) -> None:
        columns = {"layer": ("Layer", "count"), **self.method.coefficients, "fault": ("First fault so far", "words")}
        table = self.table("Coefficients", "0 where one is not used.", columns, len(self.layers))
        terms, earlier = self.method.recipe.terms, self.fault
        for index, layer in enumerate(self.layers):
            table.put(index, "layer", index + 1)
            cells = self.scope | layer | {"earlier": earlier, "part": constant(f"Layer {index + 1}: ")}
            earlier = cells["fault"] = table.calc(index, "fault", _if_used(self.method.recipe.checks), cells)
            for term in self.method.coefficients:
                text = f'IF(fault="",IF(bottom>top,{terms[term]},0),NA())'
                layer[term] = cells[term] = table.calc(index, term, text, cells)
        self.fault = earlier

    def _stresses_in_layers(self) -> list[list[Scope]]:
        """Three rows for each layer."""
        columns = {"layer": ("Layer", "count"), **_DEPTH, **self.method.stresses}
        solves = self.cracks and self.method.curved
        if solves:
            columns |= {"square": ("A", "count"), "linear": ("B", "count"), "fixed": ("C", "count")}
            columns["fraction"] = ("Fraction f", "")
        if self.cracks:
            columns["zero"] = ("Tension ends", "length")
        explanation = self.method.explanation + " Under a slope, tension ends where A f² + B f + C = 0." * solves
        table = self.table(
            "Stress at each layer's top, water table and bottom", explanation, columns, 3 * len(self.layers)
        )
        zero = f"IF(theta=0,{_STRAIGHT_ZERO},z_0+(z-z_0)*MIN(MAX(fraction,0),1))" if solves else _STRAIGHT_ZERO
        nodes = []
        for index, layer in enumerate(self.layers):
            table.put(3 * index, "layer", index + 1)
            rows: list[Scope] = []
            for row, depth in enumerate(("top", "wet", "bottom"), 3 * index):
                cells = self.scope | layer
                table.fill(row, cells, z=depth)
                table.fill(row, cells, "u", "sigma_v", *self.method.stresses)
                if rows:
                    cells |= above(rows[-1], ("z", "contact", "strength", "drag", "root"))
                    table.fill(row, cells, **_QUADRATIC, zero=f"IF(contact<0,z,IF(contact_0<0,{zero},z_0))")
                rows.append(cells)
            nodes.append(rows)
        return nodes

    def _node_checks(self, first: bool) -> list[Check]:
        checks = [stress.HOLDS] if self.method.curved else []
        if first and "kc_a" in self.method.coefficients:
            checks.append(Check("OR(c=0,kc>0)", coulomb.RESISTS.otherwise))
        if not self.cracks:
            checks.append(_NO_TENSION)
        elif not first:
            checks += [_STAYS_COMPRESSED, _NO_DIP] if self.method.curved else [_STAYS_COMPRESSED]
            checks.append(_CRACK_ABOVE_TABLE)
        return [*checks, _STRAIGHT_UNDER_MINIMUM] if first and self.floored and self.method.curved else checks

    def _zones(self) -> None:
        """Each layer's tension zone, and the checks on its stresses."""
        columns = {"layer": ("Layer", "count")}
        if self.cracks:
            columns |= {
                "crack_top": ("Zone starts", "length"),
                "crack_end": ("Zone ends", "length"),
                "depth": ("Tension depth so far", "length"),
            }
        columns["fault"] = ("First fault so far", "words")
        explanation = "A tension zone that reaches a layer's bottom runs on into the next. One of no length is none."
        table = self.table("Tension zones and checks", explanation, columns, len(self.layers))
        previous = {name: constant(0) for name in ("crack_top_0", "crack_end_0", "depth_0")}
        for index, (layer, (top, wet, bottom)) in enumerate(zip(self.layers, self._nodes, strict=True)):
            table.put(index, "layer", index + 1)
            cells = self.scope | layer | previous | {"part": constant(f"Layer {index + 1}: ")}
            if self.cracks:
                cells |= {"wet_normal": wet["contact"], "upper": wet["zero"], "lower": bottom["zero"]}
                table.fill(index, cells, crack_top="IF(crack_end_0>=top,crack_top_0,top)")
                table.fill(index, cells, crack_end="IF(wet_normal<0,lower,upper)")
                table.fill(index, cells, depth="IF(crack_top=0,crack_end,depth_0)")
                layer |= {term: cells[term] for term in ("crack_top", "crack_end")}
                previous, self.tension_depth = above(cells, ("crack_top", "crack_end", "depth")), cells["depth"]
            verdict = constant("")
            for node in (bottom, wet, top):
                text = first_fault(self._node_checks(node is top), "later", "part&")
                verdict = resolve(
                    self.method.recipe.written_out(text, node), node | {"later": verdict, "part": cells["part"]}
                )
            cells |= {"earlier": self.fault, "verdict": verdict}
            self.fault = table.calc(index, "fault", 'IF(earlier<>"",earlier,IF(bottom>top,verdict,""))', cells)

    def _cuts(self, grid: Sequence[float]) -> Ref:
        """Every depth at which a piece may end, in any order, as one block of cells."""
        depths = [layer["bottom"] for layer in self.layers] + [self.scope["table_depth"]]
        depths += [layer["crack_end"] for layer in self.layers if self.cracks]
        depths += [resolve("h*fraction", self.scope | {"fraction": constant(round(step, 4))}) for step in grid]
        if self.floored:
            for layer, nodes in zip(self.layers, self._nodes, strict=True):
                depths += self._crossings([node | layer for node in nodes])
        width = len(self.working.sheet.widths)
        explanation = "Layer bottoms, the water table, ends of tension zones, and any depths that draw a curve."
        first = self.table("Depths at which the diagram is cut", explanation, {}, -(-len(depths) // width)).first_row
        cells = [
            self.working.calc(first + index // width, 1 + index % width, "depth", {"depth": depth}, "length")
            for index, depth in enumerate(depths)
        ]
        # The block's last row is filled out, since a blank would count as a depth of zero.
        for index in range(len(cells), len(cells) + -len(cells) % width * (len(cells) > width)):
            cells.append(self.working.calc(first + index // width, 1 + index % width, "h", self.scope, "length"))
        values = [cell.value if isinstance(cell.value, float | int) else np.nan for cell in cells]
        return pinned(Ref(span(cells).text, np.array(values)))

    def _crossings(self, nodes: list[Scope]) -> list[Ref]:
        """Where soil and water together, or the water of a tension zone alone, pass the minimum pressure."""
        found = []
        for pressure in ("horizontal+u", f'IF(tension="water_filled",{_CRACK_WATER},u)')[: 1 + self.cracks]:
            spare = [resolve(self.method.recipe.written_out(f"({pressure}-({_FLOOR}))", node), node) for node in nodes]
            for index in (0, 1):
                cells = nodes[index + 1] | {"contact_0": spare[index], "contact": spare[index + 1]}
                found.append(resolve(f"IF(contact_0*contact<0,{_STRAIGHT_ZERO},h)", cells))
        return found

    def integrate(self, fault: Ref) -> None:
        """Write the `points`, the `pieces` between them, and the `thrusts` of soil and water."""
        self.points = self.points_at(fault, ())
        self._thrusts(self.points)

    def points_at(self, fault: Ref, grid: Sequence[float]) -> list[Scope]:
        """The diagram's rows, two for each piece. `grid` cuts it at further fractions of the height."""
        cuts = self._cuts(grid)
        count = len(self.layers) * (1 + self.cracks) * (1 + 2 * self.floored) + 1 + len(grid)
        columns = {"layer": ("Layer", "count"), "cracked": ("In tension (1 if so)", "count"), **_DEPTH}
        columns |= {**self.method.stresses, "horizontal": ("Soil, before any crack or minimum", "stress")}
        columns |= {"soil": ("Soil, across", "stress"), "down": ("Soil, down", "stress")}
        columns["water"] = ("Water, across", "stress")
        explanation = "Each piece's top and bottom, per unit of vertical depth. Spare pieces lie at the base."
        table = self.table("Pressures", explanation, columns, 2 * count)
        lookups = {
            term: self.working.name(f"{self.case or 'layer'}_{term}", column_of(self.layers, term))
            for term in self.layers[0]
            if term in _LOOKED_UP
        }
        points: list[Scope] = []
        last = {"z": resolve('IF(fault="",0,NA())', {"fault": fault}), "layer": constant(1), "cracked": constant(0)}
        for row in range(0, 2 * count, 2):
            cells = self.scope | {"cuts": cuts, "tops": lookups["top"]} | above(last, ("layer", "cracked"))
            cells["z_0"] = table.calc(row, "z", "z", last)
            table.fill(row + 1, cells, z="SMALL(cuts,MIN(1+SUMPRODUCT(1*(cuts<=z_0+h*1E-9)),COUNT(cuts)))")
            table.fill(row, cells, layer="IF(z>z_0,MATCH((z_0+z)/2,tops,1),layer_0)")
            for term, column in lookups.items():
                cells[term] = resolve("INDEX(column,layer)", {"column": column, "layer": cells["layer"]})
            table.fill(row, cells, cracked="IF(z>z_0,IF((z_0+z)/2<crack_end,1,0),cracked_0)" if self.cracks else "0")
            own_layer = table.calc(row + 1, "layer", "layer", cells)
            for offset, point in enumerate((cells | {"z": cells["z_0"]}, cells)):
                table.fill(
                    row + offset, point, "u", "sigma_v", *self.method.stresses, "horizontal", **self._pressures()
                )
                points.append(point)
            last = cells
            cells["layer"] = own_layer
        return points

    def _pressures(self) -> dict[str, str]:
        texts = {"water": "u", "soil": "horizontal", "down": "downward"}
        if self.cracks:
            texts["water"] = f'IF(AND(cracked=1,tension="water_filled"),{_CRACK_WATER},u)'
            texts |= {term: f'IF(AND(cracked=1,tension<>"keep"),0,{texts[term]})' for term in ("soil", "down")}
        if self.floored:
            texts["soil"] = f"IF(minimum+fluid>0,MAX({texts['soil']},{_FLOOR}-water),{texts['soil']})"
        return texts

    def _thrusts(self, points: list[Scope]) -> None:
        force, moment = "force/length", "moment/length"
        columns = {"from": ("From", "length"), "to": ("To", "length")}
        texts = {"from": "z_0", "to": "z"}
        across = down = turning = ""
        explanation = "Each piece is a trapezium, and moments are about the base."
        if self.method.curved:
            explanation += " Under a slope the Root is curved, and its bulge beyond the trapezium is added."
            columns |= {"bulge": ("Root's bulge", force), "bulge_moment": ("Its moment", moment)}
            for term, arm in (("bulge", ""), ("bulge_moment", "*(h-z_0-(z-z_0)*nodes)")):
                integral = f"(z-z_0)*SUMPRODUCT(weights*({_BULGE}){arm})"
                texts[term] = f'IF(OR(theta=0,AND(cracked=1,tension<>"keep")),0,{integral})'
            across = "+root_factor*cos_turn*(cos_turn+sin_turn*tan_batter)*bulge"
            down, turning = "+root_factor*cos_turn*(cos_turn*tan_batter-sin_turn)*bulge", f"{across}_moment"
        for term, title, unit, integral, value, extra in (
            ("soil_force", "Soil, across", force, _AREA, "soil", across),
            ("down_force", "Soil, down", force, _AREA, "down", down),
            ("soil_moment", "Soil moment", moment, _MOMENT, "soil", turning),
            ("water_force", "Water, across", force, _AREA, "water", ""),
            ("water_moment", "Water moment", moment, _MOMENT, "water", ""),
        ):
            columns[term], texts[term] = (title, unit), substitute(integral, value=value, value_0=f"{value}_0") + extra
        table = self.table("Thrust on each piece", explanation, columns, len(points) // 2 + 1)
        pieces = self.pieces
        for row, (top, bottom) in enumerate(zip(points[::2], points[1::2], strict=True)):
            pieces.append(
                bottom | above(top, ("soil", "down", "water", "strength", "drag", "root", "u", "sigma_v", "horizontal"))
            )
            table.fill(row, pieces[-1], **texts)
        table.put(len(pieces), "from", "Sum")
        soil, down_force, soil_moment, water, water_moment = (
            table.calc(len(pieces), term, "SUM(cells)", {"cells": column_of(pieces, term)})
            for term in list(columns)[-5:]
        )
        uplift = resolve("water*tan_batter", self.scope | {"water": water})
        self.thrusts = {
            "soil": {"horizontal": soil, "vertical": down_force, "moment": soil_moment},
            "water": {"horizontal": water, "vertical": uplift, "moment": water_moment},
        }


def _if_used(checks: Sequence[Check]) -> str:
    """The message of the row above, or else that of this layer, if it touches the wall."""
    own = first_fault(checks, '""', "part&")
    return f'IF(earlier<>"",earlier,IF(bottom>top,{own},""))'

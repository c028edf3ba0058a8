"""The solver's simple warnings as formulas, each under the solver's code.

The check of `earthpress.wall.safety` needs a fresh run, so the rules of thumb that it replaces stand in for it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from earthpress.inputs.model import BETWEEN_SYSTEMS, IN_KCF
from earthpress.wall import Wall
from earthpress.wall.assembly import NOTICEABLE
from earthpress_workbooks.formula import Ref, constant, resolve, substitute
from earthpress_workbooks.theory.recipe import Check
from earthpress_workbooks.wall.table import Scope, Working, sum_of

MESSAGES = {
    "no_thrust": "By this analysis the soil stands with no support. Consider a minimum pressure or a wet crack.",
    "thrust_outside_wall": "Part of the diagram is negative, which puts the resultant outside the wall's height.",
    "dry_crack_below_water": "Clay is in tension below the water table. Check with a water-filled crack.",
    "crack_over_batter": "Cracked soil rests on the battered back, and its weight is left out. Use the trial wedge.",
    "unit_weight_units": "A unit weight looks as if it were in other units.",
    "gamma_sat_below_gamma": "γ sat is less than γ. It should be the total weight, not the buoyant one.",
    "unused_input": "An input plays no part: K0 and OCR apply only at rest, and c and su never at rest.",
    "increment_exceeds_pressure": "The earthquake's loss exceeds the soil's pressure somewhere. Check its height.",
    "elastic_loads_geometry": "The loads' pressures are for level ground and a vertical back, so they may be too low.",
    "elastic_loads_passive": "The loads are added to the passive resistance, which may be unsafe.",
    "elastic_loads_seismic": "The loads' own inertia is left out. A fresh run says whether that matters.",
}

INCREMENT = "increment/h*(6*height_ratio-2+(6-12*height_ratio)*z/h)"
"""The earthquake's pressure, a straight line."""

_TERMS_IN_A_CELL = 20
"""More could pass Excel's limit on a formula's length."""

_OUTSIDE = "IF(ABS(horizontal)>1E-9,OR(moment/horizontal<0,moment/horizontal>h*(1+1E-9)),FALSE)"
_CRACKED_WEIGHT = "IF(z<=depth*(1+1E-9),(sigma_v_0+sigma_v)*(z-z_0)/2,0)"


def write_cautions(
    working: Working,
    wall: Wall,
    scope: Scope,
    trusted: Sequence[Check],
    rows: Mapping[str, Sequence[Scope]],
) -> Ref:
    """Every warning that applies, as one text.

    `scope` has the total thrust and the tension `depth`. `rows` has the layers as `given`, as `used`, the `pieces`
    and the `points`.
    """

    def total(text: str, among: str) -> Ref:
        terms = [resolve(text, scope | row) for row in rows[among]]
        if len(terms) <= _TERMS_IN_A_CELL:
            return sum_of(terms)
        parts = [sum_of(terms[start : start + _TERMS_IN_A_CELL]) for start in range(0, len(terms), _TERMS_IN_A_CELL)]
        table = working.table("A long sum for the warnings", "In parts.", {"part": ("Part", "")}, len(parts))
        return sum_of([table.calc(index, "part", "part", {"part": part}) for index, part in enumerate(parts)])

    def any_of(text: str, among: str) -> Ref:
        return resolve("count>0", {"count": total(f"IF({text},1,0)", among)})

    active, at_rest = wall.state == "active", wall.state == "at_rest"
    other = f"{'>' if wall.units == 'SI' else '<='}{BETWEEN_SYSTEMS:g}"
    odd = f"OR(AND(weight>0,weight{other}),AND(weight>{IN_KCF[0]},weight<{IN_KCF[1]}))"
    water, dry, wet = (substitute(odd, weight=weight) for weight in ("gamma_w", "N(gamma)", "N(gamma_sat)"))
    weights = any_of(f"OR({dry},{wet})", "given")
    rules = {
        "unit_weight_units": resolve(f"OR({water},weights)", scope | {"weights": weights}),
        "gamma_sat_below_gamma": any_of("AND(N(gamma_sat)>0,N(gamma_sat)<N(gamma))", "given"),
        "unused_input": any_of("N(c)+N(su)>0" if at_rest else "OR(N(k0)>0,N(ocr)>1)", "given"),
        "thrust_outside_wall": resolve(f"AND(horizontal>0,{_OUTSIDE})" if active else _OUTSIDE, scope),
    }
    if active:
        dry = "AND(z>z_0,cracked=1,drained=0,z>table_depth)"
        weight = {"weight": total(_CRACKED_WEIGHT, "pieces")}
        heavy = f'AND(tension<>"keep",weight*tan_batter>{NOTICEABLE}*SQRT(horizontal^2+vertical^2))'
        rules = {"no_thrust": resolve("horizontal<=1E-9", scope)} | rules
        rules["dry_crack_below_water"] = resolve(
            'AND(tension<>"water_filled",dry)', scope | {"dry": any_of(dry, "pieces")}
        )
        rules["crack_over_batter"] = resolve(heavy, scope | weight)
    if wall.state == "passive" and "increment" in scope:
        below = f"soil{'+loads' * bool(wall.loads)}+{INCREMENT}<-1E-9"
        rules["increment_exceeds_pressure"] = any_of(below, "points")
    if wall.loads:
        rules["elastic_loads_geometry"] = resolve("OR(theta<>0,batter<>0)", scope)
        if wall.state == "passive":
            rules["elastic_loads_passive"] = Ref("TRUE", True)
        if wall.seismic is not None:
            rules["elastic_loads_seismic"] = resolve("OR(kh>0,kv<>0)", scope)
    cautions = {message: any_of(f"AND(bottom>top,NOT({holds}))", "used") for holds, message in trusted}
    cautions |= {MESSAGES[code]: applies for code, applies in rules.items()}
    table = working.table("Warnings", "Each row adds its own to those above.", {"so_far": ("", "words")}, len(cautions))
    so_far = constant("")
    for index, (message, applies) in enumerate(cautions.items()):
        cells = {"so_far": so_far, "applies": applies, "message": constant(f"{message} ")}
        so_far = table.calc(index, "so_far", "IF(applies,so_far&message,so_far)", cells)
    return so_far

"""The critical log spiral behind a coefficient: where it lies, and its forces with their arms about the focus."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence

from earthpress.methods.logspiral.inputs import Inputs
from earthpress.methods.logspiral.search import critical_surface
from earthpress.methods.logspiral.surfaces import MIN_EXIT, Surfaces, Trial, cross, expm1
from earthpress.report.forms import Form, Operand, figure, point
from earthpress.units import Kind, System
from earthpress.wall.logspiral import SOURCE
from earthpress.wall.solution import Coefficient
from earthpress.wall.working.forms import LAYER, OPERANDS, angle, for_state, form
from earthpress.wall.working.order import Values

SYMBOLS = (
    "Points are (x, y) from the top of the wall, A. A spiral turns by s about its focus O, from the heel B to D. Its "
    "sector has the area S, and the triangles are OAB and OAD. With their signs, they add up to ABD. A Rankine "
    "zone, whose plane meets the ground at e, presses on AD with E. Each a is an arm about O: aP is that of the "
    "thrust, which lies at δ to the back's normal."
)


def _named(unit: Kind, **symbols: str) -> dict[str, Operand]:
    return {name: Operand(symbol, unit, signed=True) for name, symbol in symbols.items()}


_OPERANDS = {
    **OPERANDS,
    **_named("", sector="S", triangles="triangles", area="Area", gravity="g"),
    **_named("deg", sweep="s", exit="e", rho="ρ"),
    **_named("length", r0="OB", ad="AD", bd="BD", back="AB", reach="xD", weight_arm="aW", load_arm="aq"),
    **_named("length", deep_arm="aE", even_arm="aE", third_arm="aP", half_arm="aP", back_arm="aa"),
    **_named("force/length", by_weight="Eγ", by_load="Eq", by_cohesion="Ec"),
}


def _line(name: str, symbol: str, text: str | Mapping[str, str], when: str = "True", source: str = "") -> Form:
    return for_state(form(name, symbol, text, when=when, source=source), True, _OPERANDS)


_G, _LIGHTER = "[psi or kv? × {gravity}]", "[kv? × (1 − {kv})]"
_RISE = angle("sin", "exit", phi="+", theta="+", psi="−")
_DIP, _OVER = angle("cos", "exit", phi="+"), " × cos {phi} / sin {exit}"
_SECTOR = {"phi": "{r0}² × (exp(2 × {sweep} × tan {phi} × π / 180°) − 1) / (4 × tan {phi})"}

_GRAVITY = _line("gravity", "g", "(1 − {kv}) / cos {psi}", "psi or kv")
_AREA = (
    _line("sector", "S", _SECTOR | {"True": "{r0}² × {sweep} × π / 360°"}, "sweep"),
    _line("area", "Area", "{sector} + {triangles}", "sweep and gamma"),
)
_RANKINE = {
    "weight": _line("by_weight", "Eγ", f"½ × {{gamma}}{_G} × {{ad}}² × {_DIP} × {_RISE}{_OVER}", "sweep > 0"),
    "surcharge": _line("by_load", "Eq", f"{{q}}{_G} × {{ad}}[theta? × cos {{theta}}] × {_RISE}{_OVER}", "sweep > 0"),
    "cohesion": _line("by_cohesion", "Ec", f"{{c}} × {{ad}} × {_DIP}{_OVER}", "sweep > 0"),
}

_LIFT, _PUSH = angle("sin", "rho", phi="+", psi="−"), angle("cos", "rho", phi="+", delta="+", batter="−")
_WEIGHT, _WHOLE = f"{{gamma}}{_G} × {{area}}", f"½ × {{gamma}} × {{h}}²{_LIGHTER}"
_LOAD, _WHOLE_LOAD = f"{{q}}{_G} × {{reach}}", f"{{q}} × {{h}}{_LIGHTER}"
_STICKS, _NORMAL = "{adhesion} × {back}", "[delta? × cos {delta}]"
_SPIRAL = f"{{sector}} × {{c}}[sweep > 0? + {{by_cohesion}} × {{even_arm}}][adhesion? + {_STICKS} × {{back_arm}}]"
_COEFFICIENT = {
    "weight": {
        "sweep > 0": f"({_WEIGHT} × {{weight_arm}} + {{by_weight}} × {{deep_arm}}) / ({{third_arm}} × {_WHOLE})",
        "sweep": f"{_WEIGHT} × {{weight_arm}} / ({{third_arm}} × {_WHOLE})",
        "True": f"{_WEIGHT} × {_LIFT} / ({_PUSH} × {_WHOLE})",
    },
    "surcharge": {
        "sweep > 0": f"{{by_load}} × {{even_arm}} / ({{half_arm}} × {_WHOLE_LOAD})",
        "sweep": f"{_LOAD} × {{load_arm}} / ({{half_arm}} × {_WHOLE_LOAD})",
        "True": f"{_LOAD} × {_LIFT} / ({_PUSH} × {_WHOLE_LOAD})",
    },
    "cohesion": {
        "sweep > 0": f"(2 × {_SPIRAL}){_NORMAL} / ({{half_arm}} × {{c}} × {{h}})",
        "sweep": f"(−2 × {_SPIRAL}){_NORMAL} / ({{half_arm}} × {{c}} × {{h}})",
        "True": f"({{c}} × {{bd}} × cos {{phi}}[adhesion? + {_STICKS} × {angle('sin', 'rho', phi='+', batter='−')}])"
        f"{_NORMAL} / ({_PUSH} × {{c}} × {{h}})",
    },
}


def cause_of(row: Coefficient) -> str:
    return "cohesion" if row.symbol == "Kc" else "surcharge" if row.symbol.startswith("Kq") else "weight"


def alone(wall: Inputs, cause: str) -> Inputs:
    """The wall with only one cause of resistance."""
    if cause == "cohesion":
        return wall._replace(gamma=0.0, q=0.0, kh=0.0, kv=0.0)
    return wall._replace(c=0.0, adhesion=0.0, **{"q" if cause == "weight" else "gamma": 0.0})


def lines(wall: Inputs, rows: Sequence[Coefficient], system: System, worked: set[str]) -> Iterator[tuple[Form, Values]]:
    """The surface that these coefficients share, and their lines. It is empty if the surface has no end.

    The forces of a cause are worked out unless it is in `worked`, to which it is then added.
    """
    surfaces, trial = Surfaces(wall.case()), critical_surface(wall.case()).trial
    if trial.exit <= 100 * MIN_EXIT:
        return
    values = wall._asdict() | {"layer": rows[0].layer + 1, "psi": wall.psi, "gravity": wall.gravity}
    values |= {"back": surfaces.back * wall.h, "sweep": math.degrees(trial.sweep), "exit": math.degrees(trial.exit)}
    points = (_spiral if trial.sweep else _plane)(wall, surfaces, trial, values)
    shown = ["sweep", "exit"][: 1 + (trial.sweep > 0)] if trial.sweep else ["rho"]
    place = [f"{name} {point(each.real, each.imag, system)}" for name, each in points.items()]
    place += [f"{_OPERANDS[name].symbol} {figure(values[name], 'deg', system).strip('()')}" for name in shown]
    causes = [cause_of(row) for row in rows]
    yield _stated(f"{'spiral' if trial.sweep else 'plane'} for {', '.join(row.symbol for row in rows)}", place), values
    if fresh := [cause for cause in causes if cause not in worked]:
        worked.update(fresh)
        if trial.sweep:
            yield from ((line, values) for line in (_GRAVITY, *_AREA[: 2 * (fresh != ["surcharge"])]))
            yield from ((_RANKINE[cause], values) for cause in fresh)
        else:
            yield _GRAVITY, values
    for row, cause in zip(rows, causes, strict=True):
        yield _line("ratio", LAYER + row.symbol, _COEFFICIENT[cause], source=SOURCE), values | {"ratio": row.value}


def _stated(title: str, place: list[str]) -> Form:
    return form("", f"{LAYER}{title}: {', '.join(place)}")


def _plane(wall: Inputs, surfaces: Surfaces, trial: Trial, values: Values) -> dict[str, complex]:
    """Adds its sizes to `values`, and returns its points."""
    heel, rho = surfaces.heel * wall.h, surfaces.case.theta + trial.exit
    length = surfaces.cover * wall.h / math.sin(trial.exit)
    end = heel + cmath.rect(length, rho)
    values |= {"rho": math.degrees(rho), "bd": length, "reach": end.real, "area": cross(heel, end) / 2}
    return {"B": heel, "D": end}


def _spiral(wall: Inputs, surfaces: Surfaces, trial: Trial, values: Values) -> dict[str, complex]:
    """The same. The radius takes the sign of the sweep, as in `Surfaces.spiral`, and so do the arms."""
    case, tan_phi, sweep = surfaces.case, surfaces.tan_phi, trial.sweep
    heel, r0, sign = surfaces.heel * wall.h, trial.radius * wall.h, math.copysign(1, sweep)
    radius = cmath.rect(r0, surfaces.boundary - sweep)
    focus, end = heel - radius, heel + radius * expm1(complex(tan_phi, 1) * sweep)
    sector = r0**2 * (math.expm1(2 * tan_phi * sweep) / (4 * tan_phi) if tan_phi > 1e-100 else sweep / 2)
    triangles = [(cross(heel, focus) / 2, heel), (cross(focus, end) / 2, end)]
    moment = r0**2 * radius * expm1(complex(3 * tan_phi, 1) * sweep) / complex(9 * tan_phi, 3)
    moment += sum(size * (corner - 2 * focus) / 3 for size, corner in triangles)
    area = sector + sum(size for size, _ in triangles)
    start, length = (-focus * cmath.rect(1, -surfaces.boundary)).real, abs(end)
    motion = surfaces.opening - sweep
    at_heel, lean = abs(r0) * math.cos(motion + case.delta), sign * abs(heel) * math.cos(case.delta)
    values |= {"r0": abs(r0), "ad": length, "reach": end.real, "area": area}
    values |= {"sector": sector, "triangles": area - sector}
    values |= {"deep_arm": start + 2 * length / 3, "even_arm": start + length / 2}
    values |= {"third_arm": at_heel - lean / 3, "half_arm": at_heel - lean / 2, "back_arm": abs(r0) * math.sin(motion)}
    values["weight_arm"] = sign * cross(surfaces.gravity, moment) / area
    values["load_arm"] = sign * cross(surfaces.gravity, end / 2 - focus)
    values |= {line.name: line.value(values) if sweep > 0 else 0.0 for line in _RANKINE.values()}
    return {"O": focus, "B": heel, "D": end}

"""The closed forms behind the slip line's coefficients. Where a text has two signs, the upper one is active.

Soil without weight has one uniform stress under the ground and another beside the back, with a fan or a jump between.
That gives Kq and Kc exactly. The weight's coefficient has no closed form, so it is set beside Kq λ, which it equals
where there is no fan. `methods.slipline.stress` has the theory.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from earthpress.methods.slipline.stress import FLUID, Wedge
from earthpress.report.forms import Form, Operand
from earthpress.wall.slipline import SOURCE
from earthpress.wall.solution import Coefficient
from earthpress.wall.working.forms import LAYER, OPERANDS, angle, for_state, form, heading
from earthpress.wall.working.order import Values

SYMBOLS = (
    "In soil without weight, the stress turns by ν between the ground and the back, in a fan or, if ν is negative, in "
    "a jump. That changes it by the factor F. The weight's K equals Kq λ if ν is 0, and is checked against it. "
    "λ is 1 unless it is given. The angle m is found together with Kc, so its line comes last."
)

_OPERANDS = OPERANDS | {
    "ground": Operand("Δ1", "deg", signed=True),
    "back": Operand("Δ2", "deg", signed=True),
    "grip": Operand("m", "deg", signed=True),
    "fan": Operand("ν", "deg", signed=True),
    "factor": Operand("F"),
}

_TURNS = "abs(fan) > 1e-6"
_FACTOR = {
    "fan > 0": "exp(∓2 × {fan} × tan {phi} × π / 180°)",
    "True": "(√(1 − (cos {fan} × sin {phi})²) ∓ sin {fan} × sin {phi})² / cos²{phi}",
}


class _Forms(NamedTuple):
    surcharge: list[Form]
    cohesion: list[Form]
    check: Form


@functools.cache
def _forms(passive: bool, weight: str, surcharge: str) -> _Forms:
    operands = _OPERANDS | {"k": Operand(weight), "kq": Operand(surcharge)}

    def line(name: str, symbol: str, text: str | Mapping[str, str], when: str = "True", source: str = "") -> Form:
        return for_state(form(name, symbol, text, when=when, source=source), passive, operands)

    slope = f"[theta or psi?{angle('cos', 'theta', psi='±')} ± sin {{phi}} × cos {{ground}}|1 ± sin {{phi}}]"
    kq = "[theta?cos {theta} × ]([delta?cos {delta} ∓ sin {phi} × cos {back}|1 ∓ sin {phi}])"
    kq += f"[{_TURNS}? × {{factor}}] / [psi or batter?(]({slope})[psi? × cos {{psi}}][batter? × cos {{batter}}]"
    kq += "[psi or batter?)]"
    fan = "½ × ({back}[delta? ∓ {delta}][theta or psi? ∓ {ground}][theta? + {theta}][psi? ∓ {psi}])[batter? − {batter}]"
    leaning = "[batter? / cos {batter}]"
    kc = {
        "not phi and fan > 0": "(1 + cos {grip} + {fan} × π / 90°)",
        "not phi": "(1 + cos {grip} + 2 × sin {fan})",
        f"not (grip or {_TURNS})": "2 × cos {phi} / (1 ± sin {phi})",
        "True": "±(1 − {factor} × (1 ∓ sin {phi} × cos {grip}) / (1 ± sin {phi})) / tan {phi}",
    }
    friction, over = "{kc} × tan {delta}[batter? × cos {batter}]", " × (1 ± sin {phi}) / ({factor} × cos {phi}))"
    grip = {
        "not phi": "asin({adhesion} / {c})",
        "not adhesion": f"asin(∓{friction}{over}",
        "True": f"asin(({{adhesion}} / {{c}}[delta? ∓ {friction}]){over}",
    }
    return _Forms(
        [
            heading("Layer {layer}"),
            line("ground", "Δ1", f"asin({angle('sin', 'theta', psi='±')} / sin {{phi}})", "theta or psi"),
            line("back", "Δ2", "asin(sin {delta} / sin {phi})", "delta"),
            line("fan", "ν", fan, "delta or theta or psi or batter"),
            line("factor", "F", _FACTOR, _TURNS),
            line("kq", LAYER + surcharge, kq, source=SOURCE),
        ],
        [
            line(
                "fan", "For cohesion, ν", "½ × {grip}[theta? + {theta}][batter? − {batter}]", "grip or theta or batter"
            ),
            line("factor", "F", _FACTOR, f"phi and {_TURNS}"),
            line("kc", LAYER + "Kc", {when: text + leaning for when, text in kc.items()}, source=SOURCE),
            line("grip", "By iteration with Kc, m", grip, "grip"),
        ],
        line("ratio", "Check", "{k} / [theta and batter?({kq} × {cover})|{kq}]"),
    )


def lines(row: Coefficient, stated: tuple[Form, Values], layer: Values, sense: int) -> Iterator[tuple[Form, Values]]:
    """The lines of one coefficient, which is otherwise only `stated`. Kq comes with the weight's coefficient."""
    if row.symbol == "Kc":
        yield from _cohesion(layer | {"kc": row.value}, sense)
    elif layer["phi"] < FLUID:
        yield form("ratio", LAYER + row.symbol, "1 / cos {batter}", source=SOURCE), layer | {"ratio": row.value}
    elif not row.symbol.startswith("Kq"):
        forms = _forms(sense < 0, row.symbol, "Kq" + "e" * row.symbol.endswith("e"))
        values = {name: value for name, value in layer.items() if name != "kq" or value}
        yield from ((line, values) for line in forms.surcharge)
        yield stated
        yield forms.check, values


def _cohesion(values: Values, sense: int) -> Iterator[tuple[Form, Values]]:
    phi, delta, theta, batter = (values[name] for name in ("phi", "delta", "theta", "batter"))
    wedge = Wedge(sense, phi, delta, theta, batter, c=1.0, adhesion=values["adhesion"] / values["c"])
    grip = 180 - 2 * math.degrees(wedge.meet_back(*wedge.rankine(0.0)) - wedge.back)
    values["grip"] = grip if abs(grip) > 1e-7 else 0.0
    return ((line, values) for line in _forms(sense < 0, "K", "Kq").cohesion)

"""What the report of every design says of its code."""

from __future__ import annotations

from collections.abc import Collection

from earthpress.design.combinations import Scheme
from earthpress.design.factors import Factors
from earthpress.inputs import describe
from earthpress.keys import Key
from earthpress.report import Row, Table, Term

SECOND_HAND = "The factors are second-hand: no standard was read in the original. Check them against your copy."

_COLUMNS = {
    "factor": Key("Factor"),
    "value": Key("Value", decimals=2),
    "used_in": Key("Used in"),
    "origin": Key("From"),
}


def basis(scheme: Scheme) -> str:
    """For `Report.basis`."""
    if not scheme.recommended:
        return "No code applies: loads, weights and strengths are used as given, so a check that passes has no margin."
    changed = any(value != scheme.recommended[name] for used in scheme.factors.values() for name, value in used.items())
    return f"{scheme.code.edition}{', but for your own factors' * changed}. {SECOND_HAND}"


def factors_table(scheme: Scheme, combinations: Collection[str], idle: Collection[str] = ()) -> Table:
    """Each factor of the named combinations, once. Those in `idle` had nothing to act on."""
    rows = []
    for name, field in describe(Factors).fields.items():
        users = [each for each, used in scheme.factors.items() if each in combinations and name in used]
        if users and name not in idle:
            value, own = scheme.factors[users[0]][name], scheme.recommended[name]
            words = " ".join(filter(None, (field.key.label, field.key.symbol and f"({field.key.symbol})")))
            origin = "The code" if value == own else f"You, in place of {own:.3g}"
            rows.append(
                Row({"factor": Term(name, words), "value": value, "used_in": ", ".join(users), "origin": origin})
            )
    way = "multiply" if scheme.code.family == "aashto" else "divide"
    note = f"Factors on a resistance {way} it. A variable load counts as 0 where it helps. Any other factor is 1."
    return Table("factors", "Factors", _COLUMNS, rows, note=note)

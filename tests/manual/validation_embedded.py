"""The embedded wall's part of docs/validation.md."""

from earthpress import design_embedded_wall
from manual import table
from support.embedded import PUBLISHED
from support.reference import cases

NAMES = {"built": "embedment to build", "per_member.pile_moment": "moment", "per_member.pile_shear": "shear"}

INTRODUCTION = """\
## Embedded walls

The published designs are from the Caltrans *Trenching and Shoring Manual* (July 2025), Smith's *Elements of Soil
Mechanics* (9th edition) and Das's *Principles of Foundation Engineering*. They were read in public extracts, Smith's
companion spreadsheet and third parties' workings of Das, not in the books. Each keeps its own units. Caltrans 7-1 and
7-3 give forces for one pile. `tests/support/embedded.py` has the inputs.
"""


def section():
    rows = []
    for case in PUBLISHED:
        for name, ours in case.found(design_embedded_wall(case.input)).items():
            printed, label = case.printed[name][0], NAMES.get(name, name.replace("_", " "))
            shown = f"{ours:.1f}" if printed > 1000 else f"{ours:.3f}"
            rows.append((case.source, label, printed, shown, f"{ours / printed - 1:+z.1%}"))
    computed = [case for case in cases("computed-designs") if case["problem"] == "design_embedded_wall"]
    results = [(design_embedded_wall(case["input"]), case["expected"]) for case in computed]
    worst = max(abs(getattr(found, key) / value - 1) for found, values in results for key, value in values.items())
    notes = [
        *(case.difference for case in PUBLISHED if case.difference),
        "Das 9.7 prints its depth to 0.1 m. A separate recomputation of Smith 8.4, Das 9.3 and Das 9.7 agrees with "
        "earthpress within 0.02%.",
        f"The {len(computed)} computed walls, with layers, seepage and EN 1997's factors, agree within {worst:.2%}. "
        "One has its toe just where seepage starts, so it [fails in balance](embedded-walls.md#finding-the-depth).",
    ]
    header = ["Design", "Value", "Published", "earthpress", "Difference"]
    return "\n".join([INTRODUCTION, table(header, rows), *(f"- {note}" for note in notes)]) + "\n"

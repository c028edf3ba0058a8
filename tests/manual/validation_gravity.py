"""The gravity wall's part of docs/validation.md."""

import earthpress as ep
from manual import table
from support import gravity
from support.reference import cases

INTRODUCTION = """\
## Gravity walls

Each source picks one way of factoring its actions, and the figures here are from that one of our cases. The FHWA
block of reinforced soil is a heel with no concrete. The bearing examples go through `bearing_drained` and
`bearing_undrained`. Caltrans finds its thrusts by its own wedge, so only its base pressures are ours, from its printed
forces. [tests/reference](../tests/reference/published-designs.json) holds every figure, and how directly each source
was seen. Where no reason is given, the difference is the source's rounding.
"""


def section():
    rows = []
    for name, source in gravity.SOURCES.items():
        figures = list(gravity.compared(name))
        for why in dict.fromkeys(figure.why for figure in figures):
            group = [figure for figure in figures if figure.why == why]
            worst = max(group, key=lambda figure: abs(figure.ours / figure.published - 1))
            ours, difference = f"{worst.ours:.5g}", f"{worst.ours / worst.published - 1:+z.1%}"
            cells = f"`{worst.quantity}`", worst.published, ours, difference, gravity.WHY.get(why, "")
            rows.append([source, len(group), *cells])
    header = ["Source", "Figures", "Furthest apart", "Published", "Ours", "Difference", "Reason"]
    computed = [case for case in cases("computed-designs") if case["problem"] == "check_gravity_wall"]
    largest = max(
        abs(getattr(ep.check_gravity_wall(case["input"]).checks[key.split(".")[1]], key.split(".")[2]) / value - 1)
        for case in computed
        for key, value in case["expected"].items()
    )
    closing = (
        f"On the {len(computed)} gravity walls of `computed-designs.json`, the largest difference is {largest:.3%}.\n"
    )
    return "\n".join([INTRODUCTION, table(header, rows), closing])

"""The promises about safety, on every reference wall that has a bracket. It takes a few minutes."""

import json
from contextlib import suppress
from pathlib import Path

from benchmarks import Measure
from earthpress.once import Postponed, sharing
from support.reference import cases
from support.safety import Tally


def run():
    walls = [case for name in ("computed-bounds", "computed-ordinary-walls") for case in cases(name)]
    tally = Tally()
    for case in walls:
        if "no_bound" not in case and (case["low"], case["high"]) != (None, None):
            tally.add_classical(case)
            tally.add_auto(case)
    count = tally.chosen.total() + len(tally.unanswered)
    chosen = ", ".join(f"{name} {times}" for name, times in tally.chosen.most_common())
    yield Measure(
        "Answers over 5% unsafe that name no better method", len(tally.silent), "", 0, note=f"of {tally.unsafe}"
    )
    yield Measure("Sound answers with any warning", 100 * tally.warned / tally.sound, "%", 25, note=f"of {tally.sound}")
    yield Measure(
        "Walls that `auto` leaves unanswered", len(tally.unanswered), "", 0, note=f"of {count}; it chose {chosen}"
    )
    yield Measure("`auto`, furthest past the bracket's unsafe end", 100 * tally.auto_unsafe, "%", 2)
    yield Measure("`auto`, furthest past its safe end", 100 * tally.auto_safe, "%", 10)
    yield from drawn()


def drawn():
    """The first 128 seeds of `support.drawn_walls.ordinary_wall`, less two whose ground fails.

    Their brackets are the product's own, so `auto` is tried only where it does not run limit analysis.
    """
    tally = Tally()
    for case in json.loads(Path(__file__).with_name("drawn-walls.json").read_text()):
        tally.add_classical(case)
        with suppress(Postponed), sharing(slow=False):
            tally.add_auto(case)
    name = "Drawn walls: answers over 5% unsafe that name no better method"
    yield Measure(name, len(tally.silent), "", 0, note=f"of {tally.unsafe}")
    warned = 100 * tally.warned / tally.sound
    yield Measure("Drawn walls: sound answers with any warning", warned, "%", 25, note=f"of {tally.sound}")
    note = f"of {tally.chosen.total()} quick answers; {100 * tally.auto_safe:.1f}% past the safe end"
    yield Measure("Drawn walls: `auto`, furthest past the unsafe end", 100 * tally.auto_unsafe, "%", 2, note=note)

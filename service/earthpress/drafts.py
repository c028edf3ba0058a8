"""From what stands in a form to an answer, with a list of every change that was made on the way."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from earthpress.declaration import ProblemType
from earthpress.errors import EarthPressureError, Path
from earthpress.guide import Adjustment, Draft, adjusted, number_at, value_at
from earthpress.inputs import Input, columns, describe
from earthpress.once import Postponed
from earthpress.results import Result

MAX_ROUNDS = 12


class Settled(NamedTuple):
    given: Draft
    """The input that was analysed. Every other surface takes it as it is."""
    adjustments: list[Adjustment]
    result: Result | None
    """None if its solution is postponed."""


def settle(problem: ProblemType, draft: Draft) -> Settled:
    """Analyse a draft, mending what its problem's guide can. Raises the problems that only its user can mend."""
    guide, made = problem.guide, dict[Path, Adjustment]()

    def apply(changes: Iterable[Adjustment]) -> bool:
        nonlocal draft
        before = draft
        for change in changes:
            if value_at(draft, *change.path) != change.value and value_at(draft, *change.path[:-1]) is not None:
                draft = adjusted(draft, change.path, change.value)
                made[change.path] = change
        return draft is not before

    apply(_run_on(problem.input, draft))
    apply(_not_offered(problem.input, draft))
    apply(guide.unused(draft))
    rounds = 0
    while True:
        result = None
        try:
            guide.screen(draft)
            result = problem.analysis.run(draft)
        except Postponed:
            pass
        except EarthPressureError as error:
            rounds += 1
            if rounds <= MAX_ROUNDS and apply(guide.mend(draft, error.problems)):
                continue
            raise
        changes = [*made.values(), *guide.implied(draft)]
        return Settled(draft, [change for change in changes if change.sentence], result)


def _not_offered(model: type[Input], draft: Draft) -> Iterator[Adjustment]:
    """What was typed under another choice, such as a factor of another code."""
    for name, offer in model.offers().items():
        group, offered = draft.get(name), offer.defaults.get(str(draft.get(offer.choice)))
        if isinstance(group, dict) and offered is not None:
            sentence = f"It does not apply with this {offer.choice}."
            known = describe(model).fields[name].fields
            yield from (Adjustment((name, key), sentence) for key in group if key in known and key not in offered)


def _run_on(model: type[Input], draft: Draft) -> Iterator[Adjustment]:
    """The last row of a list that must reach some value is made long enough."""
    for here, field in columns(model).values():
        rows = value_at(draft, *here)
        last = rows[-1] if isinstance(rows, list) and rows else None
        if not field.key.reaches or field.open_ended or not isinstance(last, dict):
            continue
        key, target = field.key.reaches
        place, whole = (*here, len(rows) - 1, key), number_at(draft, *columns(model)[target][0])
        rest = float(f"{whole - sum(number_at(row, key) for row in rows[:-1]):.12g}")
        if value_at(draft, *place) is None:
            # If the rows above already reach, or the target is itself faulty, any size will do.
            yield Adjustment(place, "", rest if rest >= 1e-6 else max(whole, 1.0), safe=True)
        elif 0 < number_at(draft, *place) < rest - 1e-9 * whole:
            yield Adjustment(place, f"The last {field.key.row.lower()} runs on to the base.", rest, safe=True)

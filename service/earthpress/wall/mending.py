"""What to set aside, or take otherwise, so that a wall in a form has an answer.

The soil, the water and the loads are the user's facts. A method or an option gives way before any of them does.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from earthpress.errors import EarthPressureError, Path, Problem
from earthpress.guide import Adjustment, Draft, adjusted, number_at, value_at
from earthpress.inputs import describe
from earthpress.wall.model import Wall
from earthpress.wall.scope import parse_wall
from earthpress.wall.simplify import ASSUMED_K0, SMOOTHED, simplified

_OPTIONS: tuple[Path, ...] = (
    ("envelope",),
    ("supports",),
    ("fill_width",),
    ("compaction",),
    ("elastic",),
    ("upstand",),
    ("water", "hydrodynamic"),
)
"""In the order in which they give way."""

_STRENGTHS = ("phi", "su", "k0", "k", "fluid")
_CLASHES = ("conflict", "missing_key")


def unused(draft: Draft) -> Iterator[Adjustment]:
    at_rest = draft.get("state") == "at_rest"
    if at_rest and draft.get("method") == "auto":
        yield Adjustment(("method",), "")
    elif at_rest and draft.get("method") != "rankine":
        yield Adjustment(("method",), "Soil at rest does not fail, so it needs no method.", safe=True)
    for index, layer in enumerate(_rows(draft, "layers")):
        where, given = ("layers", index), {key for key in _STRENGTHS if value_at(layer, key) is not None}
        if given & {"phi", "su"}:
            for key in sorted(given & {"k", "fluid"}):
                yield Adjustment((*where, key), "The layer has a strength. Clear that to use your own number.")
        if "su" in given and "phi" not in given and number_at(layer, "c") > 0:
            yield Adjustment((*where, "c"), "The layer is undrained. For a drained one, clear su and give phi.")
        if at_rest and "su" in given and not given & {"phi", "k0"}:
            sentence = "At rest, undrained strength gives no pressure, so K0 is assumed. Stiff clay can have 2 or more."
            yield Adjustment((*where, "k0"), sentence, ASSUMED_K0)
    if number_at(draft, "theta") and isinstance(ground := draft.get("ground"), list):
        if len(ground) > 1:
            yield Adjustment(("theta",), "The ground's points take its place.")
        elif ground == [[0, 0]]:
            yield Adjustment(("ground",), "One point gives no shape. Add more, to replace theta.", safe=True)
    if isinstance(draft.get("water"), dict) and value_at(draft, "water", "depth") is None:
        yield Adjustment(("water",), "The water depth is blank, so the soil is taken to be dry.")


def implied(given: Draft) -> Iterator[Adjustment]:
    """What method auto changes when no method takes the wall as it is."""
    if given.get("method") != "auto":
        return
    wall = parse_wall(given)
    plain, changes = simplified(wall)
    places: list[Path] = [
        ("layers", index, key)
        for index, layers in enumerate(zip(wall.layers, plain.layers, strict=True))
        for key in ("delta", "adhesion")
        if getattr(layers[0], key) != getattr(layers[1], key)
    ]
    yield from (_set_aside(given, path, "No method takes it on this wall.") for path in places)
    yield from (Adjustment((), change.sentence, safe=change.safe) for change in changes if change != SMOOTHED)


def mend(draft: Draft, problems: Sequence[Problem]) -> list[Adjustment]:
    """One kind of change at a time, since each may make the next needless."""
    for step in (_options, limits, _clashes, _method):
        if changes := list(step(draft, problems)):
            return changes
    return []


def _options(draft: Draft, problems: Sequence[Problem]) -> Iterator[Adjustment]:
    """The first option without which some clash is gone."""
    clashes = [problem for problem in problems if problem.code in _CLASHES]
    kept: list[Path] = [("tension",)] if draft.get("tension") == "keep" else []
    for path in (*kept, *_OPTIONS) if clashes else ():
        if value_at(draft, *path):
            left = _faults(adjusted(draft, path))
            if cleared := [problem for problem in clashes if problem not in left]:
                yield _set_aside(draft, path, cleared[0].sentence)
                return


def _faults(draft: Draft) -> Sequence[Problem]:
    try:
        # Method auto would put off the clashes until it is run.
        parse_wall({**draft, "method": "rankine"}, any_method=True)
    except EarthPressureError as error:
        return error.problems
    return ()


def limits(draft: Draft, problems: Sequence[Problem]) -> Iterator[Adjustment]:
    """A wall cannot grip the soil more strongly than the soil holds together, nor be held below its base."""
    lowest = ("supports", len(_rows(draft, "supports")) - 1)
    for problem in problems:
        path, layer = problem.path, value_at(draft, *problem.path[:2])
        if problem.code == "delta_exceeds_phi":
            most = number_at(layer, "phi") * (1 if number_at(layer, "delta") > 0 else -1)
            yield Adjustment(path, "Wall friction cannot exceed the friction angle.", most or None, safe=True)
        elif problem.code == "adhesion_exceeds_cohesion":
            most = number_at(layer, "su") or number_at(layer, "c")
            yield Adjustment(path, "Adhesion cannot exceed the soil's own cohesion.", most or None, safe=True)
        elif path == lowest and number_at(draft, *path) > number_at(draft, "height") > 0:
            yield Adjustment(path, "It lies below the base.")


def _rows(draft: Draft, key: str) -> list[object]:
    return rows if isinstance(rows := draft.get(key), list) else []


def _clashes(draft: Draft, problems: Sequence[Problem]) -> Iterator[Adjustment]:
    for problem in problems:
        if problem.code == "conflict" and _optional(draft, problem.path):
            yield _set_aside(draft, problem.path, problem.sentence)


def _method(draft: Draft, problems: Sequence[Problem]) -> Iterator[Adjustment]:
    """A method is kept if it lacks only what can be left out safely, or the wall friction that it never takes."""
    objections = [each for each in problems if each.code == "method_not_applicable" or each.alternatives]
    blocking = [
        each
        for each in objections
        if each.code != "method_not_applicable"
        or not (_harmless(draft, each.path) or (each.path[-1:] == ("delta",) and number_at(draft, *each.path) > 0))
    ]
    if blocking and draft.get("method") != "auto" and draft.get("state") != "at_rest":
        yield Adjustment(("method",), blocking[0].sentence, "auto", safe=True)
        return
    for problem in objections:
        if problem.code == "method_not_applicable" and _optional(draft, problem.path):
            yield _set_aside(draft, problem.path, problem.sentence)


def _set_aside(draft: Draft, path: Path, sentence: str) -> Adjustment:
    return Adjustment(path, sentence.replace("; leave it out.", "."), safe=_harmless(draft, path))


def _optional(draft: Draft, path: Path) -> bool:
    field = describe(Wall).find(path)
    if field is None or field.required or path in ((), ("method",)):
        return False
    return value_at(draft, *path) is not None


def _harmless(draft: Draft, path: Path) -> bool:
    """Whether leaving a key out is sure to give no less thrust when active or at rest, and no more when passive."""
    state = draft.get("state") or "active"
    passive, leaning = state == "passive", bool(number_at(draft, "batter"))
    match path:
        case ("supports",) | ("upstand",):
            return True
        case ("fill_width",):
            return not passive
        case ("water", "hydrodynamic"):
            return draft.get("seismic") is None
        case ("envelope",) | ("compaction",) | ("minimum_pressure",) | ("minimum_fluid",):
            return passive
        case ("elastic",):
            return not (passive and draft.get("loads"))
        case ("tension",):
            return draft.get("tension") == "keep"
        case ("layers", _, "adhesion"):
            return state == "at_rest" or not leaning
        case ("layers", _, "delta"):
            # Rankine's thrust lies parallel to the ground, which on a slope is a wall friction of its own.
            implied = number_at(draft, "theta") * (-1 if passive else 1)
            return state == "at_rest" or (not leaning and number_at(draft, *path) >= max(implied, 0))
    return False

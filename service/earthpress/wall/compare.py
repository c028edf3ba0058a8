"""One wall under every classical method, set against the slip line or, on request, against limit analysis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from earthpress.errors import EarthPressureError
from earthpress.wall import safety
from earthpress.wall.advice import by_method
from earthpress.wall.assembly import assemble
from earthpress.wall.model import Wall
from earthpress.wall.result import Comparison, Entry, WallResult
from earthpress.wall.scope import CLASSICAL, parse_wall

SAME = 1e-3
"""A difference within the slip-line solver's stated accuracy falls on neither side."""

SAME_AS_BRACKET = 0.02
"""The same for the bracket. Method auto keeps within it."""

CLOSE = 0.05
"""A smaller difference is close, in words that are meant for people."""


def compare_methods(wall: Mapping[str, Any] | Wall, bounds: bool = False) -> Comparison:
    """Analyse a wall by each classical method, whichever it names.

    `difference` is a fraction of the slip-line horizontal thrust. With `bounds`, limit analysis is run too, which
    takes seconds, and `difference` is a fraction of the nearer end of its bracket. More thrust is the safe side when
    active, and less when passive. Raises EarthPressureError only if the wall itself is faulty.
    """
    wall = parse_wall(wall, any_method=True)
    names = (*CLASSICAL, "limit_analysis") if bounds else CLASSICAL
    entries, results, findings = {}, {}, {}
    for name in names:
        try:
            result = assemble(parse_wall(by_method(wall, name)))
        except EarthPressureError as error:
            # The table itself shows which methods can, and layers often share one reason.
            reasons = dict.fromkeys(problem.sentence for problem in error.problems)
            entries[name] = Entry(name, None, code=error.code, reason=" ".join(list(reasons)[:3]) or error.message)
            continue
        findings[name] = safety.examine(result)
        results[name] = safety.judged(result, findings[name])
        entries[name] = Entry(name, result.thrust, warnings=tuple(results[name].warnings))
    if "limit_analysis" in results:
        return against_bracket(wall, entries.values(), results["limit_analysis"])
    if "slipline" not in results:
        return Comparison(wall, None, list(entries.values()))
    rows = [_against_slip_line(each, results["slipline"], findings) for each in entries.values()]
    return Comparison(wall, "slipline", rows)


def against_bracket(wall: Wall, entries: Iterable[Entry], bounded: WallResult) -> Comparison:
    """The entries set against a result of limit analysis, which comes last."""
    name, bracket = "limit_analysis", bounded.details["bounds"]
    own = Entry(name, bounded.thrust, warnings=tuple(bounded.warnings))
    rows = [*(each for each in entries if each.method != name), own]
    rows = [_against(each, bracket["low"], bracket["high"], wall.sense, SAME_AS_BRACKET) for each in rows]
    return Comparison(wall, name, rows, bracket)


def _against(entry: Entry, low: float, high: float, sense: int, same: float) -> Entry:
    if entry.thrust is None:
        return entry
    nearest = min(max(entry.thrust.horizontal, low), high)
    excess, scale = entry.thrust.horizontal - nearest, abs(nearest)
    entry = entry._replace(difference=excess / scale if scale else None)
    if abs(excess) <= same * scale:
        return entry._replace(side="same", verdict="close")
    if excess * sense > 0:
        return entry._replace(side="safe", verdict="close" if abs(excess) < CLOSE * scale else "safe")
    return entry._replace(side="unsafe", verdict="close" if abs(excess) < CLOSE * scale else "unsafe")


def _against_slip_line(entry: Entry, slip: WallResult, findings: Mapping[str, safety.Finding | None]) -> Entry:
    """The slip line is not always the truth, so each method's own check has the last word."""
    thrust, own, reference = slip.thrust.horizontal, findings.get(entry.method), findings["slipline"]
    entry = _against(entry, thrust, thrust, slip.input.sense, SAME)
    if entry.thrust is None:
        return entry
    if own and own.shortfall > safety.TOLERATED:
        doubted = reference is not None and reference.shortfall > safety.TOLERATED
        return entry._replace(verdict="doubtful") if doubted and entry.verdict != "unsafe" else entry
    if entry.side == "unsafe" and own:
        # Where the stress jumps, the slip line is only a safe bound, and a value beyond it may be right.
        side = entry.side if own.estimate.fans else "same"
        return entry._replace(side=side, verdict="close" if entry.verdict == "close" else "sound")
    return entry

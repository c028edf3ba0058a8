"""Method auto: the quickest method that can be trusted for a wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from earthpress.declaration import Effort
from earthpress.errors import Caution, EarthPressureError, Problem, refusal
from earthpress.methods.coulomb import ACTIVE
from earthpress.wall import safety
from earthpress.wall.advice import able_methods, answer, by_method, skin_slides, stands, would_answer
from earthpress.wall.assembly import assemble
from earthpress.wall.combinations import conflicts
from earthpress.wall.crosscheck import Estimate, estimate
from earthpress.wall.crosscheck.layers import shaking
from earthpress.wall.model import METHOD_NAMES, Wall
from earthpress.wall.result import WallResult
from earthpress.wall.scope import CLASSICAL, objections, parse_wall, takes
from earthpress.wall.simplify import simplified
from earthpress.wall.wedge.loads import spread_wall

QUICK = ("rankine", "coulomb", "slipline", "wedge")
"""In the order in which they are tried. The log spiral is slower than the slip line, and no safer."""

MOST_SHORT = 0.013
"""How far on the unsafe side of the estimate an answer may lie."""

MOST_SHORT_OF_FAN = 0.016
"""The same where the estimate is the slip line's fan, which is never itself unsafe."""

MOST_SPARE = 0.04
"""How far on the safe side, and how much of the estimate may be its margin for loads."""

MOST_SPARE_WHEN_ACTIVE = 0.01
"""An active thrust falls by what it had to spare when more water or a larger kh brings in a nearer method."""

DEEP_CRACK = 0.25
"""The share of the height from which a crack behind a rough or sloping wall makes the quick methods too safe."""

BURIED_CRACK = 0.1
"""The same for a crack that lies under soil which presses on the wall."""

_OWN_MECHANISMS = "Under these loads the soil fails in several wedges, which no quick method follows."

_SHEDS = Caution(
    "ground_fails",
    "Part of the ground has no cohesion, and is too steep to stand in this earthquake. The thrust is for the slope "
    "as it is given, so check the slope too.",
    ("seismic",),
)


class Choice(NamedTuple):
    result: WallResult
    finding: safety.Finding | None
    reason: str
    warnings: tuple[Caution, ...] = ()


def analyse(wall: Wall) -> WallResult:
    """The result of the chosen method, with its name in `details` and the reason in the first note."""
    result, finding, reason, doubts = _choose(wall)
    result, name = safety.judged(result, finding, advise=False), result.input.method
    subject = "the pressure at rest" if wall.state == "at_rest" else f"{METHOD_NAMES[name]} ({name})"
    notes = [f"Method auto chose {subject}. {reason}", *result.notes]
    warnings = [*doubts, *result.warnings]
    return replace(result, input=wall, notes=notes, warnings=warnings, details={**result.details, "method": name})


def chosen_wall(result: WallResult) -> Wall:
    """The wall that the chosen method was given. By itself, it has the same answer."""
    return by_method(simplified(result.input)[0], result.method)


def effort(wall: Wall) -> Effort:
    """The work that a small wall will take, found with coefficients alone."""
    wall = simplified(wall)[0]
    if not takes(wall, "limit_analysis") or (_sheds(wall) and would_answer(wall, "wedge")):
        return "short"
    found = _estimate(wall)
    if found is None or _doubt(wall, found):
        return "long"
    if choice := next(filter(_trusted, _tried(wall, found, QUICK[:2])), None):
        return "long" if _short_when_spread(choice) else "instant"
    if spread_wall(wall):
        return "long"
    return "short" if found.fans and found.thrust == found.curved and would_answer(wall, "slipline") else "long"


def answers(wall: Wall, able: list[str]) -> bool:
    """Whether it is sure to answer, found without limit analysis. `able` are the methods that are known to."""
    plain, changes = simplified(by_method(wall, "auto"))
    if not able and not (changes and any(able_methods(plain))):
        return False
    return not takes(plain, "limit_analysis") or stands(plain) or effort(plain) == "instant"


def _estimate(wall: Wall) -> Estimate | None:
    return estimate(wall, precise=True) if safety.checkable(wall) else None


def _choose(wall: Wall) -> Choice:
    """The choice for the wall as it is or, if no method takes that, for the nearest safe wall that one does."""
    plain, changes = simplified(wall)
    if problems := list(conflicts(plain)):
        raise refusal(Wall.noun, problems)
    sentences = [change.sentence for change in changes]
    try:
        choice = _or_spread(plain, _choose_among_able(plain))
    except EarthPressureError as error:
        if not changes or error.code != "ground_fails":
            raise
        changed = " ".join(["That is for the wall as method auto changed it.", *sentences])
        problems = [Problem(each.code, f"{each.sentence} {changed}", each.path) for each in error.problems]
        raise refusal(Wall.noun, problems) from None
    unsure = (Caution("assumed_input", change.sentence) for change in changes if not change.safe)
    return choice._replace(reason=" ".join([choice.reason, *sentences]), warnings=(*choice.warnings, *unsure))


def _or_spread(wall: Wall, choice: Choice) -> Choice:
    """The choice has not been checked under points and rectangles. A method that carries them may need more."""
    if choice.result.input.method == "limit_analysis" or not spread_wall(wall):
        return choice
    found = choice.finding.estimate if choice.finding else None
    for wedge in _tried(wall, found, ("wedge",)):
        if _safety(wedge) > (1 + MOST_SHORT) * _safety(choice):
            choice = wedge._replace(reason="Under these loads a wedge needs more than their elastic pressures give.")
    if not _short_when_spread(choice):
        return choice
    for curved in _tried(wall, found, ("slipline",)):
        if _trusted(curved) and not _short_when_spread(curved):
            return curved
    result = answer(wall, "limit_analysis")
    return max(choice, Choice(result, None, _OWN_MECHANISMS), key=_safety) if result else choice


def _short_when_spread(choice: Choice) -> bool:
    """Whether the answer fails the check, once loads of limited length are spread along the wall."""
    if not (spread := spread_wall(choice.result.input)) or not (found := _estimate(spread)):
        return False
    return safety.find(replace(choice.result, input=spread), found).shortfall > MOST_SHORT_OF_FAN


def _choose_among_able(wall: Wall) -> Choice:
    if wall.state == "at_rest":
        return Choice(_insist(wall), None, "Soil at rest does not fail, so it has only this one method.")
    found, tried = _estimate(wall), []
    for choice in _tried(wall, found, ("wedge",) * _sheds(wall)):
        reason = "The face of the slope slides in the earthquake, so limit analysis has no answer."
        return choice._replace(reason=reason, warnings=(_SHEDS,))
    doubt = _doubt(wall, found) if found else "No quick method can be checked on this wall."
    if not doubt:
        for choice in _tried(wall, found):
            if _trusted(choice):
                return choice
            tried.append(choice)
    refused = None
    if takes(wall, "limit_analysis"):
        try:
            return Choice(assemble(by_method(wall, "limit_analysis")), None, doubt or _why_not(tried))
        except EarthPressureError as error:
            if error.code == "ground_fails":
                raise
            refused = error
    if tried := tried or list(_tried(wall, found)):
        return _nearest(tried, "found no safe bound for" if refused else "does not take")
    if refused:
        raise refused
    return Choice(_insist(wall), None, "No other method takes this wall.")


def _sheds(wall: Wall) -> bool:
    """Whether a slope of finite height stands, but loses its skin in the earthquake. It still has a thrust."""
    if wall.state != "active" or not (wall.ground and wall.shaken):
        return False
    return skin_slides(wall) and not skin_slides(wall.model_copy(update={"seismic": None}))


def _insist(wall: Wall) -> WallResult:
    """The result of the method that objects least to the wall, or else that method's refusal."""
    against = {name: objections(by_method(wall, name)) for name in CLASSICAL}
    name = min(reversed(CLASSICAL), key=lambda name: len(against[name]))
    if wall.state == "at_rest" or not against[name]:
        return assemble(parse_wall(by_method(wall, name)))

    def explained(problem: Problem) -> Problem:
        """With the reason why a method that takes this part of the wall does not serve either."""
        others = (each for each in against.values() if all(other.path != problem.path for other in each))
        reasons = [each.sentence for each in (problem, *next(others, [])[:1])]
        return Problem(problem.code, " ".join(["No method takes all of this wall.", *reasons]), problem.path)

    raise refusal(Wall.noun, [explained(problem) for problem in against[name]])


def _doubt(wall: Wall, found: Estimate) -> str:
    """Why the estimate is not close enough to vouch for any quick method; empty if it is."""
    size = abs(found.thrust)
    plain = not (wall.theta or wall.ground or wall.batter or wall.shaken or wall.loads)
    smooth = not any(layer.delta or layer.adhesion for layer in wall.retained)
    if found.cracked > DEEP_CRACK * wall.height and not (plain and (smooth or not size)):
        return "Much of the soil is in tension, which the quick methods treat roughly."
    if found.buried > BURIED_CRACK * wall.height and not smooth:
        return "A strong layer under rough soil shelters the soil below it, which the quick methods leave out."
    if found.cracked and wall.batter < -10:
        return "The soil under the overhang is partly in tension, which the quick methods treat roughly."
    if wall.sense == ACTIVE and _held_by_cohesion(wall):
        return "The slope stands only by its cohesion, so the slip surface runs deeper than a quick method's."
    if abs(found.weak - found.section) > 0.02 * size:
        return "A weak layer draws the slip surface, which no quick method follows."
    if abs(found.thrust - found.loaded if wall.sense == ACTIVE else found.loaded - found.weak) > MOST_SPARE * size:
        return _OWN_MECHANISMS
    if wall.sense != ACTIVE and not all(load.in_plane() for load in wall.loads):
        return "The quick methods count a load of limited length as resistance along the whole wall."
    if wall.sense != ACTIVE and (wall.ground or abs(found.section - found.curved) > 0.03 * size):
        return "The passive slip surface is curved and the section is irregular, and no quick method takes both."
    if wall.sense == ACTIVE and _rough_over_clay(wall):
        return "Wall friction above a much weaker layer lowers the thrust by more than the quick methods allow."
    return ""


def _held_by_cohesion(wall: Wall) -> bool:
    """Whether an endless slope, with the tilt of an earthquake, is steeper than a drained layer's friction."""
    kh, kv = shaking(wall)
    lean = wall.theta + math.degrees(math.atan2(kh, 1 - kv))
    return wall.theta > 0 and any(layer.c and layer.friction < lean for layer in wall.retained)


def _rough_over_clay(wall: Wall) -> bool:
    """The friction's force bears on the soil at the heel, and relieves it the more, the weaker that is."""
    return any(layer.delta > 0 and layer.friction > wall.retained[-1].friction + 20 for layer in wall.retained)


def _tried(wall: Wall, found: Estimate | None, names: tuple[str, ...] = QUICK) -> Iterator[Choice]:
    for name in names:
        if result := answer(wall, name):
            reason = "It is the quickest method that agrees with a check on curved surfaces and the true section."
            yield Choice(result, safety.find(result, found) if found else None, reason)


def _trusted(choice: Choice) -> bool:
    finding, wall = choice.finding, choice.result.input
    spare = MOST_SPARE_WHEN_ACTIVE if wall.sense == ACTIVE else MOST_SPARE
    if wall.method == "rankine" and (wall.theta or wall.batter):
        # Rankine's state is then not the true one. Coulomb is as quick, and goes on smoothly into an earthquake.
        spare = 0.003
    if finding is None:
        return False
    exact = finding.estimate.fans and finding.estimate.thrust == finding.estimate.curved
    shortfall, soil = finding.shortfall, finding.thrust - choice.result.parts["water"].horizontal
    if wall.method == "coulomb" and wall.sense == ACTIVE and finding.estimate.fans and 0 < soil < finding.thrust:
        # Water would hide a plane's error. Then a rising table would change the choice, and lower the thrust.
        shortfall += max(finding.causes["method"], 0.0) * (min(finding.thrust / soil, 4.0) - 1)
    return shortfall <= (MOST_SHORT_OF_FAN if exact else MOST_SHORT) and finding.excess <= spare


def _why_not(tried: list[Choice]) -> str:
    if not tried:
        return "No quicker method takes this wall."
    return "No quicker method agrees with a check on curved surfaces and the true section."


def _safety(choice: Choice) -> float:
    return choice.result.input.sense * choice.result.thrust.horizontal


def _nearest(tried: list[Choice], failing: str) -> Choice:
    """With no bracket to be had: the least wasteful of the answers that pass the check, or else the safest."""
    start = f"Limit analysis {failing} this wall."
    if sound := [each for each in tried if each.finding and each.finding.shortfall <= MOST_SHORT]:
        best = next(filter(_trusted, sound), None) or min(sound, key=_safety)
        return best._replace(reason=f"{start} This is the nearest method that passes a check on the true section.")
    if any(layer.given for layer in tried[0].result.input.layers):
        start = "A layer with its own K or fluid has no strength to check the answer by."
    elif tried[0].result.input.envelope:
        return tried[0]._replace(reason="An envelope of apparent pressure has only this one method.")
    safest = max(map(_safety, tried))
    best = next(each for each in tried if _safety(each) >= safest - MOST_SHORT * abs(safest))
    return best._replace(reason=f"{start} Of the methods that take it, this is the quickest with the safest answer.")

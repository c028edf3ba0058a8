"""Each answer, held against the quick estimate. One on its unsafe side says why, and names a better method."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from earthpress.errors import Caution
from earthpress.methods.coulomb import ACTIVE, ROUNDING
from earthpress.report import quantity
from earthpress.wall import bands, elastic, water
from earthpress.wall.advice import answer, skin_slides, stands
from earthpress.wall.column import ponding, stretches
from earthpress.wall.crosscheck import Estimate, estimate
from earthpress.wall.crosscheck.layers import shaking
from earthpress.wall.layered import effective_quake, one_soil
from earthpress.wall.model import Feature, Wall
from earthpress.wall.result import WallResult
from earthpress.wall.scope import CLASSICAL, method_of, takes
from earthpress.wall.wedge.loads import spread_wall

TOLERATED = 0.03
"""The shortfall that passes in silence. The promise is 5%, and the estimate may itself be 2% on the unsafe side."""

WASTEFUL = 0.2
"""The excess on the safe side from which added coefficients earn a warning."""

UNCHECKED = frozenset(
    {Feature.OWN_COEFFICIENT, Feature.SHORE, Feature.SUNKEN_CLAY, Feature.NARROW_FILL, Feature.ENVELOPE}
)
"""The features that change the soil's own pressure in ways that the estimate does not know."""

RULES_OF_THUMB = frozenset(
    {"coulomb_passive_friction", "coulomb_passive_slope", "plane_wedge_unsafe", "logspiral_overstates"}
    | {"elastic_loads_geometry", "elastic_loads_passive", "elastic_loads_seismic"}
)
"""Warnings that guess at what the estimate measures. They stand as they are only on a wall that it cannot check."""

UNMEASURED = frozenset({"wedge_below_heel", "tension_below_crack"})
"""Warnings of an unsafe answer that the estimate may share. They name a better method too."""

Cause = Literal["method", "section", "weak", "loads"]


class Finding(NamedTuple):
    """An answer beside the estimate. Errors are fractions of the estimate, and positive on the unsafe side."""

    estimate: Estimate
    shortfall: float
    causes: dict[Cause, float]
    excess: float
    """How far the answer lies on the safe side of the estimate without its margin for loads."""
    thrust: float
    """The estimate, with the parts of the answer that it leaves alone."""


def checkable(wall: Wall) -> bool:
    return wall.state != "at_rest" and not any(feature in UNCHECKED for feature, _ in wall.features())


def find(result: WallResult, found: Estimate) -> Finding:
    wall, parts = result.input, result.parts
    # Other loads, free water and added pressures are outside the estimate, and are taken as they stand.
    loads, bare = parts["loads"].horizontal, sum(parts[cause].horizontal for cause in ("soil", "water", "seismic"))
    if apart := [load for load in wall.loads if not load.in_plane()]:
        rest = bands.force(elastic.bands(wall.model_copy(update={"loads": apart}))).horizontal
        loads = 0.0 if len(apart) == len(wall.loads) else loads - rest
    if wall.free_water:
        bare -= bands.force(water.above_ground(wall)).horizontal + ponding(wall) * wall.height
    # Near zero, a thrust is judged against a small share of a fluid's.
    scale = wall.sense * max(abs(found.thrust), 0.005 * wall.layers[0].bulk * wall.height**2 / 2)
    curved = found.section if method_of(wall).level_layers else found.curved
    causes: dict[Cause, float] = {
        "method": (curved - bare) / scale,
        "section": (found.section - curved) / scale,
        "weak": (found.weak - found.section) / scale,
        "loads": (found.thrust - found.weak - loads) / scale,
    }
    total = found.thrust + result.thrust.horizontal - bare - loads
    return Finding(found, sum(causes.values()), causes, (bare + loads - found.loaded) / scale, total)


def examine(result: WallResult) -> Finding | None:
    """None for a wall that cannot be checked, or a method that needs no check."""
    wall = result.input
    if wall.method not in CLASSICAL or not checkable(wall):
        return None
    if wall.method == "rankine" and not (wall.theta or wall.batter or wall.loads):
        # Rankine's stresses are then in equilibrium and nowhere exceed the strength, whatever the layers.
        return None
    if method_of(wall).level_layers and (spread := spread_wall(wall)):
        wall, result = spread, replace(result, input=spread)
    found = estimate(wall, precise=not method_of(wall).closed_form)
    return find(result, found) if found else None


def judged(result: WallResult, finding: Finding | None, advise: bool = True) -> WallResult:
    """The result, with what was found in place of the rules of thumb. With `advise`, it names a better method."""
    if finding is None:
        return result
    # The estimate says nothing of a load that has no plane form.
    unchecked = not all(load.in_plane() for load in result.input.loads)
    found = {warning.code: warning for warning in _warnings(result.input, finding, advise)}
    advise = advise and not found
    for warning in result.warnings:
        if advise and warning.code in UNMEASURED and (better := _to_the_bracket(result.input)):
            warning, advise = Caution(warning.code, warning.sentence + better, warning.path), False
        if warning.code not in RULES_OF_THUMB or (unchecked and warning.code.startswith("elastic")):
            found.setdefault(warning.code, warning)
    return replace(result, warnings=list(found.values())) if found or result.warnings else result


def _warnings(wall: Wall, finding: Finding, advise: bool) -> Iterator[Caution]:
    causes = finding.causes
    if finding.shortfall > TOLERATED:
        worst = max(causes.values())
        about = quantity(finding.thrust, "force/length", wall.units, decimals=int(abs(finding.thrust) < 100))
        verdict = (
            f" A quick check gives a horizontal thrust of about {about}, so this answer may be too "
            f"{'low' if wall.sense == ACTIVE else 'high'}, which is unsafe.{_better(wall, finding) if advise else ''}"
        )
        for cause in sorted(causes, key=lambda cause: -causes[cause]):
            if causes[cause] >= min(worst, TOLERATED):
                for caution in _explain(wall, cause, finding.estimate):
                    yield Caution(caution.code, caution.sentence + verdict, caution.path)
                    verdict = ""
    elif min(-causes["method"], finding.excess) > WASTEFUL and _added(wall):
        better = _use("limit_analysis") if advise and takes(wall, "limit_analysis") and stands(wall) else ""
        yield Caution(
            "coefficients_added",
            "Weight and cohesion are taken apart and added, layer by layer. That puts this answer about "
            f"{finding.excess:.0%} on the safe side.{better}",
        )


def _added(wall: Wall) -> bool:
    """Whether a method that is exact for one cohesive soil has had to add coefficients instead."""
    cohesive = any(layer.cohesion for layer in wall.retained)
    return wall.method in ("slipline", "logspiral") and cohesive and not one_soil(stretches(wall))


def _explain(wall: Wall, cause: Cause, found: Estimate) -> Iterator[Caution]:
    if cause == "weak":
        sentence = "The slip surface is drawn into this layer, which is weaker than the soil above it."
        yield Caution("weak_layer", sentence, () if found.weak_layer is None else ("layers", found.weak_layer))
    elif cause == "section":
        yield Caution(
            "section_simplified",
            "The method takes the soil and water against the back to hold all along the slip surface. They do not, "
            "since the layers and the water table are level.",
        )
    elif cause == "loads":
        yield from _explain_loads(wall)
    elif wall.method == "rankine":
        yield Caution(
            "rankine_wall_friction",
            "Under a slope or on a battered back, Rankine's state counts on wall friction that this wall is not "
            "given. On a plane within the soil, set delta to say that the friction is there.",
        )
    elif wall.method == "logspiral":
        yield Caution("logspiral_overstates", "One log spiral is not the weakest surface here.")
    elif wall.method == "slipline":
        yield Caution("coefficients_added", "Each layer's coefficients are added, which is not exact here.")
    else:
        yield from _explain_plane(wall)


def _explain_loads(wall: Wall) -> Iterator[Caution]:
    if method_of(wall).level_layers:
        yield Caution("wedge_loads", "Under these loads the soil fails in several wedges, and only one is tried.")
        return
    if wall.sense != ACTIVE:
        yield Caution("elastic_loads_passive", "The loads' elastic pressures are added to the passive resistance.")
    if wall.theta or wall.batter:
        yield Caution(
            "elastic_loads_geometry", "The loads' elastic pressures are for level ground and a vertical back."
        )
    if wall.shaken:
        yield Caution("elastic_loads_seismic", "The loads' own inertia is left out.")
    if wall.sense == ACTIVE and not (wall.theta or wall.batter or wall.shaken):
        yield Caution("elastic_loads_low", "The loads' elastic pressures are less than a sliding wedge needs.")


def _explain_plane(wall: Wall) -> Iterator[Caution]:
    passive = wall.retained if wall.sense != ACTIVE else []
    rough = [index for index, layer in enumerate(passive) if 3 * layer.delta > layer.friction + ROUNDING]
    steep = any(3 * wall.theta > layer.friction + ROUNDING for layer in passive)
    if rough:
        sentence = "delta exceeds phi/3, so the true slip surface is curved, and weaker than a plane."
        yield Caution("coulomb_passive_friction", sentence, ("layers", rough[0]))
    if steep:
        sentence = "The ground rises at more than phi/3, so the true slip surface is curved, and weaker than a plane."
        yield Caution("coulomb_passive_slope", sentence)
    if not rough and not steep:
        yield Caution("plane_wedge_unsafe", "With this back and this ground the true slip surface is not a plane.")


def _better(wall: Wall, finding: Finding) -> str:
    """The quickest method that is free of this fault and is sure to take the wall."""
    others = sum(max(error, 0.0) for cause, error in finding.causes.items() if cause != "method")
    if others < TOLERATED / 2 and _friction_holds(wall):
        if finding.estimate.fans and wall.method != "slipline" and takes(wall, "slipline"):
            return _use("slipline")
        if not finding.estimate.fans and wall.method == "rankine" and takes(wall, "coulomb"):
            return _use("coulomb")
    if sentence := _to_the_bracket(wall):
        return sentence
    # This is rare, so there is time to try the two methods that can be better.
    for name in ("slipline", "wedge"):
        if name != wall.method and (result := answer(wall, name)) and find(result, finding.estimate).shortfall < 0.01:
            return _use(name)
    return ""


def _to_the_bracket(wall: Wall) -> str:
    if skin_slides(wall):
        return " The ground may not stand by itself, so check its slopes and its loads."
    sentence = " Use method limit_analysis, which also checks that the ground stands by itself."
    return sentence if takes(wall, "limit_analysis") else ""


def _use(method: str) -> str:
    return f" Use method {method}."


def _friction_holds(wall: Wall) -> bool:
    """Whether every layer is well within the range in which it has coefficients."""
    kh, kv = effective_quake(wall, stretches(wall), shaking(wall))
    if wall.seeping:
        # The water's drag tilts the load by as much again, or a little more.
        kh += 1.2 * abs(wall.theta) / 57.3
    tilt = abs(wall.theta) + 57.3 * kh / (1 - kv)
    within = (tilt <= layer.friction <= 50 and layer.delta >= 0 for layer in wall.retained)
    return abs(wall.batter) <= 30 and all(within)

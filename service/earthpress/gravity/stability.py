"""The checks of one case: its resultant, the pressure under the base, sliding, overturning and bearing."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from earthpress.catalogue import ScalarOps
from earthpress.design.codes import CODES
from earthpress.design.combinations import Combination, Resistance
from earthpress.design.strength import design_angle
from earthpress.gravity.actions import Actions, BehindKey, Passive, Sums, from_tip
from earthpress.gravity.cases import Loading
from earthpress.gravity.geometry import Geometry
from earthpress.methods import bearing

UNBOUNDED = 999.0
"""The greatest utilisation or factor of safety. It stands for a ratio whose divisor is 0."""

OPEN_BASE = 0.4
"""The most that undrained sliding resistance can be, as a share of V, where a gap can open."""

_SCALAR = ScalarOps()


def ratio(over: float, under: float) -> float:
    return 0.0 if over <= 0 else over / under if under * UNBOUNDED > over else UNBOUNDED


class Verdict(NamedTuple):
    """An effect against its resistance, with and without the code's factor on that."""

    effect: float
    resistance: float
    ultimate: float
    basis: str = ""
    lost: bool = False
    """The wall topples or floats, so that the check has no meaning but failure."""

    @property
    def utilisation(self) -> float:
        return UNBOUNDED if self.lost else ratio(self.effect, self.resistance)

    @property
    def safety(self) -> float:
        return 0.0 if self.lost else UNBOUNDED if self.effect <= 0 else ratio(self.ultimate, self.effect)


class Resultant(NamedTuple):
    """The ground's reaction. It never pulls, so it may act on only part of the base."""

    vertical: float
    eccentricity: float
    """Positive toward the toe. It is 0 where there is no reaction."""
    width: float

    @classmethod
    def of(cls, vertical: float, moment: float, width: float) -> Resultant:
        return cls(vertical, width / 2 - moment / vertical if vertical > 0 else 0.0, width)

    @property
    def fate(self) -> str:
        """Empty if the wall stands."""
        if self.vertical <= 0:
            return "floats"
        return "topples" if abs(self.eccentricity) >= self.width / 2 * (1 - 1e-12) else ""

    @property
    def effective_width(self) -> float:
        return 0.0 if self.fate else self.width - 2 * abs(self.eccentricity)

    @property
    def contact(self) -> float:
        return min(1.5 * self.effective_width, self.width)

    def pressures(self) -> tuple[float, float]:
        """Under the toe and under the heel, for a wall that stands."""
        vertical, e, width = self
        if abs(e) <= width / 6:
            return vertical / width * (1 + 6 * e / width), vertical / width * (1 - 6 * e / width)
        peak = 2 * vertical / self.contact
        return (peak, 0.0) if e > 0 else (0.0, peak)

    def under(self, length: float, toe: bool) -> tuple[float, float]:
        """The reaction on a length at one end of the base, and its moment about the inner end of that length."""
        near = (self.eccentricity > 0) == toe
        if self.fate or not length:
            # As a wall topples, its whole weight comes to bear on one edge.
            force = self.vertical * (self.fate == "topples" and near and length > 0)
            return force, force * length
        peak, least = sorted(self.pressures(), reverse=True)
        contact = self.contact
        gradient = (peak - least) / contact
        if not near:
            return from_tip(least, gradient, max(length - (self.width - contact), 0.0))
        force, moment = from_tip(peak, -gradient, min(length, contact))
        return force, moment + force * max(length - contact, 0.0)


class Sliding(NamedTuple):
    verdict: Verdict
    undrained: bool
    keyed: bool
    base: float
    passive: Passive | None
    factor: Resistance
    behind_key: BehindKey | None


class Bearing(NamedTuple):
    verdict: Verdict
    resultant: Resultant
    """What gives its effective width."""
    overburden: float
    gamma: float = 0.0
    terms: bearing.Drained | None = None
    """None if it is undrained."""
    inclination: float = 0.0


class Trial:
    """One case, checked. `placing` are the sums that place the resultant, which are unfactored under DA2*."""

    def __init__(self, actions: Actions, combination: Combination, loading: Loading, sums: Sums, placing: Sums) -> None:
        self.actions, self.combination, self.loading, self.sums = actions, combination, loading, sums
        shape, situation = actions.shape, combination.situation
        soil, self.placing = shape.wall.foundation, placing
        self.reaction = Resultant.of(sums.vertical, sums.resisting - sums.overturning, shape.width)
        self.placed = Resultant.of(placing.vertical, placing.resisting - placing.overturning, shape.width)
        self.verdicts: dict[str, Verdict] = {}
        self.slidings: list[Sliding] = []
        self.bearings: list[Bearing] = []
        self.fate = self.reaction.fate or self.placed.fate
        if situation == "uplift":
            self._flotation()
        if situation in ("strength", "seismic"):
            self.slidings = list(self._slidings())
            self.verdicts["sliding"] = _worst([each.verdict for each in self.slidings])
            limit = combination.eccentricity * shape.width
            floats = self.placed.fate == "floats"
            self.verdicts["eccentricity"] = Verdict(abs(self.placed.eccentricity), limit, limit, "", floats)
            self.bearings = [] if self.fate else list(self._bearings())
        if situation in ("strength", "equilibrium", "seismic"):
            allowed = combination.overturning.of(sums.resisting)
            self.verdicts["overturning"] = Verdict(sums.overturning, allowed, sums.resisting)
        if self.bearings:
            self.verdicts["bearing"] = _worst([each.verdict for each in self.bearings])
        unfactored = situation == "strength" and CODES[shape.wall.code].family in ("none", "global")
        if soil.allowable and (unfactored or situation in ("service", "seismic")):
            peak = 0.0 if self.fate else max(self.reaction.pressures())
            verdict = Verdict(peak, soil.allowable, soil.allowable, "allowable", bool(self.fate))
            self.verdicts["base_pressure" if soil.phi or soil.su else "bearing"] = verdict
        if self.fate:
            self.verdicts["bearing"] = Verdict(max(sums.vertical, 0.0), 0.0, 0.0, self.fate, True)

    def members(self) -> dict[str, tuple[float, float]]:
        """Shear and moment at each one's root."""
        wall, sums = self.actions.shape.wall, self.sums
        toe = self.reaction.under(wall.section.toe, toe=True)
        heel = self.reaction.under(wall.section.heel * wall.heel_reaction, toe=False)
        return {
            "stem": (sums.stem_shear, sums.stem_moment),
            "toe": (sums.toe_shear + toe[0], sums.toe_moment + toe[1]),
            "heel": (sums.heel_shear - heel[0], sums.heel_moment - heel[1]),
        }

    def _flotation(self) -> None:
        factor = self.loading.factors["water"]
        lift = -factor * sum(force.vertical for force in self.actions.forces if force.source == "water")
        weight = self.sums.vertical + lift
        self.verdicts["flotation"] = Verdict(lift, weight, weight * factor)
        self.fate = "floats" if lift > weight else ""

    @property
    def cap_factor(self) -> float:
        """EN 1997 limits the design resistance to 0.4 V, so the limit on the unfactored one is this much more."""
        return self.combination.sliding.factor if CODES[self.actions.shape.wall.code].family == "en1997" else 1.0

    def _slidings(self) -> Iterator[Sliding]:
        """Drained and undrained, each on the plane that holds best, so that a key can only help."""
        wall, strengths = self.actions.shape.wall, self.combination.strengths
        soil, vertical = wall.foundation, max(self.placing.vertical, 0.0)
        bases = {}
        if soil.phi or soil.friction is not None:
            adhesion = soil.adhesion / strengths.c * self.placed.contact
            bases[False] = vertical * base_friction(self.actions.shape) / strengths.tan_phi + adhesion
        if soil.su:
            held = self.placed.effective_width * soil.su / strengths.su
            bases[True] = min(held, OPEN_BASE * vertical * self.cap_factor) if wall.open_base else held
        for undrained, base in bases.items():
            planes = [False, True] if soil.passive and wall.section.key and self.sums.horizontal > 0 else [False]
            tried = (self._sliding(undrained, keyed, base) for keyed in planes)
            yield min(tried, key=lambda each: each.verdict.utilisation)

    def _sliding(self, undrained: bool, keyed: bool, base: float) -> Sliding:
        """Water in front can push the wall toward the fill. The base alone then resists."""
        combination, soil = self.combination, self.actions.shape.wall.foundation
        backward = self.sums.horizontal < -1e-12 * abs(self.sums.vertical)
        found = None if backward else self.actions.passive.get((undrained or not soil.phi, keyed))
        passive = combination.passive.of(found.force) if found else 0.0
        if found and combination.sliding_passive:
            factor = combination.sliding_passive
            resistance = factor.of(base + passive)
        else:
            factor = combination.sliding
            resistance = factor.of(base) + passive
        effect = abs(self.sums.horizontal) + self.sums.below_base * keyed
        if weaker := self.actions.behind_key.get(undrained or not soil.phi) if keyed else None:
            effect += self.loading.factors["earth"] * weaker.excess
        basis = "undrained" if undrained else "drained"
        basis += ", backward" if backward else ", key" if keyed else ", passive" if found else ""
        verdict = Verdict(effect, resistance, base + passive, basis, self.reaction.fate == "floats")
        return Sliding(verdict, undrained, keyed, base, found, factor, weaker)

    def _bearings(self) -> Iterator[Bearing]:
        shape, strengths, factor = self.actions.shape, self.combination.strengths, self.combination.bearing
        soil, placing, vesic = shape.wall.foundation, self.placing, CODES[shape.wall.code].family == "aashto"
        horizontal = abs(placing.horizontal)
        if soil.phi:
            width, phi = self.placed.effective_width, design_angle(soil.phi, strengths.tan_phi)
            q, gamma = _aashto_weights(shape) if vesic else _effective_weights(shape, width)
            terms = bearing.drained(
                _SCALAR, soil.c / strengths.c, phi, gamma, width, q, placing.vertical, horizontal, vesic=vesic
            )
            ultimate = float(terms.pressure) * width
            verdict = Verdict(self.sums.vertical, factor.of(ultimate), ultimate, "drained")
            yield Bearing(verdict, self.placed, q, gamma, terms)
        if soil.su:
            # By total stress, the water under the base is part of the ground's reaction.
            moment = placing.resisting - placing.overturning + placing.uplift_moment
            total = Resultant.of(placing.vertical + placing.uplift, moment, shape.width)
            width, su, q = total.effective_width, soil.su / strengths.su, _total_overburden(shape)
            slides = horizontal > width * su or not width
            ic = 0.0 if slides else float(bearing.undrained_inclination(_SCALAR, su, width, horizontal, vesic=vesic))
            ultimate = 0.0 if slides else (bearing.NC_UNDRAINED * su * ic + q) * width
            basis = "undrained, slides" if slides else "undrained"
            verdict = Verdict(self.sums.vertical + self.sums.uplift, factor.of(ultimate), ultimate, basis)
            yield Bearing(verdict, total, q, inclination=ic)


def _worst(verdicts: list[Verdict]) -> Verdict:
    return verdicts[0] if len(verdicts) == 1 else max(verdicts, key=lambda verdict: verdict.utilisation)


def base_friction(shape: Geometry) -> float:
    soil = shape.wall.foundation
    return math.tan(math.radians(soil.phi or 0.0)) if soil.friction is None else soil.friction


def submerged(shape: Geometry) -> float:
    """The depth of the soil in front that is under water."""
    return min(max(shape.water_in_front, 0.0), shape.wall.foundation.depth)


def dry_below(shape: Geometry) -> float:
    """From the base's underside down to the higher of the two water levels."""
    return max(-max(shape.water_in_front, shape.water_at_heel), 0.0)


def _total_overburden(shape: Geometry) -> float:
    soil, wet = shape.wall.foundation, submerged(shape)
    free = max(shape.water_in_front - soil.depth, 0.0)
    return soil.gamma * (soil.depth - wet) + soil.saturated * wet + shape.gamma_water * free


def _effective_weights(shape: Geometry, width: float) -> tuple[float, float]:
    """The effective overburden, and the mean effective unit weight over a depth of one effective width."""
    soil, wet = shape.wall.foundation, submerged(shape)
    buoyant = soil.saturated - shape.gamma_water
    gamma = buoyant + (soil.gamma - buoyant) * min(dry_below(shape) / width, 1.0)
    return soil.gamma * (soil.depth - wet) + buoyant * wet, gamma


def _aashto_weights(shape: Geometry) -> tuple[float, float]:
    """The same from the moist weight, with AASHTO's factors Cwq and Cwγ."""
    soil = shape.wall.foundation
    gamma = soil.gamma * (1 + min(dry_below(shape) / (1.5 * shape.width), 1.0)) / 2
    return soil.gamma * (soil.depth - submerged(shape) / 2), gamma

"""A wall under every case of its code."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from earthpress.design.combinations import Combination
from earthpress.errors import Problem, refusal
from earthpress.gravity import cases
from earthpress.gravity.actions import Actions, Standing, Sums
from earthpress.gravity.geometry import Geometry
from earthpress.gravity.model import GravityWall
from earthpress.gravity.pressures import Conditions, Pressures
from earthpress.gravity.stability import Trial
from earthpress.wall.solution import STILL, Quake

CHARACTERISTIC = Combination("Characteristic", "service")
"""For an allowable pressure, under a code that has no unfactored combination."""


class Trials:
    """`by_combination` holds the cases of each combination that applies. Without `members`, it is quicker."""

    def __init__(self, wall: GravityWall, members: bool = True) -> None:
        self.wall, self.shape, self.scheme = wall, Geometry(wall), wall.scheme
        self.pressures, self.standing = Pressures(self.shape), Standing(self.shape)
        self._members, self._actions = members, dict[Conditions, Actions]()
        combinations = list(self.scheme.combinations)
        if wall.foundation.allowable and self.scheme.code.family == "en1997":
            combinations.append(CHARACTERISTIC)
        self.by_combination = {each.name: found for each in combinations if (found := list(self._try(each)))}

    @property
    def utilisation(self) -> float:
        """The greatest of any check."""
        trials = (trial for each in self.by_combination.values() for trial in each)
        return max(verdict.utilisation for trial in trials for verdict in trial.verdicts.values())

    def _try(self, combination: Combination) -> Iterator[Trial]:
        if combination.situation == "uplift":
            # Of the static combinations, the one whose cracks hold the most water.
            static = (actions for conditions, actions in self._actions.items() if conditions.quake == STILL)
            actions = max(static, key=lambda each: sum(each.uplift))
            if any(actions.uplift):
                yield from self._checked(combination, actions, [cases.flotation(combination)])
            return
        quakes = self._quakes() if combination.situation == "seismic" else [STILL]
        for quake, surcharge in product(quakes, self._surcharges(combination)):
            actions = self._under(combination, quake, surcharge)
            yield from self._checked(combination, actions, list(cases.loadings(self.wall, combination, actions)))

    def _quakes(self) -> list[Quake]:
        seismic = self.wall.retained.seismic
        if seismic is None or not (seismic.kh or seismic.kv):
            return []
        return [Quake(seismic.kh, kv) for kv in dict.fromkeys((abs(seismic.kv), -abs(seismic.kv)))]

    def _surcharges(self, combination: Combination) -> list[bool]:
        """A surcharge helps where it closes a wet crack, so the other variable loads are tried without it too."""
        retained = self.wall.retained
        others = combination.variable.unfavourable and any(not load.permanent for load in retained.loads)
        return [True, False] if self.pressures.wet_crack and retained.surcharge and others else [True]

    def _under(self, combination: Combination, quake: Quake, surcharge: bool) -> Actions:
        """Where soil cracks, a factored load adds more than its factor times the thrust, so it is factored first."""
        scale = combination.variable.unfavourable / cases.earth_factors(self.wall, combination).unfavourable
        linear = self.pressures.linear or scale < 1e-6
        conditions = Conditions(combination.strengths, quake, 1.0 if linear else scale, surcharge)
        if conditions not in self._actions:
            self._actions[conditions] = Actions(
                self.standing, self.pressures, conditions, combination.name, self._members
            )
        return self._actions[conditions]

    def _checked(self, combination: Combination, actions: Actions, loadings: list[cases.Loading]) -> Iterator[Trial]:
        def summed(each: list[cases.Loading]) -> list[Sums]:
            totals = np.array([list(loading.factors.values()) for loading in each]) @ np.array(actions.rows)
            if not np.isfinite(totals).all():
                raise refusal(self.wall.noun, [Problem("not_finite", "The forces are too large to compute.")])
            return list(map(Sums._make, totals.tolist()))

        sums = placing = summed(loadings)
        if self.scheme.code.characteristic_geometry and combination.situation == "strength":
            placing = summed(list(map(cases.unfactored, loadings)))
        return (Trial(actions, combination, *each) for each in zip(loadings, sums, placing, strict=True))

"""Every unfactored force on the wall under one set of conditions, and what each does to the stem, toe and heel."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from earthpress.gravity import weights
from earthpress.gravity.geometry import Geometry, Plane
from earthpress.gravity.pressures import Conditions, Pressures, Thrusts
from earthpress.gravity.weights import Block, Burden, Weight
from earthpress.wall import WallResult

SOURCES = {
    "structure": "Wall",
    "fill": "Soil",
    "permanent_weight": "Permanent loads on the heel",
    "short_weight": "Short permanent loads on the heel",
    "variable_weight": "Variable loads on the heel",
    "earth": "Earth pressure",
    "permanent": "Thrust of permanent loads",
    "variable": "Thrust of variable loads",
    "water": "Water",
    "increment": "Earthquake's increment",
    "hydrodynamic": "Hydrodynamic pressure",
    "inertia": "Inertia",
}
"""Forces of one source share one factor."""

WEIGHTS = tuple(SOURCES)[:5]

_ON_THE_BACK = SOURCES | {"water": "Water behind", "hydrodynamic": "Hydrodynamic, behind"}
_INERTIA = {"structure": "the wall", "fill": "the soil", "permanent_weight": "loads", "short_weight": "loads"}

UPLIFT, FRONT_WATER, FREE_WATER = "Uplift", "Water in front", "Free water behind"


class Action(NamedTuple):
    """A force, downward and toward the toe, with the x of the first part and the y of the second."""

    name: str
    source: str
    vertical: float = 0.0
    x: float = 0.0
    horizontal: float = 0.0
    y: float = 0.0
    depths: tuple[float, float] | None = None
    """For Westergaard's force of free water: its whole depth, and the height that it wets."""

    def moments(self) -> tuple[float, float]:
        """About the toe: resisting, then overturning. Uplift and an upward thrust overturn; water in front resists."""
        held, tipped = self.vertical * self.x, self.horizontal * self.y
        if self.vertical < 0 and self.source not in WEIGHTS:
            return 0.0, tipped - held
        return (-tipped, 0.0) if self.name == FRONT_WATER else (held, tipped)


class Sums(NamedTuple):
    """The effects that are in proportion to the forces. The members' are without the ground's reaction."""

    vertical: float
    horizontal: float
    resisting: float
    overturning: float
    uplift: float
    uplift_moment: float
    below_base: float
    """What the horizontal force gains when the pressures are carried down to a key's tip."""
    stem_shear: float
    stem_moment: float
    toe_shear: float
    toe_moment: float
    heel_shear: float
    heel_moment: float


_ROW = {source: index for index, source in enumerate(SOURCES)}
_BELOW_BASE, _STEM, _TOE, _HEEL = map(Sums._fields.index, ("below_base", "stem_shear", "toe_shear", "heel_shear"))


class Passive(NamedTuple):
    force: float
    run: WallResult


class BehindKey(NamedTuple):
    """The foundation soil's thrust over a key's depth, where it is more than that of the retained layers."""

    run: WallResult
    retained: float

    @property
    def excess(self) -> float:
        return self.run.thrust.horizontal - self.retained


class Standing:
    """The weights, which are the same in every combination."""

    def __init__(self, shape: Geometry) -> None:
        self.blocks = [(block, block.weight()) for block in weights.blocks(shape)]
        self.burdens = [(burden, burden.weight()) for burden in weights.burdens(shape)]
        self.on_toe = [(block.source, block.weight(weights.before(shape.front_foot))) for block, _ in self.blocks]
        self.on_heel = [(block.source, block.weight(weights.behind(shape.back_foot))) for block, _ in self.blocks]
        self.on_heel += [(burden.source, burden.weight(shape.back_foot)) for burden, _ in self.burdens]

    def __iter__(self) -> Iterator[tuple[str, str, Weight]]:
        everything: list[tuple[Block | Burden, Weight]] = [*self.blocks, *self.burdens]
        return ((each.name, each.source, weight) for each, weight in everything if weight.force)


class Actions:
    """`forces` lists them, and `rows` has the `Sums` for each source."""

    def __init__(
        self, standing: Standing, pressures: Pressures, conditions: Conditions, name: str, members: bool
    ) -> None:
        shape = self.shape = pressures.shape
        self.standing, self.conditions, self.name = standing, conditions, name
        self.back = pressures.on(shape.back(), conditions, name)
        self.uplift = self._uplift_pressures()
        """Under the toe, and under the heel."""
        thrusts = list(self._thrusts())
        self.forces = [Action(label, source, weight.force, weight.x) for label, source, weight in standing]
        self.forces += [*thrusts, *self._water(), *self._inertia()]
        self.rows = [[0.0] * len(Sums._fields) for _ in SOURCES]
        for force in self.forces:
            lift = -force.vertical * (force.name == UPLIFT)
            self._add(force.source, 0, force.vertical, force.horizontal, *force.moments(), lift, lift * force.x)
        self.to_key: Thrusts | None = None
        self.passive = self._passive(pressures)
        """By whether it is undrained, and whether it reaches down to a key's tip."""
        self.behind_key = self._behind_key(pressures)
        """By whether it is undrained."""
        self.stem: Thrusts | None = None
        self.beside_stem: list[Action] = []
        """What loads the stem, apart from the ground's pressure. Each y is above its foot."""
        if members:
            self.stem = pressures.on(shape.stem(), conditions, name)
            self._on_stem(self.stem)
            self._on_base(thrusts)

    def _add(self, source: str, column: int, *values: float) -> None:
        row = self.rows[_ROW[source]]
        for index, value in enumerate(values, column):
            row[index] += value

    def _uplift_pressures(self) -> tuple[float, float]:
        """Water in a crack that reaches the base lifts it too."""
        shape = self.shape
        behind = shape.gamma_water * shape.water_at_heel / (1 + shape.water_slope**2)
        at_heel = max(behind, self.back.runs["earth"].profile[-1].water, 0.0)
        return shape.gamma_water * max(shape.water_in_front, 0.0), at_heel * (at_heel > 1e-12 * shape.top)

    def _thrusts(self) -> Iterator[Action]:
        shape = self.shape
        size = max(abs(value) for force in self.back.forces.values() for value in force[:2])
        for source in SOURCES:
            horizontal, vertical, moment = self.back.forces.get(source, (0.0, 0.0, 0.0))
            if max(abs(horizontal), abs(vertical)) > 1e-12 * size:
                y = moment / horizontal if abs(horizontal) > 1e-12 * size else shape.top / 3
                x = shape.width - (0.0 if shape.virtual else shape.reach * min(max(y / shape.top, 0.0), 1.0))
                yield Action(_ON_THE_BACK[source], source, vertical, x, horizontal, y)

    def _water(self) -> Iterator[Action]:
        shape, (at_toe, at_heel) = self.shape, self.uplift
        if at_toe:
            level = shape.water_in_front
            yield Action(FRONT_WATER, "water", horizontal=-at_toe * level / 2, y=level / 3)
        if at_toe or at_heel:
            x = shape.width * (at_toe + 2 * at_heel) / (3 * (at_toe + at_heel))
            yield Action(UPLIFT, "water", -shape.width * (at_toe + at_heel) / 2, x)
        yield from self._open_water(shape.back(), 0.0)

    def _open_water(self, plane: Plane, foot: float) -> Iterator[Action]:
        """The free water above a plane, and Westergaard's force of that and of the free water in front."""
        shape, water, kh = self.shape, self.shape.wall.retained.water, self.conditions.quake.kh
        if free := shape.free_water(plane):
            yield Action(FREE_WATER, "water", horizontal=shape.gamma_water * free**2 / 2, y=plane.height + free / 3)
        if not (water and water.hydrodynamic and kh):
            return
        front, deep = shape.water_in_front - foot, shape.water_in_front - shape.wall.foundation.depth
        for name, level, whole, wetted in (
            ("Hydrodynamic, free water", plane.height + free, plane.height + free, free),
            ("Hydrodynamic, in front", front, deep, min(deep, front)),
        ):
            if wetted > 0:
                force = 7 / 12 * kh * shape.gamma_water * math.sqrt(whole * wetted**3)
                yield Action(name, "hydrodynamic", horizontal=force, y=level - 0.6 * wetted, depths=(whole, wetted))

    def _inertia(self) -> Iterator[Action]:
        for whose in dict.fromkeys(_INERTIA.values()) if self.conditions.quake.kh else ():
            masses = [weight for _, source, weight in self.standing if _INERTIA.get(source) == whose]
            yield from self._shaken(f"Inertia of {whose}", masses, 0.0)

    def _shaken(self, name: str, masses: list[Weight], foot: float) -> Iterator[Action]:
        kh = self.conditions.quake.kh
        if kh and (total := sum(weight.force for weight in masses)):
            y = sum(weight.force * weight.y for weight in masses) / total
            yield Action(name, "inertia", horizontal=kh * total, y=y - foot)

    def _passive(self, pressures: Pressures) -> dict[tuple[bool, bool], Passive]:
        shape, soil, key = self.shape, self.shape.wall.foundation, self.shape.wall.section.key
        if not soil.passive:
            return {}
        depths = {False: soil.depth - shape.overdig}
        if key is not None:
            depths[True] = depths[False] + key.depth
            back = shape.back()
            deeper = back._replace(name=f"{back.name} down to the key's tip", height=back.height + key.depth)
            self.to_key = pressures.on(deeper, self.conditions, self.name)
            for source, force in self.to_key.forces.items():
                self._add(source, _BELOW_BASE, force.horizontal - self.back.forces.get(source, (0.0,))[0])
            upper, lower = (max(shape.water_in_front + depth, 0.0) for depth in (0.0, key.depth))
            self._add("water", _BELOW_BASE, -shape.gamma_water * (lower**2 - upper**2) / 2)
        found = {}
        for undrained in [False] * bool(soil.phi) + [True] * bool(soil.su):
            for keyed, depth in depths.items():
                if depth >= 1e-6:
                    run = pressures.passive(depth, undrained, self.conditions, self.name)
                    water = shape.gamma_water * max(depth - run.input.water_depth, 0.0) ** 2 / 2
                    found[undrained, keyed] = Passive(max(run.thrust.horizontal - water, 0.0), run)
        return found

    def _behind_key(self, pressures: Pressures) -> dict[bool, BehindKey]:
        """The last retained layer runs on below the base, but a key may stand in weaker soil than that."""
        key = self.shape.wall.section.key
        if key is None or self.to_key is None:
            return {}
        deeper, back = (list(each.runs.values())[-1] for each in (self.to_key, self.back))
        static = (cause for cause in deeper.parts if cause not in ("seismic", "hydrodynamic"))
        gain = sum(deeper.parts[cause].horizontal - getattr(back.parts.get(cause), "horizontal", 0) for cause in static)
        found = {
            undrained: BehindKey(pressures.behind_key(key.depth, undrained, self.conditions, self.back), gain)
            for undrained, keyed in self.passive
            if keyed
        }
        return {undrained: each for undrained, each in found.items() if each.excess > 1e-9 * gain}

    def _on_stem(self, stem: Thrusts) -> None:
        shape = self.shape
        for source, force in stem.forces.items():
            self._add(source, _STEM, force.horizontal, force.moment)
        others = self.beside_stem = list(self._open_water(shape.stem(), shape.slab))
        if (deep := shape.water_in_front - shape.slab) > 0:
            others.append(Action(FRONT_WATER, "water", horizontal=-shape.gamma_water * deep**2 / 2, y=deep / 3))
        masses = [weight for block, weight in self.standing.blocks if block.on_stem]
        others += self._shaken("Inertia", masses, shape.slab)
        for other in others:
            self._add(other.source, _STEM, other.horizontal, other.horizontal * other.y)

    def _on_base(self, thrusts: list[Action]) -> None:
        """The toe's shear is positive upward, and the heel's downward."""
        shape, (at_toe, at_heel) = self.shape, self.uplift
        toe, heel, gradient = shape.front_foot, shape.wall.section.heel, (at_heel - at_toe) / shape.width
        for source, weight in self.standing.on_toe if toe else ():
            self._add(source, _TOE, -weight.force, -weight.force * (toe - weight.x))
        self._add("water", _TOE, *from_tip(at_toe, gradient, toe))
        for source, weight in self.standing.on_heel if heel else ():
            self._add(source, _HEEL, weight.force, weight.force * (weight.x - shape.back_foot))
        if heel and shape.wall.heel_reaction:
            self._add("water", _HEEL, *(-value for value in from_tip(at_heel, -gradient, heel)))
        # On a real back the thrust's vertical part is what the heel carries, so there it always counts.
        for force in thrusts if heel and (shape.wall.heel_reaction or not shape.virtual) else ():
            self._add(force.source, _HEEL, force.vertical, force.vertical * max(force.x - shape.back_foot, 0.0))


def from_tip(pressure: float, gradient: float, length: float) -> tuple[float, float]:
    """Shear and moment at the root of a cantilever, from a pressure that starts at its tip and changes evenly."""
    return (pressure + gradient * length / 2) * length, (pressure / 2 + gradient * length / 6) * length**2

"""The equilibrium of trial wedges, many at once.

A trial surface leaves the heel, and ends at the ground or at the foot of a vertical crack. Its chord lies at `rho`
to the horizontal. It is straight within a stratum. Where it passes into the next, a face parallel to the back cuts
the wedge, so that each stratum carries one slice. With `s` = +1 active and -1 passive, `w` the batter, `r` the angle
of a slice's base and `e = r - s phi`, resolving across the reaction on each base gives

    N + G = sum of [V sin e + (s kh W + U) cos e - s c L cos phi - s b T sin(e - w)] / cos(e - w)

N and T are the soil's normal and shear force on the back, and G is the push of any other water there. V is a slice's
effective and W its total weight with the loads on it, L the length of its base and U the push across a crack.
Seepage adds its drag to V and U.
The slices share T and U by their widths; `b` is a slice's share. In one stratum this is Coulomb's force polygon.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.wall.column import Stretch, head_factor
from earthpress.wall.model import Wall
from earthpress.wall.solution import Quake
from earthpress.wall.wedge.section import Section, Weights
from earthpress.wall.wedge.seepage import SlopingTable
from earthpress.wall.wedge.strata import Strata


class Walls(NamedTuple):
    """Walls of depth `z`, each with the loads on (1) or off (0). The last axis of each field runs over them."""

    z: Floats
    loaded: Floats
    tan_delta: Floats
    friction: Floats
    """The friction on the back is this plus `N tan_delta`. It differs from 0 where the strata above have another."""
    adhesion: Floats
    water: Floats
    """G."""
    flatness: Floats
    """For each stratum, the offset that the surface gains as it rises, in proportion to that in the others."""

    def take(self, index: np.ndarray | slice) -> Walls:
        return Walls(*(column[..., index] for column in self))


class Trials(NamedTuple):
    """Walls, each with a crack and the ground interval in which the surface ends."""

    walls: Walls
    crack: Floats
    interval: np.ndarray

    def take(self, index: np.ndarray) -> Trials:
        return Trials(self.walls.take(index), self.crack[index], self.interval[index])


class Slices(NamedTuple):
    """The slices of trial wedges, by stratum, angle and trial. A base is `scale` times the vector (`dx`, `dy`)."""

    dx: Floats
    dy: Floats
    scale: Floats
    share: Floats | float
    effective: Floats
    total: Floats
    """It is worked out only if it is needed or asked for."""
    load: Floats
    crack_water: Floats | float = 0.0
    released: Floats | float = 0.0
    """The tension that a buried stratum cannot carry, given back as a push toward the wall."""
    seepage: Floats | float = 0.0
    """The drag of flowing water, down the slope. It is positive toward the wall."""
    in_soil: np.ndarray | bool = True


class Wedges:
    def __init__(self, wall: Wall, column: list[Stretch], quake: Quake) -> None:
        self.wall, self.quake, self.sense = wall, quake, wall.sense
        self.strata = strata = Strata(wall, column)
        self.section = Section(wall, strata)
        self.batter, self.tan_batter = math.radians(wall.batter), self.section.tan_batter
        phi = self.sense * strata.phi[:, None, None]
        self.slide = np.cos(phi), np.sin(phi)
        self.lean = np.cos(phi + self.batter), np.sin(phi + self.batter)
        self.grip = self.sense * strata.cohesion[:, None, None] * np.cos(phi)
        self.cohesive, self.undrained = bool(strata.cohesion.any()), strata.undrained[:, None, None] > 0
        self.mixed = strata.table < math.inf and bool(self.undrained.any())
        """Undrained strata are weighed as buoyant, like the others, but kv and tension concern their total weight."""
        self.table = SlopingTable(wall) if wall.sloping_table else None
        self.filled = wall.tension == "water_filled"
        self.levels = np.concatenate([[math.inf], -strata.tops[1:], [-math.inf]])[:, None, None]

        count = len(strata.layers)
        self.flatness = np.ones((count, 2))
        self.tan_delta, self.friction = np.tile(strata.tan_delta[:, None], 2), np.zeros((count, 2))
        """These three are by the stratum at the heel, with the loads off and on. `bends.settle` sets them."""
        self.release = np.array([self._release(k) for k in range(count)])[:, None, None]
        self.releases = bool(self.release.any())

    def _release(self, k: int) -> float:
        """The share of stratum k's tension that is given back. The top one has the crack instead."""
        wall, strata, section = self.wall, self.strata, self.section
        if not k or self.sense < 0 or wall.tension == "keep" or not strata.cohesion[k]:
            return 0.0
        weights = section.total if strata.undrained[k] else section.effective
        levels = np.array([max(section.lowest, -strata.tops[k]), -strata.tops[k]])
        least = wall.surcharge - np.diff(weights.mean(levels, levels))[0]
        if least * (1 - self.quake.kv) * math.tan(math.pi / 4 - strata.phi[k] / 2) >= 2 * strata.cohesion[k]:
            return 0.0
        # The crack already stands for the tension in a stratum that is much like the cracked one above.
        return min(strata.bend_limit(k), 1.0) if strata.tops[k] < strata.crack_depth else 1.0

    def walls(self, z: Floats, loaded: Floats) -> Walls:
        strata, case = self.strata, loaded.astype(int)
        heel = np.minimum(strata.at(z), strata.retained - 1)
        water = -strata.pore_water(z)
        if self.filled:
            gap = np.minimum(z, strata.crack_depth)
            wet = np.clip(gap - strata.table, 0, gap)
            water += strata.pore_water(gap) + self.wall.gamma_water / 2 * (gap**2 - head_factor(self.wall) * wet**2)
        flatness = self.flatness[np.minimum(np.arange(len(strata.layers))[:, None], heel), case]
        along = 1 / math.cos(self.batter)
        friction = self.tan_delta[heel, case], self.friction[heel, case]
        return Walls(z, loaded, *friction, strata.adhesion(z) * along, water * along, flatness)

    def exit(self, trials: Trials, cos: Floats, sin: Floats) -> tuple[Floats, Floats, Floats]:
        """The chord's length, and the point on the ground above its end."""
        section, j, z = self.section, trials.interval, trials.walls.z
        heel, along_x, along_y = z * self.tan_batter, section.cos[j], section.sin[j]
        offset = (section.y[j] - trials.crack + z) * along_x - (section.x[j] - heel) * along_y
        length = offset / (sin * along_x - cos * along_y)
        return length, heel + length * cos, length * sin + (trials.crack - z)

    def normal(self, trials: Trials, rho: Floats) -> Floats:
        """N for chords at `rho`, by angle and trial. It is NaN where the slices cannot slide together."""
        walls, (kh, kv), part = trials.walls, self.quake, self.slices(trials, rho)
        across, down = (
            part.dx * self.slide[0] + part.dy * self.slide[1],
            part.dy * self.slide[0] - part.dx * self.slide[1],
        )
        on, up = part.dx * self.lean[0] + part.dy * self.lean[1], part.dy * self.lean[0] - part.dx * self.lean[1]
        force = (part.effective + part.load - kv * self.shaken(part) if kv else part.effective + part.load) * down
        if kh:
            force += self.sense * kh * (part.total + part.load) * across
        if self.table:
            force += part.seepage * (self.table.sin * down + self.table.cos * across)
        if self.cohesive:
            force += (part.crack_water + part.released) * across - self.grip * part.scale * (part.dx**2 + part.dy**2)
        drag = self.sense * (part.share * up / on).sum(axis=0)
        divisor = 1 + walls.tan_delta * drag
        normal = ((force / on).sum(axis=0) - walls.water - (walls.friction + walls.adhesion) * drag) / divisor
        if not self.strata.layered:
            return np.asarray(normal)
        slides = ((on * divisor > 0) | (part.share < 1e-9)).all(axis=0)
        return np.where(slides & part.in_soil, normal, np.nan)

    def shaken(self, part: Slices) -> Floats:
        """The weight on which kv acts."""
        return (np.where(self.undrained, part.total, part.effective) if self.mixed else part.effective) + part.load

    def slices(self, trials: Trials, rho: Floats, *, whole: bool = False) -> Slices:
        """With `whole`, the total weight is found even if the thrust does not need it."""
        section, walls, j, crack = self.section, trials.walls, trials.interval, trials.crack
        cos, sin = np.cos(rho), np.sin(rho)
        length, x, y = self.exit(trials, cos, sin)
        offset, foot = x + y * self.tan_batter, y - crack
        reach = offset - crack * self.tan_batter
        fans = bool(self.tan_batter and crack.any())
        kinds = [section.effective]
        if section.total is not section.effective and (whole or self.quake.kh or self.mixed):
            kinds.append(section.total)

        def outline(weights: Weights) -> Floats:
            weight = section.weight_to(weights, j, offset, y)
            return weight + (reach - offset) * weights.mean(y, foot) if fans else weight

        strips, lines = (section.strips_to(j, x), section.lines[j]) if section.loads else (0.0, 0.0)
        load = self.wall.surcharge * x + walls.loaded * (strips + lines)
        water = self._crack_water(crack, y) if self.strata.crack_depth else 0.0
        if not self.strata.layered:
            weight = [outline(weights) - reach * weights.mean(foot, -walls.z) for weights in kinds]
            part = Slices(cos[None], sin[None], length[None], 1.0, weight[0][None], weight[-1][None], load[None], water)
            if self.table:
                ends = np.array([reach, 0 * reach]), np.array([foot, 0 * foot - walls.z])
                return self._soaked(self.table, part, *ends, reach, crack)
            return part

        # The faces stand where the surface crosses each boundary. Those that it does not cross fall on its ends.
        rise = foot + walls.z
        rise = np.where(np.abs(rise) < 1e-12 * self.wall.height, 1e-12 * self.wall.height, rise)
        sign = np.sign(rise)
        climbed = np.minimum(np.maximum(self.levels + walls.z, np.minimum(rise, 0)), np.maximum(rise, 0))
        height, level = climbed[:-1] - climbed[1:], climbed - walls.z
        flatness = walls.flatness[:, None]
        run = height * flatness
        whole_run = run.sum(axis=0)
        share = run / whole_run
        at_end, at_heel = climbed == rise, climbed == 0
        passed = np.cumsum(share[:-1], axis=0)
        place = np.where(sign > 0, 1 - passed, passed)
        # The faces fan out evenly from the back to the crack, or one thin slice would carry all the cracked soil.
        face_top = place * offset
        i, face_x, face_y = section.above(face_top)

        def to_face(weights: Weights) -> Floats:
            weight = section.weight_to(weights, i, face_top, face_y)
            return weight + place * (reach - offset) * weights.mean(face_y, level[1:-1]) if fans else weight

        def cut(to_faces: Floats, to_end: Floats) -> Floats:
            """Each slice's part of something that builds up from the wall outward."""
            built = np.zeros(climbed.shape)
            built[1:-1] = to_faces
            built = np.where(at_end, to_end, np.where(at_heel, 0.0, built))
            return np.asarray((built[:-1] - built[1:]) * sign)

        width = share * reach
        weight = [cut(to_face(weights), outline(weights)) - width * weights.means(level) for weights in kinds]
        carried = self.wall.surcharge * face_x
        if section.loads:
            carried += walls.loaded * section.strips_to(i, face_x)
        if section.lines[-1]:
            spread = np.interp(face_x, *section.spread_lines) - (1 - place) * np.interp(0, *section.spread_lines)
            carried += walls.loaded * np.minimum(spread, lines)
        dx = flatness * (reach / whole_run) - sign * self.tan_batter
        part = Slices(dx, sign, height, share, weight[0], weight[-1], cut(carried, load))
        if self.table:
            offsets = np.zeros(climbed.shape)
            offsets[1:-1] = place * reach
            offsets = np.where(at_end, reach, np.where(at_heel, 0.0, offsets))
            part = self._soaked(self.table, part, offsets, level, width, crack)
        return part._replace(
            crack_water=share * water,
            released=self._released(part, width) * (sign > 0) if self.releases else 0.0,
            in_soil=((face_y >= level[1:-1] - 1e-9 * self.wall.height) | at_end[1:-1] | at_heel[1:-1]).all(axis=0),
        )

    def _soaked(
        self, table: SlopingTable, dry: Slices, offsets: Floats, levels: Floats, widths: Floats, crack: Floats
    ) -> Slices:
        area, gained = table.submerged(offsets, levels, widths)
        more_area, more_gained = table.beside_crack(crack)
        total = dry.total + gained + dry.share * more_gained
        uplift = (area + dry.share * more_area) * (self.wall.gamma_water if self.strata.table < math.inf else 0.0)
        return dry._replace(effective=total - uplift, total=total, seepage=uplift * table.sin)

    def _released(self, part: Slices, width: Floats) -> Floats:
        """The integral, over a slice's height, of what is negative in `Ka sigma + kh sigma sqrt(Ka) - 2 c sqrt(Ka)`."""
        strata, (kh, kv) = self.strata, self.quake
        root = np.tan(math.pi / 4 - strata.phi / 2)[:, None, None]
        push = (root * (1 - kv) * self.shaken(part) + kh * (part.total + part.load)) / np.maximum(width, 1e-300)
        reserve = 2 * strata.cohesion[:, None, None] - np.maximum(push, 0)
        change = (root * (1 - kv) + kh) * strata.gamma[:, None, None] * part.scale / 2
        mean = np.where(reserve >= change, reserve, np.maximum(reserve + change, 0) ** 2 / (4 * change))
        return np.where(part.share > 1e-9, self.release * root * part.scale * mean, 0.0)

    def _crack_water(self, depth: Floats, top: Floats) -> Floats | float:
        """The push in the crack, less that of the groundwater which the effective weight allows for."""
        if self.filled:
            return self.wall.gamma_water / 2 * depth**2 - self._groundwater(depth, top)
        if self.mixed:
            stays_dry = self.strata.undrained[self.strata.at(depth - top)]
            return -self._groundwater(depth, top) * stays_dry
        return 0.0

    def _groundwater(self, depth: Floats, top: Floats) -> Floats:
        """Its push on the part of a crack that lies below the water table."""
        if self.table and self.strata.table < math.inf:
            return self.wall.gamma_water / 2 * (self.table.in_crack(depth) * self.table.cos) ** 2
        return self.wall.gamma_water / 2 * np.minimum(np.maximum(depth - top - self.strata.table, 0), depth) ** 2

"""Wedges on the true section: level layers and a level water table, under the ground as it is, with its loads.

A wedge is cut into slices parallel to the back, one for each layer that its base crosses. Each slice is a Coulomb
wedge that carries the soil above, so on level ground their sum is the sum of Coulomb's coefficients. Distances are
measured from the back, level by level, which makes the slices upright and changes no area.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise, takewhile
from math import cos, radians, sin, tan
from typing import NamedTuple

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.methods.coulomb import ACTIVE
from earthpress.wall.column import Stretch
from earthpress.wall.crosscheck.layers import Share, plane_friction, shaking
from earthpress.wall.loads import PlaneLoad
from earthpress.wall.model import Wall

LOAD_MARGIN = 0.25
"""A load near the wall fails in two wedges or more, which are up to this much less safe than the one that is tried."""

_EXITS = {ACTIVE: np.geomspace(0.08, 6, 40), -ACTIVE: np.geomspace(0.4, 14, 40)}
"""Where trial surfaces come out, in wall heights. Each corner of the ground and each edge of a load is added."""

_RUNS = (0.25, 0.5, 1, 1.7, 3)
"""Lengths over which a surface may follow a weak layer, in wall heights."""


class Critical(NamedTuple):
    """The horizontal effective thrust without the loads, with them, and with them and their margin."""

    bare: float
    loaded: float
    with_margin: float
    reach: float


class Start(NamedTuple):
    """Where the last leg of some surfaces starts, and the depth of the crack at which it ends."""

    x: float
    z: float
    crack: float
    before: float = 0.0
    """The thrust on the back below it."""
    down: int = -1
    along: int = -1
    """The indices of the two legs that lead to it."""


class Section:
    def __init__(
        self, wall: Wall, shares: list[Share], below: list[Stretch], loads: Sequence[PlaneLoad], rough: bool = False
    ) -> None:
        """A `rough` section has all of the wall's friction, even where that is too much for a passive plane."""
        self.wall, self.lean, self.rough = wall, tan(radians(wall.batter)), rough
        self.crack = 0.0
        for share in shares:
            if share.stretch.top == self.crack and share.cracked:
                whole = share.cracked == share.stretch.bottom - share.stretch.top
                self.crack = share.stretch.bottom if whole else self.crack + share.cracked
        self.shares = shares
        # A load that is near to punching into clay gives a passive wall little help.
        on_clay = wall.sense != ACTIVE and any(not layer.friction for layer in wall.layers)
        self.margin = 1.0 if on_clay else LOAD_MARGIN
        self._cut_into_bands(shares, below)
        self._follow_ground(loads)

    def _cut_into_bands(self, shares: list[Share], below: list[Stretch]) -> None:
        """Tabulate each band of level soil: its weights and strength, and how its slice's base is inclined."""
        wall, sense, far = self.wall, self.wall.sense, 50 * self.wall.height
        first = shares[0].stretch
        # The first layer fills the ground above the wall, where it is dry above the table.
        table = min(wall.water_depth, 0.0)
        bands = [
            (table, first, first.layer.bulk, first.layer.saturated if wall.sloping_table else first.layer.bulk, False)
        ]
        if table < 0:
            bands.append((0.0, first, first.layer.saturated - wall.gamma_water, first.layer.saturated, False))
        for stretch, cracked in [*((share.stretch, share.cracked) for share in shares), *((s, 0.0) for s in below)]:
            weights = stretch.overburden.b - stretch.head.b, stretch.overburden.b
            if wall.sloping_table:
                # The section is weighed dry, and `_seepage` adds the water.
                weights = stretch.layer.bulk, stretch.layer.saturated
            if cracked and stretch.top > self.crack:
                bands.append((min(stretch.top + cracked, stretch.bottom), stretch, *weights, True))
            if stretch.bottom > bands[-1][0]:
                bands.append((stretch.bottom, stretch, *weights, False))
        edges, rows = [(-far, 0.0, 0.0, 0.0)], []
        for count, (bottom, stretch, effective, total, buried) in enumerate(bands, 1):
            layer, (top, run, light, heavy) = stretch.layer, edges[-1]
            phi, step = sense * radians(layer.friction), (far if count == len(bands) else bottom) - top
            thrust = radians(wall.batter + sense * (layer.delta if self.rough else plane_friction(wall, layer)))
            # A weaker layer takes a flatter active base, as in Rankine's state.
            flat = max(tan(0.25 * np.pi - phi / 2) + self.lean / 2, 0.1)
            edges.append((top + step, run + flat * step, light + effective * step, heavy + total * step))
            pole = cos(phi + thrust) / cos(thrust), sin(phi + thrust) / cos(thrust)
            floor = 0.0 if buried else -np.inf
            rows.append((cos(phi), sin(phi), *pole, layer.cohesion * cos(phi), layer.adhesion, floor))
        columns = np.array(edges).T
        origin = columns[:, bisect_right([edge[0] for edge in edges], 0.0) - 1]
        self.depth, self.run, self.effective, self.total = columns - origin[:, None]
        self.bands = np.array(rows).T[:, :, None]
        self.sticky = any(row[5] for row in rows)
        self.buried = any(band[4] for band in bands)

    def _follow_ground(self, loads: Sequence[PlaneLoad]) -> None:
        """Tabulate the ground, and what lies on it and above the wall's top, from the wall to each exit."""
        wall, hair = self.wall, 1e-6 * self.wall.height
        x = _EXITS[wall.sense] * wall.height
        marks = [0.0, *(point[0] + side for point in (wall.ground or ())[1:] for side in (0, hair))]
        marks += [edge for load in loads for edge in (load.x, load.x + load.width + hair)]
        x = np.sort(np.concatenate([x, marks]))
        if wall.ground:
            corners = np.array(wall.ground).T
            y = np.interp(x, corners[0] + np.arange(len(wall.ground)) * hair * 1e-3, corners[1])
        else:
            y = x * tan(radians(wall.theta))
        self.y, self.x = y, np.maximum.accumulate(x + y * self.lean) if self.lean else x
        self.falls = wall.theta < 0 or any(level < 0 for _, level in wall.ground or ())
        step = (self.x[1:] - self.x[:-1]) / 2

        def carried(stress: Floats) -> Floats:
            found = wall.surcharge * x
            if not (wall.theta or wall.ground):
                return found
            column = np.interp(-y, self.depth, stress)
            found[1:] -= (step * (column[1:] + column[:-1])).cumsum()
            return found

        self.on_effective = carried(self.effective)
        self.on_total = carried(self.total) if shaking(wall).kh and not wall.sloping_table else self.on_effective
        self.loads = None
        for load in loads:
            spread = np.minimum(np.maximum(x - load.x, 0.0), load.width) * load.pressure + (x > load.x) * load.force
            self.loads = spread if self.loads is None else self.loads + spread

    def slices(self, x0: Floats, z0: Floats, x1: Floats, z1: Floats) -> tuple[Floats, Floats]:
        """The thrust of each base from `(x0, z0)` to `(x1, z1)`, and the further thrust of the loads over it."""
        wall, sense, (kh, kv) = self.wall, self.wall.sense, shaking(self.wall)
        cos_phi, sin_phi, pole_cos, pole_sin, cohesion, adhesion, floor = self.bands
        z1 = np.where(abs(z1 - z0) < 1e-9 * wall.height, z0 - 1e-9 * wall.height, z1)
        way = np.sign(z0 - z1)
        z = np.minimum(np.maximum(self.depth[:, None], np.minimum(z0, z1)), np.maximum(z0, z1))
        # The first row of z is each base's upper end, and the last its lower end.
        runs = np.interp(z, self.depth, self.run)
        x = x0 + (runs - np.where(way > 0, runs[-1], runs[0])) * ((x1 - x0) * way / (runs[0] - runs[-1]))

        def gained(along: Floats) -> Floats:
            return (along[:-1] - along[1:]) * way

        width, rise = gained(x), -gained(z)

        def weight(stress: Floats, above: Floats) -> Floats:
            base = np.interp(z, self.depth, stress)
            return (base[1:] + base[:-1]) * (width / 2) + gained(np.interp(x, self.x, above))

        run = width - rise * self.lean if self.lean else width
        down, pole = rise * cos_phi - run * sin_phi, run * pole_cos + rise * pole_sin
        per_weight = down * (1 - kv) if kv else down
        effective = weight(self.effective, self.on_effective)
        force = effective * per_weight - sense * cohesion * (run * run + rise * rise)
        if kh or wall.sloping_table:
            across, theta = run * cos_phi + rise * sin_phi, radians(wall.theta)
            if wall.sloping_table:
                uplift, added = self._seepage(x, z, width)
                drag = sin(theta) * (sin(theta) * down + cos(theta) * across)
                force += (added - uplift) * per_weight + uplift * drag
            total = effective + added if wall.sloping_table else weight(self.total, self.on_total)
            force += total * (sense * kh) * across
            per_weight = per_weight + (sense * kh) * across
        # A base that the thrust cannot move along gives no wedge.
        scale = 1 / np.where(pole > 0, pole, np.inf)
        if self.sticky:
            held = -sense * adhesion * -gained(z + (np.interp(x, self.x, self.y) if self.y.any() else 0.0))
            force = (force + held * (down - self.lean * (run * cos_phi + rise * sin_phi))) * scale + held * self.lean
        else:
            force *= scale
        loaded = bare = (np.maximum(force, floor) if self.buried else force).sum(axis=0)
        if self.loads is not None:
            force += gained(np.interp(x, self.x, self.loads)) * per_weight * scale
            loaded = (np.maximum(force, floor) if self.buried else force).sum(axis=0)
        further = loaded - bare
        blocked = ((pole <= 0) & (width > 0)).any(axis=0)
        bare[blocked], further[blocked] = -sense * np.inf, 0.0
        return bare, further

    def _seepage(self, x: Floats, z: Floats, width: Floats) -> tuple[Floats, Floats]:
        """The uplift on each slice from a table that slopes with the ground, and the weight that its soil gains."""
        slope = tan(radians(self.wall.theta))
        table = self.wall.water_depth - x * (slope / (1 + slope * self.lean))
        head, gain = z - table, self.total - self.effective
        wet, added = (
            np.maximum(head, 0.0),
            np.interp(np.maximum(z, table), self.depth, gain) - np.interp(table, self.depth, gain),
        )
        half = width / 2 * (wet[1:] + wet[:-1]) / np.maximum(abs(head[1:]) + abs(head[:-1]), 1e-300)
        return self.wall.gamma_water * half * (wet[1:] + wet[:-1]), half * (added[1:] + added[:-1])

    def _from_heel(self) -> list[Start]:
        """Surfaces that run from the heel to the ground, or to the foot of a crack."""
        height = self.wall.height
        crack = min(self.crack, 0.95 * height)
        cracks = [crack, crack / 2, 0.0] if crack and (self.loads is not None or self.wall.shaken) else [crack]
        starts, under = [Start(0.0, height, each) for each in cracks], 0.0
        for share, above in zip(self.shares[:0:-1], self.shares[-2::-1], strict=True):
            # Over soil that needs no support, a wedge may start from the back above the heel.
            under += share.plane
            if share.cracked and above.plane > 0 and len(starts) < 8:
                starts.append(Start(0.0, share.stretch.top, min(crack, 0.95 * share.stretch.top), under))
        return starts

    def _along(self, level: float, legs: list[tuple[float, float, float, float]]) -> list[Start]:
        """Surfaces that go from the heel to a `level`, and follow it for some way. Their `legs` so far are added."""
        height = self.wall.height
        there, here = np.interp((level, height), self.depth, self.run).tolist()
        # A surface goes down as the opposite state's comes up.
        start = (level - height) ** 2 / abs(there - here) if level > height else abs(there - here)
        ends = [start + run * height for run in _RUNS]
        if self.falls:
            ends = list(takewhile(lambda end: np.interp(end, self.x, self.y) > -level, ends))
        first, start = len(legs), start + 1e-9 * height
        legs += [(0.0, height, start, level), *((start, level, end, level) for end in ends)]
        crack = min(self.crack, 0.95 * level)
        return [Start(end, level, crack, 0.0, first, leg) for leg, end in enumerate(ends, first + 1)]

    def criticals(self, levels: Sequence[float] = ()) -> list[Critical]:
        """The critical surface from the heel, and then that along each level. For speed, all are tried at once."""
        sense, legs = self.wall.sense, list[tuple[float, float, float, float]]()
        families = [self._from_heel(), *(self._along(level, legs) for level in levels)]
        x0, z0, crack, before, *taken = np.array([start for family in families for start in family]).T
        z1, ahead = crack[:, None] - self.y, self.x - x0[:, None]
        rise = np.interp(z0, self.depth, self.run)[:, None] - np.interp(z1, self.depth, self.run)
        slope = np.where(ahead > 0, rise / np.maximum(ahead, 1e-12), np.inf)
        # A surface ends where it first meets the ground.
        row, end = np.nonzero((slope <= np.minimum.accumulate(slope, axis=1)) & (ahead > 0))
        bases = np.array([x0[row], z0[row], self.x[end], z1[row, end]])
        found = np.array(self.slices(*(np.hstack([bases, np.array(legs).T]) if legs else bases)))
        if legs:
            # The last column stands for a leg that is not taken.
            on_legs = np.hstack([found[:, len(row) :], np.zeros((2, 1))])
            found = found[:, : len(row)] + on_legs[:, np.array(taken, int)].sum(axis=1)[:, row]
        bare, loads = sense * (found[0] + before[row]), sense * found[1]
        loaded = bare + loads
        worst = loaded + self.margin * abs(loads)
        cuts = [0, *row.searchsorted(list(accumulate(map(len, families)))).tolist()]

        def critical(part: slice) -> Critical:
            if part.start == part.stop:
                return Critical(-sense * np.inf, -sense * np.inf, -sense * np.inf, 0.0)
            best = part.start + int(loaded[part].argmax())
            thrusts = (
                (bare[part].max(), loaded[best], worst[part].max()) if self.loads is not None else [bare[best]] * 3
            )
            unloaded, thrust, with_margin = (sense * float(each) for each in thrusts)
            return Critical(unloaded, thrust, with_margin, float(self.x[end[best]]))

        return [critical(slice(*each)) for each in pairwise(cuts)]

    def slope_within(self, reach: float) -> float:
        """The slope of the chord from the top of the wall that opens the widest fan, in degrees."""
        near = (self.x > reach / 3) & (self.x <= reach)
        chords = np.degrees(np.arctan2(self.y[near], self.x[near] - self.y[near] * self.lean))
        return float(chords.min() if self.wall.sense == ACTIVE else chords.max()) if len(chords) else 0.0

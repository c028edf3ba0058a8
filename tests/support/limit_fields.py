"""A check of limit analysis's two fields that shares no code with it.

It takes the nodes, the triangles and the control values, and reads all else from the wall's own keys. It works in the
wall's units and in total stress, by sampling and quadrature. Compression is positive, and y is upward.
"""

import math

import numpy as np

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(5)
SHARES, WEIGHTS = (_ROOTS + 1) / 2, _WEIGHTS / 2
TRIALS = np.linspace(0, 1, 41)[:, None]


class Ground:
    """A wall's keys, as functions of place."""

    def __init__(self, wall):
        self.wall, self.height = wall, wall["height"]
        self.sense = -1 if wall.get("state") == "passive" else 1
        self.kh, self.kv = (wall.get("seismic", {}).get(key, 0) for key in ("kh", "kv"))
        self.cracks = wall.get("tension") != "keep"
        self.water = 62.4 if wall.get("units") == "US" else 9.81
        self.tan_batter = math.tan(math.radians(wall.get("batter", 0)))
        self.unit = max(layer["gamma"] for layer in wall["layers"]) * self.height
        water, self.theta = wall.get("water", {"depth": 1e9}), math.radians(wall.get("theta", 0))
        self.tilt = self.theta if water.get("flow") == "parallel" else 0
        self.on_back = np.array([self.tan_batter, -1]) * water["depth"]
        self.tilted = np.array([-self.sense * self.kh, self.kv - 1])

    def submerged(self, points):
        """How far below the table, at right angles to it."""
        return (points - self.on_back) @ [math.sin(self.tilt), -math.cos(self.tilt)]

    def pore(self, points):
        """The head is the same all along a normal to the table."""
        return self.water * math.cos(self.tilt) * np.maximum(self.submerged(points), 0)

    def surface(self, x):
        return np.interp(x, *np.transpose(self.wall.get("ground", [[0, 0]]))) + max(x, 0) * math.tan(self.theta)

    def layer(self, y):
        for layer in self.wall["layers"]:
            y += layer["thickness"]
            if y > 0:
                break
        return layer

    def crack_water(self, x, y):
        """Its pressure, or 0 where there is no crack. It is found by walking down from the ground."""
        if y < -self.height:
            return 0.0
        top, table = self.surface(x), self.on_back[1] + (x - self.on_back[0]) * math.tan(self.tilt)
        levels = [table, *-np.cumsum([layer["thickness"] for layer in self.wall["layers"]])]
        total = dry = self.wall.get("surcharge", 0)
        mouth, standing = top, self.pore(np.array([x, top]))
        for bottom in sorted([y, *(level for level in levels if y < level < top)], reverse=True):
            layer = self.layer((top + bottom) / 2)
            gamma = layer.get("gamma_sat", layer["gamma"]) if top <= table else layer["gamma"]
            total, dry, top = total + gamma * (top - bottom), dry + layer["gamma"] * (top - bottom), bottom
            vertical = dry if "su" in layer else total + standing - self.pore(np.array([x, bottom]))
            ka = math.tan(math.radians(45 - layer.get("phi", 0) / 2)) ** 2
            if ka * vertical >= 2 * layer.get("su", layer.get("c", 0)) * math.sqrt(ka):
                mouth = bottom
        return self.water * (max(mouth, table) - y) if mouth > y else 0.0

    def body(self, centre):
        layer, wet = self.layer(centre[1]), self.submerged(centre) > 0
        gamma = layer.get("gamma_sat", layer["gamma"]) if wet else layer["gamma"]
        lifted = gamma - self.water * (wet and "su" not in layer)
        return np.array([-self.sense * self.kh * gamma, self.kv * lifted - gamma])

    def strips(self, start, end, in_air):
        """The pressure of the strips that bear on a side."""
        (x, y), total = (start + end) / 2, 0
        for load in self.wall.get("loads", ()):
            level = -load.get("depth", 0) or math.inf
            bears = y < level + 1e-9 if in_air else abs(start[1] - level) + abs(end[1] - level) < 1e-9
            total += load["pressure"] * (bears and load["x"] < x < load["x"] + load["width"])
        return total

    def on_ground(self, start, end, points):
        """The traction on the ground's surface, from loads and from water that stands on it."""
        dx, dy = (end - start) / math.dist(start, end)
        load = (self.wall.get("surcharge", 0) + self.strips(start, end, True)) * abs(dx)
        return load * self.tilted - self.pore(points)[:, None] * np.array([dy, -dx])


class Soil:
    """The strength at some points of the triangle about `centre`."""

    def __init__(self, ground, centre, points):
        self.layer = layer = ground.layer(centre[1])
        self.cracks, self.phi = ground.cracks, math.radians(layer.get("phi", 0))
        self.c, self.u = layer.get("su", layer.get("c", 0)), ground.pore(points) * ("su" not in layer)
        fills = ground.wall.get("tension") == "water_filled" and ground.sense > 0
        water = [ground.crack_water(*point) for point in points + 1e-8 * (centre - points)] if fills else 0
        self.wet = np.maximum(water - self.u, 0)

    def discs(self, p):
        """The radii within which (s, t) must lie: about the origin, and about (wet / 2, 0)."""
        radius = (p - self.u) * math.sin(self.phi) + self.c * math.cos(self.phi)
        return radius, p - self.u - self.wet / 2 if self.cracks else radius

    def excess(self, p, s, t):
        first, second = self.discs(p)
        return np.maximum(np.hypot(s, t) - first, np.hypot(s - self.wet / 2, t) - second)

    def reach(self, p, ds, dt):
        """The most of s ds + t dt at this p, and the room that there is, which is negative if no stress has that p."""
        (first, second), apart, size = self.discs(p), self.wet / 2, np.hypot(ds, dt) + 1e-300
        if not apart.any():
            return np.minimum(first, second) * size, np.minimum(first, second)
        # It lies at the far point of one disc if that is in the other, or else where their rims cross.
        s = (first**2 - second**2 + apart**2) / (2 * apart + 1e-12)
        most = s * ds + np.sqrt(np.maximum(first**2 - s**2, 0)) * np.abs(dt)
        most = np.where(np.hypot(first * ds / size - apart, first * dt / size) <= second, first * size, most)
        inside = np.hypot(second * ds / size + apart, second * dt / size) <= first
        return np.where(inside, second * size + apart * ds, most), np.min(
            [first, second, first + second - apart], axis=0
        )

    def shear(self, normal, flooded=False):
        """The greatest shear on a plane in the soil. It is negative where the normal stress is itself too low."""
        sin, straight = math.sin(self.phi), self.c + (normal - self.u) * math.tan(self.phi)
        if not self.cracks:
            return straight
        water = self.wet * flooded
        normal, radius = normal - self.u - water, (water * sin + self.c * math.cos(self.phi)) / (1 - sin)
        cap = np.where(normal < 0, normal, np.sqrt(np.maximum(normal * (2 * radius - normal), 0)))
        return np.where(normal < radius * (1 - sin), cap, straight)

    def on_back(self, normal):
        """The least and greatest shear with which the back holds the soil: up when active, and down when passive."""
        adhesion, tan = self.layer.get("adhesion", 0), math.tan(math.radians(self.layer.get("delta", 0)))
        return -adhesion - (normal - self.u) * abs(tan), adhesion + (normal - self.u) * tan


class Field:
    """Quadratic Bernstein polynomials on triangles: corners first, then the middles of sides 01, 12 and 20."""

    def __init__(self, ground, mesh, values):
        self.ground, self.values, self.nodes = ground, values, mesh.triangles.tolist()
        self.corners = mesh.points[mesh.triangles] * ground.height
        self.centres = self.corners.mean(axis=1)

    def at(self, triangle, points):
        a, b, c = np.linalg.solve(
            np.vstack([self.corners[triangle].T, np.ones(3)]), np.vstack([points.T, [1] * len(points)])
        )
        return np.column_stack([a * a, b * b, c * c, 2 * a * b, 2 * b * c, 2 * c * a]) @ self.values[triangle]

    def slopes(self, triangle, points):
        """Central differences, which are exact for a quadratic."""
        steps = np.eye(2) * 1e-3 * self.ground.height
        return [
            (self.at(triangle, points + step) - self.at(triangle, points - step)) / (2 * step.sum()) for step in steps
        ]

    def inside(self):
        """Each triangle with its quadrature points and weights."""
        s, t = (share.ravel() for share in np.meshgrid(SHARES, SHARES))
        for triangle, (a, b, c) in enumerate(self.corners):
            weights = np.outer(WEIGHTS, WEIGHTS).ravel() * (1 - s) * np.linalg.det([b - a, c - a])
            assert weights.min() > 0
            yield triangle, a + np.outer(s, b - a) + np.outer(t * (1 - s), c - a), weights

    def sides(self):
        """Each side once: its triangle, what lies beyond it, its ends and its quadrature points."""
        owners = {(nodes[i], nodes[(i + 1) % 3]): (t, i) for t, nodes in enumerate(self.nodes) for i in range(3)}
        ground, (_, floor), (far, _) = self.ground, self.corners.min(axis=(0, 1)), self.corners.max(axis=(0, 1))
        for (a, b), (triangle, i) in owners.items():
            start, end = self.corners[triangle, i], self.corners[triangle, (i + 1) % 3]
            x, y = (start + end) / 2
            if (b, a) in owners:
                beyond = owners[b, a][0]
                if a > b:
                    continue
            elif -ground.height < y < 0 and np.isclose(x, -y * ground.tan_batter):
                beyond = "wall"
            elif np.isclose([x, y, x], [far, floor, ground.height * ground.tan_batter])[
                : 2 + (y < -ground.height)
            ].any():
                beyond = "box"
            else:
                beyond = "air"
            yield triangle, beyond, start, end, start + np.outer(SHARES, end - start)


def static_thrust(wall, mesh, stress, footings=()):
    """The horizontal and downward thrust of a stress field, and its worst fault as a share of γH.

    `stress` is p, s and t in the wall's units, less the groundwater's pressure. `footings` are rigid, as (from, to).
    """
    ground, faults, thrust = Ground(wall), [0.0], np.zeros(2)
    field, unbalanced = Field(ground, mesh, stress), np.zeros((len(footings), 3))

    def traction(triangle, points, normal):
        p, s, t = field.at(triangle, points).T
        p = p + ground.pore(points)
        return -np.column_stack([(p + s) * normal[0] + t * normal[1], t * normal[0] + (p - s) * normal[1]])

    for triangle, points, weights in field.inside():
        centre, (by_x, by_y) = field.centres[triangle], (slope.T for slope in field.slopes(triangle, points))
        seepage = ground.pore(centre + 1e-6 * np.eye(2)) - ground.pore(centre)
        divergence = np.transpose([by_x[0] + by_x[1] + by_y[2], by_x[2] + by_y[0] - by_y[1]]) + 1e6 * seepage
        thickness = weights.sum() / np.ptp(field.corners[triangle], axis=0).max()
        faults.append(np.abs(divergence - ground.body(centre)).max() * thickness)
        points = np.vstack([points, field.corners[triangle]])
        p, s, t = field.at(triangle, points).T
        faults.append(Soil(ground, centre, points).excess(p + ground.pore(points), s, t).max())

    for triangle, beyond, start, end, points in field.sides():
        length = math.dist(start, end)
        along = (end - start) / length
        outward = np.array([along[1], -along[0]])
        ours = traction(triangle, points, outward)
        if beyond == "wall":
            soil, normal = Soil(ground, field.centres[triangle], points), -ours @ outward
            (least, most), holding = soil.on_back(normal), -ground.sense * ours @ along
            faults.append(np.maximum(least - holding, holding - most).max())
            faults.append((soil.u + soil.wet - normal)[soil.wet > 0].max(initial=0))
            thrust += length * WEIGHTS @ ours
        elif beyond != "box":
            load = ground.strips(start, end, beyond == "air")
            if beyond == "air":
                excess = ours - ground.on_ground(start, end, points)
            else:
                excess = ours - traction(beyond, points, outward) - load * ground.tilted
            under = [n for n, (near, far) in enumerate(footings) if load and near < points[2, 0] < far]
            if under:
                turning = (points[:, 0] * excess[:, 1] - points[:, 1] * excess[:, 0]) / ground.height
                unbalanced[under[0]] += length * WEIGHTS @ np.column_stack([excess, turning]) / ground.height
            else:
                faults.append(np.abs(excess).max())
    return *thrust, max([*faults, *np.abs(unbalanced).ravel()]) / ground.unit


def kinematic_thrust(wall, mesh, velocity):
    """The horizontal thrust that balances a mechanism's work.

    The dissipation at each point is found by searching the stresses that the soil can bear. A velocity that breaks the
    flow rule does work on stresses of up to 20 γH, which spoils the bound.
    """
    ground = Ground(wall)
    field, work = Field(ground, mesh, velocity), 0.0

    def greatest(power, count):
        """`power` gives the most that goes with a mean or normal stress, and the room that the strength leaves."""
        low, high, column = np.full(count, -20 * ground.unit), np.full(count, 20 * ground.unit), np.arange(count)
        for _ in range(8):
            # The power is concave, so the best of a row of trials lies beside its maximum.
            trials = low + TRIALS * (high - low)
            done, room = power(trials)
            done = np.where(room < -1e-9, 1e9 * (room - ground.unit), done)
            best = done.argmax(axis=0)
            low, high = trials[np.maximum(best - 1, 0), column], trials[np.minimum(best + 1, 40), column]
        return done.max(axis=0)

    def in_soil(soil, xx, yy, shear):
        def power(p):
            most, room = soil.reach(p, yy - xx, -shear)
            return most - p * (xx + yy), room

        return greatest(power, len(xx))

    def on_side(soils, on_back, opening, sliding):
        def power(normal):
            most = np.min([soil.shear(normal, on_back) for soil in soils], axis=0)
            low, high = soils[0].on_back(normal) if on_back else (-most, most)
            low, high = np.maximum(low, -most), np.minimum(high, most)
            return np.maximum(low * sliding, high * sliding) - normal * opening, high - low

        return greatest(power, len(opening))

    for triangle, points, weights in field.inside():
        centre, speeds = field.centres[triangle], field.at(triangle, points)
        (ux, vx), (uy, vy) = (slope.T for slope in field.slopes(triangle, points))
        work += weights @ (speeds @ ground.body(centre) - in_soil(Soil(ground, centre, points), ux, vy, uy + vx))

    for triangle, beyond, start, end, points in field.sides():
        length, ours = math.dist(start, end), field.at(triangle, points)
        if beyond == "air":
            work += length * WEIGHTS @ (ours * ground.on_ground(start, end, points)).sum(axis=1)
            continue
        soils, (dx, dy) = [Soil(ground, field.centres[triangle], points)], (end - start) / length
        if beyond == "wall":
            jump = [-ground.sense, 0] - ours
        elif beyond == "box":
            jump = -ours
        else:
            jump = field.at(beyond, points) - ours
            soils.append(Soil(ground, field.centres[beyond], points))
            # A buried load rides on the soil under it.
            work += length * ground.strips(start, end, False) * WEIGHTS @ (ours + jump * (dx > 0)) @ ground.tilted
        spent = on_side(soils, beyond == "wall", jump @ [dy, -dx], -ground.sense * jump @ [dx, dy])
        for soil in (soil for soil in soils if soil.wet.any() and beyond != "wall"):
            # The jump may also be a thin band of strain in soil whose cracks are wet.
            spent = np.minimum(spent, in_soil(soil, jump[:, 0] * dy, -jump[:, 1] * dx, jump @ [-dx, dy]))
        work -= length * WEIGHTS @ spent
    return ground.sense * work

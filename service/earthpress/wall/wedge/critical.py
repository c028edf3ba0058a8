"""The critical wedge: its surface, its slices, its force polygon and Culmann's curve."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from earthpress.catalogue import Ops
from earthpress.catalogue.arguments import Floats
from earthpress.methods import coulomb
from earthpress.wall.layered import symbols
from earthpress.wall.solution import Coefficient, CulmannPoint, Line, Solution
from earthpress.wall.wedge import polygon, search
from earthpress.wall.wedge.equilibrium import Trials, Walls, Wedges
from earthpress.wall.wedge.search import Best

SOURCE = "Culmann (1866)"

CURVE_POINTS = 60
"""About this many points, and both ends of each ground interval, make up Culmann's curve."""

NOTICEABLE_DIP = 0.25
"""A surface that dips this fraction of the height below the last layer earns a warning."""

ENDLESS = 1000
"""A surface of over this many heights runs parallel to the ground, and never comes out."""


def describe(x: Ops, solution: Solution, wedges: Wedges, walls: Walls, best: Best, carried: Floats) -> None:
    """`walls` holds the one wall that governs, and `carried` the normal force down to each stratum's bottom."""
    wall, strata, trial = wedges.wall, wedges.strata, Trials(walls, best.crack, best.interval)
    depth, normal, rho, crack = (float(each[0]) for each in (walls.z, best.normal, best.rho, best.crack))
    length, exit_x, exit_y = (float(each[0]) for each in wedges.exit(trial, np.cos(best.rho), np.sin(best.rho)))
    slices, forces = polygon.forces(wedges, trial, rho, normal, carried)
    endless = length > ENDLESS * wall.height
    if wall.sense < 0:
        for layer in strata.layers[: strata.retained]:
            coulomb.warn_passive(x, layer.friction, layer.delta, math.degrees(math.atan2(exit_y, exit_x)))
        x.warn(
            rho < 0 and -exit_y > strata.known_depth + NOTICEABLE_DIP * wall.height,
            "wedge_below_heel",
            lambda at: (
                f"The critical surface dips below a depth of {strata.known_depth:.4g}, where the soil is taken to be "
                "as it is above. Give the layers below the base."
            ),
        )
    solution.details = {"critical_angle": math.degrees(rho), "culmann_curve": list(_culmann(wedges, walls, best.crack))}
    stands = normal <= 0 and wall.sense > 0 and wall.tension != "keep"
    if not (stands or endless):
        solution.details |= {"wedge_slices": slices, "wedge_forces": forces}
    solution.notes += _notes(wedges, depth, len(slices), carried)

    gamma = wedges.section.effective.between(-wedges.section.y.max() - (wall.theta > 0), max(wall.height, -exit_y))
    plain = not (wedges.cohesive or wall.surcharge or wall.loads or wall.seeping or strata.retained > 1)
    if gamma and plain and len(slices) == 1 and not slices[0]["layer"]:
        symbol = symbols(wall, wedges.quake)[0]
        value = 2 * float(_resultant(walls, best.normal)[0]) / (gamma * wall.height**2 * (1 - wedges.quake.kv))
        equation = "2 P / (γ H² (1 − kv)), from the critical wedge"
        solution.coefficients.append(Coefficient(0, 0.0, wall.height, symbol, value, equation, SOURCE))
    else:
        solution.notes.append(f"The thrust is that of the critical trial wedge, with no coefficient. Source: {SOURCE}.")

    points = [[depth * wedges.tan_batter, -depth]]
    for each in slices:
        # A length of an endless surface stands for the whole.
        run, angle = (
            3 * depth if endless and each["length"] > 3 * depth else each["length"],
            math.radians(each["angle"]),
        )
        points.append([points[-1][0] + run * math.cos(angle), points[-1][1] + run * math.sin(angle)])
    lines = [Line("critical", points if endless else [*points[:-1], [exit_x, exit_y - crack]])]
    lines += [Line("crack", [[exit_x, exit_y - crack], [exit_x, exit_y]])] if crack and not endless else []
    solution.draw = lambda: [] if stands else lines


def _notes(wedges: Wedges, depth: float, slices: int, carried: Floats) -> Iterator[str]:
    wall = wedges.wall
    if depth < wall.height:
        yield f"The greatest thrust comes from a wedge that ends above the heel, at {depth:.4g}."
    if wedges.strata.layered or wedges.section.total.between(-math.inf, wall.height) is None:
        yield "The trial wedge takes layers to be horizontal, and the top one to reach the ground."
    if slices > 1:
        yield "The critical surface bends where the strength changes. Its angle is that of its chord."
    if wall.sense < 0 and (np.diff(carried) <= 0).any():
        yield "A weak layer limits the resistance. The diagram puts it all on the soil above, so its shape is rough."


def _resultant(walls: Walls, normal: Floats) -> Floats:
    """The thrust P: the normal force together with its friction."""
    return np.copysign(np.hypot(normal, walls.friction + normal * walls.tan_delta), normal)


def _culmann(wedges: Wedges, walls: Walls, crack: Floats) -> Iterator[CulmannPoint]:
    """Thrust against the chord's angle, from the wall outward, with two points at each jump."""
    _, trials, low, high = search.ranges(wedges, walls, crack)
    # The thrust runs to infinity at the outer limits, which would flatten the rest of any plot.
    clear = min(math.radians(1), float(high.max() - low.min()) / 10)
    low = np.maximum(low, low.min() + clear)
    high = np.minimum(high, high.max() - clear * (wedges.sense < 0))
    counts = np.where(high > low, 2 + (CURVE_POINTS * (high - low) / (high.max() - low.min())).astype(int), 0)
    rho = np.concatenate([np.linspace(*limits) for limits in zip(high, low, counts, strict=True)])
    trials = trials.take(np.repeat(np.arange(len(low)), counts))
    reach = wedges.exit(trials, np.cos(rho), np.sin(rho))[1]
    thrusts = _resultant(trials.walls, wedges.normal(trials, rho[None])[0])
    for angle, exit_x, thrust in np.column_stack([np.degrees(rho), reach, thrusts])[np.isfinite(thrusts)].tolist():
        yield {"angle": angle, "x": exit_x, "thrust": thrust}

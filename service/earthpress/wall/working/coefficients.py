"""The lines of the coefficients that a numerical method finds."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby

from earthpress.catalogue import ScalarOps
from earthpress.errors import EarthPressureError
from earthpress.methods.coulomb import seismic_angle
from earthpress.methods.logspiral.inputs import Inputs
from earthpress.report.forms import Form, figure
from earthpress.wall import layered
from earthpress.wall.column import cover, stretches
from earthpress.wall.model import Wall
from earthpress.wall.slipline import THEORY
from earthpress.wall.solution import STILL, Coefficient, Quake, Solution
from earthpress.wall.working import logspiral, slipline
from earthpress.wall.working.order import Values, stated

Lines = Iterator[tuple[Form, Values]]


def lines(wall: Wall, quake: Quake, rows: Sequence[Coefficient], layers: Mapping[int, Values]) -> Lines:
    """`layers` has the values of each, by its index."""
    column = stretches(wall)
    joint = wall.method == "logspiral" and layered.one_soil(column)
    # Of separate spirals, only the first of each kind has its forces worked out.
    worked = set() if joint or quake == STILL else {"weight", "surcharge"}
    if quake != STILL and not joint:
        # An earthquake does not change the cohesion's coefficient.
        rows = [row for row in rows if row.symbol != "Kc"]
    for number, group in groupby(rows, lambda row: row.layer):
        own, values = list(group), layers[number]
        shaking = layered.effective_quake(wall, column, quake) if values["drained"] else quake
        values = values | {"psi": seismic_angle(ScalarOps(), *shaking), "cover": cover(wall)}
        values |= {"theta": wall.theta, "batter": wall.batter}
        if joint:
            spiral = logspiral.lines(Inputs(*layered.whole(wall, column, quake)), own, wall.units, worked)
            yield from list(spiral) or (_stated(wall, row, values) for row in own)
            continue
        for row in own:
            plain = _stated(wall, row, values)
            if wall.method == "slipline":
                yield from slipline.lines(row, plain, values, wall.sense)
            elif wall.method == "logspiral":
                layer = wall.layers[number]
                soil = layer.cohesion, layer.friction, layer.bulk, wall.theta, wall.height, wall.surcharge
                inputs = Inputs(*soil, layer.delta, layer.adhesion, wall.batter, *shaking)
                alone = logspiral.alone(inputs, logspiral.cause_of(row))
                yield from list(logspiral.lines(alone, [row], wall.units, worked)) or [plain]
            else:
                yield plain


def _stated(wall: Wall, row: Coefficient, layer: Values) -> tuple[Form, Values]:
    angles = {"φ": layer["phi"], "δ": layer["delta"], "θ": wall.theta, "ω": wall.batter}
    where = ", ".join(f"{name} = {figure(angle, 'deg', wall.units)}" for name, angle in angles.items() if angle)
    words = f"{row.equation}, for {where}" if where else row.equation
    return stated(f"Layer {row.layer + 1}, {row.symbol}", words, row.value, row.source)


def beside_the_net(wall: Wall, quake: Quake) -> Solution | None:
    """The slip line's coefficients, added, for a wall that its net solves whole. They check the net."""
    with suppress(EarthPressureError):
        solution = layered.solve(THEORY, wall, stretches(wall), quake)
        return None if solution.problems else solution
    return None

"""Water beyond its still pressure in the soil: on the wall above the ground, and in an earthquake."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.catalogue.ops import ArrayOps
from earthpress.errors import Caution
from earthpress.methods.dynamic import WESTERGAARD, westergaard
from earthpress.report import Step, number
from earthpress.wall.bands import Band, integral, straight
from earthpress.wall.curve import Curve
from earthpress.wall.model import Wall

PONDING = "Free water, of depth d, over a height h of the upstand"
FREE_WATER_NOTE = (
    "Free water adds to the water pressure, and not to the effective stress. Above the ground, z is negative."
)


def wetted(wall: Wall) -> float:
    """The height above the ground over which water touches the wall."""
    return min(wall.upstand, wall.free_water)


def above_ground(wall: Wall) -> list[Band]:
    head = Curve(wall.free_water, 1.0) * wall.gamma_water
    return [_normal(wall, straight(-wetted(wall), 0.0, head, wall.height))] if wetted(wall) else []


def hydrodynamic(wall: Wall) -> list[Band]:
    """Westergaard's pressure. It pushes a wall that retains soil, and sucks at one that the soil holds up."""
    surface = wall.water_depth - wall.free_water
    if wall.seismic is None or surface >= wall.height:
        return []
    kh, top = wall.sense * wall.seismic.kh, max(surface, -wall.upstand)

    def pressure(z: Floats) -> Floats:
        return westergaard(ArrayOps(()), kh, wall.gamma_water, wall.height - surface, np.maximum(z - surface, 0))

    return [_normal(wall, Band(top, wall.height, pressure, integral(pressure, top, wall.height, wall.height), True))]


def _normal(wall: Wall, band: Band) -> Band:
    """Water presses at right angles to the back."""
    downward = band.force.horizontal * math.tan(math.radians(wall.batter))
    return band._replace(force=band.force._replace(vertical=downward))


def cautions(wall: Wall) -> Iterator[Caution]:
    if wall.free_water > wall.upstand:
        yield Caution(
            "water_over_wall",
            f"A negative depth puts the water {wall.free_water:g} above the ground, which is over the top of the wall. "
            "If the wall rises to hold it, give that height as upstand. A table below the ground has a positive depth.",
            ("water", "depth"),
        )
    if wall.free_water and wall.seismic is not None and wall.seismic.kh and not wall.hydrodynamic:
        sentence = "Free water presses differently in an earthquake, and that is left out. Set hydrodynamic to add it."
        yield Caution("hydrodynamic_left_out", sentence, ("water", "hydrodynamic"))
    if (
        wall.free_water
        and wall.theta > 0
        and wall.state != "passive"
        and wall.method not in ("wedge", "limit_analysis")
    ):
        yield Caution(
            "ground_above_water",
            "All the soil is taken as buoyant, but the slope rises out of the water, so the thrust may be too low.",
            ("theta",),
        )
    if wall.upstand and not wall.free_water:
        sentence = "Only water above the ground touches the upstand, and there is none, so it plays no part."
        yield Caution("unused_input", sentence, ("upstand",))
    if wall.hydrodynamic and wall.water_depth >= wall.height:
        yield Caution("unused_input", "The water is below the base, so it plays no part.", ("water", "hydrodynamic"))


def notes(wall: Wall) -> Iterator[str]:
    if wall.free_water:
        yield FREE_WATER_NOTE
    if wall.hydrodynamic:
        way = "suction" if wall.state == "passive" else "push"
        yield (
            f"Westergaard's pressure acts over the whole depth of water, as a {way}. "
            "The soil still shakes with its saturated weight, which errs on the safe side."
        )


def ponding_steps(wall: Wall) -> Iterator[Step]:
    gamma, deep, wet = wall.gamma_water, wall.free_water, wetted(wall)
    if deep:
        yield Step("", PONDING)
        yield Step("u and σv on the ground", "γw × d", f"{gamma:g} × {deep:g}", gamma * deep, "stress")
    for band in above_ground(wall):
        numbers = f"{gamma:g} × {wet:g} × ({deep:g} − {wet:g} / 2)"
        yield Step("U on the upstand", "γw × h × (d − h / 2)", numbers, band.force.horizontal, "force/length")


def steps(wall: Wall) -> Iterator[Step]:
    gamma, length = wall.gamma_water, lambda value: number(value, "length", wall.units)
    if wall.seismic is not None and wall.hydrodynamic:
        for band in hydrodynamic(wall):
            deep, over = length(wall.height - wall.water_depth + wall.free_water), wall.free_water - wetted(wall)
            sign, equation, numbers = "−" * (wall.sense < 0), "Hw²", f"{deep}²"
            if over:
                equation, numbers = "(Hw² − √(Hw over³))", f"({deep}² − √({deep} × {length(over)}³))"
            numbers = f"{sign}(7/12) × {wall.seismic.kh:g} × {gamma:g} × {numbers}"
            equation = f"{sign}(7/12) kh γw {equation}"
            yield Step("Hydrodynamic", equation, numbers, band.force.horizontal, "force/length", WESTERGAARD)

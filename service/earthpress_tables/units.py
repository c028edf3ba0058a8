"""Units as people type them. A unit chooses the system, and is converted to that system's usual unit."""

from __future__ import annotations

import functools
import math
from typing import NamedTuple

from earthpress.errors import EarthPressureError, shown
from earthpress.units import UNITS, Kind, System
from earthpress_tables.layout import Column
from earthpress_tables.spelling import squashed

GRAVITY = 9.80665
"""Standard gravity in m/s², by which a mass becomes a weight."""


class Unit(NamedTuple):
    """`system` is None for a unit of both. `factor` brings a number to the usual unit.

    `gradient` is set where a slope is given as a ratio: `%`, `H:V`, `V:H` or `1 in`.
    """

    system: System | None = None
    factor: float = 1.0
    gradient: str = ""

    def convert(self, value: float) -> float:
        # Rounded, so that 3600 mm is exactly the 3.6 that would have been typed.
        return value if self.factor == 1 else float(f"{value * self.factor:.14g}")


_PURE = {Unit(): "1, none, ratio"}
_SPELLINGS: dict[Kind, dict[Unit, str]] = {
    "length": {
        Unit("SI"): "metre, metres, meter, meters, m bgl, m below ground",
        Unit("SI", 0.01): "cm",
        Unit("SI", 0.001): "mm, millimetres, millimeters",
        Unit("US"): "foot, feet, ft bgl, ft bgs, ft-in, feet-inches",
        Unit("US", 1 / 12): "in, inch, inches",
        Unit("US", 3): "yd",
    },
    "stress": {
        Unit("SI"): "kN/m², kN m-2, kN/sq m",
        Unit("SI", 0.001): "Pa, N/m²",
        Unit("SI", 1000): "MPa, N/mm², MN/m²",
        Unit("SI", 100): "bar",
        Unit("SI", GRAVITY): "t/m², tf/m²",
        Unit("SI", GRAVITY / 1000): "kg/m², kgf/m²",
        Unit("SI", GRAVITY * 10): "kg/cm², kgf/cm²",
        Unit("US"): "lb/ft², lbf/ft², lbs/ft², lb/sq ft",
        Unit("US", 144): "psi",
        Unit("US", 1000): "ksf, kip/ft², kips/ft², k/ft²",
        Unit("US", 2000): "tsf",
        Unit("US", 144_000): "ksi",
    },
    "unit weight": {
        Unit("SI"): "kN m-3, kN/cu m, kPa/m",
        Unit("SI", 0.001): "N/m³",
        Unit("SI", 1000): "MN/m³",
        Unit("SI", GRAVITY): "t/m³, tf/m³, Mg/m³, g/cm³, g/cc",
        Unit("SI", GRAVITY / 1000): "kg/m³, kgf/m³",
        Unit("US"): "lb/ft³, lbf/ft³, lbs/ft³, lb/cu ft, psf/ft",
        Unit("US", 1000): "kcf, kip/ft³, kips/ft³, k/ft³",
    },
    "force": {Unit("SI", 1000): "MN", Unit("US"): "lbf, lbs", Unit("US", 1000): "kip, kips"},
    "force/length": {Unit("US"): "lbf/ft, lbs/ft, plf", Unit("US", 1000): "klf, kip/ft, kips/ft, k/ft"},
    "deg": {
        Unit(): "deg, degs, degree, degrees, °, o",
        Unit(None, 180 / math.pi): "rad, radian, radians",
    },
    "": _PURE,
    "g": {Unit(): "1, g, none", Unit(None, 0.01): "%, percent, %g"},
    "percent": _PURE | {Unit(None, 0.01): "%, percent"},
}
_GRADIENTS = {"%": "%, percent", "H:V": "H:V, H:1V, xH:1V, nH:1V", "V:H": "V:H", "1 in": "1 in, 1 in x, 1 in n, 1V:xH"}
# `Grad` is a degree in German, and a hundredth of a right angle elsewhere.
_OTHER_UNITS = "km grad gon m/s2 ft/s2"


def usual_unit(kind: Kind, system: System) -> str:
    """The unit to type, or nothing for a pure number."""
    return {"deg": "deg", "percent": ""}.get(kind, UNITS[system][kind].label)


_UNITS: dict[Kind, dict[str, Unit]] = {
    kind: {squashed(usual_unit(kind, system)): Unit(system) for system in UNITS if usual_unit(kind, system)}
    | {squashed(name): unit for unit, names in _SPELLINGS.get(kind, {}).items() for name in names.split(", ")}
    for kind in UNITS["SI"]
}
_RATIOS = {squashed(name): Unit(gradient=form) for form, names in _GRADIENTS.items() for name in names.split(", ")}
ANY_UNIT = frozenset({*(name for units in _UNITS.values() for name in units), *map(squashed, _OTHER_UNITS.split())})
SOIL_UNITS = frozenset(
    {name for kind in ("stress", "unit weight", "deg") for name, unit in _UNITS[kind].items() if unit.factor == 1}
    - {"o"}
)
"""Units that a column of anything but an input seldom has."""


def is_unit(text: str) -> bool:
    """Whether `text` is a unit and nothing else, be it one that an input can use or not."""
    unit = squashed(text[:200])
    return (unit in ANY_UNIT or unit in _RATIOS) and not unit.isdigit()


def fits(column: Column, unit: str) -> bool:
    return any(squashed(unit) in _UNITS[kind] for kind in column.kinds)


def converts(text: str) -> bool:
    """Whether `text` is a unit other than the usual one of its system."""
    found = (units.get(squashed(text[:20])) for kind, units in _UNITS.items() if kind not in ("g", "percent"))
    return any(unit and unit.factor != 1 for unit in found)


@functools.lru_cache(maxsize=1024)
def unit_of(column: Column, unit: str, text: str = "") -> Unit | None:
    """None if no unit is stated. One that the column cannot take is refused, quoting `text`."""
    spelling = squashed(unit)
    if not spelling or not column.numeric:
        return None
    for kind in column.kinds:
        if spelling in _UNITS[kind]:
            return _UNITS[kind][spelling]
    if column.incline and spelling in _RATIOS:
        return _RATIOS[spelling]
    usual = " or ".join(dict.fromkeys(usual_unit(kind, system) for kind in column.kinds for system in UNITS))
    remedy = f"Give it in {usual}." if usual else "Give it as a plain number."
    raise EarthPressureError("wrong_unit", f"{shown(text or unit)} has a unit that {column.name} cannot take. {remedy}")

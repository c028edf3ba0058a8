"""The two systems of units, and how each kind of quantity is labelled and rounded in them."""

from typing import Literal, NamedTuple

System = Literal["SI", "US"]

Kind = Literal[
    "", "g", "percent", "deg", "length", "stress", "unit weight", "force", "force/length", "moment", "moment/length"
]
"""A kind of quantity. The first is a pure number, `g` a fraction of gravity, and `percent` a fraction shown as one."""


class Unit(NamedTuple):
    label: str
    decimals: int


_COMMON: dict[Kind, Unit] = {"": Unit("", 4), "g": Unit("", 4), "percent": Unit("%", 1), "deg": Unit("°", 2)}

UNITS: dict[System, dict[Kind, Unit]] = {
    "SI": {
        **_COMMON,
        "length": Unit("m", 3),
        "stress": Unit("kPa", 2),
        "unit weight": Unit("kN/m³", 2),
        "force": Unit("kN", 2),
        "force/length": Unit("kN/m", 2),
        "moment": Unit("kN·m", 2),
        "moment/length": Unit("kN·m/m", 2),
    },
    "US": {
        **_COMMON,
        "length": Unit("ft", 2),
        "stress": Unit("psf", 1),
        "unit weight": Unit("pcf", 1),
        "force": Unit("lb", 0),
        "force/length": Unit("lb/ft", 0),
        "moment": Unit("lb·ft", 0),
        "moment/length": Unit("lb·ft/ft", 0),
    },
}


class Units(NamedTuple):
    """The labels that a result carries. Thrust and moment are per unit length of wall."""

    length: str
    unit_weight: str
    pressure: str
    force: str
    thrust: str
    moment: str


_LABELLED: tuple[Kind, ...] = ("length", "unit weight", "stress", "force", "force/length", "moment/length")
LABELS = {system: Units(*(units[kind].label for kind in _LABELLED)) for system, units in UNITS.items()}

_FOOT, _POUND = 0.3048, 4.4482216152605e-3

SI_PER_US: dict[Kind, float] = {
    "length": _FOOT,
    "stress": _POUND / _FOOT**2,
    "unit weight": _POUND / _FOOT**3,
    "force": _POUND,
    "force/length": _POUND / _FOOT,
    "moment": _POUND * _FOOT,
    "moment/length": _POUND,
}
"""The size of each US unit in the SI unit of its kind. The other kinds are the same in both systems."""

GAMMA_WATER: dict[System, float] = {"SI": 9.81, "US": 62.4}


def with_unit(title: str, kind: Kind, system: System) -> str:
    """A heading, with its unit in brackets if it has one."""
    label = UNITS[system][kind].label
    return f"{title} ({label})" if label else title

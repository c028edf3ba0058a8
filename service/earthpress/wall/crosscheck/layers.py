"""Each layer by itself: its pressure by a plane wedge, and by a stress field that turns in a fan or a jump.

Both are closed forms, since the soil above is taken as a surcharge on soil without weight. The plane errs on the
unsafe side and the field on the safe side, so the distance between them measures what a plane surface misses.
"""

from __future__ import annotations

from math import cos, inf, radians, sin, sqrt, tan
from typing import NamedTuple

from earthpress.errors import EarthPressureError
from earthpress.methods import slipline
from earthpress.methods.coulomb import ACTIVE
from earthpress.methods.slipline.stress import Wedge
from earthpress.wall.column import Stretch, head_factor, loading
from earthpress.wall.layered import effective_quake
from earthpress.wall.model import Layer, Wall
from earthpress.wall.solution import STILL, Quake

RECOVERED = 0.33
"""The share of the way from the weightless field to the plane at which the slip line with weight lies.

It holds while the two are close. A passive plane runs away without limit, and the share then falls.
"""

IN_A_JUMP = 0.85
"""The same share where the stress jumps. The field is then needlessly safe, and the plane is nearly right."""

_GAUSS = 0.5 / sqrt(3)


class Pressure(NamedTuple):
    """Horizontal effective pressure at one depth: the best value, and that of a plane with `plane_friction`."""

    best: float
    plane: float
    fan: float = 0.0
    """Radians through which the stress turns between the ground and the back. It is negative in a jump."""
    dip: float = 0.0
    """Radians below the horizontal at which the slip surface leaves the back."""
    stands: bool = True
    """False if the layer would slide under an endless slope, so that level ground was taken in its place."""


class Share(NamedTuple):
    """What one stretch adds to the horizontal thrust, with tension cut off as the wall asks."""

    stretch: Stretch
    best: float
    plane: float
    water: float
    cracked: float
    """The length, from the stretch's top, that is cut off."""
    middle: Pressure


def shaking(wall: Wall) -> Quake:
    return Quake(wall.seismic.kh, wall.seismic.kv) if wall.seismic else STILL


def plane_friction(wall: Wall, layer: Layer) -> float:
    """With more wall friction than this, a passive plane is too flat to stand for the true surface."""
    return layer.delta if wall.sense == ACTIVE else min(layer.delta, layer.friction / 3)


def shares(wall: Wall, column: list[Stretch], theta: float, precise: bool) -> list[Share]:
    """Each stretch under an endless slope `theta`. `precise` spends a millisecond on each wide fan."""
    quake = shaking(wall)
    drained = effective_quake(wall, column, quake)
    cover, cut = 1 + tan(radians(theta)) * tan(radians(wall.batter)), wall.sense == ACTIVE and wall.tension != "keep"
    found, flow = [], head_factor(wall)
    for stretch in column:
        top, bottom, layer = stretch.top, stretch.bottom, stretch.layer
        length, z = bottom - top, (top + bottom) / 2
        own, gamma, head = stretch.weight(z) * cover, stretch.weight.b * cover, stretch.head(z) * flow
        load, tilt = own + wall.surcharge, quake if stretch.undrained else drained
        if head and wall.seeping:
            # Seepage tilts the load, as an earthquake does.
            down, toward = loading(wall, stretch, *quake)
            tilt = Quake(wall.sense * toward(z) / load, 1 - down(z) / load)
        middle = _standing(wall, layer, theta, own, load, tilt, precise)
        best, plane, cracked = middle.best * length, middle.plane * length, 0.0
        flooded = stretch.undrained and wall.free_water > 0
        # A pressure that is so large cannot fall to nothing within the stretch.
        if cut and layer.cohesion and (flooded or min(middle[:2]) < gamma * length * (1 + 2 * tilt.kh)):
            step = gamma * length * _GAUSS
            above, below = (_plane(wall, layer, layer.delta, theta, load + each, tilt) for each in (-step, step))
            rise = (below - above) / (2 * _GAUSS) if below < inf else gamma * length
            # Free water enters any gap, so undrained soil under it presses no less than the water.
            least, rise = (head, rise - stretch.head.b * length) if flooded else (0.0, rise)
            best, cracked = _pressing(middle.best - least, rise, length)
            best, plane = best + least * length, _pressing(middle.plane - least, rise, length)[0] + least * length
        water = head * length
        if flooded:
            best, plane = best - water, plane - water
        elif stretch.undrained:
            # Its pressure is a total stress, which holds the water's.
            water = stretch.head(z + cracked / 2) * flow * (length - cracked)
            best, plane = best - water, plane - water
        found.append(Share(stretch, best, plane, water, cracked, middle))
    return found


def _pressing(middle: float, rise: float, length: float) -> tuple[float, float]:
    """The positive area under a straight line that grows by `rise`, and the length over which it is negative."""
    if middle >= rise / 2:
        return middle * length, 0.0
    if middle <= -rise / 2:
        return 0.0, length
    share = 0.5 + middle / rise
    return (middle + rise / 2) * share * length / 2, (1 - share) * length


def _standing(wall: Wall, layer: Layer, theta: float, own: float, load: float, quake: Quake, precise: bool) -> Pressure:
    if found := _pressure(wall, layer, theta, own, load, quake, precise):
        return found
    for tilt in (quake, STILL):
        if found := _pressure(wall, layer, 0.0, own, load, tilt, precise):
            return found._replace(stands=False)
    raise ArithmeticError


def _pressure(
    wall: Wall, layer: Layer, theta: float, own: float, load: float, quake: Quake, precise: bool
) -> Pressure | None:
    sense, phi, c, delta = wall.sense, layer.friction, layer.cohesion, layer.delta
    if phi < 1e-6 and not c:
        return Pressure(load * (1 - quake.kv), load * (1 - quake.kv))
    if not (delta or layer.adhesion or theta or wall.batter or quake.kh):
        # The plane and the field are both Rankine's state.
        spread = radians(45 + sense * phi / 2)
        exact = (load * (1 - quake.kv) / tan(spread) - 2 * sense * c) / tan(spread)
        return Pressure(exact, exact, 0.0, -spread)
    soil = Wedge(sense, phi, delta, theta, wall.batter, *quake, c, layer.adhesion)
    bearing = soil.gravity * load * cos(radians(theta))
    friction = bearing * cos(soil.ground) * abs(soil.tan)
    if bearing * abs(sin(soil.ground)) > (c + friction) * (1 + 1e-9):
        return None
    field, fan, dip = _field(soil, bearing, wall.batter)
    plane = _plane(wall, layer, delta, theta, load, quake)
    if fan <= 0 and plane < inf:
        # A wall that drags the soil the wrong way imposes its obliquity, as the field does.
        best = field + (plane - field) * (IN_A_JUMP if delta >= 0 else RECOVERED)
    else:
        by_weight = own / load * friction / (friction + c)
        gap = min(plane - field, 1e6 * load) if plane < inf or sense != ACTIVE else 0.0
        step = RECOVERED * gap / (1 + gap / field if gap > 0 < field else 1)
        wide = phi and abs(gap) > (0.04 if precise else 1.0) * abs(field)
        gain = _weight_gain(wall, layer, theta, quake) if wide else None
        best = field + (by_weight * step if gain is None else gain * own)
    if (gentle := plane_friction(wall, layer)) != delta:
        plane = _plane(wall, layer, gentle, theta, load, quake)
    return Pressure(best, plane if plane < inf else best, fan, dip)


def _field(soil: Wedge, bearing: float, batter: float) -> tuple[float, float, float]:
    """The weightless field's horizontal pressure, its fan and its dip."""
    p, chi = soil.rankine(bearing)
    end = soil.back + soil.on_back(p)
    if (soil.c and (soil.delta or soil.adhesion)) or soil.sticks(chi):
        end = soil.meet_back(p, chi)
    normal, shear = soil.traction(soil.turn(p, chi, end), end - soil.back)
    # Soil that rides on the back shears on a second surface, which one plane also misses.
    fan = 1e-9 if end == chi and soil.sticks(chi) else chi - end
    return normal + shear * tan(radians(batter)), fan, soil.tilt - end - soil.mu


def _weight_gain(wall: Wall, layer: Layer, theta: float, quake: Quake) -> float | None:
    """By how much the slip line's horizontal coefficient for weight exceeds that for a surcharge."""
    case = wall.sense, layer.friction, layer.delta, theta, wall.batter, *quake
    try:
        k = slipline.coefficient(*case)
    except EarthPressureError:
        return None
    soil = Wedge(*case)
    horizontal = k * (1 - quake.kv) * cos(radians(wall.batter + wall.sense * layer.delta))
    cover = 1 + tan(radians(theta)) * tan(radians(wall.batter))
    return horizontal / cover - _field(soil, soil.gravity * cos(radians(theta)), wall.batter)[0]


def _plane(wall: Wall, layer: Layer, delta: float, theta: float, load: float, quake: Quake) -> float:
    """The critical plane's horizontal pressure, or infinity if there is none.

    The wedge resists with `(A d^2 + B d + C) / (D d + E)`, as in `coulomb.cohesion_coefficient`.
    """
    sense, slope, batter = wall.sense, radians(theta), radians(wall.batter)
    phi, delta, apex = sense * radians(layer.friction), radians(delta), slope - batter
    down, across = -load * cos(slope) * sense * (1 - quake.kv), -load * cos(slope) * quake.kh
    strength = layer.cohesion * cos(phi)
    a = down * sin(slope - phi) + across * cos(slope - phi) + strength
    b = down * cos(batter - phi) - across * sin(batter - phi) + 2 * strength * sin(apex)
    b += layer.adhesion * sin(apex - phi)
    c = strength + layer.adhesion * cos(phi)
    d, e = cos(apex - phi - sense * delta), sin(phi + sense * delta)
    if a < -1e-9 * load or (d < 1e-6 and e <= 0):
        return inf
    if e > 0 and b * e >= c * d:
        least = c / e
    else:
        root, linear = 2 * sqrt(max(a * (a * e * e - b * d * e + c * d * d), 0.0)), b * d - 2 * a * e
        least = (root + linear) / (d * d) if abs(d) > 1e-3 else (4 * a * c - b * b) / (root - linear)
    normal = -sense * least * cos(delta)
    return normal - sense * (normal * tan(delta) + layer.adhesion) * tan(batter)

"""Keys that have no sound meaning together. As in `checks`, each test asks whether a fault is present."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from earthpress.errors import Problem

if TYPE_CHECKING:
    from earthpress.wall.model import Wall

NEEDED_AT_REST = "At rest, a layer needs its effective phi or its k0."


def conflicts(wall: Wall) -> Iterator[Problem]:
    yield from _weightless(wall)
    yield from _water(wall)
    for index, layer in enumerate(wall.layers if wall.state == "at_rest" else ()):
        if layer.su is not None and layer.phi is None and layer.k0 is None and not layer.given:
            yield Problem("missing_key", NEEDED_AT_REST, ("layers", index, "phi"))
    if any(layer.given for layer in wall.layers):
        yield from _refuse(wall, "A layer's own k or fluid", "is for plane ground", "ground")
    if wall.state == "at_rest" and wall.seismic is not None and abs(wall.seismic.kv) > 0:
        yield _conflict("Wood's increment for a wall at rest has no kv; leave it out.", "seismic", "kv")
    if wall.elastic == "flexible" and wall.state == "at_rest":
        yield _conflict("A wall at rest does not move, so it cannot be flexible.", "elastic")
    elif wall.elastic == "flexible" and not wall.loads:
        yield _conflict("elastic applies to the loads alone, and there are none; leave it out.", "elastic")
    if wall.compaction is not None:
        yield from _compaction(wall)
    if wall.fill_width is not None:
        yield from _narrow(wall)
    if wall.envelope is not None:
        yield from _envelope(wall)
    elif wall.supports:
        yield Problem("missing_key", "supports take their loads from an envelope: 'peck' or 'fhwa'.", ("envelope",))
    for key in ("minimum_pressure", "minimum_fluid"):
        if getattr(wall, key) > 0 and wall.state == "passive":
            yield _conflict(f"{key} would overstate passive resistance; leave it out.", key)
        elif getattr(wall, key) > 0 and wall.tension == "keep":
            yield _conflict(f"{key} rules out tension, but tension is 'keep'; drop one of them.", key)


def _conflict(sentence: str, *path: str | int) -> Problem:
    return Problem("conflict", sentence, path)


def _in_use(wall: Wall) -> dict[str, bool]:
    """Keys that some others rule out, and whether the wall uses each."""
    return {
        "theta": abs(wall.theta) > 0,
        "batter": abs(wall.batter) > 0,
        "surcharge": wall.surcharge > 0,
        "ground": bool(wall.ground),
        "loads": bool(wall.loads),
        "seismic": wall.shaken,
        "tension": wall.tension in ("water_filled", "keep"),
        "minimum_pressure": wall.minimum_pressure > 0,
        "minimum_fluid": wall.minimum_fluid > 0,
        "compaction": wall.compaction is not None,
        "fill_width": wall.fill_width is not None,
        "envelope": wall.envelope is not None,
    }


def _refuse(wall: Wall, subject: str, reason: str, *keys: str) -> Iterator[Problem]:
    in_use = _in_use(wall)
    return (_conflict(f"{subject} {reason}, so it cannot take {key}.", key) for key in keys if in_use[key])


def _weightless(wall: Wall) -> Iterator[Problem]:
    """A fluid with no gamma gives a pressure, but no vertical stress for anything else to use."""
    if all(layer.gamma is not None for layer in wall.layers):
        return
    bottom, retained, in_use = 0.0, wall.retained, _in_use(wall)
    users = [key for key in ("surcharge", "batter", "seismic", "compaction", "fill_width", "envelope") if in_use[key]]
    for index, layer in enumerate(retained):
        bottom += layer.thickness
        if layer.gamma is None and layer.fluid is not None:
            needs = users + ["the water table"] * (wall.water_depth < min(bottom, wall.height) * (1 - 1e-9))
            needs += ["the soil below"] * any(lower.gamma is not None for lower in retained[index + 1 :])
            needs += ["gamma_sat"] * (layer.gamma_sat is not None)
            if needs:
                sentence = f"With {needs[0]}, a fluid needs the soil's gamma too, so that K = fluid / gamma."
                yield Problem("missing_key", sentence, ("layers", index, "gamma"))


def _water(wall: Wall) -> Iterator[Problem]:
    if wall.water is None:
        if wall.upstand > 0:
            sentence = "Only water touches an upstand, and there is none. Soil against the wall belongs in height."
            yield _conflict(sentence, "upstand")
        return
    if wall.hydrodynamic and wall.seismic is None:
        yield Problem("missing_key", "Hydrodynamic pressure needs an earthquake's kh.", ("seismic",))
    if wall.free_water > 0:
        if wall.water.flow == "parallel":
            yield _conflict("Water above the ground is still, so it cannot seep along the slope.", "water", "flow")
        yield from _refuse(wall, "Ground under free water", "was not dug in the dry", "envelope")


def depths(wall: Wall) -> Iterator[Problem]:
    base, limit = wall.height * (1 + 1e-9), f"the wall's height of {wall.height:g}"
    for index, added in enumerate(wall.pressures):
        if added.bottom <= added.top:
            sentence = f"bottom is {added.bottom:g}; it must be deeper than top, {added.top:g}."
            yield Problem("out_of_range", sentence, ("pressures", index, "bottom"))
        elif added.bottom > base:
            sentence = f"bottom is {added.bottom:g}; it must be at most {limit}."
            yield Problem("out_of_range", sentence, ("pressures", index, "bottom"))
    for index, load in enumerate(wall.loads):
        if load.depth >= wall.height:
            sentence = (
                f"depth is {load.depth:g}. A load presses only on the wall below it, so it must be less than {limit}."
            )
            yield Problem("out_of_range", sentence, ("loads", index, "depth"))
    for index, (above, depth) in enumerate(pairwise([-1.0, *wall.supports])):
        if depth > wall.height:
            yield Problem("out_of_range", f"The depth is {depth:g}; it must be at most {limit}.", ("supports", index))
        elif depth < above + 1e-6 * wall.height:
            sentence = f"The depth is {depth:g}; it must be below the support before it, at {above:g}."
            yield Problem("out_of_range", sentence, ("supports", index))


def _compaction(wall: Wall) -> Iterator[Problem]:
    if wall.state == "passive":
        yield _conflict("Compaction adds nothing to passive resistance; leave it out.", "compaction")
    yield from _refuse(wall, "Compaction", "has its own envelope", "envelope", "fill_width")
    if wall.tension == "keep":
        yield _conflict("Compaction rules out tension, but tension is 'keep'; drop one of them.", "tension")


def _narrow(wall: Wall) -> Iterator[Problem]:
    if wall.state in ("active", "passive"):
        sentence = "Arching in a narrow fill is for state 'at_rest'. With Ka it would give less than a wedge needs."
        yield _conflict(sentence, "fill_width")
    yield from _refuse(wall, "A narrow fill", "lies level between vertical faces", "theta", "batter", "ground")
    yield from _refuse(wall, "A narrow fill", "is not the half-space of the elastic forms", "loads")
    yield from _refuse(wall, "A narrow fill", "may lose its arching when shaken", "seismic")
    yield from _refuse(wall, "A narrow fill", "has its own diagram", "minimum_pressure", "minimum_fluid")
    if all(layer.delta == 0 for layer in wall.retained):
        yield Problem("missing_key", "A narrow fill arches by wall friction, so give delta.", ("layers", 0, "delta"))
    for index, layer in enumerate(wall.retained):
        if layer.delta < 0:
            yield _conflict("A narrow fill hangs on its faces, so delta cannot be negative.", "layers", index, "delta")


def _envelope(wall: Wall) -> Iterator[Problem]:
    if wall.state in ("passive", "at_rest"):
        yield _conflict("Apparent pressure is for state 'active'.", "envelope")
    if wall.envelope == "fhwa" and not wall.supports:
        yield Problem("missing_key", "FHWA's envelope takes its shape from the supports' depths.", ("supports",))
    subject = "Apparent pressure"
    yield from _refuse(wall, subject, "was measured on vertical cuts in level ground", "theta", "batter", "ground")
    yield from _refuse(wall, subject, "is a static envelope", "seismic", "tension", "minimum_pressure", "minimum_fluid")
    retained = wall.retained
    for index, layer in enumerate(retained):
        if (layer.su is None) != (retained[0].su is None):
            sentence = "An envelope is for sand (phi) or for clay (su). For a mixed cut, check it as each in turn."
            yield _conflict(sentence, "layers", index)
        elif layer.c > 0:
            yield _conflict("The envelope for sand counts on no c. Leave it out, or give su.", "layers", index, "c")

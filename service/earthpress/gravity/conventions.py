"""The choices on which programs differ, as they were made for one wall, and what was not checked."""

from __future__ import annotations

from collections.abc import Iterator

from earthpress.gravity.geometry import Geometry
from earthpress.gravity.pressures import Thrusts, ground_slope, height_ratio
from earthpress.gravity.trials import Trials
from earthpress.report import quantity
from earthpress.wall.model import METHOD_NAMES
from earthpress.wall.result import UNDRAINED_NOTE
from earthpress.wall.water import FREE_WATER_NOTE


def used(trials: Trials) -> Iterator[str]:
    yield from _thrust(trials)
    yield from _actions(trials)
    yield from _water(trials.shape)
    yield from _earthquake(trials)
    yield from _sliding(trials)
    yield from _bearing(trials)
    yield from _members(trials.shape)


def not_checked(trials: Trials) -> Iterator[str]:
    yield from ("overall slope stability", "settlement", "deflection", "the structure's strength")
    shape = trials.shape
    if max(shape.water_at_heel, 0) != max(shape.water_in_front, 0):
        yield "piping and heave from seepage under the base"
    if trials.pressures.whole.shaken:
        yield from ("liquefaction", "the loss of bearing resistance to the foundation soil's own inertia")


def solver_notes(back: Thrusts) -> list[str]:
    """Those of the plane with every load on it."""
    undrained = "Undrained layers use total stress, so their earth pressure includes the pore water's."
    own = {UNDRAINED_NOTE: undrained, FREE_WATER_NOTE: "Free water adds to the water pressure on the ground below it."}
    return [own.get(note, note) for note in list(back.runs.values())[-1].notes]


def _length(shape: Geometry, value: float) -> str:
    return quantity(value, "length", shape.wall.units)


def _thrust(trials: Trials) -> Iterator[str]:
    shape, whole = trials.shape, trials.pressures.whole
    wall, back = shape.wall, shape.back()
    pressure = "pressure at rest" if whole.state == "at_rest" else f"active pressure ({METHOD_NAMES[whole.method]})"
    if shape.virtual:
        direction = "parallel to the ground"
        if wall.virtual_friction == "layers" and whole.method != "rankine":
            direction = "at each layer's own wall friction"
        elif wall.retained.ground and whole.state == "active":
            direction = f"at {ground_slope(wall.retained, back):z.1f}°, the ground's mean slope behind it"
        elif wall.retained.theta and whole.method != "rankine" and any(layer.cohesion for layer in whole.retained):
            direction += ", or at a layer's friction angle if that is less"
        yield (
            f"Back: the {pressure} acts on the vertical through the heel's end, {_length(shape, back.height)} high, "
            f"{direction}. The soil inside it is weight."
        )
    else:
        yield (
            f"Back: the {pressure} acts on the plane from the top of the stem to the heel's lower corner, at "
            f"{back.batter:.1f}° to the vertical. Its vertical part acts on that plane, at the thrust's height."
        )
    if len(wall.retained.layers) > 1 and (wall.retained.theta or wall.retained.ground):
        yield "Layers: their boundaries are level, and the first reaches up to the ground."
    forces = next(iter(trials.by_combination.values()))[0].actions.back.forces
    does = "acts upward and overturns" if forces["earth"].vertical < 0 else "resists"
    yield f"Overturning: moments are about the toe. The thrust's vertical part {does}, with the thrust's own factor."


def _actions(trials: Trials) -> Iterator[str]:
    wall, burdens = trials.wall, [burden for burden, _ in trials.standing.burdens]
    if trials.scheme.code.family in ("en1997", "aashto"):
        yield (
            "Actions: the weights, the earth pressure, any water and any permanent load on the heel are each tried "
            "with their high and their low factor. Forces of one origin share a factor."
        )
    if wall.retained.surcharge or any(not load.permanent for load in wall.retained.loads):
        on_heel = any(burden.source == "variable_weight" for burden in burdens)
        yield (
            "Variable loads: the surcharge, and each load that is not marked permanent. Their thrust is tried "
            f"present and absent{', and so, apart from it, is their weight on the heel' * on_heel}."
        )
    if burdens and wall.retained.loads:
        yield (
            "Loads: the part over the heel is weight, and only the part beyond it presses on the virtual back. "
            "A point load or a rectangle never holds the wall down."
        )
    if wall.foundation.depth > wall.section.base_thickness and trials.shape.front_corner:
        yield f"Soil on the toe: its weight is {'counted' if wall.toe_soil else 'left out'}."


def _water(shape: Geometry) -> Iterator[str]:
    if max(shape.water_at_heel, shape.water_in_front) > 0:
        front = "as given" if shape.wall.foundation.water_depth is not None else "taken at the base's underside"
        yield (
            f"Water: weights are total, with water pressure all round. The level in front is {front}. Uplift runs "
            "straight from toe to heel and overturns; water in front resists."
        )


def _earthquake(trials: Trials) -> Iterator[str]:
    if not trials.pressures.whole.shaken:
        return
    rule = "The thrust and the inertia act together in full."
    if trials.scheme.code.family == "aashto":
        rule = "The worse is taken of PAE with half of PIR, and of half of PAE, at least PA, with all of PIR."
    yield (
        f"Earthquake: the increment acts at {height_ratio(trials.wall):.3g} of the height. The wall, the soil on it "
        f"and permanent loads have an inertia of kh W, and any kv is tried both ways. {rule}"
    )


def _sliding(trials: Trials) -> Iterator[str]:
    wall, shape = trials.wall, trials.shape
    soil, parts = wall.foundation, []
    if soil.phi or soil.friction is not None:
        friction = "V tan φ′, as for concrete cast on the soil" if soil.friction is None else "V tan δ"
        parts.append(f"{friction}, {'with adhesion over the length in contact' if soil.adhesion else 'with no c′'}")
    if soil.su:
        parts.append(f"B′ su undrained{', at most 0.4 V' * wall.open_base}")
    yield f"Sliding: the base resists with {'; or, if less, with '.join(parts)}."
    if any(trial.sums.horizontal < 0 for tried in trials.by_combination.values() for trial in tried):
        yield "Sliding backward: where H acts toward the fill, the base alone resists, and the fill's pressure stays."
    if not soil.passive:
        yield f"Passive resistance: none is counted{', so the key adds nothing' * bool(wall.section.key)}."
    else:
        stricter = " It calls for the higher factor of safety." * (trials.scheme.code.family == "global")
        yield (
            f"Passive resistance: on a smooth face, from {_length(shape, shape.overdig)} below the ground in front, "
            f"and against sliding alone.{stricter}"
        )
    if wall.section.key and soil.passive:
        slidings = (each for tried in trials.by_combination.values() for trial in tried for each in trial.slidings)
        worst = max(slidings, key=lambda each: each.verdict.utilisation)
        idle = " It adds nothing in the case that governs sliding." * (not worst.keyed)
        yield (
            "Key: the pressures on both sides are carried down to its tip, unless the wall does better without it."
            f"{idle} Behind it, the foundation soil presses if that gives more than the retained layers. Its weight is "
            "left out, since it takes the place of soil."
        )


def _bearing(trials: Trials) -> Iterator[str]:
    soil, code = trials.wall.foundation, trials.scheme.code
    if soil.phi or soil.su:
        theory = "Vesic's factors, with AASHTO's for groundwater" if code.family == "aashto" else "EN 1997-1 Annex D"
        yield (
            f"Bearing: {theory}, for a strip of width B′ on one soil under level ground. Inclination factors apply, "
            f"with m = 2, and no depth factors.{' The undrained check is by total stress.' * bool(soil.su)}"
        )
    if code.characteristic_geometry:
        yield "DA2*: e, B′, the inclination factors and the V that resists sliding come from unfactored loads."
    if soil.allowable:
        yield "Allowable pressure: it is set against the peak under unfactored loads, and in any earthquake."


def _members(shape: Geometry) -> Iterator[str]:
    wall = shape.wall
    stem = "The stem takes the horizontal pressure on its own height"
    if shape.virtual and (wall.retained.theta or wall.retained.ground) and wall.retained.state == "active":
        stem += ", from a thrust parallel to the ground where a layer has no wall friction"
    stem += ", and it alone takes the compaction" * (wall.retained.compaction is not None)
    heel = "with" if wall.heel_reaction else "without"
    heel = f" The heel is taken {heel} the ground's reaction, the uplift and the thrust's vertical part."
    yield f"Members: forces are at the stem's foot and faces. {stem}.{heel * bool(wall.section.heel)}"

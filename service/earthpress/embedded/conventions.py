"""Each convention that a design used, where programs differ, and what it did not check."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from earthpress.embedded import seepage
from earthpress.embedded.model import METHOD_NAMES, EmbeddedWall
from earthpress.embedded.result import Equilibrium
from earthpress.report import quantity

NOT_CHECKED = (
    "Not checked: overall stability; vertical equilibrium of the wall; basal heave in clay, and uplift of a sealed "
    "floor; deflection and settlement; the stages of digging; the strength of the wall and of any prop or anchor."
)

_FORMS = {
    "propped": "Free-earth support: the wall turns about the prop, and the pressure above the prop counts. The moment "
    "is not reduced for the wall's flexibility, and the prop force is not raised for arching.",
    "simplified": "Simplified cantilever: the moments balance about the toe, where one force stands for the reversed "
    "pressures. The added depth must supply that force, and is no factor of safety. The shear includes that force, "
    "so it is overstated; the full method gives less.",
    "full_uk": "Full cantilever, UK form: below the pivot, the pressure is passive behind and active in front.",
    "full_us": "Full cantilever, US form: below the pivot, the net pressure runs in a straight line to its value at "
    "the toe, which is passive behind and active in front.",
}

_TENSION = {
    "crack": "Soil in tension cracks, and the crack is dry.",
    "water_filled": "Soil in tension cracks, and the crack fills with water.",
    "keep": "Soil in tension pulls on the wall, as in some textbooks. That is unsafe if it cracks.",
}


def notes(wall: EmbeddedWall, combinations: Sequence[Equilibrium], length: float) -> Iterator[str]:
    yield _FORMS[wall.form]
    whose = "each combination's own" if len(combinations) > 1 else "the"
    lowered = f"The ground in front is lowered by {quantity(wall.lowering, 'length', wall.units)}."
    yield (
        f"{lowered if wall.lowering else 'There is no unplanned excavation.'} "
        f"The forces are for {whose} depth of equilibrium."
    )
    yield from _soil(wall, combinations)
    yield from _factors(wall, combinations)
    yield from _water(wall, length)
    if wall.loads:
        rigid = "on a rigid wall" if wall.elastic == "rigid" else "on a rigid wall, halved for a flexible one"
        yield f"The loads' pressures are the elastic ones {rigid}, for the retained height. They go on to the toe."
        yield from dict.fromkeys(load.note for load in wall.loads if load.note)
    if wall.piles:
        arching = f"{wall.piles.arching:g} times" if wall.piles.arching else "0.08 φ′d times, from 1 to 3 times,"
        yield (
            "Above the lowered ground, the pressures act on the whole spacing of the piles. Below it they act on a "
            f"pile's width, and the passive pressure on {arching} that width, up to the spacing."
        )
    yield NOT_CHECKED


def _soil(wall: EmbeddedWall, combinations: Sequence[Equilibrium]) -> Iterator[str]:
    rows = [row for each in combinations for row in each.coefficients]
    names = METHOD_NAMES | {"given": "your own coefficients"}
    used = {
        side: ", ".join(dict.fromkeys(names[row.method] for row in rows if row.side == side))
        for side in ("active", "passive")
    }
    theories = " ".join(f"{side.capitalize()} pressure: {words}." for side, words in used.items() if words)
    if used["active"] == used["passive"] != "":
        theories = f"Pressures: {used['active']}."
    yield f"{theories} In each layer, the parts of weight, surcharge and cohesion are added."
    if wall.envelope:
        whose = "Peck" if wall.envelope == "peck" else "FHWA"
        yield f"Above the lowered ground, {whose}'s envelope, from Rankine's Ka, replaces the soil's active pressure."
    layers = [wall.layers[number] for number in {row.layer for row in rows}]
    if any(layer.delta or layer.adhesion for layer in layers):
        yield "Wall friction and adhesion are fully mobilised on both faces. A vertical load on the wall may undo that."
    if any(layer.su is not None for layer in layers):
        yield "Undrained layers use total stress, so their pressure includes the pore water's. Check the long term too."
    if any(layer.su is not None or layer.c for layer in layers):
        yield _TENSION[wall.tension]
    if wall.prop_depth is None and (wall.theta > 0 or wall.loads or wall.surcharge or wall.permanent_surcharge):
        yield "The reversed passive pressure behind the toe counts any surcharge, but no local load or rising ground."


def _factors(wall: EmbeddedWall, combinations: Sequence[Equilibrium]) -> Iterator[str]:
    if wall.code in ("en1997-da1", "en1997-da3") and any(each.applied["active"] != 1 for each in combinations):
        if wall.single_source:
            yield "Active, passive and water pressure are a single source, so they take the same factor on actions."
        else:
            yield "The factor on actions multiplies the active and the water pressure, and not the passive."
    elif any(each.applied["passive"] != 1 for each in combinations):
        yield (
            "The factor on passive resistance applies to the whole passive pressure, not the net, for the forces as "
            "well as the depth. The water on both faces takes one factor."
        )
    if any(each.name != each.combination for each in combinations):
        yield "A favourable combination takes the lower factor on loads near the prop, and on higher water in front."


def _water(wall: EmbeddedWall, length: float) -> Iterator[str]:
    behind, front = wall.levels
    if wall.water is None:
        return
    if wall.water.front is None and behind < front:
        yield "The excavation is pumped down to the lowered ground."
    if seepage.gradient(wall, length):
        yield (
            "Water seeps under the toe, and its head falls evenly along the wall. That changes the effective stress "
            "on both faces. It understates the gradient in a narrow cut, and where the layers differ in permeability."
        )
    elif behind != front and not wall.piles:
        if wall.water.toe == "sealed":
            reason = "The toe is sealed"
        elif length <= max(behind, seepage.exit_depth(wall)):
            reason = "The toe is not below the water on both sides"
        else:
            reason = "An undrained layer in front seals the toe"
        yield f"{reason}, so the water on each face is hydrostatic."

"""A gravity wall's working: the weights and thrusts, then each check and each member in the case that governs it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from earthpress.design.codes import CODES
from earthpress.design.strength import design_angle
from earthpress.gravity import stability
from earthpress.gravity.actions import FREE_WATER, FRONT_WATER, SOURCES, UPLIFT, Action, Actions, Sums
from earthpress.gravity.analysis import listed
from earthpress.gravity.coefficients import Raised, raised
from earthpress.gravity.geometry import Plane
from earthpress.gravity.planes import ALL, Part, Planes
from earthpress.gravity.planes import figure as _n
from earthpress.gravity.result import CHECKS, MEMBERS, GravityResult
from earthpress.gravity.stability import Bearing, Resultant, Sliding, Trial, Verdict
from earthpress.gravity.trials import Trials
from earthpress.gravity.weights import moments
from earthpress.methods.bearing import ANNEX_D
from earthpress.methods.dynamic import WESTERGAARD
from earthpress.report import Step
from earthpress.units import Kind

SYMBOLS = (
    "B is the base's width and D its depth. V, H, Mr and Mo are the totals of a case's force table. A subscript d "
    "marks a design value, and k an unfactored one. On a plane, H is its height and z the depth below its top; "
    "1 and 2 mark the top and bottom of a piece of length Δz; σv is the vertical stress, u the pore pressure and p the "
    "soil's horizontal pressure; P is a horizontal force, V a downward one, and M a moment about the plane's foot. "
    "Under a toe or a heel, b is the length in contact, from q tip to q face. A line that would repeat one above is "
    "left out. More decimals are carried than are shown."
)

VESIC = "AASHTO LRFD, after Vesic"

_FORCE: Kind = "force/length"
_MOMENT: Kind = "moment/length"


def steps(result: GravityResult) -> list[Step]:
    trials, planes = result.trials(), Planes()
    cases, peak = listed(trials), result.base_pressure.combination
    members = {name: each for name, each in result.members.items() if getattr(result.input.section, name, True)}
    named = [check.combination for check in result.checks.values()] + [peak]
    named += [case for name, each in members.items() if name != "stem" for case in each[1::2]]
    found = list(_weights(trials))
    for actions in dict.fromkeys(trial.actions for name, trial in cases.items() if name in named):
        found += _pressures(planes, actions, _users(actions, cases))
    for name, check in result.checks.items():
        heading = ", in ".join(dict.fromkeys((CHECKS[name], check.combination)))
        found += [Step("", heading), *_check(planes, name, cases[check.combination])]
    if not cases[peak].reaction.fate:
        found += [Step("", f"Greatest base pressure, in {peak}"), *_base_pressure(cases[peak])]
    for actions in dict.fromkeys(cases[case].actions for case in members["stem"][1::2]):
        found += _stem_pressures(planes, actions, _users(actions, cases))
    pressed = {peak}
    for name, forces in members.items():
        for case in dict.fromkeys(forces[1::2]):
            wanted = [index for index, own in enumerate(forces[1::2]) if own == case]
            found += _member(name, case, cases[case], wanted, pressed)
    return found


def _users(actions: Actions, cases: Mapping[str, Trial]) -> str:
    """The combinations that have these pressures."""
    users = (trial.combination for trial in cases.values() if trial.actions is actions)
    names, kv = dict.fromkeys(each.name for each in users if each.situation != "uplift"), actions.conditions.quake.kv
    without = ", the variable surcharge left out" * (not actions.conditions.surcharge)
    return " and ".join(names) + f", kv {'upward' if kv > 0 else 'downward'}" * bool(kv) + without


def _weights(trials: Trials) -> Iterator[Step]:
    section = trials.wall.section
    yield Step("", "Width and unfactored weights")
    parts = section.toe, section.front_taper, section.stem_top, section.back_taper, section.heel
    numbers = " + ".join(map(_n, parts))
    yield Step("B", "toe + front taper + stem top + back taper + heel", numbers, trials.shape.width, "length")
    for block, weight in trials.standing.blocks:
        area, (wide, high) = moments(block.polygon)[0], (max(v) - min(v) for v in zip(*block.polygon, strict=True))
        gamma = weight.force / area
        symbol = "γ" if any(math.isclose(gamma, own) for own, _ in block.zones) else "mean γ"
        equation, numbers = f"{symbol} × area", f"{_n(gamma)} × {_n(area)}"
        for share, sign in ((1, ""), (0.5, "½ ")):
            if math.isclose(area, share * wide * high, rel_tol=1e-7):
                equation, numbers = f"{sign}{symbol} b h", f"{sign and '½ × '}{_n(gamma)} × {_n(wide)} × {_n(high)}"
        yield Step(block.name, equation, numbers, weight.force, _FORCE)
    for burden, _ in trials.standing.burdens:
        yield Step(burden.name, burden.equation, " × ".join(map(_n, burden.terms)), burden.force, _FORCE)


def _pressures(planes: Planes, actions: Actions, users: str) -> Iterator[Step]:
    shape, plane = actions.shape, actions.shape.back()
    first = _start(actions, plane, "wall's height + rise of the ground over the heel")
    title = f"{plane.name.capitalize()} in {users}"
    yield from planes.thrusts(title, actions.back, actions.conditions.variable, ALL, first)
    others = [step for force in actions.forces for step in _other_force(actions, force, shape.water_in_front)]
    others = list(planes.once(others))
    yield from [Step("", "Other unfactored forces"), *others] if others else ()


def _stem_pressures(planes: Planes, actions: Actions, users: str) -> Iterator[Step]:
    shape = actions.shape
    parts: tuple[Part, ...] = ("horizontal", "moment")
    first = _start(actions, shape.stem(), "stem's height + rise of the ground over its taper")
    if actions.stem is not None:
        yield from planes.thrusts(f"Stem in {users}", actions.stem, actions.conditions.variable, parts, first)
    yield from [Step("", "Other unfactored forces on the stem")] * bool(actions.beside_stem)
    for force in actions.beside_stem:
        yield from _other_force(actions, force, shape.water_in_front - shape.slab)
        numbers = f"{_n(abs(force.horizontal))} × {_n(force.y)}"
        yield Step(f"{force.name}, M", "force × height", numbers, abs(force.horizontal) * force.y, _MOMENT)


def _start(actions: Actions, plane: Plane, height: str) -> Iterator[Step]:
    """The plane's height, and the design strengths."""
    if plane.rise:
        yield Step("H", height, f"{_n(plane.height - plane.rise)} + {_n(plane.rise)}", plane.height, "length")
    retained, strengths = actions.shape.wall.retained, actions.conditions.strengths
    at_rest = retained.state == "at_rest"
    for number, layer in enumerate(retained.layers[:20], 1):
        yield from _strengths(f"Layer {number}, ", layer.phi, layer.c, layer.su, *strengths)
        if own := raised(layer, at_rest, strengths.tan_phi):
            yield from _raised(f"Layer {number}, ", own, at_rest, strengths.tan_phi)


def _raised(prefix: str, own: Raised, at_rest: bool, factor: float) -> Iterator[Step]:
    """From a layer's own K to the sand that has it, and on to that sand's design K."""
    back, forth = (
        ("asin(1 − {0})", "1 − sin {0}") if at_rest else ("asin((1 − {0}) / (1 + {0}))", "tan²(45° − {0} / 2)")
    )
    yield Step(f"{prefix}φ′ for its K", back.format("K"), back.format(_n(own.given)), own.phi, "deg")
    yield from _strengths(prefix, own.phi, 0.0, None, factor, 1.0, 1.0)
    yield Step(f"{prefix}Kd", forth.format("φd"), forth.format(f"{_n(design_angle(own.phi, factor))}°"), own.design)


def _strengths(
    prefix: str, phi: float | None, c: float, su: float | None, on_phi: float, on_c: float, on_su: float
) -> Iterator[Step]:
    if phi and on_phi != 1:
        numbers = f"atan(tan {phi:g}° / {on_phi:g})"
        yield Step(f"{prefix}φd", "atan(tan φ′ / γφ′)", numbers, design_angle(phi, on_phi), "deg")
    if c and on_c != 1:
        yield Step(f"{prefix}cd", "c′ / γc′", f"{c:g} / {on_c:g}", c / on_c, "stress")
    if su and on_su != 1:
        yield Step(f"{prefix}su,d", "su / γcu", f"{su:g} / {on_su:g}", su / on_su, "stress")


def _other_force(actions: Actions, force: Action, front: float) -> Iterator[Step]:
    """The lines of one that is neither a weight nor the solver's. `front` is the depth of the water in front."""
    shape, kh, size = actions.shape, actions.conditions.quake.kh, abs(force.horizontal)
    width, gamma, (toe, heel) = _n(shape.width), _n(shape.gamma_water), map(_n, actions.uplift)
    if force.name == FRONT_WATER:
        yield Step(force.name, "½ γw hf²", f"½ × {gamma} × {_n(front)}²", size, _FORCE)
    elif force.name == FREE_WATER:
        yield Step(force.name, "½ γw d²", f"½ × {gamma} × {_n(math.sqrt(2 * size / shape.gamma_water))}²", size, _FORCE)
    elif force.name == UPLIFT:
        yield Step("Uplift, U", "½ B (u toe + u heel)", f"½ × {width} × ({toe} + {heel})", -force.vertical, _FORCE)
        numbers = f"{width} × ({toe} + 2 × {heel}) / (3 × ({toe} + {heel}))"
        yield Step("Uplift, x", "B (u toe + 2 u heel) / (3 (u toe + u heel))", numbers, force.x, "length")
    elif force.source == "inertia":
        yield Step(force.name, "kh Σ W", f"{kh:g} × {_n(size / kh)}", size, _FORCE)
    elif force.depths:
        whole, wetted = map(_n, force.depths)
        equation, numbers = ("Hw²", f"{whole}²") if whole == wetted else ("√(Hw wetted³)", f"√({whole} × {wetted}³)")
        numbers = f"(7/12) × {kh:g} × {gamma} × {numbers}"
        yield Step(force.name, f"(7/12) kh γw {equation}", numbers, size, _FORCE, WESTERGAARD)


def _check(planes: Planes, name: str, trial: Trial) -> Iterator[Step]:
    verdict, sums = trial.verdicts[name], trial.sums
    if verdict.lost:
        yield from _eccentricity(trial.sums, trial.reaction) if trial.fate == "topples" else ()
        yield Step("Result", f"the wall {trial.fate}, so it fails")
    elif name == "sliding":
        for sliding in trial.slidings:
            yield from _sliding(planes, trial, sliding)
    elif name == "overturning":
        numbers = trial.combination.overturning.written(_n(sums.resisting))
        if trial.combination.overturning.factor != 1:
            yield Step("Mr,d", trial.combination.overturning.written("Mr"), numbers, verdict.resistance, _MOMENT)
        yield from _verdict(trial, verdict, "Mo", "Mr,d" if verdict.resistance != verdict.ultimate else "Mr", "Mr")
    elif name == "eccentricity":
        yield from _eccentricity(trial.placing, trial.placed, unfactored=trial.placing is not sums)
        numbers = f"{trial.combination.eccentricity:.4g} × {_n(trial.placed.width)}"
        yield Step("Limit", "(e/B) B", numbers, verdict.resistance, "length")
        yield from _verdict(trial, verdict, "|e|", "Limit")
    elif name == "flotation":
        yield from _flotation(trial)
        yield from _verdict(trial, verdict, "Lift", "Weight")
    elif verdict.basis == "allowable":
        yield from _base_pressure(trial)
        yield from _verdict(trial, verdict, "Peak", "Allowable")
    else:
        for bearing in trial.bearings:
            yield from _bearing(trial, bearing)


def _flotation(trial: Trial) -> Iterator[Step]:
    verdict, factors = trial.verdicts["flotation"], trial.loading.factors
    water = (_n(-force.vertical) for force in trial.actions.forces if force.source == "water" and force.vertical)
    numbers = f"{factors['water']:g} × ({' + '.join(water)})"
    yield Step("Lift", "factor × (uplift − the water that bears on the wall)", numbers, verdict.effect, _FORCE)
    held = zip(factors.items(), trial.actions.rows, strict=True)
    terms = (f"{factor:g} × {_n(row[0])}" for (source, factor), row in held if source != "water" and factor and row[0])
    yield Step("Weight", "Σ factor × weight", " + ".join(terms), verdict.resistance, _FORCE)


def _verdict(trial: Trial, verdict: Verdict, effect: str, resistance: str, ultimate: str = "") -> Iterator[Step]:
    if ultimate and trial.actions.shape.wall.code == "global" and verdict.effect > 0:
        yield Step("F", f"{ultimate} / {effect}", f"{_n(verdict.ultimate)} / {_n(verdict.effect)}", verdict.safety)
    bounded = 0 < verdict.utilisation < stability.UNBOUNDED
    numbers = f"{_n(verdict.effect)} / {_n(verdict.resistance)}" * bounded
    yield Step("Utilisation", f"{effect} / {resistance}", numbers, verdict.utilisation)


def _eccentricity(sums: Sums, resultant: Resultant, unfactored: bool = False) -> Iterator[Step]:
    numbers = f"{_n(resultant.width)} / 2 − ({_n(sums.resisting)} − {_n(sums.overturning)}) / {_n(sums.vertical)}"
    equation = "B / 2 − (Mr,k − Mo,k) / Vk" if unfactored else "B / 2 − (Mr − Mo) / V"
    if sums.vertical > 0:
        yield Step("e", equation, numbers, resultant.eccentricity, "length")


def _effective_width(resultant: Resultant) -> Step:
    numbers = f"{_n(resultant.width)} − 2 × {_n(abs(resultant.eccentricity))}"
    return Step("B′", "B − 2 |e|", numbers * (not resultant.fate), resultant.effective_width, "length")


def _sliding(planes: Planes, trial: Trial, sliding: Sliding) -> Iterator[Step]:
    shape, combination, verdict = trial.actions.shape, trial.combination, sliding.verdict
    soil, strengths = shape.wall.foundation, combination.strengths
    symbol, vertical = "V" if trial.placing is trial.sums else "Vk", _n(max(trial.placing.vertical, 0))
    if sliding.undrained:
        yield from _eccentricity(trial.placing, trial.placed, symbol != "V")
        yield _effective_width(trial.placed)
        equation, numbers = "B′ su", f"{_n(trial.placed.effective_width)} × {soil.su:g}"
        if strengths.su != 1:
            equation, numbers = f"{equation} / γcu", f"{numbers} / {strengths.su:g}"
        if shape.wall.open_base:
            cap = (" γRh", f" × {trial.cap_factor:g}") if trial.cap_factor != 1 else ("", "")
            equation, numbers = f"min({equation}, 0.4 {symbol}{cap[0]})", f"min({numbers}, 0.4 × {vertical}{cap[1]})"
    else:
        equation, numbers = f"{symbol} tan δ", f"{vertical} × {_n(stability.base_friction(shape))}"
        if strengths.tan_phi != 1:
            equation, numbers = f"{equation} / γφ′", f"{numbers} / {strengths.tan_phi:g}"
        if soil.adhesion:
            equation += " + a,d × contact"
            numbers += f" + {_n(soil.adhesion / strengths.c)} × {_n(trial.placed.contact)}"
    yield Step(f"R, {'undrained' if sliding.undrained else 'drained'}", equation, numbers, sliding.base, _FORCE)
    equation, numbers, ultimate = sliding.factor.written("R"), sliding.factor.written(_n(sliding.base)), "R"
    if passive := sliding.passive:
        run = passive.run
        title = f"{'Undrained p' if sliding.undrained else 'P'}assive resistance, over {run.input.height:.4g}"
        yield Step("", title := f"{title} {run.units.length}")
        yield from _strengths("", run.input.layers[0].phi and soil.phi, 0.0, None, *strengths)
        yield from planes.run(title, run, ("horizontal",))
        if sliding.keyed and (deeper := trial.actions.to_key):
            yield from planes.thrusts("Back down to the key's tip", deeper, trial.actions.conditions.variable, ALL[:1])
        if weaker := sliding.behind_key:
            yield Step("", title := f"Foundation soil behind the key, {'un' * sliding.undrained}drained")
            yield from planes.run(title, weaker.run, ("horizontal",))
            lesser = f"{_n(weaker.run.thrust.horizontal)} − {_n(weaker.retained)}"
            yield Step("Excess", "Ph − the back's static gain over the key's depth", lesser, weaker.excess, _FORCE)
        yield Step("", "Sliding, continued")
        water = run.thrust.horizontal - passive.force
        lessened = ("Ph − pore water's force", f"{_n(run.thrust.horizontal)} − {_n(water)}") if water else ("Ph", "")
        yield Step("Rp", *lessened, passive.force, _FORCE)
        more, ultimate = (combination.passive.written(text) for text in ("Rp", _n(passive.force))), "(R + Rp)"
        if combination.sliding_passive:
            pairs = zip(("R", _n(sliding.base)), more, strict=True)
            equation, numbers = (sliding.factor.written(f"({base} + {extra})") for base, extra in pairs)
        else:
            equation, numbers = (f"{base} + {extra}" for base, extra in zip((equation, numbers), more, strict=True))
    if sliding.keyed:
        column = Sums._fields.index("below_base")
        gains = zip(trial.loading.factors.values(), (row[column] for row in trial.actions.rows), strict=True)
        terms = "".join(f" + {_n(factor)} × {_n(gain)}" for factor, gain in gains if factor and gain)
        gained = "H + Σ factor × what each thrust, and the net water, gains over the key's depth"
        if sliding.behind_key:
            gained += " + factor × excess"
            terms += f" + {_n(trial.loading.factors['earth'])} × {_n(sliding.behind_key.excess)}"
        yield Step("H key", gained, _n(trial.sums.horizontal) + terms, verdict.effect, _FORCE)
    factored = passive or sliding.factor.factor != 1
    yield from [Step("Rd", equation, numbers, verdict.resistance, _FORCE)] if factored else ()
    yield from _verdict(trial, verdict, "H key" if sliding.keyed else "H", "Rd" if factored else "R", ultimate)


class _Base(NamedTuple):
    """The numbers that several lines of bearing share."""

    width: str
    horizontal: str
    source: str
    vesic: bool


def _bearing(trial: Trial, bearing: Bearing) -> Iterator[Step]:
    shape, placing, resultant = trial.actions.shape, trial.placing, bearing.resultant
    soil, factor, verdict = shape.wall.foundation, trial.combination.bearing, bearing.verdict
    vesic, load = CODES[shape.wall.code].family == "aashto", "V"
    base = _Base(_n(resultant.effective_width), _n(abs(placing.horizontal)), VESIC if vesic else ANNEX_D, vesic)
    if bearing.terms is None and placing.uplift:
        load = "V total"
        yield Step(load, "V + U", f"{_n(trial.sums.vertical)} + {_n(trial.sums.uplift)}", verdict.effect, _FORCE)
        placing = placing._replace(vertical=resultant.vertical, overturning=placing.overturning - placing.uplift_moment)
        yield Step("Mo", "that of the table, less the uplift's", "", placing.overturning, _MOMENT)
    yield from _eccentricity(placing, resultant, trial.placing is not trial.sums)
    yield _effective_width(resultant)
    if bearing.terms is None:
        yield from _strengths("", None, 0.0, soil.su, *trial.combination.strengths)
        yield from _undrained(trial, bearing, base)
    else:
        yield from _strengths("", soil.phi, soil.c, None, *trial.combination.strengths)
        yield from _drained(trial, bearing, base)
    if factor.factor != 1:
        yield Step("Rd", factor.written("R"), factor.written(_n(verdict.ultimate)), verdict.resistance, _FORCE)
    yield from _verdict(trial, verdict, load, "R" if factor.factor == 1 else "Rd", "R")


def _undrained(trial: Trial, bearing: Bearing, base: _Base) -> Iterator[Step]:
    soil, (width, horizontal, source, vesic) = trial.actions.shape.wall.foundation, base
    su, q = _n((soil.su or 0.0) / trial.combination.strengths.su), bearing.overburden
    if not bearing.inclination:
        yield Step("R, undrained", "0, since H is more than B′ su", "", 0.0, _FORCE, source)
        return
    yield Step("q", "the total stress at depth D in front", "", q, "stress")
    equation, numbers = "½ (1 + √(1 − H / (B′ su)))", f"½ × (1 + √(1 − {horizontal} / ({width} × {su})))"
    if vesic:
        equation, numbers = "1 − 2 H / ((π + 2) B′ su)", f"1 − 2 × {horizontal} / ((π + 2) × {width} × {su})"
    yield Step("ic", equation, numbers, bearing.inclination, "", source)
    numbers = f"{width} × ((π + 2) × {su} × {_n(bearing.inclination)} + {_n(q)})"
    yield Step("R, undrained", "B′ ((π + 2) su ic + q)", numbers, bearing.verdict.ultimate, _FORCE, source)


def _drained(trial: Trial, bearing: Bearing, base: _Base) -> Iterator[Step]:
    shape, strengths, (width, horizontal, source, vesic) = trial.actions.shape, trial.combination.strengths, base
    soil, vertical = shape.wall.foundation, _n(trial.placing.vertical)
    _, nc, nq, ngamma, t, ic, iq, igamma = map(float, bearing.terms or ())
    phi, c, sign = f"{_n(design_angle(soil.phi or 0.0, strengths.tan_phi))}°", _n(soil.c / strengths.c), "−+"[vesic]
    yield from _overburden(trial, bearing, vesic)
    yield Step("Nq", "exp(π tan φ) tan²(45° + φ/2)", f"exp(π × tan {phi}) × tan²(45° + {phi} / 2)", nq, "", source)
    yield Step("Nγ", f"2 (Nq {sign} 1) tan φ", f"2 × ({_n(nq)} {sign} 1) × tan {phi}", ngamma, "", source)
    equation, numbers = "1 − H / V", f"1 − {horizontal} / {vertical}"
    if soil.c:
        yield Step("Nc", "(Nq − 1) / tan φ", f"({_n(nq)} − 1) / tan {phi}", nc, "", source)
        equation, numbers = "1 − H / (V + B′ c / tan φ)", f"1 − {horizontal} / ({vertical} + {width} × {c} / tan {phi})"
    if trial.placing is not trial.sums:
        equation = equation.replace("H", "Hk").replace("V", "Vk")
    yield Step("t", *((equation, numbers) if t else (f"max({equation}, 0)", f"max({numbers}, 0)")), t, "", source)
    yield Step("iq", "t²", f"{_n(t)}²", iq, "", source)
    yield Step("iγ", "t³", f"{_n(t)}³", igamma, "", source)
    equation = "q′ Nq iq + ½ γ′ B′ Nγ iγ"
    numbers = f"{_n(bearing.overburden)} × {_n(nq)} × {_n(iq)} + "
    numbers += f"½ × {_n(bearing.gamma)} × {width} × {_n(ngamma)} × {_n(igamma)}"
    if soil.c:
        terms = f"max({_n(iq)} − (1 − {_n(iq)}) / ({_n(nq)} − 1), 0)"
        yield Step("ic", "max(iq − (1 − iq) / (Nq − 1), 0)", terms, ic, "", source)
        equation, numbers = f"c Nc ic + {equation}", f"{c} × {_n(nc)} × {_n(ic)} + {numbers}"
    yield Step("R, drained", f"B′ ({equation})", f"{width} × ({numbers})", bearing.verdict.ultimate, _FORCE, source)


def _overburden(trial: Trial, bearing: Bearing, vesic: bool) -> Iterator[Step]:
    shape, soil = trial.actions.shape, trial.actions.shape.wall.foundation
    wet, dry, gamma = stability.submerged(shape), stability.dry_below(shape), f"{soil.gamma:g}"
    buoyant = f"({soil.saturated:g} − {_n(shape.gamma_water)})"
    line = "γ D", f"{gamma} × {_n(soil.depth)}"
    if wet and vesic:
        line = "γ D Cwq", f"{line[1]} × (1 − ½ × {_n(wet)} / {_n(soil.depth)})"
    elif wet:
        line = "γ × dry depth + (γsat − γw) × wet depth", f"{gamma} × {_n(soil.depth - wet)} + {buoyant} × {_n(wet)}"
    yield Step("q′", *line, bearing.overburden, "stress")
    if math.isclose(bearing.gamma, soil.gamma):
        return
    line = "γsat − γw", buoyant[1:-1]
    if vesic:
        line = "γ Cwγ", f"{gamma} × ½ × (1 + {_n(dry)} / (1.5 × {_n(shape.width)}))"
    elif dry:
        share = _n(dry / bearing.resultant.effective_width)
        line = "γ s + (γsat − γw) (1 − s), s = dry depth below / B′", f"{gamma} × {share} + {buoyant} × (1 − {share})"
    yield Step("γ′", *line, bearing.gamma, "unit weight")


def _base_pressure(trial: Trial) -> Iterator[Step]:
    reaction = trial.reaction
    yield from _eccentricity(trial.sums, reaction)
    if reaction.fate:
        return
    (vertical, e, width), pressures = map(_n, reaction), reaction.pressures()
    if min(pressures) > 0:
        for end, sign, value in zip(("toe", "heel"), "+−", pressures, strict=True):
            numbers = f"{vertical} / {width} × (1 {sign} 6 × {e} / {width})"
            yield Step(f"q {end}", f"(V / B) (1 {sign} 6 e / B)", numbers, value, "stress")
        return
    numbers = f"3 × ({width} / 2 − {_n(abs(reaction.eccentricity))})"
    yield Step("Contact", "3 (B / 2 − |e|)", numbers, reaction.contact, "length")
    end = "toe" if reaction.eccentricity > 0 else "heel"
    yield Step(f"q {end}", "2 V / contact", f"2 × {vertical} / {_n(reaction.contact)}", max(pressures), "stress")


def _member(name: str, case: str, trial: Trial, wanted: list[int], pressed: set[str]) -> Iterator[Step]:
    """`wanted` has 0 for the shear and 1 for the moment. `pressed` holds the cases whose base pressure is set out."""
    actions, column = trial.actions, Sums._fields.index(f"{name}_shear")
    effects = ("Shear", _FORCE), ("Moment", _MOMENT)
    yield Step("", f"{MEMBERS[name]}: greatest {' and '.join(effects[n][0].lower() for n in wanted)}, in {case}")
    rows = zip(trial.loading.factors.items(), (row[column : column + 2] for row in actions.rows), strict=True)
    parts = [(SOURCES[source], factor, sizes) for (source, factor), sizes in rows if factor and any(sizes)]
    totals = trial.members()[name]
    if name == "toe" or (name == "heel" and actions.shape.wall.heel_reaction):
        yield from () if case in pressed else _base_pressure(trial)
        pressed.add(case)
        yield from _reaction(trial.reaction, name, getattr(actions.shape.wall.section, name), wanted)
        reaction = [total - own for total, own in zip(totals, trial.sums[column : column + 2], strict=True)]
        parts.append(("Reaction", 1.0, reaction))
    names = " + ".join(words.lower() for words, _, _ in parts) or "0"
    for index in wanted:
        terms = (f"{f'{_n(factor)} × ' * (factor != 1)}{_n(sizes[index])}" for _, factor, sizes in parts)
        yield Step(effects[index][0], names, " + ".join(terms), totals[index], effects[index][1])


def _reaction(reaction: Resultant, name: str, length: float, wanted: list[int]) -> Iterator[Step]:
    """The trapezium of pressure under the toe or the heel. It is shorter than that where the base lifts."""
    if reaction.fate:
        return
    tip, other = reaction.pressures()[:: 1 if name == "toe" else -1]
    start = 0.0 if tip >= other else reaction.width - reaction.contact
    pressed = min(length - start, reaction.contact)
    if pressed <= 0:
        return
    inner, arm = tip + (other - tip) * pressed / reaction.contact, length - start - pressed
    force, moment = reaction.under(length, toe=name == "toe")
    q, face, over = _n(tip), _n(inner), _n(pressed)
    numbers = f"{q} + ({_n(other)} − {q}) × {over} / {_n(reaction.contact)}"
    yield Step("q face", "q tip + (q far − q tip) b / contact", numbers, inner, "stress")
    if 0 in wanted or arm > 1e-9:
        yield Step("Reaction", "½ (q tip + q face) b", f"½ × ({q} + {face}) × {over}", force, _FORCE)
    if 1 in wanted:
        equation, numbers = "(2 q tip + q face) b² / 6", f"(2 × {q} + {face}) × {over}² / 6"
        if arm > 1e-9:
            equation, numbers = f"{equation} + reaction × lifted length", f"{numbers} + {_n(force)} × {_n(arm)}"
        yield Step("Reaction, M", equation, numbers, moment, _MOMENT)

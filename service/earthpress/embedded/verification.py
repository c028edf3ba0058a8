"""Checks of the wall at the length to build, and the warnings that come from its depth."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from earthpress.embedded import diagrams, seepage
from earthpress.embedded.blocks import between, net, resultant, turning
from earthpress.embedded.equilibrium import HAIR, Trial, balanced, evaluator, scan, size, trial
from earthpress.embedded.loading import Loading
from earthpress.embedded.model import EmbeddedWall
from earthpress.embedded.result import CHECKS, Check, Force
from earthpress.errors import Caution, EarthPressureError
from earthpress.report import quantity

Solved = Sequence[tuple[Loading, Trial]]

FURTHER = 1.5
"""The wall is also tried down to this multiple of the embedment that is built, since piles are often overdriven."""

STEEP = 0.5
"""Above this gradient, seepage has taken more than half of the water pressure off the back of the wall."""


def checks(wall: EmbeddedWall, solved: Solved, length: float) -> dict[str, Check]:
    found = {
        "rotation": _worst(_rotation(loading, length) for loading, _ in solved),
        "toe_force": _worst(_toe_force(*each, length) for each in solved) if wall.form == "simplified" else None,
        "heave": _heave(wall, length),
    }
    return {name: check for name, check in found.items() if check}


def balance(solved: Solved, moment: float, prop_force: float | None) -> dict[str, Check]:
    """Where the moments step across zero and never balance, the design values against the forces in equilibrium.

    A combination that sets the length in that way always fails, by its resisting moment over its driving one.
    """
    found = []
    for loading, root in (each for each in solved if not balanced(each[1])):
        forces = zip(_in_equilibrium(loading, root), (moment, prop_force), strict=True)
        found += [_check(loading.name, effect, designed) for effect, designed in forces if designed is not None]
        if root.toe == max(each.toe for _, each in solved):
            resisting = _resisting(root, loading.wall.prop_depth)
            found.append(_check(loading.name, resisting, resisting + root.moment)._replace(passes=False))
    worst = _worst([check for check in found if not check.passes] or found)
    return {"balance": worst} if worst else {}


def _check(name: str, effect: float, resistance: float) -> Check:
    utilisation = max(effect, 0.0) / resistance if resistance > 0 else None if effect > 0 else 0.0
    return Check(utilisation, utilisation is not None and utilisation <= 1 + 1e-6, name, effect, resistance)


def _worst(found: Iterable[Check]) -> Check | None:
    return max(found, key=lambda each: float("inf") if each.utilisation is None else each.utilisation, default=None)


def _rotation(loading: Loading, length: float) -> Check:
    """The moment of the passive pressure in front, against that of all else."""
    built, prop = evaluator(loading)(length), loading.wall.prop_depth
    resisting = _resisting(built, prop)
    return _check(loading.name, resisting + built.moment, resisting)


def _resisting(found: Trial, prop: float | None) -> float:
    return -turning(*resultant(block for block in found.blocks if block.cause == "passive"), found.toe, prop)


def _toe_force(loading: Loading, found: Trial, length: float) -> Check:
    """The reversed pressures below the depth of equilibrium must supply the force that the method puts there."""
    return _check(loading.name, -found.force, resultant(between(loading.reversed(length), found.toe, length))[0])


def toe_support(solved: Solved, length: float, found: dict[str, Check]) -> list[Force]:
    """The blocks that supply the toe force, in the combination that governs that check."""
    if "toe_force" not in found:
        return []
    loading, root = next(each for each in solved if each[0].name == found["toe_force"].combination)
    return diagrams.forces(between(loading.reversed(length), root.toe, length), length, None)


def _heave(wall: EmbeddedWall, length: float) -> Check | None:
    if (found := seepage.heave(wall, length)) is None:
        return None
    (factors,) = wall.scheme.of("heave")
    return _check(factors.name, factors.water.unfavourable * found[1], factors.fill.favourable * found[2])


def cautions(wall: EmbeddedWall, solved: Solved, length: float, found: dict[str, Check]) -> Iterator[Caution]:
    depth = partial(quantity, kind="length", system=wall.units)
    if failed := [CHECKS[name].lower() for name, check in found.items() if not check.passes and name != "balance"]:
        longer = _length_that_passes(wall, solved, length)
        advice = "No length that was tried in these layers passes."
        if longer is not None:
            advice = f"A length of {depth(longer)} passes."
            if (factor := (longer - wall.dig) / (length - wall.dig) * wall.lengthening) < 3:
                advice += f" That is an embedment factor of {factor + 0.0005:.3f}."
        yield Caution(
            "check_fails", f"At a length of {depth(length)} the wall fails in {' and '.join(failed)}. {advice}"
        )
    end = min(wall.dig + max(FURTHER * (length - wall.dig), 0.1 * wall.dig), wall.bottoms[-1])
    for loading, root in solved:
        if again := _fails_again(loading, root, end):
            number = sum(bottom < again.toe for bottom in wall.bottoms[:-1])
            sentence = (
                f"In {loading.name} the wall balances with its toe at {depth(root.toe)}, but would fail again with it "
                f"at {depth(again.toe)}. It depends on the soil above that depth, so make sure of its thickness."
            )
            yield Caution("fails_deeper", sentence, ("layers", number))
        if not balanced(root):
            yield _unbalanced(loading, root)
        if wall.prop_depth is not None and root.force < -1e-7 * size(root) / root.toe:
            sentence = (
                f"In {loading.name} the prop force is negative, so the wall leans on the retained soil there. "
                "The pressure behind is then more than active, and the moment may be too low."
            )
            yield Caution("prop_force_negative", sentence, ("prop_depth",))
        if (gradient := seepage.gradient(wall, root.toe)) > STEEP:
            sentence = (
                f"In {loading.name} the gradient is {gradient:.2f}, so seepage takes most of the water pressure off "
                "the wall. A longer wall meets more of it. Check the forces with the toe sealed too."
            )
            yield Caution("steep_gradient", sentence, ("water", "toe"))
        yield from _beyond_reversed(loading, root)
    yield from _through_the_seal(wall, length)
    if wall.water and seepage.gradient(wall, length):
        number_ = seepage.undrained_between(wall, min(wall.levels), length)
        if number_ is not None:
            sentence = (
                "The head is taken to fall evenly along the wall, which is not so through an undrained layer. "
                "Check the wall with the toe sealed too."
            )
            yield Caution("seepage_through_clay", sentence, ("layers", number_))


def _fails_again(loading: Loading, root: Trial, end: float) -> Trial | None:
    with suppress(EarthPressureError):
        least = 1e-6 * size(root)
        return next((each for each in scan(loading, evaluator(loading), root, end) if each.moment > least), None)
    return None


def _length_that_passes(wall: EmbeddedWall, solved: Solved, length: float) -> float | None:
    """The first found in steps of about a tenth of the embedment, and then refined."""

    def passes(depth: float) -> bool:
        return all(check.passes for check in checks(wall, solved, depth).values())

    step = max(length - wall.dig, 0.5 * wall.dig) / 10
    with suppress(EarthPressureError):
        for count in range(1, 31):
            if (longer := min(length + count * step, wall.bottoms[-1])) > length and passes(longer):
                return _least(passes, max(longer - step, length), longer)
    return None


def _least(passes: Callable[[float], bool], low: float, high: float) -> float:
    for _ in range(8):
        middle = (low + high) / 2
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high


def _in_equilibrium(loading: Loading, root: Trial) -> tuple[float, float]:
    """The bending moment and the net force, if only as much of the passive pressure acts as balances the moments."""
    plain, prop = trial(loading, root.toe), loading.wall.prop_depth
    resisting = _resisting(plain, prop)
    share = 1 + plain.moment / resisting if resisting > 0 else 1.0
    eased = [b._replace(factor=b.factor * share) if b.cause == "passive" else b for b in plain.blocks]
    held = resultant(eased)[0]
    return max(abs(row.moment) for row in diagrams.diagram(eased, root.toe, prop, held)), held


def _unbalanced(loading: Loading, root: Trial) -> Caution:
    wall, (moment, held) = loading.wall, _in_equilibrium(loading, root)
    system = wall.units
    forces = f"the moment is {quantity(moment, 'moment/length', system)}"
    if wall.prop_depth is not None:
        forces += f" and the prop force {quantity(held, 'force/length', system)}"
    above, below = (seepage.gradient(wall, root.toe * (1 + side * 10 * HAIR)) for side in (-1, 1))
    change, advice = "the soil changes", "Design for the greater values, and build deeper."
    if bool(above) != bool(below):
        change = f"seepage {'starts' if below else 'stops'}"
        advice = "Design the wall with the toe sealed, so that the water pressure does not jump."
    sentence = (
        f"In {loading.name} the wall fails with its toe just above {quantity(root.toe, 'length', system)}, and has "
        f"{quantity(-root.moment, 'moment/length', system)} to spare just below, where {change}. So that depth cannot "
        f"be relied on, and the forces are too low. With only the passive pressure that balances, {forces}. {advice}"
    )
    return Caution("moments_do_not_balance", sentence)


def _through_the_seal(wall: EmbeddedWall, length: float) -> Iterator[Caution]:
    """By default any undrained layer in front stops the seepage, however thin it is and wherever the toe ends."""
    (behind, front), leaves = wall.levels, seepage.exit_depth(wall)
    if wall.water is None or wall.water.toe or wall.piles or behind >= front:
        return
    number = seepage.undrained_between(wall, leaves, length)
    if number is not None and wall.layers[sum(bottom < length for bottom in wall.bottoms[:-1])].su is None:
        sentence = (
            "This layer is taken to seal the toe, but the wall goes through it into drained soil. Water can pass under "
            "the toe there, lift the layer and lower the passive pressure. Check its uplift, and the wall with seepage."
        )
        yield Caution("toe_below_seal", sentence, ("layers", number))


def _beyond_reversed(loading: Loading, root: Trial) -> Iterator[Caution]:
    """The US form's straight line knows only the soil at the toe, and the soil just above may be weaker."""
    line = root.blocks[-1]
    if line.cause != "reversal":
        return
    back = between(loading.reversed(root.toe), line.z[0], root.toe)
    for block in back:
        if line.at(block.z[-1]) > 1.01 * max(net(back, block.z[-1]), 0.0):
            sentence = (
                f"In {loading.name} the straight line below the pivot asks more of this layer than it can give. "
                "Use the UK form of the full method."
            )
            yield Caution("reversal_exceeds_strength", sentence, ("layers", block.number or 0))
            return

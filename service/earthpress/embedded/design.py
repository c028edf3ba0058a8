"""The design of an embedded wall: each combination in equilibrium, then the worst of them, then the checks."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Any

from earthpress.embedded import conventions, diagrams, seepage, verification
from earthpress.embedded.blocks import Block, between
from earthpress.embedded.checks import input_warnings
from earthpress.embedded.equilibrium import Trial, find_toe
from earthpress.embedded.loading import Loading, source, surface_blocks
from earthpress.embedded.model import EmbeddedWall
from earthpress.embedded.result import DiagramRow, EmbeddedWallResult, Equilibrium, PerMember
from earthpress.errors import Caution, Path, Problem, first_of_each, refusal
from earthpress.inputs import parse
from earthpress.report import quantity
from earthpress.wall import envelope
from earthpress.wall.column import stretches


def design_embedded_wall(wall: Mapping[str, Any] | EmbeddedWall) -> EmbeddedWallResult:
    """The embedment, prop force, moment and shear of a cantilever or singly propped wall, to a code.

    Raises EarthPressureError, with every problem listed, if the wall is faulty or no depth holds it.
    A wall that fails a check is a result, with `passes` false.

    >>> design = design_embedded_wall({"code": "none", "height": 5, "layers": [{"gamma": 18, "phi": 30}]})
    >>> round(design.embedment, 2), round(design.length, 2), round(design.moment), design.passes
    (4.63, 10.56, 281, True)
    """
    wall = parse(EmbeddedWall, wall)
    cases = list(_cases(wall))
    solved = [(loading, root) for loading, root in cases if root]
    embedment = max((root.toe - wall.dig for _, root in solved), default=0.0)
    length = wall.dig + wall.lengthening * embedment
    _require_layers(wall, length)
    combinations = [_equilibrium(loading, root, length) for loading, root in cases]
    quantities = ("embedment", "moment", "shear", *("prop_force",) * (wall.prop_depth is not None))
    worst = {name: max(combinations, key=lambda each: getattr(each, name)) for name in quantities}
    prop_force = worst["prop_force"].prop_force if "prop_force" in worst else None
    checks = verification.checks(wall, solved, length)
    checks |= verification.balance(solved, worst["moment"].moment, prop_force)
    warnings = [*verification.cautions(wall, solved, length, checks), *input_warnings(wall), *_of_the_solver(cases)]
    used = {each.combination for each in combinations} | {check.combination for check in checks.values()}
    return EmbeddedWallResult(
        input=wall,
        passes=all(check.passes for check in checks.values()),
        embedment=embedment,
        length=length,
        overdig=wall.lowering,
        prop_force=prop_force,
        moment=worst["moment"].moment,
        moment_depth=worst["moment"].moment_depth,
        shear=worst["shear"].shear,
        per_member=_per_member(wall, prop_force, worst["moment"].moment, worst["shear"].shear),
        governing={name: each.name for name, each in worst.items()},
        checks=checks,
        toe_support=verification.toe_support(solved, length, checks),
        combinations=combinations,
        factors={name: dict(factors) for name, factors in wall.scheme.factors.items() if name in used},
        warnings=first_of_each(warnings),
        notes=list(conventions.notes(wall, combinations, length)),
    )


def _cases(wall: EmbeddedWall) -> Iterator[tuple[Loading, Trial | None]]:
    """Each combination with every action unfavourable, and again if some of them may help."""
    surface = surface_blocks(wall)
    for combination in wall.scheme.of("strength"):
        loading = Loading(wall, combination, surface)
        yield loading, (root := find_toe(loading))
        helping = _helping(wall, surface, root.toe if root else wall.dig)
        if favourable := [path for path in helping if len(set(loading.action(path))) > 1]:
            loading = Loading(wall, combination, surface, favourable)
            yield loading, find_toe(loading)


def _helping(wall: EmbeddedWall, surface: list[Block], toe: float) -> Iterator[Path]:
    """Water that is higher in front, and loads that act above or near the prop, which may relieve the span."""
    if wall.levels[1] < wall.levels[0]:
        yield ("water",)
    if wall.prop_depth is None:
        return
    near = wall.prop_depth + (toe - wall.prop_depth) / 4
    yield from ((key,) for key in ("surcharge", "permanent_surcharge") if getattr(wall, key) and toe / 2 < near)
    for block in between(surface, 0.0, toe):
        force, about_top = block.resultant()
        if about_top < force * near:
            yield source(block)


def _require_layers(wall: EmbeddedWall, length: float) -> None:
    if wall.bottoms[-1] < length * (1 - 1e-9):
        sentence = (
            f"The layers end at a depth of {wall.bottoms[-1]:.10g}, above the toe. If the last one went on, the wall "
            f"would need a length of {quantity(length, 'length', wall.units)}. Add the soil below, or leave the last "
            "thickness out."
        )
        raise refusal(wall.noun, [Problem("layers_too_short", sentence, ("layers",))])


def _equilibrium(loading: Loading, root: Trial | None, length: float) -> Equilibrium:
    wall, prop = loading.wall, loading.wall.prop_depth
    toe, force = (root.toe, root.force) if root else (wall.dig, 0.0)
    blocks = root.blocks if root else loading.forward(toe)
    rows = diagrams.diagram(blocks if root else [], toe, prop, force)
    if root and wall.form == "simplified":
        rows.append(DiagramRow(toe, rows[-1].pressure, rows[-1].shear - force, rows[-1].moment))
    peak = max(rows, key=lambda row: abs(row.moment))
    coefficients = [*loading.behind.coefficients(toe), *loading.front.coefficients(toe)]
    if root and prop is None:
        # The reversed pressures act from the pivot to the toe, or on the length that is added below it.
        top, bottom = (toe, length) if root.pivot is None else (root.pivot, toe)
        for face in loading.reversed_faces:
            found = face.coefficients(face.reach(bottom))
            coefficients += [each for each in found if wall.bottoms[each.layer] > top]
    names = "active", "passive", "water", "surcharge", "permanent_surcharge"
    return Equilibrium(
        name=loading.name,
        combination=loading.combination.name,
        embedment=toe - wall.dig,
        toe=toe,
        pivot=root.pivot if root else None,
        gradient=seepage.gradient(wall, toe),
        prop_force=None if prop is None else force,
        toe_force=-force if wall.form == "simplified" else None,
        moment=abs(peak.moment),
        moment_depth=peak.z,
        shear=max(abs(row.shear) for row in rows),
        surcharge=loading.surcharge,
        applied=dict(zip(names, (loading.earth, loading.passive, loading.water, *loading.on_surcharge), strict=True)),
        coefficients=coefficients,
        ordinates=diagrams.ordinates(blocks, toe),
        forces=diagrams.forces(blocks, toe, prop),
        above_peak=diagrams.forces(between(blocks, 0.0, peak.z), peak.z, None),
        diagram=rows,
    )


def _per_member(wall: EmbeddedWall, prop_force: float | None, moment: float, shear: float) -> PerMember:
    piles, angle = wall.piles.spacing if wall.piles else None, math.radians(wall.prop_angle)
    spacing = wall.prop_spacing or piles
    return PerMember(
        prop_force * spacing / math.cos(angle) if spacing and prop_force is not None else None,
        prop_force * math.tan(angle) if angle and prop_force is not None else None,
        piles and moment * piles,
        piles and shear * piles,
    )


def _of_the_solver(cases: list[tuple[Loading, Trial | None]]) -> Iterator[Caution]:
    """The solver's full check of both faces in the deepest combination, and its formulas' warnings in all."""
    toes = [(loading, root.toe if root else loading.dig) for loading, root in cases]
    loading, toe = max(toes, key=lambda each: each[1])
    wall = loading.wall
    if not any(root for _, root in cases):
        yield Caution(
            "no_thrust",
            "By this analysis nothing pushes the wall toward the excavation, so it needs no embedment. "
            "Consider a minimum pressure or a wet crack, and the soil's drained strength in the long term.",
        )
    yield from loading.behind.examined(toe, loads=wall.loads, elastic=wall.elastic if wall.loads else "rigid")
    yield from loading.front.examined(toe)
    for loading, toe in toes:
        yield from loading.behind.warnings(toe)
        yield from loading.front.warnings(toe)
        if wall.envelope:
            cut = loading.braced(toe)
            yield from envelope.solve(cut, stretches(cut)).warnings

"""One face of the wall in one state, as a plain wall of the solver. Its layers are solved as the toe reaches them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import Literal

from earthpress.design.combinations import Strengths
from earthpress.design.strength import design_layer
from earthpress.embedded import theories
from earthpress.embedded.model import METHOD_NAMES, EmbeddedWall
from earthpress.embedded.result import Coefficients
from earthpress.errors import Caution, EarthPressureError, Path, Problem
from earthpress.wall import analyse_wall, diagram
from earthpress.wall.column import Stretch, stretches
from earthpress.wall.curve import Curve
from earthpress.wall.diagram import Piece
from earthpress.wall.parts import Water
from earthpress.wall.solution import Solution, Span

Side = Literal["active", "passive", "passive_behind", "active_front"]

DEEPEST = 20
"""The greatest embedment that is tried, as a multiple of the depth of the excavation."""

_OF_A_PLAIN_WALL = frozenset(
    {"no_thrust", "thrust_outside_wall", "unused_input", "unit_weight_units", "gamma_sat_below_gamma"}
    | {"own_coefficient_slope", "own_coefficient_unusual", "water_over_wall"}
)
"""Warnings about a thrust, which a face does not have, or about the input, which is checked as a whole."""

_OTHER_METHOD = re.compile(rf" Use method (?!(?:{'|'.join(METHOD_NAMES)})\b)[^.]*\.")
"""Advice that names a method which an embedded wall does not have."""


class Face:
    """`wall` starts at the depth `origin`, with the input's layer `first`. The last layer goes on below the input's."""

    def __init__(self, given: EmbeddedWall, side: Side, strengths: Strengths, surcharge: float) -> None:
        self.side, self._method = side, given.method
        self.behind, active = side in ("active", "passive_behind"), side in ("active", "active_front")
        self.origin, end = 0.0 if self.behind else given.dig, (1 + DEEPEST) * given.dig
        bottoms = [*given.bottoms[:-1], max(end, *given.bottoms[:-1], 0.0) + given.dig]
        self.first = sum(bottom <= self.origin * (1 + 1e-9) for bottom in bottoms)
        layers, top = [], self.origin
        for layer, bottom in zip(given.layers[self.first :], bottoms[self.first :], strict=True):
            layers.append(design_layer(layer.for_solver(bottom - top, layer.ka if active else layer.kp), strengths))
            top = bottom
        keys: dict[str, object] = {"surcharge": surcharge} if self.behind else {"theta": 0.0}
        if not active:
            keys |= {"state": "passive", "tension": "crack", "minimum_pressure": 0.0, "minimum_fluid": 0.0}
            keys["theta"] = min(given.theta, 0.0) if self.behind else 0.0
        if given.water and not self.behind:
            depth = max(given.levels[1] - self.origin, 0.0)
            keys["water"] = Water.model_construct(depth=depth, gamma=given.water.gamma)
        self.wall = given.retained(layers, end - self.origin, **keys)
        runs = [list(run) for _, run in groupby(stretches(self.wall), key=lambda stretch: stretch.number)]
        if side == "passive_behind":
            runs = [run for run in runs if run[-1].bottom > given.dig * (1 + 1e-9)]
        self._waiting = runs[::-1]
        self._solved: list[tuple[str, Solution]] = []
        self._limit = end
        self.problems: list[Problem] = []
        """Why there is no pressure below the depth that `reach` gives."""

    def reach(self, depth: float) -> float:
        """That depth, or the lesser one to which the solver can give pressures."""
        while self._waiting and self.origin + self._waiting[-1][0].top < depth * (1 - 1e-12):
            run = self._waiting.pop()
            name, solution = theories.solve(self._method, self.wall, run)
            if solution.problems:
                self.problems = [Problem(p.code, p.sentence, self._path(p.path)) for p in solution.problems]
                self._waiting.clear()
                self._solve_part(run)
            else:
                self._solved.append((name, solution))
        return min(depth, self._limit)

    def _solve_part(self, run: list[Stretch]) -> None:
        """Cohesive soil under a slope has a pressure only down to the depth at which the slope slides."""
        low, high, best = run[0].top, run[-1].bottom, []
        for _ in range(24 * any(problem.code == "beyond_critical_depth" for problem in self.problems)):
            middle = (low + high) / 2
            part = [each._replace(bottom=min(each.bottom, middle)) for each in run if each.top < middle]
            found = theories.solve(self._method, self.wall, part)
            if found[1].problems:
                high = middle
            else:
                low, best = middle, [found]
        self._solved += best
        self._limit = self.origin + low

    def pieces(self, top: float, toe: float, head: float) -> list[Piece]:
        """The solver's diagram, at least from `top` to the toe, with `head` times the still water's pressure."""
        top, toe = top - self.origin, toe - self.origin
        spans = [span for _, each in self._solved for span in each.spans if top < span.bottom and span.top < toe]
        return diagram.pieces(self.wall, Solution(spans if head == 1 else [_seeping(span, head) for span in spans]))

    def coefficients(self, toe: float) -> Iterator[Coefficients]:
        """Horizontal ones. A layer whose pressure is curved has none."""
        for name, solution in self._above(toe):
            span, wall = solution.spans[0], self.wall
            layer, weight = span.stretch.layer, span.stretch.weight
            k = kq = kc = None
            if not span.normal.factors:
                k = span.normal.b / weight.b
                kc = next((row.value for row in solution.coefficients if row.symbol == "Kc"), None)
                rest = span.normal.a - k * weight.a + wall.sense * (kc or 0.0) * layer.cohesion
                kq = rest / wall.surcharge if wall.surcharge else None
            strength = layer.phi, layer.delta, layer.cohesion, layer.adhesion
            yield Coefficients(
                self.side, self.first + span.stretch.number, "given" if layer.given else name, *strength, k, kq, kc
            )

    def warnings(self, toe: float) -> Iterator[Caution]:
        """Those of the formulas."""
        return (self.placed(warning) for _, solution in self._above(toe) for warning in solution.warnings)

    def examined(self, toe: float, **keys: object) -> Iterator[Caution]:
        """The warnings of a full analysis of this face down to the toe, which checks the method against others."""
        names = {name for name, _ in self._above(toe)}
        method = next((name for name in ("coulomb", "logspiral") if name in names), "slipline")
        update = {"height": toe - self.origin, "method": "rankine" if names == {"rankine"} else method} | keys
        with suppress(EarthPressureError):
            for warning in analyse_wall(self.wall.model_copy(update=update)).warnings if names else ():
                if warning.code not in _OF_A_PLAIN_WALL:
                    yield self.placed(warning)

    def placed(self, warning: Caution) -> Caution:
        """A warning of the solver, in the terms of the embedded wall."""
        sentence = _OTHER_METHOD.sub("", warning.sentence)
        return Caution(warning.code, f"{self.place}: {sentence}", self._path(warning.path))

    @property
    def place(self) -> str:
        return "Behind the wall" if self.behind else "In front of the wall"

    def _above(self, toe: float) -> list[tuple[str, Solution]]:
        return [each for each in self._solved if self.origin + each[1].spans[0].top < toe * (1 - 1e-9)]

    def _path(self, path: Path) -> Path:
        match path:
            case ("layers", int(index), *rest):
                return "layers", self.first + index, *rest
            case ("water", "depth"):
                return "water", "behind" if self.behind else "front"
        return path


def _seeping(span: Span, head: float) -> Span:
    """Each depth takes the stress that the solver gave at the same effective stress, with the water still."""
    still = span.stretch
    if not still.head.b or still.undrained:
        return span
    u, rest = still.head, 1 - head
    moving, weight = Stretch(*still[:-1], Curve(u.a * head, u.b * head)), still.overburden.b - u.b
    depth = Curve(rest * u.a / weight, 1 + rest * u.b / weight)
    return Span(span.top, span.bottom, moving, _at(span.normal, depth), span.shear)


def _at(curve: Curve, depth: Curve) -> Curve:
    """`curve(depth(z))`, for a straight `depth`."""
    factors = curve.factors and (_at(curve.factors[0], depth), _at(curve.factors[1], depth))
    return Curve(curve.a + curve.b * depth.a, curve.b * depth.b, curve.k, factors)

"""The working of the critical wedge: each slice weighed and resolved across its reaction, and then the back."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from earthpress.report import Step
from earthpress.report.forms import AGREES, figure, point
from earthpress.wall.auto import chosen_wall
from earthpress.wall.result import WallResult
from earthpress.wall.solution import WedgeSlice
from earthpress.wall.wedge import weighing
from earthpress.wall.wedge.critical import SOURCE
from earthpress.wall.wedge.loads import plane_loads

MOST_CORNERS, MOST_PARTS = 12, 12
"""Of a part, and of a slice. With more, they are not listed."""

SYMBOLS = (
    "Points are (x, y) from the top of the wall. A slice has the weight W, loads Q, uplift U, net downward force V "
    "and net force X toward the wall, and pushes with D. It has the share b of the wedge's width. On the back, N is "
    "the soil's normal force, T its shear and G any other water."
)

_PUSHES = {"crack_water": "water in the crack", "released_tension": "released tension"}

Term = tuple[str, str]
"""Part of a line, in symbols and in numbers."""


def wedge_steps(result: WallResult) -> Iterator[Step]:
    if "wedge_forces" in result.details:
        yield from _Working(result).steps()


def _agrees(found: float, value: float) -> bool:
    return abs(found - value) <= 10 * AGREES * abs(value) + 1e-9


def _line(symbol: str, terms: Sequence[Term], value: float, source: str = "") -> Step:
    equation, numbers = (" ".join(part).removeprefix("+ ") for part in zip(*terms, strict=True))
    return Step(symbol, equation, numbers, value, "force/length", source)


def _bracketed(terms: Sequence[Term]) -> Term:
    symbols, numbers = (" ".join(part).removeprefix("+ ") for part in zip(*terms, strict=True))
    return f"({symbols})" if terms[1:] else symbols, f"({numbers})" if terms[1:] or " + " in numbers else numbers


class _Working:
    def __init__(self, result: WallResult) -> None:
        self.result, self.forces = result, result.details["wedge_forces"]
        self.wall = wall = chosen_wall(result) if result.input.method == "auto" else result.input
        self.kh, self.kv = (wall.seismic.kh, wall.seismic.kv) if wall.seismic else (0.0, 0.0)
        self.plus, self.minus = "+−" if wall.sense > 0 else "−+"

    def force(self, value: float) -> str:
        return figure(value, "force/length", self.wall.units)

    def length(self, value: float) -> str:
        return figure(value, "length", self.wall.units)

    def angle(self, value: float) -> str:
        return figure(value, "deg", self.wall.units)

    def summed(self, *names: str, angle: float, layer: int | None = None) -> float:
        """Some of the forces, resolved in one direction."""
        chosen = (each for each in self.forces if each["force"] in names and layer in (None, each["layer"]))
        return sum(each["size"] * math.cos(math.radians(each["angle"] - angle)) for each in chosen)

    def steps(self) -> Iterator[Step]:
        wall, slices, pushes = self.wall, self.result.details["wedge_slices"], []
        yield Step("", f"The critical wedge{' in the earthquake' * wall.shaken}, where e = ρ {self.minus} φ")
        for each, shape in zip(slices, weighing.slices(wall, self.result.lines), strict=True):
            start, end = (point(*corner, wall.units) for corner in shape.base)
            rho, e = (self.angle(each["angle"] - less).strip("()") for less in (0, wall.sense * each["phi"]))
            base = f"ρ = {rho}, e = {e}, L = {self.length(each['length'])} {self.result.units.length}"
            yield Step("", f"Slice on layer {each['layer'] + 1}, from {start} to {end}: {base}")
            yield from self._weight(each, shape)
            yield from self._loads(each, shape)
            *lines, push = self._push(each)
            yield from (*lines, push)
            pushes.append(push.value or 0.0)
        yield from self._back(slices, pushes)

    def _weight(self, each: WedgeSlice, shape: weighing.Slice) -> Iterator[Step]:
        wall, name, parts = self.wall, each["layer"] + 1, shape.parts
        gammas = [getattr(wall.layers[part.layer], "saturated" if part.wet else "bulk") for part in parts]
        weights = [gamma * part.area for gamma, part in zip(gammas, parts, strict=True)]
        uplift = self.summed("uplift", angle=90, layer=each["layer"])
        if len(parts) > MOST_PARTS or not _agrees(sum(weights), each["weight"]):
            yield Step(f"W{name}", "Σ γ × area", "", each["weight"], "force/length")
            parts = []
        for part, gamma, weight in zip(parts, gammas, weights, strict=False):
            corners = " ".join(point(*corner, wall.units) for corner in part.corners[:MOST_CORNERS])
            corners += " and on along the ground" * (len(part.corners) > MOST_CORNERS)
            symbol = f"{f'W{name}' if len(parts) == 1 else 'Part'}, in layer {part.layer + 1}"
            terms = f"{'γsat' if part.wet else 'γ'} × area {corners}", f"{gamma:g} × {part.area:.3f}"
            yield _line(symbol, [terms], weight)
        if len(parts) > 1:
            yield _line(f"W{name}", [("Σ parts", " + ".join(map(self.force, weights)))], each["weight"])
        if uplift:
            areas = [part.area for part in parts if part.wet]
            wet = _bracketed([("", " + ".join(f"{area:.3f}" for area in areas))])[1]
            numbers = f"{wall.gamma_water:g} × {wet}" * _agrees(wall.gamma_water * sum(areas), uplift)
            yield Step(f"U{name}", "γw × area under water", numbers, uplift, "force/length")

    def _loads(self, each: WedgeSlice, shape: weighing.Slice) -> Iterator[Step]:
        (near, far), wall = shape.top, self.wall
        spread = [("q Δx", wall.surcharge, far - near)]
        for load in plane_loads(wall):
            spread.append(("strip × width", load.pressure, min(far, load.x + load.width) - max(near, load.x)))
        spread = [(words, pressure, width) for words, pressure, width in spread if pressure and width > 0]
        terms = [(f"+ {words}", f"+ {pressure:g} × {self.length(width)}") for words, pressure, width in spread]
        rest = each["loads"] - sum(pressure * width for _, pressure, width in spread)
        if abs(rest) > 1e-6 * each["loads"]:
            terms.append(("+ its share of line loads", f"+ {self.force(rest)}"))
        if each["loads"] and terms:
            yield _line(f"Q{each['layer'] + 1}", terms, each["loads"])

    def _push(self, each: WedgeSlice) -> Iterator[Step]:
        """V and X where they have several terms, and last D."""
        wall, layer, name = self.wall, each["layer"], each["layer"] + 1
        uplift, lift = (self.summed(force, angle=90, layer=layer) for force in ("uplift", "vertical_inertia"))
        carried = [
            ("W", self.force(each["weight"])),
            *[("+ Q", f"+ {self.force(each['loads'])}")] * bool(each["loads"]),
        ]
        terms, total = carried + [("− U", f"− {self.force(uplift)}")] * bool(uplift), each["weight"] + each["loads"]
        kv, mass = figure(self.kv, "", wall.units), _bracketed(carried)
        if lift and _agrees(self.kv * (total - uplift), lift):
            terms = [("(1 − kv)", f"(1 − {kv}) ×"), _bracketed(terms)]
        elif lift:
            terms += [("− kv", f"− {kv} ×"), mass]
        drag, slope = self.summed("seepage", angle=wall.theta + 180, layer=layer), self.angle(wall.theta)
        if drag:
            yield _line(f"Drag of seepage, S{name}", [("U sin θ", f"{self.force(uplift)} × sin {slope}")], drag)
            terms.append(("+ S sin θ", f"+ {self.force(drag)} × sin {slope}"))
        down = total - uplift - lift + drag * _sin(wall.theta)
        if terms[1:]:
            yield _line(f"V{name}", terms, down)
        terms = [("kh" if wall.sense > 0 else "−kh", f"{figure(wall.sense * self.kh, '', wall.units)} ×"), mass]
        terms *= bool(self.kh)
        for force, words in _PUSHES.items():
            if size := self.summed(force, angle=180, layer=layer):
                terms.append((f"+ {words}", f"+ {self.force(size)}"))
        terms += [("+ S cos θ", f"+ {self.force(drag)} × cos {slope}")] * bool(drag)
        toward = self.summed("inertia", "seepage", *_PUSHES, angle=180, layer=layer)
        if terms:
            yield _line(f"X{name}", terms, toward)
        e, holds = each["angle"] - wall.sense * each["phi"], each["cohesion"] * each["length"]
        push = down * _sin(e) + toward * _cos(e) - wall.sense * holds * _cos(each["phi"])
        terms = [("V sin e", f"{self.force(down)} × sin {self.angle(e)}")]
        terms += [("+ X cos e", f"+ {self.force(toward)} × cos {self.angle(e)}")] * bool(toward)
        cohesion = f"{each['cohesion']:g} × {self.length(each['length'])} × cos {self.angle(each['phi'])}"
        terms += [(f"{self.minus} c L cos φ", f"{self.minus} {cohesion}")] * bool(holds)
        across = "/ cos(e − ω)" if wall.batter else "/ cos e", f"/ cos {self.angle(e - wall.batter)}"
        yield _line(f"D{name}", [_bracketed(terms), across], push / _cos(e - wall.batter), SOURCE)

    def _back(self, slices: Sequence[WedgeSlice], pushes: list[float]) -> Iterator[Step]:
        wall, along = self.wall, self.wall.batter + self.wall.sense * 90
        friction, adhesion = (self.summed(force, angle=along) for force in ("wall_friction", "adhesion"))
        shear, water = friction + adhesion, self.summed("wall_water", angle=wall.batter)
        leans = [(each["share"], each["angle"] - wall.sense * each["phi"] - wall.batter) for each in slices]
        drag = sum(share * _tan(lean) for share, lean in leans)
        normal = sum(pushes) - wall.sense * drag * shear - water
        # With one δ on the whole back, N follows from what is known. Otherwise T is summed over the layers.
        deltas = (layer.delta for layer in wall.layers if friction)
        delta = next((each for each in deltas if math.isclose(friction, normal * _tan(each), rel_tol=1e-6)), 0)
        parted = ". Each layer's part of N comes from the wedges to its top and bottom"
        yield Step("", f"On the back{parted * bool(friction and not delta)}")
        if shear:
            numbers = " + ".join(f"{share:.4f} × tan {self.angle(lean)}" for share, lean in leans)
            yield Step("g", "Σ b tan(e − ω)" if wall.batter else "Σ b tan e", numbers, drag)
        sticking = [("+ adhesion", f"+ {self.force(adhesion)}")] * bool(adhesion)
        if friction and not delta:
            yield _line("T", [self._friction(friction), *sticking], shear)
        terms, g = [("Σ D", " + ".join(map(self.force, pushes)))], figure(drag, "", wall.units)
        if known := (adhesion if delta else shear):
            terms.append((f"{self.minus} g {'adhesion' if delta else 'T'}", f"{self.minus} {g} × {self.force(known)}"))
        terms += [("− G", f"− {self.force(water)}")] * bool(water)
        if delta:
            tangent = f"tan {self.angle(delta)}"
            terms = [_bracketed(terms), (f"/ (1 {self.plus} g tan δ)", f"/ (1 {self.plus} {g} × {tangent})")]
        yield _line("N", terms, normal)
        if delta:
            yield _line("T", [("N tan δ", f"{self.force(normal)} × {tangent}"), *sticking], shear)
        yield from self._horizontal(normal, shear)

    def _friction(self, friction: float) -> Term:
        """The normal force on each layer comes from the wedges that end at its top and at its bottom."""
        wall, layers = self.wall, (each["layer"] for each in self.forces if each["force"] == "wall_friction")
        parts = [
            (self.summed("wall_normal", angle=wall.batter, layer=layer), wall.layers[layer or 0].delta)
            for layer in layers
        ]
        if not _agrees(sum(normal * _tan(delta) for normal, delta in parts), friction):
            return "each layer's wall friction", self.force(friction)
        numbers = " + ".join(f"{self.force(normal)} × tan {self.angle(delta)}" for normal, delta in parts)
        return "Σ (each layer's part of N) tan δ", numbers

    def _horizontal(self, normal: float, shear: float) -> Iterator[Step]:
        wall, terms = self.wall, [("N", self.force(normal))]
        across, water = normal * _cos(wall.batter) - wall.sense * shear * _sin(wall.batter), self.result.parts["water"]
        if wall.batter:
            batter = self.angle(wall.batter)
            terms = [("N cos ω", f"{self.force(normal)} × cos {batter}")]
            terms += [(f"{self.minus} T sin ω", f"{self.minus} {self.force(shear)} × sin {batter}")] * bool(shear)
        if _agrees(across + water.horizontal, self.result.thrust.horizontal):
            terms += [("+ Pw", f"+ {self.force(water.horizontal)}")] * bool(water.horizontal)
            yield _line("By this wedge, Ph", terms, across + water.horizontal)
        elif wall.batter:
            yield _line("Their horizontal part", terms, across)


def _sin(angle: float) -> float:
    return math.sin(math.radians(angle))


def _cos(angle: float) -> float:
    return math.cos(math.radians(angle))


def _tan(angle: float) -> float:
    return math.tan(math.radians(angle))

"""The working of limit analysis: its bracket, the work done in its mechanism, and the scaling of its diagram."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from earthpress.report import Step
from earthpress.report.forms import figure
from earthpress.wall.result import WallResult

SOURCE = "The bound theorems of plasticity, by finite elements"


def bracket_steps(result: WallResult) -> Iterator[Step]:
    details, wall = result.details, result.input
    if not {"bounds", "work", "scaling"} <= details.keys():
        return
    shown, active = partial(figure, unit="force/length", system=wall.units), wall.sense > 0
    low, high, work, scaling = details["bounds"]["low"], details["bounds"]["high"], details["work"], details["scaling"]
    (unsafe, unsafe_name), (safe, safe_name) = ((low, "Low bound"), (high, "High bound"))[:: wall.sense]

    def force(symbol: str, equation: str, numbers: str, value: float, source: str = "") -> Step:
        return Step(symbol, equation, numbers, value, "force/length", source)

    yield Step("", f"The bracket{' in the earthquake' * wall.shaken}. In the mechanism, the wall moves at a speed of 1")
    yield force(unsafe_name, "the thrust at which the mechanism's work equals what it dissipates", "", unsafe, SOURCE)
    weight = "Work of the soil's weight and inertia, Ew" if wall.shaken else "Work of the soil's weight, Ew"
    yield force(weight, "Σ area × body force · velocity, with buoyant weights", "", work["weight"])
    equation, numbers = unsafe_name, shown(unsafe)
    known = unsafe - wall.sense * (work["weight"] + work["rest"])
    if abs(known) > 1e-4 * abs(unsafe):
        equation, numbers = f"({equation} − water and given pressures)", f"({numbers} − {shown(known)})"
    sign, rest = "" if active else "−", "Work of the loads less dissipation, by difference and so no check"
    yield force(rest, f"{sign}{equation} − Ew", f"{sign}{numbers} − {shown(work['weight'])}", work["rest"])
    yield force(safe_name, "the thrust of a stress field that is in equilibrium and nowhere yields", "", safe, SOURCE)
    if safe:
        numbers = f"({shown(high)} − {shown(low)}) / {shown(abs(safe))}"
        yield Step("Width", f"(High bound − Low bound) / {safe_name}", numbers, (high - low) / abs(safe), "percent")
    soil = scaling["shape"] * scaling["factor"]
    yield force("Soil and loads in the borrowed diagram, P0", "its area", "", scaling["shape"])
    equation, numbers = safe_name, shown(safe)
    if abs(safe - soil) > 1e-4 * abs(safe):
        equation, numbers = f"({equation} − water and given pressures)", f"({numbers} − {shown(safe - soil)})"
    yield Step(
        "Factor on its pressures", f"{equation} / P0", f"{numbers} / {shown(scaling['shape'])}", scaling["factor"]
    )
    if slant := leaning(result):
        field = f"that of the safe stress field{' before the earthquake' * wall.shaken}"
        yield Step("Downward over horizontal force, i", f"{field}, taken at every depth whatever its δ", "", slant)


def leaning(result: WallResult) -> float:
    """The scaled diagram's downward force for each unit of horizontal force, or 0 for any other diagram."""
    soil = result.parts["soil"]
    return soil.vertical / soil.horizontal if "scaling" in result.details and soil.horizontal else 0.0

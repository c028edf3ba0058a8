"""The registry of problems. REST, the command, the page, the add-in, workbooks and schedules each loop over it."""

from __future__ import annotations

from collections.abc import Collection

from earthpress.declaration import ProblemType
from earthpress.embedded.problem import EMBEDDED_WALL
from earthpress.errors import EarthPressureError, shown, suggestion
from earthpress.gravity.problem import GRAVITY_WALL
from earthpress.inputs import Input, describe
from earthpress.slope import SLOPE
from earthpress.wall.problem import WALL

PROBLEMS = {problem.name: problem for problem in (WALL, SLOPE, GRAVITY_WALL, EMBEDDED_WALL)}
"""Every kind of problem by its name. The wall comes first, and is meant wherever none is named."""


def lookup(name: str) -> ProblemType:
    problem = PROBLEMS.get(name.strip().lower())
    if problem is None:
        hint = suggestion(name, PROBLEMS) or f" The problems are {', '.join(PROBLEMS)}."
        raise EarthPressureError("unknown_problem", f"There is no problem {shown(name)}.{hint}")
    return problem


def problem_of(given: Input) -> ProblemType:
    return next(problem for problem in PROBLEMS.values() if isinstance(given, problem.input))


def best_fit(keys: Collection[str]) -> ProblemType:
    """The problem that a mapping with these keys is meant as: that with the fewest unknown and missing keys."""

    def misfits(problem: ProblemType) -> int:
        fields = describe(problem.input).fields
        return sum(key not in fields for key in keys) + sum(f.required and n not in keys for n, f in fields.items())

    return min(PROBLEMS.values(), key=misfits)

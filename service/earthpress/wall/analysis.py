"""Analysis of one wall by one method."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from earthpress.errors import EarthPressureError
from earthpress.wall import advice, auto, safety
from earthpress.wall.assembly import assemble
from earthpress.wall.model import Wall
from earthpress.wall.result import WallResult
from earthpress.wall.scope import parse_wall

_CLASHES = ("conflict", "missing_key", "method_not_applicable")
"""The faults that method auto may be able to get round."""


def analyse_wall(wall: Mapping[str, Any] | Wall) -> WallResult:
    """Pressures and thrust on a wall, by the method that it names. Method "auto" chooses one that can be trusted.

    Raises EarthPressureError, with every problem listed, if the wall is faulty or has no answer.
    Warnings are part of the result.

    >>> sand = {"thickness": 6, "gamma": 18, "phi": 30}
    >>> thrust = analyse_wall({"height": 6, "layers": [sand]}).thrust
    >>> round(thrust.horizontal, 6), round(thrust.height, 6)
    (108.0, 2.0)
    >>> analyse_wall({"height": 6, "method": "auto", "layers": [sand | {"delta": 20}]}).details["method"]
    'coulomb'
    """
    try:
        checked = parse_wall(wall)
        if checked.method == "auto":
            return auto.analyse(checked)
        result = assemble(checked)
    except EarthPressureError as error:
        able = _alternatives(wall, error)
        if not able:
            raise
        raise advice.advised(error, able) from None
    return safety.judged(result, safety.examine(result))


def _alternatives(given: Mapping[str, Any] | Wall, error: EarthPressureError) -> list[str]:
    """The methods that answer a wall which its own has refused. A faulty wall has none."""
    with suppress(EarthPressureError):
        wall = parse_wall(given, any_method=True)
        if wall.method == "auto":
            return []
        able = list(advice.able_methods(wall))
        return [*able, "auto"] if auto.answers(wall, able) else able
    if isinstance(given, Mapping) and all(problem.code in _CLASHES for problem in error.problems):
        with suppress(EarthPressureError):
            return ["auto"] * auto.answers(parse_wall({**given, "method": "auto"}), [])
    return []

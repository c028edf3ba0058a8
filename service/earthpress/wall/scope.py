"""The wall methods, and which of them can take a wall. What a method cannot take is refused."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from earthpress.errors import Problem
from earthpress.inputs import parse
from earthpress.wall import at_rest, coulomb, limit_analysis, logspiral, rankine, slipline, wedge
from earthpress.wall.combinations import conflicts
from earthpress.wall.method import Method, Objection
from earthpress.wall.model import STATE_NAMES, Wall

METHODS = {
    module.METHOD.name: module.METHOD for module in (rankine, coulomb, wedge, logspiral, slipline, limit_analysis)
}

CLASSICAL = tuple(name for name, method in METHODS.items() if not method.slow)
"""The methods that answer in milliseconds."""


def parse_wall(given: Mapping[str, Any] | Wall, *, any_method: bool = False) -> Wall:
    """Check a wall. With `any_method`, it need not suit the method that it names."""
    return parse(Wall, given) if any_method else parse(Wall, given, objections)


def method_of(wall: Wall) -> Method:
    return at_rest.METHOD if wall.state == "at_rest" else METHODS[wall.method]


def objections(wall: Wall) -> list[Problem]:
    """Why the wall's own method cannot analyse it."""
    if wall.method not in METHODS or wall.state not in tuple(STATE_NAMES):
        return []
    return [Problem("method_not_applicable", sentence, path) for path, sentence in _objections(wall, wall.method)]


def takes(wall: Wall, name: str) -> bool:
    """Whether a method takes all of the wall's inputs. It may still find that the wall has no answer."""
    if name not in METHODS or any(_objections(wall, name)):
        return False
    return wall.method != "auto" or not any(conflicts(wall))


def _objections(wall: Wall, name: str) -> Iterator[Objection]:
    if wall.state != "at_rest":
        yield from METHODS[name].objections(wall)
        return
    if name != at_rest.METHOD.name:
        yield ("method",), f"Method {name} finds a state of failure; at rest, leave method at its default."
    yield from at_rest.METHOD.objections(wall)

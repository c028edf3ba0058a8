"""How earthpress refuses, and how it warns."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Self, TypedDict

Path = tuple[str | int, ...]
"""A place in an input, step by step: `("layers", 1, "phi")`. An empty path is the input as a whole."""

Wording = Callable[[Path], str]
"""Names a place in one user's terms: a key, a field's label or a cell."""

MAX_LISTED = 100
"""Problems spelt out in one error."""


def as_key(path: Path) -> str:
    """A place as a file or a program names it.

    >>> as_key(("layers", 1, "phi"))
    'layers[1].phi'
    """
    steps = (
        f"[{step}]" if isinstance(step, int) else f".{step if step.isprintable() and len(step) <= 40 else shown(step)}"
        for step in path
    )
    return "".join(steps).removeprefix(".")


def _placed(where: str, text: str) -> str:
    return f"{where}: {text}" if where else text


class CautionDocument(TypedDict):
    code: str
    message: str
    where: str
    sentence: str
    path: list[str | int]


class ProblemDocument(CautionDocument):
    alternatives: list[str]


class _ProblemFields(NamedTuple):
    code: str
    message: str
    where: str


class Problem(_ProblemFields):
    """One thing wrong with an input.

    `path` is its place as data, and `where` the same place in words: its key, until a surface words it anew.
    `message` is the `sentence`, followed by the `alternatives`, which are methods that can take the input.
    """

    sentence: str
    path: Path
    alternatives: tuple[str, ...]

    def __new__(
        cls, code: str, sentence: str, path: Path | str = (), alternatives: Iterable[str] = (), where: str | None = None
    ) -> Self:
        """Text in place of a `path` is a place outside any input, such as a row of a file."""
        if isinstance(path, str):
            return cls(code, sentence, (), alternatives, path)
        alternatives = tuple(alternatives)
        message = f"{sentence} Methods that can: {', '.join(alternatives)}." if alternatives else sentence
        self = super().__new__(cls, code, message, as_key(path) if where is None else where)
        self.sentence, self.path, self.alternatives = sentence, path, alternatives
        return self

    @classmethod
    def _make(cls, iterable: Iterable[Any]) -> Self:  # type: ignore[override]
        """A named tuple's `_replace` comes through here, and would otherwise pass over `__new__`."""
        return cls(*iterable)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code, self.sentence, self.path, self.alternatives, self.where)

    def __str__(self) -> str:
        return _placed(self.where, self.message)

    def worded(self, wording: Wording) -> Problem:
        """The same problem, with `where` in another user's terms."""
        return Problem(self.code, self.sentence, self.path, self.alternatives, wording(self.path) or self.where)

    def under(self, *parent: str | int) -> Problem:
        """The same problem, for an input that lies at `parent` within a larger one."""
        return Problem(self.code, self.sentence, (*parent, *self.path), self.alternatives)

    def to_dict(self) -> ProblemDocument:
        return {**_document(self), "alternatives": list(self.alternatives)}

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        """A server of version 0.1 sends only `code`, `message` and `where`."""
        sentence, path = given.get("sentence", given["message"]), tuple(given.get("path", ()))
        return cls(given["code"], sentence, path, given.get("alternatives", ()), given["where"])


class _CautionFields(NamedTuple):
    code: str
    message: str


class Caution(_CautionFields):
    """A warning: a reason to doubt an answer that was given all the same.

    `path` is its place as data, `where` that place's key, and `message` the key followed by the `sentence`.
    """

    sentence: str
    path: Path
    where: str

    def __new__(cls, code: str, sentence: str, path: Path = ()) -> Self:
        where = as_key(path) if path else ""
        self = super().__new__(cls, code, _placed(where, sentence))
        self.sentence, self.path, self.where = sentence, path, where
        return self

    @classmethod
    def _make(cls, iterable: Iterable[Any]) -> Self:  # type: ignore[override]
        """A named tuple's `_replace` comes through here, and would otherwise pass over `__new__`."""
        return cls(*iterable)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code, self.sentence, self.path)

    def text(self, wording: Wording) -> str:
        """The message, with its place in another user's terms."""
        return _placed(wording(self.path) if self.path else "", self.sentence)

    def under(self, *parent: str | int) -> Caution:
        """The same warning, for an input that lies at `parent` within a larger one."""
        return Caution(self.code, self.sentence, (*parent, *self.path))

    def to_dict(self) -> CautionDocument:
        return _document(self)

    @classmethod
    def from_dict(cls, given: Mapping[str, Any]) -> Self:
        """A server of version 0.1 sends only `code` and `message`."""
        return cls(given["code"], given.get("sentence", given["message"]), tuple(given.get("path", ())))


def first_of_each(warnings: Iterable[Caution]) -> list[Caution]:
    """The first warning of each code at each place, where several analyses of one input give the same."""
    first: dict[tuple[str, Path], Caution] = {}
    for warning in warnings:
        first.setdefault((warning.code, warning.path), warning)
    return list(first.values())


def _document(item: Problem | Caution) -> CautionDocument:
    return {
        "code": item.code,
        "message": item.message,
        "where": item.where,
        "sentence": item.sentence,
        "path": list(item.path),
    }


class EarthPressureError(ValueError):
    """Bad input, or a state of the soil that cannot exist.

    `code` is stable and meant for programs. `problems` lists each fault when one input has several.
    """

    def __init__(self, code: str, message: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.problems = tuple(problems)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code, self.message, self.problems)


class EarthPressureWarning(UserWarning):
    """An answer lies outside the range in which its method is trusted."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.code, self.message)


def refusal(noun: str, problems: Sequence[Problem]) -> EarthPressureError:
    """One error for all the problems of one input, such as a "wall". It takes their code if they share one."""
    codes = {problem.code for problem in problems}
    code = codes.pop() if len(codes) == 1 else f"invalid_{noun.replace(' ', '_')}"
    if len(problems) == 1:
        return EarthPressureError(code, str(problems[0]), problems)
    lines = [f"The {noun} has {len(problems)} problems:", *(f"- {problem}" for problem in problems[:MAX_LISTED])]
    if len(problems) > MAX_LISTED:
        lines.append(f"- and {len(problems) - MAX_LISTED} more.")
    return EarthPressureError(code, "\n".join(lines), problems[:MAX_LISTED])


def shown(value: object) -> str:
    """A user's value as it should stand in a message: short, and printable whatever it holds.

    >>> print(shown("A remark that runs on for more than forty letters"))
    'A remark that runs on for more than...'
    """
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, int) and abs(value) > 10**40:
        return "a number of over 40 digits"
    text = repr(str(value) if isinstance(value, str) else value)
    return text if len(text) <= 40 else f"{text[:36]}...{text[-1]}"


def printable(text: str) -> str:
    """A user's text with a space for each character that could move a terminal's cursor or break XML."""
    return "".join(character if character.isprintable() else " " for character in text)


def suggestion(word: object, known: Iterable[str]) -> str:
    """A sentence that offers the known name nearest to `word`, or nothing when none is near."""
    nearest = difflib.get_close_matches(str(word)[:60].strip().lower(), list(known), n=1)
    return f" Did you mean '{nearest[0]}'?" if nearest else ""

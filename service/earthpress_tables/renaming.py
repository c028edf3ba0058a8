"""An office's own headers: which key each one means, and which are to be set aside."""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Iterable, Mapping

from earthpress.errors import EarthPressureError, shown
from earthpress_tables.decoding import ASSUMED_CODE_PAGE, decode_text, detect_encoding, guess_code_page
from earthpress_tables.spelling import BRACKETS, plain, squashed

MAX_RULES = 500
MAX_BYTES = 50_000
ASIDE = "#"


class Renaming:
    """Case, spacing and punctuation do not matter, and a header keeps its unit unless the key has one.

    >>> renaming = Renaming(parse_rules(["Höhe = height", "Stem* = #"]))
    >>> renaming.key_for("HÖHE [mm]"), renaming.key_for("Stem width"), renaming.key_for("Breite")
    ('height (mm)', '#', None)
    """

    def __init__(self, rules: Mapping[str, str] | None = None) -> None:
        rules = rules or {}
        if len(rules) > MAX_RULES:
            raise EarthPressureError("too_large", f"At most {MAX_RULES} headers can be mapped.")
        self._exact = {squashed(text) or text: key.strip() for text, key in rules.items() if "*" not in text}
        self._patterns = {plain(text).replace("[", "[[]"): key.strip() for text, key in rules.items() if "*" in text}

    def __bool__(self) -> bool:
        return bool(self._exact or self._patterns)

    def key_for(self, text: str) -> str | None:
        """The header to read in place of `text`, which is `#` to set it aside. None if there is no rule for it."""
        if not text or not self:
            return None
        if key := self._exact.get(squashed(text) or text):
            return key
        bare = BRACKETS.sub(" ", text)
        key = self._exact.get(squashed(bare)) or next(
            (key for pattern, key in self._patterns.items() if fnmatch.fnmatchcase(plain(text[:500]), pattern)), None
        )
        # `Dicke 2` is the second layer's `Dicke`.
        numbered = re.fullmatch(r"(.*\D)(\d\d?)\s*", bare[:200])
        if key is None and numbered and (key := self._exact.get(squashed(numbered[1]))) and key != ASIDE:
            key = f"{numbered[2]} {key}"
        if key is None or key == ASIDE or BRACKETS.search(key):
            return key
        return " ".join([key, *(f"({unit})" for unit in BRACKETS.findall(text))])

    def sets_aside(self, text: str) -> bool:
        return text.startswith(ASIDE) or self.key_for(text) == ASIDE


def read_rules(data: bytes, encoding: str | None = None) -> dict[str, str]:
    """The rules in a file. `encoding` counts only if the file is not in Unicode."""
    if len(data) > MAX_BYTES:
        raise EarthPressureError("too_large", f"The file of headers is over the limit of {MAX_BYTES:,} bytes.")
    page = (encoding or guess_code_page(data)) if detect_encoding(data) == ASSUMED_CODE_PAGE else None
    return parse_rules(decode_text(data, page).splitlines())


def parse_rules(lines: Iterable[str]) -> dict[str, str]:
    """Lines of the form `header = key`. Blank lines and those that start with # are passed over."""
    rules = {}
    for line in map(str.strip, lines):
        if line and not line.startswith("#"):
            text, _, key = (part.strip().strip('"') for part in line.rpartition("="))
            if not text or not key:
                message = f"{shown(line)} maps no header. Write 'Header = key', or 'Header = #' to set it aside."
                raise EarthPressureError("bad_header_map", message)
            rules[text] = key
    return rules


def how_to_map(header: str) -> str:
    """What a refusal says of a header that is not known."""
    header = " ".join(BRACKETS.sub(" ", header).split())[:40] or "Header"
    return (
        f'To keep your own headers, map each to its key with --map "{header}=KEY", or set it aside with '
        f'--ignore "{header}". A file given with --headers holds the same as lines, "{header} = KEY" or '
        f'"{header} = #", and so does the parameter headers of a request.'
    )

"""The pages under docs/, and the stub of the package, that are written by `python3 run.py docs`."""

import importlib
import warnings
from pathlib import Path

from earthpress import EarthPressureWarning

DOCS = Path(__file__).parents[2] / "docs"
STUB = DOCS.parent / "service" / "earthpress" / "__init__.pyi"

VALIDATION = """\
# Validation

`python3 run.py docs` writes this page from the values in [tests/reference](../tests/reference). **Published** values
come from the named source, most of them through public transcriptions. **Computed** ones come from an independent
numerical method and were never printed. Differences are ours less theirs.
"""


def pages():
    """File name to text."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", EarthPressureWarning)
        sections = [
            _section(f"validation_{name}")
            for name in ("classical", "cheng", "movement", "slopes", "gravity", "embedded")
        ]
        return {
            "functions.md": _section("function_reference"),
            "keys.md": _section("key_reference"),
            "codes.md": _section("codes"),
            "bibliography.md": _section("bibliography"),
            "validation.md": "\n".join([VALIDATION, *sections]),
        }


def _section(module):
    return importlib.import_module(f"manual.{module}").section()


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)

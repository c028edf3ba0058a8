"""docs/codes.md: each code's combinations and factors, from the data that the designs use."""

from earthpress.design.codes import CODES
from earthpress.design.combinations import scheme
from earthpress.design.factors import Factors
from earthpress.inputs import describe
from manual import table

INTRODUCTION = """\
# Codes

[Gravity walls](gravity-walls.md) and [embedded walls](embedded-walls.md) need a `code`. Their reports name its edition
and print each factor that they use. `python3 run.py docs` writes this page from the same data.

**The factors are second-hand: no standard was read in the original.** Check them against your copy and your national
annex. The second generation of Eurocode 7 is not included.
"""

RULES = """\
- An action is tried with its unfavourable and its favourable factor. A variable load that helps counts as 0.
- Actions from one source share a factor: both parts of a thrust, and all water pressures.
- tan δ is divided as tan φ′ is, and adhesion as c′ or su is. Unit weights are never factored.
- DA2* finds the eccentricity, the effective width and the load's inclination from unfactored loads.
- In DA3 the wall's own weight takes set A1. The soil, the water and loads on the ground take set A2.

## Factors

`factors` replaces any of these, as in `factors = {variable_a2 = 1.5, tan_phi = 1.2}`. A factor that the code does not
have is refused. A factor on a resistance multiplies it under AASHTO, and divides it under the other codes; one that
would raise the resistance is refused. A value in brackets is that of an embedded wall.
"""

SOURCES = """\
- **`global`:** a paraphrase of UFC 3-220-20, chapter 4. Where it gives a range we take 3 for bearing, and 2 for an
  embedded wall's passive pressure. The 1.1 in an earthquake is the IBC's, from memory.
- **EN 1997:** a paraphrase of the recommended values of Annex A. The strength factors in an earthquake are
  EN 1998-5's, from memory.
- **AASHTO:** a page-cited digest of articles 3.4.1, 10.5.5, 11.5.7 and 11.5.8. ES and EH at rest are from memory. The
  limit on e in an earthquake is that for `variable_seismic` = 0.5, so change the two together. On rock, set
  `eccentricity` to 0.45.
- **Our own choices:** the factors on flotation and heave under `global` and AASHTO. In an earthquake, the share of
  variable loads and the limit on e under `global` and EN 1997, `global`'s bearing, and EN 1997's resistances.
"""

COLUMNS = {"global": "`global`", "en1997-da1": "DA1, DA3", "en1997-da2": "DA2, DA2*", "aashto-lrfd": "AASHTO"}


def combinations():
    for name, code in CODES.items():
        names = (", ".join(each.name for each in scheme(name, kind).combinations) for kind in ("gravity", "embedded"))
        yield f"`{name}`", code.edition, *names


def value(code, factor):
    gravity, embedded = (scheme(code, kind).recommended.get(factor) for kind in ("gravity", "embedded"))
    values = [f"{gravity:.3g}"] if gravity is not None else []
    return " ".join(values + ([f"({embedded:.3g})"] if embedded not in (None, gravity) else []))


def section():
    factors = (
        (f"`{name}`", f"{field.key.label}. {field.key.help}", *(value(code, name) for code in COLUMNS))
        for name, field in describe(Factors).fields.items()
    )
    return "\n".join(
        [
            INTRODUCTION,
            table(["`code`", "Edition", "Combinations of a gravity wall", "Of an embedded wall"], combinations()),
            RULES,
            table(["Factor", "Meaning", *COLUMNS.values()], factors),
            "## Sources\n",
            SOURCES,
        ]
    )

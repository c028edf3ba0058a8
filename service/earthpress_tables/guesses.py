"""Guesses at what unknown text was meant to be. They lead only to refusals and notes, and never to a value.

A key needs no entry here. Each entry is under a header that names the key, and so serves any problem.
"""

from __future__ import annotations

import difflib
import functools
import re
from collections.abc import Iterator, Mapping

# Words that suggest a key without surely meaning it: a water level may be an elevation, beta a slope or a batter.
_HINTS = {
    "water_depth": "water gwl gwt groundwater watertable wt zw dw hw phreatic gw grundwasser nappe freático",
    "theta": "slope beta inclination geländeneigung pente pendiente",
    "batter": "batter alpha omega rake",
    "height": "h",
    "thickness": "thickness t",
    "gamma": "density weight",
    "gamma_sat": "sat saturated",
    "phi": "friction",
    "c": "cohesion",
    "su": "undrained",
    "kh": "kh kv seismic pga earthquake",
    "water_flow": "flow seepage",
    "surcharge": "surcharge q auflast sobrecarga sovraccarico",
}
# Headers too loose to refuse on sight. Over a number, they are likely to be an input that would be lost.
_SHORTHAND = {
    "surcharge": r"surc\w*|udl|live|traffic|overburden|imposed|q ?[0sv]|p ?0",
    "water_depth": r"(depth )?(to )?(gw[de]?|wl|piezo\w*)( depth| level)?",
    "theta": r"i|(backfill|ground|fill|surface) (angle|incl\w*)",
    "batter": r"(wall|back|face) (angle|incl\w*)|lean|tilt",
    "kh": r"a ?[hg]|accel\w*",
    "c": r"coh\w*",
    "adhesion": r"adh\w*",
    "gamma_sat": r"[gy] ?sat",
}
# Names that ordinary words resemble, as `rate` does `date`.
COMMONPLACE = (
    *("date", "by", "format", "layer_name", "job", "revision"),
    *("k", "fluid", "upstand", "elastic", "envelope", "supports", "fill_width"),
)

DESCRIBING = frozenset(("type", "name", "note", "notes", "remark", "remarks", "comment", "comments", "description"))
"""A header with one of these words describes something, as `Slope type` does, and gives no value."""

OF_THE_STRUCTURE = frozenset(
    """stem base heel footing foundation key concrete steel rebar cover allowable bearing sbc thrust moment shear
    modulus stiffness e eu eoed e50 eur ψ dilation dilatancy""".split()  # noqa: SIM905
)
"""A header with one of these words is about the structure, its results or stiffness, as `Stem thickness` is."""

LEVELS = frozenset(("level", "elevation", "elev", "el", "rl", "mod", "maod", "mahd", "stand"))
"""A header with one of these words may give a level, for which a depth must never be suggested."""

EVERYDAY_CHOICES = frozenset(("keep", "parallel", "US", "none", "global"))
"""Choices that may well stand in a column about something else."""

STATED_VALUES = {
    "surcharge": re.compile(r"(?=.*\b(surcharge|traffic|udl|live load)).*\d ?(kpa|psf|kn/m|lb/ft)", re.IGNORECASE),
    "theta": re.compile(r".*\b(backfill|ground) slop\w* \D{0,12}\d+ ?(deg|°)", re.IGNORECASE),
    "water_depth": re.compile(
        r".*(water|\bgw[lt])( table| level| depth)?( is)?( at)? \d[\d.,]* ?(m|ft)\b(?! high)", re.IGNORECASE
    ),
    "kh": re.compile(r".*\bkh\b\D{1,4}0[.,]\d", re.IGNORECASE),
}
"""Sentences that give every row a value, such as "10 kPa surcharge throughout"."""

STATED_IN_WORDS = {
    "state": re.compile(
        # KP before a number is a kilometre post.
        r"\b(pass?i(v[eoa]?[rs]?|f|ef)|at[ _-]rest|k[0₀op](?![ .]?\d)|butée|au repos|r[ei]pou?so|erdwiderstand)\b"
        r"|\b(restrained|unyielding|odp[oó]r|biern[ey]|pasivn\w+|passzív|passiivi\w*|s[uü]k[uû]net|repaus)\b"
        r"|ruhedruck|rustdruk|neutrale grond|(vilo|hvile)(jord)?try[ck]|lepopaine|nyugalmi|spoczynk|v klidu|klidov"
        r"|mirovanj|пасс?ивн|покоя|спокою|παθητικ|ηρεμ[ίι]|[静靜]止土|被[动動]土|受[働動]土|(정지|수동) ?토압",
        re.IGNORECASE,
    ),
    "water_depth": re.compile(
        r"\b(submerged|flooded|waterlogged|(is|are|fully) saturated|full hydrostatic)\b"
        r"|(water|\bgw[lt]\b).{0,20} at (the )?(ground|surface|top)|^flood(ing)?( case)?$",
        re.IGNORECASE,
    ),
}
"""Words by which a title or a remark may give a key without any number."""

NAMED_IN_WORDS = {
    "surcharge": re.compile(
        r"\b(surcharged?|(traffic|live|highway|road|vehic(le|ular)|rail(way)?|crane|h[ab]) load(ing|s)?)\b"
        r"|\b(hs-?20|hl-?93)\b|^traffic\W*$",
        re.IGNORECASE,
    ),
    "theta": re.compile(r"\b(slop(ing|ed)|inclined) (back ?fill|fill|ground|surface|terrain)\b", re.IGNORECASE),
    "water_depth": re.compile(
        r"\b(water ?table|ground ?water|no drainage|blocked drain)(?!.{0,20}\b(below|beneath|deep|not)\b)",
        re.IGNORECASE,
    ),
    "state": re.compile(r"\bpropped\b", re.IGNORECASE),
    "prop_depth": re.compile(r"\b(propped|anchored|strutted|tied[ -]back)\b", re.IGNORECASE),
    "compaction_line_load": re.compile(r"\b(roller|compaction (plant|pressure|load))", re.IGNORECASE),
    "kh": re.compile(r"\b(seismic|earthquake)\b", re.IGNORECASE),
    "method": re.compile(r"\b(coulomb|mononobe|culmann|trial wedge|log[ -]?spiral)\b", re.IGNORECASE),
}
"""Words that name a key's subject. Outside the table they matter only if no row gives that key."""

DENIED = re.compile(
    r"\b(no|not|non|without|excluding)[ -]+(?!drainage)(traffic |live load |ground |water )?\w+"
    r"|\b\w+( \w+)? (is |are )?(ignored|neglected|excluded|not (considered|included|required))\b",
    re.IGNORECASE,
)
"""Words that say what is absent, as `no surcharge` does."""

UNYIELDING = re.compile(
    r"\b(non[ -]?yielding|(can ?not|(not free|not able|unable) to) (yield|move|rotate|deflect))\b", re.IGNORECASE
)
"""Words that deny a wall its movement, and so say that it is at rest."""

REMARKS = re.compile(
    r"\b(remar[kq]|not[ae]|comment|[ck]oment|komment|obs\b|o[bs]serva|des[ck]ri|be(schreib|zeichnung)|(be|an|op)merk"
    r"|hinweis|anmärk|merknad|bemærk|huom|uwag|pozn|megjegy|napomen|açıklama|примеч|приміт|коммент|παρατηρ)|[备備][注註考]|비고",
    re.IGNORECASE,
)
"""The header of a column of remarks, in several languages."""

YES = frozenset(("y", "yes", "x", "true", "✓", "✔", "ja", "oui", "si", "sí", "sì", "sim", "да"))
"""What says that a column's header holds for this row."""

UPWARD = re.compile(r"(bottom|lower|base)\b.*\|(top|upper)\b[^|]*", re.IGNORECASE)
"""The labels of layers that are listed from the bottom up, joined by bars."""

OTHER_GROUND = re.compile(r"\b(foundation|founding|front|passive|toe|bearing|subgrade)\b", re.IGNORECASE)
"""A heading with one of these words puts the columns under it elsewhere than behind the wall."""

OTHER_LAYER = re.compile(r"(in )?front( of wall| side)?|found(ation|ing)( soil| stratum)?", re.IGNORECASE)
"""A label that does the same for its row."""


def hinted(words: list[str], stems: list[str]) -> Iterator[str]:
    """The keys that a header's words suggest. `stems` are its words run together, with and without a unit."""
    for word in words:
        yield from (key for key, hints in _HINTS.items() if word in hints.split() and (len(word) > 1 or word in stems))


def is_suspect(text: str, words: list[str]) -> bool:
    """Whether a header seems to give a load or the ground, or was a Greek letter before a code page lost it."""
    if {"load", "loads", "force"}.intersection(words) or words in (["ground"], ["d"], ["f"]):
        return True
    return text.startswith("?") and len(words) <= 1


@functools.lru_cache(maxsize=1024)
def shorthand_for(title: str) -> str | None:
    """The key that an unknown header, such as `UDL`, probably stands for if it has numbers under it."""
    words = " ".join(re.findall(r"#|[^\W_]+", re.split(r"[(\[,]", title[:200].lower())[0]))
    return next((key for key, forms in _SHORTHAND.items() if re.fullmatch(forms, words)), None)


def misspelt(stems: list[str], spellings: Mapping[str, str], noun: str) -> str | None:
    """The name of the column that has a spelling close to one of `stems`."""
    for stem in filter(None, stems):
        # `wall length` is no slip of `wall height`.
        # Nor is `stem thickness` one of `thickness`, or `weight` of `height`.
        if any(stem in hints.split() for hints in _HINTS.values()):
            continue
        alike = [each for each in spellings if abs(len(each) - len(stem)) < 3 and len(each) > 2]
        alike = [each for each in alike if each[0] == stem[0] or each[-3:] == stem[-3:]]
        close = [] if stem.startswith(noun) else difflib.get_close_matches(stem, alike, n=1, cutoff=0.8)
        slips = [each for each, name in spellings.items() if each in (name, noun) or len(each) > 6]
        for each in (*close, *(each for each in slips if _one_slip(stem, each))):
            if spellings[each] not in COMMONPLACE and each != "name":
                return spellings[each]
    return None


def _one_slip(word: str, name: str) -> bool:
    """Whether one key stroke, added, dropped, wrong or out of turn, makes `word` of `name`."""
    if len(name) < 3:
        # One letter more or other makes another symbol: `Ka` is no slip of `kh`.
        return word == name[::-1] or re.sub(r"(.)\1", r"\1", word) == name
    while word and name and word[0] == name[0]:
        word, name = word[1:], name[1:]
    swapped = word[1:2] + word[:1] + word[2:]
    return name in (word[1:], swapped) or name[1:] in (word, word[1:])

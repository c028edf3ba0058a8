"""What tables know of some keys, beyond their declarations. All of it is certain, unlike `guesses`.

A key needs no entry here. Each entry is under a header that names the key, and so serves any problem.
"""

SYNONYMS = {
    "name": ("wall mark", "wall reference", "wall label", "wall tag"),
    "height": ("h", "retained height", "height retained", "retaining height", "height of wall", "design height"),
    "surcharge": (
        "surcharge load",
        "surcharge pressure",
        "uniform surcharge",
        "traffic surcharge",
        "ll surcharge",
        "live load surcharge",
        "variable surcharge",
    ),
    "allowable": ("allowable bearing", "allowable bearing capacity", "safe bearing capacity", "sbc"),
    "base_friction": ("μ", "mu", "base friction coefficient", "coefficient of friction", "friction coefficient"),
    "water_depth": ("depth to groundwater", "depth to water table", "depth of water table", "gwl depth", "gwt depth"),
    "theta": ("backslope", "backfill slope angle", "ground slope angle"),
    "thickness": ("stratum thickness", "soil thickness"),
    "gamma": ("total unit weight", "moist unit weight", "unit wt", "bulk weight", "weight density", "γt", "γunsat"),
    "phi": ("angle of shearing resistance", "internal friction angle", "soil friction angle"),
}
"""Further headers that offices use."""

LOOSE_SYNONYMS = {
    "theta": ("slope", "slope angle", "slope behind", "slope behind wall", "crest slope", "fill slope"),
    "height": ("excavation depth", "depth of excavation", "retained depth"),
}
"""Headers that name a key in a schedule, unless another column does."""

QUALIFIERS = r"(of )?(the )?(soil|backfill)|retained|design|characteristic|value|max|maximum|peak|cv|crit"
"""Words that say which value of a key an office has chosen, and leave it the same key."""

ABBREVIATIONS = {"wt": "weight", "ht": "height", "hgt": "height"}

WITH_A_UNIT = {"gamma": ("density", "bulk density", "soil density"), "gamma_sat": ("saturated density", "sat density")}
"""Headers that name a key only together with a unit. A density of 1.9 or 1900 is no unit weight."""

INCLINES = {"theta": "horizontal", "batter": "vertical"}
"""Angles that may be given as gradients, with the line that each is measured from."""

NOTHING = frozenset(("-", "--", "---", "–", "—", "−", "n/a", "n.a.", "none", "nil"))
"""What stands in a number's cell to show that it was left blank on purpose."""

DRY = frozenset(("dry", "no water", "not encountered"))
"""What says, in the cell for a depth of water, that there is none."""

STAND_INS = {"k": ("phi", "su", "k0"), "fluid": ("phi", "su", "k0")}
"""Keys that take the place of others. Beside one of those, such a column lists results, and is not an input."""

SOIL_LABELS = tuple(
    f"{noun} {word}".strip()
    for noun in ("soil", "layer", "stratum", "strata", "material", "retained soil", "retained material")
    for word in ("", "name", "type", "no", "number", "id", "ref", "description")
)
"""Headers of a column that names each layer's soil."""

SOIL_PARTS = {"foundation": "foundation|founding|subgrade|fdn"}
"""Groups that describe one soil, with the words by which a header says so."""

OF_ANY_SOIL = ("gamma", "gamma_sat", "phi", "c", "su")
"""The keys that mean the same in such a group as in a layer."""

NAMED_IN_FULL = ("factors",)
"""Groups whose keys need the group's name in a header. `Sliding` alone is more often a result than a factor."""

CHOICES = {
    "global": ("global factors", "global fos", "fos"),
    "aashto-lrfd": ("aashto",),
    **{
        f"en1997-da{key}": tuple(f"{code} da{name}" for code in ("", "ec7", "eurocode 7", "en 1997", "en 1997-1"))
        for key, name in (("1", "1"), ("2", "2"), ("2star", "2*"), ("3", "3"))
    },
}
"""Further words for a choice."""

ROW_LABELS = ("no", "nr", "number", "item", "item no", "s no", "sl no", "row", "id", "ref", "reference", "mark", "name")
"""Headers of a column that counts or names the rows."""

PER_ROW = ("job", "revision")
"""Keys of the title block that an office may keep row by row. All their values are listed, and none is a fault."""

"""The closed-form methods as spreadsheet text. It stands here once, for cells and LAMBDAs alike."""

from earthpress_workbooks.theory import (
    annex_c,
    at_rest,
    bearing,
    coulomb,
    loads,
    movement,
    practice,
    rankine,
    slices,
    stress,
)
from earthpress_workbooks.theory.recipe import Recipe

RECIPES: dict[str, Recipe] = {
    name: recipe
    for theory in (rankine, stress, at_rest, coulomb, loads, slices, movement, practice, annex_c, bearing)
    for name, recipe in theory.RECIPES.items()
}
"""By catalogue name. The names in each are the catalogue's arguments and the recipe's own terms."""

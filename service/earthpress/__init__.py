"""Lateral earth pressure: arrays and walls in, results out.

Every function in the catalogue is an attribute of this package. Angles are in degrees, and the other units
are any consistent set.

>>> import earthpress
>>> round(earthpress.rankine_ka(30), 4)
0.3333
"""

# Editors and type checkers read __init__.pyi, which `python3 run.py docs` writes from this module.

import importlib
from typing import Any

from earthpress import catalogue
from earthpress.errors import EarthPressureError, EarthPressureWarning
from earthpress.version import __version__

# Each of these names loads from its module on first use, since Excel waits for this import.
_ON_FIRST_USE = {
    "analyse_wall": "earthpress.wall",
    "compare_methods": "earthpress.wall",
    "Wall": "earthpress.wall",
    "Layer": "earthpress.wall.model",
    "Water": "earthpress.wall.model",
    "Seismic": "earthpress.wall.model",
    "LineLoad": "earthpress.wall.loads",
    "StripLoad": "earthpress.wall.loads",
    "PointLoad": "earthpress.wall.loads",
    "RectangleLoad": "earthpress.wall.loads",
    "AddedPressure": "earthpress.wall.additions",
    "Compaction": "earthpress.wall.additions",
    "WallResult": "earthpress.wall",
    "Comparison": "earthpress.wall",
    "Thrust": "earthpress.wall.forces",
    "analyse_slope": "earthpress.slope",
    "Slope": "earthpress.slope",
    "SlopeResult": "earthpress.slope",
    "design_embedded_wall": "earthpress.embedded",
    "EmbeddedWall": "earthpress.embedded",
    "EmbeddedLayer": "earthpress.embedded.model",
    "WaterLevels": "earthpress.embedded.model",
    "Piles": "earthpress.embedded.model",
    "EmbeddedWallResult": "earthpress.embedded",
    "check_gravity_wall": "earthpress.gravity",
    "GravityWall": "earthpress.gravity",
    "GravityResult": "earthpress.gravity",
    "Report": "earthpress.report",
}

globals().update({name: spec.call for name, spec in catalogue.functions().items()})

__all__ = ["EarthPressureError", "EarthPressureWarning", "__version__", "catalogue"]
__all__ += [*_ON_FIRST_USE, *catalogue.functions()]


def __getattr__(name: str) -> Any:
    if name not in _ON_FIRST_USE:
        raise AttributeError(f"module 'earthpress' has no attribute {name!r}")
    return getattr(importlib.import_module(_ON_FIRST_USE[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

"""Each key of a wall with a typical value, to be tried in pairs."""

import copy

from support.walls import wall

STRIP = {"type": "strip", "pressure": 40, "x": 1, "width": 2}
QUAKE = {"kh": 0.1}

# Each key as the keys that it needs, and then itself. "soil" changes the wall's one layer.
PRACTICE = {
    "k": ({}, {"soil": {"phi": None, "k": 0.45}}),
    "fluid": ({}, {"soil": {"phi": None, "fluid": 7}}),
    "fluid alone": ({}, {"soil": {"phi": None, "gamma": None, "gamma_sat": None, "fluid": 7}}),
    "pressures": ({}, {"pressures": [{"top": 1, "bottom": 4, "at_top": 9, "at_bottom": 3}]}),
    "free water": ({"water": {"depth": 0}}, {"water": {"depth": -1}}),
    "upstand": ({"water": {"depth": -1}}, {"upstand": 1}),
    "hydrodynamic": ({"water": {"depth": 2}, "seismic": QUAKE}, {"water": {"hydrodynamic": True}}),
    "rectangle": ({}, {"loads": [STRIP | {"type": "rectangle", "length": 3}]}),
    "buried": ({"loads": [STRIP]}, {"loads": [STRIP | {"depth": 1}]}),
    "flexible": ({"loads": [STRIP]}, {"elastic": "flexible"}),
    "compaction": ({}, {"compaction": {"line_load": 200}}),
    "fill_width": ({}, {"soil": {"delta": 12}, "fill_width": 2}),
    "peck": ({}, {"envelope": "peck"}),
    "fhwa": ({}, {"envelope": "fhwa", "supports": [1, 4]}),
    "supports": ({"envelope": "peck"}, {"supports": [1, 4]}),
}
OTHERS = {
    "water": ({}, {"water": {"depth": 2}}),
    "seepage": ({"theta": 8, "water": {"depth": 2}}, {"water": {"flow": "parallel"}}),
    "kh": ({}, {"seismic": QUAKE}),
    "kv": ({}, {"seismic": {"kv": -0.1}}),
    "rising": ({}, {"theta": 8}),
    "falling": ({}, {"theta": -8}),
    "ground": ({}, {"ground": [[0, 0], [1, 0], [4, 1]]}),
    "batter": ({}, {"batter": 8}),
    "surcharge": ({}, {"surcharge": 10}),
    "delta": ({}, {"soil": {"delta": 10}}),
    "clay": ({}, {"soil": {"phi": None, "su": 30}}),
    "wet crack": ({"soil": {"c": 20}}, {"tension": "water_filled"}),
    "tension kept": ({"soil": {"c": 20}}, {"tension": "keep"}),
    "minimum": ({}, {"minimum_pressure": 40}),
}
KEYS = PRACTICE | OTHERS


def merged(*changes):
    keys = {}
    for change in copy.deepcopy(changes):
        for name, value in change.items():
            keys[name] = keys.get(name, {}) | value if isinstance(value, dict) else value
    return wall(**keys)

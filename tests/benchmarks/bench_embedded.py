"""The design of an embedded wall, beside the `sheet_pile` of geotech-staff-engineer if that is installed."""

import earthpress as ep
from benchmarks import Measure, seconds

SAND = {"gamma": 18, "gamma_sat": 20, "phi": 30}
PLAIN = {"code": "none", "method": "rankine", "height": 5, "layers": [SAND]}
FULL = PLAIN | {"code": "en1997-da1", "surcharge": 10, "water": {"behind": 2, "front": 5}}
FULL["layers"] = [SAND | {"thickness": 3}, SAND | {"thickness": 4, "phi": 28, "c": 3}, SAND | {"phi": 36}]


def peer(prop):
    """Its time for the plain wall."""
    try:
        import sheet_pile
    except ImportError:
        return "geotech-staff-engineer is not installed"
    layers = [sheet_pile.WallSoilLayer(thickness=30, unit_weight=18, friction_angle=30)]
    analyse = sheet_pile.analyze_anchored if prop else sheet_pile.analyze_cantilever
    keys = {"excavation_depth": 5, "soil_layers": layers, "FOS_passive": 1.0} | ({"anchor_depth": prop} if prop else {})
    return f"geotech-staff-engineer's `sheet_pile` {seconds(lambda: analyse(**keys)) * 1e3:.1f} ms"


def run():
    rough = [layer | {"delta": 18} for layer in FULL["layers"]]
    for name, given, most, note in (
        ("Cantilever, Rankine, unfactored", PLAIN, 25, peer(None)),
        ("Propped wall, Rankine, unfactored", PLAIN | {"prop_depth": 1}, 25, peer(1)),
        ("Cantilever, Rankine, DA1, three layers and seepage", FULL, 25, ""),
        ("Propped wall, Rankine, DA1, three layers and seepage", FULL | {"prop_depth": 1}, 25, ""),
        ("The same cantilever by the full method", FULL | {"cantilever": "full_uk"}, 25, ""),
        (
            "The same propped wall by the slip line",
            FULL | {"prop_depth": 1, "method": "auto", "layers": rough},
            None,
            "",
        ),
    ):
        time = seconds(lambda given=given: ep.design_embedded_wall(given))
        yield Measure(name, time * 1e3, "ms", at_most=most, note=note)

"""Compacted fill and narrow fill, each as a change to the pressure of the same fill placed loose and wide."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.catalogue.ops import ArrayOps, ScalarOps
from earthpress.methods import backfill, coulomb
from earthpress.report import Step
from earthpress.wall.bands import Band, along, integral
from earthpress.wall.curve import Curve
from earthpress.wall.diagram import Piece
from earthpress.wall.forces import Force
from earthpress.wall.model import Wall
from earthpress.wall.solution import Coefficient, Span

INGOLD, JANSSEN = "Ingold (1979)", "Janssen (1895)"


def _coefficient(span: Span) -> float:
    """The rise in horizontal pressure on a vertical back, for each unit of vertical stress."""
    return span.normal.b / span.stretch.weight.b


def _covered(wall: Wall) -> bool:
    return wall.theta > 0 or any(y > 0 for _, y in wall.ground or ())


def _compacted_coefficient(wall: Wall, span: Span) -> float:
    """The state's K. Where the diagram shows none, it is that of a rough, upright back under level ground."""
    layer = span.stretch.layer
    if wall.state == "at_rest" or layer.given:
        return _coefficient(span) if span.normal.b > 0 else 1.0
    irregular = wall.batter or wall.seeping or (wall.theta and layer.cohesion)
    if wall.method in ("rankine", "coulomb") and not irregular:
        return _coefficient(span)
    return coulomb.horizontal_ka(ScalarOps(), layer.friction, max(layer.delta, 0.0))


def compaction(wall: Wall, line_load: float, pieces: list[Piece]) -> list[Band]:
    """Wherever Ingold's envelope exceeds the soil's pressure with its surcharge, the difference."""
    found = []
    for piece in pieces:
        stretch = piece.span.stretch
        locked = Curve(backfill.locked_in(ScalarOps(), line_load, stretch.layer.bulk))
        # The top of a level fill cannot hold more than its passive pressure. Under a slope, more fill covers it.
        held = locked if _covered(wall) else stretch.weight * (1 / _compacted_coefficient(wall, piece.span))
        for top, bottom in pairwise([piece.top, *(held - locked).zeros(piece.top, piece.bottom), piece.bottom]):
            extra = min(held, locked, key=lambda line: line((top + bottom) / 2)) - piece.soil
            for upper, lower in pairwise([top, *extra.zeros(top, bottom), bottom]):
                if extra((upper + lower) / 2) > 0:
                    found.append(along(upper, lower, extra, wall.height))
    return found


def arching(wall: Wall, width: float, spans: list[Span]) -> list[Band]:
    """Janssen's pressure less the wide fill's, which is a relief. Its vertical force is the friction on the wall."""
    found, above = [], wall.surcharge
    for span in spans:
        k = _coefficient(span)
        relief = partial(_relief, span, width, above)
        across, _, moment = integral(relief, span.top, span.bottom, wall.height)
        pressed = across + span.normal.integral(span.top, span.bottom, wall.height)[0]
        drag = pressed * math.tan(math.radians(span.stretch.layer.delta))
        found.append(Band(span.top, span.bottom, relief, Force(across, drag, moment), curved=True))
        above = (float(relief(np.array(span.bottom))) + span.normal(span.bottom)) / k
    return found


def _relief(span: Span, width: float, above: float, z: Floats) -> Floats:
    k, stretch = _coefficient(span), span.stretch
    stress = backfill.arched_stress(ArrayOps(()), k, stretch.layer.delta, width, stretch.weight.b, z - span.top, above)
    return k * stress - (span.normal.a + span.normal.b * z)


def notes(wall: Wall) -> Iterator[str]:
    if wall.compaction is not None:
        yield (
            "Compaction is an envelope, and its part is what exceeds the pressure of the soil and its surcharge. "
            "Use it for the stem. It is lost when the wall slides or tilts."
        )
        if wall.method == "limit_analysis":
            yield "Compaction is added to the scaled diagram, so the thrust may lie above the bounds."
    if wall.fill_width is not None:
        yield (
            "The fill hangs on both faces by the friction delta. Arching is the change from a wide fill, "
            "with the friction that drags the wall down. Vertical stress is shown as in a wide fill."
        )


def steps(wall: Wall, coefficients: list[Coefficient]) -> Iterator[Step]:
    if wall.compaction is not None:
        load = wall.compaction.line_load
        for gamma in dict.fromkeys(layer.bulk for layer in wall.retained):
            locked = backfill.locked_in(ScalarOps(), load, gamma)
            yield Step("σc", "√(2 P γ / π)", f"√(2 × {load:g} × {gamma:g} / π)", locked, "stress", INGOLD)
        envelope = "σc" if _covered(wall) else "min(σv′ / K, σc)"
        yield Step("Compaction pressure", f"max({envelope} − Soil, 0)", source=INGOLD)
    if wall.fill_width is not None:
        for k, delta in dict.fromkeys((row.value, wall.layers[row.layer].delta) for row in coefficients):
            numbers = f"2 × {k:.4f} × tan {delta:g}° / {wall.fill_width:g}"
            yield Step("n", "2 K tan δ / b", numbers, 2 * k * math.tan(math.radians(delta)) / wall.fill_width)
        yield Step("Arching pressure", "K (γ′ (1 − exp(−n z)) / n + q exp(−n z)) − Soil", source=JANSSEN)

"""A scene as PNG, by Pillow.

The picture has a palette and hard edges, at a printer's resolution. That is sharp on paper, a screen smooths it as
it shrinks it, and it takes a fraction of the time and the bytes of a smoothed picture in full colour.
"""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, cycle, pairwise

from PIL import Image, ImageDraw

from earthpress.figures.lettering import SHIFT, font_for
from earthpress.figures.scene import INCH, Lines, Path, Polygons, Scene, Text

DPI = 300
PIXELS = DPI / INCH
"""To one point."""

MARGIN, ASCENT, DESCENT = 0.15, 1.1, 0.35
"""Room beside a text, and above and below its baseline, as shares of its size."""

SEPARATE_LETTERS = re.compile("[ -\u024f\u0370-\u047f−…]*")
"""Latin, Greek and Cyrillic."""


def as_png(scene: Scene) -> bytes:
    """The file states its resolution, so it prints at the scene's size."""
    image = Image.new("P", (round(scene.width * PIXELS), round(scene.height * PIXELS)))
    draw, palette = ImageDraw.Draw(image), [bytes.fromhex("ffffff")]
    for shape in scene.shapes():
        if isinstance(shape, Polygons):
            ink = _ink(shape.colour, palette)
            for path in shape.paths:
                draw.polygon(_pixels(path), ink)
        elif isinstance(shape, Lines):
            _stroke(draw, shape, _ink(shape.pen.colour, palette))
        else:
            _write(draw, shape, _ink(shape.colour, palette))
    # A short palette would be packed into fewer bits, which is slower.
    image.putpalette(b"".join(palette).ljust(3 * 17, b"\0"))
    file = io.BytesIO()
    image.save(file, "png", compress_level=1, dpi=(DPI, DPI))
    return file.getvalue()


def _ink(colour: str, palette: list[bytes]) -> int:
    """The colour's place in the palette. Once that is full, the nearest colour stands in."""
    rgb = bytes.fromhex(colour[1:])
    if rgb not in palette and len(palette) < 256:
        palette.append(rgb)
    return palette.index(rgb if rgb in palette else min(palette, key=lambda other: math.dist(other, rgb)))


def _pixels(path: Path) -> list[tuple[int, int]]:
    return [(round(x * PIXELS), round(y * PIXELS)) for x, y in path]


def _stroke(draw: ImageDraw.ImageDraw, lines: Lines, ink: int) -> None:
    width = max(round(lines.pen.width * PIXELS), 1)
    radius = (width - 1) / 2
    for path in lines.paths:
        for points in map(_pixels, _dashes(path, lines.pen.dashes) if lines.pen.dashes else [path]):
            draw.line(points, ink, width)
            if width > 3:
                for x, y in points[1:-1]:
                    draw.ellipse((x - radius, y - radius, x + radius, y + radius), ink)


def _dashes(path: Path, pattern: Sequence[float]) -> Iterator[Path]:
    lengths = cycle(pattern)
    piece, remaining, inked = [path[0]], next(lengths), True
    for (x, y), end in pairwise(path):
        while (distance := math.dist((x, y), end)) > remaining:
            x, y = x + (end[0] - x) * remaining / distance, y + (end[1] - y) * remaining / distance
            if inked:
                yield [*piece, (x, y)]
            piece, remaining, inked = [(x, y)], next(lengths), not inked
        piece.append(end)
        remaining -= distance
    if inked:
        yield piece


def _write(draw: ImageDraw.ImageDraw, text: Text, ink: int) -> None:
    stencil, x, y = _stencil(text.text, text.size, text.bold, SHIFT[text.align], text.angle)
    draw.bitmap((round(text.at[0] * PIXELS + x), round(text.at[1] * PIXELS + y)), stencil, ink)


@lru_cache(maxsize=256)
def _stencil(text: str, size: float, bold: bool, shift: float, angle: float) -> tuple[Image.Image, float, float]:
    """The text's pixels, and the offset of their top left."""
    em = size * PIXELS
    # Setting type is slow, so each letter is set once. Scripts whose letters join or reorder are set whole.
    pieces = [_set(piece, em, bold) for piece in (text if SEPARATE_LETTERS.fullmatch(text) else [text])]
    *starts, length = accumulate((advance for _, advance in pieces), initial=0.0)
    mask = _blank(length, em)
    draw = ImageDraw.Draw(mask)
    for (piece, _), start in zip(pieces, starts, strict=True):
        draw.bitmap((round(start), 0), piece, 255)
    x, y = mask.width / 2 - round(MARGIN * em) - shift * length, mask.height / 2 - round(ASCENT * em)
    if angle:
        mask = mask.rotate(angle, Image.Resampling.BILINEAR, expand=True)
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        x, y = x * cos + y * sin, y * cos - x * sin
    return mask.convert("1", dither=Image.Dither.NONE), x - mask.width / 2, y - mask.height / 2


@lru_cache(maxsize=512)
def _set(text: str, em: float, bold: bool) -> tuple[Image.Image, float]:
    """A piece of text in shades of grey, and how far it moves the pen."""
    font = font_for(text, em, bold)
    length = font.getlength(text)
    mask = _blank(length, em)
    ImageDraw.Draw(mask).text((round(MARGIN * em), round(ASCENT * em)), text, 255, font, "ls")
    return mask, length


def _blank(length: float, em: float) -> Image.Image:
    return Image.new("L", (math.ceil(length + 2 * MARGIN * em), math.ceil((ASCENT + DESCENT) * em)))

"""Every pressure on the wall in one combination, for a toe at any depth."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

import numpy as np

from earthpress.catalogue.arguments import Floats
from earthpress.design.combinations import Action, Combination
from earthpress.design.strength import design_angle
from earthpress.embedded import seepage
from earthpress.embedded.blocks import Block, Cause, between, depths_for
from earthpress.embedded.faces import DEEPEST, Face
from earthpress.embedded.model import EmbeddedWall
from earthpress.errors import EarthPressureError, Path, Problem, refusal
from earthpress.wall import diagram, elastic, envelope
from earthpress.wall.column import stretches
from earthpress.wall.curve import Curve
from earthpress.wall.diagram import Piece
from earthpress.wall.model import Wall

ARCHING_PER_DEGREE, MOST_ARCHING = 0.08, 3.0
"""A soldier pile's passive width, over its own (Caltrans Trenching and Shoring Manual)."""


def surface_blocks(wall: EmbeddedWall) -> list[Block]:
    """The loads' elastic pressures and the added ones, which are the same in every combination.

    The forms for a line or a point load need a wall's height. That is the retained one, and they go on below it.
    """
    blocks = [Block("added", n, [p.top, p.bottom], [p.at_top, p.at_bottom]) for n, p in enumerate(wall.pressures)]
    bands = elastic.bands(wall.retained([], wall.dig, loads=wall.loads, elastic=wall.elastic)) if wall.loads else []
    for number, band in enumerate(bands):
        below = (1 + DEEPEST) * wall.dig - band.top
        z = depths_for(band.pressure, [band.top, *(band.top + below * np.geomspace(1e-3, 1, 16))])
        blocks.append(Block("load", number, z.tolist(), band.pressure(z).tolist()))
    return blocks


def source(block: Block) -> Path:
    """The place in the input of one of the `surface_blocks`."""
    return "loads" if block.cause == "load" else "pressures", block.number or 0


class Loading:
    """The actions whose places are in `favourable` take their lower factor."""

    def __init__(
        self, wall: EmbeddedWall, combination: Combination, surface: list[Block], favourable: Collection[Path] = ()
    ) -> None:
        self.wall, self.combination = wall, combination
        self.name = f"{combination.name}, favourable" if favourable else combination.name
        self.dig, self._front_water = wall.dig, wall.levels[1]
        self._ponding = wall.gamma_water * max(self.dig - self._front_water, 0.0)

        def factor(path: Path) -> float:
            return self.action(path).favourable if path in favourable else self.action(path).unfavourable

        self.earth, self.water = combination.earth.unfavourable, factor(("water",))
        shared = wall.single_source and wall.code in ("en1997-da1", "en1997-da3")
        self.passive = combination.passive.of(self.earth if shared else 1.0)
        self.on_surcharge = factor(("surcharge",)), factor(("permanent_surcharge",))
        # The surcharge acts through the soil, so it takes the soil's factor and makes up the difference here.
        variable, permanent = self.on_surcharge
        self.surcharge = (variable * wall.surcharge + permanent * wall.permanent_surcharge) / self.earth
        self._surface = [block._replace(factor=factor(source(block))) for block in surface if factor(source(block))]
        self.behind = Face(wall, "active", combination.strengths, self.surcharge)
        self.front = Face(wall, "passive", combination.strengths, 0.0)

    def action(self, path: Path) -> Action:
        """The two factors on the action at a place in the input."""
        match path:
            case ("water",):
                return self.combination.water
            case (str(key), int(index)):
                permanent = getattr(self.wall, key)[index].permanent
            case _:
                permanent = path == ("permanent_surcharge",)
        return self.combination.permanent if permanent else self.combination.variable

    @cached_property
    def reversed_faces(self) -> tuple[Face, Face]:
        """Passive behind and active in front, as they are below a cantilever's pivot."""
        strengths = self.combination.strengths
        return Face(self.wall, "passive_behind", strengths, self.surcharge), Face(
            self.wall, "active_front", strengths, 0
        )

    def reach(self, depth: float, faces: Iterable[Face] = ()) -> float:
        """That depth, or the lesser one to which there are pressures."""
        return min(face.reach(depth) for face in (self.behind, self.front, *faces))

    def refused(self, faces: Iterable[Face] = ()) -> EarthPressureError:
        """Why there are no pressures further down."""
        within = f", at the design strength of {self.name}" * (max(self.combination.strengths) > 1)
        problems = [
            Problem(each.code, f"{face.place}{within}: {each.sentence}", each.path)
            for face in (self.behind, self.front, *faces)
            for each in face.problems
        ]
        sentence = f"The wall would need an embedment of over {DEEPEST} times the depth of the excavation."
        return refusal(self.wall.noun, problems or [Problem("no_equilibrium", sentence, ("layers",))])

    def forward(self, toe: float) -> list[Block]:
        """Active pressure behind and passive in front, with the water and the loads, from the top to the toe."""
        blocks = self._both(self.behind, self.front, 0.0, toe)
        if self.wall.envelope:
            blocks = [*self._apparent(toe), *(b for b in blocks if b.factor < 0 or b.z[0] >= self.dig)]
        if self._ponding:
            blocks.append(Block("water_front", None, [self._front_water, self.dig], [0.0, self._ponding], -self.water))
        return blocks + self._on_piles(self._surface, 0.0, toe)

    def reversed(self, toe: float) -> list[Block]:
        """Passive pressure behind and active in front, with the water, from the excavation to the toe."""
        return self._both(*self.reversed_faces, self.dig, toe)

    def _both(self, behind: Face, front: Face, top: float, toe: float) -> list[Block]:
        if min(behind.reach(toe), front.reach(toe)) < toe * (1 - 1e-12):
            raise self.refused((behind, front) if behind is not self.behind else ())
        gradient = seepage.gradient(self.wall, toe)
        blocks = [
            *self._blocks(behind, behind.pieces(top, toe, 1 - gradient), toe),
            *self._blocks(front, front.pieces(top, toe, 1 + gradient), toe),
        ]
        return self._on_piles(blocks, top, toe)

    def _blocks(self, face: Face, pieces: Iterable[Piece], toe: float) -> Iterator[Block]:
        origin, sign = face.origin, 1 if face.behind else -1
        factor = sign * (self.passive if face.wall.state == "passive" else self.earth)
        water: Cause = "water_behind" if face.behind else "water_front"
        ponding = 0.0 if face.behind else self._ponding
        for piece in pieces:
            top, bottom, stretch = origin + piece.top, min(origin + piece.bottom, toe), piece.span.stretch
            if top >= bottom:
                continue
            z, number = [top, bottom], face.first + stretch.number
            wet = [piece.water(top - origin) + ponding, piece.water(bottom - origin) + ponding]
            if any(wet):
                yield Block(water, number, z, wet, sign * self.water)
            if piece.soil.factors:
                z = _along(top, bottom)
            weight = stretch.weight
            stress = Curve(weight.a - weight.b * origin, weight.b)
            yield Block(face.side, number, z, [piece.soil(depth - origin) for depth in z], factor, 1.0, stress)

    def _on_piles(self, blocks: list[Block], top: float, toe: float) -> list[Block]:
        """Cut at `top`, the excavation and the toe. A soldier pile in the ground meets only part of the soil."""
        above, below = between(blocks, top, self.dig), between(blocks, self.dig, toe)
        return above + ([block._replace(share=self._share(block)) for block in below] if self.wall.piles else below)

    def _share(self, block: Block) -> float:
        piles, arching = self.wall.piles, 1.0
        assert piles is not None
        if block.cause in ("passive", "passive_behind"):
            arching = piles.arching or self.arching(block.number or 0)
        return min(arching * piles.width / piles.spacing, 1.0)

    def arching(self, number: int) -> float:
        phi = design_angle(self.wall.layers[number].phi or 0.0, self.combination.strengths.tan_phi)
        return min(max(ARCHING_PER_DEGREE * phi, 1.0), MOST_ARCHING)

    def braced(self, toe: float) -> Wall:
        """The cut alone, as the solver's wall under an envelope."""
        wall = self.behind.wall
        gamma = wall.gamma_water * (1 - seepage.gradient(self.wall, toe))
        water = wall.water and wall.water.model_copy(update={"gamma": gamma})
        keys = {"height": self.dig, "envelope": self.wall.envelope, "supports": [self.wall.prop_depth], "water": water}
        return wall.model_copy(update=keys)

    def _apparent(self, toe: float) -> Iterator[Block]:
        wall = self.braced(toe)
        yield from self._blocks(self.behind, diagram.pieces(wall, envelope.solve(wall, stretches(wall))), self.dig)
        for band in envelope.envelope(wall).bands(self.dig):
            z = [band.top, band.bottom]
            yield Block("apparent", None, z, band.pressure(np.array(z)).tolist(), self.earth)


def _along(top: float, bottom: float) -> list[float]:
    """Depths at which to follow a curved pressure. They move smoothly with the toe, as the search for it needs."""
    turn: Floats = np.linspace(0, np.pi, 65)
    inner = top + (bottom - top) * (1 - np.cos(turn[1:-1])) / 2
    return sorted({top, *inner.tolist(), bottom})

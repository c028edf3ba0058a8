"""Embedded walls by limit equilibrium: a cantilever, or one prop with free-earth support."""

from earthpress.embedded.design import design_embedded_wall
from earthpress.embedded.model import EmbeddedWall
from earthpress.embedded.result import EmbeddedWallResult

__all__ = ["EmbeddedWall", "EmbeddedWallResult", "design_embedded_wall"]

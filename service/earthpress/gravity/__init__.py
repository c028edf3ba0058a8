"""The stability of a gravity, T or L wall, to a code.

`model` is the input and `geometry` its shape. `pressures` asks the wall solver for the thrusts, `weights` weighs what
stands on the base, and `actions` gathers both. `cases` factors them in every way, and `stability` checks each case.
"""

from earthpress.gravity.analysis import check_gravity_wall
from earthpress.gravity.model import GravityWall
from earthpress.gravity.result import GravityResult

__all__ = ["GravityResult", "GravityWall", "check_gravity_wall"]

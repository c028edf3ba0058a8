# `python3 run.py docs` writes this file from __init__.py and the catalogue. Do not edit it.
# ruff: noqa: E501, RUF022
# isort: skip_file
# fmt: off
# mypy: disable-error-code="overload-overlap"
# pyright: reportOverlappingOverload=false
"""Lateral earth pressure: arrays and walls in, results out.

Every function in the catalogue is an attribute of this package. Angles are in degrees, and the other units
are any consistent set.

>>> import earthpress
>>> round(earthpress.rankine_ka(30), 4)
0.3333
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, Literal, Protocol, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from earthpress import catalogue as catalogue
from earthpress.errors import EarthPressureError as EarthPressureError
from earthpress.errors import EarthPressureWarning as EarthPressureWarning
from earthpress.version import __version__ as __version__
from earthpress.wall import analyse_wall as analyse_wall
from earthpress.wall import compare_methods as compare_methods
from earthpress.wall import Wall as Wall
from earthpress.wall.model import Layer as Layer
from earthpress.wall.model import Water as Water
from earthpress.wall.model import Seismic as Seismic
from earthpress.wall.loads import LineLoad as LineLoad
from earthpress.wall.loads import StripLoad as StripLoad
from earthpress.wall.loads import PointLoad as PointLoad
from earthpress.wall.loads import RectangleLoad as RectangleLoad
from earthpress.wall.additions import AddedPressure as AddedPressure
from earthpress.wall.additions import Compaction as Compaction
from earthpress.wall import WallResult as WallResult
from earthpress.wall import Comparison as Comparison
from earthpress.wall.forces import Thrust as Thrust
from earthpress.slope import analyse_slope as analyse_slope
from earthpress.slope import Slope as Slope
from earthpress.slope import SlopeResult as SlopeResult
from earthpress.embedded import design_embedded_wall as design_embedded_wall
from earthpress.embedded import EmbeddedWall as EmbeddedWall
from earthpress.embedded.model import EmbeddedLayer as EmbeddedLayer
from earthpress.embedded.model import WaterLevels as WaterLevels
from earthpress.embedded.model import Piles as Piles
from earthpress.embedded import EmbeddedWallResult as EmbeddedWallResult
from earthpress.gravity import check_gravity_wall as check_gravity_wall
from earthpress.gravity import GravityWall as GravityWall
from earthpress.gravity import GravityResult as GravityResult
from earthpress.report import Report as Report

__all__ = [
    "EarthPressureError",
    "EarthPressureWarning",
    "__version__",
    "catalogue",
    "analyse_wall",
    "compare_methods",
    "Wall",
    "Layer",
    "Water",
    "Seismic",
    "LineLoad",
    "StripLoad",
    "PointLoad",
    "RectangleLoad",
    "AddedPressure",
    "Compaction",
    "WallResult",
    "Comparison",
    "Thrust",
    "analyse_slope",
    "Slope",
    "SlopeResult",
    "design_embedded_wall",
    "EmbeddedWall",
    "EmbeddedLayer",
    "WaterLevels",
    "Piles",
    "EmbeddedWallResult",
    "check_gravity_wall",
    "GravityWall",
    "GravityResult",
    "Report",
    "k0_jaky",
    "k0_elastic",
    "bearing_drained",
    "bearing_undrained",
    "peck_sand",
    "fhwa_sand",
    "apparent_stiff_clay",
    "peck_soft_clay",
    "fhwa_soft_clay",
    "compaction_pressure",
    "janssen_pressure",
    "coulomb_ka",
    "coulomb_kp",
    "mononobe_ka",
    "mononobe_kp",
    "coulomb_plane_a",
    "coulomb_plane_p",
    "coulomb_kc_a",
    "coulomb_kc_p",
    "ec7_ka",
    "ec7_kq_a",
    "ec7_kc_a",
    "ec7_kp",
    "ec7_kq_p",
    "ec7_kc_p",
    "taylor_number",
    "friction_circle_fs",
    "friction_circle_fc",
    "friction_circle_x",
    "friction_circle_y",
    "friction_circle_radius",
    "slices_pa",
    "slices_thrust_a",
    "slices_arm_a",
    "slices_linear_k",
    "slices_pp",
    "slices_thrust_p",
    "slices_arm_p",
    "logspiral_kp",
    "logspiral_kq",
    "logspiral_kc",
    "logspiral_thrust_p",
    "logspiral_superposition",
    "rankine_pa",
    "rankine_pp",
    "rankine_ka",
    "rankine_kp",
    "martin_ka",
    "martin_kp",
    "tension_depth",
    "critical_depth",
    "peak_passive_depth",
    "unsupported_height",
    "rankine_thrust_a",
    "rankine_thrust_p",
    "rankine_arm_a",
    "rankine_arm_p",
    "rankine_normal_a",
    "rankine_normal_p",
    "rankine_shear_a",
    "rankine_shear_p",
    "rankine_slip_a",
    "rankine_slip_p",
    "seepage_u",
    "seepage_pa",
    "seepage_pp",
    "wood_thrust",
    "westergaard_pressure",
    "westergaard_thrust",
    "slipline_ka",
    "slipline_kp",
    "slipline_thrust_a",
    "slipline_thrust_p",
    "slipline_kq_a",
    "slipline_kq_p",
    "slipline_kc_a",
    "slipline_kc_p",
    "strip_pressure",
    "line_pressure",
    "point_pressure",
    "rectangle_pressure",
    "full_movement_a",
    "full_movement_p",
    "mobilised_phi",
    "mobilised_pa",
    "mobilised_thrust_a",
    "mobilised_arm_a",
    "mobilised_phi_from_k",
    "mobilised_k",
]

class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...

class _NumberList(Protocol):
    def __iter__(self) -> Iterator[_Number | _Array | Sequence[_OneOrMany[_Number]]]: ...
    def count(self, item: Any, /) -> int: ...

_T = TypeVar("_T")
_OneOrMany: TypeAlias = _T | _Array | Sequence[_T | Sequence[_T]]
_Number: TypeAlias = float | np.number[Any] | Decimal
_Numbers: TypeAlias = float | Decimal | _Array | _NumberList
_Flag: TypeAlias = bool | np.bool_ | Literal[0, 1]

@overload
def k0_jaky(
    phi: _Number, ocr: _Number = 1, theta: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def k0_jaky(
    phi: _Numbers, ocr: _Numbers = 1, theta: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """At-rest coefficient from the friction angle, overconsolidation and a rising slope.

        K0 = (1 - sin(phi)) ocr^sin(phi) (1 + sin(theta))

    It holds for theta from 0 to phi, and for a level-ground K0 up to Rankine's Kp.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    ocr : float or array, default 1
        Overconsolidation ratio.
        No unit. Range: at least 1.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Jaky (1944); Mayne and Kulhawy (1982); EN 1997-1.

    Jaky, J. (1944).
        The coefficient of earth pressure at rest (in Hungarian).
        Journal of the Society of Hungarian Architects and Engineers, 78(22), 355-358.

    Mayne, P. W. and Kulhawy, F. H. (1982).
        K0-OCR relationships in soil.
        Journal of the Geotechnical Engineering Division, ASCE, 108(GT6), 851-872.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(k0_jaky(30, 4), 6)
    1.0
    """

@overload
def k0_elastic(
    nu: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def k0_elastic(
    nu: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """At-rest coefficient of an elastic soil.

        K0 = nu / (1 - nu)

    It follows from Hooke's law when the horizontal strains are zero.

    Parameters
    ----------
    nu : float or array
        Poisson's ratio.
        No unit. Range: at least 0 and at most 0.5.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Elasticity with no lateral strain.

    Examples
    --------
    >>> k0_elastic(0.2)
    0.25
    """

@overload
def bearing_drained(
    c: _Number, phi: _Number, gamma: _Number, b: _Number, q: _Number, vertical: _Number, horizontal: _Number,
    ratio: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def bearing_drained(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, b: _Numbers, q: _Numbers, vertical: _Numbers, horizontal: _Numbers,
    ratio: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Drained bearing resistance per unit of effective area, under an inclined load.

        r = c Nc sc ic + q Nq sq iq + gamma b Ng sg ig / 2
        Nq = exp(pi tan(phi)) tan(45 + phi / 2)^2
        Nc = (Nq - 1) / tan(phi)
        Ng = 2 (Nq - 1) tan(phi)
        t = max(1 - horizontal / (vertical + b c / tan(phi)), 0)
        m = (2 + ratio) / (1 + ratio)
        iq = t^m
        ig = t^(m + 1)
        ic = max(iq - (1 - iq) / (Nc tan(phi)), 0)
        sq = 1 + ratio sin(phi)
        sg = 1 - 0.3 ratio
        sc = (sq Nq - 1) / (Nq - 1)

    gamma, q and the vertical load are effective. The base and the ground are level.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil under the base.
        Unit: degrees. Range: at least 1 and at most 60 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    b : float or array
        Effective width of the base, B - 2 e.
        Unit: length. Range: above 0.
    q : float or array
        Vertical stress beside the base, at its level.
        Unit: stress. Range: at least 0.
    vertical : float or array
        Vertical load per unit of effective length.
        Unit: force/length. Range: above 0.
    horizontal : float or array
        Load across the base per unit of effective length.
        Unit: force/length. Range: at least 0.
    ratio : float or array, default 0
        Effective width over effective length; 0 for a wall.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: EN 1997-1, Annex D.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(bearing_drained(0, 35, 18, 1.5, 9, 727, 0, 0.6), 1)
    903.5
    """

@overload
def bearing_undrained(
    su: _Number, b: _Number, q: _Number, horizontal: _Number, ratio: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def bearing_undrained(
    su: _Numbers, b: _Numbers, q: _Numbers, horizontal: _Numbers, ratio: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Undrained bearing resistance per unit of effective area, under an inclined load.

        r = (pi + 2) su sc ic + q
        ic = (1 + sqrt(1 - horizontal / (b su))) / 2
        sc = 1 + 0.2 ratio

    q is the total stress. The base and the ground are level.

    Parameters
    ----------
    su : float or array
        Undrained strength of the soil under the base.
        Unit: stress. Range: above 0.
    b : float or array
        Effective width of the base, B - 2 e.
        Unit: length. Range: above 0.
    q : float or array
        Vertical stress beside the base, at its level.
        Unit: stress. Range: at least 0.
    horizontal : float or array
        Load across the base per unit of effective length.
        Unit: force/length. Range: at least 0.
    ratio : float or array, default 0
        Effective width over effective length; 0 for a wall.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: EN 1997-1, Annex D.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(bearing_undrained(100, 2, 20, 0), 1)
    534.2
    """

@overload
def peck_sand(
    phi: _Number, gamma: _Number, h: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def peck_sand(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Peck's uniform apparent pressure on a braced cut in sand.

        p = 0.65 tan(45 - phi / 2)^2 gamma h

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Depth of the cut.
        Unit: length. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Peck (1969).

    Peck, R. B. (1969).
        Deep excavations and tunneling in soft ground.
        7th International Conference on Soil Mechanics and Foundation Engineering, Mexico City, 225-290.

    Examples
    --------
    >>> round(peck_sand(30, 16, 7), 2)
    24.27
    """

@overload
def fhwa_sand(
    phi: _Number, gamma: _Number, h: _Number, h_top: _Number, h_low: _Number, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def fhwa_sand(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, h_top: _Numbers, h_low: _Numbers, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Peak of FHWA's trapezoid of apparent pressure on an anchored cut in sand.

        p = 0.65 tan(45 - phi / 2)^2 gamma h^2 / (h - h_top / 3 - h_low / 3)

    The pressure rises from zero over 2 h_top / 3 at the top, and falls to zero over 2 h_low / 3 at the base.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Depth of the cut.
        Unit: length. Range: above 0.
    h_top : float or array
        Depth of the top support.
        Unit: length. Range: at least 0.
    h_low : float or array
        Height of the lowest support above the base.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Sabatini and others (1999), FHWA GEC 4.

    Sabatini, P. J., Pass, D. G. and Bachus, R. C. (1999).
        Ground Anchors and Anchored Systems.
        Geotechnical Engineering Circular 4, FHWA-IF-99-015, Federal Highway Administration.

    Examples
    --------
    Example 1 of the source:

    >>> round(fhwa_sand(33, 18, 10, 2.5, 3.75), 1)
    43.6
    """

@overload
def apparent_stiff_clay(
    gamma: _Number, h: _Number, ratio: _Number = 0.4, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def apparent_stiff_clay(
    gamma: _Numbers, h: _Numbers, ratio: _Numbers = 0.4, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Peak apparent pressure on a cut in stiff clay, where gamma h / su is at most 4.

        p = ratio gamma h

    Peck's envelope rises and falls over h / 4. FHWA's has the ramps of `fhwa_sand`.

    Parameters
    ----------
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Depth of the cut.
        Unit: length. Range: above 0.
    ratio : float or array, default 0.4
        Peak pressure over gamma h.
        No unit. Range: at least 0.2 and at most 0.4.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Peck (1969); Sabatini and others (1999), FHWA GEC 4.

    Peck, R. B. (1969).
        Deep excavations and tunneling in soft ground.
        7th International Conference on Soil Mechanics and Foundation Engineering, Mexico City, 225-290.

    Sabatini, P. J., Pass, D. G. and Bachus, R. C. (1999).
        Ground Anchors and Anchored Systems.
        Geotechnical Engineering Circular 4, FHWA-IF-99-015, Federal Highway Administration.

    Examples
    --------
    >>> round(apparent_stiff_clay(20, 8), 6)
    64.0
    """

@overload
def peck_soft_clay(
    gamma: _Number, h: _Number, su: _Number, m: _Number = 1, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def peck_soft_clay(
    gamma: _Numbers, h: _Numbers, su: _Numbers, m: _Numbers = 1, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Peak of Peck's apparent pressure on a cut in soft clay, where gamma h / su is above 4.

        p = gamma h - 4 m su

    The pressure rises from zero over the top h / 4. Up to gamma h / su = 6, check the stiff clay's envelope too.

    Parameters
    ----------
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Depth of the cut.
        Unit: length. Range: above 0.
    su : float or array
        Undrained strength beside the cut.
        Unit: stress. Range: above 0.
    m : float or array, default 1
        1, or 0.4 where deep soft clay lies below the base.
        No unit. Range: at least 0.4 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Peck (1969).

    Peck, R. B. (1969).
        Deep excavations and tunneling in soft ground.
        7th International Conference on Soil Mechanics and Foundation Engineering, Mexico City, 225-290.

    Examples
    --------
    >>> round(peck_soft_clay(18, 10, 25), 6)
    80.0
    """

@overload
def fhwa_soft_clay(
    gamma: _Number, h: _Number, su: _Number, su_below: _Number, d: _Number, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def fhwa_soft_clay(
    gamma: _Numbers, h: _Numbers, su: _Numbers, su_below: _Numbers, d: _Numbers, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Peak of FHWA's apparent pressure on a cut in soft clay, with failure of the clay below the base.

        p = max(K, 0.22) gamma h
        K = 1 - 4 su / (gamma h) + 2 sqrt(2) (d / h) max(1 - 5.14 su_below / (gamma h), 0)

    It holds where gamma h / su is above 4. The pressure rises from zero over the top h / 4.

    Parameters
    ----------
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Depth of the cut.
        Unit: length. Range: above 0.
    su : float or array
        Undrained strength beside the cut.
        Unit: stress. Range: above 0.
    su_below : float or array
        Undrained strength below the base.
        Unit: stress. Range: above 0.
    d : float or array
        Depth to which the failure reaches below the base.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Henkel (1971), in Sabatini and others (1999), FHWA GEC 4.

    Henkel, D. J. (1971).
        The calculation of earth pressures in open cuts in soft clays.
        The Arup Journal, 6(4), 14-15.

    Sabatini, P. J., Pass, D. G. and Bachus, R. C. (1999).
        Ground Anchors and Anchored Systems.
        Geotechnical Engineering Circular 4, FHWA-IF-99-015, Federal Highway Administration.

    Examples
    --------
    >>> round(fhwa_soft_clay(18, 10, 25, 25, 0), 6)
    80.0
    """

@overload
def compaction_pressure(
    line_load: _Number, gamma: _Number, k: _Number, z: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def compaction_pressure(
    line_load: _Numbers, gamma: _Numbers, k: _Numbers, z: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal pressure of level, granular fill that was compacted in layers.

        p = max(k gamma z, min(gamma z / k, locked))
        locked = sqrt(2 line_load gamma / pi)

    Take k as Ka for a wall that yields, and K0 for one that cannot. It is an envelope: add no surcharge to it.

    Parameters
    ----------
    line_load : float or array
        The roller's weight and centrifugal force, per unit width of drum.
        Unit: force/length. Range: at least 0.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    k : float or array
        Horizontal earth pressure coefficient.
        No unit. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Ingold (1979).

    Ingold, T. S. (1979).
        The effects of compaction on retaining walls.
        Géotechnique, 29(3), 265-283.

    Examples
    --------
    >>> round(compaction_pressure(20, 18, 0.3, 1), 2)
    15.14
    """

@overload
def janssen_pressure(
    k: _Number, delta: _Number, width: _Number, gamma: _Number, z: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def janssen_pressure(
    k: _Numbers, delta: _Numbers, width: _Numbers, gamma: _Numbers, z: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal pressure of a narrow fill between two vertical faces.

        p = k (gamma (1 - exp(-n z)) / n + q exp(-n z))
        n = 2 k tan(delta) / width

    Take k as K0, and delta from the smoother face. At depth, p tends to gamma width / (2 tan(delta)).

    Parameters
    ----------
    k : float or array
        Horizontal earth pressure coefficient.
        No unit. Range: above 0.
    delta : float or array
        Friction angle on the two faces.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    width : float or array
        Width of the fill between the two faces.
        Unit: length. Range: above 0.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Janssen (1895).

    Janssen, H. A. (1895).
        Versuche über Getreidedruck in Silozellen.
        Zeitschrift des Vereines deutscher Ingenieure, 39(35), 1045-1049.

    Examples
    --------
    >>> round(janssen_pressure(0.5, 45, 2, 18, 1000), 6)
    18.0
    """

@overload
def coulomb_ka(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def coulomb_ka(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Coulomb's active coefficient; the thrust K gamma H^2 / 2 acts at delta to the back's normal.

        K = cos(phi - batter)^2 / (cos(batter)^2 cos(delta + batter) (1 + sqrt(R))^2)
        R = sin(phi + delta) sin(phi - theta) / (cos(delta + batter) cos(theta - batter))

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Coulomb (1776); Müller-Breslau (1906).

    Coulomb, C. A. (1776).
        Essai sur une application des règles de maximis et minimis à quelques problèmes de statique relatifs à l'architecture.
        Mémoires de mathématique et de physique, Académie Royale des Sciences, Paris, 7, 343-382.

    Müller-Breslau, H. (1906).
        Erddruck auf Stützmauern.
        Kröner, Stuttgart.

    Examples
    --------
    >>> round(coulomb_ka(30, 20, 10), 3)
    0.34
    """

@overload
def coulomb_kp(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def coulomb_kp(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Coulomb's passive coefficient; unsafe when delta or theta exceeds phi/3, or with an overhang.

        K = cos(phi + batter)^2 / (cos(batter)^2 cos(delta - batter) (1 - sqrt(R))^2)
        R = sin(phi + delta) sin(phi + theta) / (cos(delta - batter) cos(theta - batter))

    The thrust `K gamma H^2 / 2` acts at delta to the back's normal.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Coulomb (1776); Müller-Breslau (1906).

    Coulomb, C. A. (1776).
        Essai sur une application des règles de maximis et minimis à quelques problèmes de statique relatifs à l'architecture.
        Mémoires de mathématique et de physique, Académie Royale des Sciences, Paris, 7, 343-382.

    Müller-Breslau, H. (1906).
        Erddruck auf Stützmauern.
        Kröner, Stuttgart.

    Examples
    --------
    >>> round(coulomb_kp(30, 10), 3)
    4.143
    """

@overload
def mononobe_ka(
    phi: _Number, delta: _Number, theta: _Number, batter: _Number, kh: _Number, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mononobe_ka(
    phi: _Numbers, delta: _Numbers, theta: _Numbers, batter: _Numbers, kh: _Numbers, kv: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Mononobe-Okabe active coefficient; the whole thrust is K gamma H^2 (1 - kv) / 2.

        K = cos(phi - batter - psi)^2 / (cos(psi) cos(batter)^2 cos(delta + batter + psi) (1 + sqrt(R))^2)
        R = sin(phi + delta) sin(phi - theta - psi) / (cos(delta + batter + psi) cos(theta - batter))
        psi = atan(kh / (1 - kv))

    psi is the angle by which the earthquake tilts gravity.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Okabe (1926); Mononobe and Matsuo (1929).

    Okabe, S. (1926).
        General theory of earth pressure.
        Journal of the Japan Society of Civil Engineers, 12(1).

    Mononobe, N. and Matsuo, H. (1929).
        On the determination of earth pressures during earthquakes.
        Proceedings of the World Engineering Congress, Tokyo, 9, 177-185.

    Examples
    --------
    >>> round(mononobe_ka(30, 15, 0, 0, 0.2), 3)
    0.452
    """

@overload
def mononobe_kp(
    phi: _Number, delta: _Number, theta: _Number, batter: _Number, kh: _Number, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mononobe_kp(
    phi: _Numbers, delta: _Numbers, theta: _Numbers, batter: _Numbers, kh: _Numbers, kv: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Mononobe-Okabe passive coefficient; the whole thrust is K gamma H^2 (1 - kv) / 2.

        K = cos(phi + batter - psi)^2 / (cos(psi) cos(batter)^2 cos(delta - batter + psi) (1 - sqrt(R))^2)
        R = sin(phi + delta) sin(phi + theta - psi) / (cos(delta - batter + psi) cos(theta - batter))
        psi = atan(kh / (1 - kv))

    psi is the angle by which the earthquake tilts gravity.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Okabe (1926); Mononobe and Matsuo (1929).

    Okabe, S. (1926).
        General theory of earth pressure.
        Journal of the Japan Society of Civil Engineers, 12(1).

    Mononobe, N. and Matsuo, H. (1929).
        On the determination of earth pressures during earthquakes.
        Proceedings of the World Engineering Congress, Tokyo, 9, 177-185.

    Examples
    --------
    >>> round(mononobe_kp(30, 0, 0, 0, 0), 3)
    3.0
    """

@overload
def coulomb_plane_a(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def coulomb_plane_a(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Angle of the critical active plane to the horizontal, static or seismic.

        angle = theta + atan2(cos(theta - batter), d + sin(theta - batter))
        d = cos(phi - batter - psi) sin(phi + delta) / ((sqrt(R) + R) cos(delta + batter + psi) cos(theta - batter))
        R = sin(phi + delta) sin(phi - theta - psi) / (cos(delta + batter + psi) cos(theta - batter))
        psi = atan(kh / (1 - kv))

    The plane meets the ground at d times the back's length from the top of the wall. This form is derived.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: degrees.

    References
    ----------
    Source: Coulomb (1776); Müller-Breslau (1906).

    Coulomb, C. A. (1776).
        Essai sur une application des règles de maximis et minimis à quelques problèmes de statique relatifs à l'architecture.
        Mémoires de mathématique et de physique, Académie Royale des Sciences, Paris, 7, 343-382.

    Müller-Breslau, H. (1906).
        Erddruck auf Stützmauern.
        Kröner, Stuttgart.

    Examples
    --------
    >>> round(coulomb_plane_a(30), 6)
    60.0
    """

@overload
def coulomb_plane_p(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def coulomb_plane_p(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Angle of the critical passive plane to the horizontal, static or seismic.

        angle = theta + atan2(cos(theta - batter), d + sin(theta - batter))
        d = cos(phi + batter - psi) sin(phi + delta) / ((sqrt(R) - R) cos(delta - batter + psi) cos(theta - batter))
        R = sin(phi + delta) sin(phi + theta - psi) / (cos(delta - batter + psi) cos(theta - batter))
        psi = atan(kh / (1 - kv))

    The plane meets the ground at d times the back's length from the top of the wall. This form is derived.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: degrees.

    References
    ----------
    Source: Coulomb (1776); Müller-Breslau (1906).

    Coulomb, C. A. (1776).
        Essai sur une application des règles de maximis et minimis à quelques problèmes de statique relatifs à l'architecture.
        Mémoires de mathématique et de physique, Académie Royale des Sciences, Paris, 7, 343-382.

    Müller-Breslau, H. (1906).
        Erddruck auf Stützmauern.
        Kröner, Stuttgart.

    Examples
    --------
    >>> round(coulomb_plane_p(30), 6)
    30.0
    """

@overload
def coulomb_kc_a(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, adhesion_ratio: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def coulomb_kc_a(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, adhesion_ratio: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Plane-wedge cohesion coefficient: the active force normal to the back falls by Kc c H.

        Kc = least cos(delta) / cos(batter)
        least = minimum of (A d^2 + B d + C) / (D d + E), for d from max(0, -E / D) to 1000
        A = cos(phi)
        B = 2 A sin(theta - batter) + adhesion_ratio sin(theta - batter - phi)
        C = A (1 + adhesion_ratio)
        D = cos(theta - batter - (phi + delta))
        E = sin(phi + delta)

    This is the wedge of Coulomb (1776) with no weight. Its plane meets the ground at d times the back's length from
    the top of the wall. For a smooth vertical wall and level ground Kc is `2 sqrt(K)`, and at phi = 0 it is `2
    sqrt(1 + adhesion_ratio)`.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion_ratio : float or array, default 0
        Adhesion as a fraction of the cohesion.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived: the critical weightless plane wedge.

    Coulomb, C. A. (1776).
        Essai sur une application des règles de maximis et minimis à quelques problèmes de statique relatifs à l'architecture.
        Mémoires de mathématique et de physique, Académie Royale des Sciences, Paris, 7, 343-382.

    Examples
    --------
    >>> round(coulomb_kc_a(0, adhesion_ratio=0.44), 6)
    2.4
    """

@overload
def coulomb_kc_p(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, adhesion_ratio: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def coulomb_kc_p(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, adhesion_ratio: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Plane-wedge cohesion coefficient: the passive force normal to the back rises by Kc c H.

        Kc = least cos(delta) / cos(batter)
        least = minimum of (A d^2 + B d + C) / (D d + E), for d from max(0, -E / D) to 1000
        A = cos(phi)
        B = 2 A sin(theta - batter) + adhesion_ratio sin(theta - batter + phi)
        C = A (1 + adhesion_ratio)
        D = cos(theta - batter + (phi + delta))
        E = -sin(phi + delta)

    This is the wedge of Coulomb (1776) with no weight. Its plane meets the ground at d times the back's length from
    the top of the wall. For a smooth vertical wall and level ground Kc is `2 sqrt(K)`, and at phi = 0 it is `2
    sqrt(1 + adhesion_ratio)`.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion_ratio : float or array, default 0
        Adhesion as a fraction of the cohesion.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived: the critical weightless plane wedge.

    Coulomb, C. A. (1776).
        Essai sur une application des règles de maximis et minimis à quelques problèmes de statique relatifs à l'architecture.
        Mémoires de mathématique et de physique, Académie Royale des Sciences, Paris, 7, 343-382.

    Examples
    --------
    >>> round(coulomb_kc_p(30) ** 2, 6)
    12.0
    """

@overload
def ec7_ka(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def ec7_ka(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The annex's active coefficient for the soil's weight, normal to the back.

        K = ec7_kq_a(phi, delta, theta, batter) cos(theta - batter) / cos(theta)

    It is exact only for weightless soil, and errs on the safe side with wall friction.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: EN 1997-1, Annex C.2.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(ec7_ka(30, 20), 4)
    0.2852
    """

@overload
def ec7_kq_a(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def ec7_kq_a(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The annex's active coefficient for a vertical surcharge per unit plan area, normal to the back.

        Kq = Kn cos(theta)^2
        Kn = exp(2 radians(nu) tan(f)) (1 + sin(f) sin(2 mw + f)) / (1 - sin(f) sin(2 mt + f))
        nu = mt + theta - mw - batter
        mt = (acos(-sin(theta) / sin(f)) - f - theta) / 2
        mw = (acos(sin(d) / sin(f)) - f - d) / 2
        f = -phi
        d = -delta

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: EN 1997-1, Annex C.2.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(ec7_kq_a(30, 20), 4)
    0.2852
    """

@overload
def ec7_kc_a(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def ec7_kc_a(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The annex's active coefficient for cohesion, normal to the back.

        Kc = (1 - Kn) / tan(phi)
        Kn = ec7_kq_a(phi, delta, 0, batter - theta)

    The adhesion is c tan(delta) / tan(phi). Cohesion acts as a pressure normal to the ground, so Kn is that of
    level ground with the back turned by theta.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: EN 1997-1, Annex C.2.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(ec7_kc_a(30), 4)
    1.1547
    """

@overload
def ec7_kp(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def ec7_kp(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The annex's passive coefficient for the soil's weight, normal to the back.

        K = ec7_kq_p(phi, delta, theta, batter) cos(theta - batter) / cos(theta)

    It is exact only for weightless soil, and errs on the safe side with wall friction.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: EN 1997-1, Annex C.2.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(ec7_kp(30, 20), 4)
    4.6327
    """

@overload
def ec7_kq_p(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def ec7_kq_p(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The annex's passive coefficient for a vertical surcharge per unit plan area, normal to the back.

        Kq = Kn cos(theta)^2
        Kn = exp(2 radians(nu) tan(f)) (1 + sin(f) sin(2 mw + f)) / (1 - sin(f) sin(2 mt + f))
        nu = mt + theta - mw - batter
        mt = (acos(-sin(theta) / sin(f)) - f - theta) / 2
        mw = (acos(sin(d) / sin(f)) - f - d) / 2
        f = phi
        d = delta

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: EN 1997-1, Annex C.2.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(ec7_kq_p(30, 20), 4)
    4.6327
    """

@overload
def ec7_kc_p(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def ec7_kc_p(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The annex's passive coefficient for cohesion, normal to the back.

        Kc = (Kn - 1) / tan(phi)
        Kn = ec7_kq_p(phi, delta, 0, batter - theta)

    The adhesion is c tan(delta) / tan(phi). Cohesion acts as a pressure normal to the ground, so Kn is that of
    level ground with the back turned by theta.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: EN 1997-1, Annex C.2.

    European Committee for Standardization (2004).
        EN 1997-1, Eurocode 7: Geotechnical design, Part 1: General rules.
        CEN, Brussels.

    Examples
    --------
    >>> round(ec7_kc_p(30), 4)
    3.4641
    """

@overload
def taylor_number(
    phi: _Number, theta: _Number, depth_factor: _Number | None = None, ru: _Number = 0, plain: _Flag = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def taylor_number(
    phi: _Numbers, theta: _Numbers, depth_factor: _OneOrMany[_Number | None] = None, ru: _Numbers = 0,
    plain: _OneOrMany[_Flag] = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Taylor's stability number c / (gamma H) of a slope at its limit; 0 if friction alone holds it.

        N = max(c_m) / (gamma H)
        M - C R alpha / sin(alpha) = |Q + C| k R sin(phi_m)
        C = c_m chord

    The maximum is over the trial circles, with phi_m = phi. The arc has the radius R and subtends 2 alpha. Q is the
    weight together with the water force, M is its moment about the centre, C is the cohesive force, and k is
    Taylor's correction.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    theta : float or array
        Angle of the slope's face to the horizontal.
        Unit: degrees. Range: at least 0.1 and at most 90 degrees.
    depth_factor : float or array, default None
        Depth of the firm base below the crest, over the height; none if omitted.
        No unit. Range: at least 1.
    ru : float or array, default 0
        Pore pressure ratio u / (gamma z), for an effective-stress analysis.
        No unit. Range: at least 0 and below 1.
    plain : bool, default False
        True for the radius R sin phi, without Taylor's correction.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Taylor (1937), after the NPTEL earth pressure lectures, section 7.2.1.

    Taylor, D. W. (1937).
        Stability of earth slopes.
        Journal of the Boston Society of Civil Engineers, 24(3), 197-246.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(taylor_number(0, 90), 3), round(taylor_number(0, 30), 3)
    (0.261, 0.181)
    """

@overload
def friction_circle_fs(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, depth_factor: _Number | None = None,
    ru: _Number = 0, plain: _Flag = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def friction_circle_fs(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers,
    depth_factor: _OneOrMany[_Number | None] = None, ru: _Numbers = 0, plain: _OneOrMany[_Flag] = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Factor of safety of a uniform slope, on c and tan phi alike.

        F = c / c_m = tan(phi) / tan(phi_m)
        M - C R alpha / sin(alpha) = |Q + C| k R sin(phi_m)
        C = c_m chord

    F is the least over the trial circles. The arc has the radius R and subtends 2 alpha. Q is the weight together
    with the water force, M is its moment about the centre, C is the cohesive force, and k is Taylor's correction.
    For c = 0, F is `(1 - ru / cos(theta)^2) tan(phi) / tan(theta)`.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Angle of the slope's face to the horizontal.
        Unit: degrees. Range: at least 0.1 and at most 90 degrees.
    h : float or array
        Height of the slope.
        Unit: length. Range: above 0.
    depth_factor : float or array, default None
        Depth of the firm base below the crest, over the height; none if omitted.
        No unit. Range: at least 1.
    ru : float or array, default 0
        Pore pressure ratio u / (gamma z), for an effective-stress analysis.
        No unit. Range: at least 0 and below 1.
    plain : bool, default False
        True for the radius R sin phi, without Taylor's correction.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Taylor (1937), after the NPTEL earth pressure lectures, section 7.2.1.

    Taylor, D. W. (1937).
        Stability of earth slopes.
        Journal of the Boston Society of Civil Engineers, 24(3), 197-246.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(friction_circle_fs(0, 45, 18, 30, 8) ** 2, 6)
    3.0
    """

@overload
def friction_circle_fc(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, depth_factor: _Number | None = None,
    ru: _Number = 0, plain: _Flag = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def friction_circle_fc(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers,
    depth_factor: _OneOrMany[_Number | None] = None, ru: _Numbers = 0, plain: _OneOrMany[_Flag] = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Factor of safety of a uniform slope on cohesion alone, with all the friction mobilised.

        Fc = c / (gamma h taylor_number(phi, theta, depth_factor, ru, plain))

    It is also the factor on the height.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Angle of the slope's face to the horizontal.
        Unit: degrees. Range: at least 0.1 and at most 90 degrees.
    h : float or array
        Height of the slope.
        Unit: length. Range: above 0.
    depth_factor : float or array, default None
        Depth of the firm base below the crest, over the height; none if omitted.
        No unit. Range: at least 1.
    ru : float or array, default 0
        Pore pressure ratio u / (gamma z), for an effective-stress analysis.
        No unit. Range: at least 0 and below 1.
    plain : bool, default False
        True for the radius R sin phi, without Taylor's correction.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Taylor (1937), after the NPTEL earth pressure lectures, section 7.2.1.

    Taylor, D. W. (1937).
        Stability of earth slopes.
        Journal of the Boston Society of Civil Engineers, 24(3), 197-246.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(friction_circle_fc(26.1, 0, 20, 90, 2.5), 3)
    2.0
    """

@overload
def friction_circle_x(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, depth_factor: _Number | None = None,
    ru: _Number = 0, plain: _Flag = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def friction_circle_x(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers,
    depth_factor: _OneOrMany[_Number | None] = None, ru: _Numbers = 0, plain: _OneOrMany[_Flag] = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Distance of the critical circle's centre from the toe, positive into the slope.

        x = exit_x + R sin(alpha - tilt)

    The critical circle is the one that gives friction_circle_fs. Its arc subtends 2 alpha, and its chord rises from
    the exit at the angle `tilt`.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Angle of the slope's face to the horizontal.
        Unit: degrees. Range: at least 0.1 and at most 90 degrees.
    h : float or array
        Height of the slope.
        Unit: length. Range: above 0.
    depth_factor : float or array, default None
        Depth of the firm base below the crest, over the height; none if omitted.
        No unit. Range: at least 1.
    ru : float or array, default 0
        Pore pressure ratio u / (gamma z), for an effective-stress analysis.
        No unit. Range: at least 0 and below 1.
    plain : bool, default False
        True for the radius R sin phi, without Taylor's correction.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Taylor (1937), after the NPTEL earth pressure lectures, section 7.2.1.

    Taylor, D. W. (1937).
        Stability of earth slopes.
        Journal of the Boston Society of Civil Engineers, 24(3), 197-246.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(friction_circle_x(30, 0, 20, 30, 8, 2), 2)
    6.93
    """

@overload
def friction_circle_y(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, depth_factor: _Number | None = None,
    ru: _Number = 0, plain: _Flag = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def friction_circle_y(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers,
    depth_factor: _OneOrMany[_Number | None] = None, ru: _Numbers = 0, plain: _OneOrMany[_Flag] = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height of the critical circle's centre above the toe.

        y = exit_y + R cos(alpha - tilt)

    The critical circle is the one that gives friction_circle_fs. Its arc subtends 2 alpha, and its chord rises from
    the exit at the angle `tilt`.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Angle of the slope's face to the horizontal.
        Unit: degrees. Range: at least 0.1 and at most 90 degrees.
    h : float or array
        Height of the slope.
        Unit: length. Range: above 0.
    depth_factor : float or array, default None
        Depth of the firm base below the crest, over the height; none if omitted.
        No unit. Range: at least 1.
    ru : float or array, default 0
        Pore pressure ratio u / (gamma z), for an effective-stress analysis.
        No unit. Range: at least 0 and below 1.
    plain : bool, default False
        True for the radius R sin phi, without Taylor's correction.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Taylor (1937), after the NPTEL earth pressure lectures, section 7.2.1.

    Taylor, D. W. (1937).
        Stability of earth slopes.
        Journal of the Boston Society of Civil Engineers, 24(3), 197-246.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(friction_circle_y(30, 0, 20, 30, 8, 2), 1)
    14.6
    """

@overload
def friction_circle_radius(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, depth_factor: _Number | None = None,
    ru: _Number = 0, plain: _Flag = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def friction_circle_radius(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers,
    depth_factor: _OneOrMany[_Number | None] = None, ru: _Numbers = 0, plain: _OneOrMany[_Flag] = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Radius of the critical circle, the one with the least friction_circle_fs.

        R = chord / (2 sin(alpha))

    The arc subtends 2 alpha at the centre.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Angle of the slope's face to the horizontal.
        Unit: degrees. Range: at least 0.1 and at most 90 degrees.
    h : float or array
        Height of the slope.
        Unit: length. Range: above 0.
    depth_factor : float or array, default None
        Depth of the firm base below the crest, over the height; none if omitted.
        No unit. Range: at least 1.
    ru : float or array, default 0
        Pore pressure ratio u / (gamma z), for an effective-stress analysis.
        No unit. Range: at least 0 and below 1.
    plain : bool, default False
        True for the radius R sin phi, without Taylor's correction.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Taylor (1937), after the NPTEL earth pressure lectures, section 7.2.1.

    Taylor, D. W. (1937).
        Stability of earth slopes.
        Journal of the Boston Society of Civil Engineers, 24(3), 197-246.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(friction_circle_radius(30, 0, 20, 30, 8, 2), 1)
    22.6
    """

@overload
def slices_pa(
    phi: _Number, gamma: _Number, h: _Number, z: _Number, q: _Number = 0, delta: _Number = 0,
    k: _Number | None = None, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_pa(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, z: _Numbers, q: _Numbers = 0, delta: _Numbers = 0,
    k: _OneOrMany[_Number | None] = None, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Wang's curved active pressure, normal to a vertical wall, at depth z.

        p = K ((q - gamma h / (n - 2)) v^(n - 1) + gamma h v / (n - 2))
        v = (h - z) / h
        n = K / slices_linear_k(phi, delta)
        K = k or k0_jaky(phi)

    At n = 2 its limit is `K (q - gamma h ln(v)) v`.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    k : float or array, default None
        Ratio of lateral to vertical stress in a slice; Jaky's K0 if omitted.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived after Wang (2000).

    Wang, Y.-Z. (2000).
        Distribution of earth pressure on a retaining wall.
        Géotechnique, 50(1), 83-88.

    Examples
    --------
    >>> round(slices_pa(30, 18, 6, 4.5), 6)
    27.0
    """

@overload
def slices_thrust_a(
    phi: _Number, gamma: _Number, h: _Number, q: _Number = 0, delta: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_thrust_a(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, q: _Numbers = 0, delta: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Area of Wang's active diagram: the force normal to the wall, Coulomb's thrust times cos delta.

        P = (q h + gamma h^2 / 2) / a
        a = cos(r - phi - delta) tan(r) / (sin(r - phi) cos(delta))
        r = coulomb_plane_a(phi, delta)

    The thrust does not depend on the lateral ratio.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Derived after Wang (2000).

    Wang, Y.-Z. (2000).
        Distribution of earth pressure on a retaining wall.
        Géotechnique, 50(1), 83-88.

    Examples
    --------
    >>> round(slices_thrust_a(30, 18, 6), 6)
    108.0
    """

@overload
def slices_arm_a(
    phi: _Number, gamma: _Number, h: _Number, q: _Number = 0, delta: _Number = 0, k: _Number | None = None, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_arm_a(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, q: _Numbers = 0, delta: _Numbers = 0,
    k: _OneOrMany[_Number | None] = None, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height of Wang's active thrust above the base.

        arm = h (2 n / (3 (n + 1))) (3 q + gamma h) / (2 q + gamma h)
        n = (k or k0_jaky(phi)) / slices_linear_k(phi, delta)

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    k : float or array, default None
        Ratio of lateral to vertical stress in a slice; Jaky's K0 if omitted.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Derived after Wang (2000).

    Wang, Y.-Z. (2000).
        Distribution of earth pressure on a retaining wall.
        Géotechnique, 50(1), 83-88.

    Examples
    --------
    >>> round(slices_arm_a(30, 18, 6), 6)
    2.4
    """

@overload
def slices_linear_k(
    phi: _Number, delta: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_linear_k(
    phi: _Numbers, delta: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """The lateral ratio 1/a at which Wang's active diagram is a straight line.

        K = 1 / a
        a = cos(r - phi - delta) tan(r) / (sin(r - phi) cos(delta))
        r = coulomb_plane_a(phi, delta)

    A smaller ratio makes the pressure unbounded at the base, and a larger one makes it zero there.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived after Wang (2000).

    Wang, Y.-Z. (2000).
        Distribution of earth pressure on a retaining wall.
        Géotechnique, 50(1), 83-88.

    Examples
    --------
    >>> round(slices_linear_k(30), 4)
    0.3333
    """

@overload
def slices_pp(
    phi: _Number, gamma: _Number, h: _Number, z: _Number, delta: _Number = 0, batter: _Number = 0, kh: _Number = 0,
    kv: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_pp(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, z: _Numbers, delta: _Numbers = 0, batter: _Numbers = 0,
    kh: _Numbers = 0, kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Seismic passive pressure normal to a battered back at depth z, by slices; delta up to phi/3.

        p = K w gamma h (v - v^(n - 1)) / (n - 2)
        v = (h - z) / h
        K = coulomb_kp(phi, delta, 0, batter) cos(delta) cos(batter)
        n = w coulomb_kp(phi, delta, 0, batter) / ((1 - kv) mononobe_kp(phi, delta, 0, batter, kh, kv))
        w = 1 - kv - kh / tan(coulomb_plane_p(phi, delta, 0, batter, kh, kv) + phi)

    w is the earthquake's factor on the unit weight. The diagram is straight for kh = 0. Otherwise the pressure is
    unbounded at the base.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived after Choudhury and others (2002).

    Choudhury, D., Subba Rao, K. S. and Ghosh, S. (2002).
        Passive earth pressure distribution under seismic condition.
        15th Engineering Mechanics Conference, ASCE, Columbia University, New York.

    Examples
    --------
    >>> round(slices_pp(30, 18, 6, 6), 6)
    324.0
    """

@overload
def slices_thrust_p(
    phi: _Number, gamma: _Number, h: _Number, delta: _Number = 0, batter: _Number = 0, kh: _Number = 0,
    kv: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_thrust_p(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, delta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Passive force normal to the back, by slices: the Mononobe-Okabe thrust times cos delta.

        P = mononobe_kp(phi, delta, 0, batter, kh, kv) cos(delta) (1 - kv) gamma h^2 / 2

    This is the pressure of slices_pp, summed along the sloping back.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Derived after Choudhury and others (2002).

    Choudhury, D., Subba Rao, K. S. and Ghosh, S. (2002).
        Passive earth pressure distribution under seismic condition.
        15th Engineering Mechanics Conference, ASCE, Columbia University, New York.

    Examples
    --------
    >>> round(slices_thrust_p(30, 18, 6), 6)
    972.0
    """

@overload
def slices_arm_p(
    phi: _Number, gamma: _Number, h: _Number, delta: _Number = 0, batter: _Number = 0, kh: _Number = 0,
    kv: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slices_arm_p(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, delta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height of the seismic passive thrust above the base, by slices.

        arm = 2 n h / (3 (n + 1))
        n = w coulomb_kp(phi, delta, 0, batter) / ((1 - kv) mononobe_kp(phi, delta, 0, batter, kh, kv))
        w = 1 - kv - kh / tan(coulomb_plane_p(phi, delta, 0, batter, kh, kv) + phi)

    It is a third of h for kh = 0, and lower in an earthquake.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Derived after Choudhury and others (2002).

    Choudhury, D., Subba Rao, K. S. and Ghosh, S. (2002).
        Passive earth pressure distribution under seismic condition.
        15th Engineering Mechanics Conference, ASCE, Columbia University, New York.

    Examples
    --------
    >>> round(slices_arm_p(30, 18, 6), 6)
    2.0
    """

@overload
def logspiral_kp(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def logspiral_kp(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Log-spiral passive coefficient; the thrust K gamma H^2 (1 - kv) / 2 acts at delta to the back's normal.

        K = 2 N / (gamma H^2 (1 - kv) cos(delta))
        r = r0 exp(u tan(phi))

    N is the least normal force from the soil's weight alone, and acts at H/3. The spiral has the radius r after a
    turn of u radians. On each trial surface the force follows from moments about the spiral's focus;
    docs/theory/logspiral.md gives them.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 60 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Terzaghi (1943); Choudhury and Subba Rao (2002); equations derived.

    Terzaghi, K. (1943).
        Theoretical Soil Mechanics.
        John Wiley and Sons, New York.

    Choudhury, D. and Subba Rao, K. S. (2002).
        Seismic passive resistance in soils for negative wall friction.
        Canadian Geotechnical Journal, 39(4), 971-981.

    Examples
    --------
    >>> round(logspiral_kp(30, 15), 3), round(logspiral_kp(30, -15), 3)
    (4.615, 1.866)
    """

@overload
def logspiral_kq(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def logspiral_kq(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Log-spiral surcharge coefficient; the thrust Kq q H (1 - kv) acts at delta to the back's normal.

        Kq = N / (q H (1 - kv) cos(delta))
        r = r0 exp(u tan(phi))

    N is the least normal force from the surcharge alone, and acts at H/2. The spiral has the radius r after a turn
    of u radians. On each trial surface the force follows from moments about the spiral's focus;
    docs/theory/logspiral.md gives them.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 60 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Terzaghi (1943); Choudhury and Subba Rao (2002); equations derived.

    Terzaghi, K. (1943).
        Theoretical Soil Mechanics.
        John Wiley and Sons, New York.

    Choudhury, D. and Subba Rao, K. S. (2002).
        Seismic passive resistance in soils for negative wall friction.
        Canadian Geotechnical Journal, 39(4), 971-981.

    Examples
    --------
    >>> round(logspiral_kq(30), 6)
    3.0
    """

@overload
def logspiral_kc(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, adhesion_ratio: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def logspiral_kc(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, adhesion_ratio: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Log-spiral cohesion coefficient; the force normal to the back is Kc c H.

        Kc = N / (c H)
        r = r0 exp(u tan(phi))

    N is the least normal force from cohesion and adhesion alone, and acts at H/2. The shear on the back is `N
    tan(delta)` plus the adhesion. The spiral has the radius r after a turn of u radians. On each trial surface the
    force follows from moments about the spiral's focus; docs/theory/logspiral.md gives them.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 60 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion_ratio : float or array, default 0
        Adhesion over cohesion; negative when it acts with a negative delta.
        No unit. Range: at least -1 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Terzaghi (1943); Choudhury and Subba Rao (2002); equations derived.

    Terzaghi, K. (1943).
        Theoretical Soil Mechanics.
        John Wiley and Sons, New York.

    Choudhury, D. and Subba Rao, K. S. (2002).
        Seismic passive resistance in soils for negative wall friction.
        Canadian Geotechnical Journal, 39(4), 971-981.

    Examples
    --------
    A fully rough wall in undrained clay gives `1 + pi/2`:

    >>> round(logspiral_kc(0, adhesion_ratio=1), 4)
    2.5708
    """

@overload
def logspiral_thrust_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, delta: _Number = 0,
    adhesion: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def logspiral_thrust_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, delta: _Numbers = 0,
    adhesion: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0, kv: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Log-spiral passive force normal to the back: the joint minimum for weight, cohesion and surcharge.

        N = min(N_weight + N_cohesion + N_surcharge)
        r = r0 exp(u tan(phi))

    The minimum is over the trial surfaces. The spiral has the radius r after a turn of u radians. On each trial
    surface the force follows from moments about the spiral's focus; docs/theory/logspiral.md gives them.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 60 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion : float or array, default 0
        Adhesion between soil and wall.
        Unit: stress. Range: at least 0.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Terzaghi (1943); Choudhury and Subba Rao (2002); equations derived.

    Terzaghi, K. (1943).
        Theoretical Soil Mechanics.
        John Wiley and Sons, New York.

    Choudhury, D. and Subba Rao, K. S. (2002).
        Seismic passive resistance in soils for negative wall friction.
        Canadian Geotechnical Journal, 39(4), 971-981.

    Examples
    --------
    >>> round(logspiral_thrust_p(0, 30, 18, 0, 6), 6)
    972.0
    """

@overload
def logspiral_superposition(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, delta: _Number = 0,
    adhesion: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def logspiral_superposition(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, delta: _Numbers = 0,
    adhesion: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0, kv: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Relative error of adding the three separate log-spiral minima; negative when their sum is too low.

        error = (min(N_weight) + min(N_cohesion) + min(N_surcharge)) / N - 1
        N = min(N_weight + N_cohesion + N_surcharge)

    Each minimum is over the trial surfaces of logspiral_thrust_p.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 60 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion : float or array, default 0
        Adhesion between soil and wall.
        Unit: stress. Range: at least 0.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: above -90 and below 90 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Terzaghi (1943); Choudhury and Subba Rao (2002); equations derived.

    Terzaghi, K. (1943).
        Theoretical Soil Mechanics.
        John Wiley and Sons, New York.

    Choudhury, D. and Subba Rao, K. S. (2002).
        Seismic passive resistance in soils for negative wall friction.
        Canadian Geotechnical Journal, 39(4), 971-981.

    Examples
    --------
    On a smooth wall all three share Rankine's plane, and there is no error:

    >>> abs(round(logspiral_superposition(10, 30, 18, 0, 4, 20), 9))
    0.0
    """

@overload
def rankine_pa(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_pa(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Active pressure on a vertical plane, parallel to the slope; negative in tension.

        p = G - J
        G = cos(theta) (b + m)
        J = 2 cos(theta) sqrt(s cos(theta)^2 b + c^2) / cos(phi)
        b = m + 2 c tan(phi) - s
        m = s cos(theta)^2 / cos(phi)^2
        s = gamma z + q

    On level ground this is `Ka s - 2 c sqrt(Ka)`, which is due to Bell (1915).

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Martin (1961), equations 11 to 17.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Bell, A. L. (1915).
        The lateral pressure and resistance of clay and the supporting power of clay foundations.
        Minutes of the Proceedings of the Institution of Civil Engineers, 199, 233-272.

    Examples
    --------
    >>> round(rankine_pa(10, 30, 18, 0, 5), 3)
    18.453
    """

@overload
def rankine_pp(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_pp(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Passive pressure on a vertical plane, parallel to the slope.

        p = G + J
        G = cos(theta) (b + m)
        J = 2 cos(theta) sqrt(s cos(theta)^2 b + c^2) / cos(phi)
        b = m + 2 c tan(phi) - s
        m = s cos(theta)^2 / cos(phi)^2
        s = gamma z + q

    On level ground this is `Kp s + 2 c sqrt(Kp)`, which is due to Bell (1915).

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Martin (1961), equations 11 to 17.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Bell, A. L. (1915).
        The lateral pressure and resistance of clay and the supporting power of clay foundations.
        Minutes of the Proceedings of the Institution of Civil Engineers, 199, 233-272.

    Examples
    --------
    Martin's worked example, which he reads from a chart as 6,675:

    >>> round(rankine_pp(2500, 10, 100, 20, 10), 2)
    6630.74
    """

@overload
def rankine_ka(
    phi: _Number, theta: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_ka(
    phi: _Numbers, theta: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Active coefficient p / (gamma z) of a soil without cohesion.

        Ka = cos(theta) (cos(theta) - r) / (cos(theta) + r)
        r = sqrt(cos(theta)^2 - cos(phi)^2)

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Rankine (1857); Martin (1961), case b.

    Rankine, W. J. M. (1857).
        On the stability of loose earth.
        Philosophical Transactions of the Royal Society of London, 147, 9-27.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_ka(30, 10), 4)
    0.3495
    """

@overload
def rankine_kp(
    phi: _Number, theta: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_kp(
    phi: _Numbers, theta: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Passive coefficient p / (gamma z) of a soil without cohesion.

        Kp = cos(theta) (cos(theta) + r) / (cos(theta) - r)
        r = sqrt(cos(theta)^2 - cos(phi)^2)

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Rankine (1857); Martin (1961), case b.

    Rankine, W. J. M. (1857).
        On the stability of loose earth.
        Philosophical Transactions of the Royal Society of London, 147, 9-27.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_kp(30), 4)
    3.0
    """

@overload
def martin_ka(
    n: _Number, phi: _Number, theta: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def martin_ka(
    n: _Numbers, phi: _Numbers, theta: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Martin's active chart value p / c, for n = c / (gamma z).

        K = rankine_pa(c=1, phi=phi, gamma=1, theta=theta, z=1 / n)

    Parameters
    ----------
    n : float or array
        Martin's N = c / (gamma z).
        No unit. Range: above 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Martin (1961), equation 17, figures 4 to 12.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(martin_ka(0.25, 0, 0), 6)
    2.0
    """

@overload
def martin_kp(
    n: _Number, phi: _Number, theta: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def martin_kp(
    n: _Numbers, phi: _Numbers, theta: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Martin's passive chart value p / c, for n = c / (gamma z).

        K = rankine_pp(c=1, phi=phi, gamma=1, theta=theta, z=1 / n)

    Parameters
    ----------
    n : float or array
        Martin's N = c / (gamma z).
        No unit. Range: above 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Martin (1961), equation 17, figures 13 to 21.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(martin_kp(2.5, 10, 20), 3)
    2.652
    """

@overload
def tension_depth(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number = 0, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def tension_depth(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers = 0, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Depth at which the active pressure is zero; 0 if it starts positive.

        z = max(2 c tan(45 + phi / 2) - q, 0) / gamma

    It holds on any slope up to `45 + phi/2`. On a steeper one the active pressure never reaches zero.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Martin (1961), discussion.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(tension_depth(10, 0, 20), 6)
    1.0
    """

@overload
def critical_depth(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def critical_depth(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Greatest depth to which a slope steeper than phi can stand.

        z = (c / ((tan(abs(theta)) - tan(phi)) cos(theta)^2) - q) / gamma

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Martin (1961), discussion.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(critical_depth(10, 0, 20, 45), 6)
    1.0
    """

@overload
def peak_passive_depth(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def peak_passive_depth(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Depth of the greatest passive pressure under a slope steeper than phi; 0 if at the surface.

        z = max((2 cos(theta)^2 / cos(phi)^2 - 1) s + 2 c tan(phi) - q, 0) / gamma
        s = c / ((tan(abs(theta)) - tan(phi)) cos(theta)^2)

    At that depth the derivative of rankine_pp is zero. s is the vertical load at the critical depth.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Derived from Martin (1961), equation 16.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(peak_passive_depth(10, 0, 20, 15), 3)
    1.732
    """

@overload
def unsupported_height(
    c: _Number, phi: _Number, gamma: _Number, cracked: _Flag = False, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def unsupported_height(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, cracked: _OneOrMany[_Flag] = False, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height to which a vertical cut stands with no support.

        H = 4 c tan(45 + phi / 2) / gamma (2 / 3 if cracked else 1)

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    cracked : bool, default False
        True for a tension crack over half the height.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Terzaghi (1943).

    Terzaghi, K. (1943).
        Theoretical Soil Mechanics.
        John Wiley and Sons, New York.

    Examples
    --------
    >>> round(unsupported_height(15, 0, 20), 6), round(unsupported_height(15, 0, 20, True), 6)
    (3.0, 2.0)
    """

@overload
def rankine_thrust_a(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_thrust_a(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Active thrust parallel to the slope: the area of the diagram's compressive part.

        P = integral of max(rankine_pa(c, phi, gamma, theta, z, q), 0), for z from 0 to h

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Integral of Martin (1961), equations 15 and 16.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_thrust_a(0, 30, 18, 0, 6), 6)
    108.0
    """

@overload
def rankine_thrust_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_thrust_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Passive thrust parallel to the slope: the area of the diagram's compressive part.

        P = integral of max(rankine_pp(c, phi, gamma, theta, z, q), 0), for z from 0 to h

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Integral of Martin (1961), equations 15 and 16.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_thrust_p(0, 30, 18, 0, 6), 6)
    972.0
    """

@overload
def rankine_arm_a(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_arm_a(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height of the active thrust above the base.

        arm = M / rankine_thrust_a(c, phi, gamma, theta, h, q)
        M = integral of (h - z) max(rankine_pa(c, phi, gamma, theta, z, q), 0), for z from 0 to h

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Integral of Martin (1961), equations 15 and 16.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_arm_a(0, 30, 18, 0, 6), 6)
    2.0
    """

@overload
def rankine_arm_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_arm_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height of the passive thrust above the base.

        arm = M / rankine_thrust_p(c, phi, gamma, theta, h, q)
        M = integral of (h - z) max(rankine_pp(c, phi, gamma, theta, z, q), 0), for z from 0 to h

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: Integral of Martin (1961), equations 15 and 16.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_arm_p(0, 30, 18, 0, 6), 6)
    2.0
    """

@overload
def rankine_normal_a(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, batter: _Number, q: _Number = 0,
    u: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_normal_a(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, batter: _Numbers, q: _Numbers = 0,
    u: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Active effective stress normal to a plane at any inclination, z below the ground.

        sigma = along cos(batter - theta)^2 + across sin(batter - theta)^2 + shear sin(2 (batter - theta))
        along = across (1 + 2 tan(phi)^2) + 2 c tan(phi) - 2 sqrt((c + across tan(phi))^2 - shear^2) / cos(phi)
        across = (gamma z + q) cos(theta)^2 - u
        shear = (gamma z + q) sin(theta) cos(theta)

    `along` and `across` are the effective normal stresses in the directions along and across the slope.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    batter : float or array
        Angle of the plane from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -90 and at most 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    u : float or array, default 0
        Pore pressure at that depth; gamma is then the mean total weight.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_normal_a(0, 30, 18, 0, 5, 90), 6)
    90.0
    """

@overload
def rankine_normal_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, batter: _Number, q: _Number = 0,
    u: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_normal_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, batter: _Numbers, q: _Numbers = 0,
    u: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Passive effective stress normal to a plane at any inclination, z below the ground.

        sigma = along cos(batter - theta)^2 + across sin(batter - theta)^2 + shear sin(2 (batter - theta))
        along = across (1 + 2 tan(phi)^2) + 2 c tan(phi) + 2 sqrt((c + across tan(phi))^2 - shear^2) / cos(phi)
        across = (gamma z + q) cos(theta)^2 - u
        shear = (gamma z + q) sin(theta) cos(theta)

    `along` and `across` are the effective normal stresses in the directions along and across the slope.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    batter : float or array
        Angle of the plane from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -90 and at most 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    u : float or array, default 0
        Pore pressure at that depth; gamma is then the mean total weight.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_normal_p(0, 30, 18, 0, 5, 0), 6)
    270.0
    """

@overload
def rankine_shear_a(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, batter: _Number, q: _Number = 0,
    u: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_shear_a(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, batter: _Numbers, q: _Numbers = 0,
    u: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Active shear stress on a plane at any inclination; positive when the soil drags it down.

        tau = (across - along) sin(2 (batter - theta)) / 2 + shear cos(2 (batter - theta))
        along = across (1 + 2 tan(phi)^2) + 2 c tan(phi) - 2 sqrt((c + across tan(phi))^2 - shear^2) / cos(phi)
        across = (gamma z + q) cos(theta)^2 - u
        shear = (gamma z + q) sin(theta) cos(theta)

    `along` and `across` are the effective normal stresses in the directions along and across the slope.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    batter : float or array
        Angle of the plane from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -90 and at most 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    u : float or array, default 0
        Pore pressure at that depth; gamma is then the mean total weight.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_shear_a(0, 30, 18, 0, 5, 45), 6)
    30.0
    """

@overload
def rankine_shear_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, batter: _Number, q: _Number = 0,
    u: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_shear_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, batter: _Numbers, q: _Numbers = 0,
    u: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Passive shear stress on a plane at any inclination; positive when the soil drags it down.

        tau = (across - along) sin(2 (batter - theta)) / 2 + shear cos(2 (batter - theta))
        along = across (1 + 2 tan(phi)^2) + 2 c tan(phi) + 2 sqrt((c + across tan(phi))^2 - shear^2) / cos(phi)
        across = (gamma z + q) cos(theta)^2 - u
        shear = (gamma z + q) sin(theta) cos(theta)

    `along` and `across` are the effective normal stresses in the directions along and across the slope.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    batter : float or array
        Angle of the plane from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -90 and at most 90 degrees.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    u : float or array, default 0
        Pore pressure at that depth; gamma is then the mean total weight.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_shear_p(0, 30, 18, 0, 5, 45), 6)
    -90.0
    """

@overload
def rankine_slip_a(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, conjugate: _Flag = False, q: _Number = 0,
    u: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_slip_a(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, conjugate: _OneOrMany[_Flag] = False,
    q: _Numbers = 0, u: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Angle of the active slip planes to the horizontal, measured as theta is.

        angle = major + (45 - phi / 2) (1 if conjugate else -1)
        major = theta + 90 - atan2(2 shear, across - along) / 2
        along = across (1 + 2 tan(phi)^2) + 2 c tan(phi) - 2 sqrt((c + across tan(phi))^2 - shear^2) / cos(phi)
        across = (gamma z + q) cos(theta)^2 - u
        shear = (gamma z + q) sin(theta) cos(theta)

    `major` is the direction of the major principal stress. The other terms are those of rankine_normal_a.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    conjugate : bool, default False
        True for the second family of slip planes.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    u : float or array, default 0
        Pore pressure at that depth; gamma is then the mean total weight.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: degrees.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_slip_a(0, 30, 18, 0, 5), 6), round(rankine_slip_a(0, 30, 18, 0, 5, True), 6)
    (60.0, 120.0)
    """

@overload
def rankine_slip_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, conjugate: _Flag = False, q: _Number = 0,
    u: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rankine_slip_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, conjugate: _OneOrMany[_Flag] = False,
    q: _Numbers = 0, u: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Angle of the passive slip planes to the horizontal, measured as theta is.

        angle = major + (45 - phi / 2) (-1 if conjugate else 1)
        major = theta + atan2(2 shear, along - across) / 2
        along = across (1 + 2 tan(phi)^2) + 2 c tan(phi) + 2 sqrt((c + across tan(phi))^2 - shear^2) / cos(phi)
        across = (gamma z + q) cos(theta)^2 - u
        shear = (gamma z + q) sin(theta) cos(theta)

    `major` is the direction of the major principal stress. The other terms are those of rankine_normal_p.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    conjugate : bool, default False
        True for the second family of slip planes.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    u : float or array, default 0
        Pore pressure at that depth; gamma is then the mean total weight.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: degrees.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(rankine_slip_p(0, 30, 18, 0, 5), 6), round(rankine_slip_p(0, 30, 18, 0, 5, True), 6)
    (30.0, -30.0)
    """

@overload
def seepage_u(
    theta: _Number, z: _Number, water_depth: _Number, gamma_w: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def seepage_u(
    theta: _Numbers, z: _Numbers, water_depth: _Numbers, gamma_w: _Numbers, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Pore pressure under steady seepage parallel to the slope.

        u = gamma_w max(z - water_depth, 0) cos(theta)^2

    Parameters
    ----------
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    water_depth : float or array
        Depth of the water table, which is parallel to the slope.
        Unit: length. Range: at least 0.
    gamma_w : float or array
        Unit weight of water.
        Unit: unit weight. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(seepage_u(30, 6, 2, 10), 6)
    30.0
    """

@overload
def seepage_pa(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, water_depth: _Number, gamma_sat: _Number,
    gamma_w: _Number, q: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def seepage_pa(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, water_depth: _Numbers,
    gamma_sat: _Numbers, gamma_w: _Numbers, q: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal active pressure of soil and water together, under seepage parallel to the slope.

        p = rankine_normal_a(c, phi, gamma, theta, z=0, batter=0, q=s, u=u) + u
        s = q + gamma min(z, water_depth) + gamma_sat max(z - water_depth, 0)
        u = seepage_u(theta, z, water_depth, gamma_w)

    s is the total vertical load at the depth z. On level ground the water is still.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    water_depth : float or array
        Depth of the water table, which is parallel to the slope.
        Unit: length. Range: at least 0.
    gamma_sat : float or array
        Unit weight of the saturated soil.
        Unit: unit weight. Range: above 0.
    gamma_w : float or array
        Unit weight of water.
        Unit: unit weight. Range: above 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Verruijt, A. (2018).
        An Introduction to Soil Mechanics.
        Springer. Chapter 32, Rankine.

    Examples
    --------
    Verruijt's wall (section 32.5) at its base:

    >>> round(seepage_pa(0, 30, 16, 0, 8, 2, 20, 10), 2)
    90.67
    """

@overload
def seepage_pp(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, z: _Number, water_depth: _Number, gamma_sat: _Number,
    gamma_w: _Number, q: _Number = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def seepage_pp(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, z: _Numbers, water_depth: _Numbers,
    gamma_sat: _Numbers, gamma_w: _Numbers, q: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal passive pressure of soil and water together, under seepage parallel to the slope.

        p = rankine_normal_p(c, phi, gamma, theta, z=0, batter=0, q=s, u=u) + u
        s = q + gamma min(z, water_depth) + gamma_sat max(z - water_depth, 0)
        u = seepage_u(theta, z, water_depth, gamma_w)

    s is the total vertical load at the depth z. On level ground the water is still.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    water_depth : float or array
        Depth of the water table, which is parallel to the slope.
        Unit: length. Range: at least 0.
    gamma_sat : float or array
        Unit weight of the saturated soil.
        Unit: unit weight. Range: above 0.
    gamma_w : float or array
        Unit weight of water.
        Unit: unit weight. Range: above 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Derived: Mohr's circles for the extensions Martin (1961) lists.

    Martin, G. L. (1961).
        A general solution for active and passive pressures on a vertical plane in a sloping earth mass of infinite length.
        Master of Science thesis, Oregon State College.

    Examples
    --------
    >>> round(seepage_pp(0, 30, 16, 0, 8, 2, 20, 10), 2)
    336.0
    """

@overload
def wood_thrust(
    kh: _Number, gamma: _Number, h: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def wood_thrust(
    kh: _Numbers, gamma: _Numbers, h: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Thrust that an earthquake adds to the at-rest thrust on a wall that cannot yield.

        P = kh gamma h^2

    Take kh as the peak acceleration, not reduced for movement. It acts at about 0.6 h above the base.

    Parameters
    ----------
    kh : float or array
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Wood (1973).

    Wood, J. H. (1973).
        Earthquake-induced soil pressures on structures.
        Report EERL 73-05, California Institute of Technology, Pasadena.

    Examples
    --------
    >>> round(wood_thrust(0.2, 19, 4), 6)
    60.8
    """

@overload
def westergaard_pressure(
    kh: _Number, gamma_w: _Number, h: _Number, z: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def westergaard_pressure(
    kh: _Numbers, gamma_w: _Numbers, h: _Numbers, z: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Hydrodynamic pressure of water on a vertical wall in an earthquake.

        p = (7 / 8) kh gamma_w sqrt(h z)

    It adds to the still water's pressure, or is taken from it, whichever is worse.

    Parameters
    ----------
    kh : float or array
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    gamma_w : float or array
        Unit weight of water.
        Unit: unit weight. Range: above 0.
    h : float or array
        Whole depth of the water.
        Unit: length. Range: at least 0.
    z : float or array
        Depth below the water's surface.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Westergaard (1933); EN 1998-5.

    Westergaard, H. M. (1933).
        Water pressures on dams during earthquakes.
        Transactions of the American Society of Civil Engineers, 98, 418-433.

    European Committee for Standardization (2004).
        EN 1998-5, Eurocode 8, Part 5: Foundations, retaining structures and geotechnical aspects.
        CEN, Brussels.

    Examples
    --------
    >>> round(westergaard_pressure(0.2, 10, 4, 4), 6)
    7.0
    """

@overload
def westergaard_thrust(
    kh: _Number, gamma_w: _Number, h: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def westergaard_thrust(
    kh: _Numbers, gamma_w: _Numbers, h: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Hydrodynamic thrust of water on a vertical wall in an earthquake.

        P = (7 / 12) kh gamma_w h^2

    It acts at 0.4 h above the bottom.

    Parameters
    ----------
    kh : float or array
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    gamma_w : float or array
        Unit weight of water.
        Unit: unit weight. Range: above 0.
    h : float or array
        Whole depth of the water.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Westergaard (1933); EN 1998-5.

    Westergaard, H. M. (1933).
        Water pressures on dams during earthquakes.
        Transactions of the American Society of Civil Engineers, 98, 418-433.

    European Committee for Standardization (2004).
        EN 1998-5, Eurocode 8, Part 5: Foundations, retaining structures and geotechnical aspects.
        CEN, Brussels.

    Examples
    --------
    >>> round(westergaard_thrust(0.2, 10, 6), 6)
    42.0
    """

@overload
def slipline_ka(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_ka(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Slip-line active coefficient; the thrust K gamma H^2 (1 - kv) / 2 acts at delta to the back's normal.

        K = 2 P / (gamma H^2 (1 - kv))
        dp +- 2 R sec(phi) dchi = -gamma (dy +- tan(phi) dx)
        R = p sin(phi) + c cos(phi)

    The thrust P comes from solving the second equation along both families of slip lines, with c = 0. p and R are
    the centre and the radius of Mohr's circle, and chi is the direction of a principal stress. The last two
    equations are passive; for the active state, change the signs of phi and c in them. docs/theory/slipline.md
    derives the solution.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_ka(30, 20, 10), 4)
    0.3413
    """

@overload
def slipline_kp(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_kp(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Slip-line passive coefficient; the thrust K gamma H^2 (1 - kv) / 2 acts at delta to the back's normal.

        K = 2 P / (gamma H^2 (1 - kv))
        dp +- 2 R sec(phi) dchi = -gamma (dy +- tan(phi) dx)
        R = p sin(phi) + c cos(phi)

    The thrust P comes from solving the second equation along both families of slip lines, with c = 0. p and R are
    the centre and the radius of Mohr's circle, and chi is the direction of a principal stress.
    docs/theory/slipline.md derives the solution.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_kp(30, 20), 3)
    5.256
    """

@overload
def slipline_thrust_a(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, delta: _Number = 0,
    adhesion: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_thrust_a(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, delta: _Numbers = 0,
    adhesion: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0, kv: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Slip-line active force normal to the back, with tension counted as zero.

        P = integral of max(normal, 0) / cos(batter), for z from 0 to h
        dp +- 2 R sec(phi) dchi = -gamma (dy +- tan(phi) dx)
        R = p sin(phi) + c cos(phi)

    The normal stress on the back comes from solving the second equation along both families of slip lines. p and R
    are the centre and the radius of Mohr's circle, and chi is the direction of a principal stress. The last two
    equations are passive; for the active state, change the signs of phi and c in them. docs/theory/slipline.md
    derives the solution.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion : float or array, default 0
        Adhesion between soil and wall.
        Unit: stress. Range: at least 0.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_thrust_a(10, 30, 18, 0, 6), 2)
    49.83
    """

@overload
def slipline_thrust_p(
    c: _Number, phi: _Number, gamma: _Number, theta: _Number, h: _Number, q: _Number = 0, delta: _Number = 0,
    adhesion: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_thrust_p(
    c: _Numbers, phi: _Numbers, gamma: _Numbers, theta: _Numbers, h: _Numbers, q: _Numbers = 0, delta: _Numbers = 0,
    adhesion: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0, kv: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Slip-line passive force normal to the back.

        P = integral of max(normal, 0) / cos(batter), for z from 0 to h
        dp +- 2 R sec(phi) dchi = -gamma (dy +- tan(phi) dx)
        R = p sin(phi) + c cos(phi)

    The normal stress on the back comes from solving the second equation along both families of slip lines. p and R
    are the centre and the radius of Mohr's circle, and chi is the direction of a principal stress.
    docs/theory/slipline.md derives the solution.

    Parameters
    ----------
    c : float or array
        Cohesion.
        Unit: stress. Range: at least 0.
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    theta : float or array
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    q : float or array, default 0
        Vertical surcharge per unit plan area.
        Unit: stress. Range: at least 0.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    adhesion : float or array, default 0
        Adhesion between soil and wall.
        Unit: stress. Range: at least 0.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_thrust_p(10, 30, 18, 0, 6), 1)
    1179.8
    """

@overload
def slipline_kq_a(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_kq_a(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Weightless active surcharge coefficient; the thrust Kq q H (1 - kv) acts at delta to the back's normal.

        Kq = P / (q H (1 - kv))
        dp +- 2 R sec(phi) dchi = 0
        R = p sin(phi) + c cos(phi)

    P is the thrust for c = 0. The stress turns from the ground's state to the back's in one fan, which obeys the
    second equation, or in one discontinuity. p and R are the centre and the radius of Mohr's circle, and chi is the
    direction of a principal stress. The last two equations are passive; for the active state, change the signs of
    phi and c in them. docs/theory/slipline.md derives the solution.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_kq_a(30), 4)
    0.3333
    """

@overload
def slipline_kq_p(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, kh: _Number = 0, kv: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_kq_p(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, kh: _Numbers = 0,
    kv: _Numbers = 0, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Weightless passive surcharge coefficient; the thrust Kq q H (1 - kv) acts at delta to the back's normal.

        Kq = P / (q H (1 - kv))
        dp +- 2 R sec(phi) dchi = 0
        R = p sin(phi) + c cos(phi)

    P is the thrust for c = 0. The stress turns from the ground's state to the back's in one fan, which obeys the
    second equation, or in one discontinuity. p and R are the centre and the radius of Mohr's circle, and chi is the
    direction of a principal stress. docs/theory/slipline.md derives the solution.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    kh : float or array, default 0
        Horizontal seismic coefficient, acting the unfavourable way.
        No unit. Range: at least 0.
    kv : float or array, default 0
        Vertical seismic coefficient, positive when it lightens the soil.
        No unit. Range: above -1 and below 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_kq_p(30, 30), 3)
    5.804
    """

@overload
def slipline_kc_a(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, adhesion_ratio: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_kc_a(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, adhesion_ratio: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Weightless active cohesion coefficient; the force normal to the back is -Kc c H.

        Kc = -N / (c H)
        dp +- 2 R sec(phi) dchi = 0
        R = p sin(phi) + c cos(phi)

    N is the normal force for q = 0. The stress turns from the ground's state to the back's in one fan, which obeys
    the second equation, or in one discontinuity. p and R are the centre and the radius of Mohr's circle, and chi is
    the direction of a principal stress. The last two equations are passive; for the active state, change the signs
    of phi and c in them. docs/theory/slipline.md derives the solution.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    adhesion_ratio : float or array, default 0
        Adhesion as a fraction of the cohesion.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    A fully rough wall in clay gives `1 + pi/2`:

    >>> round(slipline_kc_a(0, adhesion_ratio=1), 4)
    2.5708
    """

@overload
def slipline_kc_p(
    phi: _Number, delta: _Number = 0, theta: _Number = 0, batter: _Number = 0, adhesion_ratio: _Number = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def slipline_kc_p(
    phi: _Numbers, delta: _Numbers = 0, theta: _Numbers = 0, batter: _Numbers = 0, adhesion_ratio: _Numbers = 0, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Weightless passive cohesion coefficient; the force normal to the back is Kc c H.

        Kc = N / (c H)
        dp +- 2 R sec(phi) dchi = 0
        R = p sin(phi) + c cos(phi)

    N is the normal force for q = 0. The stress turns from the ground's state to the back's in one fan, which obeys
    the second equation, or in one discontinuity. p and R are the centre and the radius of Mohr's circle, and chi is
    the direction of a principal stress. docs/theory/slipline.md derives the solution.

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and at most 50 degrees.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    theta : float or array, default 0
        Ground slope, positive when rising away from the wall.
        Unit: degrees. Range: above -90 and below 90 degrees.
    batter : float or array, default 0
        Angle of the back from vertical, positive when soil rests on it.
        Unit: degrees. Range: at least -30 and at most 30 degrees.
    adhesion_ratio : float or array, default 0
        Adhesion as a fraction of the cohesion.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: Derived from Sokolovskii's method of characteristics, as described by Cheng (2016).

    Sokolovskii, V. V. (1965).
        Statics of Granular Media.
        Pergamon Press.

    Cheng, Y. M. (2016).
        Rankine's earth pressure coefficients for inclined ground reconsidered by slip line method.
        MOJ Civil Engineering, 1(1), 19-24. doi:10.15406/mojce.2016.01.00005.

    Examples
    --------
    >>> round(slipline_kc_p(30), 4)
    3.4641
    """

@overload
def strip_pressure(
    pressure: _Number, distance: _Number, width: _Number, z: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def strip_pressure(
    pressure: _Numbers, distance: _Numbers, width: _Numbers, z: _Numbers, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal pressure on a rigid wall from a strip load parallel to it.

        p = (2 pressure / pi) (radians(b) - sin(b) cos(2 a))
        b = atan2(distance + width, z) - atan2(distance, z)
        a = atan2(distance, z) + b / 2

    b is the angle that the strip subtends at the depth z, and a runs from the vertical to its bisector.

    Parameters
    ----------
    pressure : float or array
        Pressure under the load.
        Unit: stress. Range: at least 0.
    distance : float or array
        Distance from the top of the wall to the load, or its near edge.
        Unit: length. Range: at least 0.
    width : float or array
        Width of the load, away from the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Boussinesq, as modified by Terzaghi (1954).

    Boussinesq, J. (1885).
        Application des potentiels à l'étude de l'équilibre et du mouvement des solides élastiques.
        Gauthier-Villars, Paris.

    Terzaghi, K. (1954).
        Anchored bulkheads.
        Transactions of the American Society of Civil Engineers, 119.

    California Department of Transportation (Caltrans) (2025).
        Trenching and Shoring Manual.
        Sacramento, July 2025.

    Examples
    --------
    From the Caltrans Trenching and Shoring Manual:

    >>> strip_pressure(300, 3, 12, [2, 4]).round(1).tolist()
    [150.1, 171.5]
    """

@overload
def line_pressure(
    force: _Number, distance: _Number, h: _Number, z: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def line_pressure(
    force: _Numbers, distance: _Numbers, h: _Numbers, z: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal pressure on a rigid wall from a line load parallel to it.

        p = (force / h) (0.2 n / (0.16 + n^2)^2 if m <= 0.4 else 1.28 m^2 n / (m^2 + n^2)^2)
        m = distance / h
        n = z / h

    Parameters
    ----------
    force : float or array
        Load per unit length of wall.
        Unit: force/length. Range: at least 0.
    distance : float or array
        Distance from the top of the wall to the load, or its near edge.
        Unit: length. Range: at least 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Boussinesq, as modified by Terzaghi (1954).

    Boussinesq, J. (1885).
        Application des potentiels à l'étude de l'équilibre et du mouvement des solides élastiques.
        Gauthier-Villars, Paris.

    Terzaghi, K. (1954).
        Anchored bulkheads.
        Transactions of the American Society of Civil Engineers, 119.

    Examples
    --------
    >>> round(line_pressure(100, 5, 5, 5), 6)
    6.4
    """

@overload
def point_pressure(
    force: _Number, distance: _Number, h: _Number, z: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def point_pressure(
    force: _Numbers, distance: _Numbers, h: _Numbers, z: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal pressure on a rigid wall from a point load, on the section nearest to it.

        p = (force / h^2) (0.28 n^2 / (0.16 + n^2)^3 if m <= 0.4 else 1.77 m^2 n^2 / (m^2 + n^2)^3)
        m = distance / h
        n = z / h

    Parameters
    ----------
    force : float or array
        The whole load.
        Unit: force. Range: at least 0.
    distance : float or array
        Distance from the top of the wall to the load, or its near edge.
        Unit: length. Range: at least 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Boussinesq, as modified by Terzaghi (1954).

    Boussinesq, J. (1885).
        Application des potentiels à l'étude de l'équilibre et du mouvement des solides élastiques.
        Gauthier-Villars, Paris.

    Terzaghi, K. (1954).
        Anchored bulkheads.
        Transactions of the American Society of Civil Engineers, 119.

    Examples
    --------
    >>> round(point_pressure(200, 5, 5, 5), 6)
    1.77
    """

@overload
def rectangle_pressure(
    pressure: _Number, distance: _Number, width: _Number, length: _Number, z: _Number, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def rectangle_pressure(
    pressure: _Numbers, distance: _Numbers, width: _Numbers, length: _Numbers, z: _Numbers, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal pressure on a rigid wall from a loaded rectangle, on the section opposite its middle.

        p = (2 pressure / pi) (radians(a2 - a1) - y z (x2 / ((x2^2 + z^2) R2) - x1 / ((x1^2 + z^2) R1)))
        a1 = atan2(x1 y, z R1)
        a2 = atan2(x2 y, z R2)
        R1 = sqrt(x1^2 + y^2 + z^2)
        R2 = sqrt(x2^2 + y^2 + z^2)
        x1 = distance
        x2 = distance + width
        y = length / 2

    The width runs away from the wall. A very long rectangle gives `strip_pressure`.

    Parameters
    ----------
    pressure : float or array
        Pressure under the load.
        Unit: stress. Range: at least 0.
    distance : float or array
        Distance from the top of the wall to the load, or its near edge.
        Unit: length. Range: at least 0.
    width : float or array
        Width of the load, away from the wall.
        Unit: length. Range: above 0.
    length : float or array
        Length of the rectangle along the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: Boussinesq, as modified by Terzaghi (1954).

    Boussinesq, J. (1885).
        Application des potentiels à l'étude de l'équilibre et du mouvement des solides élastiques.
        Gauthier-Villars, Paris.

    Terzaghi, K. (1954).
        Anchored bulkheads.
        Transactions of the American Society of Civil Engineers, 119.

    Examples
    --------
    >>> round(rectangle_pressure(30, 1, 2.5, 4, 2), 3)
    7.916
    """

@overload
def full_movement_a(
    h: _Number, density: Literal['dense', 'medium', 'loose'], *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def full_movement_a(
    h: _Numbers, density: _OneOrMany[Literal['dense', 'medium', 'loose']], *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Movement of the wall that gives the full active state: 0.1% of h in dense sand, 0.4% in loose.

        movement = h (0.001 if density == "dense" else 0.004 if density == "loose" else 0.0025)

    Medium sand is assumed to lie halfway.

    Parameters
    ----------
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    density : 'dense' or 'medium' or 'loose'
        Packing of the sand.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: NPTEL earth pressure lectures, section 6.1.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(full_movement_a(6, "loose"), 6)
    0.024
    """

@overload
def full_movement_p(
    h: _Number, density: Literal['dense', 'medium', 'loose'], *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def full_movement_p(
    h: _Numbers, density: _OneOrMany[Literal['dense', 'medium', 'loose']], *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Movement of the wall that gives the full passive state: 5% of h in dense sand, 10% in loose.

        movement = h (0.05 if density == "dense" else 0.10 if density == "loose" else 0.075)

    Medium sand is assumed to lie halfway.

    Parameters
    ----------
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: at least 0.
    density : 'dense' or 'medium' or 'loose'
        Packing of the sand.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: NPTEL earth pressure lectures, section 6.1.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(full_movement_p(6, "dense"), 6)
    0.3
    """

@overload
def mobilised_phi(
    phi: _Number, h: _Number, z: _Number, movement: _Number, full_a: _Number,
    mode: Literal['translation', 'top', 'base'] = 'translation', exponent: _Number = 1, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mobilised_phi(
    phi: _Numbers, h: _Numbers, z: _Numbers, movement: _Numbers, full_a: _Numbers,
    mode: _OneOrMany[Literal['translation', 'top', 'base']] = 'translation', exponent: _Numbers = 1, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Friction angle mobilised at depth z by a wall that has moved away from the soil.

        phi_m = phi shape min(movement / full_a, 1)^exponent
        shape = z / h if mode == "top" else 1 - z / h if mode == "base" else 1

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    movement : float or array
        Movement away from the soil; in rotation, that of the free end.
        Unit: length. Range: at least 0.
    full_a : float or array
        Movement that gives the full active state, as from full_movement_a.
        Unit: length. Range: above 0.
    mode : 'translation' or 'top' or 'base', default 'translation'
        The wall translates, or rotates about its top or base.
    exponent : float or array, default 1
        Power of the assumed curve (movement / full movement)^exponent.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: degrees.

    References
    ----------
    Source: NPTEL earth pressure lectures, section 6.2; the curve against movement is assumed.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(mobilised_phi(36, 6, 4, 0.003, 0.006, "top"), 6)
    12.0
    """

@overload
def mobilised_pa(
    phi: _Number, gamma: _Number, h: _Number, z: _Number, movement: _Number, full_a: _Number,
    mode: Literal['translation', 'top', 'base'] = 'translation', delta: _Number = 0, exponent: _Number = 1, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mobilised_pa(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, z: _Numbers, movement: _Numbers, full_a: _Numbers,
    mode: _OneOrMany[Literal['translation', 'top', 'base']] = 'translation', delta: _Numbers = 0,
    exponent: _Numbers = 1, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal active pressure at depth z on a wall that has translated or rotated by a given amount.

        p = coulomb_ka(phi_m, delta_m) cos(delta_m) gamma z
        phi_m = mobilised_phi(phi, h, z, movement, full_a, mode, exponent)
        delta_m = delta phi_m / phi

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    z : float or array
        Depth below the top of the wall.
        Unit: length. Range: at least 0.
    movement : float or array
        Movement away from the soil; in rotation, that of the free end.
        Unit: length. Range: at least 0.
    full_a : float or array
        Movement that gives the full active state, as from full_movement_a.
        Unit: length. Range: above 0.
    mode : 'translation' or 'top' or 'base', default 'translation'
        The wall translates, or rotates about its top or base.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    exponent : float or array, default 1
        Power of the assumed curve (movement / full movement)^exponent.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: stress.

    References
    ----------
    Source: NPTEL earth pressure lectures, section 6.2; the curve against movement is assumed.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(mobilised_pa(30, 18, 6, 4, 0.006, 0.006), 6)
    24.0
    """

@overload
def mobilised_thrust_a(
    phi: _Number, gamma: _Number, h: _Number, movement: _Number, full_a: _Number,
    mode: Literal['translation', 'top', 'base'] = 'translation', delta: _Number = 0, exponent: _Number = 1, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mobilised_thrust_a(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, movement: _Numbers, full_a: _Numbers,
    mode: _OneOrMany[Literal['translation', 'top', 'base']] = 'translation', delta: _Numbers = 0,
    exponent: _Numbers = 1, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Horizontal active thrust on a wall that has moved by a given amount: the area of mobilised_pa.

        P = integral of p, for z from 0 to h
        p = mobilised_pa(phi, gamma, h, z, movement, full_a, mode, delta, exponent)

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    movement : float or array
        Movement away from the soil; in rotation, that of the free end.
        Unit: length. Range: at least 0.
    full_a : float or array
        Movement that gives the full active state, as from full_movement_a.
        Unit: length. Range: above 0.
    mode : 'translation' or 'top' or 'base', default 'translation'
        The wall translates, or rotates about its top or base.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    exponent : float or array, default 1
        Power of the assumed curve (movement / full movement)^exponent.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: force/length.

    References
    ----------
    Source: NPTEL earth pressure lectures, section 6.2; the curve against movement is assumed.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(mobilised_thrust_a(30, 18, 6, 0.006, 0.006), 6)
    108.0
    """

@overload
def mobilised_arm_a(
    phi: _Number, gamma: _Number, h: _Number, movement: _Number, full_a: _Number,
    mode: Literal['translation', 'top', 'base'] = 'translation', delta: _Number = 0, exponent: _Number = 1, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mobilised_arm_a(
    phi: _Numbers, gamma: _Numbers, h: _Numbers, movement: _Numbers, full_a: _Numbers,
    mode: _OneOrMany[Literal['translation', 'top', 'base']] = 'translation', delta: _Numbers = 0,
    exponent: _Numbers = 1, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Height of the mobilised active thrust above the base.

        arm = M / P
        M = integral of (h - z) p, for z from 0 to h
        P = integral of p, for z from 0 to h
        p = mobilised_pa(phi, gamma, h, z, movement, full_a, mode, delta, exponent)

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    gamma : float or array
        Unit weight of the soil.
        Unit: unit weight. Range: above 0.
    h : float or array
        Vertical height of the wall.
        Unit: length. Range: above 0.
    movement : float or array
        Movement away from the soil; in rotation, that of the free end.
        Unit: length. Range: at least 0.
    full_a : float or array
        Movement that gives the full active state, as from full_movement_a.
        Unit: length. Range: above 0.
    mode : 'translation' or 'top' or 'base', default 'translation'
        The wall translates, or rotates about its top or base.
    delta : float or array, default 0
        Wall friction angle, positive in the usual sense.
        Unit: degrees. Range: above -90 and below 90 degrees.
    exponent : float or array, default 1
        Power of the assumed curve (movement / full movement)^exponent.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: length.

    References
    ----------
    Source: NPTEL earth pressure lectures, section 6.2; the curve against movement is assumed.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(mobilised_arm_a(30, 18, 6, 0.006, 0.006), 6)
    2.0
    """

@overload
def mobilised_phi_from_k(
    k: _Number, delta_ratio: _Number, *, errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mobilised_phi_from_k(
    k: _Numbers, delta_ratio: _Numbers, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """Friction angle at which Coulomb's horizontal active coefficient equals a measured one.

        phi_m = root of coulomb_ka(phi, delta_ratio phi) cos(delta_ratio phi) - k, for phi from 0 to 89

    The tables in the lectures agree with a delta_ratio of 0.5.

    Parameters
    ----------
    k : float or array
        Measured horizontal pressure over gamma z.
        No unit. Range: above 0 and at most 1.
    delta_ratio : float or array
        Wall friction as a fraction of the friction angle, delta / phi.
        No unit. Range: at least 0 and at most 1.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        Unit: degrees.

    References
    ----------
    Source: NPTEL earth pressure lectures, tables 2.1 to 2.3.

    National Programme on Technology Enhanced Learning (NPTEL) (no date).
        Theory of Earth Pressure and Bearing Capacity.
        Module 2 of web course 105101083, India.

    Examples
    --------
    >>> round(mobilised_phi_from_k(1 / 3, 0), 6)
    30.0
    """

@overload
def mobilised_k(
    phi: _Number, displacement: _Number, full_a: _Number, full_p: _Number, k0: _Number | None = None,
    ka: _Number | None = None, kp: _Number | None = None, exponent: _Number = 1, *,
    errors: Literal['raise', 'nan'] = 'raise'
) -> float: ...
@overload
def mobilised_k(
    phi: _Numbers, displacement: _Numbers, full_a: _Numbers, full_p: _Numbers,
    k0: _OneOrMany[_Number | None] = None, ka: _OneOrMany[_Number | None] = None,
    kp: _OneOrMany[_Number | None] = None, exponent: _Numbers = 1, *, errors: Literal['raise', 'nan'] = 'raise'
) -> NDArray[np.float64]:
    """K against displacement: Ka when moved away (negative), K0 at zero, Kp when pushed in (positive).

        K = K0 + (limit - K0) min(abs(displacement) / full, 1)^exponent
        K0 = k0 or k0_jaky(phi)
        limit = (kp or rankine_kp(phi)) if displacement > 0 else (ka or rankine_ka(phi))
        full = full_p if displacement > 0 else full_a

    Parameters
    ----------
    phi : float or array
        Friction angle of the soil.
        Unit: degrees. Range: at least 0 and below 90 degrees.
    displacement : float or array
        Displacement: positive into the soil, negative away from it.
        Unit: length. Range: any finite number.
    full_a : float or array
        Movement that gives the full active state, as from full_movement_a.
        Unit: length. Range: above 0.
    full_p : float or array
        Movement that gives the full passive state, as from full_movement_p.
        Unit: length. Range: above 0.
    k0 : float or array, default None
        At-rest coefficient; Jaky's if omitted.
        No unit. Range: above 0.
    ka : float or array, default None
        Active coefficient; Rankine's if omitted.
        No unit. Range: above 0.
    kp : float or array, default None
        Passive coefficient; Rankine's if omitted.
        No unit. Range: above 0.
    exponent : float or array, default 1
        Power of the assumed curve (movement / full movement)^exponent.
        No unit. Range: above 0.
    errors : 'raise' or 'nan', default 'raise'
        An element with no answer raises EarthPressureError, or becomes NaN.

    Returns
    -------
    float, or an array if any argument is one
        No unit.

    References
    ----------
    Source: After Verruijt, figure 32.9; the curve between the limits is assumed.

    Verruijt, A. (2018).
        An Introduction to Soil Mechanics.
        Springer. Chapter 32, Rankine.

    Examples
    --------
    >>> round(mobilised_k(30, 0.03, 0.006, 0.3), 6)
    0.75
    """

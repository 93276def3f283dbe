"""The factors of Morabito's pressure field, as array functions.

They combine into the pressure over q = ρV²/2 as::

    p_dynamic/q = P_T C X^(1/3) / (X + K)        p_static/q = P_T P_Y 2 H / C_V²

X is the distance aft of the stagnation line, and H the depth below the calm water. Y runs from the
keel to the chine at ±0.5, and x forward from the transom. All four are in beams.
"""

import numpy as np

from pressure._formulas import morabito as _formula
from pressure._inputs import errors as _errors
from pressure._inputs.quantities import check as _check
from pressure._types import Array, ArrayLike

__all__ = ["c", "k", "p_max", "p_t", "p_y"]


def p_t(x_beams: ArrayLike) -> Array:
    """Give the transom's factor, P_T = x^1.4 / (x^1.4 + 0.05).

    Parameters
    ----------
    x_beams : array_like
        Distance forward of the transom, in beams.

    Returns
    -------
    numpy.ndarray
        The factor, which rises from 0 at the transom toward 1.

    Examples
    --------
    >>> from pressure import morabito
    >>> round(float(morabito.p_t(1.0)), 4)
    0.9524
    """
    x = _check("x_beams", x_beams)
    _errors.refuse(x < 0, "x_beams is {}; it must be 0 or more", x)
    return _formula.transom_factor(x)


def p_y(y_beams: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """Give the factor across the beam, P_Y = [1.02 − 0.05 (β° + 5) Y^1.4] (0.5 − Y)/(0.51 − Y).

    Parameters
    ----------
    y_beams : array_like
        Distance from the keel, in beams. The chines are at ±0.5.
    deadrise_deg : array_like
        Deadrise, in degrees.

    Returns
    -------
    numpy.ndarray
        The factor, which is 1 at the keel and 0 at the chine.

    Examples
    --------
    >>> from pressure import morabito
    >>> morabito.p_y([0, 0.5], 20).round(12)
    array([1., 0.])
    """
    y = _across(y_beams)
    return _formula.transverse_shape(y, _check("deadrise", deadrise_deg)) * _formula.edge(y)


def p_max(y_beams: ArrayLike, trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """Give a strip's peak pressure, P_max = [1.02 − 0.25 Y^1.4] (0.5 − Y)/(0.51 − Y) sin²α.

    α is the angle in plan between the keel and the stagnation line.

    Parameters
    ----------
    y_beams : array_like
        Distance from the keel, in beams. The chines are at ±0.5.
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    deadrise_deg : array_like
        Deadrise, in degrees.

    Returns
    -------
    numpy.ndarray
        The peak pressure over q = ρV²/2.

    Examples
    --------
    On a flat plate the flow comes to rest at the stagnation line, so the peak is q.

    >>> from pressure import morabito
    >>> round(float(morabito.p_max(0, 4, 0)), 3)
    1.0
    """
    y = _across(y_beams)
    return _formula.peak_shape(y, _sweep(trim_deg, deadrise_deg)) * _formula.edge(y)


def c(y_beams: ArrayLike, trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """Give the level of a strip's pressure, C = 0.006 P_Y τ°^1.3.

    Parameters
    ----------
    y_beams : array_like
        Distance from the keel, in beams. The chines are at ±0.5.
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    deadrise_deg : array_like
        Deadrise, in degrees.

    Returns
    -------
    numpy.ndarray
        The level, which has no dimension.

    Examples
    --------
    >>> from pressure import morabito
    >>> round(float(morabito.c(0, 1, 0)), 4)
    0.006
    """
    return p_y(y_beams, deadrise_deg) * _formula.level(_check("trim", trim_deg))


def k(y_beams: ArrayLike, trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """Give the width of a strip's spike of pressure, K = (C/P_max)^1.5 / (1.5 √3).

    Parameters
    ----------
    y_beams : array_like
        Distance from the keel, in beams. The chines are at ±0.5.
    trim_deg : array_like
        Trim of the keel, in degrees bow up.
    deadrise_deg : array_like
        Deadrise, in degrees.

    Returns
    -------
    numpy.ndarray
        The width, in beams. The peak lies K/2 aft of the stagnation line.

    Examples
    --------
    >>> from pressure import morabito
    >>> round(float(morabito.k(0, 4, 0)), 3)
    0.003
    """
    y = _across(y_beams)
    shape = _formula.transverse_shape(y, _check("deadrise", deadrise_deg))
    peak = _formula.peak_shape(y, _sweep(trim_deg, deadrise_deg))
    return _formula.spike_width(shape * _formula.level(_check("trim", trim_deg)), peak)


def _across(y_beams: ArrayLike) -> Array:
    y = _check("y_beams", y_beams)
    _errors.refuse(abs(y) > 0.5, "y_beams is {}; it must be from -0.5 to 0.5", y)
    return abs(y)


def _sweep(trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    trim, deadrise = _check("trim", trim_deg), _check("deadrise", deadrise_deg)
    return _formula.sweep(np.radians(trim), np.radians(deadrise))

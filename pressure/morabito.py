"""The factors of Morabito's pressure field, as array functions.

    p_dynamic/q = P_T C X^(1/3) / (X + K)        p_static/q = P_T P_Y 2 H / C_V²

`x_beams` runs forward from the transom and `y_beams` from the keel to the chine at ±0.5.
docs/models.md gives the equations and their source.
"""

from __future__ import annotations

import numpy as np

from pressure._formulas import morabito as _formula
from pressure._inputs import errors as _errors
from pressure._inputs.quantities import check as _check
from pressure._types import Array, ArrayLike

__all__ = ["c", "k", "p_max", "p_t", "p_y"]


def p_t(x_beams: ArrayLike) -> Array:
    """The transom factor P_T = x^1.4 / (x^1.4 + 0.05).

    >>> round(float(p_t(1.0)), 4)
    0.9524
    """
    x = _check("x_beams", x_beams)
    _errors.refuse(x < 0, "x_beams is {}; it must be 0 or more", x)
    return _formula.transom_factor(x)


def p_y(y_beams: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """The transverse factor P_Y = [1.02 − 0.05 (β° + 5) Y^1.4] (0.5 − Y)/(0.51 − Y).

    >>> p_y([0, 0.5], 20).round(12)
    array([1., 0.])
    """
    y = _across(y_beams)
    return _formula.transverse_shape(y, _check("deadrise", deadrise_deg)) * _formula.edge(y)


def p_max(y_beams: ArrayLike, trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """The strip's peak p/q, P_max = [1.02 − 0.25 Y^1.4] (0.5 − Y)/(0.51 − Y) sin²α."""
    y = _across(y_beams)
    return _formula.peak_shape(y, _sweep(trim_deg, deadrise_deg)) * _formula.edge(y)


def c(y_beams: ArrayLike, trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """The pressure level C = 0.006 P_Y τ°^1.3."""
    return p_y(y_beams, deadrise_deg) * _formula.level(_check("trim", trim_deg))


def k(y_beams: ArrayLike, trim_deg: ArrayLike, deadrise_deg: ArrayLike) -> Array:
    """The spike's width K = (C/P_max)^1.5 / (1.5 √3); the peak is at X = K/2.

    >>> round(float(k(0, 4, 0)), 3)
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

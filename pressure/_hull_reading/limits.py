"""Refuse a traced shape that `Hull` would refuse with advice to turn it.

That advice suits a table of offsets. A mesh has been tried every way round already, and the x of
its trace is not the file's, so the same limits are told here by their cause alone.
"""

from __future__ import annotations

import numpy as np

from pressure._inputs.errors import InputError
from pressure._inputs.hull import check_size
from pressure._types import Array

_LENGTH_M, _LENGTH_IN_BEAMS = (0.1, 150), (1.2, 50)
# In beams.
_NARROWEST_TRANSOM, _LOWEST_CHINE = 0.4, -0.01
# The aft keel runs to this share of the length.
_AFT_KEEL, _STEEPEST_KEEL_DEG = 0.3, 12


def check_proportions(length: float, beam: float) -> None:
    least, most = _LENGTH_IN_BEAMS
    # A wrong unit is the likelier fault, and `check_size` tells that first.
    if _LENGTH_M[0] <= length <= _LENGTH_M[1] and not least * beam <= length <= most * beam:
        raise InputError(
            f"the hull is {length:g} m long and {beam:g} m wide; its length must be {least} to "
            f"{most} beams. Is it a hull?"
        )
    check_size(length, beam)


def check_lines(x: Array, keel: Array, half: Array, chine: Array) -> None:
    """For the heights of keel and chine, and the chine's half-breadth, from the transom on."""
    beam, rise = 2 * half.max(), chine - keel
    check_proportions(x[-1], beam)
    if 2 * half[0] < _NARROWEST_TRANSOM * beam:
        raise InputError(
            f"the aft end is {2 * half[0]:.3g} m wide, under {_NARROWEST_TRANSOM} of the beam, so "
            "it is no transom"
        )
    if rise.min() < _LOWEST_CHINE * beam:
        raise InputError(
            f"the chine lies below the keel {x[rise.argmin()]:.3g} m from the transom: a tunnel "
            "or inverted vee, which is not supported"
        )
    reach = _AFT_KEEL * x[-1]
    angle = np.degrees(np.arctan((np.interp(reach, x, keel) - keel[0]) / reach))
    if abs(angle) > _STEEPEST_KEEL_DEG:
        raise InputError(
            f"the aft keel slopes at {angle:.1f} deg; at most {_STEEPEST_KEEL_DEG} is allowed"
        )

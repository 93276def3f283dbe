"""Numbers with no more digits than mean something."""

import math

import numpy as np

from pressure._types import Array

FIGURES, BLANK = 3, "–"
# An input is shown in full, if that takes no more than this.
_MOST_FIGURES = 5
_SMALLEST_SHOWN, _MOST_WITH_ERRORS = 7, 4
_DECIMALS_OF_ERRORS = {"deg": 2, "beams": 2, "p/q": 4}


def _decimals(size: float, figures: int) -> int:
    return figures - 1 - math.floor(math.log10(size))


def decimals_for(values: Array, figures: int = FIGURES) -> int:
    """Those that give the largest value so many figures."""
    sizes = abs(values[np.isfinite(values) & (values != 0)])
    return _decimals(sizes.max(), figures) if sizes.size else 0


def decimals_of_each(values: Array) -> list[int]:
    """The column's own count, or more for a value that would have under two figures."""
    least = decimals_for(values)
    # What is so much smaller than the rest is a nought with some rounding on it.
    sized = np.isfinite(values) & (abs(values) > 10.0 ** (-least - _SMALLEST_SHOWN))
    return [
        max(least, _decimals(abs(value), 2 if least >= 0 else FIGURES)) if is_sized else least
        for value, is_sized in zip(values.tolist(), sized, strict=True)
    ]


def decimals_of_inputs(values: Array) -> int:
    """The fewest decimals that give the values as typed, or else that tell them apart."""
    known = np.unique(values[np.isfinite(values)])
    most = max(decimals_for(known, _MOST_FIGURES), 0)
    for decimals in range(most + 1):
        if np.allclose(known.round(decimals), known, rtol=1e-9, atol=0):
            return decimals
    enough = range(min(max(decimals_for(known), 0), most), most)
    return next((d for d in enough if np.unique(known.round(d)).size == known.size), most)


def fixed(value: float, decimals: int) -> str:
    """
    >>> fixed(8424.5, -1), fixed(-0.004, 2), fixed(float("nan"), 1)
    ('8,420', '0.00', '–')
    """
    if not math.isfinite(value):
        return BLANK
    return f"{round(value, decimals) + 0.0:,.{max(decimals, 0)}f}"


def rounded(value: float, figures: int = FIGURES) -> str:
    """
    >>> rounded(21601.0), rounded(3.2581), rounded(30.0)
    ('21,600', '3.26', '30')
    """
    text = fixed(value, decimals_for(np.array([value]), figures))
    return text.rstrip("0").rstrip(".") if "." in text else text


def with_errors(values: Array, errors: Array, sign: str = "±") -> list[str]:
    """To three figures in the greatest. An error is rounded up, so that none shows as nil.

    >>> with_errors(np.array([2.345, 0.5]), np.array([0.001, np.nan]))
    ['2.35±0.01', '0.50']
    """
    decimals = min(decimals_for(values), _MOST_WITH_ERRORS)
    errors = np.ceil(errors * 10**decimals - 1e-6) / 10**decimals + 0.0
    return [
        fixed(value, decimals) + f"{sign}{fixed(error, decimals)}" * (error >= 0)
        for value, error in zip(values.tolist(), errors.tolist(), strict=True)
    ]


def error_text(error: float, unit: str) -> str:
    """A score, to the decimals that its unit deserves."""
    return fixed(error, _DECIMALS_OF_ERRORS.get(unit, 1))

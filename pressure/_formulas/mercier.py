"""Resistance before planing: Mercier and Savitsky (1973).

We have the regression second-hand, from Savitsky and Brown (1976).
"""

import numpy as np

from pressure._formulas.friction import schoenherr
from pressure._types import Array, Real

FROUDE = np.linspace(1, 2, 11)
# A row for each term of `standard_resistance`, a column for each Froude number.
# The 1976 reprint gives the last entry of the XZ row as +0.20152; its trend demands the minus.
_TABLE = """
 0.06473  0.10776  0.09483  0.03475  0.03013  0.03163  0.03194  0.04343  0.05036  0.05612  0.05967
-0.48680 -0.88787 -0.63720  0.00000  0.00000  0.00000  0.00000  0.00000  0.00000  0.00000  0.00000
-0.01030 -0.01634 -0.01540 -0.00978 -0.00664  0.00000  0.00000  0.00000  0.00000  0.00000  0.00000
-0.06490 -0.13444 -0.13580 -0.05097 -0.05540 -0.10543 -0.08599 -0.13289 -0.15597 -0.18661 -0.19758
 0.00000  0.00000 -0.16046 -0.21880 -0.19359 -0.20540 -0.19442 -0.18062 -0.17813 -0.18288 -0.20152
 0.10628  0.18186  0.16803  0.10434  0.09612  0.06007  0.06191  0.05487  0.05099  0.04744  0.04645
 0.97310  1.83080  1.55972  0.43510  0.51820  0.58230  0.52049  0.78195  0.92859  1.18569  1.30026
-0.00272 -0.00389 -0.00309 -0.00198 -0.00215 -0.00372 -0.00360 -0.00332 -0.00308 -0.00244 -0.00212
 0.01089  0.01467  0.03481  0.04113  0.03901  0.04794  0.04436  0.04187  0.04111  0.04124  0.04343
 0.00000  0.00000  0.00000  0.00000  0.00000  0.08317  0.07366  0.12147  0.14928  0.18090  0.19769
-1.40962 -2.46696 -2.15556 -0.92663 -0.95276 -0.70895 -0.72057 -0.95929 -1.12178 -1.38644 -1.55127
 0.29136  0.47305  1.02992  1.06392  0.97757  1.19737  1.18119  1.01562  0.93144  0.78414  0.78282
 0.02971  0.05877  0.05198  0.02209  0.02413  0.00000  0.00000  0.00000  0.00000  0.00000  0.00000
-0.00150 -0.00356 -0.00303 -0.00105 -0.00140  0.00000  0.00000  0.00000  0.00000  0.00000  0.00000
"""
_COEFFICIENTS = np.array(_TABLE.split(), dtype=float).reshape(-1, FROUDE.size)


def standard_resistance(
    froude: Array, slenderness: Array, loading: Array, entrance_deg: Array, transom_ratio: Array
) -> Array:
    """R/W of a 100,000 lb craft for 1 ≤ Fn∇ ≤ 2; slenderness is L_WL/∇^⅓ and loading ∇/B³.

    >>> round(float(standard_resistance(1.5, 6.585, 0.855, 11, 0.52)), 4)
    0.0623
    """
    x, z, u, w = 1 / slenderness, loading, np.sqrt(2 * entrance_deg), transom_ratio
    linear = (1, x, u, w, x * z, x * u, x * w, z * u, z * w)
    terms: tuple[Real, ...] = (*linear, w * w, x * w * w, z * x * x, u * w * w, w * u * u)
    rows = zip(_COEFFICIENTS, terms, strict=True)
    parts = (np.interp(froude, FROUDE, row, np.nan, np.nan) * term for row, term in rows)
    return np.asarray(sum(parts))


def standard_friction(froude: Array, slenderness: Array) -> Array:
    """The Schoenherr C_F that the 100,000 lb craft of the regression carries."""
    return schoenherr(froude * slenderness * np.sqrt(32.2 * 100_000 / 64) / 1.2817e-5)


def surface_from_draft(slenderness: Array, beam: Array, draft: Array) -> Array:
    """S/∇^⅔ = 2.262 √(L_WL/∇^⅓) [1 + 0.046 B/T + 0.00287 (B/T)²]."""
    ratio = beam / draft
    return 2.262 * np.sqrt(slenderness) * (1 + 0.046 * ratio + 0.00287 * ratio**2)


def surface_from_block(
    slenderness: Array, length: Array, beam: Array, draft: Array, block: Array
) -> Array:
    """S/∇^⅔ = (L_WL/∇^⅓)² (1.7 T + C_B B) / L_WL."""
    return slenderness**2 * (1.7 * draft + block * beam) / length

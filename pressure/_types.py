"""Types shared by every stage."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Floats of any shape. A NumPy scalar counts, since it behaves as an array with no axes.
Array: TypeAlias = NDArray[np.float64]
# An array, or a plain number where one serves for every row.
Real: TypeAlias = Array | float
Mask: TypeAlias = NDArray[np.bool_]
Index: TypeAlias = NDArray[np.intp]
# Text, or tuples of it, for each row.
Words: TypeAlias = NDArray[np.object_]
# A table's column may hold numbers or words.
Column: TypeAlias = NDArray[Any]
Columns: TypeAlias = Mapping[str, Column]
Shape: TypeAlias = tuple[int, ...]
# Called with the work done and its total.
Progress: TypeAlias = Callable[[int, int], None]

__all__ = [
    "Array", "ArrayLike", "Column", "Columns", "Index", "Mask", "Progress", "Real", "Shape",
    "Words",
]  # fmt: skip

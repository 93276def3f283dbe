"""Types shared by every stage."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Floats of any shape. A NumPy scalar counts, since it behaves as an array with no axes.
type Array = NDArray[np.float64]
# An array, or a plain number where one serves for every row.
type Real = Array | float
type Mask = NDArray[np.bool_]
type Index = NDArray[np.intp]
# Text, or tuples of it, for each row.
type Words = NDArray[np.object_]
# A table's column may hold numbers or words.
type Column = NDArray[Any]
type Columns = Mapping[str, Column]
type Shape = tuple[int, ...]
# Called with the work done and its total.
type Progress = Callable[[int, int], None]

__all__ = [
    "Array", "ArrayLike", "Column", "Columns", "Index", "Mask", "Progress", "Real", "Shape",
    "Words",
]  # fmt: skip

"""Array types shared by every stage."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import ArrayLike as ArrayLike

    # Formulas take Python floats, NumPy scalars and arrays alike, and NumPy's stubs cannot
    # follow broadcasting among them. The aliases say what is meant.
    Array: TypeAlias = Any
    Mask: TypeAlias = Any
else:
    Array = ArrayLike = Mask = Any

__all__ = ["Array", "ArrayLike", "Mask"]

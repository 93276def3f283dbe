"""Many attitudes worked a few at a time, so that their points fit the cache."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pressure._equilibrium.model import Flow
from pressure._types import Array, Shape


def in_chunks[Record](
    work: Callable[[Array, Array, Flow], Record], trim: Array, draft: Array, flow: Flow, most: int
) -> Record:
    """`work` on about `most` attitudes at a time, cut along the rows."""
    if trim.size <= most:
        return work(trim, draft, flow)
    runs = np.array_split(np.arange(trim.shape[-1]), min(-(-trim.size // most), trim.shape[-1]))
    parts = [work(trim[..., rows], draft[..., rows], flow.take(rows)) for rows in runs]
    return _joined(parts, [(*trim.shape[:-1], rows.size) for rows in runs])


def first_of(record: Any) -> Any:
    """A record's first attitude as scalars, on which NumPy is several times as quick."""
    if isinstance(record, tuple):
        return getattr(type(record), "_make", tuple)(map(first_of, record))
    return record.flat[0] if isinstance(record, np.ndarray) else record


def _joined(parts: Sequence[Any], shapes: Sequence[Shape]) -> Any:
    """Records of arrays, or lists of such records, as one."""
    first = parts[0]
    if first is None or isinstance(first, str):
        return first
    if isinstance(first, tuple | list):
        fields = [_joined(field, shapes) for field in zip(*parts, strict=True)]
        return getattr(type(first), "_make", type(first))(fields)
    spread = (
        p if np.shape(p) == s else np.broadcast_to(p, s) for p, s in zip(parts, shapes, strict=True)
    )
    return np.concatenate(list(spread), axis=-1)

"""A row's status: "ok", or the reason that it has no answer."""

from collections.abc import Mapping

import numpy as np

from pressure._types import Mask, Real, Words

OK = "ok"
# One word for all rows, or one for each.
type Status = str | Words


def failed(status: Status) -> Mask:
    return np.asarray(status != OK)


def reason(status: Status, where: Mask, why: Status) -> Status:
    """`status` with `why` in those rows of `where` that had no reason yet."""
    if not np.count_nonzero(where):
        return status
    return np.where(where & ~failed(status), np.array(why, object), np.asarray(status, object))


def blank(values: Mapping[str, Real], status: Status) -> dict[str, Real]:
    """Columns with no number left in the rows that have no answer."""
    lost = failed(status)
    if not lost.any():
        return dict(values)
    return {key: np.where(lost, np.nan, value) for key, value in values.items()}

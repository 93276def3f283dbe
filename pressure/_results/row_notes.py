"""Each row's own notes, as sentences that a data file can hold."""

from collections.abc import Iterable

import numpy as np

from pressure._results.flags import Flag
from pressure._types import Array, Index, Mask, Words

# Values are rounded so that sentences repeat, and a million rows need only a few thousand.
_FIGURES = 3


def notes_by_row(flags: Iterable[Flag], size: int) -> Words:
    """An object array with a tuple of "name: sentence" for each row, in alphabetical order.

    The order is fixed so that a row reads the same whatever rows are solved with it.
    """
    notes = [_sentences(*key, *rows) for key, rows in sorted(_merged(flags, size).items())]
    if not notes:
        return np.fromiter([()], object, 1).repeat(size)
    # Rows that say the same form a group, and share one tuple.
    group = first = np.zeros(size, np.intp)
    for sentences, choice in notes:
        _, first, group = np.unique(group * sentences.size + choice, True, True)
    said = zip(*(sentences[choice[first]].tolist() for sentences, choice in notes), strict=True)
    return np.fromiter((tuple(filter(None, row)) for row in said), object, first.size)[group]


def _merged(flags: Iterable[Flag], size: int) -> dict[tuple[str, str], tuple[Mask, Array]]:
    """The rows and values of each note. Several stages may raise the same one."""
    merged: dict[tuple[str, str], tuple[Mask, Array]] = {}
    for flag in flags:
        if flag.is_note and np.any(flag.where):
            empty = np.zeros(size, bool), np.zeros(size)
            rows, values = merged.setdefault((flag.name, flag.text), empty)
            rows |= flag.where
            np.copyto(values, flag.value, where=flag.where)
    return merged


def _sentences(name: str, text: str, rows: Mask, values: Array) -> tuple[Words, Index]:
    """A note's distinct sentences after an empty one, and which of them each row takes."""
    choice, figures = rows.astype(np.intp), [np.nan]
    if "{}" in text:
        distinct, index = np.unique(_rounded(values[rows]), return_inverse=True)
        choice[rows], figures = index + 1, distinct.tolist()
    sentences = (f"{name}: {text.format(f'{figure:g}')}" for figure in figures)
    return np.array(["", *sentences], object), choice


@np.errstate(all="ignore")
def _rounded(values: Array) -> Array:
    step = 10 ** (np.floor(np.log10(abs(values))) + 1 - _FIGURES)
    rounded = np.round(values / step) * step
    # Zero, infinity and NaN have no figures to round. Adding 0 turns −0 into 0.
    return np.where(np.isfinite(rounded), rounded, values) + 0.0

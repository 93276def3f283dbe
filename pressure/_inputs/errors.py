"""The one error that bad input raises."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Callable, Iterable

import numpy as np

from pressure._types import Array, Mask


class InputError(ValueError):
    """Bad input. The message is one line: the field, the value and what is allowed."""


class RowError(InputError):
    """Some elements of an array are bad; a batch sets those aside and answers the rest."""

    def __init__(self, where: Mask, reason: Callable[[int], str]) -> None:
        self.where = np.ravel(where)
        self.reason = reason
        super().__init__(reason(int(self.where.argmax())))

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


def refuse(where: Mask, template: str, *values: Array) -> None:
    """Raise if any element of `where` holds, with that element's `values` in the message."""
    if np.any(where):
        bad, *flat = (np.ravel(a) for a in np.broadcast_arrays(where, *values))
        raise RowError(bad, lambda i: template.format(*(f"{v[i]:g}" for v in flat)))


def nearest(name: str, valid: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The valid name that `name` is most likely a slip for."""
    names = list(valid)
    swapped = [n for n in names if sorted(n) == sorted(name.lower())]
    found = swapped or difflib.get_close_matches(name.lower(), names, 1, cutoff)
    return found[0] if found else None


def choose(field: str, value: object, valid: Iterable[str]) -> str:
    """`value` as one of the `valid` names, in any letter case."""
    names = list(valid)
    name = unicodedata.normalize("NFKC", str(value)).strip().rstrip(".").lower().replace("_", "-")
    if name in names:
        return name
    guess = nearest(name, names)
    hint = f"did you mean {guess!r}? Choose" if guess else "choose"
    raise InputError(f"{field} {value!r} is unknown; {hint} from {', '.join(names)}")

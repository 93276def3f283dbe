"""The one error that bad input raises."""

import difflib
import unicodedata
from collections.abc import Callable, Iterable

import numpy as np

from pressure._types import Mask, Real


class InputError(ValueError):
    """Bad input, explained in one line: the field, the value and what is allowed.

    It is a ``ValueError``. A condition that a method merely cannot answer raises nothing, and gets
    a row with a status.

    Examples
    --------
    >>> import pressure
    >>> try:
    ...     pressure.Water(density=10, viscosity=1e-6)
    ... except pressure.InputError as error:
    ...     print(error)
    density is 10 kg/m³; it must be a number from 500 to 2000 kg/m³
    """


class RowError(InputError):
    """Some elements of an array are bad; a batch sets those aside and answers the rest."""

    def __init__(self, where: Mask, reason: Callable[[int], str]) -> None:
        self.where = np.ravel(where)
        self.reason = reason
        super().__init__(reason(int(self.where.argmax())))

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


class AxesError(InputError):
    """A shape that is no hull, unless its axes are mistaken, as the `advice` says they may be."""

    def __init__(self, cause: str, advice: str = "") -> None:
        self.cause = cause
        super().__init__(cause + advice)


def refuse(where: Mask | bool, template: str, *values: Real) -> None:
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


def as_name(value: object) -> str:
    return unicodedata.normalize("NFKC", str(value)).strip().rstrip(".").lower().replace("_", "-")


def choose(field: str, value: object, valid: Iterable[str]) -> str:
    """`value` as one of the `valid` names, in any letter case."""
    names = list(valid)
    name = as_name(value)
    if name in names:
        return name
    guess = nearest(name, names)
    hint = f"did you mean {guess!r}? Choose" if guess else "choose"
    raise InputError(f"{field} {shown(value)} is unknown; {hint} from {', '.join(names)}")


def shown(value: object) -> str:
    """A value as a message may quote it: on one line, and short."""
    if isinstance(value, str | int | float | list | tuple | np.ndarray | np.generic | None):
        return " ".join(repr(value).split())[:60]
    return f"a {type(value).__name__}"


def require(name: str, value: object, kind: type | tuple[type, ...], wanted: str) -> None:
    """Refuse an argument of the wrong type, and say what to pass."""
    if not isinstance(value, kind):
        raise InputError(f"{name} is {shown(value)}; it must be {wanted}")


def switch(name: str, value: object) -> bool:
    """True or False. Text is refused, since "false" would count as true."""
    if value is not None and not (
        isinstance(value, int | np.integer | np.bool_) and value in (0, 1)
    ):
        raise InputError(f"{name} is {shown(value)}; it must be True or False")
    return bool(value)

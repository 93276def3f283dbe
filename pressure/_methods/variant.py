"""`long-hull` with constants of the user's."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from pressure._formulas.constants import SHIPPED, Constants, about
from pressure._inputs.errors import InputError, nearest
from pressure._inputs.field_method import check_name
from pressure._inputs.quantities import Quantity

_ALLOWED = {name: Quantity(name, "ratio", "", own.low, own.high) for name, own in about().items()}


@dataclass(frozen=True, init=False, repr=False)
class LongHull:
    """The method "long-hull" with any of its constants changed, in calm water and in waves.

    It goes wherever Python takes a method's name, and cannot be changed. With no changes it is the
    built-in method. With any, its answers have no error band, since none has been fitted to them.

    Parameters
    ----------
    name : str, optional
        What results and plots call it. By default the name lists the changes.
    **changes : float
        New values, by the names in `constants`.

    Examples
    --------
    >>> import pressure
    >>> method = pressure.LongHull(bow_wave=0.5)
    >>> method.constants["bow_wave"], pressure.lift(4, 20, 5, 2, method).method
    (0.5, 'long-hull(bow_wave=0.5)')
    """

    name: str
    _constants: Constants

    def __init__(self, name: str | None = None, **changes: float) -> None:
        values = {key: _checked(key, value) for key, value in changes.items()}
        constants = SHIPPED._replace(**values)
        object.__setattr__(self, "_constants", constants)
        if name is None:
            listed = ", ".join(f"{key}={value:g}" for key, value in self._changes().items())
            name = f"long-hull({listed})" if listed else "long-hull"
        check_name(name)
        object.__setattr__(self, "name", name)

    @property
    def constants(self) -> Mapping[str, float]:
        """Each constant's value, by its name."""
        return MappingProxyType(self._constants._asdict())

    def _changes(self) -> dict[str, float]:
        return {key: v for key, v in self.constants.items() if v != getattr(SHIPPED, key)}

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        changes = self._changes()
        named = {} if self == LongHull(None, **changes) else {"name": self.name}
        return f"LongHull({', '.join(f'{k}={v!r}' for k, v in {**named, **changes}.items())})"


def _checked(key: str, value: object) -> float:
    if key not in _ALLOWED:
        guess = nearest(key, _ALLOWED)
        hint = f"did you mean {guess!r}?" if guess else "LongHull().constants has them all"
        raise InputError(f"constant {key!r} is unknown; {hint}")
    if (number := _ALLOWED[key].check(value)).ndim:
        raise InputError(f"{key} has {number.size} values; give one, and a LongHull for each")
    return float(number)


def constants_of(method: LongHull) -> Constants:
    return method._constants

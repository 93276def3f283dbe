"""A pressure field that the user writes, and the checks on what it returns."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass

import numpy as np

from pressure._inputs.errors import InputError, shown
from pressure._inputs.quantities import whole_number
from pressure._types import Array, ArrayLike

_MOST_REFINEMENT = 10
_PARTS = "dynamic", "static"
_NOT_IN_A_NAME = "{}$"


class FunctionError(InputError):
    """The fault is in the user's function, so it stops a whole table and not one row."""


@dataclass(frozen=True, eq=False, repr=False)
class Points:
    """Points of the wetted bottom, as the function of a `FieldMethod` gets them.

    The attributes are arrays that broadcast against each other, and may hold many attitudes at
    once. Lengths are in beams. Where the chines are dry the flow cannot know the chine beam, so
    lengths, `lambda_` and `cv` are then based on the wetted beam.

    Attributes
    ----------
    x_beams : numpy.ndarray
        Distance forward of the transom.
    y_beams : numpy.ndarray
        Distance from the keel, from 0 to 0.5.
    x_stagnation_beams : numpy.ndarray
        Distance aft of the stagnation line, which is Morabito's X.
    depth_beams : numpy.ndarray
        Depth below the calm water, which is Morabito's H. It is negative where the water has piled
        up.
    trim_deg : numpy.ndarray
        Trim of the point's own buttock, held between 0 and 45°. On a prism it is the keel's.
    deadrise_deg : numpy.ndarray
        Deadrise of the point's own section, held at 45° where a bow is steeper.
    lambda_ : numpy.ndarray
        Wetted area in plan over the beam squared.
    cv : numpy.ndarray
        Speed coefficient V/√(gb).
    half_beam_beams : numpy.ndarray
        Half-breadth of the wetted bottom's side at this x. On a prism it is 0.5.

    Examples
    --------
    >>> import pressure
    >>> def hydrostatic(points):
    ...     return 0.0, 2 * points.depth_beams / points.cv**2
    >>> float(pressure.lift(4, 20, 5, 3, pressure.FieldMethod("still", hydrostatic)).cl_dynamic)
    0.0
    """

    x_beams: Array
    y_beams: Array
    x_stagnation_beams: Array
    depth_beams: Array
    trim_deg: Array
    deadrise_deg: Array
    lambda_: Array
    cv: Array
    half_beam_beams: Array

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that the attributes broadcast to."""
        return np.broadcast_shapes(*map(np.shape, vars(self).values()))

    def __repr__(self) -> str:
        return f"<Points of shape {self.shape}: {', '.join(vars(self))}>"


type FieldFunction = Callable[[Points], tuple[ArrayLike, ArrayLike]]


@dataclass(frozen=True)
class FieldMethod:
    """Your own pressure field, to pass wherever Python takes a method's name.

    It is integrated as it stands over Morabito's wetted shape, on a prism or a real hull. Its
    answers have no error band.

    Parameters
    ----------
    name : str
        What results and plots call it. It may not be the name of a built-in method.
    function : callable
        It takes `Points`, and returns the dynamic and the static pressure over q = ρV²/2. Each is a
        number, or an array that broadcasts to the points' shape.
    refinement : int, default 1
        From 1 to 10. The integral has this many times the points, both along and across, for a
        field that has steps or spikes.

    Examples
    --------
    >>> import pressure
    >>> even = pressure.FieldMethod("even", lambda points: (0.02, 0.0))
    >>> round(float(pressure.lift(4, 20, 5, 3, even).cl), 4)
    0.0998
    """

    name: str
    function: FieldFunction
    _: KW_ONLY
    refinement: int = 1

    def __post_init__(self) -> None:
        check_name(self.name)
        if not callable(self.function):
            raise InputError(f"function is {shown(self.function)}; it must be a function of Points")
        whole_number("refinement", self.refinement, 1, _MOST_REFINEMENT)

    def __str__(self) -> str:
        return self.name


def check_name(name: object) -> None:
    """That of a user's method, which goes into flags' sentences and plots' labels."""
    plain = isinstance(name, str) and name.isprintable() and name.strip()
    if not plain or set(str(name)) & set(_NOT_IN_A_NAME):
        raise InputError(f"name is {shown(name)}; it must be a line of text without {{, }} or $")


def pressures_of(method: FieldMethod, points: Points) -> list[Array]:
    """The function's answer, or an error that says what is wrong with it."""
    whose, shape = f"the function of method {method.name!r}", points.shape
    try:
        returned = method.function(points)
    except Exception as error:
        said = " ".join(str(error).split())
        raise FunctionError(f"{whose} raised {type(error).__name__}: {said}") from error
    if isinstance(returned, np.ndarray) and returned.ndim == len(shape) + 1:
        returned = tuple(returned)  # the two parts, stacked
    if not isinstance(returned, tuple | list) or len(returned) != len(_PARTS):
        what = f"{len(returned)} values" if isinstance(returned, tuple | list) else "one value"
        what = "None" if returned is None else what
        raise FunctionError(
            f"{whose} returned {what}; it must return two, the dynamic and the static p/q"
        )
    parts = []
    for name, part in zip(_PARTS, returned, strict=True):
        values = _numbers(part, shape, f"{whose} returned a {name} p/q")
        if not np.isfinite(values).all():
            where = np.unravel_index(np.isfinite(values).argmin(), shape)
            at = (f"{k} {np.broadcast_to(v, shape)[where]:.4g}" for k, v in vars(points).items())
            raise FunctionError(
                f"{whose} returned a {name} p/q of {values[where]}, which is not finite, "
                f"at {', '.join(at)}"
            )
        parts.append(values)
    return parts


def _numbers(part: object, shape: tuple[int, ...], what: str) -> Array:
    try:
        # A Pint quantity would lose its unit in silence, and a masked array its mask.
        if np.ma.is_masked(part) or hasattr(part, "units"):
            raise TypeError
        values = np.asarray(part).astype(float, casting="same_kind", copy=False)
    except TypeError, ValueError:
        raise FunctionError(
            f"{what} that is {shown(part)}; it must be plain real numbers"
        ) from None
    try:
        return np.broadcast_to(values, shape)
    except ValueError:
        raise FunctionError(
            f"{what} of shape {values.shape}; it must broadcast to the points' shape, {shape}"
        ) from None

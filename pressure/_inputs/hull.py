"""A real hard-chine bottom, as keel and chine offsets."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pressure._inputs.errors import AxesError, InputError
from pressure._inputs.quantities import check
from pressure._types import Array, ArrayLike, Real

_COLUMNS = ("x", "keel_z", "chine_y", "chine_z")
# The keel's direction is taken over the part of the hull that is straight on nearly every boat.
_STRAIGHT_PART = 0.3
_STEEPEST_KEEL_DEG = 12
_STEEPEST = np.tan(np.radians(85))


class Outlines(NamedTuple):
    """Half sections at stations `x`, as (station, point, y or z), in the hull's own axes."""

    x: Array
    # From keel to chine, and from the chine up.
    bottom: Array
    side: Array


class Doubt(NamedTuple):
    """A stretch of a traced hull, in metres from the transom, that may be misread."""

    start: float
    end: float
    why: str

    def __str__(self) -> str:
        return f"from {self.start:.3g} to {self.end:.3g} m {self.why}"


class Survey(NamedTuple):
    """What a mesh or a builder's table shows beyond keel and chine, at the hull's stations."""

    outlines: Outlines
    panel_deadrise_deg: Array
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True, eq=False)
class Hull:
    """A symmetric bottom, given by its keel and its chine.

    Straight lines join its stations. Its sections are straight vees with upright sides, unless
    `read_hull` found the true ones. The offsets may have any origin. They are stored from the keel
    at the transom, with heights above the line of the aft keel, because trim is measured from that
    line.

    Parameters
    ----------
    x : array_like
        Each station's distance forward, in m.
    keel_z : array_like
        Height of the keel there, in m.
    chine_y : array_like
        Half-breadth of the chine, in m.
    chine_z : array_like
        Height of the chine, in m.
    notes : tuple of str, optional
        What was found and assumed when the hull was read.

    Attributes
    ----------
    keel_slope_deg : float
        The angle of the aft keel in the offsets as they were given, in degrees.

    Examples
    --------
    >>> import pressure
    >>> hull = pressure.Hull([0, 4, 8], [0, 0, 0.6], [1.2, 1.2, 0], [0.3, 0.4, 0.9])
    >>> float(hull.beam)
    2.4
    """

    x: Array
    keel_z: Array
    chine_y: Array
    chine_z: Array
    notes: tuple[str, ...] = ()
    keel_slope_deg: float = field(init=False)
    _survey: Survey | None = field(default=None, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        x, keel, half, chine = _sorted_offsets(*(getattr(self, name) for name in _COLUMNS))
        origin = keel[0]
        x, keel, chine = x - x[0], keel - keel[0], chine - keel[0]
        check_size(x[-1], 2 * half.max())
        _check_shape(x, keel, half, chine)
        reach = _STRAIGHT_PART * x[-1]
        slope = np.interp(reach, x, keel) / reach
        angle = float(np.degrees(np.arctan(slope)))
        if abs(angle) > _STEEPEST_KEEL_DEG:
            raise AxesError(
                f"the aft keel slopes at {angle:.1f} deg; at most {_STEEPEST_KEEL_DEG} is allowed",
                ". Does x point to the bow?",
            )
        levelled = (x, keel - slope * x, half, chine - slope * x)
        for name, column in zip(_COLUMNS, levelled, strict=True):
            column.flags.writeable = False
            object.__setattr__(self, name, column)
        object.__setattr__(self, "keel_slope_deg", angle)
        if self._survey is not None:
            object.__setattr__(
                self, "_survey", _levelled(self._survey, x, origin + slope * x, half)
            )
        for where, value in (("transom", self.deadrise_at(0)), ("mid-length", self.deadrise_deg)):
            if value > 45:
                raise InputError(
                    f"deadrise at the {where} is {value:.1f} deg; at most 45 is allowed"
                )

    @property
    def length(self) -> np.float64:
        """The length from the transom to the last station, in m."""
        return np.float64(self.x[-1])

    @property
    def beam(self) -> np.float64:
        """The greatest chine beam, in m. λ, C_V and C_L are based on it."""
        return np.float64(2 * self.chine_y.max())

    @property
    def deadrise_deg(self) -> np.float64:
        """The deadrise at half the length, in degrees, which is the equivalent prism's."""
        return np.float64(self.deadrise_at(self.length / 2))

    def deadrise_at(self, x: ArrayLike) -> Array:
        """Give the deadrise from keel to chine.

        Parameters
        ----------
        x : array_like
            Distance forward of the transom, in m.

        Returns
        -------
        numpy.ndarray
            The deadrise there, in degrees.

        Examples
        --------
        >>> import pressure
        >>> pressure.read_hull("example").deadrise_at([0, 8]).round()
        array([12., 19.])
        """
        # Where the chine meets the stem the section is a point, so look just aft of it.
        stem = self.x[min(np.flatnonzero(self.chine_y > 0)[-1] + 1, self.x.size - 1)]
        x = np.minimum(x, stem - 1e-6 * self.length)
        rise = np.interp(x, self.x, self.chine_z - self.keel_z)
        half = np.interp(x, self.x, self.chine_y)
        return np.degrees(np.arctan(np.clip(rise / np.maximum(half, 1e-12), 0, _STEEPEST)))

    def panel_deadrise_at(self, x: ArrayLike) -> Array:
        """Give the deadrise of the bottom panel alone, without chine flats, strakes or a pad.

        Parameters
        ----------
        x : array_like
            Distance forward of the transom, in m.

        Returns
        -------
        numpy.ndarray
            The deadrise there, in degrees.

        Examples
        --------
        >>> import pressure
        >>> round(float(pressure.read_hull("example").panel_deadrise_at(0)))
        12
        """
        if self._survey is None:
            return self.deadrise_at(x)
        return np.interp(np.asarray(x, float), self.x, self._survey.panel_deadrise_deg)

    @classmethod
    def warped(cls, length: Real, beam: Real, transom_deg: Real, mid_deg: Real) -> Hull:
        """Make a bottom of one beam, with a straight keel and buttocks, from two of its deadrises.

        Parameters
        ----------
        length, beam : float
            Its length and its chine beam, in m.
        transom_deg, mid_deg : float
            Its deadrise at the transom and at half its length, in degrees.

        Returns
        -------
        Hull
            The warped bottom.

        Examples
        --------
        >>> import pressure
        >>> pressure.Hull.warped(10, 2, 12, 18).deadrise_at([0, 5]).round(6)
        array([12., 18.])
        """
        given = {"length": length, "beam": beam, "deadrise": transom_deg, "deadrise_mid": mid_deg}
        for name, value in given.items():
            if np.ptp(check(name, value)):
                raise InputError(f"{name} has several values; a warped bottom takes one")
        length, beam, aft, middle = (float(np.ravel(value)[0]) for value in given.values())
        rise = beam / 2 * np.tan(np.radians([aft, middle]))
        if 2 * rise[1] < rise[0]:
            raise InputError(f"deadrise_mid is {middle:g} deg, so low that the bow would be hollow")
        chine = np.array([rise[0], 2 * rise[1] - rise[0]])
        return cls(np.array([0, length]), np.zeros(2), np.full(2, beam / 2), chine)


def _levelled(survey: Survey, x: Array, keel_line: Array, half: Array) -> Survey | None:
    """The sections above the keel line; None if the offsets have been changed from theirs."""
    _, bottom, side = survey.outlines
    if len(bottom) != x.size or not np.allclose(bottom[:, -1, 0], half):
        return None
    drop = np.column_stack([0 * x, keel_line])[:, None]
    return survey._replace(outlines=Outlines(x, bottom - drop, side - drop))


def outlines_of(hull: Hull) -> Outlines:
    """The sections, whose sides end where they are last known."""
    return vees_of(hull) if hull._survey is None else hull._survey.outlines


def vees_of(hull: Hull) -> Outlines:
    """Straight sections from keel to chine, with no sides."""
    keel, chine = (
        np.column_stack([0 * hull.x, hull.keel_z]),
        np.column_stack([hull.chine_y, hull.chine_z]),
    )
    return Outlines(hull.x, np.stack([keel, chine], 1), chine[:, None])


def doubts_of(hull: Hull) -> tuple[Doubt, ...]:
    return hull._survey.doubts if hull._survey else ()


def with_notes(hull: Hull, notes: Sequence[str]) -> Hull:
    """The same hull with more notes. `replace` would level it again, and lose its keel's slope."""
    noted = copy.copy(hull)
    object.__setattr__(noted, "notes", (*hull.notes, *notes))
    return noted


def _sorted_offsets(*columns: Array) -> Array:
    try:
        table = np.array(columns, dtype=float)
    except TypeError, ValueError:
        raise InputError(f"{', '.join(_COLUMNS)} must be lists of numbers of one length") from None
    if table.ndim != 2 or table.shape[1] < 2:
        raise InputError("the hull has fewer than 2 stations")
    if not np.isfinite(table).all():
        raise InputError("the hull's offsets must all be finite numbers")
    table = table[:, np.argsort(table[0], kind="stable")]
    if (same := np.diff(table[0]) == 0).any():
        raise InputError(
            f"two stations lie at x = {table[0, same.argmax()]:g} m: a repeated row, "
            "or a step, which is not supported"
        )
    if (table[2] <= 0).all():
        table[2] *= -1  # the port side was given
    if (table[2] < 0).any():
        raise InputError("chine_y changes sign; give the half-breadth of one side")
    return table


def check_size(length: float, beam: float) -> None:
    if not 0.1 <= length <= 150:
        raise InputError(
            f"the hull is {length:g} m long; 0.1 to 150 m is allowed. If the file is not in "
            "the unit that was taken, give its own (--hull-units mm, or another)"
        )
    if not 1.2 * beam <= length <= 50 * beam:
        raise AxesError(
            f"the hull is {length:g} m long and {beam:g} m wide; its length must be 1.2 to 50 "
            "beams. Is it a hull?",
            " Does x point to the bow (--hull-forward)?",
        )


def _check_shape(x: Array, keel: Array, half: Array, chine: Array) -> None:
    beam, rise = 2 * half.max(), chine - keel
    if half[0] < 0.2 * beam:
        raise AxesError(
            f"the aft end is {2 * half[0]:.3g} m wide, under 0.4 of the beam, so it is no transom",
            ". If that end is the bow, reverse x (--hull-forward -x)",
        )
    if (rise < -0.01 * beam).any():
        raise AxesError(
            f"the chine lies below the keel {x[rise.argmin()]:.3g} m from the transom: a tunnel "
            "or inverted vee, which is not supported",
            ", or z points down (--hull-up)",
        )
    # Toward the bow the chine fades into the side, and its height is less sure.
    for line, reach in ((keel, 0.8), (chine, 0.6)):
        drop = -np.diff(line)
        step = (drop > 0.004 * beam) & (drop > 0.2 * np.diff(x)) & (x[1:] < reach * x[-1])
        if step.any():
            raise InputError(
                f"the bottom has a step {x[step.argmax()]:.3g} m from the transom; "
                "stepped hulls are not supported"
            )

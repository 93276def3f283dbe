"""One way in which a file may lie on the prism, and the choice among those that fit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd.reading import CfdReading
from pressure._comparing.cfd.run import POOR, clearly_less
from pressure._hull_reading.axes import axes
from pressure._hull_reading.placing import usual_axes
from pressure._inputs.errors import InputError
from pressure._types import Array

# Mirror images give the same misfit, but for rounding.
_SAME_MISFIT = 1e-6
# A sliver or a side can have a bottom's shape and pattern, but not this share of the load.
_LEAST_LOAD = 0.5


class Placement(NamedTuple):
    """`origin` is the keel at the transom, in the file's axes and in beams."""

    forward: str
    up: str
    origin: Array
    # How far the keel rises toward the bow in the file.
    pitch: float
    misfit: float = POOR
    # False where the points do not show the origin, which is then only the aftmost one's place.
    certain: bool = True
    # How much further aft the pressures put the transom, where they clearly disagree with it.
    shift: float = 0.0
    # The share of the file's pressures that lies on this bottom.
    load: float = 1.0

    @property
    def flags(self) -> str:
        return f"--mesh-forward {self.forward} --mesh-up {self.up}"

    def applied(self, points: Array) -> Array:
        """In hull axes, from the keel at the transom."""
        return (points - self.origin) @ rotation(self.forward, self.up, self.pitch).T

    def moved(self, ahead: float) -> Placement:
        """With the origin so much further forward along the keel."""
        along = rotation(self.forward, self.up, self.pitch)[0]
        return self._replace(origin=self.origin + ahead * along)

    def origin_text(self, per_beam: float, places: int = 6) -> str:
        """As typed, to about so many decimals of a beam, which is `per_beam` of the file's unit."""
        rounded = np.round(self.origin * per_beam, places - round(np.log10(per_beam))) + 0.0
        return ",".join(f"{value:.10g}" for value in rounded)


def rotation(forward: str, up: str, pitch: float) -> Array:
    cos, sin = np.cos(pitch), np.sin(pitch)
    return np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]]) @ axes(forward, up)


def usual_frame(said: CfdReading) -> tuple[str, str]:
    return usual_axes(said.mesh_forward, said.mesh_up)


def obeying(fits: Sequence[Placement], said: CfdReading) -> list[Placement]:
    return [
        f for f in fits if said.mesh_forward in (None, f.forward) and said.mesh_up in (None, f.up)
    ]


def is_loaded(fit: Placement) -> bool:
    return fit.load >= _LEAST_LOAD


def _loaded(fits: Sequence[Placement]) -> list[Placement]:
    most = max(fit.load for fit in fits)
    return [fit for fit in fits if fit.load >= _LEAST_LOAD * most]


def best_of(fits: Sequence[Placement]) -> Placement:
    return min(_loaded(fits), key=lambda fit: fit.misfit)


def chosen(fits: Sequence[Placement], said: CfdReading, name: str) -> Placement:
    """The one that the pressures single out, of those that the user allows. Some must be."""
    allowed = _loaded(obeying(fits, said))
    best = best_of(allowed)
    rivals = [fit for fit in allowed if not clearly_less(best.misfit, fit.misfit)]
    if usual := [fit for fit in rivals if fit[:2] == usual_frame(said) and fit.certain]:
        return usual[0]
    if (best.misfit > POOR or not is_loaded(best)) and best[:2] != usual_frame(said):
        # A side or a deck may pass for a bottom by its shape, so shape alone is not enough.
        raise InputError(
            f"{name} does not lie on a prism of that beam and deadrise with the pressures of a "
            "planing bottom; check them, --mesh-units, --array and λ. If they are right, give the "
            f"axes: its shape alone fits {', or '.join(fit.flags for fit in allowed)}"
        )
    distinct = [best, *(fit for fit in rivals if not _is_mirror(fit, best))]
    if len(distinct) > 1:
        ways = ", or ".join(fit.flags for fit in distinct)
        raise InputError(
            f"{name} lies on the bottom in {len(distinct)} ways, and its pressures do not tell "
            f"them apart; say which axes point to the bow and up: {ways}"
        )
    return best


def is_beaten(found: Placement, best: Placement) -> bool:
    """Whether the pressures clearly want the other frame."""
    unloaded = found.load < _LEAST_LOAD * best.load
    return best[:2] != found[:2] and (unloaded or clearly_less(best.misfit, found.misfit))


def _is_mirror(fit: Placement, other: Placement) -> bool:
    """A flat plate is the same from above and below."""
    judged_alike = fit.misfit < POOR and abs(fit.misfit - other.misfit) < _SAME_MISFIT
    return fit is other or (
        fit.forward == other.forward and fit.up[-1] == other.up[-1] and judged_alike
    )


def taken(found: Placement, said: CfdReading, per_beam: float) -> list[str]:
    """What was taken without being told."""
    flags = []
    if found[:2] != (said.mesh_forward or "x", said.mesh_up or "z"):
        flags.append(found.flags)
    if said.origin is None and np.round(found.origin, 5).any():
        flags.append(f"--origin {found.origin_text(per_beam)}")
    note = f"the file is read as with {' '.join(flags)}, which fits the prism's bottom"
    return [note] if flags else []


def doubts(
    found: Placement, fits: Sequence[Placement], said: CfdReading, per_beam: float
) -> list[str]:
    """What the pressures say against the axes and the origin."""
    notes = []
    best = best_of([found, *fits])
    if is_beaten(found, best):
        notes.append(
            f"the axes are taken as told, but look wrong: the pressures fit a planing bottom far "
            f"better with {best.flags}"
        )
    elif found.shift:
        how = "at the mesh's aft edge" if said.origin is None else "as told"
        notes.append(
            f"the origin is taken {how}, but the pressures fit far better with the transom near "
            f"({found.moved(-found.shift).origin_text(per_beam, 2)}); check --origin, and λ"
        )
    elif found.misfit > POOR:
        other = f"; it lies on the bottom with {best.flags} too" * (best[:2] != found[:2])
        notes.append(
            "the pressures do not have the pattern of a planing bottom at this attitude, so the "
            f"scores may mean nothing; check the array, the unit, the axes, the origin and λ{other}"
        )
    elif found.misfit == POOR and said.origin is None:
        notes.append(
            "so few pressures cannot confirm the axes and the origin: x is taken forward from "
            f"the keel at the transom, at ({found.origin_text(per_beam)}) (--origin)"
        )
    return notes

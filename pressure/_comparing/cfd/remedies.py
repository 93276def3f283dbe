"""The one change of origin, unit, beam or deadrise that puts a file on the prism."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from pressure._comparing.cfd.cloud import Cloud
from pressure._comparing.cfd.fitting import keels, placements, with_transom
from pressure._comparing.cfd.placement import Placement, best_of, is_loaded
from pressure._comparing.cfd.reading import BEAMS
from pressure._comparing.cfd.run import clearly_less
from pressure._comparing.cfd.section import section_of
from pressure._comparing.cfd.source import CfdFile

_UNITS = ("m", "mm", "cm", "in", "ft", BEAMS)
# Points that reach less far from the keel than this, in beams, may be in another unit.
_NARROW = 0.35
_MOST_DIAGNOSED, _MOST_MEASURED = 300, 2000
_SAME_WIDTH = 0.002
# Half a vee on its side fits the complement of its deadrise too.
_STEEPEST_DEG = 45


class Remedy(NamedTuple):
    """`text` ends a sentence such as "the file fits the bottom"."""

    flag: str
    text: str


def is_narrow(cloud: Cloud, found: Placement) -> bool:
    return bool(abs(found.applied(cloud.points)[:, 1]).max() < _NARROW)


def _fills_the_bottom(cloud: Cloud, found: Placement) -> bool:
    if not is_loaded(found) or is_narrow(cloud, found):
        return False
    return not section_of(cloud, found).has_other_width


def remedy_for(file: CfdFile, own: Placement | None) -> Remedy | None:
    """What makes the file fit; or fit clearly better than it does at `own`."""
    own_misfit = own.misfit if own and is_loaded(own) else np.inf
    free = file._replace(said=file.said._replace(origin=None))
    fit = _best(free) if own is None and file.said.origin is not None else None
    if fit and _fills_the_bottom(free.cloud, fit):
        place = f", such as {fit.origin_text(file.per_beam)}" * fit.certain
        return Remedy("origin", f"with {fit.flags} and another --origin{place}")
    in_units = (free._replace(unit=unit) for unit in _UNITS if unit != file.unit)
    if np.isfinite(file.beam) and (other := _soundest(in_units, own_misfit)):
        return Remedy("mesh_units", f"with --mesh-units {other.unit}")
    if file.unit != BEAMS and (other := _soundest(_other_beams(free), own_misfit)):
        wide = f"its bottom is {other.beam:.3g} m wide"
        return Remedy("beam", f"with --beam {other.beam:.3g}, since {wide}")
    if own_misfit == np.inf and (degrees := _fitting_deadrise(free)) is not None:
        return Remedy("deadrise", f"at a deadrise near {degrees:.0f}° (--deadrise)")
    return None


def _best(file: CfdFile) -> Placement | None:
    return best_of(fits) if (fits := placements(file.cloud)) else None


def _soundest(trials: Iterable[CfdFile], own_misfit: float) -> CfdFile | None:
    """Of those that fill the prism's width, the one whose pressures fit best."""
    sound = []
    for file in trials:
        cloud = file.cloud.thinned(_MOST_MEASURED)
        fits = [with_transom(cloud, k) for k in keels(cloud) if _fills_the_bottom(cloud, k)]
        sound += [(fit.misfit, file) for fit in fits if clearly_less(fit.misfit, own_misfit)]
    return min(sound, key=lambda pair: pair[0])[1] if sound else None


def _other_beams(file: CfdFile) -> Iterator[CfdFile]:
    """The file spans about a beam, or half of one, along one of its axes."""
    outline = file.points if file.corners is None else file.corners.reshape(-1, 3)
    spans = np.ptp(outline, axis=0) / file.per_beam * file.beam
    widths: list[float] = []
    # The last has some room, since cells' centres stop short of the edges.
    for beam in np.outer(spans[spans > 0], (1, 2, 2.3)).ravel():
        cloud = file._replace(beam=float(beam)).cloud.thinned(_MOST_MEASURED)
        for keel in filter(is_loaded, keels(cloud)):
            width = float(beam * section_of(cloud, keel).width)
            if np.isfinite(width) and not np.isclose(width, widths, rtol=_SAME_WIDTH).any():
                widths.append(width)
                yield file._replace(beam=width)


def _at_deadrise(file: CfdFile, degrees: float) -> CfdFile:
    return file._replace(run=file.run._replace(deadrise_deg=np.full(len(file.points), degrees)))


def _fitting_deadrise(file: CfdFile) -> float | None:
    """In degrees: the one at which the bottom holds the most of the pressure."""
    cloud, loads = file.cloud.thinned(_MOST_DIAGNOSED), []
    for degrees in range(_STEEPEST_DEG + 1):
        run = cloud.run._replace(deadrise_deg=np.full(len(cloud.points), float(degrees)))
        loads.append(max((keel.load for keel in keels(cloud._replace(run=run))), default=0.0))
        if loads[-1] < max(loads) == 1:
            break
    best = np.flatnonzero(np.array(loads) == max(loads))
    # A range that starts at a flat plate has no other side.
    rough = float(np.median(best) if best[0] else 0)
    other = _at_deadrise(file, rough)
    if not (max(loads) and (fit := _best(other)) and is_loaded(fit)):
        return None
    section = section_of(other.cloud, fit)
    measured = float(np.nan_to_num(abs(section.deadrise_deg), nan=rough))
    return measured if round(measured) != round(file.run.deadrise_deg[0]) else None

"""What a mesh or a table that has been placed says against the user's flags, or against itself."""

import numpy as np

from pressure._comparing.cfd.cloud import ON_BOTTOM, ON_EDGE
from pressure._comparing.cfd.fitting import bottom_of, is_open_aft
from pressure._comparing.cfd.placement import Placement
from pressure._comparing.cfd.section import section_of
from pressure._comparing.cfd.source import CfdFile
from pressure._types import Array

_OFF_KEEL, _OFF_TRIM_DEG = 0.01, 0.2
# Patches share the nodes on their edges, but not this share of them.
_MOST_REPEATED = 0.25


def against_prism(file: CfdFile, found: Placement) -> list[str]:
    """How the file's bottom differs from the one that the flags describe."""
    section, notes = section_of(file.cloud, found), []
    if section.has_other_width:
        notes.append(
            f"the bottom in {file.name} is {file.length(section.width)} wide, but the beam is "
            f"{file.length(1)}; check --beam"
            + ", unless the file stops short of the chines"
            * (section.width < 1)
        )
    if section.has_other_deadrise(file.run):
        notes.append(
            f"the bottom in {file.name} has a deadrise near {abs(section.deadrise_deg):.1f}°, "
            f"but --deadrise is {file.run.deadrise_deg[0]:g}°"
        )
    if section.is_inside_out:
        notes.append(
            f"the pressures in {file.name} rise toward the chine, so its centreline seems to be "
            "at its other edge; check --origin"
        )
    return notes


def on_keel(file: CfdFile, found: Placement) -> list[str]:
    """The file's own trim, and how the origin lies on its keel."""
    notes, pitch, trim = [], np.degrees(found.pitch), np.median(file.run.trim_deg)
    if abs(pitch - trim) < _OFF_TRIM_DEG:
        notes.append(f"the keel is trimmed by {pitch:.3g}° in the file, and is turned level")
    elif abs(pitch) > _OFF_TRIM_DEG:
        notes.append(f"the keel rises at {pitch:.3g}° in the file, but the trim is {trim:g}°")
    cloud = file.cloud
    if cloud.origin is None:
        return notes + _aft_edge(file, found)
    if (off := np.linalg.norm(found.origin - cloud.origin)) > _OFF_KEEL:
        notes.append(
            f"the origin is {off:.3g} beams off the file's keel, so the nearest place on the "
            f"keel is taken: --origin {found.origin_text(file.per_beam)}"
        )
    x = found.applied(cloud.points)[:, 0]
    behind = x[bottom_of(cloud, found.moved(min(x.min(), 0))) & (x < -ON_BOTTOM)]
    if behind.size:
        notes.append(
            f"the origin is taken as told, but the bottom runs on {file.length(-behind.min())} "
            "behind it, and is not scored there; it should be the keel at the transom"
        )
    return notes


def _aft_edge(file: CfdFile, found: Placement) -> list[str]:
    """A mesh with no transom's face may have been cut short of it."""
    if file.corners is None:
        return []
    corners = found.applied(file.corners / file.per_beam)
    if (gap := corners[..., 0].min()) > ON_EDGE:
        return [
            f"the mesh stops {file.length(gap)} short of the file's origin, which the pressures "
            "show to be the transom (--origin)"
        ]
    is_in_doubt = is_open_aft(corners.mean(1)) and abs(found.applied(np.zeros(3))[0]) > ON_EDGE
    note = "the mesh's open aft edge is taken as the transom; if it stops short, give --origin"
    return [note] if is_in_doubt else []


def repeated(places: Array, items: str) -> list[str]:
    """`places` has a row for each point or face: where it is, and whatever tells runs apart."""
    again = len(places) - len(np.unique(places, axis=0))
    note = (
        f"{again:,} of {len(places):,} {items} are at the place of an earlier one, and are scored "
        "too; if the file holds several time steps or surfaces, export one"
    )
    return [note] if again > _MOST_REPEATED * len(places) else []

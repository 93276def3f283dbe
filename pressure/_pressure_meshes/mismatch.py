"""Whether the faces of a mesh carry the lift that they should, and where they should."""

from pressure._constants import GRAVITY
from pressure._files.meshes.surface import Surface
from pressure._results.bottom import RowField

# In waves the force is that of the run's strips, which are coarser than the pressure's.
_MISMATCH, _MISMATCH_IN_WAVES = 0.01, 0.02


def slack_for(attitude: RowField, lift: float) -> float:
    """The share by which the faces may miss it. A hull that just touches a wave has little lift."""
    if attitude.inertia is None:
        return _MISMATCH
    return _MISMATCH_IN_WAVES * max(1.0, attitude.inertia.mass * GRAVITY / abs(lift))


def notes_on(
    surface: Surface,
    shares: tuple[float, float],
    centres: tuple[float, float],
    slack: float,
    hint: str,
) -> dict[str, str]:
    """Each pair is what the faces have, and what they should."""
    (share, expected), (cp, solved_cp), notes = shares, centres, {}
    if abs(share / expected - 1) > slack:
        notes["mesh_mismatch"] = (
            f"the faces carry {share:.3f} of the lift, not {expected:.3g}: the mesh covers only "
            "part of the wetted bottom, is not the hull that was solved, or has another unit, "
            f"axes or origin{hint}"
        )
    elif abs(cp / solved_cp - 1) > slack:
        notes["coarse_faces"] = (
            f"the faces put the centre of pressure at {cp:.4g} m, more than {100 * slack:.2g} % "
            f"from the solved {solved_cp:.4g} m: they are too long to place the peak{hint}"
        )
    if surface.parts.missing and share < 1 - _MISMATCH:
        names = ", ".join(surface.parts.missing)
        notes["include_missing"] = (
            f"the included {names} was not found, and may hold more of the mesh"
        )
    return notes

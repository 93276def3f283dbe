"""The greatest pressure in waves, as a mesh of the whole bottom."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pressure._constants import MAX_RESOLUTION
from pressure._inputs.quantities import whole_number
from pressure._pressure_meshes.bottom import DEFAULT_RESOLUTION, Mesh, plan_outline, triangulate
from pressure._pressure_meshes.patches import mirrored
from pressure._results.result import record_of

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult


def envelope_mesh(
    result: WavesResult, row: int | None = None, *, resolution: int = DEFAULT_RESOLUTION
) -> Mesh:
    """Make a mesh of the greatest pressure that each point of the bottom meets in waves.

    The points meet their greatest pressures at different times, and each only as a narrow ridge
    passes, so this is no load case. For one, take `WavesResult.slam`. The values grow with the
    length of the run. The hull is rigid, and no measured pressure checks them.

    Parameters
    ----------
    result : WavesResult
        What `waves` returns.
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.
    resolution : int, default 24
        The number of cells from keel to chine.

    Returns
    -------
    Mesh
        It is in metres, and has "p_total_pa" and "p_total_q".

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> result = pressure.waves(craft, 14, 0.5, wavelength=30)
    >>> sorted(pressure.envelope_mesh(result).point_data)
    ['p_total_pa', 'p_total_q']
    """
    # These load Numba.
    from pressure._seakeeping.envelope import envelope_of
    from pressure._seakeeping.result import passage_of

    shares = np.linspace(0, 1, whole_number("resolution", resolution, 4, MAX_RESOLUTION) + 1)
    passage = passage_of(result, row)
    vessel, scale = passage.run.vessel, passage.scale
    body, along = vessel.body, vessel.body.stations(0)
    section, strips = body.section(along), vessel.middles()
    y = shares[:, None] * section.half + 0 * along
    # The pressure is nil on the chine itself, so that row has what is met just inside it.
    found = envelope_of(passage.run, np.minimum(shares, 1 - shares[1] / 2))
    greatest = np.array([np.interp(along, strips, row) for row in found.T])
    x, y, z, greatest = mirrored(along, y, body.height(along, y, section), greatest)
    data = {
        "p_total_q": greatest.ravel() / (vessel.boat.speed**2 / 2),
        "p_total_pa": greatest.ravel() * scale.pascals,
    }
    points = scale.metres * np.column_stack([x.ravel(), y.ravel(), z.ravel()])
    title = f"the greatest pressure at each point in {passage.seconds:,.0f} s of waves"
    outline, record = (scale.metres * plan_outline(body),), record_of(result, row)
    return Mesh(
        points, triangulate(x, y, 0), data, "m", title, outline, scale.metres, record=record
    )

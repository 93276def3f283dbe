"""A result's table as an xarray Dataset."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pressure._constants import KNOT
from pressure._inputs.errors import InputError
from pressure._results import display
from pressure._results.grid import Grid, broadcast_layout, flat_layout, grid_of
from pressure._results.record import PROGRAM
from pressure._types import Column, Shape

if TYPE_CHECKING:
    import xarray

# Tables show these in thousands, but a column holds plain SI.
_SI = {"kW": "W", "kPa": "Pa", "": "1"}


def dataset(table: dict[str, Column], shape: Shape) -> xarray.Dataset:
    try:
        import xarray
    except ImportError:
        raise InputError("to_xarray needs xarray; run: pip install xarray") from None

    for key in ("row_notes", "flags"):  # netCDF holds no tuples
        table[key] = np.array([display.joined(items) for items in table[key]], object)
    shape = shape or grid_of((), {})
    layout = broadcast_layout(shape, table) if isinstance(shape, Grid) else flat_layout(table)
    coordinates = dict(layout.coordinates)
    if "speed_m_s" in coordinates:
        axes, speed = coordinates["speed_m_s"]
        coordinates["speed_kn"] = axes, speed / KNOT
    if len(set(table["method"])) == 1:
        coordinates["method"] = (), table["method"][0]
    data = {k: (layout.axes, v[layout.rows]) for k, v in table.items() if k not in coordinates}
    # The copy leaves the result's own inputs out of the user's reach.
    found = xarray.Dataset(data, coordinates, {"source": PROGRAM}).copy(deep=True)
    for name, variable in found.variables.items():
        label, unit, _ = display.shown(str(name), np.zeros(0))
        variable.attrs["long_name"] = label
        if variable.dtype.kind in "fi":
            variable.attrs["units"] = _SI.get(unit, unit)
    return found

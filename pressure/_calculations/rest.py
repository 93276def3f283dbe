"""Hydrostatics."""

import numpy as np

from pressure._calculations.pose import Options, pose
from pressure._equilibrium.problem import given
from pressure._equilibrium.rest import at_rest
from pressure._equilibrium.waterline import particulars
from pressure._inputs.craft import Craft
from pressure._inputs.errors import InputError, require
from pressure._inputs.water import SEA, Water
from pressure._methods.base import Method, doubt_flags, sheer_flag
from pressure._results.flags import Flag
from pressure._results.kinds import RestResult
from pressure._results.result import Cells
from pressure._results.status import blank


@np.errstate(all="ignore")
def rest(craft: Craft, *, water: Water = SEA) -> RestResult:
    """Find how a real hull, or a prism of a given length, floats at rest.

    Parameters
    ----------
    craft : Craft
        The boat, or an array of boats, with a `hull` or a `length`. With no `vcg`, the centre of
        gravity is taken to be as high as the centre of buoyancy.
    water : Water, default sea water at 15 °C
        The water that it floats in.

    Returns
    -------
    RestResult
        Trim in degrees, and the draught and the waterline in m.

    Examples
    --------
    >>> import pressure
    >>> barge = pressure.Craft(mass=20_520.42, beam=2, deadrise_deg=0, lcg=5, length=10)
    >>> round(float(pressure.rest(barge).draft_m), 3)
    1.0
    """
    require("craft", craft, Craft, "a Craft")
    if craft.layout != "vee" or craft.gap is not None:
        raise InputError("rest knows only one vee hull; drop the layout and the gap")
    shape, problem = pose(craft, given(None), Method(), Options(water=water))
    if problem.length is None:
        raise InputError("length is missing; a craft at rest needs a length or a hull")
    floating, beam = at_rest(problem), problem.beam
    found = particulars(floating)
    box = found.length * found.beam * found.greatest_draft * beam**3
    answers = {
        "trim_deg": np.degrees(floating.trim),
        "draft_m": floating.draft,
        "greatest_draft_m": found.greatest_draft * beam,
        "waterline_length_m": found.length * beam,
        "waterline_beam_m": found.beam * beam,
        "entrance_angle_deg": np.degrees(found.entrance),
        "transom_ratio": found.transom_ratio,
        "block_coefficient": problem.volume / box,
        "wetted_area_m2": found.wetted_area * beam**2,
        "volume_m3": problem.volume,
    }
    prism = "a prism has upright sides and no true bow, so its entrance angle is only an estimate"
    flags = [Flag("waterline_of_prism", problem.hull is None, prism)]
    if problem.hull is not None:
        flags += [*doubt_flags(problem.hull, found.length * beam), sheer_flag(found.freeboard)]
    columns: dict[str, Cells] = {"method": "hydrostatics", **blank(answers, floating.status)}
    return RestResult(columns | {"status": floating.status}, shape, flags)

"""A tank test to full scale, by the ITTC's method for high-speed craft (7.5-02-05-01).

We have the method second-hand; docs/design.md gives the equations.
"""

import numpy as np

from pressure._constants import AIR_DENSITY, DEFAULT_ALLOWANCE, KNOT
from pressure._equilibrium.columns import LAMINAR
from pressure._formulas.added import AIR_DRAG_COEFFICIENT
from pressure._formulas.friction import LEAST_REYNOLDS, LINES
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import POSITIVE, QUANTITIES, flatten
from pressure._inputs.water import SEA, Water, properties
from pressure._results.flags import Flag, Range
from pressure._results.grid import grid_of
from pressure._results.kinds import ShipResult
from pressure._results.result import Cells
from pressure._results.status import OK, blank, reason
from pressure._types import Array, ArrayLike

_TANK = Water.fresh()
# A run at rest has no coefficients.
MOVING = QUANTITIES["speed"]._replace(low=POSITIVE)
_INPUTS = QUANTITIES | {"speed": MOVING}
_MODEL_CT = Range("model_ct", "the model's C_T", None, 0.2, "check the units, and any thousands")


def mean_area(keel: Array, chine: Array, beam: Array, deadrise_deg: Array) -> Array:
    return (keel + chine) / 2 * beam / np.cos(np.radians(deadrise_deg))


@np.errstate(all="ignore")
def extrapolate(
    speed: ArrayLike,
    resistance: ArrayLike,
    keel_length: ArrayLike,
    chine_length: ArrayLike,
    *,
    scale: ArrayLike,
    beam: ArrayLike | None = None,
    deadrise_deg: ArrayLike | None = None,
    wetted_area: ArrayLike | None = None,
    model_water: Water = _TANK,
    water: Water = SEA,
    friction: str = "ittc57",
    allowance: ArrayLike = DEFAULT_ALLOWANCE,
    model_allowance: ArrayLike = 0.0,
    air_area: ArrayLike = 0.0,
    model_air_area: ArrayLike = 0.0,
    air_cd: ArrayLike = AIR_DRAG_COEFFICIENT,
    appendage_percent: ArrayLike = 0.0,
) -> ShipResult:
    """Scale a model's measured resistance to the ship, at the same Froude number.

    The method is the ITTC's for high-speed craft. Every coefficient is based on the running wetted
    area, and the Reynolds number on the mean wetted length.

    Parameters
    ----------
    speed : array_like
        The model's speed, in m/s.
    resistance : array_like
        The model's resistance, in N.
    keel_length, chine_length : array_like
        The model's wetted lengths, in m.
    scale : array_like
        The ship's length over the model's.
    beam : array_like, optional
        The model's chine beam, in m. It is needed unless `wetted_area` is given.
    deadrise_deg : array_like, optional
        The model's deadrise, in degrees. It is needed unless `wetted_area` is given.
    wetted_area : array_like, optional
        The model's running wetted area, in m². By default it is the mean wetted length times the
        beam over the cosine of the deadrise, which is too much if the chines are dry.
    model_water : Water, default fresh water at 15 °C
        The tank's water.
    water : Water, default sea water at 15 °C
        The ship's water.
    friction : {"ittc57", "schoenherr"}, default "ittc57"
        The friction line.
    allowance : array_like, default 0.0004
        What is added to the ship's friction coefficient.
    model_allowance : array_like, default 0
        What is added to the model's.
    air_area, model_air_area : array_like, default 0
        Frontal areas above the water of the ship and of the model, in m².
    air_cd : array_like, default 0.7
        The air's drag coefficient on those areas.
    appendage_percent : array_like, default 0
        The drag of the ship's appendages, as a percentage of its bare resistance.

    Returns
    -------
    ShipResult
        The ship's speed, resistance and effective power, and the coefficients of both.

    Examples
    --------
    >>> import pressure
    >>> ship = pressure.extrapolate(5, 50, 1.4, 0.8, scale=8, beam=0.45, deadrise_deg=20)
    >>> round(float(ship.speed_kn), 1), round(float(ship.resistance_n), -2)
    (27.5, 23000.0)
    """
    if wetted_area is None and (beam is None or deadrise_deg is None):
        raise InputError("the model's beam and deadrise, or its wetted_area, must be given")
    line = LINES[choose("friction", friction, LINES)]
    tank = properties("model_water", model_water)
    inputs: dict[str, ArrayLike | None] = {
        **{"speed": speed, "resistance": resistance, "scale": scale, "air_cd": air_cd},
        **{"keel_length": keel_length, "chine_length": chine_length},
        **{"allowance": allowance, "model_allowance": model_allowance},
        **{"air_area": air_area, "model_air_area": model_air_area, "appendage": appendage_percent},
        **dict(zip(("density", "viscosity"), properties("water", water), strict=True)),
        **dict(zip(("model_density", "model_viscosity"), tank, strict=True)),
        **({"beam": beam, "deadrise": deadrise_deg} if wetted_area is None else {}),
        **({} if wetted_area is None else {"wetted_area": wetted_area}),
    }
    checked = {
        name: _INPUTS[name.removeprefix("model_")]._replace(name=name).check(value)
        for name, value in inputs.items()
    }
    shape, v = flatten(checked)
    length = (v["keel_length"] + v["chine_length"]) / 2
    if wetted_area is None:
        v["wetted_area"] = mean_area(v["keel_length"], v["chine_length"], v["beam"], v["deadrise"])
    area, ship_area = v["wetted_area"], v["wetted_area"] * v["scale"] ** 2
    ship_speed = v["speed"] * np.sqrt(v["scale"])

    model_ct = v["resistance"] / (0.5 * v["model_density"] * v["speed"] ** 2 * area)
    model_reynolds = v["speed"] * length / v["model_viscosity"]
    model_air = AIR_DENSITY * v["air_cd"] * v["model_air_area"] / (v["model_density"] * area)
    cr = model_ct - line(model_reynolds) - v["model_allowance"] - model_air
    reynolds = ship_speed * length * v["scale"] / v["viscosity"]
    air = AIR_DENSITY * v["air_cd"] * v["air_area"] / (v["density"] * ship_area)
    bare = cr + line(reynolds) + v["allowance"]
    appendage = bare * v["appendage"] / 100
    ship_resistance = (bare + air + appendage) * 0.5 * v["density"] * ship_speed**2 * ship_area
    answers = {
        "resistance_n": ship_resistance,
        "effective_power_w": ship_resistance * ship_speed,
        "model_wetted_length_m": length,
        "model_wetted_area_m2": area,
        "model_reynolds": model_reynolds,
        "model_ct": model_ct,
        "model_cf": line(model_reynolds),
        "model_caa": model_air,
        "cr": cr,
        "wetted_area_m2": ship_area,
        "reynolds": reynolds,
        "cf": line(reynolds),
        "ca": v["allowance"],
        "caa": air,
        "capp": appendage,
        "ct": bare + air + appendage,
    }
    least = np.minimum(model_reynolds, reynolds)
    status = reason(OK, least < LEAST_REYNOLDS, "no answer: Re is below any friction line")
    status = reason(
        status, ~(bare > 0), "no answer: friction alone exceeds the measured resistance"
    )
    negative = "C_R is {}, below 0: check the speed, the wetted lengths and their units"
    dry = "the chine length is 0, so the area from the full beam is too large: give wetted_area"
    swapped = "the wetted chine is longer than the keel: are the two columns swapped?"
    flags = [
        *LAMINAR.flags(least),
        *_MODEL_CT.flags(answers["model_ct"]),
        Flag("negative_residuary", cr < 0, negative, cr),
        Flag("chine_longer_than_keel", v["chine_length"] > v["keel_length"], swapped),
        Flag("dry_chines", (v["chine_length"] == 0) & (wetted_area is None), dry),
    ]
    speeds: dict[str, Cells] = {
        "speed_m_s": ship_speed,
        "speed_kn": ship_speed / KNOT,
        "method": "ittc",
    }
    keys = {name: _INPUTS[name.removeprefix("model_")]._replace(name=name).key for name in inputs}
    keys |= {name: f"model_{keys[name]}" for name in ("speed", "resistance")}
    grid = grid_of(shape, checked, **keys)
    return ShipResult({**speeds, **blank(answers, status), "status": status}, grid, flags)

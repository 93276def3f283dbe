"""Fridsma's models, in calm water and in head seas, as pressure/data/README.md reads them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pressure._calculations.lift import lift
from pressure._calculations.solve import solve
from pressure._comparing.runs import Runs, Tested, read
from pressure._constants import GRAVITY
from pressure._inputs.craft import Craft
from pressure._inputs.hull import Hull
from pressure._inputs.water import Water
from pressure._methods.table import Choice
from pressure._types import Array

type Table = dict[str, Any]
BEAM = 0.2286
IN_THE_TANK: dict[str, Any] = {"water": Water.fresh(20), "allowance": 0}
# His columns of heave, pitch and the accelerations at the CG and the bow, by the report's year.
IN_WAVES = {
    1969: ("heave_over_wave_height", "pitch_over_wave_slope", "cg_accel_g", "bow_accel_g"),
    1971: ("heave_mean_beams", "pitch_mean_deg", "cg_accel_mean_g", "bow_accel_mean_g"),
}
# Regular waves soon repeat. In an irregular sea this is twice as many as he counted.
ENCOUNTERS = {1969: 20, 1971: 200}


def _report(year: int) -> Table:
    rows = read(f"fridsma_{year}.csv")
    return {key: rows[key] for key in rows.dtype.names} | {"year": np.full(rows.size, year)}


def calm_table() -> Table:
    """The columns that both reports have."""
    early, late = _report(1969), _report(1971)
    return {key: np.concatenate([early[key], late[key]]) for key in early}


def waves_table(year: int) -> Table:
    """Each run, with the calm-water row of its configuration."""
    calm, rows = _report(year), read(f"fridsma_{year}_waves.csv")
    own = np.searchsorted(calm["config"], rows["config"])
    return {key: v[own] for key, v in calm.items()} | {key: rows[key] for key in rows.dtype.names}


def craft_of(rows: Table, hull: Hull | None = None) -> Craft:
    """With no `hull`, they are prisms of the models' length."""
    length = BEAM * rows["length_beams"]
    prism = {"beam": BEAM, "deadrise_deg": rows["deadrise_deg"], "length": length}
    shape: dict[str, Any] = prism if hull is None else {"hull": hull}
    return Craft(
        mass=rows["c_delta"] * IN_THE_TANK["water"].density * BEAM**3,
        lcg=length * (1 - rows["lcg_aft_of_stem_pct"] / 100),
        vcg=BEAM * rows["vcg_beams"],
        gyradius=length * rows["gyradius_pct_length"] / 100,
        **shape,
    )


def speed_of(rows: Table) -> Array:
    return rows["cv"] * np.sqrt(GRAVITY * BEAM)


def _tested(rows: Table, **more: Any) -> Tested:
    runs = [f"{year} {config}" for year, config in zip(rows["year"], rows["config"], strict=True)]
    shapes = zip(rows["length_beams"], rows["deadrise_deg"], strict=True)
    hulls = [f"Fridsma's {length:g} beams, {deadrise:g}°" for length, deadrise in shapes]
    return Tested(runs, hulls, rows["cv"], **more)


def free_to_trim(method: Choice, spray: bool | None) -> Iterator[Runs]:
    rows = calm_table()
    craft, speed, cv = craft_of(rows), speed_of(rows), rows["cv"]
    # He gives no wetted lengths. One method's λ picks the long runs, so all have the same ones.
    short_form = Craft(craft.weight, BEAM, craft.deadrise_deg, craft.lcg)
    subsets = {
        "all": True,
        "C_V < 2": cv < 2,
        "C_V 2 to 3": (cv > 2) & (cv < 3),
        "C_V > 3": cv > 3,
        "1969, C_V > 2": (rows["year"] == 1969) & (cv > 2),
        "Savitsky's λ > 4": solve(short_form, speed, "savitsky", **IN_THE_TANK).lambda_ > 4,
    }
    found = solve(craft, speed, method, spray=spray, **IN_THE_TANK)
    tested = _tested(rows, lam=found.lambda_, subsets=subsets, notes=found.notes)
    resistance = rows["resistance_over_weight"] * craft.weight
    yield tested.of("resistance_n", resistance, found.resistance_n)
    yield tested.of("trim_deg", 1.0 * rows["trim_deg"], found.trim_deg)


def at_known_attitudes(method: Choice, spray: bool | None) -> Iterator[Runs]:
    """The runs of 1971, whose rise gives the wetted keel, as the lift of a prism."""
    rows = _report(1971)
    trim, deadrise, cv = rows["trim_deg"], rows["deadrise_deg"], rows["cv"]
    keel_lead = np.tan(np.radians(deadrise)) / np.tan(np.radians(trim)) / (2 * np.pi)
    lam = rows["derived_keel_length_beams"] - keel_lead
    found = lift(trim, deadrise, lam, cv, method)
    subsets = {"C_V < 3": cv < 3, "C_V > 3": cv > 3, "λ > 4": lam > 4}
    tested = _tested(rows, lam=lam, subsets=subsets, notes=found.notes)
    yield tested.of("cl", 2 * rows["c_delta"] / cv**2, found.cl)


def sail(rows: Table, hull: Hull | None = None, **options: Any) -> Any:
    from pressure._calculations.waves import waves  # this loads Numba

    if "wavelength_over_length" in rows:
        options["wavelength"] = BEAM * rows["length_beams"] * rows["wavelength_over_length"]
    height = BEAM * rows["wave_height_beams"]
    return waves(craft_of(rows, hull), speed_of(rows), height, **IN_THE_TANK, **options)


def as_measured(result: Any) -> Array:
    """What `waves` found, as (quantity, run) in the units of his tables."""
    ratios = result.heave_ratio, result.pitch_ratio
    amplitudes = result.heave_amplitude_m / BEAM, result.pitch_amplitude_deg
    motions = np.where(result.sea == "regular", ratios, amplitudes)
    return np.array([*motions, result.impact_cg_g, result.impact_bow_g])


def undoubted(rows: Table, key: str) -> Array:
    """A column, with NaN where its cell or the wave's height is doubted."""
    doubted = [bool({key, "wave_height_beams"} & set(cell.split(";"))) for cell in rows["doubt"]]
    return np.where(doubted, np.nan, rows[key])


def in_waves(year: int, method: Choice, spray: bool | None) -> Iterator[Runs]:
    rows = waves_table(year)
    found, tested = (
        sail(rows, method=method, spray=spray, encounters=ENCOUNTERS[year]),
        _tested(rows),
    )
    tested = tested._replace(run=[f"{run}, row {row}" for row, run in enumerate(tested.run, 1)])
    for key, predicted in zip(IN_WAVES[year], as_measured(found), strict=True):
        runs = tested.of(key, undoubted(rows, key), predicted)
        # Some values are nearly nil, and an error as a share of those would swamp the rest.
        yield runs._replace(error=100 * (runs.predicted - runs.measured) / runs.measured.mean())

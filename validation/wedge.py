"""One section of `waves`, dropped at a steady speed, against the wedge's theory and its test."""

import numpy as np

import pressure
from pressure._comparing.runs import read
from pressure._comparing.scores import percent
from pressure._geometry.bodies import WAGNER_RISE
from pressure._seakeeping import kernel, layout
from pressure._seakeeping.layout import StripLoads
from pressure._seakeeping.result import passage_of
from pressure._types import Array
from validation.pages import markdown_table
from validation.waves import error_cells

# In √(g b). It is so fast that the waves which the section makes do not count.
_SPEED = 1e4
# The law takes the boat to be under way, however slowly.
_CREEP = 1e-3
# Depths are over the chine's height. At this one the flow does not yet feel the chine.
_SHALLOW = 0.05
STAGES = {
    "Chines dry": (0, 1 / WAGNER_RISE),
    "Chines wet, to 1.5": (1 / WAGNER_RISE, 1.5),
    "Deeper": (1.5, np.inf),
}


def dropped(deadrise_deg: float, depths: Array) -> tuple[Array, Array]:
    """At each depth, the peak over ½ρw², and the force less buoyancy over ½ρw² b."""
    craft = pressure.Craft(mass=600, beam=1, deadrise_deg=deadrise_deg, lcg=2, length=6)
    vessel = passage_of(pressure.waves(craft, 8, 0), None).run.vessel
    boat, ones = vessel.boat._replace(speed=_CREEP), np.ones(vessel.count)
    # It is far from any transom.
    strips = vessel.strips._replace(dynamic_share=ones)
    still = np.zeros((len(layout.WATER), vessel.count))
    loads = np.empty((depths.size, len(StripLoads._fields), vessel.count))
    for depth, own in zip(depths * np.tan(np.radians(deadrise_deg)) / 2, loads, strict=True):
        step = np.array([0, boat.vcg - depth, 0, -_SPEED, 0, 0, 0])
        kernel.fill_loads(boat, strips, still, step, own)
    section = StripLoads(*loads[..., vessel.count // 2].T / (_SPEED**2 / 2))
    return section.peak, section.impact + section.spread_evenly


def similarity() -> tuple[Array, Array, Array]:
    """The deadrises; and as (peak or force, deadrise), Zhao and Faltinsen's values and ours."""
    rows = read("wedge_similarity.csv")
    deadrise = rows["deadrise_deg"]
    peak, force = np.hstack([dropped(angle, np.array([_SHALLOW])) for angle in deadrise])
    ours = np.array([peak, force / (_SHALLOW * np.tan(np.radians(deadrise)))])
    return deadrise, np.array([rows["cp_max"], rows["force_over_rho_v3_t"]]), ours


def force_as_measured(deadrise_deg: float, depths: Array) -> Array:
    return dropped(deadrise_deg, depths)[1] * np.tan(np.radians(deadrise_deg))


def tveitnes() -> dict[float, Array]:
    """For each deadrise: the depths, the measured forces, and ours."""
    rows, found = read("tveitnes_2008.csv"), {}
    for angle in np.unique(rows["deadrise_deg"]):
        own = rows[rows["deadrise_deg"] == angle]
        depths = own["depth_over_chine_height"]
        found[angle] = np.array([depths, own["cf_tan_deadrise"], force_as_measured(angle, depths)])
    return found


def at_stage(points: Array, stage: str) -> tuple[Array, Array]:
    """Our forces and the measured ones, of some of `tveitnes`'s points."""
    low, high = STAGES[stage]
    _, measured, ours = points[:, (points[0] > low) & (points[0] <= high)]
    return ours, measured


def similarity_table() -> str:
    deadrise, theirs, ours = similarity()
    rows = [[f"{angle:g}"] for angle in deadrise]
    for values in zip(theirs, ours, percent(ours, theirs), strict=True):
        for row, exact, own, error in zip(rows, *values, strict=True):
            row += [f"{exact:.4g}", f"{own:.4g}", f"{error:+.1f}"]
    header = "β°", "Their peak", "Ours", "Error, %", "Their force", "Ours", "Error, %"
    return markdown_table(header, rows)


def tveitnes_table() -> str:
    sets = {f"β {angle}°": points for angle, points in tveitnes().items()}
    sets["All"] = np.hstack(list(sets.values()))
    rows = (
        [name, *(error_cells(*at_stage(points, stage))[0] for stage in STAGES)]
        for name, points in sets.items()
    )
    return markdown_table(["Error (bias), %", *STAGES], rows)

"""The greatest pressure that each point of the bottom meets in a run."""

import numpy as np

from pressure._formulas.constants import Constants
from pressure._seakeeping import kernel
from pressure._seakeeping.field import dynamic_pressure, static_pressure
from pressure._seakeeping.layout import StripLoads
from pressure._seakeeping.runs import Run
from pressure._types import Array

_STEPS_TOGETHER = 1000
# No shape but the ridge's is more than this many times its mean.
_FULLEST_SHAPE = 4 / np.pi


def envelope_of(run: Run, shares: Array) -> Array:
    """As (strip, share of the half-beam), over ρ g b."""
    vessel = run.vessel
    x, y = vessel.middles()[:, None], vessel.strips.beam[:, None] / 2 * shares
    section = vessel.body.section(x)
    above_keel = vessel.body.height(x, y, section) - section.keel_z
    greatest = np.zeros(y.shape)
    for stretch in run.stretches():
        steps = np.transpose(stretch.history).copy()
        for start in range(0, len(steps) - 1, _STEPS_TOGETHER):
            block = steps[start : start + _STEPS_TOGETHER + 1]
            loads = kernel.replay(vessel.boat, vessel.strips, stretch.surface, block)
            by_kind = StripLoads(*loads.transpose(1, 0, 2))
            _raise_to(greatest, vessel.boat.constants, by_kind, y, above_keel)
    return greatest


def _raise_to(
    greatest: Array, constants: Constants, loads: StripLoads, y: Array, above_keel: Array
) -> None:
    """`loads` are as (step, strip). The first step only shows where the water's edge had been."""
    before, loads = loads.wetted_half[:-1], StripLoads._make(values[1:] for values in loads)
    impact, rest = (np.maximum(load, 0) for load in (loads.impact, loads.spread_evenly))
    mean_load = impact * np.maximum(loads.sharpness, _FULLEST_SHAPE) + rest * _FULLEST_SHAPE
    most = mean_load / np.maximum(2 * loads.wetted_half, 1e-9) + loads.head * loads.unit_head
    # Most steps are too gentle to raise any point of a strip.
    step, strip = np.nonzero((most > greatest.min(1)) & (loads.wetted_half > 0))
    own = StripLoads._make(values[step, strip, None] for values in loads)
    half, out = own.wetted_half, y[strip]
    # The ridge is narrow, and has passed over every point that the edge reached in this step.
    swept = (out >= before[step, strip, None]) & (own.peak > 0)
    eta = np.where(swept, 1.0, np.minimum(out / half, 1))
    dynamic = dynamic_pressure(constants, own, half, eta)
    pressure = dynamic + static_pressure(own, above_keel[strip], eta)
    np.maximum.at(greatest, strip, pressure * (out <= half * (1 + 1e-9)))

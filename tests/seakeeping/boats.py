"""Boats for the tests of waves."""

import numpy as np

import pressure
from pressure._seakeeping.result import passage_of

BEAM = 2.6
UNIT_SPEED = np.sqrt(9.80665 * BEAM)


def prism(**changes):
    sizes = {"beam": BEAM, "deadrise_deg": 20, "length": 13, "lcg": 4.8, "vcg": 0.75}
    return pressure.Craft(**{"mass": 10_000, "gyradius": 3.25, **sizes, **changes})


def example_hull(**changes):
    hull = pressure.read_hull("example")
    return pressure.Craft(**{"mass": 18_000, "lcg": 7, "vcg": 0.9, "hull": hull, **changes})


def vessel_of(craft, speed):
    return passage_of(pressure.waves(craft, speed, 0), None).run.vessel

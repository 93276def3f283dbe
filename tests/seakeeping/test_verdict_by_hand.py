"""The verdict on porpoising, from what the history leaves of the disturbance (docs/waves.md)."""

import numpy as np

import pressure
from tests.seakeeping.boats import prism

DISTURBANCE_DEG = 0.5


def share_left(history):
    last_tenth = history["time_s"] > 0.9 * history["time_s"][-1]
    return np.ptp(history["trim_deg"][last_tenth]) / 2 / DISTURBANCE_DEG


def test_as_the_weight_goes_aft_a_stable_boat_is_marginal_and_then_porpoises():
    def run(lcg):
        found = pressure.waves(prism(lcg=lcg, deadrise_deg=10), 20, 0)
        left = share_left(found.history())
        expected = "stable" if left < 0.02 else "porpoising" if left > 0.5 else "marginal"
        assert found.porpoising == expected
        return expected

    # The marginal stretch is a few centimetres long, so it is found by halving.
    aft, forward = 2.0, 5.0
    assert (run(aft), run(forward)) == ("porpoising", "stable")
    for _ in range(12):
        middle = (aft + forward) / 2
        if (verdict := run(middle)) == "marginal":
            break
        aft, forward = (middle, forward) if verdict == "porpoising" else (aft, middle)
    assert verdict == "marginal"

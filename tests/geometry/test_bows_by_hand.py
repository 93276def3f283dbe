"""The two bows that a square end is given, against the shapes that the manual describes."""

import numpy as np
import pytest

from pressure import Hull
from pressure._geometry.bodies import Prism, body_of
from pressure._geometry.bow import Bowed, RoundBowed, ends_square

TAN_DEADRISE = 0.3


def prism(length):
    return Prism(np.arctan(TAN_DEADRISE), length)


def test_an_ordinary_bow_takes_the_forward_half():
    x = np.linspace(0, 7.9, 30)
    section, u = Bowed(prism(8.0)).section(x), np.maximum(x / 4 - 1, 0)
    assert section.half == pytest.approx((1 - u**2) / 2)
    assert section.keel_z == pytest.approx(0.65 * u**4.5)
    assert section.keel_z + section.rise == pytest.approx(0.15 + (0.65 - 0.15) * u**3)
    assert section.tan_deadrise == pytest.approx(section.rise / section.half)
    assert section.spread * section.tan_deadrise == pytest.approx(np.pi / 2)


@pytest.mark.parametrize(("length", "bow"), [(5.0, 1.0), (2.0, 0.6)])
def test_a_round_bow_is_an_ellipse_in_plan_and_in_profile(length, bow):
    angle = np.linspace(0, 1.5, 20)
    section = RoundBowed(prism(length)).section(length - bow + bow * np.sin(angle))
    assert section.half == pytest.approx(0.5 * np.cos(angle))
    assert section.keel_z == pytest.approx(0.625 * bow * (1 - np.cos(angle)))
    assert section.rise == pytest.approx(TAN_DEADRISE * section.half)


@pytest.mark.parametrize("length", [5.0, 2.0])
def test_a_round_bows_slopes_are_those_of_its_lines_up_to_45_degrees(length):
    tapered = Hull([0, length], [0, 0], [0.5, 0.5], [0.1, 0.2])
    body, step = RoundBowed(body_of(tapered, None, None)), 1e-6
    x = np.linspace(0.01, length - 0.01, 97)
    aft, here, ahead = (body.section(x + way * step / 2) for way in (-1, 0, 1))
    rising, closing = (ahead.keel_z - aft.keel_z) / step, (aft.half - ahead.half) / step
    assert here.keel_slope == pytest.approx(np.minimum(rising, 1), abs=1e-6)
    assert here.widening == pytest.approx(np.minimum(closing, 1), abs=1e-6)


@pytest.mark.parametrize(
    ("beam_kept", "keel_rise", "square"), [(0.91, 0.049, True), (0.89, 0, False), (1, 0.051, False)]
)
def test_an_end_is_square_if_it_is_wide_and_its_keel_is_low(beam_kept, keel_rise, square):
    beam = 3.0
    keel, half = beam * np.array([[0, 0, keel_rise], [0.5, 0.5, 0.5 * beam_kept]])
    assert ends_square(Hull([0, 9, 12], keel, half, keel + 0.4)) is square

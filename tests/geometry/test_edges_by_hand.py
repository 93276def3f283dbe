"""Where the water ends on the bottom, against straight lines and a plain search."""

import numpy as np
import pytest

import pressure
from pressure._geometry.bodies import Prism, body_of
from pressure._geometry.edges import edges_of
from pressure._geometry.state import Waterline, Wave
from tests.shapes import flared_skiff

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
LENGTH, TAN_DEADRISE = 6.0, 0.3
VEES = {
    "prism": Prism(np.arctan(TAN_DEADRISE), LENGTH),
    "hull": body_of(pressure.Hull([0, LENGTH], [0, 0], [0.5] * 2, [0.15] * 2), None, None),
}
# The water rises by π/2, so it wets the chine before the calm surface reaches it.
CHINE_DEPTH = 0.5 * TAN_DEADRISE / (np.pi / 2)
STRIPS = np.linspace(0, 1, 41)


def edges_in(body, aft, tan_trim, wave=None):
    return edges_of(body, Waterline(np.array(aft), np.array(tan_trim), wave))


@pytest.mark.parametrize("name", VEES)
@pytest.mark.parametrize("keel", [0.01, 0.04, 1.0, 3.0, 5.99, 6.5, 9.0])
def test_bow_up_the_stagnation_line_is_straight_from_keel_to_waters_edge(name, keel):
    tan_trim = 0.05
    draft = keel * tan_trim
    edges, edge_depth = edges_in(VEES[name], draft, tan_trim), min(draft, CHINE_DEPTH)
    line = np.minimum(keel - STRIPS * edge_depth / tan_trim, LENGTH)
    assert edges.stagnation(STRIPS) == pytest.approx(line, abs=1e-8)
    assert (edges.keel_length, edges.chine_length) == pytest.approx(line[[0, -1]], abs=1e-8)
    assert (edges.stern, edges.deepest) == pytest.approx((0, draft))
    assert (2 * edges.widest, edges.wetted_share()) == pytest.approx([edge_depth / CHINE_DEPTH] * 2)


@pytest.mark.parametrize("name", VEES)
@pytest.mark.parametrize("entry", [-1.0, 0.01, 2.0, 5.0])
def test_bow_down_the_keel_is_wet_from_where_it_enters_to_the_end(name, entry):
    fall = 0.04
    edges, deepest = edges_in(VEES[name], -entry * fall, -fall), (LENGTH - entry) * fall
    assert (edges.stern, edges.keel_length) == pytest.approx((max(entry, 0), LENGTH))
    assert edges.deepest == pytest.approx(deepest)
    assert edges.chine_length == pytest.approx(LENGTH * (deepest > CHINE_DEPTH))
    assert edges.wetted_share() == pytest.approx(min(deepest / CHINE_DEPTH, 1))


@pytest.mark.parametrize("name", VEES)
def test_a_hull_in_the_air_is_wet_nowhere(name):
    edges = edges_in(VEES[name], -0.1, 0.05)
    assert (edges.keel_length, edges.chine_length) == (0, 0)
    assert not edges.stagnation(STRIPS).any()
    assert edges.wetted_share() == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize("hull", [flared_skiff(), pressure.read_hull("example")])
@pytest.mark.parametrize("draft", [0.05, 0.2])
def test_in_a_wave_each_strip_ends_at_its_foremost_wet_point(hull, draft):
    body, wave = body_of(hull, None, None), Wave(lambda x: -0.06 * np.cos(2 * x), np.zeros_like)
    x = np.linspace(0, body.length, 5001)
    section, level = body.section(x), draft - 0.03 * x + wave.elevation(x)
    reach = section.wetted_half(level)
    strips = STRIPS[:-2]
    wet = reach > strips[:, None] * np.minimum(section.half, reach.max())
    edges = edges_in(body, draft, 0.03, wave)
    assert edges.stagnation(strips) == pytest.approx((x * wet).max(1), abs=0.005)
    assert edges.stern == pytest.approx(x[wet[0]].min(), abs=0.005)

"""Sections and quadrature, against areas and integrals that are known."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import Hull
from pressure._geometry import outlines, quadrature
from pressure._geometry.bodies import Prism, body_of, vee_body_of
from tests.shapes import flared_skiff

GRADINGS = ("EVEN", "TO_START", "TO_END", "TO_BOTH_ENDS", "CUBED", "CUBED_TO_BOTH_ENDS")


@pytest.mark.parametrize("kink", [0, 0.6])
@pytest.mark.parametrize("name", GRADINGS)
def test_a_rule_integrates_a_parabola_and_its_cells_hold_its_nodes(name, kink):
    nodes, weights, edges = quadrature.gauss(21, getattr(quadrature, name), kink=kink)
    assert weights @ nodes**2 == pytest.approx(1 / 3, 1e-9)
    assert (edges[:-1] < nodes).all() and (nodes < edges[1:]).all()


def test_a_polygon_under_a_level():
    # Half of a trapezium that is 2 wide at its foot and widens by 1 for each unit of height.
    outline = np.array([[0, 1, 2.0], [0, 0, 2.0]])
    area, moment = outlines.under(outline, np.array(1.0))
    assert_allclose([area, moment], [2.5, 1 + 1 / 3])
    assert_allclose(outlines.wet_part(outline, np.array(1.0)), [[0, 1, 1.5], [0, 0, 1]])
    assert_allclose(outlines.subdivided(outline, 2), [[0, 0.5, 1, 1.5, 2], [0, 0, 0, 1, 2]])


@pytest.mark.parametrize("level", [-0.1, 0.05, 0.4])
def test_a_prisms_closed_form_is_its_polygons(level):
    prism, x, level = Prism(np.radians(20)), np.zeros(()), np.array(level)
    assert_allclose(prism.immersed(x, level), outlines.under(prism.outline(x), level), atol=1e-12)


def test_a_real_body_is_in_beams_and_has_the_slopes_of_its_lines():
    hull = Hull([0, 6, 10], [0, 0, 0.4], [1, 1, 1], [0.2, 0.5, 1.1])
    section = body_of(hull, None, None).section(np.array([1.5, 4.0]))
    assert_allclose([section.keel_z, section.half], [[0, 0.1], [0.5, 0.5]], atol=1e-9)
    assert_allclose([section.tan_deadrise, section.keel_slope], [[0.35, 0.6], [0, 0.1]], atol=1e-9)
    # The chine rises 0.05 in 1 aft, and 0.15 in 1 forward.
    assert_allclose(section.keel_slope + 0.5 * section.tan_slope, [0.05, 0.15])


def test_the_wetted_breadth_covers_all_that_is_under_water():
    body, x = body_of(flared_skiff(), None, None), np.array([1.0])
    section, y = body.section(x), np.linspace(0, 0.49, 50)[:, None]
    assert (section.wetted_half(body.height(x, y, section)) >= y - 0.005).all()
    # To the published fields the same hull is a plain vee.
    vee = vee_body_of(flared_skiff(), None)
    assert vee.section(x).pad == pytest.approx(0) and section.pad == pytest.approx(0.215, 0.02)

"""Each fast path for a prism equals the plain integral of the same field."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure._fields import integral, morabito, morabito_sum
from pressure._fields.base import Field
from pressure._fields.long_hull import LongHullField, LongHullOnPrism
from pressure._fields.still_water import SECTIONS
from pressure._formulas.constants import SHIPPED
from pressure._geometry.bodies import Kind, Prism
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
RANDOM = np.random.default_rng(5)
TRIM = np.radians(RANDOM.uniform(1, 15, 200))
DEADRISE = np.radians(RANDOM.uniform(-5, 40, 200).clip(0))
DRAFT, CV = RANDOM.uniform(0.3, 9, 200) * np.sin(TRIM), RANDOM.uniform(0.3, 8, 200)


def surface(length=np.inf):
    return WettedSurface(Prism(DEADRISE, length), State(TRIM, DRAFT))


@pytest.mark.parametrize("with_shuford", [False, True])
def test_morabitos_factored_sum(with_shuford):
    field = (morabito.morabito_shuford if with_shuford else morabito.morabito)(surface(), CV)
    prism = TRIM, DEADRISE, field.bottom.lam
    sums = morabito_sum.sums_for(*prism)
    sums = morabito_sum.with_shuford(sums, *prism) if with_shuford else sums
    dynamic, static = integral.forces(field)
    assert (field.surface.edges.chine_length == 0).any()
    assert_allclose(
        [sums.dynamic, sums.dynamic_centre], [dynamic.lift(field.surface), dynamic.centre]
    )
    assert_allclose(sums.static / CV**2, static.lift(field.surface))
    assert_allclose(sums.static_moment / sums.static, static.centre)
    assert_allclose(morabito_sum.peak(*prism), field.peak(), rtol=2e-3)


@pytest.mark.parametrize("length", [np.inf, 5.0])
def test_long_hulls_section_means(length):
    fast, plain = (kind(surface(length), CV, SHIPPED) for kind in (LongHullOnPrism, LongHullField))
    plain.bottom = plain.surface.sections(60, *SECTIONS[Kind.PRISM][1:])
    for ours, theirs in zip(integral.forces(fast), integral.forces(plain), strict=True):
        assert_allclose(ours, theirs, rtol=1e-4, atol=1e-9)
    edges = plain.surface.edges
    along = np.linspace(0, 1, 400)[:, None]
    ahead = edges.chine_length + (edges.keel_length - edges.chine_length) * (along + 1e-4) / 1.0001
    ridge = plain.pressure(plain.surface.on_sections(np.ones((1, 1, 1)), ahead)).dynamic
    assert_allclose(fast.peak(), np.maximum(Field.peak(plain), ridge.max((0, 1))), rtol=0.01)

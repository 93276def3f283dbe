"""Each fast path for a prism equals the plain integral of the same field."""

from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure._fields import integral, morabito, morabito_sum
from pressure._fields.base import Field
from pressure._fields.long_hull import LongHullField, LongHullOnPrism
from pressure._fields.still_water import SECTIONS
from pressure._formulas.constants import SHIPPED
from pressure._geometry.bodies import Kind, Prism
from pressure._geometry.state import Rates, State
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
    assert_allclose(fast.peak(), Field.peak(plain), rtol=0.01)


@pytest.mark.parametrize(
    "make", [morabito.MorabitoField, partial(LongHullField, constants=SHIPPED)]
)
def test_a_field_feels_a_steady_sinking_as_trim(make):
    """A flat plate has the same wetted shape at both trims, so only the flow's angle counts."""

    def lift(trim, sinking):
        state = State(np.float64(trim), 3 * np.sin(trim), Rates(-sinking, 0.0))
        return integral.forces(make(WettedSurface(Prism(np.zeros(())), state), np.array(5.0)))[0]

    assert lift(0.05, 0.02).normal == pytest.approx(lift(0.07, 0.0).normal, 2e-3)

"""The accelerations of a rigid craft that balance the loads on its faces."""

from collections.abc import Iterator, Mapping

import numpy as np

from pressure._constants import GRAVITY
from pressure._results.bottom import Inertia
from pressure._types import Array

RIGID = "the hull is rigid, this is no class rule, and no measured pressure checks it"


def balancing(inertia: Inertia, places: Array, forces: Array) -> dict[str, float]:
    """`forces` in N act at `places` in m, each as (face, xyz) in the hull's axes."""
    forward, _, up = forces.T
    moment = up @ (places[:, 0] - inertia.lcg) - forward @ (places[:, 2] - inertia.vcg)
    return {
        "balance_up_g": float(up.sum() / (inertia.mass * GRAVITY)),
        "balance_forward_g": float(forward.sum() / (inertia.mass * GRAVITY)),
        "balance_pitch_deg_s2": float(np.degrees(moment / inertia.pitch)),
    }


def comments(inertia: Inertia, balance: Mapping[str, float]) -> Iterator[str]:
    """For the head of the cards, in lines that fit one."""
    yield "A slam in waves. The hull is rigid, this is no class rule,"
    yield "and no measured pressure checks it."
    if not balance:
        return
    up, forward, pitch = balance.values()
    yield "These accelerations balance the pressures, gravity included."
    yield "Apply their opposites to the mass, or use inertia relief:"
    yield f"  {up:.6g} g up, square to the keel"
    yield f"  {forward:.6g} g forward, along the keel"
    yield f"  {np.radians(pitch):.6g} rad/s2 bow up, about the centre of gravity"
    yield f"That centre is {inertia.lcg:.5g} m ahead of the transom,"
    yield f"and {inertia.vcg:.5g} m above the keel."
    yield f"The whole craft has {inertia.mass:.6g} kg, and {inertia.pitch:.6g} kg m2 in pitch."

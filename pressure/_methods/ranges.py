"""The ranges and flags that several methods share."""

from __future__ import annotations

from pressure._equilibrium.model import Loads
from pressure._results.flags import Flag, Range
from pressure._types import Array

TRIM = Range("trim", "trim in degrees", 2, 15, "outside the tests behind the planing equations")
SLOW = Range("cv", "C_V", 1.5, None, "the bow and sides are wet, which the method ignores")
LONG = Range("lambda", "λ", None, 8.3, "longer than any measurement that we have checked against")
STEEP = Range("deadrise", "deadrise in degrees", None, 40, "steeper than the surfaces tested")


def dry_chines(loads: Loads) -> Flag:
    text = (
        "the chines are dry and the wetted beam is {} of the chine beam, below 1: "
        "this project's extension of the model, not checked against measurements"
    )
    return Flag("dry_chines", (loads.chine <= 0) & (loads.lam > 0), text, loads.wetted_beam)


def sheer_flag(freeboard: Array) -> Flag:
    text = "the calm water stands {} beams above the sheer; the sides are taken on upright"
    return Flag("sheer_immersed", freeboard < 0, text, -freeboard)

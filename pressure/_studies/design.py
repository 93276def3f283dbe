"""Searches over `solve`: the top speed for a power, and the setting of least resistance."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from pressure._constants import GRAVITY
from pressure._inputs.craft import NUMBERS, Craft, numbers_of
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import CASE, check, each_row, flatten
from pressure._inputs.water import SEA, Water
from pressure._results.flags import Flag
from pressure._results.result import OK, Result, extended, join, take, unanswered
from pressure._studies.solve import solve
from pressure._types import Array, ArrayLike

_MOST_FROUDE = 12.0


def _each_boat(
    craft: Craft, options: dict[str, Any], name: str, value: ArrayLike
) -> tuple[tuple[int, ...], Iterator[tuple[Craft, dict[str, Any], float]]]:
    """Arrays of boats, options and `value` as one scalar search after another."""
    water = options.get("water", SEA)
    fields = {a: getattr(craft, a) for a in NUMBERS if getattr(craft, a) is not None}
    keys = [key for key in ("allowance", "wave_height") if options.get(key) is not None]
    arrays = fields | {key: check(key, options[key]) for key in keys} | vars(water)
    shape, flat = flatten(arrays | {name: check(name, value)})
    return shape, (
        (
            replace(craft, **{argument: row[argument] for argument in fields}),
            options
            | {key: row[key] for key in keys}
            | {"water": Water(row["density"], row["viscosity"])},
            row[name],
        )
        for row in each_row(flat, shape)
    )


def top_speed(craft: Craft, power: ArrayLike, method: str = "morabito", **options: Any) -> Result:
    """`solve` at the first speed, rising from Fn∇ 1, that takes all of the shaft `power` in watts.

    The craft needs an efficiency. Its margin counts, and so do head seas if `options` has a wave
    height. `options` are those of `solve`.
    """
    if craft.efficiency is None:
        raise InputError("power is given without efficiency; the top speed needs both")
    shape, boats = _each_boat(craft, options, "power", power)
    return join([_top_speed(boat, watts, method, own) for boat, own, watts in boats], shape)


def _top_speed(craft: Craft, power: float, method: str, options: dict[str, Any]) -> Result:
    key = "shaft_power_w" if options.get("wave_height") is None else "shaft_power_in_waves_w"
    volume = numbers_of(craft)["weight"] / (options["water"].density * GRAVITY)
    points = 8 if method == "panel" else 45
    speeds = np.geomspace(1, 2 if method == "mercier-savitsky" else _MOST_FROUDE, points)
    curve = solve(craft, speeds * np.sqrt(GRAVITY * np.cbrt(volume)), method, **options)
    needed = getattr(curve, key)
    short = np.flatnonzero(needed > power)
    if short.size and short[0] and needed[short[0] - 1] <= power:
        from scipy.optimize import brentq

        def excess(speed: float) -> float:
            return float(getattr(solve(craft, speed, method, **options), key) - power)

        try:
            low, high = curve.speed_m_s[short[0] - 1 : short[0] + 1]
            return solve(craft, [brentq(excess, low, high, rtol=1e-9)], method, **options)
        except ValueError:  # a speed inside the bracket has no equilibrium
            pass
    if short.size and not short[0]:
        why = f"the power does not reach Fn∇ 1, which takes {needed[0]:.4g} W"
    elif not short.size and np.isfinite(needed[-1]):
        why = f"the power is not used up at Fn∇ {speeds[-1]:g}, where the search ends"
    else:
        why = "the method has no answer at the speed that this power would reach"
    return unanswered(take(curve, [0]), f"no top speed: {why}", keep=())


def varied_name(vary: str) -> str:
    """The input that a search may vary."""
    return choose("optimise", vary, ("lcg", "flap-angle")).replace("-", "_")


def least_resistance(
    craft: Craft,
    speed: ArrayLike,
    vary: str = "lcg",
    method: str = "morabito",
    *,
    bounds: tuple[float, float] | None = None,
    **options: Any,
) -> Result:
    """`solve` at the LCG or flap angle of least calm-water resistance that does not porpoise.

    `vary` is "lcg" or "flap-angle"; the setting found is the column `lcg_m` or `flap_angle_deg`.
    `bounds` default to half and one and a half times the craft's LCG, or to 0–15° of flap. Settings
    that wet more keel than the hull has are passed over.
    """
    quantity = CASE[varied_name(vary)]
    if choose("method", method, CASE["method"].choices) == "mercier-savitsky":
        raise InputError("mercier-savitsky knows neither LCG nor flaps; use a planing method")
    if getattr(craft, quantity.argument) is None:
        raise InputError(
            f"optimising {quantity.name} needs {'lcg' if vary == 'lcg' else 'flap_chord'}"
        )
    if bounds is not None and (np.shape(bounds) != (2,) or not np.diff(quantity.check(bounds)) > 0):
        raise InputError(f"bounds is {bounds!r}; it must be a low and a higher value")
    shape, boats = _each_boat(craft, options, "speed", speed)
    parts = [_least(boat, v, quantity.name, bounds, method, own) for boat, own, v in boats]
    return join(parts, shape)


def _least(
    craft: Craft, speed: float, name: str, bounds: Array, method: str, options: dict[str, Any]
) -> Result:
    quantity, given = CASE[name], numbers_of(craft)
    if bounds is None:
        lcg = given.get("lcg", 0.0)
        bounds = (
            (lcg / 2, min(1.5 * lcg, given.get("length", np.inf))) if name == "lcg" else (0, 15)
        )
    low, high = bounds
    for points in (9, 5, 5, 5) if method == "panel" else (41, 11, 11, 11, 11):
        settings: Array = np.linspace(low, high, points)
        tried = solve(replace(craft, **{quantity.argument: settings}), speed, method, **options)
        # Off the chart nothing is known to be stable; then the answer says "unknown".
        allowed = (tried.status == OK) & (tried.porpoising != "porpoising")
        allowed &= ~(tried.keel_length_m > given.get("length", np.inf) * (1 + 1e-9))
        if not allowed.any():
            why = (
                f"no setting: every {name} from {low:.4g} to {high:.4g} {quantity.unit} porpoises, "
                "wets more keel than the hull has, or has no equilibrium"
            )
            return extended(unanswered(take(tried, [0]), why), outputs={quantity.key: np.nan})
        best = int(np.argmin(np.where(allowed, tried.resistance_n, np.inf)))
        low, high = settings[max(best - 1, 0)], settings[min(best + 1, points - 1)]
    found, row = settings[best], take(tried, [best])
    edge = f"the best {name} is {{}} {quantity.unit}, at the end of the range searched"
    unknown = "the craft is off the porpoising chart, so the optimum is not checked for it"
    flags = [
        Flag("optimum_at_limit", np.isclose(found, bounds).any(), edge, found),
        Flag("porpoising_unchecked", row.porpoising == "unknown", unknown),
    ]
    return extended(row, outputs={quantity.key: found}, flags=flags)

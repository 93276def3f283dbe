"""Measured point pressures against the predicted cuts."""

from collections.abc import Collection

import numpy as np

from pressure._calculations.lift import field
from pressure._comparing.comparison import Cut
from pressure._comparing.measured import Measured
from pressure._comparing.scores import Score, percent, score
from pressure._constants import MAX_CUTS
from pressure._geometry.bodies import Prism
from pressure._geometry.state import State
from pressure._geometry.wetted import WettedSurface
from pressure._inputs.errors import InputError
from pressure._methods.integrated import prism_draft
from pressure._methods.table import Choice
from pressure._pressure_meshes.patches import graded
from pressure._results.flags import Flag
from pressure._results.result import Result, extended
from pressure._types import Array, Mask

_CURVE = graded(2000)
_LEAST_GAUGES = 3
# More lines of equal Y than this are no one's cuts.
_MOST_CUTS = 400
# In beams. A grid does not resolve the peak or the fall at the transom.
_CLEAR_OF_FRONT, _CLEAR_OF_TRANSOM = 0.2, 0.1


def wetted_front(trim_deg: Array, deadrise_deg: Array, lam: Array, y: Array) -> tuple[Array, Array]:
    """The stagnation line's x at each y, and the wetted half-beam."""
    trim, deadrise = np.radians(trim_deg), np.radians(deadrise_deg)
    surface = WettedSurface(Prism(deadrise), State(trim, prism_draft(trim, deadrise, lam)))
    half_beam = surface.half_beam_at(y)
    return surface.edges.stagnation(np.minimum(abs(y) / half_beam, 1)), half_beam


def clear_of_the_ends(x: Array, front: Array) -> Mask:
    return (front - x > _CLEAR_OF_FRONT) & (x > _CLEAR_OF_TRANSOM)


def attitude_of(data: Measured, part: str) -> tuple[Array, Array, Array, Array]:
    """Each row's trim, deadrise, λ and C_V. The dynamic part does not depend on the last."""
    if part == "total":
        cv = data.need("cv", "total pressure needs cv, or speed and beam; or use --part dynamic")
    else:
        cv = np.nan_to_num(data["cv"], nan=1000.0)
    trim, deadrise, lam = (data.need(n, f"give --{n}") for n in ("trim", "deadrise", "lambda"))
    return trim, deadrise, lam, cv


def places_of(data: Measured, attitude: tuple[Array, Array, Array]) -> tuple[Array, Array]:
    """Each gauge's x from the transom and y from the keel, in beams."""
    y = data.need("y_beams", "give y_beams, or y with a unit and the beam")
    front = wetted_front(*attitude, y)[0]
    from_transom, from_front = data["x_beams"], front - data["x_stagnation_beams"]
    if np.isfinite(from_transom + from_front).any():
        raise InputError("positions are given from both the transom and the stagnation line")
    x = np.where(np.isnan(from_front), from_transom, from_front)
    if np.isnan(x).any():
        data.need("x_beams", "give x_beams or x_stagnation_beams, or either with a unit and beam")
    return x, y


def scored_points(data: Measured) -> Mask:
    return ~data.doubted("p_q") & (True if data.on_bottom is None else data.on_bottom)


def _is_scattered(groups: Collection[list[int]]) -> bool:
    """The points of an unstructured grid share a Y only by chance, and then make no cut."""
    sizes = [len(rows) for rows in groups]
    return len(sizes) > _MOST_CUTS or (
        len(sizes) > MAX_CUTS and bool(np.median(sizes) < _LEAST_GAUGES)
    )


def compare_pressures(
    data: Measured, method: Choice, part: str
) -> tuple[Result, Array, list[Score], list[Cut]]:
    """The field at the gauges, its values for `part`, their scores, and the cuts to draw."""
    measured = data.need("p_q", "a pressure needs speed (or cv and beam) beside it")
    trim, deadrise, lam, cv = attitude_of(data, part)
    attitude = trim, deadrise, lam
    x, y = places_of(data, attitude)
    front, half_beam = wetted_front(*attitude, y)

    key, name = f"p_{part}_q", str(method)
    result = field(*attitude, cv, x, y, method)
    predicted = getattr(result, key)
    off = (x < 0) | (x > front) | (abs(y) > half_beam)
    text = "the gauge at x/b {} is off the predicted wetted bottom, where the pressure is 0"
    flags = [Flag("off_bottom", off, text, x)]
    if data.on_bottom is not None:
        elsewhere = "the point is on another part of the hull, and is not scored"
        flags = [
            Flag("off_bottom", off & data.on_bottom, text, x),
            Flag("not_on_bottom", ~data.on_bottom, elsewhere),
        ]
        predicted = np.where(data.on_bottom, predicted, np.nan)
    result = extended(result, flags=flags)

    trusted = scored_points(data)
    names = data.values.get("run", [""] * data.size)
    groups: dict[tuple[object, ...], list[int]] = {}
    for row in np.flatnonzero(trusted).tolist():
        conditions = (float(values[row]) for values in (*attitude, cv))
        groups.setdefault((names[row], *conditions, round(abs(y[row]), 4)), []).append(row)
    if data.on_bottom is not None and _is_scattered(groups.values()):
        groups.clear()
    cuts, heights, sampled, places, aft = [], [], [], [], np.zeros(data.size, bool)
    for rows in map(np.array, groups.values()):
        first = rows[0]
        curve_x = front[first] * (1 - _CURVE)
        own = attitude[0][first], attitude[1][first], attitude[2][first], cv[first]
        curve = getattr(field(*own, curve_x, y[first], method), key)
        run = f"run {names[first]}: " * bool(names[first]) + "τ {:g}°, β {:g}°, λ {:.3g}".format(
            *own
        )
        run += f", C_V {cv[first]:.3g}" if "cv" in data else ""
        drawn = x[rows], measured[rows], curve_x, curve, predicted[rows]
        cuts.append(Cut(run, abs(y[first]), method, *drawn, own, part))
        if rows.size >= _LEAST_GAUGES:
            top = rows[measured[rows].argmax()]
            heights.append(percent(curve.max(), measured[top]))
            sampled.append(percent(predicted[rows].max(), measured[top]))
            places.append(curve_x[curve.argmax()] - x[top])
            aft[rows] = x[rows] < x[top]

    def relative(subset: str, rows: Mask) -> list[Score]:
        # Pressures near zero would swamp a point-by-point percentage.
        level = abs(measured[rows]).mean() if rows.any() else np.nan
        return score(name, "p_q", subset, "% of mean", 100 * (predicted - measured)[rows] / level)

    scores = [
        *score(name, "p_q", "all", "p/q", (predicted - measured)[trusted]),
        *relative("all", trusted),
        *relative("aft of the peak", aft),
        *score(name, "peak_height", "cuts", "%", heights),
        *score(name, "peak_height", "cuts, at the gauges", "%", sampled),
        *score(name, "peak_place", "cuts", "beams", places),
    ]
    if "plan_area_beams2" in data:
        area = data.need("plan_area_beams2") * trusted
        scores += by_area(name, predicted, measured, area, x, front)
    return result, predicted, scores, cuts


def by_area(
    method: str, predicted: Array, given: Array, area: Array, x: Array, front: Array
) -> list[Score]:
    """∑|predicted − given| A over ∑ given A: on the whole bottom, and clear of its two ends."""
    inner, found = clear_of_the_ends(x, front), []
    for subset, rows in (("by area", area > 0), ("by area, clear of the ends", inner & (area > 0))):
        if rows.any():
            errors = (predicted - given)[rows] * 100 / np.average(given[rows], weights=area[rows])
            bias, mean = (np.average(e, weights=area[rows]) for e in (errors, abs(errors)))
            (plain,) = score(method, "p_q", subset, "% of mean", errors)
            found.append(plain._replace(bias=float(bias), mean=float(mean)))
    return found

"""A surface at a held attitude: cuts, Morabito's factors, and the lift split against λ."""

from collections.abc import Mapping, Sequence

import numpy as np

from pressure import morabito
from pressure._comparing.comparison import Cut
from pressure._interactive_plots.figure import COLOURS, Spec, axis, dots, figure, line, upright
from pressure._interactive_plots.maps import ACROSS, ALONG
from pressure._pressure_meshes.bottom import Mesh, check_part
from pressure._pressure_meshes.sampling import cut
from pressure._results.kinds import LiftResult
from pressure._static_plots.scale import scale_of

# A gauge this near a cut, in beams, is drawn on it.
_NEAR_ALONG, _NEAR_ACROSS = 0.03, 0.15
_Y = np.linspace(0, 0.499, 120)


def cuts(
    meshes: Mapping[str, Mesh], part: str, at: float, across: bool, gauges: Sequence[Cut]
) -> Spec:
    """Along the bottom at y = `at`, or across it at x = `at`, on the maps' own scale."""
    key, first = f"p_{check_part(part)}_q", next(iter(meshes.values()))
    scale = scale_of(first, first.point_data[key])
    found = {name: cut(mesh, mesh.point_data[key], at, across) for name, mesh in meshes.items()}
    if across:
        near = [(g.y + 0 * g.x, g.measured, abs(g.x - at) <= _NEAR_ACROSS) for g in gauges]
    else:
        near = [(g.x, g.measured, abs(g.y + 0 * g.x - abs(at)) <= _NEAR_ALONG) for g in gauges]
    if any(rows.any() for *_, rows in near):
        found["measured"] = np.hstack([[place[rows], p[rows]] for place, p, rows in near])
    traces = []
    for (name, (place, p)), colour in zip(found.items(), COLOURS, strict=False):
        height = np.arcsinh(p / scale.usual)
        hover = {"customdata": p, "hovertemplate": "%{customdata:.3~g} p/q at %{x:.2f}"}
        drawn = dots(place, height, name, "black", "circle-open") if name == "measured" else None
        traces.append((drawn or line(place, height, name, colour)) | hover)
    ticks = np.array(scale.ticks)
    marks = {"tickvals": np.arcsinh(ticks / scale.usual), "ticktext": [f"{t:g}" for t in ticks]}
    return figure(
        traces,
        xaxis=axis(ACROSS if across else ALONG, "beams"),
        yaxis=axis(scale.label("pressure [p/q]"), **marks, rangemode="tozero"),
    )


def factors(trim_deg: float, deadrise_deg: float, lam: float) -> dict[str, Spec]:
    x, out = np.linspace(0, lam, 150), axis("Y", "beams")
    curves = {
        "P_T": (x, morabito.p_t(x), axis("x", "beams")),
        "P_Y": (_Y, morabito.p_y(_Y, deadrise_deg), out),
        "C": (_Y, morabito.c(_Y, trim_deg, deadrise_deg), out),
        "K": (_Y, morabito.k(_Y, trim_deg, deadrise_deg), out),
    }
    return {
        name: figure(
            [line(along, values, name, COLOURS[0], showlegend=False)],
            xaxis=x_axis,
            yaxis=axis(name, "beams" if name == "K" else "–", rangemode="tozero"),
        )
        for name, (along, values, x_axis) in curves.items()
    }


def split(results: Mapping[str, LiftResult], lam: float) -> Spec:
    traces = []
    for (name, result), colour in zip(results.items(), COLOURS, strict=False):
        traces.append(line(result.lambda_, result.cl_dynamic, f"{name}, dynamic", colour))
        traces.append(line(result.lambda_, result.cl_static, f"{name}, buoyant", colour, "dash"))
    return figure(traces, xaxis=axis("λ", "beams"), yaxis=axis("C_L", "–"), shapes=[upright(lam)])

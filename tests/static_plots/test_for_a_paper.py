"""Colours, limits and contours, checked on the drawn pixels; and vector files."""

import io
from pathlib import Path

import numpy as np
import pytest
from matplotlib import colormaps
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

import pressure
from pressure import plot
from pressure._static_plots.colours import _outline


def ramp(low, high):
    """A bottom four beams long, whose p/q rises evenly from the transom."""
    points = np.array([[0, -0.5, 0], [4, -0.5, 0], [4, 0.5, 0], [0, 0.5, 0]], float)
    data = {"p_total_q": np.array([low, high, high, low], float)}
    triangles = np.array([[0, 2, 1], [0, 3, 2]])
    return pressure.Mesh(points, triangles, data, "beams", "ramp", (points[1:3, :2],))


def colour_at(ax, x, y=0.1):
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    column, row = ax.transData.transform((x, y)).astype(int)
    return np.asarray(canvas.buffer_rgba())[-1 - row, column] / 255


def bar_of(ax):
    return ax.figure.axes[-1]._colorbar


def test_a_linear_scale_has_the_users_colours():
    ax = plot.plan(ramp(0, 4), cmap="gray", limits=(1, 3), scale="linear")
    greys = [colour_at(ax, x)[0] for x in (0.5, 1.5, 2.5, 3.5)]
    assert greys == pytest.approx([0, 0.25, 0.75, 1], abs=0.015)
    assert "asinh" not in bar_of(ax).ax.get_xlabel()


def test_the_same_limits_give_the_same_colour_on_any_mesh():
    low, high = (plot.plan(ramp(0, top), limits=(0, 20)) for top in (4, 8))
    assert (colour_at(low, 3) == colour_at(high, 1.5)).all()
    expected = colormaps["viridis"](np.arcsinh(3) / np.arcsinh(20))
    assert colour_at(low, 3) == pytest.approx(expected, abs=0.02)
    assert "asinh scale" in bar_of(low).ax.get_xlabel()


@pytest.mark.parametrize(
    ("limits", "extend"), [((0, 4), "neither"), ((1, 5), "min"), ((-1, 3), "max"), ((8, 9), "min")]
)
def test_the_bar_points_to_what_lies_beyond_it(limits, extend):
    bar = bar_of(plot.plan(ramp(0, 4), limits=limits))
    assert (bar.vmin, bar.vmax) == pytest.approx(limits)
    assert bar.extend == extend and len(bar.get_ticks()) > 2


def test_several_maps_share_one_scale_and_one_bar():
    first = plot.plan([ramp(0, 4), ramp(0, 8)])
    _, second, _ = first.figure.axes
    assert bar_of(first).vmax == pytest.approx(8)
    assert (colour_at(first, 3) == colour_at(second, 1.5)).all()
    own = Figure().subplots(1, 2)
    assert plot.plan([ramp(0, 4), ramp(0, 8)], ax=own, limits=(1, 5)) is own[0]
    assert bar_of(own[0]).extend == "both"


@pytest.mark.parametrize(("contours", "levels"), [(3, [2, 4, 6]), ([5, 0.5, 99], [0.5, 5])])
def test_contours_lie_at_their_levels(contours, levels):
    ax = plot.plan(ramp(0, 8), scale="linear", contours=contours)
    places = {float(label.get_text()): label.get_position()[0] for label in ax.texts}
    assert places == pytest.approx({level: level / 2 for level in levels})


@pytest.mark.parametrize(
    "bad",
    [
        *({"limits": v} for v in (3, (2, 1), (0, np.inf), (0, None), "0,1", (1, 2, 3))),
        *({"contours": v} for v in (0, 51, 2.5, True, [], [np.nan], "many")),
        *({"cmap": v} for v in ("virdis", [1])),
        *({"ax": v} for v in (Figure().subplots(2), [None])),
        {"scale": "log"},
    ],
)
def test_a_bad_value_is_named(bad):
    with pytest.raises(pressure.InputError, match=f"^{next(iter(bad))} "):
        plot.plan(ramp(0, 1), **bad)


def test_one_scale_holds_one_unit():
    solved = pressure.solve(pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0), 16)
    with pytest.raises(pressure.InputError, match="Pa and p/q"):
        plot.plan([ramp(0, 1), pressure.bottom_mesh(solved, resolution=4)])


def test_cuts_take_limits_and_a_scale():
    ax = plot.cuts(ramp(0, 4), limits=(1, 3), scale="linear")
    assert (ax.get_yscale(), ax.get_ylim()) == ("linear", (1, 3))
    assert "asinh" in plot.cuts(ramp(0, 4)).get_ylabel()


def test_faces_merge_into_their_outline():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]], float)
    ring = [np.add(square[:: (-1) ** i], (i, j)) for i, j in np.ndindex(3, 3) if (i, j) != (1, 1)]
    loops = _outline(np.array(ring)).to_polygons()
    areas = [(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2 for x, y in map(np.transpose, loops)]
    assert sorted(areas) == [-1, 9]


def test_vector_files_hold_no_image(tmp_path):
    mesh = pressure.bottom_mesh(pressure.lift(4, 20, 3, 4), resolution=8)
    mesh.write(tmp_path / "a.vtu")
    run = {"trim": 4, "deadrise": 20, "lambda": 3, "cv": 4, "mesh_units": "beams"}
    figure = Figure()
    plot.plan(mesh, ax=figure.add_subplot(221), contours=3)
    plot.surface(mesh, ax=figure.add_subplot(222, projection="3d"))
    plot.wake(
        pressure.water_mesh(pressure.panel(4, 15, keel_length=2, cv=3)), figure.add_subplot(223)
    )
    found = pressure.compare(tmp_path / "a.vtu", array="p_total_q", **run)
    plot.compared(found, "given", figure.add_subplot(224))
    for kind, image in (("svg", b"<image"), ("pdf", b"/Subtype /Image")):
        figure.savefig(data := io.BytesIO(), format=kind)
        assert image not in data.getvalue() and data.tell() < 1.5e6


def test_no_seam_shows_between_bands():
    ax = plot.plan(ramp(0, 4), cmap=ListedColormap(["black"] * 20))
    canvas = FigureCanvasAgg(ax.figure)
    canvas.draw()
    (left, row), (right, _) = ax.transData.transform([(0.1, 0), (3.9, 0)]).astype(int)
    assert np.asarray(canvas.buffer_rgba())[-row, left:right, :3].max() < 10


def test_the_commands_flags(cli):
    line = "map --example --resolution 6 --cmap gray --limits -5,20 --scale linear"
    assert cli(f"{line} --contours 2.5 --view all -o a.svg").code == 0
    picture = Path("a.svg").read_text("utf-8")
    assert "<image" not in picture and "asinh" not in picture and "<!-- −5 -->" in picture
    assert "not used" in cli(f"{line} -o a.vtu").err
    refused = cli("map --example --limits 5,x -o b.png -o b.vtu")
    assert refused.code == 2 and "limits is '5,x'" in refused.err and not Path("b.vtu").exists()

"""A page that plays a boat through the waves. Its drawing is in assets/playing.js."""

from __future__ import annotations

import base64
from html import escape
from importlib.resources import files
from string import Template
from typing import TYPE_CHECKING, Any

import numpy as np
import orjson
from matplotlib import colormaps

from pressure._files.output import PAGES, check_output, whole_file
from pressure._files.text import PathLike
from pressure._interactive_plots.frames import SHARES, Film, film_of
from pressure._results import display
from pressure._results.record import record_text
from pressure._results.result import record_of, take
from pressure._static_plots.scale import PressureScale
from pressure._static_plots.waves import CAUTION
from pressure._static_plots.window import Sailed
from pressure._types import Array

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult

# A pressure, a wetted width and a colour are each kept in one byte.
_BYTE = 255
# The trace is thinned to about this many steps, and the frames' own.
_MOST_TRACE_STEPS = 4000


def write_animation(
    result: WavesResult, path: PathLike, row: int | None = None, *, units: str = "si"
) -> None:
    """Write a page that plays a boat through the waves, with the pressure on its bottom.

    It shows ten encounters round the slam that `WavesResult.slam` gives, or in calm water the start
    of the disturbance. It is one file of under 2 MB, and needs no network. The hull is rigid, this
    is no class rule, and no measured pressure checks it.

    Parameters
    ----------
    result : WavesResult
        What `waves` returns.
    path : path
        The .html file to write.
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet and pressures in psi.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> pressure.write_animation(pressure.waves(craft, 14, 0), "calm.html")
    """
    path = check_output(path, PAGES)
    page = page_of(result, row, units)
    with whole_file(path) as scratch:
        scratch.write_text(page, "utf-8")


def page_of(
    result: WavesResult, row: int | None = None, units: str = "si", *, with_notes: bool = True
) -> str:
    """Without notes, the flags are only named, for a page that explains them in its own words."""
    units, sailed = display.system(units), Sailed(result, row)
    film = film_of(sailed)
    data = orjson.dumps(_data(film, units), option=orjson.OPT_SERIALIZE_NUMPY).decode()
    notes = take(result, [sailed.row]).notes.items() if with_notes else ()
    said = (f"<b>{escape(name)}</b>: {escape(display.reworded(n, units))}." for name, n in notes)
    return Template(_asset("playing.html")).substitute(
        title=escape(sailed.title(units)),
        caution=CAUTION,
        flags=escape(", ".join(sailed.table["flags"][sailed.row]) or "none"),
        about=f"{_about(film)} {escape(record_text(record_of(result, row)))}.",
        notes="".join(f"<li>{note}</li>" for note in said),
        data=data.replace("<", r"\u003c"),
        script=_asset("playing.js"),
    )


def _asset(name: str) -> str:
    return files("pressure._interactive_plots").joinpath("assets", name).read_text("utf-8")


def _about(film: Film) -> str:
    sentences = [
        "The water is drawn as it would be without the boat, so it has no wake or spray.",
        "The colour scale is asinh, and suction past its end has its darkest colour.",
        "The peak is a narrow ridge at the water's edge, and a panel's mean is far less.",
    ]
    if film.window.slam is not None:
        sentences.append(
            "The slam is the impact at the CG that is nearest to the mean of the highest hundredth."
        )
    if not film.shape.has_sheer:
        sentences.append("The sheer is not known, so the deck is only a sketch.")
    return " ".join(sentences)


def _packed(shares: Array) -> str:
    """Values from 0 to 1."""
    return base64.b64encode(np.rint(_BYTE * shares.clip(0, 1)).astype(np.uint8).tobytes()).decode()


def _scale(film: Film, pressure: Array) -> PressureScale:
    """One for all the frames, linear up to the mean over the wetted bottom and over the time."""
    lasting = np.gradient(film.steps["time_s"][film.chosen])
    area = lasting[:, None, None] * film.wetted[..., None] * np.gradient(SHARES)
    usual = float(np.average(abs(pressure), weights=area))
    # A moment's deep suction would take half the colours.
    return PressureScale(usual, np.maximum(pressure, -usual))


def _data(film: Film, units: str) -> dict[str, Any]:
    _, length_unit, length = display.shown("_m", np.ones(()), units)
    _, pressure_unit, pressure = display.shown("_pa", film.pressure, units)
    scale, shape, steps = _scale(film, pressure), film.shape, film.steps

    def lengths(metres: Array) -> Array:
        return (length * metres).round(4)

    every = 1 + steps["time_s"].size // _MOST_TRACE_STEPS
    traced = np.union1d(np.arange(0, steps["time_s"].size, every), film.chosen)
    series = {"time": "time_s", "cg": "acceleration_cg_g", "bow": "acceleration_bow_g"}
    reach = float(abs(film.wave).max()) or 1.0
    lines = "x", "half", "keel", "chine", "sheer", "centre"
    return {
        "units": {"length": length_unit, "pressure": pressure_unit},
        "hull": {name: lengths(getattr(shape, name)) for name in lines},
        "trace": {name: steps[key][traced].round(6) for name, key in series.items()},
        "frames": {
            **{name: steps[key][film.chosen].round(6) for name, key in series.items()},
            "trim": steps["trim_deg"][film.chosen].round(4),
            "height": lengths(film.height),
            "greatest": pressure.max((1, 2)).round(4),
            "least": pressure.min((1, 2)).round(4),
            "wet": steps["wetted_area_m2"][film.chosen] > 0,
        },
        "slam": film.slam_frame,
        "waveX": lengths(film.wave_x),
        "waveReach": float(length * reach) * bool(film.wave.any()),
        "waves": _packed((film.wave / reach + 1) / 2),
        "wetted": _packed(film.wetted / shape.half.max()),
        "shares": SHARES,
        "shades": _packed(np.ma.filled(scale.norm(pressure.ravel()), 0)),
        "colours": _packed(colormaps["viridis"](np.linspace(0, 1, _BYTE + 1))[:, :3]),
        "ticks": [[tick, float(scale.norm(tick))] for tick in scale.ticks],
    }

"""Writing a result's bottom and water surface, for `map` and `panel`."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from pressure._cli import printing
from pressure._constants import MAX_CUTS
from pressure._files.lists import parse_values
from pressure._files.output import MESHES, PICTURES
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import QUANTITIES
from pressure._pressure_meshes.bottom import DEFAULT_RESOLUTION, bottom_mesh, check_part, water_mesh
from pressure._remarks import remark
from pressure._results.display import reworded
from pressure._results.record import record_text
from pressure._results.result import Result
from pressure._types import Array

_VIEWS = ("plan", "cuts", "surface", "water")


def _places(cuts: str | None) -> Array | None:
    if cuts is None:
        return None
    places = parse_values(cuts, QUANTITIES["y_beams"]._replace(name="cuts"))
    if places.size > MAX_CUTS:
        raise InputError(f"cuts has {places.size} values; a picture holds {MAX_CUTS}")
    return places


def views_of(view: str | None, cuts: str | None, default: Sequence[str]) -> list[str]:
    """The views to draw, checked with their cuts before any work."""
    _places(cuts)
    if view is None:
        return [*default, *["cuts"] * (cuts is not None)]
    names = [choose("view", name, (*_VIEWS, "all")) for name in view.split(",")]
    return list(_VIEWS[:3]) if "all" in names else names


def style_of(**typed: str | None) -> dict[str, Any]:
    """The keywords of `plot.plan` that were typed, which it checks."""
    style: dict[str, Any] = {name: text for name, text in typed.items() if text is not None}
    for name in style.keys() & {"limits", "contours"}:
        text = style[name].strip()
        with suppress(ValueError):
            numbers = text.removesuffix(",").split(",")
            style[name] = int(text) if text.isdigit() else [float(n) for n in numbers]
    return style


def write_field(
    result: Result,
    paths: Sequence[Path],
    views: Sequence[str],
    part: str,
    cuts: str | None,
    units: str = "si",
    resolution: int = DEFAULT_RESOLUTION,
    **style: Any,
) -> None:
    """Pictures show the `views`. Other files hold the water if that is the only view."""
    check_part(part)
    places = _places(cuts)
    bottom = bottom_mesh(result, resolution=resolution)
    only_water, drawn = list(views) == ["water"], any(p.suffix.lower() in PICTURES for p in paths)
    water = water_mesh(result) if only_water or ("water" in views and drawn) else None
    if style and not drawn:
        remark(f"{', '.join(style)}: not used, since no picture ({', '.join(PICTURES)}) is written")
    exported = water if water and only_water else bottom

    def draw() -> Any:
        from pressure._static_plots.maps import map_figure

        return map_figure(bottom, views, part, places, units, water, **style)

    printing.write_outputs(paths, exported.to_dict(), draw)
    for path in paths:
        if path.suffix.lower() in MESHES:
            exported.write(path)
    for path in printing.check_pages(paths):
        from pressure._interactive_plots import figure, maps

        notes = {name: reworded(note, units) for name, note in result.notes.items()}
        notes["record"] = record_text(bottom.record)
        figure.write_page(maps.solid(bottom, part, units), path, maps.title_of(bottom), notes)

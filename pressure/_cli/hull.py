"""`pressure hull`."""

import sys
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts
from pressure._cli import console, options, printing
from pressure._cli.brief_table import Shown, brief_table
from pressure._cli.typed import HULL_FLAGS, hull_source, parsed
from pressure._files.output import PICTURES, TABLES
from pressure._files.writers import write_json
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull, doubts_of
from pressure._inputs.quantities import CASE
from pressure._remarks import listening, remark
from pressure._results import display
from pressure._types import ArrayLike

_MOST_PRINTED = 21
_LEAST_SHOWN_DEG = 0.05
_COLUMNS = (
    Shown("x_m", "from transom", decimals=3),
    Shown("keel_z_m", "keel height", decimals=3),
    Shown("chine_y_m", "chine half-breadth", decimals=3),
    Shown("chine_z_m", "chine height", decimals=3),
    Shown("deadrise_deg", decimals=1),
    Shown("panel_deadrise_deg", decimals=1),
)
_FLAGS = [*HULL_FLAGS, *(CASE[name] for name in crafts.WARP)]


@options.with_flags(_FLAGS)
def command(
    file: Annotated[
        str | None, typer.Argument(metavar="[HULL]", help="Offsets, a mesh, CAD, or 'example'.")
    ] = None,
    output: options.Outputs = None,
    json: options.Json = False,
    units: options.Units = "si",
    encoding: options.Encoding = None,
    **flags: Any,
) -> None:
    """Show the keel, chine and deadrise read from a hull file.

    Writes the offsets (.csv, .json, .xlsx) or a drawing (.png, .svg, .pdf).
    """
    typed = options.given(flags) | ({} if file is None else {"hull": file})
    typed |= {} if encoding is None else {"hull_encoding": encoding}
    if "hull" in typed and (shape := next((n for n in crafts.WARP if n in typed), None)):
        raise InputError(f"{shape} is given as well as a hull, which sets it; give only one")
    paths = printing.check_outputs(output, TABLES + PICTURES, hull_source(typed))
    values, units = parsed(typed, _FLAGS), display.system(units)
    with listening() as heard:
        hull = crafts.hull_from(values)
    if hull is None:
        raise InputError(
            "the hull is missing; give a file, 'example', or --deadrise-mid and its fellows"
        )
    from pressure._hull_reading.reading import dimensions_of  # spares SciPy and the mesh readers

    # The hull's own notes and figures are printed with its table.
    for note in heard:
        if not note.endswith((*hull.notes, dimensions_of(hull))):
            remark(note)
    table = {f"{name}_m": getattr(hull, name) for name in ("x", "keel_z", "chine_y", "chine_z")}
    table["deadrise_deg"] = hull.deadrise_at(hull.x)
    table["panel_deadrise_deg"] = hull.panel_deadrise_at(hull.x)
    notes = {"read as": "; ".join(hull.notes), "doubtful": "; ".join(map(str, doubts_of(hull)))}
    notes = {name: note for name, note in notes.items() if note}

    def draw() -> Any:
        from pressure._static_plots.hull import hull_figure

        return hull_figure(hull)

    printing.write_outputs(paths, table, draw)
    if json:
        console.warn(f"{name}: {note}" for name, note in notes.items())
        write_json(table, sys.stdout)
        return
    console.warn()
    print(printing.wrapped(_in_words(hull, units), ""))
    rows = np.unique(np.linspace(0, hull.x.size - 1, _MOST_PRINTED).round().astype(int))
    rows = rows if hull.x.size > 2 * _MOST_PRINTED else np.arange(hull.x.size)
    columns = _COLUMNS if _has_a_panel(hull, hull.x) else _COLUMNS[:-1]
    print("", brief_table({k: v[rows] for k, v in table.items()}, columns, (), units), sep="\n")
    printing.print_notes(notes, units)
    printing.print_written(paths)


def _has_a_panel(hull: Hull, x: ArrayLike) -> bool:
    """Whether a chine flat or a keel pad makes the bottom panel's deadrise another."""
    return bool(np.any(abs(hull.panel_deadrise_at(x) - hull.deadrise_at(x)) > _LEAST_SHOWN_DEG))


def _in_words(hull: Hull, units: str) -> str:
    def length(metres: float) -> str:
        _, unit, value = display.shown("x_m", np.array(float(metres)), units)
        return f"{value:.4g} {unit}"

    def aft_and_amidships(angle_at: Callable[[float], Any]) -> str:
        aft, amidships = angle_at(0), angle_at(hull.length / 2)
        return f"{aft:.1f} deg at the transom and {amidships:.1f} deg at mid-length"

    words = (
        f"The hull is {length(hull.length)} long, and its greatest chine beam is "
        f"{length(hull.beam)}. Its deadrise from keel to chine is "
        f"{aft_and_amidships(hull.deadrise_at)}."
    )
    if _has_a_panel(hull, [0, hull.length / 2]):
        words += f" That of the bottom panel alone is {aft_and_amidships(hull.panel_deadrise_at)}."
    if abs(hull.keel_slope_deg) > _LEAST_SHOWN_DEG:
        words += f" In the file, its keel slopes at {hull.keel_slope_deg:.2f} deg."
    return words

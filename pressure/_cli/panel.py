"""`pressure panel`."""

from typing import Annotated, Any

import numpy as np
import typer

from pressure._calculations.panel import KEEL_LENGTH, panel
from pressure._cases.speeds import with_cv
from pressure._cli import console, options, pictures, printing
from pressure._cli.brief_table import Shown, varied
from pressure._cli.typed import parsed
from pressure._files.output import MESHES, PICTURES, TABLES
from pressure._inputs.errors import InputError, choose
from pressure._inputs.quantities import LAYOUTS, QUANTITIES
from pressure._methods.panel.contact import DEFAULT_CELLS
from pressure._results.display import describe
from pressure._results.result import join
from pressure._results.status import OK

_NAMES = ("trim", "deadrise", "cv", "speed", "beam", "layout", "gap", "domain")
_FLAGS = [KEEL_LENGTH, *(QUANTITIES[name] for name in _NAMES)]
_MOST_ROWS = 10_000
_NAMING = ("trim_deg", "deadrise_deg", "nominal_length_beams", "cv", "layout", "gap_beams")
_COLUMNS = [
    Shown("cl"),
    Shown("lift_ratio"),
    Shown("cp_beams", "pressure centre"),
    Shown("lambda"),
    Shown("keel_length_beams", "wetted keel", is_spare=True),
    Shown("chine_length_beams", "wetted chine", is_spare=True),
]


@options.with_flags(_FLAGS)
def command(
    output: options.Outputs = None,
    cells: Annotated[
        int, typer.Option(metavar="COUNT", help=f"Cells in a beam; even (default {DEFAULT_CELLS}).")
    ] = DEFAULT_CELLS,
    view: Annotated[
        str | None,
        typer.Option(
            metavar="LIST",
            help="plan, cuts, surface, water. With water alone, meshes hold the water.",
        ),
    ] = None,
    part: options.Part = "total",
    cuts: options.Cuts = None,
    json: options.Json = False,
    every: options.Every = False,
    **flags: Any,
) -> int:
    """Lift of catamarans and single-deadrise hulls.

    The lift is for each hull, by linear potential flow.

    It writes the table (.csv, .json, .xlsx). For one condition it draws (.png, .svg, .pdf) or
    exports (.vtu, .vtk, .ply) the bottom pressure and the water; for several it draws curves.
    """
    typed = options.given(flags)
    numbers = {name: text for name, text in typed.items() if name != "layout"}
    values = with_cv(parsed(numbers, _FLAGS, "trim", "deadrise", "keel_length"), None)
    layouts = [choose("layout", name, LAYOUTS) for name in typed.get("layout", "vee").split(",")]
    flat = values.sweep("gap", len(layouts))[0].numbers
    rows = len(layouts) * max(map(np.size, flat.values()))
    if rows > _MOST_ROWS:
        raise InputError(f"the lists combine to {rows:,} rows; panel takes at most {_MOST_ROWS:,}")
    views = pictures.views_of(view, cuts, ["plan", "water"])
    paths = printing.check_outputs(output, TABLES + PICTURES + MESHES)
    if rows > 1 and any(path.suffix.lower() in MESHES for path in paths):
        raise InputError(f"a mesh needs one condition, not {rows}")
    attitude = np.atleast_1d(flat["trim"]), flat["deadrise"], flat["keel_length"], flat["cv"]
    parts = []
    for layout in layouts:
        # In a list, the single hull is the one that the catamarans are set beside.
        gap = None if layout == "single" and len(layouts) > 1 else flat.get("gap")
        with console.progress_bar(layout) as progress:
            domain = flat.get("domain", 1.0)
            parts.append(
                panel(*attitude, layout, gap, cells=cells, domain=domain, progress=progress)
            )
    result = join(parts)
    table = result.to_dict()
    fields = [path for path in paths if rows == 1 and path.suffix.lower() not in TABLES]
    if fields and table["status"][0] == OK:
        pictures.write_field(result, fields, views, part, cuts)
    others = [path for path in paths if path not in fields]
    printing.write_outputs(others, table, printing.curves(result, "cl", "cp_beams", "lift_ratio"))
    written = paths if table["status"][0] == OK else others
    inputs = describe({n.replace("keel", "nominal"): text for n, text in typed.items()})
    inputs = [(name.replace("nominal", "keel"), words) for name, words in inputs]
    brief = None if every else printing.Brief([*varied(table, _NAMING), *_COLUMNS])
    return printing.finish(result, brief, [*inputs, ("cells", str(cells))], written, json)

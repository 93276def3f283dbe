"""`pressure map`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from pressure._cases import crafts, terms
from pressure._cases.case import sources_of, typed_of, values_of
from pressure._cases.solving import at_map_speed, inputs_of, solve_case
from pressure._cli import attitude, options, pictures, printing
from pressure._cli.brief_table import Shown
from pressure._cli.typed import hull_source
from pressure._cli.views import LAMBDA, RESISTANCE, TRIM, lifting
from pressure._files.output import MESHES, PAGES, PICTURES, TABLES
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES
from pressure._methods import table as methods
from pressure._pressure_meshes.bottom import DEFAULT_RESOLUTION
from pressure._pressure_meshes.bow import REMEDY, overhang_of
from pressure._results import display
from pressure._results.flags import Flag
from pressure._results.result import Result, bottom_of, extended, size_of
from pressure._results.status import OK

_ATTITUDE = ("trim", "lambda", "cv")
_CRAFT = [q for q in options.for_one_speed(lambda m: m.has_map) if q.name not in _ATTITUDE]
_OF_A_CRAFT = [
    TRIM,
    RESISTANCE,
    LAMBDA,
    Shown("keel_length_m", "wetted keel"),
    Shown("chine_length_m", "wetted chine"),
    Shown("draft_m"),
    Shown("p_peak_pa"),
]
_Cmap = Annotated[
    str | None, typer.Option(metavar="NAME", help="Matplotlib's colour map (default viridis).")
]
_Limits = Annotated[
    str | None, typer.Option(metavar="LOW,HIGH", help="Ends of the colour bar, in its unit.")
]
_Scale = Annotated[
    str | None, typer.Option(metavar="NAME", help="Pressure scale: asinh (default) or linear.")
]
_Contours = Annotated[
    str | None, typer.Option(metavar="LIST", help="A count of lines, as 6, or levels, as 5,10.")
]


@options.with_flags([*(QUANTITIES[name] for name in _ATTITUDE), *_CRAFT])
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    output: options.Outputs = None,
    view: Annotated[
        str | None, typer.Option(metavar="LIST", help="plan, cuts, surface, a list, or all.")
    ] = None,
    part: options.Part = "total",
    cuts: options.Cuts = None,
    cmap: _Cmap = None,
    limits: _Limits = None,
    scale: _Scale = None,
    contours: _Contours = None,
    resolution: Annotated[
        int,
        typer.Option(
            metavar="COUNT", help=f"Strips from keel to chine (default {DEFAULT_RESOLUTION})."
        ),
    ] = DEFAULT_RESOLUTION,
    json: options.Json = False,
    every: options.Every = False,
    units: options.Units = "si",
    **flags: Any,
) -> int:
    """The pressure on the bottom, as a picture or a mesh.

    Give a boat and one speed, as for solve; or an attitude, as --trim, --deadrise, --lambda and
    --cv.

    It writes a mesh (.vtu, .vtk, .ply; by default pressure.vtu), its points (.csv, .json, .xlsx), a
    picture (.png, .svg, .pdf), or a page on which the bottom can be turned (.html).
    """
    typed, units = options.given(flags), display.system(units)
    views = pictures.views_of(view, cuts, ["plan"])
    output = [
        p if p.suffix or p.is_dir() else p.with_suffix(".vtu") for p in output or [Path("pressure")]
    ]
    suffixes = MESHES + PICTURES + TABLES + PAGES
    printing.check_pages(output)
    if "trim" in typed or "lambda" in typed:
        foreign = sorted(typed.keys() - {q.name for q in attitude.FLAGS})
        if foreign or case_file or example:
            raise InputError(
                f"{foreign[0] if foreign else 'a case'} is given with trim or lambda; "
                "give an attitude or a craft, not both"
            )
        paths = printing.check_outputs(output, suffixes, hull_source(typed))
        result, inputs = attitude.answer(typed), display.describe(typed)
    else:
        case = at_map_speed(options.load_case(case_file, example, typed))
        options.warn_of_idle_supply(case, typed)
        paths = printing.check_outputs(output, suffixes, sources_of(case))
        crafts.warn_of_idle_flags(values_of(case))
        units = terms.units_for(units, typed_of(case))
        result, inputs = solve_case(case), inputs_of(case)
    if size_of(result) != 1:
        raise InputError(
            f"a pressure map needs one condition and one method, not {size_of(result)}"
        )
    table = result.to_dict()
    if table["status"][0] == OK:
        style = pictures.style_of(cmap=cmap, limits=limits, scale=scale, contours=contours)
        pictures.write_field(result, paths, views, part, cuts, units, resolution, **style)
    else:
        paths = []
    columns = lifting(table, "cv" in typed) if "cl" in table else _OF_A_CRAFT
    brief = None if every else printing.Brief(columns, unsaid=["stability assumes"])
    result = result if json else extended(result, flags=_notes_on_the_map(result))
    return printing.finish(result, brief, inputs, paths, json, units)


def _notes_on_the_map(result: Result) -> list[Flag]:
    table = result.to_dict()
    notes = {"the map": methods.named(table["method"][0]).map_note}
    if table["status"][0] == OK:
        if table.get("flap_lift_n", [0])[0] > 0:
            notes["flaps left out"] = "the map lacks their lift, and the pressure that they add"
        if overhang := overhang_of(bottom_of(result, 0)):
            notes["past the bow"] = f"{overhang.cause}, and the map holds all of it: {REMEDY}"
    return [Flag(name, True, note) for name, note in notes.items() if note]

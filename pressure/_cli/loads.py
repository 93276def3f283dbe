"""`pressure loads`."""

from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts
from pressure._cases.case import sources_of, values_of
from pressure._cases.solving import at_map_speed, inputs_of, solve_case
from pressure._cli import options, printing
from pressure._cli.brief_table import Shown
from pressure._cli.typed import HULL_FLAGS
from pressure._files.meshes.surface import CARDS, is_mesh
from pressure._hull_reading.placing import check_mesh_units, origin_from
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES
from pressure._pressure_meshes.loads import SUFFIXES, card_unit, face_loads
from pressure._remarks import remark
from pressure._results import display
from pressure._results.flags import Flag
from pressure._results.result import extended, size_of
from pressure._results.status import OK

_OF_THE_CRAFT = (Shown("trim_deg", decimals=2), Shown("lambda"), Shown("cp_m", "pressure centre"))
_OF_THE_FACES = (
    Shown("faces"),
    Shown("loaded_faces"),
    Shown("face_lift_n", "their lift"),
    Shown("lift_share", "their share", decimals=3),
    Shown("face_cp_m", "their centre"),
    Shown("greatest_face_pa", "greatest pressure"),
)
_OF_THE_DRAG = ("air left out", "spray left out", "stability assumes", "no band", "wider band")
_FRAME = [
    q._replace(
        name=q.name.replace("hull", "mesh"),
        help=f"The same for the mesh as --{q.name.replace('_', '-')}, which is its default",
    )
    for q in HULL_FLAGS
    if q.name in ("hull_units", "hull_forward", "hull_up")
]


@options.with_flags([*_FRAME, *options.for_one_speed(lambda m: m.has_field), QUANTITIES["cv"]])
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    mesh: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Mesh to load (default --hull, if that is a mesh)."),
    ] = None,
    origin: Annotated[
        str | None, typer.Option(metavar="X,Y,Z", help="The keel at the transom in the mesh.")
    ] = None,
    pressure_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="Unit of the load cards: Pa, MPa or psi.")
    ] = None,
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    **flags: Any,
) -> int:
    """The mean pressure on each face of your mesh, at one speed.

    Writes .vtu, .csv, Nastran PLOAD4 (.bdf, .nas) or Abaqus *DLOAD (.inp).
    """
    typed = options.given(flags)
    frame = {q.name.removeprefix("mesh_"): typed.pop(q.name) for q in _FRAME if q.name in typed}
    check_mesh_units(frame.get("units", "m"))
    case = at_map_speed(options.load_case(case_file, example, typed))
    options.warn_of_idle_supply(case, typed)
    if mesh is None and not is_mesh(Path(case.settings.get("hull", ""))):
        raise InputError("mesh is missing; give --mesh, or a mesh as --hull")
    # With no hull file, the hull's unit and axes still serve as the mesh's defaults.
    in_use = {f"hull_{name}": None for name in ("units", "forward", "up") if name not in frame}
    crafts.warn_of_idle_flags(values_of(case).plus(**in_use))
    mesh, frame = mesh or Path(case.settings["hull"]), crafts.frame_from(values_of(case)) | frame
    frame.pop("encoding", None)
    paths = printing.check_outputs(output, SUFFIXES, [mesh, *sources_of(case)])
    if any(path.suffix.lower() in CARDS for path in paths):
        card_unit(pressure_unit, metres_per(frame.get("units", "m")))
    elif pressure_unit is not None:
        remark("pressure_unit: not used, since no cards (.bdf, .nas, .fem, .inp) are written")
    start = None if origin is None else origin_from(origin)
    result = solve_case(case)
    if size_of(result) != 1:
        raise InputError("face loads need one method")
    columns = list(_OF_THE_CRAFT)
    if result.status[0] == OK:
        loads = face_loads(result, mesh, 0, origin=start, **frame)
        for path in sorted(paths, key=lambda path: path.suffix.lower() in CARDS):
            loads.write(path, pressure_unit)
        pressures = loads.to_dict()["p_total_pa"]
        sums = {
            "faces": pressures.size,
            "loaded_faces": np.count_nonzero(pressures),
            "face_lift_n": loads.lift_n,
            "lift_share": loads.lift_share,
            "face_cp_m": loads.cp_m,
            "greatest_face_pa": pressures.max(),
        }
        found = [Flag(name, True, note) for name, note in loads.notes.items()]
        result = extended(result, outputs=sums, flags=found)
        columns += _OF_THE_FACES
    else:
        paths = []
    inputs = [("mesh", display.text(mesh)), *inputs_of(case)]
    brief = None if every else printing.Brief(columns, unsaid=_OF_THE_DRAG)
    return printing.finish(result, brief, inputs, paths, json)

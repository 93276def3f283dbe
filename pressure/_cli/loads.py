"""`pressure loads`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from pressure._cases import crafts
from pressure._cases import waves as in_waves
from pressure._cases.case import Case, sources_of, values_of
from pressure._cases.settings import from_keywords
from pressure._cases.solving import at_map_speed, solve_case
from pressure._cli import console, options, printing
from pressure._cli.brief_table import Shown
from pressure._cli.typed import HULL_FLAGS
from pressure._files.meshes.surface import CARDS, is_mesh
from pressure._hull_reading.placing import check_mesh_units, origin_from
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES, SLAMS, Quantity
from pressure._pressure_meshes.loads import SUFFIXES, card_unit, face_loads
from pressure._remarks import remark
from pressure._results import display
from pressure._results.flags import Flag
from pressure._results.result import Result, column, extended, size_of
from pressure._results.rounding import rounded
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
_BALANCE = (
    "Accelerations of {} g up, {} g forward and {} deg/s² in bow-up pitch balance these loads, "
    "in the hull's axes and with gravity included."
)
_BY_THE_CG = (
    "This slam is chosen by its force, and may land aft. For the forward panels try --slam-by bow "
    "too, which can load them several times as hard."
)
_FRAME = [
    q._replace(
        name=q.name.replace("hull", "mesh"),
        help=f"The same for the mesh as --{q.name.replace('_', '-')}, which is its default",
    )
    for q in HULL_FLAGS
    if q.name in ("hull_units", "hull_forward", "hull_up")
]


_OF_A_SLAM = (
    Shown("time_s", decimals=2),
    Shown("trim_deg", decimals=2),
    Shown("acceleration_cg_g", "CG impact"),
    Shown("acceleration_bow_g", "bow impact"),
    Shown("cp_m", "pressure centre"),
)
_IN_WAVES = [q for q in in_waves.OWN.values() if q.name != "stations"]
_TIME = Quantity("slam_time", "time", "Take this instant of the run, in place of a slam", 0, 1e9)
_LEVEL = Quantity(
    "slam_level", "choice", "Take the slam at the mean of this highest share", choices=SLAMS
)
_BY = Quantity(
    "slam_by",
    "choice",
    "Whose peaks choose the slam (default cg)",
    choices=("cg", "bow"),
)
_FOR_A_SLAM = [_LEVEL, _BY, _TIME, *_IN_WAVES]


@options.with_flags(
    [*_FRAME, *options.for_one_speed(lambda m: m.has_field), *_FOR_A_SLAM, QUANTITIES["cv"]]
)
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
    slam: Annotated[
        bool,
        typer.Option("--slam", help="Load a slam in waves, at the mean of the highest hundredth."),
    ] = False,
    seed: options.Seed = None,
    encounters: options.Encounters = None,
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    **flags: Any,
) -> int:
    """The mean pressure on each face of your mesh, at one speed.

    The water is calm unless --slam is given, with a --wave-height. For a slam the hull is rigid,
    the load is no class rule, and no measured pressure checks it.

    Writes .vtu, .csv, Nastran PLOAD4 (.bdf, .nas) or Abaqus *DLOAD (.inp).
    """
    typed = options.given(flags)
    frame = {q.name.removeprefix("mesh_"): typed.pop(q.name) for q in _FRAME if q.name in typed}
    check_mesh_units(frame.get("units", "m"))
    own = {q.name: typed.pop(q.name) for q in _FOR_A_SLAM if q.name in typed}
    counts = options.counts_in_waves(seed, encounters, own)
    slam = slam or not own.keys().isdisjoint((_LEVEL.name, _BY.name, _TIME.name))
    case = at_map_speed(options.load_case(case_file, example, typed))
    case = _for_a_slam(case, typed) if slam else _in_calm_water(case, [*own, *counts])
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
    result = _slam(case, own, counts) if slam else solve_case(case)
    if size_of(result) != 1:
        raise InputError("face loads need one method")
    columns, said = list(_OF_A_SLAM if slam else _OF_THE_CRAFT), []
    if column(result, "status")[0] == OK:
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
            **loads.balance,
        }
        found = [Flag(name, True, note) for name, note in loads.notes.items()]
        result = extended(result, outputs=sums, flags=found)
        columns += _OF_THE_FACES
        said = [_BALANCE.format(*map(rounded, loads.balance.values()))] if loads.balance else []
        said += [_BY_THE_CG] * (slam and own.keys().isdisjoint((_BY.name, _TIME.name)))
    else:
        paths = []
        if slam:  # a run with no answer has no instant
            columns = [Shown("speed_kn")]
    inputs = [("mesh", display.text(mesh)), *in_waves.echo(case, own, counts)]
    brief = None if every else printing.Brief(columns, said, unsaid=_OF_THE_DRAG)
    return printing.finish(result, brief, inputs, paths, json)


def _in_calm_water(case: Case, of_a_slam: Sequence[str]) -> Case:
    if of_a_slam:
        raise InputError(f"{of_a_slam[0]} is given without --slam; the load would be calm water's")
    if np.any(case.settings.get("wave_height", 0)):
        remark("these are the loads of calm water; --slam gives those in the waves")
    return case


def _for_a_slam(case: Case, typed: Mapping[str, str]) -> Case:
    if "method" in typed and values_of(case).methods != (in_waves.METHOD,):
        raise InputError(f"method is {typed['method']}; a slam is always {in_waves.METHOD}'s")
    if not np.any(case.settings.get("wave_height", 0)):
        raise InputError("wave_height is missing or 0; a slam needs waves")
    return in_waves.for_waves(case)


def _slam(case: Case, own: Mapping[str, str], counts: Mapping[str, int]) -> Result:
    """The instant; or the run, if it has no answer."""
    for name in (_LEVEL.name, _BY.name):
        if name in own and _TIME.name in own:
            raise InputError(f"{name} and slam_time are both given; give only one")
    chosen = from_keywords(own, {q.name: q for q in _FOR_A_SLAM}).single("a slam needs one")
    sea = {name: text for name, text in own.items() if name in in_waves.OWN}
    with console.progress_bar("Running") as progress:
        run = in_waves.waves_case(case, sea, **counts, progress=progress)
    if run.status[0] != OK:
        return run
    if _TIME.name in chosen:
        return run.at(float(chosen.numbers[_TIME.name]))
    return run.slam(chosen.word(_LEVEL.name, SLAMS[0]), by=chosen.word(_BY.name, "cg"))

"""A table of x, y, z and pressure, as Fluent, Star-CCM+, ParaView and OpenFOAM export it."""

import re
from pathlib import Path

import numpy as np

from pressure._cases.settings import Settings
from pressure._comparing.cfd import arrays, checks
from pressure._comparing.cfd.cloud import ON_BOTTOM, heights
from pressure._comparing.cfd.coordinates import COORDINATES, is_set_aside, table_of_points
from pressure._comparing.cfd.locating import located
from pressure._comparing.cfd.reading import BEAMS, CfdReading
from pressure._comparing.cfd.run import Run
from pressure._comparing.cfd.source import CfdFile
from pressure._comparing.flags import refuse
from pressure._comparing.gauges import attitude_of, scored_points
from pressure._comparing.measured import COLUMNS, SETTINGS, Measured
from pressure._files import digitised
from pressure._files.headers import Vocabulary
from pressure._files.table import NoHeaderError, Table, TwiceError
from pressure._files.user_columns import (
    UserColumns,
    flag_with,
    how_to_say,
    key_of,
    listing,
    parse_columns,
)
from pressure._hull_reading.reading import metres_per
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._remarks import listening

_KINEMATIC = Quantity("kinematic_pressure", "ratio", "", -1e12, 1e12)
QUANTITIES = list({q.name: q for q in (*COLUMNS, *COORDINATES, _KINEMATIC)}.values())
PRESSURES = ("pressure", "p_q", _KINEMATIC.name)
# Conditions that are also the names of a flow's fields, and the flags that give each.
_FIELDS = {
    "speed": ("speed", "cv"),
    "density": ("density", "water"),
    "viscosity": ("viscosity", "water"),
    "temperature": ("temperature",),
}
_OF_PLACE = ("mesh_forward", "mesh_up", "origin")
_OF_RUNS = {"run", "trim", "lambda", "cv"}
_MOST_RUNS = 12
_DECLARED = re.compile(r"(?:FACE|POINT)_DATA\s+(\d+)")
_TIME = re.compile(r"(?i)(physical |solution )?time( ?step)?")
_KELVIN = re.compile(r"[23]\d\d(\.\d*)?|[23]\.\d*[eE]\+?0*2")


def no_points(
    path: Path, encoding: str | None, columns: UserColumns, said: CfdReading, has_axes: bool
) -> InputError:
    """The refusal of flags that need points in three dimensions."""
    flag = f"--{said.unusual[0].replace('_', '-')}"
    cause = f"{flag} is for a mesh or a table of x, y and z, but {path}"
    of_figure = InputError(
        f"{cause} is digitised from a figure; leave {flag} out, and name its X and Y with their "
        "units, as --axes 'x [in], pressure [psi]'"
    )
    if has_axes:
        return of_figure
    try:
        with listening():
            table = Table(path, QUANTITIES, encoding, columns=columns)
    except (NoHeaderError, TwiceError) as error:
        return of_figure if digitised.read_sets(path, encoding) else error
    except InputError as error:
        return error
    lacking = [a for a in "xyz" if not {a, f"{a}_beams"} & {*table.columns}]
    if not lacking:
        return InputError(f"{cause} has a blank coordinate; leave {flag} out for gauges in plan")
    how = how_to_say(table.headers, {f"HEADER_{a.upper()}": a for a in lacking}, columns)
    return InputError(
        f"{cause} has no column for {' or '.join(lacking)}; leave {flag} out for gauges in plan, "
        f"or else name the columns: {how}"
    )


def read_points(
    first: Table,
    encoding: str | None,
    columns: UserColumns,
    said: CfdReading,
    values: Settings,
    part: str,
) -> Measured:
    """The table with its points placed on the prism."""
    known = Vocabulary(QUANTITIES, columns)
    array = _array(first, known, said)
    unit, places, notes = _length_unit(first, said)
    fields = _fields(first, known, values)
    z = first.headers[next(c.position for name, c in first.columns.items() if name[0] == "z")]
    if is_plan := is_set_aside(z, columns):
        refuse([name for name in said.given if name in _OF_PLACE], f"columns sets {z!r} aside")
        places[z] = "none"
    meant = dict.fromkeys(fields, "none") | places | _pressure_columns(first, known, array, said)
    replaced = set(map(known.told_as, meant))
    kept = {h: m for h, m in parse_columns(columns).items() if key_of(h) not in replaced}
    table = table_of_points(first.path, QUANTITIES, encoding, kept | meant)
    data = Measured(table, values)
    notes += [*arrays.against_part(array, part), *_to_coefficient(data, array, said)]
    notes += [
        f"column {header!r} is taken as a field of the flow, and not as the run's {name}"
        for header, name in fields.items()
    ]
    if is_plan:
        notes.append(f"{z!r} is set aside, so every point is scored as one of the bottom")
    else:
        notes += _place(data, unit, said, part, flag_with({z: "none"}, columns))
    notes += _not_one_surface(data, part)
    # A flow has many other fields, and none of them is meant as an input.
    idle = ("looks like one", *(f"did you mean {name}?" for name in values))
    table.notes = [note for note in table.notes if not note.endswith(idle)] + notes
    return data


def _place(data: Measured, unit: str, said: CfdReading, part: str, without_z: str) -> list[str]:
    """Give the rows their places on the prism, and return what the user should be told."""
    table = data.table
    run = Run.of(data["p_q"], attitude_of(data, part), part)
    beam = data["beam"] if unit == BEAMS else data.need("beam", "give --beam")
    suffix, metres = ("_beams", 1.0) if unit == BEAMS else ("", metres_per(unit))
    points = np.column_stack([data.need(axis + suffix) for axis in "xyz"]) / metres
    if np.ptp(run.deadrise_deg) or np.ptp(np.nan_to_num(beam)):
        placed = points if unit == BEAMS else points * metres / beam[:, None]
        off = abs(heights(placed, np.tan(np.radians(run.deadrise_deg)))).max()
        if off > ON_BOTTOM or {*_OF_PLACE} & {*said.given}:
            raise InputError(
                f"{table.path} has points on several prisms, which must then be in hull axes; give "
                f"each a file of its own, or take x and y as a plan with {without_z}"
            )
        return []
    file = CfdFile(str(table.path), points, unit, float(beam[0]), run, said)
    found = located(file)
    x, y, _ = found.placement.applied(file.cloud.points).T
    data.place(x, y, found.scored)
    notes = [*found.notes, *arrays.doubts(run.at(found.scored), x[found.scored], y[found.scored])]
    if left_out := np.count_nonzero(~found.scored):
        notes.append(
            f"{left_out:,} of {data.size:,} points are not on the bottom, as those of the sides, "
            "transom and deck are not; they are flagged not_on_bottom, and are not scored"
        )
    return notes


def _not_one_surface(data: Measured, part: str) -> list[str]:
    """Signs that the table is cut short, or that it pools several steps of a run."""
    table, notes = data.table, []
    declared = _DECLARED.search(" ".join(table.titles))
    if declared and int(declared[1]) != data.size:
        notes.append(
            f"{table.path} declares {int(declared[1]):,} points, but has {data.size:,}; "
            "check that it is whole"
        )
    for header, cells in zip(table.headers, data.chunk.cells, strict=True):
        is_time = _TIME.fullmatch(arrays.split(header)[0]) and "run" not in data
        if is_time and (steps := len(set(cells))) > 1:
            pooled = f"column {header!r} has {steps:,} values, whose rows are scored together"
            return [*notes, f"{pooled}; export one time step"]
    y = data.need("y_beams", "give --beam")
    runs = np.unique(data.values.get("run", np.zeros(data.size)), return_inverse=True)[1]
    places = np.column_stack([data["x_beams"], y, runs, *attitude_of(data, part)])
    return notes + checks.repeated(places[scored_points(data)], "points")


def _named(headers: list[str], known: Vocabulary, names: tuple[str, ...]) -> list[str]:
    return [h for h in headers if (found := known.recognise(h)) and found.quantity.name in names]


def _array(first: Table, known: Vocabulary, said: CfdReading) -> str:
    """The header of the pressure."""
    taken = {source.position for source in first.columns.values()}
    headers = [header for i, header in enumerate(first.headers) if header and i not in taken]
    told = [h for h in _named(headers, known, PRESSURES) if known.told_as(h)]
    if said.array is None:
        free = [header for header in headers if not known.told_as(header)]
        usual = [h for h in _named(free, known, PRESSURES) if arrays.preferred([h])]
        found = told or arrays.preferred(usual or free) or _named(free, known, PRESSURES)
    else:
        wanted = key_of(said.array)
        found = [h for h in headers if key_of(h) == wanted]
        found = found or [h for h in headers if key_of(arrays.split(h)[0]) == wanted]
        if told and found and told != found:
            raise InputError(f"array is {said.array!r}, but columns names {told[0]!r}; give one")
    if len(found) != 1:
        wanted = "a column of pressures" if said.array is None else f"array {said.array!r}"
        has = f"name one of {listing(found or headers)} with --array" if headers else "it has none"
        raise InputError(f"{first.path} needs {wanted}; {has}")
    return found[0]


def _pressure_columns(
    first: Table, known: Vocabulary, array: str, said: CfdReading
) -> dict[str, str]:
    told, unit = known.recognise(array), said.array_unit
    if told and (told.told or told.quantity.name == "p_q"):
        by_name = {"p_q": arrays.COEFFICIENT, _KINEMATIC.name: arrays.KINEMATIC}
        own = by_name.get(told.quantity.name, told.unit)
        if told.told and unit and own and arrays.unit_of(array, unit) != arrays.unit_of(array, own):
            raise InputError(f"array_unit is {unit!r}, but columns gives {own!r}; give one")
        unit = unit or own
    # A table that states its lengths is a report's, whose bare pressures are in pascals.
    states_units = all(s.unit or s.quantity.kind == "ratio" for s in first.columns.values())
    unit = arrays.unit_of(array, unit, "Pa" if states_units and told else "")
    names = {arrays.COEFFICIENT: "p_q [-]", arrays.KINEMATIC: f"{_KINEMATIC.name} [-]"}
    others = [h for h in first.headers if arrays.preferred([h])]
    others += _named(first.headers, known, PRESSURES)
    return dict.fromkeys(others, "none") | {array: names.get(unit, f"pressure [{unit}]")}


def _length_unit(first: Table, said: CfdReading) -> tuple[str, dict[str, str], list[str]]:
    """The file's unit, what each coordinate's header means, and any assumption."""
    sources = {name[0]: source for name, source in first.columns.items()}
    stated = {a: BEAMS if s.quantity.kind == "ratio" else s.unit for a, s in sources.items()}
    default = next(filter(None, stated.values()), "m")
    units = {axis: said.mesh_units or stated[axis] or default for axis in "xyz"}
    places = {
        first.headers[sources[axis].position]: f"{axis}_beams [-]"
        if u == BEAMS
        else f"{axis} [{u}]"
        for axis, u in units.items()
    }
    assumed = not said.mesh_units and not all(stated.values())
    return (
        units["x"],
        places,
        [f"coordinates with no unit are in {default} (--mesh-units)"] * assumed,
    )


def _fields(first: Table, known: Vocabulary, values: Settings) -> dict[str, str]:
    """Headers of the flow's fields, each with the condition of the run that it is named like."""
    found = {h: known.recognise(h) for h in first.headers if not known.told_as(h)}
    names = {h: f.quantity.name for h, f in found.items() if f}
    if not any(name in SETTINGS for name in names.values()):
        return {}
    cells = dict(zip(first.headers, first.whole().cells, strict=True))
    # Runs repeat their conditions, but a field such as tau or beta differs from point to point.
    most = max(first.size / 2, _MOST_RUNS)
    fields = {h: n for h, n in names.items() if n in values and len(set(cells[h])) > most}
    if _OF_RUNS & {name for header, name in names.items() if header not in fields}:
        return fields
    for header, name in names.items():
        is_given = any(flag in values for flag in _FIELDS.get(name, ()))
        in_kelvin = name == "temperature" and _KELVIN.fullmatch(cells[header][0].strip())
        if name in _FIELDS and (is_given or in_kelvin or len(set(cells[header])) > 1):
            fields[header] = name
    return fields


def _to_coefficient(data: Measured, array: str, said: CfdReading) -> list[str]:
    if "p_q" in data.table.columns:
        arrays.refuse_atmosphere(array, said)
        data.need("p_q")
        return []
    density, kinematic = data["density"], _KINEMATIC.name in data.table.columns
    pascals = data.need(_KINEMATIC.name) * density if kinematic else data.need("pressure")
    pascals, notes = arrays.above_atmosphere(pascals, array, said)
    speed = data.need("speed", "give --speed, or --cv and --beam")
    data.values["p_q"] = pascals / (0.5 * density * speed**2)
    return notes

"""`pressure waves`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pressure._cases import crafts, terms
from pressure._cases import waves as cases
from pressure._cases.case import Case, sources_of, typed_of, values_of
from pressure._cli import console, options, printing, wave_views, workers
from pressure._files.output import MESHES, PAGES, PICTURES, TABLES
from pressure._files.writers import write_table
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES
from pressure._remarks import remark
from pressure._results.status import OK

if TYPE_CHECKING:
    from pressure._seakeeping.result import WavesResult

_HEIGHT = "Significant height; from crest to trough with a --wavelength; 0 for calm water"
_INPUTS = [q._replace(help=_HEIGHT) if q.name == "wave_height" else q for q in cases.INPUTS]


@options.with_flags([*_INPUTS, *cases.OWN.values(), QUANTITIES["cv"]])
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    seed: options.Seed = None,
    encounters: options.Encounters = None,
    output: options.Outputs = None,
    history: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Table to write of one run, step by step.")
    ] = None,
    envelope: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Picture or mesh of one run's greatest pressures."),
    ] = None,
    json: options.Json = False,
    units: options.Units = "si",
    every: options.Every = False,
    jobs: Annotated[int, typer.Option(metavar="COUNT", help="Processes to run the rows on.")] = 1,
    **flags: Any,
) -> int:
    """Motions and impacts in head seas, from a run in time.

    It needs what solve does, a length or a hull, and a wave height. The sea is Pierson and
    Moskowitz's, or JONSWAP with a --wave-period, or regular with a --wavelength. The method is
    long-hull. The first run after installing takes some seconds more.

    It writes the rows as .csv, .json or .xlsx, and pictures as .png, .svg or .pdf. For one run,
    .html is a page that plays it.
    """
    typed = options.given(flags)
    own = {name: typed.pop(name) for name in cases.OWN if name in typed}
    case = cases.for_waves(options.load_case(case_file, example, typed))
    crafts.warn_of_idle_flags(values_of(case))
    units = terms.units_for(units, {**typed_of(case), **own})
    paths = printing.check_outputs(output, TABLES + PICTURES + PAGES, sources_of(case))
    steps = printing.check_outputs([history] if history else [], TABLES, sources_of(case))
    greatest = printing.check_outputs(
        [envelope] if envelope else [], PICTURES + MESHES, sources_of(case)
    )
    _check_distinct([*paths, *steps, *greatest])
    pages = [path for path in paths if path.suffix.lower() in PAGES]
    if of_one_run := [*pages, *steps, *greatest]:
        case = _one_run(case, own, of_one_run[0])

    counts = options.counts_in_waves(seed, encounters, own)
    if steps and encounters:
        cases.check_history(case, own, encounters)
    with workers.pool(jobs) as pool, console.progress_bar("Running") as progress:
        result = cases.waves_case(case, own, **counts, executor=pool, progress=progress)
    table = result.to_dict()
    if not (table["status"] == OK).any():
        if left := [*(p for p in paths if p.suffix.lower() not in TABLES), *steps, *greatest]:
            remark(f"{', '.join(map(str, left))}: not written, since no run has an answer")
        paths, pages, steps, greatest = [p for p in paths if p.suffix.lower() in TABLES], [], [], []
    for path in steps:
        write_table(result.history(), path)
    printing.write_outputs(paths, table, lambda: _figure(result, units))
    _write_pressures(result, pages, greatest, units)

    inputs, written = cases.echo(case, own, counts), [*paths, *steps, *greatest]
    if every or json:
        return printing.finish(result, None, inputs, written, json, units, table)
    units = terms.in_typed_speeds(units, typed_of(case), "cv" in typed)
    return printing.finish(result, wave_views.brief(table, units), inputs, written, json, units)


def _check_distinct(paths: Sequence[Path]) -> None:
    whole = [path.resolve() for path in paths]
    for path in paths:
        if whole.count(path.resolve()) > 1:
            raise InputError(f"{path} is named for two outputs; give each its own file")


def _one_run(case: Case, own: dict[str, str], wanted: Path) -> Case:
    """The case at the speed of its map, if it has several."""
    if case.settings["speed"].size > 1 and "map_speed" in case.settings:
        case = case.replace(speed=typed_of(case)["map_speed"])
        remark(f"{wanted} is of one run, so only the case's map_speed is run")
    if (rows := cases.rows_of(case, own)) > 1:
        raise InputError(f"{wanted} is of one run, but the lists make {rows:,}; give one of each")
    return case


def _figure(result: WavesResult, units: str) -> Any:
    from pressure._static_plots.waves import waves_figure

    return waves_figure(result, units)


def _write_pressures(
    result: WavesResult, pages: Sequence[Path], envelopes: Sequence[Path], units: str
) -> None:
    for path in pages:
        from pressure._interactive_plots.playing import write_animation

        write_animation(result, path, units=units)
    for path in envelopes:
        if path.suffix.lower() in MESHES:
            from pressure._pressure_meshes.envelope import envelope_mesh

            envelope_mesh(result).write(path)
        else:
            from pressure._static_plots.figure import save
            from pressure._static_plots.waves import envelope_figure

            save(envelope_figure(result, None, units), path)

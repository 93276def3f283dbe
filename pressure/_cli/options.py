"""Flags, made from the table of inputs."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from pressure._cases import crafts, sheet, speeds
from pressure._cases.case import Case, read_case, values_of
from pressure._cases.settings import choices_of
from pressure._files.lists import parse_values
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE, QUANTITIES, Quantity
from pressure._methods import table as methods
from pressure._remarks import remark

CaseFile = Annotated[
    Path | None,
    typer.Argument(
        metavar="[CASE.toml]", help="A case, or one boat as .csv or .xlsx. Flags override it."
    ),
]
Example = Annotated[bool, typer.Option("--example", help="Start from the packaged long hull.")]
Json = Annotated[bool, typer.Option("--json", help="Print one list of records and nothing else.")]
Every = Annotated[bool, typer.Option("--all", help="Print every column, and the notes in full.")]
Units = Annotated[
    str, typer.Option(metavar="si|us", help="The units of the printed table and of pictures.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The file's code page, if not Windows-1252.")
]
Columns = Annotated[
    str | None,
    typer.Option(metavar="LIST", help='What the headers mean, as "Header=input [unit], …".'),
]
Part = Annotated[
    str, typer.Option(metavar="NAME", help="Pressure to draw: total (default), dynamic or buoyant.")
]
Cuts = Annotated[
    str | None, typer.Option(metavar="beams", help="Distances of the cuts from the centre.")
]
Outputs = Annotated[
    list[Path] | None,
    typer.Option(
        "--output", "-o", metavar="FILE", help="File to write, by its suffix. Repeat it for more."
    ),
]
Seed = Annotated[
    int | None, typer.Option(metavar="NUMBER", help="Sets an irregular sea's phases (default 0).")
]
Encounters = Annotated[
    int | None,
    typer.Option(
        metavar="COUNT",
        help="Waves to count: from 100 (default 1000), or from 20 regular ones (default 40).",
    ),
]
_ALIASES = {"mass": ("--displacement",), "draft": ("--draught",)}
# What is typed after a flag that takes words. Any other takes a name.
_WORDS = {"hull": "FILE", "thrust": "N|FILE", "name": "TITLE", "origin": "X,Y,Z", "method": "LIST"}
_WORDS |= dict.fromkeys(("columns", "axes", "sets"), "LIST") | {"atmosphere": "Pa"}
_ENDINGS = {"units": "UNIT", "unit": "UNIT", "forward": "AXIS", "up": "AXIS"}


def _metavar(quantity: Quantity) -> str:
    """A number's flag shows the unit of a bare number."""
    number = (quantity.unit or "NUMBER") * quantity.numeric
    ending = quantity.name.rpartition("_")[2]
    return _WORDS.get(quantity.name) or number or _ENDINGS.get(ending, "NAME")


def with_flags[Command: Callable[..., Any]](
    quantities: Iterable[Quantity],
) -> Callable[[Command], Command]:
    """Give a command's `**flags` one option for each input."""

    def decorate(command: Command) -> Command:
        own = inspect.signature(command, eval_str=True).parameters.values()
        parameters = [p for p in own if p.kind != p.VAR_KEYWORD]
        for quantity in quantities:
            flag, switch = quantity.name.replace("_", "-"), quantity.kind == "switch"
            names = quantity.choices or choices_of(quantity)
            choices = f": {', '.join(names)}" if names else ""
            option = typer.Option(
                f"--{flag}/--no-{flag}" if switch else f"--{flag}",
                *_ALIASES.get(quantity.name, ()),
                help=f"{quantity.help}{choices}.",
                metavar=None if switch else _metavar(quantity),
                show_default=False,
            )
            kind: Any = Annotated[bool | None if switch else str | None, option]
            # The underscore keeps "lambda" a legal name.
            name, keyword = quantity.name + "_", inspect.Parameter.KEYWORD_ONLY
            parameters.append(inspect.Parameter(name, keyword, default=None, annotation=kind))
        command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        command.__annotations__ = {p.name: p.annotation for p in parameters}
        return command

    return decorate


def for_one_speed(able: methods.Able) -> list[Quantity]:
    """The inputs of a case, with the methods that are `able`, for a command that finds no speed."""
    helps = {
        "method": f"Method (default {methods.DEFAULT})",
        "power": "Shaft power. With no speed, the top speed is taken",
        "thrust": "Thrust, or a table of it. With no speed, the top speed is taken",
    }
    inputs = CASE | {"method": CASE["method"]._replace(choices=tuple(methods.names(able)))}
    return [q._replace(help=helps.get(q.name, q.help)) for q in inputs.values()]


def warn_of_idle_supply(case: Case, typed: Mapping[str, str]) -> None:
    for name in ("power", "thrust"):
        if name in typed and name not in case.settings:
            remark(f"{name}: not used, since the case has a speed")


def counts_in_waves(
    seed: int | None, encounters: int | None, typed: Mapping[str, str]
) -> dict[str, int]:
    """Those that were typed, as keywords of `waves`."""
    if seed is not None and "wavelength" in typed:
        remark("seed: not used, since regular waves have nothing random")
    counts = {"seed": seed, "encounters": encounters}
    return {name: count for name, count in counts.items() if count is not None}


def given(flags: Mapping[str, Any]) -> dict[str, str]:
    """The flags that were typed, by input name."""
    return {name[:-1]: str(value) for name, value in flags.items() if value is not None}


def load_case(
    path: Path | None, example: bool, typed: Mapping[str, str], moving: bool = True
) -> Case:
    """The file's case, overridden by the flags. One that is not `moving` needs no speed."""
    if path and example:
        raise InputError(f"both {path} and --example are given; give only one")
    if "cv" in typed and "speed" in typed:
        raise InputError(speeds.BOTH)
    flags, case = dict(typed), Case()
    cv = flags.pop("cv", None)
    if path or example:
        case = read_case(path or "example", columns=flags.pop("columns", None))
    case = case.replace(**flags)
    if path and path.suffix.lower() in sheet.SUFFIXES:
        sheet.check_sheet(path, typed.get("columns"), values_of(case), moving and not cv)
    return _at_cv(case, cv) if cv else case


def _at_cv(case: Case, cv: str) -> Case:
    """The case at the speeds that have these values of C_V."""
    unit = speeds.unit_speed(values := values_of(case), crafts.hull_from(values))
    listed = (f"{speed:.9g}" for speed in parse_values(cv, QUANTITIES["cv"]) * unit)
    return case.replace(speed=f"{', '.join(listed)} m/s")

"""The work of `pressure lift`, apart from Typer, which takes longer to load than NumPy."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from pressure._calculations.lift import lift
from pressure._cases import crafts, speeds
from pressure._cli import printing, views
from pressure._cli.typed import HULL_FLAGS, hull_source, parsed
from pressure._files.output import PICTURES, TABLES
from pressure._inputs.quantities import QUANTITIES
from pressure._methods import table as method_table
from pressure._results.display import describe
from pressure._results.result import Result, join

FLAGS = [
    *(QUANTITIES[n] for n in ("trim", "deadrise", "lambda", "cv", "speed", "beam")),
    QUANTITIES["method"]._replace(choices=tuple(method_table.names(lambda m: m.finds_attitude))),
    *HULL_FLAGS,
]


def answer(typed: Mapping[str, str]) -> Result:
    needed = ["trim", "lambda", *["deadrise"] * ("hull" not in typed)]
    values = parsed(typed, FLAGS, *needed)
    crafts.warn_of_idle_flags(values)
    methods, hull = values.methods, crafts.hull_from(values)
    flat = speeds.with_cv(values, hull).sweep("lambda", len(methods))[0].numbers
    condition = np.atleast_1d(flat["trim"]), flat.get("deadrise"), flat["lambda"], flat["cv"]
    return join([lift(*condition, method, hull=hull) for method in methods])


def report(
    typed: Mapping[str, str], output: Sequence[Path] | None, json: bool, every: bool = False
) -> int:
    paths = printing.check_outputs(output, TABLES + PICTURES, hull_source(typed))
    values = parsed(typed, FLAGS)
    sizes = sorted(value.size for value in values.numbers.values())
    printing.check_curves(paths, len(values.methods) * math.prod(sizes[:-1]))
    result = answer(typed)
    table = result.to_dict()
    printing.write_outputs(paths, table, printing.curves(result, "cl", "dynamic_share", "cp_beams"))
    brief = None if every else printing.Brief(views.lifting(table, "cv" in typed))
    return printing.finish(result, brief, describe(typed), paths, json)


def plain_flags(arguments: Sequence[str]) -> dict[str, str] | None:
    """The flags of a line that is only `--name value` pairs and `--json`; None for any other."""
    words = [word for word in arguments if word != "--json"]
    names = {f"--{quantity.name}": quantity.name for quantity in FLAGS if "_" not in quantity.name}
    flags, values = words[::2], words[1::2]
    if len(flags) != len(values) or not names.keys() >= set(flags):
        return None
    return {names[flag]: value for flag, value in zip(flags, values, strict=True)}

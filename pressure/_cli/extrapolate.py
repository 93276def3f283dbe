"""`pressure extrapolate`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from pressure._batches.tank import FLAGS, extrapolate_table
from pressure._cases import terms
from pressure._cli import console, options, printing
from pressure._cli.brief_table import Shown
from pressure._cli.typed import parsed
from pressure._constants import DEFAULT_ALLOWANCE
from pressure._files.output import PICTURES, TABLES
from pressure._results import display

_COLUMNS = [
    Shown("speed_kn", "ship's speed", is_input=True),
    Shown("resistance_n"),
    Shown("effective_power_w"),
    Shown("model_ct", "model's C_T"),
    Shown("cr", "C_R"),
    Shown("cf", "ship's C_F"),
    Shown("ct", "ship's C_T"),
]


@options.with_flags(FLAGS)
def command(
    test: Annotated[Path, typer.Argument(metavar="TEST.csv", help="One run of the model a row.")],
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    units: options.Units = "si",
    encoding: options.Encoding = None,
    columns: options.Columns = None,
    **flags: Any,
) -> int:
    """Scale a tank test to the ship by the ITTC method.

    The table needs speed, resistance, keel_length and chine_length. Beam and deadrise are the
    model's, as flags or columns. The tank is fresh and the ship's water salt, both at 15 °C,
    unless flags say otherwise.
    """
    typed, units = options.given(flags), display.system(units)
    values = parsed(typed, FLAGS, "scale").single("an extrapolation takes one")
    units = terms.units_for(units, typed)
    paths = printing.check_outputs(output, TABLES + PICTURES, [test])
    result, table, warnings = extrapolate_table(test, values, encoding, columns)
    draw = printing.curves(result, "resistance_n", "effective_power_w", units=units)
    printing.write_outputs(paths, table, draw)
    console.warn(warnings)
    taken = {"model_water": "fresh", "water": "sea", "allowance": str(DEFAULT_ALLOWANCE)}
    brief, inputs = None if every else printing.Brief(_COLUMNS), display.describe(taken | typed)
    return printing.finish(result, brief, inputs, paths, json, units, table)

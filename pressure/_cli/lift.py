"""`pressure lift`."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pressure._cli import options, printing
from pressure._files import settings
from pressure._files.output import PICTURES, TABLES
from pressure._inputs.quantities import QUANTITIES
from pressure._results.display import describe
from pressure._results.result import Result, join
from pressure._studies.lift import lift

FLAGS = [
    *(QUANTITIES[n] for n in ("trim", "deadrise", "lambda", "cv", "method")),
    *options.HULL_FLAGS,
]
KEYS = (
    "trim_deg", "deadrise_deg", "lambda", "cv", "method", "cl", "cl_dynamic", "cl_static",
    "dynamic_share", "cp_beams", "p_peak_q",
)  # fmt: skip


def answer(typed: Mapping[str, str]) -> Result:
    needed = ["trim", "lambda", "cv", *["deadrise"] * ("hull" not in typed)]
    values = options.parsed(typed, FLAGS, *needed)
    methods, hull = values.get("method", ("morabito",)), settings.hull_from(values)
    flat, _ = settings.sweep(values, "lambda", len(methods))
    condition = np.atleast_1d(flat["trim"]), flat.get("deadrise"), flat["lambda"], flat["cv"]
    return join([lift(*condition, method, hull=hull) for method in methods])


@options.with_flags(FLAGS)
def command(output: options.Outputs = None, json: options.Json = False, **flags: Any) -> int:
    """Lift, its split and the centre of pressure at a given attitude.

    Writes .csv, .json or .xlsx, and draws lift and shares as .png, .svg or .pdf.
    """
    typed = options.given(flags)
    paths = printing.check_outputs(output, TABLES + PICTURES, options.hull_source(typed))
    result = answer(typed)
    table = result.to_dict()
    printing.write_outputs(paths, table, printing.curves(result, "cl", "dynamic_share", "cp_beams"))
    return printing.finish(table, KEYS, describe(typed), result.notes, paths, json)

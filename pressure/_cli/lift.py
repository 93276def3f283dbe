"""`pressure lift`."""

from typing import Any

from pressure._cli import attitude, options


@options.with_flags(attitude.FLAGS)
def command(
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    **flags: Any,
) -> int:
    """Lift, its split and the centre of pressure at a given attitude.

    Writes .csv, .json or .xlsx, and draws lift and shares as .png, .svg or .pdf.
    """
    return attitude.report(options.given(flags), output, json, every)

"""`pressure rest`."""

from typing import Any

from pressure._cases import crafts, terms
from pressure._cases.case import sources_of, typed_of, values_of
from pressure._cases.solving import AT_REST, inputs_of, rest_case
from pressure._cli import options, printing
from pressure._cli.brief_table import Shown, varied
from pressure._files.output import TABLES
from pressure._inputs.quantities import CASE

_COLUMNS = [
    Shown("trim_deg", decimals=2),
    Shown("draft_m", "transom draft"),
    Shown("greatest_draft_m"),
    Shown("waterline_length_m"),
    Shown("waterline_beam_m"),
    Shown("wetted_area_m2"),
    Shown("volume_m3"),
    Shown("entrance_angle_deg", decimals=0, is_spare=True),
]


@options.with_flags(CASE[name] for name in AT_REST)
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    units: options.Units = "si",
    **flags: Any,
) -> int:
    """Trim, draught and waterline at rest.

    It needs a real hull, or a prism with a length. It writes .csv, .json or .xlsx.
    """
    case = options.load_case(case_file, example, options.given(flags), moving=False)
    crafts.warn_of_idle_flags(values_of(case))
    units = terms.units_for(units, typed_of(case))
    paths = printing.check_outputs(output, TABLES, sources_of(case))
    result = rest_case(case)
    table = result.to_dict()
    printing.write_outputs(paths, table, printing.curves(result))
    lists = list(table)[: list(table).index("method")]
    brief = None if every else printing.Brief([*varied(table, lists), *_COLUMNS])
    return printing.finish(result, brief, inputs_of(case, AT_REST), paths, json, units)

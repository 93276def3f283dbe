"""`pressure rest`."""

from typing import Any

from pressure._cases import crafts, terms
from pressure._cases.case import sources_of, typed_of, values_of
from pressure._cases.solving import AT_REST, inputs_of, rest_case
from pressure._cli import options, printing
from pressure._files.output import TABLES
from pressure._inputs.quantities import CASE
from pressure._results.display import value_keys


@options.with_flags(CASE[name] for name in AT_REST)
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    output: options.Outputs = None,
    json: options.Json = False,
    units: options.Units = "si",
    **flags: Any,
) -> int:
    """Trim, draught and waterline at rest, of a real hull or a prism of given length.

    Writes .csv, .json or .xlsx.
    """
    case = options.load_case(case_file, example, options.given(flags), moving=False)
    crafts.warn_of_idle_flags(values_of(case))
    units = terms.units_for(units, typed_of(case))
    paths = printing.check_outputs(output, TABLES, sources_of(case))
    result = rest_case(case)
    table = result.to_dict()
    printing.write_outputs(paths, table, printing.curves(result))
    keys = [key for key in value_keys(table) if key != "method"]
    return printing.finish(table, keys, inputs_of(case, AT_REST), result.notes, paths, json, units)

"""`pressure captive`."""

from typing import Any

import numpy as np

from pressure._calculations.captive import DRAFT, OF_A_FREE_CRAFT, TRIM, captive
from pressure._cases import crafts, terms
from pressure._cases.case import Case, sources_of, typed_of, values_of, without
from pressure._cases.settings import Settings
from pressure._cases.solving import inputs_of, overruled, swept_along
from pressure._cli import options, printing
from pressure._cli.brief_table import Shown, varied
from pressure._cli.typed import parsed
from pressure._cli.views import LAMBDA
from pressure._files.output import PICTURES, TABLES
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE, QUANTITIES, SECTIONS
from pressure._inputs.relative import stands_for
from pressure._methods import table as methods
from pressure._results import display
from pressure._results.kinds import CaptiveResult
from pressure._results.result import extended, join

# What a case may hold that has no bearing on a held craft.
_IDLE = (
    *(*OF_A_FREE_CRAFT, "trim", "gyradius", "map_speed", "name"),
    *(quantity.name for section in ("waterline", "propulsion") for quantity in SECTIONS[section]),
)
_METHOD = CASE["method"]._replace(choices=tuple(methods.names(lambda m: m.finds_attitude)))
_INPUTS = [q for q in (CASE | {"method": _METHOD}).values() if q.name not in _IDLE]
_OWN_COLUMNS = "speed", "trim", "draft"
_FORCES = "lift_n", "resistance_n", "moment_n_m"


@options.with_flags([TRIM, DRAFT, *_INPUTS, QUANTITIES["cv"]])
def command(
    case_file: options.CaseFile = None,
    example: options.Example = False,
    output: options.Outputs = None,
    json: options.Json = False,
    every: options.Every = False,
    units: options.Units = "si",
    **flags: Any,
) -> int:
    """Lift, drag and moment at a given trim and draught.

    The craft is held, as in a tank or in CFD, so it needs no mass. The moment is about the centre
    of gravity, and bow up. Only long-hull, with a length or a hull, can be level or bow down.

    It writes the rows as .csv, .json or .xlsx, and curves as .png, .svg or .pdf.
    """
    typed = options.given(flags)
    held: dict[str, str] = {name: typed.pop(name) for name in ("trim", "draft") if name in typed}
    attitude = parsed(held, [TRIM, DRAFT], "trim", "draft")
    case = without(options.load_case(case_file, example, typed), *_IDLE)
    crafts.warn_of_idle_flags(values_of(case))
    units = terms.units_for(units, typed_of(case))
    paths = printing.check_outputs(output, TABLES + PICTURES, sources_of(case))
    result = _captive_case(case, attitude)
    table = result.to_dict()
    printing.write_outputs(paths, table, printing.curves(result, *_FORCES, units=units))
    inputs = [key for key in list(table)[: list(table).index("method") + 1] if key != "speed_m_s"]
    shown = [*varied(table, inputs), *map(Shown, (*_FORCES, "cp_m")), LAMBDA]
    echo = [*display.describe(held, [TRIM, DRAFT]), *inputs_of(case)]
    brief = None if every else printing.Brief(shown)
    return printing.finish(result, brief, echo, paths, json, units)


def _captive_case(case: Case, attitude: Settings) -> CaptiveResult:
    values = crafts.with_hull(values_of(case)).plus(**attitude)
    if not {"mass", "weight"} & set(map(stands_for, values)):
        values = values.plus(mass=np.ones(1))  # any will do
    flat, swept = swept_along(values, "speed", len(values.methods))
    if "speed" not in flat:
        raise InputError("speed is missing; give speed, as 20:40:5 kn")
    speed, trim, draft = (flat.numbers[name] for name in _OWN_COLUMNS)
    inputs = {CASE[name].key: flat.numbers[name] for name in swept if name not in _OWN_COLUMNS}
    craft, run = crafts.craft_from(flat), crafts.options_from(flat)
    parts = (captive(craft, speed, np.atleast_1d(trim), draft, m, **run) for m in values.methods)
    return extended(join([extended(part, inputs) for part in parts]), flags=overruled(values))

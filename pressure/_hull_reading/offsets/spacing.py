"""Distances from the stations' numbers, where a table gives only their spacing."""

from contextlib import suppress

import numpy as np

from pressure._files.cells import read_cell
from pressure._hull_reading.offsets.measures import Measure, Reader
from pressure._hull_reading.offsets.notation import is_value, metres_in, plain, read_offset
from pressure._hull_reading.offsets.prose import short_name
from pressure._inputs.errors import InputError
from pressure._types import Array


def spaced_stations(reader: Reader) -> Measure:
    lines = reader.lines
    row = lines.rows["stations"][0] if "stations" in lines.rows else None
    told = row.meaning.unit if row and row.meaning.told else ""
    if not (spacing := told or reader.prose.spacing()):
        if row is None:
            raise lines.missing("x", ", or add a title such as 'Stations 24 in apart'")
        flag = lines.flag({row.label: "stations [SPACING UNIT]"})
        raise lines.missing("x", f", or give the stations' spacing as {flag}")
    size, unit = _length(spacing, reader)
    numbers = _numbers(reader) if row else np.arange(len(reader.names), dtype=float)
    steps = np.unique(abs(np.diff(numbers)))
    if row and not told and steps.size and 1 not in steps:
        each, between = (f"stations [{size / n:g} {unit}".rstrip() + "]" for n in (1, steps[0]))
        raise InputError(
            f"its stations are numbered in steps of {steps[0]:g}, so a spacing of {spacing} may "
            f"be for one number ({lines.flag({row.label: each})}) or for one step "
            f"({lines.flag({row.label: between})}); say which"
        )
    reader.notes.append(f"stations are {spacing} apart")
    reader.written |= {short_name(unit)} if unit else set()
    x, straight = numbers * size, np.zeros(numbers.size, bool)
    return Measure(x * metres_in(unit), 0 * x, straight) if unit else Measure(0 * x, x, straight)


def _length(spacing: str, reader: Reader) -> tuple[float, str]:
    style = reader.style._replace(decimal_marks=reader.style.decimal_marks or {"."})
    with suppress(InputError):
        if is_value(plain(spacing)):
            return read_offset(plain(spacing), style)
    raise InputError(
        f"the stations' spacing is {spacing!r}; it must be one length, as 24 in. If it varies, "
        "give a row of distances from one end"
    )


def _numbers(reader: Reader) -> Array:
    names = reader.names
    if all(len(name) == 1 and name.isalpha() for name in names):
        letters = np.array([ord(name.upper()) for name in names], float)
        if (abs(np.diff(letters)) == 1).all():
            return letters
    for name in names:
        if not is_value(name):
            raise InputError(
                f"station {name!r} has no number, so the spacing does not place it; number it, "
                "with a fraction if need be, or add a row of distances"
            )
    return np.array([read_cell(name, "a station", set(), "length")[0] for name in names])

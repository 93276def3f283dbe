"""A table of thrust against speed: telling its name from a number, and reading it."""

import os
import re
from contextlib import suppress

import numpy as np

from pressure._calculations.supply import ThrustCurve
from pressure._files.lists import parse_values
from pressure._files.numbers import is_number
from pressure._files.text import PathLike
from pressure._files.user_columns import UserColumns
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE
from pressure._remarks import listening, remark

# In a table the thrust may fall to nothing.
_THRUST = CASE["thrust"]._replace(
    low=0, synonyms="t net_thrust total_thrust available_thrust thrust_available"
)
_COLUMNS = (CASE["speed"], _THRUST)
_NEEDS = "a thrust table needs the columns speed and thrust"
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm")
_ANY_SUFFIX = re.compile(r"\.[A-Za-z]\w{2,3}$")
# Nearer than this share, two speeds are one that went through different units.
_SAME_SPEED = 1e-9


def names_table(text: str) -> bool:
    """Whether a thrust is a file's name: it has a suffix or a folder, and is no number.

    The disk is not asked, so that what a number means never depends on the files beside it.
    """
    text = text.strip()
    if text.lower().endswith(_TABLE_SUFFIXES):
        return True
    first, *folders = re.split(r"[/\\]", text)
    if not (_ANY_SUFFIX.search(text) or (folders and not is_number(first))):
        return False
    with suppress(InputError), listening():
        parse_values(text, CASE["thrust"])
        return False
    return True


def table_name(path: PathLike) -> str:
    """A path as text that cannot be taken for a number."""
    name = os.fspath(path)
    return name if names_table(name) else os.path.join(os.curdir, name)


def read_thrust(path: PathLike, columns: UserColumns = None) -> ThrustCurve:
    from pressure._files.table import NoHeaderError, Table  # spares `pressure lift` the reader

    try:
        table = Table(path, _COLUMNS, columns=columns)
    except NoHeaderError as error:
        raise InputError(f"{_NEEDS}, but {error}") from None
    for quantity in _COLUMNS:
        if quantity.name not in table.columns:
            raise table.missing(quantity.name, f"; {_NEEDS}")
    chunk = table.whole()
    for quantity in _COLUMNS:
        chunk.fail_blanks(quantity.name, chunk.values[quantity.name])
    chunk.require_clean()
    if chunk.size < 2:
        raise InputError(
            f"{table.path} has one row; a thrust table needs two or more, "
            "and a thrust that is the same at every speed is given as a number"
        )
    order = np.argsort(chunk.values["speed"], kind="stable")
    speeds, thrusts = chunk.values["speed"][order], chunk.values["thrust"][order]
    if (repeats := np.flatnonzero(np.diff(speeds) <= _SAME_SPEED * speeds[1:])).size:
        first, second = sorted(chunk.lines[order][repeats[0] : repeats[0] + 2])
        raise InputError(
            f"{table.path}, lines {first} and {second} have the same speed; give each speed once"
        )
    for note in table.notes:
        remark(note.partition(" (--encoding")[0])  # the commands that take a thrust lack that flag
    return ThrustCurve(speeds, thrusts)

"""One boat kept in a table or a workbook, as the text of a case."""

from pathlib import Path

from pressure._cases.settings import Settings, needs
from pressure._cases.shared_columns import parted
from pressure._cases.thrust_table import names_table
from pressure._files.cells import BLANKS
from pressure._files.lists import last_unit
from pressure._files.table import Table
from pressure._files.units import in_column
from pressure._files.user_columns import UserColumns, as_text
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE
from pressure._inputs.relative import stands_for
from pressure._methods import table as methods
from pressure._remarks import remark

SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")
# What a case, unlike a row of a batch, may have in an input's place.
_INSTEAD = {"speed": ("power", "thrust", "map_speed"), "lcg": ("trim",)}


def _table(path: Path, columns: UserColumns) -> Table:
    return Table(path, CASE.values(), columns=parted(columns)[0], shared=True)


def check_sheet(path: Path, columns: UserColumns, values: Settings, moving: bool) -> None:
    """An input that neither the sheet nor a flag gives may be under a header that we don't know."""
    attitude = any(methods.named(name).finds_attitude for name in values.methods)
    given = set(map(stands_for, values))
    for name, *others in needs(attitude):
        if given.isdisjoint([name, *others, *_INSTEAD.get(name, ())]) and (
            moving or name != "speed"
        ):
            table = _table(path, columns)
            if column := table.columns.get(name):
                header = table.headers[column.position]
                raise InputError(f"{path} has no value for {header!r}; add one, or give --{name}")
            raise table.missing(name, f"; add one, or give --{name}")


def settings_in_sheet(path: Path, columns: UserColumns) -> dict[str, str]:
    """Entries of `columns` that the sheet has no use for are left for the tables that it names."""
    table, (inputs, others) = _table(path, columns), parted(columns)
    others |= {header: inputs[header] for header in table.not_found}
    if table.size > 1:
        raise InputError(f"{path} holds {table.size} boats; 'pressure batch' solves a table")
    chunk, typed = table.whole(), {}
    if chunk.misfits:
        chunk.require_clean()
    for name, column in table.columns.items():
        position, quantity, unit = column
        cell = chunk.cells[position][0]
        if cell.strip().lower() in BLANKS:
            continue
        if not quantity.numeric or (name == "thrust" and names_table(cell)):
            typed[name] = cell.strip()
        elif ":" in cell or ", " in cell:  # a range or a list
            typed[name] = cell if last_unit(cell, quantity) else f"{cell} {unit}".strip()
        else:
            number, own = column.read(cell, table.headers[position], table.marks)
            typed[name] = f"{number:.15g} {in_column(own, unit)}".strip()
    for note in table.notes:
        remark(note)
    return typed | ({"columns": as_text(others)} if others else {})

"""What a file that is dropped on the boat does to its fields."""

from pathlib import Path
from typing import Any, NamedTuple

from pressure._cases.case import read_case, typed_of, values_of, without
from pressure._cases.shared_columns import parted
from pressure._explore import uploads
from pressure._explore.fields import fields_of
from pressure._files.table import NoHeaderError, Table
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE
from pressure._remarks import listening

HULLS = {"": "prism", "example": "example hull"}
SUFFIXES = (".toml", *uploads.HULLS)
# No table of offsets has a column for one of these.
_OF_A_BOAT = {"mass", "weight", "lcg"}


class Dropped(NamedTuple):
    """New values for some of the page's controls, and what the user should know."""

    changes: dict[str, Any]
    remarks: list[str]


def take(upload: uploads.Upload, shelf: uploads.Shelf, columns: str = "") -> Dropped:
    """A case fills the fields, and a hull becomes the bottom. A table may be either."""
    if upload.suffix == ".toml" or (upload.suffix in uploads.TABLES and _is_boat(upload, columns)):
        return _case(upload, "" if upload.suffix == ".toml" else columns)
    key = shelf.put(upload)
    said = f"{upload.name} is tried as a hull. Its unit and axes are under “More of the craft”"
    return Dropped({"hulls": HULLS | {key: upload.name}, "hull": key}, [said])


def _is_boat(upload: uploads.Upload, columns: str) -> bool:
    with uploads.on_disk(upload) as (path, _), listening():
        try:
            table = Table(path, CASE.values(), columns=parted(columns)[0], shared=True)
        except NoHeaderError:
            return False
        except InputError as error:
            # A boat's table with a fault in it must be told of that, and not that it is no hull.
            return any(name in str(error).lower() for name in _OF_A_BOAT)
    if table.columns.keys() == {"speed", "thrust"}:
        raise InputError(
            f"{upload.name} is a table of thrust; name it in a case file, and start the explorer "
            "on that"
        )
    return not _OF_A_BOAT.isdisjoint(table.columns)


def _case(upload: uploads.Upload, columns: str) -> Dropped:
    with uploads.on_disk(upload) as (path, heard):
        case = read_case(path, columns=columns or None)
    said = [f"Read {len(typed_of(case))} inputs from {upload.name}", *heard]
    hull = values_of(case).word("hull")
    if hull not in HULLS:
        said.append(f"Its hull, {Path(hull).name}, is not opened from here: drop that file in too")
    if table := values_of(case).word("thrust"):
        case = without(case, "thrust")
        said.append(
            f"Its thrust table, {Path(table).name}, is not opened from here: "
            "start the explorer on the case file to use it"
        )
    return Dropped({**fields_of(case), "hull": hull if hull in HULLS else ""}, said)

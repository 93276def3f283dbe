"""Finding x, y and z among a table's columns."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from pressure._files import digitised
from pressure._files.headers import Vocabulary
from pressure._files.layouts import candidates
from pressure._files.rows import readings
from pressure._files.table import Table, TwiceError
from pressure._files.user_columns import NO_INPUT, UserColumns, key_of, parse_columns
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._remarks import listening

_ANY = (-1e12, 1e12)
_VECTORS = "points coordinates cellcenters cell_centers cellcentres centers center c"


def _spellings(axis: str) -> str:
    own = f"{axis}_coordinate {axis}_coord coordinate{axis} coordinate_{axis} {axis}_transom"
    parts = (axis, "xyz".index(axis))
    vectors = [f"{v}_{part}" for v in f"{_VECTORS} position centroid".split() for part in parts]
    return " ".join([own, *vectors])


COORDINATES = [
    *(Quantity(axis, "length", "", *_ANY, _spellings(axis)) for axis in "xyz"),
    *(Quantity(f"{axis}_beams", "ratio", "", *_ANY, f"{axis}/b") for axis in "xyz"),
]
_ROWS_SAMPLED = 50


def table_of_points(
    path: Path, quantities: Iterable[Quantity], encoding: str | None, columns: UserColumns
) -> Table:
    """Fluent and Star-CCM+ write a coordinate twice if it is also among the fields chosen."""
    try:
        return Table(path, quantities, encoding, columns=columns)
    except TwiceError:
        known = Vocabulary(quantities, columns)
        found = candidates(readings(path, encoding)[0], known)[0]
        rows = [(line, cells) for line, cells in found.read() if line > found.line]
        header, seen = list(found.header), set()
        for i, named in enumerate(map(known.recognise, found.header)):
            if named and named.quantity in COORDINATES:
                own = named.quantity.name, named.unit, *("".join(c[i : i + 1]) for _, c in rows)
                header[i] *= own not in seen
                seen.add(own)
        if header == list(found.header):
            raise
    return Table(
        path, quantities, rows=lambda: iter([(found.line, header), *rows]), columns=columns
    )


def is_set_aside(header: str, columns: UserColumns) -> bool:
    told = parse_columns(columns).items()
    return any(key_of(h) == key_of(header) and meant.lower() in NO_INPUT for h, meant in told)


def coordinates_in(path: Path, encoding: str | None, columns: UserColumns) -> Table | None:
    """A first reading that looks only for coordinates; None unless there is a third."""
    own = Vocabulary(COORDINATES)
    # A header that is told to be anything else is no coordinate.
    told = {h: m if own.recognise(m) else "none" for h, m in parse_columns(columns).items()}
    # But a table whose z is set aside still has the headers of one from CFD.
    if not any(own.recognise(m) for m in told.values() if m.startswith("z")):
        for header in [h for h in told if is_set_aside(h, columns)]:
            if (named := own.recognise(header)) and named.quantity.name.startswith("z"):
                del told[header]
    with listening():
        try:
            table = table_of_points(path, COORDINATES, encoding, told)
        except TwiceError:
            if len(digitised.read_sets(path, encoding)) < 2:
                raise
            return None
        except InputError:
            return None  # the ordinary reading gives the cause
        sample = next(table.chunks(_ROWS_SAMPLED)).values
    filled = {name for name, values in sample.items() if np.isfinite(values).any()}
    return table if filled in ({"x", "y", "z"}, {"x_beams", "y_beams", "z_beams"}) else None

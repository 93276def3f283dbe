"""A table of measurements, in any of the forms that reports give them."""

import re
from pathlib import Path

import numpy as np

from pressure._batches.row_solver import INPUTS
from pressure._cases.crafts import water_from
from pressure._cases.settings import Settings
from pressure._constants import GRAVITY
from pressure._files import digitised
from pressure._files.headers import Vocabulary
from pressure._files.numbers import tidy
from pressure._files.table import NoHeaderError, Table, TwiceError
from pressure._files.user_columns import UserColumns
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import QUANTITIES, Quantity
from pressure._inputs.relative import RELATIVE
from pressure._types import Array, Mask

_ANY = (-1e12, 1e12)
_SHARED = ("x_beams", "keel_length", "chine_length")
SETTINGS = {name: QUANTITIES[name] for name in ("trim", "lambda", "cv", "y_beams")}
SETTINGS |= INPUTS
COLUMNS = [
    *(QUANTITIES[name] for name in _SHARED),
    *(q for name, q in SETTINGS.items() if name not in ("method", "drag", "trim")),
    # A model that runs free may be level or bow down.
    QUANTITIES["trim"]._replace(low=-20),
    QUANTITIES["resistance"]._replace(synonyms=QUANTITIES["resistance"].synonyms + " drag"),
    Quantity("cl", "ratio", "", None, 100, "c_l lift_coefficient clb"),
    Quantity("cl_dynamic", "ratio", "", None, 100, "cl_dynamic_prismatic"),
    Quantity("lift", "force", "", None, 1e10, "load"),
    Quantity("c_delta", "ratio", "", None, 1e3, "cdelta cδ c_δ load_coefficient"),
    Quantity("c_r", "ratio", "", None, 1e3),
    Quantity("resistance_over_weight", "ratio", "", None, 100, "r/w r/δ d/w"),
    Quantity("cp_beams", "ratio", "", None, 100, "cp/b lp/b lcp/b"),
    Quantity("cp", "length", "", None, 1000, "lcp centre_of_pressure center_of_pressure"),
    *(Quantity(f"{n}_beams", "ratio", "", None, 100, f"{n}/b") for n in ("lcg", "vcg", "length")),
    Quantity("lcg_aft_of_stem_pct", "ratio", "", 0, 100),
    Quantity("p_q", "ratio", "", *_ANY, "p_over_q p_total_q p_dynamic_q pressure_coefficient"),
    Quantity("pressure", "pressure", "", *_ANY, "p p_total p_dynamic"),
    Quantity("x", "length", "", *_ANY, "x_transom"),
    Quantity("y", "length", "", *_ANY),
    Quantity("x_stagnation", "length", "", *_ANY, "x_stag aft_of_stagnation"),
    Quantity("x_stagnation_beams", "ratio", "", *_ANY, "x_stag_beams x_stag/b x_stagnation/b"),
    Quantity("plan_area_beams2", "ratio", "", 0, 1e3),
    Quantity("run", "text", "", synonyms="run_no run_number run_id"),
    Quantity("doubt", "text", ""),
]
# The words of a `doubt` cell that put each measurement in doubt.
_DOUBTS = {
    "cl": {"cl", "c_delta", "lift"},
    "cl_dynamic": {"cl_dynamic"},
    "cp_beams": {"cp_beams", "cp"},
    "resistance": {"resistance", "resistance_n", "c_r", "resistance_over_weight", "drag"},
    "trim": {"trim", "trim_deg"},
    "lambda": {"lambda", "keel_length", "chine_length"},
    "keel_length": {"keel_length"},
    "chine_length": {"chine_length"},
    "p_q": {"p_q", "pressure"},
}


def read_table(
    path: Path, encoding: str | None, axes: str | None, sets: str | None, columns: UserColumns
) -> Table:
    """An ordinary table of measurements; or with `axes`, points digitised from a figure."""
    if axes is None:
        if sets is not None:
            raise InputError("sets is given without axes; digitised points need both")
        advice = "say what its axes are, as --axes 'x_beams, p_q'"
        try:
            return Table(path, COLUMNS, encoding, columns=columns)
        except InputError as error:
            if isinstance(error, NoHeaderError | TwiceError) and digitised.read_sets(
                path, encoding
            ):
                raise InputError(f"{path} looks digitised from a figure; {advice}") from None
            raise
    if columns:
        raise InputError("columns is given with axes, which names a figure's columns; give one")
    rows, notes = digitised.rows_of(path, encoding, axes, sets, Vocabulary(COLUMNS))
    table = Table(path, COLUMNS, rows=rows)
    table.notes += notes
    for header in table.headers[1:]:
        if not table.vocabulary.recognise(header):
            raise InputError(f"{header!r} is no column of compare; try x_beams, y_beams or p_q")
    return table


class Measured:
    """The file's columns with the user's defaults behind them, and all that follows from both."""

    def __init__(self, table: Table, defaults: Settings) -> None:
        self.table = table
        self.chunk = self.table.whole()
        self.chunk.require_clean()
        self.defaults, self.size = defaults, self.chunk.size
        # For points in three dimensions, those that lie on the bottom.
        self.on_bottom: Mask | None = None
        self.values = {
            name: column
            for name, column in self.chunk.values.items()
            if column.dtype == object or not np.isnan(column).all()
        }
        for name in ("x", "y", "x_stagnation"):
            if name in self.values and self.chunk.has_bare_numbers(name):
                raise InputError(
                    f"{self.table.path}: column {name} has no unit, and reports give it in beams "
                    f"as often as in lengths; name it {name}_beams, or add a unit, as {name} [in]"
                )
        if "y" in self.values and "y_beams" in defaults:  # or the flag would hide the column
            self.values.setdefault("y_beams", np.full(self.size, np.nan))
            self._fill("y_beams", self["y"] / self.need("beam", "y is a length, so give --beam"))
        # The flags that a column leaves no row for.
        self.overruled = [
            name
            for name in defaults.numbers
            if name in self.values and not np.isnan(self.values[name]).any()
        ]
        for name, value in defaults.numbers.items():
            if name in self.values:
                self.values[name] = np.where(np.isnan(self.values[name]), value, self.values[name])
        self.values["density"] = self._density()
        self._derive()

    def __contains__(self, name: str) -> bool:
        return name in self.values or name in self.defaults

    def __getitem__(self, name: str) -> Array:
        """An input or measurement; NaN in the rows that lack it."""
        if name in self.values:
            return self.values[name]
        return np.full(self.size, self.defaults.numbers.get(name, np.nan))

    def _density(self) -> Array:
        self.water_assumed = not any(name in self for name in ("water", "density"))
        kinds = self.values.get("water", np.full(self.size, "", object))
        kinds = np.where(kinds == "", self.defaults.word("water", "sea"), kinds)
        degrees = np.nan_to_num(self["temperature"], nan=15.0)
        density, viscosity = self["density"].copy(), self["viscosity"].copy()
        for kind in set(kinds):
            rows = (kinds == kind) & np.isnan(density + viscosity)
            water = water_from(Settings({"water": kind, "temperature": degrees[rows]}))
            for column, standard in ((density, water.density), (viscosity, water.viscosity)):
                column[rows] = np.where(np.isnan(column[rows]), standard, column[rows])
        self.values["viscosity"] = viscosity
        return density

    def _fill(self, name: str, value: Array) -> None:
        filled = np.where(np.isnan(self[name]), value, self[name])
        if not np.isnan(filled).all():
            self.values[name] = filled

    def _derive(self) -> None:
        beam, fill = self["beam"], self._fill
        buoyancy = self["density"] * GRAVITY * beam**3
        for name, (_, target, reference, resolve) in RELATIVE.items():
            if name in self:
                if reference not in self:
                    raise self.table.missing(reference, f"; {target} is given in terms of it")
                fill(target, resolve(self[name], self[reference]))
                self.values.pop(name, None)
                self.defaults = self.defaults.plus(**{name: None})
        fill("cv", self["speed"] / np.sqrt(GRAVITY * beam))
        fill("speed", self["cv"] * np.sqrt(GRAVITY * beam))
        fill("lambda", (self["keel_length"] + self["chine_length"]) / (2 * beam))
        for name in ("x", "y", "x_stagnation", "cp"):
            fill(f"{name}_beams", self[name] / beam)
        for name in ("lcg", "vcg", "length"):
            fill(name, self[f"{name}_beams"] * beam)
        fill("lcg", self["length"] * (1 - self["lcg_aft_of_stem_pct"] / 100))
        for weight in (self["mass"] * GRAVITY, self["lift"], self["c_delta"] * buoyancy):
            fill("weight", weight)
        fill("resistance", self["c_r"] * buoyancy)
        fill("resistance", self["resistance_over_weight"] * self["weight"])
        q = 0.5 * self["density"] * self["speed"] ** 2
        fill("cl", 2 * self["c_delta"] / self["cv"] ** 2)
        fill("cl", self["weight"] / (q * beam**2))
        fill("p_q", self["pressure"] / q)
        self.values.pop("mass", None)
        self.defaults = self.defaults.plus(mass=None)

    def place(self, x: Array, y: Array, on_bottom: Mask) -> None:
        """Take these positions, in beams from the keel at the transom, for the file's own."""
        self.values |= {"x_beams": x, "y_beams": y}
        self.values.pop("x_stagnation_beams", None)
        self.on_bottom = on_bottom

    def need(self, name: str, advice: str = "") -> Array:
        """A column that every row must have."""
        if name not in self:
            raise self.table.missing(name, advice and f"; {advice}")
        self.chunk.fail_blanks(name, self[name])
        self.chunk.require_clean()
        return self[name]

    def doubted(self, name: str) -> Mask:
        """Rows whose `doubt` cell names this measurement or its source, or names none at all."""
        cells = self.values.get("doubt", [""] * self.size)
        doubts = [set(re.findall(r"\w+", tidy(cell).lower())) - {"no"} for cell in cells]
        every = {word for words in _DOUBTS.values() for word in words}
        return np.array([bool(d & _DOUBTS[name]) or bool(d and not d & every) for d in doubts])

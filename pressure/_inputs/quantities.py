"""Every input, once: its name, kind, allowed values and synonyms.

Python arguments, flags, case-file keys and table columns are all checked against this table.
"""

from typing import NamedTuple

import numpy as np

from pressure._inputs.errors import InputError, refuse, shown
from pressure._types import Array, ArrayLike, Shape

# kind: (unit of a bare number, suffix of a result key)
KINDS = {
    "length": ("m", "_m"),
    "area": ("m²", "_m2"),
    "volume": ("m³", "_m3"),
    "speed": ("m/s", "_m_s"),
    "mass": ("kg", "_kg"),
    "force": ("N", "_n"),
    "power": ("W", "_w"),
    "pressure": ("Pa", "_pa"),
    "density": ("kg/m³", "_kg_m3"),
    "viscosity": ("m²/s", "_m2_s"),
    "temperature": ("°C", "_c"),
    "angle": ("deg", "_deg"),
    "time": ("s", "_s"),
    "percent": ("%", "_percent"),
    "beams": ("beams", "_beams"),
    "ratio": ("", ""),
}
LAYOUTS = ("vee", "single", "normal", "inverse")
# A slam is chosen by the mean of this share of the highest peaks. The first is the default.
SLAMS = ("hundredth", "tenth", "third", "mean", "greatest")
POSITIVE = None


class Quantity(NamedTuple):
    """An input. `kind` is a key of KINDS, or "choice", "methods", "switch" or "text"."""

    name: str
    kind: str
    help: str
    low: float | None = POSITIVE
    high: float = np.inf
    synonyms: str = ""
    choices: tuple[str, ...] = ()

    @property
    def numeric(self) -> bool:
        return self.kind in KINDS

    @property
    def unit(self) -> str:
        return KINDS[self.kind][0] if self.numeric else ""

    @property
    def key(self) -> str:
        """The name with its unit, as a result column."""
        return self.name + KINDS[self.kind][1]

    @property
    def argument(self) -> str:
        """The name as a Python argument."""
        return self.key if self.kind in ("angle", "percent") else self.name

    def check(self, value: object) -> Array:
        """A read-only float copy of `value`, or an error that says what is allowed."""
        try:
            # A Pint quantity would lose its unit in silence, and a masked array its mask.
            masked = isinstance(value, np.ndarray) and np.any(getattr(value, "mask", False))
            if masked or hasattr(value, "units"):
                raise TypeError
            raw = np.asarray(value)
            if value is None or raw.dtype.kind not in "iufO":
                raise TypeError
            array = raw.astype(float)
        except TypeError, ValueError, OverflowError:
            given = "missing" if value is None else shown(value)
            raise InputError(f"{self.name} is {given}; {self._allowed()}") from None
        good = (array > 0 if self.low is None else array >= self.low) & (array <= self.high)
        if not good.all():
            given = f"{{}} {self.unit}".rstrip()
            refuse(~good, f"{self.name} is {given}; {self._allowed()}", array)
        array.flags.writeable = False
        return array[()]

    def _allowed(self) -> str:
        start = "above 0 and at most" if self.low is None else f"from {self.low:g} to"
        return f"it must be a number {start} {self.high:g} {self.unit}".rstrip()


Q = Quantity
_CRAFT = [
    Q(
        "mass",
        "mass",
        "Mass of the craft, or its displaced volume",
        high=1e9,
        synonyms="displacement disp δ ∆",
    ),
    Q("weight", "force", "Weight of the craft, instead of mass", high=1e10),
    Q("beam", "length", "Chine beam", high=200, synonyms="b chine_beam bpx breadth"),
    Q("deadrise", "angle", "Deadrise", 0, 45, "beta β deadrise_angle dead_rise"),
    Q(
        "deadrise_mid",
        "angle",
        "Deadrise at mid-length: warps the bottom from the transom's",
        0,
        45,
    ),
    Q(
        "lcg",
        "length",
        "Centre of gravity, forward of the transom, or as 40%",
        high=500,
        synonyms="xcg",
    ),
    Q("vcg", "length", "Centre of gravity, above the keel", 0, 100, "zcg"),
    Q("length", "length", "Hull length", high=1000, synonyms="loa hull_length"),
    Q(
        "gyradius",
        "length",
        "Radius of gyration in pitch (default a quarter of the length)",
        high=500,
    ),
    Q("thrust_angle", "angle", "Thrust line to the keel, bow up", -30, 30, "epsilon ε shaft_angle"),
    Q("thrust_offset", "length", "Thrust line below the centre of gravity", -100, 100),
    Q("layout", "choice", "Hull layout, for the panel method", choices=LAYOUTS),
    Q("gap", "beams", "Clear gap between a catamaran's hulls", high=50),
]
_HULL = [
    Q("hull", "text", "Offsets table or surface mesh of a real hull, or 'example'"),
    Q("hull_units", "text", "Length unit of the hull file (default: the one it states, or m)"),
    Q("hull_forward", "text", "Axis of the hull file that points to the bow (default: found)"),
    Q("hull_encoding", "text", "Code page of a table of offsets, if not Windows-1252"),
    Q("hull_up", "text", "Axis of the hull file that points up (default: found)"),
]
_ADDED = [
    Q("flap_chord", "length", "Chord of the trim flaps", 0, 20),
    Q("flap_span", "length", "Span of all flaps together (default the transom's beam)", 0, 200),
    Q("flap_angle", "angle", "Flap deflection, down", 0, 45, "flap_deflection"),
    Q("air_area", "area", "Frontal area above the water", 0, 1e4, "frontal_area"),
    Q("air_cd", "ratio", "Air drag coefficient (default 0.7)", 0, 5),
    Q("appendage_area", "area", "Reference area of the appendages", 0, 1e3),
    Q("appendage_cd", "ratio", "Drag coefficient on that area", 0, 5),
    Q("appendage", "percent", "Appendage drag as a share of bare-hull resistance", 0, 200),
    Q("spray", "switch", "Whisker-spray drag (default on for long-hull alone)"),
]
_WATERLINE = [
    Q("waterline_length", "length", "Waterline length at rest", high=1000, synonyms="lwl"),
    Q("waterline_beam", "length", "Waterline beam (default the beam)", high=200, synonyms="bwl"),
    Q("rest_draft", "length", "Draught at rest", high=50, synonyms="rest_draught"),
    Q("entrance_angle", "angle", "Half angle of entrance", high=90, synonyms="ie"),
    Q("transom_ratio", "ratio", "Immersed transom area over greatest section area", 0, 1),
    Q("block_coefficient", "ratio", "Block coefficient, for the wetted surface", None, 1, "cb"),
]
_POWER = [
    Q("efficiency", "ratio", "Overall propulsive efficiency", high=1, synonyms="opc eta η"),
    Q("margin", "percent", "Power margin", 0, 200),
    Q(
        "power",
        "power",
        "Shaft power. With an efficiency, it adds a row at the top speed",
        high=1e10,
    ),
    Q(
        "thrust",
        "force",
        "Thrust, or a table of speed and thrust: adds a row at the top speed",
        high=1e10,
    ),
]
_WATER = [
    Q("water", "choice", "Water (default sea)", choices=("sea", "fresh")),
    Q("temperature", "temperature", "Water temperature (default 15)", 0, 40, "temp"),
    Q("density", "density", "Water density", 500, 2000, "rho ρ water_density"),
    Q("viscosity", "viscosity", "Kinematic viscosity", 1e-8, 1e-4, "nu ν kinematic_viscosity"),
    Q(
        "wave_height",
        "length",
        "Significant height of head seas, for a hull with a length",
        0,
        30,
        "hs h_sig",
    ),
]
_RUN = [
    Q("speed", "speed", "Speed", 0, 500, "v velocity boat_speed model_speed"),
    Q("method", "methods", "Method, or a list of them (default morabito)"),
    Q("drag", "choice", "Drag terms (default the method's own)", choices=("savitsky", "cahi")),
    Q("friction", "choice", "Friction line (default ittc57)", choices=("ittc57", "schoenherr")),
    Q("allowance", "ratio", "Added to C_F (default 0.0004)", -0.001, 0.01, "ca c_a"),
    Q("roughness", "length", "Mean roughness, as 150um, in place of the allowance", 0, 0.01),
    Q("trim", "angle", "Trim to hold, in place of the LCG, which is then found", high=45),
    Q("preplaning", "switch", "Join Mercier–Savitsky to the planing method in one curve"),
    Q("hump_factor", "switch", "Apply Blount and Fox's factor to the savitsky method"),
    Q("map_speed", "speed", "Speed of the pressure map, when there are several", high=500),
    Q("name", "text", "Title of the report"),
    Q(
        "columns",
        "text",
        'What the headers of the tables mean, as "Vitesse=speed [kn], Effort=thrust"',
    ),
]
SECTIONS = {
    "craft": _CRAFT + _HULL,
    "added": _ADDED,
    "waterline": _WATERLINE,
    "propulsion": _POWER,
    "environment": _WATER,
    "run": _RUN,
}
_OTHER = [
    Q("trim", "angle", "Trim of the keel", high=45, synonyms="tau τ trim_angle running_trim"),
    Q("lambda", "ratio", "Mean wetted length in beams", high=100, synonyms="λ lam lambda_m"),
    Q("cv", "ratio", "Speed coefficient V/√(gb)", high=1000, synonyms="c_v speed_coefficient"),
    Q("x_beams", "ratio", "Distance forward of the transom, in beams", -1e6, 1e6, "x/b"),
    Q("y_beams", "ratio", "Distance from the keel, in beams", -1e6, 1e6, "y/b"),
    Q("nominal_length", "beams", "Keel length below the calm water", high=50),
    Q("domain", "ratio", "Multiplies the free surface round the hull (default 1)", 0.5, 10),
    Q("scale", "ratio", "Ship length over model length", high=1000),
    Q("resistance", "force", "Resistance", high=1e10, synonyms="r rt total_resistance drag_force"),
    Q("keel_length", "length", "Wetted keel length", None, 1000, "lk l_k wetted_keel_length"),
    Q("chine_length", "length", "Wetted chine length", 0, 1000, "lc l_c wetted_chine_length"),
    Q("wetted_area", "area", "Running wetted area", high=1e6, synonyms="wetted_surface"),
]
# Only `waves` takes these, so no case file or table has them.
IN_WAVES = [
    Q("wavelength", "length", "Length of regular waves", high=100_000),
    Q("wave_period", "time", "Period of the peak of a JONSWAP spectrum", high=60),
    Q("stations", "length", "Further places for accelerations, forward of the transom", 0, 1000),
    Q("refinement", "ratio", "Multiplies the strips and the steps (default 1)", 0.5, 8),
]
CASE = {q.name: q for group in SECTIONS.values() for q in group}
QUANTITIES = CASE | {q.name: q for q in (*_OTHER, *IN_WAVES)}


def check(name: str, value: ArrayLike | None) -> Array:
    return QUANTITIES[name].check(value)


def flatten(arrays: dict[str, Array]) -> tuple[Shape, dict[str, Array]]:
    """The common shape, and each array as a column of that size. Scalars stay scalars."""
    shapes = {name: a.shape for name, a in arrays.items() if a.ndim}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {s}" for name, s in shapes.items())
        raise InputError(f"the shapes of the inputs do not broadcast: {listed}") from None
    return shape, arrays | {name: np.broadcast_to(arrays[name], shape).ravel() for name in shapes}


def whole_number(name: str, value: object, low: int, high: int) -> int:
    if not isinstance(value, int | np.integer) or not low <= value <= high:
        raise InputError(f"{name} is {value!r}; it must be a whole number from {low} to {high}")
    return int(value)

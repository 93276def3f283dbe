"""The boat."""

from dataclasses import KW_ONLY, InitVar, dataclass, fields

from pressure._constants import GRAVITY
from pressure._inputs.errors import InputError, choose, refuse, require
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import CASE, LAYOUTS, check, flatten
from pressure._types import Array, ArrayLike

# An input on the left means nothing without the one on the right.
_NEEDS = (
    ("flap_chord", "flap_angle"),
    ("flap_angle", "flap_chord"),
    ("flap_span", "flap_chord"),
    ("air_cd", "air_area"),
    ("appendage_area", "appendage_cd"),
    ("appendage_cd", "appendage_area"),
    ("margin", "efficiency"),
)


@dataclass(frozen=True, eq=False)
class Craft:
    """A boat, or an array of boats.

    Give `beam` and `deadrise_deg` for a prism, or `hull` for a real bottom. Any number may be an
    array, and the arrays broadcast. A term that is left out is off. A craft cannot be changed.

    Parameters
    ----------
    weight : array_like, optional
        Weight, in N; for a catamaran that of the whole craft. Give this or `mass`.
    beam : array_like, optional
        Beam between the chines, in m; for a catamaran that of one hull.
    deadrise_deg : array_like, optional
        Deadrise, in degrees from 0 to 45.
    lcg : array_like
        Centre of gravity, in m forward of the transom.
    mass : array_like, optional
        Mass, in kg. It is kept as the `weight`.
    vcg : array_like, optional
        Centre of gravity, in m above the keel.
    length : array_like, optional
        Length of the hull, in m. Without it, a wetted keel that is too long cannot be seen.
    gyradius : array_like, optional
        Radius of gyration in pitch, in m. By default it is a quarter of the length.
    thrust_angle_deg : array_like, optional
        Angle of the thrust line to the keel, in degrees; positive if the thrust lifts. With no
        thrust line, the craft is towed level.
    thrust_offset : array_like, optional
        Distance of the thrust line below the centre of gravity, in m.
    hull : Hull, optional
        A real bottom, in place of `beam`, `deadrise_deg` and `length`.
    layout : {"vee", "single", "normal", "inverse"}, default "vee"
        The layout of the hulls, as for `panel`.
    gap : array_like, optional
        Clear width between a catamaran's hulls, in beams.
    flap_chord : array_like, optional
        Chord of the trim flaps, in m.
    flap_span : array_like, optional
        Span of all the flaps together, in m. By default it is the transom's beam.
    flap_angle_deg : array_like, optional
        Their angle down from the bottom, in degrees.
    air_area : array_like, optional
        Frontal area above the water, in m².
    air_cd : array_like, optional
        The air's drag coefficient on that area. By default it is 0.7.
    appendage_area : array_like, optional
        Reference area of the appendages, in m².
    appendage_cd : array_like, optional
        Their drag coefficient on that area.
    appendage_percent : array_like, optional
        Their drag as a percentage of the bare hull's resistance.
    waterline_length, waterline_beam, rest_draft : array_like, optional
        The waterline's length and beam and the draught at rest, in m. These and the next three are
        for the pre-planing regression, and by default come from `rest`.
    entrance_angle_deg : array_like, optional
        Half the angle of the waterline at the bow, in degrees.
    transom_ratio : array_like, optional
        Immersed area of the transom over that of the greatest section.
    block_coefficient : array_like, optional
        Block coefficient. If it is given, the regression takes its wetted surface from it.
    efficiency : array_like, optional
        Overall propulsive efficiency, up to 1. With it, results have a shaft power.
    margin_percent : array_like, optional
        What is added to that power, as a percentage. It needs an `efficiency`.

    Examples
    --------
    >>> import pressure
    >>> round(float(pressure.Craft(mass=1000, beam=2.0, deadrise_deg=15, lcg=2.2).weight))
    9807
    """

    weight: ArrayLike | None = None
    beam: ArrayLike | None = None
    deadrise_deg: ArrayLike | None = None
    lcg: ArrayLike | None = None
    _: KW_ONLY
    mass: InitVar[ArrayLike | None] = None
    vcg: ArrayLike | None = None
    length: ArrayLike | None = None
    gyradius: ArrayLike | None = None
    thrust_angle_deg: ArrayLike | None = None
    thrust_offset: ArrayLike | None = None
    hull: Hull | None = None
    layout: str = "vee"
    gap: ArrayLike | None = None
    flap_chord: ArrayLike | None = None
    flap_span: ArrayLike | None = None
    flap_angle_deg: ArrayLike | None = None
    air_area: ArrayLike | None = None
    air_cd: ArrayLike | None = None
    appendage_area: ArrayLike | None = None
    appendage_cd: ArrayLike | None = None
    appendage_percent: ArrayLike | None = None
    waterline_length: ArrayLike | None = None
    waterline_beam: ArrayLike | None = None
    rest_draft: ArrayLike | None = None
    entrance_angle_deg: ArrayLike | None = None
    transom_ratio: ArrayLike | None = None
    block_coefficient: ArrayLike | None = None
    efficiency: ArrayLike | None = None
    margin_percent: ArrayLike | None = None

    def __post_init__(self, mass: ArrayLike | None) -> None:
        if mass is not None and self.weight is not None:
            raise InputError("mass and weight are both given; give only one")
        if mass is None and self.weight is None:
            raise InputError("mass is missing; give mass or weight")
        if mass is not None:
            object.__setattr__(self, "weight", check("mass", mass) * GRAVITY)
        for argument, quantity in NUMBERS.items():
            value = getattr(self, argument)
            if value is not None:
                object.__setattr__(self, argument, quantity.check(value))
        object.__setattr__(self, "layout", check_layout(self.layout, self.gap))
        if self.hull is not None:
            check_hull(self.hull, beam=self.beam, deadrise=self.deadrise_deg, length=self.length)
        given = numbers_of(self)
        flatten(given)
        for name, partner in _NEEDS:
            if name in given and partner not in given:
                raise InputError(f"{name} is given without {partner}; give both or neither")
        for part, whole in (("lcg", "length"), ("flap_span", "beam")):
            if part in given and whole in given:
                message = f"{part} is {{}} m; it must not exceed the {whole}, {{}} m"
                refuse(given[part] > given[whole] * (1 + 1e-9), message, given[part], given[whole])


NUMBERS = {
    q.argument: q
    for q in CASE.values()
    if q.numeric and q.argument in {field.name for field in fields(Craft)}
}


def numbers_of(craft: Craft) -> dict[str, Array]:
    """The craft's given numbers by input name. A real hull adds its equivalent prism."""
    own = vars(craft)
    given = {q.name: own[a] for a, q in NUMBERS.items() if own[a] is not None}
    if (hull := craft.hull) is not None:
        given |= {"beam": hull.beam, "deadrise": hull.deadrise_deg, "length": hull.length}
    return given


def check_layout(layout: str, gap: ArrayLike | None) -> str:
    layout = choose("layout", layout, LAYOUTS)
    if layout in ("normal", "inverse") and gap is None:
        raise InputError(f"gap is missing; the {layout} layout is a catamaran and needs one")
    if layout == "single" and gap is not None:
        raise InputError("gap is given for a single hull; use layout normal, inverse or vee")
    return layout


def check_hull(hull: object, **replaced: ArrayLike | None) -> None:
    require("hull", hull, Hull, "a Hull, as read_hull returns")
    for name, value in replaced.items():
        if value is not None:
            raise InputError(f"{name} is given as well as a hull, which sets it; give only one")

"""The boat."""

from __future__ import annotations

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
    """A boat, or an array of boats, in SI units and degrees.

    Give `weight` in newtons, or `mass` in kilograms, which is kept as its weight. `lcg` runs
    forward from the transom and `vcg` up from the keel. Give `beam` and `deadrise_deg` for a
    prism, or `hull` for a real bottom. What is left as None is off. For a catamaran the weight is
    the whole craft's, `beam` one hull's and `gap` in beams.
    docs/case-file.md describes each field.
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

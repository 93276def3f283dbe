"""Pressure loads on the user's own mesh."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from pressure._fields.base import Field
from pressure._files.meshes.surface import CARDS, Surface, read_surface
from pressure._files.output import TABLES, check_output, whole_file
from pressure._files.text import PathLike, as_path
from pressure._files.units import to_si
from pressure._files.writers import write_table
from pressure._hull_reading.axes import axes
from pressure._hull_reading.placing import (
    check_mesh_units,
    keel_behind,
    named_axes,
    origin_from,
    placed,
    usual_axes,
)
from pressure._hull_reading.reading import metres_per, scale_of
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import Quantity
from pressure._methods import table
from pressure._pressure_meshes import inertia, mismatch, misplacement
from pressure._pressure_meshes.bottom import check_afloat
from pressure._pressure_meshes.bow import REMEDY, load_ahead, overhang_of
from pressure._pressure_meshes.flaps import flap_note
from pressure._pressure_meshes.pressing import pressures_on
from pressure._pressure_meshes.skin import Skin
from pressure._pressure_meshes.writing import write_mesh
from pressure._remarks import remark
from pressure._results.display import text
from pressure._results.record import Record, record_lines
from pressure._results.result import Result, bottom_of, column, record_of
from pressure._types import Array, ArrayLike, Column, Columns

SUFFIXES = (".vtu", ".vtk", *TABLES, *CARDS)
# In beams. A keel that runs further behind the user's origin puts that in doubt.
_MOST_BEHIND = 0.02
# Cards that carry this much more than they should are refused.
_MOST_EXCESS = 0.02


@dataclass(frozen=True, eq=False)
class FaceLoads:
    """The mean pressure on each face of a mesh, as `face_loads` returns it.

    Attributes
    ----------
    lift_n : float
        The lift of all the faces, in N.
    cp_m : float
        Their centre of pressure, in m forward of the transom.
    lift_share : float
        That lift over the solved one. It is 1 on a whole bottom, and 0.5 on a half.
    notes : mapping of str
        What is amiss if the share is neither, and any lift that is on no face, such as the flaps'.
    balance : mapping of float
        For an instant in waves, the accelerations of the rigid craft that balance these loads,
        gravity included: "balance_up_g" square to the keel, "balance_forward_g" along it, and
        "balance_pitch_deg_s2" bow up about the centre of gravity. It is empty in calm water, and
        for a mesh that is only part of the bottom.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> result = pressure.solve(craft, 16)
    >>> pressure.bottom_mesh(result, resolution=8).write("bottom.vtu")  # in place of yours
    >>> loads = pressure.face_loads(result, "bottom.vtu", forward="x", up="z", origin=(0, 0, 0))
    >>> loads.write("loads.csv")
    """

    lift_n: float
    cp_m: float
    lift_share: float
    notes: Mapping[str, str]
    _columns: Columns
    _surface: Surface
    _sources: tuple[Path, ...]
    _metres: float
    _expected_share: float
    _most_excess: float
    balance: Mapping[str, float]
    _comments: tuple[str, ...]
    _record: Record

    def to_dict(self) -> dict[str, Column]:
        """Give a row for each face, in the file's order.

        Returns
        -------
        dict of numpy.ndarray
            Columns of equal length, each with its unit at the end of its name.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
        >>> result = pressure.solve(craft, 16)
        >>> pressure.bottom_mesh(result, resolution=8).write("bottom.vtu")  # in place of yours
        >>> loads = pressure.face_loads(result, "bottom.vtu", forward="x", up="z", origin=(0, 0, 0))
        >>> "p_total_pa" in loads.to_dict()
        True
        """
        return {name: values.copy() for name, values in self._columns.items()}

    def write(self, path: PathLike, pressure_unit: str | None = None) -> None:
        """Write the loads as a mesh, a table or cards for a structural solver.

        Parameters
        ----------
        path : path
            The file. Its suffix is .vtu or a table's; .bdf, .nas or .fem for Nastran's PLOAD4
            cards; or .inp for Abaqus's DLOAD cards.
        pressure_unit : str, optional
            The unit of the cards, as "MPa". It must be given unless the mesh is in metres.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
        >>> result = pressure.solve(craft, 16)
        >>> pressure.bottom_mesh(result, resolution=8).write("bottom.vtu")  # in place of yours
        >>> loads = pressure.face_loads(result, "bottom.vtu", forward="x", up="z", origin=(0, 0, 0))
        >>> loads.write("loads.vtu")
        """
        path = check_output(path, SUFFIXES, self._sources)
        suffix, surface = path.suffix.lower(), self._surface
        if suffix in TABLES:
            write_table(self._columns, path)
        elif suffix in CARDS:
            if self.lift_share > self._expected_share * (1 + self._most_excess):
                raise InputError(
                    f"the faces carry {self.lift_share:.3f} of the lift, not "
                    f"{self._expected_share:g}, so no cards are written; write .vtu to see where"
                )
            pascals = card_unit(pressure_unit, self._metres)
            signed = self._columns["p_along_normal_pa"] / pascals
            cards = surface.numbers[signed != 0], signed[signed != 0], pressure_unit or "Pa"
            comments = [*record_lines(self._record), *self._comments]
            lines = CARDS[suffix](*cards, surface.parts.prefix, comments)
            with whole_file(path) as scratch:
                scratch.write_text("".join(f"{line}\n" for line in lines), "utf-8")
        else:
            ends = np.cumsum([len(block) for block in surface.parts.blocks])[:-1]
            data = {name: np.split(values, ends) for name, values in self._columns.items()}
            write_mesh(
                path, surface.parts.points, surface.parts.blocks, self._record, cell_data=data
            )


def card_unit(unit: str | None, metres: float) -> float:
    """Pascals in the cards' unit."""
    if unit is None and metres != 1:
        raise InputError(
            "the mesh is not in metres, so the cards' unit must be given (--pressure-unit MPa)"
        )
    return float(to_si(1.0, unit or "", Quantity("pressure_unit", "pressure", "")))


@np.errstate(all="ignore")
def face_loads(
    result: Result,
    mesh: PathLike,
    row: int | None = None,
    *,
    units: str = "m",
    forward: str | None = None,
    up: str | None = None,
    origin: ArrayLike | None = None,
) -> FaceLoads:
    """Average a running craft's pressure over each face of your own mesh.

    Only the outer, wetted skin is loaded. For a slam in waves, the hull is rigid, the load is no
    class rule, and no measured pressure checks it.

    Parameters
    ----------
    result : SolveResult or InstantResult
        What `solve` returns, for a method that has a pressure field; or an instant of `waves`.
    mesh : path
        A surface mesh or a finite-element deck of the same hull, half or whole.
    row : int, optional
        Which row of the result, counted flat from 0. It is needed if there are several.
    units : str, default "m"
        The mesh's unit of length.
    forward, up : str, optional
        The file's axes that point to the bow and up, as "y" or "-x". By default they are found from
        the shape.
    origin : array_like, optional
        The keel at the transom, as x, y and z in the file's coordinates. By default it is found
        from the mesh, which must then reach the keel and the transom.

    Returns
    -------
    FaceLoads
        The mean pressure on each face in Pa, and the lift that these add up to.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> result = pressure.solve(craft, 16)
    >>> pressure.bottom_mesh(result, resolution=8).write("bottom.vtu")  # in place of yours
    >>> loads = pressure.face_loads(result, "bottom.vtu", forward="x", up="z", origin=(0, 0, 0))
    >>> round(loads.lift_share, 1)
    1.0
    """
    attitude, path = bottom_of(result, row), as_path("mesh", mesh)
    field, beam, pascals = attitude.field, attitude.beam, attitude.pascals
    if pascals is None or beam is None or not isinstance(field, Field):
        able = table.listed(lambda method: method.has_field)
        raise InputError(f"face loads need a craft solved by {able}")
    check_afloat(attitude)
    check_mesh_units(units)
    surface = read_surface(path)
    metres = scale_of(surface, units)
    if metres != metres_per(units):
        remark(f"mesh_units: {units} is not used, since {path.name} states its own unit")
    corners, frame = _in_hull_axes(surface.corners, metres, *named_axes(forward, up), origin)
    corners = corners / beam
    cause = partial(misplacement.cause, surface.corners, field, beam, metres, frame)
    if origin is not None and (behind := keel_behind(corners)) > _MOST_BEHIND:
        remark(
            f"the origin is taken as told, but the mesh's keel runs on {text(behind * beam)} m "
            "behind it; it should be the keel at the transom"
        )
    corners[..., 2] -= corners[..., 0] * field.surface.body.keel_slope_in_file
    skin = Skin(corners, field)

    solved = sum(column(result, key)[row or 0] for key in ("lift_dynamic_n", "lift_static_n"))
    expected = 0.5 if min(abs(f(corners[..., 1])) for f in (np.min, np.max)) < 1e-3 else 1.0
    cos, sin = np.cos(attitude.trim), np.sin(attitude.trim)
    pressures, inward = pressures_on(skin, expected * solved / (pascals * beam**2 * cos))
    if not pressures.any():
        raise InputError(
            f"no face of {mesh} lies on the wetted bottom; check its unit and axes (--mesh-units, "
            f"--mesh-forward, --mesh-up, --origin){cause()}"
        )

    def by_face(values: Array) -> Array:
        return np.bincount(surface.face_of, values, surface.numbers.size).astype(float)

    area = by_face(skin.area)
    dynamic, static = (
        pascals * by_face(p * skin.area) / np.maximum(area, 1e-300) for p in pressures
    )
    push = (pascals * beam**2 * pressures.sum(0) * inward)[:, None] * skin.normal
    force = by_face(push[:, 2] * cos + push[:, 0] * sin)
    place = [beam * by_face(c * skin.area) / np.maximum(area, 1e-300) for c in skin.centre.T]
    columns: Columns = {
        "element_id": surface.numbers,
        **dict(zip(("x_m", "y_m", "z_m"), place, strict=True)),
        "area_m2": area * beam**2,
        "p_dynamic_pa": dynamic,
        "p_static_pa": static,
        "p_total_pa": dynamic + static,
        # The water pushes into the hull, whichever way the face is wound.
        "p_along_normal_pa": (dynamic + static) * np.sign(by_face(inward * skin.area)) + 0.0,
        "lift_n": force,
    }
    upward = by_face(push[:, 2])
    lift, cp = float(force.sum()), float(upward @ place[0] / upward.sum())
    notes, due, due_cp = {}, expected, column(result, "cp_m")[row or 0]
    end, keel = beam * corners[..., 0].max(), beam * float(field.surface.edges.keel_length)
    overhang = overhang_of(attitude)
    if overhang and end < keel:
        # The mesh is judged only on the bottom that the boat has.
        ahead, moment = load_ahead(field, max(overhang.bow, end) / beam)
        normal = solved / (pascals * beam**2 * cos)
        due *= 1 - ahead / normal
        due_cp = (due_cp * normal - beam * moment) / (normal - ahead)
        notes["wetted_past_bow"] = (
            f"{overhang.cause}, so {100 * ahead / normal:.2g} % of the lift acts where there is no "
            f"boat, and is on no face: {REMEDY}"
        )
    hint = ""
    if not overhang and origin is None and end < keel and field.surface.body.is_prism:
        hint = (
            f". It ends at {text(end)} m and the prism is wetted to {text(keel)} m: if the boat "
            f"ends there too, the mesh is not at fault, so {REMEDY}"
        )
    slack = mismatch.slack_for(attitude, solved)
    is_whole = abs(lift / solved / due - 1) <= slack
    hint = hint if is_whole else cause() + hint
    notes |= mismatch.notes_on(surface, (lift / solved, due), (cp, due_cp), slack, hint)
    if flaps := flap_note(attitude):
        notes["flaps_left_out"] = flaps
    balance: dict[str, float] = {}
    comments: tuple[str, ...] = ()
    if attitude.inertia is not None:
        if is_whole:
            balance = inertia.balancing(attitude.inertia, beam * skin.centre, push / expected)
        comments = tuple(inertia.comments(attitude.inertia, balance))
        notes["rigid hull"] = inertia.RIGID
        if "coarse_faces" in notes:
            notes["coarse_faces"] += "; so their pitching moment is out, and may be reversed"
    return FaceLoads(
        lift_n=lift,
        cp_m=cp,
        lift_share=float(lift / solved),
        notes=notes,
        balance=balance,
        _columns=columns,
        _surface=surface,
        _sources=(path, *surface.parts.includes),
        _metres=metres,
        _expected_share=expected,
        _most_excess=max(_MOST_EXCESS, slack),
        _comments=comments,
        _record=record_of(result, row),
    )


def _in_hull_axes(
    corners: Array, metres: float, forward: str | None, up: str | None, origin: ArrayLike | None
) -> tuple[Array, tuple[str, str]]:
    if origin is None:
        return placed(corners * metres, forward, up)
    frame = usual_axes(forward, up)
    return (corners - origin_from(origin)) @ axes(*frame).T * metres, frame

"""The results of each call, with every column declared and described."""

from dataclasses import dataclass

from pressure._results import display
from pressure._results.result import Key, Result
from pressure._types import Array, Columns, Words

Number = Key[Array]
Word = Key[Words]
_PEAK = (
    "It is the bottom's, so a square bow's face does not count. For morabito-shuford it is plain "
    "Morabito's and not the map's, whose reshaping moves the peak without evidence."
)


@dataclass(frozen=True, eq=False, repr=False)
class LiftResult(Result):
    """Lift at a given attitude, as `lift` returns it.

    It is a `Result`. Lengths are in beams b, pressures are over q = ρV²/2, and lift is over q b².

    Examples
    --------
    >>> import pressure
    >>> round(float(pressure.lift(4, 20, 5, 4).dynamic_share), 2)
    0.59
    """

    trim_deg = Number("Trim of the keel, bow up.")
    deadrise_deg = Number("Deadrise; a real hull's at mid-length.")
    lambda_ = Number("Wetted area in plan over the beam squared.")
    cv = Number("Speed coefficient V/√(gb).")
    cl = Number("Lift over q b².")
    cl_dynamic = Number("The dynamic part of `cl`.")
    cl_static = Number("The buoyant part of `cl`.")
    dynamic_share = Number("The dynamic part over the whole.")
    cp_beams = Number("Centre of pressure, forward of the transom.")
    p_peak_q = Number("Greatest dynamic pressure over q. " + _PEAK)
    keel_length_beams = Number("Wetted length of the keel.")
    chine_length_beams = Number("Wetted length of the chine; 0 if it is dry.")
    wetted_beam_beams = Number("Wetted beam; below 1 with dry chines.")
    cl_lower = Number("Lower end of the 80 % band of `cl`; NaN where nothing was measured.")
    cl_upper = Number("Upper end of the 80 % band of `cl`.")


@dataclass(frozen=True, eq=False, repr=False)
class FieldResult(Result):
    """Pressures at points of the bottom, as `field` returns them.

    It is a `Result`. Lengths are in beams, and pressures are over q = ρV²/2.

    Examples
    --------
    >>> import pressure
    >>> pressure.field(4, 20, 5, 4, x_beams=[1, 2, 9], y_beams=0).p_total_q.round(3)
    array([0.052, 0.047, 0.   ])
    """

    trim_deg = Number("Trim of the keel, bow up.")
    deadrise_deg = Number("Deadrise; a real hull's at mid-length.")
    lambda_ = Number("Wetted area in plan over the beam squared.")
    cv = Number("Speed coefficient V/√(gb).")
    x_beams = Number("The point's distance forward of the transom.")
    y_beams = Number("The point's distance from the keel.")
    p_dynamic_q = Number("Dynamic pressure over q.")
    p_static_q = Number("Buoyant pressure over q.")
    p_total_q = Number("Dynamic and buoyant pressure together, over q.")


@dataclass(frozen=True, eq=False, repr=False)
class SolveResult(Result):
    """A running craft, as `solve`, `solve_case` and the searches return it.

    It is a `Result`, and each column's name ends in its unit. A term that is off is 0, and what a
    method does not give is NaN.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> result = pressure.solve(craft, 16)
    >>> result.status, result.porpoising
    ('ok', 'stable')
    """

    speed_m_s = Number("Speed.")
    speed_kn = Number("Speed in knots.")

    # Every method gives the answers from here to `porpoising`, in this order.
    # A term that is off is 0, and what a method does not know is NaN.
    trim_deg = Number("Running trim of the keel, bow up.")
    lambda_ = Number("Wetted area in plan over the beam squared.")
    keel_length_m = Number("Wetted length of the keel.")
    chine_length_m = Number("Wetted length of the chine; 0 if it is dry.")
    draft_m = Number("Depth of the keel at the transom below the calm water.")
    lift_dynamic_n = Number("Dynamic lift of the bottom.")
    lift_static_n = Number("Buoyant lift.")
    resistance_n = Number("Resistance in calm water: the sum of its parts.")
    effective_power_w = Number("Resistance times speed.")
    pressure_resistance_n = Number("Drag of the pressure on the bare hull.", 0.0)
    friction_resistance_n = Number("Friction on the bottom.", 0.0)
    side_resistance_n = Number("Friction on the wet sides; only `long-hull` counts it.", 0.0)
    wavemaking_resistance_n = Number("What `long-hull` adds for waves below planing speed.", 0.0)
    flap_resistance_n = Number("The flaps' own drag.", 0.0)
    spray_resistance_n = Number("Whisker-spray drag; only `long-hull` has it by default.", 0.0)
    air_resistance_n = Number("Air drag.", 0.0)
    appendage_resistance_n = Number("Appendage drag.", 0.0)
    hump_resistance_n = Number("What Blount and Fox's factor adds; it may be negative.", 0.0)
    preplaning_resistance_n = Number(
        "What the pre-planing regression adds; it may be negative.", 0.0
    )
    thrust_n = Number("Thrust along its line, in calm water.")
    shaft_power_w = Number("Shaft power with its margin, if there is an efficiency.")
    sinkage_m = Number("Depth of the keel at the LCG below the calm water.")
    rise_m = Number("Rise of the centre of gravity from rest; NaN without a length.")
    wetted_area_m2 = Number("True area of the wetted bottom.")
    cp_m = Number("Centre of pressure, forward of the transom.")
    p_peak_pa = Number("Greatest dynamic pressure. " + _PEAK)
    bottom_speed_m_s = Number("Mean speed of the water along the bottom.")
    reynolds = Number("Reynolds number of the bottom's friction.")
    cf = Number("Friction coefficient, without the allowance.")
    side_wetting_m = Number("Length over which the flow clings to the sides.")
    flap_lift_n = Number("Lift of the flaps.", 0.0)
    flap_hinge_moment_n_m = Number("Hinge moment of the flaps.", 0.0)
    wave_resistance_n = Number("Resistance that head seas add.", 0.0)
    resistance_in_waves_n = Number("Resistance with head seas.")
    shaft_power_in_waves_w = Number("Shaft power with head seas.")
    impact_cg_g = Number("Mean impact acceleration at the centre of gravity.")
    impact_bow_g = Number("Mean impact acceleration at the bow.")
    impact_cg_tenth_g = Number("Mean of the highest tenth of the impacts at the centre of gravity.")
    impact_bow_tenth_g = Number("Mean of the highest tenth of the impacts at the bow.")
    porpoising_limit_deg = Number("Trim above which Savitsky's chart has porpoising.")
    porpoising_margin_deg = Number("The porpoising limit less the trim.")
    damping_ratio = Number("Damping of the least damped heave and pitch; below 0 it grows.")
    pitch_period_s = Number("Period of the least damped motion; NaN if it does not oscillate.")
    trim_lower_deg = Number("Lower end of the trim's 80 % band; NaN where nothing was measured.")
    trim_upper_deg = Number("Upper end of the trim's 80 % band.")
    resistance_lower_n = Number("Lower end of the resistance's 80 % band.")
    resistance_upper_n = Number("Upper end of the resistance's 80 % band.")
    planing_share = Number("The planing method's share in a joined curve, from 0 to 1.")
    handover_from_m_s = Number("Speed at which the regression starts to hand over.")
    handover_to_m_s = Number("Speed at which the regression has handed over.")

    porpoising = Word('The verdict: "stable", "marginal", "porpoising" or "unknown".')
    source = Word("The method that gave this row of a joined curve.")
    drag = Word("Whose drag terms were used.")
    cv = Number("Speed coefficient V/√(gb).")
    froude_volume = Number("Volume Froude number V/√(g ∇^⅓).")
    point = Word('"speed" or "top speed". Only for a case with a power or a thrust.')
    top_speed_lower_kn = Number("The top speed at the upper end of the resistance's band.")
    top_speed_upper_kn = Number("The top speed at the lower end of the resistance's band.")
    hump_speed_kn = Number("Speed of the hump on the way to the top speed; NaN if there is none.")
    hump_margin_percent = Number("Power or thrust to spare at the hump, over what is needed.")
    lcg_m = Number("The LCG. Only where it is swept or searched for.")
    flap_angle_deg = Number("The flap angle. Only where it is swept or searched for.")

    def _headline(self, table: Columns) -> list[str]:
        return display.solve_keys(table)


@dataclass(frozen=True, eq=False, repr=False)
class CaptiveResult(Result):
    """A craft that is held at a trim and a draught, as `captive` returns it.

    It is a `Result`. All its columns but `lift_n` and `moment_n_m` are as in a `SolveResult`.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=18, lcg=7.0)
    >>> free = pressure.solve(craft, 16)
    >>> round(float(pressure.captive(craft, 16, free.trim_deg, free.draft_m).lift_n) / 9.80665)
    12000
    """

    speed_m_s = SolveResult.speed_m_s
    speed_kn = SolveResult.speed_kn
    trim_deg = Number("Trim of the keel, bow up.")
    draft_m = SolveResult.draft_m
    lift_n = Number("The whole upward force, without the weight or the thrust.")
    moment_n_m = Number("Moment about the centre of gravity, bow up, without the thrust.")
    lambda_ = SolveResult.lambda_
    keel_length_m = SolveResult.keel_length_m
    chine_length_m = SolveResult.chine_length_m
    sinkage_m = SolveResult.sinkage_m
    wetted_area_m2 = SolveResult.wetted_area_m2
    side_wetting_m = SolveResult.side_wetting_m
    lift_dynamic_n = SolveResult.lift_dynamic_n
    lift_static_n = SolveResult.lift_static_n
    flap_lift_n = SolveResult.flap_lift_n
    cp_m = SolveResult.cp_m
    p_peak_pa = SolveResult.p_peak_pa
    resistance_n = SolveResult.resistance_n
    effective_power_w = SolveResult.effective_power_w
    pressure_resistance_n = SolveResult.pressure_resistance_n
    friction_resistance_n = SolveResult.friction_resistance_n
    side_resistance_n = SolveResult.side_resistance_n
    wavemaking_resistance_n = SolveResult.wavemaking_resistance_n
    flap_resistance_n = SolveResult.flap_resistance_n
    spray_resistance_n = SolveResult.spray_resistance_n
    air_resistance_n = SolveResult.air_resistance_n
    appendage_resistance_n = SolveResult.appendage_resistance_n
    flap_hinge_moment_n_m = SolveResult.flap_hinge_moment_n_m
    bottom_speed_m_s = SolveResult.bottom_speed_m_s
    reynolds = SolveResult.reynolds
    cf = SolveResult.cf
    drag = SolveResult.drag
    cv = SolveResult.cv

    def _headline(self, table: Columns) -> list[str]:
        keys = list(table)
        return [*keys[: keys.index("keel_length_m")], "resistance_n"]


@dataclass(frozen=True, eq=False, repr=False)
class PanelResult(Result):
    """The lift of one hull by the panel method, as `panel` returns it.

    It is a `Result`. Lengths are in beams b of one hull, and lift is over ρV²b²/2.

    Examples
    --------
    >>> import pressure
    >>> float(pressure.panel(4, 15, keel_length=3, cv=3).lift_ratio)
    1.0
    """

    trim_deg = Number("Trim of the keel, bow up.")
    deadrise_deg = Number("Deadrise.")
    lambda_ = Number("Wetted area in plan over the beam squared.")
    cv = Number("Speed coefficient V/√(gb).")
    nominal_length_beams = Number("Length of the keel below the calm water.")
    layout = Word("The layout of the hulls.")
    gap_beams = Number("Clear width between the hulls.")
    cl = Number("Lift over q b².")
    cl_dynamic = Number("The dynamic part of `cl`.")
    cl_static = Number("The buoyant part of `cl`.")
    cp_beams = Number("Centre of pressure, forward of the transom.")
    keel_length_beams = Number("Wetted length of the keel.")
    chine_length_beams = Number("Wetted length of the chine; 0 if it is dry.")
    lift_ratio = Number("Lift over that of the same hull alone.")
    sources = Number("Number of sources in the grid.")


@dataclass(frozen=True, eq=False, repr=False)
class ShipResult(Result):
    """A tank test at full scale, as `extrapolate` returns it.

    It is a `Result`. A column is the ship's unless its name starts with "model", and ends in its
    unit if it has one.

    Examples
    --------
    >>> import pressure
    >>> ship = pressure.extrapolate(5, 50, 1.4, 0.8, scale=9, beam=0.45, deadrise_deg=20)
    >>> float(ship.speed_m_s)
    15.0
    """

    speed_m_s = Number("Speed.")
    speed_kn = Number("Speed in knots.")
    resistance_n = Number("Resistance.")
    effective_power_w = Number("Resistance times speed.")
    model_wetted_length_m = Number("Mean wetted length.")
    model_wetted_area_m2 = Number("Running wetted area.")
    model_reynolds = Number("Reynolds number.")
    model_ct = Number("Total resistance coefficient.")
    model_cf = Number("Friction coefficient.")
    model_caa = Number("Air drag coefficient.")
    cr = Number("Residuary coefficient, which model and ship share.")
    wetted_area_m2 = Number("Running wetted area.")
    reynolds = Number("Reynolds number.")
    cf = Number("Friction coefficient.")
    ca = Number("Allowance.")
    caa = Number("Air drag coefficient.")
    capp = Number("Appendage coefficient.")
    ct = Number("Total resistance coefficient.")


@dataclass(frozen=True, eq=False, repr=False)
class RestResult(Result):
    """A craft that floats at rest, as `rest` returns it.

    It is a `Result`, and each column's name ends in its unit.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=18_000, lcg=7, hull=pressure.read_hull("example"))
    >>> round(float(pressure.rest(craft).volume_m3), 1)
    17.5
    """

    trim_deg = Number("Trim of the keel, bow up.")
    draft_m = Number("Depth of the keel at the transom.")
    greatest_draft_m = Number("Depth of the deepest point of the keel.")
    waterline_length_m = Number("Length of the waterplane.")
    waterline_beam_m = Number("Greatest breadth of the waterplane.")
    entrance_angle_deg = Number("Half the angle of the waterline at the bow.")
    transom_ratio = Number("Immersed area of the transom over that of the greatest section.")
    block_coefficient = Number("Volume over waterline length, waterline beam and greatest draught.")
    wetted_area_m2 = Number("Wetted bottom and sides, without the transom.")
    volume_m3 = Number("Displaced volume.")


@dataclass(frozen=True, eq=False, repr=False)
class InstantResult(Result):
    """One instant of a run in waves, as `WavesResult.slam` and `WavesResult.at` return it.

    It is a `Result` of one row, which `bottom_mesh` and `face_loads` take. Accelerations are
    upward, and leave gravity out.

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> slam = pressure.waves(craft, 14, 0.5, wavelength=30).slam()
    >>> "p_total_pa" in pressure.bottom_mesh(slam).point_data
    True
    """

    speed_m_s = Number("Speed.")
    time_s = Number("Time in the run.")
    wave_m = Number("Height of the water abreast of the centre of gravity.")
    heave_m = Number("Height of the centre of gravity above its place in calm water.")
    trim_deg = Number("Trim of the keel, bow up.")
    heave_rate_m_s = Number("Upward speed of the centre of gravity.")
    pitch_rate_deg_s = Number("Rate of pitch, bow up.")
    acceleration_cg_g = Number("Acceleration of the centre of gravity.")
    acceleration_bow_g = Number("Acceleration a tenth of the length aft of the stem.")
    wetted_area_m2 = Number("True area of the wetted bottom.")
    p_peak_pa = Number("Greatest dynamic pressure, which is at the water's edge.")
    pitch_acceleration_deg_s2 = Number("Acceleration in pitch, bow up.")
    draft_m = Number("Depth of the keel at the transom below the calm level.")
    lift_dynamic_n = Number("Upward force of the dynamic pressure, the added mass included.")
    lift_static_n = Number("Upward force of the buoyant pressure.")
    cp_m = Number("Centre of pressure, forward of the transom; NaN in the air.")
    flap_lift_n = Number("Lift of the flaps.")


def keys_of(kind: type[Result]) -> dict[str, float]:
    """Its own declared columns, in order, as they stand where a method gives none."""
    return {key.key: key.default for key in vars(kind).values() if isinstance(key, Key)}


def solve_defaults() -> dict[str, float]:
    """The answers of `solve`, in order, as they stand where a method gives none."""
    keys = keys_of(SolveResult)
    names = list(keys)
    return {name: keys[name] for name in names[names.index("trim_deg") : names.index("porpoising")]}

"""What `waves` returns."""

from dataclasses import dataclass

import numpy as np

from pressure._inputs.errors import InputError, choose, require
from pressure._inputs.quantities import SLAMS, Quantity
from pressure._results.display import inputs_in
from pressure._results.flags import Flag
from pressure._results.kinds import InstantResult, Number, Word
from pressure._results.result import Result, answered_row, flags_of
from pressure._seakeeping.instant import instant_of
from pressure._seakeeping.limits import FORMULA
from pressure._seakeeping.passage import Passage
from pressure._types import Column, Columns

_HEADLINE = (
    "speed_kn wave_height_m wavelength_m heave_amplitude_m pitch_amplitude_deg impact_cg_g "
    "impact_bow_g impact_cg_tenth_g impact_bow_tenth_g airborne_percent p_slam_pa"
)


@dataclass(frozen=True, eq=False, repr=False)
class WavesResult(Result):
    """A craft's motions and impacts in head seas, as `waves` returns them.

    It is a `Result`. Each statistic has a column with its standard error, which has "error" before
    the unit, as `impact_cg_error_g` does. That is the error of sampling alone, and not the model's.
    Each of the `stations` has the columns of the bow, as "impact_station1_tenth_g".

    Examples
    --------
    >>> import pressure
    >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
    >>> result = pressure.waves(craft, 14, 0.8, encounters=200)
    >>> bool(result.impact_bow_tenth_g > result.impact_bow_g > result.impact_cg_g)
    True
    """

    _passages: tuple[Passage | None, ...] = ()

    speed_m_s = Number("Speed.")
    speed_kn = Number("Speed in knots.")
    wave_height_m = Number("From crest to trough in regular waves, and otherwise significant.")
    wavelength_m = Number("Length of regular waves; NaN in an irregular sea.")
    wave_period_s = Number("Period of regular waves, or of the peak of the spectrum.")
    sea = Word('"regular", "pierson-moskowitz", "jonswap" or "calm".')
    encounter_period_s = Number("Mean time between the waves that the boat meets.")
    duration_s = Number("Length of the run that is counted.")
    calm_trim_deg = Number("Trim in calm water, which is `long-hull`'s.")
    heave_amplitude_m = Number("Half the way from the mean trough of heave to its mean crest.")
    pitch_amplitude_deg = Number("The same for pitch.")
    heave_rms_m = Number("Standard deviation of heave.")
    pitch_rms_deg = Number("Standard deviation of pitch.")
    mean_heave_m = Number("Mean height of the centre of gravity above its place in calm water.")
    mean_trim_deg = Number("Mean trim.")
    impact_cg_g = Number("Mean of the peaks of upward acceleration at the centre of gravity.")
    impact_cg_third_g = Number("Mean of the highest third of those peaks.")
    impact_cg_tenth_g = Number("Mean of the highest tenth of them.")
    impact_cg_hundredth_g = Number("Mean of the highest hundredth of them.")
    impact_cg_greatest_g = Number("The greatest of them, which grows with the run's length.")
    acceleration_cg_rms_g = Number("Standard deviation of that acceleration.")
    impact_bow_g = Number("Mean of the peaks at the bow, a tenth of the length aft of the stem.")
    impact_bow_third_g = Number("Mean of the highest third of those peaks.")
    impact_bow_tenth_g = Number("Mean of the highest tenth of them.")
    impact_bow_hundredth_g = Number("Mean of the highest hundredth of them.")
    impact_bow_greatest_g = Number("The greatest of them, which grows with the run's length.")
    acceleration_bow_rms_g = Number("Standard deviation of that acceleration.")
    p_slam_pa = Number(
        "Each wave's greatest dynamic pressure, as the mean of the highest hundredth. It acts on "
        "a line, so the mean over a panel is far less."
    )
    airborne_percent = Number("Share of the time for which the hull is wholly clear of the water.")
    sheer_wet_percent = Number("Share of the time with water over the sheer; NaN if none is known.")
    least_trim_deg = Number("The least trim in the run.")
    greatest_trim_deg = Number("The greatest trim in the run.")
    peaks = Number("How many peaks were counted at the centre of gravity.")
    heave_ratio = Number("Heave over the amplitude of regular waves.")
    pitch_ratio = Number("Pitch over the greatest slope of regular waves.")
    resistance_n = Number("Resistance in calm water, which is `long-hull`'s.")
    wave_resistance_n = Number(
        "Resistance that an irregular sea adds, from Savitsky and Brown's formula and not from "
        "the run. It is NaN in regular waves, and where the formula fails."
    )
    formula_impact_cg_tenth_g = Number("`solve`'s `impact_cg_tenth_g`, where that formula holds.")
    formula_impact_bow_tenth_g = Number("The same at the bow.")
    porpoising = Word("The verdict of `solve` on this boat in calm water.")

    def history(self, row: int | None = None) -> dict[str, Column]:
        """Give a row's run, step by step.

        The run is made again, so a result holds no history until this is called. The steps are
        shorter in a slam. An irregular sea is made of separate records, and jumps between them.

        Parameters
        ----------
        row : int, optional
            Which row of the result, counted flat from 0. It is needed if there are several.

        Returns
        -------
        dict of numpy.ndarray
            The time, the wave abreast of the centre of gravity, the motions, each acceleration and
            the greatest pressure. `write_table` and ``pandas.DataFrame`` take it.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
        >>> history = pressure.waves(craft, 14, 0.5, wavelength=30).history()
        >>> list(history)[:5]
        ['time_s', 'record', 'wave_m', 'heave_m', 'trim_deg']
        """
        return passage_of(self, row).history()

    def exceedance(self, row: int | None = None) -> dict[str, Column]:
        """Give the share of the peaks that lie above each acceleration.

        Parameters
        ----------
        row : int, optional
            Which row of the result, counted flat from 0. It is needed if there are several.

        Returns
        -------
        dict of numpy.ndarray
            "acceleration_g", and a share for the centre of gravity, the bow and each station.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
        >>> list(pressure.waves(craft, 14, 0.8, encounters=200).exceedance())
        ['acceleration_g', 'cg_share', 'bow_share']
        """
        return passage_of(self, row).exceedance()

    def slam(
        self, level: str = "hundredth", row: int | None = None, *, by: str = "cg"
    ) -> InstantResult:
        """Give the instant of a slam, with its pressure.

        The hull is rigid, this is no class rule, and no measured pressure checks it.

        Parameters
        ----------
        level : {"hundredth", "tenth", "third", "mean", "greatest"}, default "hundredth"
            The slam is the one whose peak is nearest to the mean of this share of the highest.
        row : int, optional
            Which row of the result, counted flat from 0. It is needed if there are several.
        by : {"cg", "bow", "station1", ...}, default "cg"
            Whose peaks those are. The centre of gravity's slam has the greatest force, but may land
            aft, and press the bow far less than the slam that is chosen by the bow.

        Returns
        -------
        InstantResult
            The attitude, accelerations and force. `bottom_mesh` and `face_loads` take it.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
        >>> slam = pressure.waves(craft, 14, 0.8, encounters=200).slam()
        >>> bool(slam.lift_dynamic_n > craft.weight)
        True
        """
        return self.at(passage_of(self, row).slam_time(choose("slam", level, SLAMS), by), row)

    def at(self, time: float, row: int | None = None) -> InstantResult:
        """Give any instant of the run, with its pressure.

        Parameters
        ----------
        time : float
            In s, from 0 to `duration_s`, as in the `history`. The nearest step is taken.
        row : int, optional
            Which row of the result, counted flat from 0. It is needed if there are several.

        Returns
        -------
        InstantResult
            The attitude, accelerations and force. `bottom_mesh` and `face_loads` take it.

        Examples
        --------
        >>> import pressure
        >>> craft = pressure.Craft(mass=12_000, beam=2.6, deadrise_deg=20, lcg=5.0, length=13)
        >>> round(float(pressure.waves(craft, 14, 0.5, wavelength=30).at(10).time_s), 1)
        10.0
        """
        passage = passage_of(self, row)
        seconds = Quantity("time", "time", "", 0, passage.seconds * (1 + 1e-9)).check(time)
        if seconds.ndim:
            raise InputError(f"time has {seconds.size} values; an instant has one")
        stretch, index = passage.step_at(float(seconds))
        return instant_of(passage, stretch, index, _flags_in(self, answered_row(self, row, "run")))

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), "at", "exceedance", "history", "slam"]

    def _headline(self, table: Columns) -> list[str]:
        return [*inputs_in(table), *_HEADLINE.split()]


def passage_of(result: WavesResult, row: int | None) -> Passage:
    require("result", result, WavesResult, "what waves returns")
    passage = result._passages[answered_row(result, row, "run")]
    assert passage is not None
    return passage


def _flags_in(result: Result, row: int) -> list[Flag]:
    own = (flag.take(np.array([row])) for flag in flags_of(result) if flag.name != FORMULA)
    return [flag for flag in own if np.any(flag.where)]

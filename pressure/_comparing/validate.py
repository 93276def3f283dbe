"""Any method's scores on the data that come with the package, beside those of our own."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from pressure._cases.settings import from_keywords
from pressure._comparing import series62, sets
from pressure._comparing.comparison import Comparison, scored_rows
from pressure._comparing.scores import Score, as_columns, percent, score
from pressure._inputs.quantities import CASE
from pressure._methods import table
from pressure._methods.table import Choice
from pressure._remarks import listening
from pressure._types import Column, Columns

# `panel` takes half a minute, so it is scored only when it is asked for.
BESIDE = ("morabito", "morabito-shuford", "long-hull", "savitsky", "cahi")
QUANTITY_NAMES = {
    "cl": "lift",
    "cl_dynamic": "dynamic lift",
    "cp_beams": "centre of pressure",
    "resistance_n": "resistance",
    "trim_deg": "trim",
    "lambda": "λ",
    "ratio": "warped/prismatic lift",
    "p_peak_q": "peak pressure",
    "p_q": "pressure",
}
_TITLES = {name: measured.title for name, measured in sets.SETS.items()} | {
    "series62": series62.TITLE,
    "warp": "Savitsky and Brown 1976: a warped surface",
    "wedge": "Zhao and Faltinsen's wedge: computed, not measured",
    "simulated": "Eight prisms by CFD: simulated, not measured",
}
_EVIDENCE = {"series62": "regression", "wedge": "theory", "simulated": "simulation"}
_NOTES = {
    "data": "the sets are small, and came by transcription; a run that is flagged is scored too",
    "tuning": (
        "long-hull has four constants tuned on Fridsma's runs and Series 62, and four fitted to "
        "three simulated runs; the built-in fields follow a rule drawn from the warped surface"
    ),
}
_DOUBTS = ("integral_unresolved", "peak_high")
_LARGEST_SHOWN = 999
_LABEL_WIDTH, _CELL_WIDTH = 32, 9


@dataclass(frozen=True, eq=False, repr=False)
class Validation:
    """The methods' errors on the packaged data, as `validate` returns them.

    Printed, it is a table of mean absolute errors.

    Attributes
    ----------
    scores : dict of numpy.ndarray
        Columns, with a row for each "set", "quantity", "subset" and "method". The "evidence" is
        "tank", "regression", "simulation" or "theory". The columns "bias", "mean" and "worst" are
        the mean, the mean absolute and the greatest error, predicted minus measured, in the row's
        "unit". They are taken over "rows" runs, and leave out the "missed" runs for which the
        method has no answer.
    notes : mapping of str
        What the scores rest on.

    Examples
    --------
    >>> import pressure
    >>> sorted(pressure.validate().notes)
    ['data', 'tuning']
    """

    scores: Columns
    notes: Mapping[str, str]

    def to_dict(self) -> dict[str, Column]:
        """Give the scores as columns.

        Returns
        -------
        dict of numpy.ndarray
            Columns of equal length, which ``pandas.DataFrame`` takes.

        Examples
        --------
        >>> import pressure
        >>> "worst" in pressure.validate().to_dict()
        True
        """
        return {name: values.copy() for name, values in self.scores.items()}

    def __repr__(self) -> str:
        doubts = [f"\n{flag}: {self.notes[flag]}." for flag in _DOUBTS if flag in self.notes]
        return "\n".join([*map(str.rstrip, _lines(self.scores)), *doubts])


@np.errstate(all="ignore")
def validate(method: Choice | Sequence[Choice] | None = None) -> Validation:
    """Score methods on the tank tests and simulated pressures that come with the package.

    Parameters
    ----------
    method : str, LongHull, FieldMethod, or a list of them, optional
        Methods to put first. The built-in planing methods follow, but for "panel". A method is
        scored on the sets that it can answer.

    Returns
    -------
    Validation
        The errors on each set of data. Printed, it is a table.

    Examples
    --------
    >>> import pressure
    >>> scores = pressure.validate("savitsky").scores
    >>> scores["set"][0], scores["method"][0], round(float(scores["mean"][0]), 1)
    ('tn2876', 'savitsky', 10.0)
    """
    asked = () if method is None else from_keywords({"method": method}, CASE).methods
    methods = [*asked, *(name for name in BESIDE if name not in asked)]
    notes = dict(_NOTES)
    with listening():  # how our own files were read is no news to the user
        names, scores = zip(*_scores(methods, notes), strict=True)
    evidence = [_EVIDENCE.get(name, "tank") for name in names]
    columns = {"set": np.array(names, object), "evidence": np.array(evidence, object)}
    return Validation(columns | dict(as_columns(scores)), notes)


def _scores(methods: Sequence[Choice], notes: dict[str, str]) -> Iterator[tuple[str, Score]]:
    """Each score with its set. What casts doubt on a user's integral is added to `notes`."""
    can_be_held = [m for m in methods if table.named(m).finds_attitude]
    fields = [m for m in methods if table.named(m).has_field]
    for name, measured in sets.SETS.items():
        comparison = measured.compare(methods if measured.is_free else can_be_held)
        notes |= {flag: comparison.notes[flag] for flag in _DOUBTS if flag in comparison.notes}
        yield from ((name, found) for found in scores_of(measured, comparison))
    yield from (("series62", found) for found in series62.scores(methods))
    yield from (("warp", found) for found in warp_scores(can_be_held))
    for method in fields:
        theirs, ours = sets.wedge_peaks(method)
        (found,) = score(str(method), "p_peak_q", "all", "%", percent(ours, theirs))
        yield "wedge", found
    for method in fields:
        signed, absolute = sets.simulated_errors(method)
        (found,) = score(str(method), "p_q", "by area", "%", absolute)
        yield "simulated", found._replace(bias=float(np.mean(signed)))


def scores_of(measured: sets.MeasuredSet, comparison: Comparison) -> list[Score]:
    runs, found = comparison.to_dict(), []
    subsets = {name: pick(runs) for name, pick in measured.subsets.items()}
    for quantity in measured.quantities:
        unit, suffix = ("deg", "") if quantity == "trim_deg" else ("%", "_percent")
        errors = runs[f"error_{quantity}{suffix}"]
        for subset, inside in subsets.items():
            for method in dict.fromkeys(runs["method"]):
                rows = inside & scored_rows(comparison)[quantity] & (runs["method"] == method)
                found += score(method, quantity, subset, unit, errors[rows])
    return found


def warp_scores(methods: Sequence[Choice]) -> list[Score]:
    found = []
    for method in methods:
        measured, predicted = sets.warp_ratios(method)
        found += score(str(method), "ratio", "all", "%", percent(predicted, measured))
    return found


def _lines(scores: Columns) -> Iterator[str]:
    """A line for each quantity and subset, and a column for each method."""
    rows = [dict(zip(scores, row, strict=True)) for row in zip(*scores.values(), strict=True)]
    methods = list(dict.fromkeys(scores["method"][scores["set"] == "fridsma"]))
    # A name that is too long for its column is broken at its last hyphen or space.
    heads = [_in_two(name) for name in methods]
    widths = [max(_CELL_WIDTH, 1 + max(map(len, head))) for head in heads]

    def line(label: str, cells: Sequence[str]) -> str:
        return label.ljust(_LABEL_WIDTH) + "".join(map(str.rjust, cells, widths, strict=True))

    first, second = zip(*heads, strict=True)
    yield from (line("", first), line("Mean absolute error", second))
    for name, of_set in groupby(rows, lambda row: row["set"]):
        yield from ("", _TITLES[name])
        for (quantity, subset), alike in groupby(of_set, lambda r: (r["quantity"], r["subset"])):
            cells = {row["method"]: _cell(row) for row in alike}
            label = f"  {QUANTITY_NAMES[quantity]}" + f", {subset}" * (subset != "all")
            yield line(label, [cells.get(method, "") for method in methods])
    if scores["missed"].any():
        yield from ("", "* The method has no answer for some of these runs, which are left out.")


def _in_two(name: str) -> tuple[str, str]:
    cut = max(name.rfind("-"), name.rfind(" ")) + 1 if len(name) >= _CELL_WIDTH else 0
    return name[:cut].strip(), name[cut:]


def _cell(row: Mapping[str, Any]) -> str:
    mean = f"{row['mean']:.2f}°" if row["unit"] == "deg" else f"{row['mean']:.1f}%"
    if row["mean"] > _LARGEST_SHOWN:
        mean = f">{_LARGEST_SHOWN}%"
    return "*" * bool(row["missed"]) + (mean if row["rows"] else "")

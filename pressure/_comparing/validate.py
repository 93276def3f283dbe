"""Any method's scores on the data that come with the package, beside those of our own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from pressure._cases.settings import from_keywords
from pressure._comparing.runs import Runs
from pressure._comparing.scores import Score, as_columns, percent
from pressure._comparing.sets import IN_CALM_WATER, SETS
from pressure._inputs.errors import InputError, choose, require, switch
from pressure._inputs.quantities import CASE
from pressure._methods import table
from pressure._methods.table import Choice
from pressure._remarks import listening
from pressure._types import Column, Columns

# `panel` takes half a minute, so it is scored only when it is asked for.
BESIDE = ("morabito", "morabito-shuford", "long-hull", "savitsky", "cahi", "mercier-savitsky")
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
    **dict.fromkeys(("heave_over_wave_height", "heave_mean_beams"), "heave"),
    **dict.fromkeys(("pitch_over_wave_slope", "pitch_mean_deg"), "pitch"),
    **dict.fromkeys(("cg_accel_g", "cg_accel_mean_g"), "acceleration at the CG"),
    **dict.fromkeys(("bow_accel_g", "bow_accel_mean_g"), "acceleration at the bow"),
}
_NOTES = {
    "data": "the sets are small, and came by transcription; a run that is flagged is scored too",
    "tuning": (
        "long-hull's form was chosen with these data in view, and its constants were tuned on "
        "Fridsma's runs, Series 62 and the simulated runs, so its scores here flatter it: the "
        "manual has those with each hull left out. The built-in fields follow a rule drawn from "
        "the warped surface, and mercier-savitsky was partly fitted to Series 62"
    ),
}
_UNLIKE = (
    "only long-hull counts whisker spray by default, so the resistances are not like for like; "
    "--spray gives it to every method"
)
_DOUBTS = ("integral_unresolved", "peak_high")
_HEADING = "Mean absolute error"
_LARGEST_SHOWN = 999
# A cell has room for "*99.9%". A name that is wider than the widest head is broken in two.
_CELL_WIDTH, _WIDEST_HEAD = 6, 8


class Scored(NamedTuple):
    set: str
    method: str
    runs: Runs


class RunTable(dict[str, Column]):
    """Columns of equal length."""

    def to_dict(self) -> dict[str, Column]:
        return {name: values.copy() for name, values in self.items()}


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
    runs : dict of numpy.ndarray
        Columns, with a row for each "set", "run", "quantity" and "method", and a ``to_dict`` like
        this one's. Each row has the "measured" and the "predicted" value, the "error" in its
        "error_unit", the "hull" that was tested, its "cv", the method's "lambda", and the
        "subsets" in which it is scored. A doubted measurement has no row.

    Examples
    --------
    >>> import pressure
    >>> runs = pressure.validate(sets="shoemaker").runs
    >>> runs["measured"][runs["quantity"] == "trim_deg"][:2]
    array([4., 4.])
    """

    scores: Columns
    notes: Mapping[str, str]
    runs: RunTable

    def to_dict(self) -> dict[str, Column]:
        """Give the scores as columns.

        Returns
        -------
        dict of numpy.ndarray
            Columns of equal length, which ``pandas.DataFrame`` takes.

        Examples
        --------
        >>> import pressure
        >>> "worst" in pressure.validate(sets="gpph").to_dict()
        True
        """
        return {name: values.copy() for name, values in self.scores.items()}

    def __repr__(self) -> str:
        doubts = [f"\n{flag}: {self.notes[flag]}." for flag in _DOUBTS if flag in self.notes]
        return "\n".join([*map(str.rstrip, _lines(self.scores)), *doubts])


def validate(
    method: Choice | Sequence[Choice] | None = None,
    *,
    sets: str | Sequence[str] | None = None,
    spray: bool | None = None,
) -> Validation:
    """Score methods on the tank tests and simulated pressures that come with the package.

    Parameters
    ----------
    method : str, LongHull, FieldMethod, or a list of them, optional
        Methods to put first. The built-in ones follow, but for "panel". A method is scored on the
        sets that it can answer.
    sets : str or list of str, optional
        Some of "tn2876", "fridsma", "attitudes", "models", "shoemaker", "gpph", "prism",
        "series62", "warp", "wedge", "simulated", "regular-waves" and "irregular-waves". By default
        all are scored but those in waves.
    spray : bool, optional
        Whether every method counts whisker spray. By default only "long-hull" does.

    Returns
    -------
    Validation
        The errors on each set of data, and in each run. Printed, it is a table.

    Examples
    --------
    >>> import pressure
    >>> scores = pressure.validate("savitsky", sets="tn2876").scores
    >>> scores["quantity"][0], scores["method"][0], round(float(scores["mean"][0]), 1)
    ('cl', 'savitsky', 10.0)
    """
    asked = () if method is None else from_keywords({"method": method}, CASE).methods
    methods = [*asked, *(name for name in BESIDE if name not in asked)]
    spray = None if spray is None else switch("spray", spray)
    found = [
        Scored(name, str(own), runs)
        for name in chosen_sets(sets, IN_CALM_WATER)
        for own in methods
        if SETS[name].able(table.named(own))
        for runs in runs_of(name, own, spray)
    ]
    notes = _NOTES | doubts_in(found)
    if idle := [str(own) for own in asked if str(own) not in {own.method for own in found}]:
        notes["not scored"] = f"{', '.join(idle)} cannot answer these sets"
    if spray is None and any(own.runs.quantity == "resistance_n" for own in found):
        notes["spray"] = _UNLIKE
    return Validation(scores_of(found), notes, runs_table(found))


def chosen_sets(sets: str | Sequence[str] | None, default: Iterable[str]) -> list[str]:
    require("sets", sets, (str, list, tuple, type(None)), "a set's name, or a list of them")
    names = default if sets is None else sets.split(",") if isinstance(sets, str) else sets
    if not names:
        raise InputError("sets is an empty list; give at least one")
    return list(dict.fromkeys(choose("set", name, SETS) for name in names))


@np.errstate(all="ignore")
def _predict(name: str, method: Choice, spray: bool | None) -> list[Runs]:
    with listening():  # how our own files were read is no news to the user
        return list(SETS[name].runs(method, spray))


_predict_once = cache(_predict)


def runs_of(name: str, method: Choice, spray: bool | None = None) -> list[Runs]:
    """A built-in method's are worked out only once."""
    return (_predict_once if isinstance(method, str) else _predict)(name, method, spray)


def doubts_in(found: Iterable[Scored]) -> dict[str, str]:
    """What casts doubt on the integral of a user's field."""
    return {
        flag: own.runs.notes[flag] for own in found for flag in _DOUBTS if flag in own.runs.notes
    }


def scores_of(found: Sequence[Scored]) -> dict[str, Column]:
    alike: dict[tuple[str, str, str], list[Score]] = {}
    for name, method, runs in found:
        for subset in runs.subsets:
            scores = runs.score(method, subset)
            if SETS[name].evidence == "simulation":  # its errors have no sign
                bias = float(percent(runs.predicted, runs.measured).mean())
                scores = [own._replace(bias=bias) for own in scores]
            alike.setdefault((name, runs.quantity, subset), []).extend(scores)
    names = [name for (name, *_), scores in alike.items() for _ in scores]
    evidence = [SETS[name].evidence for name in names]
    columns = as_columns([own for scores in alike.values() for own in scores])
    return {"set": np.array(names, object), "evidence": np.array(evidence, object), **columns}


def runs_table(found: Sequence[Scored]) -> RunTable:
    parts = []
    for name, method, runs in found:
        words = {"set": name, "evidence": SETS[name].evidence, "method": method}
        each = {key: np.full(runs.run.size, word, object) for key, word in words.items()}
        parts.append(each | runs.columns())
    return RunTable({key: np.concatenate([part[key] for part in parts]) for key in parts[0]})


def _lines(scores: Columns) -> Iterator[str]:
    """A line for each quantity and subset, and a column for each method."""
    rows = [dict(zip(scores, row, strict=True)) for row in zip(*scores.values(), strict=True)]
    methods = list(dict.fromkeys(scores["method"][scores["rows"] > 0]))
    heads = [_in_two(name) for name in methods]
    widths = [1 + max(_CELL_WIDTH, *map(len, head)) for head in heads]
    # The longest label may take the space in front of the first column.
    label_width = max(len(_HEADING) + 1, *(len(_label(row)) - 1 for row in rows))

    def line(label: str, cells: Sequence[str]) -> str:
        figures = " " * label_width + "".join(map(str.rjust, cells, widths, strict=True))
        return label + figures[len(label) :]

    yield from (
        line("", [head[0] for head in heads]),
        line(_HEADING, [h[1] for h in heads]),
    )
    for name, of_set in groupby(rows, lambda row: row["set"]):
        yield from ("", SETS[name].title)
        for label, alike in groupby(of_set, _label):
            cells = {row["method"]: _cell(row) for row in alike}
            yield line(label, [cells.get(method, "") for method in methods])
    if (scores["missed"] * scores["rows"]).any():
        yield from ("", "* The method has no answer for some runs, so this is not like for like.")


def _label(row: Mapping[str, Any]) -> str:
    quantity = f"  {QUANTITY_NAMES[row['quantity']]}"
    return quantity if row["subset"] == "all" else f"{quantity}, {row['subset']}"


def _in_two(name: str) -> tuple[str, str]:
    """Broken at its last hyphen or space."""
    cut = max(name.rfind("-"), name.rfind(" ")) + 1 if len(name) > _WIDEST_HEAD else 0
    return name[:cut].strip(), name[cut:]


def _cell(row: Mapping[str, Any]) -> str:
    mean = f"{row['mean']:.2f}°" if row["unit"] == "deg" else f"{row['mean']:.1f}%"
    if row["mean"] > _LARGEST_SHOWN:
        mean = f">{_LARGEST_SHOWN}%"
    if not row["rows"]:
        return ""
    return f"*{mean}" if row["missed"] else mean

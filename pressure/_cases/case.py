"""The TOML case file."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from pressure._cases import sheet
from pressure._cases.settings import Settings, by_name, from_keywords, override
from pressure._cases.thrust_table import names_table, table_name
from pressure._constants import EXAMPLES
from pressure._files.headers import Vocabulary, slug
from pressure._files.text import PathLike, as_path, read_text
from pressure._files.user_columns import UserColumns, as_text
from pressure._inputs.errors import InputError, choose, require
from pressure._inputs.hull import Hull
from pressure._inputs.quantities import CASE, IN_WAVES, SECTIONS, Quantity
from pressure._inputs.relative import stands_for

FORMAT = 1
_TABLES = (*SECTIONS, "hull", "water", "flaps", "solve")
_ONLY_FLAGS = (*(quantity.name for quantity in IN_WAVES), "seed", "encounters")
_DECIMAL_COMMA = re.compile(r"(?!\d{1,3},\d{3}(?!\d))[^,]*\d,\d[^,]*")


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """A boat and the runs to make with it, as a case file holds them.

    `read_case` makes one, and `solve_case` solves it. It cannot be changed; `replace` makes a copy.

    Examples
    --------
    >>> import pressure
    >>> pressure.read_case("example").settings["deadrise"]
    array([15.])
    """

    _values: Settings = field(default_factory=Settings)
    # The same as the user typed them.
    _typed: Mapping[str, str] = field(default_factory=dict)
    _sources: tuple[Path, ...] = ()

    def __repr__(self) -> str:
        return f"Case({', '.join(f'{name}={text!r}' for name, text in self._typed.items())})"

    @property
    def settings(self) -> Mapping[str, Any]:
        """Each setting by its key; numbers are arrays in SI units and degrees."""
        return self._values

    def replace(self, **changes: Any) -> Case:
        """Make a copy with some settings changed.

        Parameters
        ----------
        **changes
            Settings, named as in a case file. A number is in SI units or degrees, and text is read
            as a flag would be, with a unit, a list or a range.

        Returns
        -------
        Case
            The changed copy.

        Examples
        --------
        >>> import pressure
        >>> pressure.read_case("example").replace(beam="10 ft").settings["beam"]
        array([3.048])
        """
        values, named = from_keywords(changes, CASE), by_name(changes, CASE)
        given = [stands_for(name) for name in values]
        kept = without(self, *(named.keys() - set(given)))
        files = {name: values.word(name) for name in ("hull", "thrust") if values.word(name)}
        return Case(
            Settings(override(kept._values, values)),
            override(kept._typed, {name: _as_text(named[name]) for name in given} | files),
            self._sources + tuple(map(Path, files.values())),
        )


def values_of(case: Case) -> Settings:
    require("case", case, Case, "a Case, as read_case returns")
    return case._values


def typed_of(case: Case) -> Mapping[str, str]:
    return case._typed


def sources_of(case: Case) -> tuple[Path, ...]:
    """The files that the case reads, which no output may replace."""
    require("case", case, Case, "a Case, as read_case returns")
    return case._sources


def without(case: Case, *names: str) -> Case:
    typed = {name: text for name, text in case._typed.items() if name not in names}
    dropped = [name for name in case._values if stands_for(name) in names]
    return Case(case._values.plus(**dict.fromkeys(dropped)), typed, case._sources)


def read_case(path: PathLike, *, columns: UserColumns = None) -> Case:
    """Read a case file, or a table that holds one boat.

    Parameters
    ----------
    path : path
        A TOML case file, or one boat as .csv or .xlsx. The name "example" gives the packaged long
        hull, whose file ``pressure example`` prints.
    columns : str or mapping, optional
        What the headers mean, in that table and in any that the case names, as "Vitesse=speed
        [kn]".

    Returns
    -------
    Case
        The settings, to pass to `solve_case` or `write_report`.

    Examples
    --------
    >>> import pressure
    >>> pressure.read_case("example").settings["beam"]
    array([2.6])
    """
    path = EXAMPLES / "long-hull.toml" if path == "example" else as_path("path", path)
    is_sheet = path.suffix.lower() in sheet.SUFFIXES
    typed, text = (
        (sheet.settings_in_sheet(path, columns), "") if is_sheet else ({}, read_text(path))
    )
    try:
        typed = typed or _settings_in(tomllib.loads(_as_toml(text)))
        if columns and not is_sheet:
            typed["columns"] = as_text(columns)
        if typed.get("hull", "example") != "example":
            typed["hull"] = str(path.parent / typed["hull"])
        if names_table(typed.get("thrust", "")):
            typed["thrust"] = table_name(path.parent / typed["thrust"])
        return Case(_sources=(path,)).replace(**typed)
    except tomllib.TOMLDecodeError as error:
        advice = 'numbers take a decimal point, and one with a unit goes in quotes: beam = "14 ft"'
        raise InputError(f"{path} is not valid TOML: {error}; {advice}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _as_toml(text: str) -> str:
    """Forgive what word processors and web pages do to pasted text, and True for true."""
    text = re.sub(r"(?m)^```\w*$", "", text).replace("\xa0", " ")
    pattern = r"(?im)^(\s*[\w-]+\s*=\s*)(true|false)\b"
    return re.sub(pattern, lambda found: found[1] + found[2].lower(), text)


def _pairs(document: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in document.items():
        if isinstance(value, dict):
            choose("section", key, _TABLES)
            yield from _pairs(value)
        else:
            yield key, value


def _settings_in(document: dict[str, Any]) -> dict[str, str]:
    vocabulary, typed = Vocabulary(CASE.values()), {}
    for key, value in _pairs(document):
        if slug(key) == "format":
            if str(value) != str(FORMAT):
                raise InputError(f"format is {value!r}; this release reads format {FORMAT}")
            continue
        if not (found := vocabulary.recognise(key)):
            if slug(key) in _ONLY_FLAGS:
                flag = slug(key).replace("_", "-")
                raise InputError(f"key {key!r} is no part of a case; give it to waves as --{flag}")
            guess = vocabulary.resembles(key, 0.5)
            hint = f"did you mean {guess!r}?" if guess else "'pressure example' shows the keys"
            raise InputError(f"key {key!r} is unknown; {hint}")
        quantity, unit, *_ = found
        if quantity.name in typed:
            raise InputError(f"{quantity.name} is given twice; give it once")
        if quantity.name == "thrust" and isinstance(value, str) and names_table(value):
            typed["thrust"] = value.strip()
            continue
        _check_commas(value, quantity)
        typed[quantity.name] = f"{_as_text(value)} {unit}".strip()
    return typed


def _check_commas(value: Any, quantity: Quantity) -> None:
    for text in value if isinstance(value, list) else [value]:
        # Three digits after the comma are judged as they are in a flag.
        if quantity.numeric and isinstance(text, str) and _DECIMAL_COMMA.fullmatch(text):
            raise InputError(
                f"{quantity.name} is {text!r}, which may be one number or two; use a decimal "
                "point and no thousands separator, or a space after the comma of a list"
            )


def _as_text(value: Any) -> str:
    if isinstance(value, Hull):
        return f"offsets, {value.length:.4g} m long"
    if isinstance(value, list | tuple | np.ndarray):
        return ", ".join(map(str, np.ravel(np.array(value, object))))
    return str(value).lower() if isinstance(value, bool) else str(value)

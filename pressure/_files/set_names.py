"""The value that a digitised set's name gives, with its unit: "25%", "y = 1 in", "0.25b"."""

import re
from typing import NamedTuple

from pressure._files.headers import Named, Vocabulary
from pressure._files.numbers import tidy
from pressure._files.unit_list import is_unit
from pressure._files.units import meaning

NUMBER = r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?"
_ONE_NUMBER = re.compile(rf"(\D*?)({NUMBER})(\D*)")
# Programs' own names, as "Dataset 2", only count the sets.
_COUNTING = re.compile(r"(?i)(default )?(data ?set|set|series|curve|line|fig\.?|figure)[ _#]*\d*")
_OF_BEAM = re.compile(r"(?i)(%|pct|per ?cent)?[ *×·]*(?:of )?(?:the )?(b|beams?)?")
_OF_HALF_BEAM = re.compile(r"(?i)half|semi")
# "b/4" is a quarter of the beam. A number after any other operator is not the value itself.
_BEAM_OVER = re.compile(r"(?i)(?:.*[\s=:])?(?:b|beam) ?/")
_OPERATOR = re.compile(r".*[/÷*×^√]")
# What each position is measured from, and a name's way of saying what its number is from.
_DATUMS = {
    "y": "keel|cent(?:re|er)|c[/.]?l|symmetry|mid",
    "x": "transom|stern|trailing|aft end",
    "x_stagnation": "stag",
}
_LANDMARKS = "chine|edge|side|bow|stem|spray|leading|keel|transom|stern|stag"
_FROM = re.compile(
    rf"(?i)\b(?:from|behind|(?:of|off|to|inside|inboard|outboard)(?= (?:the )?(?:{_LANDMARKS})))"
    rf" (?:the )?(.*)|\b((?:{_LANDMARKS})\w*)\W*{NUMBER}"
)


class SetValue(NamedTuple):
    """A header and its cell. `as_percentage` is for one that was taken as a share of the beam."""

    header: str
    cell: str
    as_percentage: bool = False


def value_in(name: str, header: str, vocabulary: Vocabulary) -> SetValue | None:
    """None unless the name has one number, in a unit that the header's input can take."""
    parts = _ONE_NUMBER.fullmatch(tidy(name))
    if not parts or _COUNTING.fullmatch(name) or _OF_HALF_BEAM.search(name):
        return None
    before, number, after = parts[1].strip(" =:_"), parts[2], parts[3].strip(" _[]()")
    if not (wanted := vocabulary.recognise(header)) or not wanted.quantity.numeric:
        return SetValue(header, number)
    # A position or a length may be given in beams or in a unit, whichever the header says.
    stem = wanted.quantity.name.removesuffix("_beams")
    has_both = {stem, f"{stem}_beams"} <= vocabulary.quantities.keys()
    quantity = vocabulary.quantities[stem] if has_both else wanted.quantity
    if _has_other_datum(name, stem):
        return None
    if has_both and _BEAM_OVER.fullmatch(before) and (divisor := float(number.replace(",", "."))):
        return SetValue(f"{stem}_beams", f"{1 / divisor:.10e}")
    if _OPERATOR.fullmatch(before):
        return None
    for unit in _units(before, after, stem, vocabulary.recognise(before) if before else None):
        if has_both and (share := _OF_BEAM.fullmatch(unit)):
            hundredths = f"{float(number.replace(',', '.')) / 100:.10e}"
            return SetValue(f"{stem}_beams", hundredths if share[1] else number, bool(share[1]))
        if meaning(unit, quantity, only_listed=True):
            return SetValue(stem if has_both else header, f"{number} {unit}")
        if is_unit(unit) or "%" in unit:
            return None
    return SetValue(header, number)


def _has_other_datum(name: str, stem: str) -> bool:
    """Whether a position is from somewhere other than its own zero, as "0.1b from chine" is."""
    datums = (found[1] or found[2] or "" for found in _FROM.finditer(name.replace("_", " ")))
    return stem in _DATUMS and not all(re.match(_DATUMS[stem], d, re.IGNORECASE) for d in datums)


def _units(before: str, after: str, stem: str, named: Named | None) -> list[str]:
    """What may be the unit: the words after the number, the first of them, or one before it."""
    found = [after, re.split(r"[\s,;_)\]]", after)[0]]
    if named and named.quantity.name in (stem, f"{stem}_beams"):
        found.append(named.unit or "beams" * named.quantity.name.endswith("_beams"))
    elif words := re.findall(r"[^\s_=:\[\]()]+", before)[1:]:
        found += [words[-1]] * is_unit(words[-1])
    return [unit for unit in found if unit]

"""What the titles and footnotes of a table of offsets state."""

import re
from collections.abc import Iterable

from pressure._files.numbers import tidy
from pressure._files.titles import unit_stated
from pressure._files.unit_list import listed
from pressure._hull_reading.offsets.notation import EIGHTHS, SIXTEENTHS, plain
from pressure._inputs.errors import InputError

UNITS = ("m", "cm", "mm", "ft", "in")
_AND = r"\.?(?:[\s,&/_-]|and)*"
_FEET_AND_INCHES = re.compile(rf"(?<![a-z])(?:feet|foot|ft){_AND}(?:inch(?:es)?|ins?)\b|\bf-i-e\b")
_INCHES_AND_PARTS = re.compile(rf"\b(?:inch(?:es)?|ins?){_AND}(?:eigh?t|sixteenth|8th|16th)")
# "In" and "m" are units only where they cannot be anything else.
_UNIT_WORD = re.compile(
    r"(?<![\w/])(?:feet|ft|(?<=decimal )foot|inches|ins|[cm]m|(?:centi|milli)?met(?:re|er)s?"
    r"|(?<=\bin )(?:m|inch)|(?<=[\[(])(?:m|in|inch|\"|')(?=\.?[\])])"
    r"|(?:(?<=[ ,])m|in|inch)(?=\.?$))(?![\w/])"
)
_SIZE = r"\d(?:[\d.,/ '\"-]|ft\b|feet\b)*(?:(?:mm|cm|m|in|ins|inch|inches|met(?:re|er)s?)\b)?"
_FRAMES = r"\b(?:stations?|stas?|stns?|frames?|mou?lds?|sections?)\b\.?"
_FILLER = r"(?:[\s:=@,]|\b(?:are|is|all|of|at|equally|evenly)\b)*"
_SPACINGS = [
    re.compile(pattern)
    for pattern in (
        rf"{_FRAMES}{_FILLER}(?:spac(?:ing|ed)|intervals?|every){_FILLER}"
        rf"(?:[\[(](?P<unit>\w+)[\])]{_FILLER})?(?P<size>{_SIZE})",
        rf"{_FRAMES}{_FILLER}(?:on )?(?P<size>{_SIZE})\.? ?"
        r"(?:apart|cent(?:re|er)s|on cent|o\.?c\b|c/c|intervals|spacing)",
        rf"(?:spacing of|between)(?: the)? {_FRAMES}{_FILLER}(?P<size>{_SIZE})",
        rf"(?P<size>{_SIZE})\.? ?(?:between {_FRAMES}|{_FRAMES} spacing)(?!{_FILLER}\d)",
        rf"^[# ]*spacing{_FILLER}(?P<size>{_SIZE})",
    )
]
_ONE_APART = re.compile(
    rf"{_FRAMES} \w+ (?:is |lies )?(?:only )?{_SIZE} ?"
    rf"(?:aft|abaft|forward|fwd|ahead|from|beyond)(?: of)? {_FRAMES}"
)
_CALLED = {
    "x": "stations?|distances?|lengths?|positions?|x",
    "z": "heights?|z",
    "y": "(?:half.?)?(?:breadths?|widths?)|y",
}
_ANY_CALLED = f"(?:{'|'.join(_CALLED.values())})"
_OWN_UNIT = re.compile(
    rf"\b({_ANY_CALLED}(?:(?:,| and| &) {_ANY_CALLED})*)(?: (?:from|above|below|aft of) \w+)?"
    r"(?: are)?(?: given)?(?: in |: ?| ?\()(?:decimal )?([a-z]+)"
)
# A unit in these words is not the offsets'.
_ASIDE = re.compile(
    r"converted from (?:(?! to ).)*|\boriginal[^.;]*"
    r"|\b(?:thickness(?:es)?|scantlings?|planking|plywood|fastenings?)(?: are| is)? (?:in |\()\w+"
)
_FLAT = re.compile(r"flat.?bottom|bottom is flat|\b(?:flattie|flatiron|sharpie|punt)\b")


def short_name(unit: str) -> str:
    """One spelling for each usual unit."""
    size = listed(unit, "length")
    return next((name for name in UNITS if listed(name, "length") == size), unit)


def units_named(text: str) -> list[str]:
    """The units in some words. Feet and inches together are none, and nor is "9 mm ply"."""
    text = _FEET_AND_INCHES.sub("", text.lower())
    found = (u for u in _UNIT_WORD.finditer(text) if not re.search(r"\d[ -]?$", text[: u.start()]))
    return list(dict.fromkeys(short_name(unit[0]) for unit in found))


class Prose:
    """The lines of a file that are not its table."""

    def __init__(self, rows: Iterable[Iterable[str]]) -> None:
        # A merged cell comes once for each column that it covers.
        lines = (" ".join(dict.fromkeys(filter(None, map(tidy, row)))) for row in rows)
        self.lines = [_ASIDE.sub("", plain(line).lower()) for line in lines]
        self.text = "\n".join(self.lines)

    @property
    def feet_and_inches(self) -> bool:
        return bool(_FEET_AND_INCHES.search(self.text))

    @property
    def inches_and_parts(self) -> bool:
        return bool(_INCHES_AND_PARTS.search(self.text)) and not self.feet_and_inches

    @property
    def parts_of_an_inch(self) -> int | None:
        if re.search(r"\beigh?th?s\b|\b8ths?\b|\b1/8(?:ths?|s)\b", self.text):
            return EIGHTHS
        # A table in eighths may explain that a plus adds a sixteenth.
        text = re.sub(r"(?:\+|\b(?:plus|minus|sign|nearest)\b)[^.;\n]*", "", self.text)
        return SIXTEENTHS if re.search(r"sixteenth|\b16ths?\b|\b1/16s\b", text) else None

    @property
    def flat_bottom(self) -> bool:
        return bool(_FLAT.search(self.text))

    @property
    def from_a_waterline(self) -> bool:
        return bool(
            re.search(r"(?:above|below|from) (?:the )?(?:\w+ )?(?:water|[dl]?wl\b)", self.text)
        )

    @property
    def feet_long(self) -> list[float]:
        """Each length as in "a 22 ft runabout"."""
        found = re.findall(r"(\d+(?:\.\d+)?)[ -]?(?:ft\b|feet|foot|')", self.text)
        return [float(number) for number in found]

    def unit_of(self, axis: str) -> str:
        """The unit of "x", "y" or "z", where that differs from the others'."""
        own = self._own_units()
        return own.get(axis, "") if len({*own.values(), *self._general_units()}) > 1 else ""

    @property
    def units(self) -> list[str]:
        """The unit of the rest of the table; several if the words leave it in doubt."""
        own = list(dict.fromkeys(self._own_units().values()))
        return self._general_units() or (own if len(own) == 1 else [])

    def _own_units(self) -> dict[str, str]:
        return {
            axis: short_name(unit)
            for called, unit in _OWN_UNIT.findall(_FEET_AND_INCHES.sub("-", self.text))
            for axis, words in _CALLED.items()
            if listed(unit, "length") and re.search(rf"\b(?:{words})\b", called)
        }

    def _general_units(self) -> list[str]:
        lines = [_OWN_UNIT.sub("", _FEET_AND_INCHES.sub("-", line)) for line in self.lines]
        lines = [line for line in lines if not re.search(r"spacing ?[\[(]", line)]
        stated = [short_name(unit) for line in lines if (unit := unit_stated(line, "length"))]
        return list(dict.fromkeys(stated or [u for line in lines for u in units_named(line)]))

    def spacing(self) -> str:
        """The distance between stations as it is written, or ""."""
        found: dict[str, str] = {}
        for line in self.lines:
            if match := next(filter(None, (p.search(line) for p in _SPACINGS)), None):
                size = match["size"].strip(" ,.-")
                found[f"{size} {match.groupdict().get('unit') or ''}".strip()] = line
                again = any(p.search(line[match.end() :]) for p in _SPACINGS)
                if again or re.search(r"\b(?:except|but|then|thereafter)\b", line):
                    found[""] = line
        if len(found) > 1 or (found and _ONE_APART.search(self.text)):
            raise InputError("its stations are not evenly spaced; add a row of their distances")
        return next(iter(found), "")

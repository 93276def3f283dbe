"""What the labels of a builder's table mean, by their words or by `--columns`."""

import re
from typing import NamedTuple

from pressure._files.unit_list import listed
from pressure._files.user_columns import NO_INPUT, UserColumns, key_of, parse_columns
from pressure._hull_reading.offsets.prose import short_name, units_named
from pressure._inputs.errors import InputError


class Meaning(NamedTuple):
    """What a label says. A field that it says nothing of is empty."""

    # "keel", "chine" or "sheer"; "flat" for the chine of a flat bottom; or "other".
    line: str = ""
    # "x", "y" or "z"; "stations" or "spacing"; or "diagonal".
    axis: str = ""
    # For "stations" it is their spacing.
    unit: str = ""
    # "above" or "below" for heights, and "half" or "full" for breadths.
    sense: str = ""
    # What heights are taken from: "base", "waterline" or "sheer".
    datum: str = ""
    told: bool = False
    told_unit: bool = False

    def over(self, other: Meaning) -> Meaning:
        """This meaning, with the other's where it has none."""
        merged = Meaning._make(mine or theirs for mine, theirs in zip(self, other, strict=True))
        return merged._replace(unit=other.unit) if other.told_unit > self.told_unit else merged


# In each table the first that matches is taken.
_LINES = {
    "flat": r"chine ?(?:&|/|and) ?(?:keel|bottom)|(?:keel|bottom) ?(?:&|/|and) ?chine",
    "other": r"coaming|skeg|cabin|rail|seat|riser|crown|camber|shaft|bevel",
    "chine": r"chine",
    "sheer": r"sheer|shear|gunwale|gunnel|deck",
    "keel": r"keel|rabb[ei]t|rebate|profile|fair.?body|bottom"
    r"|^(?:cent(?:re|er).?line|c[./]?l\.?|℄)$",
}
_CENTRELINE = r"(?:from|off|out from|to) (?:the )?(?:cent(?:re|er)|c[./]?l\b|℄)"
_AXES = {
    "z": r"height|\bh(?:g?ts?|ab)\b|\bz\b|depth|elevation",
    "y": rf"width|breadth|\bbeams?\b|\by\b|\bh[./-]?b\b|{_CENTRELINE}",
    "diagonal": r"diagonal",
}
_PLACES = {
    "spacing": r"spacing|interval|between|apart",
    "x": r"\bdist|length|position|location|\bfrom\b|\b(?:aft|fwd|forward) of\b|\bx\b",
    "stations": r"station|\b(?:sta|stn|frame|mou?ld|section)s?\b",
}
# A table that tells its reader to double the figures holds halves.
_OF_HALVES = r"halved|\bdouble\b|multiply"
_BREADTHS = {
    "half": rf"half|{_OF_HALVES}|/ ?2|\by\b|\bh[./-]?b\b|{_CENTRELINE}",
    "full": r"full|whole|total|overall|across|both|(\w+) to \1|chine beam|beam (?:at|over)",
}
_DATUMS = {
    "base": r"base|\bb\.?l\b",
    "waterline": r"water|\b[dl]?\.?w\.?l\b",
    "sheer": r"(?:below|from) (?:the )?(?:sheer|deck)",
}
_FROM = re.compile(r"\b(?:above|below|from|over) (?:the )?(?:keel|sheer|deck|bottom|chine)\w*")
_BRACKET = re.compile(r"\s*[\[(]([^\])]*)[\])]")

# What `--columns` may say. None of these is an input of a case, so one flag serves both.
WORDS = {
    **{line: Meaning(line) for line in ("keel", "chine", "sheer", "flat")},
    "x": Meaning(axis="x"),
    "distances": Meaning(axis="x"),
    "stations": Meaning(axis="stations"),
    "heights": Meaning(axis="z"),
    "heights-below": Meaning(axis="z", sense="below"),
    "half-breadths": Meaning(axis="y", sense="half"),
    "full-breadths": Meaning(axis="y", sense="full"),
    **{f"{line}_z": Meaning(line, "z") for line in ("keel", "chine", "sheer")},
    **{f"{line}_y": Meaning(line, "y", sense="half") for line in ("keel", "chine", "sheer")},
    "unused": Meaning("other"),
}


def _first(patterns: dict[str, str], text: str) -> str:
    return next((name for name, words in patterns.items() if re.search(words, text)), "")


def breadths_in(text: str) -> str:
    """Whether a title says that breadths are "half" or "full"; "" if it says neither, or both.

    Halves are the custom, so only a clause that says nothing else can make them full.

    >>> [breadths_in(text) for text in ("widths are full (mm)", "full beam 6 ft", "half-breadths")]
    ['full', '', 'half']
    """
    text, wide = re.sub(r"\bnot (?:half|full)[\w-]*", "", text), r"(?:breadth|width|beam)s?"

    def saying(words: str) -> str:
        return rf"(?:{words}).?{wide}|{wide} (?:are )?(?:measured )?(?:{words})"

    lead = r"(?:(?:all|the|table of|heights and) )*"
    rest = rf"(?: (?:{wide}|are|given|shown|across|in \w+|\w+ to \w+))*"
    clauses = (clause.strip("# ") for clause in re.split(r"[\n,;.()]| - |:(?! *\d)", text))
    full = rf"{lead}(?:{saying('full|whole|total|across')}){rest}"
    is_full = any(re.fullmatch(full, clause) for clause in clauses)
    is_half = bool(re.search(f"{saying(f'half|{_CENTRELINE}')}|halved", text))
    return "" if is_full == is_half else "full" if is_full else "half"


def meaning_of(label: str) -> Meaning:
    """
    >>> meaning_of("Keel below LWL (in)")[:5]
    ('keel', 'z', 'in', 'below', 'waterline')
    """
    text = label.lower().replace("_", " ")
    line = _first(_LINES, _BRACKET.sub("", _FROM.sub("", text)).strip())
    sides = [side for side in ("above", "below") if side in text]
    axes = [axis for axis, words in _AXES.items() if re.search(words, text)]
    if len(axes) > 1:
        return Meaning(line)
    datum = _first(_DATUMS, text)
    upright = sides or (datum and "from" in text)
    axis = axes[0] if axes else "z" if upright else "" if line else _first(_PLACES, text)
    if axis == "z":
        sides = sides or ["below"] * ("depth" in text)
        return Meaning(line, axis, _unit(text), sides[0] if len(sides) == 1 else "", datum)
    return Meaning(line, axis, _unit(text), _first(_BREADTHS, text) if axis == "y" else "")


def _unit(text: str) -> str:
    bracketed = [unit for unit in (text, *_BRACKET.findall(text)) if listed(unit, "length")]
    named = [short_name(unit) for unit in bracketed[-1:]] or units_named(text)
    return named[0] if len(named) == 1 else ""


class Glossary:
    """The meaning of each label: the user's, or else that of its words."""

    def __init__(self, columns: UserColumns) -> None:
        self.columns = parse_columns(columns)
        self._told = {key_of(name): _told(name, meant) for name, meant in self.columns.items()}

    def entry(self, label: str) -> str | None:
        """The key of the user's entry for a label, which may leave out the label's unit."""
        keys = key_of(label), key_of(_BRACKET.sub("", label))
        return next((key for key in keys if key in self._told), None)

    def meaning(self, label: str) -> Meaning:
        own = meaning_of(label)
        if (key := self.entry(label)) is None:
            return own
        told = self._told[key]
        if told.axis == "stations":
            return told
        if told.axis and told.axis != own.axis:
            own = Meaning(own.line if told.axis != "x" else "", unit=own.unit)
        return told.over(own if own.axis in _AXES else own._replace(axis=""))


def _told(label: str, meant: str) -> Meaning:
    words = _BRACKET.sub("", meant).lower()
    words = re.sub(r"(half|full)[ _-]?(?:breadth|width|beam)s?", r"\1-breadths", words)
    found = Meaning(told=True)
    for word in ["unused"] if words in NO_INPUT else words.split():
        if not (known := WORDS.get(word) or WORDS.get(f"{word}s")):
            raise InputError(
                f"columns gives {label!r} as {meant!r}, which means nothing in a table of "
                f"offsets; it takes {', '.join(WORDS)}"
            )
        found = found.over(known)
    unit = "".join(_BRACKET.findall(meant)).strip()
    if unit and found.axis != "stations" and not listed(unit, "length"):
        raise InputError(f"columns gives {label!r} in {unit!r}; it takes a length, such as mm")
    return found._replace(unit=short_name(unit) if unit else "", told_unit=bool(unit))

"""Units that the lines above and below a table state for all of it.

A unit is taken only from a clause that says nothing else. Prose that merely mentions one, as
"Wave heights in feet" does, is the user's to settle.
"""

import re
from collections.abc import Sequence

from pressure._files.cells import Repeated
from pressure._files.numbers import tidy
from pressure._files.unit_list import listed

# What a title may call the values of each kind.
_CALLED = {
    "length": "dimensions|sizes|lengths|distances|offsets|measurements|coordinates|heights",
    "speed": "speeds?",
    "mass": "weights?|mass|masses|displacements?",
    "force": "forces?|resistances?|loads",
    "pressure": "pressures?",
}
_OF_THE_TABLE = r"(?:(?:all|the|main|principal|linear|hull|boat|table of)\s+)*"
_SUBJECT = rf"{_OF_THE_TABLE}(?:{'|'.join(_CALLED.values())}|all|values)"
_IN = r"(?:(?:\s+(?:are|is|given|shown|in))+\s+|\s*[:=,]\s*|\s*[\[(]\s*)"
_UNIT = r"(?:decimal\s+)?([^\W\d][\w/]*)"
# A colon, a dash or a bracket is no break: what stands before it may be the subject, as in
# "Wind: speeds in knots".
_BREAK = r"[,;.]|\sand\s|^\(|^(?:notes?|nb)\s*[:–—-]"
# A whole clause such as "All dimensions and heights are in feet".
_STATEMENT = re.compile(
    rf"(?i)(?:^|{_BREAK})\s*({_SUBJECT}(?:\s+and\s+{_SUBJECT})*){_IN}{_UNIT}"
    r"(?=\s*(?:$|[,;.()\]]|[-–—]\s|and\s|unless\s|throughout))"
)
# "Units: mm, lb"
_LIST_OF_UNITS = re.compile(rf"(?i)(?:^|{_BREAK})\s*(?:all\s+)?units?{_IN}(.*)")
# Such a line may speak of the table's source.
_OF_ANOTHER_TABLE = re.compile(r"(?i)convert|original|source")
_COMMENT_MARK = "#/% "
_THEN_A_UNIT = r"(?: *[\[(]([^\[(]+)[\])]|(?:,| in)? +(\w\S+))"
# "ft", "(ft)" or "Main dimensions, ft"; and with any one word, "Abmessungen in mm".
_SUBJECT_AND_UNIT = re.compile(rf"(?i){_SUBJECT}{_THEN_A_UNIT}|[\[(]?([^\s\[(]+?)[\])]?")
_WORD_AND_UNIT = re.compile(rf"[^\W\d]+{_THEN_A_UNIT}")
# After a number, as in "a 40 ft boat", a unit is that number's. "In" is one only in brackets.
_MENTION = re.compile(r"(?<![\w/])(?<!\d[ -])(?!in\b(?![\])]))[^\W\d][\w/]+", re.IGNORECASE)


def unit_over(line: Sequence[str], place: int, kind: str) -> str:
    """The unit that a cell gives to the header under it, as "ft" or "Dimensions (ft)"; or ""."""
    if kind not in _CALLED or place >= len(line):
        return ""
    cell = tidy(line[place]).lstrip(_COMMENT_MARK)
    found = _SUBJECT_AND_UNIT.fullmatch(cell)
    # A title starts in the first cell, and its commas may carry it on into others.
    is_merged = any(isinstance(other, Repeated) and other == line[place] for other in line)
    if is_merged or not line[0].strip():
        found = found or _WORD_AND_UNIT.fullmatch(cell)
    unit = next(filter(None, found.groups())) if found else ""
    return unit if unit and listed(unit, kind) else ""


def bare_unit(cell: str) -> str:
    """A cell of a row or column of units, as "(ft)" or "in feet", without its trimmings."""
    return re.sub(r"(?i)^in +(?=\w)", "", cell.strip().strip("[]()"))


def unit_stated(title: str, kind: str, is_weight: bool = False) -> str:
    """The unit of this kind that a title gives, or "". "A 40 ft boat" gives none.

    >>> unit_stated("All offsets in decimal feet", "length")
    'feet'
    >>> [unit_stated("Units: mm, lb", kind) for kind in ("length", "mass", "speed")]
    ['mm', 'lb', '']
    >>> unit_stated("Propeller dimensions in inches", "length")
    ''
    """
    title = tidy(title).lstrip(_COMMENT_MARK)
    if kind not in _CALLED or _OF_ANOTHER_TABLE.search(title):
        return ""
    called = f"{_CALLED[kind]}|weights?" if is_weight else _CALLED[kind]
    named, general = [], []
    for subject, unit in _STATEMENT.findall(title):
        if re.search(rf"(?i)\b(?:{called})\b", subject):
            named.append(unit)
        if re.fullmatch(r"(?i)(?:all|the|values|\s)+", subject):
            general.append(unit)
    for several in _LIST_OF_UNITS.findall(title):
        general += re.split(r"[\s,;)\]]+", several)
    # A force is not in kilograms just because the masses are.
    general = [u for u in general if kind != "force" or not listed(u, "mass") or "lb" in u.lower()]
    return next((unit for unit in (*named, *general) if listed(unit, kind)), "")


def unit_of_column(title: str, header: str, kind: str) -> str:
    """The unit that a title gives to one column by its name, as an exception to the rest; or "".

    >>> unit_of_column("All dimensions in feet (LCG in metres)", "lcg", "length")
    'metres'
    """
    said = re.findall(rf"(?i)\b{re.escape(header)}(?: is)? in (\w[\w/]*)", tidy(title))
    return next((unit for unit in said if listed(unit, kind)), "")


def unit_mentioned(title: str, kind: str) -> str:
    """A unit of this kind, other than SI's, anywhere in some prose; or "".

    >>> unit_mentioned("Geschwindigkeit in kn", "speed"), unit_mentioned("A 40 ft boat", "length")
    ('kn', '')
    """
    words = _MENTION.findall(tidy(title)) if kind in _CALLED else []
    # "kn" is on the list of forces too, for those who type kilonewtons so.
    words = [word for word in words if kind == "speed" or word != "kn"]
    return next((word for word in words if listed(word, kind) not in (None, (1, 0))), "")


def states_a_unit(title: str) -> bool:
    return any(unit_stated(title, kind) for kind in _CALLED)

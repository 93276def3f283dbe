"""Units that the lines above a table state for all of it."""

from __future__ import annotations

import re

from pressure._files.numbers import tidy
from pressure._files.unit_list import listed

# What a title may call the values of each kind.
_CALLED = {
    "length": "dimensions|lengths|distances|offsets|measurements|coordinates|heights",
    "speed": "speeds?",
    "mass": "weights?|mass|masses|displacements?",
    "force": "weights?|forces?|resistances?|loads",
    "pressure": "pressures?",
}
_IN = r"(?:\s+(?:are|is|given|shown))*(?:\s+in\s+|\s*[:=]\s*|\s*[\[(]\s*)"
_UNIT = r"(?:decimal\s+)?([^\W\d][\w/]*)"
# In brackets, alone, or after a word. A single letter there may be a label, as in "Design T".
_AT_THE_END = re.compile(r"[\[(]([^\[(]+)[\])]$|^(\S+)$|(?:,|\bin) +(\S+)$|[^\W\d] +(\w\S+)$")


def unit_over(cell: str, kind: str) -> str:
    """The unit that a cell gives to the headers under it, as "ft" or "Dimensions (ft)"; or ""."""
    found = _AT_THE_END.search(tidy(cell))
    unit = next(filter(None, found.groups())) if found else ""
    return unit if kind in _CALLED and listed(unit, kind) else ""


def bare_unit(cell: str) -> str:
    """A cell of a row or column of units, as "(ft)" or "in feet", without its trimmings."""
    return re.sub(r"(?i)^in +(?=\w)", "", cell.strip().strip("[]()"))


def unit_stated(title: str, kind: str) -> str:
    """The unit of this kind that a title gives, or "". "A 40 ft boat" gives none.

    >>> unit_stated("All offsets in decimal feet", "length")
    'feet'
    >>> [unit_stated("Units: mm, lb", kind) for kind in ("length", "mass", "speed")]
    ['mm', 'lb', '']
    """
    title, called = tidy(title), _CALLED.get(kind)
    if not called:
        return ""
    units = re.findall(rf"(?i)\b(?:{called}|all|values){_IN}{_UNIT}", title)
    for several in re.findall(rf"(?i)\bunits?{_IN}(.*)", title):
        units += re.split(r"[\s,;)\]]+", several)
    # A force is not in kilograms just because the masses are.
    units = [u for u in units if kind != "force" or not listed(u, "mass") or "lb" in u.lower()]
    return next((unit for unit in units if listed(unit, kind)), "")

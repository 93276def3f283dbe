"""One table cell as a number, never by a guess."""

from __future__ import annotations

import re

from pressure._files.numbers import compound, split_unit, tidy
from pressure._inputs.errors import InputError

BLANKS = frozenset(("", "-", "–", "—", "na", "n/a", "null", "none"))
_DIGITS = re.compile(r"([+-]?)([\d.,]+(?:[ '’]\d{3}(?!\d)[\d.,]*)*)(.*)")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ",."}


class NumberText(str):
    """A workbook's own number as text: its point is never a thousands separator."""


def decimal_mark(text: str) -> str:
    """The decimal mark that this cell proves, "," or ".", or "" if it proves none."""
    found = _DIGITS.match(text.strip())
    digits = found[2] if found else ""
    mark = max(",.", key=digits.rfind)
    return mark if digits.count(mark) == 1 and not _GROUPED[mark].fullmatch(digits) else ""


def read_cell(text: str, name: str, marks: set[str], kind: str = "") -> tuple[float, str]:
    """A cell's number and unit. `marks` are the decimal marks that the file's cells prove."""
    if isinstance(text, NumberText):
        return float(text), ""
    if parts := compound(text, kind, name):
        return parts
    found = _DIGITS.fullmatch(tidy(text).removeprefix("'"))
    if not found:
        return split_unit(text, name)
    sign, digits, rest = found.groups()
    digits = re.sub("[ '’]", "", digits) if re.match(r"\d{1,3}[ '’]", digits) else digits
    mark = decimal_mark(digits)
    if not mark and (last := max(",.", key=digits.rfind)) in digits:
        if digits.count(last) > 1:
            mark = "." if last == "," else ","
        elif marks == {last} or (last == "." and "," not in marks) or rest[:1] in ("e", "E"):
            mark = last
        else:
            raise InputError(
                f"{name} is {text.strip()!r}, which may be {digits.replace(last, '')} or "
                f"{float(digits.replace(last, '.')):g}; write it without a thousands separator, "
                "or with another number of decimals"
            )
    if mark:
        group = "." if mark == "," else ","
        whole, _, fraction = digits.partition(mark)
        if group not in whole or _GROUPED[group].fullmatch(whole):
            digits = f"{whole.replace(group, '')}.{fraction}"
    try:
        return split_unit(sign + digits + rest, name)
    except InputError:
        return split_unit(text, name)

"""One table cell as a number, never by a guess."""

import re
from collections.abc import Callable

from pressure._files.numbers import compound, split_unit, tidy
from pressure._files.sizes import MAY_BE_A_MODELS, warn_of_a_point
from pressure._inputs.errors import InputError
from pressure._remarks import remark

BLANKS = frozenset(("", "-", "–", "—", "na", "n/a", "null", "none"))
_DIGITS = re.compile(r"([+-]?)([\d.,]+(?:[ '’]\d{3}(?!\d)[\d.,]*)*)(.*)")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ",."}
_OTHER = {",": ".", ".": ","}
# Whether a number is of a believable size in the cell's own unit, or in its column's if that is "".
type Believable = Callable[[float, str], bool]


class Repeated(str):
    """The text of a workbook's merged cell, in any column but its first."""


def unrepeated(cells: list[str]) -> list[str]:
    return ["" if isinstance(cell, Repeated) else cell for cell in cells]


class NumberText(str):
    """A workbook's own number as text: its point is never a thousands separator."""


class RepeatedNumber(Repeated, NumberText):
    """A workbook's merged number, in any column but its first."""


def decimal_mark(text: str) -> str:
    """The decimal mark that this cell proves, "," or ".", or "" if it proves none."""
    found = _DIGITS.match(text.strip())
    digits = found[2] if found else ""
    mark = max(",.", key=digits.rfind)
    return mark if digits.count(mark) == 1 and not _GROUPED[mark].fullmatch(digits) else ""


def read_cell(
    text: str, name: str, marks: set[str], kind: str = "", believable: Believable | None = None
) -> tuple[float, str]:
    """A cell's number and unit. `marks` are the decimal marks that the file's cells prove."""
    if isinstance(text, NumberText):
        return float(text), ""
    if parts := compound(text, kind, name):
        return parts
    if kind == "length" and (dashed := re.fullmatch(r"(\d+)-(\d\d?)", text.strip())):
        raise InputError(
            f"{name} is {dashed[0]!r}; write feet and inches as {dashed[1]} ft {dashed[2]} in"
        )
    found = _DIGITS.fullmatch(tidy(text).removeprefix("'"))
    if not found:
        return split_unit(text, name)
    sign, digits, rest = found.groups()
    digits = re.sub("[ '’]", "", digits) if re.match(r"\d{1,3}[ '’]", digits) else digits
    mark = decimal_mark(digits)
    if not mark and (last := max(",.", key=digits.rfind)) in digits:
        if digits.count(last) > 1:
            mark = _OTHER[last]
        elif rest[:1] in ("e", "E"):
            mark = last
        elif not (mark := _mark_in_doubt(sign + digits, rest.strip(), marks, believable)):
            raise InputError(
                f"{name} is {text.strip()!r}, which may be {digits.replace(last, '')} or "
                f"{float(digits.replace(last, '.')):g}; write it without a thousands separator, "
                "or with another number of decimals"
            )
        elif mark != last:
            remark(f"in {name}, {last!r} before three digits is read as a thousands separator")
        elif not marks and believable and kind in MAY_BE_A_MODELS:
            warn_of_a_point(name, digits, lambda number: believable(number, rest.strip()))
    if mark:
        whole, _, fraction = digits.partition(mark)
        if (group := _OTHER[mark]) not in whole or _GROUPED[group].fullmatch(whole):
            digits = f"{whole.replace(group, '')}.{fraction}"
    try:
        return split_unit(sign + digits + rest, name)
    except InputError:
        return split_unit(text, name)


def mark_by_size(text: str, believable: Believable, either: bool = False) -> str:
    """The decimal mark of a file in which this cell can only be in thousands; or "".

    With `either`, a comma that can only be a decimal one counts too.
    """
    found = _DIGITS.fullmatch(tidy(text))
    if not found or isinstance(text, NumberText) or not re.fullmatch(r"\d+[.,]\d{3}", found[2]):
        return ""
    mark = _mark_in_doubt(found[1] + found[2], found[3].strip(), set(), believable)
    return "" if mark in found[2] and not (either and mark == ",") else mark


def _mark_in_doubt(digits: str, unit: str, marks: set[str], believable: Believable | None) -> str:
    """The decimal mark of a number like 1,250, by the file's other cells or its size; or ""."""
    own = "," if "," in digits else "."
    sizes = {own: float(digits.replace(own, ".")), _OTHER[own]: float(digits.replace(own, ""))}
    likely = {mark for mark, size in sizes.items() if not believable or believable(size, unit)}
    if len(marks) == 1:
        # A file may mix its marks, so a number grows a thousandfold only if it then fits.
        return next(iter(marks & (likely | {own})), "")
    if len(likely) == 1:
        return likely.pop()
    return "." if own == "." and not marks else ""

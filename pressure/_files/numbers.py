"""Numbers as the trade writes them: 8'6", 8 1/2 ft, 12°30', 2x300hp."""

import re
import unicodedata

from pressure._inputs.errors import InputError

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_NUMBER = re.compile(rf"([+-]?{_DECIMAL}(?:[eE][+-]?\d+)?)\s*([^\d\s.,+-].*)?")
_VULGAR = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
_PRIMES = str.maketrans({"’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "⁄": "/"})
# Only the fractions of a rule: 18/21 is two angles, and 20/25 two speeds.
_FRACTION = re.compile(r"(?<![\d./])(?:(\d+)[ -])?(\d+)/(2|3|4|8|16|32|64)(?![\d./])")
_FEET_AND_INCHES = re.compile(
    rf"(-?)({_DECIMAL})\s*(?:ft\.?|feet|foot|')[\s-]*(\d\d?(?:\.\d+)?)"
    r"(?:\s*(?:inches|inch|ins|in\.?|\"))?",
    re.IGNORECASE,
)
_DEGREES_AND_MINUTES = re.compile(r"(-?)(\d+)\s*(?:°|deg)\s*([0-5]?\d(?:\.\d+)?)\s*(?:'|min)")
_COUNTS = {"single": 1, "twin": 2, "triple": 3, "quad": 4}
_ENGINES = (
    re.compile(rf"(?P<count>\d\s*[x×*]|{'|'.join(_COUNTS)})\s*(?P<each>\d.*)", re.IGNORECASE),
    re.compile(r"(?P<each>\d.*?[^\W\d])\s*[x×*]\s*(?P<count>\d)", re.IGNORECASE),
)


def tidy(text: str) -> str:
    """Plain digits, spaces and minus signs."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _VULGAR.sub(" ", text))
    return text.replace("−", "-").replace("\u200b", "").strip()


def is_number(cell: str) -> bool:
    """Whether a cell starts as a number does."""
    return cell.strip().lstrip("+-−.,")[:1].isnumeric()


def split_unit(text: str, name: str) -> tuple[float, str]:
    text = text.strip()
    if found := _NUMBER.fullmatch(text):
        return float(found[1]), (found[2] or "").strip()
    if text.startswith("="):
        raise InputError(
            f"{name} is {text!r}, a formula with no saved value; "
            "open the file in a spreadsheet, recalculate and save it"
        )
    raise InputError(f"{name} is {text!r}; it must be a number, with or without a unit")


def compound(text: str, kind: str, name: str) -> tuple[float, str] | None:
    """The value and unit of a number written in parts; None for any other text."""
    typed = tidy(text).translate(_PRIMES).replace("''", '"')
    if typed.startswith("="):
        return None
    text = _FRACTION.sub(lambda found: _decimal(found, kind), typed)
    if kind == "length":
        # What follows may say where the length is taken from.
        found = _FEET_AND_INCHES.match(text)
        if found and re.fullmatch(r"| [a-z].*", rest := text[found.end() :], re.IGNORECASE):
            if float(found[3]) >= 12:
                raise InputError(f"{name} is {typed!r}; the inches after feet must be under 12")
            return _signed(found, 12), f"ft{rest}"
    if kind == "angle" and (found := _DEGREES_AND_MINUTES.fullmatch(text)):
        return _signed(found, 60), "deg"
    for pattern in _ENGINES if kind in ("power", "force") else ():
        if found := pattern.fullmatch(text):
            each, unit = split_unit(found["each"], name)
            return each * (_COUNTS.get(found["count"].lower()) or int(found["count"][0])), unit
    return split_unit(text, name) if text != typed else None


def _signed(found: re.Match[str], parts: int) -> float:
    return (-1 if found[1] else 1) * (float(found[2]) + float(found[3]) / parts)


def _decimal(found: re.Match[str], kind: str) -> str:
    whole, above, below = found.groups()
    if int(above) >= int(below) or (whole is None and kind != "length"):
        return found[0]
    return repr(int(whole or 0) + int(above) / int(below))

"""The library's messages, which name flags and keys, in the words of the page."""

import re
from collections.abc import Mapping

from pressure._explore.fields import LABELS
from pressure._results import display

_THRUST_TABLE = "a case file that the explorer starts on can name a table of thrust against speed"
# Advice that would be false if its flag were only renamed.
_ADVICE = {
    r"--thrust FILE takes (a table of thrust against speed|the real thrust)": _THRUST_TABLE,
    r"give (the real thrust|it) as --thrust FILE": _THRUST_TABLE,
    r"give --spray, or --no-spray": "set --spray to yes, or to no",
    r"(?<=, or )--preplaning|(?<= and )--preplaning": "set --preplaning to yes",
    r"(a |as )?--hull(?![\w-])": "a hull file",
    r"take them out of the case file": "clear those fields",
    r"'pressure batch' solves a table": "the page takes one at a time, so drop in a single row",
    r"; 'pressure example' shows the keys": "",
}
_FLAG = re.compile(r"(?<![\w'-])--([a-z][a-z-]*)")
# Not in quotes or in a file's name, which are the user's own words.
_KEY = re.compile(r"(?<![\w'./\\])[a-z]+(?:_[a-z]+)*(?![\w'/\\]|\.\w)")
_NO_FIELD = "; the page has no field for {}, but the command line has a setting"


def in_page_words(message: str, units: str = "si", labels: Mapping[str, str] = LABELS) -> str:
    """`labels` are the fields in sight, by the names of their inputs."""
    lacking: dict[str, None] = {}

    def field(flag: re.Match[str]) -> str:
        name, words = flag[1].replace("-", "_"), flag[1].replace("-", " ")
        if name in labels:
            return f"“{labels[name]}”"
        lacking[words] = None
        return words

    def key(word: re.Match[str]) -> str:
        # Other names, such as "speed" and "hull", are ordinary words too.
        return labels.get(word[0], word[0]) if "_" in word[0] or word[0][1:] == "cg" else word[0]

    for advice, instead in _ADVICE.items():
        message = re.sub(advice, instead, message)
    message = _KEY.sub(key, _FLAG.sub(field, display.reworded(message, units)))
    return message + (_NO_FIELD.format(" or ".join(lacking)) if lacking else "")

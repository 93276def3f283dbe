"""`--columns`: what the user says that a table's headers mean."""

import re
from collections.abc import Mapping, Sequence

from pressure._files.numbers import tidy
from pressure._inputs.errors import InputError, require

# "Header=input [unit], …", or the same as a mapping from headers.
type UserColumns = str | Mapping[str, str] | None
# What may stand for an input to say that a column is none.
NO_INPUT = ("", "-", "none", "ignore", "skip", "label")
# A header may hold a comma or an equals sign, but what it means holds neither.
_ENTRY = re.compile(r"\s*(.+?)=([^=,;]*)(?:[,;]\s*|$)", re.DOTALL)
_MOST_LISTED = 20


def parse_columns(columns: UserColumns) -> dict[str, str]:
    """Each header as it was typed, and what it means.

    >>> parse_columns("Breite, m=beam, Fahrt = speed [kn]")
    {'Breite, m': 'beam', 'Fahrt': 'speed [kn]'}
    """
    require("columns", columns, (str, Mapping, type(None)), "text, or a mapping from headers")
    if isinstance(columns, str):
        pairs, text = [], columns.strip()
        while text:
            if not (entry := _ENTRY.match(text)):
                raise InputError(f'columns has {text!r}; write it as "Header=input [unit], …"')
            pairs.append((entry[1].strip().strip("\"'"), entry[2].strip()))
            text = text[entry.end() :]
    else:
        pairs = [(str(header), str(meant or "")) for header, meant in (columns or {}).items()]
    keys = [key_of(header) for header, _ in pairs]
    if twice := next((h for h, _ in pairs if keys.count(key_of(h)) > 1), None):
        raise InputError(f"columns names {twice!r} twice; name it once")
    return dict(pairs)


def as_text(columns: UserColumns) -> str:
    return ", ".join(f"{header}={meant}" for header, meant in parse_columns(columns).items())


def key_of(header: str) -> str:
    """A header without what a user cannot be expected to copy: its case, spacing and marks."""
    return "".join(tidy(header).lstrip("#").casefold().replace('"', "").split())


def listing(headers: Sequence[str]) -> str:
    named = [repr(header) for header in headers if header]
    return ", ".join(named[:_MOST_LISTED]) + ", …" * (len(named) > _MOST_LISTED)


def flag_with(entries: Mapping[str, str], given: UserColumns = None) -> str:
    """The flag to type, with these entries added to those that were `given`."""
    new = set(map(key_of, entries))
    kept = {h: meant for h, meant in parse_columns(given).items() if key_of(h) not in new}
    text = as_text(kept | dict(entries))
    return f"--columns '{text}'" if '"' in text or "$" in text else f'--columns "{text}"'


def how_to_say(
    headers: Sequence[str], entries: Mapping[str, str], given: UserColumns = None
) -> str:
    return (
        f"its headers are {listing(headers)}; if one of them is meant, "
        f"say so as {flag_with(entries, given)}"
    )

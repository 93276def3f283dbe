"""Recognising an input's name, and its unit, in a column header or a case-file key."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from pressure._files.numbers import tidy
from pressure._files.spellings import SPELLINGS, WITH_UNIT
from pressure._files.unit_list import listed
from pressure._files.units import AMBIGUOUS, meaning, split_datum
from pressure._files.user_columns import NO_INPUT, UserColumns, key_of, listing, parse_columns
from pressure._inputs.errors import InputError, nearest
from pressure._inputs.quantities import Quantity

_BRACKETS = re.compile(r"(.*?\S)\s*(?:\[(.*)\]|\((.*)\)|\{(.*)\}|,\s*(.+)|[ _]in[ _](.+))")
_LAST_BRACKET = re.compile(r"(.*\S)\s*[\[({]([^\[({]*)[\])}]", re.DOTALL)
# As in R_T or B_M. A capital N is a newton.
_SUBSCRIPTED = re.compile(r"[A-Za-z]{1,2}_[A-MO-Z]")


def slug(text: str) -> str:
    return re.sub(r"[\W_]+", "_", tidy(text).lower().replace("%", " pct")).strip("_")


class Named(NamedTuple):
    """The input that a header names."""

    quantity: Quantity
    unit: str = ""
    # One of the trade's spellings, and not the input's own name or synonym.
    loose: bool = False
    # The user has said so.
    told: bool = False


def unit_in(header: str, quantity: Quantity) -> str:
    """The unit at the end of a header in any language. It may be one that is refused."""
    header = tidy(header)
    if parts := _LAST_BRACKET.fullmatch(header):
        return parts[2].strip()
    for cut in re.finditer(r"[\s,_/-]+|(?=[°%])", header):
        rest = header[cut.end() :]
        for unit in (rest.replace("_", "/"), rest) if cut.start() and rest else ():
            known = meaning(unit, quantity, only_listed=True) or unit.lower() in AMBIGUOUS
            if known and not _SUBSCRIPTED.fullmatch(header):
                return unit
    return ""


class Vocabulary:
    """The inputs that one kind of file may name, and what the user says its headers mean."""

    def __init__(self, quantities: Iterable[Quantity], columns: UserColumns = None) -> None:
        self.quantities = known = {q.name: q for q in quantities}
        self._own = {
            slug(word) or word: q for q in known.values() for word in q.synonyms.split()
        } | known
        self._names = {
            **{w: Named(q, "", True) for q in known.values() for w in SPELLINGS.get(q.name, ())},
            **{w: Named(known[n], unit, True) for w, (n, unit) in WITH_UNIT.items() if n in known},
            **{word: Named(q) for word, q in self._own.items()},
        }
        self.columns = parse_columns(columns)
        self._told = {key_of(h): self._meant(h, meant) for h, meant in self.columns.items()}

    def _meant(self, header: str, meant: str) -> Named | None:
        if meant.lower() in NO_INPUT:
            return None
        if not (found := self._by_name(meant)):
            guess = self.resembles(meant, 0.5)
            hint = f"did you mean {guess}?" if guess else f"it takes {listing([*self.quantities])}"
            raise InputError(
                f"columns gives {header!r} as {meant!r}, which is no input here; {hint}"
            )
        return found._replace(loose=False, told=True)

    def told_as(self, header: str) -> str | None:
        """The key of the user's entry for this header, which may leave out the header's unit."""
        while self._told and key_of(header) not in self._told:
            if not (parts := _LAST_BRACKET.fullmatch(tidy(header))):
                return None
            header = parts[1]
        return key_of(header) if self._told else None

    def recognise(self, header: str) -> Named | None:
        """The input that `header` names, and its unit. A unit in brackets is not checked."""
        if (key := self.told_as(header)) is None:
            return self._by_name(header)
        if not (found := self._told[key]) or not found.quantity.numeric:
            return found
        unit, datum = split_datum(found.unit)
        if found.quantity.name == "lcg":
            header, own_datum = split_datum(header)
            datum = datum or own_datum
        return found._replace(unit=f"{unit or unit_in(header, found.quantity)} {datum}".strip())

    def _by_name(self, header: str) -> Named | None:
        header = " ".join(tidy(header).lstrip("#").split())
        if found := self._names.get(slug(header) or header):
            return found
        rest, datum = split_datum(header)
        if datum and (found := self._by_name(rest)) and found.quantity.name == "lcg":
            return Named(found.quantity, f"{found.unit} {datum}".strip(), True)
        return self._bracketed(header) or self._suffixed(header) or self._height_of_cg(header)

    def _bracketed(self, header: str) -> Named | None:
        if not (parts := _BRACKETS.fullmatch(header)):
            return None
        stem, unit = parts[1], next(group for group in parts.groups()[1:] if group is not None)
        unit, closed = unit.strip(), header[-1] in ")]}"
        found = self._names.get(slug(stem) or stem)
        if not found and closed and (found := self._with_symbol(stem) or self._suffixed(stem)):
            found = found._replace(loose=True)
        if not found:
            return None
        if not found.quantity.numeric:
            return found if closed else None
        meant = meaning(unit, found.quantity)
        if meant:
            return Named(found.quantity, unit, found.loose or meant.quantity != found.quantity)
        if (both := self._with_symbol(header)) is not None:
            return both
        # After a comma or "in" the rest may be prose, as in a title.
        return found._replace(unit=unit) if closed else None

    def _with_symbol(self, header: str) -> Named | None:
        """A name with its own symbol or place beside it: "Beam, b" or "Deadrise (transom)"."""
        if found := self._names.get(slug(header)):
            return found
        words = re.fullmatch(r"(.+?)[\s,(]+([^\s,()]+)\)?", header)
        pair = [self._names.get(slug(word) or word) for word in words.groups()] if words else [None]
        same = all(pair) and len({found.quantity for found in pair if found}) == 1
        return pair[0]._replace(loose=True) if same and pair[0] else None

    def _suffixed(self, header: str) -> Named | None:
        """A name and a unit of the closed list, as speed_kn."""
        if _SUBSCRIPTED.fullmatch(header):
            return None
        for cut in reversed(list(re.finditer(r"[\s_/-]+|(?=[°%])", header))):
            found, rest = self._names.get(slug(header[: cut.start()])), header[cut.end() :]
            if not (found and rest and found.quantity.numeric):
                continue
            for unit in (rest.replace("_", "/"), rest):
                if meant := meaning(unit, found.quantity, only_listed=True):
                    loose = found.loose or meant.quantity != found.quantity
                    return Named(found.quantity, unit, loose)
        return self._with_symbol(header)

    def _height_of_cg(self, header: str) -> Named | None:
        """KG is the VCG in capitals or with a length; otherwise it is a column of kilograms."""
        parts = re.fullmatch(r"(kg)[\s_,]*[\[(]?(.*?)[\])]?", header, re.IGNORECASE)
        if not parts or "vcg" not in self.quantities:
            return None
        is_height = listed(parts[2], "length") if parts[2] else parts[1] == "KG"
        return Named(self.quantities["vcg"], parts[2], True) if is_height else None

    def resembles(self, header: str, cutoff: float = 0.78) -> str | None:
        """The input that an unrecognised header is probably meant to be."""
        parts = _BRACKETS.fullmatch(tidy(header))
        stem = slug(parts[1] if parts else header)
        words = [name for name in self._own if len(name) > 2]
        for text in dict.fromkeys((stem, stem.rsplit("_", 1)[0])):
            if guess := nearest(text, words, cutoff):
                return self._own[guess].name
        return None

    def shares_a_word(self, header: str) -> bool:
        """Whether some word of the header belongs to the name of a numeric input."""
        names = [name for name, found in self._names.items() if found.quantity.numeric]
        words = {word for name in names for word in name.split("_") if len(word) > 2}
        words -= {"boat", "hull", "craft", "ship", "vessel", "model", "design", "tank"}
        return bool((words | {*names, "kg", "l", "w", "t"}) & set(slug(header).split("_")))

"""Recognising an input's name, and its unit, in a column header or a case-file key."""

from __future__ import annotations

import re
from collections.abc import Iterable

from pressure._files.units import conversion, tidy
from pressure._inputs.errors import nearest
from pressure._inputs.quantities import Quantity

_BRACKETS = re.compile(r"(.*?\S)\s*(?:\[(.*)\]|\((.*)\)|\{(.*)\}|,\s*(.+)| in (.+))")


def slug(text: str) -> str:
    return re.sub(r"[\W_]+", "_", tidy(text).lower().replace("%", " pct")).strip("_")


class Vocabulary:
    """The inputs that one kind of file may name."""

    def __init__(self, quantities: Iterable[Quantity]) -> None:
        self.quantities = {q.name: q for q in quantities}
        self._names = {
            slug(word) or word: q for q in self.quantities.values() for word in q.synonyms.split()
        } | self.quantities

    def recognise(self, header: str) -> tuple[Quantity, str] | None:
        """The input that `header` names, and its unit. A unit in brackets is not checked."""
        header = tidy(header).lstrip("#").strip()
        if found := self._names.get(slug(header) or header):
            return found, ""
        if parts := _BRACKETS.fullmatch(header):
            unit = next(group for group in parts.groups()[1:] if group is not None).strip()
            found = self._names.get(slug(parts[1]) or parts[1])
            # After a comma or "in" the rest may be prose, as in a title.
            if found and header[-1] in ")]}":
                return found, unit if found.numeric else ""
            if found and found.numeric and conversion(unit, found.kind):
                return found, unit
        for found, rest in self._prefixes(header):
            if found.numeric and conversion(unit := rest.replace("_", "/"), found.kind):
                return found, unit
        return None

    def _prefixes(self, header: str) -> list[tuple[Quantity, str]]:
        cuts = [m.span() for m in re.finditer(r"[\s_/-]+|(?=[°%])", header)][::-1]
        pairs = ((self._names.get(slug(header[:start])), header[end:]) for start, end in cuts)
        return [(found, rest) for found, rest in pairs if found and rest]

    def resembles(self, header: str, cutoff: float = 0.78) -> str | None:
        """The input that an unrecognised header is probably meant to be."""
        parts = _BRACKETS.fullmatch(tidy(header))
        stem = slug(parts[1] if parts else header)
        words = [name for name in self._names if len(name) > 2]
        for text in dict.fromkeys((stem, stem.rsplit("_", 1)[0])):
            if guess := nearest(text, words, cutoff):
                return self._names[guess].name
        return None

"""Numbers from a file that has lines of text, and blocks in either text or binary."""

import re
from itertools import islice
from pathlib import Path

import numpy as np

from pressure._files.text import read_text
from pressure._types import Column

_WORD = re.compile(rb"\S+")


class Stream:
    """A short block raises ValueError. `order` is "<" or ">" for binary, and "" for text."""

    def __init__(self, path: Path) -> None:
        data = path.read_bytes()
        if re.match(rb"\xff\xfe|\xfe\xff|\xef\xbb\xbf|[^\0]\0|\0", data) or b"\n" not in data:
            data = read_text(path).encode()
        self.data, self.at, self.order = data, 0, ""

    def line(self) -> list[str]:
        """The words of the next line that has any; none at the end."""
        while self.at < len(self.data):
            end = self.data.find(b"\n", self.at)
            start, self.at = self.at, len(self.data) if end < 0 else end + 1
            if words := self.data[start : self.at].decode("latin-1").split():
                return words
        return []

    def skip_past(self, text: str) -> None:
        self.at = self.data.index(text.encode(), self.at) + len(text)

    def numbers(self, count: int, kind: str) -> Column:
        """`kind` is NumPy's name of their type in binary, as "i4"."""
        if count < 0 or count > len(self.data) - self.at:
            raise ValueError
        if self.order:
            values = np.frombuffer(self.data, self.order + kind, count, self.at)
            self.at += values.nbytes
        else:
            words = list(islice(_WORD.finditer(self.data, self.at), count))
            self.at = words[-1].end() if words else self.at
            values = np.array([word[0] for word in words], float).reshape(count)
        return values.astype(float if kind[0] == "f" else np.intp)

    def number(self, kind: str) -> int:
        return int(self.numbers(1, kind)[0])

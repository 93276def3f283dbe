"""The files that a deck includes, as long as they lie within its own folder."""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from pressure._files.text import read_text
from pressure._inputs.errors import InputError

# From a file's text: each line, with the name of the file that it includes, if it does.
Splitter = Callable[[str], Iterable[tuple[str, str | None]]]


class Deck:
    def __init__(self, path: Path, split: Splitter) -> None:
        self._path, self._split, self._root = path.resolve(), split, path.resolve().parent
        # A deck often includes the loads that are still to be written, so this is no error.
        self.missing: list[str] = []

    def lines(self) -> Iterator[tuple[str, Path]]:
        """Every line, and the file that it is in."""
        return self._lines((self._path,))

    def unread(self) -> str:
        """For the end of a message."""
        return f"; the included {', '.join(self.missing)} was not found" if self.missing else ""

    def _lines(self, open_files: tuple[Path, ...]) -> Iterator[tuple[str, Path]]:
        for line, name in self._split(read_text(open_files[-1])):
            if name is None:
                yield line, open_files[-1]
            elif (found := self._find(name, open_files[-1].parent)) is None:
                self.missing.append(name)
            elif found in open_files:
                raise InputError(f"{name} includes itself")
            else:
                yield from self._lines((*open_files, found))

    def _find(self, name: str, folder: Path) -> Path | None:
        name = name.replace("\\", "/")
        places = [Path(os.path.realpath(start / name)) for start in (folder, self._root)]
        inside = [place for place in places if place.is_relative_to(self._root)]
        if not inside or (name[1:2] == ":" and not Path(name).is_absolute()):
            raise InputError(f"it includes {name}, which lies outside its folder; copy that in")
        return next((place for place in inside if place.exists()), None)

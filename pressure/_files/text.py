"""Opening users' files: whatever encoding they were saved in, and errors in one line."""

import codecs
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pressure._inputs.errors import InputError, require

type PathLike = str | os.PathLike[str]
WINDOWS = "cp1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def as_path(name: str, path: PathLike) -> Path:
    require(name, path, (str, os.PathLike), "a file's name")
    return Path(path)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"cannot read {path}: it is not a regular file")
        yield
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except UnicodeError:
        raise InputError(f"cannot decode {path}; save it as UTF-8") from None


def encoding_of(path: Path) -> str:
    """What the file marks, else UTF-8 if all of it is valid, else the Western Windows page."""
    with path.open("rb") as file:
        block = file.read(1 << 20)
        for mark, name in _MARKS:
            if block.startswith(mark):
                return name
        even, odd = block[:400:2].count(0), block[1:400:2].count(0)
        if max(even, odd) > len(block[:400]) / 4:
            return "utf-16-be" if even > odd else "utf-16-le"
        decoder = codecs.getincrementaldecoder("utf-8")()
        try:
            while block:
                decoder.decode(block)
                block = file.read(1 << 20)
            decoder.decode(b"", final=True)
        except UnicodeDecodeError:
            return WINDOWS
    return "utf-8-sig"


def read_text(path: Path) -> str:
    """The whole file, with plain newlines."""
    with reading(path):
        return path.read_text(encoding_of(path)).lstrip("\ufeff").rstrip("\x1a\0")

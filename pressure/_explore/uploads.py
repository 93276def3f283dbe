"""Files from the page. Each is read alone in an empty folder, and no path in one is followed."""

import base64
import binascii
import hashlib
import re
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from pressure._files.meshes import surface
from pressure._hull_reading.reading import read_hull
from pressure._inputs.errors import InputError
from pressure._inputs.hull import Hull
from pressure._remarks import listening
from pressure._results.display import text

MOST_MEGABYTES = 50
TABLES = (".csv", ".tsv", ".txt", ".dat", ".xlsx")
# A glTF file names other files, which its reader would open.
HULLS = (*TABLES, *(suffix for suffix in surface.SUFFIXES if not suffix.startswith(".gl")))
_STEP_REFERENCE = re.compile(rb"(?i)DOCUMENT_FILE|EXTERNAL_IDENTIFICATION|ASSOCIATED_DOCUMENTS")
_FILES_KEPT = 8


class Upload(NamedTuple):
    name: str
    data: bytes

    @property
    def suffix(self) -> str:
        return Path(self.name).suffix.lower()


class ReadHull(NamedTuple):
    hull: Hull
    remarks: list[str]


def received(contents: str, name: str, suffixes: Collection[str]) -> Upload:
    try:
        data = base64.b64decode(contents.partition(",")[2], validate=True)
    except binascii.Error:
        raise InputError("the file did not arrive whole; try again") from None
    upload = Upload(text(re.split(r"[/\\]", str(name))[-1]), data)
    if not data.strip():
        raise InputError(f"{upload.name} is empty")
    if len(data) > MOST_MEGABYTES * 10**6:
        raise InputError(f"{upload.name} is over the limit of {MOST_MEGABYTES} MB")
    if upload.suffix not in suffixes:
        raise InputError(
            f"{upload.name} is not read here; use {', '.join(dict.fromkeys(suffixes))}"
        )
    if upload.suffix in (".step", ".stp") and _STEP_REFERENCE.search(re.sub(rb"\s", b"", data)):
        raise InputError(f"{upload.name} refers to other files; export the hull as one file")
    return upload


@contextmanager
def on_disk(upload: Upload) -> Iterator[tuple[Path, list[str]]]:
    """The file under a name of ours, and the remarks on it. Messages get the user's name for it."""
    with tempfile.TemporaryDirectory() as folder, listening() as heard:
        path = Path(folder, f"upload{upload.suffix}")
        path.write_bytes(upload.data)

        def renamed(message: str) -> str:
            return message.replace(str(path), path.name).replace(path.name, upload.name)

        try:
            yield path, heard
        except InputError as error:
            raise InputError(renamed(str(error))) from None
        heard[:] = map(renamed, heard)


class Shelf:
    """The last few uploads. The page holds only their keys."""

    def __init__(self) -> None:
        self._uploads: dict[str, Upload] = {}
        self._started_with: Path | None = None
        self._thrust_table: Path | None = None
        self.hull = lru_cache(_FILES_KEPT)(self._read_hull)

    def put(self, upload: Upload) -> str:
        """The same file gets the same key, so a pinned design finds one that is dropped again."""
        key = hashlib.sha256(upload.name.encode(errors="replace") + upload.data).hexdigest()[:16]
        self._uploads.pop(key, None)
        self._uploads[key] = upload
        for old in list(self._uploads)[:-_FILES_KEPT]:
            del self._uploads[old]
        return key

    def get(self, key: str) -> Upload:
        if key not in self._uploads:
            raise InputError("that file is no longer held; drop it in again")
        return self._uploads[key]

    def start_with(self, hull: str) -> str:
        """The key of the hull that the command line named, which alone is read from a path."""
        if hull in ("", "example"):
            return hull
        self._started_with = Path(hull).resolve()
        return "case"

    def start_with_thrust(self, table: str) -> None:
        """Keep the path of the thrust table that the command line's case named."""
        self._thrust_table = Path(table).absolute()

    def thrust_table(self, name: str) -> Path:
        """That table, by the name in its field. No other name that the page sends is opened."""
        if self._thrust_table is None or Path(name) != Path(self._thrust_table.name):
            raise InputError(
                f"thrust is {name!r}, but the page opens no file by its name; give a number, "
                "or start the explorer on a case file that names the table"
            )
        return self._thrust_table

    def file_name(self, key: str) -> str:
        """What a case file must call the hull."""
        if key == "case" and self._started_with:
            return str(self._started_with)
        return key if key == "example" else self.get(key).name

    def _read_hull(self, key: str, *frame: tuple[str, str]) -> ReadHull:
        if key == "example" or (key == "case" and self._started_with):
            with listening() as heard:
                return ReadHull(read_hull(self.file_name(key), **dict(frame)), heard)
        with on_disk(self.get(key)) as (path, heard):
            hull = read_hull(path, **dict(frame))
        return ReadHull(hull, heard)

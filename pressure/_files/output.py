"""Files are written whole or not at all, and never over an input."""

import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pressure._files.text import PathLike, as_path
from pressure._inputs.errors import InputError

PICTURES = (".png", ".svg", ".pdf")
PAGES = (".html", ".htm")
TABLES = (".csv", ".json", ".xlsx")
# meshio's formats that keep point data in one file.
MESHES = (".vtu", ".vtk", ".ply")


def check_output(path: PathLike, suffixes: Collection[str], inputs: Iterable[Path] = ()) -> Path:
    """Refuse a bad output before any work is done."""
    path = as_path("path", path)
    try:
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise InputError(f"output {path} is also an input; choose another name")
        if path.suffix.lower() not in suffixes:
            drops = ".vtu" in suffixes and path.suffix.lower() in (".stl", ".obj", ".off", ".wkt")
            why = "would drop the pressures" if drops else "is not a format written here"
            raise InputError(f"output {path} {why}; use {', '.join(suffixes)}")
        if not path.parent.is_dir():
            raise InputError(f"output {path}: the folder {path.parent} does not exist")
        if not os.access(path.resolve().parent, os.W_OK):
            raise InputError(f"cannot write {path}: its folder is read-only")
        if path.exists() and not path.is_file():
            raise InputError(f"output {path} is not a regular file")
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    return path


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """A scratch name beside `path`, which takes its place only if the block ends well."""
    target = path.resolve()
    scratch = target.with_name(f".pressure-{os.urandom(6).hex()}{path.suffix.lower()}")
    try:
        yield scratch
        if target.exists():
            scratch.chmod(target.stat().st_mode)
        scratch.replace(target)
    except BrokenPipeError:  # of the screen's copy, which a batch prints as it goes
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            scratch.unlink()

"""Run the tutorials as a reader would, and write what they print and draw into the manual."""

import io
import os
import re
import shlex
import shutil
import tempfile
from contextlib import chdir, redirect_stdout
from pathlib import Path
from typing import Any
from unittest import mock

from pressure._cli.main import run
from validation.pages import DOCS

PAGES = sorted(DOCS.glob("tutorial-*.md"))
_BLOCK = re.compile(r"(?s)```(\w+)\n(.*?)```")
_FILE_TO_SAVE = re.compile(r"Save this as `(.+?)`")
_PICTURE = re.compile(r"\(images/tutorial-([\w.]+)\)")


def as_run(page: Path, folder: Path) -> str:
    """The page, with each block of text holding what the code before it prints in `folder`."""
    text, printed = page.read_text("utf-8"), io.StringIO()
    files = iter(_FILE_TO_SAVE.findall(text))
    session: dict[str, Any] = {}

    def follow(block: re.Match[str]) -> str:
        language, code = block.groups()
        if language == "text":
            return f"```text\n{printed.getvalue()}```"
        printed.seek(0)
        printed.truncate()
        if language == "toml":
            Path(next(files)).write_text(code, "utf-8")
        elif language == "python":
            exec(code, session)
        elif status := run(shlex.split(code)[1:]):
            raise RuntimeError(f"{code.strip()} ended with status {status}")
        return block[0]

    with chdir(folder), redirect_stdout(printed), mock.patch.dict(os.environ, COLUMNS="80"):
        return _BLOCK.sub(follow, text)


def pictures_of(page: Path) -> list[str]:
    """The files that its code draws, and that it shows."""
    return _PICTURE.findall(page.read_text("utf-8"))


def write() -> None:
    for page in PAGES:
        with tempfile.TemporaryDirectory() as folder:
            page.write_text(as_run(page, Path(folder)), "utf-8")
            for name in pictures_of(page):
                shutil.copy(Path(folder, name), DOCS / "images" / f"tutorial-{name}")


if __name__ == "__main__":
    write()

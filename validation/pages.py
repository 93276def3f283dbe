"""Generated blocks in the pages under docs/."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _block(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?s)(<!-- {name} -->\n)(.*?)(<!-- /{name} -->)")


def read_block(page: Path, name: str) -> str:
    found = _block(name).search(page.read_text("utf-8"))
    if not found:
        raise LookupError(f"{page} has no block {name}")
    return found[2].strip()


def write_block(page: Path, name: str, text: str) -> None:
    read_block(page, name)
    new = _block(name).sub(lambda found: f"{found[1]}{text}\n{found[3]}", page.read_text("utf-8"))
    page.write_text(new, "utf-8")

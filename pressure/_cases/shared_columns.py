"""One `--columns` for a command that reads several tables: which table each entry is for."""

from pressure._files.headers import Vocabulary
from pressure._files.user_columns import NO_INPUT, UserColumns, parse_columns
from pressure._inputs.quantities import CASE


def parted(columns: UserColumns) -> tuple[dict[str, str], dict[str, str]]:
    """The entries for tables of a case's inputs, and the others, which are for a hull's offsets."""
    entries, inputs = parse_columns(columns), Vocabulary(CASE.values())
    own = {h: m for h, m in entries.items() if m.lower() in NO_INPUT or inputs.recognise(m)}
    return own, {header: meant for header, meant in entries.items() if header not in own}

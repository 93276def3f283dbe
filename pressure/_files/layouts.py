"""Where a table lies in its file: the separator or sheet, the header, and which way it runs."""

from collections.abc import Callable, Mapping
from itertools import islice

from pressure._files.across import headers_across
from pressure._files.down import read_down, words_known
from pressure._files.headers import Vocabulary
from pressure._files.merit import HEADER_WITHIN, ROWS_TRIED, Found, Lines, Merit, surely_separates
from pressure._files.rows import SPACES, WIDE_SPACES, CellRows, SplitError


def candidates(ways: Mapping[str, Callable[[], CellRows]], vocabulary: Vocabulary) -> list[Found]:
    """The best header of each way that has one, the best first. It may name no input."""
    starts = {way: _first_lines(read()) for way, read in ways.items()}
    if any(surely_separates(way, lines) for way, lines in starts.items()):
        starts = {way: lines for way, lines in starts.items() if way not in (SPACES, WIDE_SPACES)}
    each = (
        list(headers_across(way, ways[way], lines, vocabulary)) for way, lines in starts.items()
    )
    found = sorted((max(heads, key=_merit) for heads in each if heads), key=_merit, reverse=True)
    if any(f.merit.sound and f.merit.named > 1 for f in found):
        return found
    downs = list(filter(None, (read_down(lines, vocabulary) for lines in starts.values())))
    if sure := [down for down in downs if down.merit.named]:
        return sorted(found + sure, key=_merit, reverse=True)
    # Too few names down the page to read it so, but they may be the ones to show the user.
    across = found[0].merit.named if found else -1
    downs.sort(
        key=lambda down: (words_known(down.header, vocabulary), len(down.header)), reverse=True
    )
    return [down for down in downs if words_known(down.header, vocabulary) > across] + found


def _merit(found: Found) -> Merit:
    return found.merit


def _first_lines(rows: CellRows) -> Lines:
    lines: Lines = []
    try:
        for line in islice(rows, HEADER_WITHIN + ROWS_TRIED):
            lines.append(line)
    except SplitError:
        pass  # if this is the right separator, reading the rows reports it
    return lines

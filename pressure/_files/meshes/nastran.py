"""Nastran shells in, and PLOAD4 cards out.

meshio rejects shells with a material angle, and knows neither frames nor included files.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from pressure._files.meshes.includes import Deck
from pressure._files.meshes.parts import Parts, numbered
from pressure._inputs.errors import InputError
from pressure._types import Array, Index

_CORNERS = dict.fromkeys(("CTRIA3", "CTRIAR", "CTRIA6"), 3)
_CORNERS |= dict.fromkeys(("CQUAD", "CQUAD4", "CQUADR", "CQUAD8", "CQUAD9"), 4)
_FRAMES = ("CORD2R", "CORD2C", "CORD2S")


def _split(text: str) -> Iterator[tuple[str, str | None]]:
    lines = iter(text.splitlines())
    for line in lines:
        line = line.partition("$")[0]
        if found := re.match(r"(?i)\s*include\b\s*(.*)", line):
            name = found[1].strip()
            while name.count("'") == 1:  # a long name runs over several lines
                name += next(lines, "'").strip()
            yield line, name.strip("'\"")
        elif line.strip():
            yield line.upper().expandtabs(8), None


def _bulk(deck: Deck) -> list[tuple[str, Path]]:
    lines: list[tuple[str, Path]] = []
    begun = False
    for line, source in deck.lines():
        if re.match(r"\s*BEGIN\s+BULK", line) and not begun:
            lines, begun = [], True
        elif re.match(r"\s*BEGIN\s+(SUPER|BULK\s+\w)", line):
            raise InputError("it has superelements; export one flat deck")
        elif line.lstrip().startswith("ENDDATA"):
            return lines
        else:
            lines.append((line, source))
    if begun:
        raise InputError("it has no ENDDATA; is the file truncated?")
    return lines


def _cards(lines: Iterable[tuple[str, Path]]) -> list[tuple[list[str], Path]]:
    cards: list[tuple[list[str], Path]] = []
    for line, source in lines:
        if "," in line:
            name, *fields = line.split(",")
            count = 4 if "*" in name else 8
            # A ninth field is a continuation's mark, unless the line simply runs on.
            fields = fields if len(fields) > count + 1 else (fields + [""] * count)[:count]
        else:
            name, width = line[:8], 16 if "*" in line[:8] else 8
            fields = [line[i : i + width] for i in range(8, 72, width)]
        if name.strip() and name[0] not in "+*":
            cards.append(([name.strip(" *")], source))
        if cards:
            cards[-1][0].extend(field.strip() for field in fields)
    return cards


def _floats(fields: Sequence[str]) -> list[float]:
    """Nastran may leave out an exponent's E."""
    return [float(re.sub(r"(?<=[\d.])([+-])", r"E\1", f.replace("D", "E")) or 0) for f in fields]


def _in_basic(
    point: Sequence[float], frame: int, frames: Mapping[int, list[str]], depth: int = 0
) -> Sequence[float]:
    if not frame:
        return point
    if frame not in frames or depth > len(frames):
        raise InputError(
            f"its shells lie in frame {frame}, which no CORD2R, CORD2C or CORD2S card defines; "
            "export the grids in the basic frame"
        )
    kind, _, parent, *fields = frames[frame]
    origin, on_z, in_xz = (
        np.array(_in_basic(_floats(fields[i : i + 3]), int(parent or 0), frames, depth + 1))
        for i in (0, 3, 6)
    )
    z = on_z - origin
    y = np.cross(z, in_xz - origin)
    axes = np.array([axis / np.linalg.norm(axis) for axis in (np.cross(y, z), y, z)])
    radius, first, second = point[0], *np.radians(point[1:])
    if kind == "CORD2C":
        point = [radius * np.cos(first), radius * np.sin(first), point[2]]
    elif kind == "CORD2S":
        flat = radius * np.sin(first)
        point = [flat * np.cos(second), flat * np.sin(second), radius * np.cos(first)]
    return list(origin + np.array(point) @ axes)


def read(path: Path) -> Parts:
    deck = Deck(path, _split)
    grids, frames, elements, sources, default_frame = {}, {}, [], set(), ""
    for (name, *fields), source in _cards(_bulk(deck)):
        if name == "GRID":
            grids[int(fields[0])] = fields
        elif name == "GRDSET":
            default_frame = fields[1]
        elif name in _FRAMES:
            frames[int(fields[0])] = [name, *fields]
        elif name in _CORNERS:
            elements.append([int(fields[0]), *map(int, fields[2 : 2 + _CORNERS[name]])])
        else:
            continue
        sources.add(source)
    if not elements:
        raise InputError("it has no CTRIA or CQUAD shells" + deck.unread())
    used = {node for element in elements for node in element[1:]}
    if used - grids.keys():
        raise InputError(f"it lacks GRID {min(used - grids.keys())}{deck.unread()}")
    nodes = {
        number: _in_basic(_floats(fields[2:5]), int(fields[1] or default_frame or 0), frames)
        for number, fields in grids.items()
        if number in used
    }
    return numbered(nodes, elements)._replace(includes=tuple(sources), missing=tuple(deck.missing))


def cards(
    numbers: Index, pressures: Array, unit: str, prefix: str, comments: Iterable[str] = ()
) -> Iterator[str]:
    """Large-field cards of load set 1. Positive pressure acts along the element's normal."""
    yield f"$ Bottom pressure in {unit}, load set 1"
    yield from (f"$ {comment}" for comment in comments)
    for number, pressure in zip(numbers, pressures, strict=True):
        yield f"PLOAD4* {1:16d}{number:16d}{pressure:16.8E}"
        yield "*"

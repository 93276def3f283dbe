"""Abaqus and CalculiX shells in, and *DLOAD cards out. meshio drops their element numbers."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pressure._files.meshes.includes import Deck
from pressure._files.meshes.parts import Parts, numbered
from pressure._inputs.errors import InputError
from pressure._types import Array, Index

_SHELL = re.compile(r"(?:S|M3D|SFM3D|R3D)(TRI\d|[346-9])")
_NODES_OF = {"TRI3": 3, "TRI6": 6}
_FLAT = "export a flat input file, without parts or local systems"
# These make or move nodes and elements in ways that are not followed here.
_UNFOLLOWED = ("*NMAP", "*NGEN", "*NFILL", "*NCOPY", "*ELGEN", "*ELCOPY")


class _Block(NamedTuple):
    keyword: str
    options: dict[str, str]
    rows: list[list[str]]


def _options(line: str) -> dict[str, str]:
    pairs = (field.partition("=") for field in line.split(",")[1:])
    return {key.strip().upper(): value.strip(' "') for key, _, value in pairs}


def _split(text: str) -> Iterator[tuple[str, str | None]]:
    lines = (line.strip() for line in text.splitlines())
    for line in lines:
        if not line or line.startswith("**"):
            continue
        while line.startswith("*") and line.endswith(","):
            following = next(lines, "")
            if not following[:1].isalpha():
                yield line, None
                line = following
                break
            line += following
        included = _options(line).get("INPUT") if line.startswith("*") else None
        if line and not line.upper().startswith(("*INCLUDE", "**")):
            yield line, None
        if included and line.upper().startswith(("*INCLUDE", "*NODE", "*ELEMENT")):
            yield line, included


def _blocks(deck: Deck, sources: set[Path]) -> list[_Block]:
    blocks = [_Block("", {}, [])]
    for line, source in deck.lines():
        if line.startswith("*"):
            blocks.append(_Block(" ".join(line.split(",")[0].upper().split()), _options(line), []))
        else:
            blocks[-1].rows.append([field.strip() for field in line.rstrip(",").split(",")])
            if blocks[-1].keyword in ("*NODE", "*ELEMENT"):
                sources.add(source)
    return blocks


def _floats(row: list[str], count: int) -> Array:
    return np.array(
        [float(field.upper().replace("D", "E") or 0) for field in (row + [""] * count)[:count]]
    )


def _system(rows: list[list[str]]) -> tuple[Array, Array]:
    """The origin and the axes of a *SYSTEM: a point on its x axis, and one in its x-y plane."""
    if not rows or len(rows[0]) <= 3:
        return _floats(rows[0] if rows else [], 3), np.eye(3)
    origin, on_x = _floats(rows[0], 6).reshape(2, 3)
    x = on_x - origin
    if len(rows) > 1:
        z = np.cross(x, _floats(rows[1], 3) - origin)
    else:
        x[2], z = 0, np.array([0.0, 0, 1])
    return origin, np.array([axis / np.linalg.norm(axis) for axis in (x, np.cross(z, x), z)])


def _placed(points: Array, rows: list[list[str]]) -> Array:
    """An instance is moved, and then turned about an axis through two points."""
    for row in rows:
        if len(row) <= 3:
            points = points + _floats(row, 3)
            continue
        start, end = _floats(row, 6).reshape(2, 3)
        axis, angle = (end - start) / np.linalg.norm(end - start), np.radians(float(row[6]))
        arm = points - start
        along = np.outer(arm @ axis, axis)
        points = start + along + (arm - along) * np.cos(angle) + np.cross(axis, arm) * np.sin(angle)
    return points


def _shells(block: _Block) -> list[list[int]]:
    if not (shell := _SHELL.match(block.options.get("TYPE", "").upper())):
        return []
    nodes = _NODES_OF.get(shell[1]) or int(shell[1])
    # An element may run over several lines.
    numbers = np.array([int(field) for row in block.rows for field in row if field])
    return numbers.reshape(-1, nodes + 1)[:, : 4 if nodes in (3, 6) else 5].tolist()


def read(path: Path) -> Parts:
    deck, sources = Deck(path, _split), set[Path]()
    blocks = _blocks(deck, sources)
    instances = [block for block in blocks if block.keyword == "*INSTANCE"]
    if len(instances) > 1:
        raise InputError(f"it has several instances; {_FLAT}")
    placed_part = instances[0].options.get("PART", "").upper() if instances else None
    nodes: dict[int, list[float]] = {}
    elements: list[list[int]] = []
    (origin, axes), skipping = _system([]), False
    for keyword, options, rows in blocks:
        if keyword in ("*PART", "*END PART"):
            skipping = keyword == "*PART" and placed_part not in (
                None,
                options.get("NAME", "").upper(),
            )
            origin, axes = _system([])
        elif skipping:
            continue
        elif keyword in _UNFOLLOWED or options.get("SYSTEM", "R").upper() != "R":
            raise InputError(
                f"it places its mesh with {keyword}, in a way that is not read; {_FLAT}"
            )
        elif keyword == "*SYSTEM":
            origin, axes = _system(rows)
        elif keyword == "*NODE" and rows:
            points = origin + np.array([_floats(row[1:], 3) for row in rows]) @ axes
            # A reference point of the assembly may reuse a part's node number.
            nodes = dict(zip((int(row[0]) for row in rows), points.tolist(), strict=True)) | nodes
        elif keyword == "*ELEMENT":
            elements += _shells(_Block(keyword, options, rows))
    if not elements:
        raise InputError(_why_no_shells(blocks) + deck.unread())
    parts = numbered(nodes, elements)._replace(includes=tuple(sources), missing=tuple(deck.missing))
    if not instances:
        return parts
    points = _placed(parts.points, instances[0].rows)
    return parts._replace(points=points, prefix=instances[0].options["NAME"] + ".")


def _why_no_shells(blocks: list[_Block]) -> str:
    kinds = sorted({b.options.get("TYPE", "").upper() for b in blocks if b.keyword == "*ELEMENT"})
    if not kinds:
        return "it has no elements"
    return (
        f"its {', '.join(kinds)} elements are not shells; change their type to S3, S4 or the like"
    )


def cards(
    numbers: Index, pressures: Array, unit: str, prefix: str, comments: Iterable[str] = ()
) -> Iterator[str]:
    """On a shell, positive P acts along the element's normal."""
    yield f"** Bottom pressure in {unit}"
    yield from (f"** {comment}" for comment in comments)
    yield "*DLOAD"
    for number, pressure in zip(numbers, pressures, strict=True):
        yield f"{prefix}{number}, P, {pressure:.8E}"

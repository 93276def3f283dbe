"""Shell elements in, and pressure cards out, for Nastran and Abaqus.

Loads are only useful against the deck's own element numbers. meshio drops Abaqus's, and rejects
Nastran shells that carry a material angle, so the few cards needed are read here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from pressure._files.parts import Parts
from pressure._inputs.errors import InputError
from pressure._types import Array, Index

_NASTRAN_CORNERS = {"CTRIA3": 3, "CTRIAR": 3, "CTRIA6": 3, "CQUAD4": 4, "CQUADR": 4, "CQUAD8": 4}
_ABAQUS_SHELL = re.compile(r"(?:S|M3D|SFM3D|R3D)(TRI|[346-9])")


def _parts(nodes: dict[int, list[float]], elements: list[list[int]], prefix: str = "") -> Parts:
    index = {number: i for i, number in enumerate(nodes)}
    blocks = [
        np.array([[index.get(node, -1) for node in element[1:]] for element in run])
        for _, run in groupby(elements, len)
    ]
    points = np.array(list(nodes.values())).reshape(-1, 3)
    return Parts(points, blocks, np.array([element[0] for element in elements]), prefix)


def _cards(text: str) -> Iterator[list[str]]:
    card: list[str] = []
    for line in text.upper().rpartition("BEGIN BULK")[2].splitlines():
        line = line.partition("$")[0].expandtabs(8)
        if not line.strip():
            continue
        if "," in line:
            name, *fields = line.split(",")
            fields = (fields + [""] * 8)[: 4 if "*" in name else 8]
        else:
            name, width = line[:8], 16 if "*" in line[:8] else 8
            fields = [line[i : i + width] for i in range(8, 72, width)]
        if name.strip() and name[0] not in "+*":
            yield card
            card = [name.strip(" *")]
        card += [field.strip() for field in fields]
    yield card


def _nastran_float(text: str) -> float:
    return float(re.sub(r"(?<=[\d.])([+-])", r"E\1", text.replace("D", "E")) or 0)


def read_nastran(text: str) -> Parts:
    if "BEGIN BULK" in text.upper() and "ENDDATA" not in text.upper():
        raise InputError("it has no ENDDATA; is the file truncated?")
    nodes, elements = {}, []
    for name, *fields in filter(None, _cards(text)):
        if name == "GRID":
            if fields[1] not in ("", "0"):
                raise InputError(f"GRID {fields[0]} is in a local frame; export in the basic one")
            nodes[int(fields[0])] = [_nastran_float(field) for field in fields[2:5]]
        elif name in _NASTRAN_CORNERS:
            elements.append([int(fields[0]), *map(int, fields[2 : 2 + _NASTRAN_CORNERS[name]])])
    return _parts(nodes, elements)


def read_abaqus(text: str) -> Parts:
    nodes: dict[int, list[float]] = {}
    elements, instances = [], []
    keyword, corners = "", 0
    for line in map(str.strip, text.splitlines()):
        if not line or line.startswith("**"):
            continue
        fields = [field.strip() for field in line.rstrip(",").split(",")]
        if line.startswith("*"):
            keyword = fields[0].upper()
            options = {
                k.strip().upper(): v.strip() for k, _, v in (f.partition("=") for f in fields)
            }
            shell = _ABAQUS_SHELL.match(options.get("TYPE", "").upper())
            corners = 0 if not shell else 3 if shell[1] in ("TRI", "3", "6") else 4
            if keyword == "*INSTANCE":
                instances.append(options["NAME"] + ".")
        elif keyword == "*NODE":
            # A reference point of the assembly may reuse a part's node number.
            nodes.setdefault(int(fields[0]), [float(f or 0) for f in [*fields, "", ""][1:4]])
        elif keyword == "*ELEMENT" and corners:
            elements.append([int(fields[i]) for i in range(corners + 1)])
        elif keyword == "*INSTANCE" and len(fields) > 3:
            raise InputError("its instance is rotated; export a flat input file without parts")
    if len(instances) > 1:
        raise InputError("it has several instances; export a flat input file without parts")
    return _parts(nodes, elements, "".join(instances))


READERS = {".bdf": read_nastran, ".nas": read_nastran, ".fem": read_nastran, ".inp": read_abaqus}


def pload4(numbers: Index, pressures: Array, unit: str) -> Iterator[str]:
    """Large-field cards of load set 1. Positive pressure acts along the element's normal."""
    yield f"$ Bottom pressure in {unit}, load set 1"
    for number, pressure in zip(numbers, pressures, strict=True):
        yield f"PLOAD4* {1:16d}{number:16d}{pressure:16.8E}"
        yield "*"


def dload(numbers: Index, pressures: Array, unit: str, prefix: str) -> Iterator[str]:
    """On a shell, positive P acts along the element's normal."""
    yield f"** Bottom pressure in {unit}"
    yield "*DLOAD"
    for number, pressure in zip(numbers, pressures, strict=True):
        yield f"{prefix}{number}, P, {pressure:.8E}"

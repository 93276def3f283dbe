"""Mesh files. meshio writes them, but has no way to put our record in their headers."""

import contextlib
import io
import re
from typing import Any
from xml.etree import ElementTree

import numpy as np

from pressure._files.output import MESHES, check_output, whole_file
from pressure._files.text import PathLike
from pressure._results.record import Record, record_lines, record_text
from pressure._types import Array, Index

# In bytes, as VTK's legacy format allows.
_LONGEST_TITLE = 255


def write_mesh(
    path: PathLike, points: Array, blocks: list[Index], record: Record, **data: Any
) -> None:
    import meshio

    names = {3: "triangle", 4: "quad"}
    cells = [(names.get(b.shape[1], "polygon"), b.astype(np.int32)) for b in blocks]
    with (
        whole_file(check_output(path, MESHES)) as scratch,
        contextlib.redirect_stderr(io.StringIO()),
    ):
        meshio.write(scratch, meshio.Mesh(np.array(points), cells, **data))
        place, header = _header(scratch.suffix, record)
        scratch.write_bytes(re.sub(place, lambda _: header, scratch.read_bytes(), count=1))


def _header(suffix: str, record: Record) -> tuple[bytes, bytes]:
    """A pattern for the part of meshio's header that is replaced, and what takes its place."""
    if suffix == ".vtu":
        return b"<UnstructuredGrid>", b"<UnstructuredGrid>\n" + _field_data(record)
    if suffix == ".vtk":  # the title, which is the second line
        # The method goes last, so that a long name cannot push the attitude off the end.
        ordered = dict(sorted(record.items(), key=lambda item: item[0] == "method"))
        title = record_text(ordered).encode("ascii", "backslashreplace")
        return rb"(?<=\n).*", title[:_LONGEST_TITLE]
    # meshio's own comment holds the time, so no two files would be the same.
    comments = "\n".join(f"comment {line}" for line in record_lines(record))
    return rb"comment .*", comments.encode("ascii", "backslashreplace")


def _field_data(record: Record) -> bytes:
    """meshio refuses a file that has an array of text, so words go in the name of a zero."""
    fields = ElementTree.Element("FieldData")
    for key, value in record.items():
        name, number = (f"{key}: {value}", 0.0) if isinstance(value, str) else (key, value)
        form = {"type": "Float64", "Name": name, "NumberOfTuples": "1", "format": "ascii"}
        ElementTree.SubElement(fields, "DataArray", form).text = str(number)
    ElementTree.indent(fields, "")
    return ElementTree.tostring(fields)

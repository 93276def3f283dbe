"""VTK's .vtp and .vtu: text, base64 or appended, and compressed or not.

meshio reads no .vtp, and gives up on a .vtu for any array that it cannot decode.
"""

import base64
import lzma
import re
import zlib
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from pressure._files.meshes.parts import Parts
from pressure._files.meshes.vtk_cells import LINE, POLYGON, STRIP, VERTEX, Piece, joined, split
from pressure._inputs.errors import InputError
from pressure._types import Array, Column

_NUMERIC = re.compile(r"U?Int(8|16|32|64)|Float(32|64)")
_DECOMPRESS: dict[str, Callable[[bytes], bytes]] = {
    "vtkZLibDataCompressor": zlib.decompress,
    "vtkLZMADataCompressor": lzma.decompress,
}
# Cell data counts polygonal data's cells in this order.
_POLYDATA = {"Verts": VERTEX, "Lines": LINE, "Polys": POLYGON, "Strips": STRIP}
_APPENDED = re.compile(rb"<AppendedData[^>]*?encoding\s*=\s*[\"'](\w+)[^>]*>\s*_")
# A header and its data may be encoded apart, each with its own padding.
_BASE64_RUN = re.compile(rb"[^=]+=*")


class _Document:
    def __init__(self, data: bytes) -> None:
        self._appended, self._is_raw = b"", False
        if found := _APPENDED.search(data):  # raw bytes are no XML
            self._appended = data[found.end() : data.rindex(b"</AppendedData")]
            self._is_raw = found[1] == b"raw"
            data = data[: found.start()] + b"</VTKFile>"
        self.root = root = ElementTree.fromstring(data.lstrip())
        self._is_big = root.get("byte_order") == "BigEndian"
        self._size = self._type(root.get("header_type", "UInt32"))
        self._compressor = root.get("compressor", "")
        offsets = {int(e.attrib["offset"]) for e in root.iter() if "offset" in e.attrib}
        starts = sorted(offsets)
        self._ends = dict(zip(starts, [*starts[1:], None], strict=False))

    def _type(self, name: str) -> np.dtype[np.generic]:
        return np.dtype(name.lower()).newbyteorder(">" if self._is_big else "<")

    def numbers(self, array: Element) -> Column:
        kind, form = self._type(array.attrib["type"]), array.get("format", "ascii")
        # ParaView puts its own keys inside the element, before or after the numbers.
        text = "".join([array.text or "", *(child.tail or "" for child in array)])
        if form == "ascii":
            values = np.array(text.split(), float)
        elif form == "appended":
            start = int(array.attrib["offset"])
            block = self._appended[start : self._ends[start]]
            values = np.frombuffer(self._unpacked(block if self._is_raw else _decoded(block)), kind)
        else:
            values = np.frombuffer(self._unpacked(_decoded(text.encode())), kind)
        return values.astype(float if kind.kind == "f" else np.intp)

    def _unpacked(self, block: bytes) -> bytes:
        """A header gives the length; or the count of blocks, two sizes, and each one's length."""
        first, word = int(np.frombuffer(block, self._size, 1).item()), self._size.itemsize
        if not self._compressor:
            if len(block) < word + first:
                raise ValueError
            return block[word : word + first]
        if self._compressor not in _DECOMPRESS:
            raise InputError(f"it is packed by {self._compressor}; save it with ZLib, or with none")
        lengths = np.frombuffer(block, self._size, first, 3 * word).tolist() if first else []
        at, parts = (3 + first) * word, []
        for length in lengths:
            parts.append(_DECOMPRESS[self._compressor](block[at : at + length]))
            at += length
        return b"".join(parts)


def _decoded(text: bytes) -> bytes:
    return b"".join(map(base64.b64decode, _BASE64_RUN.findall(b"".join(text.split()))))


def read(path: Path) -> Parts:
    document = _Document(path.read_bytes())
    unread: list[str] = []
    pieces = [
        _piece(document, piece, unread)
        for piece in document.root.iterfind("*/Piece")
        if int(piece.attrib["NumberOfPoints"])
    ]
    return joined(pieces, unread)


def _piece(document: _Document, piece: Element, unread: list[str]) -> Piece:
    (coordinates,) = piece.iterfind("Points/DataArray")
    points = document.numbers(coordinates).reshape(int(piece.attrib["NumberOfPoints"]), -1)
    cells: list[list[int]] = []
    types: list[int] = []
    for group in ("Cells", *_POLYDATA):
        if count := int(piece.get(f"NumberOf{group}", 0)):
            arrays = {array.get("Name"): array for array in piece.iterfind(f"{group}/DataArray")}
            ends = document.numbers(arrays["offsets"]).tolist()
            cells += split(document.numbers(arrays["connectivity"]), [0, *ends])
            is_mixed = group == "Cells"
            types += (
                document.numbers(arrays["types"]).tolist()
                if is_mixed
                else [_POLYDATA[group]] * count
            )
    on_points, on_cells = (_scalars(document, piece, g, unread) for g in ("PointData", "CellData"))
    return Piece(points, cells, types, on_points, on_cells)


def _scalars(
    document: _Document, piece: Element, group: str, unread: list[str]
) -> dict[str, Array]:
    found = {}
    for array in piece.iterfind(f"{group}/DataArray"):
        name, is_scalar = array.get("Name", ""), array.get("NumberOfComponents", "1") in ("", "1")
        if is_scalar and _NUMERIC.fullmatch(array.get("type", "")):
            try:
                found[name] = document.numbers(array)
            except ValueError, zlib.error, lzma.LZMAError:
                unread.append(name)
    return found

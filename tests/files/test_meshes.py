"""Mesh files as other programs write them. Each holds the same two-sided vee."""

import base64
import struct
import zlib
from pathlib import Path

import meshio
import numpy as np
import pytest
from numpy.testing import assert_allclose

from pressure import InputError
from pressure._files.meshes.surface import read_surface

POINTS = np.array([(0, 0, 0), (9, 0, 0), (9, 1, 0.3), (0, 1, 0.3), (9, -1, 0.3), (0, -1, 0.3)])
FACES = [(0, 1, 2, 3), (0, 4, 1), (0, 5, 4)]
NUMBERS = [907, 12, 40]


def rows(template, points=POINTS):
    return "".join(template.format(n, *point) + "\n" for n, point in enumerate(points, 1))


def faces(template, base=0, separator=" "):
    listed = (separator.join(str(i + base) for i in face) for face in FACES)
    return "".join(
        template.format(number, len(face), text, len(face) - 1) + "\n"
        for number, face, text in zip(NUMBERS, FACES, listed, strict=True)
    )


XYZ, GRIDS, NODES = rows("{1} {2} {3}"), rows("GRID,{},,{},{},{}"), rows("{}, {}, {}, {}")
SHELLS = faces("C{1},{0},1,{2}", 1, ",").replace("C4", "CQUAD4").replace("C3", "CTRIA3")
ELEMENTS = "*Element, type=S4R\n907, 1, 2,\n3, 4\n*Element,\n type=S3\n12, 1, 5, 2\n40, 1, 6, 5\n"
MOVED, TURNED = POINTS - [2, 0, 0], POINTS[:, [1, 0, 2]] * [1, -1, 1]
POLAR = np.column_stack(
    [np.hypot(*POINTS.T[:2]), np.degrees(np.arctan2(*POINTS.T[1::-1])), POINTS[:, 2]]
)
PLY = (
    "ply\nformat {} 1.0\nelement vertex 6\nproperty float x\nproperty float y\nproperty float z\n"
    "element face 3\nproperty list uchar int vertex_index\nproperty uchar red\nend_header\n"
)
VTK = "# vtk DataFile Version 5.1\nt\n{}\nDATASET POLYDATA\nPOINTS 6 double\n"
FILES = {
    "wrapped.obj": rows("v {1} {2} {3}") + faces("f {2}", 1, "//1 \\\n"),
    "quads.off": f"COFF\n# by hand\n6 3 0\n{XYZ}" + faces("{1} {2} 255 0 0"),
    "text.ply": PLY.format("ascii") + XYZ + faces("{1} {2} 9"),
    "binary.ply": PLY.format("binary_big_endian").encode()
    + POINTS.astype(">f4").tobytes()
    + b"".join(struct.pack(f">B{len(f)}iB", len(f), *f, 9) for f in FACES),
    "new.vtk": VTK.format("ASCII")
    + f"{XYZ}POLYGONS 4 10\nOFFSETS vtktypeint64\n0 4 7 10\nCONNECTIVITY vtktypeint64\n"
    + faces("{2}"),
    "binary.vtk": VTK.format("BINARY").encode()
    + POINTS.astype(">f8").tobytes()
    + b"\nPOLYGONS 3 13\n"
    + b"".join(struct.pack(f">{len(f) + 1}i", len(f), *f) for f in FACES),
    "groups.msh": "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
    + f"$Nodes\n6\n{rows('{} {} {} {}')}$EndNodes\n"
    + f"$Elements\n7\n1 1 2 0 1 1 2\n{faces('{0} {3} 2 1 1 {2}', 1)}"
    + f"{faces('9{0} {3} 2 2 1 {2}', 1)}$EndElements\n",
    "all.msh": "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 6 1 6\n2 1 0 6\n1 2 3 4 5 6\n"
    + f"{XYZ}$EndNodes\n$Elements\n4 4 1 907\n0 1 15 1\n1 1\n"
    + faces("2 1 {3} 1\n{0} {2}", 1)
    + "$EndElements\n",
    "ended.dat": f"CEND\nBEGIN BULK\n{GRIDS}$ begin bulk again\nGRID,99,5,1.,0.,1.\n{SHELLS}"
    + "INCLUDE 'loads.bdf'\nENDDATA\nCTRIA3,7,1,1,2,3\n",
    "grdset.bdf": "CORD2R,5,,2.,0.,0.,2.,0.,1.,+C\n+C,3.,0.,0.\nGRDSET,,5\n"
    + rows("GRID,{},,{},{},{}", MOVED)
    + SHELLS.replace("CQUAD4", "CQUAD9"),
    "polar.bdf": "CORD2C,5,,0.,0.,0.,0.,0.,1.\n,1.,0.,0.\n"
    + rows("GRID,{},5,{},{},{}", POLAR)
    + SHELLS,
    "system.inp": f"*System\n2,0,0,3,0,0\n*Node\n{rows('{}, {}, {}, {}', MOVED)}{ELEMENTS}",
    "instance.inp": "*Part, name=Hull\n*Node\n"
    + f"{rows('{}, {}, {}, {}', TURNED - [0, 0, 1])}{ELEMENTS}"
    + "*End Part\n*Instance, name=H, part=Hull\n0,0,1\n0,0,0,0,0,1,90\n*End Instance\n",
}


def assert_is_the_vee(path, numbers):
    surface = read_surface(Path(path))
    found = [surface.parts.points[face] for block in surface.parts.blocks for face in block]
    for corners, face in zip(found, FACES, strict=True):
        assert_allclose(corners, POINTS[list(face)], atol=1e-6)
    assert surface.numbers.tolist() == numbers


@pytest.mark.parametrize("name", FILES)
def test_a_sound_file_is_read_and_a_cut_one_refused(tmp_path, name):
    data = FILES[name] if isinstance(FILES[name], bytes) else FILES[name].encode()
    (path := tmp_path / name).write_bytes(data)
    own_numbers = path.suffix in (".msh", ".dat", ".bdf", ".inp")
    assert_is_the_vee(path, NUMBERS if own_numbers else [1, 2, 3])
    path.write_bytes(data[: len(data) // 3])
    with pytest.raises(InputError, match=name):
        read_surface(path)


@pytest.mark.parametrize("version", ["gmsh22", "gmsh"])
def test_binary_gmsh(tmp_path, version):
    triangles = np.array([(0, 1, 2), (0, 4, 1)])
    meshio.write(tmp_path / "m.msh", meshio.Mesh(POINTS, [("triangle", triangles)]), version)
    assert_allclose(read_surface(tmp_path / "m.msh").corners, POINTS[triangles])


def test_named_arrays_of_polydata(tmp_path):
    data = "CELL_DATA 3\nFIELD f 1\np 1 3 float\n5 6 7\n"
    data += "POINT_DATA 6\nSCALARS s float\nLOOKUP_TABLE d\n"
    (tmp_path / "m.vtk").write_text(FILES["new.vtk"] + data + "3 3 3 3 3 3\n")
    surface = read_surface(tmp_path / "m.vtk")
    assert surface.at_triangles("p").tolist() == [5, 5, 6, 7]
    assert surface.at_triangles("s").tolist() == [3] * 4


UNNEEDED = (
    "TEXTURE_COORDINATES TCoords 2 float\n0 0 0 0 0 0\nMETADATA\nINFORMATION 0\n\n",
    "TENSORS stress double\n" + "0 " * 27 + "\n",
    "COLOR_SCALARS rgb 3\n" + "0.5 " * 9 + "\n",
    "FIELD f 2\nzone 1 3 string\nhull%20bottom\n\nside\nmask 1 3 bit\n0 1 0\n",
    "SCALARS k float\nLOOKUP_TABLE default\n1.#QNAN -nan(ind) 1\n",
)


@pytest.mark.parametrize("unneeded", UNNEEDED)
def test_an_array_that_is_not_needed_does_no_harm(tmp_path, unneeded):
    data = f"CELL_DATA 3\n{unneeded}FIELD f 1\nStatic%20Pressure 1 3 float\n5 6 7\n"
    (path := tmp_path / "m.vtk").write_text(FILES["new.vtk"] + data)
    assert_is_the_vee(path, [1, 2, 3])
    assert read_surface(path).at_triangles("Static Pressure").tolist() == [5, 5, 6, 7]


@pytest.mark.parametrize(
    "grid",
    [
        "STRUCTURED_GRID\nDIMENSIONS 2 2 1\nPOINTS 4 float\n1 0 5 3 0 5 1 4 5 3 4 5",
        "STRUCTURED_POINTS\nDIMENSIONS 2 2 1\nORIGIN 1 0 5\nSPACING 2 4.0 1",
        "RECTILINEAR_GRID\nDIMENSIONS 2 2 1\nX_COORDINATES 2 float\n1 3\n"
        "Y_COORDINATES 2 float\n0 4\nZ_COORDINATES 1 float\n5",
    ],
)
def test_a_structured_sheet(tmp_path, grid):
    text = f"# vtk DataFile Version 3.0\nt\nASCII\nDATASET {grid}\nPOINT_DATA 4\n{UNNEEDED[3]}"
    (path := tmp_path / "m.vtk").write_text(text)
    parts = read_surface(path).parts
    assert parts.points[parts.blocks[0]].tolist() == [[[1, 0, 5], [3, 0, 5], [3, 4, 5], [1, 4, 5]]]


def polydata(form, packed):
    """The vee as a .vtp, after a line that has the first cell's data."""
    appended = bytearray()

    def array(name, values, kind, width=1):
        data = np.array(values, f"<{kind[0].lower()}8").tobytes()
        body = zlib.compress(data) if packed else data
        head = np.array([1, len(data), 0, len(body)] if packed else [len(data)], "<u4").tobytes()
        encoded = base64.b64encode(head) + base64.b64encode(body)
        tag = f'<DataArray Name="{name}" type="{kind}64" NumberOfComponents="{width}" format='
        if form in ("ascii", "binary"):
            text = " ".join(map(str, np.ravel(values))) if form == "ascii" else encoded.decode()
            return f'{tag}"{form}">{text}<InformationKey name="RANGE"/></DataArray>'
        tag += f'"appended" offset="{len(appended)}"/>'
        appended.extend(head + body if form == "raw" else encoded)
        return tag

    def cells(corners, ends):
        return array("connectivity", corners, "Int") + array("offsets", ends, "Int")

    compressor = 'compressor="vtkZLibDataCompressor"' * packed
    text = (
        f'<VTKFile type="PolyData" byte_order="LittleEndian" {compressor}><PolyData>'
        '<Piece NumberOfPoints="6" NumberOfLines="1" NumberOfPolys="3"><CellData>'
        '<DataArray Name="zone" type="String">104 0</DataArray>'
        '<DataArray Name="k" type="Float32" format="ascii">1.#QNAN</DataArray>'
        f"{array('p', [0, 5, 6, 7], 'Float')}</CellData>"
        f"<Points>{array('Points', POINTS, 'Float', 3)}</Points><Lines>{cells([0, 1], [2])}</Lines>"
        f"<Polys>{cells(np.hstack(FACES), [4, 7, 10])}</Polys></Piece></PolyData>"
    )
    tail = f'<AppendedData encoding="{form}">\n _'.encode() + appended + b"\n</AppendedData>"
    return text.encode() + tail * bool(appended) + b"</VTKFile>"


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("form", ["ascii", "binary", "raw", "base64"])
def test_xml_polydata(tmp_path, form, packed):
    (path := tmp_path / "m.vtp").write_bytes(data := polydata(form, packed))
    assert_is_the_vee(path, [1, 2, 3])
    assert read_surface(path).at_triangles("p").tolist() == [5, 5, 6, 7]
    path.write_bytes(data[:-60])
    with pytest.raises(InputError, match="truncated"):
        read_surface(path)


def test_a_ply_with_more_than_its_faces(tmp_path):
    text = FILES["text.ply"].replace("uchar red", "uchar zone id")
    text = text.replace("end_header", "element material 1\nproperty string name\nend_header")
    (path := tmp_path / "m.ply").write_text(text + "steel\n")
    assert_is_the_vee(path, [1, 2, 3])


@pytest.mark.parametrize(
    ("suffix", "main", "part"),
    [
        (".bdf", GRIDS + "include '{}'\n", SHELLS),
        (".inp", f"*Node\n{NODES}*Include, input={{}}\n", ELEMENTS),
    ],
)
def test_includes_are_followed_within_the_folder(tmp_path, suffix, main, part):
    (tmp_path / "deck/sub").mkdir(parents=True)
    deck = tmp_path / f"deck/main{suffix}"
    for place in ("deck/sub/part", "outside"):
        (tmp_path / place).write_text(part)
    deck.write_text(main.format("sub\\part"))
    assert_is_the_vee(deck, NUMBERS)
    for name, words in [
        ("../outside", "outside its folder"),
        ("none", "none was not found"),
        (deck.name, "itself"),
    ]:
        deck.write_text(main.format(name))
        with pytest.raises(InputError, match=words):
            read_surface(deck)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("m.inp", f"*Node\n{NODES}*Element, type=CPS3\n1,1,2,3\n", "CPS3 elements are not shells"),
        ("m.inp", f"*Node, system=C\n{NODES}{ELEMENTS}", "local systems"),
        ("m.bdf", GRIDS.replace(",,", ",7,") + SHELLS, "frame 7"),
        ("m.3dm", "x", "Rhino file.*export STL"),
        ("m.wrl", "x", "VRML"),
        ("m.fbm", "x", "FreeShip"),
    ],
)
def test_what_is_not_read_is_named(tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=words):
        read_surface(tmp_path / name)

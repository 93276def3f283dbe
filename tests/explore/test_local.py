"""The explorer keeps to this computer, and the figures say what the library does."""

import base64
import re
import socket
from pathlib import Path

import numpy as np
import pytest

import pressure
from pressure._explore import server, uploads
from pressure._interactive_plots import maps
from pressure._pressure_meshes.bottom import lines_of
from tests.support import DATA

EXAMPLE = pressure.read_case("example")


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8123"}, 200),
        ({"Host": "localhost:8123", "Origin": "http://localhost:8123"}, 200),
        ({"Host": "boats.example:8123"}, 403),
        ({"Host": "127.0.0.1:8123", "Origin": "http://boats.example"}, 403),
        ({"Host": "127.0.0.1:8123", "Origin": "http://127.0.0.1:9"}, 403),
        ({"Host": "127.0.0.1:8123", "Origin": "null"}, 403),
    ],
)
def test_strangers_are_refused(headers, status):
    app = server.application(EXAMPLE, 8123).server
    assert app.test_client().get("/_dash-layout", headers=headers).status_code == status
    if status == 403:
        assert app.test_client().post("/stage/now", headers=headers, json={}).status_code == 403
    assert not app.debug


def test_it_listens_on_loopback_and_a_busy_port_gets_one_line(refused):
    with server.listen(EXAMPLE, 0) as listening:
        assert listening.socket.getsockname()[0] == "127.0.0.1"
    with socket.create_server(("127.0.0.1", 0)) as busy:
        refused(f"explore --no-browser --port {busy.getsockname()[1]}", "cannot listen")


def sent(name, data):
    return uploads.received(f"data:;base64,{base64.b64encode(data).decode()}", name, uploads.HULLS)


def test_no_upload_reaches_another_file(tmp_path):
    (mine := tmp_path / "mine.bdf").write_text("GRID,1,,0.,0.,0.\n")
    shelf = uploads.Shelf()
    assert sent("../../up.csv", b"x").name == "up.csv"
    with pytest.raises(pressure.InputError, match="outside its folder"):
        shelf.hull(shelf.put(sent("deck.bdf", f"INCLUDE '{mine}'\n".encode())))
    for key in (str(mine), "case"):
        with pytest.raises(pressure.InputError, match="no longer held"):
            shelf.hull(key)
    for name, data in (("a.gltf", b"{}"), ("a.step", b"#1=DOCUMENT_FILE('b.step');")):
        with pytest.raises(pressure.InputError, match=name):
            sent(name, data)


def test_the_size_limit(monkeypatch):
    monkeypatch.setattr(uploads, "MOST_MEGABYTES", 1)
    with pytest.raises(pressure.InputError, match="limit of 1 MB"):
        sent("big.stl", bytes(10**6 + 1))


@pytest.mark.parametrize("line", ["explore", "map --example -o m.html"])
def test_without_the_extra_one_line_says_what_to_install(refused, monkeypatch, line):
    monkeypatch.setattr("pressure._interactive_plots.figure.find_spec", lambda name: None)
    refused(line, "planing-pressure[explore]", 'pip install ".[explore]"')


def test_the_calm_water_line_of_a_prism():
    result = pressure.lift(4, 20, 5.14, 4)
    x, y, _ = lines_of(pressure.bottom_mesh(result))[1].T
    known = np.isfinite(x)
    expected = result.keel_length_beams - abs(y) * np.tan(np.radians(20)) / np.tan(np.radians(4))
    assert known.sum() > 20
    assert x[known] == pytest.approx(expected[known])


def test_the_plan_carries_the_lift():
    result = pressure.lift(4, 20, 5.14, 4)
    cells = maps.plan(pressure.bottom_mesh(result))["data"][0]
    area = np.diff(cells["x"])[0] * np.diff(cells["y"])[0]
    lift = np.nansum(cells["customdata"], axis=(0, 1)) * area * np.cos(np.radians(4))
    assert lift == pytest.approx([result.cl, result.cl_dynamic, result.cl_static], rel=0.03)


def test_a_notebook_gets_the_same_figure_and_a_users_text_stays_text(tmp_path):
    mesh = pressure.bottom_mesh(pressure.lift(4, 20, 5.14, 4))
    skin = pressure.plot.interactive(mesh).data[0]
    assert skin.customdata[:, 1] == pytest.approx(mesh.point_data["p_dynamic_q"])
    path = Path(tmp_path, "p.csv")
    path.write_text("run,trim,deadrise,lambda,cv,x_beams,y_beams,p_q\n<b>A,4,20,3,5,1,0.1,0.05\n")
    figure = pressure.plot.interactive(pressure.compare(path))
    assert "&lt;b&gt;A" in figure.layout.updatemenus[0].buttons[0].label


def test_the_report_opens_with_the_answer(cli):
    cli("solve --example --power 700kW --efficiency 0.6 -o r.html")
    page = Path("r.html").read_text("utf-8")
    places = [page.index(word) for word in ("Top speed", "Hump", "Porpoising", "<img", "<table")]
    assert places == sorted(places)


def test_a_comparisons_page_has_the_scores_that_are_printed(cli):
    printed = cli(f"compare {DATA}/synthetic-pressures-format-1.csv -o page.html").out
    table = Path("page.html").read_text("utf-8").partition("</table>")[0]
    rows = [re.findall("<td>(.*?)</td>", row) for row in table.split("<tr>")[2:]]
    assert rows
    for *_, bias, mean, worst, _ in rows:
        assert re.search(rf"{bias} +{mean} +{worst} ", printed)

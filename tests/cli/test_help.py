"""The pages of --help, and the examples at their heads."""

import re
import sys
import threading
from pathlib import Path

import pytest

import pressure
from pressure._cli.app import COMMANDS
from pressure._cli.examples import EXAMPLES
from tests import shapes
from tests.comparing import exports
from tests.released import interface

BOATS = "mass,beam,deadrise,lcg,speed,Fahrt\n6000,2.4,20,3.2,15,30"


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_a_page_starts_with_two_examples_and_shows_no_type(cli, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "80")
    done = cli(f"{command} --help")
    heading, *examples = done.out.split("\n\n")[0].splitlines()
    assert done.code == 0 and heading == "Examples:" and len(examples) == 2
    assert all(line.startswith(f"  pressure {command}") for line in examples)
    assert max(map(len, done.out.splitlines())) <= 80
    assert not re.search(r"<\w+|\b(str|bool|int|float|Path|None|TEXT|INTEGER)\b", done.out)
    for flag in interface.flags().get(command, ()):
        assert re.search(rf"[ ,]{flag}[ ,\n]", done.out), flag
    sections = re.findall(r"^(\w[^:\n]*):$", done.out, re.MULTILINE)
    assert "Rare flags" not in sections[:-1]


def write_what_the_examples_read(cli):
    Path("boat.toml").write_text(cli("example").out, "utf-8")
    Path("boats.csv").write_text(BOATS)
    Path("tank.csv").write_text("mass,beam,deadrise,lcg,speed,resistance\n9,0.23,20,0.45,4,15")
    Path("test.csv").write_text("speed,resistance,keel_length,chine_length\n5,50,1.4,0.8")
    points = exports.surface(layout="centres")
    header, row = "p [Pa],x [m],y [m],z [m]", "{v},{0:.9f},{1:.9f},{2:.9f}"
    table = exports.lines(header, row, exports.in_file(points.at), points.p_q * 0.5 * 1026 * 47)
    Path("cfd.csv").write_text(table)
    shapes.write("boat.stl", shapes.with_topsides(pressure.read_hull("example")))
    shapes.write("bottom.stl", shapes.extruded([(0, 0), (1.3, 0.348)], length=19, stations=40))


@pytest.mark.parametrize(
    "command", [name for name in COMMANDS if name not in ("explore", "validate")]
)
@pytest.mark.slow
def test_the_examples_run(cli, command):
    write_what_the_examples_read(cli)
    for example in EXAMPLES[command]:
        done = cli(example.partition(" > ")[0])
        assert done.code == 0, (example, done.err)


@pytest.mark.parametrize("line", ["--help", "solve -h", "--version", "example"])
def test_no_spinner_is_started_for_a_page(cli, monkeypatch, line):
    started = []
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(threading.Timer, "start", lambda timer: started.append(timer))
    assert cli(line).code == 0 and not started
    assert cli("rest --example").code == 0 and started

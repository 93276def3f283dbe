"""The user's terms, and the terminal's."""

import os
import re
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "pressure", "solve", "--example"]


def test_the_table_fits_80_columns(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    lines = cli("solve --example --speed 1,8,15 --method morabito,savitsky,cahi").out.splitlines()
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("unit", ["mph", "km/h"])
def test_speeds_come_back_as_typed(cli, unit):
    out = cli(f"solve --example --speed '40 {unit}' -o c.svg").out
    assert re.search(rf"^ *{unit} .*\n *40 ", out, re.MULTILINE)
    with open("c.svg", encoding="utf-8") as picture:
        assert f"speed [{unit}]" in picture.read()


def test_us_units_reach_messages(cli, refused):
    refused("solve --example --lcg 70ft --length 60ft --units us", "70 ft", "60 ft")
    assert "SI for lcg;" in cli("solve --example --lcg 7 --units us").err


def test_a_crowded_picture_is_refused_before_the_work(refused, monkeypatch):
    monkeypatch.setattr("pressure._cli.solve.solve_case", pytest.fail)
    refused("solve --example --lcg 6:8:0.01 -o c.png", "curves")
    refused("solve --example --speed 5:20:0.001 -o r.html", "a report holds")


def test_a_console_without_greek():
    done = subprocess.run(
        COMMAND, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True
    )
    assert b"lambda" in done.stdout
    assert b"?" not in done.stdout


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        done = subprocess.run(COMMAND, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "No space" in done.stderr


def test_a_read_only_folder_gets_one_line(refused, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)
    refused("solve --example -o r.csv", "read-only")


@pytest.mark.parametrize("more", [["--speed", "5:20:0.005"], ["--help"]])
def test_a_closed_pipe_is_exit_141(more):
    read, write = os.pipe()
    os.close(read)
    done = subprocess.run([*COMMAND, *more], stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (done.returncode, done.stderr) == (141, b"")

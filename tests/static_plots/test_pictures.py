"""Pictures and the report."""

import re
from pathlib import Path

import pressure


def test_map_pictures(cli):
    assert (
        cli(
            "map --example --view all --part buoyant -o a.png -o a.svg -o a.pdf --resolution 6"
        ).code
        == 0
    )
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    assert all(
        w in Path("a.svg").read_text() for w in ("stagnation line", "buoyant pressure [kPa]")
    )


def test_the_report_stands_alone_and_keeps_text_as_text(cli):
    name = "<script>alert(1)</script> $x^$"
    extra = "--preplaning --speed '8:40:4 kn' --method morabito,savitsky --map-speed 28kn"
    assert (
        cli(f"solve --example {extra} --beam 8.5ft --units us --name '{name}' -o r.html").code == 1
    )
    page = Path("r.html").read_text("utf-8")
    assert "<script" not in page and "&lt;script&gt;" in page
    assert not re.search(r'(src|href)="(?!data:)', page)
    for words in ("8.5ft", "<small>lb</small>", pressure.__version__, "sides are wet", "At 28 kn"):
        assert words in page
    assert page.count("<img") == 7

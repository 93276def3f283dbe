"""The files that a design gives."""

import json
import re
import tempfile
from pathlib import Path

from pressure._cases.case import FORMAT, typed_of, values_of, without
from pressure._explore.design import Design
from pressure._files.writers import write_table
from pressure._inputs.errors import InputError
from pressure._inputs.quantities import CASE
from pressure._pressure_meshes.bottom import bottom_mesh
from pressure._static_plots.report import write_report

DOWNLOADS = {
    "case": "boat.toml",
    "table": "table.csv",
    "mesh": "bottom.vtu",
    "report": "report.html",
}


def file_of(design: Design, kind: str, units: str) -> bytes:
    if kind == "case":
        return _case_text(design).encode()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, DOWNLOADS[kind])
        if kind == "table":
            write_table(design.curves.result, path)
        elif kind == "report":
            write_report(design.whole, path, design.curves.result, units=units)
        elif design.map_row is None:
            raise InputError("no ticked method has a pressure map at this speed")
        else:
            bottom_mesh(design.present.result, design.map_row).write(path)
        return path.read_bytes()


def _case_text(design: Design) -> str:
    typed = dict(typed_of(without(design.whole, "hull")))
    if design.hull_key:
        typed["hull"] = design.shelf.file_name(design.hull_key)
    if values_of(design.whole).numbers["speed"].size > 1:
        # A case file wants a space after the comma of a list.
        typed["speed"] = re.sub(r",(?=\d)", ", ", typed["speed"])
    # A JSON string is a TOML one.
    quoted = {name: json.dumps(text, ensure_ascii=False) for name, text in typed.items()}
    lines = (f"{name} = {quoted[name]}\n" for name in CASE if name in quoted)
    return f"format = {FORMAT}\n{''.join(lines)}"

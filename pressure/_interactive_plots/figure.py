"""What the figures share, and how one becomes a page."""

from collections.abc import Mapping, Sequence
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from pressure._files.output import whole_file
from pressure._inputs.errors import InputError
from pressure._results import display

type Trace = dict[str, Any]
type Spec = dict[str, Any]

COLOURS = ("#1f6fb4", "#d9730d", "#2a8c4a", "#c8323c", "#7d54b2", "#7a5548", "#c2559f")
CONFIG: Any = {"displaylogo": False, "responsive": True, "showSendToCloud": False}
_GRID = "#e3e8ee"
_PAGE_STYLE = """
body { font: 14px system-ui, sans-serif; color: #1c2430; margin: 1em 2em; }
h1 { font-size: 1.3em; } h2 { font-size: 1em; margin-bottom: 0.3em; }
table { border-collapse: collapse; margin-bottom: 1em; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 1.5em 2px 0; text-align: left; } th { border-bottom: 1px solid #566070; }
"""


def require_extra(what: str, *modules: str) -> None:
    if not all(map(find_spec, modules)):
        raise InputError(
            f"{what} needs planing-pressure[explore]; in the project's folder, run: "
            'pip install ".[explore]"'
        )


def plain(text: object) -> str:
    """A user's words, which Plotly would otherwise read as markup."""
    return escape(display.text(text), quote=False)


def axis(label: str, unit: str = "", **more: Any) -> dict[str, Any]:
    title = {"text": f"{label} [{unit}]" if unit else label, "standoff": 6}
    return {"title": title, "gridcolor": _GRID, "zerolinecolor": _GRID, "automargin": True, **more}


def line(x: Any, y: Any, name: str, colour: str, dash: str = "solid", **more: Any) -> Trace:
    style = {"color": colour, "dash": dash, "width": 2}
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "name": name, "line": style, **more}


def dots(x: Any, y: Any, name: str, colour: str, symbol: str = "circle", **more: Any) -> Trace:
    marker = {"color": colour, "symbol": symbol, "size": 9}
    return line(x, y, name, colour, mode="markers", marker=marker, **more)


def figure(traces: list[Trace], **layout: Any) -> Spec:
    usual = {
        "template": {},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#1c2430"},
        "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "showlegend": True,
    }
    return {"data": traces, "layout": usual | layout}


def blank() -> Spec:
    return figure([], xaxis={"visible": False}, yaxis={"visible": False})


def upright(x: float) -> dict[str, Any]:
    """A dotted line up the whole plot, for a layout's shapes."""
    ends = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "line", **ends, "line": {"width": 1, "dash": "dot"}}


def as_plotly(spec: Spec) -> Any:
    require_extra("an interactive figure", "plotly")
    from plotly.graph_objects import Figure

    return Figure(spec)


def _table(rows: Sequence[Sequence[str]]) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    return f"<table>{row(rows[0], 'th')}{''.join(row(cells, 'td') for cells in rows[1:])}</table>"


def write_page(
    spec: Spec,
    path: Path,
    title: str,
    notes: Mapping[str, str],
    tables: Mapping[str, Sequence[Sequence[str]]] | None = None,
) -> None:
    """One file, with Plotly inside it. `tables`, by their headings, stand above the figure."""
    above = "".join(f"<h2>{escape(k)}</h2>{_table(rows)}" for k, rows in (tables or {}).items())
    drawn = as_plotly(spec).to_html(
        config=CONFIG, include_plotlyjs=True, full_html=False, default_height="80vh", div_id="plot"
    )
    said = "".join(f"<p><b>{escape(k)}</b>: {escape(note)}.</p>" for k, note in notes.items())
    with whole_file(path) as scratch:
        scratch.write_text(
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            f'<link rel="icon" href="data:,"><title>{escape(title)}</title>'
            f"<style>{_PAGE_STYLE}</style></head>"
            f"<body><h1>{escape(title)}</h1>{above}{drawn}{said}</body></html>\n",
            "utf-8",
        )

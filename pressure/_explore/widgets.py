"""The pieces that both views are made of."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import dcc, html

from pressure._explore.uploads import MOST_MEGABYTES
from pressure._interactive_plots.figure import CONFIG, blank
from pressure._results import display
from pressure._types import Columns

PARTS = ["total", "dynamic", "buoyant"]


def graph(name: str, title: Any, height: int, span: int) -> Any:
    """A titled picture, `span` twelfths of the page wide."""
    picture = dcc.Graph(id=name, figure=blank(), config=CONFIG, style={"height": height})
    return card(html.H2(title, id=f"{name}-title"), picture, span=span)


def card(*children: Any, span: int = 12) -> Any:
    return html.Section(list(children), className=f"card span-{span}")


def slider(name: str, label: str, low: float, high: float, step: float, value: float) -> Any:
    control = dcc.Slider(low, high, step, value=value, id=name, marks=None, updatemode="drag")
    return html.Fieldset([html.Legend(label, id=f"{name}-label"), control], className="slider")


def choice(name: str, label: str, options: Any, value: Any, several: bool = False) -> Any:
    kind = dcc.Checklist if several else dcc.RadioItems
    return html.Fieldset([html.Legend(label), kind(options, value, id=name, inline=True)])


def drop(name: str, label: str) -> Any:
    button = html.Button(f"{label} (up\xa0to\xa0{MOST_MEGABYTES}\xa0MB)", className="drop")
    return dcc.Upload(button, id=name)


def message(name: Any) -> Any:
    return html.Div(id=name, className="fault", role="alert")


def notes(said: Mapping[str, str], units: str = "si") -> Any:
    items = ([html.B(name), f": {display.reworded(note, units)}."] for name, note in said.items())
    return html.Ul([html.Li(item) for item in items], className="notes")


def grid(head: Sequence[str], rows: Iterable[Sequence[str]]) -> Any:
    body = [html.Tr([html.Td(cell) for cell in row]) for row in rows]
    return html.Table([html.Thead(html.Tr([html.Th(name) for name in head])), html.Tbody(body)])


def table(columns: Columns, keys: Sequence[str]) -> Any:
    shown = [display.shown(key, columns[key]) for key in keys]
    cells = zip(*(display.column_text(values) for *_, values in shown), strict=True)
    return grid([f"{label} {unit}" for label, unit, _ in shown], cells)

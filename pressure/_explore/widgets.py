"""The pieces that both views are made of."""

from collections.abc import Iterable, Sequence
from typing import Any

from dash import dcc, html

from pressure._explore.stages import Place
from pressure._explore.uploads import MOST_MEGABYTES
from pressure._interactive_plots.figure import CONFIG, Spec, Trace, blank
from pressure._results import display
from pressure._types import Columns

PARTS = ["total", "dynamic", "buoyant"]


def graph(name: str, stage: str, span: int, *controls: Any) -> Any:
    """A picture `span` twelfths of the page wide, between its title and its key."""
    drawn = dcc.Graph(id=name, figure=blank(), config=CONFIG, className="picture", responsive=True)
    title = html.Div([html.H2(id=f"{name}-title"), *controls], className="bar")
    return card(stage, title, drawn, html.Div(id=f"{name}-key", className="key"), span=span)


def picture(name: str, title: str, spec: Spec) -> dict[Place, Any]:
    """What fills a graph. The key is outside it, where a long one takes no room from the curves."""
    named = (t for t in spec["data"] if t["type"].startswith("scatter") and t.get("showlegend", 1))
    key = list({trace["name"]: _key_entry(trace) for trace in named}.values())
    bare = {"data": spec["data"], "layout": spec["layout"] | {"showlegend": False}}
    return {
        (name, "figure"): bare,
        (f"{name}-title", "children"): title,
        (f"{name}-key", "children"): key,
    }


def _key_entry(trace: Trace) -> Any:
    if "marker" in trace:
        look = trace["marker"]["symbol"]
    else:
        look = (
            "area" if {"fill", "stackgroup"} & trace.keys() else trace["line"].get("dash", "solid")
        )
    style: Any = {"--colour": trace["line"]["color"]}
    return html.Span(trace["name"], className=look, style=style)


def of_stage(stage: str) -> dict[str, Any]:
    """The attribute by which the browser finds what a stage has made, to show how fresh it is."""
    return {"data-stage": stage}


def card(stage: str, *children: Any, span: int = 12) -> Any:
    return html.Section(list(children), className=f"card span-{span}", **of_stage(stage))


def slide(field: str, control: str, **ends: str) -> Any:
    """Where the browser puts a slider that types into the `control` of the state's `field`.

    Its ends are a `span` of "least most step", or else a `reach` of two shares of the typed value.
    """
    data = {"field": field, "control": control, **ends}
    marked: dict[str, Any] = {f"data-{name}": value for name, value in data.items()}
    return html.Div(className="slide", **marked)


def choice(name: str, label: str, options: Any, value: Any, several: bool = False) -> Any:
    kind = dcc.Checklist if several else dcc.RadioItems
    return html.Fieldset([html.Legend(label), kind(options, value, id=name, inline=True)])


def drop(name: str, label: str) -> Any:
    button = html.Button(f"{label} (up\xa0to\xa0{MOST_MEGABYTES}\xa0MB)", className="drop")
    return dcc.Upload(button, id=name)


def message(name: Any) -> Any:
    return html.Div(id=name, className="fault", role="alert")


def fault_of(field: str) -> Any:
    """Where the browser says what is wrong with a field."""
    marked: dict[str, Any] = {"data-of-field": field}
    return html.Div(id=f"{field}-fault", className="fault", **marked)


def notes(lines: Iterable[str]) -> Any:
    return html.Ul([html.Li(line.replace("?.", "?")) for line in lines], className="notes")


def grid(head: Sequence[tuple[str, str]], rows: Iterable[Sequence[str]]) -> Any:
    """`head` has each column's label and unit. A short row's last cell runs to the table's end."""

    def line(cells: Sequence[str]) -> Any:
        last = html.Td(cells[-1], colSpan=len(head) - len(cells) + 1)
        look = "pinned" if cells[0].startswith("pinned") else ""
        return html.Tr([*map(html.Td, cells[:-1]), last], className=look)

    names = [html.Th(f"{label} [{unit}]" if unit else label) for label, unit in head]
    return html.Table([html.Thead(html.Tr(names)), html.Tbody([line(row) for row in rows])])


def table(columns: Columns, keys: Sequence[str]) -> Any:
    shown = [display.shown(key, columns[key]) for key in keys]
    cells = zip(*(display.column_text(values) for *_, values in shown), strict=True)
    return grid([(label, unit) for label, unit, _ in shown], cells)

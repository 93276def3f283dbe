"""One self-contained, printable page."""

import base64
import io
from collections.abc import Callable, Iterable, Iterator
from html import escape
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pressure._cases.case import Case, sources_of, values_of, without
from pressure._cases.solving import inputs_of, solve_case, thrust_curve
from pressure._cases.summary import figure_of, summary
from pressure._constants import MAX_REPORT_ROWS
from pressure._equilibrium.sureness import BANDS_NOTE
from pressure._files.output import PAGES, check_output, whole_file
from pressure._files.text import PathLike
from pressure._inputs.errors import InputError, require
from pressure._methods import table as methods
from pressure._pressure_meshes.bottom import bottom_mesh
from pressure._results import display
from pressure._results.kinds import SolveResult
from pressure._results.record import PROGRAM, record_text
from pressure._results.result import Result, take
from pressure._results.status import OK
from pressure._static_plots import curves
from pressure._static_plots.figure import new_figure, render
from pressure._static_plots.maps import map_figure
from pressure._types import Columns

_STYLE = """
body { font: 14px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 1080px; margin: 2em auto;
  padding: 0 1em; }
h1 { margin-bottom: 0; overflow-wrap: anywhere; }
h2 { border-bottom: 1px solid #c8cfd8; margin-top: 1.6em; break-after: avoid; }
dl { columns: 3 15em; margin: 0; }
dl div { display: flex; justify-content: space-between; gap: 1em; break-inside: avoid; }
dt { color: #566070; } dd { margin: 0 1em 0 0; text-align: right; overflow-wrap: anywhere; }
.wide { overflow-x: auto; margin-bottom: 1em; }
table { border-collapse: collapse; width: 100%; font-size: 12px;
  font-variant-numeric: tabular-nums; }
th, td { padding: 2px 6px; text-align: right; white-space: nowrap; }
th { white-space: normal; vertical-align: bottom; border-bottom: 1px solid #566070; }
th small { display: block; font-weight: normal; color: #566070; }
.words { text-align: left; } td.words:last-child { white-space: normal; }
tbody tr:nth-child(even) { background: #f2f5f8; } tr, img, li { break-inside: avoid; }
.pictures { display: grid; grid-template-columns: 1fr 1fr; gap: 0.5em; } img { width: 100%; }
.answer { font-size: 1.15em; } .note { color: #566070; }
@page { margin: 14mm; }
@media print { body { margin: 0; font-size: 11px; } table { font-size: 8.5px; }
  th, td { padding: 1px 3px; } .wide { overflow: visible; } }
"""
_WIDEST_TABLE = 11


def check_rows(rows: int) -> None:
    if rows > MAX_REPORT_ROWS:
        raise InputError(f"the result has {rows:,} rows; a report holds {MAX_REPORT_ROWS:,}")


def write_report(
    case: Case, path: PathLike, result: SolveResult | None = None, *, units: str = "si"
) -> None:
    """Write a case's report, as one page with its pictures inside it.

    Parameters
    ----------
    case : Case
        What `read_case` returns.
    path : path
        The .html file to write.
    result : SolveResult, optional
        The result of `solve_case` for this case, which saves solving it again.
    units : {"si", "us"}, default "si"
        With "us", lengths are shown in feet, forces in pounds and power in horsepower.

    Examples
    --------
    >>> import pressure
    >>> case = pressure.read_case("example").replace(speed="30 kn", method="savitsky")
    >>> pressure.write_report(case, "report.html")
    """
    path, units = check_output(path, PAGES, sources_of(case)), display.system(units)
    result = solve_case(case) if result is None else result
    require("result", result, SolveResult, "what solve_case returns")
    table = result.to_dict()
    check_rows(table["status"].size)
    title = escape(display.text(case.settings.get("name", "Planing hull")))
    inputs = (f"<div><dt>{escape(k)}</dt><dd>{escape(v)}</dd></div>" for k, v in inputs_of(case))
    pictures = "".join(_curves(case, result, table, units))
    page = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title><style>{_STYLE}</style></head><body><h1>{title}</h1>",
        f'<p class="note">Trim and resistance by {PROGRAM}</p>',
        f"<h2>The answer</h2>{_answer(table, units)}{_map(case, result, table, units)}",
        f"<h2>Inputs</h2><dl>{''.join(inputs)}</dl>",
        f"<h2>Limits of this prediction</h2>{_limits(result, table, units)}",
        f"<h2>Results</h2>{''.join(_tables(table, units))}",
        f'<h2>Curves</h2><div class="pictures">{pictures}</div>',
        "</body></html>\n",
    ]
    with whole_file(path) as scratch:
        scratch.write_text("\n".join(page), "utf-8")


def _answer(table: Columns, units: str) -> str:
    said = (
        f"<li><b>{name}</b>: {escape(words)}.</li>" for name, words in summary(table, units).items()
    )
    lists = "" if next(iter(table)) == "speed_m_s" else ", for the first boat of the lists"
    whose = f"By {table['method'][0]}{lists}. Brackets hold the 80 % band."
    return f'<ul class="answer">{"".join(said)}</ul><p class="note">{escape(whose)}</p>'


def _limits(result: Result, table: Columns, units: str) -> str:
    items = [
        f"<b>{escape(name)}</b>: {escape(display.reworded(note, units))}."
        for name, note in result.notes.items()
    ]
    failed = table["status"][table["status"] != OK].tolist()
    items += [f"<b>{failed.count(why)} row(s)</b>: {escape(why)}." for why in dict.fromkeys(failed)]
    if np.isfinite(table["trim_lower_deg"]).any():
        items.append(f"<b>error bands</b>: {BANDS_NOTE}.")
    if not items:
        return "<p>Every row lies inside the ranges of its method.</p>"
    return f"<ul>{''.join(f'<li>{item}</li>' for item in items)}</ul>"


def _tables(table: Columns, units: str) -> Iterator[str]:
    """The table in parts that fit a page, each with the columns that name the row."""
    keys = display.solve_keys(table)
    split = keys.index("trim_deg")
    names, numbers = keys[:split], keys[split:-1]
    if len(set(table["method"])) == 1:
        names.remove("method")
    parts = [list(p) for p in np.array_split(numbers, -(-len(numbers) // _WIDEST_TABLE))]
    for part in (*parts, display.with_status(["porpoising"], table)):
        columns = [display.shown(key, table[key], units) for key in (*names, *part)]
        kinds = [' class="words"' * (values.dtype == object) for _, _, values in columns]
        heads = (f"{escape(label)}<small>{unit}</small>" for label, unit, _ in columns)
        rows = zip(*(display.column_text(values) for _, _, values in columns), strict=True)
        body = "".join(_row("td", map(escape, row), kinds) for row in rows)
        head = _row("th", heads, kinds)
        yield f'<div class="wide"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>'


def _row(tag: str, cells: Iterable[str], kinds: list[str]) -> str:
    return (
        f"<tr>{''.join(f'<{tag}{k}>{c}</{tag}>' for c, k in zip(cells, kinds, strict=True))}</tr>"
    )


def _image(figure: Figure, description: str) -> str:
    data = io.BytesIO()
    render(figure, data, format="png", dpi=140, metadata={"Software": None})
    encoded = base64.b64encode(data.getvalue()).decode()
    return f'<img alt="{escape(description)}" src="data:image/png;base64,{encoded}">'


def _curves(case: Case, result: Result, table: Columns, units: str) -> Iterator[str]:
    def picture(draw: Callable[..., Any], description: str, rows: Result, *what: object) -> str:
        figure = new_figure(5.6, 3.6)
        draw(rows, *what, ax=figure.add_subplot(), units=units)
        return _image(figure, description)

    yield picture(curves.resistance, "Resistance", result, thrust_curve(values_of(case)))
    yield picture(curves.porpoising, "Trim against the porpoising limit", result)
    if "point" in table and np.isfinite(table["shaft_power_w"]).any():
        yield picture(curves.in_its_sea, "Shaft power", result, "shaft_power_w")
    for method in dict.fromkeys(table["method"]):
        own = take(result, np.flatnonzero(table["method"] == method))
        yield picture(curves.components, f"Resistance by component, {method}", own)
        if method not in methods.names(lambda known: not known.finds_attitude):
            yield picture(curves.lift_split, f"Lift split, {method}", own)


def _map(case: Case, result: SolveResult, table: Columns, units: str) -> str:
    """At the case's map speed, or its highest, by its first method that has a pressure field."""
    with_field = ~np.isin(table["method"], methods.names(lambda method: not method.has_map))
    choices = {str(choice): choice for choice in values_of(case).methods}
    speeds = np.where(table["status"] == OK, table["speed_m_s"], 0)
    row = int(np.argmax(speeds * with_field))
    try:
        if "map_speed" in case.settings or not with_field.any():
            method = table["method"][with_field.argmax()] if with_field.any() else methods.DEFAULT
            speed = case.settings.get("map_speed", [speeds.max() or np.nanmax(table["speed_m_s"])])[
                0
            ]
            # An optimised setting belongs to its row's speed; take the nearest.
            near = np.nanargmin(abs(table["speed_m_s"] - speed))
            found = {
                n: table[k][near]
                for n, k in (("lcg", "lcg_m"), ("flap_angle", "flap_angle_deg"))
                if k in table
            }
            changed = case.replace(
                speed=speed, method=choices.get(method, method), hump_factor=False, **found
            )
            changed = without(changed, "power", "thrust")
            result, row = solve_case(changed), 0
        mesh = bottom_mesh(result, row)
    except InputError as error:
        return f"<p>No map: {escape(str(error))}.</p>"
    chosen = take(result, [row])
    speed_shown = figure_of(chosen.to_dict(), "speed_kn", 0, units)
    caption = f"At {speed_shown}. Flags: {', '.join(chosen.flags[0]) or 'none'}."
    picture = _image(map_figure(mesh, ["plan"], units=units), "Pressure on the bottom")
    return f'{picture}<p class="note">{escape(caption)}<br>{escape(record_text(mesh.record))}</p>'

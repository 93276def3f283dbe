"""The boat's view without a browser."""

from types import SimpleNamespace

from pressure._explore.boat_view import Boat
from pressure._explore.fields import example_case, fields_of
from pressure._explore.uploads import Shelf


def state_of(case=None, **changes):
    looks = {"hull": "", "units": "si", "look": "plan", "part": "total", "pinned": None}
    return fields_of(case or example_case()) | looks | changes


def words_in(part):
    """The text of a Dash component."""
    if isinstance(part, list | tuple):
        return " ".join(map(words_in, part))
    return part if isinstance(part, str) else words_in(getattr(part, "children", None) or "")


def screen(state):
    """What the stages give, by the id of its place, as far as the first that has a fault."""
    view, shown, echoes = Boat(Shelf()).view, {}, {}
    for stage in view.stages:
        outputs, report = view.run(stage, state)
        shown |= {name: value for (name, _), value in outputs.items()}
        echoes |= report["echoes"]
        if report["faults"]:
            break
    text = {name: words_in(part) for name, part in shown.items() if not isinstance(part, dict)}
    return SimpleNamespace(shown=shown, text=text, echoes=echoes, faults=report["faults"])


def rows_of(page):
    """The answer's rows, each by its columns' headings."""
    head, body = page.shown["answer"].children
    names = [cell.children for cell in head.children.children]
    rows = ([cell.children for cell in row.children] for row in body.children)
    return {cells[0]: dict(zip(names, cells, strict=False)) for cells in rows}


def number(cell):
    return float(cell.split()[0].replace(",", ""))

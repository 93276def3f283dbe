"""How a view follows its controls. The other half is assets/state.js.

A view's state is the values of its controls. A stage is a function from that state to some of the
view's outputs. The browser asks for a stage itself, and not through a callback of Dash's, so it
always knows which state the things that it shows were made from.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import orjson
from dash import Dash, Input
from flask import Response, request

from pressure._explore.design import placed
from pressure._inputs.errors import InputError

type PageState = dict[str, Any]
# A component's id, and one of its properties.
type Place = tuple[str, str]


def _plain(value: Any) -> Any:
    """What orjson lacks. Plotly's own encoder takes longer than solving the boat."""
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value.to_plotly_json()


class Stage(NamedTuple):
    name: str
    derive: Callable[[PageState], Mapping[Place, Any]]
    # What goes beside the fields, even when they give no answer.
    echoes: Callable[[PageState], Mapping[str, Any]] = lambda state: {}


class View(NamedTuple):
    """Each stage is asked only when the one before it has answered, so the quick ones go first."""

    name: str
    controls: Mapping[str, Place]
    stages: Sequence[Stage]
    # Puts a message in the words of this view.
    words: Callable[[str], str]

    def connect(self, app: Dash) -> None:
        names = [stage.name for stage in self.stages]
        plan = {"name": self.name, "controls": self.controls, "stages": names}
        app.clientside_callback(
            f"(...values) => {{ explorer.changed({json.dumps(plan)}, values); }}",
            [Input(*place) for place in self.controls.values()],
        )
        for stage in self.stages:
            answer = partial(self._answer, stage)
            app.server.add_url_rule(f"/stage/{stage.name}", stage.name, answer, methods=["POST"])

    def _answer(self, stage: Stage) -> Response:
        shown, report = self.run(stage, request.get_json())
        outputs = [[*place, value] for place, value in shown.items()]
        body = orjson.dumps(report | {"outputs": outputs}, _plain, orjson.OPT_SERIALIZE_NUMPY)
        return Response(body, mimetype="application/json")

    def run(self, stage: Stage, state: PageState) -> tuple[Mapping[Place, Any], dict[str, Any]]:
        """A stage's outputs, or none and the faults that keep it from giving any."""
        shown: Mapping[Place, Any] = {}
        echoes: Mapping[str, Any] = {}
        faults = {}
        try:
            echoes = stage.echoes(state)
            shown = stage.derive(state)
        except InputError as error:
            faults = {name: self.words(fault) for name, fault in placed(error).items()}
        return shown, {"faults": faults, "echoes": echoes}

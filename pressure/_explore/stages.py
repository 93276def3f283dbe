"""How a view follows its controls. The other half is assets/state.js.

A view's state is the values of its controls. A stage is a function from that state to some of the
view's outputs. Its answer goes back with the number of the question, so the browser always knows
whether what it shows was made from the controls as they stand.
"""

from __future__ import annotations

import json
import logging
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from dash import Dash, Input, Output, dcc, no_update

from pressure._explore.design import placed
from pressure._inputs.errors import InputError

PageState: TypeAlias = dict[str, Any]
# A component's id, and one of its properties.
Place: TypeAlias = tuple[str, str]

_OUR_FAULT = "the explorer has failed on these values, and has printed why where it was started"


class Stage(NamedTuple):
    name: str
    outputs: Sequence[Place]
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

    def stores(self) -> list[Any]:
        ends = ("asked", "made")
        return [dcc.Store(id=f"{stage.name}-{end}") for stage in self.stages for end in ends]

    def connect(self, app: Dash) -> None:
        names = [stage.name for stage in self.stages]
        plan = {"name": self.name, "controls": self.controls, "stages": names}
        app.clientside_callback(
            f"(...values) => {{ explorer.changed({json.dumps(plan)}, values); }}",
            [Input(*place) for place in self.controls.values()],
        )
        for stage in self.stages:
            self._connect(app, stage)

    def _connect(self, app: Dash, stage: Stage) -> None:
        made = f"{stage.name}-made", "data"

        @app.callback(
            [Output(*place) for place in (*stage.outputs, made)],
            Input(f"{stage.name}-asked", "data"),
            prevent_initial_call=True,
        )
        def answer(asked: dict[str, Any]) -> list[Any]:
            shown, report = self.run(stage, asked["state"])
            outputs = [shown.get(place, no_update) for place in stage.outputs]
            return [*outputs, report | {"number": asked["number"]}]

        app.clientside_callback(
            f"made => {{ explorer.answered('{self.name}', '{stage.name}', made); }}",
            Input(*made),
            prevent_initial_call=True,
        )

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
        except Exception:  # or the page would seem to be working for ever
            logging.getLogger(__name__).exception("the explorer failed on %r", state)
            faults = {"": _OUR_FAULT}
        return shown, {"faults": faults, "echoes": echoes}

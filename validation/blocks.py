"""The generated tables on calm water, by their page and their name in it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from validation import bands, fields, fridsma, scores, tuning
from validation.headline import headline_table
from validation.pages import DOCS

_SETS = (
    "tn2876",
    "fridsma",
    "attitudes",
    "models",
    "shoemaker",
    "gpph",
    "prism",
    "series62",
    "warp",
)
_OF_VALIDATION: dict[str, Callable[[], str]] = {
    **{name: partial(scores.score_table, name) for name in _SETS},
    "spray": scores.spray_table,
    "left-out": tuning.CALM.errors_table,
    "refitted": tuning.CALM.constants_table,
    "bands": bands.coverage_table,
    "bows": fridsma.bow_table,
    "wedge": fields.wedge_table,
    "simulated": fields.simulated_table,
}
BLOCKS: dict[str, tuple[Path, Callable[[], str]]] = {
    **{name: (DOCS / "validation.md", make) for name, make in _OF_VALIDATION.items()},
    "constants": (DOCS / "long-hull.md", tuning.all_constants_table),
    "headline": (DOCS.parent / "README.md", headline_table),
}

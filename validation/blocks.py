"""The generated tables of docs/validation.md that are not a set's scores."""

from pressure._comparing import series62
from pressure._comparing.validate import BESIDE, warp_scores
from validation import bands, fields, fridsma
from validation.scores import score_table

BLOCKS = {
    "warp": lambda: score_table(warp_scores(BESIDE)),
    "series62": lambda: score_table(series62.scores(BESIDE)),
    "bands": bands.coverage_table,
    "bows": fridsma.bow_table,
    "wedge": fields.wedge_table,
    "simulated": fields.simulated_table,
}

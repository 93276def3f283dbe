"""The README's table: the main scores, each with the method that comes closest."""

from validation import tuning
from validation.pages import markdown_table
from validation.scores import Row, closest, figure, methods_on, scores

_LINES = {
    "Lift at λ ≤ 4 (NACA TN 2876, 6 runs)": ("tn2876", "cl", "λ ≤ 4"),
    "Lift at λ > 4 (the same, 5 runs)": ("tn2876", "cl", "λ > 4"),
    "Lift at λ > 4, slow (Fridsma, 4 runs)": ("attitudes", "cl", "λ > 4"),
    "Lift below C_V 3 (Fridsma, 9 runs)": ("attitudes", "cl", "C_V < 3"),
    "Lift above C_V 3 (Fridsma, 3 runs)": ("attitudes", "cl", "C_V > 3"),
    "Dynamic lift (Savitsky and Brown, 6 runs)": ("prism", "cl_dynamic", "all"),
    "Centre of pressure (NACA TN 2876, 10 runs)": ("tn2876", "cp_beams", "all"),
    "Trim (Fridsma, 27 runs)": ("fridsma", "trim_deg", "all"),
    "Trim above C_V 3 (7 of those)": ("fridsma", "trim_deg", "C_V > 3"),
    "Resistance (the same 27)": ("fridsma", "resistance_n", "all"),
    "The same from C_V 2 to 3 (11 runs)": ("fridsma", "resistance_n", "C_V 2 to 3"),
    "Resistance (models A to D from 9 kn, 44 runs)": ("models", "resistance_n", "from 9 kn"),
    "The same below 9 kn (20 runs)": ("models", "resistance_n", "below 9 kn"),
    "Resistance (Shoemaker, 2 runs)": ("shoemaker", "resistance_n", "all"),
    "Resistance (the GPPH model, 1 run)": ("gpph", "resistance_n", "all"),
    "Resistance (a regression on Series 62)": ("series62", "resistance_n", "all"),
    "The same at the hump": ("series62", "resistance_n", "Fn∇ 1 and 1.25"),
}
_SHOWN = ("morabito", "savitsky")


def _rivals(name: str, quantity: str, subset: str) -> dict[str, Row]:
    """Each published method, with or without spray as suits it better."""
    found = {}
    for method in methods_on(name):
        sprays = (False, True) if quantity == "resistance_n" and method != "panel" else (False,)
        rows = [scores(name, method, spray)[quantity, subset] for spray in sprays]
        found[method] = min(rows, key=lambda row: row["mean"])
    del found["long-hull"]
    return found


def _cell(row: Row) -> str:
    return figure(row) + ("°" if row["unit"] == "deg" else " %") + ("†" if row["missed"] else "")


def headline_table() -> str:
    left_out, lines = tuning.CALM.scores("left out"), []
    for title, key in _LINES.items():
        shipped, rivals = scores(key[0], "long-hull")[key[1:]], _rivals(*key)
        ours = max(shipped, left_out.get(key, shipped), key=lambda row: row["mean"])
        best = closest(rivals.values())[0]
        rows = [ours, *(rivals[method] for method in _SHOWN), best]
        winners = closest(rows)
        cells = [f"**{_cell(row)}**" if row in winners else _cell(row) for row in rows]
        cells[-1] += f", `{best['method']}`"
        lines.append([title, *cells])
    header = "Mean error", "`long-hull`", *(f"`{m}`" for m in _SHOWN), "The best but ours"
    return markdown_table(header, lines)

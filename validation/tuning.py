"""Cross-validate `long-hull`'s tuned constants: `python -m validation.tuning [calm] [waves]`.

That takes many minutes, so its scores and folds are kept in validation/fits, for the pages.
"""

import json
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np

import pressure
from pressure._formulas.constants import SHIPPED, TANK, WAVES, Origin, about
from validation.pages import markdown_table
from validation.scores import Row, figure, label

FOLDER = Path(__file__).with_name("fits")
_COLUMNS = {"start": "As shipped", "fitted": "Fitted to all", "left out": "**Each hull left out**"}


class Study(NamedTuple):
    name: str
    origin: Origin
    sets: tuple[str, ...]

    def start(self) -> dict[str, float]:
        return {k: getattr(SHIPPED, k) for k, own in about().items() if own.origin is self.origin}

    def run(self) -> None:
        with ProcessPoolExecutor() as pool:
            found = pressure.fit(pressure.LongHull, self.start(), self.sets, executor=pool)
        print(found, flush=True)
        folds = {name: np.r_[value, found.folds[name]] for name, value in found.constants.items()}
        hulls = np.array(["none", *found.folds["hull"]], object)
        pressure.write_table({"left_out": hulls, **folds}, FOLDER / f"{self.name}-constants.json")
        pressure.write_table(found.scores, FOLDER / f"{self.name}-scores.json")

    def _stored(self, what: str) -> list[Row]:
        return json.loads((FOLDER / f"{self.name}-{what}.json").read_text("utf-8"))

    def scores(self, method: str) -> dict[tuple[str, str, str], Row]:
        rows = (row for row in self._stored("scores") if row["method"] == method)
        return {(row["set"], row["quantity"], row["subset"]): row for row in rows}

    def errors_table(self) -> str:
        columns, lines = [self.scores(method) for method in _COLUMNS], []
        for key, row in columns[0].items():
            if row["subset"] in _SHOWN[row["set"]][1]:
                cells = (figure(column[key]) for column in columns)
                lines.append([f"{_SHOWN[row['set']][0]}: {label(row)}", *cells])
        return markdown_table(["Mean error", *_COLUMNS.values()], lines)

    def constants_table(self) -> str:
        whole, *folds = self._stored("constants")
        lines = []
        for name, shipped in self.start().items():
            least, greatest = (end(fold[name] for fold in folds) for end in (min, max))
            span = f"{least:.2f} to {greatest:.2f}"
            lines.append([f"`{name}`", f"{shipped:g}", f"{whole[name]:.2f}", span])
        header = "Constant", "As shipped", "Fitted to all", f"Without one of {len(folds)} hulls"
        return markdown_table(header, lines)


_SHOWN = {
    "fridsma": ("Fridsma", ("all", "C_V > 3")),
    "attitudes": ("His attitudes", ("C_V < 3", "C_V > 3", "λ > 4")),
    "regular-waves": ("Regular", ("all",)),
    "irregular-waves": ("Irregular", ("all",)),
}
CALM = Study("calm", TANK, ("fridsma", "attitudes"))
IN_WAVES = Study("waves", WAVES, ("regular-waves", "irregular-waves"))


def all_constants_table() -> str:
    """Every constant of the method, by where it came from."""
    lines = []
    for origin in Origin:
        own = {name: known for name, known in about().items() if known.origin is origin}
        lines.append([f"**{origin.value}: {len(own)}**", "", ""])
        lines += (
            [known.meaning, f"`{name}`", f"{getattr(SHIPPED, name):g}"]
            for name, known in own.items()
        )
    return markdown_table(["Constant", "Name", "Value"], lines)


if __name__ == "__main__":
    for study in (CALM, IN_WAVES):
        if study.name in sys.argv or not sys.argv[1:]:
            study.run()

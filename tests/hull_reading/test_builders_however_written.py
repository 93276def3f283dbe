"""However a builder's table is written, it gives the clean hull or the true cause of refusal."""

import csv
import random
from fractions import Fraction

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

from pressure import InputError, read_hull

INCH = 0.0254


def in_parts(mark, parts=8):
    def write(inches):
        whole, part = divmod(round(inches * parts), parts)
        return mark.join(map(str, (*divmod(whole, 12), part)))

    return write


def fraction(inches):
    whole, part = divmod(Fraction(inches), 1)
    return f"{whole} {part}" if whole and part else str(part or whole)


# How an offset in inches is written, and the titles that may go with that.
NOTATIONS = {
    "eighths": (in_parts("-"), ["", "Offsets in feet, inches and eighths", "ft-in-8ths"]),
    "dots": (in_parts("."), ["", "Feet, inches, eighths"]),
    "commas": (in_parts(","), [""]),
    "spaces": (in_parts(" "), [""]),
    "sixteenths": (in_parts("-", 16), ["Feet-inches-sixteenths", "Offsets in ft, in & 16ths"]),
    "marks": (lambda v: f"{v // 12:.0f}'-{fraction(v % 12)}\"", [""]),
    "inch marks": (lambda v: f'{fraction(v)}"', [""]),
    "fractions": (fraction, ["All dimensions in inches", "Table of offsets (inches)"]),
    "feet": (lambda v: f"{v / 12:.3f}", ["Offsets in decimal feet", "Units: ft"]),
    "mm": (lambda v: f"{v * 25.4:.0f}", ["Dimensions in mm", "Offsets, millimetres"]),
    "cm": (lambda v: f"{v * 2.54:.1f}", ["All measurements are in cm"]),
    "metres": (lambda v: f"{v * INCH:.3f}", ["", "Offsets in metres"]),
}
# What may be wrong with a table, and the words that name it.
FAULTS = {"date": "Excel", "word": "is no offset", "label": "'Kimm", "distances": "distance"}


def boat(rng):
    """Offsets in whole eighths of an inch, from the transom."""
    count, step = rng.randint(6, 12), rng.choice([18, 24, 30])
    x = step * np.arange(count, dtype=float)
    bow = np.clip(2 * x / x[-1] - 1, 0, 1) ** 2
    beam = x[-1] / rng.uniform(2.6, 4.4)
    half, keel = beam / 2 * (1 - bow), 0.3 * beam * bow**2
    chine = keel + rng.choice([0, 0.15, 0.3, 0.4]) * half
    lines = {"keel": keel, "chine": chine, "sheer": 0.4 * beam + 0.1 * beam * bow, "half": half}
    lines["deck"] = 1.15 * half + 1
    return {"x": x} | {name: np.round(8 * line) / 8 for name, line in lines.items()}


def groups_of(rng, lines):
    """Each heading, with its lines in inches."""
    names = {"Sheer": "sheer", "Chine": "chine", rng.choice(["Keel", "Rabbet", "Profile"]): "keel"}
    if (lines["keel"] == lines["chine"]).all() and rng.random() < 0.7:
        names.popitem()
    heading, sign, datum = rng.choice(
        [
            ("Heights", 1, 0),
            ("HEIGHTS ABOVE BASE", 1, 0),
            ("Heights from DWL", 1, -7),
            ("Depths below datum", -1, 60),
        ]
    )
    heights = [(label, sign * lines[name] + datum) for label, name in names.items()]
    breadth, times = rng.choice(
        [("Half-breadths", 1), ("Half widths", 1), ("Widths", 1), ("Full breadths", 2), ("Beam", 2)]
    )
    breadths = [("Sheer", times * lines["deck"]), ("Chine", times * lines["half"])]
    order = rng.choice([1, -1])
    return [(heading, heights[::order]), (breadth, breadths[::order])][:: rng.choice([1, -1])]


def grid_of(rng, lines, write, fault, down):
    order, ditto = rng.choice([1, -1]), rng.choice(["", "", '"', "do.", "〃"])
    x = lines["x"] if order > 0 or rng.random() < 0.3 else lines["x"][-1] - lines["x"]

    def cells(values):
        own = ["-" * int(value < 0) + write(abs(value)) for value in values[::order]]
        return [ditto if ditto and i and c == own[i - 1] else c for i, c in enumerate(own)]

    grid = [["", "Station", *map(str, range(x.size))]]
    grid += [["", rng.choice(["Distance", "Position", "x"]), *cells(x)]] * (fault != "distances")
    style = rng.choice(["first", "each", "joined", *["alone"] * (not down)])
    for heading, members in groups_of(rng, lines):
        grid += [[heading, *[""] * (x.size + 1)]] * (style == "alone")
        for i, (label, values) in enumerate(members):
            own = cells(values)
            if label == "Chine":
                own[2] = {"date": "3/4/2000", "word": "see plan"}.get(fault, own[2])
                label = "Kimm" if fault == "label" else label
            shown = style == "each" or (style == "first" and not i)
            grid.append(
                [heading * shown, f"{label} {heading}" if style == "joined" else label, *own]
            )
    return [list(row) for row in zip(*grid, strict=True)] if down else grid


def saved(rng, grid, title, folder):
    separator = rng.choice([",", ",", ";", "\t", "|", "xlsx"])
    if separator in ";\t" and rng.random() < 0.6:
        grid = [[c.replace(".", ",") if c[-1:].isdigit() else c for c in row] for row in grid]
    titles = [[title]] if separator != "," else [title.split(",")]
    grid = [*grid, [], *titles] if rng.random() < 0.25 else [["Runabout No. 3"], *titles, *grid]
    if separator == "xlsx":
        book = openpyxl.Workbook()
        for row in grid:
            book.active.append([float(c) if c.replace(".", "", 1).isdigit() else c for c in row])
        book.save(path := folder / "h.xlsx")
        return path
    with (path := folder / "h.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(grid)
    return path


def written(seed, folder):
    """A file, the offsets in metres that it holds, and its fault."""
    rng = random.Random(seed)
    lines, (write, titles) = boat(rng), rng.choice(list(NOTATIONS.values()))
    fault = rng.choice([*FAULTS, *[""] * 16])
    grid = grid_of(rng, lines, write, fault, down=rng.random() < 0.5)
    clean = np.array([lines[name] for name in ("x", "keel", "half", "chine")]) * INCH
    return saved(rng, grid, rng.choice(titles), folder), clean, fault


@pytest.mark.parametrize("seed", range(120))
def test_the_clean_hull_or_the_true_cause(seed, tmp_path):
    path, clean, fault = written(seed, tmp_path)
    if fault:
        with pytest.raises(InputError, match=FAULTS[fault]):
            read_hull(path)
        return
    hull = read_hull(path)
    # Heights are differences of two numbers, each rounded to a millimetre.
    assert_allclose([hull.x, hull.keel_z, hull.chine_y, hull.chine_z], clean, atol=1.01e-3)

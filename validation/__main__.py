"""Score every method on every set, and write the figures of docs/: `python -m validation`."""

from pressure._formulas.bands import TABLE
from validation import bands, pictures, tutorials, waves_page
from validation.axes_figure import axes_figure
from validation.blocks import BLOCKS
from validation.pages import DOCS, write_block


def calm_water() -> None:
    images = DOCS / "images"
    TABLE.write_text(bands.table_text(), "utf-8")
    for name, (page, make) in BLOCKS.items():
        print(table := make(), end="\n\n")
        write_block(page, name, table)
    for name in ("tn2876", "fridsma", "models"):
        pictures.save(pictures.parity(name), images / f"{name}.png")
    pictures.save(pictures.series_62(), images / "series62.png")
    pictures.save(pictures.simulated(), images / "simulated.png")
    pictures.save(pictures.example_map(), images / "example-map.png")
    pictures.save(pictures.kapryan_boyd(), images / "kapryan-boyd.png")
    pictures.save(pictures.extrapolation(), images / "extrapolation.png")
    pictures.save(axes_figure(), images / "axes.png")
    tutorials.write()


if __name__ == "__main__":
    calm_water()
    waves_page.write()

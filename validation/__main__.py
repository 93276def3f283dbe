"""Score every method on every set, and write the figures of docs/: `python -m validation`."""

from pressure._comparing.sets import SETS
from pressure._comparing.validate import scores_of
from pressure._formulas.bands import TABLE
from validation import bands, pictures, tutorials, waves_page
from validation.axes_figure import axes_figure
from validation.blocks import BLOCKS
from validation.pages import DOCS, write_block
from validation.scores import comparison, score_table


def main() -> None:
    page, images = DOCS / "validation.md", DOCS / "images"
    images.mkdir(exist_ok=True)
    for name, measured in SETS.items():
        compared = comparison(name)
        table = score_table(scores_of(measured, compared))
        print(f"{measured.title}\n\n{table}\n")
        write_block(page, name, table)
        if f"images/{name}.png" in page.read_text("utf-8"):
            pictures.save(pictures.parity(compared, measured.quantities), images / f"{name}.png")
    TABLE.write_text(bands.table_text(), "utf-8")
    for name, make in BLOCKS.items():
        print(table := make(), end="\n\n")
        write_block(page, name, table)
    pictures.save(pictures.series_62(), images / "series62.png")
    pictures.save(pictures.simulated(), images / "simulated.png")
    pictures.save(pictures.example_map(), images / "example-map.png")
    pictures.save(pictures.kapryan_boyd(), images / "kapryan-boyd.png")
    pictures.save(pictures.extrapolation(), images / "extrapolation.png")
    pictures.save(axes_figure(), images / "axes.png")
    tutorials.write()
    waves_page.write()


if __name__ == "__main__":
    main()

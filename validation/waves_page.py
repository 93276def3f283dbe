"""Write the tables and pictures of docs/waves-validation.md: `python -m validation.waves_page`."""

from validation import porpoising, tuning, waves, waves_pictures, wedge
from validation.pages import DOCS, write_block
from validation.pictures import save

PAGE = DOCS / "waves-validation.md"
BLOCKS = {
    "regular": waves.regular_table,
    "irregular": waves.irregular_table,
    "attitude": waves.attitude_table,
    "speeds": waves.speed_table,
    "similarity": wedge.similarity_table,
    "tveitnes": wedge.tveitnes_table,
    "onset": porpoising.onset_table,
    "steady": porpoising.steady_table,
    "refit": tuning.IN_WAVES.errors_table,
    "constants": tuning.IN_WAVES.constants_table,
}
# These repeat every run many times, and take too long for a test.
LONG_BLOCKS = {
    "convergence": waves.convergence_table,
}


def write() -> None:
    for name, make in (BLOCKS | LONG_BLOCKS).items():
        print(table := make(), end="\n\n", flush=True)
        write_block(PAGE, name, table)
    images = DOCS / "images"
    for report in waves.BOTH:
        save(waves_pictures.parity(report), images / f"fridsma-{report.name}.png")
    save(waves_pictures.responses(), images / "fridsma-responses.png")
    save(waves_pictures.tveitnes(), images / "tveitnes.png")


if __name__ == "__main__":
    write()

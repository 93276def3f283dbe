"""The terminal: its width, its letters, the sign that work goes on, and notes on stderr."""

import codecs
import io
import shutil
import sys
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

from pressure._remarks import listening, remark
from pressure._results import display
from pressure._types import Progress

_PLAIN_WIDTH = 80
_QUIET_SECONDS = 1.0
_SPELLED = {
    "λ": "lambda", "τ": "tau", "β": "beta", "ρ": "rho", "ν": "nu", "Δ": "Delta", "∇": "_vol",
    "°": " deg", "–": "-", "−": "-", "·": " ", "×": "x", "√": "sqrt", "≥": ">=", "≤": "<=",
    "±": "+/-", "μ": "u", "µ": "u", "⅓": "(1/3)", "…": "...", "〃": '"',
}  # fmt: skip


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    plain = (unicodedata.normalize("NFKD", _SPELLED.get(letter, letter)) for letter in letters)
    return "".join(p.encode("ascii", "ignore").decode() or "?" for p in plain), error.end


def prepare() -> None:
    """Spell out what a legacy console cannot show."""
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def legible(text: str) -> str:
    """The text as it will be shown, so that columns can be aligned."""
    if text.isascii() or sys.stdout.errors != "spell":
        return text
    return text.encode(sys.stdout.encoding, "spell").decode(sys.stdout.encoding)


def width() -> int:
    return shutil.get_terminal_size((_PLAIN_WIDTH, 24)).columns


class _Run:
    """One command: a spinner once it has been slow, and its remarks until they are said."""

    def __init__(self, heard: list[str], may_spin: bool) -> None:
        self.heard, self.said = heard, 0
        self._spinner = ExitStack()
        self._timer = threading.Timer(_QUIET_SECONDS, self._spin)
        if may_spin and sys.stderr.isatty():
            self._timer.start()

    def _spin(self) -> None:
        from rich.console import Console
        from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

        columns = SpinnerColumn("line"), "Working", TimeElapsedColumn()
        bar = Progress(
            *columns,
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._spinner.enter_context(bar).add_task("", total=None)

    def stop(self) -> None:
        self._timer.cancel()
        if self._timer.is_alive():
            self._timer.join()
        self._spinner.close()


_RUN: ContextVar[_Run] = ContextVar("run")


@contextmanager
def running(may_spin: bool = True) -> Iterator[None]:
    """Remarks are held until there is an answer, so that a refusal stays one line."""
    with listening() as heard:
        run = _Run(heard, may_spin)
        token = _RUN.set(run)
        try:
            yield
            warn()
        finally:
            run.stop()
            _RUN.reset(token)


def warn(messages: Iterable[str] = ()) -> None:
    """Clear the spinner, and say what has been remarked and these messages, each once."""
    run = _RUN.get()
    run.stop()
    for message in messages:
        remark(message)
    for message in run.heard[run.said :]:
        print("pressure: note:", display.text(message), file=sys.stderr)
    run.said = len(run.heard)


@contextmanager
def progress_bar(label: str, wanted: bool = True) -> Iterator[Progress | None]:
    """A callback that moves a bar on a terminal; None elsewhere."""
    _RUN.get().stop()
    if not (wanted and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)

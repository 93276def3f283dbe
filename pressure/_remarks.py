"""What a reader wants the user to know, collected by whoever is there to say it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_HEARD: ContextVar[list[str] | None] = ContextVar("remarks", default=None)


def remark(text: str) -> None:
    heard = _HEARD.get()
    if heard is not None and text not in heard:
        heard.append(text)


@contextmanager
def listening() -> Iterator[list[str]]:
    """The remarks made inside the block, each once. They reach no listener further out."""
    heard: list[str] = []
    token = _HEARD.set(heard)
    try:
        yield heard
    finally:
        _HEARD.reset(token)

"""The methods by name. A new one is a file beside this and a line here."""

from __future__ import annotations

from collections.abc import Callable

from pressure._inputs.errors import choose
from pressure._methods import classical, long_hull, morabito, panel
from pressure._methods.base import Method

DEFAULT = "morabito"
METHODS: list[Method] = [
    morabito.Morabito(),
    morabito.MorabitoShuford(),
    long_hull.LongHull(),
    classical.Savitsky(),
    classical.Cahi(),
    panel.Panel(),
    classical.MercierSavitsky(),
]
Able = Callable[[Method], bool]


def names(able: Able = lambda method: True) -> list[str]:
    """The methods that can do something."""
    return [method.name for method in METHODS if able(method)]


def listed(able: Able) -> str:
    """The same, for a message."""
    *first, last = names(able)
    return f"{', '.join(first)} or {last}" if first else last


def named(name: object, able: Able = lambda method: True) -> Method:
    chosen = choose("method", name, names(able))
    return next(method for method in METHODS if method.name == chosen)

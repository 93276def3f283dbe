"""The methods by name. A new one is a file beside this and a line here."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from pressure._inputs.errors import InputError, as_name, choose
from pressure._inputs.field_method import FieldMethod
from pressure._methods import classical, long_hull, morabito
from pressure._methods.base import Method
from pressure._methods.panel.method import Panel
from pressure._methods.users import UsersMethod
from pressure._results.display import in_series

DEFAULT = "morabito"
METHODS: list[Method] = [
    morabito.Morabito(),
    morabito.MorabitoShuford(),
    long_hull.LongHull(),
    classical.Savitsky(),
    classical.Cahi(),
    Panel(),
    classical.MercierSavitsky(),
]
Able = Callable[[Method], bool]
# What a user may pass as a method.
Choice: TypeAlias = str | FieldMethod


def names(able: Able = lambda method: True) -> list[str]:
    """The methods that can do something."""
    return [method.name for method in METHODS if able(method)]


def listed(able: Able) -> str:
    """The same, for a message."""
    return in_series(names(able), " or ")


def named(name: object, able: Able = lambda method: True) -> Method:
    """A method by its name, or a user's own, which can do all that a field can."""
    if isinstance(name, FieldMethod):
        if as_name(name.name) in names():
            raise InputError(f"name {name.name!r} is a built-in method's; give yours another")
        return UsersMethod(name)
    if callable(name):
        raise InputError("method is a function; give it a name, as FieldMethod('mine', function)")
    if as_name(name) in {*names()} - {*names(able)}:
        raise InputError(f"method {name!r} cannot give this; choose {listed(able)}")
    chosen = choose("method", name, names(able))
    return next(method for method in METHODS if method.name == chosen)

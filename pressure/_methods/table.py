"""The methods by name. A new one is a file beside this and a line here."""

from collections.abc import Callable

from pressure._inputs.errors import InputError, as_name, choose
from pressure._inputs.field_method import FieldMethod
from pressure._methods import classical, long_hull, morabito
from pressure._methods.base import Method
from pressure._methods.panel.method import Panel
from pressure._methods.users import UsersMethod
from pressure._methods.variant import LongHull, constants_of
from pressure._results.display import in_series

DEFAULT = "morabito"
METHODS: list[Method] = [
    morabito.Morabito(),
    morabito.MorabitoShuford(),
    long_hull.LongHullMethod(),
    classical.Savitsky(),
    classical.Cahi(),
    Panel(),
    classical.MercierSavitsky(),
]
Able = Callable[[Method], bool]
# What a user may pass as a method.
type Choice = str | FieldMethod | LongHull


def names(able: Able = lambda method: True) -> list[str]:
    """The methods that can do something."""
    return [method.name for method in METHODS if able(method)]


def listed(able: Able) -> str:
    """The same, for a message."""
    return in_series(names(able), " or ")


def named(name: object, able: Able = lambda method: True) -> Method:
    """A method by its name, or a user's own."""
    if isinstance(name, LongHull) and name == LongHull():
        name = name.name
    if isinstance(name, FieldMethod | LongHull):
        method = _users(name)
    elif name is LongHull:
        raise InputError("method is the class LongHull; call it, as LongHull()")
    elif callable(name):
        raise InputError("method is a function; give it a name, as FieldMethod('mine', function)")
    else:
        chosen = choose("method", name, names() if as_name(name) in names() else names(able))
        method = next(method for method in METHODS if method.name == chosen)
    if not able(method):
        raise InputError(f"method {method.name!r} cannot give this; choose {listed(able)}")
    return method


def _users(given: FieldMethod | LongHull) -> Method:
    # It would be given the built-in method's error bands.
    if as_name(given.name) in names():
        raise InputError(f"name {given.name!r} is a built-in method's; give yours another")
    if isinstance(given, LongHull):
        return long_hull.LongHullMethod(given.name, constants_of(given))
    return UsersMethod(given)

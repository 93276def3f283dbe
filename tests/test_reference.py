"""Every public name has a docstring that stands alone, and a place in the reference."""

import inspect
import re

import pytest
from numpydoc.validate import validate

import pressure
from tests.support import ROOT

# A summary may start on the line of the quotes, and needs no further text or "See Also".
NOT_ASKED = {"GL01", "ES01", "SA01"}
NAMES = [
    f"{module.__name__}.{name}"
    for module in (pressure, pressure.plot, pressure.morabito)
    for name in module.__all__
    if callable(getattr(module, name))
]
METHODS = [
    f"pressure.{name}.{member}"
    for name in pressure.__all__
    if inspect.isclass(kind := getattr(pressure, name))
    for member, found in vars(kind).items()
    if not member.startswith("_") and (inspect.isfunction(found) or isinstance(found, classmethod))
]
# The package makes these, so their constructors' arguments are no part of the interface.
RETURNED = re.compile(
    r"pressure\.(\w*Result|Case|Comparison|FaceLoads|Fit|Mesh|Points|Stability|Validation)"
)
PRIVATE_PARAMETER = re.compile(r"Parameters \{'_\w+'\} not documented")


@pytest.mark.parametrize("name", NAMES + METHODS)
def test_numpydocs_checks(name):
    report = validate(name)
    allowed = NOT_ASKED | ({"PR01"} if RETURNED.fullmatch(name) else set())
    errors = [error for error in report["errors"] if error[0] not in allowed]
    assert [error for error in errors if not PRIVATE_PARAMETER.fullmatch(error[1])] == []
    assert "docs/" not in report["docstring"]


def test_the_reference_lists_every_public_name():
    page = (ROOT / "docs" / "reference.md").read_text("utf-8")
    assert sorted(re.findall(r"^- `(pressure\.[\w.]+)`$", page, re.MULTILINE)) == sorted(NAMES)

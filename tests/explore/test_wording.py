"""The page speaks of its own fields, whatever the library says."""

import ast
import re
from pathlib import Path

import pytest

import pressure
from pressure._explore import surface_view
from pressure._explore.fields import LABELS
from pressure._explore.wording import in_page_words
from tests.explore.support import screen, state_of

FLAG = re.compile(r"(?<![\w-])--[a-z]")
# What a boat's fields can reach, with the few messages that belong to other commands.
OF_A_BOAT = (
    "_calculations", "_cases", "_equilibrium", "_hull_reading", "_inputs", "_methods", "_results",
)  # fmt: skip
ELSEWHERE = ("--cv", "--units", " (--encoding")


def messages_with_flags(*folders):
    """Every string in the source that names a flag, with "mass" for each value in it."""
    root = Path(pressure.__file__).parent
    for path in (path for folder in folders for path in (root / folder).rglob("*.py")):
        source = path.read_text("utf-8")
        nodes = list(ast.walk(ast.parse(source))) if re.search("--[a-z{]", source) else []
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        calls = (n for n in nodes if isinstance(n, ast.Call) and ast.unparse(n.func)[:3] == "re.")
        patterns = {part for call in calls for part in ast.walk(call)}
        for node in (node for node in nodes if node not in docstrings and node not in patterns):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            words = [p.value if isinstance(p, ast.Constant) else "mass" for p in parts]
            if FLAG.search(text := "".join(map(str, words))) and not text.endswith("-"):
                yield text


def test_every_flag_that_a_boat_can_meet_becomes_a_field():
    messages = [m for m in messages_with_flags(*OF_A_BOAT) if not any(f in m for f in ELSEWHERE)]
    assert len(messages) > 40
    for message in messages:
        said = in_page_words(message.replace("--hull-mass", "--hull-up"))
        assert not FLAG.search(said) and "FILE" not in said and "no field" not in said, said
        assert set(re.findall("“(.*?)”", said)) <= set(LABELS.values())


def test_no_other_flag_reaches_either_view():
    for message in messages_with_flags("_comparing", "_files", "_pressure_meshes"):
        assert not FLAG.search(in_page_words(message) + surface_view.words(message))


@pytest.mark.parametrize(
    "changes",
    [
        {"method": ["morabito"], "map_speed": "45 kn", "vcg": "", "length": ""},
        {"method": ["savitsky"], "map_speed": "12 kn", "length": "", "waterline_length": "17"},
        {"method": ["savitsky"], "power": "700 kW", "efficiency": "0.6", "hull_units": "ft"},
        {"hull": "example", "hull_units": "km"},
        {"flap_angle": "3", "flap_span": "1"},
        {"deadrise_mid": "20", "hull": "example", "map_speed": "-1"},
    ],
)
def test_real_notes_and_faults_name_no_flag_and_no_key(changes):
    page = screen(state_of(**changes, speed="20, 30 kn"))
    said = " ".join([*page.text.values(), *page.faults.values()])
    assert not re.search(r"--[a-z]|[a-z]_[a-z]", said), said


def test_the_users_own_words_are_left_alone():
    for message in ("beam is '--wide'", "flap_angle.csv is empty", "key 'map_speed' is unknown"):
        assert in_page_words(message) == message

"""The pages of --help: two examples, what the command does, and its flags, the rare ones last."""

import inspect
from collections.abc import Iterable
from typing import Any

from typer.core import TyperCommand, TyperGroup

from pressure._cli.examples import EXAMPLES
from pressure._inputs.quantities import SECTIONS

_MAIN, _RARE = "Main flags", "Rare flags"
_SECTION_TITLES = {
    "craft": "The boat",
    "added": "Flaps, air, appendages and spray",
    "propulsion": "Power",
    "environment": "Water and waves",
    "run": "The run",
}
_SLAM = "A slam in waves"
_CFD = "Digitised points, CFD and meshes"
# Any other flag stands under its section of the case file, or else among the main ones.
_PLACED = {
    _MAIN: "mass beam deadrise lcg length hull speed method trim draft",
    _SECTION_TITLES["environment"]: "wavelength wave_period seed encounters",
    _SLAM: "slam slam_level slam_by slam_time",
    _CFD: "axes sets array array_unit atmosphere mesh_units mesh_forward mesh_up origin",
    _RARE: "weight deadrise_mid gyradius hull_forward hull_up hull_encoding encoding air_cd "
    "appendage_area appendage_cd density viscosity drag friction hump_factor map_speed name "
    "refinement resolution cuts cells domain "
    "model_density model_viscosity model_allowance model_air_area "
    + " ".join(quantity.name for quantity in SECTIONS["waterline"]),
}
_GROUPS = {
    **{q.name: title for section, title in _SECTION_TITLES.items() for q in SECTIONS[section]},
    **{name: title for title, names in _PLACED.items() for name in names.split()},
}
_ORDER = (_MAIN, *_SECTION_TITLES.values(), _SLAM, _CFD, _RARE)
# With so few flags, sections would only scatter them.
_FEW_FLAGS = 24
_WIDEST_FLAG = 24
_HELP = "Print this page, or a command's own: pressure solve --help."


def _examples(name: str, formatter: Any) -> None:
    """They are not wrapped, so that each can be copied."""
    formatter.write("Examples:\n")
    for example in EXAMPLES[name]:
        formatter.write(f"  pressure {example}\n")


def _prose(text: str, formatter: Any) -> None:
    for paragraph in text.split("\n\n"):
        formatter.write_paragraph()
        formatter.write_text(" ".join(paragraph.split()))


def _entry(parameter: Any) -> tuple[str, str]:
    if not parameter.opts[0].startswith("-"):
        return parameter.metavar.strip("[]"), parameter.help
    short_first = sorted(parameter.opts, key=lambda name: name.startswith("--"))
    names = ", ".join([*short_first, *parameter.secondary_opts])
    return f"{names} {parameter.metavar or ''}".strip(), parameter.help


def _group_of(parameter: Any, is_few: bool) -> str:
    group = _GROUPS.get(parameter.opts[0].removeprefix("--").replace("-", "_"), _MAIN)
    return _MAIN if is_few and group != _RARE else group


def _section(title: str, entries: Iterable[tuple[str, str]], formatter: Any) -> None:
    if entries := list(entries):
        with formatter.section(title):
            formatter.write_dl(entries, col_max=_WIDEST_FLAG)


class Command(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _examples(str(self.name), formatter)
        files = [p for p in self.params if not p.opts[0].startswith("-")]
        usage = " ".join(["Usage:", ctx.command_path, *(str(p.metavar) for p in files), "[FLAGS]"])
        _prose(f"{usage}\n\n{inspect.cleandoc(self.help or '')}", formatter)
        _section("File", map(_entry, files), formatter)
        # The inputs are what a newcomer looks for, and they are declared last.
        flags = sorted((p for p in self.params if p not in files), key=_is_no_input)
        for title in _ORDER:
            own = (p for p in flags if _group_of(p, len(flags) <= _FEW_FLAGS) == title)
            _section(title, map(_entry, own), formatter)


def _is_no_input(parameter: Any) -> bool:
    return not parameter.name.endswith("_")


class Commands(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _examples("", formatter)
        _prose(f"Usage: pressure COMMAND [FLAGS]\n\n{inspect.cleandoc(self.help or '')}", formatter)
        summaries = ((name, (c.help or "").partition("\n")[0]) for name, c in self.commands.items())
        _section("Commands", summaries, formatter)
        _section("Flags", [*map(_entry, self.params), ("-h, --help", _HELP)], formatter)

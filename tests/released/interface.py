"""What a user's program can see of the package, as plain data.

Each `tests/data/released-*.json` is this description of one release. A later release may add to
it, and may take nothing away. `python -m tests.released.interface` prints today's.
"""

import inspect
import json
import re

import numpy as np
import typer

import pressure
from pressure._cli import app

WATERLINE = {
    "waterline_length": 17.5,
    "rest_draft": 0.64,
    "entrance_angle_deg": 14,
    "transom_ratio": 0.8,
}
PLANING = ("morabito", "morabito-shuford", "savitsky", "cahi", "panel")


def _parameters(function):
    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return re.sub(r"np\.float64\((.*?)\)", r"\1", repr(value))

    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, default(p.default)] for p in found if p.name[0] != "_"]


def _public():
    for module in (pressure, pressure.plot, pressure.morabito):
        for name in module.__all__:
            yield f"{module.__name__}.{name}", getattr(module, name)


def names():
    found = []
    for name, value in _public():
        found.append(name)
        if inspect.isclass(value) and not issubclass(value, Exception):
            members = {*dir(value), *getattr(value, "__dataclass_fields__", ())}
            found += [f"{name}.{member}" for member in sorted(members) if member[0] != "_"]
    return found


def signatures():
    found = {}
    for name, value in _public():
        if inspect.isfunction(value) or name.endswith((".Craft", ".Water", ".Hull", ".Mesh")):
            found[name] = _parameters(value)
        if inspect.isclass(value):
            for member, method in inspect.getmembers(value):
                if member[0] != "_" and (inspect.isfunction(method) or inspect.ismethod(method)):
                    found[f"{name}.{member}"] = _parameters(method)
    return found


def flags():
    commands = typer.main.get_command(app._app("")).commands
    return {
        name: sorted(o for p in c.params for o in (*p.opts, *p.secondary_opts) if o[0] == "-")
        for name, c in commands.items()
    }


def _loaded():
    extras = {"flap_chord": 0.3, "flap_angle_deg": 3, "air_area": 7, "appendage_percent": 5}
    thrust = {"thrust_angle_deg": 4, "thrust_offset": 0.5, "efficiency": 0.6}
    return pressure.Craft(167e3, 2.6, 15, 6.9, vcg=0.9, length=19, **extras, **thrust, **WATERLINE)


def _real():
    return pressure.Craft(176e3, lcg=6, vcg=1, hull=pressure.read_hull("example"))


def _with_each(call, methods):
    return {method: lambda method=method: call(method) for method in methods}


def _loaded_curve(method):
    options = {"spray": True, "preplaning": True, "wave_height": 0.8}
    return pressure.solve(_loaded(), [8, 11, 18], method, **options)


CALLS = {
    "lift": _with_each(lambda m: pressure.lift([4, 2], [20, 25], [5.14, 0.8], 4, m), PLANING),
    "field": _with_each(lambda m: pressure.field(4, 20, 5.14, 4, [0.1, 5], 0.25, m), PLANING[:2]),
    "solve": _with_each(_loaded_curve, PLANING),
    "real hull": _with_each(lambda m: pressure.solve(_real(), [10, 20], m), PLANING[:4]),
    "other": {
        "example": lambda: pressure.solve_case(pressure.read_case("example")),
        "regression": lambda: pressure.solve(_loaded(), [6, 9], "mercier-savitsky"),
        "hump": lambda: pressure.solve(_loaded(), [9, 15], "savitsky", hump_factor=True),
        "top speed": lambda: pressure.top_speed(_loaded(), [9e5]),
        "catamaran": lambda: pressure.panel(6, 15, 3, 3, "normal", [1]),
        "ship": lambda: pressure.extrapolate([5], 90, 2, 1.4, scale=10, beam=0.5, deadrise_deg=22),
        "rest": lambda: pressure.rest(_loaded()),
        "speed 0": lambda: pressure.solve(_loaded(), [0]),
        "held trim": lambda: pressure.at_trim(_loaded(), [18], 3),
    },
    "long-hull": {
        "lift": lambda: pressure.lift([4, 2], [20, 25], [5.14, 0.8], 4, "long-hull"),
        "field": lambda: pressure.field(4, 20, 5.14, 4, [0.1, 5], 0.25, "long-hull"),
        "solve": lambda: _loaded_curve("long-hull"),
        "real hull": lambda: pressure.solve(_real(), [0, 10, 20], "long-hull"),
    },
    "searches": {"optimum": lambda: pressure.least_resistance(_loaded(), [18])},
}


def numbers(result):
    """Each key, with its values where it holds numbers."""
    return {
        key: [None if np.isnan(v) else float(f"{v:.10g}") for v in column]
        if column.dtype.kind in "fi"
        else None
        for key, column in result.to_dict().items()
    }


def mesh_arrays():
    return {
        "lift": list(pressure.bottom_mesh(pressure.lift(4, 20, 5, 4)).to_dict()),
        "solve": list(pressure.bottom_mesh(pressure.solve(_loaded(), 18)).to_dict()),
        "rest": list(pressure.bottom_mesh(pressure.solve(_loaded(), 0)).to_dict()),
    }


def description():
    results = {
        group: {name: numbers(call()) for name, call in calls.items()}
        for group, calls in CALLS.items()
    }
    parts = {"names": names(), "signatures": signatures(), "flags": flags()}
    return parts | {"mesh arrays": mesh_arrays(), "numbers": results}


if __name__ == "__main__":
    lines = (f" {json.dumps(part)}: {json.dumps(value)}" for part, value in description().items())
    print("{\n" + ",\n".join(lines) + "\n}")

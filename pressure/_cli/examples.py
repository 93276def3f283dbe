"""The two examples at the head of each command's help. Each fits a line, and the tests run it."""

_BOAT = "--mass 6t --beam 2.4 --deadrise 20 --lcg 3.2"
EXAMPLES = {
    "": ("solve --example --method long-hull", "map --example --method long-hull -o map.png"),
    "solve": (
        "solve --example --method long-hull,morabito -o report.html",
        f"solve {_BOAT} --speed 20:40:5kn",
    ),
    "map": (
        "map --example --method long-hull -o map.png",
        "map --trim 4 --deadrise 20 --lambda 5 --cv 4 -o map.vtu",
    ),
    "lift": (
        "lift --trim 4 --deadrise 20 --lambda 5 --cv 4",
        "lift --trim 4 --deadrise 20 --lambda 1:8:1 --cv 4 -o lift.png",
    ),
    "captive": (
        "captive --beam 0.23 --deadrise 20 --speed 4 --trim 4 --draft 0.08",
        "captive --example --method long-hull --trim 0:4:2 --draft 0.6",
    ),
    "rest": ("rest --example", "rest --hull example --mass 18t --lcg 7"),
    "example": ("example > boat.toml", "example --hull > offsets.csv"),
    "batch": (
        "batch boats.csv -o results.xlsx",
        'batch boats.csv --method long-hull --columns "Fahrt=speed [kn]"',
    ),
    "compare": (
        "compare tank.csv --method long-hull,savitsky --water fresh",
        "compare cfd.csv --trim 4 --deadrise 20 --lambda 3 --beam 0.3 --cv 4",
    ),
    "extrapolate": (
        "extrapolate test.csv --scale 8 --beam 0.45 --deadrise 20",
        "extrapolate test.csv --scale 8 --beam 0.45 --deadrise 20 -o ship.csv",
    ),
    "hull": ("hull example -o lines.png", "hull boat.stl -o offsets.csv"),
    "waves": (
        "waves --example --speed 30kn --wave-height 1 -o sea.png -o sea.html",
        "waves --example --speed 30kn --wave-height 0.5 --wavelength 20:100:10",
    ),
    "loads": (
        "loads boat.toml --mesh bottom.stl -o loads.vtu",
        "loads --hull boat.stl --mass 18t --lcg 7 --speed 30kn -o loads.csv",
    ),
    "panel": (
        "panel --trim 4 --deadrise 15 --keel-length 3 --cv 3",
        "panel --trim 4 --deadrise 5 --keel-length 3 --cv 3 --layout single",
    ),
    "validate": ("validate", "validate --method long-hull -o scores.csv"),
    "explore": ("explore", "explore boat.toml --port 8050"),
}

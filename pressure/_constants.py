"""Physical constants, defaults, and the stated limits on the size of a job."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"
DATA = Path(__file__).parent / "data"

GRAVITY = 9.80665
AIR_DENSITY = 1.225
ATMOSPHERE = 101_325.0
KNOT = 1852 / 3600
FOOT = 0.3048
POUND = 0.45359237
LONG_TON = 2240 * POUND

DEFAULT_ALLOWANCE = 0.0004

MAX_RANGE = 100_000
MAX_SWEEP = 1_000_000
MAX_TABLE_ROWS = 20_000_000
MAX_XLSX_ROWS = 1_048_575
MAX_RESOLUTION = 400
MAX_FACES = 5_000_000
MAX_SOURCES = 20_000
# Windows allows no more in one pool.
MAX_JOBS = 61
MAX_CURVES = 40
MAX_CUTS = 20
MAX_RUNS_DRAWN = 24
MAX_REPORT_ROWS = 2000
# For `waves`. The steps are those of a call, those held at once, and those of a table.
MAX_ENCOUNTERS = 100_000
MAX_WAVE_ROWS = 2000
MAX_STATIONS = 20
MAX_RUN_STEPS = 100_000_000
MAX_STRETCH_STEPS = 1_000_000
MAX_HISTORY_STEPS = 2_000_000

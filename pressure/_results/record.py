"""What a mesh, a page or a picture records of the row that it shows."""

from collections.abc import Mapping

from pressure._version import __version__

type Record = Mapping[str, str | float]

PROGRAM = f"planing-pressure {__version__}"
# The columns that are recorded, where a result has them.
RECORDED = (
    "method layout gap_beams deadrise_deg trim_deg calm_trim_deg draft_m lambda speed_m_s cv "
    "time_s sea wave_height_m wavelength_m wave_period_s duration_s"
)


def record_lines(record: Record) -> list[str]:
    return [f"{k}: {v if isinstance(v, str) else format(v, '.6g')}" for k, v in record.items()]


def record_text(record: Record) -> str:
    return "; ".join(record_lines(record))

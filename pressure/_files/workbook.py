"""The rows of a workbook's sheets, as their reader sees them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pressure._files.cells import NumberText, Repeated, RepeatedNumber
from pressure._files.unit_list import is_unit
from pressure._inputs.errors import InputError

# What a number format shows as it stands.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


class Workbook:
    def __init__(self, path: Path) -> None:
        import openpyxl

        self.path, data = path, path.read_bytes()
        with self._opening(), warnings.catch_warnings(), zipfile.ZipFile(io.BytesIO(data)) as parts:
            warnings.simplefilter("ignore")
            names = parts.namelist()
            # The quick reader knows nothing of merged cells.
            self._quick = not any(b"mergeCell " in parts.read(n) for n in names if "sheets/" in n)
            book = b"".join(parts.read(name) for name in names if name.endswith("workbook.xml"))
            # Programs that cannot calculate store 0, and ask the spreadsheet to do it.
            self._stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', book))
            self._values, self._formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=self._quick, data_only=saved)
                for saved in (True, False)
            )
        sheets = self._values.worksheets
        self.hidden = [sheet.title for sheet in sheets if sheet.sheet_state != "visible"]
        self.visible = [sheet.title for sheet in sheets if sheet.title not in self.hidden]

    @contextmanager
    def _opening(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # a damaged archive raises nearly anything
            raise InputError(f"cannot read {self.path} as a workbook: {error}") from None

    def rows(self, name: str) -> Iterator[tuple[int, list[str]]]:
        sheets: list[Any] = [self._values[name], self._formulas[name]]
        for sheet in sheets if self._quick else ():
            sheet.reset_dimensions()
        merged = [] if self._quick else list(sheets[0].merged_cells.ranges)
        with self._opening():
            for number, pair in enumerate(zip(*(s.iter_rows() for s in sheets), strict=True), 1):
                cells = [self._text(*both) for both in zip(*pair, strict=True)]
                for area in (area for area in merged if area.min_row <= number <= area.max_row):
                    self._spread(cells, area, sheets)
                yield number, cells

    def _spread(self, cells: list[str], area: Any, sheets: list[Any]) -> None:
        """A merged cell holds in every row and column that it covers."""
        corner = [sheet.cell(area.min_row, area.min_col) for sheet in sheets]
        text = self._text(*corner)
        repeated = RepeatedNumber(text) if isinstance(text, NumberText) else Repeated(text)
        for column in range(area.min_col - 1, min(area.max_col, len(cells))):
            cells[column] = repeated if column >= area.min_col else text

    def _text(self, cell: Any, formula: Any) -> str:
        unsaved = cell.value is None or (self._stale and cell.value == 0)
        if unsaved and formula.data_type == "f" and cell.data_type == "n":
            return str(getattr(formula.value, "text", formula.value))
        if type(cell.value) not in (int, float):
            return "" if cell.value is None else str(cell.value)
        shape = (cell.number_format or "").split(";")[0]
        if "%" in _LITERAL.sub("", shape):
            return f"{100 * cell.value:.15g}%"
        unit = "".join(a or b for a, b in _LITERAL.findall(shape)).strip()
        # A comma after the digits divides what is shown by a thousand.
        if unit not in ("", "-") and is_unit(unit) and not re.search(r"[0#],(?![0#])", shape):
            return f"{cell.value:.15g} {unit}"
        return (NumberText if type(cell.value) is float else str)(cell.value)

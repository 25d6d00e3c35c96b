"""The sheets of an xlsx or xls workbook, as rows of text."""

import io
import struct
import zipfile
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import partial
from typing import IO, Any

from groundrules.inputs.cells import STORED_NUMBER
from groundrules.inputs.dates import EXCEL_EPOCH, SERIALS
from groundrules.inputs.issues import UnreadableFile
from groundrules.inputs.limits import MAX_COLUMNS, unpacked_limit
from groundrules.inputs.number_formats import BUILT_IN, is_date, pattern_for
from groundrules.inputs.unpack import OLD_OFFICE, check_unpacked_size
from groundrules.inputs.xlsx import Cell, FilledRow, Workbook

EPOCH_1904 = date(1904, 1, 1)
# A spreadsheet keeps 15 digits of a number, and turns the rest to zeros.
FIRST_ROUNDED_INTEGER = 10**15


@dataclass(frozen=True)
class Sheet:
    title: str
    filled_rows: Callable[[], Iterator[FilledRow]]
    epoch: date

    def rows(
        self, width: int = MAX_COLUMNS, numeric: Container[int] = (), dated: Container[int] = ()
    ) -> Iterator[tuple[int, list[str]]]:
        """The rows that are not empty, by number. Past `width`, cells follow on without their gaps."""
        with _reported():
            for number, filled in self.filled_rows():
                cells = [""] * min(width, max(filled) + 1)
                for i, cell in filled.items():
                    text = self._text(cell, i in numeric, i in dated)
                    if i < width:
                        cells[i] = text
                    else:
                        cells.append(text)
                yield number, cells

    def _text(self, cell: Cell, in_numeric_column: bool, in_date_column: bool) -> str:
        """The cell as its user sees it, but unrounded."""
        value, code = cell
        if isinstance(value, str):
            return value
        pattern = pattern_for(value, code)
        is_serial = in_date_column and SERIALS.start <= value < SERIALS.stop
        if is_serial or (is_date(pattern) and value < (date.max - self.epoch).days + 1):
            return self._day(value)
        if in_numeric_column and "%" in pattern:
            return f"{STORED_NUMBER}{Decimal(repr(value)) * 100 ** pattern.count('%')}%"
        if in_numeric_column:
            return STORED_NUMBER + repr(value).removesuffix(".0")
        if abs(value) >= FIRST_ROUNDED_INTEGER:
            return f"{value:.5E}"
        if not value.is_integer():
            return repr(value)
        return str(int(value)).zfill(len(pattern) if set(pattern) == {"0"} else 0)

    def _day(self, serial: float) -> str:
        if 0 <= serial < 1:
            return str(timedelta(seconds=round(serial * 86_400)))
        if serial < 0:
            return "########"
        # Spreadsheets count a 29 February 1900, and show the nearest millisecond.
        days = int(round(serial, 8)) + (serial < 60 and self.epoch == EXCEL_EPOCH)
        return (self.epoch + timedelta(days)).isoformat()


def open_sheets(stream: IO[bytes]) -> list[Sheet]:
    is_old = stream.read(len(OLD_OFFICE)) == OLD_OFFICE
    size = stream.seek(0, io.SEEK_END)
    stream.seek(0)
    if is_old:
        return _xls_sheets(stream)
    archive = zipfile.ZipFile(stream)
    check_unpacked_size(archive, size)
    if "xl/workbook.bin" in archive.namelist():
        raise UnreadableFile("unreadable_file", "This is a binary workbook (xlsb). Save it again as xlsx.")
    with _reported():
        book = Workbook(archive, unpacked_limit(size))
    if not book.sheets:
        raise UnreadableFile("unreadable_file", "This Office file has no sheets. Save the table as xlsx.")
    epoch = EPOCH_1904 if book.is_1904 else EXCEL_EPOCH
    return [Sheet(title, partial(book.rows, title), epoch) for title in book.sheets]


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except (LookupError, ValueError, OverflowError, StopIteration):
        message = "This is not an xlsx workbook, or it is damaged. Save it again as xlsx."
        raise UnreadableFile("unreadable_file", message) from None


def _xls_sheets(stream: IO[bytes]) -> list[Sheet]:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=stream.read(), formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, struct.error, LookupError, AssertionError, ValueError):
        message = "This workbook is damaged, or has a password. Save it again as plain xlsx."
        raise UnreadableFile("unreadable_file", message) from None
    codes = BUILT_IN | {key: one.format_str for key, one in book.format_map.items() if one.format_str}

    def cell(given: Any) -> Cell:
        if given.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(given.value, "#VALUE!"), ""
        if given.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(given.value)), ""
        return given.value, codes.get(book.xf_list[given.xf_index].format_key, "")

    def rows(sheet: Any) -> Iterator[FilledRow]:
        for i in range(sheet.nrows):
            if filled := [j for j, value in enumerate(sheet.row_values(i)) if value != ""]:
                yield i + 1, {j: cell(sheet.cell(i, j)) for j in filled}

    epoch = EPOCH_1904 if book.datemode else EXCEL_EPOCH
    return [Sheet(sheet.name, partial(rows, sheet), epoch) for sheet in book.sheets()]

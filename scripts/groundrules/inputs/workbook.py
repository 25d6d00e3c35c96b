"""Reads xlsx with openpyxl, which keeps what faster readers lose: percent formats and error cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import IO, Any

from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import STORED_NUMBER, squash
from groundrules.inputs.headers import header_score, no_header
from groundrules.inputs.issues import FileLog, UnreadableFile
from groundrules.inputs.limits import MAX_ROWS_ABOVE_HEADER
from groundrules.inputs.rows import Row, RowSorter
from groundrules.inputs.spec import Table
from groundrules.inputs.unpack import check_unpacked_size

BATCH_ROWS = 50_000
# A spreadsheet keeps 15 digits of a number, and turns the rest to zeros.
FIRST_ROUNDED_INTEGER = 10**15

_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(<v ?/>|<v></v>)?</c>')


def read_workbook(stream: IO[bytes], table: Table, log: FileLog) -> Iterator[RawBatch]:
    import openpyxl  # Slow to import, and most folders have no workbook.

    _check_archive(stream)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and extensions, not values.
        try:
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
        except (KeyError, TypeError, ValueError, OSError):
            message = "This is not an xlsx workbook, or it is damaged. Save it again as xlsx."
            raise UnreadableFile("unreadable_file", message) from None
    sheet, top = _find_sheet(book, table, log)
    *titles, (header_row, header) = top
    sorter = RowSorter(header, table, log, delimiter=None)
    sorter.check_titles(titles)
    positions = sorter.positions
    numeric = {positions[c.name] for c in table.columns if c.name in positions and c.is_numeric}
    rows = _rows(sheet, header_row + 1, numeric)
    while some := list(islice(rows, BATCH_ROWS)):
        yield sorter.batch(some)
    sorter.finish()


def _check_archive(stream: IO[bytes]) -> None:
    packed_bytes = stream.seek(0, io.SEEK_END)
    with zipfile.ZipFile(stream) as archive:
        check_unpacked_size(archive, packed_bytes)
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and (match := _UNCALCULATED.search(archive.read(name))):
                raise UnreadableFile(
                    "uncalculated_formula",
                    f"Cell {match[1].decode()} holds a formula with no result. Open the workbook in a"
                    " spreadsheet program and save it.",
                )


def _find_sheet(book: Any, table: Table, log: FileLog) -> tuple[Any, list[Row]]:
    """The sheet that holds the table, and its rows down to the header."""
    found = []
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs state a smaller sheet than they write.
        top = list(islice(_rows(sheet, 1, set()), MAX_ROWS_ABOVE_HEADER + 1))
        scores = [header_score(cells, table) for _, cells in top]
        if scores and max(scores)[1]:
            best = next((score for score in scores if score[0]), max(scores))
            found.append((best, sheet, top[: scores.index(best) + 1]))
    if not found:
        raise no_header(table)
    complete = [entry for entry in found if entry[0][0]] or [max(found, key=lambda entry: entry[0])]
    chosen = [entry for entry in complete if squash(entry[1].title) == squash(table.name)] or complete
    titles = ", ".join(f'"{sheet.title}"' for _, sheet, _ in complete)
    if len(chosen) > 1:
        message = f"The sheets {titles} could each be the table. Name one {table.name}, or keep one a file."
        raise UnreadableFile("ambiguous_sheet", message)
    if len(complete) > 1:
        message = f'Of the sheets {titles}, only "{chosen[0][1].title}" is read. Keep one sheet a file.'
        log.add("warning", "unread_sheet", message)
    return chosen[0][1:]


def _rows(sheet: Any, first: int, numeric: set[int]) -> Iterator[Row]:
    for number, cells in enumerate(sheet.iter_rows(min_row=first), first):
        yield number, [_text(cell, i in numeric) for i, cell in enumerate(cells)]


def _text(cell: Any, in_numeric_column: bool) -> str:
    """The cell as its user sees it, but unrounded."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    number_format = re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
    if in_numeric_column:
        return STORED_NUMBER + (f"{Decimal(repr(value)) * 100}%" if "%" in number_format else repr(value))
    if abs(value) >= FIRST_ROUNDED_INTEGER:
        return f"{value:.5E}"
    if value != int(value):
        return repr(value)
    return str(int(value)).zfill(len(number_format) if set(number_format) == {"0"} else 0)

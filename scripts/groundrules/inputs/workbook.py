"""Reads a table from a sheet of a workbook."""

from collections.abc import Iterator
from itertools import islice
from typing import IO

from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import squash
from groundrules.inputs.headers import FOR_PEOPLE
from groundrules.inputs.issues import FileLog, UnreadableFile
from groundrules.inputs.layout import PARTIAL, Header, Layout, find_header, no_header
from groundrules.inputs.limits import MAX_ROWS_ABOVE_HEADER, MAX_SHEET_COLUMNS
from groundrules.inputs.rows import RowSorter
from groundrules.inputs.sheets import Sheet, open_sheets
from groundrules.inputs.spec import Table, table_named

BATCH_VALUES = 50_000
BATCH_CELLS = 5_000_000


def read_workbook(
    stream: IO[bytes], table: Table, log: FileLog, title: str | None, *, is_stray: bool
) -> Iterator[RawBatch]:
    """Reads the sheet of that title or, without one, the sheet that has the table's header."""
    sheets = [sheet for sheet in open_sheets(stream) if title in (None, sheet.title)]
    tops = {sheet.title: top for sheet in sheets if any(map(any, top := _top(sheet)))}
    if title and not tops:
        log.add("warning", "empty_file", "The sheet is empty. Fill it or remove it.")
        return
    if is_stray and title and (find_header(tops[title], table) or Header(PARTIAL, 0, 0)).shape == PARTIAL:
        raise no_header(tops[title], table, may_be_other=True)
    sheet, found = _find_sheet([sheet for sheet in sheets if sheet.title in tops], tops, table, log)
    layout = Layout(tops[sheet.title], found, table, log, sheet.title)
    sorter = RowSorter(layout, log, delimiter=None)
    sorter.check_titles(enumerate(tops[sheet.title][: found.title_rows], 1))
    width = len(layout.header)
    rows = (row for row in sheet.rows(width, layout.numeric, layout.dated) if row[0] > found.index_of_row + 1)
    while some := list(islice(rows, min(BATCH_VALUES // layout.values_a_row, BATCH_CELLS // width))):
        yield from layout.arrange(sorter.batch(some))
    sorter.finish()


def _top(sheet: Sheet) -> list[list[str]]:
    """The first rows, empty ones too, among which the header must be."""
    top: list[list[str]] = []
    for number, cells in sheet.rows(MAX_SHEET_COLUMNS):
        if number > MAX_ROWS_ABOVE_HEADER + 2:
            break
        top += [*([] for _ in range(number - 1 - len(top))), cells]
    return top


def _find_sheet(
    sheets: list[Sheet], tops: dict[str, list[list[str]]], table: Table, log: FileLog
) -> tuple[Sheet, Header]:
    found = [(sheet, header) for sheet in sheets if (header := find_header(tops[sheet.title], table))]
    if not found:
        raise no_header([cells for top in tops.values() for cells in top], table)
    named = [
        entry for entry in found if table_named(entry[0].title) == table.name and entry[1].shape != PARTIAL
    ]
    best = max(found, key=lambda entry: entry[1].score)
    chosen = named or [entry for entry in found if entry[1].shape == best[1].shape != PARTIAL] or [best]
    if len(chosen) > 1:
        titles = ", ".join(f'"{sheet.title}"' for sheet, _ in chosen)
        message = f"The sheets {titles} could each be the table. Name one {table.name}, or keep one a file."
        raise UnreadableFile("ambiguous_sheet", message)
    # At the top of the folder, a sheet that is named after another table has been dealt with there.
    unread = [
        f'"{sheet.title}"'
        for sheet in sheets
        if sheet is not chosen[0][0]
        and not FOR_PEOPLE.fullmatch(squash(sheet.title))
        and ("/" in log.file or table_named(sheet.title) in (None, table.name))
    ]
    if unread:
        log.tally(
            "unread_sheet", f'Only the sheet "{chosen[0][0].title}" is read, and not {", ".join(unread)}.'
        )
    return chosen[0]

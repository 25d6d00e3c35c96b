"""The UK's reports on gilts, as workbooks or CSV: titles, a header, and rows with an ISIN among notes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from groundrules.errors import GroundrulesError
from groundrules.importers.day_order import day_in_order, day_order
from groundrules.importers.download import MAX_TITLE_ROWS, Download, Place, Record
from groundrules.inputs.cells import squash

ISIN = re.compile(r"GB[0-9A-Z]{10}")
# A heading of a section has one cell, and a note has two.
MOST_CELLS_OF_A_NOTE = 2


class Report(NamedTuple):
    """The columns are the starts of headings, and one is the ISIN's. Those that end in Date hold dates."""

    name: str
    columns: Sequence[str]

    def positions(self, cells: Sequence[str]) -> dict[str, int]:
        keys = list(enumerate(map(squash, cells)))[::-1]
        return {name: i for name in self.columns for i, key in keys if key.startswith(squash(name))}


def which_report(download: Download, *reports: Report) -> tuple[Report, str] | None:
    """The report that a file is, and its titles. One that lacks a column is refused by that column's name."""
    top = [cells for _, cells in islice(_rows(download), MAX_TITLE_ROWS)]
    readings = [
        ([name for name in report.columns if name not in found], i, report)
        for i, cells in enumerate(top)
        for report in reports
        if 2 * len(found := report.positions(cells)) > len(report.columns)
    ]
    if not readings:
        return None
    lacking, header_row, report = min(readings, key=lambda reading: len(reading[0]))
    if lacking:
        raise download.lacks(report.name, lacking)
    return report, " ".join(cell for cells in top[:header_row] for cell in cells)


def records(download: Download, report: Report) -> list[Record]:
    """The rows of gilts, with their dates as YYYY-MM-DD."""
    found: list[Record] = []
    positions: Mapping[str, int] = {}
    width = 0
    for place, cells in _rows(download):
        if any(ISIN.fullmatch(cell.strip()) for cell in cells) and positions:
            if len(cells) != width and not place.sheet:
                raise place.error(
                    f"there are {len(cells)} cells, not {width}. The download may be cut short."
                )
            given = {name: cells[i] if i < len(cells) else "" for name, i in positions.items()}
            found.append(Record(place, given))
        elif len(named := report.positions(cells)) == len(report.columns):
            positions, width = named, len(cells)
        elif (
            positions
            and sum(map(bool, map(str.strip, cells))) > MOST_CELLS_OF_A_NOTE
            and "Data Date" not in cells[0]
        ):
            raise place.error("the row has no gilt's ISIN.")
    if not found:
        raise GroundrulesError(
            f"{download} has the header of {report.name}, but no gilts. Nothing was imported."
        )
    dated = [name for name in report.columns if name.endswith("Date")]
    order = day_order(found, dated, "prices")
    for name in dated:
        days: dict[str, str] = {"": "", "Undated": ""}
        for record in found:
            if (text := record.text(name)) not in days:
                days[text] = str(day_in_order(record, name, order))
            record.cells[name] = days[text]
    return found


def _rows(download: Download) -> Iterator[tuple[Place, list[str]]]:
    return download.sheet_rows() if download.is_workbook else download.rows()

"""A downloaded file, read as lines or records, with errors that name the file and the row."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import IO

from groundrules.errors import GroundrulesError
from groundrules.inputs import unpack
from groundrules.inputs.issues import FileLog, IssueLog, UnreadableFile
from groundrules.inputs.lines import Lines
from groundrules.inputs.settings import settings_for
from groundrules.inputs.sheets import open_sheets

MISSING = {"", ".", "..", "-", "--", "n/a", "#n/a", "na", "nd", "nan", "null"}
NUMBER = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+|(?=\.\d))(\.\d*)?([eE][-+]?\d{1,2})?")
ISO = "%Y-%m-%d"
MAX_TITLE_ROWS = 30


@dataclass(frozen=True)
class Place:
    """A row of a download."""

    file: str
    row: int
    sheet: str = ""

    @property
    def page(self) -> str:
        return f'{self.file}, sheet "{self.sheet}"' if self.sheet else self.file

    def __str__(self) -> str:
        return f"{self.page}, row {self.row}"

    def error(self, problem: str) -> GroundrulesError:
        return GroundrulesError(f"{self}: {problem} Nothing was imported.")


@dataclass(frozen=True)
class Record:
    place: Place
    cells: dict[str, str]

    def text(self, column: str) -> str:
        """The cell, or an empty string where it is absent or marks a missing value."""
        value = self.cells.get(column, "").strip()
        return "" if value.lower() in MISSING else value

    def required(self, column: str) -> str:
        if not (value := self.text(column)):
            raise self.place.error(f"{column} is empty.")
        return value

    def number(self, column: str) -> Decimal | None:
        """A decimal, so that a change of units adds no binary noise."""
        return self.required_number(column) if self.text(column) else None

    def required_number(self, column: str) -> Decimal:
        # Fiscal Data guards a minus sign from spreadsheets with an apostrophe.
        value = self.required(column).removeprefix("'")
        if not NUMBER.fullmatch(value):
            raise self.place.error(f"{column} is {value!r}, which is not a number such as 1234.5.")
        return Decimal(value.replace(",", ""))

    def day(self, column: str, *formats: str) -> date:
        value = self.required(column)
        formats = formats or (ISO,)
        if (day := parse_day(value, formats)) is None:
            example = date(2024, 1, 31).strftime(formats[0])
            raise self.place.error(
                f"{column} is {value!r}, which is not a date such as {example}."
                " Import the file as it was downloaded, not re-saved."
            )
        return day


@lru_cache(maxsize=32_768)
def parse_day(text: str, formats: tuple[str, ...]) -> date | None:
    """The date as written, less any time of day."""
    text = re.sub(r"[T ]\d\d:\d\d.*", "", text)
    for form in formats:
        try:
            return datetime.strptime(text, form).date()
        except ValueError:
            continue
    return None


@dataclass(frozen=True)
class Download:
    """It is unpacked and decoded as a file of the input folder is."""

    path: Path
    log: IssueLog = field(default_factory=IssueLog, compare=False)
    # The publisher's own, where that is not Windows-1252.
    code_page: str | None = None

    def __str__(self) -> str:
        return str(self.path)

    def place(self, row: int) -> Place:
        return Place(str(self), row)

    def lacks(self, expected: str, columns: Sequence[str]) -> GroundrulesError:
        names = f"column{'s' * (len(columns) > 1)} {', '.join(columns)}"
        return GroundrulesError(f"{self} looks like {expected}, but lacks the {names}. Nothing was imported.")

    def wrong_layout(self, expected: str, *layouts: Sequence[str]) -> GroundrulesError:
        """A file that has most of the columns of a layout is told only those that it lacks."""
        top = [
            set(map(str.strip, cells)) for _, cells in islice(self.rows(), MAX_TITLE_ROWS if layouts else 0)
        ]
        gaps = [
            ([name for name in layout if name not in cells], layout) for layout in layouts for cells in top
        ]
        if near := [lacking for lacking, layout in gaps if 0 < 2 * len(lacking) < len(layout)]:
            return self.lacks(re.split(r" \(|, with ", expected)[0], min(near, key=len))
        first = next((line.strip() for line in self.lines() if line.strip()), None)
        found = "It is empty." if first is None else f"It starts with {first[:80]!r}."
        start = "".join(islice(self.lines(), MAX_TITLE_ROWS))
        if "semicolons" not in expected and max(map(start.count, ";\t")) > start.count(","):
            found = (
                "It has semicolons or tabs between its cells. Import the file as downloaded, not re-saved."
            )
        with self._opened() as (_, stream):
            if disguise := unpack.disguised_format(stream):
                found = f"It is {disguise}: the download failed, or is of another edition."
        return GroundrulesError(f"{self} is not {expected}. {found} Nothing was imported.")

    @property
    def is_workbook(self) -> bool:
        with self._opened() as (kind, _):
            return kind == "workbook"

    def content(self) -> bytes:
        with self._opened() as (_, stream):
            return stream.read()

    def lines(self) -> Iterator[str]:
        with self._opened() as (kind, stream):
            if kind != "text":
                raise GroundrulesError(f"{self} is a {kind} file. Download the publisher's CSV or text file.")
            lines = Lines(
                stream, self.code_page or settings_for("").encoding, FileLog(self.log, "", str(self))
            )
            while block := lines.block()[0]:
                yield from io.StringIO(block)

    def sheet_rows(self) -> Iterator[tuple[Place, list[str]]]:
        """The rows of every sheet of a workbook."""
        with self._opened() as (_, stream):
            for sheet in open_sheets(stream):
                yield from ((Place(str(self), row, sheet.title), cells) for row, cells in sheet.rows())

    def rows(self, delimiter: str = ",") -> Iterator[tuple[Place, list[str]]]:
        """The rows that are not blank."""
        reader = csv.reader(self.lines(), delimiter=delimiter)
        try:
            for cells in reader:
                if any(cell.strip() for cell in cells):
                    yield self.place(reader.line_num), cells
        except csv.Error as error:
            raise self.place(reader.line_num).error(f"this is not CSV ({error}).") from error

    def header(self, *columns: str, delimiter: str = ",") -> list[str]:
        """The first row that has all these columns, or an empty list."""
        for _, cells in islice(self.rows(delimiter), MAX_TITLE_ROWS):
            names = [cell.strip() for cell in cells]
            if set(columns) <= set(names):
                return names
        return []

    def records(
        self, header: list[str], *, delimiter: str = ",", footer: bool = False, until: str | None = None
    ) -> Iterator[Record]:
        """The rows under the header, up to one that starts with `until`.

        With `footer`, rows of one cell are the publisher's small print.
        """
        rows = self.rows(delimiter)
        for _, cells in rows:
            if [cell.strip() for cell in cells] == header:
                break
        for place, cells in rows:
            if cells[0].strip() == until:
                return
            if footer and (len(cells) == 1 or (" " in cells[0].strip() and not any(cells[1:]))):
                continue
            if len(cells) != len(header):
                raise place.error(
                    f"there are {len(cells)} cells, not {len(header)}. The download may be cut short."
                )
            yield Record(place, dict(zip(header, cells, strict=True)))

    def table(self, expected: str, *columns: str, delimiter: str = ",") -> Iterator[Record]:
        """The records of a layout that is known by its columns."""
        if not (header := self.header(*columns, delimiter=delimiter)):
            raise self.wrong_layout(f"{expected}, with the columns {', '.join(columns)}", columns)
        return self.records(header, delimiter=delimiter)

    @contextmanager
    def _opened(self) -> Iterator[tuple[str, IO[bytes]]]:
        try:
            if len(names := unpack.members(self.path)) > 1:
                raise GroundrulesError(
                    f"{self} holds {len(names)} files. Unzip it, and import the one you want."
                )
            with unpack.opened(self.path, names[0]) as opened:
                yield opened
        except (UnreadableFile, *unpack.DAMAGE) as fault:
            cause = str(getattr(fault, "strerror", None) or fault).rstrip(".")
            raise GroundrulesError(f"Can't read {self}: {cause}. Nothing was imported.") from fault

"""Sorts the rows of a text file or a sheet into data and the rest: titles, empty rows, notes, footers."""

import re
from collections.abc import Iterable, Sequence

import pyarrow as pa

from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import tidy
from groundrules.inputs.issues import FileLog
from groundrules.inputs.layout import Layout

Row = tuple[int, Sequence[str]]

_COMMENT = re.compile(r"(#(?![A-Z/0]+[!?]?( |$))|//)")
_NOTE_WORD = r"((grand |sub)?totals?|sum|count|sources?|notes?|copyright|disclaimer|generated|exported|end)\b"
_NOTE = re.compile(rf"{_NOTE_WORD}|[*©(=_`-]|\S+\s+\S*[^\W\d]", re.IGNORECASE)
# In a table of one column, only the wording tells a footer from an id.
_SENTENCE = re.compile(rf"{_NOTE_WORD}:? ", re.IGNORECASE)


class RowSorter:
    """Takes the rows under a header, in order. Whatever it skips and is not empty, it reports."""

    def __init__(self, layout: Layout, log: FileLog, delimiter: str | None) -> None:
        header, table = layout.header, layout.table
        self.header, self.positions = header, layout.positions
        self.named_width = max(i for i, heading in enumerate(header) if heading.strip()) + 1
        present = [column for column in table.columns if column.name in self.positions]
        self.required = [self.positions[column.name] for column in present if column.required]
        # A row without its quote is data all the same.
        self.never_empty = [self.positions[c.name] for c in present if c.required and c is not table.quote]
        self._numeric = [self.positions[c.name] for c in present if c.required and c.data_type != "varchar"]
        self._log, self._delimiter = log, delimiter
        self._first_width: int | None = None
        self._has_warned = False
        # Rows that are a footer unless data follows them.
        self._held: list[Row] = []

    def check_titles(self, rows: Iterable[Row]) -> None:
        """Sorting a sheet can move its header down among the data."""
        for number, cells in rows:
            # A sheet's row ends at its last value.
            is_cut = self._delimiter is None and self._numeric and len(cells) < len(self.header)
            if (
                self.is_complete(cells)
                and (is_cut or len(cells) == len(self.header))
                and not _NOTE.match(cells[0])
            ):
                message = "This row of data stands above the header. Move the header to the top."
                self._log.add("error", "data_above_header", message, row=number)

    def takes_whole(self, width: int) -> bool:
        """Whether complete rows of this width can go on without being looked at one by one."""
        if width == len(self.header):
            self._first_width = self._first_width or width
        return not self._held and width >= self.named_width and width in (len(self.header), self._first_width)

    def batch(self, rows: Iterable[Row]) -> RawBatch:
        data: list[Row] = []
        for number, cells in rows:
            if self.is_complete(cells):
                is_note = False
            else:
                first = next(filter(None, map(tidy, cells)), None)
                if first is None:
                    continue
                if _COMMENT.match(first) or self._is_header(cells):
                    self._skip((number, cells), "a comment or a repeated header")
                    continue
                is_note = bool(_NOTE.match(first)) and not self._has_figures(cells)
            self._held.append((number, cells))
            if not is_note:
                data += filter(self._fits, self._held)
                self._held.clear()
        columns = {
            name: pa.array([cells[i] if i < len(cells) else "" for _, cells in data], pa.string())
            for name, i in self.positions.items()
        }
        return RawBatch(pa.array([number for number, _ in data], pa.int64()), columns, self._delimiter == ",")

    def finish(self) -> None:
        for row in self._held:
            self._skip(row, "a footer")

    def is_complete(self, cells: Sequence[str], *, but_for_quote: bool = False) -> bool:
        required = self.never_empty if but_for_quote else self.required
        return (
            bool(required)
            and all(i < len(cells) and cells[i].strip() for i in required)
            and all(any(map(str.isdigit, cells[i])) for i in self._numeric if i in required)
            and not self._is_header(cells)
            and not self._is_lone_note(cells)
        )

    def _is_lone_note(self, cells: Sequence[str]) -> bool:
        """Where only the first column is required, a footer would otherwise fill it."""
        note = _NOTE if self.named_width > 1 else _SENTENCE
        return not any(map(str.strip, cells[1:])) and bool(note.match(cells[0]))

    def _has_figures(self, cells: Sequence[str]) -> bool:
        """A row with half of its required cells is faulty data, unless it calls itself a total."""
        filled = [i for i in self.required if i < len(cells) and cells[i].strip()]
        is_total = re.match(r"\s*((grand |sub)?totals?|sum|count)\W*$", "".join(cells[:1]), re.IGNORECASE)
        return (
            not is_total and len(cells) >= self.named_width and len(filled) > max(1, len(self.required) / 2)
        )

    def _is_header(self, cells: Sequence[str]) -> bool:
        return all(i < len(cells) and tidy(cells[i]) == tidy(self.header[i]) for i in self.positions.values())

    def _skip(self, row: Row, kind: str) -> None:
        text = " ".join(filter(None, map(tidy, row[1])))
        message = f"This row is skipped as {kind}. If it is data, fill in its required columns."
        self._log.add("warning", "skipped_row", message, row=row[0], value=text)

    def _fits(self, row: Row) -> bool:
        """In a text file, a cell too many shifts the ones after it into the wrong columns."""
        number, cells = row
        if self._delimiter is None:
            return True
        self._first_width = self._first_width or len(cells)
        counts = f"This row has {len(cells)} cells, and the header has {self.named_width}."
        if len(cells) > max(len(self.header), self._first_width) or any(map(tidy, cells[self.named_width :])):
            message = f"{counts} Put double quotes around any value with {self._delimiter!r} in it."
            self._log.add("error", "too_many_cells", message, row=number, value=self._delimiter.join(cells))
            return False
        if not self.named_width <= len(cells) <= len(self.header) and not self._has_warned:
            self._has_warned = True
            message = f"{counts} Such rows are read from the left: check that no value has shifted."
            self._log.add("warning", "uneven_rows", message, row=number)
        return True

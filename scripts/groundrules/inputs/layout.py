"""Where a file's header is, and what its columns hold. A table is long (a row a value) or wide."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pyarrow.compute as pc

from groundrules.inputs import price_basis, unread_values, wide
from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import is_missing, tidy
from groundrules.inputs.headers import columns_named, header_score, match_columns
from groundrules.inputs.issues import FileLog, OtherFile, UnreadableFile
from groundrules.inputs.limits import MAX_COLUMNS, MAX_ROWS_ABOVE_HEADER
from groundrules.inputs.spec import Table, is_recent

Cells = Sequence[str]
PARTIAL, WIDE, LONG = range(3)
_SCALED = re.compile(r"\b(thousands|millions|billions|mn|mm|bn)\b|[('\u2019$]000s?\b|\b000s\b", re.IGNORECASE)
_ZERO_RATES = re.compile(
    r"(?<![a-z])(zeros?|spot|zc)(coupon|rates?|curves?|yields?)?(?![a-z])", re.IGNORECASE
)


class Header(NamedTuple):
    """Of two readings of a file, the greater is the better."""

    shape: int
    size: int
    index_of_row: int
    # In a terminal's wide table, the row above the fields that names the securities.
    names_row: int | None = None

    @property
    def score(self) -> tuple[int, int]:
        return self.shape, self.size

    @property
    def title_rows(self) -> int:
        return self.index_of_row if self.names_row is None else self.names_row


def find_header(top: Sequence[Cells], table: Table) -> Header | None:
    """The first row that has all the required columns, else a wide table's header, else the nearest miss."""
    scores = [header_score(cells, table) for cells in top[: MAX_ROWS_ABOVE_HEADER + 1]]
    best = next((score for score in scores if score[0]), max(scores, default=(False, 0)))
    if best[0]:
        return Header(LONG, best[1], scores.index(best))
    for index in range(len(scores)) if table.wide else ():
        if scores[index] == best and (found := wide.recognise(top, index, table)):
            return Header(WIDE, len(top[index]), index, found.names_row)
    return Header(PARTIAL, best[1], scores.index(best)) if best[1] > is_recent(table.name) else None


def lacking(header: Cells, table: Table) -> list[str]:
    """The required columns that a row lacks to be the header, in the long layout or the wide one."""
    named = columns_named(header, table) | wide.evident_columns(header, table)
    return [column.name for column in table.columns if column.required and column.name not in named]


def no_header(top: Sequence[Cells], table: Table, *, may_be_other: bool = False) -> UnreadableFile:
    nearest = min((lacking(cells, table) for cells in (*top, [])), key=len)
    names = ", ".join(nearest or lacking([], table))
    if may_be_other or is_recent(table.name):
        what = (
            f"the column {names} of {table.name}. Add it"
            if len(nearest) == 1
            else f"the columns of {table.name}. Add them ({names})"
        )
        return OtherFile("no_header", f"This is not read, as it lacks {what}, or start its name with _.")
    return UnreadableFile(
        "no_header",
        f"There is no header in the first {MAX_ROWS_ABOVE_HEADER} rows. Add a row that names the columns"
        f" ({names}), separated by commas, semicolons, tabs or pipes.",
    )


class Layout:
    """The columns to take from a file, and how to turn them into the table's."""

    def __init__(
        self, top: Sequence[Cells], found: Header, table: Table, log: FileLog, sheet: str = ""
    ) -> None:
        self.header, self.table, self._log = top[found.index_of_row], table, log
        if len(self.header) > MAX_COLUMNS:
            message = f"The file has {len(self.header):,} columns, and the limit is {MAX_COLUMNS:,}."
            raise UnreadableFile("too_many_columns", f"{message} Remove some, or split the file.")
        self._wide = None
        self._basis_columns: dict[str, int] = {}
        if found.shape == WIDE:
            names = None if found.names_row is None else top[found.names_row]
            self._wide = wide.WideColumns(self.header, names, table, log)
            self.positions = dict(self._wide.positions)
        else:
            self.positions = match_columns(self.header, table, lacking(self.header, table), log)
        present = [column for column in table.columns if column.name in self.positions]
        self.numeric = {self.positions[c.name] for c in present if c.is_numeric}
        self.numeric |= self._wide.numeric if self._wide else set()
        self.dated = {self.positions[c.name] for c in present if c.data_type == "date"}
        self.dated |= self._wide.dated if self._wide else set()
        words = [log.file, sheet, *(cell for cells in top[: found.index_of_row + 1] for cell in cells)]
        self._says_zero = next(filter(_ZERO_RATES.search, words), None) if table.name == "curves" else None
        if any(name.startswith("amount") for name in self.positions) or table.name == "amounts":
            _check_unit(top[: found.index_of_row], log)
        if table.quote and table.quote.form == "price":
            price_basis.check_titles(top[: found.index_of_row], log)
            if self._wide and found.names_row is None:
                # A title in the first column is no field.
                above = top[max(0, found.index_of_row - 2) : found.index_of_row + 1]
                price_basis.check_fields([cells[1:] for cells in above], log)
            self._basis_columns = price_basis.columns(self.header, set(self.positions.values()))
            self.positions |= self._basis_columns
        self._unread_columns = unread_values.columns(self.header, set(self.positions.values()), table)
        self.positions |= self._unread_columns

    @property
    def values_a_row(self) -> int:
        return max(1, len(self._wide.series)) if self._wide else 1

    def arrange(self, batch: RawBatch) -> Iterator[RawBatch]:
        for key, position in self._basis_columns.items():
            price_basis.check_column(self.header[position], batch.columns.pop(key), batch.rows, self._log)
        if self._says_zero and _lacks_kind(batch):
            message = (
                "This suggests zero rates, but rates with no kind are read as par yields. Add a column"
                " kind that says zero (compounded continuously) or par."
            )
            self._log.tally("suspect_kind", message, column="kind", value=self._says_zero)
        for key, position in self._unread_columns.items():
            unread = self.header[position], batch.columns.pop(key), batch.rows, self._log
            if self.table.name == unread_values.TRADES:
                unread_values.check_trades(*unread, has_side="side" in self.positions)
            else:
                unread_values.check_column(*unread)
        yield from self._wide.melted(batch) if self._wide else [batch]


def _lacks_kind(batch: RawBatch) -> bool:
    kinds = pc.unique(batch.columns["kind"]).to_pylist() if "kind" in batch.columns else [None]
    return any(is_missing(tidy(str(kind or "")), may_be_name=True) for kind in kinds)


def _check_unit(titles: Sequence[Cells], log: FileLog) -> None:
    for row, cells in enumerate(titles, 1):
        if _SCALED.search(text := " ".join(cells).strip()):
            message = "This title suggests thousands or millions. Amounts are read as whole currency units."
            log.tally("suspect_unit", message, row=row, value=text)

"""Wide tables: a date column, and a column for each bond, currency or series.

The headings are the ids. A terminal puts the ids one row up, over fields such as PX_BID, and may give each
security its own date column.
"""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from groundrules.inputs.batch import RawBatch
from groundrules.inputs.cells import STORED_NUMBER, BadValue, plain, squash, tidy
from groundrules.inputs.codes import parse_text
from groundrules.inputs.dates import looks_like_date
from groundrules.inputs.headers import (
    FOR_PEOPLE,
    SIMILAR,
    column_named,
    columns_named,
    find_column,
    heading_key,
    name_unread,
)
from groundrules.inputs.issues import FileLog
from groundrules.inputs.limits import MAX_COLUMNS
from groundrules.inputs.spec import Column, Table

Cells = Sequence[str]

_INDEX_HEADING = re.compile(r"|unnamed0|index|indexlevel0|fields?")
# The labels of the lines that a terminal prints above one security's history.
_SETTING = re.compile(r"(start|end)date|period(icity)?|currency|(pricing)?source|frequency")
_FIELD = re.compile(r"(px|yld)_.*|(bid|ask|mid|last) (price|px|yield.*)", re.IGNORECASE)
_PAIR = re.compile(r"USD[/ ]?(?P<per_dollar>[A-Z]{3})|(?P<in_dollars>[A-Z]{3})[/ ]?USD")
# A terminal's ticker for one of these, such as "EUR Curncy", is in dollars per unit.
_QUOTED_IN_DOLLARS = ("AUD", "EUR", "GBP", "NZD")


class Found(NamedTuple):
    names_row: int | None


@dataclass(frozen=True)
class Series:
    heading: str
    id: str
    position: int
    date_position: int
    is_inverted: bool = False


def recognise(top: Sequence[Cells], index: int, table: Table) -> Found | None:
    """Whether this row is the header of a wide table."""
    across, value, day = _roles(table)
    cells = top[index]
    named = columns_named(cells, table)
    if day.name not in named and cells and _INDEX_HEADING.fullmatch(heading_key(cells[0])):
        # A data frame names its dates in a row of their own.
        below = next((row for row in top[index + 1 :] if any(row[1:])), None)
        named |= {day.name} if below is None or looks_like_date(plain(tidy(below[0]))) else set()
    if across.name in named or {c.name for c in table.columns if c.required} - named - {
        across.name,
        value.name,
    }:
        return None
    if value.name in named:
        first = next(i for i, cell in enumerate(cells) if column_named(cell, table) == value.name)
        start = 0 if len(_date_positions(cells, table)) > 1 else min(first, 1)
        for above in range(index - 1, max(index - 8, -1), -1):
            if top[above] and _SETTING.fullmatch(heading_key(top[above][0])):
                continue
            names = [name for name in map(tidy, top[above][start:]) if name]
            if not all(_FIELD.fullmatch(name) or column_named(name, table) for name in names):
                return None if any(looks_like_date(name, serials=False) for name in names) else Found(above)
        return None
    if any(column_named(cell, table) == value.name for row in top[index + 1 : index + 2] for cell in row):
        return None  # These are the ids, and the fields follow.
    ids = [text for text in map(tidy, cells) if text and not column_named(text, table)]
    is_misspelt = any(
        difflib.get_close_matches(squash(column.name), list(map(heading_key, ids[:20])), 1, SIMILAR)
        for column in (across, value)
    )
    is_title = all(looks_like_date(text, serials=False) for text in ids)
    return None if is_misspelt or is_title else Found(None)


def evident_columns(header: Cells, table: Table) -> set[str]:
    """The two columns that the headings stand for, if most of those left over are tenors or codes."""
    if not table.wide or not any(cell.strip() for cell in header[1:]):
        return set()
    across, value, _ = _roles(table)
    codes = across.meta.get("codes", [])
    others = [tidy(text[:80]) for text in header[:MAX_COLUMNS] if text and not column_named(text, table)]
    fitting = [
        text
        for text in others
        if (
            tenor_years(text) if across.name == "tenor_years" else codes and parse_text(text, across) in codes
        )
    ]
    is_wide = 2 * len(fitting) > len(others) and not {across.name, value.name} & columns_named(header, table)
    return {across.name, value.name} if is_wide else set()


def _roles(table: Table) -> tuple[Column, Column, Column]:
    """The column whose values are the headings, the one whose values are the cells, and the date."""
    assert table.wide
    day = next(column for column in table.columns if column.required and column.data_type == "date")
    return table.column(table.wide["across"]), table.column(table.wide["cells"]), day


def _date_positions(header: Cells, table: Table) -> list[int]:
    day = _roles(table)[2]
    return [i for i, text in enumerate(header) if column_named(text, table) == day.name]


class WideColumns:
    def __init__(self, header: Cells, names: Cells | None, table: Table, log: FileLog) -> None:
        self._across, self._value, self._day = _roles(table)
        self._log = log
        dates = _date_positions(header, table) or [
            next(i for i, text in enumerate(header) if _INDEX_HEADING.fullmatch(heading_key(text)))
        ]
        self._shared = {
            column.name: found[0]
            for column in table.columns
            if column not in (self._across, self._value, self._day)
            and (found := find_column(dict(enumerate(header)), column, table, log))
        }
        width = max(i for i, text in enumerate(header) if text.strip()) + 1
        free = {i: tidy(header[i]) for i in range(width) if i not in dates and i not in self._shared.values()}
        if names is None:
            ids = {
                i: text for i, text in free.items() if not text or not FOR_PEOPLE.fullmatch(heading_key(text))
            }
        else:
            ids = self._under_names(free, names, dates, table)
        if codes := self._across.meta.get("codes"):
            known = [*codes, *self._across.meta.get("unused_codes", [])]
            unread = {i: text for i, text in ids.items() if parse_text(text, self._across) not in known}
            name_unread(unread.values(), [], log)
            ids = {i: text for i, text in ids.items() if i not in unread}
        self.series = [
            series
            for i, text in ids.items()
            if (series := self._series(text, i, max((d for d in dates if d < i), default=dates[0])))
        ]
        if not self.series:
            log.add(
                "error", "missing_column", "This required column is missing. Add it.", column=self._value.name
            )
        self.positions = {self._day.name: dates[0], **self._shared}
        self.positions |= {str(i): i for i in (*dates[1:], *(series.position for series in self.series))}
        self._first_date, self.dated = dates[0], set(dates)
        self.numeric = {series.position for series in self.series if self._value.is_numeric}

    def _under_names(
        self, fields: dict[int, str], names: Cells, dates: list[int], table: Table
    ) -> dict[int, str]:
        """The best field of each security. A name stands over all of its fields, or over the first."""
        groups: dict[str, dict[int, str]] = defaultdict(dict)
        name = ""
        for i in range(max(fields) + 1):
            given = tidy(names[i]) if i < len(names) else ""
            name = given if i in dates and len(dates) > 1 else name if i in dates else given or name
            if i in fields:
                groups[name][i] = fields[i]
        ids = {}
        for name, group in groups.items():
            if found := find_column(group, self._value, table, self._log):
                ids[found[0]] = name
            elif any(group.values()):
                message = f"This has no column that holds {self._value.name}, so it is not read."
                self._log.tally("unread_column", message, value=name)
        return ids

    def _series(self, heading: str, position: int, date_position: int) -> Series | None:
        text, is_inverted = heading, False
        if self._across.form == "currency":
            text, is_inverted = _currency(heading)
        if self._across.name == "tenor_years" and (years := tenor_years(heading)):
            text = f"{STORED_NUMBER}{years}"
        try:
            if text:
                parse_text(text, self._across)
        except BadValue as fault:
            message = f"In a wide table each heading is a {self._across.name}. {fault}"
            self._log.add("error", "unreadable_heading", message, column=self._across.name, value=heading)
            return None
        return Series(heading, text, position, date_position, is_inverted)

    def melted(self, batch: RawBatch) -> Iterator[RawBatch]:
        """A row for each cell that is not empty."""
        alike = defaultdict(list)
        for series in self.series:
            dates = batch.columns[self._date_key(series)]
            alike[batch.columns[str(series.position)].type, dates.type].append(series)
        for group in alike.values():
            values = _joined([batch.columns[str(series.position)] for series in group])
            filled = np.flatnonzero(_is_filled(values).to_numpy(zero_copy_only=False))
            which, rows = (
                pa.array(part.astype(np.int32)) for part in np.divmod(filled, max(1, len(batch.rows)))
            )
            columns = {name: batch.columns[name].take(rows) for name in self._shared}
            if len(keys := {self._date_key(series) for series in group}) == 1:
                columns[self._day.name] = _encoded(batch.columns[keys.pop()]).take(rows)
            else:
                columns[self._day.name] = _joined([batch.columns[self._date_key(s)] for s in group]).take(
                    filled
                )
            columns[self._value.name] = values.take(filled)
            columns[self._across.name] = pa.array([s.id for s in group]).dictionary_encode().take(which)
            is_inverted = [series.is_inverted for series in group]
            yield RawBatch(
                batch.rows.take(rows),
                columns,
                batch.presumes_point,
                headings=pa.DictionaryArray.from_arrays(which, pa.array([s.heading for s in group])),
                is_inverted=pa.array(is_inverted).take(which) if any(is_inverted) else None,
            )

    def _date_key(self, series: Series) -> str:
        return self._day.name if series.date_position == self._first_date else str(series.date_position)


def _currency(heading: str) -> tuple[str, bool]:
    """The currency of a heading such as USDJPY or EURUSD Curncy, and whether it is in dollars per unit."""
    ticker, is_terminals = re.subn(r"( [A-Z0-9]{3,4})? CURNCY$|=$", "", heading.upper())
    if pair := _PAIR.fullmatch(ticker.removesuffix("=X")):
        return pair["per_dollar"] or pair["in_dollars"], bool(pair["in_dollars"])
    return (ticker, ticker in _QUOTED_IN_DOLLARS) if is_terminals else (heading, False)


def tenor_years(heading: str) -> float | None:
    """The years of a heading such as 3M or 10 Yr."""
    found = re.fullmatch(r"(\d+(?:\.\d+)?) ?(?:(m|mo|months?)|y|yrs?|years?)", heading, re.IGNORECASE)
    return float(found[1]) / (12 if found[2] else 1) if found else None


def _joined(arrays: list[pa.Array]) -> pa.Array:
    is_encoded = pa.types.is_dictionary(arrays[0].type)
    return pa.concat_arrays([array.dictionary_decode() for array in arrays] if is_encoded else arrays)


def _encoded(values: pa.Array) -> pa.Array:
    return values.dictionary_encode() if pa.types.is_string(values.type) else values


def _is_filled(values: pa.Array) -> pa.Array:
    """Data frames write NaN where a series has no value."""
    if values.type in (pa.string(), pa.large_string()):
        is_blank = pc.is_in(pc.ascii_trim_whitespace(values), pa.array(["", "nan", "NaN"], values.type))
        return pc.and_(pc.invert(is_blank), values.is_valid())
    return pc.invert(values.is_null(nan_is_null=True))

"""Random tables, written in random dialects, read back as the same values."""

import csv
import gzip
import io
import zipfile
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from unittest.mock import patch

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from groundrules.inputs import lines
from groundrules.inputs.spec import tables

SEEDED = settings(
    derandomize=True, database=None, deadline=None, max_examples=300, suppress_health_check=list(HealthCheck)
)
DATE_FORMATS = {
    **dict.fromkeys(["%Y-%m-%d", "%Y%m%d", "%d-%b-%y", "%B %d, %Y", "%Y/%m/%d 16:00", "serial"]),
    **dict.fromkeys(["%d/%m/%Y", "%d.%m.%y"], "dmy"),
    **dict.fromkeys(["%m/%d/%Y", "%m-%d-%Y"], "mdy"),
}
CODES = {
    "country": ["US", "NO", "NA", "DE"],
    "currency": ["USD", "EUR", "JPY"],
    "rating": ["BBB+", "A-", "Baa1", "Ca", "NR"],
    "industry": ["HEALTH_CARE", "ENERGY"],
    "rate_id": ["SONIA", "USD_1M"],
    "upper": ["IUTL", "A1"],
    "lower": ["core", "roll_down"],
    "quality": ["BBB-", "AA"],
    "day_count": ["ACT/360"],
}


def values_of(column):
    if codes := column.meta.get("codes") or CODES.get(column.form):
        values = st.sampled_from(codes)
    elif column.data_type == "varchar":
        values = st.sampled_from(["00123", "12345E678", "NA", 'Café "A", B; C|D', "5' 3\"", "x\ty", "007"])
    elif column.data_type == "double":
        size = 999 if column.form else 10**12
        places = st.sampled_from([0, 2, 3, 3, 5 if column.form else 1])
        values = places.flatmap(
            lambda n: st.one_of(st.decimals(-999, 999, places=n), st.decimals(0, size, places=n))
        )
    else:
        days = st.dates(date(1970, 1, 1), date(2069, 12, 31))
        days = days.map(lambda day: day.replace(day=1)) if column.form == "month" else days
        values = {"date": days, "integer": st.integers(0, 99), "boolean": st.booleans()}[column.data_type]
    return values if column.required else st.one_of(st.none(), values)


@st.composite
def random_tables(draw):
    table = tables()[draw(st.sampled_from(sorted(tables())))]
    columns = draw(st.permutations([c for c in table.columns if c.required or draw(st.booleans())]))
    if len(columns) == 1:
        columns = list(table.columns)
    return table, columns, draw(st.lists(st.tuples(*map(values_of, columns)), min_size=1, max_size=6))


@dataclass
class Dialect:
    delimiter: str
    line_end: str
    encoding: str
    quoting: int
    date_format: str
    mark: str
    grouping: str
    missing: str
    case: object
    has_trimmings: bool
    packing: str

    def cell(self, value, column):
        if value is None:
            # Where empty means all of it, a mark for no value is an error.
            return "" if column.meta.get("empty_is_all") else self.missing
        if isinstance(value, date):
            serial = str((value - date(1899, 12, 30)).days)
            return serial if self.date_format == "serial" else value.strftime(self.date_format)
        if isinstance(value, Decimal):
            decimal, other = ".," if self.mark == "point" else ",."
            grouping = other if self.grouping == "other" else self.grouping
            return f"{value:,f}".translate({ord(","): grouping, ord("."): decimal})
        return self.case(str(value)) if column.form or column.data_type == "boolean" else str(value)

    def grid(self, columns, cells):
        header = [self.case(column.name.replace("_", " ")) for column in columns]
        return (
            [["A report"], [], header, [], *cells, [], ["End of report"]]
            if self.has_trimmings
            else [header, *cells]
        )

    def text_file(self, columns, rows):
        text = io.StringIO(newline="")
        cells = [[self.cell(*pair) for pair in zip(row, columns, strict=True)] for row in rows]
        writer = csv.writer(
            text, delimiter=self.delimiter, lineterminator=self.line_end, quoting=self.quoting
        )
        writer.writerows(self.grid(columns, cells))
        content = text.getvalue().encode(self.encoding)
        if self.packing != ".zip":
            return gzip.compress(content) if self.packing else content
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr("table.csv", content)
        return file.getvalue()


dialects = st.builds(
    Dialect,
    st.sampled_from(",;\t|"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(list(DATE_FORMATS)),
    st.sampled_from(["point", "comma"]),
    st.sampled_from(["", "other", " ", "'"]),
    st.sampled_from(["", "N/A", "NULL", ".", "-"]),
    st.sampled_from([str, str.upper, str.lower, str.title]),
    st.booleans(),
    st.sampled_from(["", ".gz", ".zip"]),
)


def as_doubles(rows):
    return [[float(value) if isinstance(value, Decimal) else value for value in row] for row in rows]


def errors_of(reading):
    return {issue.check_name for issue in reading.issues if issue.severity == "error"}


def assert_same(reading, columns, rows):
    assert errors_of(reading) == set()
    assert [[row[column.name] for column in columns] for row in reading.rows] == as_doubles(rows)


@SEEDED
@given(random_tables(), dialects, st.sampled_from([60, 1_000_000]))
def test_text_reads_back_or_asks_for_the_setting(read, random_table, dialect, block_size):
    table, columns, rows = random_table
    files = {f"{table.name}.csv{dialect.packing}": dialect.text_file(columns, rows)}
    # Comma-separated, with 1.234 for a thousand and no decimal comma in sight, is standard CSV by any test.
    if (dialect.delimiter, dialect.mark, dialect.grouping) == (",", "comma", "other"):
        dialect.grouping = ""
        files = {name: dialect.text_file(columns, rows) for name in files}
    with patch.object(lines, "BLOCK_CHARACTERS", block_size):
        reading = read(table.name, files)
        if errors_of(reading) == {"ambiguous_notation"}:
            order = DATE_FORMATS[dialect.date_format]
            reading = read(table.name, files, date_order=order, decimal_mark=dialect.mark)
    assert_same(reading, columns, rows)


@settings(SEEDED, max_examples=60)
@given(random_tables(), dialects)
def test_workbooks_and_parquet_read_back(read, random_table, dialect):
    table, columns, rows = random_table
    book, workbook, parquet = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in dialect.grid(columns, as_doubles(rows)):
        book.active.append(row)
    book.save(workbook)
    assert_same(read(table.name, {f"{table.name}.xlsx": workbook.getvalue()}), columns, rows)
    pq.write_table(pa.table({c.name: [row[i] for row in rows] for i, c in enumerate(columns)}), parquet)
    assert_same(read(table.name, {f"{table.name}.parquet": parquet.getvalue()}), columns, rows)

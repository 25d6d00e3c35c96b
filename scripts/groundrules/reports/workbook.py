"""Tables as an Excel workbook. Numbers and dates are typed, and text is never a formula or a link."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import pyarrow as pa
from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from groundrules.errors import GroundrulesError
from groundrules.reports import notes
from groundrules.reports.subject import Subject

LONGEST_TEXT = 32_767  # Excel's limit for a cell.
WIDEST_COLUMN = 45
DATE = "yyyy-mm-dd"
HEADING = {"bold": True, "font_color": "white", "bg_color": "#14375e"}
# By how a column's name ends. A column of percent holds 4.25 for 4.25%, as in the warehouse.
NUMBER_FORMATS = (
    (("weight", "weight_before", "weight_after"), "0.0000%"),
    (("market_value", "par", "cash", "cost"), "#,##0"),
    (("fx_rate",), "0.000000"),
    (("_bp",), "#,##0.0"),
    (("duration", "duration_to_worst", "convexity", "_years"), "0.00"),
)


def as_workbook(
    title: str,
    subject: Subject,
    sheets: Mapping[str, pa.Table],
    facts: Sequence[tuple[str, str]],
    descriptions: Mapping[str, str],
) -> bytes:
    """A sheet for each table, and then About: the subject, these facts, and what each column means."""
    columns = dict.fromkeys(name for rows in sheets.values() for name in rows.column_names)
    about = [
        ("Name", subject.name),
        ("Description", " · ".join(subject.description)),
        *facts,
        ("Source", notes.INDEPENDENCE),
        ("", ""),
        *((name, descriptions.get(name) or "") for name in columns),
    ]
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        book.set_properties({"title": title})
        for name, rows in sheets.items():
            _write_table(book, name, rows)
        _write_about(book, about)
    return content.getvalue()


def _write_table(book: Workbook, name: str, rows: pa.Table) -> None:
    sheet = book.add_worksheet(name)
    heading = book.add_format(HEADING)
    for column, field in enumerate(rows.schema):
        values = rows[field.name].to_pylist()
        style = book.add_format({"num_format": _number_format(field)})
        sheet.set_column(column, column, _width(field, values))
        sheet.write_string(0, column, field.name, heading)
        for row, value in enumerate(values, start=1):
            if isinstance(value, str):
                _write_text(sheet, row, column, value, style)
            elif value is not None:
                sheet.write(row, column, value, style)
    sheet.freeze_panes(1, 3 if "level_date" in rows.column_names[:2] else 1)
    sheet.autofilter(0, 0, len(rows), rows.num_columns - 1)


def _write_about(book: Workbook, lines: Sequence[tuple[str, str]]) -> None:
    sheet = book.add_worksheet("About")
    label = book.add_format({"bold": True, "valign": "top"})
    text = book.add_format({"num_format": "@", "text_wrap": True, "valign": "top"})
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 1, 110)
    for row, (name, value) in enumerate(lines):
        sheet.write_string(row, 0, name, label)
        _write_text(sheet, row, 1, value, text)


def _write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format) -> None:
    if len(text) > LONGEST_TEXT:
        raise GroundrulesError(f"The text {text[:40]!r}... is too long for a cell. Export CSV or Parquet.")
    sheet.write_string(row, column, text, style)


def _number_format(field: pa.Field) -> str:
    if pa.types.is_floating(field.type):
        return next((pattern for ends, pattern in NUMBER_FORMATS if field.name.endswith(ends)), "0.0000")
    return (
        DATE
        if pa.types.is_date(field.type)
        else "@"
        if field.type in (pa.string(), pa.large_string())
        else "General"
    )


def _width(field: pa.Field, values: list[Any]) -> int:
    """Wide enough that no number shows as ####, and for the heading with its filter button."""
    pattern = "{:,.6f}" if pa.types.is_floating(field.type) else "{}"
    longest = max((len(pattern.format(value)) for value in set(values) - {None}), default=0)
    return min(max(longest + 1, len(field.name) + 3), WIDEST_COLUMN)

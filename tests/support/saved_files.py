"""The bytes of files in the formats that people save."""

import io
import zipfile
from datetime import date

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import xlwt


def workbook(formats=(), **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in formats:
            sheet[cell].number_format = formats[cell]
    book.save(file)
    return file.getvalue()


def parquet(**columns):
    file = io.BytesIO()
    pq.write_table(pa.table(columns), file)
    return file.getvalue()


def archive(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return file.getvalue()


def rewritten(book, change, more_parts=()):
    """An xlsx workbook with the text of each part changed."""
    with zipfile.ZipFile(io.BytesIO(book)) as parts:
        return archive(
            {name: change(parts.read(name).decode()) for name in parts.namelist()} | dict(more_parts)
        )


def old_workbook(**sheets):
    book, file = xlwt.Workbook(), io.BytesIO()
    as_date = xlwt.easyxf(num_format_str="dd/mm/yyyy")
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                sheet.write(i, j, value, *([as_date] if isinstance(value, date) else []))
    book.save(file)
    return file.getvalue()

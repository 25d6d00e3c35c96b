"""Number formats, the two epochs, and the other things that are saved under the name of a workbook."""

import io
import re
from datetime import date

import pytest
import xlsxwriter
import xlwt

from support.saved_files import archive, rewritten, workbook

STEPS = ["bond_id", "effective_date", "coupon_rate"]
DAY = date(2024, 3, 15)
# Counted from 1 January 1904.
SERIAL_1904 = 43904


def formatted(kind, rows, *, is_1904=False):
    """A cell is a value, or a value and its format. In xlsx, a format may be a built-in one's number."""
    file = io.BytesIO()
    if kind == "xls":
        book = xlwt.Workbook()
        book.dates_1904, sheet = is_1904, book.add_sheet("a")
    else:
        book = xlsxwriter.Workbook(file, {"date_1904": is_1904, "in_memory": True})
        sheet = book.add_worksheet()
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            value, code = cell if isinstance(cell, tuple) else (cell, "General")
            style = (
                xlwt.easyxf(num_format_str=code) if kind == "xls" else book.add_format({"num_format": code})
            )
            sheet.write(i, j, value, style)
    book.save(file) if kind == "xls" else book.close()
    return file.getvalue()


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
def test_only_a_percent_sign_that_scales_the_number_counts(read, kind):
    cases = [
        *(
            (5.25, code, 5.25)
            for code in ("0.00_%", "0.00*%", '0.00"%"', r"0.00\%", "0.00[$%-409]", "0.00_d")
        ),
        *((0.0525, code, 5.25) for code in ("0.00%", "0.00%_)", '[Red]"a;b "0.0%', r"\"0%\"", "0%;@")),
        (5.25, "0.00;0.00%", 5.25),
        (-0.0525, "0.00;-0.00%", -5.25),
        (-0.0525, '0.00%;"below"', -5.25),
        (0.5, "[<1]0.0%;0.00", 50),
        (5.25, "[<1]0.0%;0.00", 5.25),
        (5.25, '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', 5.25),
        (5.25, "[$SGD] 0.00", 5.25),
    ]
    book = formatted(kind, [STEPS, *(["A", "2024-03-15", (value, code)] for value, code, _ in cases)])
    reading = read("coupon_steps", {f"coupon_steps.{kind}": book})
    assert (reading.column("coupon_rate"), reading.issues) == ([shown for *_, shown in cases], [])


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
@pytest.mark.parametrize(("is_1904", "serial"), [(True, SERIAL_1904), (False, SERIAL_1904 + 1462)])
def test_a_date_is_counted_from_its_workbooks_epoch_in_any_format(read, kind, is_1904, serial):
    codes = ["General", "0.00", "dd/mm/yyyy hh:mm:ss.000", '[$-411]ggge"年"m"月"d"日";@']
    codes += [31, 57, 14] if kind == "xlsx" else []
    days = [*((serial + 0.75, code) for code in codes), 20240315]
    long = formatted(kind, [STEPS, *([serial, day, 1] for day in days)], is_1904=is_1904)
    reading = read("coupon_steps", {f"coupon_steps.{kind}": long})
    assert reading.column("effective_date") == [DAY] * len(days)
    assert set(reading.column("bond_id")) == {str(serial)}
    rows = [["A", "", "B"], ["Date", "PX_BID"] * 2, [serial, 99, serial, 98]]
    wide = read("prices", {f"prices.{kind}": formatted(kind, rows, is_1904=is_1904)})
    assert wide.column("price_date") == [DAY] * 2


def test_a_price_that_a_spreadsheet_took_for_a_time_is_an_error(read):
    rows = [
        ["date", "isin", "price"],
        *(["2024-03-15", "A", cell] for cell in [(4.136, "[h]:mm"), (0.5, 20)]),
    ]
    found = read("prices", {"prices.xlsx": formatted("xlsx", rows)}).found
    assert found == [("error", "unreadable_value", 2), ("error", "unreadable_value", 3)]


def test_strict_xlsx_with_its_dates_and_texts(read):
    def strict(text):
        text = text.replace(
            "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"
        )
        text = text.replace(
            "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
        )
        text = text.replace("<t>A</t>", "<r><t>A</t></r><r><t>1_x000D_</t></r><rPh><t>hint</t></rPh>")
        return re.sub("><v>45366<", ' t="d"><v>2024-03-15T00:00:00<', text)

    book = rewritten(formatted("xlsx", [STEPS, ["A", (45366, 14), (0.05, "0%")]]), strict)
    reading = read("coupon_steps", {"coupon_steps.xlsx": book})
    assert ([list(row.values())[:3] for row in reading.rows], reading.issues) == ([["A1", DAY, 5]], [])


def test_a_row_that_sorting_put_above_the_header_is_named(read):
    book = workbook(a=[["A", DAY, 1], [*STEPS, "announce_date"], ["B", DAY, 1, DAY]])
    assert read("coupon_steps", {"coupon_steps.xlsx": book}).found == [("error", "data_above_header", 1)]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("\ufeff\n<html><table><tr><td>date</td></tr></table></html>", "web page (HTML)"),
        ("<TABLE border=1>".encode("utf-16"), "web page (HTML)"),
        ("MIME-Version: 1.0\nX-Document-Type: Workbook", "web page (HTML)"),
        ('<?xml version="1.0"?>\n<ss:Workbook><ss:Table>', "Excel 2003's XML"),
        (archive({"[Content_Types].xml": "<a/>", "xl/workbook.bin": ""}), "binary workbook (xlsb)"),
    ],
    ids=range(5),
)
def test_another_format_under_a_workbooks_name_is_named(read, content, named):
    [issue] = read("prices", {"prices.xls": content}).issues
    assert (issue.severity, named in issue.message) == ("error", True)
    assert named in read("prices", {"desk.xls": content}).issues[0].message

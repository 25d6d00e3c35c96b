"""What terminals, vendors and spreadsheets put in their files: it is read right, or named in a message."""

import io
import zipfile
from datetime import date

import pytest

from groundrules.inputs.bond_names import BondNames
from groundrules.inputs.checks import check_folder
from support.saved_files import archive, old_workbook, workbook

DAY = date(2024, 1, 2)
PRICES = "date,isin,price\n2024-01-02,A,99.5\n"
BONDS = """\
ID_ISIN,ID_CUSIP,ISSUER,MARKET_SECTOR_DES,CRNCY,CNTRY_OF_RISK,CPN_TYP,CPN,CPN_FREQ,DAY_CNT_DES,ISSUE_DT,MATURITY
US00000AAA11,00000AAA1,Acme,Corp,USD,US,FIXED,5,2,30/360,1/15/2020,1/15/2030
US00000BBB22,00000BBB2,Treasury,Govt,USD,US,FIXED,4,2,ACT/ACT NON-EOM,6/30/2020,6/30/2030
"""


def test_a_terminals_headings_and_values(read):
    reading = read("bonds", BONDS)
    names = ("bond_id", "security_type", "coupon_rate", "day_count", "end_of_month", "maturity_date")
    assert [tuple(row[name] for name in names) for row in reading.rows] == [
        ("US00000AAA11", "corporate", 5, "30/360", None, date(2030, 1, 15)),
        ("US00000BBB22", "government", 4, "ACT/ACT", False, date(2030, 6, 30)),
    ]
    assert [issue.check_name for issue in reading.issues] == ["inexact_column", "unread_column"]


@pytest.mark.parametrize(
    ("headings", "price", "warnings"), [("PX_LAST,PX_BID", 2, 0), ("PX_LAST,PX_MID", 2, 1)]
)
def test_a_bid_is_preferred_and_any_other_price_is_named_once(read, headings, price, warnings):
    text = f"Dates,ID_CUSIP,{headings}\n2024-01-02,A,1,2\n"
    reading = read("prices", {"prices/a.csv": text, "prices/b.csv": text})
    assert reading.column("clean_price") == [price] * 2
    assert ["first of 2 files" in issue.message for issue in reading.issues] == [True] * warnings


@pytest.mark.parametrize(
    ("heading", "value", "found"),
    [
        ("Price Type", "Dirty", [("error", "not_clean_price", None)]),
        ("quote_basis", "YIELD", [("error", "not_clean_price", None)]),
        ("Clean/Dirty", "D", [("error", "not_clean_price", None)]),
        ("is_dirty", "1", [("error", "not_clean_price", None)]),
        ("Is clean", "FALSE", [("error", "not_clean_price", None)]),
        ("Valuation", "Dirty price (incl. accrued)", [("error", "not_clean_price", None)]),
        ("Accrued", "included", [("error", "not_clean_price", None)]),
        ("Basis", "Full", [("error", "not_clean_price", None)]),
        ("Load Type", "Full", []),
        ("Notes", "not dirty", []),
        ("Side", "Ask", [("warning", "not_bid_price", 2)]),
        ("Price Type", "Clean", []),
        ("is_dirty", "no", []),
        ("Type", "High Yield", []),
        ("Yield", "1", []),
        ("Dirty Price", "101.2", []),
    ],
)
def test_a_column_that_says_what_the_prices_are(read, heading, value, found):
    assert read("prices", f"date,isin,price,{heading}\n2024-01-02,A,99.5,{value}\n").found == found


def test_a_title_that_says_the_prices_are_dirty(read):
    assert read("prices", "Dirty prices\nDate,A\n2024-01-02,99\n").found == [
        ("warning", "not_clean_price", 1)
    ]


@pytest.mark.parametrize(
    "top",
    [",{0},{0}\nDates,A,B", ",A,B\nDates,{0},{0}", "Dates,A,B\n,{0},{0}", "id,A,B\nfield,{0},{0}\ndate,,"],
)
def test_a_terminals_field_counts_above_the_ids_or_below_them(read, top):
    def reading(field):
        return read("prices", top.format(field) + "\n2024-01-02,99,98\n")

    assert (reading("PX_BID").column("bond_id"), reading("PX_BID").issues) == (["A", "B"], [])
    assert [issue.severity for issue in reading("PX_LAST").issues] == ["warning"]
    for field in ("YLD_YTM_BID", "PX_DIRTY_BID"):
        assert "error" in [issue.severity for issue in reading(field).issues]


def test_the_settings_above_one_securitys_history_are_not_its_name(read):
    text = "Security,R1000_TR\nStart Date,1/2/2024\nPeriod,D\n\nDate,PX_LAST\n1/31/2024,99\n"
    assert read("component_levels", text).column("component_id") == ["R1000_TR"]


def test_a_title_that_says_the_amounts_are_scaled(read):
    table = "isin,date,amount\nA,2024-01-02,500000000\n"
    assert read("amounts", f"Outstanding (USD '000)\n{table}").found == [("warning", "suspect_unit", 1)]
    assert read("amounts", f"Over 1 000 bonds\n{table}").found == []


def test_curves_and_scores_may_be_wide(read):
    curves = read("curves", "Date;Ccy;3M;10 Yr;30\n02.01.2024;EUR;3,5;2,25;N/A\n")
    assert [(row["tenor_years"], row["rate"]) for row in curves.rows] == [(0.25, 3.5), (10, 2.25)]
    scores = read("country_scores", "country,date,Social,Governance\nDE,2024-01-02,70,80\n")
    assert [(row["measure"], row["value"]) for row in scores.rows] == [("social", 70), ("governance", 80)]


def test_what_the_first_release_passed_over_is_still_no_error(tmp_path):
    files = {
        "bonds.csv": BONDS.encode(),
        "prices.csv": b"date,cusip,price\n2024-01-02,00000AAA1,99.5\n",
        "prices.xls": old_workbook(a=[["date", "cusip", "price"], [DAY, "00000AAA1", 1]]),
        "analysis.xlsx": workbook(Ratings=[["ISIN", "Rating"], ["A", "good"]], Amount=[["Ours"]]),
        "exchanges.csv": b"mic,city\nXNYS,New York\n",
        "curves.csv": b"date,slope\n2024-01-02,1\n",
        "identifier.csv": b"a,b\n",
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    report = check_folder(tmp_path)
    assert report.errors == []
    unread = {issue.file for issue in report.warnings if issue.check_name in ("unread_file", "unread_sheet")}
    assert unread == files.keys() - {"bonds.csv", "prices.csv"} | {"analysis.xlsx/Ratings"}


def test_rows_without_a_quote_are_counted_and_a_file_of_them_is_an_error(read):
    gaps = "2024-01-02,B,#N/A N/A\n2024-01-02,C,\n2024-01-02,D,#N/A Authorization\n"
    reading = read("prices", PRICES + gaps)
    assert reading.column("bond_id") == ["A"]
    assert reading.found == [("warning", "missing_quote", 3), ("warning", "failed_quote", 5)]
    assert "first of 2 cases" in reading.issues[0].message
    assert ("error", "missing_value", None) in read("prices", "date,isin,price\n" + gaps).found


def test_a_formula_that_found_nothing_is_named_where_empty_has_a_meaning(read):
    reading = read("defaults", "isin,date,end_date\nA,2024-01-02,#N/A N/A\nB,2024-01-02,\n")
    assert (reading.column("end_date"), reading.found) == ([None, None], [("warning", "read_as_empty", 2)])


@pytest.mark.parametrize(
    ("asks", "result", "rates"), [(True, b"0", []), (True, b"5.19", [5.19]), (False, b"0", [0])]
)
def test_a_formulas_stand_in_result_is_not_read(read, asks, result, rates):
    book = zipfile.ZipFile(io.BytesIO(workbook(a=[["rate_id", "date", "rate"], ["SONIA", DAY, "=5.1+0.09"]])))
    parts = {
        name: book.read(name)
        .replace(b"<v />", b"<v></v>")
        .replace(b"<v></v>", b"<v>%s</v>" % result)
        .replace(b'fullCalcOnLoad="1"', b'fullCalcOnLoad="%d"' % asks)
        for name in book.namelist()
    }
    reading = read("cash_rates", {"cash_rates.xlsx": archive(parts)})
    assert reading.column("rate") == (rates or [None])
    assert reading.found == ([] if rates else [("error", "uncalculated_formula", 2)])


def test_a_formula_that_no_column_reads_does_no_harm(read):
    rows = [["date", "isin", "price", "check"], [DAY, "A", 99.5, "=C2*2"], ["Total", None, "=SUM(C2:C2)"]]
    reading = read("prices", {"prices.xlsx": workbook(a=rows)})
    assert (reading.column("clean_price"), reading.found) == ([99.5], [("warning", "skipped_row", 3)])


@pytest.mark.parametrize(
    "none", ["#N/A", "n/a", "N.A.", "NA", "null", "None", "-", "\u2014", ".", "<NA>", "\\N"]
)
def test_every_spelling_of_no_value_is_treated_alike(read, none):
    exchanges = read(
        "exchanges", f"bond_id,new_bond_id,date,amount\nA,B,2024-01-02,{none}\nC,B,2024-01-02, \n"
    )
    assert exchanges.found == [("error", "unreadable_value", 2)]
    redemptions = read("redemptions", f"bond_id,date,kind,amount,price\nA,2024-01-02,call,{none},{none}\n")
    assert redemptions.found == [("error", "unreadable_value", 2), ("warning", "read_as_empty", 2)]


CURVE = [["date", "currency", "1Y", "2Y"], ["2024-01-02", "GBP", "4", "4.5"]]
CURVE_TEXT = "".join(",".join(row) + "\n" for row in CURVE)


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"curves.csv": "UK nominal spot curve\n" + CURVE_TEXT}, "UK nominal spot curve"),
        ({"curves.xlsx": workbook(**{"Zero-coupon": CURVE})}, "Zero-coupon"),
        ({"curves/gbp_zero.csv": CURVE_TEXT}, "curves/gbp_zero.csv"),
        ({"curves.csv": "date,ccy,tenor,rate,ZeroRate\n2024-01-02,GBP,1,4,y"}, "ZeroRate"),
        ({"curves.csv": "Spot\ndate,ccy,tenor,rate,kind\n2024-01-02,GBP,1,4,"}, "Spot"),
        ({"curves.csv": "Spot\ndate,ccy,tenor,rate,kind\n2024-01-02,GBP,1,4,par"}, None),
        ({"curves.csv": "Par yields, from Spotlight\n" + CURVE_TEXT}, None),
    ],
)
def test_a_curve_that_calls_itself_zero_and_has_no_kind(read, files, said):
    issues = [issue for issue in read("curves", files).issues if issue.check_name == "suspect_kind"]
    assert [(issue.severity, issue.value) for issue in issues] == [("warning", said)] * bool(said)


def test_a_wide_table_that_is_nearly_right_is_told_the_one_thing_that_it_lacks(read):
    [issue] = read("curves", "Interest Rate,,(Unit : %)\nDate,1Y,2Y\n2024/1/4,0.1,0.2\n").issues
    assert (issue.severity, "lacks the column currency of curves" in issue.message) == ("warning", True)
    [issue] = read("ratings", "Date,S&P,Moody's\n2024-01-04,AA,Aa2\n").issues
    assert (issue.check_name, issue.column) == ("missing_column", "bond_id")


def test_a_misnamed_filter_is_named_with_a_hint(read):
    issue, *holding = read(
        "custom_indices", "index_id,parent_id,max_life,colour,notes,Min Rating\nX,UST,5,red,ours,A\n"
    ).issues
    assert 'Not read: "max_life" (did you mean max_life_years?), "colour"' in issue.message
    assert '"Min Rating" (did you mean worst_quality?)' in issue.message
    assert "notes" not in issue.message
    assert [found.column for found in holding] == ["max_life", "colour", "Min Rating"]


@pytest.mark.parametrize(("name", "saved"), [("desk.xlsx", workbook), ("bonds.xls", old_workbook)])
def test_one_workbook_holds_a_sheet_for_each_table(read, name, saved):
    rates = [["rate_id", "date", "rate"], ["SONIA", DAY, 5.19]]
    book = saved(**{"Cash Rates": rates, "Prices": [["Date", "A"], [DAY, 99.5]], "Notes": [["Ours"]]})
    reading = read("cash_rates", {name: book})
    assert (reading.column("rate"), reading.column("source_file")) == ([5.19], [f"{name}/Cash Rates"])
    assert (read("prices", {name: book}).column("clean_price"), reading.issues) == ([99.5], [])


def test_files_and_sheets_that_no_table_takes_are_named(read):
    cells = [["Date", "A"], [DAY, 1]]
    files = {
        "desk.xlsx": workbook(prices=cells, amounts=cells, rating=cells, workings=cells),
        "prices.csv": PRICES,
    }
    reading = read(
        "prices", files | {"export.csv": PRICES, "old/a.csv": PRICES, "_mine.csv": "", "README.txt": ""}
    )
    assert reading.column("clean_price") == [99.5]
    assert [(issue.severity, issue.message.split(". ")[0]) for issue in reading.issues] == [
        ("warning", 'The sheet "prices" is not read, as prices has its own file'),
        ("error", 'No table takes the sheet "rating"'),
        ("warning", 'No table takes the sheet "workings"'),
        ("warning", "No table takes export.csv, old"),
    ]


def test_dotted_dates_are_day_first_unless_the_files_show_otherwise(read):
    def first_day(*days):
        files = {f"prices/{i}.csv": f"date,isin,price\n{day},A,1" for i, day in enumerate(days)}
        return read("prices", files).column("price_date")[0]

    assert first_day("02.01.2024") == DAY
    assert (
        first_day("02.01.2024,A,1\n02.13.2024") == first_day("02.01.2024", "02.13.2024") == date(2024, 2, 1)
    )


def test_the_names_of_a_bond():
    names = BondNames(
        ["US00000AAA11", "00000BBB2", "X1", "US00000CCC33", "00000CCC3"], {"ACME 30": "X1", "Z": "?"}
    )
    found = {
        "00000AAA1": "US00000AAA11",
        "US00000BBB22": "00000BBB2",
        "US00000AAA11@BVAL Corp": "US00000AAA11",
        "ACME 30": "X1",
        "00000CCC3": "00000CCC3",
        **dict.fromkeys(["XS00000BBB22", "x1", "Z"]),
    }
    assert {name: names.bond(name) for name in found} == found
    meant = {
        "x-1": "X1",
        "US00000AAA1": "US00000AAA11",
        "BBB2": "00000BBB2",
        "US00000AAB12": None,
        "X2": None,
    }
    assert {name: names.nearly(name) for name in meant} == meant


def test_ids_are_matched_across_tables_and_strangers_are_left_out(tmp_path):
    files = {
        "bonds.csv": BONDS,
        "identifiers.csv": "identifier,bond_id\nT 4 30,00000BBB2\n",
        "prices.csv": "Date,00000AAA1,T 4 30,OTHER,US00000ABA11\n2024-01-02,99,98,97,96\n"
        "2024-01-03,99,98,97,\n",
        "ratings.csv": "isin,agency,date,rating\nOTHER,sp,2024-01-02,AA\n",
        "defaults.csv": "isin,date\nus00000aaa11,2024-01-02\n",
        # In thousands: 40 billion of a government bond.
        "amounts.csv": "cusip,date,AMT_OUTSTANDING\n00000BBB2,2024-01-02,40000000\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    report = check_folder(tmp_path)
    assert report.row_counts["prices"] == 4
    assert [str(issue) for issue in report.errors] == [
        'defaults.csv, row 2, column bond_id, value "us00000aaa11": This id is not in bonds. Did you mean'
        " US00000AAA11? Add it there, or correct it.",
        'ratings.csv, column bond_id, value "OTHER": No id in this file is in bonds. Correct them, or add'
        " identifiers.",
    ]
    warnings = {(issue.table, issue.check_name): issue.message for issue in report.warnings}
    assert warnings["prices", "unknown_id"].endswith("left out. This is the first of 3 cases.")
    assert warnings["prices", "nearly_known_id"] == "US00000ABA11 is not in bonds. Did you mean US00000AAA11?"
    assert "thousands" in warnings["amounts", "suspect_unit"]

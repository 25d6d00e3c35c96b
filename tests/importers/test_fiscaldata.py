"""The Treasury's Fiscal Data tables and its par yield curve, with invented rows."""

import re

import pytest

from groundrules.errors import GroundrulesError
from groundrules.inputs.checks import check_folder

FILES = ["fiscal_auctions.csv", "fiscal_statement.csv", "fiscal_buybacks.csv", "fiscal_operations.csv"]
AMOUNTS = "bond_id effective_date announce_date amount_outstanding"
TERMS = "bond_id security_type coupon_type coupon_rate announce_date issue_date accrual_start_date"
EXPECTED_TERMS = [
    "912000BD3 government fixed 6.25 None 1999-02-16 1998-11-15",
    "912000BL1 bill zero None 2024-01-02 2024-01-04 None",
    "912000FR5 government floating None None 2024-01-31 2024-01-31",
    "912000TP4 inflation_linked fixed 1.75 2024-03-21 2024-03-28 2024-01-15",
    "912000TW0 government fixed 4.5 2024-02-21 2024-02-29 2024-02-15",
]
EXPECTED_AMOUNTS = [
    "912000BD3 1999-02-16 None 12000000000",
    # The statement's 9,900 million is 12,000 less this month's buyback of 100 and an unlisted 2,000.
    "912000BD3 2024-05-01 None 10000000000",
    "912000BD3 2024-05-28 2024-05-24 9900000000",
    "912000BL1 2024-01-04 2024-01-02 50000000000",
    # Only a reopening is listed: 28,000 million before it, and 26,000 more.
    "912000FR5 2024-02-21 None 28000000000",
    "912000FR5 2024-02-23 2024-02-21 54000000000",
    "912000TP4 2024-03-28 2024-03-21 16000000000",
    "912000TW0 2024-02-29 2024-02-21 16000000000",
    "912000TW0 2024-04-30 2024-04-17 29000000100",
    "912000TW0 2024-05-28 2024-05-24 28750000100",
]


def test_the_tables_give_terms_and_amounts_with_the_days_on_which_they_were_known(bench):
    bench.run("fiscaldata", *FILES)
    assert (bench.rows("bonds", TERMS), bench.rows("amounts", AMOUNTS)) == (EXPECTED_TERMS, EXPECTED_AMOUNTS)
    assert bench.left_out("no coupon yet") == [2]
    assert check_folder(bench.folder).issues == []
    before = bench.snapshot()
    bench.run("fiscaldata", FILES[0])
    assert bench.snapshot() == before


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (3, 2, 1, 0), (1, 2, 0, 3)])
def test_the_tables_may_be_imported_one_by_one_in_any_order(bench, order):
    for number in order:
        bench.run("fiscaldata", FILES[number])
        assert not bench.report.conflicts
    assert bench.rows("bonds", TERMS) == EXPECTED_TERMS
    assert bench.rows("amounts", AMOUNTS) == EXPECTED_AMOUNTS


def test_an_issue_counts_once_however_many_files_list_it(bench):
    # An earlier statement, which dates the reopening a day early and lacks a maturity.
    changes = ("2024-05-31", "2024-04-30"), ("4.5,2024-04-30", "4.5,2024-04-29"), ("2029-05-15", "null")
    earlier = bench.edited(FILES[1], *changes, ("28750.0001", "29000.0001"))
    bench.run("fiscaldata", FILES[0], earlier)
    assert bench.left_out("maturity is missing") == [2]
    assert "912000TW0 2024-04-29 2024-04-17 29000000100" in bench.rows("amounts", AMOUNTS)
    assert "1 removed" in bench.run("fiscaldata", *FILES, bench.edited(FILES[1]), earlier)
    assert bench.rows("amounts", AMOUNTS) == EXPECTED_AMOUNTS


def test_an_auction_joins_once_it_has_results(bench):
    assert "will lack the older ones" in bench.run("fiscaldata", FILES[0])
    results = ("No,null,null,null,No,null,No", "No,4.25,null,null,No,44000000000,No")
    bench.run("fiscaldata", bench.edited(FILES[0], results))
    bench.run("fiscaldata", FILES[0])
    assert "912000NEW government fixed 4.25 2024-06-26 2024-07-01 2024-06-30" in bench.rows("bonds", TERMS)
    assert "912000NEW 2024-07-01 2024-06-26 44000000000" in bench.rows("amounts", AMOUNTS)


def test_a_spreadsheets_dates_are_read_in_the_order_that_they_show(bench):
    text = re.sub(r"(\d{4})-(\d\d)-(\d\d)", r"\3/\2/\1", bench.file(FILES[0]).read_text())
    (bench.root / "saved.csv").write_text(text)
    bench.run("fiscaldata", bench.root / "saved.csv", *FILES[1:])
    assert bench.rows("bonds", TERMS) == EXPECTED_TERMS


def test_the_summary_of_the_auctions_is_named(bench):
    summary = bench.edited(FILES[0], ("int_rate", "price_per100"), ("total_accepted", "security_term"))
    with pytest.raises(GroundrulesError, match="summary of the auctions, which has no coupons or amounts"):
        bench.run("fiscaldata", summary)


@pytest.mark.parametrize("labels", [False, True])
def test_the_updated_auctions_carry_on_from_the_older_table(bench, labels):
    changes = [
        ("comp_auction_close_date,non", "Competitive Auction Close Date,non"),
        (",grand_total_par", ",Grand Total Par"),
    ]
    bench.run("fiscaldata", *FILES, bench.edited("fiscal_auctions_v2.csv", *changes * labels))
    assert bench.rows("bonds", TERMS) == sorted(
        [
            *EXPECTED_TERMS,
            "912000LG7 government fixed 4.125 2024-07-10 2024-07-15 2024-07-15",
            "912000NEW government fixed 4.25 2024-06-26 2024-07-01 2024-06-30",
        ]
    )
    # The auctions that both tables list count once.
    new = ["912000LG7 2024-07-15 2024-07-10 30000000000", "912000NEW 2024-07-01 2024-06-26 44000000000"]
    assert bench.rows("amounts", AMOUNTS) == sorted(EXPECTED_AMOUNTS + new)
    assert [row for row in bench.rows("bonds", "bond_id first_coupon_date") if "None" not in row] == [
        "912000LG7 2025-02-15"
    ]


def test_auctions_that_end_long_before_the_prices_are_named(bench):
    assert "prices run to" not in bench.run("fiscaldata", *FILES)
    prices = bench.edited("fedinvest.csv", ("912000E12", "912000TW0"))
    assert "prices run to" not in bench.run("fedinvest", prices, date=("2024-04-11",))
    warning = "auctioned on 2024-03-21, but the prices run to 2024-04-12"
    assert warning in bench.run("fedinvest", prices, date=("2024-04-12",))
    assert warning in bench.run("fiscaldata", *FILES)
    [issue] = [
        issue for issue in check_folder(bench.folder).warnings if issue.check_name == "auctions_behind"
    ]
    assert (issue.value, "run to 2024-04-12" in issue.message) == ("2024-03-21", True)
    assert "prices run to" not in bench.run("fiscaldata", "fiscal_auctions_v2.csv")


def test_an_auctions_words_are_read_in_any_case_and_never_guessed(bench):
    bench.run("fiscaldata", bench.edited(FILES[0], ("Bond", "BOND"), ("Yes", "YES")), *FILES[1:])
    assert (bench.rows("bonds", TERMS), bench.rows("amounts", AMOUNTS)) == (EXPECTED_TERMS, EXPECTED_AMOUNTS)
    for old, new in [("Bill", "Other"), ("Yes", "TRUE"), ("912000BL1", "9.12E+15")]:
        with pytest.raises(GroundrulesError, match=re.escape(repr(new))):
            bench.run("fiscaldata", bench.edited(FILES[0], (old, new)))


def test_a_negative_behind_an_apostrophe(bench):
    (bench.root / "statement.csv").write_text(
        "record_date,security_class1_desc,security_class2_desc,interest_rate_pct,issue_date,maturity_date,"
        "issued_amt,inflation_adj_amt,outstanding_amt\n"
        "2024-05-31,Inflation-Protected,912000TP4,1.75,2024-03-28,2034-01-15,16000,'-8.84,15991.16\n"
    )
    bench.run("fiscaldata", bench.root / "statement.csv")
    # Deflation of 8.84 million explains the lower total, so the par stays.
    assert bench.rows("amounts", "amount_outstanding") == ["16000000000"]


def test_the_par_curve(bench):
    bench.run("treasury-curve", "treasury_curve.csv")
    assert bench.rows("curves", "currency curve_date tenor_years rate kind") == [
        f"USD 2024-03-{row} par"
        for row in (
            *("01 0.0833333333333333 5.4", "01 0.125 5.3", "01 0.5 5.2", "01 2 4.4"),
            *("04 0.0833333333333333 5.5", "04 0.5 5.25", "04 2 4.5", "04 30 4.25"),
        )
    ]
    assert bench.left_out("no rate") == [2, 3]
    real_yields = bench.edited(
        "treasury_curve.csv", ('"1 Mo","1.5 Month","6 Mo","2 Yr"', "5 YR,7 YR,10 YR,20 YR")
    )
    with pytest.raises(GroundrulesError, match="is not the Treasury's daily par yield curve"):
        bench.run("treasury-curve", real_yields)

from datetime import date, timedelta

import pytest

from groundrules.errors import GroundrulesError

DAY = ("2024-03-28",)


def test_the_statement_gives_terms_for_each_kind_of_security(bench):
    bench.run("mspd", "mspd.prn")
    columns = "bond_id security_type coupon_type coupon_rate issue_date accrual_start_date maturity_date"
    assert bench.rows("bonds", columns) == [
        "9120001N2 government fixed 4 2024-02-15 2024-02-15 2034-02-15",
        "912000BD3 government fixed 6.25 1999-02-16 1998-11-15 2029-05-15",
        "912000BL1 bill zero None 2024-01-04 None 2024-07-05",
        "912000E12 government fixed 1.125 2020-03-02 2020-02-29 2027-02-28",
        "912000FR5 government floating None 2024-01-31 2024-01-31 2026-01-31",
        "912000TP4 inflation_linked fixed 0.125 2022-01-31 2022-01-15 2032-01-15",
    ]


def test_amounts_are_net_of_buybacks_and_inflation_and_step_at_the_months_reopenings(bench):
    bench.run("mspd", "mspd.prn")
    assert bench.rows("amounts", "bond_id effective_date amount_outstanding") == [
        "9120001N2 2024-03-01 41990000000",  # 80,990 less the 39,000 of the 15th
        "9120001N2 2024-03-15 80990000000",
        "912000BD3 2024-03-01 10000000000",
        "912000BL1 2024-03-01 50000000000",
        "912000E12 2024-03-01 30000000000",
        "912000FR5 2024-03-01 19000000000",
        "912000TP4 2024-03-01 11000000000",  # 12,200 less 1,200 of inflation
    ]


def test_the_next_statement_adds_amounts_and_no_conflict(bench):
    april = bench.edited(
        "mspd.prn", ("MARCH 31", "APRIL 30"), ("(2,000)       10,000", "(2,500)        9,500")
    )
    bench.run("mspd", april, "mspd.prn")
    assert not bench.report.conflicts
    amounts = bench.rows("amounts", "bond_id effective_date amount_outstanding")
    assert [row for row in amounts if "BD3" in row] == [
        "912000BD3 2024-03-01 10000000000",
        "912000BD3 2024-04-01 9500000000",
    ]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("0        80,990", "0        70,990"), "row 20: the total is 110,990 million, but .* 100,990"),
        (("02/15/34", "02/15"), "row 18: this is not a security's line"),
        (("Total Marketable....", ""), "no complete Table III"),
    ],
)
def test_a_damaged_statement_is_refused(bench, change, message):
    damaged = bench.edited("mspd.prn", change, ("912000E12      1.125", "cut"), ("\n", "\r\r\n"))
    with pytest.raises(GroundrulesError, match=message):
        bench.run("mspd", damaged)
    assert not bench.folder.exists()


def test_holdings_wait_for_their_bonds(bench):
    assert "import this file again" in bench.run("soma", "soma.csv")
    assert not bench.folder.exists()
    bench.run("mspd", "mspd.prn")
    bench.run("nyfed", "soma.csv")
    assert bench.rows("central_bank_holdings", "bond_id effective_date amount_held") == [
        "912000BD3 2024-03-20 2000000000",
        "912000E12 2024-03-20 7000000100",
        "912000TP4 2024-03-20 900000000",
    ]
    assert (bench.left_out("not in bonds"), bench.left_out("not Treasuries")) == ([5], [6])


def test_a_holding_that_leaves_the_list_becomes_zero_unless_its_whole_kind_is_absent(bench):
    bench.run("mspd", "mspd.prn")
    bench.run("nyfed", "soma.csv")
    later = bench.edited("soma.csv", ("03-20", "03-27"), ("912000BD3", "912000XX1"), ('"TIPS"', '"CMBS"'))
    bench.run("nyfed", later)
    rows = bench.rows("central_bank_holdings", "effective_date bond_id amount_held")
    assert rows[3:] == ["2024-03-27 912000BD3 0", "2024-03-27 912000E12 7000000100"]


def test_prices_are_the_close_and_never_zero(bench):
    bench.run("mspd", "mspd.prn")
    bench.run("fedinvest", "fedinvest.csv", date=DAY)
    assert bench.rows("prices", "price_date bond_id clean_price priority") == [
        "2024-03-28 9120001N2 98.375 1",  # Its CUSIP is cut short in the file.
        "2024-03-28 912000E12 91.125 1",
    ]
    assert [bench.left_out(why) for why in ("zero", "not in bonds", "damaged")] == [[3], [4], [5]]


def test_a_file_from_before_the_close_is_refused(bench):
    early = bench.edited(
        "fedinvest.csv", *[(f",{close}", ",0.0") for close in ("91.125000", "98.375000", "99.906250")]
    )
    with pytest.raises(GroundrulesError, match="Left out 5: every end-of-day price is 0"):
        bench.run("fedinvest", early, date=DAY)


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        ((), "Give --date"),
        (("auto",), "don't fix one date"),
        (("2024-03-30",), "Saturday"),
        (("03/04/2024",), "not a date"),
        (DAY * 2, "1 files and 2 dates"),
    ],
)
def test_the_price_date_is_never_guessed(bench, dates, message):
    with pytest.raises(GroundrulesError, match=message):
        bench.run("fedinvest", "fedinvest.csv", date=dates)


def test_bill_prices_give_the_date_and_catch_a_wrong_one(bench):
    bills = ""
    for week in range(12):
        days, discount_pct = 5 + 7 * week, 5.2 + 0.005 * week
        maturity = date(2024, 3, 28) + timedelta(days)
        price = 100 - discount_pct * days / 360
        bills += f"912000B{week:02},MARKET BASED BILL,0.0,{maturity:%m/%d/%Y},,0,{price:.6f},99\n"
    file = bench.edited("fedinvest.csv", (",,,,,,,\n", bills))
    bench.run("mspd", "mspd.prn")
    with pytest.raises(GroundrulesError, match="fit 2024-03-28, not --date 2024-03-29"):
        bench.run("fedinvest", file, date=("2024-03-29",))
    bench.run("fedinvest", file, date=("auto",))
    assert set(bench.rows("prices", "price_date")) == {"2024-03-28"}
    bench.run("fedinvest", file, date=("2024-03-29",), trust_date=True)
    assert set(bench.rows("prices", "price_date")) == {"2024-03-28", "2024-03-29"}

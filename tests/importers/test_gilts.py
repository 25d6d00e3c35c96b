import csv

import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from groundrules.inputs.reader import read_table
from support.saved_files import workbook
from support.warehouse import real_data

HELD = "bond_id effective_date amount_held"


def test_gilts_in_issue(bench):
    output = bench.run("dmo", "dmo.xml")
    assert bench.rows(
        "bonds", "bond_id security_type coupon_rate issue_date first_coupon_date maturity_date"
    ) == [
        "GB00TEST0001 government 0.125 2020-10-07 None 2030-01-31",
        "GB00TEST0002 government 4.25 2024-02-20 2024-10-22 2040-04-22",  # Ex-dividend in October.
        "GB00TEST0003 government 4 2023-12-05 None 2041-04-22",
        "GB00TEST0004 government 10.5 2023-11-15 None 2042-01-31",
        "GB00TEST0005 inflation_linked 1.625 2015-04-27 None 2045-03-22",
    ]
    assert output.count("doesn't say whether") == 1
    assert "whether GB00TEST0004 first paid on 2024-01-31" in output
    assert (
        bench.rows("amounts", "bond_id effective_date amount_outstanding")[0]
        == "GB00TEST0001 2024-03-01 35551058000"
    )


def test_closing_prices_have_the_day_first(bench):
    bench.run("dmo", "dmo.xml")
    bench.run("tradeweb", "tradeweb.csv", priority=3)
    assert bench.rows("prices", "price_date bond_id clean_price priority") == [
        "2024-03-01 GB00TEST0001 80.226 3"
    ]
    assert bench.left_out("zero or missing") == [3]


def test_prices_may_come_before_terms_in_one_command(bench):
    bench.run("dmo", "tradeweb.csv", "dmo.xml")
    assert bench.rows("prices", "clean_price") == ["80.226"]


@pytest.mark.parametrize("is_workbook", [False, True])
def test_the_two_histories_give_terms_amounts_and_prices(bench, is_workbook):
    files = ["dmo_prices.csv", "dmo_issuance.csv"]
    for i, name in enumerate(files if is_workbook else ()):
        with bench.file(name).open(encoding="utf-8") as file:
            files[i] = bench.root / f"{i}.xlsx"
            files[i].write_bytes(workbook(Sheet1=list(csv.reader(file))))
    bench.run("dmo", *files)
    assert bench.rows(
        "bonds", "bond_id coupon_rate announce_date issue_date first_coupon_date maturity_date"
    ) == [
        "GB00TEST0011 8 None 1992-12-03 None 2033-06-07",
        # On 13 March it has accrued 1.875 x (57/182 + 6/184), so nothing was paid on the 7th.
        "GB00TEST0012 3.75 2024-01-03 2024-01-10 2024-09-07 2034-03-07",
        "GB00TEST0013 3.75 None 2024-01-10 None 2035-03-07",
    ]
    assert bench.rows("amounts", "bond_id effective_date amount_outstanding")[:3] == [
        "GB00TEST0011 1992-12-03 2500000000",
        "GB00TEST0011 1993-07-01 5750000000",
        "GB00TEST0011 2000-07-21 5400000000",
    ]
    assert bench.rows("prices", "clean_price") == ["128.5", "96.5", "97.25", "99.1"]
    assert len(bench.left_out("strip")) == 1


def test_one_history_alone_says_what_the_other_would_add(bench):
    assert "in the same command" in bench.run("dmo", "dmo_prices.csv")
    with pytest.raises(GroundrulesError, match="row 9: the row has no gilt's ISIN"):
        bench.run("dmo", bench.edited("dmo_issuance.csv", ("GB00TEST0012", "")))


def test_the_banks_purchases_add_up_and_its_sales_count_against_them(bench):
    bench.run("dmo", "dmo.xml")
    assert "has sold gilts" in bench.run("boe", "boe_purchases.csv", bench.edited("boe_purchases.csv"))
    bought = ["GB00TEST0001 2020-03-23 295000000", "GB00TEST0001 2020-03-25 367700000"]
    assert bench.rows("central_bank_holdings", HELD) == bought
    sales = bench.edited("boe_purchases.csv", ("Purchases", "Sales"), ("2020-", "2023-"), (",295", ",95"))
    with pytest.raises(GroundrulesError, match="more of GB00TEST0001 is sold than was bought"):
        bench.run("boe", sales)
    bench.run("boe", sales, "boe_purchases.csv")
    sold = ["GB00TEST0001 2023-03-23 272700000", "GB00TEST0001 2023-03-25 200000000"]
    assert bench.rows("central_bank_holdings", HELD) == bought + sold


def test_the_real_histories_give_the_rows_of_the_prepared_folder(bench):
    history, prepared = real_data("downloads", "dmo_history"), real_data("uk_gilts")
    bench.run("dmo", history / "Gilt_Issuance_History.csv", history / "dmo_gilt_price_jan2017_jul2017.xlsx")
    bench.run("boe", history / "gilt_purchase_operational_results.xlsx")
    bonds = read_table(bench.folder, "bonds").to_pandas()
    gilts = set(bonds[bonds.security_type == "government"].bond_id)

    def rows(folder, table, columns, since):
        frame = read_table(folder, table).to_pandas()
        days = pd.to_datetime(frame[columns[1]])
        frame = frame[frame.bond_id.isin(gilts) & (days >= since) & (days <= "2017-07-21")]
        return frame[columns].sort_values(columns).reset_index(drop=True)

    for table, columns, since in [
        ("bonds", ["bond_id", "issue_date", "maturity_date", "coupon_rate"], "1980"),
        ("bonds", ["bond_id", "issue_date", "announce_date", "first_coupon_date"], "2017"),
        ("amounts", ["bond_id", "effective_date", "amount_outstanding"], "1980"),
        ("central_bank_holdings", ["bond_id", "effective_date", "amount_held"], "1980"),
        ("prices", ["bond_id", "price_date", "clean_price"], "2017"),
    ]:
        ours, theirs = (rows(folder, table, columns, since) for folder in (bench.folder, prepared))
        assert len(theirs)
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-12)
    prices = read_table(prepared, "prices").to_pandas()
    assert gilts == set(prices[pd.to_datetime(prices.price_date) >= "2017"].bond_id)

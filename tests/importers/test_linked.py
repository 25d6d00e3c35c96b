"""What the importers take for inflation-linked bonds and floaters: their terms, the CPI and the bill rate."""

import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from groundrules.inputs.reader import read_table
from support.warehouse import real_data, write_input

LINKING = "bond_id inflation_id base_inflation rate_id margin_pct"
AUCTIONS = """\
cusip,security_type,auction_date,issue_date,maturity_date,floating_rate,inflation_index_security,reopening,\
int_rate,total_accepted,ref_cpi_on_dated_date,spread,high_discnt_rate,cash_management_bill_cmb
912000TP4,Note,2022-01-20,2022-01-31,2032-01-15,No,Yes,No,0.125,16000000000,277.20274,null,null,No
912000FR5,Note,2024-01-24,2024-01-31,2026-01-31,Yes,No,No,null,19000000000,null,'-0.075,null,No
912000B13,Bill,2012-07-23,2012-07-26,2012-10-25,No,No,No,null,30000000000,null,null,0.095,No
912000B92,Bill,2024-04-01,2024-04-04,2024-07-05,No,No,No,null,70000000000,null,null,5,No
912000B26,Bill,2024-04-01,2024-04-04,2024-10-03,No,No,No,null,70000000000,null,null,5.1,No
912000CMB,Bill,2024-04-02,2024-04-04,2024-07-03,No,No,No,null,40000000000,null,null,5.2,Yes
912000B14,Bill,2024-04-08,2024-04-11,2024-07-11,No,No,No,null,null,null,null,null,No
"""
SPELLINGS = {
    "fields": {},
    "labels": {
        "ref_cpi_on_dated_date": "Reference CPI On Dated Date",
        "high_discnt_rate": "High Discount Rate",
        "cash_management_bill_cmb": "Cash Management Bill (CMB)",
    },
    "updated": {
        "ref_cpi_on_dated_date": "ref_cpi_on_orig_dated_date",
        "high_discnt_rate": "high_rate",
        "cash_management_bill_cmb": "cash_management_bill",
    },
}


def download(bench, text, **changes):
    for old, new in changes.items():
        text = text.replace(old, new)
    return write_input(bench.root, download=text) / "download.csv"


def linking(bench, columns=LINKING):
    return [row for row in bench.rows("bonds", columns) if set(row.split()[1:]) != {"None"}]


@pytest.mark.parametrize("headings", SPELLINGS)
def test_the_auctions_give_bases_margins_and_the_rate_of_13_week_bills(bench, headings):
    bench.run("fiscaldata", download(bench, AUCTIONS, **SPELLINGS[headings]))
    assert linking(bench) == ["912000FR5 None None UST_13W -0.075", "912000TP4 US_CPI_U 277.20274 None None"]
    assert bench.rows("cash_rates", "rate_id rate_date rate") == [
        "UST_13W 2012-07-23 0.095022819",  # 31 CFR 356, appendix B, IV.A.
        "UST_13W 2024-04-01 5.064715813",  # 5 / (1 - 0.05 x 92 / 360).
    ]


def test_auctions_without_the_discount_rate_say_so(bench):
    assert "gives no UST_13W" in bench.run("fiscaldata", download(bench, AUCTIONS, high_discnt_rate="other"))


def test_an_import_fills_in_what_its_earlier_rows_lack_and_changes_nothing_unasked(bench):
    bench.run("mspd", "mspd.prn")
    assert linking(bench) == ["912000FR5 None None UST_13W 0.22", "912000TP4 US_CPI_U None None None"]
    path, whole = bench.folder / "bonds" / "mspd.csv", bench.snapshot()
    pd.read_csv(path, dtype=str).drop(columns=["inflation_id", "rate_id", "margin_pct"]).to_csv(
        path, index=False
    )
    assert "2 updated" in bench.run("mspd", "mspd.prn")
    assert bench.snapshot() == whole
    assert "margin_pct is -0.075, not 0.22" in bench.run(
        "mspd", bench.edited("mspd.prn", (" 0.220 ", "(0.075)"))
    )
    assert bench.snapshot() == whole


def test_a_reopening_gives_the_margin_of_a_note_that_the_folder_has(bench):
    bench.run("fiscaldata", "fiscal_auctions.csv")
    reopening = AUCTIONS.replace(
        "2024-01-24,2024-01-31,2026-01-31,Yes,No,No", "2024-02-21,2024-02-23,2026-01-31,Yes,No,Yes"
    )
    bench.run("fiscaldata", download(bench, reopening))
    assert "912000FR5 2024-01-31 -0.075" in bench.rows("bonds", "bond_id issue_date margin_pct")


def test_a_floaters_price_is_kept_when_its_cusip_is_cut_short(bench):
    bench.run("fiscaldata", download(bench, AUCTIONS, **{"912000FR5": "9120001F5"}))
    row = "9120001,MARKET BASED FRN,0.0556585361,01/31/2026,,100.09,100.06,100.07"
    bench.run("fedinvest", download(bench, row), date=("2024-03-28",))
    assert bench.rows("prices", "bond_id clean_price") == ["9120001F5 100.07"]


def test_the_cpi_is_imported_as_tips_use_it(bench):
    text = "observation_date,CPIAUCNS\n2016-04-01,239.261\n2016-05-01,240.229\n2025-09-01,324.8\n2025-10-01,"
    output = bench.run("fred", download(bench, text))
    assert bench.rows("inflation", "inflation_id month level") == [
        f"US_CPI_U {row}"
        for row in ("2016-04-01 239.261", "2016-05-01 240.236", "2025-09-01 324.8", "2025-10-01 325.604")
    ]
    assert "imported: 240.236 for May 2016." in output and "imported: 325.604 for October 2025." in output
    with pytest.raises(GroundrulesError, match="seasonally adjusted CPI, which TIPS do not follow"):
        bench.run("fred", download(bench, text, CPIAUCNS="CPIAUCSL"))


def test_a_gilts_lag_follows_from_its_first_issue(bench):
    based = ('"7000.000"', '"7000.000" BASE_RPI_87="255.88710000"')
    columns = "bond_id inflation_id base_inflation inflation_lag_months"
    bench.run("dmo", bench.edited("dmo.xml", based))
    assert linking(bench, columns) == ["GB00TEST0005 UK_RPI 255.8871 3"]
    bench.run("dmo", bench.edited("dmo.xml", ("2015-04-27", "2002-07-11"), ("TEST0005", "TEST0006")))
    assert linking(bench, columns)[1] == "GB00TEST0006 UK_RPI None 8"


def terms_in_both(bench, market, columns):
    ours, theirs = (
        read_table(folder, "bonds")
        .to_pandas()
        .astype({"bond_id": str})
        .set_index("bond_id")[columns]
        .astype(object)
        for folder in (bench.folder, real_data("linked", market))
    )
    both = ours.index.intersection(theirs.index)
    assert ours.loc[both].to_dict("index") == theirs.loc[both].to_dict("index")
    return len(both)


def test_the_real_statement_gives_the_real_terms(bench):
    bench.run("mspd", real_data("downloads", "mspd", "opdm042021.prn"))
    assert terms_in_both(bench, "us_frn", ["rate_id", "margin_pct", "accrual_start_date"]) == 8
    assert terms_in_both(bench, "us_tips", ["inflation_id", "coupon_rate", "accrual_start_date"]) == 47


@pytest.mark.parametrize(
    ("path", "count"),
    [("downloads/dmo/dmo-D1A-20231201.xml", 33), ("failing/20260216 - Gilts in Issue.xls", 35)],
)
def test_the_real_gilts_in_issue_give_the_real_terms(bench, path, count):
    bench.run("dmo", real_data(path))
    assert (
        terms_in_both(bench, "uk_linkers", ["inflation_id", "base_inflation", "inflation_lag_months"])
        == count
    )


def test_the_real_bill_auctions_give_the_real_fixings(bench):
    bills = pd.read_csv(real_data("linked", "published", "bill_13w_auctions.csv"), dtype=str)
    rows = bills.rename(columns={"high_discount_rate_pct": "high_discnt_rate"}).assign(
        cusip=[f"912{number:06}" for number in bills.index],
        security_type="Bill",
        int_rate="",
        total_accepted=1e10,
        reopening="No",
        floating_rate="No",
        inflation_index_security="No",
    )
    bench.run("fiscaldata", write_input(bench.root, auctions=rows) / "auctions.csv")
    ours, theirs = (
        read_table(f, "cash_rates")["rate"].to_pylist() for f in (bench.folder, real_data("linked", "us_frn"))
    )
    assert ours == theirs and len(ours) == 751

"""The table of inflation as people write it, and the warnings about it that need no build."""

import shutil
from datetime import date

import pandas as pd
import pytest

from groundrules.inputs.checks import check_folder
from support.warehouse import real_data, write_input

LINKER = {
    "issuer_id": "US-TREASURY",
    "security_type": "inflation_linked",
    "currency": "USD",
    "country": "US",
    "coupon_type": "fixed",
    "coupon_rate": 1,
    "coupon_frequency": 2,
    "issue_date": "2015-01-15",
    "maturity_date": "2025-01-15",
    "inflation_id": "CPI",
}
GILT = {"currency": "GBP", "country": "GB"}
# It rises by 0.5 a month. October and November 2014 give 15 January 2015 a reference of 104.72581.
RISING = [
    {"inflation_id": "CPI", "month": month, "level": 100 + number / 2}
    for number, month in enumerate(pd.period_range("2014-01", "2023-12", freq="M"))
]


def issues(folder, **tables):
    return check_folder(write_input(folder, **tables)).issues


def test_a_month_is_read_however_it_is_written(read):
    written = [
        "2025-10",
        "2025-10-31",
        "Oct 2025",
        "October-2025",
        "Oct-25",
        "2025 OCT",
        "2025M10",
        "202510",
        "10/2025",
    ]
    rows = "".join(f"CPI{number},{month},300\n" for number, month in enumerate([*written, "2025", "2025-13"]))
    found = read("inflation", "inflation_id,month,level\n" + rows)
    assert found.column("month") == [date(2025, 10, 1)] * len(written) + [None, None]
    assert found.found == [("error", "unreadable_value", 11), ("error", "unreadable_value", 12)]


def test_a_column_for_each_series_and_stored_dates(read):
    wide = read("inflation", "month,US_CPI_U,UK_RPI\n2024-01,308.417,378\n2024-02,310.326,381\n")
    assert sorted((row["inflation_id"], row["month"].month, row["level"]) for row in wide.rows) == [
        ("UK_RPI", 1, 378), ("UK_RPI", 2, 381), ("US_CPI_U", 1, 308.417), ("US_CPI_U", 2, 310.326)
    ]  # fmt: skip
    stored = pd.DataFrame([{"inflation_id": "CPI", "month": date(2024, 2, 29), "level": 1.0}]).to_parquet()
    assert read("inflation", {"inflation.parquet": stored}).column("month") == [date(2024, 2, 1)]


def test_gaps_jumps_and_the_months_in_which_a_fresh_us_cpi_misleads(tmp_path):
    found = issues(
        tmp_path,
        inflation="""
            inflation_id,month,level
            US_CPI_U,2025-09-01,324.8
            US_CPI_U,2025-11-01,324.122
            GUESSED,2025-09-01,324.8
            GUESSED,2025-10-01,324.461
            CPIAUCNS,2016-04-01,239.261
            CPIAUCNS,2016-05-01,240.229
            CPIAUCNS,2016-06-01,241.038
            INVENTED,2025-09-01,300
            INVENTED,2025-10-01,301
            INVENTED,2026-01-01,302
            INVENTED,2026-02-01,100.4
            INVENTED,2026-02-28,100.5
            QUARTERLY,2025-03-01,140
            QUARTERLY,2025-06-01,141""",
    )
    said = {(issue.row, issue.check_name): issue.message for issue in found}
    assert sorted(said) == [
        (3, "inflation_gap"),
        (5, "inflation_not_as_published"),
        (7, "inflation_not_as_published"),
        (11, "inflation_gap"),
        (12, "inflation_jump"),
        (13, "duplicate_key"),
    ]
    assert "no level for October 2025, before" in said[3, "inflation_gap"]
    assert (
        "never published, and the Treasury set a figure for TIPS. It is 325.604." in said[3, "inflation_gap"]
    )
    assert "Write 325.604," in said[5, "inflation_not_as_published"]
    assert "of 2016 was revised" in said[7, "inflation_not_as_published"]
    assert "Write 240.236," in said[7, "inflation_not_as_published"]
    assert said[11, "inflation_gap"].startswith("INVENTED has no level for November 2025 to December 2025,")
    assert "Treasury" not in said[11, "inflation_gap"]


def test_a_base_far_from_the_index_at_the_start(tmp_path):
    terms = {
        "RIGHT": {"base_inflation": 104.72581},
        "EMPTY": {},
        "EIGHT_MONTHS": {"base_inflation": 102, "inflation_lag_months": 8, **GILT},
        "DATED_EARLIER": {"base_inflation": 104.72581, "issue_date": "2015-06-30"},
        "BEFORE_THE_SERIES": {"base_inflation": 50, "issue_date": "2010-01-15"},
        "A_RATIO": {"base_inflation": 1},
        "ZERO": {"base_inflation": 0},
        "OF_A_YEAR_LATER": {"base_inflation": 110.72581},
        "WRONG_LAG": {"base_inflation": 102},
    }
    bonds = [{"bond_id": bond_id, **LINKER, **own} for bond_id, own in terms.items()]
    found = issues(tmp_path, bonds=bonds, inflation=RISING)
    assert [(i.check_name, i.file, i.row) for i in found] == [
        ("suspect_base", "bonds.csv", n) for n in (7, 8, 9, 10)
    ]
    assert "CPI, which was about 105.0 for the start of this bond on 2015-01-15" in found[0].message


def test_prices_on_the_wrong_basis(tmp_path):
    # In June 2023 the ratio is 155 / 104.5 = 1.48, and with eight months' lag 152.5 / 102 = 1.50.
    bonds = [
        {"bond_id": "NEW", **LINKER},
        {"bond_id": "OLD", **LINKER, **GILT, "issue_date": "2002-01-15", "base_inflation": 102},
    ]
    for name, day, new, old in [("right", "2023-06-05", 98, 147), ("swapped", "2023-06-06", 145, 98)]:
        rows = f"price_date,bond_id,clean_price\n{day},NEW,{new}\n{day},OLD,{old}"
        write_input(tmp_path / "prices", **{name: rows})
    found = issues(tmp_path, bonds=bonds, inflation=RISING)
    assert [(i.check_name, i.file, i.row, i.message.split(". ")[0]) for i in found] == [
        (
            "suspect_price_basis",
            "prices/swapped.csv",
            2,
            "This price of NEW looks indexed: its index ratio is about 1.48",
        ),
        (
            "suspect_price_basis",
            "prices/swapped.csv",
            3,
            "This price of OLD looks real: its index ratio is about 1.5",
        ),
    ]


@pytest.mark.parametrize("market", ["us_tips", "uk_linkers"])
def test_real_linkers_are_clean(market):
    assert check_folder(real_data("linked", market)).issues == []


def test_a_fresh_download_of_the_real_cpi(tmp_path):
    published = pd.read_csv(real_data("linked", "published", "us_cpi_treasury_vs_bls.csv"), index_col="month")
    levels = pd.read_csv(real_data("linked", "us_tips", "inflation.csv"), index_col="month")
    levels.loc[published.index, "level"] = published["bls_level_now"]
    found = issues(tmp_path, inflation=levels.dropna().reset_index())
    assert len(found) == len(published) == 13
    for issue, figure in zip(found, published["treasury_level"], strict=True):
        assert f" {figure}" in issue.message


def test_real_gilts_dirty_prices_look_indexed(tmp_path):
    shutil.copytree(
        real_data("linked", "uk_linkers"),
        tmp_path / "in",
        ignore=shutil.ignore_patterns("prices.*"),
        copy_function=shutil.copyfile,
    )
    (tmp_path / "in").chmod(0o755)
    closes = pd.read_csv(real_data("linked", "published", "gilt_linker_closes.csv"))
    prices = closes[["bond_id", "price_date"]].assign(clean_price=closes["dirty_price"])
    assert [issue.check_name for issue in issues(tmp_path / "in", prices=prices)] == ["suspect_price_basis"]

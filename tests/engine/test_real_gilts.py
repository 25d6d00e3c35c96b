"""Eight years of real gilts, against the DMO's accrued interest and a published index, and run day by day."""

import shutil
from itertools import pairwise

import pandas as pd
import pytest

from reference.inputs import read_tables
from support.differences import differing_results
from support.publishing import run_publish
from support.warehouse import build, real_data, write_input

# The day before a month-end, the month-end, and the next month's first day.
DAYS = ("2017-06-29", "2017-06-30", "2017-07-03")
KNOWN_FROM = ("announce_date", "issue_date", "effective_date", "price_date", "rate_date")


@pytest.fixture(scope="module")
def gilts(tmp_path_factory):
    """With the Bank of England's holdings left in, as published gilt indices have them."""
    folder = tmp_path_factory.mktemp("gilts")
    gross = shutil.ignore_patterns("central_bank_holdings.csv")
    return build(
        shutil.copytree(real_data("uk_gilts"), folder / "input", ignore=gross), folder, data_tests=True
    )


def test_accrued_interest_is_the_dmos(gilts):
    """The DMO's figure is for the next UK business day, and is 0 from a gilt's last ex-dividend date."""
    dmo = pd.read_parquet(real_data("published", "dmo_gilt_analytics.parquet"))
    dmo["price_date"] = pd.to_datetime(dmo.price_date)
    days = sorted(dmo.price_date.unique())
    dmo["settlement_date"] = dmo.price_date.map(dict(pairwise(days)))
    ours = gilts.frame("""
        select bond_id, settlement_date, accrued, maturity_date - settlement_date as days_left
        from bond_daily join bond_terms using (bond_id)
    """)
    both = dmo.merge(ours, on=["bond_id", "settlement_date"], suffixes=("_dmo", ""))
    apart = both[~((both.accrued - both.accrued_dmo).abs() < 2e-6)]
    assert (len(both), both.bond_id.nunique(), len(apart)) == (81120, 63, 107)
    assert (apart.accrued_dmo == 0).all() and (apart.accrued < 0).all() and apart.days_left.max() <= 11


def test_gaps_to_the_published_index_are_small_and_do_not_build_up(gilts):
    """We have not read its rules, so this bounds the gap and does not close it."""
    levels = pd.read_csv(real_data("published", "sp_uk_gilt_index.csv"), index_col=0, parse_dates=True).level
    ours = gilts.frame("from index_monthly_returns where index_id = 'GILTS_ALL'").set_index("month_end")
    returns = {"published": levels.resample("ME").last().pct_change(), "ours": ours.return_pct / 100}
    months = pd.DataFrame(returns).dropna()
    gap_bp, whole_pct = 1e4 * (months.ours - months.published), 100 * ((1 + months).prod() - 1)
    assert len(months) == 80
    assert abs(gap_bp.mean()) < 1
    assert gap_bp.std() < 15
    assert abs(whole_pct.ours - whole_pct.published) < 0.5


def known_by(day, table):
    dates = table[[name for name in table if name in KNOWN_FROM]]
    return table[dates.replace("", "9999").min(axis="columns") <= day] if len(dates.columns) else table


@pytest.mark.long
def test_a_day_at_a_time_over_a_month_end_equals_a_fresh_build(tmp_path):
    given, releases = read_tables(real_data("uk_gilts")), tmp_path / "releases"
    for number, day in enumerate(DAYS, start=1):
        folder = write_input(
            tmp_path / "input", **{name: known_by(day, rows) for name, rows in given.items()}
        )
        kept = build(folder, tmp_path / "kept", releases=releases, data_tests=True)
        assert number == 1 or kept.value("select months_recalculated from warehouse_info") <= 3
        published = run_publish(kept.path, releases)
        assert f"Published release {number} " in published.stdout, published.stdout + published.stderr

    fresh = build(folder, tmp_path / "fresh")
    assert str(fresh.value("select max(level_date) from index_levels")) == DAYS[-1]
    assert differing_results(kept, fresh, skipped=["warehouse_info", "releases", "published_levels"]) == {}
    levels = "select index_id, level_date, level from {} order by all"
    issued = fresh.frame(levels.format("read_parquet(?)"), str(releases / "0*" / "levels.parquet"))
    pd.testing.assert_frame_equal(issued, fresh.frame(levels.format("index_levels")), rtol=1e-12)

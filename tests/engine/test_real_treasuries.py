"""Five years of real US Treasuries, against a separate calculation, a published index and a fund."""

from pathlib import Path

import pandas as pd
import pytest

from reference.compare import assert_same
from support.warehouse import real_data


@pytest.fixture(scope="module")
def monthly(treasuries):
    return treasuries.frame("select * from index_monthly_returns where index_id = 'UST' order by month_end")


def test_there_are_five_years_of_the_index_and_its_maturity_sectors(treasuries, monthly):
    assert list(monthly.month_end) == list(pd.date_range("2021-05-31", "2026-03-31", freq="ME"))
    spans = treasuries.rows(
        "select index_id, min(level_date)::text, max(level_date)::text"
        " from index_levels where index_id not similar to '(R.000FI|US_CORP|US_FALLEN|US_GOV_CORP).*'"
        " group by all"
    )
    suffixes = ("", "_1_3", "_3_5", "_5_7", "_7_10", "_10_PLUS")
    assert set(spans) == {(f"UST{suffix}", "2021-04-30", "2026-04-23") for suffix in suffixes}


def test_the_first_year_matches_a_separate_quantlib_calculation(monthly):
    expected = pd.read_csv(Path(__file__).parent / "cases" / "ust_first_year.csv")
    assert_same(monthly.head(12), expected, ["month_end"], tolerance=1e-6)


def test_gaps_to_the_published_index_are_small_and_cancel_out(monthly):
    """Its prices, fixing and settlement differ from ours, so this bounds the gap and does not close it."""
    published = pd.read_csv(
        real_data("published", "us_treasury_monthly_returns.csv"), parse_dates=["month_end"]
    )
    both = published.merge(monthly, on="month_end", suffixes=("_published", ""))
    gap_bp = 100 * (both.return_pct - both.return_pct_published)
    assert len(gap_bp) == 32
    assert abs(gap_bp.mean()) < 2
    assert gap_bp.std() < 15


def test_funds_that_close_at_4_pm_share_that_gap_and_we_follow_them_a_day_later(treasuries):
    """So TreasuryDirect's prices are probably taken earlier in the day."""
    bands = {"UST_1_3": "SHY", "UST_3_5": "IEI", "UST_5_7": "IEI", "UST_7_10": "IEF", "UST_10_PLUS": "VGLT"}
    closes, published = (
        pd.read_csv(real_data("published", name), index_col=0, parse_dates=True)
        for name in ("treasury_fund_closes.csv", "us_treasury_monthly_returns.csv")
    )
    both = treasuries.frame("from index_levels join index_analytics using (index_id, level_date)")
    ours = both.pivot(index="level_date", columns="index_id", values="level")
    sizes = both.groupby("index_id").market_value.mean()[list(bands)]
    funds = closes[list(bands.values())].set_axis(list(bands), axis="columns")
    days = funds.index.intersection(ours.index)

    def gap(their_levels, our_levels):
        return (their_levels.pct_change() - our_levels[list(bands)].pct_change()) @ (sizes / sizes.sum())

    month_ends = ours.resample("ME").last()
    published_gap = published.return_pct / 100 - month_ends.UST.pct_change()
    assert gap(funds.resample("ME").last(), month_ends).corr(published_gap) == pytest.approx(0.70, abs=0.01)
    today, tomorrow = gap(funds.loc[days], ours.loc[days]), ours.UST[days].pct_change().shift(-1)
    assert today.cov(tomorrow) / today.var() == pytest.approx(0.55, abs=0.01)


def test_a_funds_yields_differ_only_by_its_prices_and_its_rounding(treasuries):
    path = real_data("downloads", "ishares", "GOVT_holdings.csv")
    fund = pd.read_csv(path, skiprows=9, thousands=",", na_values="-", on_bad_lines="skip")
    ours = treasuries.frame("select * from bond_daily where price_date = '2021-12-31'")
    both = fund.merge(ours, left_on="CUSIP", right_on="bond_id")
    yield_gap_bp = 100 * (both.yield_pct - both["YTM (%)"])
    from_price_bp = (both.Price - both.clean_price) / both.dv01
    assert len(both) == 158
    assert (yield_gap_bp - from_price_bp).abs().max() < 1
    assert (both.modified_duration - both["Mod. Duration"]).abs().max() < 0.015

"""Performance and shadowing of WALK, which follows one random walk, against pandas."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from support.composite_scenarios import walk

LEVELS = walk(1)
RETURNS = LEVELS.pct_change().dropna()


@pytest.fixture(scope="module")
def performance(composites):
    rows = composites.frame(
        "select * exclude (index_id) from index_performance where index_id = 'WALK' order by 1"
    )
    return rows.set_index("level_date")


def gain(start, end):
    return 100 * (LEVELS[end] / LEVELS[start] - 1)


def gaps(warehouse, index_id, frequency):
    sql = "select * from official_gaps where index_id = ? and frequency = ? order by period_end"
    return warehouse.frame(sql, index_id, frequency).set_index("period_end")


def test_returns_to_date(performance):
    last = performance.loc["2023-05-10"]
    assert last.qtd_return_pct == approx(gain("2023-03-31", "2023-05-10"))
    assert last.ytd_return_pct == approx(gain("2022-12-30", "2023-05-10"))
    assert last.since_inception_return_pct == approx(gain("2021-11-15", "2023-05-10"))
    assert (1 + last.annualised_return_pct / 100) ** (541 / 365.25) == approx(
        LEVELS.iloc[-1] / LEVELS.iloc[0]
    )


def test_a_figure_is_empty_until_there_is_enough_history(performance):
    assert performance.apply(pd.Series.first_valid_index).astype(str).to_dict() == {
        "qtd_return_pct": "2022-01-03",
        "ytd_return_pct": "2022-01-03",
        "since_inception_return_pct": "2021-11-15",
        "annualised_return_pct": "2022-11-15",
        "volatility_pct": "2021-12-13",
        "volatility_1y_pct": "2022-11-15",
        "drawdown_pct": "2021-11-15",
        "max_drawdown_pct": "2021-11-15",
    }


def test_volatility(performance):
    year = RETURNS.rolling("365D")
    expected = (100 * year.std() * np.sqrt(year.count()))["2022-11-15":]
    assert performance.volatility_1y_pct["2022-11-15":].to_numpy() == approx(expected.to_numpy())
    assert performance.volatility_pct.iloc[-1] == approx(
        100 * RETURNS.std() * np.sqrt(len(RETURNS) * 365.25 / 541)
    )


def test_drawdown(performance):
    expected = 100 * (LEVELS / LEVELS.cummax() - 1)
    assert performance.drawdown_pct.to_numpy() == approx(expected.to_numpy(), abs=1e-9)
    assert performance.max_drawdown_pct.to_numpy() == approx(expected.cummin().to_numpy(), abs=1e-9)


def test_only_whole_quarters_and_years(composites):
    sql = "select period_type || ' ' || period_end, return_pct from index_period_returns where index_id = ?"
    assert dict(composites.rows(sql, "WALK")) == approx(
        {
            "quarter 2022-03-31": gain("2021-12-31", "2022-03-31"),
            "quarter 2022-06-30": gain("2022-03-31", "2022-06-30"),
            "quarter 2022-09-30": gain("2022-06-30", "2022-09-30"),
            "quarter 2022-12-31": gain("2022-09-30", "2022-12-30"),
            "quarter 2023-03-31": gain("2022-12-30", "2023-03-31"),
            "year 2022-12-31": gain("2021-12-31", "2022-12-30"),
        }
    )


@pytest.mark.parametrize("index_id", ["WALK", "WALK_DATED_LATE"])
@pytest.mark.parametrize(
    ("frequency", "count", "start", "end", "a_year"),
    [
        ("daily", len(RETURNS) - 1, "2022-06-14", "2022-06-15", (len(RETURNS) - 1) * 365.25 / 541),
        ("monthly", 17, "2022-05-31", "2022-06-30", 12),
    ],
)
def test_the_only_gap_is_the_one_put_in(composites, index_id, frequency, count, start, end, a_year):
    gap = -LEVELS[end] / LEVELS[start]  # The official level gains one basis point more.
    found = gaps(composites, index_id, frequency).gap_bp
    assert len(found) == count
    assert found[end] == approx(gap)
    assert found.drop(pd.Timestamp(end)).abs().max() < 1e-8
    sql = """select mean_gap_bp, largest_gap_bp, cumulative_gap_bp, tracking_error_bp
        from official_tracking where index_id = ? and frequency = ?"""
    # One gap among zeros has a sample standard deviation of its size over the root of the count.
    assert composites.rows(sql, index_id, frequency)[0] == approx(
        (gap / count, -gap, 10000 * (1 / 1.0001 - 1), -gap * np.sqrt(a_year / count))
    )


def test_a_gap_spans_a_day_that_the_official_series_misses(composites):
    row = gaps(composites, "WALK", "daily").loc["2022-03-09"]
    assert row.start_date == pd.Timestamp("2022-03-07")
    assert row.return_pct == approx(gain("2022-03-07", "2022-03-09"))


def test_official_levels_that_cannot_be_compared_warn(composites):
    sql = "select value, check_name from data_issues where check_name like 'official%'"
    assert dict(composites.rows(sql)) == {
        "WLAK": "official_unknown",
        "MISSPELT": "official_not_calculated",
        "DRIFT": "official_no_overlap",
        "WALK_MONTH_MISSED": "official_month_end_missing",
    }
    assert "for 2022-09, 2022-10." in composites.value(
        "select message from data_issues where value = 'WALK_MONTH_MISSED'"
    )

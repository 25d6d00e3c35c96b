"""Each rule by hand. The input is in support/composite_scenarios.py."""

import pandas as pd
import pytest
from pytest import approx

from support.composite_scenarios import CUTS


def column(warehouse, name, index_id):
    sql = f"select strftime(level_date, '%m-%d'), {name} from index_levels where index_id = ? order by 1"
    return dict(warehouse.rows(sql, index_id))


def levels(warehouse, index_id):
    sql = "select level from index_levels where index_id = ? order by level_date"
    return [level for (level,) in warehouse.rows(sql, index_id)]


def leg(warehouse, name, index_id, component_id):
    sql = f"select {name} from composite_weights where index_id = ? and component_id = ? order by level_date"
    return [value for (value,) in warehouse.rows(sql, index_id, component_id)]


def warned(warehouse, check_name):
    sql = "select value from data_issues where severity = 'warning' and check_name = ?"
    return {value for (value,) in warehouse.rows(sql, check_name)}


def test_weights_drift_until_the_month_ends(composites):
    # 150 long and 50 short become 165 and 45, then 181.5 and 45. February starts again from 150/50.
    assert levels(composites, "DRIFT") == approx([100, 120, 136.5, 136.5 * (1 + 1.5 * 0.1 - 0.5 * 0.2)])
    assert leg(composites, "open_weight", "DRIFT", "UP") == approx([1.5, 165 / 120, 1.5])
    assert leg(composites, "open_weight", "DRIFT", "DOWN") == approx([-0.5, -45 / 120, -0.5])
    assert list(column(composites, "mtd_return_pct", "DRIFT").values()) == approx([0, 20, 36.5, 5])


def test_daily_reweighting_with_cash_that_earns_nothing(composites):
    assert levels(composites, "DAILY") == approx([100, 120, 120 * 1.1, 120 * 1.1 * 0.9])
    assert leg(composites, "open_weight", "DAILY", "CASH") == [1, 1, 1]


def test_the_cash_weight_drifts_with_its_interest(composites):
    # 36% is 0.1% a day. The debt of 100 becomes 100.1, then 100.2001; the 200 invested becomes 220, then 242.
    assert levels(composites, "BORROWED")[:3] == approx([100, 220 - 100.1, 242 - 100.2001])
    assert leg(composites, "open_weight", "BORROWED", "CASH") == approx([-1, -100.1 / 119.9, -1])
    assert leg(composites, "contribution_pct", "BORROWED", "CASH")[0] == approx(-0.1)


def test_the_two_day_lag_counts_calculation_days_over_a_holiday_weekend(composites):
    # The days are Thursday 23, Friday 24, Tuesday 28, Wednesday 29 and Thursday 30 May.
    assert leg(composites, "day(source_date)", "LAGGED", "CASH") == [21, 22, 23, 24, 28]
    assert leg(composites, "contribution_pct", "LAGGED", "CASH") == approx(
        [1 / 360, 2 / 360, 3 * 4 / 360, 4 / 360, 5 / 360]
    )


@pytest.mark.parametrize(
    ("index_id", "year"), [("SONIA_CASH", 365), ("EONIA_CASH", 360), ("ESTR_IN_DOLLARS", 360)]
)
def test_european_rates_lag_one_day(composites, index_id, year):
    monday = 100 * (1 + 0.073 * 3 / year)
    assert levels(composites, index_id)[:3] == approx([100, monday, monday * (1 - 0.0365 / year)], rel=1e-12)


def test_cash_alone_is_in_its_own_currency_and_foreign_cash_warns(composites):
    assert composites.value("select currency from indices where index_id = 'SONIA_CASH'") == "GBP"
    assert warned(composites, "composite_cash_currency") == {"ESTR"}


@pytest.mark.parametrize(("index_id", "a_day"), [("SPREAD_360", 0.36 / 360), ("SPREAD_365", 0.73 / 365)])
def test_the_spread_is_charged_for_every_day_of_a_weekend(composites, index_id, a_day):
    expected = [-a_day * days for days in (1, 1, 4, 1, 1)]
    assert leg(composites, "contribution_pct", index_id, "SPREAD") == approx(expected)
    assert list(column(composites, "daily_return_pct", index_id).values())[1:] == approx(expected)


def test_a_third_friday_that_is_good_friday_reweights_after_thursday(composites):
    # Monday 21 April opens at the target. In May the Friday trades, and the Monday after it is reset.
    drifted = 62.5 / 112.5
    assert leg(composites, "open_weight", "FRIDAY", "EASTER") == approx(
        [0.5, 55 / 105, 0.5, drifted, drifted, drifted, 0.5]
    )
    assert levels(composites, "FRIDAY")[:4] == approx([100, 105, 110, 110 * (1 + 0.5 * 0.25)])


def test_a_closed_component_returns_nothing_even_if_its_currency_moves(composites):
    # London is closed on the 3rd and New York on the 4th. In dollars London is 250, 280, 280 and 288.75.
    # The 1st and the 9th, when only New York has a level, are outside the index.
    returns = column(composites, "daily_return_pct", "HOLIDAYS")
    assert list(returns) == ["07-02", "07-03", "07-04", "07-05", "07-08"]
    assert list(returns.values())[1:] == approx([2 / 2, 12 / 2, 3 / 2, 3.125 / 2])


def test_doubtful_components_warn(composites):
    assert warned(composites, "component_levels_missing") == {"HALTED"}
    assert warned(composites, "composite_ends_early") == {"HALTED"}
    assert warned(composites, "component_levels_ignored") == {"DAILY"}


def test_conversion_between_two_foreign_currencies(composites):
    assert levels(composites, "IN_EUROS") == approx([100, 112 * 1.1, 112 * 1.1, 115.5 * 1.1])


def test_a_level_that_reaches_zero_ends_the_index(composites):
    # Short an index that triples.
    assert column(composites, "level", "RUIN") == approx({"01-29": 100, "01-30": 90, "01-31": 0})
    assert column(composites, "daily_return_pct", "RUIN")["01-31"] == -100
    assert warned(composites, "composite_level_zero") == {"RUIN"}


def test_a_composite_of_composites(composites):
    expected = [100, 120, 120 * (1 + (0.1375 + 0.1) / 2), 134.25 * (1 + (0.05 - 0.1) / 2)]
    assert levels(composites, "A_NEST") == approx(expected)
    assert levels(composites, "A_NEST_TWO_DEEP") == approx(expected)
    assert levels(composites, "A_NEST_IN_DOLLARS") == approx([100, 112, 112, 115.5])


def test_a_composite_ends_with_one_that_it_holds(composites):
    assert levels(composites, "HOLDS_RUIN") == approx([100, 108, 108 * (1 - 0.1 + 0.09)])
    assert warned(composites, "composite_component_ended") == {"HOLDS_RUIN"}


def test_a_skipped_composite_says_what_it_lacks(composites):
    no_shared_day = "lacks a day on which all its components have a level"
    expected = {
        "MISSPELT": "lacks levels of DWON",
        "HOLDS_MISSPELT": "lacks levels of DWON",
        "NO_RATE": "lacks cash_rates for GBP_1M",
        "APART": no_shared_day,
        "AFTER_RUIN": no_shared_day,
    }
    assert warned(composites, "composite_skipped") == set(expected)
    expected["R3000FI_HY_R3000FI_IG_TR"] = "lacks levels of R3000FI_HY, R3000FI_IG"
    statuses = dict(composites.rows("select index_id, status from indices"))
    assert {index_id: statuses[index_id] for index_id in expected} == expected
    assert composites.value("select count(*) from index_levels where index_id in ?", list(expected)) == 0


@pytest.mark.parametrize("reweighting", ["month_end", "third_friday"])
@pytest.mark.parametrize("cut", CUTS)
def test_cutting_the_input_changes_no_earlier_result(composites, reweighting, cut):
    for table in ["index_levels", "composite_weights", "index_performance"]:
        labels = "index_id, component_id" if table == "composite_weights" else "index_id"
        sql = f"select * exclude ({labels}) from {table} where index_id = ? and level_date <= ? order by all"
        pd.testing.assert_frame_equal(
            composites.frame(sql, f"{reweighting}_{cut}", cut),
            composites.frame(sql, f"{reweighting}_2023-12-31", cut),
            rtol=1e-12,
        )


@pytest.mark.parametrize(
    ("cut", "last_month"),
    [("2022-07-28", "2022-06-30"), ("2022-07-29", "2022-07-31"), ("2022-08-31", "2022-08-31")],
)
def test_only_whole_months_have_a_return(composites, cut, last_month):
    # The index starts on 15 November 2021. 29 July 2022 was that month's last weekday.
    sql = "select min(month_end)::text, max(month_end)::text from index_monthly_returns where index_id = ?"
    assert composites.rows(sql, f"month_end_{cut}") == [("2021-12-31", last_month)]

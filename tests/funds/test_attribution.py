"""Attribution and exposures against a published example and against arithmetic."""

from math import log

from pytest import approx

from support.fund_market import COUPON, PAYS


def effects(funds, portfolio_id, month_end="2024-05-31"):
    query = """select group_id, allocation_pct, selection_pct from portfolio_attribution
        where portfolio_id = ? and month_end = ? and dimension = 'industry'"""
    return {group: pair for group, *pair in funds.rows(query, portfolio_id, month_end)}


def test_bacons_example(funds):
    """Carl Bacon, Practical Portfolio Performance Measurement and Attribution (2nd edition, 2008),
    chapter 5, with industries for his UK, Japanese and US equities. The figures are as other libraries'
    tests quote them."""
    returns = """select return_pct, benchmark_return_pct from portfolio_returns
        where portfolio_id = 'TEXTBOOK' and month_end = '2024-05-31'"""
    assert funds.rows(returns) == [approx((8.3, 6.4))]
    assert effects(funds, "TEXTBOOK") == {
        "ENERGY": approx([0, 4.0]),
        "UTILITIES": approx([-1.04, -0.3]),
        "TECHNOLOGY": approx([-0.16, -0.6]),
    }


def test_the_steps_either_side_of_a_trade_are_linked_by_carinos_factors(funds):
    def carino(fund, benchmark):
        return log(fund / benchmark) / (fund - benchmark)

    # Values of PAYS, an industrial, and ZERO, in energy, at each step's ends. The index keeps its coupon.
    fund = [((PAYS["april"], 0), (PAYS["trade"] + COUPON, 0)), ((PAYS["trade"], 168), (PAYS["may"], 164))]
    index = [(PAYS["april"], 80), (PAYS["trade"] + COUPON, 84), (PAYS["may"] + COUPON, 82)]
    growths = [
        (sum(end) / sum(start), sum(index[n + 1]) / sum(index[n])) for n, (start, end) in enumerate(fund)
    ]
    whole = carino(growths[0][0] * growths[1][0], growths[0][1] * growths[1][1])
    expected = {"INDUSTRIALS": [0, 0], "ENERGY": [0, 0]}
    for n, (start, end) in enumerate(fund):
        for bond, totals in enumerate(expected.values()):
            scale, group = 100 * carino(*growths[n]) / whole, index[n + 1][bond] / index[n][bond]
            totals[0] += (
                scale * (start[bond] / sum(start) - index[n][bond] / sum(index[n])) * (group - growths[n][1])
            )
            totals[1] += scale * (end[bond] - start[bond] * group) / sum(start)
    assert effects(funds, "TRADER") == {group: approx(pair, abs=1e-10) for group, pair in expected.items()}


def test_cash_carried_past_a_month_end_is_a_group_of_its_own(funds):
    weight = COUPON / (PAYS["may"] + COUPON + 82)
    benchmark_pct = 100 * ((PAYS["june"] + 86) / (PAYS["may"] + 82) - 1)
    assert effects(funds, "SLEEPER", "2024-06-30")["CASH"] == approx([-weight * benchmark_pct, 0])


def test_active_weight_and_duration(funds):
    """Every bond is a zero at 100 that matures on 31 May 2034, so each has the same duration: its life."""
    duration = 10 + 1 / 12
    rows = funds.rows(
        """select group_id, active_weight, active_duration_contribution from portfolio_exposures
        where portfolio_id = 'TEXTBOOK' and level_date = '2024-04-30' and dimension = 'industry'"""
    )
    assert {group: pair for group, *pair in rows} == {
        "ENERGY": approx([0, 0], abs=1e-12),
        "UTILITIES": approx([0.1, 0.1 * duration]),
        "TECHNOLOGY": approx([-0.1, -0.1 * duration]),
    }


def test_exposures_are_there_at_each_trade_and_month_end_and_on_the_latest_day(sample):
    days = sample.rows(
        "select distinct level_date::varchar from portfolio_exposures where portfolio_id = 'SYN_CREDIT'"
    )
    assert {day for (day,) in days} >= {"2025-10-31", "2026-02-12", "2026-02-27", "2026-10-30", "2026-11-25"}


def test_trades_make_the_same_steps_as_lists(funds):
    """In July, BOOK's only trade is a redemption. The other fund also has a step on every other day."""
    query = """select group_id, carry_pct, other_pct from portfolio_effects
        where portfolio_id = ? and month_end = '2024-07-31' and period = 'month' and dimension = 'bond'
        order by 1"""
    assert funds.rows(query, "BOOK") == [approx(row, abs=1e-10) for row in funds.rows(query, "BOOK_BOTH")]


def test_a_fund_that_holds_its_index_cash_and_all_has_nothing_active(funds):
    for table, columns in [
        ("portfolio_effects", ".*_pct"),
        ("portfolio_exposures", "active_.*"),
        ("portfolio_returns", "^active_return_pct"),
    ]:
        found = funds.frame(f"select columns('{columns}') from {table} where portfolio_id = 'SHADOW'")
        assert len(found) and found.notna().all(axis=None) and found.abs().max(axis=None) < 1e-10
    levels = funds.frame("from portfolio_levels where portfolio_id = 'SHADOW'")
    assert list(levels.modified_duration) == approx(list(levels.benchmark_duration))


def test_what_trades_gain_against_the_close_is_their_effect(funds):
    """DAY_TRADER makes 2 points on 1m, out of 1m."""
    query = """select group_id, trading_pct from portfolio_effects where portfolio_id = 'DAY_TRADER'
        and month_end = '2024-05-31' and period = 'month' and dimension = 'industry' and trading_pct != 0"""
    assert funds.rows(query) == [("ENERGY", approx(2))]

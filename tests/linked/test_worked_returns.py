"""Linkers and floaters through Figure 1, in indices and in funds, against arithmetic that is shown here."""

from datetime import date

import pandas as pd
import pytest
from pytest import approx

from support import linked_cases as market
from support.linked_cases import CALLED, JOINER, MILLION, START, price, ratio
from support.warehouse import build

FEBRUARY, MARCH, APRIL = date(2024, 2, 29), date(2024, 3, 31), date(2024, 4, 30)
LAST_OF_MARCH = date(2024, 3, 29)
TIPS_COUPON, GILT_COUPON = date(2024, 3, 15), date(2024, 3, 5)


@pytest.fixture(scope="session")
def cases(linked):
    return linked


def row(cases, table, **key):
    [found] = cases.frame(
        f"from {table} where {' and '.join(f'{name} = ?' for name in key)}", *key.values()
    ).itertuples()
    return found


def day(cases, bond_id, price_date):
    return row(cases, "bond_daily", bond_id=bond_id, price_date=price_date)


def tips_dirty(settles, priced=None):
    """2% twice a year, on 15 March and 15 September."""
    since, days = (date(2023, 9, 15), 182) if settles < TIPS_COUPON else (TIPS_COUPON, 184)
    return price("TIPS", priced or settles) + (settles - since).days / days


def members(cases, index_id, rebalance_date):
    sql = "select bond_id from index_constituents where index_id = ? and rebalance_date = ?"
    return {bond_id for (bond_id,) in cases.rows(sql, index_id, rebalance_date)}


def test_each_kind_is_in_its_own_indices_and_size_is_tested_on_unindexed_par(cases):
    assert 4.9 * ratio(FEBRUARY) > 5
    assert members(cases, "UST", FEBRUARY) == {"NOTE"}
    assert members(cases, "UST_TIPS", FEBRUARY) == members(cases, "UST_TIPS_5_7", FEBRUARY) == {"TIPS"}
    assert members(cases, "UST_FRN", FEBRUARY) == {"FRN"}
    # No market here is large enough for the WGBI.
    assert members(cases, "WGBI", FEBRUARY) == set()
    assert members(cases, "WORLD_LINKERS", START) == {"TIPS", "GILT_HELD", "GILT_8", "JGBI"}
    assert members(cases, "WORLD_LINKERS", FEBRUARY) == {"TIPS", "GILT_HELD", "GILT_8", "JGBI", JOINER}


def test_a_linkers_return_and_its_parts(cases):
    opening, closing = tips_dirty(FEBRUARY), tips_dirty(MARCH, LAST_OF_MARCH)
    value = opening * ratio(FEBRUARY)
    month = row(cases, "index_monthly_returns", index_id="UST_TIPS", month_end=MARCH)
    assert month.return_pct == approx(
        100 * ((closing * ratio(MARCH) + ratio(TIPS_COUPON)) / value - 1), abs=1e-10
    )
    assert month.price_return_pct == approx(100 * 0.29 / opening)
    assert month.coupon_return_pct == approx(100 * (16 / 184 + 1 - 167 / 182) / opening)
    uplift = closing * (ratio(MARCH) - ratio(FEBRUARY)) + ratio(TIPS_COUPON) - ratio(FEBRUARY)
    assert month.inflation_return_pct == approx(100 * uplift / value)
    held = row(cases, "index_constituents", index_id="UST_TIPS", rebalance_date=FEBRUARY)
    assert (held.par, held.market_value) == approx((1e10, 1e8 * value))


def test_deflation_takes_value_away(cases):
    """February's days lie between November's 307 and December's 305.5."""
    assert (
        row(cases, "index_monthly_returns", index_id="UST_TIPS", month_end=FEBRUARY).inflation_return_pct
        < -0.4
    )


def test_real_and_nominal_yields_stay_apart(cases):
    linker, index = (
        day(cases, "TIPS", APRIL),
        row(cases, "index_analytics", index_id="UST_TIPS", level_date=APRIL),
    )
    assert pd.isna(
        [linker.yield_pct, linker.yield_to_worst_pct, linker.local_yield_pct, index.yield_pct]
    ).all()
    growth, first = 1 + linker.real_yield_pct / 200, 138 / 184
    assert sum(growth ** -(first + n) for n in range(12)) + 100 / growth ** (first + 11) == approx(
        tips_dirty(APRIL)
    )
    assert (index.real_yield_pct, index.modified_duration) == approx(
        (linker.real_yield_pct, linker.modified_duration)
    )
    assert index.dv01 == approx(1e8 * tips_dirty(APRIL) * ratio(APRIL) * linker.modified_duration / 1e4)
    assert pd.isna(row(cases, "portfolio_analytics", portfolio_id="TRACKER", level_date=APRIL).yield_pct)


def test_an_empty_base_is_the_reference_level_of_the_accrual_start(cases):
    assert day(cases, "TIPS_NO_BASE", APRIL).index_ratio == ratio(APRIL, market.reference(date(2023, 10, 15)))


@pytest.mark.parametrize("on", [date(2024, 4, 9), date(2024, 4, 10), date(2024, 4, 11)])
def test_japan_counts_from_the_tenth(cases, on):
    assert day(cases, "JGBI", on).index_ratio == ratio(on, start_day=10, places=3) != ratio(on)


@pytest.mark.parametrize("bond_id", ["TIPS_FLOORED", "TIPS_UNFLOORED"])
def test_the_floor_holds_up_the_principal_and_not_the_coupon(cases, bond_id):
    at_maturity = ratio(date(2024, 4, 15), 400)
    paid = cases.value(
        """select sum(interest_paid + principal_paid + uplift_paid) from intermediate.int_cash_flows
        where bond_id = ? and payment_date = '2024-04-15'""",
        bond_id,
    )
    assert at_maturity < 0.8
    assert paid == approx(at_maturity + (100 if bond_id == "TIPS_FLOORED" else 100 * at_maturity))


def test_who_joins_ex_dividend_gets_neither_the_coupon_nor_its_uplift(cases):
    """The gilts pay on 5 March. Sterling cash earns 0.01% a day."""
    opening = price(JOINER, FEBRUARY) - 5 / 182
    closing = (price(JOINER, LAST_OF_MARCH) + 26 / 184) * ratio(MARCH)
    coupon = ratio(GILT_COUPON) * (1 + 26 * 0.0001)
    expected = {
        JOINER: closing / (opening * ratio(FEBRUARY)),
        "GILT_HELD": (closing + coupon) / ((opening + 1) * ratio(FEBRUARY)),
    }
    for bond_id, growth in expected.items():
        found = row(cases, "bond_contributions", index_id="WORLD_LINKERS", month_end=MARCH, bond_id=bond_id)
        assert found.return_pct == approx(100 * (growth - 1), abs=1e-10)
        workings = row(cases, "bond_return_workings", bond_id=bond_id, price_date=LAST_OF_MARCH)
        assert workings.reinvested_return_pct == approx(found.return_pct, abs=1e-10)
        held = row(
            cases, "index_holdings", index_id="WORLD_LINKERS", level_date=LAST_OF_MARCH, bond_id=bond_id
        )
        assert held.cash == approx(0 if bond_id == JOINER else 1e8 * ratio(GILT_COUPON) / 0.8, abs=1e-6)


def test_an_eight_month_gilt_is_quoted_with_its_inflation(cases):
    """March's coupon takes July's 303, and September's takes January's 308.4. Both round down."""
    march, september = 2.9134, 2.9653
    assert (march + 0.00006, september + 0.00008) == approx((1.25 * 303 / 130, 1.25 * 308.4 / 130), abs=1e-5)
    opening = price("GILT_8", FEBRUARY) + march * 160 / 182
    closing = price("GILT_8", LAST_OF_MARCH) + september * 9 / 184
    found = day(cases, "GILT_8", LAST_OF_MARCH)
    assert (found.index_ratio, found.price_ratio) == approx((303 / 130, 1))
    assert found.mtd_return_pct == approx(100 * ((closing + march) / opening - 1), abs=1e-10)
    parts = row(cases, "bond_contributions", index_id="WORLD_LINKERS", month_end=MARCH, bond_id="GILT_8")
    inflation = price("GILT_8", LAST_OF_MARCH) * (1 - 302.5 / 303)
    assert parts.inflation_contribution_pct / parts.weight == approx(100 * inflation / opening)


def test_a_treasury_floater_earns_its_rate_and_margin_each_day(cases):
    """It pays on 30 April, for 90 days at 5.58%, which is 0.0155 a day."""
    month = row(cases, "index_monthly_returns", index_id="UST_FRN", month_end=APRIL)
    assert month.return_pct == month.coupon_return_pct == approx(100 * 30 * 0.0155 / (100 + 60 * 0.0155))
    index = row(cases, "index_analytics", index_id="UST_FRN", level_date=APRIL)
    assert (index.discount_margin_bp, index.coupon_pct) == approx((18, 5.58))
    assert day(cases, "FRN", APRIL).yield_pct == approx(5.58)


def test_a_note_that_fixes_in_advance_has_duration_to_its_next_coupon(cases):
    found = day(cases, "TERM", TIPS_COUPON)
    periods = [92, 92, 91, 90, 92, 92, 91, 90]
    assert found.discount_margin_bp == approx(90)
    assert found.modified_duration == approx(92 / 360 / (1 + 0.054 * 92 / 360))

    def value(rate):
        left = 100
        for days in reversed(periods):
            left = (left + 5.4 * days / 360) / (1 + rate * days / 360)
        return left

    assert found.margin_duration == approx((value(0.05399) - value(0.05401)) / 0.00002 / 100, rel=1e-5)
    assert day(cases, "CAPPED", APRIL).accrued == approx(46 * 0.01)


def test_a_call_pays_floating_or_indexed_accrued_interest(cases):
    sql = """select interest_paid + principal_paid + uplift_paid from intermediate.int_cash_flows
        where bond_id = ? and kind = 'call'"""
    assert cases.value(sql, "TERM_CALLED") == approx(101 + 26 * 0.015)
    assert cases.value(sql, "TIPS_CALLED") == approx((101 + 26 / 184) * ratio(CALLED))


def test_a_floater_in_default_loses_its_accrued_interest_and_has_no_risk_figures(cases):
    found = day(cases, "FAILS", APRIL)
    assert (found.accrued, found.mtd_return_pct) == approx((0, 100 * (100 / (100 + 16 * 0.015) - 1)))
    assert pd.isna([found.yield_pct, row(cases, "bond_risk", bond_id="FAILS", price_date=APRIL).oas_bp]).all()


def test_a_fixed_to_float_bond_goes_on_as_a_floater(cases):
    """It pays a fixed 3 on 15 March. The shifted period to the 31st has 8 single days and 2 weekends."""
    compounded = round(100 * (1.0001**8 * 1.0003**2 - 1) * 360 / 14, 5)
    accrued = (compounded + 0.9) * 16 / 360
    found = day(cases, "TURNS", LAST_OF_MARCH)
    assert found.accrued == approx(accrued, abs=1e-12)
    assert found.mtd_return_pct == approx(100 * ((103 + accrued) / (100 + 6 * 164 / 360) - 1))
    assert found.discount_margin_bp == approx(90, abs=0.5)
    assert found.average_life_years == approx(714 / 365.25)
    assert pd.isna(day(cases, "TURNS", FEBRUARY).discount_margin_bp)


def test_breakeven_is_the_flat_curve_less_the_real_yield(cases):
    for bond_id in ("TIPS", "GILT_8"):
        risk = row(cases, "bond_risk", bond_id=bond_id, price_date=APRIL)
        found = day(cases, bond_id, APRIL)
        assert risk.breakeven_inflation_pct == approx(market.CURVE_PCT - found.real_yield_pct, abs=1e-7)
        assert risk.spread_duration == approx(found.modified_duration, rel=1e-3)
        assert pd.isna([risk.oas_bp, risk.z_spread_bp]).all()
    index = row(cases, "index_risk", index_id="UST_TIPS", level_date=APRIL)
    assert (index.breakeven_inflation_pct, index.coverage) == approx(
        (4 - day(cases, "TIPS", APRIL).real_yield_pct, 1)
    )


def test_a_floaters_risk_is_to_its_spread_and_hardly_to_rates(cases):
    risk, found = row(cases, "bond_risk", bond_id="TERM", price_date=APRIL), day(cases, "TERM", APRIL)
    assert (risk.oas_bp, risk.spread_duration) == (found.discount_margin_bp, found.margin_duration)
    assert (risk.effective_duration, risk.key_rate_6m) == approx((46 / 360, 46 / 360), rel=0.03)
    sql = "select return_pct from intermediate.int_bond_scenarios where bond_id = 'TERM' and scenario_id = ?"
    last = day(cases, "TERM", market.END)
    assert cases.value(sql, "SPREADS_UP_50") == approx(-0.5 * last.margin_duration, rel=0.01)
    assert cases.value(sql, "RATES_UP_100") == approx(-last.modified_duration, rel=0.03)


def test_effects_leave_nothing_unexplained(cases):
    effects = cases.frame(
        """select index_id, inflation_pct, inflation_return_pct, carry_pct, spread_pct, other_pct, total_pct
        from index_effects join index_monthly_returns using (index_id, month_end)
        where index_id in ('UST_TIPS', 'UST_FRN', 'WORLD_LINKERS')"""
    ).set_index("index_id")
    assert len(effects) == 12
    assert list(effects.inflation_pct) == list(effects.inflation_return_pct)
    assert effects.other_pct.abs().max() < 1e-9
    floaters = effects.loc["UST_FRN"]
    assert list(floaters.carry_pct) == approx(list(floaters.total_pct), rel=0.02)
    tips = row(cases, "index_effects", index_id="UST_TIPS", month_end=MARCH)
    # The real yield, on the bond for the whole month, less that on its coupon once paid.
    growth = 1 + day(cases, "TIPS", FEBRUARY).real_yield_pct / 200
    carry = growth ** (15 / 182 + 16 / 184) - 1 - (growth ** (16 / 184) - 1) / tips_dirty(FEBRUARY)
    assert tips.carry_pct == approx(100 * carry)


def test_a_fund_values_each_kind_and_keeps_what_it_pays(cases):
    positions = cases.frame("from portfolio_positions where portfolio_id = 'MIXED' and level_date = ?", APRIL)
    values = dict(zip(positions.bond_id, positions.market_value * 100 / MILLION, strict=True))
    paid = [
        1 + ratio(TIPS_COUPON) + 3 + 90 * 0.0155,
        ratio(date(2024, 4, 15), 400) + 100,
        ratio(TIPS_COUPON) + (101 + 26 / 184) * ratio(CALLED),
    ]
    assert values["TIPS"] == approx(tips_dirty(APRIL) * ratio(APRIL))
    assert values["FRN"] == approx(100)
    assert values["CASH_USD"] == approx(sum(paid))
    assert cases.value("select min(covered_share) from portfolio_levels where portfolio_id = 'MIXED'") == 1


def test_a_trade_in_a_linker_costs_its_indexed_price(cases):
    cost = (tips_dirty(market.TRADED) + market.PAID_OVER) * ratio(market.TRADED) * MILLION / 200
    cash = row(cases, "portfolio_positions", portfolio_id="TRADER", level_date=FEBRUARY, bond_id="CASH_USD")
    assert cash.market_value == approx(MILLION - cost)


def active_effects(cases, fund, month_end):
    return cases.frame(
        """select sum(columns('_pct$')) from portfolio_effects
        where portfolio_id = ? and month_end = ? and period = 'month' and dimension = 'bond'""",
        fund,
        month_end,
    ).iloc[0]


def test_a_fund_that_holds_its_index_has_no_active_effect(cases):
    for month_end in (FEBRUARY, MARCH):
        assert active_effects(cases, "TRACKER", month_end).abs().max() < 1e-9


def test_a_funds_inflation_effect(cases):
    """Half a million of par from 14 February, in a fund of a million, against a benchmark with none."""
    effects = active_effects(cases, "TRADER", FEBRUARY)
    since_rebalance = [tips_dirty(on) * (ratio(on) - ratio(START)) for on in (market.TRADED, FEBRUARY)]
    assert effects.inflation_pct == approx((since_rebalance[1] - since_rebalance[0]) / 2, rel=0.005)
    assert effects.trading_pct == approx(-market.PAID_OVER * ratio(market.TRADED) / 2, rel=0.005)
    assert effects.other_pct == approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("bond_id", "column", "advice"),
    [
        ("AUSSIE", "country", "We lack the method of AU linkers in AUD"),
        ("BTP_ITALIA", "country", "We lack the method of IT linkers in EUR on IT_FOI"),
        ("OLD_LINKER", "inflation_id", "Give each its inflation_id"),
        ("ODD_LAG", "inflation_lag_months", "No convention of US has a lag of 8 months"),
        ("NO_SERIES", "inflation_id", "The table inflation has no row for US_PCE"),
        ("OLD_FLOATER", "rate_id", "Give each its rate_id and margin_pct"),
        ("NO_MARGIN", "margin_pct", "Give each its margin_pct"),
        ("ODD_RATE", "rate_id", "We do not know how a coupon follows PRIME"),
    ],
)
def test_a_bond_that_cannot_be_valued_is_named_and_has_no_figures(cases, bond_id, column, advice):
    issue = row(cases, "(from data_issues where check_name like '%not_calculated')", value=bond_id)
    assert (issue.file, issue.row, issue.column) == (
        "bonds.csv",
        list(market.BONDS).index(bond_id) + 2,
        column,
    )
    assert advice in issue.message
    assert cases.rows("from bond_daily where bond_id = ?", bond_id) == []


def test_a_missing_fixing_is_never_guessed(cases):
    """The period is shifted by five days, so that fixing is earned on the 19th."""
    issue = row(cases, "data_issues", check_name="missing_fixing", issue_date=date(2024, 3, 20))
    assert "ESTR has no fixing for 2024-03-12" in issue.message and "GAPPED from 2024-03-20" in issue.message
    assert cases.value("select max(price_date) from bond_daily where bond_id = 'GAPPED'") == date(2024, 3, 19)
    causes = cases.rows(
        """select bond_id, not_valued_because from portfolio_positions
        where portfolio_id = 'WITH_GAP' and level_date = ? and market_value is null order by 1""",
        APRIL,
    )
    assert causes == [
        ("GAPPED", "a fixing is missing"),
        ("OLD_FLOATER", "its coupon floats or is linked to inflation"),
    ]
    assert row(
        cases, "portfolio_returns", portfolio_id="WITH_GAP", month_end=APRIL
    ).active_return_pct == approx(0, abs=0.01)


def test_a_figure_that_an_index_needs_stops_the_build(tmp_path):
    given = market.tables()
    inflation = [
        r for r in given["inflation"] if (r["inflation_id"], r["month"]) != ("US_CPI", date(2024, 3, 1))
    ]
    rates = given["cash_rates"].query(
        "not (rate_id == 'UST_13W' and rate_date == @pd.Timestamp('2024-02-12').date())"
    )
    folder = market.write(tmp_path / "input", inflation=inflation, cash_rates=rates)
    failed = build(folder, tmp_path, select="+int_profile_checks", check=False)
    output = " ".join(failed.output.split())
    assert failed.returncode != 0
    assert "inflation.csv, row 12" in output
    # The first of May needs February's figure alone.
    assert "US_CPI has no level for March 2024" in output and "such as TIPS from 2024-05-02" in output
    assert "UST_13W has no recent fixing for 2024-02-14" in output

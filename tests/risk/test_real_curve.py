"""Real Treasuries on the Treasury's real curve. Both spread and excess return should be near zero."""

import numpy as np
import pandas as pd
import QuantLib as ql
from pytest import approx
from scipy.optimize import brentq

from support.risk_market import quantlib_curve, spreaded

OPENED, CLOSED = "2022-08-31", "2022-09-30"
EFFECTS = ["carry", "roll_down", "shift", "shape", "spread"]


def test_the_treasury_index_has_almost_no_spread(treasuries):
    risk = treasuries.frame("""
        from index_risk where index_id = 'UST' and level_date < '2026-04-01'
        qualify level_date = max(level_date) over (partition by last_day(level_date))
    """)
    assert len(risk) == 60 and (risk.coverage == 1).all()
    assert abs(risk.oas_bp.mean()) < 3
    assert risk.oas_bp.abs().max() < 10


def test_the_treasury_index_has_almost_no_excess_return(treasuries):
    months = treasuries.frame("from index_excess_returns where index_id = 'UST' and month_end < '2026-04-01'")
    assert len(months) == 59
    assert months.local_return_pct.std() > 1.5
    assert abs(months.excess_return_pct.mean()) < 0.01
    assert months.excess_return_pct.std() < 0.07


def quantlib_effects(row, opening, closing):
    """Five valuations of QuantLib's own bond, with the cash that it paid, and then its opening price."""
    start, end = (ql.DateParser.parseISO(day) for day in (OPENED, CLOSED))
    first, last = (ql.Date.from_date(day) for day in (row.accrual_start_date, row.maturity_date))
    rules = (
        ql.NullCalendar(),
        ql.Unadjusted,
        ql.Unadjusted,
        ql.DateGeneration.Backward,
        ql.Date.isEndOfMonth(last),
    )
    schedule = ql.Schedule(first, last, ql.Period("6M"), *rules)
    days = ql.ActualActual(ql.ActualActual.ISMA, schedule)
    bond = ql.FixedRateBond(0, 100, schedule, [row.coupon_rate / 100], days, ql.Unadjusted)

    def on_curve(day, points, spread, shift=0):
        curve = spreaded(quantlib_curve(points, ((0, shift),)), spread)
        flows = [flow for flow in bond.cashflows() if flow.date() > day]
        return sum(flow.amount() * curve.discount(days.yearFraction(day, flow.date())) for flow in flows)

    price, basis = row.opening_price + bond.accruedAmount(start), (days, ql.Compounded, ql.Semiannual)
    rate = brentq(lambda rate: bond.dirtyPrice(rate, *basis, start) - price, 0, 0.1, xtol=1e-14)
    spread = brentq(lambda spread: on_curve(start, opening, spread) - price, -0.02, 0.02, xtol=1e-14)
    keys = (0.5, 2, 5, 10, 20, 30)
    shift = np.mean([dict(closing)[tenor] - dict(opening)[tenor] for tenor in keys]) / 100
    values = [
        price - sum(flow.amount() for flow in bond.cashflows() if start < flow.date() <= end),
        bond.dirtyPrice(rate, *basis, end),
        on_curve(end, opening, spread),
        on_curve(end, opening, spread, shift),
        on_curve(end, closing, spread),
        row.closing_price + bond.accruedAmount(end),
    ]
    return [*np.diff(values), price]


def test_each_effect_of_september_2022_is_quantlibs(treasuries):
    bonds = treasuries.frame(
        """select bond_id, par, terms.coupon_rate, terms.accrual_start_date, terms.maturity_date,
            opening.clean_price as opening_price, closing.clean_price as closing_price, effects.*
        from index_constituents
        inner join intermediate.int_bond_terms as terms using (bond_id)
        inner join intermediate.int_bond_effects as effects using (bond_id, rebalance_date)
        inner join (from staging.stg_prices where price_date = $1::date) as opening using (bond_id)
        inner join (from staging.stg_prices where price_date = $2::date) as closing using (bond_id)
        where index_id = 'UST' and rebalance_date = $1::date and effects.level_date = $2::date""",
        *(OPENED, CLOSED),
    )
    query = "select tenor_years, rate from staging.stg_curves where curve_date = ?::date order by 1"
    curves = [tuple(treasuries.rows(query, day)) for day in (OPENED, CLOSED)]
    theirs = pd.DataFrame(
        [quantlib_effects(row, *curves) for row in bonds.itertuples()], columns=[*EFFECTS, "price"]
    )
    assert len(bonds) > 250
    assert bonds[EFFECTS[:4]].to_numpy() == approx(theirs[EFFECTS[:4]].to_numpy(), abs=1e-6)
    ours = treasuries.frame("from index_effects where index_id = 'UST' and month_end = ?::date", CLOSED).iloc[
        0
    ]
    expected = 100 * (bonds.par @ theirs[EFFECTS]) / (bonds.par @ theirs.price)
    assert [ours[f"{name}_pct"] for name in EFFECTS] == approx(list(expected), abs=1e-6)

"""OAS and effective duration on QuantLib's Hull-White tree, for a random sample of callable bond-days.

The sample is drawn from the dollar bonds that a CallableFixedRateBond describes. QuantLib has no call on any
day, so such a bond gets a call at every step. Accuracy is the distance from our own tree with four times the
steps and nodes.
"""

import runpy
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from time import perf_counter
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import QuantLib as ql

from benchmarks.jobs.agreement import DisagreementError
from groundrules.project import project_dir

Points = Sequence[tuple[float, float]]

SAMPLE_SIZE = 100
STEPS_A_YEAR, FINER_STEPS_A_YEAR = (4, 12, 24), (48, 96)
MAX_OAS_GAP_BP, MAX_DURATION_GAP, NEGLIGIBLE_YEARS = 2, 0.02, 0.005
MEAN_REVERSION, VOLATILITY, MOVE, NOTICE_DAYS = 0.03, 0.01, 0.0025, 30
DAY_COUNT = ql.Thirty360(ql.Thirty360.BondBasis)
TREE = project_dir() / "models" / "intermediate" / "12_risk" / "int_call_risk.py"
SAMPLE = """
    create temp table drawn as
    select * from bond_risk
    inner join (select bond_id, price_date, clean_price from bond_daily) using (bond_id, price_date)
    inner join intermediate.int_bond_terms using (bond_id)
    where is_callable and oas_bp is not null and currency = 'USD' and coupon_type = 'fixed'
        -- Days after the 27th have no even half-years in QuantLib's 30/360.
        and day_count = '30/360' and day(maturity_date) < 28 and day(settlement_date) < 28
        and coupon_frequency = 2
        and bond_id not in (select bond_id from staging.stg_redemptions where kind = 'sink')
        and bond_id not in (select bond_id from intermediate.int_coupons where not is_regular)
    order by hash(bond_id, price_date) limit ?"""
TERMS = """
    select
        settlement_date, clean_price, coupon_rate, accrual_start_date, maturity_date,
        call_style = 'continuous',
        (select list((call_date, call_price) order by call_date) from staging.stg_call_schedule as calls
            where calls.bond_id = drawn.bond_id),
        (select list((tenor_years, rate) order by tenor_years) from staging.stg_curves as curves
            where curves.currency = 'USD' and curves.curve_date = drawn.curve_date),
        coalesce(call_notice_days, ?)
    from drawn order by bond_id, price_date"""


def half_years(start: ql.Date, end: ql.Date) -> ql.Schedule:
    calendar, rule = ql.NullCalendar(), ql.DateGeneration.Backward
    return ql.Schedule(start, end, ql.Period("6M"), calendar, ql.Unadjusted, ql.Unadjusted, rule, False)


def par_curve(today: ql.Date, points: Points, moves: Points = ((0, 0),)) -> ql.YieldTermStructure:
    """QuantLib's bootstrap of a par bond at every half-year, with simple yields under six months.

    `moves` are fractions, by term in years.
    """
    ql.Settings.instance().evaluationDate = today
    (tenors, rates), by_term = np.transpose(points), np.transpose(moves)
    helpers = []
    for count in range(1, int(2 * max(*tenors, 30)) + 2):
        coupon = np.interp(count / 2, tenors, rates) / 100 + np.interp(count / 2, *by_term)
        schedule = half_years(today, today + ql.Period(6 * count, ql.Months))
        par = ql.QuoteHandle(ql.SimpleQuote(100))
        helpers.append(ql.FixedRateBondHelper(par, 0, 100, schedule, [coupon], DAY_COUNT, ql.Unadjusted))
    nodes = list(ql.PiecewiseLogLinearDiscount(today, helpers, DAY_COUNT).nodes())
    for years, rate in points:
        if years < 0.5:
            months, days = divmod(round(360 * years), 30)
            simple = ql.InterestRate(rate / 100 + np.interp(years, *by_term), DAY_COUNT, ql.Simple, ql.Annual)
            nodes.append((today + ql.Period(months, ql.Months) + days, simple.discountFactor(years)))
    dates, factors = zip(*sorted(nodes), strict=True)
    curve = ql.DiscountCurve(dates, factors, DAY_COUNT)
    curve.enableExtrapolation()
    return curve


@dataclass
class CallableBond:
    settlement: date
    clean_price: float
    coupon_rate: float
    start: date
    maturity: date
    is_continuous: bool
    calls: Sequence[tuple[date, float]]
    points: Points
    notice_days: int = NOTICE_DAYS

    @cached_property
    def curves(self) -> list[ql.YieldTermStructure]:
        """As given, moved up, and moved down."""
        today = ql.Date.from_date(self.settlement)
        return [par_curve(today, self.points, [(0, move)]) for move in (0, MOVE, -MOVE)]

    def call_days(self, steps_a_year: int) -> list[date]:
        first = self.settlement + timedelta(days=max(self.notice_days, 1))
        days = {day for day, _ in self.calls}
        if self.is_continuous:
            end, months = ql.Date.from_date(self.maturity), 12 * (self.maturity.year - first.year + 1)
            steps = [
                end - ql.Period(back, ql.Months) for back in range(0, months, max(12 // steps_a_year, 1))
            ]
            parts = max(steps_a_year // 12, 1)
            days |= {(step - part * 30 // parts).to_date() for step in steps for part in range(parts)} | {
                first
            }
        return sorted(day for day in days if max(first, self.calls[0][0]) <= day < self.maturity)

    def pricer(self, steps_a_year: int) -> Callable[[ql.YieldTermStructure, float], float]:
        """The dirty price on a curve, at a semi-annual spread over its zero rates."""
        ql.Settings.instance().evaluationDate = ql.Date.from_date(self.settlement)
        calls = ql.CallabilitySchedule()
        for day in self.call_days(steps_a_year):
            price = ql.BondPrice(
                [price for since, price in self.calls if since <= day][-1], ql.BondPrice.Clean
            )
            calls.append(ql.Callability(price, ql.Callability.Call, ql.Date.from_date(day)))
        start, end = ql.Date.from_date(self.start), ql.Date.from_date(self.maturity)
        terms = (half_years(start, end), [self.coupon_rate / 100], DAY_COUNT, ql.Unadjusted, 100, start)
        bond = ql.CallableFixedRateBond(0, 100, *terms, calls)
        self.dirty_price = self.clean_price + bond.accruedAmount()
        steps = max(round((self.maturity - self.settlement).days / 365 * steps_a_year), steps_a_year)

        def price_at(curve: ql.YieldTermStructure, spread: float) -> float:
            over = (ql.YieldTermStructureHandle(curve), ql.QuoteHandle(ql.SimpleQuote(spread)))
            spreaded = ql.ZeroSpreadedTermStructure(*over, ql.Compounded, ql.Semiannual)
            spreaded.enableExtrapolation()
            model = ql.HullWhite(ql.YieldTermStructureHandle(spreaded), MEAN_REVERSION, VOLATILITY)
            bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(model, steps))
            return bond.dirtyPrice()

        return price_at

    def risk(self, steps_a_year: int) -> dict[str, float]:
        (base, up, down), price_at = self.curves, self.pricer(steps_a_year)
        oas = ql.Brent().solve(lambda spread: price_at(base, spread) - self.dirty_price, 1e-6, 0.01, 0.01)
        duration = (price_at(down, oas) - price_at(up, oas)) / (2 * MOVE * self.dirty_price)
        return {"oas_bp": 1e4 * oas, "effective_duration": duration}


def gaps(found: pd.DataFrame, exact: pd.DataFrame) -> dict[str, float]:
    oas = (found["oas_bp"] - exact["oas_bp"]).abs()
    duration = (found["effective_duration"] / exact["effective_duration"] - 1).abs()
    return {
        "mean_oas_bp": oas.mean(),
        "largest_oas_bp": oas.max(),
        "mean_duration": duration.mean(),
        "largest_duration": duration.max(),
    }


def disagreeing(theirs: pd.DataFrame, ours: pd.DataFrame) -> list[int]:
    gap = (theirs - ours).abs()
    allowed = (MAX_DURATION_GAP * ours["effective_duration"]).clip(lower=NEGLIGIBLE_YEARS)
    return list(ours.index[~((gap["oas_bp"] <= MAX_OAS_GAP_BP) & (gap["effective_duration"] <= allowed))])


def run(warehouse: Path, sample_size: int = SAMPLE_SIZE) -> dict[str, Any]:
    """The last of `trees` is QuantLib's coarsest that is as accurate as ours, or else the finest tried."""
    with duckdb.connect(warehouse, read_only=True) as connection:
        connection.execute(SAMPLE, [sample_size])
        bonds = [CallableBond(*row) for row in connection.execute(TERMS, [NOTICE_DAYS]).fetchall()]
        ours = connection.sql(
            "select oas_bp, effective_duration from drawn order by bond_id, price_date"
        ).df()
        [(all_days,)] = connection.sql("select count(*) from bond_risk where is_callable").fetchall()
        rows = connection.sql(
            "from intermediate.int_callable_days semi join drawn using (bond_id, price_date) "
            "order by bond_id, price_date"
        ).to_arrow_table()
        curves = connection.table("intermediate.int_curves").to_arrow_table()
    exact = runpy.run_path(str(TREE))["call_risk"](rows, curves, refinement=4).to_pandas()
    our_gaps, trees = gaps(ours, exact), []
    for bond in bonds:
        assert bond.curves  # Bootstrapped before the clock starts.
    for steps_a_year in STEPS_A_YEAR:
        start = perf_counter()
        theirs = pd.DataFrame([bond.risk(steps_a_year) for bond in bonds])
        seconds = (perf_counter() - start) / len(bonds)
        trees.append({"steps_a_year": steps_a_year, "seconds_a_day": seconds, **gaps(theirs, exact)})
        if all(trees[-1][name] <= our_gaps[name] for name in ("mean_oas_bp", "mean_duration")):
            break
    # A bond that is about to be called needs finer steps of QuantLib's. They are not timed.
    for steps_a_year in FINER_STEPS_A_YEAR:
        for row in disagreeing(theirs, ours):
            theirs.loc[row] = pd.Series(bonds[row].risk(steps_a_year))
    between = gaps(theirs, ours)
    if disagreeing(theirs, ours):
        raise DisagreementError(f"QuantLib's tree is too far from ours: {between}")
    return {
        "sampled_days": len(bonds),
        "all_days": all_days,
        "ours": our_gaps,
        "trees": trees,
        "between": between,
    }

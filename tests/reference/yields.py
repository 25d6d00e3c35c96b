"""Future cash flows, and QuantLib's yield, duration and convexity on them, by the street convention."""

from collections import defaultdict
from typing import NamedTuple

import QuantLib as ql

from reference.days import to_ql


class Analytics(NamedTuple):
    yield_pct: float
    modified_duration: float
    convexity: float


def future_flows(bond, day, end=None, end_price=100.0):
    """What a buyer of 100 par on the day is promised, by date, if the bond runs to the end date."""
    coupons = bond.coupons
    end = end or coupons.end
    due = {coupon.end: coupon for coupon in coupons.all if day < coupon.end <= end}
    sinks = {
        row.effective_date: row
        for row in bond.rows("redemptions")
        if row.kind == "sink" and day < row.effective_date < end
    }
    issue = bond.outstanding(day, day) if sinks else None
    flows, held = defaultdict(float), 1.0

    def interest_due(when):
        """Par repaid between coupons pays what it has earned, less a coupon that the buyer is not owed."""
        missed = coupons.ex_dividend(day) if coupons.running(when) == coupons.running(day) else 0
        return coupons.accrued(when) + coupons.ex_dividend(when) - missed

    for when in sorted({*due, *sinks, end}):
        coupon = due.get(when)
        if coupon and coupon.in_kind:
            held *= 1 + coupon.amount / 100
        elif coupon and day < coupon.ex_date:
            flows[when] += held * coupon.amount
        if when == end:
            flows[when] += held * (end_price + interest_due(when))
        elif when in sinks and issue:
            sunk = min(held, (sinks[when].amount or float("inf")) / issue)
            flows[when] += sunk * ((sinks[when].price or 100) + interest_due(when))
            held -= sunk
    return {when: amount for when, amount in flows.items() if amount}


def is_last_period(coupons, day, flows):
    """No coupon date, or for a zero no half-year mark, comes before the last payment."""
    return coupons.running(day).end >= max(flows)


def price_at(bond, day, yield_pct):
    """The clean price that gives the yield."""
    coupons = bond.coupons
    flows = future_flows(bond, day)
    rate, now = yield_pct / 100 / coupons.frequency, coupons.periods(day)
    times = [(coupons.periods(when) - now, amount) for when, amount in flows.items()]
    if is_last_period(coupons, day, flows):
        return sum(amount / (1 + rate * time) for time, amount in times) - coupons.accrued(day)
    return sum(amount / (1 + rate) ** time for time, amount in times) - coupons.accrued(day)


def analytics(bond, day, clean_price, end=None, end_price=100.0):
    """None for a bond in default, or with no time left to run."""
    coupons = bond.coupons
    if day >= min(bond.default_date, coupons.end):
        return None
    flows = future_flows(bond, day, end, end_price)
    if not flows or coupons.periods(max(flows)) <= coupons.periods(day):
        return None
    today = to_ql(day)
    if coupons.day_count.startswith("30") or coupons.market == "MX":
        # QuantLib has no day count with whole periods for these. Move each payment to the day that is
        # its distance away on a calendar of equal periods.
        days = 364 if coupons.market == "MX" else 360
        counter = ql.Actual364() if coupons.market == "MX" else ql.Actual360()
        away = {when: (coupons.periods(when) - coupons.periods(day)) / coupons.frequency for when in flows}
        dates = {when: today + max(0, round(years * days)) for when, years in away.items()}
    else:
        counter, dates = coupons.icma, {when: to_ql(when) for when in flows}
    leg = ql.Leg([ql.SimpleCashFlow(amount, dates[when]) for when, amount in flows.items()])
    dirty_price = clean_price + coupons.accrued(day)
    if is_last_period(coupons, day, flows) and len(flows) == 1:
        years = counter.yearFraction(today, leg[0].date())
        rate = ql.InterestRate.impliedRate(
            leg[0].amount() / dirty_price, counter, ql.Simple, ql.Annual, years
        )
    else:
        basis = (counter, ql.Compounded, coupons.frequency)
        guess = first_guess(coupons, day, flows, dirty_price)
        guess = guess if abs(guess) > 1e-4 else 1e-4  # The solver steps by a tenth of the guess.
        found = ql.CashFlows.yieldRate(leg, dirty_price, *basis, True, today, today, 1e-14, 1000, guess)
        rate = ql.InterestRate(found, *basis)
    return Analytics(
        100 * rate.rate(),
        ql.CashFlows.duration(leg, rate, ql.Duration.Modified, True, today),
        ql.CashFlows.convexity(leg, rate.rate(), counter, rate.compounding(), coupons.frequency, True, today),
    )


def first_guess(coupons, day, flows, dirty_price):
    """The yield if everything were paid on the mean date. QuantLib's solver needs it at extreme prices."""
    total = sum(flows.values())
    time = sum(amount * (coupons.periods(when) - coupons.periods(day)) for when, amount in flows.items())
    return coupons.frequency * ((total / dirty_price) ** (total / time) - 1)


def yield_to_worst(bond, day, clean_price):
    ends = [(None, 100.0)]
    calls = bond.rows("call_schedule")
    ends += [(row.call_date, row.call_price) for row in calls if day < row.call_date < bond.coupons.end]
    results = [analytics(bond, day, clean_price, *end) for end in ends]
    return min((result.yield_pct for result in results if result), default=None)

"""The indices of linkers: each bond is held in real terms, as a nominal one is, and then indexed."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import pandas as pd

from reference.bonds import Bond
from reference.conventions import MARKETS
from reference.days import DAY, add_months, calculation_days, month_end, settlement_date
from reference.eligibility import assess
from reference.inputs import Row
from reference.markets import MarketSet
from reference.returns import Position

JAPANESE_MIN_ISSUE = 250e9


def rounded(value, places, how=ROUND_HALF_UP):
    return value.quantize(Decimal(10) ** -places, how)


class Linker(Bond):
    def __init__(self, terms, inputs):
        super().__init__(Row(terms, security_type="government"), inputs)
        rows = inputs.rows("inflation", inflation_id=terms.inflation_id)
        self.levels = {row.month[:7]: Decimal(row.level) for row in rows}
        self.is_old_gilt = terms.inflation_lag_months == "8"

    def ratio(self, day):
        base, is_japanese = Decimal(self.terms.base_inflation), self.terms.country == "JP"
        if self.is_old_gilt:
            return self.levels[f"{add_months(day, -8):%Y-%m}"] / base
        start = day.replace(day=10 if is_japanese else 1)
        start = start if start <= day else add_months(start, -1)
        earlier, later = (self.levels.get(f"{add_months(start, -lag):%Y-%m}", 0) for lag in (3, 2))
        level = earlier + (later - earlier) * (day - start).days / month_end(start).day
        return rounded(rounded(level, 3 if is_japanese else 5) / base, 5)

    def coupon(self, amount, day):
        """A real coupon in money."""
        money = Decimal(repr(amount)) * self.ratio(day)
        if self.terms.country == "GB":
            is_older = self.terms.issue_date.year < 2002
            money = rounded(money, 4, ROUND_DOWN) if is_older else rounded(money, 6)
        return float(money)

    def worth(self, position, day, rates=None):
        """A position's value in money. With rates, its cash has earned interest."""
        value, settles = position.value(day), settlement_date(day)
        [lot] = value.lots
        interest = lot.accrued + value.receivable
        if self.is_old_gilt:
            running = self.coupons.running(settles)
            total = lot.clean_price + interest / running.amount * self.coupon(running.amount, running.end)
        else:
            total = (lot.clean_price + interest) * float(self.ratio(settles))
        for paid, amount in value.payments:
            earned = rates.interest(self.terms.currency, paid, settles) if rates else 0
            total += self.coupon(amount, paid) * (1 + earned)
        return total


def profiles(market):
    """For each rebalance, the eligible linkers with their par, and the markets that are members."""
    inputs = market.inputs
    states = {bond.terms.issuer_id for bond in market.bonds.values() if bond.universe == "government"}
    linked = inputs.rows("bonds", security_type="inflation_linked")
    bonds = [Linker(terms, inputs) for terms in linked if terms.inflation_id and terms.issuer_id in states]
    markets = MarketSet(inputs, market.rates, 2)
    for day in market.rebalance_dates:
        fixing_date, eligible = market.fixing_date(day), []
        for each in (assess(bond, day, fixing_date) for bond in bonds):
            if each.terms.country == "JP" and each.par >= JAPANESE_MIN_ISSUE:
                each.failed -= {"amount"}
            eligible += [each] if each.module == "core" and not each.failed else []
        # No market is too small.
        yield day, eligible, markets.step(day, fixing_date, dict.fromkeys(MARKETS, 1e30))


def daily_returns(market, index_id):
    """UST_TIPS or WORLD_LINKERS: each day's bond count and month-to-date return, in dollars."""
    rates, rows, held = market.rates, [], set()
    for opened, eligible, factors in profiles(market):
        factors, reinvests = ({"US": 1}, None) if index_id == "UST_TIPS" else (factors, rates)
        positions = [
            (each.par * factors[each.terms.country], Position(each.bond, opened, each.bond.id in held))
            for each in eligible
            if each.terms.country in factors
        ]
        held = {position.bond.id for _, position in positions}
        days = [day for day in calculation_days(opened + DAY) if day <= market.last_day["government"]]
        opening, *values = (
            sum(
                par
                * each.bond.worth(each, day, reinvests)
                * rates.cross(each.bond.terms.currency, "USD", day)
                for par, each in positions
            )
            for day in (calculation_days(opened)[-1], *days)
        )
        rows += [
            (day, len(held), 100 * (value / opening - 1)) for day, value in zip(days, values, strict=True)
        ]
    return pd.DataFrame(rows, columns=["level_date", "bond_count", "mtd_return_pct"])

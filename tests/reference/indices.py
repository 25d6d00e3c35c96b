"""Constituents, returns and levels: a weighted sum of bonds, for each index, on each day."""

from collections import defaultdict
from dataclasses import replace
from functools import cache

import numpy as np

from reference import weights
from reference.days import DAY, calculation_days, month_end, settlement_date

PARTS = ("price", "coupon", "principal", "reinvestment")


class Calculation:
    def __init__(self, market):
        self.market, self.rates = market, market.rates
        self.values = cache(self.values)
        self.local_returns = cache(self.local_returns)
        self.base_returns = cache(self.base_returns)
        self.spots = cache(self.spots)

    def days(self, universe, rebalance_date):
        """The days on which the rebalance's holdings earn a return."""
        return [
            day for day in calculation_days(rebalance_date + DAY) if day <= self.market.last_day[universe]
        ]

    def values(self, position):
        return {
            day: position.value(day) for day in self.days(position.bond.universe, position.rebalance_date)
        }

    def local_returns(self, position, reinvests):
        """A row a day of the return's parts, as fractions of the opening value."""
        opening, currency = position.opening, position.bond.terms.currency
        rows = []
        for day, value in self.values(position).items():
            price = sum((lot.clean_price - position.opening_price) * lot.held for lot in value.lots)
            principal = value.redemption_cash - position.opening_price * value.redeemed
            coupon = value.total - opening.total - price - principal
            paid = value.payments if reinvests else []
            interest = sum(
                cash * self.rates.interest(currency, when, settlement_date(day)) for when, cash in paid
            )
            rows.append([price, coupon, principal, interest])
        return np.array(rows).reshape(-1, len(PARTS)) / opening.total

    def spots(self, currency, base, universe, rebalance_date):
        """Each day's spot and hedge rate, over the opening spot."""
        opened, days = calculation_days(rebalance_date)[-1], self.days(universe, rebalance_date)
        opening = self.rates.cross(currency, base, opened)
        spots = np.array([self.rates.cross(currency, base, day) for day in days]) / opening
        premium = self.rates.cross(currency, base, opened, "forward_1m") / opening - 1
        elapsed = np.array([settlement_date(day).day / month_end(day).day for day in days])
        return spots, 1 + premium * elapsed

    def base_returns(self, position, reinvests, base, is_hedged):
        """A row a day: the total return in the base currency, then the local parts."""
        parts, bond = self.local_returns(position, reinvests), position.bond
        growth = 1 + parts.sum(axis=1)
        if base not in {"LOCAL", bond.terms.currency}:
            spots, forwards = self.spots(bond.terms.currency, base, bond.universe, position.rebalance_date)
            hedged = growth - self.surprises(position) if is_hedged else 0
            growth = hedged * forwards + (growth - hedged) * spots
        return np.column_stack([growth - 1, parts])

    def surprises(self, position):
        """The value that was not expected at an unchanged yield, and so is not hedged."""
        surprises = [
            sum(
                lot.held * (lot.clean_price - position.expected_price(lot.bond, day))
                for lot in value.lots
                if lot.held
            )
            for day, value in self.values(position).items()
        ]
        return np.array(surprises) / position.opening.total

    def market_value(self, holding, base):
        position = holding.position
        day = calculation_days(position.rebalance_date)[-1]
        rate = self.rates.cross(position.bond.terms.currency, "USD" if base == "LOCAL" else base, day)
        return holding.par * position.opening.total / 100 * rate

    def constituents(self, index, day):
        """Each holding that the index takes, and its weight. A tilt or a cap scales par."""
        holdings = {
            bond_id: replace(holding, par=holding.par * share)
            for bond_id, holding in self.market.holdings[index.profile, day].items()
            if (share := index.share(holding)) and not index.excludes(holding.candidate.terms, day)
        }
        values = {key: self.market_value(each, "USD") for key, each in holdings.items()}
        shares = by_value = weights.normalised(values)
        inputs, fixing_date = self.market.inputs, self.market.fixing_date(day)
        countries = {key: each.candidate.terms.country for key, each in holdings.items()}
        if holdings and (weighting := index.setting("weighting")):
            shares = regrouped(shares, countries, lambda old: weights.tilted(old, weighting, inputs, day))
        if country_cap := index.setting("country_cap_pct"):
            exempt = set(countries.values()) if index.setting("cap_exempts_top_rated") else set()
            exempt = {country for country in exempt if weights.is_exempt(country, inputs, day, fixing_date)}
            shares = regrouped(shares, countries, lambda old: weights.capped(old, country_cap / 100, exempt))
        if issuer_cap := index.setting("issuer_cap_pct"):
            issuers = {
                key: parent.entity_id if (parent := each.candidate.parent) else each.candidate.terms.issuer_id
                for key, each in holdings.items()
            }
            shares = regrouped(shares, issuers, lambda old: weights.capped(old, issuer_cap / 100))
        return {
            key: (replace(each, par=each.par * shares[key] / by_value[key]), shares[key])
            for key, each in holdings.items()
        }

    def history(self, index):
        """The index's constituents, levels and monthly returns, as rows of the result tables."""
        universe = "corporate" if "corp" in index.profile else "government"
        base = index.setting("base_currency")
        terms = (index.profile.startswith("level"), base, bool(index.setting("is_hedged")))
        constituents, levels, months = [], [], []
        for rebalance_date in self.market.rebalance_dates:
            held = self.constituents(index, rebalance_date)
            constituents += [
                (index.id, rebalance_date, bond_id, holding.par, self.market_value(holding, base), weight)
                for bond_id, (holding, weight) in held.items()
            ]
            if not levels and not held:
                continue
            if not levels:
                levels.append((index.id, calculation_days(rebalance_date)[-1], 100.0, None, *[0.0] * 6))
            days = self.days(universe, rebalance_date)
            returns = np.zeros((len(days), 1 + len(PARTS)))
            for holding, weight in held.values():
                returns += 100 * weight * self.base_returns(holding.position, *terms)
            opening = levels[-1][2]
            for day, (total, *parts) in zip(days, returns, strict=True):
                level = opening * (1 + total / 100)
                daily = 100 * (level / levels[-1][2] - 1)
                levels.append((index.id, day, level, daily, total, *parts, total - sum(parts)))
                if day == calculation_days(day)[-1]:
                    months.append((index.id, month_end(day), total, len(held)))
        return constituents, levels, months


def regrouped(shares, groups, reweigh):
    """Gives each group its new weight, shared among its bonds as before."""
    old = defaultdict(float)
    for bond_id, share in shares.items():
        old[groups[bond_id]] += share
    new = reweigh(old)
    return {key: share * new[groups[key]] / old[groups[key]] for key, share in shares.items()}

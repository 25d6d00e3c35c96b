"""The trades that bring a fund to its benchmark, and the fund before and after them."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from groundrules.errors import GroundrulesError
from groundrules.explain.text import printable
from groundrules.replication.market import Exposures, Floats, Market, read_exposures, read_market
from groundrules.replication.problem import Limits, Problem
from groundrules.replication.rounding import rounded
from groundrules.replication.sampling import ideal_trades
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject
from groundrules.words import counted

NO_LIMITS = Limits()
MUCH_CASH_PCT = 1
AIMS = {
    "rebalance": "after the rebalance of {month_end}",
    "preview": "as the preview has it for {month_end}",
    "holdings": "as it was that day, since only the latest month has a preview",
}
# The measures of exposures.sql that are shown, with their labels. The others only steer the solver.
SHOWN = {
    "duration": "Duration",
    "key_rate": "Key rate",
    "maturity": "Duration at maturity",
    "dts": "Duration times spread",
    "sector": "Sector, %",
    "quality": "Quality, %",
    "country": "Country, %",
    "currency": "Currency, %",
    "kind": "Kind, %",
    "issuer": "Issuer, %",
}


@dataclass(frozen=True)
class TradeList:
    """`holdings` has each bond and currency that is held before or after. `warnings` are by their kind."""

    subject: Subject
    day: date
    trade_date: date
    aim: str
    value: float
    holdings: pd.DataFrame
    comparison: pd.DataFrame
    warnings: dict[str, str]

    @property
    def trades(self) -> pd.DataFrame:
        """Sales first, then purchases, then any exchange of currencies."""
        trades = self.holdings[self.holdings["trade_par"] != 0]
        is_exchange = trades["is_cash"] & (trades["is_cash"].sum() > 1)
        return trades[~trades["is_cash"] | is_exchange].drop(columns="is_cash").reset_index(drop=True)

    @property
    def summary(self) -> str:
        costs = self.holdings.loc[~self.holdings["is_cash"], "cost"]
        bought, sold = costs[costs > 0], -costs[costs < 0]
        currency = self.subject.value_currency
        return (
            f"{counted(len(sold), 'sale')} for {currency} {sold.sum():,.0f} and "
            f"{counted(len(bought), 'purchase')} for {currency} {bought.sum():,.0f}. "
            f"Turnover is {100 * min(bought.sum(), sold.sum()) / self.value:.2f}%."
        )


def trade_list(
    results: Results, subject: Subject, day: date, limits: Limits = NO_LIMITS, value: float | None = None
) -> TradeList:
    """For a fund, or for an index and a sum of money in its currency."""
    return solve(read_market(results, subject, day, opening_cash(subject, value)), subject, day, limits)


def opening_cash(subject: Subject, value: float | None) -> dict[str, float]:
    if subject.family == "fund":
        if value is not None:
            raise GroundrulesError(
                f"{subject.id} is a fund, and has its own value, so leave out --value. "
                "Give a subscription or a redemption as a trade in cash."
            )
        return {}
    if value is None:
        raise GroundrulesError(
            f"{subject.id} is an index. Say how much to invest, such as --value 100000000."
        )
    if not 0 < value < 1e16:
        raise GroundrulesError(f"--value must be a sum of money above 0, not {value:g}.")
    return {f"CASH_{subject.value_currency}": value}


def solve(market: Market, subject: Subject, day: date, limits: Limits) -> TradeList:
    bonds, index_id = market.bonds, subject.benchmark_id or subject.id
    if not bonds["benchmark_weight"].any():
        why = " A composite has them only if it blends bond indices, with nothing short or borrowed."
        is_composite = subject.family == "composite"
        raise GroundrulesError(printable(f"{index_id} has no bonds to hold on {day}.{why * is_composite}"))
    problem = Problem(bonds, float(market.cash["held_value"].sum()), limits)
    problem.refuse_what_cannot_be_met()
    exposures = read_exposures(bonds)
    pars = rounded(problem, exposures, ideal_trades(problem, exposures))
    if not problem.is_held.any() and not pars.any():
        raise GroundrulesError(printable(_why_nothing_is_bought(problem, bonds, day)))
    holdings = _holdings(market, problem, pars, subject.value_currency)
    aim = f"{index_id}, {AIMS[market.dates['aim']].format(**market.dates)}"
    comparison, warnings = _comparison(problem, exposures, pars), _warnings(market, problem, pars, day)
    return TradeList(
        subject, day, market.dates["trade_date"], aim, problem.value, holdings, comparison, warnings
    )


def _holdings(market: Market, problem: Problem, pars: Floats, home: str) -> pd.DataFrame:
    """Each foreign currency is bought or sold so that none of it is left."""
    bonds = market.bonds.assign(trade_par=pars, cost=pars * market.bonds["unit_cost"].fillna(0))
    bonds = bonds[problem.is_held | (pars != 0)].sort_values(["cost", "bond_id"])

    currencies = (
        pd.concat([market.cash, bonds]).dropna(subset="unit_cost").groupby("currency")["fx_rate"].first()
    )
    rates = pd.Series({**currencies, home: 1.0})
    before = market.cash.groupby("currency")["held_par"].sum().reindex(rates.index, fill_value=0)
    spent = bonds.groupby("currency")["cost"].sum().reindex(rates.index, fill_value=0) / rates
    exchanged = (np.ceil((spent - before) * 100 - 1e-4) / 100).where(rates.index != home, 0)
    exchanged[home] = -round(exchanged @ rates, 2)
    cash = pd.DataFrame(
        {
            "bond_id": "CASH_" + rates.index,
            "name": "Cash in " + rates.index,
            "currency": rates.index,
            "is_cash": True,
            "reason": "currency exchange",
            "held_par": before,
            "trade_par": exchanged,
            "target_par": (before + exchanged - spent).round(2) + 0.0,
            "fx_rate": rates,
            "cost": exchanged * rates,
            "held_value": before * rates,
            "value_after": (before + exchanged - spent) * rates,
            "benchmark_weight": (rates.index == home) * problem.benchmark_cash / 100,
        }
    )
    bonds = bonds.assign(
        target_par=(bonds["held_par"] + bonds["trade_par"]).round(6),
        value_after=(bonds["held_value"].fillna(0) + bonds["cost"]).where(bonds["unit_cost"].notna()),
    )
    rows = pd.concat(
        [bonds, cash[(before != 0) | (exchanged != 0) | (cash["target_par"] != 0)]], ignore_index=True
    )
    for side, value in {"before": "held_value", "after": "value_after"}.items():
        rows[f"weight_{side}"] = (rows[value] / problem.value).round(12) + 0.0
        rows[f"active_weight_{side}"] = rows[f"weight_{side}"] - rows["benchmark_weight"]
    rows["reason"] = rows["reason"].where(rows["trade_par"] != 0)
    is_sold = (rows["trade_par"] < 0) & rows["reason"].isin(["new issue", "joins the index"])
    rows.loc[is_sold, "reason"] = "closes a gap"
    rows["cost"] = rows["cost"].round(2) + 0.0
    return rows[[*COLUMNS, "is_cash"]]


COLUMNS = {
    "bond_id": "The bond, or cash such as CASH_EUR where one currency is exchanged for another.",
    "name": "The bond's name.",
    "held_par": "The par before the trade, in the bond's currency.",
    "target_par": "The par after it. For cash, what is left after all the trades.",
    "trade_par": "The par to buy. Negative for a sale.",
    "reason": "Why the bond is traded.",
    "currency": "The bond's currency.",
    "price": "The clean price of the close, per 100 par.",
    "accrued": "Per 100 par. Negative when ex-dividend.",
    "price_ratio": "What price and accrued are multiplied by: 1, or a linker's index ratio.",
    "fx_rate": "Units of the fund's currency for one of the bond's.",
    "cost": "What the trade takes out of cash, in the fund's currency. Negative for a sale.",
    "quote_date": "The day of the price.",
    "weight_before": "The share of the fund before the trades, as a fraction.",
    "weight_after": "The share after them.",
    "benchmark_weight": "The share of the benchmark that the trades aim at.",
    "active_weight_before": "weight_before less benchmark_weight.",
    "active_weight_after": "weight_after less benchmark_weight.",
}


def _comparison(problem: Problem, exposures: Exposures, pars: Floats) -> pd.DataFrame:
    sides = {
        "before": (problem.held_weight, problem.is_held),
        "after": (problem.held_weight + pars * problem.unit, np.round(problem.held_par + pars, 6) > 0),
        "benchmark": (problem.benchmark, problem.benchmark > 0),
    }
    labels = exposures.gaps["measure"].map(SHOWN)
    scale = np.where(labels.str.endswith("%", na=False), 1, 100)
    gaps = pd.DataFrame({"measure": labels, "group_name": exposures.gaps["group_name"]})
    totals = pd.DataFrame({"measure": ["Bonds", "Cash, %"], "group_name": ""})
    for side, (weights, is_held) in sides.items():
        gaps[side] = exposures.of(weights) / scale
        totals[side] = [is_held.sum(), round(100 - weights.sum(), 6) + 0.0]
    rows = pd.concat([totals, gaps.dropna(subset="measure")], ignore_index=True)
    return rows.assign(
        active_before=rows["before"] - rows["benchmark"], active_after=rows["after"] - rows["benchmark"]
    )


def _warnings(market: Market, problem: Problem, pars: Floats, day: date) -> dict[str, str]:
    bonds, is_valued, in_index = market.bonds, problem.unit > 0, problem.benchmark > 0
    after = np.round(problem.held_par + pars, 6)
    is_outside = (after > 0) & is_valued & ~in_index
    about_bonds = {
        "Not bought, for lack of a price of the day": in_index & ~problem.can_buy,
        "Sold at a price from an earlier day": bonds["is_stale"].to_numpy(bool) & (pars < 0),
        "Cannot be valued, so is neither traded nor counted in the weights": problem.is_held & ~is_valued,
        "On the restricted list, and still held": (after > 0) & bonds["is_restricted"].to_numpy(bool),
        "Outside the benchmark, but under --min-trade": is_outside & ~problem.can_sell,
        "Outside the benchmark, but kept for --max-turnover": is_outside & problem.can_sell,
        "Bought beyond its whole amount in the index": (pars > 0)
        & (after > bonds["issue_par"].to_numpy(float)),
    }
    warnings = {
        words: f"{words}: {problem.named(which)}." for words, which in about_bonds.items() if which.any()
    }
    with_key_rates = bonds[in_index].groupby("currency")["key_rate_10y"].count()
    if lacking := ", ".join(with_key_rates[with_key_rates == 0].index):
        warnings["curves"] = (
            f"There are no key rates for {lacking} on that day: they need a curve, and a month-end or a "
            "day of the latest month. So durations are shared out by maturity, and a corporate bond's yield "
            "stands in for its spread."
        )
    for cash_id in market.cash.loc[market.cash["unit_cost"].isna(), "bond_id"]:
        warnings[cash_id] = (
            f"{cash_id} has no exchange rate, so it is neither spent nor counted in the weights."
        )
    if (left := problem.cash - pars @ problem.unit) > MUCH_CASH_PCT:
        warnings["cash"] = (
            f"{left:.1f}% of the fund stays in cash. It takes a smaller --lot or --min-trade, more bonds, or "
            "prices of the day to invest it."
        )
    if market.dates["days_late"] > 0:
        warnings["date"] = (
            f"The fund's list of {day} already holds that day's trades, so these are dated "
            f"{market.dates['trade_date']}. In the input, they count once the prices reach that day."
        )
    return warnings


def _why_nothing_is_bought(problem: Problem, bonds: pd.DataFrame, day: date) -> str:
    if not problem.can_buy.any():
        return (
            f"No bond of the benchmark has a price of {day}, and none is bought at a stale price. "
            f"Give --date {bonds['quote_date'].dropna().max()}."
        )
    cheapest = (problem.smallest_trade * problem.unit)[problem.can_buy].min() * problem.value / 100
    return (
        f"{problem.value:,.0f} is too little to spread over bonds whose smallest trade costs "
        f"{cheapest:,.0f} or more. Raise --value, or lower --lot or --min-trade."
    )

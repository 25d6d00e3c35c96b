"""Synthetic funds and benchmarks in the shape of replication/sql/bonds.sql, with no warehouse behind them."""

from datetime import date

import numpy as np
import pandas as pd

from groundrules.replication.market import Market
from groundrules.replication.problem import Limits
from groundrules.replication.trade_list import solve
from groundrules.reports.subject import Subject

DAY = date(2026, 3, 31)
FUND = Subject("FUND", "A fund", "fund", "USD", "calculated", benchmark_id="INDEX")
RATES = {"USD": 1.0, "EUR": 1.25, "JPY": 0.008}
PLAIN = {
    "name": "A bond", "currency": "USD", "universe": "corporate", "kind": "fixed", "parent_id": "P",
    "parent_name": "P", "icb_industry": "ENERGY", "industry_name": "Energy", "glic": "IEGY", "country": "US",
    "quality": "A", "issue_par": 1e12, "held_par": 0.0, "benchmark_weight": 0.0,
    "price": 100.0, "accrued": 0.0,
    "price_ratio": 1.0, "quote_date": DAY, "lot_size": np.nan, "min_piece": np.nan, "is_restricted": False,
    "is_stale": False, "reason": "closes a gap", "duration": 5.0, "life": 5.0, "yield_pct": 4.0,
    "spread_duration": np.nan, "spread_pct": np.nan, "late_interest": 0.0, "input_row": "bonds.csv, row 2",
    **{f"key_rate_{tenor}": np.nan for tenor in ("6m", "2y", "5y", "10y", "20y", "30y")},
}  # fmt: skip


def market_of(bonds, **cash):
    """Each bond gives only what differs from PLAIN. Cash is by currency."""
    rows = pd.DataFrame([PLAIN | {"bond_id": f"B{n:03}"} | bond for n, bond in enumerate(bonds)])
    rows = rows.assign(is_cash=False, fx_rate=rows["currency"].map(RATES))
    rows["unit_cost"] = (rows["price"] + rows["accrued"]) / 100 * rows["price_ratio"] * rows["fx_rate"]
    rows["held_value"] = rows["held_par"] * rows["unit_cost"]
    rows["benchmark_weight"] /= rows["benchmark_weight"].sum()
    balances = pd.DataFrame({"currency": list(cash), "held_par": list(map(float, cash.values()))})
    balances["bond_id"] = [f"CASH_{currency}" for currency in cash]
    balances["fx_rate"] = balances["unit_cost"] = balances["currency"].map(RATES).astype(float)
    balances["held_value"] = balances["held_par"] * balances["fx_rate"]
    return Market({"aim": "rebalance", "month_end": DAY, "trade_date": DAY, "days_late": 0}, rows, balances)


def trades_for(market, **limits):
    return solve(market, FUND, DAY, Limits(**limits))


def random_case(seed):
    """A market and limits. Holdings may be odd, tiny, restricted, stale or unpriced, and cash may be owed."""
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    count, value = pick(4, 15, 40, 120), pick(3e6, 1e8, 2e9)
    currencies, share_held, has_lots = list(RATES)[: pick(1, 1, 3)], pick(0, 0.2, 0.6, 1), pick(False, True)
    bonds = []
    for number in range(count):
        life, currency = random.uniform(1, 30), pick(*currencies)
        is_outside = number > 1 and random.random() < 0.15
        par = random.lognormal() * value / count / RATES[currency] * (random.random() < share_held)
        bond = {
            "currency": currency,
            "country": currency[:2],
            "parent_id": (parent := f"P{random.integers(count // 2)}"),
            "parent_name": parent,
            "industry_name": pick("Energy", "Financials", "Utilities"),
            "quality": pick("AA", "A", "BBB"),
            "life": life,
            "duration": 25 * (1 - 1.04**-life),
            "spread_pct": random.uniform(0.2, 4),
            "price": np.nan if is_outside and random.random() < 0.15 else random.uniform(50, 130),
            "accrued": random.uniform(-0.2, 3),
            "price_ratio": pick(1, 1, 1, 1.3),
            "held_par": round(par, pick(2, -3, -5)),
            "benchmark_weight": 0 if is_outside else random.lognormal(),
            "is_restricted": is_outside and random.random() < 0.3,
            "is_stale": number > 0 and random.random() < 0.1,
        }
        if has_lots:
            bond |= {"lot_size": pick(np.nan, 0.01, 1000, 50_000), "min_piece": pick(np.nan, 2000, 150_000)}
        bonds.append(bond)
    invested = market_of(bonds).bonds["held_value"].sum()
    cash = {"USD": round(invested * pick(0, 0.001, 0.05, 0.5, -0.001, -0.05, -0.6) if invested else value, 2)}
    if len(currencies) > 1:
        cash["EUR"] = round(invested * pick(0, 0.01, -0.01), 2)
    limits = {
        "max_bonds": pick(None, 1, 3, count // 3 + 1, count // 2, count),
        "lot": pick(None, 1, 5000, 100_000),
        "min_trade": pick(0, 0, 25_000, value / 200, value / 30),
        "max_turnover": pick(None, None, 0, 2, 15, 60),
    }
    return market_of(bonds, **cash), limits

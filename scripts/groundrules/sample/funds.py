"""Synthetic funds. Two list their holdings at each month-end and once inside each quarter, and one trades."""

from itertools import cycle, pairwise

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, Columns
from groundrules.sample.dates import END, Window, business_day, day_in

FUNDS = (
    ("SYN_CREDIT", "R3000FI", "Synthetic short-duration credit fund"),
    ("SYN_TREASURY", "UST", "Synthetic Treasury fund, with some credit"),
    ("SYN_TRADED", "UST", "Synthetic Treasury fund, with cash and trades"),
)
LOT = 5_000_000
CREDIT_BONDS, TREASURY_BONDS, OFF_BENCHMARK_BONDS = 35, 8, 2
CREDIT_LIFE_DAYS = 12 * 365


def fund_tables(rng: Generator, window: Window, bonds: Columns) -> dict[str, pd.DataFrame]:
    is_plain = (
        (bonds["currency"] == "USD") & (bonds["coupon_type"] == "fixed") & (bonds["kind"] != "long_first")
    )
    is_corporate = is_plain & (bonds["security_type"] == "corporate")
    is_treasury = is_plain & (bonds["security_type"] == "government")
    # The manager keeps a taste for a bond and a size for it, so most holdings last from month to month.
    taste, size = rng.random(len(is_plain)), rng.uniform(1e6, 5e6, len(is_plain))
    days = np.union1d(day_in(window.months, 31), business_day(day_in(window.months[1::3], 12)))

    def favourites(day: int, wanted: Array, count: int) -> Array:
        is_alive = (bonds["issue_date"] < day - 5) & (np.minimum(bonds["end"], bonds["default_date"]) > day)
        candidates = np.flatnonzero(wanted & is_alive)
        return candidates[np.argsort(taste[candidates] + rng.normal(0, 0.02, len(candidates)))[:count]]

    rows = []
    for day in days[(days >= window.first_month_end) & (days <= END)]:
        is_short = bonds["horizon"] < day + CREDIT_LIFE_DAYS
        for fund, wanted, count, scale in (
            ("SYN_CREDIT", is_corporate & is_short, CREDIT_BONDS, 1),
            ("SYN_CREDIT", is_treasury & is_short, OFF_BENCHMARK_BONDS, 1),
            ("SYN_TREASURY", is_treasury, TREASURY_BONDS, 10),
            ("SYN_TREASURY", is_corporate, OFF_BENCHMARK_BONDS, 3),
        ):
            held = favourites(day, wanted, count)
            rows += [(fund, day, bonds["bond_id"][n], int(round(scale * size[n], -4))) for n in held]
    holdings = pd.DataFrame(sorted(rows), columns=["portfolio_id", "holding_date", "bond_id", "par"])
    outsiders = np.unique(
        bonds["issuer_id"][is_corporate][np.argsort(taste[is_corporate])[:OFF_BENCHMARK_BONDS]]
    )
    lasts = (bonds["issue_date"] < window.first_month_end - 5) & (bonds["end"] > END)
    first_list, trades = _traded_fund(window, bonds["bond_id"][is_treasury & lasts][:TREASURY_BONDS])
    return {
        "portfolios": pd.DataFrame(FUNDS, columns=["portfolio_id", "benchmark_id", "name"]),
        "portfolio_holdings": pd.concat([holdings, first_list], ignore_index=True).assign(
            share_of_fund_pct=""
        ),
        "portfolio_trades": trades,
        "issuer_sectors": pd.DataFrame({"issuer_id": outsiders, "sector": "Transportation"}),
    }


def _traded_fund(window: Window, bond_ids: Array) -> tuple[pd.DataFrame, pd.DataFrame]:
    """One list. Then each month brings a subscription, and a switch from one bond into the next."""
    lots = [(bond_id, LOT, lot_id) for bond_id in bond_ids for lot_id in "AB"] + [
        ("CASH_USD", LOT // 5, None)
    ]
    days = business_day(day_in(window.months, 12))
    rows = []
    days = days[(days > window.first_month_end) & (days <= END)]
    for day, (sold, bought) in zip(days, pairwise(cycle(bond_ids)), strict=False):
        rows += [(day, "CASH_USD", LOT // 20), (day, sold, -LOT // 5), (day, bought, LOT // 4)]
    first_list = pd.DataFrame(lots, columns=["bond_id", "par", "lot_id"])
    trades = pd.DataFrame(rows, columns=["trade_date", "bond_id", "par"])
    trades = trades.assign(side="", price="", trade_id=[f"T{n + 1}" for n in trades.index])
    trades.insert(0, "portfolio_id", "SYN_TRADED")
    return first_list.assign(portfolio_id="SYN_TRADED", holding_date=window.first_month_end), trades

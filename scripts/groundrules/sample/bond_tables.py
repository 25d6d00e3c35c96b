"""The input tables that describe bonds and their events."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, Columns
from groundrules.sample.bonds import TABLE_COLUMNS
from groundrules.sample.dates import END, NEVER, Window, add_months, as_dates, business_day
from groundrules.sample.markets import FREE_FLOAT

TAP_SHARE, PART_SHARE = 0.3, 0.4
MILLION = 1_000_000


def _millions(amounts: Array) -> Array:
    return (amounts // MILLION).astype(int) * MILLION


def _rows(bonds: Columns, which: Array, **columns: object) -> pd.DataFrame:
    return pd.DataFrame({"bond_id": bonds["bond_id"], **columns})[which]


def _joined(parts: list[pd.DataFrame]) -> pd.DataFrame:
    table = pd.concat(parts)
    return table.sort_values(list(table.columns[:2]), ignore_index=True)


def terms_table(bonds: Columns) -> pd.DataFrame:
    years = as_dates(bonds["maturity_date"]).astype("datetime64[Y]").astype(str)
    due = np.where(bonds["maturity_date"] == NEVER, "perpetual", years)
    words = {"zero": "zero", "step": "step-up", "floating": "floater"}
    terms = zip(bonds["name"], bonds["coupon_type"], bonds["coupon_rate"], due, strict=True)
    names = [f"{name} {words.get(kind, f'{rate:g}%')} {year}" for name, kind, rate, year in terms]
    return pd.DataFrame({column: bonds[column] for column in TABLE_COLUMNS}).assign(name=names)


def amounts_table(bonds: Columns) -> pd.DataFrame:
    def outstanding(days: Array, announced: Array, par: Array) -> pd.DataFrame:
        return _rows(
            bonds, days < NEVER, effective_date=days, announce_date=announced, amount_outstanding=par
        )

    taps, tapped = bonds["tap_date"], _millions(bonds["amount"] * (1 + TAP_SHARE))
    issues = outstanding(bonds["issue_date"], bonds["announce_date"], bonds["amount"])
    return _joined([issues, outstanding(taps, business_day(taps, offset=-3), tapped)])


def _redemptions(bonds: Columns) -> pd.DataFrame:
    """Sinking funds have their whole schedule, even past a default. The rest appear as they happen."""

    def redeem(which: Array, days: Array, kind: object, amount: object, price: object) -> pd.DataFrame:
        table = _rows(bonds, which, effective_date=days, kind=kind, amount=amount, price=price)
        return table.astype({"amount": "Int64"})

    is_over = (bonds["end_kind"] != "") & (bonds["end"] <= END)
    some, part_date = _millions(bonds["amount"] * PART_SHARE), bonds["part_date"]
    parts = [
        redeem(is_over, bonds["end"], bonds["end_kind"], None, bonds["end_price"]),
        redeem(part_date <= END, part_date, bonds["part_kind"], some, bonds["part_price"]),
    ]
    instalment = _millions(bonds["amount"] / (bonds["sinks"] + 1))
    for years in range(1, bonds["sinks"].max() + 1):
        days = add_months(bonds["horizon"], -12 * years)
        parts.append(redeem(years <= bonds["sinks"], days, "sink", instalment, 100.0))
    return _joined(parts).round({"price": 3})


def _central_bank_holdings(rng: Generator, window: Window, bonds: Columns) -> pd.DataFrame:
    """Bought a month after issue, and changed every few years."""
    is_held = (bonds["security_type"] == "government") & np.isin(bonds["country"], FREE_FLOAT)
    share = rng.uniform(0.08, 0.28, len(is_held))
    days, parts = bonds["issue_date"] + 30, []
    while (is_current := is_held & (days < np.minimum(bonds["end"], END) - 5)).any():
        held = _millions(bonds["amount"] * share * rng.uniform(0.8, 1.2, len(share)))
        parts.append(_rows(bonds, is_current, effective_date=business_day(days), amount_held=held))
        days = np.maximum(days, window.start) + rng.integers(60, 900, len(share))
    return _joined(parts)


def bond_tables(rng: Generator, window: Window, bonds: Columns) -> dict[str, pd.DataFrame]:
    rates = bonds["coupon_rate"][:, None] + bonds["step_sizes"].cumsum(axis=1)
    steps = zip(bonds["step_dates"].T, rates.T, strict=True)
    calls = zip(bonds["call_dates"].T, bonds["call_prices"].T, strict=True)
    return {
        "bonds": terms_table(bonds),
        "amounts": amounts_table(bonds),
        "central_bank_holdings": _central_bank_holdings(rng, window, bonds),
        "coupon_steps": _joined([_rows(bonds, d < NEVER, effective_date=d, coupon_rate=r) for d, r in steps]),
        "redemptions": _redemptions(bonds),
        "call_schedule": _joined([_rows(bonds, d < NEVER, call_date=d, call_price=p) for d, p in calls]),
        "defaults": _rows(bonds, bonds["default_date"] <= END, default_date=bonds["default_date"]),
    }

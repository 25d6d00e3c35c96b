"""Invented price indices, with a spell of deflation, and the rates that floaters follow."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, wander
from groundrules.sample.dates import END, Window, as_dates, business_day, day, day_in, month_of, open_days
from groundrules.sample.economy import RATE_HISTORY_DAYS, Economy
from groundrules.sample.markets import POSITION


class PriceIndex(NamedTuple):
    inflation_id: str
    trend_pct: float
    last_level: float
    places: int


EURO = PriceIndex("EU_HICP_XT", 1.8, 130, 2)
PRICE_INDICES = {
    "US": PriceIndex("US_CPI_U", 2.3, 300, 3),
    "GB": PriceIndex("UK_RPI", 3.0, 400, 1),
    "JP": PriceIndex("JP_CPI", 0.9, 110, 1),
    **dict.fromkeys(("DE", "FR", "IT"), EURO),
}
# From before the oldest bond's start, up to the last month that is published by END.
MONTHS = np.arange(int(month_of(day("1980-01-01"))), int(month_of(END)))
DEFLATION_FROM, DEFLATION_MONTHS, DEFLATION_PCT = int(month_of(day("2026-01-01"))), 5, -6.0
MONTHS_BEFORE_WINDOW = 24
# A coupon period that is running when the window opens needs the fixings since its start.
FIXING_HISTORY_DAYS = 120
MONDAY = 4  # 1970 began on a Thursday.


class Inflation:
    def __init__(self, rng: Generator) -> None:
        self.levels: dict[str, Array] = {}
        falls = (MONTHS >= DEFLATION_FROM) & (MONTHS < DEFLATION_FROM + DEFLATION_MONTHS)
        for index in dict.fromkeys(PRICE_INDICES.values()):
            yearly = np.where(falls, DEFLATION_PCT, index.trend_pct) + wander(rng, len(MONTHS), 1, 2, 1)[:, 0]
            growth = np.exp(np.cumsum(yearly / 1200))
            self.levels[index.inflation_id] = (index.last_level * growth / growth[-1]).round(index.places)

    def reference(self, country: str, days: Array, lag: int) -> Array:
        """With eight months' lag a month has one level. Otherwise it runs from the 1st, or Japan's 10th."""
        levels, first_day = self.levels[PRICE_INDICES[country].inflation_id], 10 if country == "JP" else 1
        if lag == 8:
            return levels[month_of(days) - lag - MONTHS[0]]
        return np.interp(days, day_in(MONTHS + lag, first_day), levels).round(3 if country == "JP" else 5)

    def table(self, window: Window, in_use: set[str]) -> pd.DataFrame:
        shown = window.months[0] - MONTHS_BEFORE_WINDOW <= MONTHS
        months = as_dates(day_in(MONTHS[shown], 1)).astype(str)
        return pd.concat(
            pd.DataFrame({"inflation_id": inflation_id, "month": months, "level": levels[shown]})
            for inflation_id, levels in self.levels.items()
            if inflation_id in in_use
        )


def fixings(economy: Economy, window: Window) -> pd.DataFrame:
    """What `cash_rates` lacks for floaters. Bills are auctioned on each week's first business day."""
    first = window.start - FIXING_HISTORY_DAYS
    days = np.arange(first, END + 1)
    auctions = business_day(days[days % 7 == MONDAY])
    series = [
        ("SOFR", "US", open_days(first, END, "US"), -0.04),
        ("SONIA", "GB", open_days(first, window.start - RATE_HISTORY_DAYS - 1, "GB"), -0.05),
        ("USD_3M", "US", open_days(first, END), 0.1),
        ("UST_13W", "US", auctions[auctions <= END], 0.02),
    ]
    tables = []
    for rate_id, country, dates, basis in series:
        short = economy.short[economy.row(dates), POSITION[country]]
        tables.append(
            pd.DataFrame({"rate_id": rate_id, "rate_date": dates, "rate": (short + basis).round(3) + 0.0})
        )
    return pd.concat(tables)

"""Yield curves, the credit cycle and exchange rates, day by day, and the rate tables that follow."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from groundrules.sample.arrays import Array, wander
from groundrules.sample.dates import END, Window, is_open, open_days
from groundrules.sample.markets import LEADER, MARKETS, POSITION

CURVE_BEND_YEARS = 3.0
RATE_HISTORY_DAYS = 14  # Composites look back for lagged rates.
EONIA_OVER_ESTR = 0.085


class Economy:
    """Each series has a row for each calculation day and a column for each market."""

    def __init__(self, rng: Generator, window: Window) -> None:
        self.days = open_days(window.start - RATE_HISTORY_DAYS, END)
        steps, count = len(self.days), len(MARKETS)
        # Denmark shadows the euro.
        bloc = [LEADER["EUR" if market.currency == "DKK" else market.currency] for market in MARKETS]

        def factor(world: float, local: float, half_life: float) -> Array:
            own = wander(rng, steps, count, local, half_life)[:, bloc]
            return wander(rng, steps, 1, world, half_life) + own

        long_rate = np.array([market.long_rate for market in MARKETS])
        scale = np.sqrt(long_rate / long_rate[0])
        shift = factor(0.55, 0.45, 400)
        self.long = long_rate + scale * (shift + wander(rng, steps, count, 0.12, 150))
        self.short = np.array([market.short_rate for market in MARKETS])
        self.short = self.short + scale * (0.4 * shift + factor(0.45, 0.4, 900))
        self.spot = np.array([market.spot for market in MARKETS]) * np.exp(factor(0.05, 0.06, 250))
        self.spread_cycle = np.exp(wander(rng, steps, 1, 0.2, 200)[:, 0])

    def row(self, days: Array) -> Array:
        """The latest row on or before each day. Earlier days take the first."""
        return np.maximum(np.searchsorted(self.days, days, side="right") - 1, 0)

    def government_yield(self, days: Array, market: Array, years: Array) -> Array:
        """Percent, on a Nelson-Siegel curve with a level and a slope."""
        row, bend = self.row(days), np.maximum(years, 1e-6) / CURVE_BEND_YEARS
        long = self.long[row, market]
        return long - (self.short[row, market] - long) * np.expm1(-bend) / bend

    def fx_rates(self) -> pd.DataFrame:
        """Forwards follow from the deposit rates, by covered interest parity."""
        growth = 1 + self.short / 1200
        forward = self.spot * growth / growth[:, [LEADER["USD"]]]
        tables = []
        for currency, market in sorted(LEADER.items()):
            if currency != "USD":
                digits = 6 - len(str(int(MARKETS[market].spot)))
                rates = {"spot": self.spot[:, market], "forward_1m": forward[:, market]}
                table = pd.DataFrame({"rate_date": self.days, "currency": currency, **rates})
                tables.append(table.round(digits))
        return pd.concat(tables)

    def cash_rates(self) -> pd.DataFrame:
        """Overnight rates keep their market's holidays; deposit rates have every calculation day."""
        series = [(f"{currency}_1M", market, "", 0.0) for currency, market in sorted(LEADER.items())]
        series += [
            ("FEDFUNDS", POSITION["US"], "US", -0.06),
            ("SONIA", POSITION["GB"], "GB", -0.05),
            ("ESTR", POSITION["DE"], "EU", -0.1),
            ("EONIA", POSITION["DE"], "EU", -0.1 + EONIA_OVER_ESTR),
        ]
        tables = []
        for rate_id, market, calendar, basis in series:
            rates = (self.short[:, market].round(3) + basis).round(3) + 0.0  # Adding 0.0 turns -0.0 into 0.0.
            table = pd.DataFrame({"rate_id": rate_id, "rate_date": self.days, "rate": rates})
            tables.append(table[is_open(self.days, calendar)])
        return pd.concat(tables)

"""The price feed, a month at a time and in date order, with a real feed's holidays, gaps and backups."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from numpy.random import Generator

from groundrules.sample.arrays import Columns, pick, take
from groundrules.sample.bonds import PRICING_COLUMNS
from groundrules.sample.countries import ENTRANT, long_holiday
from groundrules.sample.dates import END, NEVER, Window, day_in, is_open, open_days
from groundrules.sample.markets import MARKETS, POSITION
from groundrules.sample.official import OfficialLevels
from groundrules.sample.pricing import Pricer

SOURCES = pa.array(["synthetic", "synthetic backup"])
# The chance on a corporate bond-day that no source has a price, that the main one has none, and that
# the backup has one.
BOTH_MISS, MAIN_MISSES, BACKUP_QUOTES = 0.00006, 0.001, 0.002
BACKUP_DISCOUNT = 0.9995
SUSPENSION_CHANCE, SUSPENSION_DAYS = 0.001, 12
CORPORATE_NOISE, GOVERNMENT_NOISE = 0.006, 0.001  # Percentage points of yield.


def monthly_prices(
    rng: Generator, window: Window, pricer: Pricer, bonds: Columns, official: OfficialLevels | None = None
) -> Iterator[pa.Table]:
    ids, is_corporate = pa.array(bonds["bond_id"], pa.string()), bonds["issuer"] >= 0
    terms = {column: bonds[column] for column in PRICING_COLUMNS}
    # A few bonds go unquoted over a month-end, for long enough to miss one profile.
    month_end = day_in(rng.choice(window.months[1:-1], len(ids)), 31)
    is_seasoned = (bonds["issue_date"] < month_end - 60) & (bonds["end"] > month_end + 400)
    is_suspended = pick(rng, is_seasoned & (bonds["kind"] == "long_first"), SUSPENSION_CHANCE, at_least=1)
    resumes = np.where(is_suspended, month_end + 3, NEVER)

    for month in window.months:
        days = open_days(max(window.start, int(day_in(month, 1))), min(END, int(day_in(month, 31))))
        alive = np.flatnonzero((bonds["issue_date"] <= days[-1]) & (bonds["end"] >= day_in(month, 1)))
        live, column, corporate = take(terms, alive), days[:, None], is_corporate[alive]
        noise = rng.standard_normal((len(days), len(alive)))
        prices = pricer.price(live, column, noise * np.where(corporate, CORPORATE_NOISE, GOVERNMENT_NOISE))
        is_over = column >= bonds["end"][alive]
        if official:
            official.add_month(days, alive, np.where(is_over, bonds["end_price"][alive], prices))

        trades = np.column_stack([is_open(days, market.calendar) for market in MARKETS])[:, live["market"]]
        trades &= ~(np.isin(column, long_holiday(window)) & (live["market"] == POSITION[ENTRANT]))
        trades &= (column >= bonds["issue_date"][alive]) & ~is_over
        trades &= (column >= resumes[alive]) | (column < resumes[alive] - SUSPENSION_DAYS)
        # The two ranges of luck overlap: the backup fills most of the gaps, and quotes on a few other days.
        luck = np.where(corporate, rng.random(trades.shape), 1)
        has_backup = (luck >= BOTH_MISS) & (luck < BOTH_MISS + BACKUP_QUOTES)
        day, bond, source = np.nonzero(
            np.stack([trades & (luck >= MAIN_MISSES), trades & has_backup], axis=2)
        )
        quotes = prices[day, bond] * np.where(source, BACKUP_DISCOUNT, 1)
        yield pa.table(
            {
                "price_date": pa.array(days[day].astype(np.int32), pa.date32()),
                "bond_id": ids.take(alive[bond]),
                "clean_price": np.where(corporate[bond], quotes.round(3), quotes.round(4)),
                "priority": (source + 1).astype(np.int32),
                "source": SOURCES.take(source),
            }
        )

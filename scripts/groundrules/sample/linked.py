"""Inflation-linked bonds and floaters. They come on top of the other bonds, and move none of them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.random import Generator

from groundrules.sample.arrays import Array, Columns, numbered, stack, take
from groundrules.sample.bond_tables import bond_tables
from groundrules.sample.bonds import new_bonds, round_coupon
from groundrules.sample.companies import Companies
from groundrules.sample.credit import WORST_INVESTMENT_GRADE
from groundrules.sample.dates import (
    END,
    NEVER,
    Window,
    add_months,
    business_day,
    day_in,
    is_open,
    open_days,
    settlement,
)
from groundrules.sample.inflation import DEFLATION_FROM, PRICE_INDICES, Inflation, fixings
from groundrules.sample.lives import Tables
from groundrules.sample.markets import MARKETS, POSITION, Market
from groundrules.sample.pricing import Pricer


class Kind(NamedTuple):
    code: str
    country: str
    terms: tuple[int, ...]
    coupon_day: int
    lag: int = 0
    rate_id: str = ""
    is_corporate: bool = False


TIPS = Kind("TIPS", "US", (5, 10, 30, 10), 15, lag=3)
TREASURY_FLOATER = Kind("FRN", "US", (2,), 31, rate_id="UST_13W")
GILT = Kind("GBI", "GB", (10, 30), 22, lag=3)
SOFR_NOTE = Kind("SOFR", "US", (3, 5), 20, rate_id="SOFR", is_corporate=True)
# The order in which slots are filled, over and over.
TURNS = (
    *(TIPS, TREASURY_FLOATER, TREASURY_FLOATER, TIPS, GILT, SOFR_NOTE, Kind("JPI", "JP", (10,), 10, lag=3)),
    *(Kind("DEI", "DE", (10, 30), 15, lag=3), Kind("GBO", "GB", (33,), 26, lag=8), TIPS),
    *(
        Kind("SONIA", "GB", (5, 3), 15, rate_id="SONIA", is_corporate=True),
        Kind("ITI", "IT", (5, 10), 15, lag=3),
    ),
    *(TREASURY_FLOATER, TIPS, Kind("FRI", "FR", (15, 10), 25, lag=3), GILT, SOFR_NOTE, TIPS),
)
SHARE_OF_BONDS, FEWEST = 0.05, 3
EIGHT_MONTH_STARTS = np.arange(12 * 30, 12 * 35)  # The months of 2000 to 2004.
NOISE = 0.003  # Percentage points of yield.
TERM_RATE = "USD_3M"
COLUMNS = [
    *("inflation_id", "base_inflation", "inflation_lag_months", "has_deflation_floor"),
    *("rate_id", "margin_pct", "rate_floor_pct", "rate_cap_pct"),
]


def _schedule(rng: Generator, window: Window, kind: Kind, slots: int) -> tuple[Array, Array]:
    """Dated dates and maturities. Slots are evenly staggered. One TIPS is issued as deflation sets in."""
    months = 12 * np.resize(kind.terms, slots)
    first = DEFLATION_FROM + 2 - (0 if kind is TIPS else rng.integers(months[0]))
    starts = first - months * np.arange(slots) // slots
    if kind.lag == 8:
        starts = rng.choice(EIGHT_MONTH_STARTS, slots)
    laps = np.arange(-len(window.months) // months.min() - 1, 4)[:, None]
    dated = day_in(starts + laps * months, kind.coupon_day)
    maturity = add_months(dated, months)
    lives = (maturity > window.start) & (dated <= END - 5)
    order = np.argsort(dated[lives], kind="stable")
    return dated[lives][order], maturity[lives][order]


class LinkedBonds:
    def __init__(
        self,
        rng: Generator,
        window: Window,
        pricer: Pricer,
        companies: Companies,
        alive: int,
        markets: list[Market],
    ) -> None:
        self.rng, self.window, self.pricer, self.companies = rng, window, pricer, companies
        self.inflation = Inflation(rng)
        turns = [kind for kind in TURNS if MARKETS[POSITION[kind.country]] in markets]
        slots = Counter(islice(cycle(turns), max(round(SHARE_OF_BONDS * alive), FEWEST)))
        self.bonds = stack([self._issue(kind, count) for kind, count in slots.items()])

    def _issue(self, kind: Kind, slots: int) -> Columns:
        market = MARKETS[POSITION[kind.country]]
        dated, maturity = _schedule(self.rng, self.window, kind, slots)
        count, issue = len(dated), business_day(dated, market.calendar)
        size_bn = 1 if kind.is_corporate else market.issue_size_bn / 2
        bonds = new_bonds(
            count,
            bond_id=numbered(f"SYN-{kind.code}", count, 2),
            issuer_id=f"SYN-GOV-{kind.country}",
            name=f"Synthetic {kind.country} {'linker' if kind.lag else 'government'}",
            security_type="inflation_linked"
            if kind.lag
            else "corporate"
            if kind.is_corporate
            else "government",
            currency=market.currency,
            country=kind.country,
            announce_date=business_day(issue, market.calendar, -5),
            issue_date=issue,
            accrual_start_date=np.where(issue == dated, NEVER, dated),
            maturity_date=maturity,
            market=POSITION[kind.country],
            compounding=market.coupons_a_year,
            horizon=maturity,
            end=maturity,
            amount=np.round(size_bn * self.rng.uniform(7.5, 12.5, count)).astype(int) * 100_000_000,
        )
        bonds |= {column: np.full(count, None, dtype=object) for column in COLUMNS}
        (self._link if kind.lag else self._float)(kind, bonds)
        return bonds

    def _link(self, kind: Kind, bonds: Columns) -> None:
        """The real curve is the nominal one less the trend of inflation."""
        index, dated = (
            PRICE_INDICES[kind.country],
            np.minimum(bonds["accrual_start_date"], bonds["issue_date"]),
        )
        bonds["basis"] = self.rng.normal(-index.trend_pct, 0.02, len(dated))
        bonds["coupon_rate"] = round_coupon(self.pricer.fair_yield(bonds, bonds["issue_date"]))
        bonds["inflation_id"][:], bonds["inflation_lag_months"][:] = index.inflation_id, kind.lag
        bonds["base_inflation"][:] = self.inflation.reference(kind.country, dated, kind.lag)

    def _float(self, kind: Kind, bonds: Columns) -> None:
        count = len(bonds["end"])
        if kind.is_corporate:
            steady = self.pricer.credit.usual[: self.companies.anchors] <= WORST_INVESTMENT_GRADE
            bonds["issuer"] = issuer = self.rng.choice(np.flatnonzero(steady), count)
            bonds["issuer_id"], bonds["name"] = self.companies.entity_id[issuer], self.companies.name[issuer]
            bonds["country"], bonds["rate_floor_pct"][:] = self.companies.country_of_risk[issuer], 0.0
        margin = self.pricer.spread(bonds, bonds["issue_date"]) + self.rng.uniform(0.02, 0.1, count)
        bonds["extra_coupon"] = margin.round(3)
        bonds["margin_pct"][:], bonds["rate_id"][:] = bonds["extra_coupon"], kind.rate_id
        bonds["coupon_type"][:], bonds["is_floating"][:], bonds["coupon_frequency"][:] = "floating", True, "4"
        bonds["day_count"][:] = "ACT/365" if kind.country == "GB" else "ACT/360"

    def add_to(self, tables: Tables, corporates: Columns) -> Tables:
        """The corporate floaters and linkers that are there already get their terms too."""
        own = bond_tables(self.rng, self.window, self.bonds)
        own["bonds"] = own["bonds"].assign(**{column: self.bonds[column] for column in COLUMNS})
        own["bonds"].loc[self.bonds["is_floating"], "coupon_rate"] = None
        terms = tables["bonds"].assign(**dict.fromkeys(COLUMNS))
        margins = pd.Series(corporates["extra_coupon"].round(3), corporates["bond_id"])
        floats, is_linked = terms["coupon_type"] == "floating", terms["security_type"] == "inflation_linked"
        terms.loc[floats, "rate_id"], terms.loc[floats, "margin_pct"] = (
            TERM_RATE,
            terms["bond_id"].map(margins),
        )
        dated = terms.loc[is_linked, "issue_date"].to_numpy()
        terms.loc[is_linked, "inflation_id"] = PRICE_INDICES["US"].inflation_id
        terms.loc[is_linked, "base_inflation"] = self.inflation.reference("US", dated, 3)
        terms = pd.concat([terms, own["bonds"]], ignore_index=True)
        rates = pd.concat([tables["cash_rates"], fixings(self.pricer.economy, self.window)])
        return tables | {
            "bonds": terms,
            "amounts": pd.concat([tables["amounts"], own["amounts"]], ignore_index=True),
            "cash_rates": rates.sort_values(["rate_id", "rate_date"]),
            "inflation": self.inflation.table(self.window, set(terms["inflation_id"])),
        }

    def add_prices(self, months: Iterable[pa.Table]) -> Iterator[pa.Table]:
        for month, others in zip(self.window.months, months, strict=True):
            days = open_days(max(self.window.start, int(day_in(month, 1))), min(END, int(day_in(month, 31))))
            bonds = take(self.bonds, (self.bonds["issue_date"] <= days[-1]) & (self.bonds["end"] > days[0]))
            column = days[:, None]
            prices = self.pricer.price(
                bonds, column, self.rng.normal(0, NOISE, (len(days), len(bonds["end"])))
            )
            indexed = bonds["inflation_lag_months"] == 8
            bases = bonds["base_inflation"][indexed].astype(float)
            prices[:, indexed] *= self.inflation.reference("GB", settlement(column), 8) / bases
            trades = np.column_stack([is_open(days, market.calendar) for market in MARKETS])[
                :, bonds["market"]
            ]
            day, bond = np.nonzero(trades & (column >= bonds["issue_date"]) & (column < bonds["end"]))
            quotes = {
                "price_date": days[day].astype(np.int32),
                "bond_id": bonds["bond_id"][bond],
                "clean_price": prices[day, bond].round(4),
                "priority": np.ones(len(day), np.int32),
                "source": np.full(len(day), "synthetic", dtype=object),
            }
            yield pa.concat_tables([others, pa.table(quotes, others.schema)]).sort_by("price_date")

"""What the broad corporate families need. It moves no index that has a rulebook."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.random import Generator

from groundrules.sample.arrays import Columns, numbered
from groundrules.sample.bond_tables import amounts_table, terms_table
from groundrules.sample.bonds import new_bonds, round_coupon
from groundrules.sample.companies import Companies
from groundrules.sample.credit import MOODYS, SP, WORST_INVESTMENT_GRADE
from groundrules.sample.dates import END, YEAR, Window, add_months, business_day
from groundrules.sample.lives import Tables
from groundrules.sample.markets import POSITION
from groundrules.sample.prices import monthly_prices
from groundrules.sample.pricing import Pricer

SHARE_OF_BONDS, FEWEST = 0.015, 4
TERM_YEARS = (12, 7, 5, 10, 8)
MILLIONS = (750, 500, 1000, 400, 1250)  # The fourth is too small for the index.
FALLEN_TO = {"BB+", "BB", "BB-", "Ba1", "Ba2", "Ba3"}
LAST_INVESTMENT_GRADE = {
    "sp": SP.split()[WORST_INVESTMENT_GRADE],
    "moodys": MOODYS.split()[WORST_INVESTMENT_GRADE],
}


def with_fallen_angels(tables: Tables, window: Window) -> Tables:
    """Old BB bonds were issued as investment grade, and cut halfway to the first price."""
    ratings = tables["ratings"].reset_index(drop=True)
    is_first = ~ratings.duplicated(["bond_id", "agency"])
    fell = (
        is_first & ratings["rating"].isin(FALLEN_TO) & (ratings["effective_date"] < window.start - 2 * YEAR)
    )
    at_issue = ratings[fell].assign(rating=ratings["agency"].map(LAST_INVESTMENT_GRADE))
    ratings.loc[fell, "effective_date"] = business_day(
        (at_issue["effective_date"].to_numpy() + window.start) // 2
    )
    rows = pd.concat([ratings, at_issue]).sort_values(["bond_id", "agency", "effective_date"])
    return tables | {"ratings": rows}


class EuroCorporates:
    """Euro bonds of the steadier companies. Each is replaced when it matures."""

    def __init__(
        self, rng: Generator, window: Window, pricer: Pricer, companies: Companies, alive: int
    ) -> None:
        self.rng, self.window, self.pricer = rng, window, pricer
        slots = max(round(SHARE_OF_BONDS * alive), FEWEST)
        months = 12 * np.resize(TERM_YEARS, slots)
        first = business_day(window.start - (rng.uniform(0.1, 0.6, slots) * months * YEAR / 12).astype(int))
        dated = add_months(first, np.arange(len(window.months) // months.min() + 2)[:, None] * months)
        lap, slot = np.nonzero(dated <= END - 5)
        issue, count = business_day(dated[lap, slot], "EU"), len(slot)
        steady = pricer.credit.usual[: companies.anchors] <= WORST_INVESTMENT_GRADE
        issuer, maturity = rng.choice(np.flatnonzero(steady), count), add_months(issue, months[slot])
        self.bonds: Columns = new_bonds(
            count,
            bond_id=numbered("SYN-EUR", count, 2),
            issuer_id=companies.entity_id[issuer],
            name=companies.name[issuer],
            security_type="corporate",
            currency="EUR",
            country=companies.country_of_risk[issuer],
            announce_date=business_day(issue, "EU", -5),
            issue_date=issue,
            maturity_date=maturity,
            issuer=issuer,
            market=POSITION["DE"],
            compounding=1,
            horizon=maturity,
            end=maturity,
            amount=np.resize(MILLIONS, slots)[slot] * 1_000_000,
        )
        self.bonds["coupon_rate"] = round_coupon(pricer.fair_yield(self.bonds, issue))

    def add_to(self, tables: Tables) -> Tables:
        makers = {"bonds": terms_table, "amounts": amounts_table, "ratings": self.pricer.credit.ratings}
        return tables | {
            name: pd.concat([tables[name], make(self.bonds)], ignore_index=True)
            for name, make in makers.items()
        }

    def add_prices(self, months: Iterable[pa.Table]) -> Iterator[pa.Table]:
        own = monthly_prices(self.rng, self.window, self.pricer, self.bonds)
        return (pa.concat_tables(both) for both in zip(months, own, strict=True))

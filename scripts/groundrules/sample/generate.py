"""Puts the synthetic market together and writes it."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from groundrules.sample import files
from groundrules.sample.arrays import stack
from groundrules.sample.bond_tables import bond_tables
from groundrules.sample.choices import administrator_tables
from groundrules.sample.companies import Companies
from groundrules.sample.components import component_levels
from groundrules.sample.corporates import corporate_bonds
from groundrules.sample.countries import country_tables
from groundrules.sample.credit import Credit
from groundrules.sample.curves import par_curves
from groundrules.sample.dates import END, Window, as_dates, open_days
from groundrules.sample.economy import Economy
from groundrules.sample.equities import equity_members
from groundrules.sample.families import EuroCorporates, with_fallen_angels
from groundrules.sample.funds import fund_tables
from groundrules.sample.governments import government_bonds, slots_by_market
from groundrules.sample.linked import LinkedBonds
from groundrules.sample.lives import add_lives, under_new_ids
from groundrules.sample.official import OfficialLevels
from groundrules.sample.prices import monthly_prices
from groundrules.sample.pricing import Pricer
from groundrules.sample.sizes import MAX_CSV_BOND_YEARS

BONDS_AN_ISSUER, SMALL_SAMPLE_ISSUERS = 3, 80
README = """\
# A synthetic market

Everything here is **synthetic**: the companies, bonds, prices, rates, ratings and scores, and the "official"
levels too. Countries, currencies and index ids are real; their figures are invented. Don't rely on any of it.

It has {summary}. This command wrote it:

    groundrules sample --out DIR --bonds {bonds} --years {years} --seed {seed}

Each file is one input table with all of its columns, so a copy serves as a template for your own data.
"""


@dataclass(frozen=True)
class Summary:
    bonds: int
    markets: int
    prices: int
    first_day: str

    def __str__(self) -> str:
        markets = f"{self.markets} government market{'s' if self.markets > 1 else ''}"
        period = f"from {self.first_day} to {as_dates(END)}"
        return f"{self.bonds:,} bonds, {markets} and {self.prices:,} prices {period}"


def write_sample(folder: Path, bonds: int, years: int, seed: int) -> Summary:
    with files.replacing(folder) as draft:
        summary = _write(draft, bonds, years, seed)
        readme = README.format(summary=summary, bonds=bonds, years=years, seed=seed)
        (draft / "README.md").write_text(readme, encoding="utf-8", newline="\n")
    return summary


def _write(folder: Path, alive: int, years: int, seed: int) -> Summary:
    def stream(name: str) -> np.random.Generator:
        """Each part has its own random numbers, so the economy is the same whatever the number of bonds."""
        return np.random.default_rng([seed, *name.encode()])

    window, slots = Window.of(years), slots_by_market(alive)
    corporate_slots = alive - sum(slots.values())
    issuers = max(corporate_slots // BONDS_AN_ISSUER, min(corporate_slots, SMALL_SAMPLE_ISSUERS))
    economy = Economy(stream("economy"), window)
    companies = Companies(stream("companies"), window, issuers)
    credit = Credit(stream("credit"), window, companies)
    pricer = Pricer(economy, credit)
    corporates = corporate_bonds(stream("corporates"), window, pricer, companies, corporate_slots)
    bonds = stack([corporates, government_bonds(stream("governments"), window, pricer, slots)])

    tables = {
        **bond_tables(stream("holdings"), window, bonds),
        **companies.tables(),
        **country_tables(stream("countries"), window, list(slots)),
        **administrator_tables(stream("overrides"), window, corporates, companies, credit.story, len(slots)),
        **fund_tables(stream("funds"), window, bonds),
        "ratings": credit.ratings(corporates),
        "equity_members": equity_members(stream("equities"), window, companies, corporates),
        "fx_rates": economy.fx_rates(),
        "cash_rates": economy.cash_rates(),
        "curves": par_curves(economy, window, list(slots)),
        "component_levels": component_levels(stream("components"), window),
    }
    official = OfficialLevels(window, bonds, tables, companies, credit)
    tables = add_lives(stream("lives"), window, tables, corporates, credit)
    official.miss_coupons(tables["defaults"])
    euros = EuroCorporates(stream("euros"), window, pricer, companies, alive)
    tables = euros.add_to(with_fallen_angels(tables, window))
    linked = LinkedBonds(stream("linked"), window, pricer, companies, alive, list(slots))
    tables = linked.add_to(tables, corporates)
    write_prices = (
        files.write_prices_csv if alive * years <= MAX_CSV_BOND_YEARS else files.write_prices_parquet
    )
    months = monthly_prices(stream("prices"), window, pricer, bonds, official)
    months = euros.add_prices(under_new_ids(month, tables["exchanges"]) for month in months)
    prices = write_prices(folder, linked.add_prices(months))
    for name, table in (tables | {"official_levels": official.table()}).items():
        files.write_table(folder, name, table)
    return Summary(len(tables["bonds"]), len(slots), prices, str(as_dates(open_days(window.start, END)[0])))

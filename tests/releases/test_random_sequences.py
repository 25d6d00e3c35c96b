"""Seeded random days, corrections, decisions and publishes. What stands must equal a plain build.

RANDOM_SEQUENCES=5 runs five seeds in place of one.
"""

import os
import random
from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd
import pytest

from support.corrections import PUBLISHED_TO, Market
from support.desk import Desk, differing_tables
from support.warehouse import Warehouse

RELEASES, CORRECTIONS_A_RELEASE = 3, 4
FIRST_DAY = "2024-10-21"  # So that corrections often share a month.


@dataclass(frozen=True)
class Correction:
    subject: str
    field: str
    day: str | None
    apply: Callable[[Market], None]

    def stands_in(self, release):
        query = """
            select count(*) from restatement_details inner join restatements using (restatement_id)
            where status in ('stands', 'pending') and subject = ? and field = ?
                and value_date is not distinct from ?
        """
        return release.warehouse.value(query, self.subject, self.field, self.day) > 0


def draw(chance, last_day):
    days = pd.bdate_range(FIRST_DAY, last_day)
    closes = pd.date_range(FIRST_DAY, last_day, freq="BME")
    day = str(chance.choice(list(chance.choice([days, days, closes]))).date())
    month_end = chance.choice(list(closes)) + pd.offsets.MonthEnd(0)
    bond, size = chance.choice(["C1", "C4", "=C5", "C6", "T1", "B1"]), chance.choice([1e-5, 2e-4, 0.01])

    def scale(table, column, **key):
        def apply(market):
            row = market.row(table, **key)
            row[column] = round(row[column] * (1 + size), 7)

        return apply

    def amount(market):
        first, until = (str((month_end + pd.Timedelta(days=offset)).date()) for offset in (-20, 1))
        market.amount(bond, first, until, 150 if bond in ("T1", "B1") else 1.5)

    rate = {"currency": "EUR", "rate_date": day}
    close = {"bond_id": bond, "price_date": day}
    return chance.choice([
        Correction(bond, "clean_price", day, scale("prices", "clean_price", **close)),
        Correction(bond, "clean_price", day, lambda market: market.drop("prices", **close)),
        Correction("EUR", "spot", day, scale("fx_rates", "spot", **rate)),
        Correction("EUR", "forward_1m", day, scale("fx_rates", "forward_1m", **rate)),
        Correction("USD_1M", "rate", day, scale("cash_rates", "rate", rate_id="USD_1M", rate_date=day)),
        Correction("STOCKS", "level", day, scale("component_levels", "level", level_date=day)),
        Correction(bond, "coupon_rate", None, scale("bonds", "coupon_rate", bond_id=bond)),
        *[Correction(bond, "par", str(month_end.date()), amount)] * (bond != "C6"),
    ])  # fmt: skip


def market_with(corrections, last_day):
    market = Market(last_day)
    for correction in corrections:
        correction.apply(market)
    return market


@pytest.mark.long
@pytest.mark.parametrize("seed", range(15, 15 + int(os.environ.get("RANDOM_SEQUENCES", "1"))))
def test_what_stands_equals_a_plain_build_with_the_recalculated_corrections(first_release, tmp_path, seed):
    chance, desk = random.Random(seed), Desk(tmp_path, after=first_release.folder.parent)
    release, last_day, corrections = first_release, PUBLISHED_TO, {}
    for number in range(2, 2 + RELEASES):
        while len(corrections) < (number - 1) * CORRECTIONS_A_RELEASE:
            found = draw(chance, last_day)
            corrections.setdefault((found.subject, found.field, found.day), found)
        last_day = str((pd.Timestamp(last_day) + pd.offsets.BDay(chance.randint(5, 10))).date())
        market = market_with(corrections.values(), last_day)
        still_open = release.restatements.query("status in ('stands', 'pending')").index
        for decided in [*still_open, f"R{number}-price", f"R{number}-coupon", f"R{number}-exchange_rate"]:
            if decision := chance.choice(["recalculate", "stand", None, None]):
                market.decide(decided, decision, "Drawn at random")
        release = desk.release(market)
        assert not {"unexplained", "history", "analytics"} & set(release.restatements.cause)

    recalculated = [found for found in corrections.values() if not found.stands_in(release)]
    assert 0 < len(recalculated) < len(corrections)
    expected = desk.plain(market_with(recalculated, last_day))
    on_the_corrected_amounts = {"bond_eligibility", "bond_rule_checks", "rule_set_checks", "market_status"}
    assert differing_tables(release.warehouse, expected, on_the_corrected_amounts) == {}

    levels = "select index_id, level_date, level, mtd_return_pct from {} order by index_id, level_date"
    published = Warehouse(desk.releases / "results.duckdb").frame(
        levels.format("published_levels where is_current")
    )
    pd.testing.assert_frame_equal(
        published, expected.frame(levels.format("index_levels")), rtol=1e-10, atol=1e-9
    )

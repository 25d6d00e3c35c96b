"""Each hold rule on both sides of its threshold, in a small market where every price moves by 0.1 a day."""

from datetime import date

import pandas as pd
import pytest

from support.sql_models import SqlModels, numbered

DAYS = [day.date() for day in pd.bdate_range("2024-04-22", "2024-05-31")]
MEMORIAL_DAY, DAY = date(2024, 5, 27), date(2024, 5, 22)
# We know the holidays of the US, and not those of Canada.
BONDS = [f"US{n}" for n in range(10)] + ["CA0", "CA1"]
MEMBERS = {"UST": BONDS[:10], "UST_LONG": BONDS[:3], "WGBI": BONDS, "WGBI_CA": BONDS[10:]}
PARENTS = {"UST_LONG": "UST", "WGBI_CA": "WGBI"}

TABLES = """
    create table bond_daily as
    select
        bond_id, day as price_date, day as settlement_date, clean_price, stg_prices.price_date as quote_date,
        priority as price_priority, if(bond_id = 'US0', 20, 2) as modified_duration
    from (from days cross join int_bond_terms) as bond_days
    asof join stg_prices using (bond_id, day);
    create table index_levels as
    select index_id, day as level_date, 0.0 as daily_return_pct from indices cross join days;
    create table int_holdings as
    select distinct bond_id, rebalance_date as as_of_date, false as is_preview, currency,
        lower(currency) as profile_id
    from index_constituents join int_bond_terms using (bond_id);
    create table warehouse_info as
    select count(*) filter (source = 'synthetic') > 0 as is_synthetic from stg_prices;
"""
ROW = "source_file text, source_row bigint"


def usual(day):
    return 100 + DAYS.index(day) % 2 / 10 + DAYS.index(day) / 1e5


class Market:
    def __init__(self):
        self.prices = {(bond, day): usual(day) for day in DAYS for bond in BONDS}
        self.rates = {
            "spot": {day: usual(day) / 80 for day in DAYS},
            "forward": {},
            "rate": dict.fromkeys(DAYS, 5.3),
            "level": {day: usual(day) for day in DAYS},
        }
        self.unguarded = []
        self.sources, self.repaid, self.restated, self.rules, self.also_published = {}, [], [], [], []

    def drop(self, bonds, *days):
        for bond in bonds:
            for day in days:
                del self.prices[bond, day]

    def holds(self, last=DAY, published=date(2024, 5, 21)):
        """(check, index, day, subject) of each hold, for a build up to `last`."""
        return [tuple(row.values())[:4] for row in self.rows(last, published)]

    def rows(self, last=DAY, published=date(2024, 5, 21)):
        models = SqlModels()
        self._give_input(models, last)
        self._give_results(models, last, published)
        for rule in self.rules:
            columns = "parameter, effective_date, value"
            models.edit_seed("rule_parameters", f"insert into rule_parameters ({columns}) values ({rule})")
        models.connection.execute(TABLES)
        models.built |= {"bond_daily", "index_levels", "int_holdings", "warehouse_info"}
        return models.rows("int_holds")

    def _give_input(self, models, last):
        def give(name, columns, rows):
            names = [column.split()[0] for column in columns.split(", ")]
            rows = [dict(zip(names, row, strict=True)) for row in rows if row[0] <= last]
            models.give(f"stg_{name}", f"{columns}, {ROW}", numbered(name, rows))

        give(
            "prices",
            "price_date date, day date, bond_id text, clean_price double, priority int, source text",
            [(day, day, bond, price, 1, self.sources.get(day)) for (bond, day), price in self.prices.items()],
        )
        spot, forward, rate, level = self.rates.values()
        give(
            "fx_rates",
            "rate_date date, currency text, spot double, forward_1m double",
            [(day, "CAD", value, forward.get(day, value)) for day, value in spot.items()]
            + [(day, "TRY", 30 + 20 * (day == DAY), None) for day in DAYS],  # No index uses it.
        )
        give("cash_rates", "rate_date date, rate double, rate_id text", [(*r, "SOFR") for r in rate.items()])
        columns = "level_date date, level double, component_id text"
        give("component_levels", columns, [(*row, "R1000_TR") for row in level.items()])

    def _give_results(self, models, last, published):
        def give(name, columns, rows):
            names = [column.split()[0] for column in columns.split(", ")]
            models.give(name, columns, [dict(zip(names, row, strict=True)) for row in rows])

        give("days", "day date", [(day,) for day in DAYS if day <= last])
        give(
            "int_business_days",
            "market text, calendar_date date, is_business_day bool",
            [("US", day, day != MEMORIAL_DAY) for day in DAYS],
        )
        give(
            "int_bond_terms",
            "bond_id text, universe text, country text, currency text",
            [(bond, "government", bond[:2], f"{bond[:2]}D") for bond in BONDS],
        )
        give(
            "indices",
            "index_id text, parent_id text, family text, currency text",
            [(index, PARENTS.get(index), "government", "USD") for index in MEMBERS],
        )
        give(
            "index_constituents",
            "index_id text, rebalance_date date, bond_id text, weight double",
            [(i, "2024-04-30", bond, 1 / len(bonds)) for i, bonds in MEMBERS.items() for bond in bonds],
        )
        levels = [(index, day) for index in MEMBERS for day in DAYS if published and day <= published]
        give(
            "published_levels",
            "index_id text, level_date date, is_current bool",
            [(*level, True) for level in levels + self.also_published],
        )
        give(
            "int_unguarded_indices", "index_id text, profile_id text, is_profile_guarded bool", self.unguarded
        )
        give("int_redemptions", "bond_id text, event_date date, redeemed_share double", self.repaid)
        issue = 'check_name text, file text, row bigint, message text, "column" text, "table" text'
        give("stg_input_issues", issue, [])
        give("restatements", "restatement_id text, release_number int", [("R", None)])
        give(
            "restatement_details",
            "subject text, value_date date, restatement_id text, field text",
            [(*price, "R", "clean_price") for price in self.restated],
        )


@pytest.fixture
def market():
    return Market()


def test_ordinary_days_and_holidays_pass(market):
    market.drop(BONDS[:10], MEMORIAL_DAY)
    market.drop(BONDS[10:], date(2024, 5, 20))
    assert market.holds(last=DAYS[-1], published=date(2024, 5, 1)) == []


@pytest.mark.parametrize(
    ("missing", "held"),
    [
        (BONDS[:2], []),  # 20% of UST. It is 67% of UST_LONG, but only two bonds.
        (BONDS[:3], [("stale_prices", "UST", DAY, "US2")]),
        (BONDS[:10], [("stale_prices", "UST", DAY, "US9")]),
    ],
)
def test_much_of_an_index_without_a_price(market, missing, held):
    market.drop(missing, DAY)
    assert market.holds() == held


def test_a_repaid_bond_needs_no_price(market):
    market.drop(BONDS[:3], DAY)
    market.repaid = [("US0", DAY, 1)]
    assert market.holds() == []


def test_a_market_without_known_holidays_may_close_for_ten_days(market):
    market.drop(BONDS[10:], *(day for day in DAYS if day > date(2024, 5, 10)))
    assert market.holds(last=date(2024, 5, 21), published=date(2024, 5, 10)) == [
        ("stale_prices", "WGBI_CA", date(2024, 5, 21), "CA1")
    ]


def test_a_first_release_is_held_for_a_price_misdated_to_a_holiday(market):
    market.drop(BONDS, date(2024, 5, 23), date(2024, 5, 24))
    market.drop(BONDS[1:], MEMORIAL_DAY)
    [hold] = market.rows(last=MEMORIAL_DAY, published=None)
    assert (hold["hold_date"], hold["row"]) == (MEMORIAL_DAY, 23 * 12 + 2)
    assert "is this row (US0 on 2024-05-27) misdated?" in hold["message"]


def test_yesterdays_prices_under_todays_date(market):
    market.prices |= {(bond, DAY): usual(date(2024, 5, 21)) for bond in BONDS}
    [hold] = market.rows()
    assert "Every price repeats" in hold["message"]


@pytest.mark.parametrize(("price", "is_held"), [(4, True), (96.5, True), (97.5, False), (104, True)])
def test_one_price_out_of_line(market, price, is_held):
    market.prices["US5", DAY] = price
    assert market.holds() == [("price_jump", "UST", DAY, "US5")] * is_held


def test_a_bond_that_only_unguarded_indices_hold_holds_nothing(market):
    market.prices["CA0", DAY] = 1000
    assert market.holds() == [("price_jump", "WGBI", DAY, "CA0")]
    market.unguarded = [("WGBI", "cad", False), ("WGBI_CA", "cad", False)]
    assert market.holds() == []


def test_a_sell_off_passes_even_for_the_longest_bond(market):
    market.prices |= {(bond, DAY): 90 if bond == "US0" else 99 for bond in BONDS}
    assert market.holds() == []


def test_a_whole_market_in_the_wrong_units_is_held(market):
    market.prices |= {(bond, DAY): 1 for bond in BONDS}
    assert len(market.holds()) == 12


def test_a_bond_that_always_swings_passes(market):
    market.prices |= {("US5", day): 100 + 5 * (n % 2) for n, day in enumerate(DAYS)}
    assert market.holds() == []


def test_a_threshold_is_a_dated_rule(market):
    market.prices |= {("US5", date(2024, 5, 21)): 96, ("US5", DAY): 96, ("US6", DAY): 96}
    market.rules = ["'hold_government_move_pct', '2024-05-22', 5"]
    assert market.holds(published=date(2024, 5, 20)) == [("price_jump", "UST", date(2024, 5, 21), "US5")]


@pytest.mark.parametrize("published", [None, date(2024, 5, 21)])
def test_old_faults_do_not_hold_a_release(market, published):
    market.prices["US5", date(2024, 5, 14)] = 4
    market.drop(BONDS, date(2024, 5, 16))
    assert market.holds(published=published) == []


@pytest.mark.parametrize(("price", "is_held"), [(4, True), (95, False)])
def test_only_a_gross_correction_is_held(market, price, is_held):
    day = date(2024, 5, 14)
    market.prices["US5", day], market.restated = price, [("US5", day)]
    assert market.holds() == [("price_jump", "UST", day, "US5")] * is_held


@pytest.mark.parametrize(
    ("kind", "usual_value", "wrong_value", "subject", "file"),
    [
        ("spot", 1.28, 1, "CAD", "fx_rates.csv"),
        ("forward", 1.255, 1.2, "CAD", "fx_rates.csv"),
        ("rate", 4.55, 0.053, "SOFR", "cash_rates.csv"),
        ("level", 95, 10, "R1000_TR", "component_levels.csv"),
    ],
)
def test_a_rate_out_of_line(market, kind, usual_value, wrong_value, subject, file):
    market.rates[kind][DAY] = usual_value
    assert market.holds() == []
    market.rates[kind][DAY] = wrong_value
    assert [(r["check_name"], r["subject"], r["file"], r["row"]) for r in market.rows()] == [
        ("rate_jump", subject, file, DAYS.index(DAY) + 2)
    ]


def test_a_rate_that_arrives_a_day_late_is_checked(market):
    del market.rates["rate"][DAY]
    market.rates["rate"][date(2024, 5, 21)] = 53
    assert [hold[2:] for hold in market.holds()] == [(date(2024, 5, 21), "SOFR")]


def test_an_index_or_history_that_vanishes(market):
    market.also_published = [("EGBI", DAYS[0]), ("UST", date(2024, 4, 19))]
    assert market.holds() == [
        ("history_vanishes", "EGBI", DAYS[0], None),
        ("history_vanishes", "UST", date(2024, 4, 19), None),
    ]


def test_real_prices_added_to_synthetic_ones(market):
    market.sources = {day: "synthetic" if day.day > 1 else "synthetic backup" for day in DAYS}
    assert market.holds() == []
    del market.sources[DAY]
    assert market.holds() == [("synthetic_mixed", None, DAY, "CA0")]

"""WGBI profile Figures 2 and 3: which markets are members, month by month."""

from datetime import date, timedelta

import pytest

from support.sql_models import SqlModels, month_ends, numbered

MONTHS = month_ends("2024-01-31", 6)
FIXINGS = [day - timedelta(days=5) for day in MONTHS]
LONG_AGO = date(2020, 1, 1)
SOURCE = "source_file varchar, source_row bigint"
# At these rates the three entry sizes are the same amount, USD 50 billion.
SPOTS = {"USD": 1, "EUR": 0.8, "JPY": 100}
LEVEL_0 = ["sustainable_issuance", "bond_conventions", "bond_pricing"]
LEVEL_1 = ["registration", "bond_liquidity", "dealing_landscape", "dvp"]
LEVEL_2 = [
    *("investment_restrictions", "regulatory_environment", "fx_policy", "taxation", "fx_liquidity"),
    *("currency_restrictions", "currency_hedging", "transaction_costs", "settlement", "custody"),
]


class World:
    def __init__(self, spots=SPOTS, previews=()):
        self.spots, self.previews, self.ruled = spots, previews, {"US": "USD"}
        self.bonds, self.ratings, self.levels, self.criteria, self.decisions = [], [], [], [], []

    def market(self, country, billions=100, sp="AA", moodys="Aa2", level=2, currency="USD"):
        """`billions` is one size, or a size for each month-end and then each preview."""
        days = [*MONTHS, *self.previews]
        sizes = billions if isinstance(billions, list) else [billions] * len(days)
        for day, size in zip(days, sizes, strict=True):
            bond = {"as_of_date": day, "country": country, "currency": currency, "universe": "government"}
            bond |= {"par": size * 1e9, "module": "core", "passes_bond_rules": size > 0, "min_amount": 1}
            for change in ({}, {"module": "bill"}, {"passes_bond_rules": False}, {"universe": "corporate"}):
                self.bonds.append(bond | change)
        self.ruled[country] = currency
        self.rate(country, LONG_AGO, sp, moodys)
        return self if level is None else self.level(country, LONG_AGO, level)

    def rate(self, country, day, sp, moodys):
        for agency, rating in (("sp", sp), ("moodys", moodys)):
            if rating:
                self.ratings.append(
                    {"country": country, "effective_date": day, "agency": agency, "rating": rating}
                )
        return self

    def level(self, country, day, level, watched=None):
        row = {
            "country": country,
            "effective_date": day,
            "accessibility_level": level,
            "on_watch_list": watched,
        }
        self.levels.append(row)
        return self

    def assess(self, country, day, criteria, is_met=True):
        self.criteria += [
            {"country": country, "effective_date": day, "criterion": c, "is_met": is_met} for c in criteria
        ]
        return self

    def decide(self, country, day, decision, months=None, announced=None):
        row = {"country": country, "effective_date": day, "decision": decision}
        self.decisions.append(row | {"phase_in_months": months, "announce_date": announced})
        return self

    def build(self):
        models = SqlModels()
        models.give_profile_dates(MONTHS, self.previews)
        models.give(
            "int_index_definitions",
            "index_id varchar, market_set varchar, root_index_id varchar, is_optional boolean",
            [
                {"index_id": "WGBI", "market_set": "level_2", "root_index_id": "WGBI", "is_optional": False},
                {"market_set": "emerging", "root_index_id": "EMGBI", "is_optional": True},
            ],
        )
        models.give(
            "int_bond_rules",
            "as_of_date date, country varchar, currency varchar, universe varchar, par double,"
            " module varchar, passes_bond_rules boolean, failed_bond_rules varchar, min_amount double,"
            " override_action varchar, bond_id varchar, is_preview boolean",
            self.bonds,
        )
        models.give("int_closed_market_prices", "as_of_date date, bond_id varchar, quote_date date")
        models.build("market_conventions")
        models.connection.executemany(
            "insert into market_conventions (country, currency) select $1, $2"
            " where $1 not in (select country from market_conventions where country is not null)",
            list(self.ruled.items()),
        )
        spots = [
            {"calendar_date": day, "currency": currency, "spot": spot}
            for day in {*MONTHS, *FIXINGS, *self.previews}
            for currency, spot in self.spots.items()
        ]
        for table in ("int_spot_rates", "stg_fx_rates"):
            models.give(table, "calendar_date date, currency varchar, spot double", spots)
        for table, columns, rows in (
            ("sovereign_ratings", "agency varchar, rating varchar", self.ratings),
            ("market_access", "accessibility_level integer, on_watch_list boolean", self.levels),
            ("market_criteria", "criterion varchar, is_met boolean", self.criteria),
            (
                "market_decisions",
                "decision varchar, phase_in_months integer, announce_date date",
                self.decisions,
            ),
        ):
            models.give(
                f"stg_{table}",
                f"country varchar, effective_date date, {columns}, {SOURCE}",
                numbered(table, rows),
            )
        return models


def factors(models, country, profile="level_2", days=MONTHS):
    rows = models.rows(
        "int_market_states", f"is_member and country = '{country}' and profile_id = '{profile}'"
    )
    by_date = {row["as_of_date"]: row["phase_in_factor"] for row in rows}
    return [by_date.get(day, 0) for day in days]


def status(models, country, column):
    return [row[column] for row in models.rows("market_status", f"country = '{country}'")]


def issues(models):
    return [(row["severity"], row["check_name"], row["value"]) for row in models.rows("int_market_issues")]


def test_between_the_size_thresholds_a_market_keeps_its_state():
    models = World().market("AA", [49.9, 50, 25, 24.9, 49.9, 50]).market("BB", 49.9).build()
    assert factors(models, "AA") == [0, 1, 1, 0, 0, 1]
    assert factors(models, "BB") == [0] * 6
    assert status(models, "AA", "failed_rules") == ["size", "", "", "size", "size", ""]
    assert [reason.split(":")[0] for reason in status(models, "AA", "reason")] == [
        *("out", "enters", "stays", "exits", "out", "enters")
    ]
    assert status(models, "AA", "entry_size_headroom_pct") == pytest.approx([-0.2, 0, -50, -50.2, -0.2, 0])
    assert status(models, "AA", "exit_size_headroom_pct") == pytest.approx([99.6, 100, 0, -0.4, 99.6, 100])
    assert issues(models) == []


def test_every_currency_is_tested_and_a_market_is_exact_in_its_own():
    world = World({"USD": 1, "EUR": 0.57, "JPY": 100}).market("DE", 40, currency="EUR").market("US", 70)
    models = world.build()
    assert factors(models, "DE") == [1] * 6
    assert status(models, "DE", "size_eur")[0] == 40e9
    assert factors(models, "US") == [0] * 6  # USD 70bn is EUR 39.9bn


def test_between_the_rating_thresholds_a_market_keeps_its_state():
    world = World().market("AA", sp="A-", moodys="Baa1")
    world.rate("AA", date(2024, 2, 24), None, "A3")  # on the fixing date
    world.rate("AA", date(2024, 3, 1), "BB+", "Baa3")
    world.rate("AA", date(2024, 4, 26), None, "Ba1")  # the day after it
    world.rate("AA", date(2024, 6, 1), "BBB+", "Baa1")
    world.market("BB").rate("BB", date(2024, 2, 1), "NR", None).rate("BB", date(2024, 4, 1), None, "WR")
    models = world.build()
    assert factors(models, "AA") == [0, 1, 1, 1, 0, 0]
    assert status(models, "AA", "entry_rating_headroom") == [-1, 0, -4, -4, -4, -1]
    assert status(models, "AA", "exit_rating_headroom") == [3, 3, 0, 0, -1, 2]
    assert set(status(models, "AA", "entry_ratings")) == {"A- / A3"}  # WGBI profile Figure 2
    assert set(status(models, "AA", "exit_ratings")) == {"BBB- / Baa3"}
    assert factors(models, "BB") == [1, 1, 1, 0, 0, 0]


def test_a_decision_sets_the_state_and_a_phase_in_counts_months():
    world = World()
    world.market("CN", level=1).level("CN", date(2024, 2, 10), 2).decide("CN", date(2024, 2, 10), "enter", 4)
    world.market("IT", sp="BBB").decide("IT", LONG_AGO, "enter").decide("IT", date(2024, 5, 1), "exit")
    world.market("underway").decide("underway", date(2023, 10, 31), "enter", 8)
    world.market("lapsed", sp="BB", moodys="Ba2").decide("lapsed", LONG_AGO, "enter")
    world.market("late_data", [0, 0, 30, 30, 30, 0]).decide("late_data", LONG_AGO, "enter")
    world.market("returns", [60, 60, 10, 60, 60, 60]).decide("returns", MONTHS[0], "enter", 10)
    models = world.build()
    assert factors(models, "CN") == [0, 1 / 4, 2 / 4, 3 / 4, 1, 1]
    assert factors(models, "CN", "level_1") == [1] * 6
    assert factors(models, "IT") == factors(models, "IT", "level_1") == [1, 1, 1, 1, 0, 0]
    assert status(models, "IT", "failed_rules")[3:] == ["", "rating,decision", "rating"]
    assert factors(models, "underway") == [4 / 8, 5 / 8, 6 / 8, 7 / 8, 1, 1]
    assert factors(models, "lapsed") == [0] * 6
    assert factors(models, "late_data") == [1, 1, 1, 1, 1, 0]
    assert factors(models, "returns") == [1 / 10, 2 / 10, 0, 1, 1, 1]
    assert issues(models) == [("warning", "market_without_bonds", "late_data")]


def test_an_entry_that_no_decision_dates_is_warned_of_from_its_preview():
    growing = [40, 40, 60, 60, 60, 60, 60]
    world = World(previews=[date(2024, 7, 10)]).market("founder").market("undated", growing)
    world.market("dated", growing).decide("dated", MONTHS[4], "enter")
    world.market("late_data", [0, 0, 0, 60, 60, 60, 60]).market("coming", [40] * 6 + [60])
    found = {row["value"]: row for row in world.build().rows("int_market_entry_issues")}
    assert {country: row["issue_date"] for country, row in found.items()} == {
        "undated": MONTHS[2],
        "late_data": MONTHS[3],
        "coming": date(2024, 7, 31),
    }
    assert "would enter" in found["coming"]["message"]
    assert f"no later than {FIXINGS[2]}" in found["undated"]["message"]


def test_a_market_keeps_its_state_from_the_announcement_of_a_decision():
    world = World()
    world.market("early").decide("early", MONTHS[3], "enter", 2)
    world.market("in_time", [40, 60, 60, 60, 60, 60]).decide(
        "in_time", MONTHS[3], "enter", announced=FIXINGS[1]
    )
    world.market("too_late", [40, 60, 60, 60, 60, 60]).decide(
        "too_late", MONTHS[3], "enter", announced=MONTHS[1]
    )
    world.market("leaving", [60, 10, 10, 10, 10, 10]).decide("leaving", MONTHS[3], "exit")
    world.market("distant").decide("distant", date(2025, 3, 1), "enter")  # announced on 1 March 2024
    models = world.build()
    assert factors(models, "early") == [0, 0, 0, 1 / 2, 1, 1]
    assert status(models, "early", "failed_rules")[0] == "decision"
    assert status(models, "early", "reason")[0] == "out: waits for the decision to enter on 2024-04-30"
    assert factors(models, "in_time") == factors(models, "in_time", "level_1") == [0, 0, 0, 1, 1, 1]
    assert factors(models, "too_late") == [0, 1, 1, 1, 1, 1]
    assert factors(models, "leaving") == factors(models, "leaving", "level_1") == [1, 1, 1, 0, 0, 0]
    assert factors(models, "distant") == [1] * 6


@pytest.mark.parametrize(("day", "first"), [(date(2023, 10, 31), 4), (MONTHS[0], 1)])
def test_a_phase_in_applies_only_to_the_sets_that_a_market_is_entering(day, first):
    world = World()
    for country, level in (("from_1", 1), ("from_0", 0)):
        world.market(country, level=level).level(country, day, 2).decide(country, day, "enter", 12)
    models = world.build()
    phased = [k / 12 for k in range(first, first + 6)]
    assert factors(models, "from_1") == factors(models, "from_0") == phased
    assert factors(models, "from_0", "level_1") == phased
    assert factors(models, "from_1", "level_1") == factors(models, "from_0", "level_0") == [1] * 6


def test_a_market_that_lacks_a_rule_is_an_error_only_if_it_would_be_a_member():
    world = World(SPOTS | {"CHF": 1, "CZK": 1, "BGN": 1})
    world.market("CH", currency="CHF").market("CZ", 10, currency="CZK").market("BG", currency="BGN")
    world.market("AT", currency="USD")  # foreign bonds of a market that we know
    world.ruled = {"US": "USD"}
    for bond in world.bonds:
        failed = "currency" if bond["passes_bond_rules"] else "currency,amount"
        bond |= {"passes_bond_rules": False, "failed_bond_rules": failed, "min_amount": None}
    found = world.build().rows("int_market_issues")
    assert {(issue["severity"], issue["value"], issue["table"]) for issue in found} == {
        ("error", country, f"rules_{seed}")
        for country in ("CH", "BG")
        for seed in ("market_conventions", "min_issue_sizes", "deposit_conventions")
    }
    assert any("rules/min_issue_sizes.csv" in i["message"] and "currency CHF" in i["message"] for i in found)


def test_rates_that_start_after_the_first_fixing_stand_in_with_a_warning():
    models = World().market("AA").build()
    models.connection.execute(
        "delete from int_spot_rates where calendar_date < ? and currency = 'JPY'", [MONTHS[0]]
    )
    assert factors(models, "AA") == [1] * 6
    assert issues(models) == [("warning", "no_spot_at_fixing", "JPY")]


def test_a_decision_that_the_tests_contradict_is_followed_with_a_warning():
    world = World().market("AA").decide("AA", MONTHS[1], "exit")
    models = world.market("BB").decide("BB", MONTHS[2], "enter", 2, announced=MONTHS[1]).build()
    assert factors(models, "AA") == [1, 0, 1, 1, 1, 1]
    assert factors(models, "BB") == [1] * 6
    assert sorted(row["row"] for row in models.rows("int_market_issues", "severity = 'warning'")) == [2, 3]


def test_a_preview_starts_from_the_last_rebalance_and_changes_nothing():
    previews = [date(2024, 5, 2), date(2024, 5, 3)]
    world = (
        World(previews=previews).market("AA", [40] * 6 + [60, 40]).market("BB", [60] * 4 + [30, 30, 10, 30])
    )
    world.market("CC", 40).decide("CC", MONTHS[4], "enter", 2, announced=previews[1])
    models = world.build()
    days = [*previews, *MONTHS[-2:]]
    assert factors(models, "AA", days=days) == [1, 0, 0, 0]
    assert factors(models, "BB", days=days) == [0, 1, 1, 1]
    assert factors(models, "CC", days=days) == [0, 1 / 2, 1 / 2, 1]


def test_a_dated_threshold_leaves_earlier_months_alone():
    models = World().market("AA", 60).build()
    models.edit_seed(
        "market_sets",
        "insert into market_sets select * replace"
        " (date '2024-04-30' as effective_date, 130e9 as entry_size_usd)"
        " from market_sets",
    )
    assert factors(models, "AA") == [1, 1, 1, 0, 0, 0]


def test_each_criterion_bars_the_level_that_requires_it():
    world, every = World(), LEVEL_0 + LEVEL_1 + LEVEL_2
    for criterion in every:
        world.assess(criterion, LONG_AGO, every).assess(criterion, FIXINGS[1], [criterion], is_met=False)
    rows = world.build().rows("int_market_accessibility")
    assert {row["accessibility_level"] for row in rows if row["level_date"] == FIXINGS[0]} == {2}
    assert {
        row["country"]: row["accessibility_level"] for row in rows if row["level_date"] == FIXINGS[1]
    } == (dict.fromkeys(LEVEL_0) | dict.fromkeys(LEVEL_1, 0) | dict.fromkeys(LEVEL_2, 1))


def test_a_given_level_replaces_the_criteria_and_each_set_has_its_own_floor():
    world = (
        World().market("AA", level=None).assess("AA", FIXINGS[1], LEVEL_0).assess("AA", FIXINGS[2], LEVEL_1)
    )
    # The last level comes a day after May's fixing, so it acts in June.
    models = world.level("AA", FIXINGS[3], 2, watched=True).level("AA", date(2024, 5, 27), 1).build()
    assert factors(models, "AA", "level_0") == [0, 1, 1, 1, 1, 1]
    assert factors(models, "AA", "level_1") == [0, 0, 1, 1, 1, 1]
    assert factors(models, "AA") == [0, 0, 0, 1, 1, 0]
    assert status(models, "AA", "level_source") == [None] + ["market_criteria"] * 2 + ["market_access"] * 3
    assert status(models, "AA", "on_watch_list") == [False, False, False, True, True, False]
    assert {check for _, check, _ in issues(models)} == {"market_without_level", "criteria_not_assessed"}


def test_an_unknown_criterion_is_an_error_that_lists_the_known_ones():
    [issue] = World().market("AA").assess("AA", LONG_AGO, ["liquidity"]).build().rows("int_market_issues")
    assert (issue["severity"], issue["value"], issue["row"]) == ("error", "liquidity", 2)
    assert all(criterion in issue["message"] for criterion in LEVEL_0 + LEVEL_1 + LEVEL_2)


def test_a_missing_spot_is_an_error_only_where_it_could_matter():
    world = World({"USD": 1, "EUR": 0.8}).market("GB", currency="GBP").market("BR", sp="BBB", currency="BRL")
    models = world.market("MX", sp="BBB", currency="MXN").decide("MX", LONG_AGO, "enter").build()
    assert issues(models) == [("error", "missing_market_spot", code) for code in ("GBP", "JPY", "MXN")]
    assert "from 2024-01-31 to 2024-06-30" in models.rows("int_market_issues")[0]["message"]


def test_wholly_absent_input_gives_no_members_and_no_issue():
    models = World({}).market("US", sp=None, moodys=None, level=None).decide("US", MONTHS[0], "enter").build()
    assert models.rows("int_market_inputs") == [{"lacks": "sovereign_ratings, market_access, fx_rates"}]
    assert models.rows("int_market_states", "is_member") == issues(models) == []
    assert status(models, "US", "reason")[0].startswith("not tested")

"""Missing month-end prices, a month left open by a holiday, and empty yields each get their true cause."""

from datetime import date

import pytest

from support.sql_models import SqlModels

MARCH, APRIL = date(2021, 3, 31), date(2021, 4, 30)
STAYS = {"passes_bond_rules": True, "clean_price": 100, "failed_bond_rules": ""}
UNPRICED = {"passes_bond_rules": False, "failed_bond_rules": "no_price"}
INELIGIBLE = {"passes_bond_rules": False, "clean_price": 100, "failed_bond_rules": "amount", "is_held": False}
CORPORATE = {"universe": "corporate", "country": "US", "currency": "USD"}
TREASURY = {"universe": "government", "country": "US", "currency": "USD"}
BUND = {"universe": "government", "country": "DE", "currency": "EUR"}
EURO_FAMILY = {
    "universe": "corporate",
    "profile_id": "euro",
    "root_index_id": "EUR_CORP_IG",
    "is_optional": True,
}


def month_end_issues(*bonds, last_price_date=APRIL):
    """The issues when these bonds, held in March unless they say otherwise, stand so at April's end."""
    april = {"as_of_date": APRIL, "rebalance_date": APRIL, "price_date": APRIL, "is_preview": False}
    april |= {"is_home": True, "is_optional": False, "rule_set": "rules", "profile_id": "pool"}
    bonds = [{"bond_id": f"B{n}", "is_held": True} | april | bond for n, bond in enumerate(bonds)]
    universes = [
        april | {"universe": universe, "last_price_date": last_price_date}
        for universe in {bond["universe"] for bond in bonds}
    ]
    held = [bond | {"rebalance_date": MARCH} for bond in bonds if bond["is_held"]]
    models = SqlModels()
    columns = """
        as_of_date date, rebalance_date date, price_date date, last_price_date date, is_preview boolean,
        bond_id text, universe text, country text, currency text, is_held boolean, clean_price double,
        passes_bond_rules boolean, failed_bond_rules text, redemption_kind text, override_action text,
        is_home boolean, is_optional boolean, rule_set text, profile_id text, root_index_id text
    """
    for name, rows in {
        "int_profile_rules": universes,
        "int_universe_dates": universes,
        "int_bond_terms": bonds,
        "int_rule_verdicts": bonds,
        "int_profiles": [*universes, EURO_FAMILY | {"rule_set": "rules"}],
        "int_holdings": held,
        "int_profile_prices": [bond for bond in bonds if "clean_price" in bond],
    }.items():
        models.give(name, columns, rows)
    return models.rows("int_month_end_issues")


def kinds(issues):
    return [(issue["severity"], issue["check_name"], issue["value"]) for issue in issues]


@pytest.mark.parametrize("other", [UNPRICED, INELIGIBLE, STAYS | {"is_held": False}])
def test_a_universe_whose_held_bonds_have_no_price_is_an_error(other):
    issues = month_end_issues(CORPORATE | UNPRICED, CORPORATE | other, TREASURY | STAYS)
    assert kinds(issues) == [("error", "month_end_without_prices", "corporate")]
    assert "2021-04-30" in issues[0]["message"]


@pytest.mark.parametrize("other", [STAYS, INELIGIBLE])
def test_an_optional_family_without_prices_is_a_warning(other):
    issues = month_end_issues(EURO_FAMILY | UNPRICED, CORPORATE | other)
    assert kinds(issues) == [("warning", "family_without_prices", "EUR_CORP_IG")]


def test_one_market_without_prices_is_a_warning():
    issues = month_end_issues(TREASURY | UNPRICED, TREASURY | INELIGIBLE, BUND | STAYS)
    assert kinds(issues) == [("warning", "market_without_prices", "US")]


def test_every_market_without_prices_is_one_error():
    issues = month_end_issues(TREASURY | UNPRICED, BUND | UNPRICED, BUND | INELIGIBLE)
    assert kinds(issues) == [("error", "month_end_without_prices", "government")]


def test_one_bond_without_a_price_just_leaves():
    assert month_end_issues(TREASURY | UNPRICED, TREASURY | STAYS) == []


@pytest.mark.parametrize(
    "reason",
    [
        {"redemption_kind": "call"},
        {"failed_bond_rules": "defaulted,no_price"},
        {"override_action": "exclude"},
    ],
)
def test_a_bond_that_is_gone_needs_no_price(reason):
    assert month_end_issues(CORPORATE | UNPRICED | reason, CORPORATE | INELIGIBLE) == []


def test_prices_that_end_before_a_closing_holiday_say_how_to_close_the_month():
    """Monday 31 May 2021 was Memorial Day."""
    [issue] = month_end_issues(TREASURY | STAYS, last_price_date=date(2021, 5, 28))
    assert kinds([issue]) == [("warning", "month_not_closed", "government")]
    assert "repeat the prices of 2021-05-28 under the date 2021-05-31" in issue["message"]


@pytest.mark.parametrize(("other", "day"), [(TREASURY, 27), (TREASURY, 31), (BUND, 28)])
def test_a_month_that_is_closed_or_still_trading_gets_no_warning(other, day):
    assert month_end_issues(TREASURY | STAYS, other | STAYS, last_price_date=date(2021, 5, day)) == []


@pytest.mark.parametrize(
    ("day_count", "settlement_date", "exit_date", "check_name"),
    [
        ("30/360", "2021-03-30", "2021-03-31", "no_time_to_repayment"),
        ("30/360", "2021-03-31", "2021-04-01", "no_time_to_repayment"),
        ("30/360", "2021-03-29", "2021-03-31", "no_yield"),
        ("30/360", "2021-03-15", "2021-03-16", "no_yield"),
        ("ACT/ACT", "2021-03-30", "2021-03-31", "no_yield"),
    ],
)
def test_an_empty_yield_names_its_cause(day_count, settlement_date, exit_date, check_name):
    models = SqlModels()
    bond = {"bond_id": "B"}
    models.give("int_bond_terms", "bond_id text, day_count text", [bond | {"day_count": day_count}])
    models.give(
        "int_exits",
        "bond_id text, kind text, exit_date date",
        [bond | {"kind": "maturity", "exit_date": exit_date}],
    )
    models.give(
        "int_bond_analytics",
        "bond_id text, price_date date, settlement_date date, is_paying boolean, yield_pct double, "
        "lower_call_yield_pct double",
        [bond | {"price_date": settlement_date, "settlement_date": settlement_date, "is_paying": True}],
    )
    [issue] = models.rows("int_yield_issues")
    assert issue["check_name"] == check_name
    assert settlement_date in issue["message"]
    assert ("Check the price" in issue["message"]) == (check_name == "no_yield")

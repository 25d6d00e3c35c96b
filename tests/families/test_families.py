"""What each of our own families holds, and the manual's example of a user's."""

import subprocess
import sys
from datetime import date

import pytest

from reference import results
from reference.compare import assert_same
from reference.profiles import Market
from support.families_market import FALLEN

JANUARY, FEBRUARY, MARCH, APRIL = (date(2024, *day) for day in ((1, 31), (2, 29), (3, 31), (4, 30)))
EMERGING = {"CN", "HU", "ID", "IN", "MX", "MY", "PL", "TH", "ZA"}


def held(warehouse, index_id, day):
    query = "select bond_id, weight from index_constituents where index_id = ? and rebalance_date = ?"
    return dict(warehouse.rows(query, index_id, day))


def command(warehouse, *arguments):
    line = [sys.executable, "-m", "groundrules", *map(str, arguments), "--db", str(warehouse.path)]
    return " ".join(subprocess.run(line, capture_output=True, text=True, check=True).stdout.split())


def test_dollar_corporates_need_no_equity_members(families):
    assert families.value("select status from indices where index_id = 'R3000FI'") == "lacks equity_members"
    investment_grade = {"FALLS_AFTER_FIXING", "SPLIT", "FOREIGN"}
    high_yield = {*FALLEN, "FALLEN_LARGE", "FELL_BEFORE_ISSUE", "ALWAYS_HIGH_YIELD"}
    assert set(held(families, "US_CORP_IG", FEBRUARY)) == investment_grade
    assert set(held(families, "US_CORP_HY", FEBRUARY)) == high_yield
    assert set(held(families, "US_CORP", FEBRUARY)) == {*investment_grade, *high_yield, "FALLEN_ABROAD"}


def test_a_fallen_angel_was_investment_grade_in_its_own_life(families):
    weights = held(families, "US_FALLEN_ANGELS", FEBRUARY)
    assert set(weights) == {*FALLEN, "FALLEN_LARGE"}
    assert weights["FALLEN_LARGE"] == pytest.approx(0.15)
    added = """select bond_id, reason, detail from index_changes
        where index_id = 'US_FALLEN_ANGELS' and rebalance_date = ? and change = 'added'"""
    assert families.rows(added, MARCH) == [("FALLS_AFTER_FIXING", "downgraded", "BBB to BB")]


def test_government_and_corporate_is_its_two_parts_at_market_weights(families):
    days = families.frame("""
        with values as (
            select index_id, rebalance_date, sum(market_value) as value from index_constituents group by all
        )
        select
            level_date,
            any_value(mtd_return_pct) filter (index_id = 'US_GOV_CORP') as whole,
            weighted_avg(if(index_id in ('UST', 'US_CORP_IG'), mtd_return_pct, null), value) as parts
        from index_levels
        join values using (index_id)
        where rebalance_date = date_trunc('month', level_date)::date - 1
        group by all having whole is not null
    """)
    assert len(days) == 21 + 10  # March, and April to the 12th.
    assert list(days.whole) == pytest.approx(list(days.parts), abs=1e-10)


@pytest.mark.parametrize(
    ("table", "column", "first", "last"),
    [
        ("index_levels", "level_date", FEBRUARY, date(2024, 4, 12)),
        ("index_analytics", "level_date", FEBRUARY, date(2024, 4, 12)),
        ("index_risk", "level_date", FEBRUARY, date(2024, 4, 12)),
        ("index_constituents", "rebalance_date", FEBRUARY, MARCH),
        ("index_changes", "rebalance_date", FEBRUARY, MARCH),
        ("index_preview", "preview_date", date(2024, 4, 1), date(2024, 4, 12)),
    ],
)
def test_government_and_corporate_runs_only_while_both_have_prices(families, table, column, first, last):
    span = f"select min({column}), max({column}) from {table} where index_id = 'US_GOV_CORP'"
    assert families.rows(span) == [(first, last)]


def test_government_and_corporate_keeps_both_kinds_to_its_last_day(families):
    both = {"US", "SPLIT", "FOREIGN"}
    for query in (
        "select bond_id from index_preview where index_id = 'US_GOV_CORP' and preview_date = '2024-04-01'",
        "select bond_id from index_holdings where index_id = 'US_GOV_CORP' and level_date = '2024-04-12'",
        "select bond_id from bond_contributions where index_id = 'US_GOV_CORP' and level_date = '2024-04-12'",
    ):
        assert {bond for (bond,) in families.rows(query)} == both
    first = "select bond_id from index_changes where index_id = 'US_GOV_CORP' and reason = 'first profile'"
    assert {bond for (bond,) in families.rows(first)} == {*both, "FALLS_AFTER_FIXING"}
    effects = "select max(abs(other_pct)), count(*) from index_effects where index_id = 'US_GOV_CORP'"
    assert families.rows(effects) == [(pytest.approx(0, abs=1e-9), 2)]
    assert families.rows("from index_preview_changes where index_id = 'US_GOV_CORP'") == []
    assert families.rows("select distinct coverage from index_scenarios where index_id = 'US_GOV_CORP'") == [
        (1,)
    ]


def test_an_emerging_market_enters_at_ten_billion_and_leaves_under_five(families):
    """RO goes from 12 to 7 to 4, and PH from 9 to 11. TH has one rating, C. ZA leaves only the WGBI."""
    members = [set(held(families, "EMGBI", day)) - EMERGING for day in (FEBRUARY, MARCH, APRIL)]
    assert members == [{"RO"}, {"RO", "PH"}, {"PH"}]
    assert set(held(families, "EMGBI", APRIL)) > EMERGING
    capped = held(families, "EMGBI_CAPPED", MARCH)
    assert max(capped.values()) == pytest.approx(0.1) and capped["RO"] < 0.05


def test_a_member_with_no_convention_is_left_out_with_a_warning(families):
    found = families.rows(
        "select severity, message from data_issues where check_name = 'missing_market_rule'"
    )
    assert len(found) == 2
    assert all(severity == "warning" and "BR" in text and "EMGBI leaves" in text for severity, text in found)


def test_south_african_accrued_counts_down_once_it_is_ex_dividend(families):
    """The JSE marked the 13.5% E170 at -0.1480 four days before a coupon, and at -0.2589 seven before."""
    accrued = dict(
        families.rows(
            "select day(price_date), accrued from bond_daily where bond_id = 'ZA' and month(price_date) = 3"
        )
    )
    assert [accrued[28], accrued[25]] == pytest.approx([-0.1480, -0.2589], abs=6e-5)
    assert accrued[21] == pytest.approx(13.5 * 172 / 365)


def test_the_reference_calculation_agrees(families):
    ids = ["US_CORP", "US_CORP_IG", "US_CORP_HY", "US_FALLEN_ANGELS", "EMGBI", "EMGBI_CAPPED", "EMGBI_HY"]
    expected = results.index_tables(Market(families.path.parent / "input"), ids)
    for table, key, tolerance in [
        ("index_constituents", ["index_id", "rebalance_date", "bond_id"], 1e-12),
        ("index_levels", ["index_id", "level_date"], 1e-8),
    ]:
        actual = families.frame(f"from {table} where list_contains(?, index_id)", ids)
        assert_same(actual, expected[table], key, tolerance=tolerance)


def test_the_manuals_family_has_its_own_size_and_life(families):
    """GBP_SHORT matures on 2026-02-28, so it has exactly two years in February."""
    assert set(held(families, "GBP_CORP", FEBRUARY)) == {"GBP_AT_MINIMUM", "GBP_SHORT"}
    assert set(held(families, "GBP_CORP", MARCH)) == {"GBP_AT_MINIMUM"}
    index = "select family, currency, is_ours, status from indices where index_id = 'GBP_CORP'"
    assert families.rows(index) == [("corporate", "GBP", True, "calculated")]


def test_each_set_says_what_it_asks_and_whose_rule_it_is(families):
    def checks(bond, rule):
        query = """select rule_set, passes, threshold, origin from rule_set_checks
            where bond_id = ? and rule = ? and rebalance_date = ? order by rule_set"""
        return families.rows(query, bond, rule, MARCH)

    assert checks("GBP_AT_MINIMUM", "amount") == [
        ("corporate", False, "at least 250,000,000", "rulebook"),
        ("gbp_corp", True, "at least 200,000,000", "yours"),
    ]
    assert checks("EURO", "amount")[1] == ("eur_corp", True, "at least 500,000,000 (unconfirmed)", "ours")
    assert [name for name, *_ in checks("FOREIGN", "issuer")] == ["corporate"]
    assert checks("DE", "market")[0] == ("emerging", False, "a market of EMGBI", "ours")
    verdicts = (
        "select passed_in, failed_in from bond_rule_checks where bond_id = ? and rule = 'amount' limit 1"
    )
    assert families.rows(verdicts, "GBP_AT_MINIMUM") == [("gbp_corp", "corporate")]


def test_explain_gives_the_verdict_of_each_family(families):
    text = command(families, "explain", "GBP_SMALL", "--date", MARCH)
    assert "Sterling corporates: not eligible. It fails amount." in text
    assert "at least 200,000,000" in text and "Your rule, after Russell" in text
    assert "Dollar corporates: eligible." in command(families, "explain", "FOREIGN", "--date", MARCH)


def test_the_users_id_wins_with_a_warning(families):
    assert set(held(families, "EUR_CORP_IG", MARCH)) == {"US"}
    assert (
        set(held(families, "EUR_CORP_IG_BUILT_IN", MARCH))
        == set(held(families, "EUR_CORP_IG_A", MARCH))
        == {"EURO"}
    )
    assert set(held(families, "US_CORP_1_3_BUILT_IN", MARCH)) == {"SPLIT"}
    warned = families.rows(
        "select value from data_issues where check_name = 'id_of_built_in_index' order by 1"
    )
    assert warned == [("EUR_CORP_IG",), ("US_CORP_1_3",), ("US_CORP_5_7",)]


def test_a_fund_keeps_its_id_in_commands(families, tmp_path):
    command(families, "export", "US_CORP_5_7", "--out", tmp_path / "fund.csv")
    assert "FALLEN" not in (tmp_path / "fund.csv").read_text()


def test_the_sample_has_bonds_for_each_family(sample):
    ids = [
        "US_CORP",
        "US_CORP_IG",
        "US_CORP_HY",
        "US_FALLEN_ANGELS",
        "US_GOV_CORP",
        "EUR_CORP_IG",
        "EMGBI",
        "EMGBI_CAPPED",
    ]
    for table in ("index_levels", "index_analytics", "index_risk", "index_preview", "index_changes"):
        assert {index_id for (index_id,) in sample.rows(f"select distinct index_id from {table}")} > set(ids)

"""What a change of curves, days or rules reaches, by running the sample's compiled models again."""

import json
import shutil

import duckdb
import pytest

from support.nodes import run_again


@pytest.fixture(scope="module")
def copy(sample, tmp_path_factory):
    with duckdb.connect(shutil.copy(sample.path, tmp_path_factory.mktemp("risk"))) as connection:
        yield connection


@pytest.fixture
def after(sample, copy):
    """Makes an edit and builds the named models. Gives a query's rows from before and after."""
    nodes = json.loads((sample.path.parent / "target" / "manifest.json").read_text())["nodes"]

    def after(edit, models, query):
        before = set(copy.execute(query).fetchall())
        copy.execute(edit)
        for name in models:
            run_again(copy, nodes[f"model.groundrules.{name}"])
        return before, set(copy.execute(query).fetchall())

    copy.begin()
    yield after
    copy.rollback()


@pytest.mark.parametrize(
    ("edit", "months"),
    [
        ("update groundrules_input.curves set rate = rate + 1 where curve_date = '2026-03-31'", {"03", "04"}),
        ("update groundrules_input.curves set kind = 'zero' where curve_date = '2026-11-10'", {"11", "12"}),
        ("update groundrules_input.curves set rate = rate + 1 where curve_date = '2026-03-16'", {"03", "04"}),
        ("update rules.scenarios set rate_move_bp = 200 where scenario_id = 'RATES_UP_100'", {"11", "12"}),
        # Until November has a price, October is the latest month and has risk on every day.
        ("update intermediate.int_universe_dates set last_price_date = '2026-10-30'", {"10", "11", "12"}),
    ],
)
def test_the_months_that_fall_due(after, edit, months):
    query = "select strftime(month_end, '%m'), fingerprint from intermediate.int_due_months"
    before, now = after(edit, ["int_curve_days", "int_price_digests", "int_due_months"], query)
    assert {month for month, _ in before - now} == months


def test_a_new_volatility_changes_callable_bonds_from_its_date(after):
    edit = """insert into rules.rule_parameters by name
        select 'rate_volatility_bp' as parameter, date '2026-11-20' as effective_date, 150 as value"""
    query = "select bond_id, price_date::text, round(oas_bp, 6) from intermediate.int_call_risk"
    before, now = (
        {(bond, day): oas for bond, day, oas in rows} for rows in after(edit, ["int_call_risk"], query)
    )
    assert min(day for bond, day in now if now[bond, day] != before[bond, day]) == "2026-11-20"
    assert sum(now.values()) < sum(before.values()) - 1000


def test_curves_that_start_late_warn_and_leave_their_first_months_uncovered(after, copy):
    edit = "delete from groundrules_input.curves where currency = 'USD' and curve_date < '2026-01-15'"
    models = ["int_curve_days", "int_curves", "int_bond_spreads", "int_call_risk", "int_bond_risk"]
    models += ["int_bond_matches", "int_index_matches", "index_excess_returns", "int_risk_issues"]
    _, issues = after(edit, models, "select check_name, value, file from intermediate.int_risk_issues")
    assert issues == {("late_curve", "USD", "curves.csv")}
    months = copy.execute("""
        select index_id, coverage, excess_return_pct from index_excess_returns
        where month_end = '2026-01-31' and index_id in ('UST', 'WGBI') order by 1
    """)
    treasuries, (_, coverage, excess) = months.fetchall()
    assert treasuries == ("UST", 0, None)
    assert 0.3 < coverage < 0.9 and abs(excess) < 0.5


def test_a_held_currency_with_no_curve_warns(after):
    edit = "delete from groundrules_input.curves where currency = 'JPY'"
    query = "select check_name, value from intermediate.int_risk_issues"
    assert after(edit, ["int_curve_days", "int_risk_issues"], query) == (set(), {("no_curve", "JPY")})


def test_a_currency_with_no_curve_has_only_carry_and_other(after):
    edit = "delete from groundrules_input.curves where currency = 'USD'"
    query = """select round(carry_pct, 9), round(roll_down_pct + shift_pct + shape_pct + spread_pct, 6),
        round(other_pct, 6) from index_effects where index_id = 'UST' and month_end = '2026-07-31'"""
    models = ["int_curve_days", "int_bond_effects", "int_index_effects", "index_effects"]
    [(carry, explained, _)], [now] = after(edit, models, query)
    assert now == (carry, 0, explained) and explained > 1

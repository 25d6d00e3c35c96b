"""Each recipe of the manual, built as it is written there, and the filters behind them."""

from datetime import date

import pandas as pd
import pytest
from pytest import approx

from support import mandates

# Each recipe's parent, and which of the parent's holdings it must have.
NARROWED = {
    "NO_TOBACCO": ("R3000FI", "cobs is distinct from 'TOBC'"),
    "NO_JAPAN": ("WGBI", "country != 'JP'"),
    "DUE_2029": ("US_CORP_IG", "year(maturity_date) = 2029"),
    "STATES_2031": ("WGBI", "year(maturity_date) = 2031"),
    "WIDE_LIST": ("WGBI", "country != 'CN'"),
    "LATE_LIST": (
        "US_GOV_CORP",
        """bond_id != 'SYN-C005' and icb_industry is distinct from 'ENERGY'
        and (glic is distinct from 'FIN' or rebalance_date < '2026-03-31')""",
    ),
}


def members(built, index_id, condition="true"):
    query = f"""select distinct rebalance_date, bond_id from index_holdings
        where index_id = ? and exchanged_from is null and {condition}"""
    return {*built.rows(query, index_id)}


def test_every_recipe_is_calculated_and_has_a_test(built):
    recipes = {row["index_id"] for rows in mandates.recipes().values() for row in rows}
    assert recipes == {"NO_TOBACCO", "NO_JAPAN", "DUE_2029", "ANGELS", "SPREAD_OUT", "IN_CAD", "HALF"}
    statuses = "select distinct status from indices where list_contains(?, index_id)"
    assert built.rows(statuses, [*recipes]) == [("calculated",)]


@pytest.mark.parametrize("index_id", NARROWED)
def test_an_index_has_just_the_bonds_that_pass(built, index_id):
    parent, condition = NARROWED[index_id]
    assert set() < members(built, index_id) == members(built, parent, condition) < members(built, parent)


def test_fallen_angels_include_every_bond_that_left_investment_grade(built):
    first = dict(
        built.rows(
            """select bond_id, min(rebalance_date) from index_constituents
            where index_id = 'R3000FI_IG' group by bond_id"""
        )
    )
    high_yield = members(built, "R3000FI_HY")
    fallen = {(day, bond_id) for day, bond_id in high_yield if first.get(bond_id, date.max) < day}
    assert set() < fallen <= members(built, "ANGELS") < high_yield


def test_the_cap_and_the_hedge(built):
    largest = """select max(weight) from index_breakdowns
        where index_id = ? and dimension = 'parent' and level_date = '2025-10-31'"""
    assert built.value(largest, "SPREAD_OUT") < built.value(largest, "R3000FI")
    assert built.value(largest, "SPREAD_OUT") == approx(0.04)
    risk = "select stddev(daily_currency_return_pct) from index_levels where index_id = ?"
    assert built.value("select currency from indices where index_id = 'IN_CAD'") == "CAD"
    assert 0 < built.value(risk, "IN_CAD") < built.value(risk, "WGBI") / 10


def test_a_fixed_maturity_index_holds_a_corporate_until_its_last_month(built):
    """A bond is in while it fails no rule but life, and has a whole month left."""
    expected = built.rows(
        """select rebalance_date, bond_id from bond_eligibility join bond_terms using (bond_id, universe)
        where universe = 'corporate' and failed_rules in ('', 'maturity') and year(maturity_date) = 2026
            and life_date >= last_day(rebalance_date + 1) and maturity_date > issue_date + interval 1 year"""
    )
    held = "select rebalance_date, bond_id from index_constituents where index_id = ?"
    assert len(expected) > 20 and {*built.rows(held, "DUE_2026")} == {*expected}
    assert not {*built.rows(held, "SHORT_CORPORATES")} & {*built.rows(held, "R3000FI")}
    later = members(built, "DUE_2026", "month(maturity_date) >= 7")
    assert set() < members(built, "DUE_2026_H2") == later < members(built, "DUE_2026")


@pytest.mark.parametrize("table", ["index_levels", "index_analytics", "index_changes", "index_turnover"])
def test_asking_for_roll_down_moves_no_other_index(built, sample, table):
    query = (
        f"from {table} where index_id in ('R3000FI', 'R3000FI_1_3', 'US_CORP', 'US_GOV_CORP') order by all"
    )
    pd.testing.assert_frame_equal(built.frame(query), sample.frame(query), rtol=1e-9)


def test_a_list_reaches_a_child_that_has_more_markets(built):
    countries = "select distinct country from index_holdings where index_id = ?"
    wider = {*built.rows(countries, "WIDER_CHILD")}
    assert ("CN",) not in wider and wider > {*built.rows(countries, "WIDE_LIST")}


def test_the_results_say_which_row_kept_a_bond_out(built):
    kept_out = """select distinct listed_group, reason from index_exclusions
        where index_id = 'LATE_LIST' and rebalance_date = '2026-03-31'"""
    assert {*built.rows(kept_out)} == {
        ("glic FIN", "No financials"),
        ("icb_industry ENERGY", None),
        (None, "Described by its sector and country"),
    }
    changes = """select distinct rebalance_date, detail from index_changes
        where index_id = 'LATE_LIST' and reason = 'excluded'"""
    assert (date(2026, 3, 31), "No financials") in built.rows(changes)


def test_an_empty_index_and_a_bond_without_a_sector_are_warned_of(built):
    found = built.rows(
        """select check_name, value from data_issues
        where "table" in ('custom_indices', 'exclusions') order by all"""
    )
    assert found == [("index_without_bonds", "IN_EUROS"), ("sector_unknown", "ENERGY")]

"""Identities of the WGBI family, on the awkward market."""

import pytest

from reference.compare import assert_same


def test_wgbi_and_its_roll_down_bonds_hold_what_the_0_plus_index_holds(awkward):
    query = "select rebalance_date, bond_id, par, market_value from index_constituents where index_id in "
    parts, whole = awkward.frame(query + "('WGBI', 'WGBI_0_1')"), awkward.frame(query + "('WGBI_0_PLUS')")
    assert_same(parts, whole, ["rebalance_date", "bond_id"])


def test_their_returns_add_up_to_its_return(awkward):
    parts = awkward.frame("""
        with opening as (
            select index_id, rebalance_date, sum(market_value) as market_value
            from index_constituents where index_id in ('WGBI', 'WGBI_0_1') group by all
        )
        select level_date, weighted_avg(mtd_return_pct, market_value) as mtd_return_pct, count(*) as modules
        from index_levels inner join opening using (index_id)
        where last_day(rebalance_date + 1) = last_day(level_date)
        group by all
    """)
    whole = awkward.frame("""
        select level_date, mtd_return_pct, 2 as modules from index_levels
        where index_id = 'WGBI_0_PLUS' and daily_return_pct is not null
    """)
    assert_same(parts, whole, ["level_date"], tolerance=1e-10)


@pytest.mark.parametrize("variant", ["PEGGED", "PEGGED_HEDGED"])
def test_with_fixed_rates_and_no_premium_currency_adds_nothing(awkward, variant):
    query = "select level_date, level, mtd_return_pct from index_levels where index_id = ?"
    local = awkward.frame(query, "PEGGED_LOCAL")
    assert local.level.std() > 0.1
    assert_same(awkward.frame(query, variant), local, ["level_date"], tolerance=1e-10)


def test_with_moving_rates_the_three_differ(awkward):
    last_levels = awkward.rows("""
        select round(arg_max(level, level_date), 1) from index_levels
        where index_id in ('WGBI', 'WGBI_HEDGED', 'WGBI_LOCAL') group by index_id
    """)
    assert len(set(last_levels)) == 3

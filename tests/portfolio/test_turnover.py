import pytest

from support.portfolio_market import M


def turnover(market, index_id, day):
    frame = market.frame("from index_turnover where index_id = ? and rebalance_date = ?", index_id, day)
    [row] = frame.to_dict("records")
    return row


def test_turnover_and_extension_of_one_bond_in_and_one_out(market):
    # Before: 600 of ten years and 400 of two. After: the 600, and 900 of five years.
    expected = {
        "added_count": 1,
        "removed_count": 1,
        "resized_count": 0,
        "added_value": 900 * M,
        "removed_value": 400 * M,
        "turnover_pct": 100 * (abs(0.4 - 0.6) + 0.4 + 0.6) / 2,
        "duration_before": 0.6 * 10 + 0.4 * 2,
        "duration_after": 0.4 * 10 + 0.6 * 5,
        "duration_extension": 7 - 6.8,
    }
    row = turnover(market, "R3000FI_GLIC_TRN", "2024-05-31")
    assert {name: row[name] for name in expected} == pytest.approx(expected)


def test_a_coupon_and_a_move_in_prices_are_not_turnover(market):
    row = turnover(market, "R3000FI_GLIC_CON", "2024-05-31")
    assert (row["turnover_pct"], row["duration_extension"]) == pytest.approx((0, 0), abs=1e-9)


def test_an_index_that_empties_turns_over_in_full_and_a_first_profile_has_no_row(market):
    assert turnover(market, "R3000FI_CC", "2024-05-31")["turnover_pct"] == pytest.approx(100)
    assert market.value("select count(*) from index_turnover where rebalance_date = '2024-04-30'") == 0


def test_turnover_agrees_with_weights_worked_out_bond_by_bond(sample):
    """Tilts, caps and other currencies included. The engine adds unchanged bonds up first; this does not."""
    [(count, gap)] = sample.rows("""
        with closing as (
            -- The sample's exchanges are whole, and the holding is then the new bond.
            select
                held.index_id, settlement_date as rebalance_date, coalesce(new_bond_id, bond_id) as bond_id,
                held.par / ending_spot * (
                    ending_par * coalesce(ending_price + ending_accrued + ending_coupon_owed, 0)
                    * coalesce(ending_ratio, 1)
                    + 100 * coalesce(exchanged_value, 0)
                ) as value,
                value / sum(value) over (partition by held.index_id, settlement_date) as weight
            from index_constituents as held join bond_return_workings using (bond_id, rebalance_date)
            where settlement_date = last_day(settlement_date) and (ending_par > 0 or par_exchanged > 0)
        ),
        by_bond as (
            select index_id, rebalance_date,
                50 * sum(abs(coalesce(incoming.weight, 0) - coalesce(closing.weight, 0))) as expected
            from closing full join index_constituents as incoming using (index_id, rebalance_date, bond_id)
            group by all having count(closing.weight) > 0 and count(incoming.weight) > 0
        )
        select count(*), max(abs(expected - coalesce(turnover_pct, -1)))
        from by_bond left join index_turnover using (index_id, rebalance_date)
    """)
    assert count > 1000
    assert gap < 1e-8

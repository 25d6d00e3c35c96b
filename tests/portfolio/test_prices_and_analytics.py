from datetime import date

import pytest

from support.portfolio_market import M


def prices(market, bond_id):
    return market.rows(
        """select clean_price, is_stale, price_priority from bond_daily
        where bond_id = ? and price_date between '2024-05-14' and '2024-05-16' order by price_date""",
        bond_id,
    )


def test_the_lowest_priority_present_wins(market):
    assert prices(market, "BACKED_UP") == [(98, False, 2), (100, False, 1), (100, False, 1)]


def test_a_gap_carries_the_last_price_and_is_reported(market):
    assert prices(market, "GAP") == [(101, True, 1), (101, True, 1), (100, False, 1)]
    stale = market.rows(
        "select value, issue_date from data_issues where check_name = 'stale_price' order by all"
    )
    assert stale == [("DARK", date(2024, 5, 27)), ("GAP", date(2024, 5, 14))]


def test_a_move_of_more_than_15_percent_is_reported_with_its_row(market):
    [(message, file, row)] = market.rows(
        "select message, file, \"row\" from data_issues where check_name = 'price_jump'"
    )
    assert "JUMPS jumps from 100.0 to 115.1 on 2024-05-14" in message
    assert (market.path.parent / "input" / file).read_text().splitlines()[
        row - 1
    ] == "2024-05-14,JUMPS,115.1,1"


def test_a_distressed_yield_is_capped_and_a_defaulted_bond_is_outside_the_averages(market):
    # Market values: SOUND 500 (yield 0, ten years, A), DISTRESSED 5 (two years, CCC), DEFAULTED 100.
    distressed_yield = 200 * (100 ** (1 / 4) - 1)
    assert market.value(
        "select yield_pct from bond_daily where bond_id = 'DISTRESSED' and price_date = '2024-05-31'"
    ) == pytest.approx(distressed_yield)
    [row] = market.rows("""
        select bond_count, market_value, coupon_pct, yield_pct, modified_duration, average_quality_score
        from index_analytics where index_id = 'R3000FI_GLIC_DST' and level_date = '2024-05-31'
    """)
    duration = (500 * 10 + 5 * 2 / (1 + distressed_yield / 200)) / 505
    assert row == pytest.approx((3, 605 * M, 0, 5 * 50 / 505, duration, (500 * 6 + 5 * 18) / 505))

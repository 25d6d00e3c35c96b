import pytest

from support.portfolio_market import M

# ACME pays 6% on 15 May: 165 days have accrued on 30 April, and 16 on 31 May. DRILLER is a zero.
ACME_BEGINS, ACME_ENDS = 3 * (100 + 6 * 165 / 360), 3 * (102 + 6 * 16 / 360 + 3)
DRILLER_BEGINS, DRILLER_ENDS = 7 * 80, 7 * 76
TOTAL = ACME_BEGINS + DRILLER_BEGINS
ACME = (ACME_BEGINS / TOTAL, 100 * (ACME_ENDS / ACME_BEGINS - 1), 100 * (ACME_ENDS - ACME_BEGINS) / TOTAL)
DRILLER = (DRILLER_BEGINS / TOTAL, -5, 100 * (DRILLER_ENDS - DRILLER_BEGINS) / TOTAL)
MAY = "index_id = 'R3000FI_GLIC_CON' and month_end = '2024-05-31'"


def test_a_bond_contributes_its_gain_over_the_beginning_value_of_the_index(market):
    [acme, driller] = market.rows(f"""
        select weight, return_pct, contribution_pct, price_contribution_pct, market_value
        from bond_contributions where {MAY} order by bond_id
    """)
    assert acme == pytest.approx((*ACME, 100 * 3 * 2 / TOTAL, ACME_BEGINS * M))
    assert driller[:3] == pytest.approx(DRILLER)


@pytest.mark.parametrize(
    ("dimension", "names"),
    [
        ("issuer", ["Acme Inc", "Driller Inc"]),
        ("parent", ["Parent Inc", "Driller Inc"]),
        ("industry", ["Industrials", "Energy"]),
        ("quality", ["BBB", "BB"]),
        ("maturity", ["5-7 years", "10+ years"]),
    ],
)
def test_groups_carry_the_figures_of_their_bonds(market, dimension, names):
    rows = market.rows(
        f"""select group_name, weight, return_pct, contribution_pct from index_contributions
        where {MAY} and dimension = ? order by sort_order, weight""",
        dimension,
    )
    assert [row[0] for row in rows] == names
    assert [row[1:] for row in rows] == [pytest.approx(ACME), pytest.approx(DRILLER)]


def test_every_dimension_adds_up_to_the_index_in_every_month_and_the_month_to_date(sample):
    found = sample.frame("""
        select
            is_whole_month, is_hedged, count(distinct dimension) as dimensions,
            max(abs(total - mtd_return_pct)) as return_gap, max(abs(weight - 1)) as weight_gap
        from (
            select index_id, level_date, is_whole_month, dimension,
                sum(contribution_pct) as total, sum(weight) as weight
            from index_contributions group by all
        )
        join index_levels using (index_id, level_date) join indices using (index_id)
        group by all
    """)
    assert list(found.dimensions) == [8] * 4
    assert found.return_gap.max() < 1e-9
    assert found.weight_gap.max() < 1e-9

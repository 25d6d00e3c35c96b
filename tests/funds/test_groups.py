"""Where a fund's bonds get their industry and quality."""

from pytest import approx


def weights(funds, table, dimension):
    query = f"""select group_name, 21 * weight from {table}
        where portfolio_id = 'SECTORS' and level_date = '2024-04-30' and dimension = ? and weight > 0"""
    return dict(funds.rows(query, dimension))


def test_an_industry_comes_from_the_member_the_entity_its_owner_or_else_the_sector(funds):
    """The six bonds are at par, with 1 to 6 million of each."""
    names = ["Energy", "Health Care", "Utilities", "Shipping", "No industry", "Government"]
    for table in ("portfolio_breakdowns", "portfolio_exposures"):
        assert weights(funds, table, "industry") == approx({name: n for n, name in enumerate(names, 1)})


def test_a_government_bond_without_a_rating_is_not_called_unrated(funds):
    assert weights(funds, "portfolio_breakdowns", "quality") == approx({"A": 15, "Government": 6})

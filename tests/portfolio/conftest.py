import pytest


@pytest.fixture(scope="session")
def market(small_markets):
    """The market of support/portfolio_market.py, under a minimum amount that rises to 275m in July."""
    return small_markets

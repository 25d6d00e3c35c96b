import pytest


@pytest.fixture(scope="session")
def government(small_markets):
    """The market of support/government_case.py."""
    return small_markets

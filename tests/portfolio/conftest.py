import pytest

from support.portfolio_market import tables
from support.warehouse import build, build_once, write_input

NEW_MINIMUM = "parameter,effective_date,value\ncorporate_min_amount,2024-07-01,275000000"


@pytest.fixture(scope="session")
def market(shared_folder):
    """The market of support/portfolio_market.py, under a minimum amount that rises to 275m in July."""

    def make(folder):
        write_input(folder / "input" / "rules", rule_parameters=NEW_MINIMUM)
        build(write_input(folder / "input", **tables()), folder, data_tests=True)

    return build_once(shared_folder / "portfolio_market", make)

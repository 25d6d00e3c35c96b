import pytest

from support import families_market
from support.warehouse import build, build_once


@pytest.fixture(scope="session")
def families(shared_folder):
    """The build of support/families_market.py. Read it only."""

    def make(folder):
        build(families_market.write(folder / "input", families_market.tables()), folder, data_tests=True)

    return build_once(shared_folder / "families", make)

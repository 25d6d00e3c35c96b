import pytest

from support.government_case import tables
from support.warehouse import build, build_once, write_input


@pytest.fixture(scope="session")
def government(shared_folder):
    """The market of support/government_case.py, with its input beside it. Read it only."""
    return build_once(
        shared_folder / "government_case",
        lambda folder: build(write_input(folder / "input", **tables()), folder, data_tests=True),
    )

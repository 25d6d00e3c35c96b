import os

import pytest
from filelock import FileLock

from support.warehouse import ROOT, Warehouse, build


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """A folder that every pytest worker of this run sees."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session")
def sample(shared_folder):
    """The committed sample, built once a run with every dbt data test and unit test. Read it only."""
    folder = shared_folder / "sample_warehouse"
    with FileLock(shared_folder / "sample.lock"):
        if not (folder / "built").exists():
            build(ROOT / "sample", folder, data_tests=True, unit_tests=True)
            (folder / "built").touch()
    return Warehouse(folder / "groundrules.duckdb")

import json
import os
import shutil
import subprocess
import sys

import pandas as pd
import pytest

from support import (
    effects_funds,
    effects_market,
    government_case,
    portfolio_market,
    refused_market,
    treasury_funds,
)
from support.warehouse import ROOT, Warehouse, build, build_once, real_data, write_input

# Their files take longest, so they start first, and no worker is left with one at the end.
SLOW_AREAS = ("releases", "months", "product", "engine", "replication", "families", "linked", "funds", "risk")


def pytest_collection_modifyitems(items):
    places = {area: place for place, area in enumerate(SLOW_AREAS)}
    items.sort(key=lambda item: places.get(item.path.parent.name, len(places)))


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """A folder that every pytest worker of this run sees."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session")
def sample(shared_folder):
    """The committed sample, built once a run with every dbt data test and unit test. Read it only."""
    return build_once(
        shared_folder / "sample_warehouse",
        lambda folder: build(ROOT / "sample", folder, data_tests=True, unit_tests=True),
    )


@pytest.fixture(scope="session")
def small_markets(shared_folder):
    """The corporate bonds of portfolio_market in 2024, and the government_case in 2025. Read it only."""

    def make(folder):
        parts = (portfolio_market.tables(), government_case.tables())
        tables = {
            name: pd.concat(pd.DataFrame(part[name], dtype=object) for part in parts if name in part)
            for name in {*parts[0], *parts[1]}
        }
        write_input(folder / "input" / "rules", rule_parameters=portfolio_market.NEW_MINIMUM)
        build(write_input(folder / "input", **tables), folder, data_tests=True)

    return build_once(shared_folder / "small_markets", make)


@pytest.fixture(scope="session")
def priced_off_curves(shared_folder):
    """The market of support/effects_market.py, in which one thing moves each month. Read it only."""

    def make(folder):
        write_input(folder / "input" / "rules", scenarios=effects_market.OWN_SCENARIOS)
        build(write_input(folder / "input", **effects_market.tables(), **effects_funds.tables()), folder)

    return build_once(shared_folder / "priced_off_curves", make)


@pytest.fixture(scope="session")
def refused(sample, shared_folder):
    """The failed build of support/refused_market.py, over a copy of the sample's results. Read it only."""
    outcome = shared_folder / "refused.json"

    def make(folder):
        given = write_input(folder / "input", **refused_market.tables())
        shutil.copy(sample.path, folder)
        failed = build(given, folder, check=False)
        outcome.write_text(json.dumps([failed.returncode, failed.output]))

    return Warehouse(build_once(shared_folder / "refused", make).path, *json.loads(outcome.read_text()))


@pytest.fixture(scope="session")
def treasuries(shared_folder):
    """Five years of real US Treasuries and their curve, with a day of real corporate bonds. Read it only."""
    markets = [real_data("us_treasury"), real_data("us_corporates")]
    curves = real_data("downloads", "treasury").glob("*.csv")

    def make(folder):
        for market in markets:
            for file in market.iterdir():
                (folder / "input" / file.stem).mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, folder / "input" / file.stem / f"{market.name}{file.suffix}")
        command = [sys.executable, "-m", "groundrules", "import", "treasury-curve", *curves]
        subprocess.run([*command, "--into", folder / "input"], check=True, capture_output=True)
        build(write_input(folder / "input", **treasury_funds.TABLES), folder, data_tests=True)

    return build_once(shared_folder / "treasuries", make)

import contextlib

import pandas as pd
import pytest

from support import composite_scenarios
from support.warehouse import build, build_once, real_data, write_input


def bank_of_england(name):
    rows = pd.read_csv(real_data("downloads", "boe", name), index_col=0).iloc[:, 0]
    return rows.set_axis(pd.to_datetime(rows.index, format="%d %b %y")).sort_index()


@pytest.fixture
def sonia_index():
    return bank_of_england("boe_SONIA_compounded_index.csv")


def real_tables():
    sonia = bank_of_england("boe_SONIA.csv")
    sonia = pd.DataFrame(
        {"rate_id": "SONIA", "rate_date": sonia.index.strftime("%Y-%m-%d"), "rate": sonia.to_numpy()}
    )
    return {
        "component_levels": pd.read_csv(real_data("composites", "component_levels.csv")),
        "cash_rates": pd.concat([pd.read_csv(real_data("composites", "cash_rates.csv")), sonia]),
    }


@pytest.fixture(scope="session")
def composites(shared_folder):
    """The scenarios, with no bonds. Real data, if present, shares the build on ids and dates of its own."""

    def make(folder):
        tables = composite_scenarios.tables()
        with contextlib.suppress(pytest.skip.Exception):
            tables |= {name: pd.concat([tables[name], rows]) for name, rows in real_tables().items()}
        build(write_input(folder / "input", **tables), folder, data_tests=True)

    return build_once(shared_folder / "composites", make)

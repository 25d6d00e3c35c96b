"""A missing rate or month-end price stops the build, says what is missing, and changes no result."""

import json
import shutil
from functools import cache

import pytest

from reference.inputs import read_tables
from support.warehouse import ROOT, build, write_input

# The views behind `explain` quote input rows, and the input is loaded before it is judged.
FOLLOW_THE_INPUT = {"bond_ownership", "bond_return_workings", "bond_rule_checks"}


@pytest.fixture(scope="module")
def failed(sample, tmp_path_factory):
    """The sample with four holes in it, built over a copy of the sample's results."""
    tables = read_tables(ROOT / "sample")
    bonds, prices, fx_rates, cash_rates = (
        tables[name] for name in ("bonds", "prices", "fx_rates", "cash_rates")
    )
    governments = bonds.bond_id[bonds.security_type.isin(["government", "bill"])]
    fx_rates.loc[fx_rates.currency == "CAD", "forward_1m"] = ""
    tables |= {
        "fx_rates": fx_rates[
            (fx_rates.currency != "SEK") | ~fx_rates.rate_date.between("2026-03-03", "2026-03-20")
        ],
        "cash_rates": cash_rates[cash_rates.rate_id != "NOK_1M"],
        "prices": prices[
            prices.bond_id.isin(governments) | ~prices.price_date.between("2026-04-24", "2026-04-30")
        ],
    }
    folder = tmp_path_factory.mktemp("missing_market_data")
    shutil.copy(sample.path, folder)
    return build(write_input(folder / "input", **tables), folder, check=False)


@pytest.mark.parametrize(
    "message",
    [
        # The last quote is of 2 March, and carries forward for ten days.
        "SEK spot rate on 6 day(s) from 2026-03-13 to 2026-03-20",
        "CAD one-month forward rate",
        "one-month deposit rate NOK_1M",
        "No corporate bond has a price in the last days up to 2026-04-30",
    ],
)
def test_the_build_stops_and_names_the_gap(failed, message):
    assert failed.returncode != 0
    assert message in failed.output


def test_the_old_results_stay(sample, failed):
    listing = "select table_name from information_schema.tables where table_schema = 'main' order by all"
    assert failed.rows(listing) == sample.rows(listing) != []
    for table in {table for (table,) in sample.rows(listing)} - FOLLOW_THE_INPUT:
        fingerprint = f"select count(*), sum(hash(each_row)) from {table} as each_row"
        assert failed.rows(fingerprint) == sample.rows(fingerprint), table


def test_no_result_view_reads_a_table_that_is_replaced_before_the_checks(failed):
    """Other holes than ours would change other tables, so this follows the views to all that they read."""
    nodes = json.loads((failed.path.parent / "target" / "manifest.json").read_text())["nodes"]
    models = {key: node for key, node in nodes.items() if node["resource_type"] == "model"}

    def parents(key):
        return [parent for parent in models[key]["depends_on"]["nodes"] if parent in models]

    @cache
    def waits(key):
        return any(parent.endswith(".int_profile_checks") or waits(parent) for parent in parents(key))

    def tables_read(key):
        if models[key]["config"]["materialized"] != "view":
            return {key}
        return {table for parent in parents(key) for table in tables_read(parent)}

    results = [
        key
        for key, node in models.items()
        if node["schema"] == "main" and node["name"] not in FOLLOW_THE_INPUT and "releases" not in node["fqn"]
    ]
    assert len(results) > 10
    assert [(key, table) for key in results for table in tables_read(key) if not waits(table)] == []

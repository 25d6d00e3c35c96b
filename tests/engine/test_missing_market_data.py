"""A missing rate, price or convention stops the build, says what is missing, and changes no result."""

import pytest


@pytest.mark.parametrize(
    "message",
    [
        # The last quote is of 2 March, and carries forward for ten days.
        "SEK spot rate on 6 day(s) from 2026-03-13 to 2026-03-20",
        "CAD one-month forward rate",
        "one-month deposit rate NOK_1M",
        "No corporate bond has a price in the last days up to 2026-04-30",
        *(
            f"XA is a member market from 2025-10-31, but {seed} has no row for its XTS bonds"
            for seed in ("market_conventions", "min_issue_sizes", "deposit_conventions")
        ),
    ],
)
def test_the_build_stops_and_names_the_gap(refused, message):
    assert refused.returncode != 0
    assert message in refused.output


def test_the_stored_results_stay_and_are_marked_incomplete(sample, refused):
    listing = "select table_name from duckdb_tables() where schema_name = 'main' order by all"
    assert refused.rows(listing) == sample.rows(listing) != []
    assert refused.value("select is_complete from warehouse_info") is False
    for table in {table for (table,) in sample.rows(listing)} - {"warehouse_info"}:
        fingerprint = f"select count(*), sum(hash(each_row)) from {table} as each_row"
        assert refused.rows(fingerprint) == sample.rows(fingerprint), table

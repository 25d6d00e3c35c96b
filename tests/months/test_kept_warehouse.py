"""A kept warehouse equals a new one, and recalculates only the months that were reached.

One warehouse is built three times: with every table and a rule edited, with a few recent edits, and from
the sample. The last build keeps most months of the second, so a fault of either shows. Set
GROUNDRULES_TEST_SEED for other edits.
"""

import os
import random
import shutil

import pandas as pd
import pytest

from support.differences import differing_results
from support.warehouse import ROOT, build, write_input

SEED = os.environ.get("GROUNDRULES_TEST_SEED", "0")
# Other tables name these tables' rows, or need all of them. So a value is changed, where the rest lose a row.
CHANGED = {
    "bonds": ("coupon_rate", "4.125"),
    "country_scores": ("value", "1"),
    "custom_composites": ("spread_bp", "7"),
    "custom_indices": ("min_life_years", "2"),
    "entities": ("country", "CA"),
    "market_access": ("accessibility_level", "1"),
    "portfolios": ("benchmark_id", "R1000FI"),
    "sovereign_ratings": ("effective_date", "2026-03-03"),
}
RECENT = {
    "cash_rates": "rate_date",
    "component_levels": "level_date",
    "curves": "curve_date",
    "portfolio_holdings": "holding_date",
    "ratings": "effective_date",
}


def read(folder, table):
    return pd.read_csv(folder / f"{table}.csv", dtype=str, keep_default_na=False)


def with_everything_edited(folder, chance):
    shutil.copytree(ROOT / "sample", folder)
    for table in sorted(path.stem for path in folder.glob("*.csv")):
        rows = read(folder, table)
        row = chance.choice(rows.index)
        if table in CHANGED:
            column, value = CHANGED[table]
            same = rows["index_id"] == rows["index_id"][row] if table == "custom_composites" else row
            rows.loc[same, column] = value
        write_input(folder, **{table: rows if table in CHANGED else rows.drop(row)})
    write_input(
        folder / "rules",
        rule_parameters="parameter,effective_date,value\ncorporate_min_amount,2026-02-01,4e8",
    )
    return folder


def with_a_few_edits(folder, chance):
    """Without its last two days and some recent rows, and with old prices, a rate and a curve changed."""
    shutil.copytree(ROOT / "sample", folder)
    prices, rates = read(folder, "prices"), read(folder, "fx_rates")
    prices = prices[prices["price_date"] < sorted(set(prices["price_date"]))[-2]]
    corrected, deleted = chance.sample(
        list(prices.index[prices["price_date"].between("2026-01-05", "2026-01-20")]), 2
    )
    prices.loc[corrected, "clean_price"] = str(float(prices.loc[corrected, "clean_price"]) + 1)
    row = chance.choice(rates.index[rates["rate_date"] == "2026-04-30"])
    rates.loc[row, "spot"] = str(float(rates.loc[row, "spot"]) * 1.001)
    curves = read(folder, "curves")
    curves.loc[(curves["curve_date"] == "2026-04-30") & (curves["tenor_years"] == "5.0"), "rate"] = "3"
    write_input(folder, prices=prices.drop(deleted), fx_rates=rates, curves=curves)
    for table, day in RECENT.items():
        rows = read(folder, table)
        write_input(folder, **{table: rows.drop(chance.choice(rows.index[rows[day] >= "2026-10-01"]))})
    return folder


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    """The months that the first build calculated, and the warehouse after the last."""
    folder, chance = tmp_path_factory.mktemp("kept"), random.Random(SEED)
    first = build(with_everything_edited(folder / "first", chance), folder)
    months = first.value("select months_recalculated from warehouse_info")
    build(with_a_few_edits(folder / "second", chance), folder)
    return months, build(ROOT / "sample", folder, data_tests=True)


def test_a_kept_warehouse_equals_a_new_one(sample, builds):
    _, kept = builds
    assert differing_results(sample, kept, skipped={"warehouse_info"}) == {}
    columns = "select * exclude (months_recalculated) from warehouse_info"
    assert kept.rows(columns) == sample.rows(columns)


def test_only_the_months_that_were_reached_are_recalculated(builds):
    at_first, kept = builds
    listing = "select strftime(month_end, '%Y-%m') from intermediate.int_due_months where is_due"
    due = {month for (month,) in kept.rows(listing)}
    # January's prices; April's closing rate, which also opens May; and the recent rows.
    assert {"2026-01", "2026-04", "2026-05", "2026-10", "2026-11"} <= due
    assert not due & {"2025-10", "2025-11", "2025-12", "2026-02", "2026-03", "2026-07", "2026-08"}
    assert kept.value("select months_recalculated from warehouse_info") == len(due)
    assert at_first == 14  # October 2025 to November 2026


def test_the_steps_before_the_returns_keep_the_months_before_the_first_change(builds):
    _, kept = builds
    first_due = "select strftime(min(month_end), '%Y-%m') from intermediate.int_due_{} where is_due"
    assert kept.value(first_due.format("bonds")) is None
    # No rule reads January's prices, which are inside the month, or April's exchange rate.
    assert kept.value(first_due.format("rules")) >= "2026-04"
    assert kept.value(first_due.format("holdings")) == kept.value(first_due.format("weights")) == "2026-01"

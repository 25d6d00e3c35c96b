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

from benchmarks.jobs.market import add_busy_day
from support.differences import differing_results, differing_rows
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


def due_months(warehouse):
    listing = "select strftime(month_end, '%Y-%m') from intermediate.int_due_months where is_due order by all"
    return [month for (month,) in warehouse.rows(listing)]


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
    # January's prices, which also reach February. April's closing rate reaches every later month.
    assert due_months(kept) == ["2026-01", "2026-02", *(f"2026-{month:02}" for month in range(4, 13))]
    assert kept.value("select months_recalculated from warehouse_info") == 10  # December has no price yet.
    assert at_first == 14  # October 2025 to November 2026


@pytest.fixture(scope="module")
def busy_day(sample, tmp_path_factory):
    """The sample's warehouse, kept and new, after a busy day that also swaps two of June's prices."""
    folder = tmp_path_factory.mktemp("busy")
    market = shutil.copytree(ROOT / "sample", folder / "input")
    add_busy_day(market)
    prices = read(market, "prices")
    pair = prices.index[
        (prices["bond_id"] == "SYN-GB01") & prices["price_date"].isin(["2026-06-15", "2026-06-16"])
    ]
    prices.loc[pair, "clean_price"] = prices.loc[pair[::-1], "clean_price"].to_numpy()
    write_input(market, prices=prices)
    (folder / "kept").mkdir()
    shutil.copy(sample.path, folder / "kept")
    return build(market, folder / "kept", data_tests=True), build(market, folder / "new")


def test_a_new_bond_a_tap_a_downgrade_and_a_call_leave_earlier_months_alone(busy_day):
    kept, new = busy_day
    assert due_months(kept) == ["2026-06", "2026-07", "2026-11", "2026-12"]
    assert differing_results(new, kept, skipped={"warehouse_info"}) == {}
    assert kept.value("select count(*) from bond_daily where bond_id like 'SYN-NEW%'") == 1


def test_a_full_refresh_of_some_models_leaves_each_row_once(busy_day, tmp_path):
    kept, _ = busy_day
    shutil.copy(kept.path, tmp_path)
    refreshed = build(
        kept.path.parents[1] / "input", tmp_path, select="int_index_returns+", full_refresh=True
    )
    for table in ["int_index_returns", "int_index_analytics", "int_constituent_sets"]:
        assert f"intermediate.{table} " in refreshed.output
        assert differing_rows(*(each.frame(f"from intermediate.{table}") for each in (kept, refreshed))).empty
    assert refreshed.value("select is_complete from warehouse_info") is False

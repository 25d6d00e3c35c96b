"""Adds a day to a synthetic market or corrects one, and reads back what a build made of one."""

from datetime import timedelta
from pathlib import Path
from typing import Any

import duckdb

from benchmarks.jobs.agreement import largest_gap

DAILY_TABLES = {
    "fx_rates": "rate_date",
    "cash_rates": "rate_date",
    "component_levels": "level_date",
    "curves": "curve_date",
}
PRICE_RISE, CORRECTION = 1.0001, 1.002
FRIDAY = 4
REBUILD_TOLERANCE = 1e-10  # Parallel sums differ in their last bits.


def _prices(market: Path) -> duckdb.DuckDBPyRelation:
    """A small market has one CSV file, and a large one a folder of Parquet files."""
    if (market / "prices").is_dir():
        return duckdb.read_parquet(str(market / "prices" / "*.parquet"))
    return duckdb.read_csv(str(market / "prices.csv"))


def add_day(market: Path) -> str:
    """Gives the next weekday the last rates, and slightly higher prices."""
    prices = _prices(market)
    [(last,)] = prices.max("price_date").fetchall()
    day = last + timedelta(days=3 if last.weekday() == FRIDAY else 1)

    def repeated(table: duckdb.DuckDBPyRelation, column: str) -> duckdb.DuckDBPyRelation:
        return table.filter(f"{column} = '{last}'").select(f"* replace (date '{day}' as {column})")

    def append(name: str, rows: duckdb.DuckDBPyRelation) -> None:
        rows.df().to_csv(market / f"{name}.csv", mode="a", header=False, index=False, lineterminator="\n")

    for name, column in DAILY_TABLES.items():
        if (market / f"{name}.csv").exists():
            append(name, repeated(duckdb.read_csv(str(market / f"{name}.csv")), column))
    matured = duckdb.read_csv(str(market / "bonds.csv")).filter(f"maturity_date <= '{day}'")
    quotes = repeated(prices, "price_date").join(matured, "bond_id", how="anti")
    quotes = quotes.select(f"* replace (round(clean_price * {PRICE_RISE}, 4) as clean_price)")
    if (market / "prices").is_dir():
        quotes.write_parquet(str(market / "prices" / f"{day}.parquet"))
    else:
        append("prices", quotes)
    return str(day)


def correct_day(market: Path) -> str:
    """Raises the Treasury prices of one day by 0.2%, in the middle of a month halfway through the history."""
    [(day,)] = (
        _prices(market).filter("day(price_date) = 15").aggregate("quantile_disc(price_date, 0.5)").fetchall()
    )
    bonds = duckdb.read_csv(str(market / "bonds.csv")).filter(
        "security_type = 'government' and country = 'US'"
    )
    ids = [bond_id for (bond_id,) in bonds.select("bond_id").fetchall()]
    corrected = f"""
        * replace (if(
            price_date = '{day}' and bond_id in {ids}, round(clean_price * {CORRECTION}, 4), clean_price
        ) as clean_price)
    """
    for file in list((market / "prices").glob("*.parquet")) or [market / "prices.csv"]:
        is_parquet, draft = file.suffix == ".parquet", market / "corrected.tmp"
        rows = duckdb.read_parquet(str(file)) if is_parquet else duckdb.read_csv(str(file))
        if rows.filter(f"price_date = '{day}'").limit(1).fetchall():
            rows = rows.select(corrected)
            (rows.write_parquet if is_parquet else rows.write_csv)(str(draft))
            draft.replace(file)
    return str(day)


def tap_bond(market: Path) -> str:
    """Raises the amount of the bond that matures last by a tenth, from the day after the last price."""
    [(day,)] = _prices(market).aggregate("max(price_date) + 1").fetchall()
    [(bond_id,)] = duckdb.read_csv(str(market / "bonds.csv")).arg_max("bond_id", "maturity_date").fetchall()
    amounts = duckdb.read_csv(str(market / "amounts.csv")).filter(f"bond_id = '{bond_id}'")
    [(amount,)] = amounts.arg_max("amount_outstanding", "effective_date").fetchall()
    with (market / "amounts.csv").open("a", encoding="utf-8") as file:
        file.write(f"{bond_id},{day},{day},{round(amount * 1.1)}\n")
    return str(bond_id)


def last_build(warehouse: Path) -> dict[str, Any]:
    with duckdb.connect(warehouse, read_only=True) as connection:
        [(last_day, months)] = connection.sql(
            "select last_level_date::text, months_recalculated from warehouse_info"
        ).fetchall()
        restated = connection.sql("select action from restatements where release_number is null").fetchall()
    return {"last_day": last_day, "months": months, "actions": [action for (action,) in restated]}


def describe(warehouse: Path) -> dict[str, Any]:
    with duckdb.connect(warehouse, read_only=True) as connection:
        [(prices,)] = connection.sql("select count(*) from staging.stg_prices").fetchall()
        [(indices,)] = connection.sql("select count(distinct index_id) from index_levels").fetchall()
    return {"prices": prices, "indices": indices}


def compare_levels(warehouse: Path, other: Path) -> float:
    levels = []
    for path in (warehouse, other):
        with duckdb.connect(path, read_only=True) as connection:
            rows = connection.sql("select index_id, level_date, level from index_levels").df()
        levels.append(rows.set_index(["index_id", "level_date"])["level"])
    return largest_gap(levels[0], levels[1], REBUILD_TOLERANCE)

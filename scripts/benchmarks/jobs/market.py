"""Adds a day to a synthetic market, and reads back what a build made of one."""

import shutil
from datetime import timedelta
from pathlib import Path
from typing import Any

import duckdb

from benchmarks.jobs.agreement import largest_gap

DAILY_TABLES = {"fx_rates": "rate_date", "cash_rates": "rate_date", "component_levels": "level_date"}
PRICE_RISE = 1.0001
FRIDAY = 4
REBUILD_TOLERANCE = 1e-10  # Parallel sums differ in their last bits.


def add_day(market: Path, copy: Path) -> str:
    """Copies the market, with its last rates and slightly higher prices on the next weekday."""
    shutil.copytree(market, copy)
    is_parquet = (market / "prices").is_dir()
    if is_parquet:
        prices = duckdb.read_parquet(str(market / "prices" / "*.parquet"))
    else:
        prices = duckdb.read_csv(str(market / "prices.csv"))
    [(last,)] = prices.max("price_date").fetchall()
    day = last + timedelta(days=3 if last.weekday() == FRIDAY else 1)

    def repeated(table: duckdb.DuckDBPyRelation, column: str) -> duckdb.DuckDBPyRelation:
        return table.filter(f"{column} = '{last}'").select(f"* replace (date '{day}' as {column})")

    def append(name: str, rows: duckdb.DuckDBPyRelation) -> None:
        rows.df().to_csv(copy / f"{name}.csv", mode="a", header=False, index=False, lineterminator="\n")

    for name, column in DAILY_TABLES.items():
        append(name, repeated(duckdb.read_csv(str(market / f"{name}.csv")), column))
    matured = duckdb.read_csv(str(market / "bonds.csv")).filter(f"maturity_date <= '{day}'")
    quotes = repeated(prices, "price_date").join(matured, "bond_id", how="anti")
    quotes = quotes.select(f"* replace (round(clean_price * {PRICE_RISE}, 4) as clean_price)")
    if is_parquet:
        quotes.write_parquet(str(copy / "prices" / f"{day}.parquet"))
    else:
        append("prices", quotes)
    return str(day)


def describe(warehouse: Path) -> dict[str, Any]:
    with duckdb.connect(warehouse, read_only=True) as connection:
        [(prices,)] = connection.sql("select count(*) from staging.stg_prices").fetchall()
        [(indices, last_day)] = connection.sql(
            "select count(distinct index_id), max(level_date) from index_levels"
        ).fetchall()
    return {"prices": prices, "indices": indices, "last_day": str(last_day)}


def compare_levels(warehouse: Path, other: Path) -> float:
    levels = []
    for path in (warehouse, other):
        with duckdb.connect(path, read_only=True) as connection:
            rows = connection.sql("select index_id, level_date, level from index_levels").df()
        levels.append(rows.set_index(["index_id", "level_date"])["level"])
    return largest_gap(levels[0], levels[1], REBUILD_TOLERANCE)

"""Adds a day to a synthetic market or corrects one, and reads back what a build made of one."""

from datetime import date, timedelta
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from benchmarks.jobs.agreement import largest_gap

DAILY_TABLES = {
    "fx_rates": "rate_date",
    "cash_rates": "rate_date",
    "component_levels": "level_date",
    "curves": "curve_date",
}
PRICE_RISE, CORRECTION = 1.0001, 1.002
NEW_ISSUE, TAP, CALL_NOTICE_DAYS = 750_000_000, 1.1, 30
FRIDAY = 4
REBUILD_TOLERANCE = 1e-10  # Parallel sums differ in their last bits.


def _prices(market: Path) -> duckdb.DuckDBPyRelation:
    """A small market has one CSV file, and a large one a folder of Parquet files."""
    if (market / "prices").is_dir():
        return duckdb.read_parquet(str(market / "prices" / "*.parquet"))
    return duckdb.read_csv(str(market / "prices.csv"))


def _append(market: Path, name: str, rows: pd.DataFrame) -> None:
    rows.to_csv(market / f"{name}.csv", mode="a", header=False, index=False, lineterminator="\n")


def _add_prices(market: Path, name: str, quotes: pd.DataFrame) -> None:
    if (market / "prices").is_dir():
        dated = duckdb.from_df(quotes).select("* replace (price_date::date as price_date)")
        dated.write_parquet(str(market / "prices" / f"{name}.parquet"))
    else:
        _append(market, "prices", quotes)


def add_day(market: Path) -> str:
    """Gives the next weekday the last rates, and slightly higher prices."""
    prices = _prices(market)
    [(last,)] = prices.max("price_date").fetchall()
    day = last + timedelta(days=3 if last.weekday() == FRIDAY else 1)

    def repeated(table: duckdb.DuckDBPyRelation, column: str) -> duckdb.DuckDBPyRelation:
        return table.filter(f"{column} = '{last}'").select(f"* replace (date '{day}' as {column})")

    for name, column in DAILY_TABLES.items():
        if (market / f"{name}.csv").exists():
            _append(market, name, repeated(duckdb.read_csv(str(market / f"{name}.csv")), column).df())
    matured = duckdb.read_csv(str(market / "bonds.csv")).filter(f"maturity_date <= '{day}'")
    quotes = repeated(prices, "price_date").join(matured, "bond_id", how="anti")
    quotes = quotes.select(f"* replace (round(clean_price * {PRICE_RISE}, 4) as clean_price)")
    _add_prices(market, str(day), quotes.df())
    return str(day)


def add_busy_day(market: Path) -> str:
    """Also a new bond, a tap, a downgrade and a call notice, of long investment-grade corporates."""
    day = add_day(market)
    bonds, ratings, amounts, calls, redemptions = (
        pd.read_csv(market / f"{name}.csv", dtype=str)
        for name in ("bonds", "ratings", "amounts", "call_schedule", "redemptions")
    )
    quotes = _prices(market).filter(f"price_date = '{day}'").df().assign(price_date=day)
    latest = (
        ratings[ratings["agency"] == "sp"].sort_values("effective_date").groupby("bond_id")["rating"].last()
    )
    plain = bonds[
        (bonds["security_type"] == "corporate")
        & (bonds["coupon_type"] == "fixed")
        & (bonds["currency"] == "USD")
        & bonds["bond_id"].isin(quotes["bond_id"])
        & bonds["bond_id"].map(latest).str.match("A|BBB")
        & ~bonds["bond_id"].isin(redemptions["bond_id"])
    ].sort_values(["maturity_date", "bond_id"], ascending=False)
    is_callable = plain["bond_id"].isin(calls["bond_id"])
    copied, tapped, downgraded = plain.loc[~is_callable, "bond_id"][:3]
    called, new = plain.loc[is_callable, "bond_id"].iloc[0], f"SYN-NEW-{day}"
    amount = float(
        amounts[amounts["bond_id"] == tapped].sort_values("effective_date")["amount_outstanding"].iloc[-1]
    )

    def add(name: str, *rows: dict[str, Any]) -> None:
        columns = pd.read_csv(market / f"{name}.csv", nrows=0).columns
        _append(market, name, pd.DataFrame(list(rows)).reindex(columns=columns))

    today = {"effective_date": day, "announce_date": day}
    terms = bonds[bonds["bond_id"] == copied].to_dict("records")[0]
    dates = {"announce_date": day, "issue_date": day, "accrual_start_date": day, "first_coupon_date": None}
    add("bonds", {**terms, **dates, "bond_id": new})
    add(
        "amounts",
        {**today, "bond_id": new, "amount_outstanding": NEW_ISSUE},
        {**today, "bond_id": tapped, "amount_outstanding": round(amount * TAP)},
    )
    rated = {**today, "agency": "sp"}
    add(
        "ratings", {**rated, "bond_id": new, "rating": "A"}, {**rated, "bond_id": downgraded, "rating": "BB+"}
    )
    call_date = date.fromisoformat(day) + timedelta(days=CALL_NOTICE_DAYS)
    add(
        "redemptions", {**today, "bond_id": called, "effective_date": call_date, "kind": "call", "price": 101}
    )
    _add_prices(market, f"{day}-new", quotes[quotes["bond_id"] == copied].assign(bond_id=new))
    return day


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

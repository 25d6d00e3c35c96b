"""Reads releases as tables: what stands after the last of them, and the history of every level."""

from datetime import date, datetime
from pathlib import Path

from duckdb import CatalogException, DuckDBPyConnection

from groundrules.releases.folder import Release, check_files, find_releases
from groundrules.releases.layout import TABLES, Table
from groundrules.releases.sql import file_literal

SCHEMA = "groundrules_releases"

# Too large to copy at every build, which reads only the days or rebalances that differ.
LEFT_IN_FILES = ("prices", "constituents")
NOT_COMPARED = ("changes", "previews")


def load_releases(db: DuckDBPyConnection, folder: Path) -> None:
    """Checks the releases, and replaces the schema groundrules_releases with what stands in them."""
    releases = find_releases(folder)
    stamps = check_files(releases, checked_stamps(db))
    db.execute(f"begin; create schema if not exists {SCHEMA}")
    db.execute(
        f"create or replace table {SCHEMA}.checked_files as select unnest(?::text[]) as stamp", [stamps]
    )
    for table in TABLES.values():
        if table.name not in NOT_COMPARED:
            kind = "view" if table.name in LEFT_IN_FILES else "table"
            db.execute(f"create or replace {kind} {SCHEMA}.{table.name} as {standing_rows(table, releases)}")
    db.execute(f"create or replace table {SCHEMA}.published_levels as {level_history(releases)}")
    create_release_list(db, f"{SCHEMA}.releases", releases)
    db.commit()


def checked_stamps(db: DuckDBPyConnection) -> set[str]:
    """The files whose hashes the last build checked."""
    try:
        return {stamp for (stamp,) in db.execute(f"from {SCHEMA}.checked_files").fetchall()}
    except CatalogException:
        return set()


def all_rows(table: Table, releases: list[Release]) -> str:
    """A query for the table's rows in every release, with the release's number."""
    files = [
        file_literal(release.path / table.path)
        for release in releases
        if release.manifest["files"].get(table.path, {}).get("rows")
    ]
    if not files:
        columns = ", ".join(f'null::{kind} as "{name}"' for name, kind in table.stored_columns.items())
        return f"select {columns}, null::integer as release_number where false"
    return f"select * from read_parquet([{', '.join(files)}], hive_partitioning = false)"


def standing_rows(table: Table, releases: list[Release]) -> str:
    if not table.key:
        return all_rows(table, releases)
    # Only later releases can replace a row, and they are small beside the first.
    same_key = " and ".join(f"later.{column} = issued.{column}" for column in table.key)
    return f"""
        select * exclude (is_withdrawn) from ({all_rows(table, releases)}) as issued
        anti join ({all_rows(table, releases[1:])}) as later
            on {same_key} and later.release_number > issued.release_number
        where not is_withdrawn
    """


def level_history(releases: list[Release]) -> str:
    """A query for the table published_levels."""
    return f"""
        select
            index_id, level_date, release_number,
            lead(release_number) over issues as superseded_in,
            lag(release_number) over issues is null as is_first,
            superseded_in is null as is_current,
            level, daily_return_pct, mtd_return_pct
        from ({all_rows(TABLES["levels"], releases)})
        window issues as (partition by index_id, level_date order by release_number)
        qualify not is_withdrawn
        order by index_id, level_date, release_number
    """


def create_release_list(db: DuckDBPyConnection, name: str, releases: list[Release]) -> None:
    db.execute(f"""
        create or replace table {name} (
            release_number integer, published_at timestamp, last_level_date date, product_version text,
            notice text, manifest_sha256 text
        )
    """)
    rows = [
        (
            release.number,
            datetime.fromisoformat(release.manifest["published_at"]).replace(tzinfo=None),
            date.fromisoformat(day) if (day := release.manifest["last_level_date"]) else None,
            release.manifest["product_version"],
            release.notice,
            release.manifest_sha256,
        )
        for release in releases
    ]
    if rows:
        columns = [list(column) for column in zip(*rows, strict=True)]
        db.execute(f"insert into {name} select {', '.join(['unnest(?)'] * len(columns))}", columns)

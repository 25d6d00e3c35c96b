"""Reads releases as tables: what stands after the last of them, and the history of every level."""

from datetime import date, datetime
from pathlib import Path

from duckdb import CatalogException, DuckDBPyConnection

from groundrules.releases.folder import Release, check_files, find_releases
from groundrules.releases.layout import TABLES, Table, input_tables
from groundrules.releases.sql import file_literal, listed, same

SCHEMA = "groundrules_releases"

# These stay in their files, as does an input table with a `day`. A build reads only the rows that differ.
LEFT_IN_FILES = ("constituents", "changes", "previews")


def load_releases(db: DuckDBPyConnection, folder: Path | None) -> list[Release]:
    """Checks the releases, and brings the schema groundrules_releases up to what stands in them."""
    releases = find_releases(folder) if folder else []
    stamps = check_files(releases, checked_stamps(db))
    tables = [
        table
        for table in (*TABLES.values(), *input_tables().values())
        if table.name not in LEFT_IN_FILES and not table.day
    ]
    wanted = [repr(tables), *(release.manifest_sha256 for release in releases)]
    loaded = _stored_list(db, "loaded")
    # The last release of an earlier build's folder vouches for those before it.
    seen = {
        *_stored_list(db, "earlier_releases"),
        *(f"{digest} {len(loaded) - 1}" for digest in loaded[1:][-1:]),
    }
    seen -= {f"{release.manifest_sha256} {release.number}" for release in releases}
    db.begin()
    if not loaded or loaded != wanted[: len(loaded)]:
        db.execute(f"drop schema if exists {SCHEMA} cascade; create schema {SCHEMA}")
        for table in tables:
            db.execute(f"create table {SCHEMA}.{table.name} as {standing_rows(table, releases)}")
    else:
        for table in tables:
            _add(db, table, releases[len(loaded) - 1 :])
    for name, texts in [("loaded", wanted), ("checked_files", stamps), ("earlier_releases", sorted(seen))]:
        db.execute(f"create or replace table {SCHEMA}.{name} as select ?::text[] as texts", [texts])
    # The last build's results hold against the releases that it saw, and against the one made from it.
    made_from = releases[-1].manifest["build_id"] if releases else None
    db.execute(
        f"create or replace table {SCHEMA}.succession as select ? as is_unchanged, ?::text as made_from",
        [loaded[1:] == wanted[1:], made_from],
    )
    db.execute(
        f"create or replace view {SCHEMA}.constituents as {all_rows(TABLES['constituents'], releases)}"
    )
    db.execute(f"create or replace view {SCHEMA}.level_history as {level_history(releases)}")
    create_release_list(db, f"{SCHEMA}.releases", releases)
    db.commit()
    return releases


def checked_stamps(db: DuckDBPyConnection) -> set[str]:
    """The files whose hashes the last build checked."""
    return set(_stored_list(db, "checked_files"))


def seen_earlier(db: DuckDBPyConnection) -> dict[str, int]:
    """The numbers of releases that only earlier builds saw, by their manifests' SHA-256."""
    return {digest: int(number) for digest, number in map(str.split, _stored_list(db, "earlier_releases"))}


def _stored_list(db: DuckDBPyConnection, name: str) -> list[str]:
    try:
        rows = db.execute(f"from {SCHEMA}.{name}").fetchall()
    except CatalogException:
        return []
    return next((texts for (texts,) in rows if isinstance(texts, list)), [])


def _add(db: DuckDBPyConnection, table: Table, releases: list[Release]) -> None:
    if not files_of(table, releases):
        return
    if table.key:
        db.execute(f"""
            delete from {SCHEMA}.{table.name} as loaded using ({all_rows(table, releases)}) as later
            where {same(table.key, "loaded", "later")}
        """)
    db.execute(f"insert into {SCHEMA}.{table.name} by name {standing_rows(table, releases)}")


def files_of(table: Table, releases: list[Release]) -> list[str]:
    return [
        file_literal(release.path / table.path)
        for release in releases
        if release.manifest["files"].get(table.path, {}).get("rows")
    ]


def all_rows(table: Table, releases: list[Release]) -> str:
    """A query for the table's rows in every release, with the release's number."""
    columns = table.stored_columns | {"release_number": "integer"}
    empty = ", ".join(f'null::{kind} as "{name}"' for name, kind in columns.items())
    rows = f"select {empty} where false"
    if files := files_of(table, releases):
        options = "hive_partitioning = false, union_by_name = true"
        rows += f" union all by name select * from read_parquet([{', '.join(files)}], {options})"
    return f"select {listed(columns)} from ({rows})"


def standing_rows(table: Table, releases: list[Release]) -> str:
    if not table.key:
        return all_rows(table, releases)
    # Only later releases can replace a row, and they are small beside the first.
    return f"""
        select * exclude (is_withdrawn) from ({all_rows(table, releases)}) as issued
        anti join ({all_rows(table, releases[1:])}) as later
            on {same(table.key, "later", "issued")} and later.release_number > issued.release_number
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

"""The DuckDB file for BI tools: the public tables of `main` as of the latest release, and what they read."""

import re
from concurrent.futures import Future
from pathlib import Path

import duckdb

from groundrules.large_files import copy_large_file
from groundrules.releases.folder import Release
from groundrules.releases.layout import PRIVATE_INPUTS, PRIVATE_RESULT_PREFIX, RESULTS_FILE
from groundrules.releases.reader import create_release_list, level_history
from groundrules.releases.results_months import copy_table, start_months
from groundrules.releases.sql import identifier, literal
from groundrules.warehouse import OFFLINE

# The oldest format that has all we need: DuckDB 1.2 and later open it.
STORAGE_VERSION = "v1.2.0"
STAMP = ".results.stamp"
TARGET = "groundrules_results_file"
QUALIFIED_NAME = re.compile(r'(?=\b"?(\w+)"?\."?(\w+))')

Name = tuple[str, str]


def results_are_of(path: Path, release: Release) -> bool:
    try:
        with duckdb.connect(str(path), read_only=True, config=OFFLINE) as db:
            query = "select manifest_sha256 from groundrules_releases.releases order by release_number"
            return db.execute(query).fetchall()[-1:] == [(release.manifest_sha256,)]
    except duckdb.Error:
        return False


def note_untouched(folder: Path) -> None:
    (folder / STAMP).write_text(_stamp(folder / RESULTS_FILE), "utf-8")


def _stamp(path: Path) -> str:
    status = path.stat()
    return f"{status.st_size} {status.st_mtime_ns} {path.with_name(path.name + '.wal').exists()}"


def _is_untouched(folder: Path) -> bool:
    try:
        return (folder / STAMP).read_text("utf-8") == _stamp(folder / RESULTS_FILE)
    except OSError:
        return False


def start_results(path: Path, folder: Path) -> Future[None] | None:
    """Copies the last results file to start from, unless something has written to that since we did."""
    if not _is_untouched(folder):
        return None
    try:
        path.parent.mkdir(exist_ok=True)
        with (folder / RESULTS_FILE).open("rb") as source:
            return copy_large_file(source, path)
    except OSError:  # The release comes first. The results file is then written from nothing.
        path.unlink(missing_ok=True)
        return None


def write_results(db: duckdb.DuckDBPyConnection, path: Path, releases: list[Release]) -> None:
    """Brings the file up to date, or makes it. It is left to the caller to flush it."""
    [(warehouse,)] = db.execute("select current_database()").fetchall()
    listing = "from {} where database_name = current_database() and not internal"
    views = db.execute("select schema_name, view_name, sql " + listing.format("duckdb_views()")).fetchall()
    tables = db.execute(
        "select schema_name, table_name, null " + listing.format("duckdb_tables()")
    ).fetchall()
    view_sql = {
        (schema, name): sql
        for schema, name, sql in views + tables
        if not name.startswith(PRIVATE_RESULT_PREFIX)
    }
    comments = _comments(db)

    # As in profiles.yml.
    db.execute("set disabled_compression_methods = 'fsst'; set max_vacuum_tasks = 8; set fsync_mode = 'none'")
    db.execute(
        f"attach {literal(path.absolute())} as {TARGET} (read_write, storage_version '{STORAGE_VERSION}')"
    )
    db.execute(f"use {TARGET}; begin; create schema if not exists groundrules_releases")
    needed = _in_order_of_need(view_sql)
    start_months(db, [relation for relation in needed if not view_sql[relation]])
    create_release_list(db, "groundrules_releases.releases", releases)
    # The build ran before this release was made, so its own copies of these lack it.
    newer = {
        ("main", "releases"): "select * exclude (manifest_sha256) from groundrules_releases.releases",
        ("main", "published_levels"): level_history(releases),
        ("main", "restatements"): f"""
            select * replace (coalesce(release_number, {releases[-1].number}) as release_number)
            from {identifier(warehouse)}.main.restatements
        """,
        ("main", "data_issues"): f"""
            from {identifier(warehouse)}.main.data_issues where coalesce("table", '') not in {PRIVATE_INPUTS}
        """,
    }
    for relation in needed:
        name = ".".join(map(identifier, relation))
        db.execute(f"create schema if not exists {identifier(relation[0])}")
        if statement := view_sql[relation]:
            db.execute(statement)
        elif relation in newer:
            db.execute(f"create or replace table {name} as {newer[relation]}")
        else:
            copy_table(db, warehouse, *relation)
    for statement in comments:
        db.execute(statement)
    db.execute(f"commit; checkpoint {TARGET}; use {identifier(warehouse)}; detach {TARGET}")


def _in_order_of_need(view_sql: dict[Name, str | None]) -> list[Name]:
    """Everything in `main` and all that it reads, each after what it reads."""
    ordered: list[Name] = []
    seen: set[Name] = set()

    def visit(relation: Name) -> None:
        if relation in view_sql and relation not in seen:
            seen.add(relation)
            for needed in QUALIFIED_NAME.findall(view_sql[relation] or ""):
                visit(needed)
            ordered.append(relation)

    for relation in view_sql:
        if relation[0] == "main":
            visit(relation)
    return ordered


def _comments(db: duckdb.DuckDBPyConnection) -> list[str]:
    rows = db.execute("""
        select kind, names, comment
        from (
            select 'table' as kind, [table_name] as names, * from duckdb_tables()
            union all by name
            select 'view' as kind, [view_name] as names, * from duckdb_views()
            union all by name
            select 'column' as kind, [table_name, column_name] as names, * from duckdb_columns()
        )
        where database_name = current_database() and schema_name = 'main' and comment is not null
    """).fetchall()
    return [
        f"comment on {kind} main.{'.'.join(map(identifier, names))} is {literal(comment)}"
        for kind, names, comment in rows
        if not names[0].startswith(PRIVATE_RESULT_PREFIX)
    ]

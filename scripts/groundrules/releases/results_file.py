"""The DuckDB file for BI tools: the public tables of `main` as of the latest release, and what they read."""

from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb

from groundrules import __version__
from groundrules.large_files import copy_large_file
from groundrules.releases.folder import Release
from groundrules.releases.layout import RESULTS_FILE, private_inputs
from groundrules.releases.reader import SCHEMA, create_release_list, level_history
from groundrules.releases.results_contents import Name, shared_relations
from groundrules.releases.results_months import copy_table, start_months
from groundrules.releases.sql import identifier, literal
from groundrules.warehouse import OFFLINE

# The oldest format that has all we need: DuckDB 1.2 and later open it.
STORAGE_VERSION = "v1.2.0"
STAMP = ".results.stamp"
TARGET = "groundrules_results_file"
LAST_RELEASE = f"from {SCHEMA}.releases order by release_number desc limit 1"


def last_release_in(path: Path) -> dict[str, int]:
    """The number of the last release that a results file has, by its manifest's SHA-256."""
    return dict(_read(path, f"select manifest_sha256, release_number {LAST_RELEASE}"))


def results_are_of(path: Path, release: Release) -> bool:
    """Not if another version wrote the file. That of 0.2.0 has the raw prices, and may have stale months."""
    query = f"select manifest_sha256, (from {SCHEMA}.written_by) {LAST_RELEASE}"
    return _read(path, query) == [(release.manifest_sha256, __version__)]


def _read(path: Path, query: str) -> list[Any]:
    try:
        with duckdb.connect(str(path), read_only=True, config=OFFLINE) as db:
            return db.execute(query).fetchall()
    except duckdb.Error:
        return []


def note_untouched(folder: Path) -> None:
    (folder / STAMP).write_text(_stamp(folder / RESULTS_FILE), "utf-8")


def _stamp(path: Path) -> str:
    status = path.stat()
    has_log = path.with_name(f"{path.name}.wal").exists()
    return f"{__version__} {status.st_size} {status.st_mtime_ns} {has_log}"


def _is_untouched(folder: Path) -> bool:
    try:
        return (folder / STAMP).read_text("utf-8") == _stamp(folder / RESULTS_FILE)
    except OSError:
        return False


def start_results(path: Path, folder: Path) -> None:
    """Copies the last results file to start from, unless this version was not the last to write to it."""
    if not _is_untouched(folder):
        return
    try:
        path.parent.mkdir(exist_ok=True)
        with (folder / RESULTS_FILE).open("rb") as source:
            copy_large_file(source, path)
    except OSError:  # The release comes first. The results file is then written from nothing.
        path.unlink(missing_ok=True)


def write_results(db: duckdb.DuckDBPyConnection, path: Path, releases: list[Release]) -> list[str]:
    """Brings the file up to date, or makes it, and says which views it lacks. The caller must flush it."""
    [(warehouse,)] = db.execute("select current_database()").fetchall()
    relations = shared_relations(db)
    comments = _comments(db)

    # As in profiles.yml.
    db.execute("set disabled_compression_methods = 'fsst'; set max_vacuum_tasks = 8; set fsync_mode = 'none'")
    db.execute(
        f"attach {literal(path.absolute())} as {TARGET} (read_write, storage_version '{STORAGE_VERSION}')"
    )
    db.execute(f"use {TARGET}; begin; create schema if not exists groundrules_releases")
    start_months(db, [name for name, relation in relations.items() if not relation.view_sql])
    db.execute(f"create table {SCHEMA}.written_by as select ? as version", [__version__])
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
            from {identifier(warehouse)}.main.data_issues
            where coalesce("table", '') not in {private_inputs()}
        """,
    }
    for name, relation in relations.items():
        db.execute(f"create schema if not exists {identifier(name[0])}")
        if name in newer:
            db.execute(f"create or replace table {'.'.join(name)} as {newer[name]}")
        elif not relation.view_sql:
            copy_table(db, warehouse, *name, relation)
        if not relation.view_sql and name in comments:
            db.execute(comments[name])
    db.execute("commit")
    views = {
        name: sql + comments.get(name, "") for name, found in relations.items() if (sql := found.view_sql)
    }
    left_out = _create_views(db, views)
    db.execute(f"checkpoint {TARGET}")
    db.execute(f"use {identifier(warehouse)}; detach {TARGET}")
    return [
        f"The view {name} is not in {RESULTS_FILE}, as it is broken, or reads a fund or something else"
        f" that the file lacks. {error}"
        for (schema, name), error in left_out.items()
        if schema == "main"
    ]


def _create_views(db: duckdb.DuckDBPyConnection, views: dict[Name, str]) -> dict[Name, str]:
    """Returns the errors of those that cannot be made. A user's may name no schema, and so come too early."""
    errors = {}
    # The file format of 1.2 gives every lambda back in the old form.
    db.execute("set lambda_syntax = 'ENABLE_SINGLE_ARROW'")
    for relation, sql in views.items():
        try:
            db.execute(f"begin; {sql} commit")
        except duckdb.FatalException:
            raise
        except duckdb.Error as error:
            with suppress(duckdb.TransactionException):  # SQL that does not parse has begun nothing.
                db.rollback()
            errors[relation] = str(error).splitlines()[0]
    if 0 < len(errors) < len(views):
        return _create_views(db, {relation: views[relation] for relation in errors})
    return errors


def _comments(db: duckdb.DuckDBPyConnection) -> dict[Name, str]:
    """The statements that describe each table or view of `main`, and its columns."""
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
    statements: dict[Name, str] = defaultdict(str)
    for kind, names, comment in rows:
        target = ".".join(map(identifier, names))
        statements["main", names[0]] += f"comment on {kind} main.{target} is {literal(comment)};"
    return statements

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


def write_results(db: duckdb.DuckDBPyConnection, path: Path, releases: list[Release]) -> list[str]:
    """Brings the file up to date, or makes it, and says which views it lacks. The caller must flush it."""
    [(warehouse,)] = db.execute("select current_database()").fetchall()
    listing = "from {} where database_name = current_database() and not internal"
    views = db.execute("select schema_name, view_name, sql " + listing.format("duckdb_views()")).fetchall()
    tables = db.execute(
        "select schema_name, table_name, null " + listing.format("duckdb_tables()")
    ).fetchall()
    view_sql = {(schema, name): sql for schema, name, sql in views + tables if not _is_private(schema, name)}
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
        if relation in newer:
            db.execute(f"create or replace table {name} as {newer[relation]}")
        elif not view_sql[relation]:
            copy_table(db, warehouse, *relation)
    db.execute("commit")
    left_out = _create_views(db, {relation: sql for relation in needed if (sql := view_sql[relation])})
    described = "".join(f"{statement};" for name, statement in comments if ("main", name) not in left_out)
    db.execute(f"begin; {described} commit; checkpoint {TARGET}")
    db.execute(f"use {identifier(warehouse)}; detach {TARGET}")
    return [
        f"The view {name} is not in {RESULTS_FILE}, as it reads a fund or something else that the file lacks."
        f" {error}"
        for (schema, name), error in left_out.items()
        if schema == "main"
    ]


def _is_private(schema: str, name: str) -> bool:
    return name.startswith(PRIVATE_RESULT_PREFIX) if schema == "main" else PRIVATE_RESULT_PREFIX in name


def _create_views(db: duckdb.DuckDBPyConnection, views: dict[Name, str]) -> dict[Name, str]:
    """Returns the errors of those that cannot be made. A user's may name no schema, and so come too early."""
    errors = {}
    for relation, sql in views.items():
        try:
            db.execute(sql)
        except duckdb.ProgrammingError as error:
            errors[relation] = str(error).splitlines()[0]
    if 0 < len(errors) < len(views):
        return _create_views(db, {relation: views[relation] for relation in errors})
    return errors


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


def _comments(db: duckdb.DuckDBPyConnection) -> list[tuple[str, str]]:
    """Each statement, after the name of its table or view."""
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
        (names[0], f"comment on {kind} main.{'.'.join(map(identifier, names))} is {literal(comment)}")
        for kind, names, comment in rows
        if not _is_private("main", names[0])
    ]

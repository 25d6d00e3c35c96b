"""Writes a release's files, and puts them in place in one step."""

import json
import stat
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from groundrules.atomic import flush
from groundrules.releases.folder import sha256
from groundrules.releases.layout import (
    MANIFEST,
    MANIFEST_HASH,
    NOTICE,
    NOTICE_LEVELS,
    TABLES,
    Table,
    input_tables,
)
from groundrules.releases.notice import REISSUED
from groundrules.releases.sql import literal
from groundrules.spreadsheets import FORMULA_START


def write_release(db: DuckDBPyConnection, draft: Path, manifest: dict[str, Any], notice: str | None) -> None:
    """Fills the folder `draft` from the `new_` relations. The manifest gains the list of files."""
    (draft / "basis").mkdir(parents=True)
    number = manifest["release_number"]
    rows: dict[str, int | None] = {}
    for table in TABLES.values():
        query = f"select *, {number} as release_number from new_{table.name}"
        rows[table.path] = _copy(db, query, draft / table.path, "format parquet, compression zstd")
        if table.is_public:
            name = f"{table.name}.csv"
            rows[name] = _copy(db, _for_spreadsheets(table), draft / name, "format csv, header true")
    for table in input_tables().values():
        if db.execute(f"from new_{table.name} limit 1").fetchall():
            query = f"select *, {number} as release_number from new_{table.name}"
            rows[table.path] = _copy(db, query, draft / table.path, "format parquet, compression zstd")
    if notice:
        rows[NOTICE_LEVELS] = _copy(
            db, _for_spreadsheets(REISSUED), draft / NOTICE_LEVELS, "format csv, header true"
        )
        (draft / NOTICE).write_text(notice, "utf-8", newline="\n")
        rows[NOTICE] = None
    files = {name: {"rows": count, "sha256": sha256(draft / name)} for name, count in rows.items()}
    (draft / MANIFEST).write_text(
        json.dumps(manifest | {"files": files}, indent=2) + "\n", "utf-8", newline="\n"
    )
    (draft / MANIFEST_HASH).write_text(f"{sha256(draft / MANIFEST)}  {MANIFEST}\n", "utf-8", newline="\n")
    for name in (*rows, MANIFEST, MANIFEST_HASH):
        flush(draft / name)
        (draft / name).chmod((draft / name).stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))
    flush(draft / "basis")


def _copy(db: DuckDBPyConnection, query: str, path: Path, options: str) -> int:
    [(count,)] = db.execute(f"copy ({query}) to {literal(path.absolute())} ({options})").fetchall()
    return int(count)


def _for_spreadsheets(table: Table) -> str:
    """Sorted by the table's key, or else by its first three columns, such as index, rebalance and bond."""
    cells = []
    for name, kind in table.stored_columns.items():
        cell = f'"{name}"'
        if name.endswith(("_return_pct", "_bp")):
            cell = f"{cell}::decimal(38, 4)"
        elif kind == "text":
            cell = f"if(regexp_matches({cell}, {literal(FORMULA_START)}), '''' || {cell}, {cell})"
        cells.append(f'{cell} as "{name}"')
    order = ", ".join(f'rows."{name}"' for name in table.key or [*table.columns][:3])
    return f"select {', '.join(cells)} from new_{table.name} as rows order by {order}"

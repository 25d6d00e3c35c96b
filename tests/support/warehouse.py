"""Runs dbt on an input folder, as a user would, and queries the result."""

import os
import shutil
import sys
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from filelock import FileLock

from groundrules.releases.sql import literal
from support.dbt_runs import run_dbt

ROOT = Path(__file__).parents[2]
DBT = str(Path(sys.executable).with_name("dbt"))
PARSED = ROOT / ".cache" / "partial_parse.msgpack"


@lru_cache(maxsize=3)
def _kept_open(path):
    """Opening takes longer than most queries. Attached, the file can still be opened with other settings."""
    db = duckdb.connect()
    db.execute(f"attach {literal(path)} as groundrules (read_only)")
    return db


@dataclass(frozen=True)
class Warehouse:
    path: Path
    returncode: int = 0
    output: str = ""
    is_final: bool = False

    def _connect(self):
        if not self.is_final:
            return duckdb.connect(str(self.path), read_only=True)
        cursor = _kept_open(self.path).cursor()
        cursor.execute("use groundrules")
        return cursor

    def frame(self, sql, *parameters):
        with self._connect() as connection:
            return connection.execute(sql, list(parameters)).df()

    def rows(self, sql, *parameters):
        with self._connect() as connection:
            return connection.execute(sql, list(parameters)).fetchall()

    def arrow(self, sql):
        with self._connect() as connection:
            return connection.sql(sql).to_arrow_table()

    def value(self, sql, *parameters):
        [(value,)] = self.rows(sql, *parameters)
        return value


def build(
    input_folder,
    folder,
    *,
    select=None,
    data_tests=False,
    unit_tests=False,
    check=True,
    env=None,
    releases=None,
    full_refresh=False,
):
    """`dbt build` into folder/groundrules.duckdb.

    dbt reuses a parsed project only for the same warehouse path. So a build runs inside its folder, where
    that path is always the same. One with the unit tests or its own settings runs in the project's root.
    """
    folder = Path(folder)
    target, path = folder / "target", folder / "groundrules.duckdb"
    target.mkdir(parents=True, exist_ok=True)
    command = ["build", "--no-use-colors", "--target-path", str(target)]
    command += ["--log-level-file", "none", "--log-path", str(folder / "logs")]
    if select:
        command += ["--select", select, "--indirect-selection", "cautious"]
    if full_refresh:
        command += ["--full-refresh"]
    if not data_tests:
        command += ["--exclude-resource-type", "test"]
    settings = {name: value for name, value in os.environ.items() if not name.startswith("GROUNDRULES_")}
    settings["GROUNDRULES_FSYNC"] = "none"
    settings |= {"GROUNDRULES_INPUT": str(input_folder), "GROUNDRULES_DB": str(path), **(env or {})}
    settings |= {"GROUNDRULES_RELEASES": str(releases)} if releases else {}
    shares_parse = not unit_tests and not env
    if not unit_tests:
        command += ["--exclude-resource-type", "unit_test"]
    if shares_parse:
        command += ["--project-dir", str(ROOT), "--profiles-dir", str(ROOT)]
        settings["GROUNDRULES_DB"] = path.name
        if PARSED.exists():
            shutil.copy(PARSED, target)
        command += ["--no-write-json"]
    returncode, output = run_dbt(command, folder if shares_parse else ROOT, settings)
    assert not check or returncode == 0, output[-6000:]
    if path.with_suffix(".duckdb.wal").exists():  # That process ends without closing the file.
        duckdb.connect(path).close()
    if shares_parse and (target / PARSED.name).exists():
        PARSED.parent.mkdir(exist_ok=True)
        Path(shutil.copy(target / PARSED.name, PARSED.with_suffix(f".{os.getpid()}"))).replace(PARSED)
    return Warehouse(path, returncode, output)


def build_once(folder, make):
    """The warehouse that `make(folder)` builds. The first worker to ask builds it. Nobody may change it."""
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / "built").exists():
            make(folder)
            (folder / "built").touch()
    return Warehouse(folder / "groundrules.duckdb", is_final=True)


def write_input(folder, **tables):
    """Writes each table (a DataFrame, a list of dicts, or CSV text) into the folder as <table>.csv."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in tables.items():
        if isinstance(rows, str):
            lines = [line.strip() for line in rows.strip().splitlines()]
            (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")
        else:
            pd.DataFrame(rows).to_csv(folder / f"{name}.csv", index=False)
    return folder


def old_duckdb():
    """The settings with which Python imports DuckDB 1.4.1. Skips the test when that is absent."""
    if not (folder := ROOT / ".cache" / "duckdb-1.4.1").is_dir():
        pytest.skip("DuckDB 1.4.1 is absent: scripts/test.sh installs it into .cache/")
    return {"PYTHONPATH": str(folder)}


def real_data(*parts):
    """A path in the third-party data, which may not be redistributed. Skips the test when it is absent."""
    path = Path(os.environ.get("GROUNDRULES_REAL_DATA", ROOT.parent / "shared" / "real")).joinpath(*parts)
    if not path.exists():
        pytest.skip(f"real data is absent: set GROUNDRULES_REAL_DATA to a folder with {Path(*parts)}")
    return path

"""Reads the result tables. A connection lasts while one page is drawn, to leave the file free for a build."""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

import duckdb
import pandas as pd
import streamlit as st

from groundrules.errors import GroundrulesError
from groundrules.explain.query import Explanation, explain_bond
from groundrules.reports.results import Results
from groundrules.reports.subject import Subject, find_subject
from groundrules.warehouse import connect_read_only, last_build_outcome

Row = dict[str, Any]
Report = TypeVar("Report")

# Connections that overlap share one open file, which could then outlive its replacement by a publish.
_one_connection = threading.Lock()
# While a thread draws a page: what will close its connection, and that connection if it has been opened.
_page = threading.local()


def warehouse_path() -> Path:
    return Path(os.environ["GROUNDRULES_DB"])


def frame(sql: str, **parameters: object) -> pd.DataFrame:
    """A query's rows, remembered until the file changes. Users' choices go in as $parameters."""
    return _frame(file_version(), sql, parameters)


def row(sql: str, **parameters: object) -> Row:
    """The first row. Without one, every value is None."""
    return first_row(frame(sql, **parameters))


def first_row(rows: pd.DataFrame) -> Row:
    return {
        name: None if rows.empty or pd.isna(rows[name].iloc[0]) else rows[name].iloc[0]
        for name in rows.columns
    }


def values(sql: str, **parameters: object) -> list[Any]:
    return frame(sql, **parameters).iloc[:, 0].tolist()


def explanation(bond_id: str, day: date | None) -> Explanation:
    return _explanation(file_version(), bond_id, day)


def report(read: Callable[[Results, Subject, date], Report], subject_id: str, day: date) -> Report:
    """What a command would read to write its file."""
    with _connection() as connection:
        results = Results(connection)
        results.require_whole_build()
        return read(results, find_subject(results, subject_id), day)


def has_table(name: str, schema: str = "main") -> bool:
    return name in values(
        "select table_name from information_schema.tables where table_schema = $schema", schema=schema
    )


def columns_of(table: str) -> list[str]:
    """Results of an older version lack some."""
    return values(
        "select column_name from duckdb_columns() where schema_name = 'main' and table_name = $table",
        table=table,
    )


def is_synthetic() -> bool:
    return bool(row("select is_synthetic from warehouse_info")["is_synthetic"])


def is_published() -> bool:
    with _connection() as connection:
        return Results(connection).is_published


def last_build_is_whole() -> bool:
    return _last_build_outcome(file_version()) == "finished"


@st.cache_data(max_entries=1, show_spinner=False)
def _last_build_outcome(version: object) -> str:
    with _connection() as connection:
        return last_build_outcome(connection)


@st.cache_data(max_entries=500, show_spinner=False)
def _frame(version: object, sql: str, parameters: dict[str, object]) -> pd.DataFrame:
    with _connection() as connection:
        return connection.sql(sql, params=parameters).to_arrow_table().to_pandas(integer_object_nulls=True)


@st.cache_data(max_entries=50, show_spinner=False)
def _explanation(version: object, bond_id: str, day: date | None) -> Explanation:
    with _connection() as connection:
        return explain_bond(connection, bond_id, day)


@contextmanager
def one_opening() -> Iterator[None]:
    """The queries inside share a connection. Opening the file takes longer than most of them do."""
    with ExitStack() as _page.closer:
        _page.connection = None
        try:
            yield
        finally:
            del _page.closer, _page.connection


@contextmanager
def _connection() -> Iterator[duckdb.DuckDBPyConnection]:
    with nullcontext() if hasattr(_page, "closer") else one_opening():
        if _page.connection is None:
            _page.connection = _page.closer.enter_context(_opened())
        try:
            yield _page.connection
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            raise GroundrulesError(
                "The warehouse is incomplete, or from another version. Run `groundrules build`. "
                + str(error).splitlines()[0]
            ) from None


@contextmanager
def _opened() -> Iterator[duckdb.DuckDBPyConnection]:
    with _one_connection, connect_read_only(warehouse_path()) as connection:
        yield connection


def file_version() -> tuple:
    path = warehouse_path()
    stats = []
    for file in (path, path.with_name(path.name + ".wal")):
        try:
            stats.append(file.stat())
        except OSError:
            continue
    return (str(path), *((stat.st_ino, stat.st_mtime_ns, stat.st_size) for stat in stats))

"""Reads the result tables for a report, and says what to do about a file that lacks one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import pyarrow as pa

from groundrules.building.draft import has_unfinished_build
from groundrules.errors import GroundrulesError
from groundrules.warehouse import connect_read_only, last_build_outcome

Row = dict[str, Any]


@dataclass(frozen=True)
class Results:
    """Users' choices go into a query as $parameters, which DuckDB filters by as it would by literals."""

    connection: duckdb.DuckDBPyConnection

    def table(self, sql: str, **parameters: object) -> pa.Table:
        try:
            return self.connection.sql(sql, params=parameters).to_arrow_table()
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            cause = str(error).splitlines()[0].partition("Error: ")[2]
            raise GroundrulesError(f"{self.advice_on_what_is_missing()} ({cause})") from None

    def frame(self, sql: str, **parameters: object) -> pd.DataFrame:
        return self.table(sql, **parameters).to_pandas(integer_object_nulls=True)

    def rows(self, sql: str, **parameters: object) -> list[Row]:
        return self.table(sql, **parameters).to_pylist()

    def row(self, sql: str, **parameters: object) -> Row:
        """The first row. Without one, every value is None."""
        found = self.table(sql, **parameters)
        return found.to_pylist()[0] if len(found) else dict.fromkeys(found.column_names)

    def has(self, table: str, schema: str = "main") -> bool:
        listed = "from information_schema.tables where table_schema = $schema and table_name = $table"
        return bool(self.rows(listed, schema=schema, table=table))

    def descriptions(self, table: str) -> dict[str, str]:
        columns = """select column_name, trim(comment, e' \\n') as comment from duckdb_columns()
            where schema_name = 'main' and table_name = $table"""
        return {row["column_name"]: row["comment"] for row in self.rows(columns, table=table)}

    @property
    def is_published(self) -> bool:
        return self.has("releases", "groundrules_releases") and not self.has("state", "groundrules_build")

    @property
    def is_synthetic(self) -> bool:
        return bool(self.row("select is_synthetic from warehouse_info")["is_synthetic"])

    def advice_on_what_is_missing(self) -> str:
        if self.is_published:
            return (
                "This results file was published by an older Groundrules, and lacks what is needed."
                " Give --db the warehouse, or build and publish again."
            )
        return "This warehouse is incomplete, or was built by an older Groundrules. Run `groundrules build`."

    def require_whole_build(self) -> None:
        """A file that is handed on cannot be taken back, so it must not mix two builds."""
        if last_build_outcome(self.connection) != "finished":
            raise GroundrulesError(
                "The last build failed, was stopped or was partial, so its tables may not agree."
                " Run `groundrules build`."
            )


@contextmanager
def open_results(db: Path, warn: Callable[[str], None]) -> Iterator[Results]:
    """The results of a whole build. Says so if a later build has not replaced them."""
    with connect_read_only(db.expanduser()) as connection:
        connection.execute("set enable_progress_bar = false")
        results = Results(connection)
        results.require_whole_build()
        if has_unfinished_build(db.expanduser()):
            warn("A later build failed or is still running. These are the results of the one before it.")
        yield results

"""What an input folder already holds, read as a build would read it."""

from collections.abc import Collection, Iterator
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from groundrules.errors import GroundrulesError
from groundrules.inputs.bond_names import BondNames
from groundrules.inputs.folder import find_files
from groundrules.inputs.issues import IssueLog
from groundrules.inputs.reader import SHOWN_ERRORS, read_batches, table_files
from groundrules.inputs.settings import settings_for
from groundrules.inputs.spec import tables

Row = dict[str, Any]


class Folder:
    """A source owns one file of each table, <table>/<source>.csv. Every other file is only ever read."""

    def __init__(self, path: Path, source: str) -> None:
        self.path, self.source = path, source
        self.files = find_files(path, IssueLog()) if path.exists() else {}
        self._ids: dict[str, set[str]] = {}

    def own_file(self, table: str) -> str:
        return f"{table}/{self.source}.csv"

    def is_own(self, table: str, row: Row) -> bool:
        return row["source_file"] == self.own_file(table)

    def own_rows(self, table: str) -> list[Row]:
        path = self.path / self.own_file(table)
        return [
            row
            for batch in self._batches(table, [path] if path.exists() else [])
            for row in batch.to_pylist()
        ]

    def rows(self, table: str, **among: Collection[Any]) -> list[Row]:
        """The table's rows, or those in which each named column has one of the given values."""
        wanted = {column: pa.array(list(values)) for column, values in among.items()}
        if not all(map(len, wanted.values())):
            return []
        rows = []
        for batch in self._batches(table, self.files.get(table, [])):
            for column, values in wanted.items():
                batch = batch.filter(pc.is_in(batch[column], values))
            rows += batch.to_pylist()
        return rows

    def latest(self, table: str, column: str) -> date | None:
        batches = self._batches(table, self.files.get(table, []))
        return max(filter(None, (pc.max(batch[column]).as_py() for batch in batches)), default=None)

    def ids(self, table: str) -> set[str]:
        """The ids in `bonds`, `entities` or `portfolios`."""
        if table not in self._ids:
            self._ids[table] = {row[tables()[table].key[0]] for row in self.rows(table)} - {None}
        return self._ids[table]

    def bond_id(self, given: str) -> str:
        """The folder's id for a bond, so that its CUSIP or its ISIN does not become a second bond."""
        return self._names.bond(given) or given

    @cached_property
    def _names(self) -> BondNames:
        identifiers = {row["identifier"]: row["bond_id"] for row in self.rows("identifiers")}
        return BondNames(self.ids("bonds"), identifiers)

    def _batches(self, table: str, paths: list[Path]) -> Iterator[pa.RecordBatch]:
        log = IssueLog()
        for batch in read_batches(
            table_files(self.path, paths, tables()[table], settings_for(table), log), log
        ):
            if table not in ("bonds", "identifiers") and "bond_id" in batch.column_names:
                place = batch.column_names.index("bond_id")
                batch = batch.set_column(place, "bond_id", self._names.renamed(batch["bond_id"]))
            yield batch
        if errors := [f"  {issue}" for issue in log.issues if issue.severity == "error"]:
            problem = f"Nothing was imported, because the {table} already in {self.path} can't be read:"
            raise GroundrulesError("\n".join([problem, *errors[:SHOWN_ERRORS]]))

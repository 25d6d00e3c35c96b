"""What a warehouse remembers of the files that it has read, so that an unchanged file is not read again.

A file's rows and messages are reused only where reading it again must give the same: the same bytes, settings
and software, and each id in it still standing for the same bond.
"""

import hashlib
import json
from dataclasses import asdict, dataclass, field
from datetime import date
from functools import cache
from importlib.metadata import version
from pathlib import Path

from duckdb import DuckDBPyConnection

from groundrules.inputs.bond_names import BondNames
from groundrules.inputs.issues import Issue, IssueLog
from groundrules.inputs.settings import Settings
from groundrules.project import project_dir

LIBRARIES = ("duckdb", "pyarrow", "pycountry", "xlrd")
PROJECT_FILES = ("macros/inputs/**/*.sql", "models/staging/sources/*.yml", "seeds/rules/icb_industries.csv")

# An id as a file writes it, the bond that it stands for and, if there is none, the id that was likely meant.
Meaning = tuple[str, str | None, str | None]


@dataclass
class Memory:
    """One file's. It is stored as JSON, beside the file's name."""

    stamp: str
    # Its entries of the log, as IssueLog.history has them.
    history: list = field(default_factory=list)
    # The first and last of its days, in a table that has a row a day.
    days: list[str] = field(default_factory=list)

    def add_days(self, first: date | None, last: date | None) -> None:
        if days := [*self.days, *(str(day) for day in (first, last) if day)]:
            self.days = [min(days), max(days)]

    def overlaps(self, other: "Memory") -> bool:
        return (
            bool(self.days and other.days) and self.days[0] <= other.days[1] and other.days[0] <= self.days[1]
        )

    def replay(self, log: IssueLog) -> None:
        for issue, count in self.history:
            if count is None:
                log.add(Issue(*issue))
            else:
                log.tally(Issue(*issue), count)

    def as_json(self) -> str:
        return json.dumps(asdict(self))


def stamp(sha256: str, settings: Settings) -> str:
    return hashlib.sha256(f"{sha256} {settings} {_software()}".encode()).hexdigest()


@cache
def _software() -> str:
    paths = [path for pattern in ("*.py", "*.yml") for path in Path(__file__).parent.glob(pattern)]
    paths += [path for pattern in PROJECT_FILES for path in project_dir().glob(pattern)]
    parts = [*(path.read_bytes() for path in sorted(paths)), *(version(name).encode() for name in LIBRARIES)]
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def meaning(name: str, names: BondNames | None) -> Meaning:
    bond = names.bond(name) if names else None
    return name, bond, names.nearly(name) if names and not bond else None


class Recollection:
    """The memories of the input that is in use. A new warehouse, or one of an older version, has none."""

    def __init__(self, db: DuckDBPyConnection, *, is_wanted: bool) -> None:
        self._db = db
        columns = db.execute(
            "select table_name, column_name from duckdb_columns()"
            " where database_name = current_database() and schema_name = 'groundrules_input'"
        ).fetchall()
        is_whole = is_wanted and {("files", "memory"), ("bond_names", "name")} <= set(columns)
        self._tables = {table for table, _ in columns} if is_whole else set()

    def of(self, table: str, names: BondNames | None) -> tuple[dict[str, Memory], set[str]]:
        """The memories of a table's files by name, and the ids in them."""
        if table not in self._tables:
            return {}, set()
        query = 'select name, bond_id, meant from groundrules_input.bond_names where "table" = ?'
        meanings = self._db.execute(query, [table]).fetchall()
        if any(known != meaning(known[0], names) for known in meanings):
            return {}, set()
        rows = self._db.execute(
            'select file, memory from groundrules_input.files where "table" = ? and memory is not null',
            [table],
        ).fetchall()
        return {file: Memory(**json.loads(text)) for file, text in rows}, {name for name, *_ in meanings}

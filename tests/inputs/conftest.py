import os
from dataclasses import dataclass
from itertools import count

import pytest

from groundrules.inputs.folder import find_files
from groundrules.inputs.issues import IssueLog
from groundrules.inputs.reader import read_batches, table_files
from groundrules.inputs.settings import Settings
from groundrules.inputs.spec import tables


@dataclass
class Reading:
    rows: list
    issues: list

    def column(self, name):
        return [row[name] for row in self.rows]

    @property
    def found(self):
        return [(issue.severity, issue.check_name, issue.row) for issue in self.issues]


@pytest.fixture(autouse=True)
def no_settings(monkeypatch):
    for name in list(os.environ):
        if name.startswith("GROUNDRULES_") and name != "GROUNDRULES_REAL_DATA":
            monkeypatch.delenv(name)


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Writes files (text or bytes, by name) into a new folder, and reads one table without the SQL checks."""
    base, numbers = tmp_path_factory.mktemp("inputs"), count()

    def read(table, files, **settings):
        folder = base / str(next(numbers))
        for name, content in (files if isinstance(files, dict) else {f"{table}.csv": files}).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        log = IssueLog()
        paths = find_files(folder, log).get(table, [])
        batches = read_batches(table_files(folder, paths, tables()[table], Settings(**settings), log), log)
        return Reading([row for batch in batches for row in batch.to_pylist()], log.issues)

    return read

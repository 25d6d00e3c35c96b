import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest

from groundrules.cli import main


@dataclass(frozen=True)
class Outcome:
    status: int
    out: str
    err: str
    file: Path


@pytest.fixture
def command(sample, tmp_path, monkeypatch, capsys):
    """Runs `groundrules NAME ID ... --out FILE` in an empty folder, on the sample unless told otherwise."""
    monkeypatch.chdir(tmp_path)

    def command(name, subject_id, file, *more, db=sample.path):
        arguments = [name, subject_id, "--out", file, "--db", db, *more]
        monkeypatch.setattr(sys, "argv", ["groundrules", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return Outcome(ended.value.code, *capsys.readouterr(), tmp_path / file)

    return command


@pytest.fixture
def blended(altered):
    """A warehouse in which UST is a composite, with legs beside its bonds, as a blend has."""
    return altered("""
        update indices set family = 'composite' where index_id = 'UST';
        update composite_weights set index_id = 'UST' where index_id = 'MY_BALANCED'
    """)


@pytest.fixture
def altered(sample, tmp_path):
    """A copy of the sample's warehouse, after some SQL."""

    def altered(sql, *parameters):
        path = shutil.copy(sample.path, tmp_path / "altered.duckdb")
        with duckdb.connect(str(path)) as connection:
            for statement in sql.split(";"):
                connection.execute(statement, list(parameters) if "$1" in statement else None)
        return path

    return altered

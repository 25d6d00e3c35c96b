"""What users can get wrong ends in one message and status 1, and harms no file."""

import errno
import json
import os
import sys

import duckdb
import filelock
import pytest

from groundrules.building import dbt_process
from groundrules.cli import main

NO_LOCKS = "Files cannot be locked in"
ELSEWHERE = "may be open on another computer"
REFUSED = 'IO Error: Could not set lock on file "groundrules.duckdb": '


@pytest.fixture
def refusal(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "notes.csv").write_text("a,b\n1,2\n")
    (tmp_path / "folder").mkdir()

    def refusal(*arguments):
        monkeypatch.setattr(sys, "argv", ["groundrules", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        assert ended.value.code == 1
        assert (tmp_path / "notes.csv").read_text() == "a,b\n1,2\n"
        return capsys.readouterr().err

    return refusal


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("build --db main.duckdb", "cannot be called main.duckdb"),
        ("build --db Staging.v2.duckdb", "cannot be called Staging.v2.duckdb"),
        ("build --db rules.duckdb", "cannot be called rules.duckdb"),
        ("build --db fund#2/a.duckdb", "cannot use the # in"),
        ("build --db folder", "folder is a folder"),
        ("build --db notes.csv", "does not open as a warehouse"),
        ("build --db notes.csv/a.duckdb", "Cannot write in"),
        ("build --input absent", "absent does not exist"),
        ("build --input notes.csv", "is a file, not a folder"),
        ("sample --out notes.csv/sample", "notes.csv"),
    ],
)
def test_a_bad_path(refusal, arguments, message):
    assert message in refusal(*arguments.split())


def test_a_killed_dbt_is_not_taken_for_a_finished_build(refusal, monkeypatch):
    monkeypatch.setattr(dbt_process, "DBT", [sys.executable, "-c", "import os; os.kill(os.getpid(), 9)"])
    assert "dbt ended early, with status -9. It was killed" in refusal("build")


@pytest.mark.parametrize("command", ["build", "explain T1"])
@pytest.mark.parametrize(
    ("error", "message"),
    [
        (f"{REFUSED}File locks are not supported for this file system, cannot open the file", NO_LOCKS),
        (f"{REFUSED}No locks available. See also", NO_LOCKS),
        (f"{REFUSED}Conflicting lock is held in PID 0. See also", ELSEWHERE),
        (
            "The process cannot access the file because it is being used by another process.",
            ELSEWHERE,
        ),
    ],
)
def test_a_network_drive_is_not_taken_for_a_bi_tool(refusal, monkeypatch, command, error, message):
    def connect(*_, **__):
        raise duckdb.IOException(error)

    duckdb.connect("groundrules.duckdb").close()
    monkeypatch.setattr(duckdb, "connect", connect)
    monkeypatch.setattr("groundrules.building.draft.LOCK_PAUSE_SECONDS", 0)
    said = refusal(*command.split())
    assert message in said and "BI tool" not in said


def test_a_drive_that_refuses_the_builds_own_lock(refusal, monkeypatch):
    def acquire(*_, **__):
        raise OSError(errno.ENOLCK, os.strerror(errno.ENOLCK))

    monkeypatch.setattr(filelock.FileLock, "acquire", acquire)
    assert NO_LOCKS in refusal("build")


def test_a_drive_that_refuses_dbt_a_new_warehouse(refusal, monkeypatch):
    event = {"info": {"name": "MainEncounteredError"}, "data": {"exc": f"{REFUSED}Operation not supported"}}
    monkeypatch.setattr(dbt_process, "DBT", [sys.executable, "-c", f"exit({json.dumps(event)!r})"])
    assert NO_LOCKS in refusal("build")

"""What users can get wrong ends in one message and status 1, and harms no file."""

import sys

import pytest

from groundrules.building import dbt_process
from groundrules.cli import main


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

"""A renamed copy of the warehouse, in another folder, opened read-only by the DuckDB 1.4 of a BI driver."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support.differences import SOME_ROWS
from support.warehouse import old_duckdb

# Adds up every column of every table, so that each value is read.
SURVEY = """
import json, sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=True, config={"autoload_known_extensions": False})
def rows(sql): return connection.execute(sql).fetchall()
rows("set enable_progress_bar = false")
ours = "where schema_name = 'main' and database_name = current_database() and not internal"
tables = dict(rows(f"select table_name, comment from duckdb_tables() {ours}"))
views = dict(rows(f"select view_name, comment from duckdb_views() {ours}"))
columns = rows(f"select table_name, column_name, data_type, comment from duckdb_columns() {ours}")
totals = {}
for table in tables | views:
    sums = [
        f'sum(abs("{column}"))' if kind == "DOUBLE" else f'sum(length("{column}"::varchar))'
        for name, column, kind, _ in columns if name == table
    ]
    some = json.loads(sys.argv[2]).get(table, "")
    [found] = rows(f'select count(*), {", ".join(sums)} from "{table}" {some}')
    totals[table] = [total or 0 for total in found]
print(json.dumps({
    "version": duckdb.__version__, "views": list(views), "totals": totals,
    "descriptions": tables | views | {f"{table}.{column}": text for table, column, _, text in columns},
}))
"""


def survey(path, **settings):
    command = [sys.executable, "-c", SURVEY, path.name, json.dumps(SOME_ROWS)]
    done = subprocess.run(
        command, cwd=path.parent, env=os.environ | settings, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def old(sample, tmp_path_factory):
    copy = shutil.copy(sample.path, tmp_path_factory.mktemp("bi") / "renamed copy.duckdb")
    copy.chmod(0o444)
    found = survey(copy, **old_duckdb())
    assert found["version"] == "1.4.1"
    return found


def test_every_table_and_view_answers_as_it_does_in_the_original(old, sample):
    original = survey(sample.path)["totals"]
    assert "index_constituents" in old["views"]
    assert set(old["totals"]) == set(original)
    for table, totals in original.items():
        assert old["totals"][table] == pytest.approx(totals, rel=1e-9), table


def test_every_table_and_column_has_a_description(old):
    assert "index_constituents.weight" in old["descriptions"]
    assert [name for name, text in old["descriptions"].items() if not text or "{{" in text] == []

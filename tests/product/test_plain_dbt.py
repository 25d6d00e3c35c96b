"""What plain dbt records of a build, with our hooks and seed macro in a project of two models."""

import os
import shutil
import subprocess

import pytest
import yaml

from groundrules.building import dbt_process
from groundrules.errors import GroundrulesError
from support.warehouse import DBT, ROOT, Warehouse

FILES = {
    "macros/releases.sql": "{% macro has_releases() %}{{ return(false) }}{% endmacro %}",
    "seeds/rule.csv": "value\n1\n",
    "models/first.sql": """
        {% if execute and env_var('KILL', '') %}
            {{ run_query("copy (from range(1e7::int)) to '" ~ env_var('KILL') ~ "' (use_tmp_file false)") }}
        {% endif %}
        select value, {{ previous_build_was_whole() }} as follows_whole from {{ ref('rule') }}
    """,
    "models/warehouse_info.sql": "select false as is_complete from {{ ref('first') }}",
    "tests/dbt/small.sql": """
        {{ fails_with("A rule's value is too large.") }}
        select value from {{ ref('first') }}, {{ ref('warehouse_info') }} where value > 2
    """,
}
MACROS = (
    "macros/warehouse/build_state.sql",
    "macros/warehouse/seed_path.sql",
    "macros/issues/data_tests.sql",
)
FOUND = "A rule's value is too large. Found 1:\n  'value': 3"
STATE = "select is_complete, follows_whole, value from warehouse_info, first"


def start(folder, *arguments, **settings):
    kept = {
        name: value for name, value in os.environ.items() if not name.startswith(("GROUNDRULES_", "DBT_"))
    }
    command = [DBT, *arguments, "--quiet", "--log-level-file", "none", "--no-write-json"]
    return subprocess.Popen(command, cwd=folder, env=kept | settings, stdout=subprocess.PIPE, text=True)


def state(folder):
    return Warehouse(folder / "groundrules.duckdb").rows(STATE)[0]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    project = yaml.safe_load((ROOT / "dbt_project.yml").read_text())
    project["models"] = {"+materialized": "table"}
    project["seeds"] = {"+fast": project["seeds"]["groundrules"]["+fast"]}
    output = {"type": "duckdb", "path": "groundrules.duckdb"}
    files = FILES | {
        "dbt_project.yml": yaml.dump(project),
        "profiles.yml": yaml.dump({"groundrules": {"outputs": {"default": output}}}),
        **{name: (ROOT / name).read_text() for name in MACROS},
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    assert start(folder, "build").wait() == 0
    assert state(folder) == (True, False, 1)
    return folder


@pytest.fixture
def copy(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def test_a_copied_checkout_reads_its_own_seeds_and_a_failed_test_leaves_it_incomplete(copy):
    # Only an unchanged seed keeps its cached path, so it is the old folder's that changes.
    (copy / "seeds/rule.csv").write_text("value\n3\n")
    with start(copy, "build") as failed:
        assert FOUND in failed.stdout.read()
    assert failed.returncode == 1
    assert state(copy) == (False, True, 3)
    moved = shutil.copytree(copy, copy.with_name("moved"))
    (copy / "seeds/rule.csv").write_text("value\n2\n")
    assert start(moved, "build").wait() == 1
    assert state(moved) == (False, False, 3)


def test_the_command_says_what_a_failed_test_found(copy, monkeypatch):
    (copy / "seeds/rule.csv").write_text("value\n3\n")
    monkeypatch.chdir(copy)
    monkeypatch.setattr(dbt_process, "project_dir", lambda: copy)
    settings = {"GROUNDRULES_DB": str(copy / "groundrules.duckdb")}
    with pytest.raises(GroundrulesError) as failed:
        dbt_process.run_dbt_build(settings, copy / "target", lambda *_: None)
    assert str(failed.value).startswith(f"The check small failed, so the warehouse is as it was. {FOUND}\n")


def test_a_killed_build_is_incomplete_and_the_next_one_knows(copy):
    pipe = copy / "pipe"
    os.mkfifo(pipe)
    with start(copy, "build", KILL=str(pipe)) as process, pipe.open():  # dbt is stuck writing to it.
        process.kill()
    assert state(copy)[0] is False
    assert start(copy, "build").wait() == 0
    assert state(copy) == (True, False, 1)

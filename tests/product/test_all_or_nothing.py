"""Whenever and however a build stops, the warehouse has the old results or the new, whole.

These run the real command around a stand-in for dbt, which writes its tables one at a time as dbt does.
"""

import os
import resource
import signal
import subprocess
import sys
from contextlib import nullcontext

import duckdb
import pytest

from groundrules.building.draft import draft_of, has_unfinished_build
from groundrules.errors import GroundrulesError
from groundrules.holds.review import check_request
from support.warehouse import ROOT

TABLES = 3
STAND_IN = f"""
import os, signal, sys, duckdb

def cli(prog_name):
    # On Windows NumPy would hang here if stdin were the pipe that a thread is reading.
    assert os.path.samestat(os.fstat(0), os.stat(os.devnull))
    with duckdb.connect(os.environ["GROUNDRULES_DB"]) as db:
        [(build,)] = db.execute("select max(build) + 1 from t0").fetchall()
        for n in range({TABLES}):
            rows = f"select {{build}} as build, random() from range(90000)"
            db.execute(f"create or replace table t{{n}} as {{rows}}")
            if sys.argv[2:] == ["pause", str(n)]:
                print("paused", flush=True)
                signal.pause()
        if sys.argv[2:] == ["fail"]:
            sys.exit(1)
"""
# Runs the build, and kills it just before the nth thing that it does to a file or a process.
KILLED_AT = """
import os, runpy, sys
import groundrules.building.dbt_process, groundrules.building.draft
left = int(sys.argv.pop())

def count(event, arguments):
    global left
    if event.startswith(("open", "os.", "subprocess.")) and os.environ["FOLDER"] in repr(arguments):
        left -= 1
        if left == 0:
            os.kill(os.getpid(), 9)

sys.addaudithook(count)
runpy.run_module("groundrules.building", run_name="__main__")
"""


class Site:
    def __init__(self, folder):
        self.db = folder / "data" / "indices.duckdb"
        self.db.parent.mkdir()
        with duckdb.connect(self.db) as db:
            db.execute("create table mine as select 'kept' as note")
            for n in range(TABLES):
                db.execute(f"create table t{n} as select 0 as build")
        (folder / "dbt" / "cli").mkdir(parents=True)
        (folder / "dbt" / "__init__.py").touch()
        (folder / "dbt" / "cli" / "main.py").write_text(STAND_IN)
        self.environment = os.environ | {
            "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT / "scripts")]),
            "PYTHONUNBUFFERED": "1",
            "GROUNDRULES_DB": str(self.db),
            "FOLDER": str(self.db.parent),
        }

    def start(self, *arguments, program=("-m", "groundrules.building"), **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen(
            [sys.executable, *program, *arguments], env=self.environment, **pipes, **options
        )

    def run(self, *arguments, **options):
        with self.start(*arguments, **options) as process:
            output = process.communicate()[0]
        return process.returncode, output

    def build_number(self):
        """Which build the warehouse has. It fails if the tables are of two, or the user's is lost."""
        with duckdb.connect(self.db, read_only=True) as db:
            assert db.execute("from mine").fetchall() == [("kept",)]
            union = " union ".join(f"select build from t{n}" for n in range(TABLES))
            [(build,)] = db.execute(union).fetchall()
        return build

    def write_and_crash(self, sql):
        code = "import duckdb, os, sys; d = duckdb.connect(sys.argv[1]); d.execute(sys.argv[2]); os._exit(0)"
        subprocess.run([sys.executable, "-c", code, self.db, sql], check=True)
        assert self.db.with_suffix(".duckdb.wal").exists()


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def test_a_kill_before_each_file_operation(site):
    steps = []
    for moment in range(1, 100):
        before = site.build_number()
        status, output = site.run(str(moment), program=("-c", KILLED_AT))
        steps.append(site.build_number() - before)
        if status == 0:
            break
        assert status == -signal.SIGKILL, output
    assert status == 0
    # Kills landed on both sides of the rename.
    assert steps.count(0) > 5 and steps.count(1) > 1 and set(steps) == {0, 1}


@pytest.mark.parametrize(("table", "stop"), [(0, signal.SIGKILL), (2, signal.SIGKILL), (1, signal.SIGTERM)])
def test_a_stop_between_tables_ends_dbt_and_the_next_build_is_right(site, table, stop):
    with site.start("pause", str(table)) as process:
        assert process.stdout.readline() == "paused\n"
        process.send_signal(stop)
        process.communicate(timeout=120)  # The pipe stays open for as long as dbt lives.
    assert site.build_number() == 0
    assert site.run()[0] == 0
    assert site.build_number() == 1
    assert list(site.db.parent.rglob("*.duckdb")) == [site.db]


@pytest.mark.parametrize(("share", "words"), [(0.5, "needs room for a second copy"), (1.2, "File too large")])
def test_a_write_that_fails(site, share, words):
    limit = int(share * site.db.stat().st_size)
    status, output = site.run(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert status == 1 and words in output
    assert site.build_number() == 0
    assert list(site.db.parent.rglob("*.duckdb")) == [site.db]


def test_the_results_before_a_failed_build_stay_but_are_not_published(site):
    assert site.run("fail")[0] == 1
    assert site.build_number() == 0
    with pytest.raises(GroundrulesError, match="The last build failed"):
        check_request(site.db, accept=None)
    assert site.run()[0] == 0
    assert not has_unfinished_build(site.db)


def test_a_second_build_waits_and_builds_on_the_first(site):
    with draft_of(site.db, print) as draft:
        second = site.start()
        assert second.stdout.readline().startswith("Waiting for another build")
        with duckdb.connect(draft) as db:
            db.execute("update t0 set build = 10")
    second.communicate()
    assert site.build_number() == 11


def test_nobody_can_write_during_a_build_what_it_would_lose(site):
    with site.start("pause", "0") as process:
        process.stdout.readline()
        try:
            assert site.build_number() == 0
            with pytest.raises(duckdb.IOException, match="lock"):
                duckdb.connect(site.db)
        finally:
            process.terminate()


@pytest.mark.parametrize("has_reader", [False, True])
def test_what_a_crashed_writer_committed_survives(site, has_reader):
    site.write_and_crash("create table late as select 1")
    with duckdb.connect(site.db, read_only=True) if has_reader else nullcontext():
        assert site.run()[0] == 0
    assert site.build_number() == 1
    with duckdb.connect(site.db, read_only=True) as db:
        assert db.execute("from late").fetchall() == [(1,)]


def test_the_file_keeps_its_permissions_and_a_link_to_it_stays_a_link(site):
    site.db.chmod(0o640)
    link = site.db.with_name("link.duckdb")
    link.symlink_to(site.db)
    site.environment["GROUNDRULES_DB"] = str(link)
    assert site.run()[0] == 0
    assert (site.build_number(), site.db.stat().st_mode & 0o777, link.is_symlink()) == (1, 0o640, True)

"""The kept releases of format 1 open, and whatever goes wrong with a build or a publish, they stay whole."""

import hashlib
import json
import os
import resource
import shutil
import signal
import subprocess
import sys
from datetime import date
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from groundrules.releases.folder import Release, check_files, find_releases
from groundrules.releases.missing import missing_releases
from groundrules.releases.publish import publish
from groundrules.releases.reader import load_releases
from groundrules.warehouse import connect_read_only
from support.publishing import ENVIRONMENT, contents, publish_command, query, run_publish
from support.warehouse import DBT, ROOT, Warehouse, build

KEPT = Path(__file__).with_name("format_1")

# Three zeros of equal par open at 68 + 67 + 65 = 200 and gain 1 a day, so UST gains 0.5 a day.
# The correction of 2 February adds 0.5 to one price.
UST = [100, 100.5, 101.25, 101.5, 102, 102.5]
UST_LEVELS = "select level from index_levels where index_id = 'UST' order by level_date"


def ust(path):
    return pytest.approx([level for (level,) in query(path, UST_LEVELS)], abs=1e-10)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A new warehouse, built on the kept releases and one more day of prices."""
    folder = tmp_path_factory.mktemp("whole")
    shutil.copytree(KEPT / "input", folder / "input")
    with (folder / "input" / "prices.csv").open("a") as prices:
        prices.write(
            "2024-02-08,Z1,69.5,synthetic\n2024-02-08,Z2,70,synthetic\n2024-02-08,Z3,66.5,synthetic\n"
        )
    build(folder / "input", folder, releases=KEPT / "releases")
    shutil.copy(folder / "groundrules.duckdb", folder / "good.duckdb")
    return folder


@pytest.fixture
def site(built, tmp_path):
    """That warehouse as it was built, and a copy of the kept releases."""
    (built / "groundrules.duckdb.wal").unlink(missing_ok=True)
    shutil.rmtree(built / ".groundrules", ignore_errors=True)
    warehouse = shutil.copy(built / "good.duckdb", built / "groundrules.duckdb")
    releases = shutil.copytree(KEPT / "releases", tmp_path / "releases")
    setting = {"GROUNDRULES_RELEASES": str(KEPT / "releases")}

    def dbt(*arguments):
        """Runs where `build` did, so that the project need not be parsed again."""
        options = ["--project-dir", ROOT, "--profiles-dir", ROOT, "--target-path", built / "target"]
        options += ["--log-path", built / "logs", "--log-level-file", "none", "--no-write-json"]
        env = {
            **ENVIRONMENT,
            **setting,
            "GROUNDRULES_INPUT": built / "input",
            "GROUNDRULES_DB": warehouse.name,
        }
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen([DBT, *arguments, *options], cwd=built, env=env, **output)

    return SimpleNamespace(warehouse=warehouse, releases=releases, dbt=dbt, setting=setting)


def assert_whole(releases, number):
    found = find_releases(releases)
    check_files(found)
    assert len(found) == number
    assert contents(KEPT / "releases").items() <= contents(releases).items()


def assert_refused(site, words):
    before = contents(site.releases)
    with pytest.raises(GroundrulesError, match=words):
        publish(site.warehouse, site.releases)
    assert contents(site.releases) == before


def assert_next_publish_is_correct(site):
    publish(site.warehouse, site.releases)
    assert_whole(site.releases, 3)
    assert ust(site.releases / "results.duckdb") == [*UST, 103]
    assert not (site.releases / ".unfinished").exists()


def test_format_1_opens_and_gives_the_standing_history_without_its_warehouse(site):
    assert ust(site.warehouse) == [*UST, 103]
    assert query(
        site.warehouse, "select restatement_id, status, release_number from restatements order by 1"
    ) == [
        ("R2-amount-2024-01-31", "stands", 2),
        ("R2-price-2024-02-02", "recalculated", 2),
    ]
    history = "select release_number, round(level, 9) from published_levels"
    history += " where index_id = 'UST' and level_date = ?"
    assert Warehouse(site.warehouse).rows(history, date(2024, 2, 2)) == [(1, 101), (2, 101.25)]
    marked = query(site.warehouse, "select bond_id, restatement_id from bond_eligibility order by 1")
    assert marked == [("Z1", None), ("Z2", "R2-amount-2024-01-31"), ("Z3", None)]
    par = "select par from {} where index_id = 'UST' and bond_id = 'Z2' {}"
    assert query(site.warehouse, par.format("index_constituents", "")) == [(50e9,)]
    assert query(site.warehouse, par.format("index_preview", "and preview_date = '2024-02-08'")) == [(60e9,)]


def test_a_daily_release_holds_only_what_is_new_and_a_second_publish_does_nothing(site, built):
    done = run_publish(site.warehouse, site.releases)
    assert "Published release 3" in done.stdout
    release = site.releases / "000003"
    for name, column in [
        ("levels", "level_date"),
        ("previews", "preview_date"),
    ]:
        assert set(pd.read_parquet(release / f"{name}.parquet")[column]) == {date(2024, 2, 8)}
    manifest = json.loads((release / "manifest.json").read_text())
    for name in ("constituents", "changes", "restatements", "basis/profiles"):
        assert manifest["files"][f"{name}.parquet"]["rows"] == 0
    # The only new rows of `indices` are those that the kept releases' version did not define.
    defined = pd.read_csv(ROOT / "seeds/indices/index_definitions.csv").query("is_optional == True")
    assert set(pd.read_parquet(release / "indices.parquet").index_id) == set(defined.index_id)
    assert not (release / "notice.txt").exists()
    assert manifest["format_version"] == 2
    digest = hashlib.sha256((built / "input" / "prices.csv").read_bytes()).hexdigest()
    assert manifest["input"]["prices.csv"]["sha256"] == digest

    results = (site.releases / "results.duckdb").stat().st_ino
    assert "Nothing new" in run_publish(site.warehouse, site.releases).stdout
    assert_whole(site.releases, 3)
    assert (site.releases / "results.duckdb").stat().st_ino == results


def test_the_results_file_answers_when_renamed_and_keeps_its_descriptions(site, tmp_path):
    publish(site.warehouse, site.releases)
    copy = shutil.move(site.releases / "results.duckdb", tmp_path / "my copy.duckdb")
    shutil.rmtree(site.releases)
    columns = "select table_name, column_name, data_type, comment from duckdb_columns()"
    columns += (
        " where schema_name = 'main' and not internal and table_name not like 'portfolio%' order by all"
    )
    described = query(copy, columns)
    assert described == query(site.warehouse, columns)
    assert all(comment for *_, comment in described)
    with duckdb.connect(str(copy), read_only=True) as ours, connect_read_only(site.warehouse) as theirs:
        for table in {row[0] for row in described} - {"releases", "published_levels"}:
            assert len(ours.execute(f"from {table}").fetchall()) == len(
                theirs.execute(f"from {table}").fetchall()
            )
        [(tags,)] = ours.execute("select tags from duckdb_databases() where not internal").fetchall()
    assert tags["storage_version"].startswith("v1.2.0")


def test_an_open_results_file_blocks_nothing_and_its_reader_keeps_a_whole_view(site):
    publish(site.warehouse, site.releases)
    shutil.rmtree(site.releases / "000003")  # So that there is something to publish again.
    with duckdb.connect(str(site.releases / "results.duckdb"), read_only=True) as reader:
        before = reader.execute("select manifest_sha256 from groundrules_releases.releases").fetchall()
        with duckdb.connect(str(site.warehouse)) as db:
            db.execute("update groundrules_build.state set build_id = 'another'")
        assert run_publish(site.warehouse, site.releases, "--accept", "Lost").returncode == 0
        assert (
            reader.execute("select manifest_sha256 from groundrules_releases.releases").fetchall() == before
        )
        assert len(reader.execute(UST_LEVELS).fetchall()) == 7
    assert (
        query(site.releases / "results.duckdb", "select manifest_sha256 from groundrules_releases.releases")
        != before
    )


# Publishes, and is killed just before the nth time that it finishes with a file.
KILLED_PUBLISH = """
import itertools, os, signal, sys
from pathlib import Path
from groundrules import atomic
from groundrules.releases import publish, writer

steps = itertools.count(1)

def deadly(function):
    def step(*arguments):
        if next(steps) == int(sys.argv[3]):
            os.kill(os.getpid(), signal.SIGKILL)
        return function(*arguments)
    return step

writer._copy, writer.flush, atomic.flush = map(deadly, (writer._copy, writer.flush, atomic.flush))
publish.publish(Path(sys.argv[1]), Path(sys.argv[2]))
"""


def test_a_publish_killed_at_any_point_leaves_whole_releases_and_the_next_one_finishes(site):
    published = set()
    # Some of the files as they are written and flushed, then every step around the two renames.
    for point in (step for step in count(1) if step % 11 == 1 or step >= 55):
        command = [sys.executable, "-c", KILLED_PUBLISH, site.warehouse, site.releases, str(point)]
        returncode = subprocess.run(command, env=ENVIRONMENT, check=False).returncode
        if returncode == 0:
            break
        assert returncode == -signal.SIGKILL
        is_published, has_results = ((site.releases / name).exists() for name in ("000003", "results.duckdb"))
        published.add((is_published, has_results))
        assert_whole(site.releases, 2 + is_published)
        if has_results:
            assert ust(site.releases / "results.duckdb") == [*UST, 103]
        if is_published:
            assert_next_publish_is_correct(site)
            shutil.rmtree(site.releases / "000003")
            (site.releases / "results.duckdb").unlink()
    assert published == {(False, False), (True, False), (True, True)}
    assert_next_publish_is_correct(site)


@pytest.mark.parametrize(
    ("largest_file", "words", "number"),
    [(1000, "Nothing was published", 2), (300_000, "Release 3 is published", 3)],
)
def test_a_failed_write_is_explained_and_the_next_publish_finishes(site, largest_file, words, number):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))

    done = run_publish(site.warehouse, site.releases, preexec_fn=limit)
    assert done.returncode == 1
    assert words in done.stderr and "Traceback" not in done.stderr
    assert_whole(site.releases, number)
    assert not (site.releases / "results.duckdb").exists()
    assert_next_publish_is_correct(site)


def test_two_publishes_at_once_make_one_release(site):
    command = publish_command(site.warehouse, site.releases)
    both = [subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    outputs = [process.communicate()[0] for process in both]
    assert [process.returncode for process in both] == [0, 0]
    assert sorted("Nothing new" in output for output in outputs) == [False, True]
    assert_next_publish_is_correct(site)


def test_killed_builds_are_refused_and_the_next_build_keeps_history_from_a_cut_back_input(
    site, built, tmp_path
):
    # A restore from a backup has lost release 3, and the results file with it.
    publish(site.warehouse, shutil.copytree(site.releases, tmp_path / "lost"))
    # What comes before each of these is in the warehouse already.
    for model in ("rating_scale", "stg_releases", "int_holdings", "index_levels"):
        with site.dbt("build", "--select", f"{model}+", "--exclude-resource-type", "unit_test") as process:
            assert any("START" in line and f".{model} " in line for line in process.stdout)
            process.kill()
        assert_refused(site, "did not finish")

    # The vendor's new files stop on 5 February, and have lost Z3.
    cut = shutil.copytree(KEPT / "input", tmp_path / "cut")
    for path in cut.iterdir():
        lost = ("Z3", "2024-02-06", "2024-02-07")
        lines = [line for line in path.open() if not any(word in line for word in lost)]
        path.write_text("".join(lines))
    warehouse = build(cut, built, releases=KEPT / "releases", data_tests=True)
    assert ust(warehouse.path) == UST
    assert warehouse.rows("select par from index_constituents where index_id = 'UST'") == [(50e9,)] * 3
    assert warehouse.rows(
        "select restatement_id, action from restatements where release_number is null order by 1"
    ) == [
        ("R3-history", "decide"),
        ("R3-unexplained", "decide"),  # Format 1 did not keep the lost bond's terms.
    ]
    held = run_publish(site.warehouse, site.releases)
    assert f"Release 3 was published, but {site.releases} ends at release 2." in held.stderr
    assert_whole(site.releases, 2)
    files = publish(site.warehouse, site.releases).latest.manifest["files"]
    assert [files[f"{name}.csv"]["rows"] for name in ("levels", "analytics", "constituents")] == [0, 0, 0]


def test_the_results_file_tells_of_a_lost_release(site):
    publish(site.warehouse, site.releases)
    shutil.rmtree(site.releases / "000003")
    done = run_publish(site.warehouse, site.releases)
    assert done.returncode == 1 and "Release 3 was published" in done.stderr and "--accept" in done.stderr
    assert_whole(site.releases, 2)
    assert ust(site.releases / "results.duckdb") == [*UST, 103]


def test_an_empty_folder_is_held_until_that_is_accepted_once(site, tmp_path):
    def missing(folder, releases):
        with connect_read_only(site.warehouse) as db:
            return missing_releases(db, site.warehouse, "the build", folder, releases)

    empty = tmp_path / "mistyped"
    with duckdb.connect(str(site.warehouse)) as db:
        for folder in (None, empty, empty):
            load_releases(db, folder)  # As each build does.
    [hold] = missing(empty, [])
    assert f"Release 2 was published, but {empty} has none." in hold["message"]
    assert missing(site.releases, find_releases(site.releases)) == []

    going_on = Release(1, empty, {"build_id": "later", "holds": [hold]}, "its digest")
    assert missing(empty, [going_on]) == []


def test_a_partial_build_is_refused(site):
    assert site.dbt("run", "--select", "indices").wait() == 0
    assert_refused(site, "was partial")


def test_a_data_test_afterwards_spoils_the_build_only_if_it_fails(site, tmp_path):
    assert site.dbt("test", "--select", "keys_are_unique").wait() == 0
    assert publish(site.warehouse, shutil.copytree(site.releases, tmp_path / "other")).is_new
    with duckdb.connect(str(site.warehouse)) as db:
        db.execute("insert into indices from indices")
    assert site.dbt("test", "--select", "keys_are_unique").wait() == 1
    assert_refused(site, "failed")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("update groundrules_build.state set saw_releases = false", "ran without releases"),
        ("delete from groundrules_releases.releases where release_number = 2", "did not see release 2"),
        ("update groundrules_releases.releases set manifest_sha256 = 'other'", "releases that are not in"),
        ("drop table groundrules_build.state", "no record of a build"),
    ],
)
def test_a_build_that_was_not_compared_with_the_latest_release_is_refused(site, change, words):
    with duckdb.connect(str(site.warehouse)) as db:
        db.execute(change)
    assert_refused(site, words)


def test_the_results_file_is_not_taken_for_the_warehouse(site):
    site.warehouse = shutil.copy(site.warehouse, site.releases / "results.duckdb")
    assert_refused(site, "Name another warehouse")


def rewrite(path, old, new):
    path.chmod(0o644)
    path.write_bytes(path.read_bytes().replace(old, new))


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda folder: rewrite(folder / "000001/levels.csv", b"UST,", b"USA,"), "levels.csv has changed"),
        (lambda folder: (folder / "000002/basis/prices.parquet").unlink(), "prices.parquet is missing"),
        (
            lambda folder: rewrite(folder / "000002/manifest.json", b"0.1.0", b"0.1.1"),
            "manifest.json has changed",
        ),
        (lambda folder: rewrite(folder / "000002/manifest.json", b"{", b""), "cannot be read"),
        (lambda folder: rewrite(folder / "000002/manifest.json", b'version": 1', b'version": 3'), "Upgrade"),
        (lambda folder: shutil.rmtree(folder / "000001"), "Release 1 is missing"),
    ],
)
def test_a_damaged_or_newer_release_is_a_clear_error(site, damage, words):
    damage(site.releases)
    assert_refused(site, words)


def test_a_locked_warehouse_names_its_holder(site):
    with duckdb.connect(str(site.warehouse)):
        done = run_publish(site.warehouse, site.releases)
        output = site.dbt("build").communicate()[0]
    for message in (done.stderr, output):
        assert f"is locked by another program (process {os.getpid()}" in message
        assert "results.duckdb" in message and "Traceback" not in message

"""A week of `groundrules build` and `publish`, as an operator runs them, with bad files on the way."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import pytest

from support.warehouse import ROOT, Warehouse, write_input

BONDS = ("T1", "T2", "T3")
DAYS = [str(day.date()) for day in pd.bdate_range("2024-02-29", "2024-03-07")]
GOOD_ROWS = [f"{day},{bond},{44 + n / 10}" for n, day in enumerate(DAYS) for bond in BONDS]
MISDATED = "2024-03-28,T1,44.5"


@dataclass(frozen=True)
class Desk:
    folder: Path

    def run(self, *arguments):
        settings = {name: value for name, value in os.environ.items() if not name.startswith("GROUNDRULES_")}
        settings |= {"PYTHONPATH": str(ROOT / "scripts"), "GROUNDRULES_RELEASES": "releases"}
        command = [sys.executable, "-m", "groundrules", *arguments]
        done = subprocess.run(
            command, cwd=self.folder, env=settings, capture_output=True, text=True, check=False
        )
        return done.returncode, done.stdout + done.stderr

    def succeed(self, *arguments):
        status, output = self.run(*arguments)
        assert status == 0, output
        return output

    def write_prices(self, *rows):
        text = "\n".join(["price_date,bond_id,clean_price", *rows])
        (self.folder / "input" / "prices.csv").write_text(text)

    def copy(self, folder):
        return Desk(shutil.copytree(self.folder, folder, ignore=shutil.ignore_patterns(".groundrules")))

    @property
    def warehouse(self):
        return Warehouse(self.folder / "groundrules.duckdb")

    @property
    def manifests(self):
        return [json.loads(path.read_text()) for path in sorted(self.folder.glob("releases/*/manifest.json"))]


@pytest.fixture(scope="module")
def first_day(tmp_path_factory):
    """Built up to 6 March from a file that has later rows, and published."""
    desk = Desk(tmp_path_factory.mktemp("desk"))
    terms = {"issuer_id": "US", "security_type": "government", "currency": "USD", "country": "US"}
    terms |= {"coupon_type": "fixed", "coupon_rate": 1, "issue_date": "2020-02-15"}
    write_input(
        desk.folder / "input",
        bonds=[{"bond_id": bond, **terms, "maturity_date": "2050-02-15"} for bond in BONDS],
        amounts=[{"bond_id": b, "effective_date": "2020-02-15", "amount_outstanding": 5e10} for b in BONDS],
    )
    desk.write_prices(*GOOD_ROWS, MISDATED)
    desk.succeed("build", "--input", "input", "--as-of", "2024-03-06")
    desk.succeed("publish")
    return desk


@pytest.fixture(scope="module")
def bad_day(first_day, tmp_path_factory):
    """Then without --as-of, from a file whose last price is cut off, while a BI tool is connected."""
    desk = first_day.copy(tmp_path_factory.mktemp("bad") / "desk")
    shutil.copytree(first_day.folder / ".groundrules", desk.folder / ".groundrules")
    with duckdb.connect(desk.warehouse.path) as db:
        db.execute("create table notes as select 'mine' as note; create schema mine")
        db.execute("create view mine.last_day as select max(level_date)::text from main.index_levels")
    desk.write_prices(MISDATED, *GOOD_ROWS[:-1], "2024-03-07,T3,4")
    with duckdb.connect(desk.warehouse.path, read_only=True) as reader:
        desk.succeed("build", "--input", "input")
        assert reader.execute("from mine.last_day").fetchall() == [("2024-03-06",)]
    return desk


def test_as_of_calculates_no_later_day(first_day):
    info = "select last_level_date::text, as_of_date::text, is_complete from warehouse_info"
    assert first_day.warehouse.rows(info) == [("2024-03-06", "2024-03-06", True)]
    assert first_day.warehouse.value("select max(price_date)::text from bond_daily") == "2024-03-06"
    assert [(manifest["holds"], manifest["accept_reason"]) for manifest in first_day.manifests] == [
        ([], None)
    ]


def test_the_results_file_has_no_raw_price_and_no_later_day(first_day):
    results = Warehouse(first_day.folder / "releases" / "results.duckdb")
    columns = "select schema_name, table_name from duckdb_columns() where not internal and "
    assert results.rows(f"{columns} schema_name = 'groundrules_input'") == []
    assert results.rows(f"{columns} schema_name = 'staging' and column_name = 'clean_price'") == []
    assert results.value("select max(price_date)::text from staging.stg_prices") == "2024-03-06"
    row = (
        "select ending_price_row from bond_return_workings where bond_id = 'T3' and price_date = '2024-03-06'"
    )
    assert results.value(row) == "prices.csv row 16"


def test_the_users_tables_and_views_survive_a_build(bad_day):
    assert bad_day.warehouse.rows("from notes, mine.last_day") == [("mine", "2024-03-28")]


def test_a_cut_off_price_and_a_misdated_one_are_held(bad_day):
    status, output = bad_day.run("publish")
    assert status == 1
    assert "UST, prices.csv, row 20: The price of T3 is 4.0 on 2024-03-07, after 44.4 on 2024-03-06" in output
    assert "UST, prices.csv, row 2: 100% of UST (3 bond(s)) has no fresh price on 2024-03-08" in output
    assert "is this row (T1 on 2024-03-28) misdated?" in output
    assert len(bad_day.manifests) == 1


def test_accept_publishes_and_the_manifest_says_why(bad_day, tmp_path):
    desk = bad_day.copy(tmp_path / "desk")
    assert desk.run("publish", "--accept", " ")[0] == 1
    assert "Published release 2" in desk.succeed("publish", "--accept", "Checked with the vendor")
    manifest = desk.manifests[-1]
    assert manifest["accept_reason"] == "Checked with the vendor"
    # The jump, and each of the 15 weekdays from 8 to 28 March.
    assert [hold["check"] for hold in manifest["holds"]] == ["price_jump"] + ["stale_prices"] * 15
    assert manifest["holds"][0].items() >= {"date": "2024-03-07", "subject": "T3", "row": 20}.items()


def test_synthetic_results_are_held_from_real_releases(bad_day, tmp_path):
    desk = bad_day.copy(tmp_path / "desk")
    with duckdb.connect(desk.warehouse.path) as db:
        db.execute("update warehouse_info set is_synthetic = true; delete from intermediate.int_holds")
    status, output = desk.run("publish")
    assert status == 1
    assert "This build is of synthetic prices, and the releases are of real ones" in output

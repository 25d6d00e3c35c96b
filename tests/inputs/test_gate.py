"""`dbt build` and `groundrules check` on the same folders."""

import hashlib
import shutil
from datetime import date

import duckdb
import pytest
from typer.testing import CliRunner

from groundrules.cli import app
from groundrules.inputs.spec import tables
from support.warehouse import ROOT, build

SELECT = "+stg_bonds +stg_prices +stg_ratings +stg_input_files"
BONDS = """Bond master
ISIN;Issuer;Security Type;CCY;Country;Coupon Type;Coupon;Issue Date;Maturity
00123;{{ x }};Corporate;usd;United States;Fixed;4,5%;15.01.2020;15.01.2030
"""
PRICES = "date,isin,price\n2024-01-02,00123,99-16+\n2024-01-02,00123,99-16+\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gate") / "it's {{ my }} [in]put *"
    (folder / "prices").mkdir(parents=True)
    (folder / "bonds.csv").write_bytes(BONDS.encode("utf-16"))
    (folder / "prices" / "day's [1].csv").write_text(PRICES)
    (folder / "prices" / "a.csv").write_text("date,00123\n2024-01-05,97\n")
    return folder


@pytest.fixture(scope="module")
def good(folder):
    return build(folder, folder.parent, select=SELECT)


def check(folder):
    result = CliRunner().invoke(app, ["check", "--input", str(folder)])
    return result.exit_code, result.output.splitlines()


def test_staging_is_typed_with_defaults_and_without_repeats(good):
    assert good.rows(
        "select bond_id, issuer_id, country, coupon_rate, announce_date, offering, day_count, source_row"
        " from staging.stg_bonds"
    ) == [("00123", "{{ x }}", "US", 4.5, date(2020, 1, 15), "registered", None, 3)]
    assert good.rows("from staging.stg_prices order by all") == [
        (date(2024, 1, 2), "00123", 99 + 16.5 / 32, 1, None, "prices/day's [1].csv", 2),
        (date(2024, 1, 5), "00123", 97, 1, None, "prices/a.csv", 2),
    ]
    assert good.rows("from staging.stg_ratings") == []


def test_the_files_read_are_recorded(good):
    content = BONDS.encode("utf-16")
    assert good.rows("from staging.stg_input_files where file = 'bonds.csv'") == [
        ("bonds", "bonds.csv", len(content), hashlib.sha256(content).hexdigest())
    ]


def test_warnings_pass_and_are_the_same_in_both(good, folder):
    exit_code, lines = check(folder)
    assert (exit_code, lines[-1]) == (0, f"0 errors and 1 warning in {folder}")
    assert lines[0].removeprefix("warning: ") in good.output
    assert good.rows('select check_name, "row" from staging.stg_input_issues') == [("repeated_row", 3)]


def test_dbt_reads_only_the_files_that_have_changed(good, folder, tmp_path):
    shutil.copy(good.path, tmp_path)
    given = shutil.copytree(folder, tmp_path / "input")
    (given / "prices" / "day's [1].csv").unlink()
    (given / "prices" / "b.csv").write_text("date,00123\n2024-01-03,98\n")
    kept = build(given, tmp_path, select="+stg_prices")
    assert kept.rows("select file from groundrules_input.files where was_read") == [("prices/b.csv",)]
    prices = kept.rows("select clean_price from staging.stg_prices order by price_date")
    assert prices == [(98,), (97,)]


def test_errors_stop_the_build_and_leave_the_last_input_in_use(good, folder, tmp_path):
    (tmp_path / "bonds.csv").write_text(BONDS.replace("4,5%", "{{ 1 / 0 }}'"))
    (tmp_path / "prices.csv").write_text("date,isin,price\n2024-01-02,00123,-1\n2024-01-02,B,99\n")
    bad = build(tmp_path, folder.parent, select=SELECT, check=False)
    exit_code, lines = check(tmp_path)
    errors = [line.removeprefix("error: ") for line in lines if line.startswith("error: ")]
    assert (bad.returncode, exit_code, len(errors)) == (1, 1, 2)
    assert "2 errors stopped the build" in bad.output
    assert [error for error in errors if error not in bad.output] == []
    assert bad.rows("select clean_price from staging.stg_prices order by all") == [(97,), (99 + 16.5 / 32,)]
    # The gate's own table had been dropped and made anew when it failed.
    assert bad.rows("select check_name from staging.stg_input_issues") == [("repeated_row",)]


@pytest.fixture(scope="module")
def rebuilt(good, folder):
    """One view is made again, over a table of its name and a killed build's backup. The input is gone."""
    with duckdb.connect(str(good.path)) as db:
        db.execute("drop view staging.stg_prices")
        for name in ("stg_prices", "stg_prices__dbt_backup"):
            db.execute(f"create table staging.{name} as select 1 as stale")
    return build(folder / "absent", folder.parent, select="stg_prices")


def test_a_model_replaces_a_relation_of_another_kind_and_what_a_killed_build_left(rebuilt):
    listing = "select table_name, table_type from information_schema.tables"
    assert rebuilt.rows(f"{listing} where table_name like 'stg_prices%'") == [("stg_prices", "VIEW")]


def test_only_the_gate_reads_the_folder(rebuilt):
    assert rebuilt.value("select count(clean_price) from staging.stg_prices") == 2


def test_every_table_has_a_staging_model_and_every_column_is_in_the_reference():
    reference = (
        (ROOT / "docs/reference/input.md").read_text(encoding="utf-8").split("## Files")[0].splitlines()
    )
    for name, table in tables().items():
        if name.startswith("rules_"):  # tests/markets/test_input_rules.py covers these.
            continue
        assert f"staged_input('{name}')" in (ROOT / "models" / "staging" / f"stg_{name}.sql").read_text()
        [line] = [line for line in reference if line.startswith(f"| `{name}` |")]
        spelled = [f"**{column.name}**" if column.required else column.name for column in table.columns]
        assert [column for column in spelled if column not in line] == []

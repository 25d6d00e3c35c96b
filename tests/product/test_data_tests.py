"""Each data test fails on a fault put into a copy of the sample's results, and says what it found."""

import json
import shutil

import duckdb
import pytest

from support.warehouse import ROOT

DAY = "level_date = '2026-10-30'"
UST = f"{DAY} and index_id = 'UST'"
SUB_INDEX = f"update index_levels set mtd_return_pct = mtd_return_pct + 1e-6 where {DAY} and index_id = "
# The test, a fault, and what the message must show.
FAULTS = [
    (
        "attribution_adds_up",
        "update portfolio_returns set active_return_pct = active_return_pct + 1e-6",
        ["attribution does not add up", "SYN_CREDIT", "2026-10-31"],
    ),
    (
        "composite_contributions_add_up",
        f"update composite_weights set contribution_pct = contribution_pct + 1e-8 where {DAY}",
        ["composite's contributions", ", such as:", "2026-10-30"],
    ),
    (
        "contributions_add_up",
        f"update intermediate.int_bond_index_levels set mtd_coupon_return_pct = 'nan' where {UST}",
        ["Found 1:", "UST", "2026-10-30"],
    ),
    (
        "keys_are_unique",
        f"insert into index_levels from index_levels where {UST}",
        ["index_levels", "UST 2026-10-30"],
    ),
    (
        "no_capped_name_is_over_its_cap",
        "update intermediate.int_cap_groups set country_cap = country_cap - 1e-8"
        " where index_id = 'MY_COUNTRY_CAPPED'",
        ["more than its cap", "MY_COUNTRY_CAPPED", "country"],
    ),
    ("partitions_add_up", f"{SUB_INDEX} 'UST_1_3'", ["Found 1:", "UST", "maturity", "2026-10-30"]),
    ("partitions_add_up", f"{SUB_INDEX} 'WGBI_US'", ["Found 1:", "WGBI", "country"]),
    ("partitions_add_up", f"{SUB_INDEX} 'WGBI_USD'", ["Found 1:", "WGBI", "currency"]),
    ("partitions_add_up", f"{SUB_INDEX} 'R3000FI_FINANCIALS'", ["Found 1:", "R3000FI", "industry"]),
    ("partitions_add_up", f"{SUB_INDEX} 'R3000FI_BBB'", ["Found 1:", "R3000FI", "letter"]),
    (
        "return_parts_add_up",
        f"update index_levels set daily_coupon_return_pct = daily_coupon_return_pct + 1e-8 where {UST}",
        ["Found 1:", "UST", "the level"],
    ),
    (
        "return_parts_add_up",
        "update index_monthly_returns set price_return_pct = 0 where month_end = '2026-05-31'",
        ["Found 2:", "2026-05-31", "the bonds"],
    ),
    (
        "values_are_finite",
        f"update index_analytics set yield_pct = 'inf' where {UST}",
        ["index_analytics", "UST 2026-10-30", "yield_pct is inf"],
    ),
    (
        "weights_sum_to_one",
        "update intermediate.int_legs set index_value = 2 * index_value where index_id = 'UST'",
        ["do not add up to 1", "UST", "total_weight"],
    ),
]


@pytest.fixture(scope="module")
def copy(sample, tmp_path_factory):
    with duckdb.connect(shutil.copy(sample.path, tmp_path_factory.mktemp("faults"))) as connection:
        yield connection


@pytest.fixture(scope="module")
def nodes(sample):
    return json.loads((sample.path.parent / "target" / "manifest.json").read_text())["nodes"]


@pytest.fixture
def failures(copy, nodes):
    def failures(name, fault):
        test = nodes[f"test.groundrules.{name}"]
        copy.execute(fault)
        return copy.execute(f"select {test['config']['fail_calc']} from ({test['compiled_code']})").fetchall()

    copy.begin()
    yield failures
    copy.rollback()


@pytest.mark.parametrize(("name", "fault", "shown"), FAULTS, ids=[name for name, *_ in FAULTS])
def test_a_fault_is_found_and_shown(failures, name, fault, shown):
    with pytest.raises(duckdb.InvalidInputException) as failed:
        failures(name, fault)
    assert [words for words in shown if words not in str(failed.value)] == []


def test_every_data_test_has_a_fault_here():
    assert {name for name, *_ in FAULTS} == {path.stem for path in (ROOT / "tests" / "dbt").glob("*.sql")}


def test_indices_that_the_user_has_redefined_need_not_be_partitions(failures):
    given = "update rules.index_definitions set source_file = 'rules/a.csv' where index_id = 'UST_1_3'"
    assert failures("partitions_add_up", f"{SUB_INDEX} 'UST_1_3'; {given}") == [(0,)]

"""The rows of rules/<seed>: their specification, their checks, and their merging into the seeds."""

import csv
import json
import re
from functools import cache

import duckdb
import pandas as pd
import pytest

from groundrules.inputs.checks import SEED_SCHEMA, check_folder, check_macros, load_seeds
from groundrules.inputs.folder import find_files
from groundrules.inputs.issues import IssueLog
from groundrules.inputs.reader import read_table
from groundrules.inputs.spec import seeds, source_nodes, tables
from support.warehouse import ROOT, write_input

SEEDS = {path.stem: path for path in (ROOT / "seeds").rglob("*.csv")}
# The last column names the issue that is due on the row. One that ends in ? is a warning.
FAULTS = {
    "market_conventions": """
        country,currency,coupon_frequency,day_count,period_days,late_accrual,payment_calendar,long_term_years,note
        Switzerland,chf,annual,30E/360,,,CH,,
        CH,CHF,2,30E/360,,,,,duplicate_key
        CZ,,1,ACT/ACT,,,,,missing_value
        HU,HUF,1,,,,,,missing_value
        RO,RON,1,ACT/252,,,,,unknown_code
        TH,THB,2,ACT/365,91,,,,contradictory_rule
        PE,PEN,2,ACT/ACT,,capped,,,contradictory_rule
        CL,CLP,2,ACT/365,,,CL,,unknown_id
        IN,INR,2,30/360,,,,10,missing_value
        GB,GBP,2,ACT/365,,,,,rule_left_empty?""",
    "market_holidays": """
        market,holiday_date,note
        CH,2025-08-01,
        CH,2205-08-01,outside_calendar
        CH,1900-01-01,unreadable_value""",
    "min_issue_sizes": """
        currency,effective_date,min_amount,note
        CHF,1900-01-01,"2,000,000,000",
        CZK,1/1/1900,0,
        HUF,,1e9,missing_value
        RON,2025-01-01,750,suspect_unit?
        THB,2025-01-01,-1,out_of_range""",
    "deposit_conventions": """
        currency,rate_id,days_a_year,note
        CHF,CHF_1M,360,
        CHF,CHF_1M,360,repeated_row?
        CZK,CZK_1M,252,unknown_code""",
    "yield_conventions": """
        country,instrument,method,days_a_year,note
        CH,bill,simple,360,
        CH,zero,simple,,missing_value
        CH,coupon,simple,360,contradictory_rule""",
    "rule_parameters": """
        parameter,effective_date,value,note
        corporate_min_amount,2025-01-01,300000000,
        index_yield_floor_pct,2025-01-01,-5,
        corporate_minimum_amount,2025-01-01,300000000,unknown_rule
        corporate_min_amount,2025-02-01,300,suspect_unit?
        government_min_life_months,2025-01-01,1.5,out_of_range
        price_window_days,2025-01-01,0,out_of_range
        corporate_worst_sp_score,2025-01-01,23,out_of_range
        materiality_bp,2025-01-01,-1,out_of_range
        control_voting_pct,2025-01-01,0.5,out_of_range""",
    "eligible_terms": """
        universe,attribute,value,valid_from,valid_to,note
        corporate,offering,144a,,2025-01-01,
        corporate,offering,144a,2025-06-01,,
        government,free_float,JP,2020-01-01,2025-01-01,overlapping_periods
        government,currency,CHF,,,unknown_rule
        corporate,coupon_type,floating,,,unknown_code
        corporate,currency,eur,,,unknown_code""",
    "maturity_buckets": """
        maturity_bucket,min_life_months,max_life_months,note
        10+,120,240,contradictory_rule
        20+,252,12000,contradictory_rule""",
}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_seed_takes_rows_with_its_own_columns_and_is_in_the_manual(seed):
    with SEEDS[seed].open() as file:
        header = next(csv.reader(file))
    assert set(header) <= {column.name for column in tables()[f"rules_{seed}"].columns}
    assert f"`{seed}`" in (ROOT / "docs/reference/settings.md").read_text()


def test_no_model_can_read_a_seed_before_the_users_rows_are_in_it(sample):
    parents = json.loads((sample.path.parent / "target" / "manifest.json").read_text())["parent_map"]
    gate = "model.groundrules.stg_input_issues"

    @cache
    def follows_gate(node):
        # stg_releases follows the gate, and may put a published rule back.
        return node == "model.groundrules.stg_releases" or any(map(follows_gate, parents[node]))

    readers = [
        n for n in parents if n.startswith("model.") and any(p.startswith("seed.") for p in parents[n])
    ]
    assert len(readers) > 20
    assert [node for node in readers if not follows_gate(node)] == [gate]
    assert sorted(node.split(".")[-1] for node in parents[gate]) == sorted(seeds()) == sorted(SEEDS)


def test_a_copy_of_every_seed_passes_the_checks(tmp_path):
    (tmp_path / "rules").mkdir()
    for path in SEEDS.values():
        without_roots = re.sub(r"(?m)^\w+,[^,]*,\w*,,.*\n", "", path.read_text())
        text = without_roots if path.stem == "index_definitions" else path.read_text()
        (tmp_path / "rules" / path.name).write_text(text)
    report = check_folder(tmp_path)
    assert report.issues == []
    assert len(report.row_counts) == len(SEEDS)


def test_each_fault_is_named_with_its_file_and_row(tmp_path):
    write_input(tmp_path / "rules", **FAULTS)
    expected = {
        (f"rules/{seed}.csv", row, check.rstrip("?"), "warning" if check.endswith("?") else "error")
        for seed, text in FAULTS.items()
        for row, line in enumerate(text.strip().splitlines()[1:], start=2)
        if (check := line.split(",")[-1])
    }
    issues = check_folder(tmp_path).issues
    assert {(issue.file, issue.row, issue.check_name, issue.severity) for issue in issues} == expected
    messages = " ".join(issue.message for issue in issues)
    assert "The nearest is: corporate_min_amount." in messages
    assert "also has ex_dividend_days 6, ex_dividend_calendar GB." in messages


@pytest.mark.parametrize(
    ("name", "severity", "advice"),
    [
        ("rules/min_issue_size.csv", "error", "Did you mean rules/min_issue_sizes.csv?"),
        ("rules/min_issue_sizes.json", "error", "CSV"),
        ("rules/mine.csv", "warning", "market_conventions"),
        ("min_issue_sizes.csv", "warning", "move it into a folder rules/"),
    ],
)
def test_a_file_of_rules_is_never_passed_over_in_silence(tmp_path, name, severity, advice):
    (tmp_path / "rules").mkdir()
    for each in (name, "rules/README.md", "rules/_draft.csv"):
        (tmp_path / each).write_text("currency\n")
    log = IssueLog()
    assert find_files(tmp_path, log) == {}
    [issue] = log.issues
    assert (issue.severity, issue.file) == (severity, name)
    assert advice in issue.message


def test_rules_may_be_a_workbook_or_a_folder_of_files(tmp_path):
    row = {"effective_date": pd.Timestamp("1900-01-01"), "min_amount": 1e9}
    folder = write_input(tmp_path / "Rules" / "min_issue_sizes", swiss=[row | {"currency": "CHF"}])
    pd.DataFrame([row | {"currency": "CZK"}]).to_parquet(folder / "czech.parquet")
    pd.DataFrame([row | {"currency": "HUF"}]).to_excel(
        folder.with_suffix(".xlsx"), index=False, engine="openpyxl"
    )
    rows = read_table(tmp_path, "rules_min_issue_sizes").to_pylist()
    assert sorted((row["currency"], str(row["effective_date"])) for row in rows) == [
        (currency, "1900-01-01") for currency in ("CHF", "CZK", "HUF")
    ]


def test_a_row_replaces_only_the_one_with_its_key_even_where_part_of_the_key_is_empty():
    db = duckdb.connect()
    load_seeds(db)
    db.execute("create table own as select null::text as country, 'EUR' as currency, 4 as coupon_frequency")
    merged = check_macros().merged_rules(
        source_nodes()["rules_market_conventions"], f"{SEED_SCHEMA}.built_in_market_conventions", "own"
    )
    euro = f"select country, coupon_frequency from ({merged}) where currency = 'EUR' order by all"
    assert [row for row in db.execute(euro).fetchall() if row[0] in (None, "DE")] == [("DE", 1), (None, 4)]

"""What `groundrules check` makes of filters, restricted lists and benchmarks."""

import re

import pytest

from groundrules.inputs.checks import check_folder
from support.manual import DOCS
from support.warehouse import write_input

BONDS = """
    bond_id,issuer_id,security_type,currency,country,coupon_type,issue_date,maturity_date,glic
    A,ACME,corporate,USD,US,zero,2020-01-15,2030-01-15,IND
"""
# Each index's row, and the severity, column and words of its one issue.
FILTERS = {
    "NO_RATING": (
        {"parent_id": "R3000FI_IG", "best_quality": "BB+"},
        "error",
        "worst_quality",
        "No rating lies",
    ),
    "NO_LIFE": ({"parent_id": "R3000FI_3_5", "max_life_years": 3}, "error", "max_life_years", "minimum life"),
    "NO_AMOUNT": ({"min_amount": 5, "max_amount": 5}, "error", "max_amount", "minimum amount"),
    "NO_DAY": ({"maturity_from": "2029-01-01", "maturity_to": "2029-01-01"}, "error", "maturity_to", "after"),
    "AFTER_PARENT": (
        {"parent_id": "ONE_DAY", "maturity_from": "2029-01-02"},
        "error",
        "maturity_to",
        "after",
    ),
    "OVER": ({"maturity_to": "2025-01-01", "base_date": "2025-01-31"}, "error", "maturity_to", "base date"),
    "NEW_FAMILY": (
        {"parent_id": "ENERGY", "icb_industry": "Utilities"},
        "error",
        "icb_industry",
        "none of these",
    ),
    "NEW_COLUMN": ({"parent_id": "ONE_DAY", "country": "DE"}, "error", "country", "none of these"),
    "AS_BEFORE": (
        {"parent_id": "R1000FI_IG", "size_index": "R2000"},
        "warning",
        "size_index",
        "none of these",
    ),
    "OF_A_MARKET": ({"parent_id": "WGBI_JP", "country": "DE|FR"}, "warning", "country", "none of these"),
    "ONE_DAY": ({"maturity_from": "2029-01-01", "maturity_to": "2029-01-02", "country": "US|CA"},),
    "ONE_NOTCH": ({"parent_id": "R3000FI_IG", "best_quality": "BBB-"},),
    "ENERGY": ({"parent_id": "US_CORP_IG", "icb_industry": "Energy"},),
    "OF_A_CURRENCY": ({"parent_id": "WGBI_EUR", "country": "DE", "currency": "EUR|USD"},),
    "LOOP": ({"parent_id": "LOOP"},),  # The build names this one.
}
EXCLUSIONS = {
    "A,ACME,,,": ("error", "not both"),
    ",,,,": ("error", "just one of"),
    ",,Energy,,US": ("error", "just one of"),
    ",,Tobacco,,": ("error", "not a whole ICB industry"),
    ",,45103010,,": ("error", "not a whole ICB industry"),  # Tobacco's code starts with Consumer Staples'.
    ",,,TOB,": ("warning", "excludes nothing"),
    ",,45,,": None,
    ",,,ind,": None,
    ",,,,United States": None,
    "A,,Tobacco,X,US": None,
}
COMPOSITES = """
    index_id,component_id,weight,cash_weight,cash_rate_id
    BLEND,UST,0.5,0.1,
    BLEND,R3000FI_GLIC_IND,0.4,,
    OF_BLENDS,BLEND,1,,
    SHORT,UST,1.2,,
    SHORT,R3000FI,-0.2,,
    OF_SHORT,SHORT,1,,
    GEARED,UST,1.5,-0.5,
    CASH,,,1,FEDFUNDS
"""
BENCHMARKS = {
    "BLEND": None,
    "OF_BLENDS": None,
    "SHORT": "SHORT is short of R3000FI (custom_composites.csv, row 6)",
    "OF_SHORT": "SHORT is short of R3000FI (custom_composites.csv, row 6)",
    "GEARED": "GEARED borrows cash (custom_composites.csv, row 8)",
    "CASH": "CASH is cash alone (custom_composites.csv, row 9)",
    "R1000_UST_60_40_TR": "holds R1000_TR, which is no bond index.",
    "R3000FI_HY_R3000FI_IG_TR": "is short of R3000FI_IG.",
    "NOWHERE": "No index has this id.",
}


@pytest.fixture(scope="module")
def issues(tmp_path_factory):
    """The issues of a row of a table."""
    page = (DOCS / "methodology" / "markets.md").read_text()
    folder = write_input(
        tmp_path_factory.mktemp("mandates"),
        bonds=BONDS,
        custom_indices=[{"index_id": key, "parent_id": "R3000FI"} | case[0] for key, case in FILTERS.items()],
        exclusions="\n".join(
            ["index_id,bond_id,issuer_id,icb_industry,glic,country", *(f"ENERGY,{row}" for row in EXCLUSIONS)]
        ),
        custom_composites=COMPOSITES,
        portfolios=[{"portfolio_id": f"F_{each}", "benchmark_id": each} for each in BENCHMARKS],
        market_decisions=re.search(r"```csv\n(country,effective_date,decision.*?)```", page, re.DOTALL)[1],
    )
    found = check_folder(folder).issues
    return lambda table, row: [issue for issue in found if issue.table == table and row in (issue.row, None)]


@pytest.mark.parametrize(("row", "index_id"), list(enumerate(FILTERS, start=2)))
def test_a_filter_that_can_match_nothing(issues, row, index_id):
    _, *expected = FILTERS[index_id]
    found = issues("custom_indices", row)
    assert [[issue.severity, issue.column] for issue in found] == [expected[:2]] * bool(expected)
    assert all(issue.message.startswith(index_id) and expected[2] in issue.message for issue in found)


@pytest.mark.parametrize(("row", "text"), list(enumerate(EXCLUSIONS, start=2)))
def test_a_row_of_a_restricted_list_names_one_thing(issues, row, text):
    expected, found = EXCLUSIONS[text], issues("exclusions", row)
    assert len(found) == bool(expected)
    assert all(issue.severity == expected[0] and expected[1] in issue.message for issue in found)


@pytest.mark.parametrize(("row", "benchmark"), list(enumerate(BENCHMARKS, start=2)))
def test_a_benchmark_is_a_bond_index_or_a_blend(issues, row, benchmark):
    expected, found = BENCHMARKS[benchmark], issues("portfolios", row)
    assert len(found) == bool(expected)
    assert all(issue.severity == "error" and expected in issue.message for issue in found)


def test_the_manuals_decisions_can_be_pasted(issues):
    assert issues("market_decisions", None) == []

"""The results page against the built sample: its list of tables, and each query's answer by another route."""

import pandas as pd
import pytest
from pytest import approx

from support.differences import rows_of
from support.manual import DOCS, PAGES, queries, table_rows
from support.warehouse import ROOT

PAGE = DOCS / "reference/results.md"
LISTED = {row["Name"].strip("`"): row for row in table_rows(PAGE)}
QUERIES = queries(PAGE)
CHECKS = {}
# The SQL of install.md is a model of another dbt project.
OTHER_QUERIES = {
    f"{page.name}: {heading}": sql
    for page in PAGES
    if page.name not in ("results.md", "install.md")
    for heading, sql in queries(page)
}


def answers(heading):
    return lambda check: CHECKS.setdefault(heading, check)


def monthly(sample, index_id):
    frame = sample.frame("select * from index_monthly_returns where index_id = ?", index_id)
    return frame.set_index("month_end").sort_index()


def compounded(returns_pct):
    return 100 * ((1 + returns_pct / 100).prod() - 1)


def test_the_page_lists_every_table_with_its_kind(sample):
    kinds = sample.rows(
        "select table_name, if(table_type = 'VIEW', 'view', 'table') from information_schema.tables"
        " where table_schema = 'main'"
    )
    assert {name: row["Kind"] for name, row in LISTED.items()} == dict(kinds)


@pytest.mark.parametrize("name", [name for name, row in LISTED.items() if row["Key"]])
def test_a_listed_key_is_unique(sample, name):
    assert (
        sample.rows(f"select 1 from {rows_of(name)} group by {LISTED[name]['Key']} having count(*) > 1") == []
    )


def test_every_column_has_a_description(sample):
    columns = sample.frame("select * from duckdb_columns() where schema_name = 'main' and not internal")
    assert set(columns.table_name) == set(LISTED)
    bare = columns[columns.comment.fillna("").str.strip() == ""]
    assert list(zip(bare.table_name, bare.column_name, strict=True)) == []


@pytest.mark.parametrize(("heading", "sql"), QUERIES, ids=[heading for heading, _ in QUERIES])
def test_a_query_answers_its_question(sample, heading, sql):
    result = sample.frame(sql)
    assert len(result) > 0
    CHECKS[heading](result, sample)


@pytest.mark.parametrize("place", OTHER_QUERIES)
def test_a_query_of_another_page_runs(sample, place):
    is_about_releases = place.startswith(("operations.md", "holds.md"))  # The sample has none.
    assert bool(sample.rows(OTHER_QUERIES[place])) != is_about_releases


def test_every_check_has_its_query():
    assert sorted(CHECKS) == sorted(heading for heading, _ in QUERIES)


@answers("Where do the headline indices stand?")
def _(result, sample):
    assert list(result.index_id) == ["R3000FI", "UST", "WGBI"]
    assert set(result.level_date) == {pd.Timestamp("2026-11-25")}  # The sample's last price.
    for row in result.itertuples():
        year_end_level = monthly(sample, row.index_id).level["2025-12-31"]
        assert row.ytd_return_pct == approx(100 * (row.level / year_end_level - 1))


@answers("What did an index return between two dates?")
def _(result, sample):
    half_year = monthly(sample, "R3000FI").return_pct["2026-01-31":"2026-06-30"]
    assert list(result.return_pct) == approx([compounded(half_year)])


@answers("Where did each month's return come from?")
def _(result, sample):
    assert len(result) == 12
    parts = result.drop(columns=["month_end", "return_pct"])
    assert list(parts.sum(axis=1)) == approx(list(result.return_pct))


@answers("How do investment grade and high yield compare?")
def _(result, sample):
    assert list(result.index_id) == ["R3000FI_IG", "R3000FI", "R3000FI_HY"]
    high_grade, whole, high_yield = result.market_value
    assert high_grade + high_yield == approx(whole)


@answers("What are the largest holdings, and what do they yield?")
def _(result, sample):
    weights = sample.frame(
        "select weight from bond_contributions where index_id = 'R3000FI' and month_end = '2026-11-30'"
    ).weight
    assert list(result.weight) == approx(list(weights.nlargest(10)))
    assert result.yield_pct.between(2, 15).all()


@answers("How does a tilt move the country weights?")
def _(result, sample):
    members = sample.rows(
        "select country from market_status where is_member and rebalance_date = '2026-10-31'"
    )
    assert sorted(result.country) == sorted(country for (country,) in members)
    assert (result.market_weight.sum(), result.climate_weight.sum()) == approx((1, 1))
    assert (result.market_weight - result.climate_weight).abs().max() > 0.01


@answers("Which industries drove a month?")
def _(result, sample):
    assert result.weight.sum() == approx(1)
    assert result.contribution_pct.sum() == approx(monthly(sample, "R3000FI").return_pct["2026-10-31"])


@answers("What did a rebalance change, and why?")
def _(result, sample):
    bonds, counts = result.groupby("change").bonds.sum(), monthly(sample, "R3000FI").bond_count
    assert bonds["added"] - bonds["removed"] == counts["2026-07-31"] - counts["2026-06-30"]
    assert {"new issue", "reconstitution"} <= set(result.reason)


@answers("What will the next rebalance change?")
def _(result, sample):
    held = (
        "select sum(par) from index_constituents where index_id = 'R3000FI' and rebalance_date = '2026-10-31'"
    )
    coming = "select sum(par) from index_preview where index_id = 'R3000FI' and preview_date = '2026-11-25'"
    assert (result.par_after - result.par_before).sum() == approx(sample.value(coming) - sample.value(held))


@answers("Why is a bond out?")
def _(result, sample):
    [failure] = result.itertuples()
    assert (failure.rule, failure.threshold) == ("amount", "at least 250,000,000")
    file, _, row = failure.input_rows.split()
    line = (ROOT / "sample" / file).read_text().splitlines()[int(row) - 1]
    assert line.startswith("SYN-C012,") and failure.value.replace(",", "") in line


@answers("What needs a look?")
def _(result, sample):
    jump = next(result[(result.check_name == "price_jump") & (result.file == "prices.csv")].itertuples())
    line = (ROOT / "sample" / jump.file).read_text().splitlines()[jump.row - 1]
    price_date, bond_id, *_ = line.split(",")
    assert f"The price of {bond_id} jumps" in jump.message and price_date in jump.message


@answers("What does a column mean?")
def _(result, sample):
    assert list(result.column_name) == list(sample.frame("select * from index_analytics limit 0"))
    assert "weighted by par" in result.set_index("column_name").comment["coupon_pct"]

"""A fund that holds its index earns the index's return, through all the sample's events and currencies.

The funds are added to a copy of the built sample, which shows that a kept warehouse takes them up.
"""

import re
import shutil

import duckdb
import pandas as pd
import pytest
from pytest import approx

from groundrules.releases.layout import RESULTS_FILE
from support.differences import differing_rows
from support.publishing import contents, run_publish
from support.warehouse import ROOT, build, build_once

COPIED = (
    *("R3000FI", "R3000FI_HY", "MY_ISSUER_CAPPED", "MY_RESTRICTED", "UST", "WGBI_GB", "WGBI_0_PLUS"),
    *("WGBI", "WGBI_IN_JPY", "WGBI_LOCAL", "WGBI_HEDGED", "WGBI_CLIMATE", "MY_COUNTRY_CAPPED"),
)
# Second copies of these list their bonds again inside a month.
LISTED_AGAIN = ("WGBI_IN_JPY", "WGBI_HEDGED", "R3000FI")
WITH_CASH = ("R3000FI", "UST")
DIMENSIONS = 8
TRADE_DAYS = ("2026-06-10", "2026-06-22")
FIRST_DATE = "2026-01-31"


def add_copies(sample, folder):
    market = shutil.copytree(ROOT / "sample", folder / "input")
    shutil.copy(sample.path, folder)
    monthly = sample.frame(
        f"""select 'SECRET_' || index_id as portfolio_id, index_id as benchmark_id,
            rebalance_date as holding_date, bond_id, par / 1000 as par
        from index_constituents where index_id in {COPIED} and rebalance_date >= '{FIRST_DATE}'"""
    )
    inside = sample.frame(
        f"""select 'SECRET_' || index_id as portfolio_id, index_id as benchmark_id,
            level_date as holding_date, bond_id, par / 1000 as par
        from index_holdings where index_id in {LISTED_AGAIN} and level_date in {TRADE_DAYS}"""
    )
    again = pd.concat([monthly[monthly.benchmark_id.isin(LISTED_AGAIN)], inside])
    listed = sample.frame(
        f"""select 'SECRET_' || index_id as portfolio_id, index_id as benchmark_id,
            level_date as holding_date,
            unnest([bond_id, 'CASH_USD']) as bond_id, unnest([par, cash]) / 1000 as par
        from index_holdings where index_id in {WITH_CASH} and level_date in {TRADE_DAYS}"""
    )
    listed = listed.groupby(list(listed.columns[:-1]), as_index=False).sum()
    with_cash = pd.concat([monthly[monthly.benchmark_id.isin(WITH_CASH)], listed])
    with_cash = with_cash.assign(portfolio_id=with_cash.portfolio_id + "_CASH")
    repaid = sample.value("select arg_min(bond_id, maturity_date) from bond_terms")
    unvalued = monthly.loc[[monthly.holding_date.idxmax()]].head(1)
    unvalued = unvalued.assign(portfolio_id="SECRET_REPAID", bond_id=repaid)
    added = pd.concat(
        [monthly, again.assign(portfolio_id=again.portfolio_id + "_AGAIN"), with_cash, unvalued]
    )
    added = added.assign(holding_date=added.holding_date.dt.strftime("%Y-%m-%d"))
    for table, rows in [
        ("portfolios", added[["portfolio_id", "benchmark_id"]].drop_duplicates()),
        ("portfolio_holdings", added.drop(columns="benchmark_id")),
    ]:
        file = market / f"{table}.csv"
        pd.concat([pd.read_csv(file), rows]).to_csv(file, index=False)
    build(market, folder, data_tests=True)


@pytest.fixture(scope="module")
def copies(sample, shared_folder):
    return build_once(shared_folder / "fund_copies", lambda folder: add_copies(sample, folder))


@pytest.mark.parametrize("index_id", COPIED)
def test_a_copy_earns_the_return_of_its_index(sample, copies, index_id):
    query = (
        "select level_date, return_pct from portfolio_returns where portfolio_id = ? and covered_share = 1"
    )
    earned = dict(copies.rows(query, f"SECRET_{index_id}"))
    levels = "select level_date, mtd_return_pct from index_levels where index_id = ?"
    index = dict(sample.rows(levels, index_id))
    assert len(earned) == 10  # February to November
    assert earned == approx({day: index[day] for day in earned}, abs=1e-9)


def test_a_copy_has_no_active_weight_or_duration_and_nothing_to_attribute(copies):
    funds = tuple(f"SECRET_{index_id}" for index_id in COPIED)
    for table, columns in [
        ("portfolio_exposures", ["active_weight", "active_duration_contribution"]),
        ("portfolio_attribution", ["allocation_pct", "selection_pct"]),
    ]:
        found = copies.frame(f"from {table} where portfolio_id in {funds}")
        assert found.groupby(["portfolio_id", "dimension"]).ngroups == DIMENSIONS * len(funds)
        assert found[columns].notna().all(axis=None) and found[columns].abs().max(axis=None) < 1e-9
    levels = copies.frame(f"from portfolio_levels where portfolio_id in {funds}")
    assert list(levels.level) == approx(list(levels.benchmark_level))
    levels = levels[levels.portfolio_id != "SECRET_WGBI_LOCAL"]
    assert list(levels.modified_duration) == approx(list(levels.benchmark_duration))


@pytest.mark.parametrize(
    ("rows", "columns"),
    [
        ("(from portfolio_effects where period = 'month' and dimension in ('bond', 'currency'))", "_pct$"),
        ("portfolio_risk", "^active_(?:[^d])"),
        ("portfolio_scenarios", "^active_"),
    ],
)
def test_a_copy_has_no_active_effect_or_risk(copies, rows, columns):
    """The copies that are listed with their cash inside a month have none either."""
    funds = (*(f"SECRET_{index_id}" for index_id in COPIED), *(f"SECRET_{name}_CASH" for name in WITH_CASH))
    found = copies.frame(
        f"select portfolio_id, columns('{columns}') from {rows} where portfolio_id in {funds}"
    )
    largest = found.set_index("portfolio_id").abs().groupby("portfolio_id").max().max(axis=1)
    assert dict(largest) == approx(dict.fromkeys(funds, 0), abs=1e-9)


def test_listing_the_same_bonds_again_only_reinvests_the_cash(sample, copies):
    [(opening,)] = sample.rows(
        "select sum(market_value) from index_constituents where index_id = 'R3000FI' and rebalance_date = ?",
        "2026-05-31",
    )
    growth, earlier_cash = 1, 0
    for day in (*TRADE_DAYS, "2026-06-30"):
        query = f"from index_holdings where index_id = 'R3000FI' and level_date = '{day}'"
        [(bonds, cash)] = sample.rows(f"select sum(market_value), sum(cash) {query}")
        growth *= (bonds + cash - earlier_cash) / opening
        opening, earlier_cash = bonds, cash
    june = "from portfolio_returns where portfolio_id = 'SECRET_R3000FI_AGAIN' and month_end = '2026-06-30'"
    assert copies.value(f"select return_pct {june}") == approx(100 * (growth - 1), abs=1e-9)


def test_attribution_adds_up_in_every_month_and_dimension(copies):
    """The data test takes only the last three."""
    [(count, gap)] = copies.rows(
        """select count(total_pct), max(abs(total_pct - active_return_pct)) from portfolio_returns
        join (
            select portfolio_id, month_end, dimension, sum(allocation_pct + selection_pct) as total_pct
            from portfolio_attribution group by all
        ) using (portfolio_id, month_end)"""
    )
    assert count == DIMENSIONS * copies.value("select count(return_pct) from portfolio_returns")
    assert gap < 1e-9


def test_a_years_return_is_that_of_twelve_whole_months(sample):
    months = sample.frame("from portfolio_returns where portfolio_id = 'SYN_CREDIT' order by month_end")
    index = "select return_1y_pct from index_trailing_returns where index_id = 'R3000FI' and level_date = ?"
    assert list(months.return_1y_pct.notna()) == [False] * 11 + [True, False]
    october = months.iloc[11]
    assert october.return_1y_pct == approx(100 * ((1 + months.return_pct[:12] / 100).prod() - 1))
    assert october.benchmark_return_1y_pct == approx(sample.value(index, "2026-10-30"))


def test_adding_funds_changes_no_index_and_no_other_fund(sample, copies):
    assert copies.value("select months_recalculated from warehouse_info") == 11  # January to November
    for rows in ("index_levels", "portfolio_returns where portfolio_id like 'SYN%'"):
        assert differing_rows(sample.frame(f"from {rows}"), copies.frame(f"from {rows}")).empty


def test_nothing_that_is_published_tells_of_a_fund(copies, tmp_path):
    assert copies.rows("from data_issues where message like 'SECRET_REPAID%'")
    releases = tmp_path / "releases"
    warehouse = shutil.copy(copies.path, tmp_path)
    with duckdb.connect(warehouse) as db:
        db.execute("""
            create view z_days as select count(*) as n from index_levels where index_id = 'R3000FI';
            create view a_days as from z_days;
            create view of_results as from portfolio_returns;
            create view of_input as from staging.stg_portfolio_holdings;
            comment on view of_input is 'Mine';
            create table gone as select 1; create view broken as from gone; drop table gone
        """)
    done = run_publish(warehouse, releases)
    assert done.returncode == 0, done.stdout + done.stderr
    assert sorted(re.findall(r"The view (\w+) is not in", done.stdout)) == [
        "broken",
        "of_input",
        "of_results",
    ]

    def tells(text):
        return any(word in text for word in ("SECRET", "SYN_CREDIT", "portfolio"))

    with duckdb.connect(releases / RESULTS_FILE, read_only=True) as db:
        tables = db.execute("select schema_name || '.' || table_name from duckdb_tables()").fetchall()
        views = db.execute("select view_name from duckdb_views() where not internal").fetchall()
        assert ("index_holdings",) in views and not tells(str(tables + views))
        assert db.execute("from a_days").fetchall() == copies.rows(
            "select count(*) from index_levels where index_id = 'R3000FI'"
        )
        parquet = [f"'{releases / path}'" for path in contents(releases) if path.suffix == ".parquet"]
        for source in [name for (name,) in tables] + parquet:
            words = db.execute(f"describe from {source}").fetchall()
            texts = [f'list(distinct "{name}")' for name, kind, *_ in words if kind.startswith("VARCHAR")]
            assert not texts or not tells(
                str(db.execute(f"select {', '.join(texts)} from {source}").fetchall())
            )
    plain = {path: data for path, data in contents(releases).items() if path.suffix != ".parquet"}
    assert len(plain) > 5 and [path for path, data in plain.items() if tells(data.decode())] == []

"""The engine against the independent calculation in tests/reference, on two synthetic markets."""

from datetime import date
from types import SimpleNamespace

import pandas as pd
import pytest

from reference import linkers, results
from reference.compare import assert_same
from reference.definitions import definition
from reference.profiles import Market
from support.warehouse import ROOT

# The first day, a Friday that settles on Sunday, ex-dividend days, and days on which the awkward events fall.
ANALYTICS_DAYS = [date(2025, 10, 31), *(date(2026, *day) for day in ((3, 3), (4, 21), (5, 29), (11, 10)))]


@pytest.fixture(scope="module", params=["sample", "awkward"])
def both(request):
    folder = ROOT / "sample" if request.param == "sample" else request.getfixturevalue("awkward_input")
    warehouse, market = request.getfixturevalue(request.param), Market(folder)
    index_ids = [row[0] for row in warehouse.rows("select index_id from indices where family <> 'composite'")]
    known = [index_id for index_id in index_ids if definition(index_id, market.inputs)]
    tables = results.index_tables(market, known)
    return SimpleNamespace(
        warehouse=warehouse, market=market, index_ids=index_ids, known=known, tables=tables
    )


def test_every_nominal_index_is_covered_but_the_optimised_one(both):
    """tests/linked has UST_FRN, on real prices."""
    nominal = {
        name for name in both.index_ids if not name.startswith(("UST_TIPS", "UST_FRN", "WORLD_LINKERS"))
    }
    assert nominal - set(both.known) == {"WGBI_CLIMATE_CARD"}


@pytest.mark.parametrize("index_id", ["UST_TIPS", "WORLD_LINKERS"])
@pytest.mark.parametrize("both", ["sample"], indirect=True)
def test_indices_of_linkers(both, index_id):
    actual = both.warehouse.frame(
        """from index_levels join index_analytics using (index_id, level_date)
        where index_id = ? and daily_return_pct is not null""",
        index_id,
    )
    assert_same(actual, linkers.daily_returns(both.market, index_id), ["level_date"])


def test_eligible_bonds_with_their_quality_and_parent(both):
    actual = both.warehouse.frame("select * from bond_eligibility where is_eligible")
    assert_same(actual, results.bond_eligibility(both.market), ["rebalance_date", "bond_id"])


def test_market_membership_and_phase_in(both):
    market = both.market
    rows = [
        (day, *member) for day in market.rebalance_dates for member in market.phase_in["level_2", day].items()
    ]
    expected = pd.DataFrame(rows, columns=["rebalance_date", "country", "phase_in_factor"])
    assert expected.phase_in_factor.min() == 1 / 36
    actual = both.warehouse.frame("select * from market_status where is_member")
    assert_same(actual, expected, ["rebalance_date", "country"], tolerance=0)


def test_bond_returns(both):
    actual = both.warehouse.frame(
        """from bond_daily join bond_terms using (bond_id)
        where mtd_return_pct is not null
            and coupon_type != 'floating' and security_type != 'inflation_linked'"""
    )
    assert_same(actual, results.bond_returns(both.market), ["bond_id", "price_date"])


def test_constituents_accrued_and_yield_at_each_rebalance(both):
    held = """select distinct bond_id, rebalance_date as settlement_date from index_constituents
        where list_contains(?, index_id)"""
    actual = both.warehouse.frame(
        f"from bond_daily join ({held}) using (bond_id, settlement_date)", both.known
    )
    expected = results.opening_yields(both.market, both.tables["index_constituents"])
    assert_same(actual, expected, ["bond_id", "price_date"])


@pytest.mark.parametrize(
    ("table", "key", "tolerance"),
    [
        ("index_constituents", ["index_id", "rebalance_date", "bond_id"], 1e-12),
        ("index_levels", ["index_id", "level_date"], 1e-8),
        ("index_monthly_returns", ["index_id", "month_end"], 1e-8),
    ],
    ids=["constituents", "levels", "monthly_returns"],
)
def test_indices(both, table, key, tolerance):
    actual = both.warehouse.frame(f"select * from {table} where list_contains(?, index_id)", both.known)
    assert_same(actual, both.tables[table], key, tolerance=tolerance)


def test_analytics_of_indices_and_their_bonds(both):
    indices, bonds = results.daily_analytics(both.market, both.known, ANALYTICS_DAYS)
    query = "from bond_daily where list_contains(?, price_date)"
    key = ["bond_id", "price_date"]
    wanted = bonds[key].astype({"price_date": "datetime64[s]"})
    assert_same(both.warehouse.frame(query, ANALYTICS_DAYS).merge(wanted), bonds, key, tolerance=1e-6)
    query = "from index_analytics where list_contains(?, index_id) and list_contains(?, level_date)"
    actual = both.warehouse.frame(query, both.known, ANALYTICS_DAYS)
    assert_same(actual, indices, ["index_id", "level_date"], tolerance=1e-6, relative=1e-9)

"""New, closed and announced markets in a whole build, and the reference calculation on the same input."""

from datetime import date

import pandas as pd
import pytest

from reference import results
from reference.compare import assert_same
from reference.definitions import definition
from reference.profiles import Market
from support.government_case import tables
from support.warehouse import write_input

JANUARY, FEBRUARY, MARCH, APRIL = MONTHS = [
    day.date() for day in pd.date_range("2025-01-31", periods=4, freq="ME")
]


def par(government, index_id, bond_id):
    held = "select rebalance_date, par from index_constituents where index_id = ? and bond_id = ?"
    by_month = dict(government.rows(held, index_id, bond_id))
    return [by_month.get(day, 0) for day in MONTHS]


def test_new_zealand_and_korea_are_held(government):
    assert par(government, "WGBI", "NZ1") == [150e9] * 4
    assert par(government, "WGBI", "KR1") == pytest.approx([900e12 * k / 8 for k in range(4)])


def test_a_rate_from_after_the_fixing_admits_no_market(government):
    """DKK 330bn is under USD 50bn at 6.94, the rate of April's fixing, and over it at 6.50 from 29 April."""
    status = "select size_usd, is_member from market_status where country = 'DK' and rebalance_date = ?"
    assert government.rows(status, APRIL) == [(pytest.approx(330e9 / 6.94), False)]
    assert government.value("select count(*) from index_preview where index_id = 'WGBI' and bond_id = 'DK1'")


def test_a_wider_set_holds_all_of_a_market_that_it_held_before(government):
    assert par(government, "WIDE", "CN1") == [3000e9] * 4
    assert par(government, "WIDE", "MY1") == [500e9] * 4
    assert par(government, "WGBI", "MY1") == pytest.approx([500e9 * k / 12 for k in range(4)])


def test_a_closed_market_keeps_its_prices_its_bonds_and_its_phase_in(government):
    assert par(government, "WGBI", "MX1") == [1500e9] * 4
    assert par(government, "WGBI", "CN1") == pytest.approx([3000e9 * k / 36 for k in (4, 5, 6, 7)])
    quoted = "select quote_date from bond_daily where bond_id = 'CN1' and price_date = ?"
    assert government.value(quoted, FEBRUARY) == date(2025, 2, 21)
    warned = (
        "select severity, value, issue_date from data_issues where check_name = 'market_closed' order by all"
    )
    assert government.rows(warned) == [("warning", "CN", FEBRUARY), ("warning", "MX", FEBRUARY)]


def test_a_market_waits_for_its_decision(government):
    assert par(government, "WGBI", "PT1") == [0, 0, 0, 90e9]


def test_the_reference_calculation_agrees(government, tmp_path):
    market = Market(write_input(tmp_path, **tables()))
    index_ids = government.rows(
        "select distinct index_id from index_constituents where rebalance_date > '2025-01-01'"
    )
    known = [index_id for (index_id,) in index_ids if definition(index_id, market.inputs)]
    assert {"WGBI", "WIDE", "WGBI_NZ", "WGBI_KRW", "WGBI_HEDGED"} <= set(known)
    expected = results.index_tables(market, known)
    for table, key in (
        ("index_constituents", ["index_id", "rebalance_date", "bond_id"]),
        ("index_levels", ["index_id", "level_date"]),
    ):
        actual = government.frame(f"select * from {table} where list_contains(?, index_id)", known)
        assert_same(actual, expected[table], key)

"""Valid input always builds: the market of support/unusual_market.py passes every data test."""

import pytest
from typer.testing import CliRunner

from groundrules.cli import app
from support.unusual_market import FEBRUARY, MARCH, RULES, tables
from support.warehouse import build, write_input


@pytest.fixture(scope="module")
def unusual(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unusual")
    write_input(folder / "input" / "rules", **RULES)
    return build(write_input(folder / "input", **tables()), folder, data_tests=True)


@pytest.mark.parametrize(
    ("bond_id", "day", "index_id", "sub_indices"),
    [
        ("US_SHORT", FEBRUARY, "UST", "UST_.*"),
        ("US_SHORT", FEBRUARY, "WGBI", r"WGBI_[1-9].*"),
        ("DE_SHORT", FEBRUARY, "EGBI", r"EGBI_[1-9].*"),
        ("US_BILL", MARCH, "UST", "UST_.*"),
        ("US_NINE_MONTHS", "2025-04-30", "UST", "UST_.*"),
        ("BR_DOLLARS", MARCH, "WGBI", "WGBI_BR"),
        ("DE_FOREIGN", MARCH, "WGBI", "WGBI_(XXX|EUR)"),
        ("SHIPPER", FEBRUARY, "R3000FI", "R3000FI_(SHIPPING|ENERGY|INDUSTRIALS)"),
        ("UNRATED", MARCH, "R3000FI", "R[12]000FI|R3000FI_(IG|HY|VALUE|GROWTH)"),
        ("RATED_D", MARCH, "R3000FI", "R3000FI_[ABC]+"),
    ],
)
def test_a_bond_can_be_in_an_index_and_in_none_of_its_sub_indices(
    unusual, bond_id, day, index_id, sub_indices
):
    held = unusual.frame("from index_constituents where bond_id = ? and rebalance_date = ?", bond_id, day)
    assert index_id in set(held.index_id)
    assert not held.index_id.str.fullmatch(sub_indices).any()


def test_a_bond_that_was_written_off_can_recover(unusual):
    march = "select return_pct from index_monthly_returns where index_id = ? and month_end = ?"
    assert unusual.value(march, "R3000FI_GLIC_CRA", MARCH) == pytest.approx(100 * (97.3 / 0.00007 - 1))


def test_an_annual_yield_too_large_for_a_number_is_empty(unusual):
    """Ten times the money in a day is 10 to the power of 365 in a year. In four days it is about 1e91."""
    query = "select local_yield_pct from bond_daily where bond_id = 'IT_BILL_AT_10' and price_date = ?"
    assert unusual.value(query, "2025-03-13") is None
    assert 1e91 < unusual.value(query, "2025-03-10") < 1e94


def test_a_market_is_added_from_the_input_folder_alone(unusual):
    held = "select count(*) from index_constituents where index_id = 'WGBI' and bond_id like 'XA_'"
    counts = unusual.rows(f"{held} group by rebalance_date order by rebalance_date")
    assert [count for (count,) in counts] == [2, 2, 1, 1]
    # Under 30E/360, March runs from day 343 to day 15. The coupon earns 0.01% a day for 16 days.
    march = "select return_pct from index_monthly_returns where index_id = 'WGBI_XA' and month(month_end) = 3"
    growth = (100 + 6 * 15 / 360 + 6 * 1.0016) / (100 + 6 * 343 / 360)
    assert unusual.value(march) == pytest.approx(100 * (growth - 1), abs=1e-10)
    quoted = "select distinct round(local_yield_pct, 10) from bond_daily where bond_id = 'XA1'"
    assert unusual.value(quoted) == 6


def test_the_rules_of_an_added_market_are_traced_to_their_rows(unusual):
    traced = "select passes, input_rows from bond_rule_checks where bond_id = 'XA2' and rule = 'amount'"
    assert [
        (passes, rows.split(", ")[-1]) for passes, rows in unusual.rows(f"{traced} order by rebalance_date")
    ] == [(True, "rules/min_issue_sizes.csv row 2")] * 2 + [(False, "rules/min_issue_sizes.csv row 3")] * 2
    ours, built_in = (
        CliRunner().invoke(app, ["explain", bond, "--date", "2025-03-14", "--db", str(unusual.path)]).output
        for bond in ("XA1", "DE1")
    )
    for seed in ("market_conventions", "min_issue_sizes", "deposit_conventions", "yield_conventions"):
        assert f"rules/{seed}.csv" in ours and f"rules/{seed}.csv" not in built_in
    assert "DE is in the WGBI" in built_in

"""Short bills, and prices whose spreads would swamp an average."""

import pytest
from pytest import approx

from support.effects_market import BILLS, CLOSES, dirty_price


@pytest.fixture(scope="module")
def first_day(priced_off_curves):
    return priced_off_curves.frame("from bond_risk where price_date = ?", CLOSES[1]).set_index("bond_id")


def test_bills_at_the_curves_short_yields_have_no_spread(first_day):
    assert list(first_day.z_spread_bp[list(BILLS)]) == approx([0, 0, 0], abs=5)


def test_a_bond_keeps_its_own_spread_unless_its_durations_would_have_no_limit(first_day):
    assert first_day.oas_bp["DISTRESSED"] == approx(7000) and first_day.oas_bp["TEN_FOR_100"] > 1e30
    assert first_day.loc["FAR_TOO_DEAR", ["oas_bp", "effective_convexity"]].isna().all()


@pytest.mark.parametrize("table", ["index_risk", "(from index_breakdowns where dimension = 'country')"])
def test_an_average_counts_a_spread_up_to_the_cap(priced_off_curves, table):
    distressed, sound = (dirty_price(bond_id, CLOSES[3]) for bond_id in ("DISTRESSED", "SOUND"))
    [found] = priced_off_curves.rows(
        f"select oas_bp, z_spread_bp from {table} where index_id = 'R3000FI_GLIC_DIS' and level_date = ?",
        CLOSES[3],
    )
    assert found == approx([(5000 * distressed + 100 * sound) / (distressed + sound)] * 2)


def test_the_warning_names_each_bond_once_a_month_and_spares_a_cent_near_maturity(priced_off_curves):
    found = priced_off_curves.frame("from data_issues where check_name = 'bounded_in_averages'")
    assert found.value.value_counts().to_dict() == {"DISTRESSED": 8, "TEN_FOR_100": 1, "FAR_TOO_DEAR": 1}
    [message] = found.message[found.value == "TEN_FOR_100"]
    assert message.startswith("The yield and spread of TEN_FOR_100 passed the floor or cap on 1 day(s)")

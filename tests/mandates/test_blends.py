"""A blend holds its indices' bonds, at the legs' weights of the day."""

import pandas as pd
import pytest
from pytest import approx

BLENDS = ["HALF", "OVERLAP", "WITH_CASH", "DAILY", "NESTED", "ALONE", "HEDGED"]
TABLES = {
    "index_holdings": "level_date, bond_id",
    "index_constituents": "rebalance_date, bond_id",
    "index_preview": "preview_date, bond_id",
    "index_analytics": "level_date",
    "index_risk": "level_date",
    "index_scenarios": "scenario_id",
    "index_effects": "month_end",
    "index_excess_returns": "month_end",
}
EFFECTS = ["carry_pct", "roll_down_pct", "shift_pct", "shape_pct", "spread_pct", "currency_pct", "other_pct"]


def of(built, table, index_id):
    return built.frame(
        f"select * exclude (index_id) from {table} where index_id = ? order by {TABLES[table]}", index_id
    )


def growth(built, index_id, start, end):
    level = "select level from index_levels where index_id = ? and level_date = ?"
    return built.value(level, index_id, end) / built.value(level, index_id, start)


@pytest.mark.parametrize("table", TABLES)
def test_a_blend_of_one_index_is_that_index(built, table):
    expected = of(built, table, "WGBI_IN_EUR_HEDGED")
    assert len(expected) > 3
    pd.testing.assert_frame_equal(of(built, table, "ALONE"), expected, rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize("table", TABLES)
def test_no_other_composite_has_bonds(built, table):
    """Not with equities, nor with a short leg or borrowed cash at any depth."""
    found = built.rows(
        f"select distinct index_id from {table} join indices using (index_id) where family = 'composite'"
    )
    assert {index_id for (index_id,) in found if not index_id.startswith("MY_")} == {*BLENDS}


def test_weights_start_at_their_targets_and_drift(built):
    opening = """select sum(weight) filter (where universe = 'government'), sum(weight)
        from index_constituents join bond_terms using (bond_id)
        where index_id = 'HALF' and rebalance_date = '2026-06-30'"""
    assert built.rows(opening) == [approx((0.5, 1))]
    treasuries, corporates = (growth(built, each, "2026-06-30", "2026-07-22") for each in ("UST", "R3000FI"))
    later = """select
            sum(market_value + cash) filter (where universe = 'government') / sum(market_value + cash)
        from index_holdings where index_id = 'HALF' and level_date = '2026-07-22'"""
    assert built.value(later) == approx(treasuries / (treasuries + corporates), abs=1e-12)


@pytest.mark.parametrize("blend", ["HALF", "OVERLAP", "DAILY"])
def test_the_holdings_earn_the_blends_return(built, blend):
    days = built.frame(
        """with opening as (
            select rebalance_date, sum(market_value) as opening from index_constituents
            where index_id = $1 group by all
        )
        select 100 * (sum(market_value + cash) / opening - 1) as earned, levels.mtd_return_pct
        from index_holdings join opening using (rebalance_date)
        join index_levels as levels using (index_id, level_date)
        where index_id = $1 group by level_date, opening, levels.mtd_return_pct""",
        blend,
    )
    assert len(days) > 250
    assert list(days.earned) == approx(list(days.mtd_return_pct), abs=1e-9)


@pytest.mark.parametrize(("day", "since"), [("2026-07-17", "2026-06-19"), ("2026-07-20", "2026-07-17")])
def test_a_bond_of_two_legs_has_one_row_and_a_third_friday_reweights_after_its_close(built, day, since):
    """High yield is 30% by itself, and also a part of the other 70%."""
    values = """select bond_id, (market_value + cash) / sum(market_value + cash) over () from index_holdings
        where index_id = ? and level_date = ?"""
    broad, narrow = 0.7 * growth(built, "R3000FI", since, day), 0.3 * growth(built, "R3000FI_HY", since, day)
    high_yield = dict(built.rows(values, "R3000FI_HY", day))
    expected = {
        bond_id: (broad * share + narrow * high_yield.get(bond_id, 0)) / (broad + narrow)
        for bond_id, share in built.rows(values, "R3000FI", day)
    }
    found = built.rows(values, "OVERLAP", day)
    assert len(found) == len(expected) and dict(found) == approx(expected, abs=1e-12)
    counts = "select list(bond_count order by level_date) from index_analytics where index_id = ?"
    assert built.value(counts, "OVERLAP") == built.value(counts, "R3000FI")


def test_a_blend_within_a_blend_is_converted_into_its_currency(built):
    """Corporates are in NESTED only through OVERLAP, at 30%."""
    [(weight, rate)] = built.rows(
        """select sum(weight), sum(market_value) / sum(par * dirty_price / 100)
        from index_constituents join bond_terms using (bond_id)
        where index_id = 'NESTED' and rebalance_date = '2026-06-30' and universe = 'corporate'"""
    )
    euros = built.value(
        "select spot from staging.stg_fx_rates where currency = 'EUR' and rate_date = '2026-06-30'"
    )
    assert (weight, rate) == approx((0.3, euros))


@pytest.mark.parametrize("blend", BLENDS)
def test_analytics_and_risk_are_those_of_the_holdings(built, blend):
    days = built.frame(
        """select * from (
            select level_date, sum(market_value) as value, sum(par * fx_rate) as face, sum(weight) as weight,
                weighted_avg(modified_duration, weight) as duration,
                weighted_avg(effective_duration, weight) as effective,
                coalesce(sum(weight) filter (where effective_duration is not null), 0) as covered
            from index_holdings where index_id = $1 group by all
        ) join (from index_analytics left join index_risk using (index_id, level_date) where index_id = $1)
        using (level_date)""",
        blend,
    )
    assert list(days.weight) == approx([1] * len(days))
    for ours, theirs in [("market_value", "value"), ("par", "face"), ("modified_duration", "duration")]:
        assert list(days[ours]) == approx(list(days[theirs]), rel=1e-10)
    risk = days.dropna(subset="coverage")
    assert len(days) > 250 and len(risk) > 20
    assert list(risk.effective_duration) == approx(list(risk.effective), rel=1e-10)
    assert list(risk.coverage) == approx(list(risk.covered))


def test_a_scenario_reprices_the_bonds_and_not_the_blends_cash(built):
    bonds = built.value(
        """select weighted_avg(return_pct, weight)
        from index_holdings join intermediate.int_bond_scenarios using (bond_id)
        where index_id = 'WITH_CASH' and level_date = price_date and scenario_id = 'RATES_UP_100'"""
    )
    found = of(built, "index_scenarios", "WITH_CASH").set_index("scenario_id").loc["RATES_UP_100"]
    day = found.level_date
    invested = 0.4 * growth(built, "UST", "2026-10-30", day) + 0.5 * growth(
        built, "R3000FI_IG", "2026-10-30", day
    )
    assert found.return_pct == approx(bonds * invested / growth(built, "WITH_CASH", "2026-10-30", day))


def effects(built, index_id):
    return of(built, "index_effects", index_id).set_index("month_end")


def test_effects_are_the_legs_at_their_weights_and_cash_is_carry(built):
    expected = 0.4 * effects(built, "UST")[EFFECTS] + 0.5 * effects(built, "R3000FI_IG")[EFFECTS]
    found = effects(built, "WITH_CASH")
    cash = (found[EFFECTS] - expected).pop("carry_pct")
    pd.testing.assert_frame_equal(found[EFFECTS[1:]], expected[EFFECTS[1:]], atol=1e-9)
    rate = built.value(
        "select avg(rate) from staging.stg_cash_rates where rate_id = 'FEDFUNDS' and month(rate_date) = 7"
    )
    assert cash["2026-07-31"] == approx((0.1 * rate - 0.2) * 31 / 360, rel=0.03)


def test_converting_a_leg_is_a_currency_effect(built):
    """Only re-weighting on third Fridays is left to other, beyond what the legs have there."""
    legs = {"WGBI_IN_EUR_HEDGED": 0.5, "WGBI_LOCAL": 0.2, "R3000FI": 0.21, "R3000FI_HY": 0.09}
    month = "2026-07-31"
    expected = sum(weight * effects(built, leg).loc[month, EFFECTS] for leg, weight in legs.items())
    euros = dict(
        built.rows("select rate_date::varchar, spot from staging.stg_fx_rates where currency = 'EUR'")
    )
    expected["currency_pct"] += (
        30 * growth(built, "OVERLAP", "2026-06-30", month) * (euros[month] / euros["2026-06-30"] - 1)
    )
    found = effects(built, "NESTED").loc[month]
    assert list(found[EFFECTS]) == approx(list(expected), abs=2e-3)
    assert found.total_pct == approx(100 * (growth(built, "NESTED", "2026-06-30", month) - 1))


def test_a_preview_has_the_weights_that_the_rebalance_would_have(built):
    governments = """select distinct round(sum(weight) filter (where universe = 'government'), 12)
        from index_preview join bond_terms using (bond_id) where index_id = 'HALF' group by preview_date"""
    assert built.rows(governments) == [(0.5,)]
    bonds = "select count(*) from index_preview where index_id = ?"
    assert built.value(bonds, "HALF") == built.value(bonds, "UST") + built.value(bonds, "R3000FI")

"""A blend as a fund's benchmark."""

import pandas as pd
import pytest
from pytest import approx

from support.mandates import TRADERS

EFFECTS = ["carry", "roll_down", "shift", "shape", "spread", "inflation", "currency", "trading", "other"]
MONTHLY = "(from portfolio_effects where period = 'month' and dimension in ('bond', 'currency'))"
ACTIVE = [
    ("portfolio_returns", "active_return_pct$"),
    ("portfolio_attribution", "_pct$"),
    (MONTHLY, "_pct$"),
    ("portfolio_exposures", "^active_"),
    ("(from portfolio_risk where coverage > 0)", "^active_(?!dv01)"),
    ("portfolio_scenarios", "^active_"),
]


def of(built, rows, fund):
    return built.frame(
        f"select * exclude (portfolio_id) from {rows} where portfolio_id = ? order by all", fund
    )


@pytest.mark.parametrize("blend", ["HALF", "DAILY", "OVERLAP"])
@pytest.mark.parametrize(("rows", "columns"), ACTIVE)
def test_a_fund_that_holds_the_blend_has_nothing_active(built, blend, rows, columns):
    found = of(built, rows, f"COPY_{blend}").filter(regex=columns).dropna(axis="columns", how="all")
    assert found.size > 1 and found.notna().all(axis=None) and found.abs().max(axis=None) < 1e-8


@pytest.mark.parametrize("blend", ["HALF", "DAILY", "OVERLAP"])
def test_it_has_the_blends_level_and_duration_on_every_day(built, blend):
    days = of(built, "portfolio_levels", f"COPY_{blend}")
    assert len(days) > 20
    assert list(days.level) == approx(list(days.benchmark_level), abs=1e-9)
    assert list(days.modified_duration) == approx(list(days.benchmark_duration))


def test_a_blends_cash_and_spread_are_carry_in_groups_of_their_own(built):
    """The fund's cash earns nothing, and it pays no spread."""
    days = built.frame(
        """select leg_type, sum(contribution_pct * (100 + mtd_return_pct) / (100 + daily_return_pct))
            as earned
        from composite_weights join index_levels using (index_id, level_date)
        where index_id = 'WITH_CASH' and last_day(level_date) = '2026-09-30' group by all"""
    ).set_index("leg_type")
    effects = (
        of(built, MONTHLY, "COPY_WITH_CASH")
        .query("dimension == 'bond'")
        .set_index("month_end")
        .loc["2026-09-30"]
    )
    carry = effects.set_index("group_id").carry_pct
    assert carry[["CASH", "COST"]].tolist() == approx([-days.earned["cash"], -days.earned["spread"]])
    assert carry.drop(["CASH", "COST"]).abs().max() < 1e-9
    assert effects[[f"{effect}_pct" for effect in EFFECTS[1:]]].abs().max(axis=None) < 1e-9
    weights = of(built, "portfolio_exposures", "COPY_WITH_CASH").set_index("level_date").loc["2026-09-30"]
    assert weights.active_weight.abs().max() < 1e-9
    assert weights.query("group_id == 'CASH'").benchmark_weight.iloc[0] == approx(0.1)


def test_a_fund_is_hedged_if_a_leg_is_and_all_its_cash_then_earns_interest(built):
    """Only the government leg reinvests, so the fund gains the interest on its corporate coupons."""
    effects = of(built, MONTHLY, "COPY_HEDGED").query("dimension == 'currency'")
    assert effects[[f"{effect}_pct" for effect in EFFECTS[1:]]].abs().max(axis=None) < 1e-9
    assert effects.query("group_id != 'USD'").carry_pct.abs().max() < 1e-9
    assert effects.query("group_id == 'USD'").carry_pct.between(1e-6, 1e-3).all()


@pytest.mark.parametrize(
    "rows", [rows for rows, _ in ACTIVE] + ["portfolio_levels"], ids=lambda rows: rows.strip("(")[:22]
)
def test_a_blend_of_one_index_is_as_good_a_benchmark_as_that_index(built, rows):
    expected, found = (
        of(built, rows, fund).drop(columns="benchmark_id", errors="ignore")
        for fund in ("TRADER_WGBI_IN_EUR_HEDGED", "TRADER_ALONE")
    )
    assert len(expected) > 3
    pd.testing.assert_frame_equal(found, expected, rtol=1e-9, atol=1e-9)


@pytest.mark.parametrize("blend", TRADERS[:-2])
def test_everything_adds_up_and_bonds_explain_the_whole_blend(built, blend):
    fund = f"TRADER_{blend}"
    months = of(built, "portfolio_returns", fund).set_index("month_end")
    levels = "select level_date, mtd_return_pct from index_levels where index_id = ?"
    own = built.frame(levels, blend).set_index("level_date").mtd_return_pct
    assert list(months.benchmark_return_pct[1:]) == approx(list(own[months.level_date[1:]]))
    effects = of(built, MONTHLY, fund)
    assert "STANDING" not in {*effects.group_id}
    sums = effects.query("dimension == 'bond'").groupby("month_end").sum(numeric_only=True)
    assert list(sums.total_pct) == approx(list(months.active_return_pct), abs=1e-9)
    assert list(sums.allocation_pct + sums.selection_pct) == approx(list(sums.total_pct), abs=1e-9)

    exposures = of(built, "portfolio_exposures", fund).query("dimension == 'quality'")
    days = exposures.groupby("level_date").sum(numeric_only=True)
    assert list(days.benchmark_weight) == approx([1] * len(days))
    durations = of(built, "portfolio_levels", fund).set_index("level_date").benchmark_duration[days.index]
    assert list(days.benchmark_duration_contribution) == approx(list(durations))


def test_only_a_partly_hedged_blend_is_warned_of(built):
    [(value, message)] = built.rows(
        "select value, message from data_issues where check_name like '%partly_hedged'"
    )
    assert value == "NESTED" and "R3000FI, R3000FI_HY, WGBI_LOCAL is not hedged" in message

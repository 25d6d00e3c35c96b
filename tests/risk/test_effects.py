"""Each effect alone, on bonds that QuantLib priced off a curve, against valuations made elsewhere."""

from datetime import date

import duckdb
import numpy as np
import pandas as pd
import pytest
from pytest import approx

from benchmarks.jobs.quantlib_tree import par_curve
from reference.compare import assert_same
from support import effects_market as given
from support.effects_market import (
    CLOSES,
    DAYS,
    END,
    EVENT,
    SELDOM,
    at_yield,
    dirty_price,
    points_on,
    yield_on,
)

VALUED = ["carry", "roll_down", "shift", "shape"]
EFFECTS = [*VALUED, "spread", "inflation", "currency", "trading", "other"]
ON_THE_CURVE = [
    "NOTE",
    "LONG",
    "EX_DIVIDEND",
    "MATURES",
    "PLAIN",
    "QUARTERLY",
    "ZERO",
    "WIDENS",
    "DISTRESSED",
]


def month_of(warehouse, index_id, month):
    query = "from index_effects where index_id = ? and month(month_end) = ?"
    return warehouse.frame(query, index_id, month).iloc[0].rename(lambda name: name.removesuffix("_pct"))


def repriced(bond_id, anchor, day):
    """The day's own payments are valued four times. Those that are gone since the anchor count at face."""
    before, now = given.payments(bond_id, anchor), given.payments(bond_id, day)
    cash = sum(amount for _, amount in before.values()) - sum(amount for _, amount in now.values())
    opening, closing, spread = points_on(anchor), points_on(day), given.spread_on(bond_id, anchor)
    shift = np.mean([dict(closing)[tenor] - dict(opening)[tenor] for tenor in given.KEY_TENORS]) / 100
    values = [
        dirty_price(bond_id, anchor) - cash,
        at_yield(bond_id, day, yield_on(bond_id, anchor)),
        given.on_curve(bond_id, day, opening, spread),
        given.on_curve(bond_id, day, opening, spread, ((0, shift),)),
        given.on_curve(bond_id, day, closing, spread),
    ]
    return list(np.diff(values))


@pytest.fixture(scope="module")
def every_day(priced_off_curves):
    """The model's rows when every bond is wanted on every day, and on the day that opens each month."""
    path = next((priced_off_curves.path.parent / "target" / "compiled").rglob("int_bond_effects.sql"))
    sql = path.read_text().replace("with wanted as (", "with wanted as (from asked), replaced as (", 1)
    opened = {month: date(2024, month, 1) - given.DAY for month in range(2, 9)}
    days = [(opened[day.month], day) for day in DAYS[1:]] + [(opened[n], CLOSES[n - 1]) for n in opened]
    rows = [(bond_id, *day) for bond_id in given.BONDS for day in days]
    with duckdb.connect(str(priced_off_curves.path), read_only=True) as db:
        db.register("asked", pd.DataFrame(rows, columns=["bond_id", "rebalance_date", "level_date"]))
        found = db.execute(sql).df()
    assert len(found) == len(rows) and found.notna().all(axis=None)
    found["month"], found["day"] = found.rebalance_date.dt.month + 1, found.level_date.dt.date
    return found.set_index(["bond_id", "month", "day"]).sort_index()


@pytest.mark.parametrize("index_id", ["UST", "R3000FI_GLIC_PLN"])
@pytest.mark.parametrize(
    ("month", "moved"), [(2, []), (3, ["shift"]), (4, ["shape"]), (5, []), (8, ["shift", "shape"])]
)
def test_only_what_moved_has_an_effect(priced_off_curves, index_id, month, moved):
    found = month_of(priced_off_curves, index_id, month)
    assert [name for name in EFFECTS if abs(found[name]) > 1e-7] == ["carry", "roll_down", *moved]


def test_a_wider_spread_is_the_spread_effect(priced_off_curves):
    opening, closing = dirty_price("WIDENS", CLOSES[4]), dirty_price("WIDENS", CLOSES[5])
    unwidened = given.on_curve("WIDENS", CLOSES[5], points_on(CLOSES[5]), 0.02)
    found = month_of(priced_off_curves, "R3000FI_GLIC_WID", 5)
    assert found.spread == approx(100 * (closing - unwidened) / opening, abs=1e-7) and found.spread < -4
    assert list(found[["shift", "shape", "other"]]) == approx([0, 0, 0], abs=1e-9)


def test_a_currency_leaves_the_local_effects_alone(priced_off_curves):
    dollars, euros = (month_of(priced_off_curves, index_id, 6) for index_id in ("UST", "UST_EUR"))
    assert euros.currency == approx((0.99 / 0.9 - 1) * (100 + dollars.total))
    local = [name for name in EFFECTS if name != "currency"]
    assert list(euros[local]) == approx(list(dollars[local]), abs=1e-9)


@pytest.mark.parametrize("bond_id", ON_THE_CURVE)
def test_each_effect_on_each_day(every_day, bond_id):
    months = (2, 3) if bond_id == "MATURES" else range(2, 9)
    for (month, day), found in every_day.loc[bond_id].loc[list(months)].iterrows():
        assert list(found[VALUED]) == approx(repriced(bond_id, CLOSES[month - 1], day), abs=1e-6), day
        assert found.is_explained


def test_effects_are_on_par_at_issue(every_day):
    """Coupons of 4.5% are paid in kind from 2020-08-20, after a first one for 35 days to February."""
    grown = (1 + 0.09 * 35 / 360) * 1.045**8
    expected = [grown * effect for effect in repriced("IN_KIND", CLOSES[7], date(2024, 8, 19))]
    assert list(every_day.loc[("IN_KIND", 8, date(2024, 8, 19)), VALUED]) == approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("bond_id", "month", "anchor"),
    [("SELDOM_PRICED", 3, SELDOM[1]), ("SELDOM_PRICED", 2, SELDOM[0]), ("NEW", 3, date(2024, 3, 15))],
)
def test_without_an_opening_price_the_anchor_is_the_last_before_or_else_the_first(
    every_day, bond_id, month, anchor
):
    for day, found in every_day.loc[bond_id, month].iterrows():
        assert list(found[VALUED]) == approx(repriced(bond_id, anchor, day), abs=1e-6), day
        assert found.is_explained


def test_a_bond_with_no_anchor_or_in_default_has_no_effects(every_day):
    for key in [("SELDOM_PRICED", 4), ("NEW", 2), ("FAILS", 8), ("MATURES", 5)]:
        assert not every_day.loc[key][[*VALUED, "is_explained"]].any(axis=None), key


@pytest.mark.parametrize(
    ("bond_id", "glic", "survives"),
    [("FAILS", "DEF", 0), ("CALLED", "RED", 0), ("OLD", "EXC", 0), ("TENDERED", "TEN", 0.6)],
)
def test_with_an_event_carry_runs_to_it_and_the_rest_is_other(
    priced_off_curves, every_day, bond_id, glic, survives
):
    price, rate = dirty_price(bond_id, CLOSES[6]), yield_on(bond_id, CLOSES[6])
    to_event, to_close = (at_yield(bond_id, day, rate) - price for day in (EVENT, CLOSES[7]))
    carry = 100 * ((1 - survives) * to_event + survives * to_close) / price
    found = month_of(priced_off_curves, f"R3000FI_GLIC_{glic}", 7)
    assert found.carry == approx(carry, abs=1e-5 if survives else 1e-9)
    assert found.other == approx(found.total - carry, abs=1e-5) and abs(found.other) > 0.1
    assert not every_day.loc[bond_id, 7].is_explained.any() and every_day.loc[bond_id, 6].is_explained.all()


@pytest.mark.parametrize(("month", "effect"), [(3, "shift"), (4, "shape")])
def test_a_callable_bond_moves_as_on_quantlibs_tree(priced_off_curves, month, effect):
    opening, closing = given.callable_on(CLOSES[month - 1]), given.callable_on(CLOSES[month])
    price = opening.pricer(12)(opening.curves[0], 0.015)
    at_once = 100 * (
        opening.pricer(12)(par_curve(opening.curves[0].referenceDate(), closing.points), 0.015) / price - 1
    )
    found = month_of(priced_off_curves, "R3000FI_GLIC_CAL", month)
    assert found[effect] == approx(at_once, abs=0.03)
    straight = dict(zip(VALUED, repriced("CALLABLE", CLOSES[month - 1], CLOSES[month]), strict=True))
    assert abs(100 * straight[effect] / price - at_once) > 0.1, "The call makes no difference."


def test_a_callable_bond_carries_at_its_yield_to_worst_and_rolls_down_in_proportion(priced_off_curves):
    [bond] = priced_off_curves.frame(
        "from bond_daily join bond_risk using (bond_id, price_date)"
        " where bond_id = 'CALLABLE' and price_date = ?",
        CLOSES[1],
    ).itertuples()
    assert bond.yield_to_worst_pct < bond.yield_pct - 0.05
    found = month_of(priced_off_curves, "R3000FI_GLIC_CAL", 2)
    # By 30/360 from the coupon of 15 November, 31 January is day 76 and 29 February day 104.
    assert found.carry == approx(100 * ((1 + bond.yield_to_worst_pct / 200) ** (28 / 180) - 1))
    points, spread = points_on(CLOSES[1]), bond.z_spread_bp / 1e4
    rolled = given.on_curve("CALLABLE", CLOSES[2], points, spread)
    straight = 100 * (rolled - at_yield("CALLABLE", CLOSES[2], bond.yield_pct / 100))
    straight /= bond.clean_price + bond.accrued
    assert found.roll_down == approx(straight * bond.effective_duration / bond.modified_duration, abs=1e-7)


def test_the_latest_month_is_to_date(priced_off_curves):
    assert month_of(priced_off_curves, "UST", 8).level_date.date() == END


def test_without_curves_all_but_carry_and_currency_is_other(small_markets):
    months = small_markets.frame("from index_effects")
    assert not months[[f"{name}_pct" for name in ("roll_down", "shift", "shape", "spread")]].any(axis=None)
    # A month of the opening yield, give or take the month's length and deposit interest.
    wgbi = small_markets.frame("""
        select carry_pct, yield_pct * (month_end - rebalance_date) / 365 as expected
        from index_effects inner join (
            select index_id, rebalance_date, sum(weight * yield_pct) as yield_pct
            from index_constituents inner join bond_daily using (bond_id)
            where settlement_date = rebalance_date group by all
        ) using (index_id)
        where index_id = 'WGBI' and month_end = last_day(rebalance_date + 1) and month_end < '2025-05-01'
    """)
    assert len(wgbi) > 1 and list(wgbi.carry_pct) == approx(list(wgbi.expected), rel=0.03)


def test_every_bond_index_has_its_monthly_return_and_no_other_without_an_event(sample):
    months = sample.frame("""
        select index_id, month_end, return_pct as total_pct, currency_return_pct as currency_pct
        from index_monthly_returns where bond_count is not null
    """)
    assert_same(
        sample.frame("from index_effects where month_end < '2026-11-01'"), months, ["index_id", "month_end"]
    )
    others = sample.frame("from index_effects where index_id in ('UST', 'WGBI', 'WGBI_CLIMATE')").other_pct
    assert others.abs().max() < 1e-9

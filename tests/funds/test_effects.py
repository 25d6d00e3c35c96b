"""A fund's effects, risk and scenarios, in support/effects_market.py, where one thing moves a month."""

from datetime import date
from math import log

import numpy as np
import pytest
from pytest import approx

from risk.test_effects import repriced
from support import effects_market as given
from support.effects_funds import BOUGHT, HELD, PAID_OVER, SUBSCRIBED, SUBSCRIPTION
from support.effects_market import CLOSES, END, dirty_price, on_curve, points_on, spread_on

EFFECTS = ["carry", "roll_down", "shift", "shape", "spread", "inflation", "currency", "trading", "other"]
NOISE = 1e-7


def effects(warehouse, portfolio_id, month, dimension="bond", period="month"):
    query = """from portfolio_effects
        where portfolio_id = ? and month_end = last_day(make_date(2024, ?, 1))
            and dimension = ? and period = ?"""
    found = warehouse.frame(query, portfolio_id, month, dimension, period).set_index("group_id")
    return found.filter(like="_pct").rename(columns=lambda name: name.removesuffix("_pct"))


def value(day, held=HELD):
    return sum(
        par * (1 if name == "CASH_USD" else dirty_price(name, day) / 100) for name, par in held.items()
    )


@pytest.mark.parametrize(
    ("portfolio_id", "month", "moved"),
    [
        ("ACTIVE", 2, []),
        ("ACTIVE", 3, ["shift", "trading"]),
        ("ACTIVE", 4, ["shape"]),
        ("ACTIVE", 5, ["spread"]),
        ("ACTIVE", 6, []),
        ("ACTIVE", 8, ["shift", "shape"]),
        ("PART_MONTHS", 3, ["shift"]),
        ("PART_MONTHS", 4, []),  # It closes before the slope moves.
        ("HALF_IN_EUROS", 5, []),
        ("HALF_IN_EUROS", 6, ["currency"]),
        ("EVENTS", 7, ["other"]),
    ],
)
def test_only_what_moved_has_an_effect(priced_off_curves, portfolio_id, month, moved):
    largest = effects(priced_off_curves, portfolio_id, month)[EFFECTS].abs().max()
    assert list(largest.index[largest > NOISE]) == ["carry", "roll_down", *moved]


def test_each_effect_of_a_bond_through_a_subscription_and_a_purchase(priced_off_curves):
    """The benchmark has neither bond. In March WIDENS counts for less once cash is subscribed, and PLAIN
    counts from its purchase."""
    opening, closing = CLOSES[2], CLOSES[3]
    before = value(SUBSCRIBED)
    first, second = 1 / value(opening), before / value(opening) / (before + SUBSCRIPTION)

    def gained(bond_id, start, end):
        return (
            np.subtract(repriced(bond_id, opening, end), repriced(bond_id, opening, start)) * HELD["WIDENS"]
        )

    found = effects(priced_off_curves, "ACTIVE", 3)
    widens = first * gained("WIDENS", opening, SUBSCRIBED) + second * gained("WIDENS", SUBSCRIBED, closing)
    assert list(found.loc["WIDENS", EFFECTS[:4]]) == approx(widens, abs=NOISE)
    assert list(found.loc["PLAIN", EFFECTS[:4]]) == approx(
        second * gained("PLAIN", BOUGHT, closing), abs=NOISE
    )
    assert found.trading["PLAIN"] == approx(-second * HELD["WIDENS"] * PAID_OVER) == found.trading.sum()


def test_a_wider_spread_is_that_bonds_effect_alone(priced_off_curves):
    day = CLOSES[5]
    lost = dirty_price("WIDENS", day) - on_curve(
        "WIDENS", day, points_on(day), spread_on("WIDENS", CLOSES[4])
    )
    opening = "select market_value from portfolio_levels where portfolio_id = 'ACTIVE' and level_date = ?"
    spread = effects(priced_off_curves, "ACTIVE", 5).spread
    assert spread["WIDENS"] == approx(lost * HELD["WIDENS"] / priced_off_curves.value(opening, CLOSES[4]))
    assert spread.drop("WIDENS").abs().max() < NOISE


def test_cash_in_a_falling_currency_is_the_currency_effect(priced_off_curves):
    found = effects(priced_off_curves, "HALF_IN_EUROS", 6, "currency")
    assert dict(found.currency) == approx({"EUR": 50 * (0.9 / 0.99 - 1), "USD": 0})


def test_the_active_effect_is_the_funds_less_the_indexs(priced_off_curves):
    """A fund in cash has none of its own."""
    index = priced_off_curves.frame("from index_effects where index_id = 'UST' and month_end = '2024-04-30'")
    found = effects(priced_off_curves, "HALF_IN_EUROS", 4, "maturity").sum()
    assert list(found[EFFECTS]) == approx([-index[f"{name}_pct"][0] for name in EFFECTS], abs=1e-10)


@pytest.mark.parametrize(
    ("period", "prefix", "months"), [("quarter", "qtd", [4, 5]), ("year", "ytd", [2, 3, 4, 5])]
)
def test_months_are_linked_by_carinos_factors(priced_off_curves, period, prefix, months):
    def carino(month, prefix=""):
        [(fund, benchmark)] = priced_off_curves.rows(
            f"""select 1 + {prefix}return_pct / 100, 1 + {prefix}benchmark_return_pct / 100
            from portfolio_returns where portfolio_id = 'ACTIVE' and month(month_end) = {month}"""
        )
        return log(fund / benchmark) / (fund - benchmark)

    linked = sum(effects(priced_off_curves, "ACTIVE", n, "quality") * carino(n) for n in months)
    found = effects(priced_off_curves, "ACTIVE", 5, "quality", period)
    assert found.to_numpy() == approx(linked.loc[found.index].to_numpy() / carino(5, f"{prefix}_"), abs=1e-10)


def test_both_sets_add_up_to_the_active_return_of_every_period(priced_off_curves):
    [(count, gap)] = priced_off_curves.rows(
        """select count(*), max(greatest(abs(effects - active), abs(brinson - active)))
        from (
            select portfolio_id, month_end, period, sum(total_pct) as effects,
                sum(allocation_pct + selection_pct) as brinson
            from portfolio_effects group by portfolio_id, month_end, period, dimension
        )
        join (
            unpivot portfolio_returns
            on active_return_pct as month, qtd_active_return_pct as quarter, ytd_active_return_pct as year,
                since_inception_active_return_pct as inception
            into name period value active
        ) using (portfolio_id, month_end, period)"""
    )
    assert count == 4 * 9 * priced_off_curves.value("select count(*) from portfolio_returns") and gap < 1e-9


def latest(warehouse, move=0, spread_move=0):
    """ACTIVE's value on the last day, by QuantLib, after moves of the curve and of corporate spreads."""
    query = "select bond_id, par from portfolio_positions where portfolio_id = 'ACTIVE' and level_date = ?"
    held = dict(warehouse.rows(query, END))
    total = held.pop("CASH_USD")
    for bond_id, par in held.items():
        spread = spread_on(bond_id, END) + spread_move * (
            given.terms_of(bond_id)["security_type"] == "corporate"
        )
        total += par / 100 * on_curve(bond_id, END, points_on(END), spread, ((0, move),))
    return total


def test_risk_counts_the_cash(priced_off_curves):
    query = "from portfolio_risk where portfolio_id = 'ACTIVE' and level_date = ?"
    [risk] = priced_off_curves.frame(query, END).itertuples()
    down, now, up = (latest(priced_off_curves, move) for move in (-0.0025, 0, 0.0025))
    assert (risk.dv01, risk.effective_duration) == approx(((down - up) / 50, (down - up) / 0.005 / now))
    assert risk.active_dv01 == approx(
        now * (risk.effective_duration - risk.benchmark_effective_duration) / 1e4
    )
    assert risk.coverage == risk.benchmark_coverage == 1 and risk.active_oas_bp > 50
    in_cash = "from portfolio_risk where portfolio_id = 'HALF_IN_EUROS' and level_date = ?"
    [risk] = priced_off_curves.frame(in_cash, date(2024, 1, 31)).itertuples()
    index = "select key_rate_30y from index_risk where index_id = 'UST' and level_date = '2024-01-31'"
    assert (risk.key_rate_30y, risk.active_key_rate_30y) == approx((0, -priced_off_curves.value(index)))


@pytest.mark.parametrize(
    ("scenario_id", "moves"), [("RATES_UP_100", (0.01, 0)), ("SPREADS_UP_50", (0, 0.005))]
)
def test_a_scenario_reprices_the_fund(priced_off_curves, scenario_id, moves):
    query = "select return_pct from portfolio_scenarios where portfolio_id = 'ACTIVE' and scenario_id = ?"
    expected = 100 * (latest(priced_off_curves, *moves) / latest(priced_off_curves) - 1)
    assert priced_off_curves.value(query, scenario_id) == approx(expected)


def test_a_fund_has_risk_on_the_days_that_its_benchmark_has(priced_off_curves):
    days = "select level_date, round(coverage, 9) from {} order by 1"
    fund = priced_off_curves.rows(days.format("portfolio_risk where portfolio_id = 'ACTIVE'"))
    assert fund == priced_off_curves.rows(days.format("index_risk where index_id = 'UST'"))

"""What the trades achieve, on synthetic benchmarks whose exposures are summed here."""

import numpy as np
import pandas as pd
import pytest

from support.random_funds import market_of, trades_for

VALUE = 1e8


def corporates(count=400, **common):
    random = np.random.default_rng(5)
    return [
        {
            "parent_id": (parent := f"P{number % 50}"),
            "parent_name": parent,
            "industry_name": f"Sector {number % 5}",
            "quality": ("AA", "A", "BBB")[number % 50 % 3],
            "life": (life := random.uniform(1, 30)),
            "duration": 25 * (1 - 1.04**-life),
            "spread_pct": random.uniform(0.3, 3),
            "price": random.uniform(70, 120),
            "benchmark_weight": random.lognormal(),
            **common,
        }
        for number in range(count)
    ]


def active_pct(market, made):
    """The bonds, with each one's active weight after the trades."""
    bonds = market.bonds.set_index("bond_id")
    pars = bonds["held_par"].add(made.trades.set_index("bond_id")["trade_par"], fill_value=0)[bonds.index]
    return bonds.assign(active=100 * (pars * bonds["unit_cost"] / made.value - bonds["benchmark_weight"]))


def assert_close(bonds, points=0.15):
    assert abs(bonds["active"] @ bonds["duration"]) / 100 < 0.01
    assert abs(bonds["active"] @ (bonds["duration"] * bonds["spread_pct"])) / 100 < 0.02
    for column, most in {
        "industry_name": points,
        "quality": points,
        "currency": points,
        "parent_id": 0.6,
    }.items():
        assert bonds.groupby(column)["active"].sum().abs().max() < most, column
    by_life = (bonds["active"] * bonds["duration"] / 100).groupby(bonds["life"] > 15).sum()
    assert by_life.abs().max() < 0.25


def holding(bonds, made):
    pars = made.holdings.set_index("bond_id")["target_par"]
    return [bond | {"held_par": pars.get(f"B{number:03}", 0)} for number, bond in enumerate(bonds)]


def test_a_sample_matches_its_benchmark_and_says_so_truly():
    bonds = [
        bond | {"currency": ("USD", "EUR", "JPY")[n % 50 % 7 % 3]} for n, bond in enumerate(corporates())
    ]
    market = market_of(bonds, USD=VALUE)
    made = trades_for(market, max_bonds=80, lot=10_000)
    assert_close(active := active_pct(market, made))
    shown = made.comparison.set_index(["measure", "group_name"])["active_after"]
    assert shown["Issuer, %"].to_dict() == pytest.approx(
        active.groupby("parent_id")["active"].sum().to_dict()
    )
    assert shown["Duration", ""] == pytest.approx(active["active"] @ active["duration"] / 100, abs=1e-6)


def test_key_rates_choose_between_bonds_that_are_otherwise_alike():
    """A third of the benchmark is in each kind. Any two of one kind would match all but the key rates."""
    kinds = [{f"key_rate_{n}y": 5.0 * (n == own) for n in (2, 5, 10)} for own in (2, 5, 10)]
    made = trades_for(
        market_of([kind | {"benchmark_weight": 1.0} for kind in kinds for _ in range(4)], USD=3e6),
        max_bonds=3,
    )
    assert sorted(int(bond_id[1:]) // 4 for bond_id in made.trades["bond_id"]) == [0, 1, 2]
    assert made.trades["trade_par"].tolist() == [1e6] * 3


@pytest.mark.parametrize("flow", [0.02, -0.02])
def test_a_subscription_or_a_redemption_takes_few_trades(flow):
    bonds = corporates()
    held = holding(bonds, trades_for(market_of(bonds, USD=VALUE), max_bonds=80))
    market = market_of(held, USD=flow * VALUE)
    made = trades_for(market, max_bonds=80)
    assert len(made.trades) <= 20
    assert 0 <= flow * VALUE - made.trades["cost"].sum() < 5000
    assert made.trades["cost"].abs().sum() < 1.25 * abs(flow) * VALUE
    assert_close(active_pct(market, made))


def test_the_smallest_trade_spares_a_fund_of_the_whole_index_most_of_its_trades():
    bonds = corporates()
    held = holding(bonds, trades_for(market_of(bonds, USD=VALUE)))
    market = market_of(held, USD=0.02 * VALUE)
    made = trades_for(market, min_trade=100_000)
    assert len(made.trades) <= 25 and (made.trades["trade_par"] > 0).all()
    assert_close(active_pct(market, made))


def test_lots_larger_than_most_weights_still_hold_the_index():
    market = market_of(corporates(), USD=VALUE)
    bonds = active_pct(market, trades_for(market, lot=250_000))
    assert (bonds["active"].abs() / 100 * VALUE < 250_000 * bonds["unit_cost"]).all()
    assert_close(bonds, points=0.25)  # One lot.


def test_no_turnover_invests_the_cash_and_sells_nothing():
    bonds = [{"held_par": 9e6, "benchmark_weight": 0}, {"benchmark_weight": 1.0}]
    made = trades_for(market_of(bonds, USD=1e6), max_turnover=0)
    assert made.trades[["bond_id", "trade_par"]].values.tolist() == [["B001", 1e6]]
    assert "Outside the benchmark, but kept for --max-turnover: B000." in made.warnings.values()


def test_trades_that_are_dated_later_leave_cash_for_the_interest():
    """A day at 7.2% costs 200 on a million, so the last lot no longer fits."""
    made = trades_for(market_of([{"benchmark_weight": 1.0, "late_interest": 0.072 / 360}], USD=1e6))
    assert made.trades["trade_par"].tolist() == [999_000]


def test_currencies_are_exchanged_to_pay_for_the_bonds():
    """Half of USD 1m is EUR 400,000 at 1.25, of which the fund has 80,000."""
    bonds = [{"benchmark_weight": 1.0}, {"benchmark_weight": 1.0, "currency": "EUR"}]
    trades = trades_for(market_of(bonds, USD=900_000, EUR=80_000)).trades
    assert pd.Series(trades["trade_par"].values, trades["bond_id"]).to_dict() == {
        "B000": 500_000, "B001": 400_000, "CASH_EUR": 320_000, "CASH_USD": -400_000
    }  # fmt: skip

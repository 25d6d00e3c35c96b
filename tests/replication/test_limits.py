"""Every limit holds on random funds, or a message names the one to loosen."""

import os
import re

import numpy as np
import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from support.random_funds import RATES, market_of, random_case, trades_for

FIRST_SEED = 1000 * int(os.environ.get("GROUNDRULES_TEST_SEED", 0))


def is_multiple(pars, lot):
    return (pars / lot - (pars / lot).round()).abs() * lot < 1e-4


def assert_limits_hold(market, limits, made):
    """From the trades alone, and the market as it was given."""
    trades = made.trades.set_index("bond_id")
    bonds = market.bonds.set_index("bond_id")
    bonds["trade"] = trades["trade_par"].reindex(bonds.index, fill_value=0)
    bonds["after"] = (bonds["held_par"] + bonds["trade"]).round(5)
    traded = bonds[bonds["trade"] != 0]
    partly = traded[traded["after"] != 0]
    costs = traded["trade"] * traded["unit_cost"]
    cash = market.cash["held_value"].sum()

    assert (bonds["after"] >= 0).all()
    assert (bonds["after"] > 0).sum() <= (limits["max_bonds"] or len(bonds))
    assert traded["price"].notna().all()
    assert (traded["trade"].abs() >= limits["min_trade"]).all()
    assert is_multiple(partly["trade"], partly["lot_size"].fillna(limits["lot"] or 1000)).all()
    assert is_multiple(partly["trade"], limits["lot"] or 0.01).all()
    assert (np.minimum(partly["trade"].abs(), partly["after"]) >= partly["min_piece"].fillna(0)).all()
    assert not bonds.query("is_restricted and price.notna()")["after"].any()
    assert not len(bonds.query("trade > 0 and (is_stale or benchmark_weight == 0)"))
    assert costs.sum() <= cash + 0.005
    if limits["max_turnover"] is not None:
        lesser_side = min(costs[costs > 0].sum(), -costs[costs < 0].sum())
        assert lesser_side <= limits["max_turnover"] / 100 * (bonds["held_value"].sum() + cash) + 0.005

    # Exchanges of currency pay for each other, and leave no foreign cash.
    exchanged = trades.filter(like="CASH_", axis=0).set_index("currency")["trade_par"]
    assert (exchanged * pd.Series(RATES)).sum() == pytest.approx(0, abs=0.01)
    spent = (costs / traded["fx_rate"]).groupby(traded["currency"]).sum()
    left = (
        pd.concat([market.cash.set_index("currency")["held_par"], exchanged, -spent]).groupby(level=0).sum()
    )
    assert left.drop("USD").between(-1e-4, 0.011).all()
    assert left["USD"] > -0.05


def loosened(limits, message):
    """The limits after doing what the message says first."""
    option, number = re.search(r"(?:Raise|Lower) --([a-z-]+)(?: to ([\d,]+\.?\d*))?", message).groups()
    name = option.replace("-", "_")
    if name == "value":
        return limits | {"lot": 1, "min_trade": 0, "max_bonds": 1}
    number = float(number.replace(",", "")) if number else 0
    return limits | {name: int(number) if name == "max_bonds" else number}


@pytest.mark.parametrize("seed", range(FIRST_SEED, FIRST_SEED + 100))
def test_every_limit_holds_or_the_message_leads_to_limits_that_do(seed):
    market, limits = random_case(seed)
    for _ in range(5):
        try:
            return assert_limits_hold(market, limits, trades_for(market, **limits))
        except GroundrulesError as error:
            assert "No trades keep" not in str(error)
            limits = loosened(limits, str(error))
    pytest.fail("Following the messages did not help.")


@pytest.mark.parametrize("seed", range(4))
def test_the_same_input_gives_the_same_trades(seed):
    first, second = (trades_for(random_case(seed)[0], max_bonds=12).trades for _ in range(2))
    assert len(first) and first.equals(second)


def fund(*pars, cash=0, **last):
    """Bonds at 100, of equal weight in the benchmark. The keywords change the last."""
    bonds = [{"held_par": par, "benchmark_weight": 1.0} for par in pars]
    return market_of([*bonds[:-1], bonds[-1] | last], USD=cash)


RESTRICTED = {"is_restricted": True, "benchmark_weight": 0}


@pytest.mark.parametrize(
    ("market", "limits", "message"),
    [
        (
            fund(9e6, 1e6, **RESTRICTED),
            {"max_turnover": 5},
            "must sell 10.00% of its value in selling its restricted bonds. Raise --max-turnover to 10.",
        ),
        (
            fund(7e6, 2e6, 1e6),
            {"max_bonds": 1, "max_turnover": 29},
            "30.00% of its value in coming down to 1 bond. Raise --max-turnover to 30, or raise --max-bonds.",
        ),
        (
            fund(9e6, 5e4, **RESTRICTED),
            {"min_trade": 1e5},
            "B001 must be sold.* Lower --min-trade to 50,000.",
        ),
        (
            fund(9e6, 5e4, 5e4),
            {"max_bonds": 1, "min_trade": 1e5},
            "2 bonds that it cannot sell.* Raise --max-bonds to 2, or lower --min-trade.",
        ),
        (fund(1e6, 1e6, cash=-4e5), {"min_trade": 2e6}, "must raise 25.00% .* Lower --min-trade."),
        (fund(0, 0, cash=5e4), {"lot": 1e5}, "costs 100,000 or more. Raise --value, or lower --lot"),
        (fund(0, cash=1e6, is_stale=True), {}, "none is bought at a stale price"),
        (fund(1e6, lot_size=-1.0), {}, "bonds.csv, row 2: lot_size is -1"),
        (fund(1e6), {"max_bonds": 0}, "--max-bonds must be a number of 1 or more, not 0"),
        (fund(1e6), {"lot": float("nan")}, "--lot must be a number"),
    ],
)
def test_limits_that_cannot_all_be_met(market, limits, message):
    with pytest.raises(GroundrulesError, match=message):
        trades_for(market, **limits)

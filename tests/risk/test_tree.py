"""The Hull-White tree: alone against closed forms, against QuantLib's tree, and against finer steps."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import QuantLib as ql
from pytest import approx

from benchmarks.jobs.quantlib_tree import DAY_COUNT, MOVE, gaps, par_curve
from reference.days import to_ql
from support.nodes import python_model
from support.risk_market import TODAY, callables

tree = python_model("models/intermediate/12_risk/int_call_risk.py")
RATE = 0.04
KEYS = dict(zip(tree.KEY_RATES, (0.5, 2, 5, 10, 20, 30), strict=True))


def flat_curve():
    knots = np.arange(0, 31.0)
    columns = {"curve_id": 1, "knot_years": knots, "log_factors": -RATE * knots}
    columns |= {"log_factors_up": -(RATE + MOVE) * knots, "log_factors_down": -(RATE - MOVE) * knots}
    return pa.Table.from_pylist([columns | {f"{key}_slopes": -knots / 6 for key in KEYS}])


def callable_zero(price, life, call_years, call_price, mean_reversion=0.03, volatility=0.01):
    z_spread = 2 * ((100 / price) ** (0.5 / life) - np.exp(RATE / 2))
    return {
        **{"bond_id": "A", "price_date": TODAY, "curve_id": 1, "dirty_price": price, "move": MOVE},
        **{"z_spread_bp": 1e4 * z_spread, "spread_duration": life, "is_continuous": False},
        **{"mean_reversion": mean_reversion, "volatility": volatility},
        **{"payment_years": [life], "payments": [100.0], "call_years": [call_years], "accrual_rates": [0.0]},
        **{"listed_prices": [call_price], "call_amounts": [call_price]},
    }


def risk_of(rows):
    return tree.call_risk(pa.Table.from_pylist(rows), flat_curve()).to_pandas()


@pytest.mark.parametrize(("life", "call_years"), [(2.0, 0.3), (10.0, 3.0), (30.0, 10.0)])
@pytest.mark.parametrize(("mean_reversion", "volatility"), [(0.03, 0.01), (0.2, 0.02), (0.0, 0.005)])
def test_a_zero_with_one_call_is_worth_the_closed_form(life, call_years, mean_reversion, volatility):
    strike = np.exp(-RATE * (life - call_years))

    def closed_form(rate):
        curve = ql.YieldTermStructureHandle(ql.FlatForward(to_ql(TODAY), rate, DAY_COUNT))
        model = ql.HullWhite(curve, max(mean_reversion, 1e-6), volatility)
        return 100 * (
            np.exp(-rate * life) - model.discountBondOption(ql.Option.Call, strike, call_years, life)
        )

    price, up, down = (closed_form(RATE + move) for move in (0, MOVE, -MOVE))
    [found] = risk_of(
        [callable_zero(price, life, call_years, 100 * strike, mean_reversion, volatility)]
    ).itertuples()
    assert found.oas_bp == approx(0, abs=0.5)
    assert found.effective_duration == approx((down - up) / (2 * MOVE * price), rel=0.005)
    # A call's convexity nearly cancels the bond's own, which is the square of its life.
    convexity = (down + up - 2 * price) / (MOVE**2 * price)
    assert found.effective_convexity == approx(convexity, abs=0.03 * life**2 + 0.2)


def test_a_bond_has_the_same_figures_whatever_it_is_valued_with():
    bond = callable_zero(65.0, 10.0, 3.0, 75.0)
    others = [callable_zero(25.0, 30.0, 1.0, 35.0), callable_zero(65.0, 10.0, 3.0, 75.0, volatility=0.02)]
    together = risk_of([*others * 400, callable_zero(900.0, 10.0, 0.1, 75.0), bond])[tree.RESULTS]
    assert list(together.iloc[-1]) == approx(list(risk_of([bond])[tree.RESULTS].iloc[0]), rel=1e-9, abs=1e-9)
    assert together.iloc[-2].isna().all()  # No spread makes 75 next month worth 900.
    assert together.oas_bp[1] < together.oas_bp.iloc[-1] - 10  # More volatility makes the call dearer.


@pytest.fixture(scope="module")
def quantlib():
    return pd.DataFrame({bond_id: bond.risk(12) for bond_id, bond in callables().items()}).T


def test_oas_and_duration_agree_with_quantlibs_tree(risk, quantlib):
    ours = risk.loc[quantlib.index]
    assert (ours.z_spread_bp - ours.oas_bp > 10).sum() > 15, "Few of the calls are worth anything."
    assert dict(ours.oas_bp) == approx(dict(quantlib.oas_bp), abs=2)
    assert dict(ours.effective_duration) == approx(dict(quantlib.effective_duration), rel=0.02)


def test_key_rates_and_spread_duration_agree_with_quantlibs_tree(risk, quantlib):
    for bond_id, bond in callables().items():
        if (bond.maturity - bond.settlement).days > 8 * 365:
            continue
        price_at, oas, ours = bond.pricer(12), quantlib.oas_bp[bond_id] / 1e4, risk.loc[bond_id]
        scale, today = 2 * MOVE * bond.dirty_price, to_ql(bond.settlement)
        wider, tighter = (price_at(bond.curves[0], oas + move) for move in (MOVE, -MOVE))
        assert ours.spread_duration == approx((tighter - wider) / scale, rel=0.02), bond_id
        for key in list(KEYS)[:4]:
            moves = [[(years, by * (name == key)) for name, years in KEYS.items()] for by in (MOVE, -MOVE)]
            up, down = (price_at(par_curve(today, bond.points, move), oas) for move in moves)
            assert ours[key] == approx((down - up) / scale, abs=0.05 * ours.effective_duration), (
                bond_id,
                key,
            )


def test_the_steps_have_converged(sample):
    rows = sample.arrow("from intermediate.int_callable_days order by hash(bond_id, price_date) limit 200")
    curves = sample.arrow("from intermediate.int_curves")
    usual, finer, finest = (tree.call_risk(rows, curves, refinement).to_pandas() for refinement in (1, 2, 4))
    error, finer_error = gaps(usual, finest), gaps(finer, finest)
    assert error["mean_oas_bp"] < 0.4 and error["largest_oas_bp"] < 1.5
    assert error["mean_duration"] < 0.002 and error["largest_duration"] < 0.02
    assert all(finer_error[name] < error[name] / 2 for name in ("mean_oas_bp", "mean_duration"))
    assert (usual.effective_convexity - finest.effective_convexity).abs().mean() < 0.9


def test_convexity_does_not_swing_as_the_price_moves_a_distant_call_between_nodes():
    """A 5% bond of 19 years, callable on any day from year 9 at a price that falls from 102.5 to 100."""
    dues = np.arange(1, 39) / 2
    calls = dues[17:]
    prices = np.maximum(102.5 - np.floor(calls - 9), 100)
    is_listed = np.isin(calls, [9, 10, 11, 12])
    # The days up to each listed date are callable at the price before it.
    rows = sorted(
        [(due, 0, np.inf, before + 2.5) for due, before in zip(calls[1:], prices, strict=False)]
        + [
            (due, 1, price, price + 2.5)
            for due, price in zip(calls[is_listed], prices[is_listed], strict=True)
        ]
    )
    years, _, listed, amounts = map(list, zip(*rows, strict=True))
    terms = {
        "payment_years": dues,
        "payments": [2.5] * 37 + [102.5],
        "is_continuous": True,
        "z_spread_bp": 300,
    }
    terms |= {"call_years": years, "listed_prices": listed, "call_amounts": amounts}
    terms["accrual_rates"] = [5.0] * len(rows)
    bonds = pa.Table.from_pylist(
        [callable_zero(price, 12, 9, 100) | terms for price in np.arange(92, 104, 0.5)]
    )
    usual, finer = (tree.call_risk(bonds, flat_curve(), steps)["effective_convexity"] for steps in (1, 3))
    assert usual.to_pylist() == approx(finer.to_pylist(), abs=2.5)

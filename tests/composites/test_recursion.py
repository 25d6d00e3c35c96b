"""The pure function, against a portfolio that holds money instead of weights."""

import runpy

import numpy as np
import pytest

from support.warehouse import ROOT

compound = runpy.run_path(str(ROOT / "models/intermediate/13_composites/int_composite_returns.py"))[
    "compound"
]


@pytest.mark.parametrize("seed", range(20))
def test_agrees_with_a_portfolio_of_positions(seed):
    random = np.random.default_rng(seed)
    days, legs = 200, random.integers(1, 7)
    targets = random.normal(0, 0.6, legs)
    targets[-1] += 1 - targets.sum()
    returns = np.vstack([np.zeros(legs), random.normal(0, 0.01, (days - 1, legs))])
    costs = np.append(0, random.uniform(0, 1e-4, days - 1))
    resets = random.random(days) < random.choice([0, 0.05, 1])

    history = compound(targets, returns, costs, resets)

    level, positions = 100, 100 * targets
    for day in range(days):
        if resets[day]:
            positions = level * targets
        assert history.open_weights[day] == pytest.approx(positions / level, abs=1e-12)
        level += positions @ returns[day] - level * costs[day]
        positions = positions * (1 + returns[day])
        assert history.levels[day] == pytest.approx(level, rel=1e-12)


@pytest.mark.parametrize("loss", [-0.5, -0.75])
def test_a_total_loss_ends_the_history_at_zero(loss):
    returns = np.array([[0, 0], [loss, 0], [0.1, 0], [0.1, 0]])
    history = compound(np.array([2.0, -1.0]), returns, np.zeros(4), np.zeros(4, dtype=bool))
    assert history.levels.tolist() == [100, 0]
    assert history.returns.tolist() == [0, -1]

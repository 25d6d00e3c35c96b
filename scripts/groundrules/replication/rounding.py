"""Rounds each trade up or down to one that is allowed, so that the errors cancel in every gap.

Sales come first. The purchases then fit what those have raised, so the cash and the turnover always hold.
"""

import math

import numpy as np
from numpy.typing import NDArray

from groundrules.replication.market import Exposures, Flags, Floats
from groundrules.replication.problem import Problem

# Each pair of so many bonds is tried, until none is better rounded the other way.
BONDS_AT_ONCE, MOST_SWAPS = 400, 200
# A lot can take a gap beyond its band, where it costs more.
BANDED = 10
CRUMB = 1e-11


class Rounding:
    """The cost is a sum of squares: of each gap's error times its cost, and of each bond's own error."""

    def __init__(self, problem: Problem, exposures: Exposures, ideal: Floats) -> None:
        self.unit, self.ideal, self.pars = problem.unit, ideal, ideal.copy()
        order = np.argsort(exposures.bond, kind="stable")
        self.gap = exposures.gap[order]
        costs = exposures.gaps["cost"] * np.where(np.isfinite(exposures.gaps["band"]), BANDED, 1)
        self.loading = exposures.loading[order] * costs.to_numpy()[self.gap]
        self.starts = np.searchsorted(exposures.bond[order], np.arange(len(ideal) + 1))
        self.errors = np.zeros(len(exposures.gaps))

    def entries(self, bond: int) -> tuple[NDArray[np.int64], Floats]:
        own = slice(self.starts[bond], self.starts[bond + 1])
        return self.gap[own], self.loading[own]

    def move(self, bond: int, par: float) -> None:
        gaps, loadings = self.entries(bond)
        self.errors[gaps] += loadings * (par - self.pars[bond]) * self.unit[bond]
        self.pars[bond] = par

    def cost_of(self, bond: int, par: float) -> float:
        gaps, loadings = self.entries(bond)
        step, own_error = (
            np.array([par - self.pars[bond], self.pars[bond] - self.ideal[bond]]) * self.unit[bond]
        )
        return step * (2 * (loadings @ self.errors[gaps] + own_error) + step * (loadings @ loadings + 1))

    def round(
        self, side: Flags, under: Floats, over: Floats, unit: Floats, least: float, most: float
    ) -> None:
        """Rounds one side's trades, coarsest first, so that they cost from `least` to `most` at `unit`."""
        bonds = np.flatnonzero(side)
        bonds = bonds[np.argsort(((under - over) * unit)[bonds], kind="stable")]
        for bond in bonds.tolist():
            self.move(bond, min(under[bond], over[bond], key=lambda par: self.cost_of(bond, par)))

        def total() -> float:
            return float(self.pars[side] @ unit[side])

        for is_beyond, other in [(lambda: total() > most, under), (lambda: total() < least, over)]:
            movable = (
                [bond for bond in bonds.tolist() if self.pars[bond] != other[bond]] if is_beyond() else []
            )
            while movable and is_beyond():
                bond = min(movable[-BONDS_AT_ONCE:], key=lambda bond: self.cost_of(bond, other.item(bond)))
                self.move(bond, other[bond])
                movable.remove(bond)

        bonds = bonds[under[bonds] != over[bonds]]
        batches = math.ceil(len(bonds) / BONDS_AT_ONCE)
        for batch in (bonds[first::batches] for first in range(batches)):
            self.swap(batch, under[batch], over[batch], unit[batch], least - total(), most - total())

    def swap(
        self, bonds: NDArray[np.intp], under: Floats, over: Floats, unit: Floats, least: float, most: float
    ) -> None:
        """Rounds one bond or two the other way, while that helps and adds from `least` to `most` in all."""
        loadings = np.zeros((len(bonds), len(self.errors)))
        for row, bond in zip(loadings, bonds, strict=True):
            np.put(row, *self.entries(bond))
        products, start = loadings @ loadings.T + np.eye(len(bonds)), self.pars[bonds]
        for _ in range(MOST_SWAPS):
            pars = self.pars[bonds]
            other = np.where(pars == under, over, under)
            steps, spent = (other - pars) * self.unit[bonds], (other - pars) * unit
            slopes = loadings @ self.errors + (pars - self.ideal[bonds]) * self.unit[bonds]
            alone = steps * (2 * slopes + steps * products.diagonal())
            costs = np.add.outer(alone, alone) + 2 * np.outer(steps, steps) * products
            added = np.add.outer(spent, spent)
            np.fill_diagonal(costs, alone)
            np.fill_diagonal(added, spent)
            added += (pars - start) @ unit
            costs[(added < least) | (added > most)] = math.inf
            if costs.min() > -CRUMB:
                return
            for each in sorted(set(divmod(int(costs.argmin()), len(bonds)))):
                self.move(bonds[each], other[each])


def rounded(problem: Problem, exposures: Exposures, ideal: Floats) -> Floats:
    rounding = Rounding(problem, exposures, ideal)
    sells, buys, cash = ideal < 0, ideal > 0, problem.cash
    # The turnover is the lesser side: the sales of a fund with cash, and the purchases of one that owes it.
    least, most = (-problem.turnover - CRUMB, math.inf) if cash >= 0 else (-math.inf, cash)
    rounding.round(sells, *problem.allowed_around(ideal), problem.unit, least, most)

    budget = cash - float(rounding.pars[sells] @ problem.unit[sells])
    budget = max(min(budget, math.inf if cash >= 0 else problem.turnover), 0)
    wanted, unit = np.where(buys, ideal, 0), problem.unit_to_buy
    under, over = problem.allowed_around(wanted)
    to_spend = budget - max(cash - float(ideal @ problem.unit), 0)
    if buys.any() and (under @ unit > budget + CRUMB or over @ unit < to_spend):
        under, over = problem.allowed_around(wanted * max(to_spend, 0) / (wanted @ unit))
    rounding.round(buys, under, over, unit, -math.inf, budget + CRUMB)
    return np.round(rounding.pars, 6)

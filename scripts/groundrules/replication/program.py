"""The linear program: the trades that leave the least cost in gaps, trading and idle cash.

The number of bonds and the size of trades are not linear. So bonds and trades are ruled out a few at a time,
the smallest first, and HiGHS solves again from where it was.
"""

import math
from itertools import product

import highspy
import numpy as np

from groundrules.errors import GroundrulesError
from groundrules.replication.market import Exposures, Flags, Floats
from groundrules.replication.problem import DUST, Problem

# Costs for a point of weight, on the scale of exposures.sql.
TRADING, IDLE_CASH, OFF_INDEX_WEIGHT, CONCENTRATION, OUTSIDE_INDEX = 1.0, 500.0, 3.0, 0.2, 1000.0
# The slope of a gap's cost, and for how many of its bands that holds.
TIERS = ((1, 1), (5, 3), (20, math.inf))
# What one more trade must be worth, for each point of the average holding.
TICKET = 0.2
# A sample's holding is concentrated above this many equal weights, or this share of its issue.
EQUAL_WEIGHTS, SHARE_OF_ISSUE = 1.5, 0.1
SHARE_DROPPED = 0.3
# With few bonds each one matters, so several are tried before one is dropped or let in.
FEW_BONDS, BONDS_TRIED = 100, 5
NOTHING = 1e-7
OPTIMAL, INFEASIBLE = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible


class Program:
    """A bond's trade is the sum of three columns, as its cost bends at no trade and at the weight `aim`."""

    def __init__(self, problem: Problem, exposures: Exposures) -> None:
        self.problem, self.count = problem, len(problem.ids)
        self.lower, self.upper = self.bounds_with(~problem.is_restricted)
        self.ticket = TICKET * 100 / problem.max_bonds * (1 if problem.is_held.any() else 0.1)
        # How much a point of each bond weighs in the gaps.
        costs = exposures.gaps["cost"].to_numpy()[exposures.gap]
        self.reach = 1 + np.bincount(exposures.bond, np.abs(costs * exposures.loading), self.count)

        is_outside = problem.benchmark == 0
        if problem.holds_index:
            aim, under, over = problem.benchmark, OFF_INDEX_WEIGHT, OFF_INDEX_WEIGHT
        else:
            ample = np.minimum(EQUAL_WEIGHTS * 100 / problem.max_bonds, SHARE_OF_ISSUE * problem.issue_weight)
            aim, under, over = np.maximum(problem.benchmark, ample), 0, CONCENTRATION
        bend = np.where(is_outside, -problem.proceeds, aim - problem.held_weight)
        above = np.where(is_outside, OUTSIDE_INDEX, over)
        self.first, self.second = np.minimum(bend, 0), np.maximum(bend, 0)
        between = np.where(bend > 0, TRADING - under, above - TRADING)

        self.highs = highspy.Highs()
        self.highs.silent()
        self.highs.setOptionValue("solver", "simplex")
        gaps = len(exposures.gaps)
        cash_row, sales_row = gaps, gaps + 1
        wanted = exposures.of(problem.benchmark - problem.held_weight)
        self.highs.addRows(
            gaps + 2,
            np.append(wanted, [problem.cash, -math.inf]),
            np.append(wanted, [problem.cash, problem.most_sales]),
            0, np.zeros(gaps + 2, np.int32), np.zeros(0, np.int32), np.zeros(0),
        )  # fmt: skip

        each, ones = np.arange(self.count), np.ones(self.count)
        for costs, sells in [
            (-(TRADING + under) * ones, ones),
            (between, bend < 0),
            (TRADING + above, 0 * ones),
        ]:
            self._add_columns(
                costs,
                0 * ones,
                np.concatenate([exposures.bond, each, each]),
                np.concatenate([exposures.gap, np.repeat([cash_row, sales_row], self.count)]),
                np.concatenate([exposures.loading, ones, np.where(sells, -1, 0)]),
            )
        cost, band = exposures.gaps["cost"].to_numpy(), exposures.gaps["band"].to_numpy()
        for sign, (times, width) in product((1, -1), TIERS):
            rows = np.flatnonzero(np.isfinite(band) | (times == 1))
            self._add_columns(times * cost[rows], width * band[rows], np.arange(len(rows)), rows, np.full(len(rows), sign))
        self._add_columns(
            np.array([IDLE_CASH]), np.array([math.inf]), np.array([0]), np.array([cash_row]), ones[:1]
        )
        self.trades, self.cost = np.zeros(self.count), math.inf

    def _add_columns(
        self, costs: np.ndarray, upper: np.ndarray, column: np.ndarray, row: np.ndarray, values: np.ndarray
    ) -> None:
        order = np.flatnonzero(values)[np.argsort(column[values != 0], kind="stable")]
        starts = np.searchsorted(column[order], np.arange(len(costs))).astype(np.int32)
        entries = (len(order), starts, row[order].astype(np.int32), values[order].astype(float))
        self.highs.addCols(
            len(costs), costs.astype(float), np.zeros(len(costs)), upper.astype(float), *entries
        )

    def attempt(self, lower: Floats, upper: Floats, most_cost: float = math.inf) -> bool:
        """Takes these bounds on the trades, unless they cannot be met or cost too much."""

        def in_parts(bound: Floats) -> Floats:
            below, above = np.minimum(bound - self.first, 0), np.maximum(bound - self.second, 0)
            return np.concatenate([below, np.clip(bound, self.first, self.second), above])

        columns = np.arange(3 * self.count, dtype=np.int32)
        self.highs.changeColsBounds(len(columns), columns, in_parts(lower), in_parts(upper))
        self.highs.run()
        if self.highs.getModelStatus() not in (OPTIMAL, INFEASIBLE):  # A start from afresh is steadier.
            self.highs.clearSolver()
            self.highs.run()
        if self.highs.getModelStatus() != OPTIMAL or self.highs.getObjectiveValue() > most_cost:
            return False
        parts = np.array(self.highs.getSolution().col_value)[columns].reshape(3, -1)
        trades = np.where(np.abs(parts.sum(axis=0)) < NOTHING, 0, parts.sum(axis=0))
        self.trades = np.clip(np.where(trades < lower + NOTHING, lower, trades), lower, upper)
        self.lower, self.upper, self.cost = lower, upper, self.highs.getObjectiveValue()
        return True

    def bounds_with(self, kept: Flags) -> tuple[Floats, Floats]:
        """No bond but these is held afterwards."""
        sold = -self.problem.proceeds
        return sold, np.where(kept, np.where(self.problem.can_buy, math.inf, 0), sold)

    def come_down_to_max_bonds(self, kept: Flags) -> Flags:
        problem = self.problem
        while (surplus := kept.sum() - problem.max_bonds) > 0:
            free = np.flatnonzero(kept & (problem.can_sell | ~problem.is_held))
            sizes = ((problem.proceeds + self.trades) * self.reach)[free]
            smallest = free[np.argsort(sizes, kind="stable")]
            unused = min((sizes == 0).sum(), surplus)
            batch = max(math.ceil(SHARE_DROPPED * surplus), unused)
            tries = BONDS_TRIED if batch == 1 and not unused and problem.max_bonds <= FEW_BONDS else 1
            choices = [smallest[first : first + batch] for first in range(min(tries, len(free)))]
            # If the turnover can pay for none of these, those go that cost least to sell.
            cheapest = smallest[np.argsort(problem.proceeds[smallest], kind="stable")[:batch]]
            *options, fallback = (kept & ~np.isin(range(self.count), each) for each in [*choices, cheapest])
            options = [each for each in options if problem.sales_to_fit(each) <= problem.most_sales + DUST]
            kept = min(options, key=self.cost_with) if len(options) > 1 else [*options, fallback][0]
            self.cost_with(kept)
        return kept

    def cost_with(self, kept: Flags) -> float:
        if not self.attempt(*self.bounds_with(kept)):
            raise GroundrulesError("No trades keep to all the limits. Raise --max-turnover or --max-bonds.")
        return self.cost

    def exchange_bonds(self, kept: Flags) -> None:
        """Lets in the bond that promises most, and drops another, while that helps."""
        is_untried, failures = self.problem.can_buy.copy(), 0
        while failures < BONDS_TRIED:
            promise = np.array(self.highs.getSolution().col_dual)[self.count : 2 * self.count]
            promise = np.where(is_untried & ~kept, promise / self.reach, 0)
            if promise.min() > -NOTHING:
                return
            cost, more = self.cost, kept.copy()
            more[promise.argmin()], is_untried[promise.argmin()] = True, False
            self.cost_with(more)
            other = self.come_down_to_max_bonds(more) if self.cost < cost - self.ticket else more
            if self.cost < cost - self.ticket:
                kept = other
            else:
                failures += 1
                self.cost_with(kept)

    def drop_small_trades(self) -> None:
        """Leaves out the smallest trades for as long as they are not worth making."""
        batch = self.count
        while True:
            is_optional = (self.lower <= 0) & (self.upper >= 0) & (self.problem.benchmark > 0)
            made = np.flatnonzero(is_optional & (self.trades != 0))
            batch = min(batch, math.ceil(SHARE_DROPPED * len(made)))
            if not batch:
                return
            is_still = is_optional & (self.trades == 0)
            is_still[made[np.argsort(np.abs(self.trades[made]), kind="stable")[:batch]]] = True
            lower, upper = (np.where(is_still, 0, bound) for bound in (self.lower, self.upper))
            if not self.attempt(lower, upper, most_cost=self.cost + self.ticket * batch):
                batch //= 2

    def settle_coarse_trades(self) -> None:
        """Rounds each trade that a smallest size rules out, so that the rest can make up for it."""
        problem = self.problem
        while True:
            under, over = problem.allowed_around(self.pars)
            is_coarse = (over - under > 1.5 * problem.lot) & (self.lower < self.upper)
            if not (coarse := np.flatnonzero(is_coarse)).size:
                return
            share = ((self.pars - under) / np.maximum(over - under, DUST))[coarse]
            clearest = np.argsort(-np.abs(share - 0.5), kind="stable")[: math.ceil(len(coarse) / 2)]
            down, up = (coarse[clearest[(share[clearest] > 0.5) == side]] for side in (False, True))
            lower, upper = self.lower.copy(), self.upper.copy()
            upper[down] = np.maximum(under * problem.unit, lower)[down]
            lower[up] = np.minimum(over * problem.unit, upper)[up]
            is_same = np.array_equal(lower, self.lower) and np.array_equal(upper, self.upper)
            if is_same or not self.attempt(lower, upper):
                return

    @property
    def pars(self) -> Floats:
        unit = self.problem.unit
        return np.divide(self.trades, unit, out=np.zeros(self.count), where=unit > 0)


def ideal_trades(problem: Problem, exposures: Exposures) -> Floats:
    """The par to trade of each bond, before it is rounded."""
    program = Program(problem, exposures)
    program.cost_with(~problem.is_restricted)
    kept = (problem.is_held & ~problem.is_restricted) | (program.trades > 0)
    program.cost_with(kept)
    kept = program.come_down_to_max_bonds(kept)
    if not problem.holds_index:
        if problem.max_bonds <= FEW_BONDS:
            program.exchange_bonds(kept)
        program.drop_small_trades()
        program.settle_coarse_trades()
    return program.pars

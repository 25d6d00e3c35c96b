"""The linear program: the trades that leave the least cost in gaps, trading and idle cash."""

import math
from itertools import product

import highspy
import numpy as np
from numpy.typing import ArrayLike

from groundrules.errors import GroundrulesError
from groundrules.replication.market import Exposures, Flags, Floats
from groundrules.replication.problem import Problem

# What a point of weight costs, on the scale of exposures.sql. The last two outweigh any gap.
TRADING, OFF_INDEX_WEIGHT, CONCENTRATED, IDLE_CASH, OUTSIDE_INDEX = 1.0, 3.0, 0.2, 500.0, 1000.0
# A sample's holding is concentrated above this many equal weights, or this share of its issue.
EQUAL_WEIGHTS, SHARE_OF_ISSUE = 1.5, 0.1
# The multiple of a gap's cost, and for how many of its bands that holds.
TIERS = ((1, 1), (5, 3), (20, math.inf))
NOTHING = 1e-7
# With more, HiGHS's presolve can make the first answer take thirty times as long.
MANY_BONDS = 1000
OPTIMAL, INFEASIBLE = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible


class Program:
    """It has a row for each gap, one for the cash and one for the sales.

    A bond's trade is the sum of three columns, as its cost bends twice: at no trade, and at the weight that
    it aims at. When the bounds on trades change, HiGHS goes on from its last answer.
    """

    def __init__(self, problem: Problem, exposures: Exposures) -> None:
        self.problem, self.count = problem, len(problem.ids)
        self.lower, self.upper = self.bounds_with(problem.may_stay)
        self.trades, self.cost = np.zeros(self.count), math.inf
        self.has_columns = np.ones(self.count, bool)
        self.highs = highspy.Highs()
        self.highs.silent()
        self.highs.setOptionValue("solver", "simplex")
        if self.count > MANY_BONDS:
            self.highs.setOptionValue("presolve", "off")

        wanted = exposures.of(problem.benchmark - problem.held_weight)
        self.cash_row, self.sales_row = len(wanted), len(wanted) + 1
        least = np.append(wanted, [problem.cash, -math.inf])
        most = np.append(wanted, [problem.cash, problem.most_sales])
        starts = np.zeros(len(least), np.int32)
        self.highs.addRows(len(least), least, most, 0, starts, starts[:0], np.zeros(0))
        self._add_trades(exposures)
        self._add_gaps(exposures.gaps["cost"].to_numpy(), exposures.gaps["band"].to_numpy())
        self._add_columns([IDLE_CASH], [math.inf], [0], [self.cash_row], [1])

    def _add_trades(self, exposures: Exposures) -> None:
        problem = self.problem
        if problem.holds_index:
            aim, under, over = problem.benchmark, OFF_INDEX_WEIGHT, OFF_INDEX_WEIGHT
        else:
            ample = np.minimum(EQUAL_WEIGHTS * 100 / problem.max_bonds, SHARE_OF_ISSUE * problem.issue_weight)
            aim, under, over = np.maximum(problem.benchmark, ample), 0, CONCENTRATED
        is_outside = problem.benchmark == 0
        to_aim = np.where(is_outside, -problem.proceeds, aim - problem.held_weight)
        above = np.where(is_outside, OUTSIDE_INDEX, over)
        self.first_bend, self.second_bend = np.minimum(to_aim, 0), np.maximum(to_aim, 0)

        each, ones = np.arange(self.count), np.ones(self.count)
        for costs, is_sale in [
            (-(TRADING + under) * ones, ones),
            (np.where(to_aim > 0, TRADING - under, above - TRADING), to_aim < 0),
            (TRADING + above, 0 * ones),
        ]:
            self._add_columns(
                costs,
                0 * ones,
                np.concatenate([exposures.bond, each, each]),
                np.concatenate([exposures.gap, np.repeat([self.cash_row, self.sales_row], self.count)]),
                np.concatenate([exposures.loading, ones, np.where(is_sale, -1, 0)]),
            )

    def _add_gaps(self, costs: Floats, bands: Floats) -> None:
        for sign, (times, width) in product((1, -1), TIERS):
            rows = np.flatnonzero(np.isfinite(bands) | (times == 1))
            self._add_columns(
                times * costs[rows], width * bands[rows], range(len(rows)), rows, [sign] * len(rows)
            )

    def _add_columns(
        self, costs: ArrayLike, upper: ArrayLike, columns: ArrayLike, rows: ArrayLike, values: ArrayLike
    ) -> None:
        """The last three give each entry of the matrix, in any order."""
        costs, upper, values = (np.asarray(each, float) for each in (costs, upper, values))
        columns, rows = (np.asarray(each, np.int32) for each in (columns, rows))
        order = np.flatnonzero(values)[np.argsort(columns[values != 0], kind="stable")]
        starts = np.searchsorted(columns[order], np.arange(len(costs))).astype(np.int32)
        self.highs.addCols(
            len(costs), costs, 0 * costs, upper, len(order), starts, rows[order], values[order]
        )

    def leave_out(self, bonds: Flags) -> None:
        """These are never traded. Without their columns, each later answer comes sooner."""
        columns = np.flatnonzero(np.tile(bonds[self.has_columns], 3)).astype(np.int32)
        self.highs.deleteCols(len(columns), columns)
        self.has_columns &= ~bonds

    def bounds_with(self, kept: Flags) -> tuple[Floats, Floats]:
        """No bond but these is held afterwards."""
        sold = -self.problem.proceeds
        return sold, np.where(kept, np.where(self.problem.can_buy, math.inf, 0), sold)

    def cost_with(self, kept: Flags) -> float:
        if not self.attempt(*self.bounds_with(kept)):
            raise GroundrulesError("No trades keep to all the limits. Raise --max-turnover or --max-bonds.")
        return self.cost

    def attempt(self, lower: Floats, upper: Floats, most_cost: float = math.inf) -> bool:
        """Takes these bounds on the trades, unless they cannot be met or cost too much."""

        def in_parts(bound: Floats) -> Floats:
            below, above = np.minimum(bound - self.first_bend, 0), np.maximum(bound - self.second_bend, 0)
            parts = np.array([below, np.clip(bound, self.first_bend, self.second_bend), above])
            return parts[:, self.has_columns].ravel()

        columns = np.arange(3 * self.has_columns.sum(), dtype=np.int32)
        self.highs.changeColsBounds(len(columns), columns, in_parts(lower), in_parts(upper))
        self.highs.run()
        if self.highs.getModelStatus() not in (OPTIMAL, INFEASIBLE):  # A fresh start is steadier.
            self.highs.clearSolver()
            self.highs.run()
        if self.highs.getModelStatus() != OPTIMAL or self.highs.getObjectiveValue() > most_cost:
            return False
        trades = self._by_bond(self.highs.getSolution().col_value).sum(axis=0)
        trades[np.abs(trades) < NOTHING] = 0
        self.trades = np.clip(np.where(trades < lower + NOTHING, lower, trades), lower, upper)
        self.lower, self.upper, self.cost = lower, upper, self.highs.getObjectiveValue()
        return True

    @property
    def pars(self) -> Floats:
        unit = self.problem.unit
        return np.divide(self.trades, unit, out=np.zeros(self.count), where=unit > 0)

    @property
    def slopes(self) -> Floats:
        """What buying a little of each bond would add to the cost of the last attempt."""
        return self._by_bond(self.highs.getSolution().col_dual)[1]

    def _by_bond(self, values: list[float]) -> Floats:
        """The values of each bond's three columns."""
        parts = np.zeros((3, self.count))
        parts[:, self.has_columns] = np.reshape(values[: 3 * self.has_columns.sum()], (3, -1))
        return parts

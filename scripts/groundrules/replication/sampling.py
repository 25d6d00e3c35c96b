"""Chooses the bonds and the trades. Their number and least sizes are not linear, and a mixed-integer solve
takes minutes. So they are ruled out a few at a time, the smallest first, and the program is solved again.
"""

import math

import numpy as np

from groundrules.replication.market import Exposures, Flags, Floats
from groundrules.replication.problem import DUST, Problem
from groundrules.replication.program import NOTHING, Program

SHARE_DROPPED = 0.3
# With few bonds each one matters, so several are tried before one is dropped or let in.
FEW_BONDS, BONDS_TRIED = 100, 5
# What one more trade must be worth, for each point of the average holding. A new fund must trade anyway.
TICKET, FIRST_TICKET = 0.2, 0.02


def ideal_trades(problem: Problem, exposures: Exposures) -> Floats:
    """The par to trade of each bond, before it is rounded."""
    program = Program(problem, exposures)
    program.cost_with(problem.may_stay)
    kept = (problem.is_held & problem.may_stay) | (program.trades > 0)
    if problem.max_bonds > FEW_BONDS:
        program.leave_out(~kept & ~problem.is_held)
    program.cost_with(kept)
    costs = exposures.gaps["cost"].to_numpy()[exposures.gap]
    reach = 1 + np.bincount(exposures.bond, np.abs(costs * exposures.loading), program.count)
    kept = _come_down_to_max_bonds(program, kept, reach)
    if not problem.holds_index:
        ticket = (TICKET if problem.is_held.any() else FIRST_TICKET) * 100 / problem.max_bonds
        if problem.max_bonds <= FEW_BONDS:
            _exchange_bonds(program, kept, reach, ticket)
        _drop_small_trades(program, ticket)
        _settle_coarse_trades(program)
    return program.pars


def _come_down_to_max_bonds(program: Program, kept: Flags, reach: Floats) -> Flags:
    """`reach` is how much a point of each bond weighs in the gaps."""
    problem = program.problem
    while (surplus := kept.sum() - problem.max_bonds) > 0:
        free = np.flatnonzero(kept & (problem.can_sell | ~problem.is_held))
        sizes = ((problem.proceeds + program.trades) * reach)[free]
        smallest = free[np.argsort(sizes, kind="stable")]
        unused = min((sizes == 0).sum(), surplus)
        batch = max(math.ceil(SHARE_DROPPED * surplus), unused)
        tries = BONDS_TRIED if batch == 1 and not unused and problem.max_bonds <= FEW_BONDS else 1
        drops = [smallest[first : first + batch] for first in range(min(tries, len(free)))]
        # If the turnover can pay for none of these, those go that cost least to sell.
        drops.append(smallest[np.argsort(problem.proceeds[smallest], kind="stable")[:batch]])
        *options, fallback = (kept & ~np.isin(np.arange(program.count), each) for each in drops)
        options = [each for each in options if problem.sales_to_fit(each) <= problem.most_sales + DUST]
        kept = min(options, key=program.cost_with) if len(options) > 1 else [*options, fallback][0]
        program.cost_with(kept)
    return kept


def _exchange_bonds(program: Program, kept: Flags, reach: Floats, ticket: float) -> None:
    """Lets in the bond that promises most, and drops another, while that helps."""
    is_untried, failures = program.problem.can_buy.copy(), 0
    while failures < BONDS_TRIED:
        slopes = np.where(is_untried & ~kept, program.slopes / reach, 0)
        if slopes.min() > -NOTHING:
            return
        to_beat, other = program.cost - ticket, kept.copy()
        other[slopes.argmin()], is_untried[slopes.argmin()] = True, False
        if program.cost_with(other) < to_beat:
            other = _come_down_to_max_bonds(program, other, reach)
        if program.cost < to_beat:
            kept = other
        else:
            failures += 1
            program.cost_with(kept)


def _drop_small_trades(program: Program, ticket: float) -> None:
    """Leaves out the smallest trades for as long as they are not worth making."""
    batch = program.count
    while True:
        is_optional = (program.lower <= 0) & (program.upper >= 0) & (program.problem.benchmark > 0)
        made = np.flatnonzero(is_optional & (program.trades != 0))
        if not (batch := min(batch, math.ceil(SHARE_DROPPED * len(made)))):
            return
        is_still = is_optional & (program.trades == 0)
        is_still[made[np.argsort(np.abs(program.trades[made]), kind="stable")[:batch]]] = True
        lower, upper = (np.where(is_still, 0, bound) for bound in (program.lower, program.upper))
        if not program.attempt(lower, upper, most_cost=program.cost + ticket * batch):
            batch //= 2


def _settle_coarse_trades(program: Program) -> None:
    """Rounds each trade that a least size rules out, so that the other trades can make up for it."""
    problem = program.problem
    while True:
        under, over = problem.allowed_around(program.pars)
        coarse = np.flatnonzero((over - under > 1.5 * problem.lot) & (program.lower < program.upper))
        share = (program.pars - under)[coarse] / (over - under)[coarse]
        clearest = np.argsort(-np.abs(share - 0.5), kind="stable")[: math.ceil(len(coarse) / 2)]
        down, up = (coarse[clearest[(share[clearest] > 0.5) == side]] for side in (False, True))
        lower, upper = program.lower.copy(), program.upper.copy()
        upper[down] = np.maximum(under * problem.unit, lower)[down]
        lower[up] = np.minimum(over * problem.unit, upper)[up]
        is_same = np.array_equal(lower, program.lower) and np.array_equal(upper, program.upper)
        if is_same or not program.attempt(lower, upper):
            return

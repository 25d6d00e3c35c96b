"""The OAS and risk of callable bonds on a one-factor Hull-White tree, as in docs/methodology/risk.md.

Payments enter the tree already discounted at the curve plus the spread. What is left, the random part of the
short rate, is the same for every bond and curve. So one tree serves all bonds, and a step back is one matrix
product.

dbt runs this file alone, so it imports nothing from the project.
"""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]

# Step i is at (i / 32)^2 years. An option's value grows with the root of time, so every step matters equally.
STEPS_A_ROOT_YEAR = 32
NODES, WIDTH_IN_DEVIATIONS = 40, 4.2
# With less mean reversion a late step is small beside the spread of rates, and needs closer nodes.
WEAK_REVERSION, NODES_IF_WEAK = 0.025, 52
# From this gap between nodes, in deviations of a year's move in rates, any day's call has a corner.
COARSE_GAP = 0.3
AROUND = np.arange(-1, 3)[:, None]  # The four nodes around a corner, from the last one before it.
BONDS_A_BATCH = 384  # Their nodes fit the processor's cache.
ROWS_IN_MEMORY, MAX_THREADS = 50_000, 4
LOWEST_SPREAD, MAX_ITERATIONS = -1.5, 60
LAST_STEP = 1e-5  # After a step this small, the search is far more exact than the tree.
SAME_DAY = 1e-9  # Years.
KEY_RATES = ["key_rate_6m", "key_rate_2y", "key_rate_5y", "key_rate_10y", "key_rate_20y", "key_rate_30y"]
RESULTS = ["oas_bp", "effective_duration", "effective_convexity", "spread_duration", *KEY_RATES]
LOG_FACTORS = ["log_factors", "log_factors_up", "log_factors_down"]
KEY_SLOPES = [f"{key}_slopes" for key in KEY_RATES]
CURVES_APART = 1000  # Years: more than any bond's life.


class Tree(NamedTuple):
    """One row a step."""

    years: Floats
    rates: Floats  # Each node's short rate, less the curve's forward rate.
    variances: Floats  # The variance of a year's moves in rates, in squared gaps between nodes.
    branches: Floats  # What 1 at each node of the next step is worth at each node of this one.


def grow_tree(mean_reversion: float, volatility: float, horizon: float, refinement: int) -> Tree:
    """Each node branches to all of the next step's, by the model's density under the forward measure."""
    density, reversion = STEPS_A_ROOT_YEAR * refinement, max(mean_reversion, 1e-9)
    years = (np.arange(int(density * horizon**0.5) + 3) / density) ** 2
    spans = np.diff(years)[:, None]
    count = refinement * (NODES_IF_WEAK if mean_reversion < WEAK_REVERSION else NODES)
    grid, gap = np.linspace(-WIDTH_IN_DEVIATIONS, WIDTH_IN_DEVIATIONS, count, retstep=True)
    # Alternate steps have their nodes half a gap apart, so that the errors of calling only at nodes cancel.
    nodes = grid + gap * (np.arange(len(years))[:, None] % 2 - 0.5) / 2
    deviations = np.sqrt(-np.expm1(-2 * reversion * years) / (2 * reversion))[
        :, None
    ]  # For a volatility of 1.
    now, then = deviations[:-1], deviations[1:]
    decay, sensitivity = np.exp(-reversion * spans), -np.expm1(-reversion * spans) / reversion

    means = decay * now * (nodes[:-1] + volatility * sensitivity * now) / then
    variances = 1 - (decay * now / then) ** 2
    branches = np.exp(
        -np.minimum((nodes[1:, None] - means[..., None]) ** 2 / (2 * variances[..., None]), 100)
    )
    rates = volatility * deviations * nodes
    branches *= (np.exp(-sensitivity * rates[:-1]) / branches.sum(axis=2))[..., None]
    # Fitted to the curve: a certain payment at any step is worth exactly its discounted amount.
    state_prices = np.eye(len(grid))[0]
    for step in branches:
        step /= (state_prices @ step).sum()
        state_prices = state_prices @ step
    gaps = np.maximum(deviations[:, 0], deviations[1]) * gap
    return Tree(years, rates, gaps**-2, branches)


class Bonds(NamedTuple):
    """One column a bond: its payments, and then the call that it has at each step, if any."""

    years: Floats
    amounts: Floats
    steps: Integers  # A payment is shared between the steps on each side of it.
    later_shares: Floats
    call_years: Floats
    call_amounts: Floats  # 0 where there is no call.
    paid_before_call: Integers
    is_listed: NDArray[np.bool_]


def padded(lists: pa.ChunkedArray, filler: float) -> Floats:
    """One column a list, with at least one filler at its end."""
    array = lists.combine_chunks()
    lengths = array.value_lengths().to_numpy()
    table = np.full((len(lengths), lengths.max() + 1), filler, dtype=float)
    table[np.arange(table.shape[1]) < lengths[:, None]] = array.flatten().to_numpy()
    return table.T


def counts_up_to(steps: Integers, step_count: int) -> Integers:
    """For each step and bond, how many of the bond's `steps` are at or before it."""
    counts = summed(np.ones(steps.shape), np.minimum(steps, step_count), step_count + 1)
    return counts[:-1].cumsum(axis=0).astype(np.intp)


def place_on_tree(rows: pa.Table, tree: Tree) -> Bonds:
    """A listed call is decided at its nearest step, and still paid on its own date."""
    bond, due = np.arange(len(rows)), padded(rows["payment_years"], np.inf)
    years = np.where(np.isinf(due), 0, due)
    steps = np.searchsorted(tree.years, years, side="right") - 1
    last_steps, maturities = steps.max(axis=0), years.max(axis=0)
    step_years = tree.years[: last_steps.max() + 2]

    # A call between two rows of the schedule pays what the later row does, less the interest in between.
    ends, prices = padded(rows["call_years"], np.inf), padded(rows["listed_prices"], np.inf)
    amounts, accrual = padded(rows["call_amounts"], 0), padded(rows["accrual_rates"], 0)
    row = counts_up_to(np.searchsorted(step_years, ends, side="right"), len(step_years))
    call_years = np.tile(step_years[:, None], len(rows))
    is_open = rows["is_continuous"].to_numpy() & (row > 0) & (ends[row, bond] <= maturities + SAME_DAY)
    call_amounts = np.where(
        is_open, amounts[row, bond] - accrual[row, bond] * (ends[row, bond] - call_years), 0
    )
    paid = counts_up_to(np.searchsorted(step_years, due, side="right"), len(step_years))

    # Of the listed calls that share a step, the cheapest counts, and then the earliest.
    nearest = np.minimum(np.searchsorted((step_years[1:] + step_years[:-1]) / 2, ends), last_steps)
    cheapest = np.full(call_years.shape, 1e100)
    for when, price, amount, step in zip(ends[::-1], prices[::-1], amounts[::-1], nearest[::-1], strict=True):
        best = np.flatnonzero((price <= cheapest[step, bond]) & (when < maturities - SAME_DAY))
        cell = step[best], best
        call_years[cell], call_amounts[cell], cheapest[cell] = when[best], amount[best], price[best]
        paid[cell] = (due[:, best] < when[best] - SAME_DAY).sum(axis=0)

    later_shares = (years - tree.years[steps]) / np.diff(tree.years)[steps]
    payments = padded(rows["payments"], 0)
    return Bonds(years, payments, steps, later_shares, call_years, call_amounts, paid, cheapest < 1e100)


class Curves:
    """The rows of int_curves, or of one scenario in int_scenario_curves, laid end to end."""

    def __init__(self, rows: pa.Table) -> None:
        def joined(column: str) -> Floats:
            return rows[column].combine_chunks().flatten().to_numpy()

        rows = rows.sort_by("curve_id")
        self.ids, self.years = rows["curve_id"].to_numpy(), joined("knot_years")
        lengths = rows["knot_years"].combine_chunks().value_lengths().to_numpy()
        self.ends = lengths.cumsum()
        self.places = self.years + CURVES_APART * np.repeat(np.arange(len(rows)), lengths)
        self.log_factors = [joined(column) for column in LOG_FACTORS if column in rows.column_names]
        self.key_slopes = [joined(column) for column in KEY_SLOPES if column in rows.column_names]

    def reader(self, curve_ids: Integers, years: Floats) -> Callable[[Floats], Floats]:
        """Reads one of the lists at each bond's `years`: straight between knots, and on after the last."""
        curve = np.searchsorted(self.ids, curve_ids)
        after = np.searchsorted(self.places, (years + CURVES_APART * curve).T, side="right").T
        after = np.ascontiguousarray(np.minimum(after, self.ends[curve] - 1))
        before = after - 1
        share = (years - self.years[before]) / (self.years[after] - self.years[before])
        return lambda values: values.take(before) * (1 - share) + values.take(after) * share


def summed(amounts: Floats, rows: Integers, row_count: int) -> Floats:
    """A table with each bond's amounts added up in the given rows."""
    width = rows.shape[1]
    cells = rows * width + np.arange(width)
    sums = np.bincount(cells.ravel(), amounts.ravel(), row_count * width)
    return np.asarray(sums, dtype=float).reshape(row_count, width)


def payments_and_calls(bonds: Bonds) -> tuple[Floats, Floats]:
    """Amounts and their years, with a row for each payment, and then for each step's call."""
    years = np.maximum(np.vstack([bonds.years, bonds.call_years]), 1e-12)
    return np.vstack([bonds.amounts, bonds.call_amounts]), years


def discounted(amounts: Floats, years: Floats, growths: Floats, spread: Floats) -> Floats:
    return amounts * np.exp(-2 * years * np.log(growths + spread / 2))


def by_step(bonds: Bonds, values: Floats, call_values: Floats) -> tuple[Floats, Floats]:
    """What each step pays if the bond runs on, and what is left to pay if it is called there."""
    later, step_count = values * bonds.later_shares, len(call_values)
    payments = summed(values - later, bonds.steps, step_count) + summed(later, bonds.steps + 1, step_count)
    paid_before = np.take_along_axis(values.cumsum(axis=0) - values, bonds.paid_before_call, axis=0)
    return payments, call_values + paid_before - (payments.cumsum(axis=0) - payments)


def boundary_terms(savings: Floats, extra_variances: Floats) -> tuple[Floats, Floats]:
    """Where a call's savings at four nodes fall to zero between the middle two, and what those two miss.

    A sum over nodes misses the corner between two of them (the Euler-Maclaurin terms), and a step misses the
    variance of the days between it and the call. Years ahead, nodes are further apart than the curve moves.
    So whatever is left of the first makes convexity swing with the curve, and the savings' bend counts too.
    """
    first, before, after, last = savings
    is_between, fall, bend = (before > 0) & (after <= 0), before - after, (first - before - after + last) / 2
    straight = np.fmin(np.fmax(before / np.abs(fall), -1), 2)
    # One Newton step, from the straight line's zero to the parabola's.
    curved = straight + bend * straight * (straight - 1) / 2 / (fall - bend * (straight - 0.5))
    share = np.where(is_between, np.fmin(np.fmax(curved, 0), 1), straight)
    slope, square = fall - bend * (share - 0.5), share * (share - 1)
    cube = square * (share - 0.5)
    missed = slope * (square + 1 / 6 + extra_variances) / 2 + bend * cube / 6
    # The two nodes are not equally likely, which leans the corner towards one of them.
    at_next = missed * share - slope * cube / 3
    return share, np.where(is_between, [missed - at_next, at_next], 0)


def roll_back(tree: Tree, bonds: Bonds, values: Floats, call_values: Floats, runs_on: Any = None) -> Floats:
    """Today's prices, when the issuer calls wherever that is cheaper. `runs_on` records where it does not."""
    payments, if_called = by_step(bonds, values, call_values)
    if_called[bonds.call_amounts == 0] = 1e100
    # The days between a step and its call are discounted at the node's own rate.
    lag = bonds.call_years - tree.years[: len(payments), None]
    strikes = np.stack([if_called, -call_values * lag], axis=1)
    loadings = np.stack([np.ones_like(tree.rates), tree.rates], axis=2)
    has_call, extra_variances = bonds.call_amounts.max(axis=1) > 0, lag * tree.variances[: len(lag), None]
    is_coarse = tree.variances[: len(lag), None] < COARSE_GAP**-2
    has_corner = bonds.is_listed | (is_coarse & (bonds.call_amounts > 0))
    prices = np.tile(payments[-1], (tree.rates.shape[1], 1))
    around = np.clip(np.arange(len(prices)) + AROUND, 0, len(prices) - 1) * prices.shape[1]
    for step in reversed(range(len(payments) - 1)):
        prices = tree.branches[step] @ prices
        prices += payments[step]
        if not has_call[step]:
            continue
        called, [corners] = loadings[step] @ strikes[step], has_corner[step].nonzero()
        is_called = prices > called
        if runs_on is not None:
            np.logical_not(is_called, out=runs_on[step])
        if len(corners):
            # Places in the flattened tables: of the two nodes on each side of where the issuer stops calling.
            node = is_called[1:-1].view(np.uint8).sum(axis=0, dtype=np.uint16)[corners]
            cells = around.take(node, axis=1) + corners
            share, missed = boundary_terms(
                prices.take(cells) - called.take(cells), extra_variances[step][corners]
            )
        np.minimum(prices, called, out=prices)
        if len(corners):
            prices.reshape(-1)[cells[1:3]] -= missed
            if runs_on is not None:
                runs_on[step].put(cells[1:3], np.fmin(np.fmax(AROUND[1:3] + 0.5 - share, 0), 1))
    return prices[0]


def weights_in_price(tree: Tree, bonds: Bonds, runs_on: NDArray[np.float32]) -> tuple[Floats, Floats]:
    """What the price gains from 1 more of each payment's value, and each call's: the tree, run forward."""
    arriving, staying = np.zeros((2, len(runs_on), runs_on.shape[2]))
    state_prices, ones = np.zeros(runs_on.shape[1:]), np.ones(runs_on.shape[1])
    state_prices[0] = 1
    for step, stays in enumerate(runs_on):
        arriving[step] = ones @ state_prices
        state_prices *= stays
        staying[step] = ones @ state_prices
        state_prices = tree.branches[step].T @ state_prices
    called = arriving - staying

    def in_later_rows(table: Floats) -> Floats:
        return table.sum(axis=0) - table.cumsum(axis=0)

    # The two ways in which by_step counts a payment: at its steps, and in the calls that come after it.
    by_steps = staying - in_later_rows(called)
    before, after = (np.take_along_axis(by_steps, bonds.steps + n, axis=0) for n in (0, 1))
    at_steps = before + (after - before) * bonds.later_shares
    return at_steps + in_later_rows(summed(called, bonds.paid_before_call, len(bonds.years))), called


def solve_spreads(
    price_at: Callable[[Integers, Floats], Floats], prices: Floats, guesses: Floats, durations: Floats
) -> Floats:
    """Secant steps on the log of the price, or bisection where one leaves the bracket. NaN without a root."""
    solved, todo = np.full(len(prices), np.nan), np.arange(len(prices))
    spread, slope, last = guesses, -durations, None
    low, high = np.full(len(prices), LOWEST_SPREAD), guesses + 1e-4  # A call never raises the spread.
    for _ in range(MAX_ITERATIONS):
        gap = np.log(price_at(todo, spread) / prices[todo])
        low, high = np.where(gap <= 0, low, spread), np.where(gap <= 0, spread, high)
        if last is not None:
            slope = (gap - last[1]) / (spread - last[0])
        step = -gap / slope
        is_done = (np.abs(step) < LAST_STEP) & (np.abs(gap) < 1e-3)
        solved[todo[is_done]] = (spread + step)[is_done]
        following = np.where((spread + step > low) & (spread + step < high), spread + step, (low + high) / 2)
        rest = ~is_done & (high - low > 1e-13)
        if not rest.any():
            break
        last, todo, spread, low, high = (
            (spread[rest], gap[rest]),
            todo[rest],
            following[rest],
            low[rest],
            high[rest],
        )
    return solved


@np.errstate(all="ignore")  # A bond without a solution is NaN, and touches no other.
def batch_risk(rows: pa.Table, tree: Tree, curves: Curves) -> Floats:
    """One row for each of RESULTS."""
    bonds, price, move = place_on_tree(rows, tree), rows["dirty_price"].to_numpy(), rows["move"].to_numpy()
    (amounts, years), first_call = payments_and_calls(bonds), len(bonds.amounts)
    read = curves.reader(rows["curve_id"].to_numpy(), years)
    # Growths: 1 + half the zero rate.
    base, raised, lowered = (np.exp(-read(values) / (2 * years)) for values in curves.log_factors)

    def price_at(columns: Integers, spread: Floats) -> Floats:
        some = columns if len(columns) < len(rows) else slice(None)
        values = discounted(amounts[:, some], years[:, some], base[:, some], spread)
        return roll_back(
            tree, Bonds._make(field[:, some] for field in bonds), *np.split(values, [first_call])
        )

    def price_and_exposures(growths: Floats) -> tuple[Floats, Floats]:
        """An exposure is what the price loses for each unit that one row's zero rate gains."""
        values = discounted(amounts, years, growths, oas)
        runs_on = np.ones((len(bonds.call_amounts), tree.rates.shape[1], len(rows)), dtype=np.float32)
        moved_price = roll_back(tree, bonds, values[:first_call], values[first_call:], runs_on)
        weights = np.vstack(weights_in_price(tree, bonds, runs_on))
        return moved_price, weights * values * years / (growths + oas / 2)

    z_spread = rows["z_spread_bp"].to_numpy() / 1e4
    oas = np.minimum(solve_spreads(price_at, price, z_spread, rows["spread_duration"].to_numpy()), z_spread)
    (up, up_exposures), (down, down_exposures) = price_and_exposures(raised), price_and_exposures(lowered)
    duration, convexity = (down - up) / (2 * move * price), (down + up - 2 * price) / (move**2 * price)
    # The other durations stand to this one as their slopes do, at the two ends of the move.
    exposures = up_exposures + down_exposures
    by_log_factor = -exposures * base / years
    slopes = np.array([(by_log_factor * read(key)).sum(axis=0) for key in curves.key_slopes])
    others = duration * np.vstack([exposures.sum(axis=0), slopes]) / slopes.sum(axis=0)
    return np.vstack([1e4 * oas, duration, convexity, others])


def batches(rows: pa.Table, refinement: int) -> Iterator[tuple[Integers, Tree]]:
    """Bonds with the same model parameters and about the same life."""
    years = rows["payment_years"].combine_chunks()
    lives = years.flatten().to_numpy()[years.value_lengths().to_numpy().cumsum() - 1]
    parameters = rows["mean_reversion"].to_numpy() + 1j * rows["volatility"].to_numpy()
    for pair in np.unique(parameters):
        alike = np.flatnonzero(parameters == pair)
        alike = alike[np.argsort(lives[alike], kind="stable")]
        tree = grow_tree(pair.real, pair.imag, lives[alike[-1]], refinement)
        for start in range(0, len(alike), BONDS_A_BATCH):
            yield alike[start : start + BONDS_A_BATCH], tree


def call_risk(rows: pa.Table, curves: pa.Table, refinement: int = 1) -> pa.Table:
    """RESULTS for rows of int_callable_days, on rows of int_curves. All are empty where there is no OAS."""
    results = np.full((len(RESULTS), len(rows)), np.nan)
    if len(rows):
        from threadpoolctl import threadpool_limits  # A host project without curves need not have it.

        rows, joined = rows.combine_chunks(), Curves(curves)

        def fill(batch: Integers, tree: Tree) -> None:
            results[:, batch] = batch_risk(rows.take(batch), tree, joined)

        # The matrices are too small to share between cores, so each core takes batches of its own.
        with threadpool_limits(1), ThreadPoolExecutor(min(os.cpu_count() or 1, MAX_THREADS)) as pool:
            list(pool.map(lambda job: fill(*job), batches(rows, refinement)))
    unsolved = ~np.isfinite(results).all(axis=0)
    figures = {name: pa.array(values, mask=unsolved) for name, values in zip(RESULTS, results, strict=True)}
    return pa.table({"bond_id": rows["bond_id"], "price_date": rows["price_date"], **figures})


@np.errstate(all="ignore")
def scenario_prices(rows: pa.Table, oas: Floats, tree: Tree, scenarios: list[pa.Table]) -> Floats:
    """One row a scenario: the prices on its curves, at the OAS plus its move of spreads."""
    bonds, prices = place_on_tree(rows, tree), []
    amounts, years = payments_and_calls(bonds)
    for moved in scenarios:
        curves = Curves(moved)
        log_factors = curves.reader(rows["curve_id"].to_numpy(), years)(curves.log_factors[0])
        spread = oas + np.where(rows["is_government"].to_numpy(), 0, moved["spread_move"][0].as_py())
        values = discounted(amounts, years, np.exp(-log_factors / (2 * years)), spread)
        prices.append(roll_back(tree, bonds, *np.split(values, [len(bonds.amounts)])))
    return np.array(prices)


def scenario_returns(rows: pa.Table, oas: Floats, moved: pa.Table) -> pa.Array:
    """For each row that has an OAS and rows in int_scenario_curves, a list of its returns as fractions."""
    returns: list[Floats | None] = [None] * len(rows)
    wanted = np.flatnonzero(
        np.isin(rows["curve_id"].to_numpy(), moved["curve_id"].to_numpy()) & np.isfinite(oas)
    )
    if len(wanted):
        numbers = moved["scenario_number"].to_numpy()
        scenarios = [moved.filter(numbers == number) for number in np.unique(numbers)]
        for batch, tree in batches(rows.take(wanted), 1):
            places = wanted[batch]
            prices = scenario_prices(rows.take(places), oas[places], tree, scenarios)
            for place, found in zip(places, (prices[1:] / prices[0] - 1).T, strict=True):
                returns[place] = found
    return pa.array(returns, pa.list_(pa.float64()))


def model(dbt: Any, session: Any) -> pa.Table:
    curves = dbt.ref("int_curves").to_arrow_table()
    moved = dbt.ref("int_scenario_curves").to_arrow_table()
    reader = dbt.ref("int_callable_days").to_arrow_reader(ROWS_IN_MEMORY)

    def figures(rows: pa.Table) -> pa.Table:
        risk = call_risk(rows, curves)
        returns = scenario_returns(rows, risk["oas_bp"].to_numpy() / 1e4, moved)
        return risk.append_column("scenario_returns", returns)

    parts = [figures(pa.Table.from_batches([batch])) for batch in reader]
    return pa.concat_tables(parts or [figures(reader.schema.empty_table())])

"""Index-Level Composite 6.1, formulas 1 to 3: open weights, returns and levels.

dbt runs this file alone, so it imports nothing from the project.
"""

from graphlib import TopologicalSorter
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Dates = NDArray[np.datetime64]

BASE_LEVEL = 100.0


class History(NamedTuple):
    """One row a day. The weights have one column a leg."""

    open_weights: Floats
    returns: Floats
    levels: Floats


def compound(
    target_weights: Floats, leg_returns: Floats, spread_costs: Floats, is_reweighted: NDArray[np.bool_]
) -> History:
    """A composite's history from its legs' returns: one row a day, one column a leg.

    Cash is a leg like any other, whose return is the day's interest, so formula 3 is formula 2.
    The first row is the base date, with returns of 0. The history stops where the level reaches 0.
    """
    day = np.arange(len(leg_returns))
    days_since_reweighting = day - np.maximum.accumulate(np.where(is_reweighted, day, 0))
    weights = np.tile(target_weights, (len(day), 1))
    returns = np.zeros(len(day))

    # A re-weighting forgets the past, so the n-th days of all the periods are calculated together.
    # Days after a total loss divide by zero, and are cut off below.
    with np.errstate(divide="ignore", invalid="ignore"):
        for age in range(days_since_reweighting.max(initial=0) + 1):
            t = np.flatnonzero(days_since_reweighting == age)
            if age > 0:  # Formulas 2 and 3
                weights[t] = weights[t - 1] * (1 + leg_returns[t - 1]) / (1 + returns[t - 1, np.newaxis])
            returns[t] = (weights[t] * leg_returns[t]).sum(axis=1) - spread_costs[t]  # Formula 1

    total_losses = np.flatnonzero(returns <= -1)
    end = total_losses[0] + 1 if len(total_losses) else len(day)
    returns = np.maximum(returns[:end], -1)
    return History(weights[:end], returns, BASE_LEVEL * np.cumprod(1 + returns, dtype=np.float64))


def held_returns(dates: Dates, held_dates: Dates, held_levels: Floats) -> Floats:
    """The returns of a composite on the dates of one that holds it, up to the day its level reaches 0."""
    if not len(held_levels):
        return np.zeros(0)
    levels = held_levels[np.searchsorted(held_dates, dates, side="right") - 1]
    previous = np.concatenate([levels[:1], levels[:-1]])
    return levels[previous > 0] / previous[previous > 0] - 1


def calculate(legs: pa.Table, finished: dict[str, tuple[Dates, Floats]]) -> pa.Table:
    """Adds the results to one composite's rows of int_composite_legs, and its levels to `finished`."""
    width = legs["leg_count"][0].as_py()

    def by_day(column: str) -> NDArray[Any]:
        return legs[column].to_numpy().reshape(-1, width)

    dates = by_day("level_date")[:, 0]
    leg_returns = by_day("leg_return").copy()
    for leg, held_id in enumerate(legs["held_composite_id"][:width].to_pylist()):
        if held_id is not None:  # For this leg SQL could give only the currency's return.
            local = held_returns(dates, *finished[held_id])[: len(leg_returns)]
            leg_returns = leg_returns[: len(local)]
            leg_returns[:, leg] = (1 + leg_returns[:, leg]) * (1 + local) - 1

    days = len(leg_returns)
    history = compound(
        by_day("target_weight")[0],
        leg_returns,
        by_day("spread_cost")[:days, 0],
        by_day("is_reweighted")[:days, 0],
    )
    days = len(history.levels)
    finished[legs["index_id"][0].as_py()] = (dates[:days], history.levels)
    return with_results(legs[: days * width], leg_returns[:days], history)


def with_results(legs: pa.Table, leg_returns: Floats, history: History) -> pa.Table:
    width = leg_returns.shape[1]
    return (
        legs.drop_columns("leg_return")
        .append_column("leg_return", pa.array(leg_returns.ravel()))
        .append_column("open_weight", pa.array(history.open_weights.ravel()))
        .append_column("index_return", pa.array(history.returns.repeat(width)))
        .append_column("level", pa.array(history.levels.repeat(width)))
    )


def calculate_all(legs: pa.Table) -> pa.Table:
    """Every composite, each after those it holds. The rows are sorted by composite, date and component."""
    if not len(legs):
        return with_results(legs, np.zeros((0, 0)), History(*np.zeros((3, 0))))
    rows, holds, start = {}, {}, 0
    for composite in legs["index_id"].value_counts().to_pylist():
        index_id, count = composite["values"], composite["counts"]
        rows[index_id] = legs.slice(start, count)
        holds[index_id] = rows[index_id]["held_composite_id"].drop_null().unique().to_pylist()
        start += count
    finished: dict[str, tuple[Dates, Floats]] = {}
    order = TopologicalSorter(holds).static_order()
    return pa.concat_tables(calculate(rows[index_id], finished) for index_id in order)


def model(dbt: Any, session: Any) -> pa.Table:
    dbt.ref("int_composite_input_issues")  # The gate: nothing is calculated from a missing rate.
    legs = dbt.ref("int_composite_legs").order("index_id, level_date, component_id")
    return calculate_all(legs.to_arrow_table())

"""`bt` on the built-in composites that it can express: no interest, no spread, daily or monthly weights."""

from collections.abc import Collection
from pathlib import Path
from time import perf_counter

import bt
import duckdb
import pandas as pd

from benchmarks.jobs.agreement import largest_gap

TOLERANCE = 1e-8
SCHEDULES = {"daily": bt.algos.RunDaily, "month_end": bt.algos.RunMonthly}
COMPOSITES = """
    select index_id, max(reweighting), map(list(component_id), list(weight::double))
    from rules.composite_definitions
    where index_id in (select index_id from indices where status = 'calculated')
    group by index_id
    having count(cash_rate_id) = 0 and count(spread_bp) = 0 and max(reweighting) in ('daily', 'month_end')
    order by index_id"""
LEVELS = """
    select index_id, level_date, level from index_levels
    union all
    select component_id, level_date, level from staging.stg_component_levels"""


def _backtest(name: str, reweighting: str, weights: dict[str, float], levels: pd.DataFrame) -> pd.Series:
    prices = levels[list(weights)].dropna(how="all")
    common = prices.dropna().index
    prices = prices.ffill().loc[common[0] : common[-1]]
    schedule = SCHEDULES[reweighting](run_on_end_of_period=True)
    strategy = bt.Strategy(name, [schedule, bt.algos.WeighSpecified(**weights), bt.algos.Rebalance()])
    backtest = bt.Backtest(strategy, prices, integer_positions=False, progress_bar=False)
    backtest.run()
    return backtest.strategy.prices[prices.index]


def run(warehouse: Path, only: Collection[str] = ()) -> dict[str, float]:
    with duckdb.connect(warehouse, read_only=True) as connection:
        composites = [row for row in connection.sql(COMPOSITES).fetchall() if not only or row[0] in only]
        levels = connection.sql(LEVELS).df().pivot(index="level_date", columns="index_id", values="level")
        [(ours,)] = connection.sql(
            "select count(*) from indices where family = 'composite' and status = 'calculated'"
        ).fetchall()

    start = perf_counter()
    theirs = {name: _backtest(name, schedule, weights, levels) for name, schedule, weights in composites}
    seconds = perf_counter() - start

    gap = max(largest_gap(levels[name].dropna(), series, TOLERANCE) for name, series in theirs.items())
    return {"seconds": seconds, "composites": len(theirs), "our_composites": ours, "largest_gap": gap}

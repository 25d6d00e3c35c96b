"""A fund's figures, as both its factsheet and its page in the dashboard show them."""

from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

import pandas as pd

from groundrules.formats import DAY, named_countries
from groundrules.words import counted

# Runs a query with $parameters.
Frame = Callable[..., pd.DataFrame]

NO_RETURN = "This is the fund's first day, so it has no return yet."
NO_BONDS = "On this day the fund holds no bond that can be valued."
WHOLE = 1 - 1e-12

REPORT_DAYS = """
    select level_date from portfolio_returns where portfolio_id = $id
    union select first_date from portfolios where portfolio_id = $id and first_date is not null
    order by 1 desc
"""
HISTORY = """
    select level_date, level as "Fund", benchmark_level as "Benchmark"
    from portfolio_levels where portfolio_id = $id and level_date <= $day order by level_date
"""
MONTHS = """
    select portfolio_returns.*, first_date from portfolio_returns join portfolios using (portfolio_id)
    where portfolio_id = $id and level_date <= $day order by month_end desc
"""
POSITION = """
    select covered_share, modified_duration, benchmark_duration, holding_date
    from portfolio_levels where portfolio_id = $id and level_date = $day
"""
ATTRIBUTION = """
    select dimension, group_name as name, weight, benchmark_weight, allocation_pct, selection_pct, total_pct
    from portfolio_attribution
    where portfolio_id = $id and month_end = $month_end
    order by dimension, sort_order, abs(total_pct) desc, group_id
"""
EXPOSURES = """
    select
        dimension, group_name as name, weight, benchmark_weight, active_weight,
        duration_contribution, benchmark_duration_contribution, active_duration_contribution
    from portfolio_exposures
    where portfolio_id = $id and level_date = $day
    order by dimension, sort_order, abs(active_weight) desc, group_id
"""
# Each bond of the fund or its benchmark, weighted as in portfolio_exposures, where the rest is cash.
ACTIVE_BONDS = """
    with shares as (
        select
            priced_bond_id as bond_id, is_benchmark,
            market_value * coalesce(legs.opening_scale, 1) as value,
            value / sum(value) over (partition by is_benchmark) as share
        from intermediate.int_portfolio_sides
        left join intermediate.int_benchmark_legs as legs
            using (portfolio_id, rebalance_date, level_date, index_id)
        where portfolio_id = $id and level_date = $day
    ),
    invested as (
        select sum(weight) as fund, sum(benchmark_weight) as benchmark from portfolio_exposures
        where portfolio_id = $id and level_date = $day and dimension = 'maturity' and group_id != 'CASH'
    )
    select
        $id::varchar as portfolio_id, $day::date as level_date, bond_id, coalesce(name, bond_id) as name,
        coalesce(sum(share * fund) filter (not is_benchmark), 0) as weight,
        coalesce(sum(share * benchmark) filter (is_benchmark), 0) as benchmark_weight,
        weight - benchmark_weight as active_weight
    from shares join bond_terms using (bond_id) cross join invested
    group by bond_id, bond_terms.name order by abs(active_weight) desc, bond_id
"""
# The prefix of a period's columns in portfolio_returns, and the pandas name of that period.
TO_DATE = {"Month to date": ("", "M"), "Quarter to date": ("qtd_", "Q"), "Year to date": ("ytd_", "Y")}
YEARS = {"One year": 1, "Three years, a year": 3, "Five years, a year": 5}
RETURNS = ["return_pct", "benchmark_return_pct", "active_return_pct"]


def report_days(frame: Frame, fund_id: str) -> list[date]:
    """The days that returns run to, latest first, and then the fund's first day."""
    return frame(REPORT_DAYS, id=fund_id)["level_date"].tolist()


def history(frame: Frame, fund_id: str, day: date) -> pd.DataFrame:
    levels = frame(HISTORY, id=fund_id, day=day)
    return levels.melt("level_date", var_name="series", value_name="level").dropna()


def period_returns(months: pd.DataFrame) -> pd.DataFrame:
    """From the rows of MONTHS. Each period has its start, since a young fund's year began late."""
    columns = ["period", "start_date", "fund_return_pct", *RETURNS[1:]]
    if months.empty:
        return pd.DataFrame(columns=columns)

    def row(name: str, within: pd.DataFrame, sources: list[str]) -> list[Any]:
        return [name, within["start_date"].min(), *months.iloc[0][sources]]

    rows = []
    for name, (prefix, span) in TO_DATE.items():
        periods = pd.to_datetime(months["month_end"]).dt.to_period(span)
        rows.append(row(name, months[periods == periods.iloc[0]], [prefix + each for each in RETURNS]))
    for name, years in YEARS.items():
        sources = [each.replace("_pct", f"_{years}y_pct") for each in RETURNS]
        if months.iloc[0][sources].notna().all():
            rows.append(row(name, months.head(12 * years), sources))
    rows.append(row("Since inception", months, [f"since_inception_{each}" for each in RETURNS]))
    return pd.DataFrame(rows, columns=columns)


def headlines(months: pd.DataFrame, position: Mapping[str, Any]) -> dict[str, Any]:
    """From the rows of MONTHS and POSITION. In its first year a fund has no whole year to date."""
    latest = months.iloc[0].to_dict() if len(months) else {}
    span = "ytd" if latest and latest["first_date"].year < latest["month_end"].year else "since_inception"
    return {
        "mtd_return_pct": latest.get("return_pct"),
        "mtd_active_return_pct": latest.get("active_return_pct"),
        **{name: latest.get(name) for name in (f"{span}_return_pct", f"{span}_active_return_pct")},
        **{name: position[name] for name in ("modified_duration", "benchmark_duration")},
    }


def coverage_warnings(months: pd.DataFrame, position: Mapping[str, Any]) -> list[str]:
    """What to say if some holding could not be valued, on the day or in a month behind its returns."""

    def share(fraction: float) -> str:  # Rounded down, so that a gap never reads as 100%.
        return f"{int(fraction * 1000 + 1e-9) / 10:.1f}% of the fund's par"

    sentences = []
    if position["covered_share"] is not None and position["covered_share"] < WHOLE:
        sentences.append(f"Only {share(position['covered_share'])} could be valued on this day.")
    if len(gaps := months[months["covered_share"] < WHOLE]):
        sentences.append(
            f"In {counted(len(gaps), 'month')} up to {DAY(gaps['level_date'].max())}, as little as"
            f" {share(gaps['covered_share'].min())} could be valued."
        )
    return [" ".join([*sentences, "The figures are those of the part that could."])] if sentences else []


def attribution(frame: Frame, fund_id: str, month_end: date) -> pd.DataFrame:
    return frame(ATTRIBUTION, id=fund_id, month_end=month_end)


def exposures(frame: Frame, fund_id: str, day: date) -> pd.DataFrame:
    """None if the fund has no bond with a value: it would seem to be under in everything."""
    rows = frame(EXPOSURES, id=fund_id, day=day)
    return rows if (rows["weight"] > 0).any() else rows.iloc[:0]


def groups_of(rows: pd.DataFrame, dimension: str) -> pd.DataFrame:
    chosen = rows[rows["dimension"] == dimension].drop(columns="dimension")
    return named_countries(chosen) if dimension == "country" else chosen

"""The queries that an index's factsheet and its page in the dashboard share."""

from datetime import date
from typing import Any

import pandas as pd

from groundrules.reports.funds import Frame

RETURNS = """
    select
        daily_return_pct, mtd_return_pct, qtd_return_pct, ytd_return_pct,
        return_1y_pct, return_3y_pct, return_5y_pct, return_10y_pct,
        since_inception_return_pct, annualised_return_pct, volatility_pct, max_drawdown_pct
    from index_levels
    join index_performance using (index_id, level_date)
    left join index_trailing_returns using (index_id, level_date)
    where index_id = $index_id and level_date = $day
"""
# The months and years that have closed by the day, and in the day's own year the return to date.
CALENDAR_RETURNS = """
    select year(month_end) as year, month(month_end) as month, return_pct from index_monthly_returns
    where index_id = $index_id and month_end <= last_day($day) and month_end < (
        select coalesce(min(level_date), 'infinity') from index_levels
        where index_id = $index_id and level_date > $day
    )
    union all
    select year(period_end), 13, return_pct from index_period_returns
    where index_id = $index_id and period_type = 'year' and year(period_end) < year($day)
    union all
    select year(level_date), 13, ytd_return_pct from index_performance
    where index_id = $index_id and level_date = $day and ytd_return_pct is not null
"""
MONTH_TO_DATE = """
    select year(level_date) as year, month(level_date) as month, mtd_return_pct as return_pct
    from index_levels where index_id = $index_id and level_date = $day and mtd_return_pct is not null
        and level_date > (select min(level_date) from index_levels where index_id = $index_id)
"""
GROUPS = """
    select
        dimension, group_name as name, weight, bond_count, market_value,
        columns('^(yield_to_worst_pct|modified_duration|oas_bp|real_yield_pct|discount_margin_bp)$')
    from index_breakdowns where index_id = $index_id and level_date = $day
    order by dimension, sort_order, weight desc, group_id
"""
GROUP_SUMS = ["weight", "bond_count", "market_value"]
# In the order of `groundrules export`.
HOLDINGS = """
    from index_holdings where index_id = $index_id and level_date = $day order by weight desc, bond_id
"""
LEGS = """
    select component_id as name, leg_type as kind, target_weight, open_weight, return_pct, contribution_pct
    from composite_weights where index_id = $index_id and level_date = $day
    order by leg_type != 'component', abs(target_weight) desc, component_id
"""
LEG_SUMS = ["target_weight", "open_weight", "contribution_pct"]
CHARACTERISTICS = (
    "bond_count market_value par coupon_pct average_life_years yield_pct yield_to_worst_pct real_yield_pct"
    " discount_margin_bp modified_duration duration_to_worst convexity average_quality oas_bp"
    " breakeven_inflation_pct effective_duration coverage"
)
HAS_RISK = "from information_schema.tables where table_schema = 'main' and table_name = 'index_risk'"


def characteristics(frame: Frame, index_id: str, day: date) -> dict[str, Any]:
    """A figure is None where it does not apply, and where the results are of a version that lacks it."""
    risk = "left join index_risk using (index_id, level_date)" * len(frame(HAS_RISK))
    sql = f"from index_analytics {risk} where index_id = $index_id and level_date = $day"
    found = next(iter(frame(sql, index_id=index_id, day=day).to_dict("records")), {})
    values = {name: None if pd.isna(found.get(name)) else found[name] for name in CHARACTERISTICS.split()}
    if values["oas_bp"] is None or f"{values['coverage']:.2%}" == "100.00%":
        values["coverage"] = None
    return values


def bond_headlines(figures: dict[str, Any]) -> tuple[str, ...]:
    """Linkers have a real yield in place of a yield, and floaters a discount margin."""
    rates = ["yield_to_worst_pct", "real_yield_pct", "discount_margin_bp"]
    return (
        next((rate for rate in rates if figures[rate] is not None), rates[0]),
        "modified_duration",
        "bond_count",
    )


def measures(rows: pd.DataFrame) -> list[str]:
    """The columns to show of groups or bonds. Linkers alone have a real yield in place of a yield."""
    is_real = "real_yield_pct" in rows and rows["yield_to_worst_pct"].isna().all()
    return ["weight", "real_yield_pct" if is_real else "yield_to_worst_pct", "modified_duration"]


def calendar_returns(frame: Frame, index_id: str, day: date) -> tuple[pd.DataFrame, list[tuple[int, int]]]:
    """The rows of CALENDAR_RETURNS and of the day's month, and that month if it is still running."""
    closed, running = (frame(sql, index_id=index_id, day=day) for sql in (CALENDAR_RETURNS, MONTH_TO_DATE))
    if running.empty or ((closed["year"] == day.year) & (closed["month"] == day.month)).any():
        return closed, []
    return pd.concat([closed, running], ignore_index=True), [(day.year, day.month)]


def telling_dimensions(groups: pd.DataFrame, family: str) -> list[str]:
    """Quality and maturity, and the first two others that split the bonds at all."""
    counts = groups["dimension"].value_counts()
    others = ["country", "currency"] if family == "government" else ["industry", "country", "currency"]
    return ["quality", "maturity", *[each for each in others if counts.get(each, 0) > 1][:2]]

"""A composite's legs: their weights as they drift and are reset, and what each added in a month."""

from datetime import date
from itertools import cycle

import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.formats import DAY
from groundrules.reports import indices
from groundrules.reports.factsheet.index_sheet import MOST_LEGS

LAST_DAYS = """
    select max(level_date) from composite_weights where index_id = $index_id
    group by last_day(level_date) order by 1 desc
"""
# A day's contribution is a share of the level before it, and so of the month's opening level.
# What is left of the month's return is the mark of a published level that was not corrected.
MONTH = """
    with levels as (
        select level_date, mtd_return_pct, lag(level) over (order by level_date) as level_before
        from index_levels where index_id = $index_id
    ),
    days as (
        select *, level_before / first(level_before) over (order by level_date) as growth from levels
        where level_date between date_trunc('month', $day) and $day and level_before is not null
    ),
    legs as (
        select
            component_id, leg_type as kind, arg_max(target_weight, level_date) as target_weight,
            arg_min(open_weight, level_date) as opening_weight,
            100 * product(1 + return_pct / 100) - 100 as return_pct,
            sum(contribution_pct * growth) as contribution_pct
        from composite_weights join days using (level_date)
        where index_id = $index_id group by all
    ),
    rest as (
        select
            'Published level' as component_id,
            arg_max(mtd_return_pct, level_date) - (select sum(contribution_pct) from legs) as contribution_pct
        from days
    )
    from (from legs union all by name from rest where abs(contribution_pct) > 1e-8)
    order by kind != 'component', abs(target_weight) desc, component_id
"""
WEIGHTS = """
    select component_id, level_date, is_reweighted, open_weight
    from composite_weights
    where index_id = $index_id and leg_type != 'spread'
        and level_date between $day - interval 1 year and $day
    order by leg_type != 'component', target_weight desc, component_id, level_date
"""


def show() -> None:
    heading, index_choice, day_choice = pickers.header_columns()
    with index_choice:
        index = pickers.pick_index("composite")
    with heading:
        elements.title("Composite weights", index["name"])
    days = data.values(LAST_DAYS, index_id=index["index_id"])
    if not days:
        elements.notice(pickers.not_calculated(index) or "This composite has no day after its first.")
        return
    with day_choice:
        day = pickers.pick_day("Month", days, lambda each: f"{each:%B %Y}")
    legs(index["index_id"], day)


def legs(index_id: str, day: date) -> None:
    key = {"index_id": index_id, "day": day}
    rows = data.frame(indices.LEGS, **key).rename(columns={"name": "component_id"})
    if rows.empty:
        elements.table("Components", rows, empty="This is the composite's first day, so it has no return.")
        return
    summed = ["target_weight", "opening_weight", "contribution_pct"]
    month = data.frame(MONTH, **key)
    elements.table("The month's return by leg", month, f"to {DAY(day)}", most=MOST_LEGS, summed=summed)
    detail = f"weights, and the day's return on {DAY(day)}"
    elements.table("Components", rows, detail, most=MOST_LEGS, summed=indices.LEG_SUMS)
    weights = data.frame(WEIGHTS, **key)
    elements.section("Open weights", "over the year to that day", weights)
    # A chart each: on one scale, the drift of a long and a short leg would not show.
    for column, (component_id, leg) in zip(cycle(st.columns(2)), weights.groupby("component_id", sort=False)):
        with column:
            elements.note(str(component_id))
            charts.line(leg, "level_date", "open_weight", height=190)

-- Index-Level Composite 6.1: one row a composite and day, with the return since the last level of the
-- month before.
with returns as (
    select * from {{ ref('int_composite_returns') }}
),

levels as (
    select
        index_id,
        level_date,
        last_day(level_date) as month_end,
        any_value(day_number) as day_number,
        any_value(level) as level,
        any_value(index_return) as index_return
    from returns
    group by index_id, level_date
),

months as (
    select
        index_id,
        month_end,
        max(level_date) as closing_date,
        arg_min(level, level_date) as first_level,
        arg_max(level, level_date) as closing_level,
        bool_or(isodow(level_date) > 5) as has_weekend_levels
    from levels
    group by index_id, month_end
),

-- A month is whole if it opens on a level of the month before and no later level can fall in it.
whole_months as (
    select
        *,
        coalesce(lag(closing_level) over by_month, first_level) as opening_level,
        if(
            bool_or(has_weekend_levels) over by_month,
            month_end, month_end - cast(greatest(isodow(month_end) - 5, 0) as integer)
        ) as last_possible_date,
        coalesce(date_diff('month', lag(month_end) over by_month, month_end) = 1, false)
        and (closing_date >= last_possible_date or lead(month_end) over by_month is not null) as is_whole
    from months
    window by_month as (partition by index_id order by month_end)
)

select
    levels.index_id,
    levels.level_date,
    levels.month_end,
    levels.level,
    if(levels.day_number > 0, levels.index_return * 100, null) as daily_return_pct,
    (levels.level / whole_months.opening_level - 1) * 100 as mtd_return_pct,
    whole_months.is_whole and levels.level_date = whole_months.closing_date as closes_whole_month
from levels
inner join whole_months using (index_id, month_end)
